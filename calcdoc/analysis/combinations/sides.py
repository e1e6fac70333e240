"""The sides of a polygon of N with M, where only its corners were tried.

The rules for cracks jump, so the worst may lie between two corners: pure tension between two opposite moments needs
more steel than either. A variable action can take any value up to its own, so these states do arise.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.actions.load_cases import LoadCase
from calcdoc.analysis.combinations.combined import Combination, Combinations, Combined
from calcdoc.analysis.force_field import CaseForces, ForceField, Indices
from calcdoc.sheet.text import phrase
from calcdoc.sheet.units import Array
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import WHOLE, Rule, Situation

_STATES = 24
_ANGLES = np.linspace(0, 2 * np.pi, 17)
_BETWEEN = Action("", "permanent", phrase("states.between_corners"))


@dataclass(frozen=True, eq=False)
class WithSides:
    corners: Combinations
    field: ForceField

    @property
    def situation(self) -> Situation:
        return self.corners.situation

    @property
    def rules(self) -> Sequence[Rule]:
        return self.corners.rules

    @property
    def count(self) -> int:
        return self.corners.count

    @property
    def rows(self) -> int:
        return min(self.corners.rows + _STATES, self.count - 1)

    @property
    def span(self) -> Array:
        return self.corners.span

    def at(self, points: Indices) -> Combined:
        corners = self.corners.at(points)
        first, outline = corners.forces.shape[1], _outline(corners.forces)
        sides = np.concatenate([_without_moment(outline), _evenly_round(outline)], axis=1)

        def combination(row: int, column: int) -> Combination:
            if row < first:
                return corners.combination(row, column)
            forces = np.broadcast_to(sides[:, row - first, column, np.newaxis], (3, len(self.field.points)))
            origins = list(dict.fromkeys(value for each in self.field.cases for value in each.origins))
            return Combination(self.situation, None, [(WHOLE, CaseForces(LoadCase(_BETWEEN), forces, origins))])

        return Combined(np.concatenate([corners.forces, sides], axis=1), combination)


def _scaled(forces: Array) -> Array:
    return np.asarray(forces[:2] / np.maximum(np.ptp(forces[:2], axis=1, keepdims=True), 1e-9))


def _outline(forces: Array) -> Array:
    """The corners that reach furthest in some directions, in their order round the polygon and back to the first."""
    N, M = _scaled(forces)
    rows = np.array([np.argmax(np.cos(each) * N + np.sin(each) * M, axis=0) for each in _ANGLES[:-1]])
    return np.take_along_axis(forces, np.vstack([rows, rows[:1]])[np.newaxis], axis=1)


def _on_sides(outline: Array, side: Indices, share: Array) -> Array:
    start, end = (np.take_along_axis(outline, each[np.newaxis], axis=1) for each in (side, side + 1))
    return np.asarray(start + share * (end - start))


def _without_moment(outline: Array) -> Array:
    """The greatest tension at which a side crosses M = 0, or else a corner."""
    N, M = outline[:2]
    crosses = M[:-1] * M[1:] < 0
    shares = np.divide(M[:-1], M[:-1] - M[1:], out=np.zeros_like(M[1:]), where=crosses)
    side = np.argmax(np.where(crosses, N[:-1] + shares * np.diff(N, axis=0), -np.inf), axis=0, keepdims=True)
    return _on_sides(outline, side, np.take_along_axis(shares, side, axis=0))


def _evenly_round(outline: Array) -> Array:
    lengths = np.hypot(*np.diff(_scaled(outline), axis=1))
    ends = np.cumsum(lengths, axis=0)
    wanted = (np.arange(_STATES - 1)[:, np.newaxis] + 0.5) / (_STATES - 1) * ends[-1]
    side = (ends[:-1, np.newaxis] < wanted).sum(axis=0)
    length, end = (np.take_along_axis(each, side, axis=0) for each in (lengths, ends))
    return _on_sides(outline, side, 1 - (end - wanted) / np.maximum(length, 1e-300))
