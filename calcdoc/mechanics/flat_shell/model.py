"""What the solver is given: panels, the ties and supports at their nodes, columns, and loads."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calcdoc.sheet.units import Array

X, Y, Z, ABOUT_X, ABOUT_Y, ABOUT_Z = ALL = tuple(range(6))
TRANSLATIONS = X, Y, Z

Field = Callable[[Array, Array, Array], Array | float]  # of x, y and z on the mid-surface


@dataclass(frozen=True, eq=False)
class Panel:
    """A flat grid of nodes, by i and j. Panels are joined rigidly wherever their nodes coincide.

    Its own x runs along i, and its normal is that of i and then j. Only a level panel can lie on the bed.
    """

    points: Array
    thickness: Array  # by node
    modulus: float
    poisson: float
    is_on_the_bed: bool = False
    stiffening: Array | float = 1  # in bending, by element. It is above 1 where another part is cast against it
    thickening: Array | float = 0  # by element, where the thickness steps

    @cached_property
    def axes(self) -> Array:
        """Its own x, y and normal, as rows."""
        along, across = self.points[-1, 0] - self.points[0, 0], self.points[0, -1] - self.points[0, 0]
        normal = np.cross(along, across)
        axes = np.array([along, np.cross(normal, along), normal])
        return np.asarray(axes / np.linalg.norm(axes, axis=1, keepdims=True))


@dataclass(frozen=True, eq=False)
class Nodes:
    """Some of a panel's, as an index into its grid."""

    panel: str
    i: NDArray[np.intp] | int | slice
    j: NDArray[np.intp] | int | slice


@dataclass(frozen=True)
class Tie:
    """Each follower moves with its leader, on a rigid arm, in these freedoms. No leader follows another."""

    leaders: Nodes
    followers: Nodes
    freedoms: Sequence[int] = ALL


@dataclass(frozen=True)
class Support:
    nodes: Nodes
    freedoms: Sequence[int]


@dataclass(frozen=True, eq=False)
class CastHead:
    """The top `length` of a column, which is rigid, and grips the nodes at its head and those within it on springs.

    They have this `stiffness` per length. Each node within it stands for the length given.
    """

    length: float
    stiffness: float
    within: Sequence[tuple[Nodes, Array]]


@dataclass(frozen=True, eq=False)
class Post:
    """An upright column between the levels `ends`, head first. It bears linearly on the nodes at each end.

    Without a `foot` it is fixed there, or stands on a square `pad` of this side and thickness, on the bed.
    """

    place: tuple[float, float]
    head: Sequence[Nodes]
    foot: Sequence[Nodes]
    ends: tuple[float, float]
    axial_stiffness: float
    bending_stiffness: tuple[float, float]  # against swaying along x, and along y
    volume: float = 0
    pad: tuple[float, float] | None = None
    cast: CastHead | None = None


@dataclass(frozen=True, eq=False)
class Structure:
    """With a `mirror` it is the half that lies before that y. What lies in that plane is given whole.

    Springs too weak to strain it hold the `slack` nodes sideways, and so spread a push evenly over them.
    """

    panels: Mapping[str, Panel]
    ties: Sequence[Tie] = ()
    supports: Sequence[Support] = ()
    posts: Sequence[Post] = ()
    slack: Sequence[Nodes] = ()
    mirror: float = np.inf


@dataclass(frozen=True, eq=False)
class Loads:
    """By panel, and per area. An imposed strain or curvature enters as the force or moment that holds it, both ways.

    A panel in the mirror has only this half's share. The posts there are given whole.
    """

    pressure: Mapping[str, Field] = field(default_factory=dict)  # along the normal
    weight: Mapping[str, Field] = field(default_factory=dict)
    held_force: Mapping[str, Field] = field(default_factory=dict)
    held_moment: Mapping[str, Field] = field(default_factory=dict)
    on_nodes: Sequence[tuple[Nodes, Array | float]] = ()  # downwards
    in_posts: tuple[float, float, float] = (0, 0, 0)  # per volume. Weight acts at the foot, and a push half at each end
    pushes: Sequence[tuple[str, Array, Field]] = ()  # each in its own direction, which a moment may follow
    ground: Field | None = None  # how far the ground sinks under a bed that takes tension
