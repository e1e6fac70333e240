"""Steady temperatures in the wall of a silo or tank."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.actions.thermal.cooling import CoolingPressure, cooling_pressure
from calcdoc.actions.thermal.inputs import Thermal
from calcdoc.actions.thermal.profile import temperature_profile
from calcdoc.chapter import Chapter, Context
from calcdoc.model.standard_values import given_or_tabulated
from calcdoc.model.vessel import Geometry
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.env1992_4_1998 import thermal as rules


@dataclass(frozen=True)
class Temperatures:
    difference: Value  # the inner face less the outer, so that it has the sign of the moment
    mean_change: Value | None
    expansion: Value
    stiffness: Value
    cooling: CoolingPressure | None
    inside: Value  # the temperature of the medium

    @property
    def known(self) -> Mapping[str, Value]:
        """By the names in the formulas of `codes.thermal`."""
        known = {"dT": self.difference, "alpha_T": self.expansion, "k_E": self.stiffness}
        return known | ({"dT_m": self.mean_change} if self.mean_change else {})


def write(thermal: Thermal, sheet: Sheet, context: Context) -> Temperatures:
    geometry: Geometry = context.structure().geometry
    if thermal.cooling and context.kind != "silo":
        raise thermal.refusal("cooling", "only a silo's wall shrinks onto a solid; remove this key")
    is_warmer_inside = thermal.inside.temperature.magnitude >= thermal.outside.temperature.magnitude
    sheet.say("lead.inside" if is_warmer_inside else "lead.outside")
    known = {"h": geometry.thickness}
    sides = (thermal.outside, thermal.inside) if is_warmer_inside else (thermal.inside, thermal.outside)
    for number, side in enumerate(sides, start=1):
        sheet.choice(f"medium_{number}", sheet.phrase(f"media.{side.medium}"), side.origin("medium"))
        known[f"T_{number}"] = sheet.given(f"T_{number}", side.temperature)
        usual = rules.SURFACE_RESISTANCES[side.medium]
        name = f"alpha_{number}"
        known[name] = given_or_tabulated(sheet, name, side.resistance, usual, "m²·K/W", rules.HEAT_FLOW)
    known["lambda_c"] = given_or_tabulated(
        sheet, "lambda_c", thermal.conductivity, rules.CONDUCTIVITY, "W/(m·K)", rules.HEAT_FLOW
    )
    alpha_T = given_or_tabulated(sheet, "alpha_T", thermal.expansion, rules.EXPANSION, "1/K", rules.EXPANSION_SOURCE)
    k_E = sheet.given("k_E", thermal.stiffness)
    T_0 = sheet.given("T_0", thermal.reference) if thermal.reference else None

    sheet.heading("through")
    known["dT_ss"] = sheet.step(rules.STEADY_DIFFERENCE, known)
    known["T_m"] = sheet.step(rules.MEAN_TEMPERATURE, known)
    inner, outer = (rules.WARMER_FACE, rules.COLDER_FACE)[:: 1 if is_warmer_inside else -1]
    T_si, T_so = sheet.step(inner, known, name="T_si"), sheet.step(outer, known, name="T_so")
    T_in, T_out = (known["T_2"], known["T_1"])[:: 1 if is_warmer_inside else -1]
    sheet.figure("profile", temperature_profile(geometry.thickness, (T_in, T_si, T_so, T_out), sheet), height=55)

    sheet.heading("actions")
    difference = sheet.step(rules.SIGNED_DIFFERENCE, T_si=T_si, T_so=T_so)
    mean_change = sheet.step(rules.MEAN_CHANGE, known, T_0=T_0) if T_0 else None
    if mean_change is None:
        sheet.say("no_reference")
    cooling = cooling_pressure(thermal.cooling, alpha_T, geometry, sheet, context) if thermal.cooling else None
    if cooling is None and context.kind == "silo" and geometry.shape == "circle":
        sheet.not_checked("cooling", sheet.phrase("no_cooling"))
    return Temperatures(difference, mean_change, alpha_T, k_E, cooling, T_in)


CHAPTER = Chapter("thermal", "thermal", Thermal, write)
