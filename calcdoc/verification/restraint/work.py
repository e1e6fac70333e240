"""The course of the restraint chapter, which is the same for a section and for a wall."""

from calcdoc.actions import thermal
from calcdoc.chapter import Context
from calcdoc.model.material import Concrete
from calcdoc.model.standard_values import given_or_tabulated
from calcdoc.sheet.sheet import Sheet
from calcdoc.standards.en1992_3_2006 import restraint as rules
from calcdoc.standards.env1992_4_1998 import thermal as thermal_rules
from calcdoc.verification.restraint.annexes import work_annexes
from calcdoc.verification.restraint.early_age import work_early_age
from calcdoc.verification.restraint.held_wall import Findings, HeldWall
from calcdoc.verification.restraint.inputs import Restraint
from calcdoc.verification.restraint.widths import Known


def needed_concrete(inputs: Restraint, concrete: Concrete | None) -> Concrete:
    if concrete is None:
        raise inputs.refusal("", 'this chapter needs the member\'s concrete; give it one, such as concrete = "C30/37"')
    return concrete


def list_restraint(inputs: Restraint, wall: HeldWall, sheet: Sheet, context: Context) -> Known:
    inputs.refuse_what_has_no_effect()
    sheet.say(f"lead.{inputs.kind}")
    sheet.say("method.early_age" if inputs.early_age else "method.annexes")
    sheet.choice("kind", sheet.phrase(f"kinds.{inputs.kind}"), inputs.origin("kind"))
    known = {"h": wall.thickness}
    if inputs.has_shortening:
        known["R"] = given_or_tabulated(sheet, "R_ax", inputs.factor, "1", "", rules.FULL_RESTRAINT)
    if inputs.has_temperatures:
        if not inputs.expansion and context.has(thermal.CHAPTER):
            return known | {"alpha_T": context.need(thermal.CHAPTER).expansion}
        usual, source = thermal_rules.EXPANSION, thermal_rules.EXPANSION_SOURCE
        known["alpha_T"] = given_or_tabulated(sheet, "alpha_T", inputs.expansion, usual, "1/K", source)
    return known


def find_cracks(inputs: Restraint, wall: HeldWall, known: Known, sheet: Sheet) -> Findings:
    if inputs.early_age:
        return work_early_age(inputs, inputs.early_age, wall, known, sheet)
    return work_annexes(inputs, wall, known, sheet)
