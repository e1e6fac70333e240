"""A hopper whose steepest faces, at the angle beta from the vertical, close the width d of the cell."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import GEOMETRY

HEIGHT = Formula("h_h = d / (2 * tan(beta))", "m", GEOMETRY)
OUTLET_LEVEL = Formula("x_o = d_o / (2 * tan(beta))", "m", GEOMETRY)
