"""Loads of a stored solid on a flat bottom or a hopper, to section 6 of EN 1991-4."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1991_4

_equation = EN_1991_4.equation

STEADY_MAGNIFIER, DYNAMIC_MAGNIFIER = ("1.0", _equation("6.3")), ("1.2", _equation("6.5").unconfirmed())
TRANSITION_PRESSURE = Formula("p_vft = C_b * p_vf", "kPa", _equation("6.2"))

HEAP_HEIGHT = Formula("h_tp = d_c / 2 * tan(phi_r)", "m", GEOMETRY)
ECCENTRIC_HEAP_HEIGHT = Formula("h_tp = d_c / 2 * (1 - E_t) * tan(phi_r)", "m", GEOMETRY)
SQUAT_BOTTOM = Formula(
    "p_vsq = p_vft + gamma * (h_tp - h_0) * (2 - h_c / d_c) / (2 - h_tp / d_c)",
    "kPa",
    _equation("6.13–6.15").unconfirmed(),
)
UNDER_THE_PEAK = Formula("p_vsq = p_vft + gamma * (h_tp - h_0)", "kPa", DERIVED)

STEEPNESS = _equation("6.1")
IS_STEEP, IS_SHALLOW = "tan(beta) < (1 - K) / (2 * mu_h)", "tan(beta) >= (1 - K) / (2 * mu_h)"

SHAPE_FACTORS_SOURCE = _equation("6.9–6.11").unconfirmed()
SHAPE_FACTORS = {"cone": "2", "pyramid": "2", "wedge": "1"}
OBLONG_SHAPE_FACTOR = Formula("S = 1 + min(a, b) / max(a, b)", "", SHAPE_FACTORS_SOURCE)

_FILLING, _DISCHARGE, _SHALLOW = _equation("6.16–6.18"), _equation("6.21–6.23"), _equation("6.26–6.29")
_FILLING_RATIO, _FILLING_EXPONENT = "F_f = 1 - 0.2 / (1 + tan(beta) / mu)", "n_f = 0.8 * S * mu / tan(beta)"
STEEP_FILLING = (Formula(_FILLING_RATIO, "", _FILLING), Formula(_FILLING_EXPONENT, "", _FILLING))
SHALLOW_FILLING = (Formula(_FILLING_RATIO, "", _SHALLOW), Formula(_FILLING_EXPONENT, "", _SHALLOW))
MOBILISED_FRICTION = Formula("mu_heff = (1 - K) / (2 * tan(beta))", "", _SHALLOW, valid="K < 1")

WALL_FRICTION_ANGLE = Formula("phi_wh = atan(mu)", "°", _DISCHARGE)
STRESS_ANGLE = Formula("eps = phi_wh + asin(min(sin(phi_wh) / sin(phi_i), 1))", "°", _DISCHARGE)
DISCHARGE_RATIO = Formula("F_e = (1 + sin(phi_i) * cos(eps)) / (1 - sin(phi_i) * cos(2 * beta + eps))", "", _DISCHARGE)
DISCHARGE_EXPONENT = Formula("n_e = S * (F * mu / tan(beta) + F) - 2", "", _equation("6.8"))
# The two agree for S = 2. Below that (6.8) is on the safe side, but can turn negative and leave no finite pressure.
EQUILIBRIUM_EXPONENT = Formula("n_e = S * (F * mu / tan(beta) + F - 1)", "", DERIVED)

VERTICAL_STRESS = Formula(
    "p_vh = gamma * h_h / (n - 1) * (x / h_h - (x / h_h)^n) + p_vft * (x / h_h)^n",
    "kPa",
    _equation("6.7"),
    valid="n > 0",
)
IS_ONE = "abs(n - 1) < 0.00001"
VERTICAL_STRESS_AT_ONE = Formula(
    "p_vh = piecewise(x > 0, -gamma * x * ln(x / h_h) + p_vft * x / h_h, 0)", "kPa", DERIVED
)
NORMAL_PRESSURE = Formula("p_n = F * p_v", "kPa", EN_1991_4.clause("6"))
FRICTION_TRACTION = Formula("p_t = mu * F * p_v", "kPa", EN_1991_4.clause("6"))
