"""Characteristic forces in a silo's wall, by action, and the check of its hopper."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from calcdoc.actions import solids as en1991_4
from calcdoc.actions.wall_forces import WallForces
from calcdoc.analysis import own_effects
from calcdoc.analysis.silo_wall.circular import circular_wall
from calcdoc.analysis.silo_wall.hopper import check_hopper
from calcdoc.analysis.silo_wall.rectangular import rectangular_walls, with_both_faces
from calcdoc.analysis.silo_wall.wall import Wall
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.mechanics.supports import Base, Top
from calcdoc.model import silo
from calcdoc.model.vessel import Geometry
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Given


class SiloWall(Model):
    base: Base = key("How the wall is held at its base", "fixed")
    top: Top = key("How the wall is held at its top", "free")
    poisson: Annotated[Given, Measured("", at_least=0, at_most=0.3, example="0.2")] = key("Poisson's ratio", 0.2)
    effects: own_effects.OwnEffects = key(own_effects.DESCRIPTION, [])


def write(inputs: SiloWall, sheet: Sheet, context: Context) -> WallForces:
    cell, loads = context.need(silo.CHAPTER), context.need(en1991_4.CHAPTER)
    geometry = cell.geometry
    sheet.say("lead")
    for edge in ("base", "top"):
        sheet.choice(edge, sheet.phrase(f"supports.{getattr(inputs, edge)}"), inputs.origin(edge))
    unit_weight, poisson = sheet.given("gamma_rc", cell.inputs.concrete_unit_weight), sheet.given("nu", inputs.poisson)
    kinks = [*loads.depth.magnitude, *geometry.kinks, *own_effects.kinks_of(inputs.effects, geometry.height)]
    if inputs.base != "sliding" or inputs.top != "free":
        kinks += _near_the_edges(geometry)
    depth = sheet.depth_axis("y", geometry.height, cell.inputs.depths, kinks)
    wall = Wall(sheet, cell, loads, depth, inputs.base, inputs.top, unit_weight, poisson)

    strips = (circular_wall if geometry.shape == "circle" else rectangular_walls)(wall, context)
    forces = WallForces(depth, strips, list(sheet.values.values()))
    forces = own_effects.with_own_effects(forces, inputs.effects, sheet, context)
    if loads.hopper:
        check_hopper(wall, loads.hopper, context)
    return forces if geometry.shape == "circle" else replace(forces, strips=with_both_faces(forces.strips))


def _near_the_edges(geometry: Geometry) -> list[float]:
    """Edge bending changes over lengths that the grid of a tall silo would step over."""
    height, thickness = float(geometry.height), float(geometry.thickness)
    reach = np.sqrt(float(geometry.inscribed_diameter) * thickness / 2)
    return [thickness, height - thickness, *np.round(height - reach * np.linspace(0, 2, 21), 2)]


CHAPTER = Chapter("wall", "silo_wall", SiloWall, write)
