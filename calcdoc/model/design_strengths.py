"""The design strengths of concrete and steel, with the project's partial factors."""

from collections.abc import Mapping

from calcdoc.chapter import Context
from calcdoc.model import design
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import materials as rules

_RULES = {"f_ck": ("gamma_c", rules.CONCRETE_DESIGN_STRENGTH), "f_yk": ("gamma_s", rules.STEEL_DESIGN_STRENGTH)}


def design_strengths(
    known: Mapping[str, Value], sheet: Sheet, context: Context, *, is_accidental: bool = False
) -> dict[str, Value]:
    """Prints f_cd if f_ck and alpha_cc are known, and f_yd if f_yk is. Gives them with their gamma_c and gamma_s."""
    national, suffix = context.need(design.CHAPTER).national, "A" if is_accidental else ""
    applying = [rule for strength, rule in _RULES.items() if strength in known]
    found = {factor: national(f"{factor}_{suffix}".rstrip("_"), sheet) for factor, _ in applying}
    with sheet.worded_as("material"):
        for _, formula in applying:
            found[formula.name] = sheet.step(formula, {**known, **found}, suffix=suffix)
    return found
