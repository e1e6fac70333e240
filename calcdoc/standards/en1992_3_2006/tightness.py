"""The tightness classes of EN 1992-3 7.3.1: which cracks go through the wall, and how wide those may be."""

from functools import cache

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1992_3

CLASSES = EN_1992_3.table("7.105")
CLASS_RULES = EN_1992_3.clause("7.3.1(111)").unconfirmed()
COMPRESSION_RULE = EN_1992_3.clause("7.3.1(112)")
HEALING_RULE = EN_1992_3.clause("7.3.1(113)").unconfirmed()

HEALING_STRAIN_RANGE = "0.000150"

COMPRESSION_DEPTH_VALUES, THROUGH_CRACK_VALUES = ("x_min_0", "k_x_min"), ("w_k1_max", "w_k1_min")

STRAIN_RANGE = Formula("Deltaeps_s = (sigma_s_full - sigma_s_empty) / E_s", "", DERIVED)
LEAST_COMPRESSION_DEPTH = Formula("x_min = min(x_min_0, k_x_min * h)", "mm", COMPRESSION_RULE)
# t_i and t_o are the greatest depths to which tension reaches from the inner and the outer face, in any combination.
LASTING_COMPRESSION_DEPTH = Formula("x_c = max(h - t_i - t_o, 0)", "mm", COMPRESSION_RULE.unconfirmed())

LIQUID_HEAD = Formula("h_D = max(y - (H - H_l), 0)", "m", GEOMETRY)
THROUGH_CRACK_LIMIT = Formula(
    "w_k1 = piecewise(h_D / h <= 5, w_k1_max, h_D / h < 35, w_k1_max - (w_k1_max - w_k1_min) * (h_D / h - 5) / 30, "
    "w_k1_min)",
    "mm",
    EN_1992_3.clause("7.3.1(111)"),
)
LIMIT_IN_CLASS_1 = Formula("w_lim = piecewise(x_c < x_min, min(w_k1, w_max), w_max)", "mm", CLASS_RULES)
LIMIT_WITHOUT_THROUGH_CRACKS = Formula("w_lim = piecewise(x_c < x_min, 0, w_max)", "mm", CLASS_RULES)


@cache
def greatest_head(has_groundwater: bool, has_least_head: bool) -> Formula:
    """Of the liquid inside or the groundwater outside, since either may stand alone."""
    heads = ["y - (H - H_l)", *(["y - (H - H_w)"] if has_groundwater else []), "h_D0" if has_least_head else "0"]
    return Formula(f"h_D = max({', '.join(heads)})", "m", GEOMETRY)


def least_thickness(tightness_class: int, is_slipformed: bool) -> str:
    """The name of the national value. 9.11.1 names none for class 3, which takes that of the classes 1 and 2."""
    return "h_min_1" if tightness_class or is_slipformed else "h_min_0"
