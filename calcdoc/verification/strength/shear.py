"""Shear, with the axial force of the same combination."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.combinations import ULS
from calcdoc.model.reinforcement import FACES, OPPOSITE, Face
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.expression import Number
from calcdoc.sheet.formula import Formula, holds
from calcdoc.sheet.text import Maths, joined
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Value
from calcdoc.verification.block import Block, quantity
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.search import Gauge, Reading, ratio
from calcdoc.verification.sections import Known, Section
from calcdoc.verification.verifier import Verifier

# Less than either of these is not worth an open item: a utilisation, and a mean stress in MPa.
_NOTABLE_SHEAR, _NOTABLE_TENSION = 0.1, 0.05


def _steps(section: Section, stretched: Face) -> tuple[Known, Sequence[Formula]]:
    """The bars in tension, and the formulas that end in the resistance.

    A single layer is the tension steel whichever face is stretched, and a central mesh is so with both its halves.
    """
    rules, bars = section.code.resistance, section.bars
    steps = [rules.EFFECTIVE_DEPTH if stretched in bars else rules.EFFECTIVE_DEPTH_OF_NEAR_BARS]
    known = {**section.bars_by_symbol, **(bars.get(stretched) or bars[OPPOSITE[stretched]])}
    if section.layers.is_central:
        steps.append(rules.TOTAL_STEEL)
    steps += [*rules.SHEAR_RESISTANCE_STEPS, rules.SHEAR_RESISTANCE]
    # Links need bars to hook round at both faces.
    if section.element.links and section.has_links and len(bars) == len(FACES) and not section.layers.is_central:
        known |= {**section.element.links.known, "a_s2": bars[OPPOSITE[stretched]]["a_s"]}
        steps += [*rules.LINKS_STEPS, rules.SHEAR_RESISTANCE_WITH_LINKS] if "f_yd" in section.known else []
    return known, steps


def _resistance(block: Block, stretched: Face) -> dict[str, Value]:
    """With all that leads to it. It is V_Rd, with links or without."""
    bars, steps = _steps(block.section, stretched)
    known = {**block.known, **bars}
    for formula in steps:
        known[formula.name] = formula.apply(**known)
    return known | {"V_Rd": known[steps[-1].name]}


def _outer_governs(block: Block, inner: Array, outer: Array) -> NDArray[np.bool_]:
    """Where the moment does not tell the stretched face, it is the weaker of those that have bars."""
    bars = block.section.bars
    weaker = outer < inner if len(bars) == len(FACES) else "outer" in bars
    unknown = np.where(block.bends_either_way & (block.M != 0), outer < inner, weaker)
    return np.where((block.M == 0) | (block.bends_either_way & (outer != inner)), unknown, block.M > 0)


def _read(block: Block) -> Reading:
    rules = block.section.code.resistance
    demand = rules.SHEAR_DEMAND.apply(**block.known)
    if not block.section.bars:
        return ratio(demand.magnitude, 0)
    inner = _resistance(block, "inner")
    outer = inner if block.section.layers.is_symmetric else _resistance(block, "outer")
    resistance = inner["V_Rd"].magnitude
    if outer is not inner:
        resistance = np.where(
            _outer_governs(block, resistance, outer["V_Rd"].magnitude), outer["V_Rd"].magnitude, resistance
        )
    if block.is_a_bound or (demand.magnitude <= resistance).all():
        return ratio(demand.magnitude, resistance)
    is_a_trace = holds(
        rules.IS_A_TRACE_OF_SHEAR, inner | {"V_abs": demand, "V_Rdc": quantity("V_Rdc", resistance, "kN/m")}
    )
    return ratio(demand.magnitude * (1 - is_a_trace), resistance)


def _work(working: Working) -> Worked:
    sheet, section, rules, block = working.sheet, working.section, working.code.resistance, working.spot.block
    working.combine("NMV")
    demand = working.step(rules.SHEAR_DEMAND, is_result=True)
    if not section.bars:
        sheet.say("not_resisted")
        return Worked(
            demand, working.solved("V_Rdc", 0, "kN/m", rules.SHEAR, is_result=True), working.governing("both")
        )
    by_face = (_resistance(block, each)["V_Rd"].magnitude for each in FACES)
    face: Face = "outer" if working.spot.within(_outer_governs(block, *by_face)) else "inner"
    if face not in section.bars:
        sheet.say("bars_at_compressed_face")
    bars, steps = _steps(section, face)
    working.known |= bars
    for formula in steps:
        resistance = working.step(formula, is_result=formula.name in ("V_Rdc", "V_Rd"))
    if float(demand) and not working.spot.within(_read(block).carried[0]):
        sheet.say("trace_of_shear", condition=Maths(rules.IS_A_TRACE_OF_SHEAR.partition(" and ")[2]))
        demand = working.solved("V_0", 0, "kN/m", rules.SHEAR_DEMAND.source)
    is_stretched = working.spot.forces[1] * (1 if face == "outer" else -1) > 0
    return Worked(
        demand,
        resistance,
        working.governing(f"{'stretched' if is_stretched else 'bars'}.{face}"),
        source=resistance.source,
    )


SHEAR = Criterion(
    "shear",
    Gauge(ULS, _read, jumps=True, is_bounded=True),
    _work,
    lambda code: code.resistance.SHEAR,
    ("f_cd",),
    forces="V",
    listed=("V_abs", "V_Rdc", "kN/m"),
)
# V_Rdc keeps its meaning, so the resistance of an element with links has a list of another name.
SHEAR_WITH_LINKS = replace(SHEAR, listed=("V_abs", "V_Rd", "kN/m"))


def _read_in_tension(block: Block) -> Reading:
    """The mean tension in MPa, where the concrete alone has to carry more than a trace of shear."""
    tension = unit("MPa").from_si(block.known["N"].si / block.known["h"].si)
    if not block.section.bars or (block.section.element.links and block.section.has_links) or tension.max() <= 0:
        return Reading(0 * tension)
    limit = block.section.code.resistance.SIGNIFICANT_TENSION.apply(**block.known).magnitude
    notable = np.where(_read(block).rank > _NOTABLE_SHEAR, tension, 0)
    return Reading(notable.clip(0, limit) if block.is_a_bound else np.where(notable <= limit, notable, 0))


IN_TENSION = Gauge(ULS, _read_in_tension, jumps=True, is_bounded=True)


def question_tension(verifiers: Sequence[Verifier]) -> None:
    """Where the code leaves it to the engineer how much tension the concrete's resistance to shear can bear."""
    sheet, rules = verifiers[0].sheet, verifiers[0].sections.code.resistance
    checked = (each for each in verifiers if rules.SIGNIFICANT_TENSION and SHEAR.name in each.checks)
    stresses = {each: each.search.envelope(IN_TENSION).greatest for each in checked}
    if notable := [each.title(SHEAR.name) for each, stress in stresses.items() if stress > _NOTABLE_TENSION]:
        found = {"checks": joined(notable, "; "), "stress": Number(rounded(max(stresses.values()), 2))}
        sheet.open_item("shear_in_tension", sheet.phrase("tension_with_shear", source=rules.SHEAR, **found))
