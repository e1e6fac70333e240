"""The peak velocity pressure."""

from calcdoc.sheet.formula import Formula
from calcdoc.standards.publications import EN_1991_1_4

# z_0 and z_min, in m.
TERRAINS = {"0": ("0.003", "1"), "I": ("0.01", "1"), "II": ("0.05", "2"), "III": ("0.3", "5"), "IV": ("1.0", "10")}
OF_TERRAINS = EN_1991_1_4.table("4.1")

RETURN_PERIOD = 50  # years, of the characteristic wind, whatever the working life
PROBABILITY = Formula(
    "c_prob = sqrt((1 - 0.2 * ln(-ln(1 - 1 / T_R))) / (1 - 0.2 * ln(-ln(0.98))))",
    "",
    EN_1991_1_4.clause("4.2"),
    takes={"T_R": "year"},
)
VELOCITY = Formula("v_b = c_prob * v_b0", "m/s", EN_1991_1_4.clause("4.2"))
TERRAIN_FACTOR = Formula("k_r = 0.19 * (z_0 / 0.05 [m])^0.07", "", EN_1991_1_4.clause("4.3.2"))
PROFILE = Formula("L_z = c_o * ln(max(z_e, z_min) / z_0)", "", EN_1991_1_4.clause("4.3.2"), valid="z_e <= 200 [m]")
PEAK_PRESSURE = Formula("q_p = 0.625 [kg/m³] * (k_r * v_b)^2 * L_z * (L_z + 7)", "kPa", EN_1991_1_4.clause("4.5"))
