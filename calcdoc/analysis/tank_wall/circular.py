"""The forces in a circular wall, from the exact solution for a thin shell."""

from collections.abc import Mapping, Sequence

import numpy as np

from calcdoc.actions.tank_loads import LIQUID, Load
from calcdoc.actions.wall_forces import Effect, WallStrip
from calcdoc.analysis.tank_wall.inputs import TankWall
from calcdoc.analysis.tank_wall.recording import EQUILIBRIUM_TOLERANCE, Recorder
from calcdoc.mechanics.cylinder import Cylinder, shell_forces
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Value
from calcdoc.standards.theory import shell
from calcdoc.standards.theory import tank as rules

_THINNEST_RADIUS = 10  # in thicknesses, for thin-shell theory
_SHORTEST_LONG_WALL = 3  # as β H_L


def analyse(wall: TankWall, loads: Sequence[Load], known: Mapping[str, Value], sheet: Sheet) -> list[WallStrip]:
    sheet.heading("shell.heading")
    sheet.say("shell.lead", section=sheet.theory_reference())
    R = sheet.step(shell.MID_RADIUS, known)
    beta = sheet.step(shell.DECAY, known, R=R)
    if float(R) < _THINNEST_RADIUS * float(known["s"]):
        sheet.note("shell.thick")
    y = known["y"]
    cylinder = Cylinder(float(R), float(beta), float(known["nu"]), wall.base, wall.top)
    recorder = Recorder(sheet, y, (R, beta, known["H"]))

    lists, edges = {}, {}
    for load in loads:
        forces = shell_forces(cylinder, y.magnitude, load.pressure, float(load.held_force or 0), load.held_moment)
        lists[load.action] = recorder.record(
            load,
            {"N_theta": forces.hoop_force, "M_theta": forces.hoop_moment, "M_y": forces.moment, "V_y": forces.shear},
        )
        edges[load.action] = recorder.record(
            load, {"M_base": forces.moment[-1], "V_base": forces.shear[-1], "V_top": -forces.shear[0]}
        )
    recorder.tabulate_lists(lists)
    recorder.tabulate("edges", edges)
    recorder.plot("shell", lists, ["N_theta", "M_y", "V_y"])

    sheet.heading("proof")
    hoops = recorder.record(loads[0], {"F_theta": np.trapezoid(lists[LIQUID]["N_theta"].magnitude, y.magnitude)}, "kN")
    sheet.say("shell.equilibrium", area=equals(hoops["F_theta"]))
    thrust = sheet.step(rules.LIQUID_THRUST, known)
    held = sheet.step(shell.HELD_BY_A_CYLINDER, hoops | edges[LIQUID], R=R)
    sheet.confirm_equal(held, thrust, EQUILIBRIUM_TOLERANCE)
    at_base = edges[LIQUID] | {"N_base": lists[LIQUID]["N_theta"].at(len(y.magnitude) - 1)}
    _compare_with_a_long_wall(wall, at_base, {**known, "R": R, "beta": beta}, sheet)

    none, extent = np.zeros_like(y.magnitude), float(known["l"])
    horizontal = [Effect(each, f["N_theta"].magnitude, f["M_theta"].magnitude, none) for each, f in lists.items()]
    vertical = [Effect(each, none, f["M_y"].magnitude, f["V_y"].magnitude) for each, f in lists.items()]
    return [WallStrip("horizontal", "", horizontal, extent=extent), WallStrip("vertical", "", vertical, extent=extent)]


def _compare_with_a_long_wall(
    wall: TankWall, solved: Mapping[str, Value], known: Mapping[str, Value], sheet: Sheet
) -> None:
    if float(sheet.step(shell.SLENDERNESS, known)) < _SHORTEST_LONG_WALL:
        sheet.say("shell.short")
        return
    sheet.say("shell.long")
    for formula in shell.LONG_WALL[wall.base]:
        sheet.cross_checks.append((solved[formula.name], sheet.step(formula, known, name=f"{formula.name}_inf")))
