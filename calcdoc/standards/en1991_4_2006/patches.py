"""Unsymmetrical loads on a vertical wall to EN 1991-4: patches, their uniform substitute, and flow channels."""

from dataclasses import dataclass

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED
from calcdoc.standards.publications import EN_1991_4

_equation = EN_1991_4.equation

WALL_KINDS = EN_1991_4.whole().unconfirmed()
IS_THIN, IS_THICK = "d_c / t > 200", "d_c / t <= 200"
PATCH_PLACES = {
    "thick": EN_1991_4.clause("5.2.1.3").unconfirmed(),
    "thin": EN_1991_4.clause("5.2.1.4").unconfirmed(),
    "non-circular": EN_1991_4.clause("5.2.1.5").unconfirmed(),
}
BAND_HEIGHT = Formula("s_p = pi * d_c / 16", "m", _equation("5.12"))

_GROWTH = "C_op * (1 + 2 * E^2) * (1 - exp(-1.5 * (lambda_c - 1)))"
FILLING_ECCENTRICITY = Formula("E_f = 2 * e_f / d_c", "", _equation("5.9–5.11"))
FILLING_FACTOR = Formula(f"C_pf = max(0.21 * {_GROWTH}, 0)", "", _equation("5.9–5.11"))
DISCHARGE_ECCENTRICITY = Formula("E_e = 2 * max(e_f, e_o) / d_c", "", _equation("5.28"))
DISCHARGE_FACTOR = Formula(f"C_pe = 0.42 * {_GROWTH}", "", _equation("5.28"))
IS_LOW = "lambda_c <= 1.2"
LOW_DISCHARGE_FACTOR = Formula(
    f"C_pe = max(0.42 * {_GROWTH}, 0.272 * C_op * (lambda_c - 1 + E), 0)", "", _equation("5.28–5.30").unconfirmed()
)
NO_PATCH_IF_SQUAT = EN_1991_4.clause("5.3").unconfirmed()
NEARLY_CENTRAL_OUTLET = "e_o < 0.1 * d_c"

UNIFORM = EN_1991_4.clause("5.2.3").unconfirmed()
_THICK, _THIN = _equation("5.38–5.41").unconfirmed(), _equation("5.42–5.45").unconfirmed()
THICKNESS_FACTOR = Formula("zeta = max(0.5 + 0.01 * d_c / t, 1)", "", _THICK)


@dataclass(frozen=True)
class PatchFormulas:
    """Those of filling or of discharge, from its patch factor C_p and its symmetrical loads p_h, p_w and n_zSk."""

    pressure: Formula
    inward: Formula
    non_circular: Formula
    net_force: Formula
    thick_uniform: Formula
    thin_uniform: Formula
    thin_friction: Formula
    thin_friction_load: Formula


def _patch(state: str, pressure: str, inward: str, non_circular: str) -> PatchFormulas:
    return PatchFormulas(
        Formula(f"p_p{state} = C_p * p_h", "kPa", _equation(pressure)),
        Formula(f"p_p{state}i = p_p / 7", "kPa", _equation(inward).unconfirmed()),
        Formula(f"p_p{state}_nc = 0.36 * p_p", "kPa", _equation(non_circular)),
        Formula(f"F_p{state} = pi / 2 * s_p * d_c * p_p", "kN", _equation("5.15")),
        Formula(f"p_h{state}_u = p_h * (1 + zeta * C_p)", "kPa", _THICK),
        Formula(f"p_h{state}_u = p_h * (1 + 0.5 * C_p)", "kPa", _THIN),
        Formula(f"p_w{state}_u = p_w * (1 + C_p)", "kPa", _THIN),
        Formula(f"n_zSk_{state}_u = n_zSk * (1 + C_p)", "kN/m", DERIVED),
    )


FILLING = _patch("f", "5.8", "5.13", "5.17")
DISCHARGE = _patch("e", "5.27", "5.33", "5.37")

# Discharge with a large eccentricity
ECCENTRIC_DISCHARGE = EN_1991_4.clause("5.2.4").unconfirmed()
SIMPLIFIED = EN_1991_4.clause("5.2.4.2").unconfirmed()
SIMPLIFIED_HALF_ANGLE = "35"
_CENTRE = _equation("5.55–5.57")  # a published paper gives the same e_c and theta_c; the rest has one witness
_FLOW, _ZONES = _equation("5.63–5.66").unconfirmed(), _equation("5.67–5.70").unconfirmed()
CHANNEL_SIZES = ("k_1", "k_2", "k_3")  # national values
CHANNEL_RADIUS = Formula("r_c = k * r", "m", _equation("5.52–5.54"))
FRICTION_RATIO = Formula("eta = mu / tan(phi_i)", "", _CENTRE)
CHANNEL_ECCENTRICITY = Formula("e_c = r * (eta * (1 - k) + (1 - eta) * sqrt(1 - k))", "m", _CENTRE)
CONTACT_ANGLE = Formula("theta_c = acos(min((r^2 + e_c^2 - r_c^2) / (2 * r * e_c), 1))", "°", _equation("5.58"))
ONLY_TOUCHES = "eta >= 1"
CHANNEL_ANGLE = Formula("psi = asin(r / r_c * sin(theta_c))", "°", _equation("5.61").unconfirmed())
WALL_CONTACT = Formula("U_wc = 2 * theta_c * r", "m", _equation("5.59").unconfirmed())
SOLID_CONTACT = Formula("U_sc = 2 * r_c * (pi - psi)", "m", _equation("5.60").unconfirmed())
CHANNEL_AREA = Formula(
    "A_c = (pi - psi) * r_c^2 + theta_c * r^2 - r * r_c * sin(psi - theta_c)", "m²", _equation("5.62").unconfirmed()
)
CHANNEL_DEPTH = Formula("z_0c = A_c / (K * (U_wc * mu + U_sc * tan(phi_i)))", "m", _FLOW)
_IN_CHANNEL = "gamma * K * z_0c * (1 - exp(-z / z_0c))"
CHANNEL_PRESSURE = Formula(f"p_hce = {_IN_CHANNEL}", "kPa", _FLOW)
# That curve starts at the equivalent surface, above the point where a heap meets the wall. Unless it is held to the
# static pressure, the edge pressure there turns negative.
CHANNEL_PRESSURE_UNDER_HEAP = Formula(f"p_hce = min({_IN_CHANNEL}, p_hse)", "kPa", _FLOW)
STATIC_PRESSURE = Formula("p_hse = p_hf", "kPa", _ZONES)
EDGE_PRESSURE = Formula("p_hae = 2 * p_hse - p_hce", "kPa", _ZONES)
SIMPLIFIED_EDGE_PRESSURE = Formula("p_hae = 2 * p_hse", "kPa", SIMPLIFIED)
