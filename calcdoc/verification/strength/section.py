"""The strength of a lone section, under typed design forces or under every state of its combinations."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import ValidationInfo, field_validator

from calcdoc.analysis import section as combinations
from calcdoc.analysis.section.section_states import SectionStates
from calcdoc.analysis.states import FORCE_UNITS, States
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.model import section
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.editions import ULTIMATE, Situation
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.bending import BENDING, COMPRESSION
from calcdoc.verification.strength.construction import Construction, Keys, list_materials
from calcdoc.verification.strength.loading import Forces, Loading, loading_of
from calcdoc.verification.strength.shear import SHEAR
from calcdoc.verification.strength.stresses import CONCRETE_STRESS, CREEP_STRESS, STEEL_STRESS
from calcdoc.verification.strength.theory import theory
from calcdoc.verification.strength.verifier import Verifier
from calcdoc.verification.strength.working import Criterion

Force = Annotated[Given, Measured("kN/m", at_least=-200_000, at_most=200_000, example="300 kN/m")]
Moment = Annotated[Given, Measured("kNm/m", at_least=-100_000, at_most=100_000, example="90 kNm/m")]
_IN_SERVICE: dict[Situation, list[Criterion]] = {
    "characteristic": [CONCRETE_STRESS, STEEL_STRESS],
    "quasi-permanent": [CREEP_STRESS],
}


class Strength(Keys):
    N: Force = key("The design axial force, positive in tension", "0 kN/m")
    M: Moment = key("The design moment, positive when the outer face is in tension", "0 kNm/m")
    V: Force = key("The design shear force", "0 kN/m")
    direction: Literal["vertical", "horizontal"] = key("That of the bars, for the least steel", "vertical")
    vertical_steel: Annotated[Given, Measured("mm²/m", at_least=0, at_most=100_000, example="1131 mm²/m")] | None = key(
        "Of both faces together; the least horizontal steel depends on it", None
    )

    @field_validator("vertical_steel")
    @classmethod
    def _goes_with_horizontal_bars(cls, area: Given | None, info: ValidationInfo) -> Given | None:
        if area and info.data.get("direction") == "vertical":
            raise ValueError('this serves only horizontal bars; add direction = "horizontal", or remove it')
        return area

    @property
    def typed_forces(self) -> set[str]:
        return self.model_fields_set & FORCE_UNITS.keys()


def write(keys: Strength, sheet: Sheet, context: Context) -> Mapping[str, Array]:
    """Returns each check's utilisation over (state, point)."""
    strip = context.need(section.CHAPTER)
    combined = context.need(combinations.CHAPTER) if context.has(combinations.CHAPTER) else None
    ultimate = combined.states(*ULTIMATE) if combined and not keys.typed_forces else None

    sheet.say("lead.typed" if keys.typed_forces else "lead.section", section=sheet.theory_reference())
    if combined and keys.typed_forces:
        sheet.note("typed_over_combined")
    typed = _typed_loading(keys, sheet) if keys.typed_forces else None
    sheet.choice("direction", sheet.phrase(f"directions.{keys.direction}"), keys.origin("direction"))
    vertical = {"A_s_v": sheet.given("A_s_v", keys.vertical_steel)} if keys.vertical_steel else {}
    materials = list_materials(
        keys,
        strip.concrete,
        strip.steel,
        sheet,
        context,
        has_accidental=ultimate is not None and "accidental" in ultimate.situations,
        has_service=combined is not None,
    )
    verifier = Verifier(sheet, Construction(strip.thickness, strip.layers, materials))

    used: dict[str, Array] = {}
    if typed:
        used |= _check_typed(keys, typed, verifier)
    else:
        lacks_shear = combined is not None and not combined.has_shear
        used |= _check_states(
            [BENDING, COMPRESSION, *([] if lacks_shear else [SHEAR])], combined, ultimate, "ultimate", verifier
        )
        if lacks_shear:
            verifier.not_checked(SHEAR.name, sheet.phrase("missing.typed.shear"))
    for situation, criteria in _IN_SERVICE.items():
        used |= _check_states(criteria, combined, combined.states(situation) if combined else None, situation, verifier)

    if keys.direction == "horizontal" and not vertical:
        verifier.not_checked("minimum_steel", sheet.phrase("missing.vertical_steel"))
    else:
        total = sheet.evaluate(rules.TOTAL_STEEL, A_s_inner=strip.layers.inner.area, A_s_outer=strip.layers.outer.area)
        verifier.run_minimum_steel(rules.LEAST_STEEL[keys.direction], sheet.keep("A_s", total), **vertical)
    return used


def _typed_loading(keys: Strength, sheet: Sheet) -> Loading:
    """N and M are listed even where they are defaults, since the checks use them."""
    names = [name for name in FORCE_UNITS if name != "V" or name in keys.typed_forces]
    values: dict[str, Value] = {name: sheet.given(f"{name}_Ed", getattr(keys, name)) for name in names}
    forces = Forces(*(np.full((1, 1), getattr(keys, name).magnitude) for name in FORCE_UNITS))
    return Loading(forces, np.array([False]), lambda *_: "", lambda *_: values)


def _check_typed(keys: Strength, loading: Loading, verifier: Verifier) -> dict[str, Array]:
    used = {}
    for criterion, forces in ((BENDING, "NM"), (COMPRESSION, "N"), (SHEAR, "V")):
        if criterion is COMPRESSION and not loading.compresses:
            continue
        if keys.typed_forces.isdisjoint(forces):
            verifier.not_checked(criterion.name, verifier.sheet.phrase(f"missing.typed.{criterion.name}"))
        elif envelope := verifier.run(criterion, [loading]):
            used[criterion.name] = envelope.by_state[0]
    return used


def _check_states(
    criteria: Sequence[Criterion],
    combined: SectionStates | None,
    states: States | None,
    situations: str,
    verifier: Verifier,
) -> dict[str, Array]:
    if combined is None or not states:
        for criterion in (each for each in criteria if each is not COMPRESSION):
            verifier.not_checked(criterion.name, verifier.sheet.phrase(f"missing.states.{situations}"))
        return {}
    loading, used = loading_of(states, partial(combined.place, states)), {}
    for criterion in criteria:
        if (criterion is not COMPRESSION or loading.compresses) and (envelope := verifier.run(criterion, [loading])):
            used[criterion.name] = envelope.by_state[0]
    if used:
        combined.report_rows(verifier.sheet, states, used)
    return used


CHAPTER = Chapter("strength", "strength", Strength, write, theory)
