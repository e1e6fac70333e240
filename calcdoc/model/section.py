"""A lone section: one metre of wall, with the bars of one direction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from calcdoc.chapter import Chapter, Context, Member
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.model.material import Concrete, ConcreteName, Steel, SteelName, concrete_of, steel_of
from calcdoc.model.reinforcement import Layer, LayerInput, Layers, list_layers
from calcdoc.model.titles import required_of_section
from calcdoc.sheet.drawings import DimensionLine, Label, Polygon, Shape, Sketch, box
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Given, Value

_WIDTH = 1000  # mm


class SectionInputs(Member):
    thickness: Annotated[Given, Measured("mm", at_least=30, at_most=3000, example="300 mm")] = key("The thickness")
    concrete: ConcreteName | None = key('A class, such as "C30/37", or the name of a [material.NAME]', None)
    steel: SteelName | None = key('A class, such as "B500", or the name of a [material.NAME]', None)
    inner: LayerInput | None = key("The bars and cover at the inner face, as a table", None)
    outer: LayerInput | None = key("The bars and cover at the outer face, as a table", None)

    def required_checks(self) -> Mapping[str, str]:
        return required_of_section()


@dataclass(frozen=True)
class Section:
    inputs: SectionInputs
    thickness: Value
    concrete: Concrete | None
    steel: Steel | None
    layers: Layers


def write(section: SectionInputs, sheet: Sheet, context: Context) -> Section:
    has_bars = bool(section.inner or section.outer)
    thickness = sheet.given("h", section.thickness)
    steel = steel_of(section, section.steel, has_bars, sheet, context)
    concrete = concrete_of(section, section.concrete, sheet, context)
    layers = list_layers({"inner": section.inner, "outer": section.outer}, sheet)
    if has_bars:
        sheet.figure("section", _sketch(thickness, layers, sheet), height=40)
    return Section(section, thickness, concrete, steel, layers)


def _sketch(thickness: Value, layers: Layers, sheet: Sheet) -> Sketch:
    h = float(thickness)
    shapes: list[Shape] = [
        Polygon(box(0, 0, _WIDTH, h), "concrete"),
        DimensionLine((0, 0), (0, h), equals(thickness), offset=0.06 * max(_WIDTH, h)),
    ]
    for face, layer in (("inner", layers.inner), ("outer", layers.outer)):
        bars = {"diameter": layer.diameter, "spacing": layer.spacing, "cover": layer.cover}
        text = sheet.phrase(f"bars.{face}", **bars) if layer.is_present else sheet.phrase(f"bare.{face}")
        inset = float(layer.axis_distance)
        shapes += _bars(layer, inset if face == "inner" else h - inset)
        shapes.append(
            Label((_WIDTH / 2, 0), text, "below") if face == "inner" else Label((_WIDTH / 2, h), text, "above")
        )
    return Sketch(shapes)


def _bars(layer: Layer, level: float) -> Iterator[Shape]:
    if layer.is_present:
        spacing, turn = float(layer.spacing), np.linspace(0, 2 * np.pi, 24, endpoint=False)
        count, radius = round(_WIDTH / spacing), float(layer.diameter) / 2
        for x in _WIDTH / 2 + spacing * (np.arange(count) - (count - 1) / 2):
            yield Polygon(list(zip(x + radius * np.cos(turn), level + radius * np.sin(turn), strict=True)), "white")


CHAPTER = Chapter("geometry", "section", SectionInputs, write)
