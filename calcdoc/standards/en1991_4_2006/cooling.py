"""The pressure on a circular wall that cools onto the solid, to 5.6.2 of EN 1991-4."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1991_4

COOLING = EN_1991_4.clause("5.6.2").unconfirmed()
SOLID_POISSON_RATIO = "0.3"
# The larger multiplier covers the scatter of this standard's estimate, and belongs with no other.
MULTIPLIER_FOR_ESTIMATED_MODULUS, MULTIPLIER_FOR_MEASURED_MODULUS = "3", "1.2"
ESTIMATED_MODULUS = Formula(
    "E_sU = 7 * gamma^1.5 * p_vft", "kPa", EN_1991_4.annex("C").unconfirmed(), takes={"gamma": "kN/m³", "p_vft": "kPa"}
)
INNER_RADIUS = Formula("r = D / 2", "m", GEOMETRY)
EFFECTIVE_MODULUS = Formula("E_r = piecewise(y >= y_s, E_sU / (1 - nu_r), 0)", "kPa", DERIVED)
# E_r holds the standard's (1 - nu). Multiplied out, the rule also holds above the solid, where E_r is 0.
COOLING_PRESSURE = Formula("p_hT = C_T * alpha_T * dT_c * E_cm * E_r / (E_r * r / h + E_cm)", "kPa", COOLING)
