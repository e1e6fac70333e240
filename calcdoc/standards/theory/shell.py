"""The bending theory of thin cylindrical shells: its constants, and its closed forms for a long wall."""

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import GEOMETRY, STATICS, Publication

PLATES_AND_SHELLS = Publication(
    "Timoshenko",
    "S. Timoshenko and S. Woinowsky-Krieger, Theory of Plates and Shells, 2nd edition. McGraw-Hill, 1959.",
)
THEORY = PLATES_AND_SHELLS.whole().unconfirmed()

MID_RADIUS = Formula("R = (D + s) / 2", "m", GEOMETRY)
DECAY = Formula("beta = (3 * (1 - nu^2))^(1/4) / sqrt(R * s)", "1/m", THEORY)

# A wall under liquid to the level H_L, so tall that its two edges do not feel each other.
SLENDERNESS = Formula("k_L = beta * H_L", "", THEORY)
LONG_WALL = {
    "fixed": (
        Formula("M_base = -gamma_L * H_L / (2 * beta^2) * (1 - 1 / (beta * H_L))", "kNm/m", THEORY),
        Formula("V_base = gamma_L * (2 * beta * H_L - 1) / (2 * beta^2)", "kN/m", THEORY),
    ),
    "pinned": (Formula("V_base = gamma_L * H_L / (2 * beta)", "kN/m", THEORY),),
    "sliding": (Formula("N_base = gamma_L * H_L * R", "kN/m", THEORY),),
}
HELD_BY_A_CYLINDER = Formula("P_R = F_theta / R + V_base + V_top", "kN/m", STATICS)
