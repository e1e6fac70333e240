"""Shear across construction joints. It depends on N and V alone, so the corners of their polygon find the worst."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.combinations import ULS
from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.runs import runs_of
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Value
from calcdoc.verification.block import Block
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.detailing.detailer import derive, steel_at_face
from calcdoc.verification.search import Gauge, Reading, Search, ratio
from calcdoc.verification.sections import Known, Section, at_an_end

_ROUNDING = 1e-9  # m

_NO_PULL = 0.5  # kN/m; what the solver leaves of a force that is nil


def stations_beside(depths: Value, joints: Sequence[float]) -> NDArray[np.bool_]:
    """Those just above and just below the joints, whose depths are in metres, and any that lie on them."""
    runs = runs_of(depths)
    grid, found = runs.plain.magnitude_in("m"), np.zeros(len(runs.plain.magnitude), dtype=bool)
    for joint in joints:
        first, last = np.searchsorted(grid, [joint - _ROUNDING, joint + _ROUNDING])
        is_foot = first >= len(grid) - 1
        found[first if is_foot and last > first else max(first - 1, 0) : last + 1] = True
    return found[runs.index]


def _steps(section: Section) -> tuple[Known, Sequence[Formula]]:
    """Whichever face the moment stretches, the lesser steel is free for shear and the lesser depth is at hand."""
    code, layers = section.code, section.layers
    known = {
        "A_s_j": min((steel_at_face(layers, face) for face in FACES), key=float).as_symbol("A_s_j"),
        "a_s": max((layers[face].axis_distance for face in FACES), key=float),
    }
    return known, [code.resistance.EFFECTIVE_DEPTH, code.resistance.STRENGTH_REDUCTION, *code.detailing.JOINT_STEPS]


def _is_a_trace(section: Section, known: Known) -> NDArray[np.bool_]:
    demand, trace = known["v_Edi"].si, section.code.detailing.TRACE_AT_A_JOINT.apply(**known).si
    return np.asarray((demand > known["v_Rdi"].si) & (demand <= trace))


def _read(is_joint: NDArray[np.bool_], block: Block) -> Reading:
    """Points away from the joints rank below all that are on them."""
    rank, columns = np.full(block.N.shape, -1.0), is_joint[block.stations]
    if columns.any():
        forces = {name: replace(block.known[name], magnitude=block.known[name].magnitude[:, columns]) for name in "NV"}
        bars, steps = _steps(block.section)
        known = derive(steps, {**block.known, **forces, **bars})
        demand = known["v_Edi"].si * ~_is_a_trace(block.section, known)
        rank[:, columns] = ratio(demand, known["v_Rdi"].si).rank
    return Reading(rank)


def _work(working: Working) -> Worked:
    working.qualifier = "joint_shear"
    sheet, rules = working.sheet, working.code.detailing
    working.combine("NV")
    bars, steps = _steps(working.section)
    working.known |= bars
    sheet.say("crossing_steel", steel=equals(working.keep(bars["A_s_j"])))
    for formula in steps:
        working.step(formula)
    demand = working.known["v_Edi"]
    if _is_a_trace(working.section, working.known):
        working.step(rules.TRACE_AT_A_JOINT)
        sheet.say("trace_of_shear")
        demand = working.solved("v_Edi_0", 0, "MPa", rules.TRACE_AT_A_JOINT.source)
    return Worked(demand, working.known["v_Rdi"], working.governing())


def joint_shear(is_joint: NDArray[np.bool_]) -> Criterion:
    """`is_joint` is by station."""
    gauge = Gauge(ULS, partial(_read, is_joint), jumps=True)
    return Criterion("joint_shear", gauge, _work, lambda code: code.detailing.JOINTS, ("f_cd", "f_yd"), forces="V")


def doubt_bearings(end: str, search: Search, sheet: Sheet) -> None:
    """A joint that slides can neither pull nor keep a structure from being pushed off."""
    pull = search.envelope(Gauge(ULS, lambda block: Reading(block.N), is_one_force=True)).by_station[0]
    kinds = {each.case.action.kind for field in search.fields for each in field.cases}
    if pull[at_an_end(search.forces.stations, end)].max() > _NO_PULL or kinds & {"wind", "seismic"}:
        sheet.not_checked(f"{end}_connection", sheet.phrase("bearings"))


def list_hinge(end: str, search: Search, sheet: Sheet) -> None:
    """The check of a joint counts on the wall's bars, which a hinge lacks. `search` is that of the vertical bars."""
    name, stations = "V_Ed_top" if end == "roof" else "V_Ed_base", at_an_end(search.forces.stations, end)
    shear = (
        search.envelope(Gauge(ULS, lambda block: Reading(np.abs(block.V)), is_one_force=True))
        .by_station[0, stations]
        .max()
    )
    thrust = sheet.solved(name, shear, "kN/m", STATICS, search.forces.origins)
    sheet.not_checked(f"{end}_connection", sheet.phrase("hinge", thrust=equals(thrust)))
