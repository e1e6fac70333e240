"""Restraint of a lone section."""

from calcdoc.chapter import Chapter, Context
from calcdoc.model import section
from calcdoc.sheet.sheet import Sheet
from calcdoc.verification.restraint.checks import check_findings
from calcdoc.verification.restraint.held_wall import Findings, HeldWall
from calcdoc.verification.restraint.inputs import Restraint
from calcdoc.verification.restraint.work import find_cracks, list_restraint, needed_concrete


def write(inputs: Restraint, sheet: Sheet, context: Context) -> Findings:
    strip = context.need(section.CHAPTER)
    wall = HeldWall(strip.thickness, needed_concrete(inputs, strip.concrete), strip.steel, strip.layers)
    found = find_cracks(inputs, wall, list_restraint(inputs, wall, sheet, context), sheet)
    check_findings(inputs, wall, found, sheet, context)
    return found


CHAPTER = Chapter("restraint", "restraint", Restraint, write)
