"""Temperature and shrinkage, as the forces that they would cause in a wall that could not move at all."""

from collections.abc import Mapping
from typing import Annotated

from calcdoc.actions.tank_loads import Load
from calcdoc.actions.thermal import Temperatures
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.model import ageing
from calcdoc.model.material import Concrete
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import phrase
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.actions import Action
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.env1992_4_1998 import thermal
from calcdoc.standards.theory import tank as rules

THERMAL = Action("thermal", "thermal", phrase("tank_wall.actions.thermal"))
SHRINKAGE = Action("shrinkage", "shrinkage", phrase("tank_wall.actions.shrinkage"))


class WallShrinkage(ageing.Ageing):
    differential: Annotated[Given, Measured("", above=0, at_most=1, example="0.3")] = key(
        "The share of the wall's shrinkage that the floor does not follow", 1
    )
    stiffness: Annotated[Given, Measured("", at_least=0.05, at_most=1, example="0.5")] = key(
        "The share of the uncracked stiffness that cracking leaves; creep is counted apart", 1
    )


def temperature(temperatures: Temperatures, concrete: Concrete, known: Mapping[str, Value], sheet: Sheet) -> Load:
    sheet.heading("temperature")
    sheet.say("temperature_lead")
    known = {**known, **temperatures.known, "E_cm": concrete.E_cm}
    moment = sheet.step(thermal.RESTRAINED_MOMENT, known, h=known["s"])
    if temperatures.mean_change is None:
        return Load(THERMAL, (moment,), held_moment=float(moment))
    force = sheet.step(rules.HELD_AGAINST_TEMPERATURE, known, eps_T=sheet.step(thermal.FREE_STRAIN, known))
    return Load(THERMAL, (moment, force), held_force=force, held_moment=float(moment))


def shrinkage(inputs: WallShrinkage, concrete: Concrete, thickness: Value, sheet: Sheet) -> Load:
    sheet.heading("shrinkage")
    sheet.say("shrinkage_lead")
    known = {"k_d": sheet.given("k_d", inputs.differential), "k_cs": sheet.given("k_cs", inputs.stiffness)}
    climate = ageing.list_climate(inputs, sheet, thickness)
    known["eps_cs"] = ageing.shrinkage_strains(climate, sheet, concrete.f_ck, concrete.f_cm).total
    creep = ageing.creep_coefficient(climate, sheet, concrete.f_cm)
    known["E_c_eff"] = sheet.step(cracking.EFFECTIVE_MODULUS, E_cm=concrete.E_cm, phi_c=creep)
    force = sheet.step(rules.HELD_AGAINST_SHRINKAGE, known, s=thickness)
    return Load(SHRINKAGE, (force,), held_force=force)
