"""Janssen's pressures in a silo cell, as the Italian manuals of the period apply them."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import CASE_STUDY

# Displayed only: the formulas below are their solution.
SLICE_EQUILIBRIUM = "-dp_v * A - tau_o * l * dy + gamma * A * dy = 0"
CONSTANT_RATIOS = ("p_o / p_v = lambda", "tau_o / p_o = tan(delta) = f")
DIFFERENTIAL_EQUATION = "dp_v / dy + lambda * f * l / A * p_v - gamma = 0"

WALL_FRICTION_ANGLE = Formula("delta = k * phi", "°", CASE_STUDY.table("A.1"))
FRICTION_COEFFICIENT = Formula("f = tan(delta)", "", CASE_STUDY.equation("2"))
CHARACTERISTIC_DEPTH = Formula("y_0 = A / (lambda * f * l)", "m", CASE_STUDY.equation("4"))
DEPTH_FUNCTION = Formula("psi = 1 - exp(-y / y_0)", "", CASE_STUDY.equation("4"))

VERTICAL_LIMIT = Formula("p_v_inf = gamma * y_0", "kPa", CASE_STUDY.equation("5"))
VERTICAL_PRESSURE = Formula("p_v = p_v_inf * psi", "kPa", CASE_STUDY.equation("5"))
HORIZONTAL_LIMIT = Formula("p_o_inf = gamma * A / (f * l)", "kPa", CASE_STUDY.equation("6"))
HORIZONTAL_PRESSURE = Formula("p_o = p_o_inf * psi", "kPa", CASE_STUDY.equation("6"))

OUTLET_HEIGHT = Formula("h_f = min(2 * d, H / 3)", "m", CASE_STUDY.equation("8, 9"))
OUTLET_DEPTH = Formula("y_f = H - h_f", "m", GEOMETRY)
REDUCED_PRESSURE = Formula(
    "p_o = piecewise(y <= y_f, p_ou, p_of + (p_ob - p_of) * (y - y_f) / h_f)", "kPa", CASE_STUDY.clause("4.3.1")
)

FRICTION_LOAD = Formula("n_v = (gamma * y - p_v) * A / l_m", "kN/m", CASE_STUDY.equation("7"))
FRICTION_LOAD_ON_INNER_FACE = Formula("n_v = (gamma * y - p_v) * A / l", "kN/m", CASE_STUDY.table("A.4"))

DEPTH_IN_SOLID = Formula("z = max(y - (H - H_f), 0)", "m", GEOMETRY)
# The manuals' coefficients make discharge govern both. With others it need not.
GREATER_HORIZONTAL = Formula("p_o_max = max(p_os, p_od)", "kPa", DERIVED)
LESSER_VERTICAL = Formula("p_v_min = min(p_vs, p_vd)", "kPa", DERIVED)
