"""The combinations of actions of EN 1990, of EN 1991-4 Annex A and of ENV 1992-4."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal

from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import SERVICE, ULTIMATE, Factor, Rule, Situation
from calcdoc.standards.en1990_2002 import combinations as en1990
from calcdoc.standards.en1991_4_2006 import combinations as en1991_4
from calcdoc.standards.env1992_4_1998 import combinations as env1992_4
from calcdoc.standards.expansion import MOST_COMBINATIONS, Combination, TooManyCombinationsError, expand

Code = Literal["EN 1990:2002", "EN 1991-4:2006", "ENV 1992-4:1998"]

_RULES: dict[Code, Callable[[Sequence[Action], Situation], Iterable[Rule]]] = {
    "EN 1990:2002": en1990.rules,
    "EN 1991-4:2006": en1991_4.rules,
    "ENV 1992-4:1998": env1992_4.rules,
}


def combine(
    code: Code, actions: Sequence[Action], situation: Situation, values: Mapping[str, float]
) -> list[Combination]:
    """Every distinct set of factors on these actions. There is none in a situation that they do not bring about."""
    return expand(list(_RULES[code](actions, situation)), actions, values)


__all__ = [
    "MOST_COMBINATIONS",
    "SERVICE",
    "ULTIMATE",
    "Code",
    "Combination",
    "Factor",
    "Rule",
    "Situation",
    "TooManyCombinationsError",
    "combine",
]
