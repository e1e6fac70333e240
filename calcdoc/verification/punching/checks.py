"""The two checks of a joint: on its control perimeters, and at the column's face."""

from collections.abc import Mapping, Sequence

import numpy as np

from calcdoc.analysis.combinations import ULS
from calcdoc.analysis.combinations.page import label_of, work_combination
from calcdoc.model.design import Design
from calcdoc.model.reinforcement import Face
from calcdoc.sheet.blocks import Paragraph
from calcdoc.sheet.checks import Governing, Subject
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED, STATICS
from calcdoc.sheet.text import Text, equals, joined, phrase
from calcdoc.sheet.values import Value
from calcdoc.verification.punching.joint import JOINT_UNITS, Joint
from calcdoc.verification.punching.perimeters import (
    STAND_INS,
    Found,
    at_the_face,
    governing,
    loadings_of,
    round_the_column,
    with_stand_ins,
)
from calcdoc.verification.search import Gauge, Reading
from calcdoc.verification.sections import Known
from calcdoc.verification.verifier import Verifier

CHECKS = {"punching": round_the_column, "punching_face": at_the_face}
OF_A_DROP = {"punching_drop": round_the_column}

# These follow from sizes and bars alone, and the standard report has only their results.
_MINOR = ("u_0", "A_c", "k_M1", "k_M2", "d", "k", "rho_l", "u", "A_u", "W_1", "W_2")
_TENSION = Gauge(ULS, lambda block: Reading(block.N), is_one_force=True)


def verify_joint(joint: Joint, verifiers: Sequence[Verifier]) -> None:
    """`verifiers` are those of the slab's two directions."""
    sheet, design, materials = verifiers[0].sheet, verifiers[0].search.design, verifiers[0].sections.materials
    element, loadings = joint.zone.element.name, list(loadings_of(joint, design))
    sections = {each.face: joint.zone.section(each.face) for each in loadings}
    given = _given(joint, verifiers)
    inputs: dict[tuple[Face, bool], Known] = {
        (face, is_accidental): {**known, **given, **section}
        for face, section in sections.items()
        for is_accidental, known in ((False, materials.persistent), (True, materials.accidental))
        if section
    }
    slabs = {key: _derived(_slab_steps(joint), each) for key, each in inputs.items()}
    with_bars = [each for each in loadings if sections[each.face]]
    doubt = sheet.phrase("no_bars") if len(with_bars) < len(loadings) or not with_bars else ""
    for check, trials_of in (OF_A_DROP if joint.is_a_drop else CHECKS).items():
        name = f"{check}.{element}"
        trials = {face: list(trials_of(joint, known)) for (face, _), known in slabs.items()}
        found, subject = governing(with_bars, trials, slabs) if with_bars else None, Subject("punching", "ULS", element)
        if found is None or (doubt and found.utilisation <= 1):
            sheet.not_checked(name, doubt, subject=subject)
            continue
        with sheet.passage("working"):
            with sheet.qualified(name):
                known, where = _work(
                    joint, found, inputs[found.loading.face, found.loading.is_accidental], sheet, design
                )
            last = found.trial.steps[-1]
            demand, limit = known[found.trial.demand], known[last.name]
            sheet.check(name, demand, "<=", limit, last.source, governing=where, subject=subject)


def _given(joint: Joint, verifiers: Sequence[Verifier]) -> dict[str, Value]:
    sheet, element = verifiers[0].sheet, joint.zone.element
    names = ["k_face", "nu_0", *["beta_inner"] * joint.is_strut, *["beta_edge"] * ("open" in joint.room)]
    known = {**joint.known, **(element.links.known if element.links else {})}
    if element.name != "footing":
        names.append("k_1_punching")
        known["N_t"] = _tension(joint, verifiers)
    return known | verifiers[0].search.design.nationals(names, sheet)


def _tension(joint: Joint, verifiers: Sequence[Verifier]) -> Value:
    """The greatest of any combination, as the mean over the width whose bars count."""
    zone, sheet = joint.zone, verifiers[0].sheet
    near = zone.within(zone.code.punching.BARS_WITHIN, "outer")
    greatest = np.mean([each.search.envelope(_TENSION).by_station[0].clip(0) for each in verifiers], axis=0)
    mean = np.average(greatest[near], weights=np.gradient(zone.stations.magnitude)[near])
    origins = verifiers[0].search.forces.origins
    qualifier = zone.element.name + ".drop" * joint.is_a_drop
    return sheet.add_data(sheet.solved("N_t", mean, "kN/m", STATICS, origins, qualifier=qualifier, decimals=1))


def _slab_steps(joint: Joint) -> list[Formula]:
    rules = joint.zone.code.punching
    strength = rules.STRENGTH_OF_A_FOOTING if joint.zone.element.name == "footing" else rules.STRENGTH
    return [*rules.COLUMN[joint.column], *rules.STRENGTH_STEPS, strength]


def _derived(steps: Sequence[Formula], known: Known) -> Known:
    found = dict(known)
    for formula in steps:
        found[formula.name] = formula.apply(**found)
    return found


def _needed(steps: Sequence[Formula], results: Sequence[str]) -> tuple[list[Formula], set[str]]:
    """The steps that lead to these results, and all the symbols that they use."""
    used, found = {*results, *STAND_INS.values()}, []
    for formula in reversed(steps):
        if formula.name in used:
            used |= set(formula.variables)
            found.append(formula)
    return found[::-1], used


def _work(
    joint: Joint, found: Found, given: Known, sheet: Sheet, design: Design
) -> tuple[Mapping[str, Value], Governing]:
    trial, loading, known = found.trial, found.loading, dict(given)
    steps, used = _needed([*_slab_steps(joint), *trial.steps], (trial.demand, trial.steps[-1].name))
    combination = loading.combined.combination(found.row, 0)
    known |= work_combination(
        sheet, combination, 0, design, [each for each in JOINT_UNITS if each in used], "Ed", "", JOINT_UNITS
    )
    known["a"] = sheet.solved("a", found.distance, "m", DERIVED, given.values(), decimals=3)
    is_searched = trial.name == "closed" and trial.distances.size > 1
    if joint.is_a_drop:
        sheet.say("perimeters.of_a_drop")
    if "a" in used:
        sheet.say(f"perimeters.{'searched' if is_searched else trial.name}", distance=equals(known["a"]))
    minor = [each for each in steps if each.name in _MINOR]
    with sheet.passage("trail"):
        for formula in minor:
            known[formula.name] = sheet.step(formula, with_stand_ins(known))
    results: list[Text] = [(known[each.name].meaning, ": ", equals(known[each.name])) for each in minor]
    sheet.add(Paragraph((joined(results, ". "), ".")))
    for formula in (each for each in steps if each not in minor):
        known[formula.name] = sheet.step(formula, with_stand_ins(known))
    place = equals(known["a"]) if trial.name != "face" else ""
    remark = phrase(f"strength.faces.stretched.{loading.face}")
    return known, Governing(label_of(combination, design), place, remark=remark, support=loading.field.support)
