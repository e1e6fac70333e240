"""The values that a national annex may set."""

from functools import partial

from calcdoc.standards.national import NationalValue
from calcdoc.standards.publications import EN_1990

_value = partial(NationalValue, EN_1990)

VALUES = (
    _value("A1.2(B)", "gamma_G", 1, 2.5),
    _value("A1.2(B)", "gamma_G_fav", 0.5, 1),
    _value("A1.2(B)", "xi", 0.5, 1),
    _value("A1.2(B)", "gamma_Q", 1, 2.5),
    *(
        _value("A1.1", f"psi_{index}_{action}", 0, 1)
        for action in ("solids", "imposed", "deformation", "snow", "wind", "thermal")
        for index in range(3)
    ),
)
