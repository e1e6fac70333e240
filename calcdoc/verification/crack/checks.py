"""The checks of width and tightness for one direction of bars, on a lone section or the strips of a wall."""

from collections.abc import Sequence

import numpy as np

from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.checks import UNBOUNDED, utilisations
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.text import Text, equals
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.verification.crack.analysis import Cracks, greater_face
from calcdoc.verification.crack.criteria import Criteria
from calcdoc.verification.crack.page import Page
from calcdoc.verification.crack.stretch import Spot, quantity
from calcdoc.verification.crack.working import work_width


def check_cracks(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    page.sheet.heading(page.words("headings.width"))
    _say_whether_it_cracks(found, criteria, page)
    if any(each.is_uncontrolled.any() for each in found):
        _fail_bare_face(found, page)
    else:
        _check_width(found, criteria, page)
        if yields(found, criteria):
            _fail_yielding(found, criteria, page)
    if criteria.tightness_class >= 2:
        _check_compression_zone(found, criteria, page)


def check_healing(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    """Class 1 tolerates through cracks because they are expected to heal."""
    known, sheet = criteria.known, page.sheet
    may_leak = criteria.tightness_class == 1 and any(each.is_through.any() for each in found)
    if not (may_leak or "Deltaeps" in known):
        return
    sheet.heading("headings.healing")
    sheet.say(
        "healing",
        source=tightness.HEALING_RULE,
        strain=quantity("Deltaeps_max", float(tightness.HEALING_STRAIN_RANGE), ""),
    )
    if "Deltaeps" in known:
        page.check("healing", known["Deltaeps"], "<=", known["Deltaeps_max"], tightness.HEALING_RULE, "")
    elif any((each.is_through & each.is_cracked).any() for each in found):
        page.not_checked("healing", "no_strain_range")
    else:
        sheet.say("nothing_to_heal")


def _say_whether_it_cracks(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    spot = Spot.of_greatest([each.plain_stress for each in found])
    loading = found[spot.stretch].stretch.rare
    forces = loading.forces_at(spot.state, spot.point)
    case = loading.describe(spot.state, spot.point)
    page.sheet.say(f"plain.{spot.face}", case=case, axial=equals(forces["N"]), moment=equals(forces["M"]))
    page.step(cracking.FACE_STRESS[spot.face], {**criteria.known, **forces})
    is_cracked = any(each.is_cracked.any() for each in found)
    page.sheet.say("cracks" if is_cracked else "does_not_crack", strength=equals(criteria.known["f_ct_eff"]))


def _fail_bare_face(found: Sequence[Cracks], page: Page) -> None:
    spot = Spot.of_greatest([each.bare_reach for each in found])
    cracks = found[spot.stretch]
    case = cracks.stretch.lasting.describe(spot.state, spot.point)
    page.sheet.note(f"bare.{spot.face}", case=case)
    forces = cracks.stretch.lasting.work(page.sheet, spot.state, spot.point, page.direction)
    reach = page.solved("h_t", spot.within(cracks.bare_reach), "mm", forces)
    nothing = quantity("h_t", 0, "mm").as_symbol("")
    used = (np.where(each.is_uncontrolled, UNBOUNDED, 0.0) for each in found)
    page.check("width", reach, "<=", nothing, cracking.MINIMUM_STEEL_CLAUSE, page.at_face(spot.face, case), {"": used})


def _check_width(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    spot = Spot.of_greatest([each.severity for each in found])
    governing: Text = ""
    if spot.within(found[spot.stretch].width) > 0:
        width = work_width(found[spot.stretch], spot, criteria, page)
        governing = page.at_face(spot.face, found[spot.stretch].stretch.lasting.describe(spot.state, spot.point))
    else:
        spot = _least_compressed(found)
        width = _no_width(found[spot.stretch], spot, criteria, page)
    x_c = _work_lasting_depth(found[spot.stretch], spot.point, criteria, page, "x_c")
    known = {name: each.at(spot.point) for name, each in criteria.known.items()} | {"x_c": x_c}
    is_through_elsewhere = any(each.is_through.any() for each in found)
    if found[spot.stretch].is_through[spot.point]:
        page.sheet.say("through.here")
        _rework_through_limit(criteria, spot.point, page)
    else:
        page.sheet.say("through.elsewhere" if is_through_elsewhere else "through.nowhere")

    if "w_max" not in known:
        page.not_checked("width", "no_limit")
        return
    limit = page.step(criteria.limit_rule, known) if criteria.limit_rule else known["w_max"]
    doubt = "no_head" if lacks_through_limit(found, criteria) else "yielded" if yields(found, criteria) else ""
    if doubt and page.sheet.holds("w_k <= w_lim", w_k=width, w_lim=limit):
        page.not_checked("width", doubt)
    else:
        used = (each.utilisation for each in found)
        page.check("width", width, "<=", limit, criteria.limit_source, governing, {"": used})


def _rework_through_limit(criteria: Criteria, point: int, page: Page) -> None:
    """A tank's limit has been worked only at the greatest head."""
    head = criteria.known.get("h_D")
    if criteria.tightness_class == 1 and head and head.axis and point != len(head.magnitude) - 1:
        for name in ("h_D", "w_k1"):
            page.sheet.show(criteria.known[name], index=point)


def lacks_through_limit(found: Sequence[Cracks], criteria: Criteria) -> bool:
    return criteria.lacks_head and any(each.is_through.any() for each in found)


def yields(found: Sequence[Cracks], criteria: Criteria) -> bool:
    strength = criteria.known.get("f_yk")
    greatest = max(greater_face(each.results["sigma_s"]).max() for each in found)
    return strength is not None and bool(greatest > strength.magnitude_in("MPa"))


def _fail_yielding(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    spot = Spot.of_greatest([each.results["sigma_s"] for each in found])
    loading = found[spot.stretch].stretch.lasting
    greatest = spot.within(found[spot.stretch].results["sigma_s"])
    stress = page.solved("sigma_s_max", greatest, "MPa", loading.forces_at(spot.state, spot.point))
    governing = page.at_face(spot.face, loading.describe(spot.state, spot.point))
    strength = criteria.known["f_yk"]
    used = (greater_face(each.results["sigma_s"]) / strength.magnitude_in("MPa") for each in found)
    page.check("yielding", stress, "<=", strength, DERIVED, governing, {"": used})


def _no_width(cracks: Cracks, spot: Spot, criteria: Criteria, page: Page) -> Value:
    forces = cracks.stretch.lasting.forces_at(spot.state, spot.point)
    depth = float(criteria.known["h"]) - greater_face(cracks.reach)[:, spot.point].max()
    x = page.solved("x", depth, "mm", forces)
    page.solved("sigma_s", 0, "MPa", forces)
    page.sheet.say("closed", depth=equals(x))
    return page.solved("w_k", 0, "mm", forces)


def _least_compressed(found: Sequence[Cracks]) -> Spot:
    return Spot.of_greatest([{"inner": -each.lasting_depth[np.newaxis]} for each in found])


def _work_lasting_depth(cracks: Cracks, point: int, criteria: Criteria, page: Page, name: str) -> Value:
    loading, known = cracks.stretch.lasting, dict(criteria.known)
    cases = []
    for symbol, face in zip(("t_i", "t_o"), FACES, strict=True):
        state = int(np.argmax(cracks.reach[face][:, point]))
        forces = list(loading.forces_at(state, point).values())
        known[symbol] = quantity(symbol, cracks.reach[face][state, point], "mm", forces)
        cases.append(loading.describe(state, point))
    depths = {"inner": equals(known["t_i"]), "outer": equals(known["t_o"])}
    reverses = all(0 < float(known[symbol]) < float(known["h"]) for symbol in ("t_i", "t_o"))
    if reverses:
        page.sheet.say("reach.reversing", **depths, inner_case=cases[0], outer_case=cases[1])
    else:
        page.sheet.say("reach.plain", **depths)
    return page.step(tightness.LASTING_COMPRESSION_DEPTH, known, name=name)


def _check_compression_zone(found: Sequence[Cracks], criteria: Criteria, page: Page) -> None:
    spot = _least_compressed(found)
    cracks = found[spot.stretch]
    place = cracks.stretch.place(spot.point)
    depth = page.sheet.values.get(f"{page.sheet.id}.{page.name('x_c')}")
    if place or depth is None:
        if place:
            page.sheet.say("least_compressed", place=place)
        depth = _work_lasting_depth(cracks, spot.point, criteria, page, "x_c_least")
    least = criteria.known["x_min"]
    used = (utilisations(least, quantity("x_c", each.lasting_depth, "mm"), DERIVED).magnitude for each in found)
    page.check("tightness", depth, ">=", least, tightness.COMPRESSION_RULE, place, {"": used})
