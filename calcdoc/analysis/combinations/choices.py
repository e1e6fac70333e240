"""A rule of combination, as independent choices: one for each cluster of actions that constrain each other."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product
from weakref import WeakKeyDictionary

import numpy as np

from calcdoc.actions.load_cases import CONTENTS, LoadCase
from calcdoc.analysis.combinations.combined import span_of, widest
from calcdoc.analysis.force_field import CaseForces
from calcdoc.model.design import Design
from calcdoc.sheet.units import Array
from calcdoc.standards.actions import Action, ActionKind
from calcdoc.standards.combination_rules import Factor, Rule, exclude_each_other

MOST_CHOICES = 200_000  # within one cluster

Term = tuple[Factor, int]  # on the load case of this index


@dataclass(frozen=True, eq=False)
class Cluster:
    choices: Sequence[tuple[Term, ...]]
    weights: Array  # by choice and load case


@dataclass(frozen=True, eq=False)
class Recipe:
    """Any one choice from each cluster makes a combination of the rule."""

    rule: Rule
    clusters: Sequence[Cluster]

    @property
    def count(self) -> int:
        return math.prod(len(each.choices) for each in self.clusters)

    def choices_of(self, number: int) -> list[int]:
        """Of one of its combinations, in whose order the last cluster changes fastest."""
        sizes = [len(each.choices) for each in self.clusters]
        return list(map(int, np.unravel_index(number, sizes))) if sizes else []


def span_of_sums(sums: Iterable[Sequence[Cluster]], forces: Array) -> Array:
    """The least and the greatest forces of any one choice from each cluster, in any of these sums."""
    own = cache(lambda cluster: span_of(cluster.weights @ forces))
    return widest(sum(map(own, each), np.zeros((2, *forces[:, 0].shape))) for each in sums)


# The fields of one structure mostly have the same load cases, and so the same clusters.
_CLUSTERS: WeakKeyDictionary[Design, dict[object, dict[object, Cluster]]] = WeakKeyDictionary()


class Choices:
    """`cases` may differ from those of `field` in their actions. `present` is a kind that must act."""

    def __init__(
        self, cases: Mapping[int, LoadCase], field: Sequence[CaseForces], design: Design, present: ActionKind | None
    ) -> None:
        self._cases, self._design, self._present = cases, design, present
        self.by_action: dict[Action, list[int]] = {}
        for index, case in cases.items():
            self.by_action.setdefault(case.action, []).append(index)
        # An action with no force here, such as the weight on the hoops, would only repeat combinations.
        self._is_felt = np.zeros(len(field), dtype=bool)
        for indices in self.by_action.values():
            self._is_felt[indices] = any(field[index].forces.any() or field[index].loads for index in indices)
        traits = {n: (e.action, e.needs, e.excludes, e.scenario, e.assumption, e.pattern) for n, e in cases.items()}
        alike = tuple(traits.items()), self._is_felt.tobytes(), present
        self._clusters = _CLUSTERS.setdefault(design, {}).setdefault(alike, {})
        first: dict[object, int] = {}
        self._first_alike = {index: first.setdefault(each, index) for index, each in traits.items()}
        self._possible: dict[tuple[int, ...], bool] = {}
        self._links: list[tuple[Action, Action]] | None = None

    def is_felt(self, case: int) -> bool:
        return bool(self._is_felt[case])

    def recipes(self, rule: Rule) -> Iterator[Recipe]:
        """One for each way of settling the rule's "or"."""
        actions = [each for each in self.by_action if each in rule.options]
        offered = [[kind for kind in kinds if any(each.kind == kind for each in actions)] for kinds in rule.one_of]
        for chosen in product(*filter(None, offered)):
            passed_over = {kind for kinds in offered for kind in kinds} - set(chosen)
            acting = [each for each in actions if each.kind not in passed_over]
            if self._present is None or any(each.kind == self._present for each in acting):
                recipe = Recipe(rule, [self._cluster(each, rule) for each in self._grouped(acting, rule)])
                yield from [recipe] if recipe.count else []

    def _grouped(self, actions: Sequence[Action], rule: Rule) -> list[list[Action]]:
        if self._links is None:  # the same under every rule, whose "or" is settled by now
            plain = replace(rule, one_of=())
            self._links = [pair for pair in combinations(self.by_action, 2) if self._are_linked(*pair, plain)]
        group = {action: number for number, action in enumerate(actions)}
        for one, other in (pair for pair in self._links if pair[0] in group and pair[1] in group):
            group = {action: group[one] if own == group[other] else own for action, own in group.items()}
        grouped: dict[int, list[Action]] = {}
        for action, own in group.items():
            grouped.setdefault(own, []).append(action)
        return list(grouped.values())

    def _are_linked(self, one: Action, other: Action, rule: Rule) -> bool:
        return (
            exclude_each_other(one, other, rule)
            or one.kind == other.kind == self._present
            or self._depends(one, other)
            or self._depends(other, one)
        )

    def _depends(self, action: Action, on: Action) -> bool:
        own, others = ([self._cases[index] for index in self.by_action[each]] for each in (action, on))
        return action.needs == on.name or any(
            any(on.kind in kinds for kinds in (case.excludes, *case.needs))
            or (case.scenario and any(each.scenario for each in others))
            or (case.assumption and any(each.assumption for each in others))
            for case in own
        )

    def _cluster(self, actions: Sequence[Action], rule: Rule) -> Cluster:
        key = tuple((action, rule.options[action]) for action in actions)
        if key not in self._clusters:
            distinct: dict[bytes, tuple[tuple[Term, ...], Array]] = {}
            for choice in filter(self._is_possible, self._joint_choices(actions, rule)):
                if self._present in {each.kind for each in actions} - {self._cases[n].action.kind for _, n in choice}:
                    continue
                weights = np.zeros(len(self._is_felt))
                for factor, index in choice:
                    weights[index] = factor.value(self._design.numbers) if self._is_felt[index] else 0
                distinct.setdefault(weights.round(12).tobytes(), (choice, weights))
            found = list(distinct.values())
            self._clusters[key] = Cluster([each for each, _ in found], np.array([each for _, each in found]))
        return self._clusters[key]

    def _joint_choices(self, actions: Sequence[Action], rule: Rule) -> list[tuple[Term, ...]]:
        choices: list[tuple[Term, ...]] = [()]
        for action in actions:
            rivals = {n for each in actions if exclude_each_other(action, each, rule) for n in self.by_action[each]}
            options: list[tuple[Term, ...]] = []
            for factor in rule.options[action]:
                is_present = factor.value(self._design.numbers)
                options += [((factor, index),) for index in self.by_action[action]] if is_present else [()]
            options = list(dict.fromkeys(options))
            alone = [each for each in options if not each]
            choices = [
                chosen + option
                for chosen in choices
                for option in (options if rivals.isdisjoint(index for _, index in chosen) else alone)
            ]
            if len(choices) > MOST_CHOICES:
                raise self._design.too_many(f"{len(actions)} actions depend on each other in over {MOST_CHOICES} ways")
        return choices

    def _is_possible(self, choice: tuple[Term, ...]) -> bool:
        indices = tuple([self._first_alike[index] for _, index in choice])
        if indices not in self._possible:
            self._possible[indices] = self._can_act_together([self._cases[index] for index in indices])
        return self._possible[indices]

    def _can_act_together(self, cases: Sequence[LoadCase]) -> bool:
        kinds = {case.action.kind for case in cases}
        lacking = {each.name for each in self.by_action} - {case.action.name for case in cases}
        rivals = {case.scenario for case in cases}, {case.assumption for case in cases}
        if len({case.pattern for case in cases if case.pattern or case.action.kind in CONTENTS}) > 1:
            return False
        return all(len(each - {""}) <= 1 for each in rivals) and all(
            case.action.needs not in lacking
            and kinds.isdisjoint(case.excludes)
            and all(map(kinds.intersection, case.needs))
            for case in cases
        )
