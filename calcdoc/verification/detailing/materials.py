"""The properties of the materials, and the other values that the searches of this chapter read."""

from collections.abc import Sequence

from calcdoc.analysis.combinations import Selection, combinations_of
from calcdoc.analysis.force_field import ElementForces
from calcdoc.chapter import Context
from calcdoc.model import design
from calcdoc.model.design_strengths import design_strengths
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.verification.detailing.inputs import Detailing
from calcdoc.verification.sections import Known, Materials


def list_materials(
    keys: Detailing, elements: Sequence[ElementForces], has_joints: bool, sheet: Sheet, context: Context
) -> Materials:
    fabric, project = elements[0].element.fabric, context.need(design.CHAPTER)
    if fabric.concrete is None:
        return Materials({}, {})
    rules = project.code.detailing
    known = {"f_ck": fabric.concrete.f_ck, "f_ctm": fabric.concrete.f_ctm}
    if not (fabric.steel and fabric.steel.f_yk):
        return Materials(known, known)
    known["f_yk"] = fabric.steel.f_yk
    known |= project.nationals(("alpha_cc", "alpha_ct", *rules.SLAB_MINIMUM_VALUES), sheet)
    if has_joints:
        surface = sheet.phrase(f"surfaces.{keys.joint_surface.replace(' ', '_')}")
        sheet.choice("joint_surface", surface, keys.origin("joint_surface"))
        for symbol, number in zip(("c_0", "mu"), rules.JOINT_SURFACES[keys.joint_surface], strict=True):
            known[symbol] = sheet.tabulated(symbol, number, "", rules.JOINTS)
        known["nu_0"] = project.national("nu_0", sheet)
    persistent = accidental = _design_values(known, sheet, context, is_accidental=False)
    fields = [each for each in elements[0].fields if each.cases]
    if has_joints and any(combinations_of(each, Selection(("accidental",)), project) for each in fields):
        accidental = _design_values(known, sheet, context, is_accidental=True)
    return Materials(persistent, accidental)


def _design_values(known: Known, sheet: Sheet, context: Context, *, is_accidental: bool) -> dict[str, Value]:
    found = {**known, **design_strengths(known, sheet, context, is_accidental=is_accidental)}
    formula = context.need(design.CHAPTER).code.materials.DESIGN_TENSILE_STRENGTH
    return found | {formula.name: sheet.step(formula, found, suffix="A" if is_accidental else "")}
