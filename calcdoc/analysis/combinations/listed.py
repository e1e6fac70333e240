"""Combinations that are all tried: every one of the rules, or those that the engineer brings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from weakref import WeakValueDictionary

import numpy as np

from calcdoc.analysis.combinations.choices import Choices, Recipe, span_of_sums
from calcdoc.analysis.combinations.combined import Combination, Combined, span_of
from calcdoc.analysis.force_field import CaseForces, FactoredLoads, Indices
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import WHOLE, Rule, Situation


def combination_of(recipe: Recipe, chosen: Sequence[int], choices: Choices, cases: Sequence[CaseForces]) -> Combination:
    terms = [term for cluster, n in zip(recipe.clusters, chosen, strict=True) for term in cluster.choices[n]]
    order = {index: place for place, indices in enumerate(choices.by_action.values()) for index in indices}
    terms.sort(key=lambda term: order[term[1]])
    felt = [(factor, cases[index]) for factor, index in terms if choices.is_felt(index)]
    return Combination(recipe.rule.situation, recipe.rule, felt)


class _Factors:
    """Of equal combinations the first is kept, and preferably one whose leading action is present."""

    def __init__(self, recipes: Sequence[Recipe], choices: Choices, case_count: int) -> None:
        parts, is_led = [], []
        for recipe in recipes:
            weights = np.zeros((1, case_count))
            for cluster in recipe.clusters:
                weights = (weights[:, np.newaxis] + cluster.weights).reshape(-1, case_count)
            parts.append(weights)
            leading = choices.by_action[recipe.rule.leading] if recipe.rule.leading else []
            is_led.append(weights[:, leading].any(axis=1))
        weights, preferred = np.vstack(parts), np.argsort(~np.concatenate(is_led), kind="stable")
        distinct = {
            row.tobytes(): n for row, n in zip(weights.round(12)[preferred[::-1]] + 0, preferred[::-1], strict=True)
        }
        kept, starts = np.sort(list(distinct.values())), np.cumsum([0, *map(len, parts)])
        self.weights, self.recipe_of = weights[kept], np.searchsorted(starts, kept, side="right") - 1
        self.acting = np.flatnonzero(self.weights.any(axis=0))  # most load cases belong to other situations
        self.of_the_acting = np.ascontiguousarray(self.weights[:, self.acting])
        self.loads: dict[object, dict[FactoredLoads, list[int]]] = {}  # with their rows, by those of the load cases
        self.number_in_recipe = kept - starts[self.recipe_of]


# Fields that share their clusters, as those of one element on each bed do, share these too.
_FACTORS: WeakValueDictionary[object, _Factors] = WeakValueDictionary()


class Enumerated:
    """All that differ."""

    def __init__(self, recipes: Sequence[Recipe], choices: Choices, cases: Sequence[CaseForces], forces: Array) -> None:
        self._recipes, self._choices, self._cases, self._forces = recipes, choices, cases, forces
        self.situation = recipes[0].rule.situation
        key = len(cases), *((each.rule.leading, *each.clusters) for each in recipes)
        self._factors = _FACTORS[key] = _FACTORS.get(key) or _Factors(recipes, choices, len(cases))
        self.weights = self._factors.weights
        self.rules = list(dict.fromkeys(recipes[n].rule for n in np.unique(self._factors.recipe_of)))
        self.count = self.rows = len(self.weights)

    @cached_property
    def span(self) -> Array:
        return span_of_sums((each.clusters for each in self._recipes), self._forces)

    def at(self, points: Indices) -> Combined:
        by_case = self._forces.take(points, axis=2).take(self._factors.acting, axis=1)
        return Combined(self._factors.of_the_acting @ by_case, lambda row, _: self._combination(row))

    def _combination(self, row: int) -> Combination:
        recipe, number = self._recipes[self._factors.recipe_of[row]], self._factors.number_in_recipe[row]
        return combination_of(recipe, recipe.choices_of(number), self._choices, self._cases)


class Summed:
    """Too many to keep the factors of each. Their forces are summed cluster by cluster, and equal ones repeat."""

    def __init__(self, recipes: Sequence[Recipe], choices: Choices, cases: Sequence[CaseForces], forces: Array) -> None:
        self._recipes, self._choices, self._cases, self._forces = recipes, choices, cases, forces
        self.situation, self.rules = recipes[0].rule.situation, list(dict.fromkeys(each.rule for each in recipes))
        self._starts = np.cumsum([0, *(each.count for each in recipes)])
        self.count = self.rows = int(self._starts[-1])

    @cached_property
    def span(self) -> Array:
        return span_of_sums((each.clusters for each in self._recipes), self._forces)

    def at(self, points: Indices) -> Combined:
        by_case, parts = self._forces.take(points, axis=2), []
        for recipe in self._recipes:
            sums = np.zeros_like(by_case[:, :1])
            for cluster in recipe.clusters:
                sums = sums[:, :, np.newaxis] + (cluster.weights @ by_case)[:, np.newaxis]
                sums = sums.reshape(len(by_case), -1, len(points))
            parts.append(sums)
        return Combined(np.concatenate(parts, axis=1), lambda row, _: self._combination(row))

    def _combination(self, row: int) -> Combination:
        number = int(np.searchsorted(self._starts, row, side="right")) - 1
        recipe = self._recipes[number]
        return combination_of(recipe, recipe.choices_of(row - self._starts[number]), self._choices, self._cases)


@dataclass(frozen=True, eq=False)
class ReadyMade:
    situation: Situation
    cases: Sequence[CaseForces]
    rules: Sequence[Rule] = ()

    @property
    def count(self) -> int:
        return len(self.cases)

    @property
    def rows(self) -> int:
        return self.count

    @property
    def span(self) -> Array:
        return span_of(np.stack([each.forces for each in self.cases], axis=1))

    def at(self, points: Indices) -> Combined:
        forces = np.stack([each.forces[:, points] for each in self.cases], axis=1)
        return Combined(forces, lambda row, column: self._combination(row, points[column]))

    def _combination(self, row: int, point: int) -> Combination:
        own = next(
            each for each in chain([self.cases[row]], self.cases) if each.is_listed is None or each.is_listed[point]
        )
        return Combination(self.situation, None, [(WHOLE, own)])
