"""Characteristic forces at the points of an element. The verifier cannot tell a solver's from typed ones."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha1
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcdoc.actions.load_cases import LoadCase
from calcdoc.model.element import Element
from calcdoc.model.reinforcement import Direction
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value

if TYPE_CHECKING:
    from calcdoc.analysis.combinations import Combinations

Indices = NDArray[np.intp]

# Loads as a solver knows them, each with its factor.
FactoredLoads = tuple[tuple[float, object], ...]

FORCE_UNITS = {"N": "kN/m", "M": "kNm/m", "V": "kN/m"}


@dataclass(frozen=True, eq=False)
class Points:
    """In the order of their stations, and then along each. A wall's stations are its depths.

    Where parts have sections of their own, each has a station at every depth, and the order is that of the depths.
    """

    station: Indices
    along: Array
    width: Array  # the metres of perimeter, or a floor's angle, that each stands for; 0 where nothing is integrated
    place: Callable[[float], Text]  # of a position along a station
    is_grid: bool = True  # so that forces between neighbours along a station can be interpolated
    walls: str = ""  # of a box, the kind on which they lie: "side", "end" or "dividing"

    @classmethod
    def line(cls, stations: int, place: Text = "", width: float = 0) -> Self:
        return cls.grid(stations, np.zeros(1), np.full(1, width), lambda _: place)

    @classmethod
    def grid(cls, stations: int, lines: Array, widths: Array, place: Callable[[float], Text]) -> Self:
        return cls(np.arange(stations).repeat(len(lines)), np.tile(lines, stations), np.tile(widths, stations), place)

    def __len__(self) -> int:
        return len(self.station)


@dataclass(frozen=True, eq=False)
class CaseForces:
    """N, M and V of one load case by point, in kN/m and kNm/m."""

    case: LoadCase
    forces: Array
    origins: Sequence[Value] = ()  # what they rest on
    values: Mapping[str, Value] = field(default_factory=dict)  # those that a formula or an input gives, for printing
    loads: Sequence[tuple[float, object]] = ()  # that cause them, where the field has `lift_off`
    subscript: str = ""  # in place of the action's symbol
    place: Callable[[int], Text] | None = None  # by point, where it stands for a different place at each
    is_carried: bool = False  # it comes from a load that is typed on the wall, and yields to forces typed here
    is_listed: NDArray[np.bool_] | None = None  # by point; elsewhere a ready-made combination repeats one that is
    # Of one of several fill patterns: all that can govern at some points, each of which it repeats as often.
    every: Callable[[Indices], "CaseForces"] | None = None

    @cached_property
    def digest(self) -> bytes:
        """Of its forces."""
        return sha1(np.ascontiguousarray(self.forces + 0.0).data, usedforsecurity=False).digest()

    def place_among(self, points: Indices) -> Callable[[int], Text] | None:
        """For a field that has these of its points."""
        place = self.place
        return place and (lambda point: place(int(points[point])))


def stacked(N: ArrayLike, M: ArrayLike, V: ArrayLike) -> Array:
    return np.array(np.broadcast_arrays(N, M, V), dtype=float).reshape(len(FORCE_UNITS), -1)


def for_bars(forces: Sequence[Array], shearing: Array, twisting: Array) -> Array:
    """The bars of one direction carry the in-plane shear within N and the twisting within M, with the signs given."""
    N, M, V = forces
    return stacked(N + shearing, M + twisting, V)


@dataclass(frozen=True, eq=False)
class InPlane:
    """A load that shears an element in its plane, as struts and joints meet it. The bars have it within N and M."""

    case: LoadCase  # its variant is that of the bars' cases for which it stands
    greatest: Array  # by point: the least N, and the greatest twisting and in-plane shear
    across: Callable[[Indices], Array]  # N and the resultant of both shears, by these points and by place
    place: Callable[[int], Text]
    origins: Sequence[Value]

    def with_added(self, forces: Array) -> "InPlane":
        """N, M and V by point, of which V may act either way."""
        N, V = forces[0], np.abs(forces[2])

        def across(points: Indices) -> Array:
            return np.asarray(self.across(points) + np.array([N, V])[:, points, np.newaxis])

        return replace(self, greatest=self.greatest + stacked(N, 0, 0), across=across)


@dataclass(frozen=True, eq=False)
class ForceField:
    """The forces that the bars of one direction carry, over a part of an element."""

    direction: Direction
    points: Points
    cases: Sequence[CaseForces]
    part: Text = ""  # such as "long wall"
    support: Text = ""  # where several are tried; the fields of two supports never act together
    is_reversible: bool = False  # M acts with both signs, as in a wall between cells
    shear_meets_either_face: bool = False  # M may change sign just beside the sections that the points stand for
    given: str = "NMV"  # any other force is not known, and not just zero
    # What to add to the forces of these loads, if they lift the structure off a soil that takes no tension.
    lift_off: Callable[[FactoredLoads], Array | None] | None = None
    may_skip: bool = True  # false if each combination with wind or snow must be tried
    in_plane: Sequence[InPlane] = ()
    is_repetitive: bool = False  # most of its points repeat others with smaller forces, and its load cases all add
    units: Mapping[str, str] = field(default_factory=lambda: FORCE_UNITS)

    @cached_property
    def forces(self) -> Array:
        """By force, load case and point."""
        return np.stack([each.forces for each in self.cases], axis=1)

    @cached_property
    def combined(self) -> dict[object, dict[object, list["Combinations"]]]:
        """For `combinations_of` alone. They point back to the field, and must go when it does."""
        return {}

    @cached_property
    def screened(self) -> dict[tuple["ForceField", ...], "ForceField"]:
        """For `screening` alone, likewise: what can govern of this field and those others."""
        return {}

    def with_cases(self, added: Iterable[CaseForces]) -> Self:
        """Their forces are by station, and the same along it."""
        spread = (replace(each, forces=each.forces[:, self.points.station]) for each in added)
        return replace(self, cases=[*self.cases, *spread])

    def at(self, points: Indices) -> Self:
        """Only these of its points."""
        every, lift_off = self.points, self.lift_off
        own = replace(every, station=every.station[points], along=every.along[points], width=every.width[points])
        cases = [
            replace(each, forces=each.forces[:, points], place=each.place_among(points), every=None)
            for each in self.cases
        ]

        def lifted(loads: FactoredLoads) -> Array | None:
            return None if lift_off is None or (added := lift_off(loads)) is None else added[:, points]

        return replace(self, points=replace(own, is_grid=False), cases=cases, lift_off=lift_off and lifted, in_plane=())

    def in_every_pattern(self, points: Indices) -> Self:
        """Each of these points, once for each fill pattern that can govern there."""
        found = {each: every(points) for every, each in {each.every: each for each in self.cases}.items() if every}
        (count,) = {each.forces.shape[1] // len(points) for each in found.values()}
        others = replace(self, cases=[each for each in self.cases if not each.every]).at(points.repeat(count))
        cases = [replace(each, forces=own.forces, place=own.place, every=None) for each, own in found.items()]
        return replace(others, cases=[*others.cases, *cases])

    def between(self, first: Indices, shares: Array) -> Self:
        """At these shares of the way from each of the points `first` to its neighbour along the station."""

        def blend(numbers: Array) -> Array:
            start, end = numbers[..., first, np.newaxis], numbers[..., first + 1, np.newaxis]
            return np.asarray(start + shares * (end - start)).reshape(*numbers.shape[:-1], -1)

        along = blend(self.points.along)
        points = Points(self.points.station[first].repeat(len(shares)), along, 0 * along, self.points.place)
        return replace(self, points=points, cases=[replace(each, forces=blend(each.forces)) for each in self.cases])


@dataclass(frozen=True, eq=False)
class ElementForces:
    element: Element
    fields: Sequence[ForceField]
    stations: Value | None = None  # the axis over which results are listed; a lone section has none
    origins: Sequence[Value] = ()  # the printed results that the forces rest on
    point_names: Sequence[str] = ()  # of a table of forces, each point of which is a station

    @property
    def station_count(self) -> int:
        return len(self.stations.magnitude) if self.stations else len(self.point_names) or 1

    def fields_of(self, direction: Direction) -> list[ForceField]:
        return [each for each in self.fields if each.direction == direction and each.cases]
