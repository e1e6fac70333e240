"""Flat walls that span between columns: their ties, their hanging steel, and the nodes over the columns.

The shell's elastic forces hold all of these too. Here is what is left to rely on once the wall has cracked.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.box_shell.columns import sites_of
from calcdoc.analysis.box_shell.deep_beams import BEAM_UNITS, DeepBeam, deep_beams, hung_from, loads_on
from calcdoc.analysis.box_shell.model import KINDS
from calcdoc.analysis.box_shell.whole import WholeBox
from calcdoc.analysis.combinations import ULS
from calcdoc.analysis.force_field import ForceField, Points
from calcdoc.analysis.members import supports_of
from calcdoc.analysis.typed_forces import joined_with
from calcdoc.chapter import Context
from calcdoc.model.reinforcement import Direction
from calcdoc.sheet.checks import UNBOUNDED, Subject, utilisation_text
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.runs import runs_of
from calcdoc.sheet.sources import GEOMETRY
from calcdoc.sheet.text import phrase
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.theory import deep_beam as rules
from calcdoc.verification.block import Block, quantity
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.punching.joint import sides_of
from calcdoc.verification.search import Gauge, Reading, first_greatest, ratio
from calcdoc.verification.sections import Known, Materials, at_an_end
from calcdoc.verification.verifier import BEYOND_MEASURE, Verifier

_TIES = {"span_tie": (rules.SPAN_TIE, rules.SPAN_BAND), "support_tie": (rules.SUPPORT_TIE, rules.SUPPORT_BAND)}

_UNITS = {"L": "m", "H": "m", "A_s": "mm²/m", "k_n": ""}

_Trial = tuple[Sequence[ForceField], Known, Sequence[Formula]]  # the last two formulas give demand and resistance


def verify_deep_beams(horizontal: Verifier, vertical: Verifier, whole: WholeBox, context: Context) -> None:
    beams = list(deep_beams(whole.model))
    for name, (steps, band) in _TIES.items():
        own = [each for each in beams if each.span <= rules.DEEP_UP_TO * each.height]
        if own := [each for each in own if each.is_continuous or name == "span_tie"]:
            trials = [_of_a_tie(horizontal, whole, each, steps, band) for each in own]
            _verify(horizontal, name, trials, list(BEAM_UNITS), "f_yd")
        else:
            horizontal.does_not_apply(name, phrase(f"deep_beam.nowhere.{name}"))
    pulls = [*_of_hanging(vertical, max(min(each.span, each.height) for each in beams))]
    _verify(vertical, "hanging", [*pulls, *(_of_the_whole_pull(vertical, whole, each) for each in beams)], "N", "f_yd")
    _verify(vertical, "node", list(_of_nodes(vertical, whole, context)), "N", "f_cd")
    _verify(vertical, "node_moment", list(_of_bent_nodes(vertical, whole, context)), "NM", "f_yd", is_a_screen=True)


def _least_steel(wall: Verifier, band: Sequence[float], size: float, among: NDArray[np.bool_]) -> tuple[int, Value]:
    """Of both faces, between these shares of a size above the foot, `among` these stations. Also gives its station."""
    assert wall.stations is not None
    levels, layers = wall.stations.magnitude[-1] - wall.stations.magnitude, wall.sections.layers
    total = wall.sections.code.resistance.TOTAL_STEEL.apply(A_s_inner=layers.inner.area, A_s_outer=layers.outer.area)
    within = np.flatnonzero(among & (levels > band[0] * size - 1e-9) & (levels < band[1] * size + 1e-9))[::-1]
    station = int(within[first_greatest(-np.broadcast_to(total.magnitude, levels.shape)[within])])
    return station, quantity("A_s", total.at(station).magnitude, "mm²/m", [layers.inner.area, layers.outer.area])


def _in_a_beam(wall: Verifier, beam: DeepBeam, band: Sequence[float]) -> tuple[Points, Value]:
    """Where it has the least steel within a band, and that steel."""
    assert wall.stations is not None
    runs, kind = runs_of(wall.stations), KINDS[beam.axis][beam.is_dividing]
    in_its_wall = np.array([strip is None or kind in strip.walls for strip in runs.parts])[runs.part]
    station, steel = _least_steel(wall, band, min(beam.span, beam.height), in_its_wall)
    place = phrase(f"box.beams.{'between' if beam.is_dividing else 'outer'}_{'xy'[beam.axis]}")
    return Points(np.array([station]), np.zeros(1), np.zeros(1), lambda _: place, is_grid=False), steel


def _of_a_tie(
    wall: Verifier, whole: WholeBox, beam: DeepBeam, steps: Sequence[Formula], band: Sequence[float]
) -> _Trial:
    (point, steel), sizes = _in_a_beam(wall, beam, band), {"L": beam.span, "H": beam.height}
    known = {name: quantity(name, size, "m", whole.constants_of(whole.beds[0])) for name, size in sizes.items()}
    field = ForceField(wall.direction, point, list(loads_on(beam, whole)), units=BEAM_UNITS)
    field = joined_with(field, [], (), wall.search.design)
    return [field], known | {"A_s": steel}, [*steps, wall.sections.code.resistance.TENSILE_RESISTANCE]


def _of_the_whole_pull(wall: Verifier, whole: WholeBox, beam: DeepBeam) -> _Trial:
    """The shell lets a hopper bear on the columns too, by a joint that no check covers."""
    point, steel = _in_a_beam(wall, beam, rules.HANGING_BAND)
    field = joined_with(ForceField(wall.direction, point, list(hung_from(beam, whole))), [], (), wall.search.design)
    return [field], {"A_s": steel}, [rules.PULL, wall.sections.code.columns.HANGING]


def _of_hanging(wall: Verifier, reach: float) -> Iterator[_Trial]:
    """The pull at the foot of each strip, against the least steel that it passes on its way up."""
    assert wall.stations is not None
    strips = runs_of(wall.stations).part
    for foot in np.flatnonzero(at_an_end(wall.stations, "floor")):
        station, steel = _least_steel(wall, rules.HANGING_BAND, reach, strips == strips[foot])
        there = (each.at(np.flatnonzero(each.points.station == foot)) for each in wall.search.fields)
        fields = [
            replace(e, points=replace(e.points, station=0 * e.points.station + station)) for e in there if e.points
        ]
        yield fields, {"A_s": steel}, [rules.PULL, wall.sections.code.columns.HANGING]


def _of_nodes(wall: Verifier, whole: WholeBox, context: Context) -> Iterator[_Trial]:
    model, columns, feet = whole.model, wall.sections.code.columns, np.flatnonzero(at_an_end(wall.stations, "floor"))
    foot = min(feet[::-1], key=lambda each: float(wall.sections.element.thickness.at(each)))
    assert wall.sections.element.fabric.concrete is not None
    for name, forces in supports_of(context).items():
        lines = [each.lines for each in sites_of(model, name).values()]
        ending = np.array([(i in (0, len(model.lengths))) + (j in (0, model.rows)) for i, j in lines])
        known = {
            symbol: each.to("mm") for symbol, each in sides_of(context.inputs_named(name)).items() if "D" not in symbol
        }
        if "D_c" in forces.sizes:  # as the square of the same area
            side = 1000 * context.inputs_named(name).sides[0]
            known = {symbol: quantity(symbol, side, "mm", [forces.sizes["D_c"]]) for symbol in known}
        known["f_ck"] = wall.sections.element.fabric.concrete.f_ck
        for count in np.unique(ending):
            heads = [each.at(np.flatnonzero(ending == count)) for each in forces.fields]
            fields = [
                replace(e, direction=wall.direction, points=replace(e.points, station=e.points.station + foot))
                for e in heads
            ]
            yield fields, known, [rules.WALLS_OVER_A_COLUMN[count], columns.COMPRESSION, columns.NODE]


def _of_bent_nodes(wall: Verifier, whole: WholeBox, context: Context) -> Iterator[_Trial]:
    """Each wall takes the moment in its own plane, with that of the sway. The two share their junction."""
    model, feet, concrete = whole.model, at_an_end(wall.stations, "floor"), wall.sections.element.fabric.concrete
    assert concrete is not None
    foot = min(np.flatnonzero(feet)[::-1], key=lambda each: float(wall.sections.element.thickness.at(each)))
    _, steel = _least_steel(wall, (0, 0), 0, feet)
    steps = [rules.WALL_OVER_A_COLUMN, wall.sections.code.columns.NODE, *rules.BENT_NODE]
    for name, forces in supports_of(context).items():
        sides = np.array(context.inputs_named(name).sides[::-1])
        lines = np.array([each.lines for each in sites_of(model, name).values()])
        inwards = (lines == 0).astype(int) - (lines == (len(model.lengths), model.rows))
        sway = 1000 * float(forces.sway.added_eccentricity.si) if forces.sway else 0
        for way, axis in product(np.unique(inwards, axis=0), (0, 1)):
            lengths = np.where(way, sides / 2, sides - float(wall.sections.element.thickness.at(foot).si) / 2)
            share, heads = lengths[axis] / lengths.sum(), np.flatnonzero((inwards == way).all(axis=1))
            weights = np.array([[1, 0, 0, 0], [share * way[axis] * sides[axis] / 4, axis - 1, 0, axis]])
            fields = [_on_one_wall(each.at(heads), weights, wall.direction, foot) for each in forces.fields]
            sizes = {"L_n": (1000 * lengths[axis], "mm"), "k_n": (share, ""), "e_add": (sway, "mm")}
            known = {symbol: quantity(symbol, *each, list(forces.sizes.values())) for symbol, each in sizes.items()}
            yield fields, known | {"A_s": steel, "f_ck": concrete.f_ck}, steps


def _on_one_wall(heads: ForceField, weights: Array, direction: Direction, station: int) -> ForceField:
    """`weights` give N and M from a column's N, M, V and M_2."""
    cases = [replace(each, forces=weights @ each.forces[:4]) for each in heads.cases]
    points = replace(heads.points, station=heads.points.station + station)
    return replace(heads, direction=direction, points=points, cases=cases, units={"N": "kN", "M": "kNm"})


def _verify(
    wall: Verifier, name: str, trials: Sequence[_Trial], forces: Sequence[str], needs: str, *, is_a_screen: bool = False
) -> None:
    """Prints the trial that governs. A screen can show the wall to be safe, but not unsafe."""
    found, materials = [], wall.sections.materials
    for fields, known, steps in trials:
        criterion = _criterion(name, forces, known, steps, needs)
        own = Materials(*({**each, **known} if each else {} for each in (materials.persistent, materials.accidental)))
        verifier = Verifier(
            wall.sheet, replace(wall.search.forces, fields=fields), wall.direction, own, wall.search.design
        )
        verifier.subjects = {name: Subject("deep_beam" if name in _TIES else name)}
        found.append(
            (
                0 if verifier.obstacle(criterion) else verifier.search.envelope(criterion.gauge).greatest,
                verifier,
                criterion,
            )
        )
    greatest, verifier, criterion = found[first_greatest(np.array([each[0] for each in found]))]
    if is_a_screen and greatest > 1:
        used = utilisation_text(UNBOUNDED if greatest > BEYOND_MEASURE else greatest)
        verifier.not_checked(name, phrase(f"deep_beam.beyond.{name}", used=used))
    else:
        verifier.verify(criterion)


def _criterion(name: str, forces: Sequence[str], known: Known, steps: Sequence[Formula], needs: str) -> Criterion:
    work = partial(_work, name, forces, known, steps)
    source = next((each.source for each in steps if not each.source.is_confirmed), steps[-1].source)
    return Criterion(name, Gauge(ULS, partial(_read, steps)), work, lambda _: source, (needs,))


def _read(steps: Sequence[Formula], block: Block) -> Reading:
    known = dict(block.known)
    for formula in steps:
        known[formula.name] = formula.apply(**known)
    return ratio(*(known[each.name].magnitude for each in steps[-2:]))


def _work(name: str, forces: Sequence[str], given: Known, steps: Sequence[Formula], working: Working) -> Worked:
    working.qualifier = name
    with working.sheet.worded_as("deep_beam"):
        working.sheet.say(f"lead.{name}")
        for symbol, value in (each for each in given.items() if each[0] != "f_ck"):
            working.sheet.add_data(working.solved(symbol, value.magnitude, _UNITS.get(symbol, "mm"), GEOMETRY))
        working.combine(forces)
        *_, demand, limit = map(working.step, steps)
    return Worked(demand, limit, working.governing())
