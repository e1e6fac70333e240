"""Lists of values, laid out as tables."""

from collections.abc import Sequence

from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.expression import Number
from calcdoc.sheet.places import level_on
from calcdoc.sheet.text import Maths, Text, phrase, symbol_of, with_unit
from calcdoc.sheet.values import Axis, Value


def heading_of(value: Value | Axis, symbol: str = "") -> Text:
    """A symbol with its unit, as a table names a quantity."""
    if isinstance(value, Axis):
        return with_unit(Maths(value.symbol), value.unit)
    return with_unit(Maths(symbol) if symbol else symbol_of(value), value.printed.unit)


def cell(value: Value, index: int = 0) -> Number:
    """One entry, with the decimals of its whole list."""
    value = value.printed
    if value.axis is None:
        return Number(value.digits())
    return Number(digits.rounded(value.magnitude[index], value.decimals))


def _entry(value: Value, index: int) -> Text:
    is_unbounded = value.axis and not value.unit.factors and value.magnitude[index] == UNBOUNDED
    return "∞" if is_unbounded else cell(value, index)


def sections_as_columns(values: Sequence[Value], caption: Text, label: str, governing: Value | None) -> Table:
    """Quantities as rows. The section where `governing` peaks is set in bold, and added if it is not printed."""
    axis = _axis_of(values)
    columns, peak = list(axis.shown), governing.peak if governing else None
    names: list[Text] = list(range(1, len(columns) + 1))
    if peak is not None and peak not in columns:
        position = next((n for n, index in enumerate(columns) if index > peak), len(columns))
        columns.insert(position, peak)
        names.insert(position, phrase("table.peak"))
    places: list[Text] = [heading_of(axis), *(Number(axis.digits_at(index)) for index in columns)]
    rows: list[list[Text]] = [[heading_of(value), *(_entry(value, index) for index in columns)] for value in values]
    if axis.levels is None:
        header, rows = [[phrase("table.section"), *names]], [places, *rows]
    else:
        header = [places, [with_unit(phrase("table.level"), axis.unit), *(level_on(axis, each) for each in columns)]]
    return Table(
        header,
        rows,
        _with_bold(caption, governing),
        label,
        quantities=values,
        bold_columns=frozenset(n + 1 for n, index in enumerate(columns) if index == peak),
    )


def entries_as_rows(values: Sequence[Value], caption: Text, label: str, governing: Value | None) -> Table:
    """Quantities as columns, for the rows of a survey or a list of cases."""
    axis = _axis_of(values)
    peak = governing.peak if governing else None

    def stub(index: int) -> Text:
        return axis.labels[index] if axis.labels else Number(axis.digits_at(index))

    return Table(
        header=[[phrase("table.row") if axis.labels else heading_of(axis), *map(heading_of, values)]],
        rows=[[stub(index), *(cell(value, index) for value in values)] for index in axis.shown],
        caption=_with_bold(caption, governing),
        label=label,
        quantities=values,
        bold_rows=frozenset(n for n, index in enumerate(axis.shown) if index == peak),
    )


def _with_bold(caption: Text, governing: Value | None) -> Text:
    return (caption, ". ", phrase("table.governing", symbol=symbol_of(governing))) if governing else caption


def _axis_of(values: Sequence[Value]) -> Axis:
    (axis,) = {value.axis for value in values if value.axis is not None}
    return axis
