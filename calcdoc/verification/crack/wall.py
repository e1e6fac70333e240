"""Cracks in the wall of a silo or tank, at every depth of every strip, in both directions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from calcdoc.actions.wall_forces import Direction, WallForces, WallStrip
from calcdoc.analysis.state_report import list_combinations
from calcdoc.analysis.states import States, states_of
from calcdoc.analysis.wall_cracks import StripCracks, TankForces, WallCracks
from calcdoc.analysis.walls import wall_forces_of
from calcdoc.chapter import Chapter, Context
from calcdoc.model import design, silo
from calcdoc.model.reinforcement import FACES, Layers
from calcdoc.model.tank import Tank
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.tables import place_on
from calcdoc.sheet.text import Text, joined, phrase
from calcdoc.sheet.units import Array
from calcdoc.verification.crack.analysis import Cracks, analyse, greater_face
from calcdoc.verification.crack.checks import check_cracks, check_healing, lacks_through_limit, yields
from calcdoc.verification.crack.criteria import Criteria, list_criteria
from calcdoc.verification.crack.inputs import Crack
from calcdoc.verification.crack.minimum_steel import check_minimum_steel
from calcdoc.verification.crack.over_depth import report_over_depth
from calcdoc.verification.crack.page import Page
from calcdoc.verification.crack.spare_lines import governing_spare_lines
from calcdoc.verification.crack.stretch import Loading, Stretch
from calcdoc.verification.crack.theory import theory

_DIRECTIONS: tuple[Direction, ...] = get_args(Direction)


def write(inputs: Crack, sheet: Sheet, context: Context) -> WallCracks:
    tank: Tank | None = context.structure() if context.kind == "tank" else None
    geometry = tank.geometry if tank else context.need(silo.CHAPTER).geometry
    forces = wall_forces_of(context)
    if not (geometry.concrete and geometry.steel and geometry.reinforcement.zones):
        for direction in _DIRECTIONS:
            Page(sheet, direction).nothing_checked("no_bars" if geometry.concrete else "no_concrete")
        return WallCracks(forces.depth, [], is_complete=False, origins=[])

    sheet.say("lead.wall", section=sheet.theory_reference())
    liquid = {"y": forces.depth, "H": geometry.height, "H_l": tank.level} if tank else None
    criteria = list_criteria(inputs, geometry.thickness, geometry.concrete, geometry.steel, sheet, liquid)
    spare: list[WallStrip] = []
    if isinstance(forces, TankForces):
        spare = governing_spare_lines(forces, geometry.reinforcement, criteria, context.need(design.CHAPTER), sheet)
    if spare:
        sheet.say("spare_lines", places=joined([each.place for each in spare], "; "))
    found: dict[WallStrip, Cracks] = {}
    for direction in filter(geometry.reinforcement.has, _DIRECTIONS):
        layers = geometry.reinforcement.layers(direction, forces.depth)
        for strip in (each for each in (*forces.strips, *spare) if each.direction == direction):
            found[strip] = analyse(_stretch(strip, layers, forces, context), criteria, sheet)
    lasting = [states for each in found.values() if (states := each.stretch.lasting.states)]
    list_combinations(sheet, lasting, "lasting")
    is_heated = any(effect.action.kind == "thermal" for strip in found for effect in strip.effects)
    if is_heated and not any(states.has_action("thermal").any() for states in lasting):
        sheet.say("temperature_does_not_last")

    for direction in _DIRECTIONS:
        page = Page(sheet, direction, forces.depth)
        own = {strip: cracks for strip, cracks in found.items() if strip.direction == direction}
        if not own:
            sheet.heading(page.words("headings.width"))
            page.nothing_checked("no_forces" if geometry.reinforcement.has(direction) else "no_bars")
            continue
        cracks = list(own.values())
        check_cracks(cracks, criteria, page)
        if not _is_uncontrolled(cracks):
            has_limit = "w_max" in criteria.known and not lacks_through_limit(cracks, criteria)
            report_over_depth(own, forces, has_limit, page)
        check_minimum_steel([each.stretch for each in cracks], criteria, page)
    everywhere = list(found.values())
    check_healing(everywhere, criteria, Page(sheet))
    if tank and inputs.tightness_class is None:
        Page(sheet).not_checked("tightness", "no_class")
    has_every_width = found.keys() >= set(forces.strips) and not _is_uncontrolled(everywhere)
    return WallCracks(
        forces.depth,
        [_when_full(strip, cracks, criteria) for strip, cracks in found.items() if strip not in spare],
        is_complete=has_every_width and not yields(everywhere, criteria),
        origins=list(sheet.values.values()),
        moves_too_much=criteria.moves_too_much,
    )


def _is_uncontrolled(found: Sequence[Cracks]) -> bool:
    return any(each.is_uncontrolled.any() for each in found)


def _stretch(strip: WallStrip, layers: Layers, forces: WallForces, context: Context) -> Stretch:
    def place(point: int) -> Text:
        return joined([each for each in (strip.place, place_on(forces.depth.axis, point)) if each])

    def loading(states: States) -> Loading:
        def describe(state: int, point: int) -> Text:
            return phrase("crack.case_at", case=states.label(state), place=place(point))

        combined = Loading.combined(states, describe, forces.origins)
        return combined.with_both_signs() if strip.is_between_cells else combined

    rules = context.need(design.CHAPTER)
    lasting = states_of(strip.effects, rules, "quasi-permanent")
    # A tightness test is no service state, but the cracks that it makes remain.
    with_test = [replace(each, action=replace(each.action, is_test=False)) for each in strip.effects]
    rare = states_of(with_test, rules, "quasi-permanent", "characteristic")
    return Stretch(layers, loading(lasting), loading(rare), place)


def _used_by_loads(cracks: Cracks, criteria: Criteria) -> Array:
    """Temperature and shrinkage are left out, since leakage adds the restraint chapter's share for them."""
    rare = cracks.stretch.rare
    assert rare.states is not None
    is_imposed = np.resize(rare.states.has_action("thermal", "shrinkage"), rare.shape[0])
    stress = greater_face(cracks.plain_stress)[~is_imposed].max(axis=0, initial=0)
    return np.asarray(stress / criteria.known["f_ct_eff"].magnitude_in("MPa"))


def _when_full(strip: WallStrip, cracks: Cracks, criteria: Criteria) -> StripCracks:
    """The narrower face throttles the flow, so it chooses the state; the wider face breaks ties."""
    loading = cracks.stretch.lasting
    assert loading.states is not None
    is_full = np.resize(loading.states.has_action("liquid"), loading.shape[0])
    inner, outer = (cracks.width[face] for face in FACES)
    keys = (greater_face(cracks.width), np.minimum(inner, outer), loading.spread(is_full[:, np.newaxis]))
    state = np.lexsort(keys, axis=0)[-1:]

    def chosen(by_state: Array) -> Array:
        return np.asarray(np.take_along_axis(by_state, state, axis=0)[0])

    spacing = np.where(inner >= outer, *(cracks.results["s_r_max"][face] for face in FACES))
    used = _used_by_loads(cracks, criteria)
    return StripCracks(strip, cracks.is_cracked, used, cracks.is_through, *map(chosen, (inner, outer, spacing)))


CHAPTER = Chapter("crack", "crack", Crack, write, theory)
