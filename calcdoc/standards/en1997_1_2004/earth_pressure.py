"""Soil at rest against a wall of height H. y is the depth below its top."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import GEOMETRY, STATICS
from calcdoc.standards.publications import EN_1997_1

_AT_REST = EN_1997_1.whole().unconfirmed()
PRESSURE_RATIO_AT_REST = Formula("K_0 = 1 - sin(phi_e)", "", _AT_REST)
DEPTH_IN_SOIL = Formula("z_e = max(y - (H - H_e), 0)", "m", GEOMETRY)
DEPTH_IN_WATER = Formula("z_w = max(y - (H - H_w), 0)", "m", GEOMETRY)
DRY_SOIL_STRESS = Formula("sigma_v = gamma_e * z_e", "kPa", STATICS)
WET_SOIL_STRESS = Formula(
    "sigma_v = gamma_e * max(z_e - z_w, 0) + (gamma_sat - gamma_w) * min(z_e, z_w)",
    "kPa",
    STATICS,
    valid="gamma_sat > gamma_w",
)
SOIL_PRESSURE = Formula("p_e = K_0 * sigma_v", "kPa", _AT_REST)
WATER_PRESSURE = Formula("p_w = gamma_w * z_w", "kPa", STATICS)
SURCHARGE_PRESSURE = Formula("p = piecewise(H - y <= H_e, K_0 * q, 0)", "kPa", _AT_REST)


def backfill_pressure(parts: list[str]) -> Formula:
    return Formula(f"p_b = {' + '.join(parts)}", "kPa", STATICS)
