"""The verification of a silo or tank wall: every strip, combination and variant, at every depth."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcdoc.actions.wall_forces import Direction, WallStrip
from calcdoc.analysis.state_report import list_combinations
from calcdoc.analysis.states import FORCE_UNITS, States, states_of
from calcdoc.analysis.walls import wall_forces_of
from calcdoc.chapter import Chapter, Context
from calcdoc.model import design
from calcdoc.model.reinforcement import Layers
from calcdoc.model.vessel import Geometry
from calcdoc.sheet.drawings import Curve, Plot, over_depth
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text
from calcdoc.sheet.values import Value
from calcdoc.standards.editions import ULTIMATE, Situation
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.bending import BENDING, COMPRESSION
from calcdoc.verification.strength.construction import Construction, Keys, list_materials
from calcdoc.verification.strength.loading import Loading, loading_of
from calcdoc.verification.strength.shear import SHEAR
from calcdoc.verification.strength.stresses import CONCRETE_STRESS, CREEP_STRESS, STEEL_STRESS
from calcdoc.verification.strength.theory import theory
from calcdoc.verification.strength.verifier import Verifier

_DIRECTIONS: tuple[Direction, ...] = ("horizontal", "vertical")
_SITUATIONS: dict[str, tuple[Situation, ...]] = {
    "ultimate": ULTIMATE,
    "characteristic": ("characteristic",),
    "quasi-permanent": ("quasi-permanent",),
}
_CRITERIA = (
    (BENDING, "ultimate"),
    (COMPRESSION, "ultimate"),
    (SHEAR, "ultimate"),
    (CONCRETE_STRESS, "characteristic"),
    (CREEP_STRESS, "quasi-permanent"),
    (STEEL_STRESS, "characteristic"),
)
_UTILISATIONS = {
    "bending": "u_NM",
    "shear": "u_V",
    "concrete_stress": "u_c",
    "creep_stress": "u_qp",
    "steel_stress": "u_s",
    "minimum_steel": "u_min",
    "compression": "u_N",  # last, so that the others keep their strokes in a chart without it
}
_TRACE = 0.01
_MOST_CHARTED = 3.0  # a greater utilisation runs along the chart's edge, so that the others stay legible

StripStates = Sequence[tuple[WallStrip, dict[str, States]]]


def write(keys: Keys, sheet: Sheet, context: Context) -> None:
    geometry: Geometry = context.structure().geometry
    forces, combined = wall_forces_of(context), context.need(design.CHAPTER)
    strips = [
        (strip, {name: states_of(strip.effects, combined, *each) for name, each in _SITUATIONS.items()})
        for strip in forces.strips
    ]
    sheet.say("lead.wall", section=sheet.theory_reference())
    has_accidental = any("accidental" in states["ultimate"].situations for _, states in strips)
    materials = list_materials(
        keys, geometry.concrete, geometry.steel, sheet, context, has_accidental=has_accidental, has_service=True
    )
    list_combinations(sheet, [states[name] for name in _SITUATIONS for _, states in strips], "combinations")

    layers = {direction: geometry.reinforcement.layers(direction, forces.depth) for direction in _DIRECTIONS}
    steel = {direction: _total_steel(direction, layers[direction], sheet) for direction in _DIRECTIONS}
    panels = []
    for direction in _DIRECTIONS:
        construction = Construction(geometry.thickness.to("mm"), layers[direction], materials)
        verifier = Verifier(sheet, construction, direction, forces.depth, forces.origins)
        rows = _check_states(verifier, [each for each in strips if each[0].direction == direction], steel[direction])
        if direction == "horizontal" and construction.has_bars.any() and not steel["vertical"].magnitude.any():
            verifier.not_checked("minimum_steel", sheet.phrase("missing.bars.vertical"))
        else:
            verifier.run_minimum_steel(rules.LEAST_STEEL[direction], steel[direction], A_s_v=steel["vertical"])
        if verifier.checks:
            panels.append(_summarise(verifier, rows, forces.depth))
    if panels:
        sheet.figure("utilisations", *panels, height=105)


def _total_steel(direction: Direction, layers: Layers, sheet: Sheet) -> Value:
    total = sheet.evaluate(rules.TOTAL_STEEL, A_s_inner=layers.inner.area, A_s_outer=layers.outer.area)
    return sheet.keep(f"A_s.{direction}", total.as_symbol(f"A_s_{direction[0]}"))


def _check_states(verifier: Verifier, strips: StripStates, steel: Value) -> list[Value]:
    """Returns the design forces over depth, for the table."""
    loadings = {name: _loadings(verifier, strips, name) for name in _SITUATIONS}
    rows = _extreme_forces(verifier, loadings["ultimate"]) if loadings["ultimate"] else []
    is_compressed = _is_compressed(loadings["ultimate"])
    for criterion, situations in _CRITERIA:
        if criterion is COMPRESSION and verifier.direction == "horizontal" and not is_compressed:
            continue
        acting = _loadings(verifier, strips, situations, in_shear=True) if criterion is SHEAR else loadings[situations]
        if not acting:
            verifier.not_checked(criterion.name, verifier.sheet.phrase("missing.wall_forces"))
        elif verifier.run(criterion, acting) and criterion is BENDING:
            known = verifier.construction.materials.ordinary
            with verifier.sheet.worked_together(verifier.checks[BENDING.name].index):
                rows.append(verifier.step(rules.TENSILE_RESISTANCE, A_s=steel, f_yd=known["f_yd"]))
    return rows


def _is_compressed(loadings: Sequence[Loading]) -> bool:
    """In a block, far cells press a wall by a trace of its tension, which the check of N with M covers."""
    tension = max((float(each.forces.N.max()) for each in loadings), default=0)
    return any(each.compresses and -each.forces.N.min() > _TRACE * tension for each in loadings)


def _loadings(verifier: Verifier, strips: StripStates, situations: str, *, in_shear: bool = False) -> list[Loading]:
    loadings = []
    for strip, states in strips:
        if len(states[situations]):
            loadings.append(_loading(strip, states[situations], verifier.sheet))
            has_both_signs = strip.is_between_cells or (in_shear and strip.shear_meets_either_face)
            if has_both_signs and not verifier.construction.layers.is_symmetric:
                loadings.append(loadings[-1].reversed())
    return loadings


def _loading(strip: WallStrip, states: States, sheet: Sheet) -> Loading:
    def describe(state: int, point: int) -> Text:
        label = states.label(state)
        return sheet.phrase("case_and_place", case=label, place=strip.place) if strip.place else label

    return loading_of(states, describe)


def _extreme_forces(verifier: Verifier, loadings: Sequence[Loading]) -> list[Value]:
    return [
        verifier.over_depth(
            f"{force}_Ed_{name}",
            extreme([extreme(getattr(each.forces, force), axis=0) for each in loadings], axis=0),
            FORCE_UNITS[force],
            STATICS,
        )
        for force in "NM"
        for name, extreme in (("max", np.max), ("min", np.min))
    ]


def _summarise(verifier: Verifier, forces: Sequence[Value], depth: Value) -> Plot:
    """Prints the table of one direction, and returns its chart."""
    sheet, direction = verifier.sheet, verifier.direction
    rows, curves = list(forces), []
    for name, symbol in _UTILISATIONS.items():
        if (check := verifier.checks.get(name)) is None:
            continue
        used = sheet.keep(f"{symbol}.{direction}", check.utilisations.as_symbol(symbol))
        rows += (
            [used] if name == BENDING.name else [check.demand, *([check.limit] if np.ptp(check.limit.si) else []), used]
        )
        charted = replace(used, magnitude=np.minimum(used.magnitude, _MOST_CHARTED))
        curves.append((charted, sheet.phrase(f"curves.{name}")))
    sheet.heading(f"summary.{direction}")
    worst = max((each for each in rows if each.symbol in _UTILISATIONS.values()), key=lambda each: each.magnitude.max())
    sheet.table(direction, *rows, governing=worst)
    plot = over_depth(depth, sheet.phrase("utilisation"), *curves, title=sheet.phrase(f"bars.{direction}"))
    ends = depth.magnitude[[0, -1]]
    return replace(plot, curves=[*plot.curves, Curve(np.ones(2), ends, stroke="thin")], marks=())


CHAPTER = Chapter("verification", "strength", Keys, write, theory)
