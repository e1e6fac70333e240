"""The values that a national annex may set."""

from functools import partial

from calcdoc.standards.national import NationalValue
from calcdoc.standards.publications import ENV_1992_4

_value = partial(NationalValue, ENV_1992_4)

VALUES = (
    _value("2.3.3.1", "gamma_Q_all", 1, 2.5),
    *(_value("2.2.2.3", f"psi_{index}_liquid", 0, 1) for index in (1, 2)),
    *(_value("2.2.2.3", f"psi_{index}_operating", 0, 1) for index in range(3)),
)
