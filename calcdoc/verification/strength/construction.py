"""What resists: the thickness, the bars and the design properties of the materials."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from calcdoc.chapter import Context
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.mechanics.cracked_section import Layer, Strip
from calcdoc.mechanics.ultimate_section import ConcreteLaw, SteelLaw, UltimateSection
from calcdoc.model import design
from calcdoc.model.design_strengths import design_strengths
from calcdoc.model.material import Concrete, Steel
from calcdoc.model.reinforcement import FACES, Layers
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_1_1_2004 import resistance as rules

Known = Mapping[str, Value]


class Keys(Model):
    """Those that a section and a wall share."""

    creep: Annotated[Given, Measured("", at_least=0, at_most=8, example="2.0")] = key(
        "For the long-term stress in the steel", "2.0"
    )


@dataclass(frozen=True)
class Materials:
    """Values by symbol. Those that rest on a material which the member does not name are absent."""

    ordinary: Known
    accidental: Known


def list_materials(
    keys: Keys,
    concrete: Concrete | None,
    steel: Steel | None,
    sheet: Sheet,
    context: Context,
    *,
    has_accidental: bool,
    has_service: bool,
) -> Materials:
    if concrete is None:
        return Materials({}, {})
    national = context.need(design.CHAPTER).national
    f_yk = steel.f_yk if steel else None
    known = {"f_ck": concrete.f_ck, "E_cm": concrete.E_cm, "alpha_cc": national("alpha_cc", sheet)}
    known |= ({"E_s": steel.E_s} if steel else {}) | ({"f_yk": f_yk} if f_yk else {})
    known["eps_c2"] = sheet.tabulated("eps_c2", rules.PEAK_STRAIN, "‰", rules.CONCRETE_LAW)
    known["eps_cu2"] = sheet.tabulated("eps_cu2", rules.ULTIMATE_STRAIN, "‰", rules.CONCRETE_LAW)
    if has_service or "creep" in keys.model_fields_set:
        known["phi_c"] = sheet.given("phi_c", keys.creep)

    ordinary = design_strengths(known, sheet, context)
    accidental = design_strengths(known, sheet, context, is_accidental=True) if has_accidental else ordinary
    for formula in (rules.CURVED_SHARE, rules.FULLNESS, rules.CENTROID_SHARE):
        known[formula.name] = sheet.step(formula, known)
    if has_service:
        known["E_c_eff"] = sheet.step(cracking.EFFECTIVE_MODULUS, known)
    return Materials(known | ordinary, known | accidental)


@dataclass(frozen=True, eq=False)
class Cut:
    """One place, in one design situation. Its solvers work in kN and m."""

    known: Known  # with the thickness h
    bars: Mapping[str, Known]  # A_s and a_s, of the faces that have bars

    def number(self, symbol: str) -> float:
        """A strength or modulus, in kPa."""
        return float(self.known[symbol].magnitude_in("kPa"))

    @property
    def bars_by_symbol(self) -> dict[str, Value]:
        return {f"{symbol}_{face}": value for face, layer in self.bars.items() for symbol, value in layer.items()}

    @cached_property
    def ultimate(self) -> UltimateSection:
        strains = (float(self.known[name].si) for name in ("eps_c2", "eps_cu2"))
        return UltimateSection(
            float(self.known["h"].si),
            self._layer("inner"),
            self._layer("outer"),
            ConcreteLaw(self.number("f_cd"), next(strains), next(strains), rules.PARABOLA_EXPONENT),
            SteelLaw(self.number("f_yd"), self.number("E_s")),
        )

    def elastic(self, modulus: str) -> Strip:
        ratio = self.number("E_s") / self.number(modulus)
        return Strip(float(self.known["h"].si), ratio, self._layer("inner"), self._layer("outer"))

    def _layer(self, face: str) -> Layer:
        layer = self.bars.get(face)
        return Layer(float(layer["A_s"].si), float(layer["a_s"].si)) if layer else Layer(0, 0)


@dataclass(frozen=True, eq=False)
class Construction:
    """The bars of one direction: over depth for a wall, and the same at every point for a lone section."""

    thickness: Value
    layers: Layers
    materials: Materials
    _cuts: dict[tuple[int, bool], Cut] = field(default_factory=dict)

    @property
    def has_bars(self) -> NDArray[np.bool_]:
        return self.layers.inner.is_present | self.layers.outer.is_present

    def cut_at(self, point: int, is_accidental: bool) -> Cut:
        zone = int(self._zone_of[point]) if self._zone_of.size > 1 else 0
        if (zone, is_accidental) not in self._cuts:
            known = self.materials.accidental if is_accidental else self.materials.ordinary
            bars: dict[str, Known] = {
                face: {"A_s": layer.area.at(point), "a_s": layer.axis_distance.at(point)}
                for face in FACES
                if float((layer := self.layers[face]).area.at(point)) > 0
            }
            self._cuts[zone, is_accidental] = Cut({**known, "h": self.thickness}, bars)
        return self._cuts[zone, is_accidental]

    def zones(self, points: int) -> Iterator[NDArray[np.intp]]:
        """The points that have the same bars."""
        zone_of = np.broadcast_to(self._zone_of, points)
        return (np.flatnonzero(zone_of == zone) for zone in range(self._zone_of.max() + 1))

    @cached_property
    def _bars(self) -> NDArray[np.float64]:
        layers = (self.layers[face] for face in FACES)
        return np.column_stack([each.magnitude for layer in layers for each in (layer.area, layer.axis_distance)])

    @cached_property
    def _zone_of(self) -> NDArray[np.intp]:
        return np.unique(self._bars, axis=0, return_inverse=True)[1].ravel()
