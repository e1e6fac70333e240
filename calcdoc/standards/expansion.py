"""From rules to the distinct combinations that they allow."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import ABSENT, Factor, Rule

MOST_COMBINATIONS = 20_000


class TooManyCombinationsError(ValueError):
    pass


@dataclass(frozen=True, eq=False)
class Combination:
    rule: Rule
    factors: Mapping[Action, Factor]  # of the actions that are present


def expand(rules: Sequence[Rule], actions: Sequence[Action], values: Mapping[str, float]) -> list[Combination]:
    """Of equal combinations the first is kept, and preferably one whose leading action is present."""
    found: dict[frozenset[tuple[Action, float]], Combination] = {}
    for rule in rules:
        for factors in _choices(rule, actions, values):
            numbers = frozenset((action, round(factor.value(values), 12)) for action, factor in factors.items())
            earlier = found.get(numbers)
            if earlier is None or (rule.leading in factors and earlier.rule.leading not in earlier.factors):
                found[numbers] = Combination(rule, factors)
        if len(found) > MOST_COMBINATIONS:
            raise TooManyCombinationsError
    return sorted(found.values(), key=lambda each: rules.index(each.rule))


def _choices(rule: Rule, actions: Sequence[Action], values: Mapping[str, float]) -> list[dict[Action, Factor]]:
    choices: list[dict[Action, Factor]] = [{}]
    for action in actions:
        options = rule.options.get(action, (ABSENT,))
        distinct = {option.value(values): option for option in reversed(options)}
        rivals = {other for other in actions if exclude_each_other(action, other, rule)}
        choices = [
            chosen | {action: option} if number else chosen
            for chosen in choices
            for number, option in reversed(distinct.items())
            if not number or rivals.isdisjoint(chosen)
        ]
        if len(choices) > MOST_COMBINATIONS:
            raise TooManyCombinationsError
    needed = {action: other for action in actions for other in actions if other.name == action.needs}
    return [chosen for chosen in choices if all(needed[each] in chosen for each in chosen if each in needed)]


def exclude_each_other(one: Action, other: Action, rule: Rule) -> bool:
    kinds = {one.kind, other.kind}
    return (
        bool(one.group and one.group == other.group)
        or kinds == {"solids_filling", "solids_discharge"}
        or (kinds == {"liquid"} and one.is_test != other.is_test)
        or (len(kinds) == 2 and any(kinds <= set(alternatives) for alternatives in rule.one_of))
    )
