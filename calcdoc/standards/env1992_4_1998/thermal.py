"""Steady heat flow through a wall, and what it does to a wall that cannot move freely."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED
from calcdoc.standards.publications import EN_1992_1_1, ENV_1992_4
from calcdoc.standards.theory.shell import THEORY

HEAT_FLOW = ENV_1992_4.clause("2.5.6.1(104)")
OPERATING_LOAD = ENV_1992_4.clause("2.2.2.3(103)")
SURFACE_RESISTANCES = {"liquid": "0.005", "granular": "0.110", "air": "0.060"}  # m²·K/W
CONDUCTIVITY = "1.75"  # W/(m·K)
EXPANSION, EXPANSION_SOURCE = "10e-6", EN_1992_1_1.clause("3.1.3")  # 1/K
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
