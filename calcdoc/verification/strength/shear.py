"""Shear without links, with the axial force of the same state."""

import numpy as np

from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.units import Array
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.construction import Cut, Known
from calcdoc.verification.strength.loading import Forces
from calcdoc.verification.strength.working import Criterion, Worked, Working


def _tension_steel(cut: Cut, stretched_face: str) -> tuple[Known, Formula]:
    """The bars, and their effective depth. A single layer is the tension steel whichever face is stretched."""
    if stretched_face in cut.bars:
        return cut.bars[stretched_face], rules.EFFECTIVE_DEPTH
    (only,) = cut.bars.values()
    return only, rules.EFFECTIVE_DEPTH_OF_NEAR_BARS


def _resistance(cut: Cut, forces: Forces, stretched_face: str) -> Array:
    layer, depth = _tension_steel(cut, stretched_face)
    known = {**cut.known, **layer, "N": forces.as_value("N")}
    for formula in (depth, *rules.SHEAR_RESISTANCE_STEPS):
        known[formula.name] = formula.apply(**known)
    return rules.SHEAR_RESISTANCE.apply(**known).magnitude


def _outer_governs(cut: Cut, forces: Forces, inner: Array, outer: Array) -> Array:
    """Where the outer face counts as stretched. Without a moment, it is the weaker of the faces that have bars."""
    without_moment = outer < inner if len(cut.bars) == len(FACES) else "outer" in cut.bars
    return np.where(forces.M == 0, without_moment, forces.M > 0)


def _measure(cut: Cut, forces: Forces) -> tuple[Array, Array | float]:
    demand = rules.SHEAR_MAGNITUDE.apply(V=forces.as_value("V")).magnitude
    if not cut.bars:
        return demand, 0
    inner, outer = (_resistance(cut, forces, face) for face in FACES)
    return demand, np.where(_outer_governs(cut, forces, inner, outer), outer, inner)


def _work(working: Working, forces: Forces) -> Worked:
    sheet, cut = working.sheet, working.cut
    demand = working.step(rules.SHEAR_MAGNITUDE, is_result=True)
    if not cut.bars:
        sheet.say("not_resisted")
        nothing = working.solved("V_Rdc", 0, "kN/m", rules.SHEAR, is_result=True)
        return Worked(demand, nothing, sheet.phrase("faces.both"))
    face = "outer" if _outer_governs(cut, forces, *(_resistance(cut, forces, each) for each in FACES)) else "inner"
    layer, depth = _tension_steel(cut, face)
    if face not in cut.bars:
        sheet.say("bars_at_compressed_face")
    for formula in (depth, *rules.SHEAR_RESISTANCE_STEPS):
        working.step(formula, layer)
    named = sheet.phrase(f"faces.{'bars' if forces.M == 0 else 'stretched'}.{face}")
    return Worked(demand, working.step(rules.SHEAR_RESISTANCE, is_result=True), named)


SHEAR = Criterion("shear", "NMV", ("V_abs", "V_Rdc"), "kN/m", rules.SHEAR, ("f_cd",), _measure, _work)
