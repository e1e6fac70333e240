"""The manuals' table for tension with bending, computed around the working point."""

import math
from dataclasses import replace

import numpy as np

from calcdoc.sheet.blocks import Table
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.expression import Number
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths, Text, equals
from calcdoc.sheet.values import Value
from calcdoc.standards.case_study import allowable_stress as rules

_SHARES_OF_STEEL = (0.5, 0.75, 1.0)
_STEPS_AROUND = range(3, -7, -1)
_STEP = 0.01


def coefficient_table(working: dict[str, Value], sheet: Sheet) -> None:
    alpha, mu = working["alpha"], working["mu"]
    near = [round((math.floor(float(alpha) / _STEP) + step) * _STEP, 2) for step in _STEPS_AROUND]
    depths = sorted({float(alpha), *(depth for depth in near if depth > 0)}, reverse=True)
    ratios = [_changed(mu, float(mu) * share) for share in _SHARES_OF_STEEL]
    by_ratio = [part for ratio in ratios for part in ((Maths("mu"), " = ", Number(ratio.digits(2), ratio.unit)), None)]
    table = Table(
        header=[
            ["", *by_ratio, "", ""],
            [Maths("alpha"), *[Maths("beta"), Maths("eta_1")] * len(ratios), Maths("eta_2"), Maths("eta_3")],
        ],
        rows=[_row(working | {"alpha": _changed(alpha, depth)}, ratios, sheet) for depth in depths],
        caption=sheet.phrase("tables.coefficients", m=equals(working["m"]), delta=equals(working["delta_a"])),
        note=sheet.phrase("coefficients_note", source=rules.COEFFICIENT_TABLE),
        bold_rows=frozenset({depths.index(float(alpha))}),
    )
    sheet.add(table)


def _row(known: dict[str, Value], ratios: list[Value], sheet: Sheet) -> list[Text]:
    for formula in (rules.TENSION_STEEL_RATIO, rules.COMPRESSION_STEEL_RATIO):
        known[formula.name] = sheet.evaluate(formula, known)
    cells = [_cell(known["alpha"], 4)]
    for known["mu"] in ratios:
        known["nu"] = sheet.evaluate(rules.RELATIVE_FORCE, known)
        if float(known["nu"]) > 0:
            beta, eta_1 = (
                sheet.evaluate(each, known) for each in (rules.RESISTED_ECCENTRICITY, rules.CONCRETE_COEFFICIENT)
            )
            cells += [_cell(beta, 3), _cell(eta_1, 2)]
        else:
            cells += ["–", "–"]
    return [*cells, _cell(known["eta_2"], 2), _cell(known["eta_3"], 2)]


def _cell(value: Value, decimals: int) -> Text:
    return Number(rounded(float(value), decimals))


def _changed(value: Value, magnitude: float) -> Value:
    return replace(value, magnitude=np.asarray(magnitude), exact=None, given=None, fixed_decimals=None)
