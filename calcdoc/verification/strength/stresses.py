"""The stresses of the cracked section in service, against their limits.

Creep moves stress from the concrete to the steel, so the concrete is checked without it and the steel with it.
"""

from functools import partial

import numpy as np

from calcdoc.mechanics import cracked_section
from calcdoc.mechanics.cracked_section import Stresses
from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import equals, in_a_row
from calcdoc.sheet.units import Array, unit
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.construction import Cut
from calcdoc.verification.strength.loading import Forces
from calcdoc.verification.strength.working import Criterion, Worked, Working


def _in_megapascals(stress: Array) -> Array:
    return unit("kPa").convert(stress, unit("MPa"))


def _in_bars(cut: Cut, stresses: Stresses) -> dict[str, Array]:
    both = zip(FACES, (stresses.inner_steel, stresses.outer_steel), strict=True)
    return {face: _in_megapascals(stress) for face, stress in both if face in cut.bars}


def _greatest_tension(cut: Cut, stresses: Stresses) -> Array:
    tension: Array = np.maximum(np.max(list(_in_bars(cut, stresses).values()), axis=0), 0)
    return tension


def _measure_concrete(limit: Formula, cut: Cut, forces: Forces) -> tuple[Array, float]:
    stresses = cracked_section.solve(cut.elastic("E_cm"), forces.N, forces.M)
    return _in_megapascals(stresses.concrete), float(limit.apply(**cut.known))


def _measure_steel(cut: Cut, forces: Forces) -> tuple[Array, float]:
    stresses = cracked_section.solve(cut.elastic("E_c_eff"), forces.N, forces.M)
    return _greatest_tension(cut, stresses), float(rules.STEEL_STRESS_LIMIT.apply(**cut.known))


def _work_concrete(symbol: str, limit: Formula, working: Working, forces: Forces) -> Worked:
    stresses = _work_state(working, forces, "E_cm")
    if stresses.concrete > 0:
        face = working.sheet.phrase(f"faces.compressed.{_more_compressed(stresses)}")
    else:
        face = working.sheet.phrase("faces.both")
    demand = working.solved(symbol, _in_megapascals(stresses.concrete), "MPa", STATICS, is_result=True)
    return Worked(demand, working.step(limit, is_result=True), face)


def _work_steel(working: Working, forces: Forces) -> Worked:
    stresses = _work_state(working, forces, "E_c_eff")
    in_bars = _in_bars(working.cut, stresses)
    face = working.sheet.phrase(f"faces.bars.{max(in_bars, key=lambda each: round(float(in_bars[each]), 6))}")
    demand = working.solved("sigma_s_max", _greatest_tension(working.cut, stresses), "MPa", STATICS, is_result=True)
    return Worked(demand, working.step(rules.STEEL_STRESS_LIMIT, is_result=True), face)


def _more_compressed(stresses: Stresses) -> str:
    return "inner" if stresses.inner_face <= stresses.outer_face else "outer"


def _work_state(working: Working, forces: Forces, modulus: str) -> Stresses:
    """Prints the solver's stresses, and that they add up to the forces."""
    stresses = cracked_section.solve(working.cut.elastic(modulus), forces.N, forces.M)
    found = [
        working.solved("sigma_s", stress, "MPa", STATICS, face=face)
        for face, stress in _in_bars(working.cut, stresses).items()
    ]
    most, least = sorted((-_in_megapascals(each) for each in (stresses.inner_face, stresses.outer_face)), reverse=True)
    face, block = _more_compressed(stresses) if most > 0 else "", []
    if face:
        found.append(working.solved("sigma_c", most, "MPa", STATICS))
    if face and least > 0:
        found.append(working.solved("sigma_c_min", least, "MPa", STATICS))
        block = [rules.TRAPEZIUM_FORCE, rules.TRAPEZIUM_CENTROID]
    elif face:
        found.append(working.solved("x", unit("m").convert(stresses.compression_depth, unit("mm")), "mm", STATICS))
        block = [rules.TRIANGLE_FORCE, rules.TRIANGLE_CENTROID]
    results = in_a_row([equals(each) for each in found])
    working.sheet.say(f"elastic.{face or 'none'}", modulus=equals(working.known[modulus]), results=results)
    for formula in block:
        working.step(formula)
    working.confirm_balance(working.resultants(face), forces.N, forces.M)
    return stresses


def _of_concrete(name: str, symbol: str, limit: Formula) -> Criterion:
    measure, work = partial(_measure_concrete, limit), partial(_work_concrete, symbol, limit)
    return Criterion(name, "NM", (symbol, limit.name), "MPa", limit.source, ("f_ck",), measure, work, True)


CONCRETE_STRESS = _of_concrete("concrete_stress", "sigma_c_max", rules.CONCRETE_STRESS_LIMIT)
CREEP_STRESS = _of_concrete("creep_stress", "sigma_c_qp", rules.LINEAR_CREEP_LIMIT)
STEEL_STRESS = Criterion(
    "steel_stress",
    "NM",
    ("sigma_s_max", "sigma_s_lim"),
    "MPa",
    rules.STRESS_LIMITS,
    ("f_ck", "f_yk"),
    _measure_steel,
    _work_steel,
    needs_bars_throughout=True,
)
