"""Effects and combinations become states: N, M and V that act together, at every point at once."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.wall_forces import Effect
from calcdoc.model.design import Design
from calcdoc.sheet import digits
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array
from calcdoc.standards.actions import Action, ActionKind
from calcdoc.standards.editions import Combination, Factor, Rule, Situation

FORCE_UNITS = {"N": "kN/m", "M": "kNm/m", "V": "kN/m"}
MOST_STATES = 200_000
MOST_STATES_AT_POINTS = 60_000_000  # 0.5 GB for each of the three forces


@dataclass(frozen=True, eq=False)
class State:
    """One combination, with one alternative of each action that is present."""

    combination: Combination
    effects: Sequence[Effect]

    @property
    def terms(self) -> Iterator[tuple[Factor, Effect]]:
        return ((self.combination.factors[effect.action], effect) for effect in self.effects)


@dataclass(frozen=True, eq=False)
class States:
    """`N`, `M` and `V` have a row for each state and a column for each point, in kN/m and kNm/m."""

    each: Sequence[State]
    point_count: int
    design: Design

    def __len__(self) -> int:
        return len(self.each)

    @cached_property
    def N(self) -> Array:
        return self.summed("N")

    @cached_property
    def M(self) -> Array:
        return self.summed("M")

    @cached_property
    def V(self) -> Array:
        return self.summed("V")

    @cached_property
    def situations(self) -> list[Situation]:
        return [state.combination.rule.situation for state in self.each]

    def has_action(self, *kinds: ActionKind) -> NDArray[np.bool_]:
        return np.array([any(each.action.kind in kinds for each in state.effects) for state in self.each], dtype=bool)

    def label(self, state: int) -> Text:
        """The rule and its factors, as in "EN 1990 (6.10): 1.35 G + 1.50 W"."""
        chosen = self.each[state]
        if chosen.combination.rule.is_ready_made:
            return name_of(chosen.effects[0])
        parts: list[Text] = []
        for factor, effect in chosen.terms:
            sign = (" − " if parts else "−") if factor.sign < 0 else (" + " if parts else "")
            parts += [sign, factor_text(abs(factor.value(self.design.numbers))), "\u00a0", name_of(effect)]
        terms = tuple(parts) or phrase("states.unloaded")
        return phrase("states.label", rule=rule_text(chosen.combination.rule), terms=terms)

    def summed(self, force: str) -> Array:
        total = np.zeros((len(self), self.point_count))
        effects = {each for state in self.each for each in state.effects}
        acting = {each for each in effects if np.any(getattr(each, force))}
        for row, terms in zip(total, self._weighted, strict=True):
            for number, effect in terms:
                if effect in acting:
                    row += number * getattr(effect, force)
        return total

    @cached_property
    def _weighted(self) -> list[list[tuple[float, Effect]]]:
        """The terms of each state. Many states share a combination, whose factors are multiplied out once."""
        numbers = {
            combination: {action: each.value(self.design.numbers) for action, each in combination.factors.items()}
            for combination in {state.combination for state in self.each}
        }
        return [[(numbers[state.combination][each.action], each) for each in state.effects] for state in self.each]


def states_of(effects: Iterable[Effect], design: Design, *situations: Situation) -> States:
    """Every combination with every choice among the alternatives of its actions, leaving out what repeats."""
    alternatives = alternatives_of(effects)
    combinations = [each for situation in situations for each in design.combinations(list(alternatives), situation)]
    return states_from(combinations, alternatives, design)


def alternatives_of(effects: Iterable[Effect]) -> dict[Action, list[Effect]]:
    distinct: dict[Action, dict[tuple[bytes, ...], Effect]] = {}
    for effect in effects:
        forces = tuple((np.asarray(getattr(effect, force)) + 0.0).tobytes() for force in FORCE_UNITS)
        distinct.setdefault(effect.action, {}).setdefault(forces, effect)
    return {action: list(each.values()) for action, each in distinct.items()}


def states_from(
    combinations: Iterable[Combination], alternatives: Mapping[Action, Sequence[Effect]], design: Design
) -> States:
    effects = [effect for each in alternatives.values() for effect in each]
    point_count = max((np.size(getattr(effect, force)) for effect in effects for force in FORCE_UNITS), default=1)
    # An action with no effect here, such as the weight on the hoops, would only repeat states.
    felt = {effect.action for effect in effects if any(np.any(getattr(effect, force)) for force in FORCE_UNITS)}
    distinct: dict[object, tuple[Combination, list[Sequence[Effect]]]] = {}
    for combination in combinations:
        factors = {
            action: each
            for action, each in combination.factors.items()
            if action in felt or combination.rule.is_ready_made
        }
        numbers = frozenset((action, factor.value(design.numbers)) for action, factor in factors.items())
        if (combination.rule.situation, numbers) not in distinct:
            choices = [_possible(alternatives[each], combination) for each in factors]
            distinct[combination.rule.situation, numbers] = combination, choices
    count = sum(math.prod(map(len, choices)) for _, choices in distinct.values())
    if count > MOST_STATES or count * point_count > MOST_STATES_AT_POINTS:
        raise design.too_many(f"the actions on one member give {count} states at each of {point_count} points")
    each = [State(combination, chosen) for combination, choices in distinct.values() for chosen in product(*choices)]
    return States(each, point_count, design)


def _possible(alternatives: Sequence[Effect], combination: Combination) -> Sequence[Effect]:
    present = {action.kind for action in combination.factors}
    return [each for each in alternatives if not each.only_with or present.intersection(each.only_with)]


def name_of(effect: Effect) -> Text:
    name = effect.action.label or effect.action.name
    return phrase("states.variant", action=name, variant=effect.variant) if effect.variant else name


def rule_text(rule: Rule) -> Text:
    return phrase("states.row", equation=rule.equation, table=rule.table, row=rule.row) if rule.table else rule.equation


def factor_text(number: float) -> Number:
    return Number(digits.extended(number, 2, 2))
