"""A raft, a ring or a pad with a level base: bearing, sliding and overturning. V, H and M act at its underside."""

from dataclasses import dataclass, replace
from functools import cache

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY, STATICS
from calcdoc.standards.publications import EN_1990, EN_1997_1, PAOLUCCI

BEARING = EN_1997_1.annex("D")
PRESUMED = EN_1997_1.clause("6.5.2").unconfirmed()
SLIDING = EN_1997_1.clause("6.5.3").unconfirmed()
ECCENTRIC = EN_1997_1.clause("6.5.4").unconfirmed()
SETTLEMENT = EN_1997_1.clause("6.6").unconfirmed()
OVERTURNING = EN_1990.clause("6.4.2").unconfirmed()

OVERBURDEN = Formula("q = gamma * d_f", "kPa", STATICS)
EFFECTIVE_OVERBURDEN = Formula("q_ef = max(q - gamma_w * min(h_w, d_f), 0)", "kPa", STATICS)
BUOYANT_WEIGHT = Formula("gamma_ef = gamma - gamma_w", "kN/m³", STATICS, valid="gamma > gamma_w")

SOIL_ON_FOOTING = Formula("g_s = gamma * (d_f - h_f)", "kPa", STATICS)

ECCENTRICITY = Formula("e = min(M_d / V_d, R_f)", "m", STATICS)
# Columns that sway add their eccentricity to the load on a pad, and that of both their ends to the whole weight.
SWAY = {"pad": Formula("e_2 = e_add", "m", STATICS), "whole": Formula("e_2 = 2 * e_add", "m", STATICS)}
ECCENTRICITY_WITH_SWAY = Formula("e = min(M_d / V_d + e_2, R_f)", "m", STATICS)
_EQUAL_RECTANGLE = Formula("B_ef = sqrt(A_ef * r_BL)", "m", GEOMETRY)


@dataclass(frozen=True)
class Footprint:
    """R_f is the lever about which it tips. Eccentricities are shares of that."""

    lever: Formula
    whole_area: Formula
    effective_area: Formula
    proportion: Formula
    effective_width: Formula
    great_eccentricity: float
    lifting_eccentricity: float  # beyond which its pressures are not taken to be linear
    inertia: Formula


# The lens that has the resultant at its centre, as a rectangle of the same area and proportions.
DISC = Footprint(
    Formula("R_f = B / 2", "m", GEOMETRY),
    Formula("A_ef = pi * R_f^2", "m²", GEOMETRY),
    Formula("A_ef = 2 * (R_f^2 * acos(e / R_f) - e * sqrt(R_f^2 - e^2))", "m²", GEOMETRY),
    Formula("r_BL = sqrt((R_f - e) / (R_f + e))", "", GEOMETRY),
    _EQUAL_RECTANGLE,
    0.6,
    0.25,
    Formula("I_f = pi * R_f^4 / 4", "m⁴", GEOMETRY),
)
# A strip as long as its centre line. The arc that has the resultant at its centroid is longer than the one that counts.
RING = Footprint(
    Formula("R_f = (D + s) / 2", "m", GEOMETRY),
    Formula("A_ef = 2 * pi * R_f * B", "m²", GEOMETRY),
    Formula("A_ef = 2 * pi * (R_f - e) * B", "m²", DERIVED),
    Formula("r_BL = B / (2 * pi * R_f)", "", GEOMETRY),
    Formula("B_ef = B", "m", GEOMETRY),
    0.6,
    0.5,
    Formula("I_f = pi * R_f^3 * B", "m⁴", GEOMETRY),
)
# Its moments about both axes are added about one, which leaves less area. Its inertia is that of all n_c pads.
PAD = Footprint(
    DISC.lever,
    Formula("A_ef = B^2", "m²", GEOMETRY),
    Formula("A_ef = B * (B - 2 * e)", "m²", BEARING),
    Formula("r_BL = 1 - 2 * e / B", "", BEARING),
    _EQUAL_RECTANGLE,
    2 / 3,
    2 / 3,
    Formula("I_f = n_c * B^2 * (D + s)^2 / 8", "m⁴", GEOMETRY),
)
# Of the length L_f. It tips about its long side.
RECTANGLE = Footprint(
    DISC.lever,
    Formula("A_ef = 2 * R_f * L_f", "m²", GEOMETRY),
    Formula("A_ef = 2 * (R_f - e) * L_f", "m²", BEARING),
    Formula("r_BL = 2 * (R_f - e) / L_f", "", BEARING),
    _EQUAL_RECTANGLE,
    2 / 3,
    1 / 3,
    Formula("I_f = 2 * R_f^3 * L_f / 3", "m⁴", GEOMETRY),
)
LENGTH_OF_A_FLOOR = Formula("L_f = a + 2 * (s + b_t)", "m", GEOMETRY)
FOOTPRINTS = {"floor": DISC, "raft": DISC, "ring": RING, "pads": PAD}
# Under a block that is at least n_r cells wide.
PADS_IN_A_GRID = replace(PAD, inertia=Formula("I_f = n_c * B^2 * (D + s)^2 * n_r * (n_r + 2) / 12", "m⁴", GEOMETRY))
OF_A_BOX = {"floor": RECTANGLE, "pads": PADS_IN_A_GRID}

# The share by which tilting on the springs increases a moment. The weight acts at the height z_g.
TILTING = Formula("k_tilt = V_d * z_g / (k_s * I_f)", "", DERIVED)
ON_ALL_PADS = Formula("V_d_tot = n_c * V_d_max", "kN", DERIVED)
NEGLIGIBLE_TILTING = 0.1

BEARING_FACTORS = (
    Formula("N_q = exp(pi * tan(phi_d)) * tan(45° + phi_d / 2)^2", "", BEARING),
    Formula("N_gamma = 2 * (N_q - 1) * tan(phi_d)", "", BEARING),
    Formula("N_c = (N_q - 1) / tan(phi_d)", "", BEARING),
)
SHAPE_FACTORS = (
    Formula("s_q = 1 + r_BL * sin(phi_d)", "", BEARING),
    Formula("s_gamma = 1 - 0.3 * r_BL", "", BEARING),
    Formula("s_c = (s_q * N_q - 1) / (N_q - 1)", "", BEARING),
)
# H acts along the width, which is the worse direction.
EXPONENT = Formula("m = (2 + r_BL) / (1 + r_BL)", "", BEARING)
UPRIGHTNESS = {
    False: Formula("X = max(1 - H_d / V_d, 0)", "", BEARING),
    True: Formula("X = max(1 - H_d / (V_d + A_ef * c_d / tan(phi_d)), 0)", "", BEARING),
}
INCLINATION_FACTORS = (
    Formula("i_q = X^m", "", BEARING),
    Formula("i_gamma = X^(m + 1)", "", BEARING),
    Formula("i_c = max(i_q - (1 - i_q) / (N_c * tan(phi_d)), 0)", "", BEARING),
)


@cache
def drained(is_cohesive: bool, is_inclined: bool, is_strip: bool = False) -> Formula:
    """A strip has no shape factors."""
    terms = {"c": "c_d"} if is_cohesive else {}
    terms |= {"q": "q_ef", "gamma": f"0.5 * gamma_ef * {'B_w' if is_strip else 'B_ef'}"}
    factors = "N" + "s" * (not is_strip) + "i" * is_inclined
    products = (" * ".join([term, *(f"{each}_{name}" for each in factors)]) for name, term in terms.items())
    return Formula(f"q_R = {' + '.join(products)}", "kPa", BEARING)


UNDRAINED_SHAPE = Formula("s_c = 1 + 0.2 * r_BL", "", BEARING)
UNDRAINED = Formula("q_R = (pi + 2) * c_u_d * s_c + q", "kPa", BEARING)
UNDRAINED_INCLINED = Formula(
    "q_R = piecewise(H_d < A_ef * c_u_d, (pi + 2) * c_u_d * s_c * (1 + sqrt(1 - H_d / (A_ef * c_u_d))) / 2 + q, 0)",
    "kPa",
    BEARING,
)
UNDRAINED_STRIP = Formula("q_R = (pi + 2) * c_u_d + q", "kPa", BEARING)
RESISTANCE = Formula("R_d = A_ef * q_R / gamma_R_v", "kN", BEARING)
# What the inertia of the soil leaves of its bearing capacity. The lesser factor stands for every term.
_SHAKEN = PAOLUCCI.whole().unconfirmed()
DRAINED_IN_AN_EARTHQUAKE = Formula("z_E = min(max(1 - k_h / tan(phi_d), 0)^0.35, 1 - 0.32 * k_h)", "", _SHAKEN)
UNDRAINED_IN_AN_EARTHQUAKE = Formula("z_E = 1 - 0.32 * k_h", "", _SHAKEN)
SEISMIC_RESISTANCE = Formula("R_d = A_ef * z_E * q_R / gamma_R_v", "kN", BEARING)
SEISMIC_STRIP_RESISTANCE = Formula("q_Rd = z_E * q_R / gamma_R_v", "kPa", BEARING)
PRESUMED_RESISTANCE = Formula("R_d = A_ef * q_lim", "kN", PRESUMED)

# The wall's load spreads at 45° through the floor, as far as the toe lets it.
STRIP_WIDTH = {
    "floor": Formula("B_w = s + s_f + min(b_t, s_f)", "m", DERIVED),
    "ring": Formula("B_w = B", "m", GEOMETRY),
    "raft": Formula("B_w = max(B - D - s, h_f)", "m", DERIVED),
}
STRIP_RESISTANCE = Formula("q_Rd = q_R / gamma_R_v", "kPa", BEARING)
CONTACT_PRESSURE = Formula("p_max = k_s * w", "kPa", STATICS)
CONTACT_PRESSURE_WITH_SWAY = Formula("p_max = k_s * w * (1 + 4 * e_2 / R_f)", "kPa", DERIVED)
SIZE_OF_DIFFERENCE = Formula("Deltaw_max = abs(Deltaw)", "mm", GEOMETRY)

DRAINED_SLIDING = Formula("R_h_d = max(V_d, 0) * tan(delta_k) / (gamma_phi * gamma_R_h)", "kN", SLIDING)
# Water or air is taken to reach the underside.
UNDRAINED_SLIDING = Formula("R_h_d = min(A_ef * c_u_d / gamma_R_h, 0.4 * V_d)", "kN", SLIDING)
AFLOAT = Formula("R_h_d = 0.4 * max(V_d, 0)", "kN", SLIDING)
STABILISING_MOMENT = Formula("M_stb_d = V_d * R_f", "kNm", STATICS)
STABILISING_MOMENT_WITH_SWAY = Formula("M_stb_d = V_d * max(R_f - e_2, 0)", "kNm", STATICS)
