"""A survey of one layer of bars: their cover and, where they were measured, their diameter and spacing."""

from typing import Annotated

from calcdoc.assessment.surveys.listing import list_rows
from calcdoc.assessment.surveys.plots import distribution, drawing_of
from calcdoc.assessment.surveys.statistics import count, sample_of
from calcdoc.assessment.surveys.survey import (
    BAR_DIAMETER,
    PLACE,
    TableSurvey,
    id_column,
    keep_column,
    measured_part,
    optional_quantity,
    read_measured,
    row_axis,
)
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import DataTable, QuantityColumn
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.theory import surveys as rules

_OPTIONAL = {"diameter": "phi", "spacing": "a"}

COLUMNS = (
    id_column("point", "reading", "bar", "punto"),
    PLACE,
    QuantityColumn(
        "cover", Measured("mm", at_least=0, at_most=300), ("c", "concrete cover", "copriferro"), may_be_missing=True
    ),
    BAR_DIAMETER,
    optional_quantity("spacing", Measured("mm", at_least=20, at_most=1500), "bar spacing", "pitch", "passo"),
)


class CoverSurvey(TableSurvey):
    required: Annotated[Given, Measured("mm", above=0, at_most=150, example="25 mm")] | None = key(
        "The cover that the drawings or a standard ask for", None
    )


def write(survey: CoverSurvey, sheet: Sheet, context: Context) -> None:
    table = read_measured(survey, COLUMNS, ("cover",), sheet, context)
    required = sheet.given("required", survey.required, symbol="c_req") if survey.required else None
    n = count("n", len(table), table.counted, sheet)
    cover = keep_column(table, "cover", "c", row_axis(table, sheet), sheet)
    list_rows(table, sheet, cover, sparse=_OPTIONAL)
    sample = sample_of(cover, n, sheet)
    if required:
        below = count(
            "n_below", int((cover.magnitude < float(required) - 1e-9).sum()), table.counted, sheet, symbol="n_1"
        )
        sheet.step(rules.SHARE, name="share_below", symbol="p", n_1=below, n=n)
    with drawing_of(cover, sheet):
        sheet.figure("covers", distribution(cover, sheet.phrase("symbols.cover"), sample.mean, required), height=48)
    means = {symbol: mean for name, symbol in _OPTIONAL.items() if (mean := _mean(table, name, symbol, sheet))}
    if len(means) == len(_OPTIONAL):
        sheet.step(rules.BAR_AREA, means)


def _mean(table: DataTable, name: str, symbol: str, sheet: Sheet) -> Value | None:
    if not (part := measured_part(table, sheet, **{name: symbol})):
        return None
    n = count(f"n_{name}", part[symbol].magnitude.size, table.counted, sheet, symbol=f"n_{symbol}")
    return sheet.step(rules.sample_rules("mm").mean, name=f"{name}_mean", symbol=f"{symbol}_m", x=part[symbol], n=n)


CHAPTER = Chapter("cover", "cover_survey", CoverSurvey, write)
