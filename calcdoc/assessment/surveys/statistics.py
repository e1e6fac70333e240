"""The statistics of a column, and the factor that leads from them to a characteristic value."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED, Source
from calcdoc.sheet.text import Text, equals, phrase, symbol_of
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Given, Origin, Solved, Tabulated, Typed, Value
from calcdoc.standards.en13791_2019 import in_situ_strength
from calcdoc.standards.theory.surveys import sample_rules

_MOST_TERMS_WRITTEN_OUT = 10


@dataclass(frozen=True)
class Sample:
    n: Value
    mean: Value
    squares: Value | None  # None for a single value, as is s
    s: Value | None
    lowest: Value
    greatest: Value

    def show(self, sheet: Sheet) -> None:
        sheet.show(self.mean)
        if self.squares and self.s:
            show_sum(self.squares, sheet)
            sheet.show(self.s)
        with sheet.worded_as("survey"):
            sheet.say("range" if self.s else "single", lowest=equals(self.lowest), greatest=equals(self.greatest))


def count(name: str, number: int, origin: Typed, sheet: Sheet, *, symbol: str = "", meaning: Text = "") -> Value:
    """Lists a number of rows as data."""
    given = Given(number, unit(""), Decimal(number), unit(""), origin)
    return sheet.given(name, given, symbol=symbol, meaning=meaning)


def summed(formula: Formula, sheet: Sheet, **operands: Value) -> Value:
    """A formula over a whole list, not yet recorded. A long list's terms are left to its table."""
    value = sheet.evaluate(formula, operands)
    is_long = max(each.magnitude.size for each in operands.values()) > _MOST_TERMS_WRITTEN_OUT
    return replace(value, origin=Solved(DERIVED, operands)) if is_long else value


def show_sum(value: Value, sheet: Sheet) -> Value:
    """Of squares or products. Its terms repeat the table, so the standard report has only the result."""
    with sheet.passage("trail"):
        return sheet.show(value)


def extreme(which: str, values: Value, sheet: Sheet) -> Value:
    """The "lowest" or "greatest" of a list, with the digits of its table. Not yet recorded."""
    value = sheet.evaluate(getattr(sample_rules(str(values.unit)), which), x=values)
    symbol = f"{values.symbol}_{value.symbol.removeprefix('x_')}"
    return replace(value, symbol=symbol, origin=Solved(DERIVED, {"x": values}), fixed_decimals=values.decimals)


def sample_of(
    values: Value, n: Value, sheet: Sheet, *, prefix: str = "", qualifier: str = "", shown: bool = True
) -> Sample:
    """Records mean, s, lowest and greatest. `prefix` goes before all but s, as in f_mean."""
    rules, of = sample_rules(str(values.unit)), symbol_of(values)

    def keep(name: str, value: Value) -> Value:
        result = ".".join(filter(None, (name if name in ("s", "S") else prefix + name, qualifier)))
        return sheet.keep(result, value, phrase(f"survey.symbols.{name}", symbol=of))

    mean = keep("mean", sheet.evaluate(rules.mean, x=values, n=n).as_symbol(f"{values.symbol}_m"))
    squares = s = None
    if float(n) > 1:
        squares = keep("S", summed(rules.squares, sheet, x=values, x_m=mean))
        s = keep("s", sheet.evaluate(rules.standard_deviation, S=squares, n=n))
    lowest, greatest = (keep(which, extreme(which, values, sheet)) for which in ("lowest", "greatest"))
    sample = Sample(n, mean, squares, s, lowest, greatest)
    if shown:
        sample.show(sheet)
    return sample


def fractile_factor(n: Value, source: Source, sheet: Sheet) -> Value:
    """k_n from its table, or between the table's entries."""
    factors, size = in_situ_strength.FRACTILE_FACTORS, round(float(n))
    with sheet.worded_as("survey"):
        if size in factors:
            return sheet.tabulated("k_n", factors[size], "", source)
        below, above = [each for each in factors if each < size], [each for each in factors if each > size]
        known = {"n": n}
        for number, entry in enumerate([below[-1], *above[:1]], 1):
            known[f"n_{number}"] = whole_number(f"n_{number}", entry, Tabulated(source))
            meaning = sheet.phrase("tabulated_factor", size=equals(known[f"n_{number}"]))
            known[f"k_{number}"] = sheet.tabulated(f"k_{number}", factors[entry], "", source, meaning=meaning)
        return sheet.step(in_situ_strength.FACTOR_BETWEEN if above else in_situ_strength.FACTOR_BEYOND, known)


def advise_on_strength(sheet: Sheet, characteristic: Sequence[str], lists: Sequence[str], why_none: str = "") -> None:
    """For one who asks for a characteristic strength that is not stated, or for a list where one value is needed."""
    mean = f'give the material mean_strength = {{ from = "{sheet.id}.f_mean" }} with a confidence_factor'
    wanted = f"{sheet.id}.{characteristic[0]}"
    if wanted in sheet.values:
        advice = f'take the characteristic strength "{wanted}", or {mean}'
    else:
        why_none = why_none or "the results are too scattered or too low for a characteristic strength"
        advice = f"{why_none}. Instead you can {mean}"
    sheet.advice |= {f"{sheet.id}.{name}": advice for name in (*characteristic, *lists)}


def whole_number(symbol: str, number: int, origin: Origin) -> Value:
    return Value(symbol, np.asarray(float(number)), unit(""), origin, exact=Decimal(number))
