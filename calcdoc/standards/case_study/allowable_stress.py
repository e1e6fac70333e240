"""Wall forces from a closed frame, and stresses in a cracked section with equal steel at both faces.

mu is the steel of both faces over the concrete area; alpha is the neutral axis depth over the thickness s.
"""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY, STATICS
from calcdoc.standards.publications import CASE_STUDY

METHOD = CASE_STUDY.clause("4.4")
COEFFICIENT_TABLE = CASE_STUDY.table("A.5")

JOINT_MOMENT = Formula("M_1 = p_o * a^2 / 12", "kNm/m", CASE_STUDY.equation("10, A10"))
SPAN_MOMENT = Formula("M_m = p_o * a^2 / 24", "kNm/m", CASE_STUDY.equation("11"))
CHESSBOARD_TENSION = Formula("N_1 = p_o * a / 2", "kN/m", CASE_STUDY.equation("12, A11"))
ROW_MOMENT = Formula("M_2 = 0", "kNm/m", CASE_STUDY.equation("A12"))
ROW_TENSION = Formula("N_2 = p_o * a", "kN/m", CASE_STUDY.equation("13, A13"))

# In one closed cell neither span moment ever exceeds the joint moment.
OBLONG_JOINT_MOMENT = Formula("M_1 = p_o * (a^3 + b^3) / (12 * (a + b))", "kNm/m", DERIVED)
OBLONG_SPAN_MOMENT = Formula("M_m = p_o * a^2 / 8 - M_1", "kNm/m", STATICS)
HOOP_TENSION = Formula("N_1 = p_o * D / 2", "kN/m", STATICS)

ECCENTRICITY = Formula("e = M / N", "m", CASE_STUDY.equation("A16"))
RELATIVE_ECCENTRICITY = Formula("beta = e / s", "", CASE_STUDY.equation("A17"))
RELATIVE_AXIS_DISTANCE = Formula("delta_a = d_a / s", "", GEOMETRY)
FULL_TENSION_LIMIT = Formula("beta_0 = (1 - 2 * delta_a)^2 / 2", "", DERIVED)
STEEL_PER_FACE = Formula("A_s = mu * s / 2", "mm²/m", GEOMETRY)

TENSION_STEEL_RATIO = Formula("eta_2 = m * (1 - delta_a - alpha) / alpha", "", DERIVED)
COMPRESSION_STEEL_RATIO = Formula("eta_3 = m * (alpha - delta_a) / alpha", "", DERIVED)
RELATIVE_FORCE = Formula("nu = mu / 2 * (eta_2 - eta_3) - alpha / 2", "", STATICS)
CONCRETE_COEFFICIENT = Formula("eta_1 = 1 / (2 * nu)", "", DERIVED)
RESISTED_ECCENTRICITY = Formula(
    "beta_R = (alpha / 2 * (1 / 2 - alpha / 3) + mu / 2 * (eta_2 + eta_3) * (1 / 2 - delta_a)) / nu", "", STATICS
)

CONCRETE_STRESS = Formula("sigma_c = 2 * N / s * eta_1", "MPa", CASE_STUDY.equation("A18"))
STEEL_STRESS = Formula("sigma_s = sigma_c * eta_2", "MPa", CASE_STUDY.equation("A19"))
NO_CONCRETE_STRESS = Formula("sigma_c = 0", "MPa", STATICS)
STEEL_STRESS_IN_FULL_TENSION = Formula("sigma_s = (N / 2 + M / (s - 2 * d_a)) / A_s", "MPa", STATICS)
STEEL_STRESS_IN_PURE_TENSION = Formula("sigma_s = N / (mu * s)", "MPa", STATICS)
GREATER_STRESS = Formula("sigma = max(first, second)", "MPa", DERIVED)
GREATER_FORCE = Formula("N = max(first, second)", "kN/m", DERIVED)

BAR_AREA = Formula("A_b = pi * phi_b^2 / 4", "mm²", GEOMETRY)
REQUIRED_SPACING = Formula("s_req = piecewise(A_s * s_max > A_b, A_b / A_s, s_max)", "mm", GEOMETRY)
PROVIDED_RATIO = Formula("mu = 2 * A_b / (s_b * s)", "%", GEOMETRY)
