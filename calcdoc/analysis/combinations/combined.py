"""One combination, and the forces of many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from calcdoc.analysis.force_field import CaseForces, Indices
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import Factor, Rule, Situation


@dataclass(frozen=True, eq=False)
class Combination:
    situation: Situation
    rule: Rule | None  # None for one that the engineer brings, which is its only term
    terms: Sequence[tuple[Factor, CaseForces]]


@dataclass(frozen=True, eq=False)
class Combined:
    forces: Array  # by force, row and point; the caller may change it
    combination: Callable[[int, int], Combination]  # of a row, at the point in this column


class Combinations(Protocol):
    """Those of one force field in one situation."""

    @property
    def situation(self) -> Situation: ...

    @property
    def rules(self) -> Sequence[Rule]: ...

    @property
    def count(self) -> int: ...

    @property
    def rows(self) -> int:
        """About how many are tried at a point. If fewer than `count`, they are the corners of its force polygons."""

    def at(self, points: Indices) -> Combined: ...
