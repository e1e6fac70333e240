"""A sweep as CSV, with a decimal point and the figures of results.json."""

from collections.abc import Sequence

from calcdoc.sheet.csv_text import as_text
from calcdoc.sheet.digits import significant
from calcdoc.sheet.units import Unit
from calcdoc.studies.sweep.points import Point, Sweep


def as_csv(sweep: Sweep, points: Sequence[Point]) -> str:
    """A cell without a number is empty."""
    import pandas as pd

    header = [
        *(_heading(each.key, each.unit) for each in sweep.variables),
        *(_heading(each.id, each.unit) for each in sweep.results),
        *(as_text(f"{each.id} [utilisation]") for each in sweep.checks),
        *("status", "governing check", "cause"),
    ]
    rows = [
        [
            *(as_text(str(each.shown)) if each.number is None else f"{each.number:f}" for each in point.settings),
            *(significant(point.numbers[each]) if each in point.numbers else None for each in sweep.columns),
            point.status if sweep.checks or point.cause else "calculated",
            as_text(point.governing.id if point.governing else ""),
            as_text(point.cause),
        ]
        for point in points
    ]
    return str(pd.DataFrame(rows, columns=header).to_csv(index=False, lineterminator="\n"))


def _heading(name: str, unit: Unit | None) -> str:
    return as_text(f"{name} [{unit}]" if unit and unit.factors else name)
