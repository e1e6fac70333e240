"""A lone section: one metre of wall, with the bars of one direction."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import field_validator

from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.model.element import ConcreteMember, Element, Fabric, list_fabric
from calcdoc.model.reinforcement import Layer, LayerInput, Layers, LinksInput, UniformBars, list_layers, list_links
from calcdoc.sheet.drawings import DimensionLine, Label, Polygon, Shape, Sketch, box
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Given, Value

_WIDTH = 1000  # mm


class SectionInputs(ConcreteMember):
    thickness: Annotated[Given, Measured("mm", at_least=30, at_most=3000, example="300 mm")] = key("The thickness")
    inner: LayerInput | None = key("The bars and cover at the inner face, as a table", None)
    outer: LayerInput | None = key("The bars and cover at the outer face, as a table", None)
    links: LinksInput | None = key("Shear links through the thickness, as a table", None)

    @field_validator("links")
    @classmethod
    def _has_no_height(cls, links: LinksInput | None) -> LinksInput | None:
        if links and (links.start or links.end):
            raise ValueError('a lone section has no height; remove "from" and "to"')
        return links


@dataclass(frozen=True)
class Section:
    inputs: SectionInputs
    element: Element

    @property
    def fabric(self) -> Fabric:
        return self.element.fabric


def write(section: SectionInputs, sheet: Sheet, context: Context) -> Section:
    has_bars = bool(section.inner or section.outer)
    thickness = sheet.given("h", section.thickness)
    fabric = list_fabric(section, thickness, has_bars, sheet, context)
    layers = list_layers({"inner": section.inner, "outer": section.outer}, sheet)
    links = list_links(section.links, 0, sheet)
    if has_bars:
        sheet.figure("section", _sketch(thickness, layers, sheet), height=40)
    return Section(section, Element("section", thickness, fabric, UniformBars({"": layers}), links))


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
