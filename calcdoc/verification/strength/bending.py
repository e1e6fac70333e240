"""Axial force with bending, and compression at the minimum eccentricity, each from an ultimate state."""

import numpy as np

from calcdoc.analysis.combinations import ULS
from calcdoc.mechanics.ultimate_section import Reach
from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.text import equals
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.verification.block import Block
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.figures import draw_bending, draw_compression
from calcdoc.verification.search import Gauge, Reading, ratio
from calcdoc.verification.sections import Section
from calcdoc.verification.verifier import WHOLE

_PURE_TENSION = 1e-9  # the compressed share of the thickness that counts as none
_NEARLY_PURE_TENSION = 0.03  # a share below which the strains of the far bars look like a mistake
_LEAST_PRINTED_FORCE = 0.01  # kN/m or kNm/m
_LEAST_TABULATED_FORCE = 1.0  # a smaller one has too few figures to give the utilisation
_NEEDS = ("f_cd", "f_yd")


def _utilisation(section: Section, axial: Array, moment: Array) -> Array:
    return section.ultimate.reach(axial, moment).utilisation


def _read_bending(block: Block) -> Reading:
    eta = block.scaling(_utilisation)
    eta = np.where(np.isinf(eta), UNBOUNDED, eta)
    return Reading(eta, (eta, 1, block.N, block.M))


def _work_bending(working: Working) -> Worked:
    sheet, rules, (N, M, _) = working.sheet, working.code.resistance, working.spot.forces
    working.combine("NM")
    reach = working.section.ultimate.reach(N, M)
    is_resisted = np.isfinite(reach.utilisation)
    eta = working.solved("eta", reach.utilisation if is_resisted else UNBOUNDED, "", rules.BENDING, is_result=True)
    pairs = []
    if not is_resisted:
        sheet.say("not_resisted")
    elif reach.utilisation > 0:
        resultants = _work_ultimate_state(working, float(reach.stage))
        working.confirm_balance(resultants, N / reach.utilisation, M / reach.utilisation)
        for formula, force, resisted in zip((rules.AXIAL_SHARE, rules.MOMENT_SHARE), "NM", resultants, strict=True):
            if min(abs(float(working.known[force])), abs(float(resisted))) >= _LEAST_PRINTED_FORCE:
                working.step(formula)
                pairs += [(working.known[force], resisted)] if abs(float(resisted)) >= _LEAST_TABULATED_FORCE else []
    sign = 1 if M >= 0 else -1
    held = sign * float(working.section.ultimate.moment_resistance(N, sign))
    moment = working.solved("M_Rd", held if held > 0 else 0, "kNm/m", rules.BENDING, is_result=True)
    draw_bending(working, float(reach.stage), BENDING.gauge)
    with sheet.passage("trail"):  # beside the design moment, it would suggest a utilisation that is too low
        sheet.say("moment_resistance", moment=equals(moment.as_symbol("M_Rd_N"))) if held > 0 else sheet.say(
            "no_moment_resistance"
        )
    face = f"stretched.{'outer' if M > 0 else 'inner'}" if M else "both"
    return Worked(eta, WHOLE, working.governing(face), pairs=pairs)


def _work_ultimate_state(working: Working, stage: float) -> tuple[Value, Value]:
    """The stresses that follow from the solver's strains, and their resultants."""
    sheet, known, rules = working.sheet, working.known, working.code.resistance
    if abs(stage) < _PURE_TENSION:
        sheet.say("pure_tension")
        known |= {f"sigma_s_{face}": known["f_yd"] for face in working.section.bars}
        return working.resultants("", are_resistances=True)

    face = "inner" if stage > 0 else "outer"
    if abs(stage) <= 1:
        depth = working.solved("x", abs(stage) * known["h"].magnitude_in("mm"), "mm", rules.BENDING)
        sheet.say(f"partly_compressed.{face}", depth=equals(depth))
        if abs(stage) < _NEARLY_PURE_TENSION:
            sheet.say("nearly_pure_tension")
        near, far = rules.NEAR_BARS_STRAIN, rules.FAR_BARS_STRAIN
    else:
        least = working.solved("eps_c_min", (abs(stage) - 1) * known["eps_c2"].magnitude, "‰", rules.BENDING)
        sheet.say(f"wholly_compressed.{face}", strain=equals(least))
        known["x"] = known["h"]
        for formula in (rules.SHORTFALL, rules.FULLNESS_IN_COMPRESSION, rules.CENTROID_SHARE):
            working.step(formula)
        near, far = rules.NEAR_BARS_STRAIN_IN_COMPRESSION, rules.FAR_BARS_STRAIN_IN_COMPRESSION
    working.step(rules.BLOCK_FORCE)
    working.step(rules.BLOCK_CENTROID)
    for side, layer in working.section.bars.items():
        strain = working.step(near if side == face else far, layer, face=side)
        working.step(rules.BARS_STRESS, {"eps_s": strain}, face=side)
    return working.resultants(face, are_resistances=True)


def _at_minimum_eccentricity(section: Section) -> Reach:
    """A unit compression, on the weaker side of the mid-plane."""
    eccentricity = float(section.code.resistance.LEAST_ECCENTRICITY.apply(**section.known).si)
    both = section.ultimate.reach(-1.0, np.array([eccentricity, -eccentricity]))
    weaker = int(both.utilisation[1] > both.utilisation[0] * (1 + 1e-9))
    return Reach(both.utilisation[weaker], both.stage[weaker])


def _read_compression(block: Block) -> Reading:
    section = block.section
    reach = section.once(_at_minimum_eccentricity, lambda: _at_minimum_eccentricity(section))
    return ratio(section.code.resistance.COMPRESSION.apply(**block.known).magnitude, 1 / float(reach.utilisation))


def _work_compression(working: Working) -> Worked:
    rules = working.code.resistance
    working.combine("N")
    demand = working.step(rules.COMPRESSION, is_result=True)
    eccentricity = working.step(rules.LEAST_ECCENTRICITY, is_result=True)
    reach = _at_minimum_eccentricity(working.section)
    if np.isinf(reach.utilisation):
        working.sheet.say("not_resisted")
        nothing = working.solved("N_c_Rd", 0, "kN/m", rules.BENDING, is_result=True)
        return Worked(demand, nothing, working.governing("both"))
    resultants = _work_ultimate_state(working, float(reach.stage))
    moment = np.copysign(eccentricity.si, float(resultants[1]))
    working.confirm_balance(resultants, -1 / reach.utilisation, moment / reach.utilisation)
    working.step(rules.RESISTED_ECCENTRICITY)
    draw_compression(working, float(reach.stage))
    face = working.governing(f"compressed.{'inner' if reach.stage > 0 else 'outer'}")
    return Worked(demand, working.step(rules.COMPRESSIVE_RESISTANCE, is_result=True), face)


BENDING = Criterion(
    "bending",
    Gauge(ULS, _read_bending, is_bounded=True),
    _work_bending,
    lambda code: code.resistance.BENDING,
    _NEEDS,
    listed=("eta", "", ""),
)
COMPRESSION = Criterion(
    "compression",
    Gauge(ULS, _read_compression, is_bounded=True),
    _work_compression,
    lambda code: code.resistance.BENDING,
    _NEEDS,
    listed=("N_c_Ed", "N_c_Rd", "kN/m"),
)
