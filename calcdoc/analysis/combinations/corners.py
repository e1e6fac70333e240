"""Of combinations that are too many to try, those at the corners of each point's force polygons.

Forces add, so the combination that reaches furthest in a direction takes the best choice of each cluster. A side of a
polygon is pushed outwards in that way until nothing lies beyond it. A resistance to N and M, or to N and V, is a convex
region, so the worst combination is at a corner.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from calcdoc.analysis.combinations.choices import Choices, Recipe
from calcdoc.analysis.combinations.combined import Combination, Combined
from calcdoc.analysis.combinations.listed import combination_of
from calcdoc.analysis.force_field import CaseForces, Indices
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import ULTIMATE

_AXIAL, _MOMENT, _SHEAR = range(3)
# Anticlockwise in the plane of N and another force. More compression never lowers a resistance to shear.
_FANS = {_MOMENT: [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0)], _SHEAR: [(0, -1), (1, 0), (0, 1)]}
_NOISE = 1e-9
_QUERIES_AT_A_TIME = 4096
_MOST_POINTS_KEPT = 2000


class Corners:
    def __init__(self, recipes: Sequence[Recipe], choices: Choices, cases: Sequence[CaseForces], forces: Array) -> None:
        self._recipes, self._choices, self._cases, self._forces = recipes, choices, cases, forces
        self.situation = recipes[0].rule.situation
        self.rules = list(dict.fromkeys(each.rule for each in recipes))
        self.count = sum(each.count for each in recipes)
        self.rows = min(4 * len(choices.by_action), self.count - 1)
        self._clusters = list(dict.fromkeys(cluster for each in recipes for cluster in each.clusters))
        self._weights = np.vstack([each.weights for each in self._clusters])
        self._ends = np.cumsum([0, *(len(each.choices) for each in self._clusters)])
        self._holds = np.array([[float(cluster in each.clusters) for cluster in self._clusters] for each in recipes])

    def at(self, points: Indices) -> Combined:
        is_small = self._forces.shape[2] <= _MOST_POINTS_KEPT
        forces, directions = (each[:, :, points] for each in self._everywhere) if is_small else self._corners(points)
        return Combined(forces, lambda row, column: self._combination(directions[:, row, column], points[column]))

    @cached_property
    def _everywhere(self) -> tuple[Array, Array]:
        return self._corners(np.arange(self._forces.shape[2]))

    def _corners(self, points: Indices) -> tuple[Array, Array]:
        """Their forces and the directions that lead to them. A point with fewer corners repeats its first."""
        has_shear = self.situation in ULTIMATE and self._forces[_SHEAR].any()
        found = [each for other in (_MOMENT, _SHEAR)[: 1 + has_shear] for each in self._polygon(points, other)]
        columns, forces, directions = (np.concatenate(each, axis=-1) for each in zip(*found, strict=True))
        order = np.argsort(columns, kind="stable")
        counts = np.bincount(columns)
        rows = np.arange(counts.max())[:, np.newaxis]
        chosen = order[np.cumsum(counts) - counts + rows * (rows < counts)]
        return forces[:, chosen], directions[:, chosen]

    def _polygon(self, points: Indices, other: int) -> list[tuple[Indices, Array, Array]]:
        """Batches of corners: the column of each one's point, its forces and its direction."""
        plane, columns = [_AXIAL, other], np.arange(len(points))

        def furthest(columns: Indices, in_plane: Array) -> tuple[Indices, Array, Array]:
            directions = np.zeros((3, len(columns)))
            directions[plane] = in_plane
            return columns, self._furthest(directions, points[columns]), directions

        found = [furthest(columns, np.array(each)[:, np.newaxis]) for each in _FANS[other]]
        first, second = (np.hstack([each[1][plane] for each in part]) for part in (found[:-1], found[1:]))
        columns = np.tile(columns, len(found) - 1)
        while len(columns):
            outward = np.array([second[1] - first[1], first[0] - second[0]])
            _, forces, directions = furthest(columns, outward)
            noise = _NOISE * (np.abs(first) + np.abs(second)).sum(axis=0) * np.abs(outward).sum(axis=0)
            is_new = (outward * (forces[plane] - first)).sum(axis=0) > noise
            found.append((columns[is_new], forces[:, is_new], directions[:, is_new]))
            corner, columns = forces[plane][:, is_new], np.tile(columns[is_new], 2)
            first, second = np.hstack([first[:, is_new], corner]), np.hstack([corner, second[:, is_new]])
        return found

    def _furthest(self, directions: Array, points: Indices) -> Array:
        forces = np.empty_like(directions)
        for start in range(0, len(points), _QUERIES_AT_A_TIME):
            part = slice(start, start + _QUERIES_AT_A_TIME)
            by_case = self._forces[:, :, points[part]]
            weights = self._weights.T @ self._best(directions[:, part], by_case)[1]
            forces[:, part] = np.einsum("fcq,cq->fq", by_case, weights)
        return forces

    def _best(self, directions: Array, by_case: Array) -> tuple[Indices, Array]:
        """For each direction the recipe that reaches furthest, and 1 for each choice that it takes."""
        gains = self._weights @ np.einsum("fq,fcq->cq", directions, by_case)
        spans = [slice(*each) for each in zip(self._ends, self._ends[1:], strict=False)]
        best = np.array([gains[each].max(axis=0) for each in spans])
        recipe = np.argmax(best.T @ self._holds.T, axis=1)
        taken, is_open = np.empty_like(gains), (self._holds.T > 0)[:, recipe]
        for span, most, undecided in zip(spans, best, is_open, strict=True):
            for choice in range(span.start, span.stop):
                taken[choice] = is_taken = undecided & (gains[choice] == most)
                undecided &= ~is_taken
        return recipe, taken

    def _combination(self, direction: Array, point: int) -> Combination:
        (number,), taken = self._best(direction[:, np.newaxis], self._forces[:, :, [point]])
        recipe = self._recipes[number]
        starts = (self._ends[self._clusters.index(each)] for each in recipe.clusters)
        return combination_of(recipe, [int(np.argmax(taken[each:])) for each in starts], self._choices, self._cases)
