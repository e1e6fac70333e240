"""What is worked out from a survey without a standard: totals, statistics and a straight line through tests."""

from dataclasses import dataclass
from functools import cache

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY

DEPTH_OF_LEVEL = Formula("y = H - z", "m", GEOMETRY)
TOTAL_LENGTH = Formula("L_tot = sum(L)", "m", DERIVED)
GREATEST_WIDTH = Formula("w_max = max(w_i_max, w_o_max)", "mm", DERIVED)

DEVIATION = Formula("Delta = x_m - x_d", "mm", DERIVED)
RELATIVE_DEVIATION = Formula("delta = Delta / x_d", "%", DERIVED)
RELATIVE_RANGE = Formula("r = (x_max - x_min) / x_m", "%", DERIVED)
SHARE = Formula("p = n_1 / n", "%", DERIVED)

BAR_AREA = Formula("A_s = pi * phi^2 / (4 * a)", "mm²/m", DERIVED)
STRENGTH_RATIO = Formula("k = f_t / f_y", "", DERIVED)


@dataclass(frozen=True)
class SampleRules:
    mean: Formula
    squares: Formula
    standard_deviation: Formula
    lowest: Formula
    greatest: Formula


@cache
def sample_rules(unit: str) -> SampleRules:
    """The statistics of a list x of n values, in that unit."""
    return SampleRules(
        Formula("x_m = sum(x) / n", unit, DERIVED),
        Formula("S = sum((x - x_m)^2)", unit and f"{unit}²", DERIVED),
        Formula("s = sqrt(S / (n - 1))", unit, DERIVED),
        Formula("x_min = min(x)", unit, DERIVED),
        Formula("x_max = max(x)", unit, DERIVED),
    )


# The line of least squares through pairs of a rebound number R and a strength f
PRODUCTS = Formula("S_Rf = sum((R - R_m) * (f - f_m))", "MPa", DERIVED)
SLOPE = Formula("b = S_Rf / S_RR", "MPa", DERIVED)
INTERCEPT = Formula("a = f_m - b * R_m", "MPa", DERIVED)
CORRELATION = Formula("r = S_Rf / sqrt(S_RR * S_ff)", "", DERIVED)
RESIDUAL_DEVIATION = Formula("s_e = sqrt(max(S_ff - b * S_Rf, 0 [MPa²]) / (n - 2))", "MPa", DERIVED)
ESTIMATED_STRENGTH = Formula("f_R = max(a + b * min(R, R_max), 0 [MPa])", "MPa", DERIVED)
