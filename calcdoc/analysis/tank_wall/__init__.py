"""The characteristic forces in the wall of a tank, action by action."""

from dataclasses import replace

from calcdoc.actions import deformations, tank_loads, thermal
from calcdoc.actions.tank_loads import Load
from calcdoc.actions.wall_forces import WallForces
from calcdoc.analysis import own_effects
from calcdoc.analysis.tank_wall import circular, rectangular
from calcdoc.analysis.tank_wall.inputs import TankWall
from calcdoc.analysis.wall_cracks import SpareLine, TankForces
from calcdoc.chapter import Chapter, Context
from calcdoc.model.tank import Tank
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.theory.shell import THEORY


def write(wall: TankWall, sheet: Sheet, context: Context) -> WallForces:
    tank: Tank = context.structure()
    sheet.say("lead")
    known = _data(wall, tank, sheet)
    if not context.has(thermal.CHAPTER):
        sheet.say("no_temperature")
    if not wall.shrinkage:
        sheet.say("no_shrinkage")
    acting = tank_loads.pressures(tank, known, sheet)
    weights = tank_loads.weights(tank, known, sheet)
    acting += _deformations(wall, tank, known, sheet, context)
    if tank.geometry.shape == "circle":
        strips = circular.analyse(wall, acting, known, sheet)
    else:
        strips = rectangular.analyse(wall, acting, known, tank_loads.levels_of(tank), sheet)
    strips = [
        replace(strip, effects=[*weights, *strip.effects]) if strip.direction == "vertical" else strip
        for strip in strips
    ]
    forces = WallForces(known["y"], strips, [value for value in sheet.values.values() if value.axis])
    forces = own_effects.with_own_effects(forces, wall.effects, sheet, context)
    chosen = [strip for strip in forces.strips if not isinstance(strip, SpareLine)]
    spare = [
        replace(strip, effects=[replace(each, origins=each.origins or forces.origins) for each in strip.effects])
        for strip in forces.strips
        if isinstance(strip, SpareLine)
    ]
    return TankForces(forces.depth, chosen, forces.origins, spare)


def _data(wall: TankWall, tank: Tank, sheet: Sheet) -> dict[str, Value]:
    geometry = tank.geometry
    sheet.choice("base", sheet.phrase(f"bases.{wall.base}"), wall.origin("base"))
    sheet.choice("top", sheet.phrase(f"tops.{wall.top}"), wall.origin("top"))
    kinks = [*tank_loads.kinks_of(tank), *own_effects.kinks_of(wall.effects, geometry.height)]
    known = {
        **geometry.plan,
        "H": geometry.height,
        "s": geometry.thickness,
        "A": geometry.area,
        "l": geometry.perimeter,
        "l_m": geometry.mid_perimeter,
        "gamma_L": tank.unit_weight,
        "H_L": tank.level,
        "nu": sheet.given("nu", wall.poisson),
        "y": sheet.depth_axis("y", geometry.height, tank.inputs.depths, kinks),
    }
    with sheet.worded_as("tank"):
        known["gamma_rc"] = sheet.given("gamma_rc", tank.inputs.concrete_unit_weight)
        if "H_w" in tank.backfill:
            known["gamma_w"] = sheet.given("gamma_w", tank.inputs.groundwater_unit_weight)
    return known


def _deformations(wall: TankWall, tank: Tank, known: dict[str, Value], sheet: Sheet, context: Context) -> list[Load]:
    found, concrete, is_heated = [], tank.geometry.concrete, context.has(thermal.CHAPTER)
    if is_heated or wall.shrinkage:
        if concrete is None:
            raise tank.inputs.refusal("concrete", 'missing; temperature and shrinkage need it, such as "C30/37"')
        if is_heated:
            found.append(deformations.temperature(context.need(thermal.CHAPTER), concrete, known, sheet))
        if wall.shrinkage:
            found.append(deformations.shrinkage(wall.shrinkage, concrete, known["s"], sheet))
    return found


def theory(sheet: Sheet) -> None:
    sheet.say("lead")
    sheet.say("shell", source=THEORY)
    for paragraph in ("plate", "corners", "twisting"):
        sheet.say(paragraph)


CHAPTER = Chapter("wall", "tank_wall", TankWall, write, theory)
