"""The values that a national annex may set."""

from functools import partial

from calcdoc.standards.national import NationalValue
from calcdoc.standards.publications import EN_1992_1_1

_value = partial(NationalValue, EN_1992_1_1)

VALUES = (
    _value("2.4.2.1", "gamma_SH", 1, 2.5),
    _value("2.4.2.2", "gamma_P", 1, 2.5),
    _value("2.4.2.2", "gamma_P_fav", 0.5, 1),
    *(_value("2.4.2.4", name, 1, 2.5) for name in ("gamma_c", "gamma_s", "gamma_c_A", "gamma_s_A")),
    _value("3.1.6", "alpha_cc", 0.5, 1),
    _value("3.1.6", "alpha_ct", 0.5, 1),
    _value("6.2.2", "C_Rk_c", 0.1, 0.2),
    _value("6.2.2", "C_min", 0.02, 0.06),
    _value("6.2.2", "k_1_shear", 0.05, 0.2, "", "k_1"),
    _value("6.2.2", "nu_0", 0.4, 0.8),
    _value("7.2", "k_1_stress", 0.4, 1, "", "k_1"),
    _value("7.2", "k_2_stress", 0.3, 1, "", "k_2"),
    _value("7.2", "k_3_stress", 0.5, 1, "", "k_3"),
    _value("7.3.1", "w_max_XC1", 0.05, 0.5, "mm"),
    _value("7.3.1", "w_max_XC2", 0.05, 0.5, "mm"),
    _value("7.3.4", "k_3_crack", 0, 5, "", "k_3"),
    _value("7.3.4", "k_4_crack", 0.1, 1, "", "k_4"),
    _value("9.6.2", "rho_v_min", 0.001, 0.01),
    _value("9.6.3", "rho_h_min", 0.0005, 0.01),
    _value("9.6.3", "k_h_min", 0.1, 1),
)
