"""A fill pattern with its moments, and the polygons of the states that can govern."""

from collections.abc import Sequence

import numpy as np

from calcdoc.mechanics.cell_frame import CellFrame
from calcdoc.mechanics.fill_patterns import Filling
from calcdoc.sheet.drawings import Curve, Label, Line, Plot, Point, Polygon, Shape, Sketch, box
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths, Text, with_unit
from calcdoc.sheet.units import Array, unit

_SHARES = np.linspace(0, 1, 17)
_TALLEST_MOMENT = 0.35  # of the shorter span
_MOST_LINES_NUMBERED = 8


def moment_diagram(frame: CellFrame, filling: Filling, title: Text) -> Sketch:
    """Full cells are shaded, moments stand on the side in tension, and a dot marks the section."""
    pitch = np.array([frame.length, frame.width])
    shapes: list[Shape] = [
        Polygon(box(*pitch * (cell % frame.columns, cell // frame.columns), *pitch), "solid", None)
        for cell in np.flatnonzero(filling.pattern)
    ]
    moments = (frame.moment(_SHARES[:, None, None]) @ filling.pattern).T
    # One scale for every pattern, so that small moments look small.
    scale = _TALLEST_MOMENT * pitch.min() / (pitch.max() ** 2 / 10)
    for wall, moment in zip(frame.walls, moments, strict=True):
        along = np.linspace(pitch * wall.start, pitch * wall.end, len(_SHARES))
        outline = [along[0], *(along + scale * np.outer(moment, wall.normal)), along[-1]]
        shapes.append(Polygon(_points(outline), "concrete", "thin"))
    shapes += [Line(_points([pitch * wall.start, pitch * wall.end])) for wall in frame.walls]

    wall = frame.walls[filling.wall]
    section = pitch * (np.add(wall.start, filling.share * np.subtract(wall.end, wall.start)))
    turn = np.linspace(0, 2 * np.pi, 24)
    radius = 0.02 * (pitch * (frame.columns, frame.rows)).max()
    shapes.append(Polygon(_points(list(section + radius * np.column_stack([np.cos(turn), np.sin(turn)]))), "white"))
    return Sketch([*shapes, *_grid_numbers(frame)], title)


def polygons(outer: Sequence[Filling], between: Sequence[Filling], sheet: Sheet) -> Plot:
    both_signs = [(each.N, sign * each.M) for each in between for sign in (1, -1)]
    curves = [
        Curve(*_outline([(each.N, each.M) for each in outer]), sheet.phrase("outer_walls")),
        Curve(*_outline(both_signs), sheet.phrase("walls_between"), "dashed"),
    ]
    return Plot(with_unit(Maths("m"), unit("m²")), with_unit(Maths("n"), unit("m")), curves)


def _outline(states: Sequence[Point]) -> tuple[Array, Array]:
    """Moments and tensions round the convex hull, which leaves out the states that only shear needs."""
    ordered = sorted({(0.0, 0.0), *states})
    hull: list[Point] = []
    for sweep in (ordered, ordered[::-1]):
        side: list[Point] = []
        for point in sweep:
            while len(side) > 1 and np.linalg.det(np.subtract([side[-1], point], side[-2])) <= 0:
                side.pop()
            side.append(point)
        hull += side
    tensions, moments = np.transpose(hull)
    return moments, tensions


def _grid_numbers(frame: CellFrame) -> list[Label]:
    margin = _TALLEST_MOMENT * min(frame.length, frame.width)
    step = 1 + max(frame.columns, frame.rows) // _MOST_LINES_NUMBERED
    return [
        *(Label((x * frame.length, -margin), x, "below") for x in range(0, frame.columns + 1, step)),
        *(Label((-margin, y * frame.width), y, "left") for y in range(0, frame.rows + 1, step)),
    ]


def _points(rows: Sequence[Array]) -> list[Point]:
    return [(float(x), float(y)) for x, y in rows]
