"""The symbols and units of the standards, where they differ from those of the formulas and the result ids."""

import re
from functools import cache

from calcdoc.sheet.units import Unit, unit

_SYMBOLS = {
    "l": "U",
    "l_m": "U_m",
    "s_f": "h_f",
    "s_t": "h_top",
    "s_y": "h",
    "s_h": "h_hop",
    "V_abs": "abs(V_Ed)",
    "V_Rdc": "V_Rd_c",
    "V_Rds": "V_Rd_s",
    "V_Rdt": "V_Rd_t",
    "V_Rdmax": "V_Rd_max",
    "c_pi": "c_p_i",  # and not c with π
    "c_pi_up": "c_p_i_up",
    "eps_cr": "eps_sm - eps_cm",
}


@cache
def usual_symbol(symbol: str, its_unit: Unit) -> str:
    """Depths are z, bars Ø and the viscosity μ, so that y is free, φ is no size and η a utilisation."""
    if its_unit.dimension == unit("m").dimension:
        symbol = "h_e" if symbol == "s_e" else symbol  # of a stress, it is a standard deviation
        symbol = re.sub(r"^y(?=_|$)", "z", re.sub(r"^phi(?=_|$)", "dia", symbol))
    symbol = re.sub(r"^([rPp])_inf(?=_|$)", r"\1_inferior", symbol)  # and not at infinity
    if symbol == "eta" and its_unit.dimension:
        return "mu_w"
    return _SYMBOLS.get(symbol) or re.sub(r"^([NMV]_x?)y(?=_|$)", r"\1z", symbol)


@cache
def usual_unit(symbol: str, its_unit: Unit) -> Unit:
    """Strains are in ‰, and the moduli of concrete in GPa."""
    if re.match("(Delta)?eps(_|$)", symbol) and not its_unit.factors:
        return unit("‰")
    return unit("GPa") if symbol.startswith("E_c") and its_unit == unit("MPa") else its_unit
