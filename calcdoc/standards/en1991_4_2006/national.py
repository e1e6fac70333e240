"""The values that a national annex may set."""

from functools import partial

from calcdoc.standards.national import NationalValue
from calcdoc.standards.publications import EN_1991_4

_value = partial(NationalValue, EN_1991_4)

VALUES = (
    _value("B", "gamma_w", 1, 2.5),
    _value("B", "gamma_test", 1, 2.5),
    *(_value("A.4", name, 0, 1) for name in ("psi_0_settlement", "psi_0_settlement_A1", "psi_2_settlement")),
    *(_value("5.2.4.3.1", name, 0.05, 0.95) for name in ("k_1", "k_2", "k_3")),
    *(_value("2.5", name, 0.001, 1e6, "t") for name in ("m_class_1", "m_class_3", "m_class_3_eccentric")),
    _value("2.5", "e_class_3", 1e-6, 0.5),
)
