"""What the crack chapter of a wall needs beyond its forces, and what it hands to the calculation of leakage."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.wall_forces import WallForces, WallStrip
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value


class SpareLine(WallStrip):
    """A line of a flat wall that holds no greatest force. Its cracks may govern all the same, by going through."""


@dataclass(frozen=True, eq=False)
class TankForces(WallForces):
    spare_lines: Sequence[WallStrip]


@dataclass(frozen=True, eq=False)
class StripCracks:
    """At every point of the depth axis, with the tank full, in the quasi-permanent combination that opens it most.

    Horizontal bars cross vertical cracks. Lengths are in mm. The widths assume that the section has cracked.
    """

    strip: WallStrip
    is_cracked: NDArray[np.bool_]  # some characteristic combination exceeds the tensile strength
    capacity_used: Array  # the share of that strength which the loads use, without imposed deformations
    is_through: NDArray[np.bool_]  # less than x_min stays compressed in all quasi-permanent combinations
    inner_width: Array  # 0 where the face is closed
    outer_width: Array
    spacing: Array  # s_r,max of the face with the wider cracks; 0 where both are closed


@dataclass(frozen=True, eq=False)
class WallCracks:
    depth: Value
    strips: Sequence[StripCracks]
    is_complete: bool  # false if widths are missing or do not hold: bars are lacking where needed, or yield
    origins: Sequence[Value]  # the printed results that these rest on
    moves_too_much: bool = False  # the range of strain in service keeps cracks from healing
