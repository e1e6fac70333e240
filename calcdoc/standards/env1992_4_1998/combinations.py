"""ENV 1992-4: each variable action alone, and all of them together."""

from collections.abc import Iterator, Sequence

from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import (
    ABSENT,
    VARIABLE,
    Factor,
    Options,
    Rule,
    Situation,
    is_permanent,
    permanent,
    variable,
)
from calcdoc.standards.en1990_2002 import combinations as en1990
from calcdoc.standards.publications import ENV_1992_4

_RARE = ENV_1992_4.equation("2.109d"), ENV_1992_4.equation("2.109e")
_EQUATIONS = {
    "persistent": (ENV_1992_4.equation("2.108a"), ENV_1992_4.equation("2.108b")),
    "characteristic": _RARE,
    "frequent": _RARE,  # 2.3.4 (107) lets the rare combination stand for it
}


def rules(actions: Sequence[Action], situation: Situation) -> Iterator[Rule]:
    """The prestandard has no rule of its own for the other situations, which follow EN 1990."""
    if situation not in _EQUATIONS:
        yield from en1990.rules(actions, situation)
        return
    alone, together = _EQUATIONS[situation]
    permanents = {each: permanent(each, situation) for each in actions if is_permanent(each)}
    variables = [each for each in actions if each.kind in VARIABLE and variable(each, situation) != ABSENT]
    for action in variables:
        # The weather adds to the temperature of the contents, so the two are one action here.
        with_it = [each for each in variables if action.kind == "thermal" and each.kind == "operating_temperature"]
        others = {each: (variable(each, situation), ABSENT) for each in with_it}
        yield Rule(situation, alone, permanents | others | {action: (variable(action, situation),)}, action)
    yield Rule(situation, alone, permanents)
    if len(variables) > 1:
        yield Rule(situation, together, permanents | {each: _among_others(each, situation) for each in variables})


def _among_others(action: Action, situation: Situation) -> Options:
    is_reduced = situation == "persistent" and action.kind != "liquid"
    return Factor(("gamma_Q_all",)) if is_reduced else variable(action, situation), ABSENT
