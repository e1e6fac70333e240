"""What holds for the whole member: the constants of the width formula, and the limits that widths are held to."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.model.ageing import creep_coefficient, list_climate
from calcdoc.model.material import Concrete, Steel
from calcdoc.sheet.formula import Formula, holds
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Source
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.verification.crack.inputs import Crack


@dataclass(frozen=True)
class Criteria:
    """`known` holds w_max only if there is a basis for a limit, w_k1 only with a head, and f_yk only if given."""

    inputs: Crack
    known: Mapping[str, Value]

    @property
    def tightness_class(self) -> int:
        """That which the concrete itself must meet."""
        return 0 if self.inputs.liner else self.inputs.tightness_class or 0

    @property
    def lacks_head(self) -> bool:
        return self.tightness_class == 1 and "w_k1" not in self.known

    @property
    def moves_too_much(self) -> bool:
        """For through cracks to heal."""
        return "Deltaeps" in self.known and not holds("Deltaeps <= Deltaeps_max", self.known)

    @property
    def limit_rule(self) -> Formula | None:
        """None where w_max holds whether or not a crack goes through."""
        if self.tightness_class == 0 or self.lacks_head:
            return None
        return tightness.LIMIT_IN_CLASS_1 if self.tightness_class == 1 else tightness.LIMIT_WITHOUT_THROUGH_CRACKS

    @property
    def limit_source(self) -> Source:
        return self.limit_rule.source if self.limit_rule else cracking.LIMIT_CLAUSE


def list_criteria(
    inputs: Crack,
    thickness: Value,
    concrete: Concrete,
    steel: Steel,
    sheet: Sheet,
    liquid: Mapping[str, Value] | None = None,
) -> Criteria:
    """`liquid` gives a tank's head: the depth y, the wall's height H and the level H_l."""
    known = {"h": thickness.to("mm"), "E_s": steel.E_s, "E_cm": concrete.E_cm, "f_ct_eff": concrete.f_ctm}
    if steel.f_yk:
        known["f_yk"] = steel.f_yk
    sheet.choice("duration", sheet.phrase(f"durations.{inputs.duration}"), inputs.origin("duration"))
    known["k_t"] = sheet.tabulated("k_t", cracking.DURATION_FACTORS[inputs.duration], "", cracking.WIDTH_CLAUSE)
    bond = "ribbed" if steel.is_ribbed else "plain"
    meaning = sheet.phrase(f"bond.{bond}")
    known["k_1"] = sheet.tabulated("k_1", cracking.BOND_FACTORS[bond], "", cracking.WIDTH_CLAUSE, meaning=meaning)
    known |= _list_requirements(inputs, sheet)
    if inputs.head:
        known["h_D0" if liquid else "h_D"] = sheet.given("h_D0" if liquid else "h_D", inputs.head)
    known["E_c_eff"] = _stiffness(inputs, known, concrete, sheet)
    known["alpha_e"] = sheet.step(cracking.MODULAR_RATIO, known)

    if "w_exp" in known:
        known["w_max"] = sheet.step(cracking.STRICTER_LIMIT, known)
    known["x_min"] = sheet.step(tightness.LEAST_COMPRESSION_DEPTH, known)
    if inputs.head or (liquid and inputs.tightness_class == 1):
        with sheet.worked_together(liquid["y"].peak if liquid else None):
            if liquid:
                known["h_D"] = sheet.step(
                    tightness.GREATER_HEAD if inputs.head else tightness.LIQUID_HEAD, known | {**liquid}
                )
            known["w_k1"] = sheet.step(tightness.THROUGH_CRACK_LIMIT, known)
    criteria = Criteria(inputs, known)
    _state_the_requirement(criteria, sheet)
    return criteria


def _list_requirements(inputs: Crack, sheet: Sheet) -> dict[str, Value]:
    for name in ("tightness_class", "exposure", "liner", "prestress"):
        if (chosen := getattr(inputs, name)) is not None:
            sheet.choice(name, chosen, inputs.origin(name))
    known = {}
    typed, tabulated = ("w_req", "w_exp") if inputs.limit and inputs.exposure else ("w_max", "w_max")
    if inputs.limit:
        known[typed] = sheet.given(typed, inputs.limit)
    if inputs.exposure:
        known[tabulated] = sheet.tabulated(tabulated, cracking.limit_for(inputs.exposure), "mm", cracking.LIMIT_TABLE)
    if not known and inputs.tightness_class is not None:
        meaning = sheet.phrase("limit_by_default")
        known["w_max"] = sheet.tabulated("w_max", cracking.USUAL_LIMIT, "mm", cracking.LIMIT_TABLE, meaning=meaning)
    if inputs.strain_range:
        known["Deltaeps"] = sheet.given("Deltaeps", inputs.strain_range)
        healing = tightness.HEALING_STRAIN_RANGE
        known["Deltaeps_max"] = sheet.tabulated("Deltaeps_max", healing, "", tightness.HEALING_RULE)
    return known


def _stiffness(inputs: Crack, known: Mapping[str, Value], concrete: Concrete, sheet: Sheet) -> Value:
    if inputs.climate:
        phi = creep_coefficient(list_climate(inputs.climate, sheet, known["h"]), sheet, concrete.f_cm)
    elif inputs.creep:
        phi = sheet.given("phi", inputs.creep)
    else:
        sheet.choice("symbols.phi", sheet.phrase("no_creep"), inputs.origin("creep"))
        return concrete.E_cm
    return sheet.step(cracking.EFFECTIVE_MODULUS, known, phi_c=phi)


def _state_the_requirement(criteria: Criteria, sheet: Sheet) -> None:
    inputs = criteria.inputs
    if inputs.tightness_class is not None:
        key = "lined" if inputs.liner else str(inputs.tightness_class)
        sheet.say(f"classes.{key}", source=tightness.CLASSES)
    if inputs.head and criteria.tightness_class != 1:
        sheet.say("head_unused", head=inputs.head)
    if inputs.prestress:
        sheet.say("prestress_is_an_action")
    if inputs.tightness_class == 3 and not (inputs.liner or inputs.prestress):
        sheet.not_checked("special_measures", sheet.phrase("reasons.no_measures"))
