"""How the values of a survey are distributed."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext

import numpy as np

from calcdoc.sheet.drawings import Curve, Plot, Stroke
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, equals, phrase, symbol_of, with_unit
from calcdoc.sheet.values import Value

_LINES: tuple[Stroke, ...] = ("dashed", "dashdot", "dotted")
_MOST_CLASSES = 14
_LEAST_FOR_HISTOGRAM = 20


def axis_title(quantity: Text, value: Value) -> Text:
    return with_unit((quantity, " ", symbol_of(value)), value.unit)


@contextmanager
def drawing_of(values: Value, sheet: Sheet) -> Iterator[None]:
    """A handful of values is as plain in its table, so only the full report draws it."""
    with sheet.passage("trail") if values.magnitude.size < _LEAST_FOR_HISTOGRAM else nullcontext():
        yield


def distribution(values: Value, quantity: Text, *lines: Value | None) -> Plot:
    """With an upright line at each of `lines`."""
    return (_histogram if values.magnitude.size >= _LEAST_FOR_HISTOGRAM else _ranked)(values, quantity, *lines)


def _ranked(values: Value, quantity: Text, *lines: Value | None) -> Plot:
    """Each result against the share of results below it, which suits a handful of tests."""
    ordered = np.sort(values.magnitude)
    shares = 100 * (np.arange(len(ordered)) + 0.5) / len(ordered)
    curves = [Curve(ordered, shares, phrase("survey.results"), "points"), *_uprights(lines, 100)]
    return Plot(axis_title(quantity, values), phrase("survey.share_below"), curves)


def _histogram(values: Value, quantity: Text, *lines: Value | None) -> Plot:
    width = _class_width(values)
    classes = np.floor(np.round(values.magnitude / width, 9)).astype(int)
    shares = 100 * np.bincount(classes - classes.min()) / len(classes)
    left = (classes.min() + np.arange(len(shares))) * width
    x = np.column_stack([left, left, left + width, left + width]).ravel()
    y = np.column_stack([0 * shares, shares, shares, 0 * shares]).ravel()
    outline = Curve(np.append(x, x[0]), np.append(y, 0), phrase("survey.results"), "thin")
    return Plot(axis_title(quantity, values), phrase("survey.share"), [outline, *_uprights(lines, shares.max() * 1.1)])


def _class_width(values: Value) -> float:
    """A round number, and no finer than the readings."""
    classes = min(_MOST_CLASSES, 2 * math.sqrt(values.magnitude.size))
    least = max(float(np.ptp(values.magnitude)) / classes, 10.0**-values.decimals)
    decade: float = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least * (1 - 1e-9))


def _uprights(lines: Iterable[Value | None], top: float) -> Iterator[Curve]:
    for line, stroke in zip(filter(None, lines), _LINES, strict=False):
        yield Curve(np.full(2, float(line)), np.array([0, top]), equals(line), stroke)
