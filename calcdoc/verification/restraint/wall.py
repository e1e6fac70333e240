"""Restraint of the wall of a silo or tank, over its height."""

from dataclasses import dataclass

import numpy as np

from calcdoc.actions.wall_forces import Direction
from calcdoc.chapter import Chapter, Context
from calcdoc.model import silo
from calcdoc.model.tank import Tank
from calcdoc.sheet.drawings import over_depth
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_3_2006 import restraint as rules
from calcdoc.verification.restraint.checks import check_findings
from calcdoc.verification.restraint.held_wall import Cracking, HeldWall
from calcdoc.verification.restraint.inputs import WallRestraint
from calcdoc.verification.restraint.work import find_cracks, list_restraint, needed_concrete


@dataclass(frozen=True)
class RestraintCracks:
    depth: Value
    direction: Direction  # of the bars that cross the cracks
    cracking: Cracking | None
    capacity_used: Array  # over depth; above 1, restraint alone cracks the wall
    is_complete: bool  # false if bars are missing or yield


def write(inputs: WallRestraint, sheet: Sheet, context: Context) -> RestraintCracks:
    tank: Tank | None = context.structure() if context.kind == "tank" else None
    member = tank or context.need(silo.CHAPTER)
    geometry = member.geometry
    surface = [float(geometry.height) - float(tank.level)] if tank else []
    y = sheet.depth_axis("y", geometry.height, member.inputs.depths, [*geometry.kinks, *surface])
    place = {"y": y, "H": geometry.height} | ({"H_l": tank.level} if tank else {})
    layers = geometry.reinforcement.layers(inputs.direction, y)
    concrete = needed_concrete(inputs, geometry.concrete)
    wall = HeldWall(geometry.thickness.to("mm"), concrete, geometry.steel, layers, place)

    known = list_restraint(inputs, wall, sheet, context)
    sheet.choice("direction", sheet.phrase(f"directions.{inputs.direction}"), inputs.origin("direction"))
    if inputs.top_factor:
        top = sheet.given("R_top", inputs.top_factor)
        known["R"] = sheet.step(rules.FACTOR_OVER_DEPTH, place, R_ax=known["R"], R_top=top)
    found = find_cracks(inputs, wall, known, sheet)
    limit = check_findings(inputs, wall, found, sheet, context)
    if found.cracking:
        _over_the_height(y, found.cracking, limit, sheet)
    is_complete = found.cracking is not None and not found.cracking.may_yield(layers)
    capacity_used = np.broadcast_to(found.capacity_used, y.magnitude.shape)
    return RestraintCracks(y, inputs.direction, found.cracking, capacity_used, is_complete)


def _over_the_height(y: Value, cracking: Cracking, limit: Value | None, sheet: Sheet) -> None:
    """Nothing is printed where every depth is alike."""
    widths = [cracking.width, *([limit] if limit else [])]
    if any(each.si.min() < each.si.max() for each in widths):
        sheet.table("widths", cracking.spacing, *widths, governing=cracking.width)
        curves = [(each, Maths(each.symbol)) for each in widths]
        sheet.figure("widths", over_depth(y, sheet.phrase("symbols.w_k"), *curves), height=65)


CHAPTER = Chapter("restraint", "restraint", WallRestraint, write)
