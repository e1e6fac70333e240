"""The fill patterns and the closed frame, in a block of cells that stands for any."""

from collections.abc import Callable

import numpy as np

from calcdoc.sheet.drawings import Arrow, Label, Point, Polygon, Shape, Sketch, box
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths

_CELLS = 4


def fill_patterns(sheet: Sheet) -> tuple[Sketch, Sketch]:
    def block(is_full: Callable[[int, int], bool], title: str) -> Sketch:
        cells = [(column, row) for column in range(_CELLS) for row in range(_CELLS)]
        return Sketch(
            [Polygon(box(*cell, 1, 1), "solid" if is_full(*cell) else "white") for cell in cells], sheet.phrase(title)
        )

    return block(lambda column, row: (column + row) % 2 == 0, "chessboard"), block(lambda _, row: row == 2, "row")


def closed_frame(sheet: Sheet) -> Sketch:
    """A unit cell with its moments drawn on the side in tension."""
    along = np.linspace(-0.5, 0.5, 31)
    outward = 0.5 + 1.1 * (1 / 24 - along**2 / 2)
    shapes: list[Shape] = []
    for turn in (1, 1j, -1, -1j):
        outline = [-0.5 + 0.5j, *(along + 1j * outward), 0.5 + 0.5j]
        shapes.append(Polygon([_point(turn * each) for each in outline], "concrete", "thin"))
    shapes.append(Polygon(box(-0.5, -0.5, 1, 1)))
    shapes += [Arrow(_point(0.17 * turn), _point(0.47 * turn)) for turn in (1, 1j, -1, -1j)]
    shapes += [
        Label((0, 0), Maths("p_o")),
        Label((0, 0.55), Maths("M_m"), "above"),
        Label((0.5, 0.5), Maths("M_1"), "above"),
    ]
    return Sketch(shapes, sheet.phrase("frame"))


def _point(position: complex) -> Point:
    return position.real, position.imag
