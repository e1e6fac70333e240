"""Prints the combinations that were examined, and one state in full."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from calcdoc.actions.wall_forces import Effect
from calcdoc.analysis.states import FORCE_UNITS, States, factor_text, name_of, rule_text
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Reference, Styled, Text, joined, phrase
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Derived, Solved, Value
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import is_permanent
from calcdoc.standards.editions import SERVICE, ULTIMATE, Rule
from calcdoc.standards.expansion import exclude_each_other


def list_combinations(sheet: Sheet, examined: Sequence[States], name: str = "combinations") -> None:
    """One row for each rule, with the factors that each action takes under it."""
    rules: dict[object, tuple[Rule, dict[Action, set[float]]]] = {}
    for states in sorted(examined, key=_most_actions, reverse=True):
        for rule in dict.fromkeys(state.combination.rule for state in states.each):
            certain = _always_present(rule)
            same = rule.situation, rule.equation, rule.table, rule.row, rule.leading, certain
            factors = rules.setdefault(same, (rule, {}))[1]
            for action, options in rule.options.items():
                numbers = factors.setdefault(action, set())
                if not any(exclude_each_other(action, other, rule) for other in certain - {action}):
                    numbers.update(each.value(states.design.numbers) for each in options)
    if not rules:
        return
    actions = list(dict.fromkeys(action for _, factors in rules.values() for action in factors))
    actions.sort(key=lambda action: not is_permanent(action))
    rows: list[list[Text]] = []
    for situation in (*ULTIMATE, *SERVICE):
        for n, (rule, factors) in enumerate(each for each in rules.values() if each[0].situation == situation):
            cells = [_factors_text(factors.get(action, ()), action == rule.leading) for action in actions]
            rows.append(["" if n else phrase(f"states.situations.{situation}"), rule_text(rule), *cells])
    header = [phrase("states.situation"), phrase("states.rule"), *(each.label or each.name for each in actions)]
    note = phrase("states.table_note", count=sum(map(len, examined)), section=Reference("design.factors"))
    sheet.add(Table([header], rows, phrase("states.table"), sheet.reference(f"tables.{name}").label, note, stub=2))


def _most_actions(states: States) -> int:
    """The strip that feels the most actions uses the most rules, so it sets their order."""
    return max((len(state.combination.factors) for state in states.each), default=0)


def _always_present(rule: Rule) -> frozenset[Action]:
    """Without the permanent actions, which one strip may feel and another not."""
    certain = (action for action, options in rule.options.items() if all(each.sign for each in options))
    return frozenset(action for action in certain if not is_permanent(action))


def _factors_text(factors: Iterable[float], is_leading: bool) -> Text:
    numbers = sorted(factors, reverse=True)
    if not any(numbers):
        return "–"
    text = joined([factor_text(each) if each else 0 for each in numbers], "\u00a0/ ")
    return Styled("bold", text) if is_leading else text


def work_state(
    sheet: Sheet, states: States, state: int, point: int, forces: str = "NMV", suffix: str = "Ed", qualifier: str = ""
) -> dict[str, Value]:
    """Records and prints the forces of one state at one point, as `N_Ed` and so on, term by term."""
    chosen = states.each[state]
    situation = phrase(f"states.situations.{chosen.combination.rule.situation}")
    with sheet.worded_as("states"):
        sheet.say(
            "worked_with_key" if len(chosen.effects) > 1 else "worked",
            situation=situation,
            combination=states.label(state),
        )
    worked = {}
    for force in forces:
        value = combined(states, state, point, force).as_symbol(f"{force}_{suffix}")
        name = ".".join(filter(None, (f"{force}_{suffix}", qualifier)))
        for term in value.operands:
            if term.symbol.startswith(f"{force}_k") and isinstance(term.origin, Derived):
                meaning = phrase(f"states.terms.{force}")
                sheet.show(sheet.keep(f"{name}.{term.symbol.partition('_')[2]}", term, meaning))
        worked[force] = sheet.keep(name, value, phrase(f"states.symbols.{force}"))
        if value.operands:
            sheet.show(worked[force])
    return worked


def combined(states: States, state: int, point: int, force: str) -> Value:
    """One force as the sum of its terms, ready to be recorded and shown. Terms of nothing are left out."""
    chosen = states.each[state]
    operands: dict[str, Value] = {}
    text = ""
    for number, (factor, effect) in enumerate(chosen.terms, 1):
        characteristic = _entry(effect, force, point, f"{force}_k{number}")
        if float(characteristic):
            operands |= {name: states.design.values[name] for name in factor.names} | {
                characteristic.symbol: characteristic
            }
            text += (" - " if factor.sign < 0 else " + ") + " * ".join((*factor.names, characteristic.symbol))
    if not operands:
        return Value(force, np.asarray(0.0), unit(FORCE_UNITS[force]), Solved(STATICS, {}))
    formula = Formula(f"{force} = {text.removeprefix(' + ')}", FORCE_UNITS[force], chosen.combination.rule.equation)
    return formula.apply(**operands)


def _entry(effect: Effect, force: str, point: int, symbol: str) -> Value:
    if force in effect.sums and isinstance(summed := effect.sums[force].origin, Derived):
        there = {name: operand.at(point) for name, operand in summed.operands.items()}
        return replace(summed.formula.apply(**there), symbol=symbol, meaning=name_of(effect))
    numbers = np.asarray(getattr(effect, force), dtype=float)
    number = np.asarray(numbers.flat[point if numbers.size > 1 else 0])
    origin = Solved(STATICS, {str(position): each for position, each in enumerate(effect.origins)})
    return Value(symbol, number, unit(FORCE_UNITS[force]), origin, meaning=name_of(effect))
