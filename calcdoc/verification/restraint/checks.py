"""Restraint cracks go through the wall, and are held to the limits for such cracks."""

from typing import TYPE_CHECKING

from calcdoc.chapter import Context
from calcdoc.sheet.checks import utilisations
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Source
from calcdoc.sheet.values import Value
from calcdoc.standards.ciria_c766 import restraint as ciria
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import restraint as rules
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.verification.restraint.held_wall import Findings, HeldWall
from calcdoc.verification.restraint.inputs import Restraint

if TYPE_CHECKING:
    from calcdoc.verification.crack.inputs import Crack


def check_findings(inputs: Restraint, wall: HeldWall, found: Findings, sheet: Sheet, context: Context) -> Value | None:
    """Gives the limit on the width, if there is one."""
    chapter = context.chapter_named("crack")
    crack: Crack | None = context.inputs_of(chapter) if chapter else None
    tightness_class = (crack.tightness_class or 0) if crack and not crack.liner else 0
    sheet.heading("checks_heading")
    if crack and tightness_class == 1 and not crack.strain_range and found.is_cracked.any():
        sheet.not_checked("healing", sheet.phrase("reasons.no_strain_range"))
    if tightness_class >= 2:
        _check_that_it_stays_whole(found, tightness_class, sheet)
    if found.cracking is None:
        for name in ("width", "minimum_steel"):
            sheet.not_checked(name, sheet.phrase("reasons.no_bars"))
        return None

    limit = _general_limit(inputs, crack, sheet, context)
    width = found.cracking.width
    if crack and limit and tightness_class == 1:
        # Without a head, the general limit can still fail a width, though it cannot pass one.
        is_too_wide = not sheet.holds("width <= limit", width=width, limit=limit)
        limit = _limit_in_class_1(limit, crack, wall, sheet) or (limit if is_too_wide else None)
    if limit and found.cracking.may_yield(wall.layers) and sheet.holds("width <= limit", width=width, limit=limit):
        sheet.not_checked("width", sheet.phrase("reasons.bars_yield"))
    elif limit:
        source = tightness.CLASS_RULES if tightness_class == 1 else cracking.LIMIT_CLAUSE
        sheet.check("width", width, "<=", limit, source)
    else:
        sheet.not_checked("width", sheet.phrase("reasons.no_head" if tightness_class == 1 else "reasons.no_limit"))
    source = ciria.CIRIA if inputs.early_age else cracking.MINIMUM_STEEL_CLAUSE
    _check_minimum_steel(wall, found.cracking.minimum_steel, source, sheet)
    return limit


def _check_that_it_stays_whole(found: Findings, tightness_class: int, sheet: Sheet) -> None:
    sheet.say("no_through_cracks", tightness_class=tightness_class)
    if not found.onsets:
        sheet.not_checked("tightness", sheet.phrase("reasons.no_shortening"))
        return
    worst = max(found.onsets.values(), key=lambda each: utilisations(each.demand, each.capacity, each.source).si.max())
    sheet.check("tightness", worst.demand, "<=", worst.capacity, tightness.CLASS_RULES)


def _general_limit(inputs: Restraint, crack: "Crack | None", sheet: Sheet, context: Context) -> Value | None:
    """The stricter of the typed limit and that of the crack chapter."""
    if not (crack and (crack.limit or crack.exposure or crack.tightness_class is not None)):
        return sheet.given("w_max", inputs.limit) if inputs.limit else None
    member = sheet.id.rpartition(".")[0]
    shared = context.result(f"{member}.crack.w_max", sheet.place)
    sheet.say("limit_of_crack_chapter", limit=shared)
    if not inputs.limit:
        return shared
    typed = sheet.given("w_req", inputs.limit)
    return sheet.step(cracking.STRICTER_LIMIT, w_req=typed, w_exp=shared, name="w_max", symbol="w_max_r")


def _limit_in_class_1(general: Value, crack: "Crack", wall: HeldWall, sheet: Sheet) -> Value | None:
    is_tank = "H_l" in wall.place
    if not (is_tank or crack.head):
        return None
    sheet.say("class_1")
    name = "h_D0" if is_tank else "h_D"
    known = {**wall.place, "h": wall.thickness} | ({name: sheet.given(name, crack.head)} if crack.head else {})
    with sheet.worked_together(wall.place["y"].peak if is_tank else None):
        if is_tank:
            known["h_D"] = sheet.step(tightness.GREATER_HEAD if crack.head else tightness.LIQUID_HEAD, known)
        w_k1 = sheet.step(tightness.THROUGH_CRACK_LIMIT, known)
        return sheet.step(rules.LIMIT_IN_CLASS_1, w_k1=w_k1, w_max=general)


def _check_minimum_steel(wall: HeldWall, minimum: Value | None, source: Source, sheet: Sheet) -> None:
    if minimum is None:
        sheet.not_checked("minimum_steel", sheet.phrase("reasons.no_steel"))
        return
    with sheet.worked_together():
        area = sheet.step(rules.LESSER_STEEL, A_s_inner=wall.layers.inner.area, A_s_outer=wall.layers.outer.area)
        sheet.check("minimum_steel", area, ">=", minimum, source)
