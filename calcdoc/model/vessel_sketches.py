"""The dimensioned plan and section of a silo cell or tank, drawn to scale from the input."""

from collections.abc import Sequence

import numpy as np

from calcdoc.model.vessel import Geometry
from calcdoc.sheet.drawings import Arrow, DimensionLine, Fill, Label, Line, Point, Polygon, Shape, Sketch, box
from calcdoc.sheet.text import Maths, equals, phrase
from calcdoc.sheet.values import Value


def plan(geometry: Geometry, contents: Fill) -> Sketch:
    across, *others = geometry.plan.values()
    a, b, s = float(across), float(others[0] if others else across), float(geometry.thickness)
    reach = 0.1 * max(a, b)

    def outline(margin: float) -> list[Point]:
        if geometry.shape != "circle":
            return box(-margin, -margin, a + 2 * margin, b + 2 * margin)
        turn = np.linspace(0, 2 * np.pi, 120, endpoint=False)
        return list(zip(a / 2 + (a / 2 + margin) * np.cos(turn), a / 2 + (a / 2 + margin) * np.sin(turn), strict=True))

    shapes: list[Shape] = [
        Polygon(outline(s), "concrete"),
        Polygon(outline(0), contents),
        DimensionLine((0, b), (a, b), equals(across), offset=s + reach),
        Arrow((a + s + reach, b / 2), (a + s, b / 2)),
        Arrow((a - reach, b / 2), (a, b / 2)),
        Label((a + s + reach, b / 2), equals(geometry.thickness), "right"),
    ]
    if geometry.shape != "circle":
        shapes.append(DimensionLine((0, 0), (0, b), equals(others[0] if others else across), offset=s + reach))
    return Sketch(shapes, phrase("vessel.plan"))


def section(geometry: Geometry, contents: Fill, level: Value | None, below: Sequence[Shape] = ()) -> Sketch:
    """The base is at y = 0, and the inner faces at x = 0 and the first plan dimension. `below` is drawn there too."""
    a, h, s = float(next(iter(geometry.plan.values()))), float(geometry.height), float(geometry.thickness)
    reach = 0.09 * max(a / 1.5, h)
    shapes: list[Shape] = [
        *_contents(geometry, contents, a, float(level) if level else h),
        Polygon(box(-s, 0, s, h), "concrete"),
        Polygon(box(a, 0, s, h), "concrete"),
        Line([(-s - reach / 2, 0), (a + s + reach / 2, 0)], "thin"),
        *below,
        DimensionLine((-s, 0), (-s, h), equals(geometry.height), offset=reach),
        Line([(a + s + reach / 2, h), (a + s + 1.5 * reach, h)], "thin"),
        Arrow((a + s + reach, h), (a + s + reach, 0.75 * h)),
        Label((a + s + reach, 0.85 * h), Maths("y"), "right"),
    ]
    if level:
        shapes.append(DimensionLine((a + s, 0), (a + s, float(level)), equals(level), offset=-3 * reach))
    return Sketch(shapes, phrase("vessel.section"))


def _contents(geometry: Geometry, fill: Fill, width: float, level: float) -> list[Shape]:
    """Above the wall, the level is dashed through a heap of the same volume that stands on the brim."""
    brim = float(geometry.height)
    if level <= brim:
        return [Polygon(box(0, 0, width, level), fill, "thin")]
    peak = brim + (3 if geometry.shape == "circle" else 2) * (level - brim)
    outline = [(0, 0), (width, 0), (width, brim), (width / 2, peak), (0, brim)]
    return [Polygon(outline, fill, "thin"), Line([(0, level), (width, level)], "dashed")]
