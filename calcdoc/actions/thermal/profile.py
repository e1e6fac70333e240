"""The drawing of the temperatures through a wall."""

from collections.abc import Sequence

from calcdoc.sheet.drawings import DimensionLine, Label, Line, Polygon, Shape, Sketch, box
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Value

_FILM, _REACH = 0.15, 0.6  # the widths drawn for a surface layer and for a medium, in wall thicknesses


def temperature_profile(thickness: Value, temperatures: Sequence[Value], sheet: Sheet) -> Sketch:
    """From the inside out: the medium, the two faces and the other medium. Temperature is drawn upwards."""
    inside, inner, outer, outside = temperatures
    coldest, spread = min(float(inside), float(outside)), abs(float(inside) - float(outside))
    y_in, y_i, y_o, y_out = (0.15 + 0.9 * ((float(T) - coldest) / spread if spread else 0.5) for T in temperatures)
    curve = [(-_REACH, y_in), (-_FILM, y_in), (0, y_i), (1, y_o), (1 + _FILM, y_out), (1 + _REACH, y_out)]
    # Each face is labelled on the side of the curve that its medium leaves free.
    away = 0.13 if y_in < y_out else -0.13
    shapes: list[Shape] = [
        Polygon(box(0, 0, 1, 1.2), "concrete", "thin"),
        Line(curve),
        Label((-_REACH, y_in), equals(inside), "left"),
        Label((0, y_i + away), equals(inner), "left"),
        Label((1, y_o - away), equals(outer), "right"),
        Label((1 + _REACH, y_out), equals(outside), "right"),
        Label((-_REACH, 1.3), sheet.phrase("inside")),
        Label((1 + _REACH, 1.3), sheet.phrase("outside")),
        DimensionLine((0, 1.2), (1, 1.2), equals(thickness), offset=0.1),
    ]
    return Sketch(shapes)
