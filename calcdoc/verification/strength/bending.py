"""Axial force with bending, and compression at the least eccentricity, each from an ultimate state."""

from decimal import Decimal

import numpy as np

from calcdoc.mechanics.ultimate_section import Reach
from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.text import equals
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Tabulated, Value
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.construction import Cut
from calcdoc.verification.strength.loading import Forces
from calcdoc.verification.strength.working import Criterion, Worked, Working

_PURE_TENSION = 1e-9  # the compressed share of the thickness that counts as none
_NEARLY_PURE_TENSION = 0.03  # a share below which the strains of the far bars look like a mistake
_LEAST_PRINTED_FORCE = 0.01  # kN/m or kNm/m
WHOLE = Value("", np.asarray(1.0), unit(""), Tabulated(rules.BENDING), exact=Decimal(1))
_NEEDS = ("f_cd", "f_yd")


def _measure_bending(cut: Cut, forces: Forces) -> tuple[Array, float]:
    return np.minimum(cut.ultimate.reach(forces.N, forces.M).utilisation, UNBOUNDED), 1


def _work_bending(working: Working, forces: Forces) -> Worked:
    sheet, reach = working.sheet, working.cut.ultimate.reach(forces.N, forces.M)
    eta = working.solved("eta", np.minimum(reach.utilisation, UNBOUNDED), "", rules.BENDING, is_result=True)
    if reach.utilisation >= UNBOUNDED:
        sheet.say("not_resisted")
    elif reach.utilisation > 0:
        resultants = _work_ultimate_state(working, float(reach.stage))
        working.confirm_balance(resultants, forces.N / reach.utilisation, forces.M / reach.utilisation)
        for formula, force, resisted in zip((rules.AXIAL_SHARE, rules.MOMENT_SHARE), forces, resultants, strict=False):
            if min(abs(float(force)), abs(float(resisted))) >= _LEAST_PRINTED_FORCE:
                working.step(formula)
    _show_moment_resistance(working, forces)
    if forces.M == 0:
        return Worked(eta, WHOLE, sheet.phrase("faces.both"))
    return Worked(eta, WHOLE, sheet.phrase(f"faces.stretched.{'outer' if forces.M > 0 else 'inner'}"))


def _show_moment_resistance(working: Working, forces: Forces) -> None:
    sign = 1 if forces.M >= 0 else -1
    resisted = sign * float(working.cut.ultimate.moment_resistance(forces.N, sign))
    moment = working.solved("M_Rd", resisted if resisted > 0 else 0, "kNm/m", rules.BENDING, is_result=True)
    if resisted > 0:
        working.sheet.say("moment_resistance", moment=equals(moment))
    else:
        working.sheet.say("no_moment_resistance")


def _work_ultimate_state(working: Working, stage: float) -> tuple[Value, Value]:
    """The stresses that follow from the solver's strains, and their resultants."""
    sheet, known = working.sheet, working.known
    if abs(stage) < _PURE_TENSION:
        sheet.say("pure_tension")
        known |= {f"sigma_s_{face}": known["f_yd"] for face in working.cut.bars}
        return working.resultants("")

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
    for side, layer in working.cut.bars.items():
        strain = working.step(near if side == face else far, layer, face=side)
        working.step(rules.BARS_STRESS, {"eps_s": strain}, face=side)
    return working.resultants(face)


def _at_least_eccentricity(cut: Cut) -> Reach:
    """A unit compression, on the weaker side of the mid-plane."""
    eccentricity = float(rules.LEAST_ECCENTRICITY.apply(**cut.known).si)
    both = cut.ultimate.reach(-1.0, np.array([eccentricity, -eccentricity]))
    weaker = int(both.utilisation[1] > both.utilisation[0] * (1 + 1e-9))
    return Reach(both.utilisation[weaker], both.stage[weaker])


def _measure_compression(cut: Cut, forces: Forces) -> tuple[Array, float]:
    demand = rules.COMPRESSION.apply(N=forces.as_value("N"))
    return demand.magnitude, 1 / float(_at_least_eccentricity(cut).utilisation)


def _work_compression(working: Working, forces: Forces) -> Worked:
    demand = working.step(rules.COMPRESSION, is_result=True)
    eccentricity = working.step(rules.LEAST_ECCENTRICITY, is_result=True)
    reach = _at_least_eccentricity(working.cut)
    if np.isinf(reach.utilisation):
        working.sheet.say("not_resisted")
        nothing = working.solved("N_c_Rd", 0, "kN/m", rules.BENDING, is_result=True)
        return Worked(demand, nothing, working.sheet.phrase("faces.both"))
    resultants = _work_ultimate_state(working, float(reach.stage))
    moment = np.copysign(eccentricity.si, float(resultants[1]))
    working.confirm_balance(resultants, -1 / reach.utilisation, moment / reach.utilisation)
    working.step(rules.RESISTED_ECCENTRICITY)
    face = working.sheet.phrase(f"faces.compressed.{'inner' if reach.stage > 0 else 'outer'}")
    return Worked(demand, working.step(rules.COMPRESSIVE_RESISTANCE, is_result=True), face)


BENDING = Criterion("bending", "NM", ("eta", ""), "", rules.BENDING, _NEEDS, _measure_bending, _work_bending)
COMPRESSION = Criterion(
    "compression", "N", ("N_c_Ed", "N_c_Rd"), "kN/m", rules.BENDING, _NEEDS, _measure_compression, _work_compression
)
