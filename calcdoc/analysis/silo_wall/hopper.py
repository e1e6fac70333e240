"""Membrane forces in a hopper, and their check against its bars."""

from collections.abc import Mapping

import numpy as np

from calcdoc.actions.solids.loads import HopperLoads
from calcdoc.actions.wall_forces import Effect
from calcdoc.analysis.silo_wall.wall import DISCHARGE, FILLING, SELF_WEIGHT, Case, Wall
from calcdoc.analysis.state_report import list_combinations, work_state
from calcdoc.analysis.states import States, states_of
from calcdoc.chapter import Context
from calcdoc.model import design
from calcdoc.model.design_strengths import design_strengths
from calcdoc.sheet.drawings import Curve, Plot, Stroke
from calcdoc.sheet.tables import heading_of, place_on
from calcdoc.sheet.text import Maths, joined, with_unit
from calcdoc.sheet.values import Value
from calcdoc.standards.editions import ULTIMATE
from calcdoc.standards.theory import silo_wall as rules

# For each direction, the rule for the solid and the rule for the hopper's own weight.
_RULES = {
    "hoop": (rules.HOPPER_HOOP, rules.HOPPER_HOOP_FROM_WEIGHT),
    "meridional": (rules.HOPPER_MERIDIONAL, rules.HOPPER_MERIDIONAL_FROM_WEIGHT),
}


def check_hopper(wall: Wall, hopper: HopperLoads, context: Context) -> None:
    sheet, shape = wall.sheet, hopper.geometry.shape
    sheet.heading("hopper")
    if shape == "cone" or (shape == "pyramid" and len({float(side) for side in wall.geometry.plan.values()}) == 1):
        sheet.say(f"hopper_lead.{shape}")
        _check_bars(wall, hopper, _membrane_forces(wall, hopper), context)
    else:
        for direction in _RULES:
            sheet.not_checked(f"hopper.{direction}", sheet.phrase("unequal_faces"))
    if shape != "cone":
        sheet.not_checked("hopper.bending", sheet.phrase("flat_faces"))


def _membrane_forces(wall: Wall, hopper: HopperLoads) -> dict[str, dict[Case, Value]]:
    sheet, geometry = wall.sheet, hopper.geometry
    known = {"x": hopper.x, "beta": geometry.angle, "gamma": wall.loads.unit_weight}
    known["r"] = sheet.step(rules.HOPPER_RADIUS, known)
    if (offset := wall.cell.eccentricities.get("e_o")) and float(offset) > 0:
        sheet.note("eccentric_hopper")
        known["beta"] = sheet.step(rules.FLATTEST_ANGLE, known, e_o=offset, h_h=geometry.height)
    if geometry.thickness:
        known["g_h"] = sheet.step(rules.HOPPER_WEIGHT, gamma_rc=wall.unit_weight, s_h=geometry.thickness)

    forces = {}
    for direction, (of_solid, of_weight) in _RULES.items():
        found = {
            case: wall.keep(of_solid.name, case, sheet.evaluate(of_solid, known, p_n=each.normal, p_v=each.vertical))
            for case, each in {FILLING: hopper.filling, DISCHARGE: hopper.discharge}.items()
        }
        sheet.show(max(found.values(), key=lambda force: force.magnitude.max()))
        if geometry.thickness:
            found[SELF_WEIGHT] = sheet.show(wall.keep(of_weight.name, SELF_WEIGHT, sheet.evaluate(of_weight, known)))
        forces[direction] = found
    sheet.table("hopper", known["r"], *(force for found in forces.values() for force in found.values()))
    sheet.figure("hopper", *(_plot(wall, hopper.x, name, found) for name, found in forces.items()), height=55)
    return forces


def _plot(wall: Wall, x: Value, direction: str, forces: Mapping[Case, Value]) -> Plot:
    strokes: tuple[Stroke, ...] = ("dashed", "solid", "dotted")
    curves = [
        Curve(force.magnitude, x.magnitude, Maths(force.symbol), stroke)
        for force, stroke in zip(forces.values(), strokes, strict=False)
    ]
    return Plot(with_unit(wall.sheet.phrase(f"quantities.{direction}"), forces[FILLING].unit), heading_of(x), curves)


def _check_bars(wall: Wall, hopper: HopperLoads, forces: Mapping[str, Mapping[Case, Value]], context: Context) -> None:
    sheet, geometry, steel = wall.sheet, hopper.geometry, wall.geometry.steel
    f_yk, f_yd = steel.f_yk if steel else None, None
    for direction, found in forces.items():
        needed = {f"hopper.{direction}_bars": geometry.bars.get(direction), "hopper.thickness": geometry.thickness}
        missing = [name for name, given in (needed | {"steel": f_yk}).items() if given is None]
        if missing or f_yk is None:
            sheet.not_checked(f"hopper.{direction}", sheet.phrase("missing", keys=joined(missing)))
            continue
        none = np.zeros_like(hopper.x.magnitude)
        effects = [Effect(case.action, force.magnitude, none, none) for case, force in found.items()]
        states = states_of(effects, context.need(design.CHAPTER), *ULTIMATE)
        if f_yd is None:
            f_yd = design_strengths({"f_yk": f_yk}, sheet, context)["f_yd"]
            list_combinations(sheet, [states], "hopper_combinations")
        resistance = sheet.step(rules.TENSILE_RESISTANCE, geometry.bars[direction], f_yd=f_yd, qualifier=direction)
        _check(wall, direction, states, hopper.x, resistance)


def _check(wall: Wall, direction: str, states: States, x: Value, resistance: Value) -> None:
    state, point = map(int, np.unravel_index(np.argmax(states.N), states.N.shape))
    demand = work_state(wall.sheet, states, state, point, forces="N", qualifier=direction)["N"]
    governing = joined([states.label(state), place_on(x.axis, point)])
    wall.sheet.check(
        f"hopper.{direction}", demand, "<=", resistance, rules.TENSILE_RESISTANCE.source, governing=governing
    )
