"""The stresses of the cracked section in service, against their limits.

Creep moves stress from the concrete to the steel, so the concrete is checked without it and the steel with it.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from calcdoc.analysis.combinations import CHARACTERISTIC, QUASI_PERMANENT
from calcdoc.mechanics import cracked_section
from calcdoc.mechanics.cracked_section import Stresses
from calcdoc.model.element import Element
from calcdoc.model.reinforcement import FACES, Face
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text, equals, in_a_row, phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.standards.editions import ConcreteCode
from calcdoc.verification.block import Block
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.search import Gauge, Reading, ratio
from calcdoc.verification.sections import Section


def in_megapascals(stress: Array) -> Array:
    return unit("kPa").convert(stress, unit("MPa"))


def in_bars(section: Section, stresses: Stresses) -> dict[Face, Array]:
    both = zip(FACES, (stresses.inner_steel, stresses.outer_steel), strict=True)
    return {face: in_megapascals(stress) for face, stress in both if face in section.bars}


def _greatest_tension(section: Section, stresses: Stresses) -> Array:
    tension: Array = np.maximum(np.max(list(in_bars(section, stresses).values()), axis=0), 0)
    return tension


def _in_concrete(section: Section, axial: Array, moment: Array) -> Array:
    return in_megapascals(cracked_section.solve(section.elastic("E_cm"), axial, moment).concrete)


def _in_steel(section: Section, axial: Array, moment: Array) -> Array:
    return _greatest_tension(section, cracked_section.solve(section.elastic("E_c_eff"), axial, moment))


def _read(stress: Callable[[Section, Array, Array], Array], limit: str, block: Block) -> Reading:
    section = block.section
    return ratio(block.scaling(stress), float(getattr(section.code.resistance, limit).apply(**section.known)))


def _work_concrete(working: Working, symbol: str, limit: Formula, waiver: Text) -> Worked:
    stresses = work_state(working, "E_cm")
    face = working.governing(f"compressed.{_more_compressed(stresses)}" if stresses.concrete > 0 else "both")
    demand = working.solved(symbol, in_megapascals(stresses.concrete), "MPa", STATICS, is_result=True)
    return Worked(demand, working.step(limit, is_result=True), face, waiver=waiver)


def exposure_waiver(element: Element, code: ConcreteCode) -> Text:
    """Without an exposure, the limit on the characteristic stress is a requirement."""
    rules, exposure = code.resistance, element.fabric.exposure
    is_required = exposure is None or any(each.startswith(rules.STRESS_LIMITED_IN) for each in exposure.classes)
    return "" if is_required else phrase("strength.waivers.exposure", source=rules.STRESS_LIMITS)


def creep_waiver(code: ConcreteCode) -> Text:
    rules = code.resistance
    return phrase("strength.waivers.creep", source=rules.STRESS_LIMITS) if rules.CREEP_LIMIT_IS_ADVICE else ""


def _work_characteristic(working: Working) -> Worked:
    waiver = exposure_waiver(working.section.element, working.code)
    return _work_concrete(working, "sigma_c_max", working.code.resistance.CONCRETE_STRESS_LIMIT, waiver)


def _work_quasi_permanent(working: Working) -> Worked:
    return _work_concrete(working, "sigma_c_qp", working.code.resistance.LINEAR_CREEP_LIMIT, creep_waiver(working.code))


def _work_steel(working: Working) -> Worked:
    stresses = work_state(working, "E_c_eff")
    by_face = in_bars(working.section, stresses)
    face = working.governing(f"bars.{max(by_face, key=lambda each: round(float(by_face[each]), 6))}")
    demand = working.solved("sigma_s_max", _greatest_tension(working.section, stresses), "MPa", STATICS, is_result=True)
    return Worked(demand, working.step(working.code.resistance.STEEL_STRESS_LIMIT, is_result=True), face)


def _more_compressed(stresses: Stresses) -> str:
    return "inner" if stresses.inner_face <= stresses.outer_face else "outer"


def work_state(working: Working, modulus: str) -> Stresses:
    """Prints the solver's stresses, and that they add up to the forces."""
    rules, (N, M, _) = working.code.resistance, working.spot.forces
    working.combine("NM")
    stresses = cracked_section.solve(working.section.elastic(modulus), N, M)
    found = [
        working.solved("sigma_s", stress, "MPa", STATICS, face=face)
        for face, stress in in_bars(working.section, stresses).items()
    ]
    most, least = sorted((-in_megapascals(each) for each in (stresses.inner_face, stresses.outer_face)), reverse=True)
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
    working.confirm_balance(working.resultants(face), N, M)
    return stresses


_criterion = partial(Criterion, source=lambda code: code.resistance.STRESS_LIMITS, needs_bars_throughout=True)

CONCRETE_STRESS = _criterion(
    "concrete_stress",
    Gauge(CHARACTERISTIC, partial(_read, _in_concrete, "CONCRETE_STRESS_LIMIT")),
    _work_characteristic,
    listed=("sigma_c_max", "sigma_c_lim", "MPa"),
)
CREEP_STRESS = _criterion(
    "creep_stress",
    Gauge(QUASI_PERMANENT, partial(_read, _in_concrete, "LINEAR_CREEP_LIMIT")),
    _work_quasi_permanent,
    listed=("sigma_c_qp", "sigma_c_qp_lim", "MPa"),
)
STEEL_STRESS = _criterion(
    "steel_stress",
    Gauge(CHARACTERISTIC, partial(_read, _in_steel, "STEEL_STRESS_LIMIT"), is_bounded=True),
    _work_steel,
    needs=("f_yk",),
    listed=("sigma_s_max", "sigma_s_lim", "MPa"),
)
