"""The utilisations at the points of a table of forces: the worst on the page, and all of them in a file."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np

from calcdoc.analysis.combinations import Combination
from calcdoc.analysis.force_field import FORCE_UNITS
from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.csv_text import csv_lines
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Text, Trail, phrase
from calcdoc.sheet.units import Array
from calcdoc.verification.search import Gauge, Search, first_greatest
from calcdoc.verification.verifier import BEYOND_MEASURE, Verifier

_WORST_POINTS = 5


def report_points(verifier: Verifier, gauges: Mapping[str, Gauge]) -> None:
    """`gauges` are by the name of their check. Those that were not checked are left out."""
    sheet, search, names = verifier.sheet, verifier.search, verifier.search.forces.point_names
    gauges = {check: gauge for check, gauge in gauges.items() if check in verifier.checks}
    if not (names and gauges):
        return
    greatest = {check: _utilisations(search.envelope(gauge).by_station[0]) for check, gauge in gauges.items()}
    sheet.files |= {f"{check}.csv": partial(_csv, search, gauge) for check, gauge in gauges.items()}
    worst = np.argsort(-np.max(list(greatest.values()), axis=0), kind="stable")[:_WORST_POINTS]
    rows: list[list[Text]] = [[names[n], *(_shown(used[n]) for used in greatest.values())] for n in worst]
    rows.append([phrase("combinations.failing"), *(int((used > 1).sum()) for used in greatest.values())])
    sheet.add(
        Table(
            [[phrase("combinations.columns.point"), *(verifier.checks[check].title for check in gauges)]],
            rows,
            phrase("combinations.tables.points", count=len(names)),
            sheet.reference(f"tables.points.{next(iter(gauges))}").label,
            phrase("combinations.files", files=Trail((": ", ", ".join(f"{sheet.id}.{check}.csv" for check in gauges)))),
        )
    )


def _utilisations(ranks: Array) -> Array:
    return np.where(ranks > BEYOND_MEASURE, UNBOUNDED, ranks)


def _shown(utilisation: float) -> Text:
    """A failure never reads as 1.000."""
    if utilisation == UNBOUNDED:
        return "∞"
    return Number(digits.rounded(max(utilisation, 1.001) if utilisation > 1 else utilisation, 3))


def _csv(search: Search, gauge: Gauge) -> str:
    """Every ready-made combination at every point, and of calcdoc's own the one that governs."""
    header = ["point", "combination", *(f"{name} [{unit}]" for name, unit in FORCE_UNITS.items()), "utilisation"]
    chosen: dict[tuple[str, int], list[float]] = {}
    governing: dict[int, tuple[str, list[float]]] = {}
    for is_ready_made, point, label, numbers in _rows(search, gauge):
        if is_ready_made:
            chosen[label, point] = numbers
        elif point not in governing or numbers[-1] > governing[point][1][-1]:
            governing[point] = label, numbers
    rows = chain(sorted(chosen.items()), (((label, n), numbers) for n, (label, numbers) in sorted(governing.items())))
    names = search.forces.point_names
    return csv_lines(chain([header], ([names[point], label, *numbers] for (label, point), numbers in rows)))


def _rows(search: Search, gauge: Gauge) -> Iterator[tuple[bool, int, str, list[float]]]:
    def label(combination: Combination) -> str:
        def term(number: float, name: str, variant: Text) -> str:
            return f"{number:g} {name or 'given'}" + (f" ({variant})" if variant else "")

        terms = ((factor.value(search.design.numbers), each.case) for factor, each in combination.terms)
        return " + ".join(term(number, case.action.name, case.variant) for number, case in terms)

    (field,) = search.fields
    is_ready_made = all(each.case.situation for each in field.cases)
    has_gaps = any(each.is_listed is not None for each in field.cases)
    for block in search.blocks(field, gauge.selection, np.arange(len(field.points))):
        used = _utilisations(gauge.read(replace(block, is_screened=False)).rank)
        numbers = np.stack([*block.forces, used], axis=-1)
        if is_ready_made:
            for row, by_point in enumerate(numbers.tolist()):
                name = label(block.combination(row))
                for column, (point, each) in enumerate(zip(block.points.tolist(), by_point, strict=True)):
                    yield True, point, label(block.combination(row, column)) if has_gaps else name, each
        else:
            for column, row in enumerate(first_greatest(used).tolist()):
                yield (
                    False,
                    int(block.points[column]),
                    label(block.combination(row, column)),
                    numbers[row, column].tolist(),
                )
