"""For the chapters that check the wall of a silo and of a tank alike."""

from dataclasses import replace
from importlib import import_module

from calcdoc.actions.wall_forces import WallForces
from calcdoc.chapter import Context


def wall_forces_of(context: Context) -> WallForces:
    """From the member's `wall` chapter. The run stops if it has none."""
    forces: WallForces = context.need(import_module(f"calcdoc.analysis.{context.kind}_wall").CHAPTER)
    strips = [
        replace(strip, effects=[replace(each, origins=each.origins or forces.origins) for each in strip.effects])
        for strip in forces.strips
    ]
    return replace(forces, strips=strips)
