"""The geometry of a layer of bars."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import GEOMETRY

BAR_AREA = Formula("A_s = pi * phi^2 / (4 * s_b)", "mm²/m", GEOMETRY)
LAYER_MASS = Formula("m_s = 7850 [kg/m³] * A_s * l_m * h_z", "kg", GEOMETRY)  # over a height h_z of a wall
AXIS_DISTANCE = Formula("a_s = c + phi / 2", "mm", GEOMETRY)
