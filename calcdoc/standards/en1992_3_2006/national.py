"""The values that a national annex may set."""

from functools import partial

from calcdoc.standards.national import NationalValue
from calcdoc.standards.publications import EN_1992_3

_value = partial(NationalValue, EN_1992_3)

VALUES = (
    _value("7.3.1", "w_k1_max", 0.05, 0.4, "mm"),
    _value("7.3.1", "w_k1_min", 0.01, 0.2, "mm"),
    _value("7.3.1", "x_min_0", 10, 200, "mm"),
    _value("7.3.1", "k_x_min", 0.1, 0.5),
    _value("9.11.1", "h_min_0", 80, 300, "mm"),
    _value("9.11.1", "h_min_1", 80, 300, "mm"),
)
