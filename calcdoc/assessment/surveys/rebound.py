"""Rebound hammer readings, turned into strengths by a line through the places where cores were taken."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from calcdoc.assessment.surveys import cores
from calcdoc.assessment.surveys.listing import list_rows
from calcdoc.assessment.surveys.locations import PANEL, location_names, says_something
from calcdoc.assessment.surveys.plots import axis_title, distribution
from calcdoc.assessment.surveys.statistics import advise_on_strength, count, extreme, sample_of, show_sum, summed
from calcdoc.assessment.surveys.survey import (
    PLACE,
    TableSurvey,
    id_column,
    list_date,
    optional_quantity,
    read_survey,
    row_axis,
)
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.file_names import folded_name
from calcdoc.inputs.folder import plain_name
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.table_account import account_for
from calcdoc.inputs.tables import Column, DataTable, Quantities, QuantityColumn, TextColumn
from calcdoc.inputs.tables.grid import folded
from calcdoc.sheet.axes import named_axis
from calcdoc.sheet.drawings import Curve, Plot
from calcdoc.sheet.errors import InputError, Place, did_you_mean
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.text import Text, member_named, phrase
from calcdoc.sheet.values import Solved, Value
from calcdoc.standards.en13791_2019.in_situ_strength import LEAST_CORES
from calcdoc.standards.theory import surveys as rules

LEAST_PAIRS = 3
_NUMBER = Measured("", at_least=10, at_most=100)
_REBOUND_NAMES = ("rebound number", "rebound index", "R", "Q", "median", "reading", "indice di rimbalzo")
_READINGS = [optional_quantity(f"reading_{n}", _NUMBER, f"R{n}", f"rebound {n}") for n in range(1, 26)]

COLUMNS: tuple[Column, ...] = (
    id_column("point", "test location", "punto"),
    PLACE,
    PANEL,
    TextColumn("core", ("core id", "carota"), is_required=False, may_be_blank=True),
    QuantityColumn("rebound", _NUMBER, _REBOUND_NAMES, is_required=False, may_be_missing=True),
    *_READINGS,
)


class ReboundSurvey(TableSurvey):
    cores: str = key("The name of the survey of cores on which the readings are calibrated")


def write(survey: ReboundSurvey, sheet: Sheet, context: Context) -> None:
    tested = context.need_of(survey.cores, cores.CHAPTER.name, survey.origin("cores").place)
    table = read_survey(survey, COLUMNS, context, keeps_unread=True)
    is_pair_by_row = _are_rows_of_pairs(table, tested.table)
    if is_pair_by_row:
        core_in = dict(zip(tested.table.rows.tolist(), tested.table.labels("id"), strict=True))
        table = replace(table, texts={**table.texts, "core": [core_in.get(row, "") for row in table.rows.tolist()]})
    table = _by_location(table, survey, sheet, is_pair_by_row=is_pair_by_row)
    if not is_pair_by_row and ("id" not in tested.table.texts or not table.texts.keys() & {"id", "core"}):
        raise survey.refusal("cores", "readings are paired with cores by their ids; give both tables a column id")
    list_date(survey, sheet)
    sheet.choice("cores", member_named(survey.cores), survey.origin("cores"))
    n = count("n", len(table), table.counted, sheet)
    rebound = sheet.keep("rebound", table.value("rebound", "R", row_axis(table, sheet)))

    sheet.heading("calibration")
    pairs = _pairs(survey, table, rebound, tested, sheet)
    line = _calibrated(survey, pairs, table, sheet)

    sheet.heading("estimates")
    sheet.say("range")
    strength = sheet.step(rules.ESTIMATED_STRENGTH, line, name="strength", symbol="f_R", R=rebound)
    why = "rebound numbers give no characteristic strength"
    advise_on_strength(sheet, ("f_ck", "f_ck_is"), ("strength", "core_strength"), why)
    is_outside = (rebound.magnitude < pairs["R"].magnitude.min()) | (rebound.magnitude > float(line["R_max"]))
    marks: list[Text] = [sheet.phrase("outside") if each else "" for each in is_outside]
    list_rows(table, sheet, rebound, strength, marks=marks)
    sample = sample_of(strength, n, sheet, prefix="f_")
    sheet.say("no_characteristic")
    spread = distribution(strength, sheet.phrase("strength"), sample.mean)
    sheet.figure("calibration", _line_plot(pairs, line, sheet), spread, height=70)


def _are_rows_of_pairs(table: DataTable, tested: DataTable) -> bool:
    """Both surveys read one table, and no ids tie their rows together."""
    one, other = ((folded_name(plain_name(each.file, each.origin.place)), each.sheet) for each in (table, tested))
    has_ids = "id" in tested.texts and table.texts.keys() & {"id", "core"}
    return one == other and not has_ids and not set(table.rows.tolist()).isdisjoint(tested.rows.tolist())


def _by_location(table: DataTable, survey: ReboundSurvey, sheet: Sheet, *, is_pair_by_row: bool) -> DataTable:
    """One row for each location, with the median of its readings, which may stand in rows or in columns."""
    names = ["rebound"] if "rebound" in table.quantities else list(table.quantities)
    if not names:
        message = 'expected a column "rebound", or the columns "R1", "R2" and so on; name it under columns'
        raise InputError.at(Place(table.file), message)
    passed_over = [table.headings[name] for name in table.quantities if name not in names]
    table = replace(
        table,
        quantities={name: table.quantities[name] for name in names},
        unread_headings=[*table.unread_headings, *passed_over],
    )
    readings = np.column_stack([column.magnitudes for column in table.quantities.values()])
    is_empty = np.asarray(np.isnan(readings).all(axis=1))
    table, readings = table.without(is_empty, phrase("survey.not_measured")), readings[~is_empty]
    account_for(table, sheet)
    locations = defaultdict(list)
    called = table.labels("id") if is_pair_by_row else location_names(table, survey)
    for index, name in enumerate(called):
        locations[name or index].append(index)
    if readings.size > len(locations):
        sheet.say("median")
    medians = np.array([np.nanmedian(readings[rows]) for rows in locations.values()])
    merged = table.only(np.isin(np.arange(len(table)), [rows[0] for rows in locations.values()]))
    texts = {
        **merged.texts,
        **{
            name: [_one_text(table, name, rows) for rows in locations.values()]
            for name in ("place", "core")
            if name in table.texts
        },
    }
    if "id" in texts or (all(texts.get("place", [""])) and not is_pair_by_row and texts.pop("place")):
        texts["id"] = [called[rows[0]] for rows in locations.values()]
    unit = table.quantities[names[0]].unit
    rebound = Quantities(medians, np.zeros(len(medians), np.int8), unit, unit, int((medians % 1).any()))
    return replace(merged, texts=texts, quantities={"rebound": rebound}, headings={"rebound": "", **table.headings})


def _one_text(table: DataTable, name: str, rows: list[int]) -> str:
    cells = table.texts[name]
    texts = {
        folded(cells[index]) if name == "place" else cells[index]: index
        for index in rows
        if says_something(cells[index])
    }
    if len(texts) > 1:
        message = "the rows of one location differ here; give each location an id of its own"
        raise InputError.at(table.place(max(texts.values()), name), message)
    return next((cells[index] for index in texts.values()), "")


def _pairs(
    survey: ReboundSurvey, table: DataTable, rebound: Value, tested: cores.Cores, sheet: Sheet
) -> dict[str, Value]:
    """The locations that name a core or, in a table without that column, that share its id."""
    positions = {name: index for index, name in enumerate(tested.table.labels("id"))}
    named = table.texts.get("core") or [each if each in positions else "" for each in table.labels("id")]
    paired: dict[str, int] = {}
    for index, name in enumerate(named):
        if name and (name not in positions or name in paired):
            fault = (
                "is named at two locations" if name in paired else f"is not among those used from {tested.table.file}"
            )
            cure = "; clear this cell, or name the location under leave_out"
            hint = "" if name in paired else did_you_mean(name, positions) or cure
            raise InputError.at(table.place(index, "core"), f'the core "{name}" {fault}{hint}')
        paired |= {name: index} if name else {}
    if len(paired) < LEAST_PAIRS:
        raise survey.refusal(
            "cores",
            f"a calibration needs {LEAST_PAIRS} locations with a core, and there are {len(paired)}; "
            'give them the ids of their cores, or name these in a column "core"',
        )
    axis = named_axis(f"{sheet.id}.core", "i", list(paired))
    sheet.along(axis, table.origin)
    strengths = tested.strength.magnitude[[positions[name] for name in paired]]
    pairs = {
        "R": sheet.keep(
            "core_rebound", replace(rebound, magnitude=rebound.magnitude[list(paired.values())], axis=axis)
        ),
        "f": sheet.keep(
            "core_strength",
            replace(tested.strength, magnitude=strengths, axis=axis, origin=Solved(DERIVED, {"f": tested.strength})),
        ),
    }
    sheet.table("pairs", *pairs.values())
    return pairs


def _calibrated(survey: ReboundSurvey, pairs: dict[str, Value], table: DataTable, sheet: Sheet) -> dict[str, Value]:
    known = {"n": count("n_pairs", pairs["R"].magnitude.size, table.counted, sheet, symbol="n_p")}
    for name, values in pairs.items():
        sample = rules.sample_rules(str(values.unit))
        mean = sheet.step(sample.mean, name=f"{name}_p", x=values, n=known["n"])
        squares = summed(sample.squares, sheet, x=values, x_m=mean).as_symbol(f"S_{name * 2}")
        known |= {f"{name}_m": mean, squares.symbol: show_sum(sheet.keep(squares.symbol, squares), sheet)}
    products = summed(rules.PRODUCTS, sheet, R_m=known["R_m"], f_m=known["f_m"], **pairs)
    if float(products) <= 0:
        raise survey.refusal("cores", "strength does not rise with the rebound number at these cores; check the pairs")
    known["S_Rf"] = show_sum(sheet.keep("S_Rf", products), sheet)
    for formula in (rules.SLOPE, rules.INTERCEPT, rules.CORRELATION, rules.RESIDUAL_DEVIATION):
        known[formula.name] = sheet.step(formula, known)
    if float(known["n"]) < LEAST_CORES:
        sheet.note("few_pairs", least=LEAST_CORES)
    return {
        "a": known["a"],
        "b": known["b"],
        "R_max": sheet.show(sheet.keep("R_max", extreme("greatest", pairs["R"], sheet))),
    }


def _line_plot(pairs: dict[str, Value], line: dict[str, Value], sheet: Sheet) -> Plot:
    rebound, order = pairs["R"], np.argsort(pairs["R"].magnitude)
    fitted = sheet.evaluate(rules.ESTIMATED_STRENGTH, line, R=rebound)
    return Plot(
        axis_title(sheet.phrase("symbols.rebound"), rebound),
        axis_title(sheet.phrase("strength"), pairs["f"]),
        [
            Curve(rebound.magnitude, pairs["f"].magnitude, sheet.phrase("tested"), "points"),
            Curve(rebound.magnitude[order], fitted.magnitude[order], sheet.phrase("line")),
        ],
    )


CHAPTER = Chapter("rebound", "rebound", ReboundSurvey, write)
