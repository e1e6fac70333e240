"""The concrete's strength in the structure, from cores."""

from dataclasses import dataclass
from typing import Annotated, Literal

from calcdoc.assessment.surveys.listing import list_rows
from calcdoc.assessment.surveys.plots import distribution
from calcdoc.assessment.surveys.statistics import Sample, count, fractile_factor, sample_of
from calcdoc.assessment.surveys.survey import PLACE, TableSurvey, id_column, keep_column, read_measured, row_axis
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import DataTable, QuantityColumn
from calcdoc.sheet.blocks import Note
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals, phrase
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.en13791_2019 import in_situ_strength as rules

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
    table = read_measured(survey, COLUMNS, ("strength",), sheet, context)
    k_length = _length_factor(survey, sheet)
    n = count("n", len(table), table.counted, sheet)
    is_converted = float(k_length) != 1
    tested = keep_column(table, "strength", "f_core" if is_converted else "f_c", row_axis(table, sheet), sheet)
    if is_converted:
        f_c = sheet.step(rules.CYLINDER_STRENGTH, k_L=k_length, f_core=tested)
    else:
        f_c = sheet.keep("f_c", tested)
    list_rows(table, sheet, tested, *[f_c] * is_converted)
    sample = sample_of(f_c, n, sheet, prefix="f_")
    f_ck_is = _characteristic(survey, sample, sheet)
    if f_ck_is:
        sheet.step(rules.EQUIVALENT_STRENGTH, f_ck_is=f_ck_is)
    sheet.figure("strengths", distribution(f_c, sheet.phrase("strength"), sample.mean, f_ck_is), height=62)
    return Cores(table, f_c)


def _length_factor(survey: CoreSurvey, sheet: Sheet) -> Value:
    ratio = float(sheet.given("length_to_diameter", survey.length_to_diameter, symbol="lambda"))
    if survey.length_factor:
        return sheet.given("k_L", survey.length_factor)
    for (least, most), factor in rules.LENGTH_FACTORS.items():
        if least <= ratio <= most:
            return sheet.tabulated("k_L", factor, "", rules.CORES if float(factor) == 1 else rules.LENGTH_RULE)
    message = "EN 13791 covers cores of 2:1 and 1:1; for any other ratio give the length_factor that converts to 2:1"
    raise survey.refusal("length_to_diameter", message)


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
