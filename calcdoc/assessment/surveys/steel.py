"""The reinforcement's strength, from samples cut out of the structure."""

from calcdoc.assessment.surveys.listing import list_rows
from calcdoc.assessment.surveys.plots import distribution, drawing_of
from calcdoc.assessment.surveys.statistics import Sample, advise_on_strength, count, extreme, fractile_factor, sample_of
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
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import DataTable, QuantityColumn
from calcdoc.sheet.blocks import Note
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals, phrase
from calcdoc.sheet.values import Value
from calcdoc.standards.en13791_2019 import in_situ_strength as rules
from calcdoc.standards.theory.surveys import STRENGTH_RATIO

_STRENGTH = Measured("MPa", at_least=100, at_most=2500)
_OPTIONAL = {"diameter": "phi", "tensile_strength": "f_t", "elongation": "epsilon_u"}

COLUMNS = (
    id_column("sample", "specimen", "bar", "provino"),
    PLACE,
    QuantityColumn(
        "yield_strength", _STRENGTH, ("yield", "yield stress", "fy", "ReH", "snervamento"), may_be_missing=True
    ),
    BAR_DIAMETER,
    optional_quantity("tensile_strength", _STRENGTH, "tensile", "ultimate strength", "ft", "fu", "Rm", "rottura"),
    optional_quantity("elongation", Measured("%", at_least=0, at_most=70), "Agt", "A5", "allungamento"),
)


def write(survey: TableSurvey, sheet: Sheet, context: Context) -> None:
    table = read_measured(survey, COLUMNS, ("yield_strength",), sheet, context)
    if tensile := table.quantities.get("tensile_strength"):
        is_swapped = tensile.magnitudes < table.quantities["yield_strength"].magnitudes
        table.refuse(is_swapped, "tensile_strength", "this is below the yield strength; are the columns swapped?")
    n = count("n", len(table), table.counted, sheet)
    f_y = keep_column(table, "yield_strength", "f_y", row_axis(table, sheet), sheet)
    list_rows(table, sheet, f_y, sparse=_OPTIONAL)
    sample = sample_of(f_y, n, sheet, prefix="f_")
    f_yk = _characteristic(sample, sheet)
    why = f"f_yk needs {rules.LEAST_STEEL_SAMPLES} samples, and the survey has {len(table)}"
    advise_on_strength(sheet, ("f_yk",), ("yield_strength",), why if len(table) < rules.LEAST_STEEL_SAMPLES else "")
    _ductility(table, sheet)
    with drawing_of(f_y, sheet):
        sheet.figure(
            "strengths", distribution(f_y, sheet.phrase("symbols.yield_strength"), sample.mean, f_yk), height=48
        )


def _characteristic(sample: Sample, sheet: Sheet) -> Value | None:
    if sample.s is None or float(sample.n) < rules.LEAST_STEEL_SAMPLES:
        sheet.note("too_few", least=rules.LEAST_STEEL_SAMPLES)
        return None
    k_n = fractile_factor(sample.n, rules.STEEL_TESTS, sheet)
    s_d = sheet.step(rules.STEEL_DEVIATION_TAKEN, f_m=sample.mean, s=sample.s)
    f_yk = sheet.evaluate(rules.CHARACTERISTIC_YIELD, f_m=sample.mean, k_n=k_n, s_d=s_d)
    if float(f_yk) <= 0:
        sheet.add(Note(phrase("survey.no_fractile", result=equals(f_yk))))
        return None
    return sheet.show(sheet.keep("f_yk", f_yk))


def _ductility(table: DataTable, sheet: Sheet) -> None:
    if part := measured_part(table, sheet, yield_strength="f_y", tensile_strength="f_t"):
        ratios = sheet.evaluate(STRENGTH_RATIO, part)
        weakest = {name: each.at(ratios.index_of_largest(-ratios.magnitude)) for name, each in part.items()}
        sheet.step(STRENGTH_RATIO, weakest, name="ratio_lowest", symbol="k_min")
    if part := measured_part(table, sheet, elongation="epsilon_u"):
        sheet.show(sheet.keep("elongation_lowest", extreme("lowest", part["epsilon_u"], sheet)))


CHAPTER = Chapter("steel", "steel_samples", TableSurvey, write)
