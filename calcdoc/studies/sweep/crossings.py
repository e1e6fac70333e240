"""The values of the first input at which the checks just pass."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from calcdoc.sheet.errors import InputError
from calcdoc.studies.sweep.points import Point, Sweep
from calcdoc.studies.sweep.variables import Setting, decimals_of

_FIGURES = 4


@dataclass(frozen=True)
class Crossing:
    """Two neighbours in the last printed digit. Both were calculated, and only the first passes."""

    passing: Point
    beyond: Point


@dataclass(frozen=True)
class Scan:
    """The points along the first input at one setting of the others."""

    points: Sequence[Point]
    crossings: Sequence[Crossing]

    @property
    def limits(self) -> list[Point]:
        """A point beside a refusal is no limit of the checks."""
        return [each.passing for each in self.crossings if each.beyond.status == "fail"]

    @property
    def limit(self) -> Point | None:
        return self.limits[0] if len(self.limits) == 1 else None


def require_solvable(sweep: Sweep) -> None:
    first = sweep.variables[0]
    if first.unit is None or len(first.settings) < 2:
        raise InputError.at(first.place, "to solve for it, the first input must take two or more quantities")
    if not sweep.checks:
        raise InputError.at(first.place, "to solve for it, name the checks that are to pass")


def along_first_input(sweep: Sweep, points: Sequence[Point]) -> list[list[Point]]:
    """One rising run of points for each setting of the other inputs."""
    length = len(sweep.variables[0].settings)
    return [sorted(points[start : start + length], key=position) for start in range(0, len(points), length)]


def solve(sweep: Sweep, points: Sequence[Point]) -> list[Scan]:
    return [
        Scan(run, [_narrowed(sweep, a, b) for a, b in pairwise(run) if (a.status == "pass") != (b.status == "pass")])
        for run in along_first_input(sweep, points)
    ]


def position(point: Point) -> Decimal:
    return point.settings[0].number or Decimal(0)


def _narrowed(sweep: Sweep, low: Point, high: Point) -> Crossing:
    """Bisects over the printable values themselves, so that no rounding can carry the answer to the failing side."""
    unit = sweep.variables[0].unit
    assert unit is not None
    passing, beyond = (low, high) if low.status == "pass" else (high, low)
    ends = position(low), position(high)
    last_digit = Decimal(1).scaleb(-max(0, _FIGURES - 1 - max(map(abs, ends)).adjusted(), *map(decimals_of, ends)))
    while abs(position(passing) - position(beyond)) > last_digit:
        middle = ((position(passing) + position(beyond)) / 2).quantize(last_digit)
        point = sweep.at((Setting.of(middle, unit), *low.settings[1:]))
        passing, beyond = (point, beyond) if point.status == "pass" else (passing, point)
    return Crossing(passing, beyond)
