"""The forces in the walls of a rectangular tank, from plate theory."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.actions.tank_loads import BACKFILL, LIQUID, Load
from calcdoc.actions.wall_forces import WallStrip
from calcdoc.analysis.tank_wall.inputs import TankWall
from calcdoc.analysis.tank_wall.recording import EQUILIBRIUM_TOLERANCE, Recorder
from calcdoc.analysis.tank_wall.strips import Field, FlatWall, design_strips
from calcdoc.analysis.wall_cracks import SpareLine
from calcdoc.mechanics.plate import Box, PlateForces, Plates, balanced_plates
from calcdoc.mechanics.splines import graded_mesh
from calcdoc.sheet.drawings import Contours
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths, equals, in_a_row, phrase, with_unit
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Value
from calcdoc.standards.actions import Action
from calcdoc.standards.theory import tank as rules

_THINNEST_SPAN = 5  # in thicknesses, for thin-plate theory
_LONG_SPAN = {"propped": 2, "free": 6}  # in heights; the middle of a longer wall bends nearly as a vertical strip


@dataclass(frozen=True, eq=False)
class _Side:
    """The long walls or the short ones. A square tank has only the first."""

    suffix: str
    clear_span: Value
    span: Value
    flat: FlatWall


@dataclass(frozen=True, eq=False)
class _Solution:
    load: Load
    plates: Sequence[PlateForces]  # of the long wall and the short
    tensions: Sequence[Array]


def analyse(
    wall: TankWall, loads: Sequence[Load], known: Mapping[str, Value], levels: Sequence[float], sheet: Sheet
) -> list[WallStrip]:
    sheet.heading("plate.heading")
    sides = _sides(known, sheet)
    pair, y, s = (sides[0], sides[-1]), known["y"], float(known["s"])
    spans = float(pair[0].span), float(pair[1].span)
    box = Box(spans, float(known["H"]), s, float(known["nu"]), wall.base, wall.top, levels)
    liquid = np.broadcast_to(loads[0].pressure, y.magnitude.shape)
    plates = balanced_plates(box, y.magnitude, [each.flat.lines for each in pair], liquid, EQUILIBRIUM_TOLERANCE)
    sheet.say("plate.lead", section=sheet.theory_reference(), unknowns=plates.unknowns)
    if min(box.height, *spans) < _THINNEST_SPAN * s:
        sheet.note("plate.thick")
    if (wall.base, wall.top) == ("sliding", "free"):
        sheet.note("plate.loose")
    restraints = _restraints(wall, sides, loads, known, sheet)
    solutions = [_solve(plates, load, y, restraints) for load in loads]

    recorder = Recorder(sheet, y, (*(each.span for each in sides), known["H"], known["s"], known["nu"]))
    lists = {each.load.action: recorder.record(each.load, _over_depth(each, sides)) for each in solutions}
    recorder.tabulate_lists(lists)
    edges = {each.load.action: recorder.record(each.load, _at_edges(each, sides)) for each in solutions}
    recorder.tabulate("edges", edges)
    recorder.plot("plate", lists, ["M_y", "M_corner", "N_x"])
    for solution in solutions:
        if solution.load.action in (LIQUID, BACKFILL):
            for side, forces in zip(sides, solution.plates, strict=False):
                _draw_contours(solution.load.action, side, forces, y, sheet)

    sheet.heading("proof")
    sheet.say("plate.tolerance")
    _prove_equilibrium(solutions[0], sides, known, recorder)
    if wall.base == "fixed" and spans[0] >= _LONG_SPAN[wall.top] * box.height:
        _compare_with_a_strip(wall, edges[LIQUID]["M_base"], known, sheet)

    sheet.heading("plate.design")
    lines = [strip for n, side in enumerate(sides) for strip in _strips(n, side, solutions)]
    strips = [strip for strip in lines if not isinstance(strip, SpareLine)]
    sheet.say("plate.strips", count=len(strips))
    recorder.tabulate(
        "extremes", {load.action: recorder.record(load, _extremes(load.action, strips)) for load in loads}
    )
    return lines


def _sides(known: Mapping[str, Value], sheet: Sheet) -> list[_Side]:
    long, short = sorted([known["a"], known.get("b", known["a"])], key=float, reverse=True)
    kinds = [("", "any", long)] if float(long) == float(short) else [("", "long", long), ("_short", "short", short)]
    sides, s = [], float(known["s"])
    for suffix, name, clear in kinds:
        span = sheet.step(rules.MID_SPAN, known, name=f"L{suffix}", a=clear)
        half = float(span) / 2
        graded = np.round(graded_mesh(half, s, half / 3, refinement=5)[1:-1], 2)
        lines = np.unique([0, s / 2, *graded[(graded > 0.6 * s) & (graded < half)], half])
        flat = FlatWall(sheet.phrase(f"walls.{name}"), lines, s / 2, halves=8 // len(kinds))
        sides.append(_Side(suffix, clear, span, flat))
    return sides


def _restraints(
    wall: TankWall, sides: Sequence[_Side], loads: Sequence[Load], known: Mapping[str, Value], sheet: Sheet
) -> list[Value]:
    """For each side, the share of a change in length that the floor prevents; none where there is nothing to hold."""
    if wall.base == "sliding" or not any(load.held_force for load in loads):
        return []
    sheet.say("plate.restraint")
    factors = []
    for side in sides:
        r = sheet.step(rules.WALL_PROPORTION, known, name=f"r{side.suffix}", L=side.span)
        top = sheet.step(rules.TOP_RESTRAINT, name=f"R_top{side.suffix}", r=r)
        with sheet.worked_together(len(known["y"].magnitude) // 2):
            factors.append(sheet.step(rules.ELASTIC_RESTRAINT, known, name=f"k_R{side.suffix}", R_top=top))
    return factors


def _solve(plates: Plates, load: Load, y: Value, restraints: Sequence[Value]) -> _Solution:
    forces = plates.solve(np.broadcast_to(load.pressure, y.magnitude.shape), load.held_moment)
    tensions = [other.horizontal_shear[:, 0] for other in reversed(forces)]
    if load.held_force:
        for n, k_R in enumerate(restraints):
            tensions[n] = tensions[n] + rules.RESTRAINED_TENSION.apply(k_R=k_R, N_0=load.held_force).magnitude
    return _Solution(load, forces, tensions)


def _over_depth(solution: _Solution, sides: Sequence[_Side]) -> dict[str, Array]:
    forces = {"M_corner": solution.plates[0].horizontal_moment[:, 0]}
    for side, plate, tension in zip(sides, solution.plates, solution.tensions, strict=False):
        forces |= {
            f"N_x{side.suffix}": tension,
            f"M_x{side.suffix}": plate.horizontal_moment[:, -1],
            f"M_y{side.suffix}": plate.vertical_moment[:, -1],
            f"V_y{side.suffix}": plate.vertical_shear[:, -1],
        }
    return forces


def _at_edges(solution: _Solution, sides: Sequence[_Side]) -> dict[str, float]:
    forces: dict[str, float] = {}
    for side, plate in zip(sides, solution.plates, strict=False):
        forces |= {
            f"M_base{side.suffix}": plate.vertical_moment[-1, -1],
            f"V_base{side.suffix}": plate.vertical_shear[-1, -1],
            f"V_top{side.suffix}": -plate.vertical_shear[0, -1],
        }
    return forces


def _draw_contours(action: Action, side: _Side, forces: PlateForces, y: Value, sheet: Sheet) -> None:
    moments = {"M_x": forces.horizontal_moment, "M_y": forces.vertical_moment, "M_xy": forces.twisting_moment}
    along, down = with_unit(Maths("x"), y.unit), with_unit((phrase("table.depth"), " ", Maths("y")), y.unit)
    panels = [
        Contours(along, down, side.flat.lines, y.magnitude, moment, title=with_unit(Maths(symbol), unit("kNm/m")))
        for symbol, moment in moments.items()
    ]
    caption = sheet.phrase("figures.contours", action=action.label, wall=side.flat.name)
    sheet.figure(f"contours.{action.name}{side.suffix}", *panels, caption=caption, height=64)


def _prove_equilibrium(
    liquid: _Solution, sides: Sequence[_Side], known: Mapping[str, Value], recorder: Recorder
) -> None:
    sheet = recorder.sheet
    thrust = sheet.step(rules.LIQUID_THRUST, known)
    for side, plate in zip(sides, liquid.plates, strict=False):
        found = {"F_sides": plate.reactions.sides, "F_base": plate.reactions.base, "F_top": plate.reactions.top}
        recorded = recorder.record(liquid.load, {name + side.suffix: force for name, force in found.items()}, "kN")
        sheet.say("plate.equilibrium", wall=side.flat.name, forces=in_a_row([*map(equals, recorded.values())]))
        load = sheet.step(rules.LOAD_ON_A_WALL, name=f"F{side.suffix}", P=thrust, a=side.clear_span)
        held = sheet.step(
            rules.HELD_BY_A_PLATE, dict(zip(found, recorded.values(), strict=True)), name=f"F_R{side.suffix}"
        )
        sheet.confirm_equal(held, load, EQUILIBRIUM_TOLERANCE)


def _compare_with_a_strip(wall: TankWall, moment: Value, known: Mapping[str, Value], sheet: Sheet) -> None:
    sheet.say("plate.strip", moment=equals(moment))
    if wall.top == "propped":
        by_hand = sheet.step(rules.PROPPED_STRIP, known, V_top_strip=sheet.step(rules.PROP_OF_A_STRIP, known))
    else:
        by_hand = sheet.step(rules.FREE_STRIP, known)
    sheet.cross_checks.append((moment, by_hand))


def _strips(n: int, side: _Side, solutions: Sequence[_Solution]) -> list[WallStrip]:
    horizontal, vertical = [], []
    for each in solutions:
        action, plate, tension = each.load.action, each.plates[n], each.tensions[n]
        horizontal.append(
            Field(action, tension, plate.horizontal_moment, plate.twisting_moment, plate.horizontal_shear)
        )
        vertical.append(Field(action, 0 * tension, plate.vertical_moment, plate.twisting_moment, plate.vertical_shear))
    return design_strips(side.flat, "horizontal", horizontal) + design_strips(side.flat, "vertical", vertical)


def _extremes(action: Action, strips: Sequence[WallStrip]) -> dict[str, float]:
    found: dict[str, float] = {}
    for axis, direction in (("x", "horizontal"), ("y", "vertical")):
        own = [
            each for strip in strips if strip.direction == direction for each in strip.effects if each.action == action
        ]
        moments, shears = np.array([each.M for each in own]), np.array([each.V for each in own])
        found |= {f"M_{axis}_min": moments.min(), f"M_{axis}_max": moments.max(), f"V_{axis}_max": np.abs(shears).max()}
    return found
