"""Dimensions, each measured several times, against the values on the drawings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Annotated, Any

import numpy as np
from pydantic import field_validator

from calcdoc.assessment.surveys.plots import distribution
from calcdoc.assessment.surveys.statistics import Sample, sample_of, whole_number
from calcdoc.assessment.surveys.survey import TableSurvey, list_date, optional_quantity, read_survey
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.table_account import account_for
from calcdoc.inputs.tables import Column, DataTable, QuantityColumn, TextColumn
from calcdoc.sheet.axes import named_axis
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.drawings import Bar, Bars
from calcdoc.sheet.errors import InputError, Place, did_you_mean
from calcdoc.sheet.expression import Number
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Text, in_a_row, phrase
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.theory import surveys as rules

MOST_DIMENSIONS = 500
_MOST_BARS, _LONGEST_BAR_NAME, _MOST_READINGS_PRINTED = 25, 36, 100
_LENGTH = Measured("mm", at_least=1, at_most=500_000, example="170 mm")
_MEASURED_NAMES = ("measurement", "measured value", "value", "reading", "misura", "rilevato")
_NUMBERED = [
    optional_quantity(f"reading_{n}", _LENGTH, *(f"{word} {n}" for word in ("measured", *_MEASURED_NAMES)))
    for n in range(1, 13)
]
# The greatest reading of a dimension over its lowest. Beyond the first, a unit has slipped.
_MOST_RATIO, _MOST_RATIO_UNNAMED = 8, 1.25

COLUMNS: tuple[Column, ...] = (
    TextColumn("dimension", ("name", "item", "quantity", "element", "dimensione", "elemento"), is_required=False),
    QuantityColumn("measured", _LENGTH, _MEASURED_NAMES, is_required=False, may_be_missing=True),
    optional_quantity("drawing", _LENGTH, "drawing value", "nominal", "design", "progetto"),
    *_NUMBERED,
)


class DimensionSurvey(TableSurvey):
    drawing: dict[str, Annotated[Given, _LENGTH]] = key('The values on the drawings, as dimension = "170 mm"', {})

    @field_validator("drawing", mode="before")
    @classmethod
    def _takes_one_value_for_one_dimension(cls, typed: Any) -> Any:
        return typed if isinstance(typed, dict) else {"": typed}


@dataclass(frozen=True)
class _Dimension:
    name: str
    measured: Value
    sample: Sample
    drawing: Value | None
    deviations: tuple[Value, ...]  # absolute and relative; none without a drawing
    spread: Value


def write(survey: DimensionSurvey, sheet: Sheet, context: Context) -> None:
    table = _one_reading_a_row(read_survey(survey, COLUMNS, context), sheet)
    list_date(survey, sheet)
    qualifiers = np.array([_qualifier(name) for name in table.texts.get("dimension", [""] * len(table))])
    distinct = list(dict.fromkeys(qualifiers.tolist()))
    if len(distinct) > MOST_DIMENSIONS:
        raise InputError.at(Place(table.file), f"a survey may have {MOST_DIMENSIONS} dimensions; split it")
    drawings = _stated_drawings(survey, distinct)
    parts = {each: table.only(qualifiers == each) for each in distinct}
    for part in parts.values():
        _refuse_unlike_readings(survey, part)
    dimensions = [_dimension(part, each, drawings.get(each), sheet) for each, part in parts.items()]
    if distinct != [""]:
        _list_readings(dimensions, sheet)
    else:
        sheet.say("readings", readings=_readings(dimensions[0]), unit=dimensions[0].measured.unit)
    if len(table) == len(dimensions) and not any(each.drawing for each in dimensions):
        return  # single readings with nothing to set them against have no statistics to print
    worked = max(
        dimensions, key=lambda each: (abs(float(each.deviations[1])) if each.drawing else -1, float(each.spread))
    )
    _work(worked, len(dimensions) > 1, sheet)
    if len(dimensions) > 1:
        _summarise(dimensions, sheet)
        _draw_bars(dimensions, sheet)
    elif worked.sample.s:
        plot = distribution(worked.measured, sheet.phrase("symbols.measured"), worked.sample.mean, worked.drawing)
        sheet.figure("readings", plot, height=62)


def _one_reading_a_row(table: DataTable, sheet: Sheet) -> DataTable:
    """The readings of a dimension may also stand side by side. Prints the account of the table as it was read."""
    names = [name for name in table.quantities if name != "drawing"]
    if not names or ("measured" in names and len(names) > 1):
        message = (
            'expected a column "measured", or else the columns "reading 1", "reading 2" and so on; '
            'name them as in columns = { measured = "heading" }, with "" for one that is not to be read. '
            f"Headings not in use: {', '.join(table.unread_headings[:15]) or 'none'}"
        )
        raise InputError.at(Place(table.file), message)
    columns = [table.quantities[name] for name in names]
    readings = np.column_stack([each.magnitudes for each in columns])
    account_for(table.without(np.asarray(np.isnan(readings).all(axis=1)), phrase("survey.not_measured")), sheet)
    rows, positions = np.nonzero(~np.isnan(readings))
    quantities = {
        name: replace(each, magnitudes=each.magnitudes[rows], bounds=each.bounds[rows])
        for name, each in table.quantities.items()
    }
    quantities["measured"] = replace(quantities[names[0]], magnitudes=readings[rows, positions])
    texts = {name: [cells[row] for row in rows.tolist()] for name, cells in table.texts.items()}
    headings = {"measured": "", **table.headings}
    return replace(table, rows=table.rows[rows], texts=texts, quantities=quantities, headings=headings)


def _refuse_unlike_readings(survey: DimensionSurvey, part: DataTable) -> None:
    """The mean of a thickness and a height would pass for a result."""
    readings = part.quantities["measured"].magnitudes
    ratio = readings.max() / readings.min()
    may_have_names = part.unread_headings and "dimension" not in (*part.texts, *survey.columns)
    if may_have_names and ratio > _MOST_RATIO_UNNAMED:
        message = (
            "these readings differ widely, and no column says which dimension each is of; name it as in "
            f'columns = {{ dimension = "{part.unread_headings[0]}" }}, or write "" there if all are of one'
        )
        raise InputError.at(Place(part.file), message)
    if ratio > _MOST_RATIO:
        furthest = int(np.argmax(np.abs(np.log(readings / np.median(readings)))))
        message = (
            f"the readings of this dimension run from {readings.min():g} to {readings.max():g} mm; "
            "check the unit and the decimal mark, or give different dimensions different names"
        )
        raise InputError.at(part.place(furthest, "measured"), message)


def _qualifier(name: str) -> str:
    """The end of a dimension's result ids: "Wall thickness" gives wall_thickness."""
    return re.sub(r"[\s_.]+", "_", name.casefold()).strip("_")


def _stated_drawings(survey: DimensionSurvey, qualifiers: Sequence[str]) -> dict[str, Given]:
    stated: dict[str, Given] = {}
    for name, given in survey.drawing.items():
        qualifier = qualifiers[0] if not name and len(qualifiers) == 1 else _qualifier(name)
        if qualifier not in qualifiers or qualifier in stated:
            known = did_you_mean(name, qualifiers) or f"; it has {', '.join(qualifiers[:20]) or 'one, without a name'}"
            message = f'give one value for each dimension of "{survey.file}", as {{ name = "170 mm" }}{known}'
            raise InputError.at(given.origin.place, message)
        stated[qualifier] = given
    return stated


def _dimension(part: DataTable, qualifier: str, stated: Given | None, sheet: Sheet) -> _Dimension:
    def keep(name: str, value: Value) -> Value:
        return sheet.keep(f"{name}.{qualifier}".rstrip("."), value)

    name = min(part.texts.get("dimension", [""]))
    axis = named_axis(f"{sheet.id}.row.{qualifier}".rstrip("."), "i", part.labels("row"))
    sheet.along(axis, part.origin)
    measured = keep("measured", _with_own_decimals(part.value("measured", "x", axis)))
    n = keep("n", whole_number("n", len(part), part.counted))
    sample = sample_of(measured, n, sheet, qualifier=qualifier, shown=False)
    known = {"x_m": sample.mean, "x_min": sample.lowest, "x_max": sample.greatest}
    spread = keep("spread", sheet.evaluate(rules.RELATIVE_RANGE, known))
    given = _drawing(part, stated)
    if given is None:
        return _Dimension(name, measured, sample, None, (), spread)
    meaning = sheet.phrase("named_drawing", name=name) if name else ""
    result = f"drawing.{qualifier}".rstrip(".")
    if stated:
        drawing = sheet.given(result, given, symbol="x_d", meaning=meaning)
    else:
        drawing = keep(
            "drawing", _with_own_decimals(Value("x_d", np.asarray(given.magnitude), given.unit, given.origin))
        )
    deviation = keep("deviation", sheet.evaluate(rules.DEVIATION, known, x_d=drawing))
    relative = keep("relative_deviation", sheet.evaluate(rules.RELATIVE_DEVIATION, Delta=deviation, x_d=drawing))
    return _Dimension(name, measured, sample, drawing, (deviation, relative), spread)


def _with_own_decimals(value: Value) -> Value:
    """One column holds thicknesses and heights, which were not measured alike."""
    decimals = next((n for n in range(3) if np.allclose(value.magnitude.round(n), value.magnitude, 1e-12)), 3)
    return replace(value, fixed_decimals=decimals)


def _drawing(part: DataTable, stated: Given | None) -> Given | None:
    column = part.quantities.get("drawing")
    if column is None or column.is_missing.all():
        return stated
    first = int(np.argmin(column.is_missing))
    number = stated.magnitude if stated else float(column.magnitudes[first])
    differs = ~column.is_missing & ~np.isclose(column.magnitudes, number, 1e-9)
    other = stated.origin.place.file_and_line if stated else f"row {part.rows[first]}"
    part.refuse(differs, "drawing", f"this differs from the value in {other}; a dimension has one value on the drawing")
    return stated or Given(
        number, column.unit, Decimal(number), column.unit, replace(part.origin, place=part.place(first))
    )


def _readings(dimension: _Dimension) -> Text:
    measured = dimension.measured
    shown: list[Text] = [cell(measured, index) for index in range(min(measured.magnitude.size, _MOST_READINGS_PRINTED))]
    return in_a_row([*shown, *["…"] * (measured.magnitude.size > len(shown))])


def _list_readings(dimensions: Sequence[_Dimension], sheet: Sheet) -> None:
    header = [sheet.phrase("dimension"), heading_of(dimensions[0].measured)]
    rows: list[list[Text]] = [[each.name, _readings(each)] for each in dimensions]
    sheet.add(Table([header], rows, sheet.phrase("tables.readings"), quantities=[dimensions[0].measured]))


def _work(dimension: _Dimension, is_one_of_many: bool, sheet: Sheet) -> None:
    if is_one_of_many:
        sheet.say("worked", name=dimension.name)
    dimension.sample.show(sheet)
    for value in (dimension.spread, *dimension.deviations):
        sheet.show(value)


def _summarise(dimensions: Sequence[_Dimension], sheet: Sheet) -> None:
    results = [
        (
            each.sample.n,
            each.sample.mean,
            each.sample.s,
            each.sample.lowest,
            each.sample.greatest,
            each.spread,
            each.drawing,
            *(each.deviations or (None, None)),
        )
        for each in dimensions
    ]
    columns = [(next(filter(None, column)), column) for column in zip(*results, strict=True) if any(column)]
    header = [sheet.phrase("dimension"), *(heading_of(first) for first, _ in columns)]
    rows = [[each.name, *(_entry(column[index]) for _, column in columns)] for index, each in enumerate(dimensions)]
    sheet.add(Table([header], rows, sheet.phrase("tables.statistics"), quantities=[first for first, _ in columns]))


def _entry(value: Value | None) -> Text:
    return Number(value.digits()) if value else "–"


def _draw_bars(dimensions: Sequence[_Dimension], sheet: Sheet) -> None:
    compared = [(each.name, each.deviations[1]) for each in dimensions if each.deviations]
    name, values = (
        ("deviations", compared)
        if len(compared) > 1
        else ("spreads", [(each.name, each.spread) for each in dimensions])
    )
    largest = sorted(values, key=lambda each: (-abs(float(each[1])), each[0]))[:_MOST_BARS]
    bars = [
        Bar(label[:_LONGEST_BAR_NAME] + "…" * (len(label) > _LONGEST_BAR_NAME), float(value))
        for label, value in largest
    ]
    sheet.figure(name, Bars(heading_of(largest[0][1]), bars), height=18 + 6 * len(bars))


CHAPTER = Chapter("dimensions", "dimension_survey", DimensionSurvey, write)
