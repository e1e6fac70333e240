"""Symmetrical loads of a stored solid on a vertical wall, to section 5 of EN 1991-4."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1991_4

_equation = EN_1991_4.equation

# Slender silos: Janssen's curve
CHARACTERISTIC_DEPTH = Formula("z_0 = A / (K * mu * U)", "m", _equation("5.5"))
LIMIT_PRESSURE = Formula("p_ho = gamma * K * z_0", "kPa", _equation("5.4"))
JANSSEN_CURVE = Formula("Y_J = 1 - exp(-z / z_0)", "", _equation("5.6"))
SLENDER_PRESSURE = Formula("p_hf = p_ho * Y", "kPa", _equation("5.1"))
SLENDER_FRICTION = Formula("p_wf = mu * p_ho * Y", "kPa", _equation("5.2"))
SLENDER_VERTICAL = Formula("p_vf = p_ho / K * Y", "kPa", _equation("5.3"))
SLENDER_FRICTION_LOAD = Formula("n_zSk_f = mu * p_ho * (z - z_0 * Y)", "kN/m", _equation("5.7"))

# The heap on top of the solid
CONTACT_DEPTH_IN_CIRCLE = Formula("h_0 = d_c / 6 * tan(phi_r)", "m", _equation("5.77"))
CONTACT_DEPTH_IN_RECTANGLE = Formula("h_0 = d_c / 4 * tan(phi_r)", "m", _equation("5.78"))
DEPTH_BELOW_CONTACT = Formula("z_s = max(z - h_0, 0)", "m", GEOMETRY)
TOUCHES_THE_WALL = "h_c > h_0"
CONTACT_LEVEL = Formula("H_s = h_c - h_0", "m", GEOMETRY)

# An eccentric heap with the volume of the equivalent surface. h_0t is negative where the contact lies above that.
HEAP_OFFSET = Formula("E_t = min(2 * e_t / d_c, 1)", "", GEOMETRY)
# The cone's mean height is an elliptic integral. Its series, cut here, sets the contact at most 0.1 % too high.
CONTACT_DEPTH_OF_CONE = Formula(
    "h_0t = d_c / 2 * tan(phi_r) * (1 / 3 - E_t - E_t^2 / 2 + E_t^4 / 32 + E_t^6 / 384)", "m", GEOMETRY
)
# (5.78) is that of a ridge along the cell; here the ridge is moved across the width.
CONTACT_DEPTH_OF_RIDGE = Formula("h_0t = d_c / 4 * tan(phi_r) * (1 - 2 * E_t - E_t^2)", "m", GEOMETRY)
CONTACT_DEPTH_ON_THE_WALL = Formula("h_0 = max(h_0t, h_c - H)", "m", GEOMETRY)
# z is nil above the equivalent surface, so it cannot measure from a contact that lies higher.
DEPTH_BELOW_HIGH_CONTACT = Formula("z_s = max(y - (H - h_c) - h_0, 0)", "m", GEOMETRY)

# Squat and intermediate silos: the modified Reimbert curve
_REIMBERT = _equation("5.71–5.81")
EXPONENT = Formula("n = -(1 + tan(phi_r)) * (1 - h_0 / z_0)", "", _REIMBERT, valid="z_0 > h_0")
REIMBERT_CURVE = Formula("Y_R = 1 - (z_s / (z_0 - h_0) + 1)^n", "", _REIMBERT)
SQUAT_PRESSURE = Formula(SLENDER_PRESSURE.text, "kPa", _REIMBERT)
SQUAT_FRICTION = Formula(SLENDER_FRICTION.text, "kPa", _REIMBERT)
CARRIED_DEPTH = Formula(
    "z_V = min(z, h_0) - (z_0 - h_0) / (n + 1) * (1 - (z_s / (z_0 - h_0) + 1)^(n + 1))", "m", _REIMBERT
)
IS_MINUS_ONE = "abs(n + 1) < 0.00001"
CARRIED_DEPTH_AT_MINUS_ONE = Formula("z_V = min(z, h_0) + (z_0 - h_0) * ln(z_s / (z_0 - h_0) + 1)", "m", DERIVED)
SQUAT_VERTICAL = Formula("p_vf = gamma * z_V", "kPa", _equation("5.79"))
SQUAT_FRICTION_LOAD = Formula("n_zSk_f = mu * p_ho * (z - z_V)", "kN/m", _REIMBERT)

# Retaining silos
RETAINING_PRESSURE = Formula("p_hf = gamma * K * (1 + sin(phi_r)) * z_s", "kPa", _equation("5.97"))
RETAINING_FRICTION = Formula("p_wf = mu * p_hf", "kPa", DERIVED)
RETAINING_FRICTION_LOAD = Formula("n_zSk_f = gamma * mu * K / 2 * (1 + sin(phi_r)) * z_s^2", "kN/m", _equation("5.98"))
UNRELIEVED_VERTICAL = Formula("p_vf = gamma * z", "kPa", DERIVED)

# Discharge. Each pair is C_h and C_w, with their sources.
FIXED_DISCHARGE_FACTORS = {
    "slender": (("1.15", _equation("5.21")), ("1.10", _equation("5.22"))),
    "top": (("1.0", _equation("5.20").unconfirmed()),) * 2,
    "squat": (("1.0", _equation("5.84")),) * 2,
    "retaining": (("1.0", EN_1991_4.clause("5.4").unconfirmed()),) * 2,
}
_INTERMEDIATE = _equation("5.85–5.87")
SLENDERNESS_ADJUSTMENT = Formula("C_S = h_c / d_c - 1", "", _INTERMEDIATE)
INTERMEDIATE_PRESSURE_FACTOR = Formula("C_h = 1 + 0.15 * C_S", "", _INTERMEDIATE)
INTERMEDIATE_FRICTION_FACTOR = Formula("C_w = 1 + 0.10 * C_S", "", _INTERMEDIATE)
DISCHARGE_PRESSURE = Formula("p_he = C_h * p_hf", "kPa", _equation("5.18"))
DISCHARGE_FRICTION = Formula("p_we = C_w * p_wf", "kPa", _equation("5.19"))
DISCHARGE_FRICTION_LOAD = Formula("n_zSk_e = C_w * n_zSk_f", "kN/m", _equation("5.26").unconfirmed())
