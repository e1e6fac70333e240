"""One combination, and the forces of many."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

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


class Rows(Protocol):
    """Some combinations in one situation, or what stands in for them."""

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


class Combinations(Rows, Protocol):
    """All those of one force field in one situation."""

    @property
    def span(self) -> Array:
        """By force and point: what none falls below, and what none exceeds."""


def span_of(forces: Array) -> Array:
    """Of forces by force, row and point."""
    return np.array([forces.min(axis=1), forces.max(axis=1)])


def widest(spans: Iterable[Array]) -> Array:
    least, greatest = np.swapaxes(list(spans), 0, 1)
    return np.array([least.min(axis=0), greatest.max(axis=0)])
