"""Wind and snow have many load cases each, which would multiply the combinations a hundredfold.

So the combinations without them are tried as ever. Of those with them, each point tries the one that reaches furthest
in each of some directions among its forces. That takes the furthest of the other actions, and the furthest of each.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

import numpy as np

from calcdoc.analysis.combinations.choices import Choices, Cluster, Recipe, span_of_sums
from calcdoc.analysis.combinations.combined import Combination, Combinations, Combined, widest
from calcdoc.analysis.combinations.listed import combination_of
from calcdoc.analysis.force_field import ForceField, Indices
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import Rule

_AT_A_TIME = 400_000  # combinations times points times directions
_STEPS = 2**20  # across the range of a force

Clusters = tuple[Cluster, ...]
Combiner = Callable[[Sequence[Recipe]], Combinations]


def apart_from_the_weather(
    recipes: Sequence[Recipe], choices: Choices, field: ForceField, combine: Combiner
) -> Iterator[Combinations]:
    """A load case that bears on the lifting of a floor stays among the other actions."""
    adds = np.array([e.case.action.is_weather and (e.case.is_slight or not field.lift_off) for e in field.cases])
    calm, by_others = list[Recipe](), dict[Clusters, dict[Clusters, Rule]]()
    clusters = {each for recipe in recipes for each in recipe.clusters}
    of_weather = {each for each in clusters if each.weights[:, adds].any() and not each.weights[:, ~adds].any()}
    needed = {each for each in of_weather if each.weights.any(axis=1).all()}
    for recipe in recipes:
        weather = tuple(each for each in recipe.clusters if each in of_weather)
        others = tuple(each for each in recipe.clusters if each not in weather)
        if needed.isdisjoint(weather):
            calm.append(Recipe(recipe.rule, others))
        if weather:  # where all forces add, every cluster is searched on its own, as those of the weather are
            together, apart = (others, weather) if field.lift_off else ((), tuple(recipe.clusters))
            by_others.setdefault(together, {}).setdefault(apart, recipe.rule)
    groups: dict[frozenset[Clusters], dict[Rule, tuple[Clusters, dict[Clusters, Rule]]]] = {}
    for others, rules in by_others.items():  # each under a copy of a rule, by which its combinations are known again
        groups.setdefault(frozenset(rules), {})[replace(next(iter(rules.values())))] = others, rules
    if calm:
        yield combine(calm)
    if groups:
        parts = [
            _Group(
                combine([Recipe(rule, others) for rule, (others, _) in own.items()]),
                {rule: rules for rule, (_, rules) in own.items()},
            )
            for own in groups.values()
        ]
        yield WithWeather(parts, choices, field, sum(e.count for e in recipes) - sum(e.count for e in calm))


@dataclass(frozen=True)
class _Group:
    """Combinations of the other actions that all go with the same weather."""

    others: Combinations
    rules: dict[Rule, dict[Clusters, Rule]]

    @property
    def weathers(self) -> list[Clusters]:
        return list(next(iter(self.rules.values())))


class WithWeather:
    def __init__(self, groups: Sequence[_Group], choices: Choices, field: ForceField, count: int) -> None:
        self._groups, self._choices, self._field = groups, choices, field
        self._options = [(n, weather) for n, group in enumerate(groups) for weather in group.weathers]
        self._clusters = list(dict.fromkeys(each for _, weather in self._options for each in weather))
        every = _directions(len(field.forces))
        self._directions = every[~every[:, ~field.forces.any(axis=(1, 2))].any(axis=1)] if field.forces.any() else every
        self.situation = groups[0].others.situation
        self.rules = list(dict.fromkeys(e for group in groups for own in group.rules.values() for e in own.values()))
        self.rows = len(self._directions)
        self.count = max(count, self.rows + 1)
        shape = self.rows, len(field.points)
        self._is_searched, self._forces = np.zeros(shape[1], dtype=bool), np.empty((len(field.forces), *shape))
        self._chosen = np.empty((2 + max(len(each) for _, each in self._options), *shape), dtype=np.int32)

    @cached_property
    def span(self) -> Array:
        return widest(each.others.span + span_of_sums(each.weathers, self._field.forces) for each in self._groups)

    def at(self, points: Indices) -> Combined:
        most = max(*(each.others.rows for each in self._groups), *(len(each.choices) for each in self._clusters))
        missing, size = np.unique(points[~self._is_searched[points]]), max(_AT_A_TIME // (self.rows * most), 64)
        for own in (missing[start : start + size] for start in range(0, len(missing), size)):
            self._forces[..., own], self._chosen[..., own] = self._search(own)
        self._is_searched[missing] = True
        return Combined(self._forces.take(points, axis=2), lambda row, n: self._combination(row, points[n]))

    def _search(self, points: Indices) -> tuple[Array, Indices]:
        """By direction and point: the forces, and the option with its row and its choices."""
        by_case = self._field.forces[:, :, points]
        parts: dict[object, Array] = {n: each.others.at(points).forces for n, each in enumerate(self._groups)}
        parts |= {each: each.weights @ by_case for each in self._clusters}
        spans = {key: np.ptp(each, axis=1) for key, each in parts.items()}
        ranges = np.max([sum(spans[each] for each in (n, *weather)) for n, weather in self._options], axis=0)
        scales = np.divide(1, ranges, out=np.zeros_like(ranges), where=ranges > 1e-6)
        found = {key: self._furthest(each, scales) for key, each in parts.items()}
        sums = np.array([sum(found[each][0] for each in (n, *weather)) for n, weather in self._options])
        option = np.einsum("ofdp,df,fp->odp", sums, self._directions, scales).round(9).argmax(axis=0)
        chosen = np.zeros((len(self._chosen), *option.shape), dtype=np.intp)
        for number, (n, weather) in enumerate(self._options):
            own = np.array([np.full_like(option, number), *(found[each][1] for each in (n, *weather))])
            chosen[: len(own)] += own * (option == number)
        return np.take_along_axis(sums, option[np.newaxis, np.newaxis], axis=0)[0], chosen

    def _furthest(self, forces: Array, scales: Array) -> tuple[Array, Indices]:
        """In whole numbers, so that no processor's rounding chooses between equals."""
        steps = np.rint((forces - forces[:, :1]) * (_STEPS * scales[:, np.newaxis]))
        rows = (self._directions @ steps.transpose(2, 0, 1).astype(np.float32, order="C")).argmax(axis=2).T
        return np.take_along_axis(forces, rows[np.newaxis], axis=1), rows

    def _combination(self, row: int, point: int) -> Combination:
        option, own_row, *picks = self._chosen[:, row, point].tolist()
        number, weather = self._options[option]
        group, cases = self._groups[number], self._field.cases
        others = group.others.at(np.array([point])).combination(own_row, 0)
        assert others.rule is not None
        recipe = Recipe(group.rules[others.rule][weather], weather)
        added = combination_of(recipe, picks[: len(weather)], self._choices, cases)
        return replace(added, terms=[*others.terms, *added.terms])


@cache
def _directions(count: int) -> Array:
    """Over so many forces, each scaled to its range. They lie closest among N and the moments."""
    bending = [0, 1, 3] if count > 3 else [0, 1]
    found = []
    for sizes in product(range(-2, 3), repeat=count):
        acting = [n for n, each in enumerate(sizes) if each]
        is_coarse = max(map(abs, sizes)) == 1 and (len(acting) < 3 or count <= 3 or set(acting).isdisjoint(bending))
        is_shear = count == 3 and sizes[:2] == (1, 0)
        if (is_coarse or is_shear or set(acting) <= set(bending)) and math.gcd(*sizes) == 1:
            found.append(sizes)
    return np.array(found, dtype=np.float32)
