"""Creep, shrinkage and the growth of strength with age, to EN 1992-1-1 3.1 and Annex B."""

from dataclasses import dataclass

from calcdoc.sheet.formula import Formula
from calcdoc.standards.publications import EN_1992_1_1

_ANNEX_B = EN_1992_1_1.annex("B")
_SHRINKAGE = EN_1992_1_1.clause("3.1.4")
_STRENGTH = EN_1992_1_1.clause("3.1.2")


@dataclass(frozen=True)
class Cement:
    age_exponent: str  # alpha of (B.9)
    drying: tuple[str, str]  # alpha_ds1 and alpha_ds2 of (B.11)
    hardening: str  # s of (3.2)


CEMENTS = {
    "S": Cement("-1", ("3", "0.13"), "0.38"),
    "N": Cement("0", ("4", "0.12"), "0.25"),
    "R": Cement("1", ("6", "0.11"), "0.20"),
}
CEMENT_SOURCE, HARDENING_SOURCE = _ANNEX_B, _STRENGTH

# 2 A_c / u for a wall.
NOTIONAL_SIZE = Formula("h_0 = 2 * h / n_f", "mm", EN_1992_1_1.equation("B.6"))

# Capped at 1, these make (B.3a) and (B.8a) special cases of (B.3b) and (B.8b).
STRENGTH_RATIO = Formula("alpha_f = min(35 [MPa] / f_cm, 1)", "", _ANNEX_B)
HUMIDITY_FACTOR = Formula(
    "phi_RH = (1 + (1 - RH / 100) / (0.1 * h_0^(1/3)) * alpha_f^0.7) * alpha_f^0.2",
    "",
    EN_1992_1_1.equation("B.3"),
    takes={"RH": "%", "h_0": "mm"},
)
ADJUSTED_AGE = Formula(
    "t_0_c = max(t_0 * (9 / (2 + t_0^1.2) + 1)^alpha_cem, 0.5)",
    "day",
    EN_1992_1_1.equation("B.9"),
    takes={"t_0": "day"},
)
NOTIONAL_CREEP = Formula(
    "phi_0 = phi_RH * 16.8 / sqrt(f_cm) / (0.1 + t_0_c^0.2)",
    "",
    EN_1992_1_1.equation("B.2"),
    takes={"f_cm": "MPa", "t_0_c": "day"},
)
CREEP_TIME = Formula(
    "beta_H = min(1.5 * (1 + (0.012 * RH)^18) * h_0 + 250 * alpha_f^0.5, 1500 * alpha_f^0.5)",
    "day",
    EN_1992_1_1.equation("B.8"),
    takes={"RH": "%", "h_0": "mm"},
)
CREEP_COEFFICIENT = Formula(
    "phi = phi_0 * ((t - t_0) / (beta_H + t - t_0))^0.3", "", EN_1992_1_1.equation("B.1"), valid="t > t_0"
)

BASIC_DRYING = Formula(
    "eps_cd0 = 0.85 * (220 + 110 * alpha_ds1) * exp(-alpha_ds2 * f_cm / 10) * 1.55 * (1 - (RH / 100)^3) / 10^6",
    "",
    EN_1992_1_1.equation("B.11"),
    takes={"f_cm": "MPa", "RH": "%"},
)
SIZE_FACTOR = Formula(
    "k_h = piecewise(h_0 <= 200, min(1.15 - 0.0015 * h_0, 1), h_0 <= 300, 1.05 - 0.001 * h_0, "
    "max(0.825 - 0.00025 * h_0, 0.7))",
    "",
    _SHRINKAGE,
    takes={"h_0": "mm"},
)
DRYING_SHRINKAGE = Formula(
    "eps_cd = k_h * eps_cd0 * (t - t_s) / (t - t_s + 0.04 * h_0^1.5)",
    "",
    EN_1992_1_1.equation("3.9"),
    takes={"t": "day", "t_s": "day", "h_0": "mm"},
    valid="t > t_s",
)
AUTOGENOUS_SHRINKAGE = Formula(
    "eps_ca = 2.5 * max(f_ck - 10, 0) * (1 - exp(-0.2 * sqrt(t))) / 10^6",
    "",
    EN_1992_1_1.equation("3.11"),
    takes={"f_ck": "MPa", "t": "day"},
)
TOTAL_SHRINKAGE = Formula("eps_cs = eps_cd + eps_ca", "", EN_1992_1_1.equation("3.8"))

# For ages up to 28 days.
HARDENING = Formula("beta_cc = exp(s * (1 - sqrt(28 [day] / t)))", "", _STRENGTH, valid="t <= 28 [day]")
YOUNG_MODULUS = Formula("E_cm_t = beta_cc^0.3 * E_cm", "MPa", EN_1992_1_1.clause("3.1.3"))
