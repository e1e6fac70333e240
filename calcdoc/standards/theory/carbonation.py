"""Carbonation, whose front advances with the square root of time."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED

FINEST_DEPTH = 1  # mm; a depth of zero would give a life without end

DEPTH_TAKEN = Formula(f"x_d = max(x, {FINEST_DEPTH} [mm])", "mm", DERIVED)
RATE = Formula("K = x / sqrt(t)", "", DERIVED, takes={"x": "mm", "t": "year"})
AGE_AT_BARS = Formula("t_c = (c / K)^2", "year", DERIVED, takes={"c": "mm"})
YEARS_REMAINING = Formula("t_r = max(t_c - t, 0 [year])", "year", DERIVED)
LATER_DEPTH = Formula("x_L = K * sqrt(t + t_L)", "mm", DERIVED, takes={"t": "year", "t_L": "year"})
