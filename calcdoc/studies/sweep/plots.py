"""A sweep as curves, bars or contours."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.drawings import Bar, Bars, Contours, Curve, Mark, Panel, Plot, Stroke
from calcdoc.sheet.text import Text, joined, phrase, with_unit
from calcdoc.sheet.units import Array
from calcdoc.studies.sweep.account import input_heading, other_settings, symbol_of
from calcdoc.studies.sweep.crossings import Scan, along_first_input, position
from calcdoc.studies.sweep.points import Column, Point, Sweep

_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dotted", "dashdot")
_MOST_CURVES = 2 * len(_STROKES)  # in two tones
_MOST_BARS = 20


def panels(sweep: Sweep, points: Sequence[Point], scans: Sequence[Scan]) -> Iterator[Panel]:
    """None, if there are more lines than can be told apart."""
    runs = along_first_input(sweep, points)
    columns = [each for each in sweep.columns if np.isfinite(_numbers(points, each)).any()]
    if sweep.variables[0].unit is None:
        if len(points) <= _MOST_BARS:
            yield from (_bars(sweep, points, each) for each in columns)
    elif len(runs) <= _MOST_CURVES:
        groups: dict[object, list[Column]] = {}
        for each in columns:
            shares_a_plot = len(runs) * len(columns) <= _MOST_CURVES
            groups.setdefault((each.unit, each.result is None) if shares_a_plot else each, []).append(each)
        yield from (_curves(sweep, runs, group, scans) for group in groups.values())
    elif len(sweep.variables) == 2 and sweep.variables[1].unit and len(runs[0]) > 1:
        yield from (_contours(sweep, runs, each) for each in columns)


def _curves(sweep: Sweep, runs: Sequence[Sequence[Point]], columns: Sequence[Column], scans: Sequence[Scan]) -> Plot:
    x = np.array([float(position(point)) for point in runs[0]])
    curves, marks = [], []
    for number, (column, run) in enumerate(product(columns, runs)):
        parts = [symbol_of(column, sweep)] * (len(columns) > 1) + [other_settings(run[0], sweep)] * (len(runs) > 1)
        y = _numbers(run, column)
        curves.append(Curve(x, y, joined(parts) if parts else "", _STROKES[number % len(_STROKES)]))
        drawn = np.pad(np.isfinite(y), 1)
        if (is_alone := drawn[1:-1] & ~drawn[:-2] & ~drawn[2:]).any():
            curves.append(Curve(x[is_alone], y[is_alone], stroke="points"))
    if columns[0].result is None:
        curves.append(Curve(x[[0, -1]], np.ones(2), phrase("sweep.limit_line"), "thin"))
        marks = [
            Mark((float(position(limit)), used), sweep.variables[0].with_unit(limit.settings[0]))
            for scan in scans
            for limit in scan.limits
            if limit.governing and (used := limit.governing.utilisation) in map(limit.numbers.get, columns)
        ]
    return Plot(input_heading(sweep.variables[0], sweep), _heading(sweep, columns), curves, marks)


def _bars(sweep: Sweep, points: Sequence[Point], column: Column) -> Bars:
    bars = [
        Bar(joined([each.with_unit(setting) for each, setting in zip(sweep.variables, at.settings, strict=True)]), size)
        for at, size in zip(points, _numbers(points, column).tolist(), strict=True)
        if np.isfinite(size)
    ]
    return Bars(_heading(sweep, [column]), bars, None if column.result else 1.0)


def _contours(sweep: Sweep, runs: Sequence[Sequence[Point]], column: Column) -> Contours:
    runs = sorted(runs, key=lambda run: run[0].settings[1].number or 0)
    return Contours(
        input_heading(sweep.variables[0], sweep),
        input_heading(sweep.variables[1], sweep),
        np.array([float(position(point)) for point in runs[0]]),
        np.array([float(run[0].settings[1].number or 0) for run in runs]),
        np.array([_numbers(run, column) for run in runs]),
        y_runs_down=False,
        title=_heading(sweep, [column]),
    )


def _heading(sweep: Sweep, columns: Sequence[Column]) -> Text:
    symbols = joined([symbol_of(each, sweep) for each in columns])
    return with_unit(symbols, columns[0].unit) if columns[0].result else phrase("sweep.utilisation", symbols=symbols)


def _numbers(points: Sequence[Point], column: Column) -> Array:
    """NaN leaves a gap, where there is no number or no resistance at all."""
    numbers = np.array([point.numbers.get(column, np.nan) for point in points])
    return numbers if column.result else np.where(numbers != UNBOUNDED, numbers, np.nan)
