"""A survey's rows in print."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

import numpy as np

from calcdoc.inputs.tables import DataTable
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Styled, Text, joined, phrase
from calcdoc.sheet.values import Axis, Value

MOST_ROWS_PRINTED = 600
_MOST_ROWS_UNFOLDED = 7
_MOST_COLUMNS_FOLDED = 9
_LONGEST_FOLDED_NAME = 10

Words = Sequence[tuple[Text, Sequence[Text]]]


def list_rows(
    table: DataTable,
    sheet: Sheet,
    *values: Value,
    words: Words = (),
    sparse: Mapping[str, str] = MappingProxyType({}),
    marks: Sequence[Text] = (),
    cells: Mapping[tuple[Value, int], Text] = MappingProxyType({}),
    governing: int | None = None,
    note: Text = "",
) -> None:
    """Prints the rows under the caption `tables.rows`. A long, narrow table is folded into blocks side by side.

    `words` are columns of text with their headings, `sparse` the symbols of columns that may have gaps, and `marks`
    a last column of remarks. `cells` replace single entries.
    """
    axis = values[0].axis
    assert axis is not None
    places = [(phrase("survey.place"), table.texts["place"])] if any(table.texts.get("place", ())) else []
    columns = [(phrase("table.row"), axis.labels), *places, *words]
    names = *axis.labels, *table.texts.get("place", ())
    is_narrow = not (words or any(marks)) and max(map(len, names)) <= _LONGEST_FOLDED_NAME
    gappy = {
        name: _with_gaps(table, name, symbol, axis, sheet)
        for name, symbol in sparse.items()
        if name in table.quantities
    }
    special = {**_bounds(table, sheet, values), **cells}
    special |= {
        (each, n): "–"
        for name, each in gappy.items()
        for n in np.flatnonzero(table.quantities[name].is_missing).tolist()
    }
    shown, values = range(min(len(table), MOST_ROWS_PRINTED)), (*values, *gappy.values())
    columns += [(heading_of(each), [special.get((each, n)) or cell(each, n) for n in shown]) for each in values]
    columns += [(phrase("survey.remark"), marks)] if any(marks) else []
    rows = [[_emphasised(texts[n], n == governing) for _, texts in columns] for n in shown]
    blocks = (
        max(1, (_MOST_COLUMNS_FOLDED - len(places)) // len(columns))
        if is_narrow and len(rows) > _MOST_ROWS_UNFOLDED
        else 1
    )
    notes = [
        note,
        "" if governing is None else phrase("survey.governing"),
        phrase("survey.shortened", shown=len(rows), count=len(table)) if len(rows) < len(table) else "",
    ]
    sheet.add(
        Table(
            [[heading for heading, _ in columns] * blocks],
            _folded(rows, blocks),
            sheet.phrase("tables.rows"),
            sheet.reference("tables.rows").label,
            joined([each for each in notes if each], " ") or "",
            quantities=values,
        )
    )


def _with_gaps(table: DataTable, name: str, symbol: str, axis: Axis, sheet: Sheet) -> Value:
    """For printing only: its gaps hold zeros, which dashes replace."""
    column = table.quantities[name]
    magnitudes, meaning = np.nan_to_num(column.magnitudes), sheet.phrase(f"symbols.{name}")
    return Value(symbol, magnitudes, column.unit, table.counted, axis, meaning=meaning, fixed_decimals=column.decimals)


def _emphasised(entry: Text, is_governing: bool) -> Text:
    """Numbers stay as they are, so that they keep their alignment."""
    return Styled("bold", entry) if is_governing and isinstance(entry, str) else entry


def _bounds(table: DataTable, sheet: Sheet, values: Sequence[Value]) -> dict[tuple[Value, int], Text]:
    """A bound is printed as it was typed, with its sign."""
    columns = {sheet.values.get(f"{sheet.id}.{name}"): column for name, column in table.quantities.items()}
    return {
        (value, index): ("<" if columns[value].bounds[index] < 0 else ">", cell(value, index))
        for value in values
        if value in columns
        for index in np.flatnonzero(columns[value].bounds).tolist()
    }


def _folded(rows: Sequence[list[Text]], blocks: int) -> list[list[Text]]:
    """Reading across, so that the order survives a page break."""
    blank: list[Text] = [""] * len(rows[0])
    padded = [*rows, *[blank] * (-len(rows) % blocks)]
    return [[each for row in padded[start : start + blocks] for each in row] for start in range(0, len(padded), blocks)]
