"""The walls of rectangular cells as a horizontal frame. m, n and v are its forces per unit pressure."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY, STATICS

METHOD = DERIVED

CENTRE_LINE_SPAN = Formula("l = a + s", "m", GEOMETRY)
INNER_SPAN = Formula("l = a", "m", GEOMETRY)

# One closed cell, whose longer span is l_1.
CLOSED_JOINT_MOMENT = Formula("m_j0 = (l_1^3 + l_2^3) / (12 * (l_1 + l_2))", "m²", DERIVED)
CLOSED_SPAN_MOMENT = Formula("m_s0 = l_1^2 / 8 - m_j0", "m²", STATICS)
CLOSED_TENSION = Formula("n_0 = l_1 / 2", "m", STATICS)
TENSION_BETWEEN_FULL_CELLS = Formula("n_0 = l", "m", STATICS)
CLOSED_SHEAR = Formula("v_0 = l_1 / 2", "m", STATICS)

LOAD_ON_CUT = Formula("n_load = k_full * l", "m", STATICS)
TENSION_IN_CUT = Formula("n_cut = sum(n_wall)", "m", STATICS)
