"""Where the heap on top of the solid meets the wall."""

import math

from calcdoc.actions.solids.solid import Known
from calcdoc.model.silo import Silo
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import equals
from calcdoc.sheet.values import Value
from calcdoc.standards.en1991_4_2006 import walls as rules
from calcdoc.standards.en1991_4_2006.classes import Slenderness

_ROUNDING = 0.005  # m; the level of a brimful silo is worked out, so it can only be typed rounded


def wall_contact(cell: Silo, slenderness: Slenderness, known: Known, sheet: Sheet) -> dict[str, Value]:
    """h_0 where the wall's loads start from it, and h_0t where the heap that is really there differs."""
    is_circular, is_eccentric = cell.geometry.shape == "circle", float(known["e_t"]) > 0
    central = rules.CONTACT_DEPTH_IN_CIRCLE if is_circular else rules.CONTACT_DEPTH_IN_RECTANGLE
    found = {}
    if slenderness != "slender":
        sheet.say("heap")
    if is_eccentric:
        found = _eccentric(is_circular, known, sheet)
    elif slenderness == "slender" and cell.is_heaped_above_wall:
        found["h_0t"] = sheet.step(central, known, name="h_0t")

    if slenderness != "slender":
        follows_heap = slenderness == "retaining" and is_eccentric
        formula = rules.CONTACT_DEPTH_ON_THE_WALL if follows_heap else central
        found["h_0"] = sheet.step(formula, {**known, **found})
        sheet.require(sheet.phrase("touches_wall"), rules.TOUCHES_THE_WALL, formula.source, {**known, **found})
        if follows_heap and not is_circular:
            sheet.not_checked("conical_heap", sheet.phrase("not_checked.conical_heap"))
        elif is_eccentric and not follows_heap:
            sheet.open_item("eccentric_heap", sheet.phrase("eccentric_heap.central", contact=equals(found["h_0t"])))
    if contact := found.get("h_0t") or found.get("h_0"):
        _hold_to_the_wall(cell, slenderness, sheet.step(rules.CONTACT_LEVEL, known, h_0=contact), known, sheet)
    return found


def _eccentric(is_circular: bool, known: Known, sheet: Sheet) -> dict[str, Value]:
    sheet.say("eccentric_heap.cone" if is_circular else "eccentric_heap.ridge")
    offset = sheet.step(rules.HEAP_OFFSET, known)
    formula = rules.CONTACT_DEPTH_OF_CONE if is_circular else rules.CONTACT_DEPTH_OF_RIDGE
    return {"E_t": offset, "h_0t": sheet.step(formula, known, E_t=offset)}


def _hold_to_the_wall(cell: Silo, slenderness: Slenderness, contact: Value, known: Known, sheet: Sheet) -> None:
    height = cell.geometry.height
    excess = float(contact) - float(height)
    if excess <= _ROUNDING:
        return
    if cell.is_heaped_above_wall:
        highest = math.floor((float(known["h_c"]) - excess + 1e-9) * 100) / 100
        cure = f"lower it to {highest:.2f} m or less, or raise the height" if highest > 0 else "raise the height"
        raise cell.inputs.refusal(
            "fill_level",
            f"at {cell.inputs.fill_level} the heap meets the wall {float(contact):.2f} m above the base, and so spills "
            f"over its top at {cell.inputs.height}; {cure}",
        )
    # A level within the wall's height is never refused: such projects have been issued, and must still open.
    reason = sheet.phrase("spills", contact=equals(contact), height=equals(height))
    if slenderness == "retaining":
        sheet.not_checked("fill_level", reason)
    else:
        sheet.open_item("fill_level", reason)
