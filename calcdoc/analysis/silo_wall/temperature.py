"""What the member's temperatures do to a wall that is fully held."""

from dataclasses import dataclass

from calcdoc.actions import thermal
from calcdoc.analysis.silo_wall.wall import Wall
from calcdoc.chapter import Context
from calcdoc.sheet.values import Value
from calcdoc.standards.env1992_4_1998.thermal import RESTRAINED_MOMENT
from calcdoc.standards.theory import silo_wall as rules


@dataclass(frozen=True)
class Restraint:
    moment: Value
    hoop_force: Value | None
    cooling_pressure: Value | None


def thermal_restraint(wall: Wall, context: Context) -> Restraint | None:
    if not context.has(thermal.CHAPTER):
        return None
    sheet, geometry, temperatures = wall.sheet, wall.geometry, context.need(thermal.CHAPTER)
    sheet.heading("temperature")
    if geometry.concrete is None:
        sheet.not_checked("thermal", sheet.phrase("no_concrete"))
        return None
    known = {**temperatures.known, "E_cm": geometry.concrete.E_cm, "nu": wall.poisson}
    moment = sheet.step(RESTRAINED_MOMENT, known, h=geometry.thickness)
    hoop_force = None
    if temperatures.mean_change and geometry.shape == "circle":
        hoop_force = sheet.step(rules.HELD_HOOP_FORCE, known, s=geometry.thickness)
    elif temperatures.mean_change and wall.is_held:
        sheet.not_checked("mean_temperature", sheet.phrase("straight_walls_held"))
    elif temperatures.mean_change:
        sheet.say("free_to_expand")
    cooling = wall.on_axis(temperatures.cooling.pressure) if temperatures.cooling else None
    return Restraint(moment, hoop_force, cooling)
