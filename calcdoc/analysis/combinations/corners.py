"""Of combinations that are too many to try, those at the corners of each point's force polygons.

Forces add, so the combination that reaches furthest in a direction takes the best choice of each cluster. A side of a
polygon is pushed outwards in that way until nothing lies beyond it. A resistance to N and M, or to N and V, is a convex
region, so the worst combination is at a corner.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from calcdoc.analysis.combinations.choices import Choices, Cluster, Recipe, span_of_sums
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
MOST_POINTS_KEPT = 2000
_MOST_STEPS = 40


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

    @cached_property
    def span(self) -> Array:
        return span_of_sums((each.clusters for each in self._recipes), self._forces)

    def at(self, points: Indices) -> Combined:
        is_small = self._forces.shape[2] <= MOST_POINTS_KEPT
        forces, directions = (
            (each.take(points, axis=2) for each in self._everywhere) if is_small else self._corners(points)
        )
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
            by_case = self._forces.take(points[part], axis=2)
            weights = self._weights.T @ self._best(directions[:, part], by_case)[1]
            forces[:, part] = np.einsum("fcq,cq->fq", by_case, weights)
        return forces

    def _best(self, directions: Array, by_case: Array) -> tuple[Indices, Array]:
        """For each direction the recipe that reaches furthest, and 1 for each choice that it takes."""
        gains = self._weights @ np.einsum("fq,fcq->cq", directions, by_case)
        spans = [slice(*each) for each in pairwise(self._ends)]
        best = np.array([gains[each].max(axis=0) for each in spans])
        recipe = np.argmax(best.T @ self._holds.T, axis=1)
        taken, is_open = np.empty_like(gains), (self._holds.T > 0)[:, recipe]
        for span, most, undecided in zip(spans, best, is_open, strict=True):
            for choice in range(span.start, span.stop):
                taken[choice] = is_taken = undecided & (gains[choice] == most)
                undecided &= ~is_taken
        return recipe, taken

    def _chosen(self, directions: Array, points: Indices) -> Iterator[tuple[int, tuple[int, ...]]]:
        """For each direction, the recipe and its choices."""
        numbers, taken = self._best(directions, self._forces[:, :, points])
        by_cluster = {
            each: taken[start:end].argmax(axis=0).tolist()
            for each, (start, end) in zip(self._clusters, pairwise(self._ends), strict=True)
        }
        for column, number in enumerate(numbers.tolist()):
            yield number, tuple(by_cluster[each][column] for each in self._recipes[number].clusters)

    def _combination(self, direction: Array, point: int) -> Combination:
        ((number, chosen),) = self._chosen(direction[:, np.newaxis], np.array([point]))
        return combination_of(self._recipes[number], chosen, self._choices, self._cases)

    def anywhere(self) -> list[tuple[int, tuple[int, ...]]]:
        """The recipe and the choices of each combination that is a corner at some point."""
        directions = self._everywhere[1]
        points = np.broadcast_to(np.arange(directions.shape[2]), directions.shape[1:])
        return sorted(set(self._chosen(directions.reshape(3, -1), points.ravel())))


def thinned(recipes: Sequence[Recipe], choices: Choices, cases: Sequence[CaseForces], forces: Array) -> list[Recipe]:
    """Recipes that hold all the corners, for a field whose points are many but whose typed forces change in few steps.

    A corner of a sum is a sum of corners. So the clusters of such forces are settled once for each step, to their own
    corners, and the other clusters keep all their choices.
    """
    changes = (np.diff(forces) != 0).any(axis=0)
    varies = changes.sum(axis=1) > _MOST_STEPS
    steps = forces[:, :, np.flatnonzero([True, *changes[~varies].any(axis=0)])]
    alike: dict[tuple[bytes, ...], list[tuple[Recipe, list[Cluster]]]] = {}
    for recipe in recipes:
        varying = [each for each in recipe.clusters if each.weights[:, varies].any()]
        stepped = Recipe(recipe.rule, [each for each in recipe.clusters if each not in varying])
        alike.setdefault(tuple(each.weights.tobytes() for each in varying), []).append((stepped, varying))
    found = []
    for group in alike.values():
        has_steps = any(stepped.clusters for stepped, _ in group)
        corners = (
            Corners([stepped for stepped, _ in group], choices, cases, steps).anywhere() if has_steps else [(0, ())]
        )
        for number, chosen in corners:
            stepped, varying = group[number]
            picks = list(zip(stepped.clusters, chosen, strict=True))
            terms = tuple(term for cluster, n in picks for term in cluster.choices[n])
            weights = sum((cluster.weights[n] for cluster, n in picks), np.zeros(len(cases)))
            found.append(Recipe(stepped.rule, [Cluster([terms], weights[np.newaxis]), *varying]))
    return found
