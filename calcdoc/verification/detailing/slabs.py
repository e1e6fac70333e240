"""The rules for slabs, which hold at each face of a wall that bending stretches."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from calcdoc.analysis.combinations import ULS
from calcdoc.model.element import Element
from calcdoc.model.reinforcement import FACES, Face
from calcdoc.sheet.formula import Formula, holds
from calcdoc.sheet.runs import runs_of
from calcdoc.sheet.text import Maths
from calcdoc.sheet.units import Array
from calcdoc.verification.block import Block
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.detailing.detailer import Case, Comparison, Detailer, derive
from calcdoc.verification.search import Gauge, Reading, ratio
from calcdoc.verification.sections import Known, Section

_SIGNS: dict[Face, int] = {"inner": -1, "outer": 1}


def _form(element: Element) -> str:
    return "section" if element.name == "section" else "curved" if element.is_curved else "flat"


def _moments(block: Block) -> Mapping[Face, Array]:
    """For each face, the magnitude of the moment where it stretches that face as in a slab, and elsewhere 0."""
    rules = block.section.code.detailing
    known = derive([rules.BENDING_STRESS, rules.AXIAL_STRESS], block.known)
    bending = np.abs(block.M) * (block.is_a_bound or holds(rules.IS_BENT[_form(block.section.element)], known))
    return {face: bending * (sign * block.M > 0) for face, sign in _SIGNS.items()}


def _minimum_steps(section: Section, face: Face) -> tuple[Known, list[Formula]]:
    """A central mesh counts with both its halves."""
    rules, layer = section.code.resistance, section.layers[face]
    known = {**section.bars_by_symbol, "A_s": layer.area, "a_s": layer.axis_distance}
    steps = [rules.EFFECTIVE_DEPTH, section.code.detailing.SLAB_MINIMUM]
    return known, [*steps, rules.TOTAL_STEEL] if section.layers.is_central else steps


def _utilisation(section: Section, face: Face) -> float:
    bars, steps = _minimum_steps(section, face)
    known = derive(steps, {**section.known, **bars})
    return float(ratio(known["A_s_min"].si.reshape(1), known["A_s"].si).rank[0])


def _read_moment(face: Face, block: Block) -> Reading:
    return Reading(block.shared(_moments)[face])


def _read_face(face: Face, block: Block) -> Reading:
    used = block.section.once((_utilisation, face), partial(_utilisation, block.section, face))
    return Reading(np.where(block.shared(_moments)[face] > 0, used, 0.0))


def _read(block: Block) -> Reading:
    return Reading(np.maximum(*(_read_face(face, block).rank for face in FACES)))


def _work(working: Working) -> Worked:
    working.qualifier = "slab_minimum"
    rules, section = working.code.detailing, working.section
    face: Face = "outer" if working.spot.forces[1] > 0 else "inner"
    working.combine("NM")
    working.step(rules.BENDING_STRESS)
    working.step(rules.AXIAL_STRESS)
    first, second = map(Maths, rules.IS_BENT[_form(section.element)].split(" and "))
    working.sheet.say("is_bent", first=first, second=second, source=rules.WALLS)
    bars, steps = _minimum_steps(section, face)
    working.known |= bars
    for formula in steps:
        working.step(formula)
    provided = working.known["A_s"]
    if not section.layers.is_central:
        provided = working.keep(provided.as_symbol("A_s"), face=face)
    return Worked(provided, working.known["A_s_min"], working.governing(f"stretched.{face}"), ">=")


SLAB_MINIMUM = Criterion(
    "slab_minimum",
    Gauge(ULS, _read, is_bounded=True),
    _work,
    lambda code: code.detailing.SLAB_MINIMUM.source,
    ("f_ctm", "f_yk"),
    by_face={face: Gauge(ULS, partial(_read_face, face), is_bounded=True) for face in FACES},
)
MOMENTS = {face: Gauge(ULS, partial(_read_moment, face), is_bounded=True) for face in FACES}


def verify_as_slab(detailer: Detailer, *others: Criterion) -> None:
    """`others` are searched for in the same pass."""
    names = (SLAB_MINIMUM.name, "slab_spacing")
    if reason := detailer.obstacle(SLAB_MINIMUM):
        for name in names:
            detailer.not_checked(name, reason)
        return
    detailer.prepare([SLAB_MINIMUM, *others], *MOMENTS.values())
    if not detailer.search.envelope(SLAB_MINIMUM.gauge).greatest:
        for name in names:
            detailer.does_not_apply(name, detailer.sheet.phrase("not_bent"))
        return
    detailer.verify(SLAB_MINIMUM)
    detailer.apply("slab_spacing", Comparison("s_b", "<=", "s_max"), list(_spacing_cases(detailer)))


def _spacing_cases(detailer: Detailer) -> Iterator[Case]:
    rules = detailer.code.detailing
    known = detailer.nationals(rules.SLAB_SPACING_VALUES)
    for face, case in zip(FACES, detailer.cases([rules.SLAB_SPACING], known), strict=True):
        moments = detailer.search.envelope(MOMENTS[face]).by_station[0]
        is_bent = detailer.layers[face].is_present & (moments > 0)
        yield replace(case, where=is_bent)
        yield replace(
            case,
            steps=[rules.SLAB_SPACING_AT_PEAK],
            where=is_bent & (moments >= rules.NEAR_THE_PEAK * _peaks(moments, detailer)),
            label=detailer.sheet.phrase("at_peak", bars=case.label),
        )


def _peaks(moments: Array, detailer: Detailer) -> Array:
    """By station, that of its own strip."""
    part = runs_of(detailer.stations).part if detailer.stations else np.zeros(len(moments), dtype=np.intp)
    return np.array([moments.max(where=part == each, initial=0) for each in range(part.max() + 1)])[part]
