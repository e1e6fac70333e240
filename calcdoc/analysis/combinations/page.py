"""Prints the combinations that were examined, and one of them in full."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from calcdoc.analysis.combinations.combined import Combination, Combinations
from calcdoc.analysis.force_field import FORCE_UNITS, CaseForces
from calcdoc.model.design import Design
from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.expression import Number
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import OWN, STATICS
from calcdoc.sheet.text import Reference, Styled, Text, joined, phrase
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Derived, Solved, Value
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import SERVICE, ULTIMATE, Rule, exclude_each_other, is_permanent

MOST_TERMS = 48  # as many as one printed formula holds


def label_of(combination: Combination, design: Design) -> Text:
    """The rule and its factors, as in "EN 1990 (6.10): 1.35 G + 1.50 W"."""
    if combination.rule is None:
        return combination.terms[0][1].case.name
    parts: list[Text] = []
    for factor, each in combination.terms:
        sign = (" − " if parts else "−") if factor.sign < 0 else (" + " if parts else "")
        parts += [sign, _factor_text(abs(factor.value(design.numbers))), "\u00a0", each.case.name]
    return phrase("states.label", rule=_rule_text(combination.rule), terms=tuple(parts) or phrase("states.unloaded"))


def list_combinations(
    sheet: Sheet, examined: Sequence[Combinations], design: Design, name: str = "combinations"
) -> None:
    """One row for each rule, with the factors that each action takes under it."""
    rules: dict[object, tuple[Rule, dict[Action, set[float]]]] = {}
    # The field that feels the most actions uses the most rules, so it sets their order.
    for each in sorted(examined, key=lambda each: -max((len(rule.options) for rule in each.rules), default=0)):
        for rule in each.rules:
            certain = _always_present(rule)
            same = rule.situation, rule.equation, rule.table, rule.row, rule.leading, certain
            factors = rules.setdefault(same, (rule, {}))[1]
            for action, options in rule.options.items():
                numbers = factors.setdefault(action, set())
                if not any(exclude_each_other(action, other, rule) for other in certain - {action}):
                    numbers.update(option.value(design.numbers) for option in options)
    if not rules:
        return
    actions = list(dict.fromkeys(action for _, factors in rules.values() for action in factors))
    actions.sort(key=lambda action: not is_permanent(action))
    rows: list[list[Text]] = []
    for situation in (*ULTIMATE, *SERVICE):
        for n, (rule, factors) in enumerate(each for each in rules.values() if each[0].situation == situation):
            cells = [_factors_text(factors.get(action, ()), action == rule.leading) for action in actions]
            rows.append(["" if n else phrase(f"states.situations.{situation}"), _rule_text(rule), *cells])
    header = [phrase("states.situation"), phrase("states.rule"), *(each.label or each.name for each in actions)]
    most = {each.situation: each.count for each in sorted(examined, key=lambda each: each.count)}
    note = phrase("states.table_note", count=sum(most.values()), section=Reference("design.factors"))
    sheet.add(Table([header], rows, phrase("states.table"), sheet.reference(f"tables.{name}").label, note, stub=2))
    if any(each.rows < each.count for each in examined):
        with sheet.worded_as("states"):
            sheet.say("corners")


def work_combination(
    sheet: Sheet, combination: Combination, point: int, design: Design, forces: str, suffix: str, qualifier: str
) -> dict[str, Value]:
    """Records and prints the forces of one combination at one point, as `N_Ed` and so on, term by term."""
    if combination.rule is None and (typed := combination.terms[0][1].values):
        return dict(typed)
    with sheet.worded_as("states"):
        sheet.say(
            "worked_with_key" if len(combination.terms) > 1 else "worked",
            situation=sheet.phrase(f"situations.{combination.situation}"),
            combination=label_of(combination, design),
        )
    worked = {}
    for force in forces:
        value = combined_force(combination, point, force, design).as_symbol(f"{force}_{suffix}")
        name = ".".join(filter(None, (f"{force}_{suffix}", qualifier)))
        operands = {each.symbol: each for each in value.operands}
        for number, (_, each) in enumerate(combination.terms, 1):
            symbol = f"{force}_k{number}"
            term = operands.get(symbol) or _characteristic(each, force, point, symbol)
            kept = sheet.keep(f"{name}.k{number}", term, phrase(f"states.terms.{force}"))
            if symbol in operands and isinstance(term.origin, Derived):
                sheet.show(kept)
        worked[force] = sheet.keep(name, value, phrase(f"states.symbols.{force}"))
        if value.operands:
            sheet.show(worked[force])
    return worked


def combined_force(combination: Combination, point: int, force: str, design: Design) -> Value:
    """One force as the sum of its terms, ready to be recorded and shown. Terms of nothing are left out."""
    if len(combination.terms) > MOST_TERMS:
        raise design.too_many(f"{len(combination.terms)} actions act together, and one line holds {MOST_TERMS}")
    operands: dict[str, Value] = {}
    text = ""
    for number, (factor, each) in enumerate(combination.terms, 1):
        characteristic = _characteristic(each, force, point, f"{force}_k{number}")
        if float(characteristic):
            operands |= {name: design.values[name] for name in factor.names} | {characteristic.symbol: characteristic}
            text += (" - " if factor.sign < 0 else " + ") + " * ".join((*factor.names, characteristic.symbol))
    if not operands:
        return Value(force, np.asarray(0.0), unit(FORCE_UNITS[force]), Solved(STATICS, {}))
    source = combination.rule.equation if combination.rule else OWN
    return Formula(f"{force} = {text.removeprefix(' + ')}", FORCE_UNITS[force], source).apply(**operands)


def _characteristic(each: CaseForces, force: str, point: int, symbol: str) -> Value:
    if force in each.values and isinstance(derived := each.values[force].origin, Derived):
        there = {name: operand.at(point) for name, operand in derived.operands.items()}
        return replace(derived.formula.apply(**there), symbol=symbol, meaning=each.case.name)
    number = np.asarray(each.forces["NMV".index(force), point])
    origin = Solved(STATICS, {str(position): value for position, value in enumerate(each.origins)})
    return Value(symbol, number, unit(FORCE_UNITS[force]), origin, meaning=each.case.name)


def _always_present(rule: Rule) -> frozenset[Action]:
    """Without the permanent actions, which one field may feel and another not."""
    certain = (action for action, options in rule.options.items() if all(each.sign for each in options))
    return frozenset(action for action in certain if not is_permanent(action))


def _factors_text(factors: Iterable[float], is_leading: bool) -> Text:
    numbers = sorted(factors, reverse=True)
    if not any(numbers):
        return "–"
    text = joined([_factor_text(each) if each else 0 for each in numbers], "\u00a0/ ")
    return Styled("bold", text) if is_leading else text


def _rule_text(rule: Rule) -> Text:
    return phrase("states.row", equation=rule.equation, table=rule.table, row=rule.row) if rule.table else rule.equation


def _factor_text(number: float) -> Number:
    return Number(digits.extended(number, 2, 2))
