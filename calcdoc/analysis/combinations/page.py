"""The combinations that were examined, for the report, and the working of one of them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from calcdoc.analysis.combinations.combined import Combination, Combinations
from calcdoc.analysis.force_field import FORCE_UNITS, CaseForces
from calcdoc.model.design import Design
from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Step
from calcdoc.sheet.combinations import CombinationRow, Permutation, Term
from calcdoc.sheet.expression import Number
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import OWN, STATICS
from calcdoc.sheet.text import Named, Text, phrase
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Derived, Solved, Value, by_position
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import Rule, exclude_each_other, is_permanent

MOST_TERMS = 48  # as many as one printed formula holds
_UNSEEN = 0.2  # of the last printed place of a sum


def label_of(combination: Combination, design: Design) -> Text:
    """A report gives it a number. Elsewhere it reads as in "EN 1990 (6.10): 1.35 self-weight + 1.50 wind"."""
    if combination.rule is None:
        return combination.terms[0][1].case.name
    terms: list[Term] = []
    parts: list[Text] = []
    for factor, each in (term for term in combination.terms if not term[1].subscript):
        terms.append(Term(each.case.action.symbol, factor.value(design.numbers), each.case.variant))
        sign = (" − " if parts else "−") if factor.sign < 0 else (" + " if parts else "")
        parts += [sign, Number(digits.extended(abs(terms[-1].factor), 2, 2)), "\u00a0", each.case.name]
    row = _row(combination.rule, design)
    label = phrase("states.label", rule=row.rule, terms=tuple(parts) or phrase("states.unloaded"))
    return Named(Permutation(row, terms), label)


def list_combinations(sheet: Sheet, examined: Sequence[Combinations], design: Design) -> None:
    """Hands the rules to the report's table of combinations."""
    if not sheet.is_printed:
        return
    # The field that feels the most actions uses the most rules, so it sets their order.
    in_order = sorted(examined, key=lambda each: -max((len(rule.options) for rule in each.rules), default=0))
    sheet.combinations += [_row(rule, design) for rule in dict.fromkeys(one for each in in_order for one in each.rules)]
    if any(each.rows < each.count for each in examined):
        with sheet.worded_as("states"):
            sheet.say("corners")


def _row(rule: Rule, design: Design) -> CombinationRow:
    certain = _always_present(rule)
    factors = {
        action.symbol: frozenset(option.value(design.numbers) for option in options)
        for action, options in rule.options.items()
        if not any(exclude_each_other(action, other, rule) for other in certain - {action})
    }
    leading = rule.leading.symbol if rule.leading else ""
    key = rule.situation, str(rule.equation), rule.table, rule.row, leading, *sorted(each.symbol for each in certain)
    text = phrase("states.row", equation=rule.equation, table=rule.table, row=rule.row) if rule.table else rule.equation
    return CombinationRow(" ".join(key), rule.situation, text, factors, leading)


def work_combination(
    sheet: Sheet,
    combination: Combination,
    point: int,
    design: Design,
    forces: Sequence[str],
    suffix: str,
    qualifier: str,
    units: Mapping[str, str],
) -> dict[str, Value]:
    """Records and prints the forces of one combination at one point, as `N_Ed` and so on, term by term."""
    if combination.rule is None and (typed := combination.terms[0][1].values):
        return dict(typed)
    worked = {}
    for force in forces:
        value = combined_force(combination, point, force, design, units).as_symbol(f"{force}_{suffix}")
        name = ".".join(filter(None, (f"{force}_{suffix}", qualifier)))
        operands = value.origin.operands if isinstance(value.origin, Derived) else {}
        for number, (_, each) in enumerate(combination.terms, 1):
            used = operands.get(f"{force}_k{number}")
            term = used or _characteristic(each, force, point, units)
            kept = sheet.keep(f"{name}.k{number}", term, phrase(f"states.terms.{force}"))
            if used and isinstance(term.origin, Derived):
                sheet.show(kept)
        worked[force] = sheet.keep(name, value, phrase(f"states.symbols.{force}"))
        if value.operands:
            with sheet.passage("essential"):
                brief = _in_brief(worked[force], combination, force, design) if sheet.is_printed else None
                sheet.add(Step(worked[force], worked[force].meaning, 0, in_brief=brief))
    return worked


def combined_force(
    combination: Combination, point: int, force: str, design: Design, units: Mapping[str, str] = FORCE_UNITS
) -> Value:
    """One force as the sum of its terms, ready to be recorded and shown. Terms of nothing are left out."""
    if len(combination.terms) > MOST_TERMS:
        raise design.too_many(f"{len(combination.terms)} actions act together, and one line holds {MOST_TERMS}")
    operands: dict[str, Value] = {}
    text = ""
    for number, (factor, each) in enumerate(combination.terms, 1):
        name, characteristic = f"{force}_k{number}", _characteristic(each, force, point, units)
        if float(characteristic):
            operands |= {name: design.values[name] for name in factor.names} | {name: characteristic}
            text += (" - " if factor.sign < 0 else " + ") + " * ".join((*factor.names, name))
    if not operands:
        return Value(force, np.asarray(0.0), unit(units[force]), Solved(STATICS, {}))
    is_own = not combination.rule and combination.terms[0][1].case.situation
    source = combination.rule.equation if combination.rule else OWN if is_own else STATICS
    return Formula(f"{force} = {text.removeprefix(' + ')}", units[force], source).apply(**operands)


def _in_brief(total: Value, combination: Combination, force: str, design: Design) -> Value:
    """Each term has one factor, as in the table of combinations. Terms that together do not show are left out."""
    assert isinstance(total.origin, Derived)
    named = {f"{force}_k{number}": factor for number, (factor, _) in enumerate(combination.terms, 1)}
    operands = {name: each for name, each in total.origin.operands.items() if name in named}
    factors = {name: named[name].value(design.numbers) for name in operands}
    sizes = {name: abs(factors[name] * float(each)) for name, each in operands.items()}
    unseen = _UNSEEN * digits.last_place(total.digits())
    for name in sorted(sizes, key=sizes.__getitem__)[:-1]:
        if (unseen := unseen - sizes[name]) > 0:
            del operands[name]
    text = "".join(
        (" - " if factors[name] < 0 else " + ") + f"{abs(factors[name]):.10g} * " * (abs(factors[name]) != 1) + name
        for name in operands
    )
    formula = Formula(f"{force} = {text.removeprefix(' + ')}", str(total.unit), total.origin.formula.source)
    shown = {
        name: replace(each, fixed_decimals=min(each.decimals, total.decimals + 1)) for name, each in operands.items()
    }
    return replace(total, origin=formula.apply(**shown).origin)


def _characteristic(each: CaseForces, force: str, point: int, units: Mapping[str, str]) -> Value:
    symbol = f"{force}_{each.subscript or each.case.action.symbol}"
    if force in each.values and isinstance(derived := each.values[force].origin, Derived):
        there = {name: operand.at(point) for name, operand in derived.operands.items()}
        return replace(derived.formula.apply(**there), symbol=symbol, meaning=each.case.name)
    number = np.asarray(each.forces[list(units).index(force), point])
    origin = Solved(STATICS, by_position(each.origins))
    return Value(symbol, number, unit(units[force]), origin, meaning=each.case.name)


def _always_present(rule: Rule) -> frozenset[Action]:
    """Without the permanent actions, which one field may feel and another not."""
    certain = (action for action, options in rule.options.items() if all(each.sign for each in options))
    return frozenset(action for action in certain if not is_permanent(action))
