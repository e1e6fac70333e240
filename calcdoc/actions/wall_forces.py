"""What the analysis of a silo or tank wall hands to its checks: characteristic forces over depth, by action."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.actions import Action, ActionKind

Direction = Literal["horizontal", "vertical"]


@dataclass(frozen=True, eq=False)
class Effect:
    """Forces that act together, in kN/m and kNm/m, at every point of the depth axis.

    Several effects of one action on one strip are alternatives, such as fill patterns or the places of a patch.
    """

    action: Action
    N: Array
    M: Array
    V: Array
    variant: Text = ""
    origins: Sequence[Value] = ()  # what these forces rest on
    sums: Mapping[str, Value] = field(default_factory=dict)  # those of N, M and V that a formula gives, for printing
    only_with: tuple[ActionKind, ...] = ()  # it can arise only while an action of one of these kinds is present


@dataclass(frozen=True, eq=False)
class WallStrip:
    """One vertical line of the wall, with the forces that its bars of one direction carry."""

    direction: Direction
    place: Text  # such as "corner of the long wall"; empty where the wall is the same all round
    effects: Sequence[Effect]
    is_between_cells: bool = False  # checked for both signs of M
    extent: float = 0  # the metres of perimeter that it stands for, over which its cracks leak
    shear_meets_either_face: bool = False  # M may change sign just beside the sections that its effects stand for


@dataclass(frozen=True, eq=False)
class WallForces:
    depth: Value
    strips: Sequence[WallStrip]
    origins: Sequence[Value]  # the printed results that these forces rest on
