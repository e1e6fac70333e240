"""The steel that must not yield when the section first cracks."""

from collections.abc import Sequence

import numpy as np

from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.units import Array
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.verification.crack.analysis import NEGLIGIBLE_STRESS, ByFace, evaluate_where, greater_face, plain_stresses
from calcdoc.verification.crack.criteria import Criteria
from calcdoc.verification.crack.page import Page
from calcdoc.verification.crack.stretch import OPPOSITE, Spot, Stretch, quantity

_LEAST_AREA = 1e-6  # mm²/m, to rank faces without bars first


def _rules(is_bent: bool) -> tuple[Formula, ...]:
    in_bending = cracking.TENSION_DEPTH_IN_BENDING, cracking.AXIAL_FACTOR, cracking.DISTRIBUTION_FACTOR_IN_BENDING
    in_tension = cracking.TENSION_DEPTH_IN_TENSION, cracking.DISTRIBUTION_FACTOR_IN_TENSION
    return *(in_bending if is_bent else in_tension), cracking.SIZE_FACTOR, cracking.MINIMUM_STEEL


def check_minimum_steel(stretches: Sequence[Stretch], criteria: Criteria, page: Page) -> None:
    sheet = page.sheet
    sheet.heading(page.words("headings.minimum_steel"))
    if "f_yk" not in criteria.known:
        page.not_checked("minimum_steel", "no_yield_strength")
        return
    stresses = [plain_stresses(stretch.lasting, criteria, sheet) for stretch in stretches]
    shares = [_shares_needed(*each, criteria, sheet) for each in zip(stretches, stresses, strict=True)]
    spot = _most_stressed_of_greatest(shares, stresses)
    stretch = stretches[spot.stretch]
    provided = stretch.layers[spot.face].area.at(spot.point)
    if spot.within(shares[spot.stretch]) == 0:
        sheet.say("no_minimum")
        needed = page.solved("A_s_min", 0, "mm²/m", stretch.lasting.forces_at(0, 0))
        page.check("minimum_steel", provided, ">=", needed, cracking.MINIMUM_STEEL_CLAUSE, "")
        return

    known = {**criteria.known, **stretch.lasting.forces_at(spot.state, spot.point)}
    case = stretch.lasting.describe(spot.state, spot.point)
    sheet.say(f"minimum.{spot.face}", case=case, axial=equals(known["N"]), moment=equals(known["M"]))
    is_bent = sheet.holds("sigma_ct < 0", sigma_ct=sheet.evaluate(cracking.FACE_STRESS[OPPOSITE[spot.face]], known))
    if is_bent:
        known["sigma_ct"] = page.step(cracking.FACE_STRESS[spot.face], known, name="sigma_1")
        known["sigma_ct2"] = page.step(cracking.FACE_STRESS[OPPOSITE[spot.face]], known, name="sigma_2")
    else:
        sheet.say("minimum_in_tension")
    for formula in _rules(is_bent):
        known[formula.name] = page.step(formula, known)
    governing = page.at_face(spot.face, case)
    used: dict[str, list[Array]] = {face: [each[face] for each in shares] for face in FACES}
    page.check("minimum_steel", provided, ">=", known["A_s_min"], cracking.MINIMUM_STEEL_CLAUSE, governing, used)


def greatest_shares(stretch: Stretch, criteria: Criteria, sheet: Sheet) -> Array:
    """The utilisation of the check at each point."""
    shares = _shares_needed(stretch, plain_stresses(stretch.lasting, criteria, sheet), criteria, sheet)
    return np.asarray(greater_face(shares).max(axis=0))


def _most_stressed_of_greatest(shares: Sequence[ByFace], stresses: Sequence[ByFace]) -> Spot:
    """Many states need the very same steel, and the one nearest to cracking is the one worth printing."""
    tie = max(greater_face(each).max() for each in shares) * (1 - 1e-12)
    least = min(each[face].min() for each in stresses for face in FACES) - 1
    pairs = zip(shares, stresses, strict=True)
    return Spot.of_greatest(
        [{f: np.where(share[f] >= tie, stress[f], least) for f in FACES} for share, stress in pairs]
    )


def _shares_needed(stretch: Stretch, stress: ByFace, criteria: Criteria, sheet: Sheet) -> ByFace:
    """The minimum steel over the steel provided, in every state."""
    shares = {}
    for face in FACES:
        near, far = stress[face], stress[OPPOSITE[face]]
        known = {**criteria.known, "N": stretch.lasting.N}
        known |= {"sigma_ct": quantity("sigma_1", near, "MPa"), "sigma_ct2": quantity("sigma_2", far, "MPa")}
        needed = np.zeros(near.shape)
        for is_bent in (True, False):
            mask = (near >= NEGLIGIBLE_STRESS) & ((far < 0) == is_bent)
            if mask.any():
                needed[mask] = evaluate_where(mask, _rules(is_bent), known, sheet)["A_s_min"].magnitude
        shares[face] = needed / np.maximum(stretch.layers[face].area.magnitude_in("mm²/m"), _LEAST_AREA)
    return shares
