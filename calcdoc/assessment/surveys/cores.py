"""The concrete's strength in the structure, from cores."""

from dataclasses import dataclass
from itertools import compress
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.assessment.surveys.core_shapes import Shapes, read_with_shapes
from calcdoc.assessment.surveys.listing import list_rows
from calcdoc.assessment.surveys.plots import distribution, drawing_of
from calcdoc.assessment.surveys.statistics import Sample, advise_on_strength, count, fractile_factor, sample_of
from calcdoc.assessment.surveys.survey import PLACE, TableSurvey, id_column, keep_column, list_date, row_axis
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.table_account import account_for
from calcdoc.inputs.tables import DataTable, QuantityColumn
from calcdoc.inputs.tables.table import Mask
from calcdoc.sheet.blocks import Note
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals, joined, phrase
from calcdoc.sheet.values import Axis, Given, Value
from calcdoc.standards.en13791_2019 import in_situ_strength as rules

# By what share a core's measured ratio may differ from the stated one before it is reported, and fall short at most.
_NOTICED, _TOLERATED = 0.051, 0.101

COLUMNS = (
    id_column("core", "core id", "sample", "specimen", "carota", "provino"),
    PLACE,
    QuantityColumn(
        "strength",
        Measured("MPa", at_least=1, at_most=150),
        ("compressive strength", "core strength", "fc", "f core", "resistenza", "resistenza a compressione"),
        may_be_missing=True,
    ),
)


class CoreSurvey(TableSurvey):
    length_to_diameter: Annotated[Given, Measured("", at_least=0.75, at_most=2.5, example="2")] = key(
        "The length of the cores over their diameter"
    )
    length_factor: Annotated[Given, Measured("", at_least=0.7, at_most=1.05, example="0.92")] | None = key(
        "The factor that gives the strength of a 2:1 core; needed unless the ratio is 1 or 2", None
    )
    few_cores: Literal["EN 13791:2007"] | None = key("The rule for a characteristic value from 3 to 7 cores", None)


@dataclass(frozen=True)
class Cores:
    table: DataTable
    strength: Value  # as 2:1 cores


def write(survey: CoreSurvey, sheet: Sheet, context: Context) -> Cores:
    table, shapes = read_with_shapes(survey, COLUMNS, context)
    table = table.without(table.quantities["strength"].is_missing, phrase("survey.not_measured"))
    account_for(table, sheet)
    list_date(survey, sheet)
    n = count("n", len(table), table.counted, sheet)
    axis = row_axis(table, sheet)
    k_length = _length_factors(survey, shapes, table, axis, sheet)
    is_converted = bool((k_length.magnitude != 1).any())
    tested = keep_column(table, "strength", "f_core" if is_converted else "f_c", axis, sheet)
    if is_converted:
        f_c = sheet.step(rules.CYLINDER_STRENGTH, k_L=k_length, f_core=tested)
    else:
        f_c = sheet.keep("f_c", tested)
    list_rows(table, sheet, tested, *[k_length] * bool(k_length.axis), *[f_c] * is_converted)
    sample = sample_of(f_c, n, sheet, prefix="f_")
    f_ck_is = _characteristic(survey, sample, sheet)
    if f_ck_is:
        sheet.step(rules.EQUIVALENT_STRENGTH, f_ck_is=f_ck_is)
    _advise(len(table), survey, sheet)
    with drawing_of(f_c, sheet):
        sheet.figure("strengths", distribution(f_c, sheet.phrase("strength"), sample.mean, f_ck_is), height=48)
    return Cores(table, f_c)


def _length_factors(survey: CoreSurvey, shapes: Shapes | None, table: DataTable, axis: Axis, sheet: Sheet) -> Value:
    """One factor, or one for each core. A core may be trimmed after it is measured, but cannot have grown."""
    stated = sheet.given("length_to_diameter", survey.length_to_diameter, symbol="lambda")
    measured = np.array([shapes.ratios.get(row, np.nan) if shapes else np.nan for row in table.rows.tolist()])
    factor = float(survey.length_factor.magnitude if survey.length_factor else _tabulated_factor(survey))
    is_square = _lies_in(measured, rules.SQUARE_CORES)
    is_lowered = is_square & (factor > float(rules.SQUARE_FACTOR)) & ~_lies_in(float(stated), rules.SQUARE_CORES)
    excess = measured / float(stated) - 1
    is_unlike = (np.abs(excess) > _NOTICED) & ~(is_square & _lies_in(float(stated), rules.SQUARE_CORES))
    if shapes:
        message = (
            f"by {' and '.join(shapes.headings)} this core is shorter than length_to_diameter = {float(stated):g}, and "
            "EN 13791 has no factor for it; state its ratio with a length_factor, in a survey of its own if the "
            f'others differ. If these are not the sizes as tested, write columns = {{ {shapes.name} = "" }}'
        )
        table.refuse((excess < -_TOLERATED) & ~is_square, "", message)

    if survey.length_factor and not is_lowered.all():
        k_length = sheet.given("k_L", survey.length_factor)
    else:
        taken = rules.SQUARE_FACTOR if is_lowered.all() else _tabulated_factor(survey)
        k_length = sheet.tabulated("k_L", taken, "", rules.CORES if float(taken) == 1 else rules.LENGTH_RULE)
    if shapes is None:
        return k_length
    headings = joined(shapes.headings)
    if not shapes.ratios:
        sheet.open_item("shape", sheet.phrase("shapes.unreadable", headings=headings))
    for name, which in (("square", is_lowered), ("unlike", is_unlike & ~is_lowered)):
        if which.any():
            cores = joined(list(compress(axis.labels, which)))
            sheet.open_item(name, sheet.phrase(f"shapes.{name}", headings=headings, cores=cores, ratio=equals(stated)))
    if is_lowered.all() or not is_lowered.any():
        return k_length
    each = np.where(is_lowered, float(rules.SQUARE_FACTOR), factor)
    decimals = max(2, len(str(factor).partition(".")[2]))
    return sheet.solved("k_core", each, "", rules.LENGTH_RULE, [k_length], axis=axis, decimals=decimals)


def _lies_in(ratios: ArrayLike, limits: tuple[float, float]) -> Mask:
    rounded = np.round(np.asarray(ratios, dtype=float), 9)
    return np.asarray((limits[0] <= rounded) & (rounded <= limits[1]))


def _tabulated_factor(survey: CoreSurvey) -> str:
    for limits, factor in rules.LENGTH_FACTORS.items():
        if _lies_in(survey.length_to_diameter.magnitude, limits):
            return factor
    message = "EN 13791 covers cores of 2:1 and 1:1; for any other ratio give the length_factor that converts to 2:1"
    raise survey.refusal("length_to_diameter", message)


def _advise(size: int, survey: CoreSurvey, sheet: Sheet) -> None:
    why = ""
    if size < rules.LEAST_CORES and not survey.few_cores:
        why = (
            f"f_ck needs {rules.LEAST_CORES} cores, and the survey has {size}. From {rules.LEAST_FEW_CORES} cores on, "
            'few_cores = "EN 13791:2007" in the survey gives it by the superseded rule'
        )
    advise_on_strength(sheet, ("f_ck", "f_ck_is"), ("f_c", "strength"), why)


def _characteristic(survey: CoreSurvey, sample: Sample, sheet: Sheet) -> Value | None:
    known, size = {"f_m": sample.mean, "f_min": sample.lowest, "n": sample.n}, round(float(sample.n))
    if sample.s and size >= rules.LEAST_CORES:
        if survey.few_cores:
            sheet.say("enough_cores", source=rules.CORES)
        known["k_n"] = fractile_factor(sample.n, rules.CORES, sheet)
        known["s_d"] = sheet.step(rules.DEVIATION_TAKEN, known, s=sample.s)
        known["M"] = sheet.step(rules.MARGIN, known)
        f_ck_is = sheet.evaluate(rules.IN_SITU_STRENGTH, known)
    elif survey.few_cores:
        if size < rules.LEAST_FEW_CORES:
            raise survey.refusal("few_cores", f"this rule needs {rules.LEAST_FEW_CORES} cores; remove the key")
        sheet.note("old_rule", source=rules.CORES, least=rules.LEAST_CORES, rule=rules.FEW_CORES)
        known["k"] = sheet.step(rules.FEW_CORES_MARGIN, known)
        f_ck_is = sheet.evaluate(rules.FEW_CORES_STRENGTH, known)
    else:
        sheet.note("too_few", source=rules.CORES, least=rules.LEAST_CORES)
        return None
    if float(f_ck_is) <= 0:
        sheet.add(Note(phrase("survey.no_fractile", result=equals(f_ck_is))))
        return None
    return sheet.show(sheet.keep("f_ck_is", f_ck_is))


CHAPTER = Chapter("cores", "cores", CoreSurvey, write)
