"""Steady heat flow through a wall, and what it does to a wall that cannot move freely."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1991_4, EN_1992_1_1, ENV_1992_4
from calcdoc.standards.theory.shell import THEORY

HEAT_FLOW = ENV_1992_4.clause("2.5.6.1(104)")
SURFACE_RESISTANCES = {"liquid": "0.005", "granular": "0.110", "air": "0.060"}  # m²·K/W
CONDUCTIVITY = "1.75"  # W/(m·K)
EXPANSION, EXPANSION_SOURCE = "10e-6", EN_1992_1_1.clause("3.1.3").unconfirmed()  # 1/K
COLDEST_CONTENTS, HOTTEST_CONTENTS = -20, 200  # °C, the scope of ENV 1992-4

# Side 2 is the warmer one.
STEADY_DIFFERENCE = Formula(
    "dT_ss = (h / lambda_c) / (alpha_1 + h / lambda_c + alpha_2) * (T_2 - T_1)", "K", ENV_1992_4.equation("2.125")
)
MEAN_TEMPERATURE = Formula("T_m = T_1 + (0.5 + lambda_c * alpha_1 / h) * dT_ss", "°C", ENV_1992_4.equation("2.126"))
COLDER_FACE = Formula("T_s1 = T_m - dT_ss / 2", "°C", DERIVED)
WARMER_FACE = Formula("T_s2 = T_m + dT_ss / 2", "°C", DERIVED)
SIGNED_DIFFERENCE = Formula("dT = T_si - T_so", "K", DERIVED)
MEAN_CHANGE = Formula("dT_m = T_m - T_0", "K", DERIVED)

# A plate that is kept from curving in both directions. k_E is the share of its stiffness that cracks and creep leave.
RESTRAINED_MOMENT = Formula("M_T = k_E * E_cm * alpha_T * dT * h^2 / (12 * (1 - nu))", "kNm/m", THEORY)
FREE_STRAIN = Formula("eps_T = alpha_T * dT_m", "", DERIVED)

# The constant carries (m³/kN)^1.5. It and the denominator were read in a damaged scan, and nowhere else.
SOLID_MODULUS = Formula(
    "E_r = 3.09 * rho_r^1.5 * sigma_z / (1 - nu_r)",
    "kPa",
    ENV_1992_4.equation("2.128").unconfirmed(),
    takes={"rho_r": "kN/m³", "sigma_z": "kPa"},
)
COOLING = EN_1991_4.clause("5.6.2").unconfirmed()
MULTIPLIER_FOR_ESTIMATED_MODULUS, SOLID_POISSON_RATIO = "3", "0.3"
INNER_RADIUS = Formula("r = D / 2", "m", GEOMETRY)
# E_r holds the standard's (1 - nu) already. Multiplied out, the rule also holds at the surface, where E_r is 0.
COOLING_PRESSURE = Formula("p_hT = C_T * alpha_T * dT_c * E_cm * E_r / (E_r * r / h + E_cm)", "kPa", COOLING)
