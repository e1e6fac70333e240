"""Resistance, stress limits and minimum wall steel, of every element of a member."""

from collections.abc import Sequence
from contextlib import nullcontext
from typing import Annotated, Literal

from pydantic import ValidationInfo, field_validator

from calcdoc.analysis.box_shell.whole import WholeBox
from calcdoc.analysis.combinations import CHARACTERISTIC, QUASI_PERMANENT, ULS
from calcdoc.analysis.combinations.page import list_combinations
from calcdoc.analysis.force_field import FORCE_UNITS, ElementForces
from calcdoc.analysis.round_shell.whole import WholeShell
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.model import design
from calcdoc.model.element import MERIDIONAL
from calcdoc.sheet.checks import Governing, Subject
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Given, Value
from calcdoc.verification.block import NEGLIGIBLE
from calcdoc.verification.criterion import Criterion, Worked
from calcdoc.verification.deflection import spans_freely, verify_deflection
from calcdoc.verification.figures import draw_along_sections, draw_envelopes, draw_maps, envelope_gauges, is_mapped
from calcdoc.verification.plan import action_line
from calcdoc.verification.point_tables import report_points
from calcdoc.verification.punching import verify_punching
from calcdoc.verification.search import Gauge, Search
from calcdoc.verification.strength.after_earthquake import verify_after_earthquake
from calcdoc.verification.strength.bending import BENDING, COMPRESSION
from calcdoc.verification.strength.deep_beams import verify_deep_beams
from calcdoc.verification.strength.first_yield import FIRST_YIELD, verify_first_yield
from calcdoc.verification.strength.in_plane import is_sheared, verify_struts
from calcdoc.verification.strength.materials import Verification, list_materials
from calcdoc.verification.strength.shear import IN_TENSION, SHEAR, SHEAR_WITH_LINKS, question_tension
from calcdoc.verification.strength.stresses import CONCRETE_STRESS, CREEP_STRESS, STEEL_STRESS
from calcdoc.verification.strength.summary import EXTREMES, extreme_forces, summarise
from calcdoc.verification.strength.theory import theory
from calcdoc.verification.subjects import elements_of, with_typed_combination
from calcdoc.verification.verifier import Verifier

CRITERIA = [BENDING, COMPRESSION, SHEAR, CONCRETE_STRESS, CREEP_STRESS, STEEL_STRESS]

_SUBJECTS = {
    COMPRESSION.name: Subject(BENDING.name),
    **{each.name: Subject("stress", "SLS") for each in (CONCRETE_STRESS, CREEP_STRESS, STEEL_STRESS)},
    "after_earthquake": Subject("stress", "SLS"),
    "minimum_steel": Subject("minimum_steel", "detailing"),
}

# In a block, far cells press a wall by a trace of its tension, which the check of N with M covers.
_TRACE = 0.01

Force = Annotated[Given, Measured("kN/m", at_least=-200_000, at_most=200_000, example="300 kN/m")]
Moment = Annotated[Given, Measured("kNm/m", at_least=-100_000, at_most=100_000, example="90 kNm/m")]


class SectionStrength(Verification):
    N: Force = key("The design axial force, positive in tension", "0 kN/m")
    M: Moment = key("The design moment, positive when the outer face is in tension", "0 kNm/m")
    V: Force = key("The design shear force", "0 kN/m")
    direction: Literal["vertical", "horizontal"] = key("That of the bars, for the minimum steel", "vertical")
    vertical_steel: Annotated[Given, Measured("mm²/m", at_least=0, at_most=100_000, example="1131 mm²/m")] | None = key(
        "Of both faces together; the minimum horizontal steel depends on it", None
    )

    @field_validator("vertical_steel")
    @classmethod
    def _goes_with_horizontal_bars(cls, area: Given | None, info: ValidationInfo) -> Given | None:
        if area and info.data.get("direction") == "vertical":
            raise ValueError('this serves only horizontal bars; add direction = "horizontal", or remove it')
        return area


class VesselStrength(Verification):
    shrinkage_strain: Annotated[Given, Measured("‰", at_least=0, at_most=1.5, example="0.3 ‰")] = key(
        "The final free shrinkage, for the deflection of a flat roof or a suspended floor", "0.4 ‰"
    )


def write_vessel(keys: VesselStrength, sheet: Sheet, context: Context) -> list[ElementForces]:
    elements = elements_of(context)
    sheet.say("lead.wall", section=sheet.theory_reference())
    all_verifiers = _verifiers(keys, elements, sheet, context)
    in_service = not context.need(design.CHAPTER).variation.is_ultimate_only
    examined = [
        found
        for each in all_verifiers
        for one in ((ULS, CHARACTERISTIC, QUASI_PERMANENT) if in_service else (ULS,))
        for found in each.search.combinations(one)
    ]
    list_combinations(sheet, examined, context.need(design.CHAPTER))
    Search.examine_together({each.search: _gauges(each) for each in all_verifiers})
    whole: WholeShell | WholeBox | None = context.need_named("wall").whole
    damage = context.need_named("seismic").damage if in_service and context.keys_of("seismic") else None
    for forces in elements:
        verifiers = [each for each in all_verifiers if each.search.forces is forces]
        steel = {each.direction: _total_steel(each) for each in verifiers}
        upright = next(area for direction, area in steel.items() if direction in MERIDIONAL)
        for verifier in verifiers:
            rows = _verify(verifier, steel[verifier.direction])
            runs_up = verifier.direction in MERIDIONAL
            _verify_minimum_steel(
                verifier, steel[verifier.direction], runs_up, upright if upright.magnitude.any() else None
            )
            with sheet.passage("trail") if verifier.is_minor or is_mapped(verifier) else nullcontext():
                if verifier.checks:
                    summarise(verifier, rows)
            # Of any other element than the wall, one figure shows how the forces run. A box's slabs have their maps.
            is_shown = not verifier.is_minor or (runs_up and not isinstance(whole, WholeBox))
            with nullcontext() if is_shown else sheet.passage("trail"):
                draw_envelopes(verifier, BENDING.gauge)
            if verifier.direction == "vertical" and (
                is_sheared(forces) or (context.kind == "silo" and forces.element.is_curved)
            ):
                verify_struts(verifier)
            if damage and forces.element.name in ("wall", "floor"):
                verify_after_earthquake(verifier, damage)
        if isinstance(whole, WholeBox) and whole.model.columns and forces.element.name == "wall":
            verify_deep_beams(verifiers[0], verifiers[1], whole, context)
        if whole:
            verify_punching(verifiers, whole, context)
        if whole and in_service and spans_freely(forces.element.name, whole):
            verify_deflection(verifiers, keys.shrinkage_strain, whole, context)
    question_tension(all_verifiers)
    draw_maps(whole, all_verifiers, {"strength": (BENDING.name, COMPRESSION.name), "shear": (SHEAR.name,)})
    draw_along_sections(whole, all_verifiers, BENDING)
    if "shrinkage_strain" in keys.model_fields_set and in_service and "deflection" not in sheet.topics:
        raise keys.refusal("shrinkage_strain", "this serves only a flat roof or a suspended floor; remove this key")
    return elements


def write_section(keys: SectionStrength, sheet: Sheet, context: Context) -> list[ElementForces]:
    (forces,) = elements_of(context)
    typed = "".join(name for name in FORCE_UNITS if name in keys.model_fields_set)
    sheet.say("lead.typed" if typed and not forces.fields else "lead.section", section=sheet.theory_reference())
    if typed:
        if forces.fields:
            sheet.say("typed_beside_combined")
        # N and M are listed even where they are defaults, since the checks use them.
        values = {name: sheet.given(f"{name}_Ed", getattr(keys, name)) for name in ("NMV" if "V" in typed else "NM")}
        forces = with_typed_combination(forces, values, "persistent", typed)
    sheet.choice("direction", sheet.phrase(f"directions.{keys.direction}"), keys.origin("direction"))
    upright = sheet.given("A_s_v", keys.vertical_steel) if keys.vertical_steel else None
    (verifier,) = _verifiers(keys, [forces], sheet, context)
    steel = _total_steel(verifier)
    verifier.search.examine(_gauges(verifier))
    _verify(verifier, steel)
    question_tension([verifier])
    report_points(verifier, {each.name: each.gauge for each in _criteria(verifier)})
    _verify_minimum_steel(verifier, steel, keys.direction == "vertical", upright)
    return [forces]


def _verifiers(keys: Verification, elements: Sequence[ElementForces], sheet: Sheet, context: Context) -> list[Verifier]:
    project, materials = context.need(design.CHAPTER), list_materials(keys, elements, sheet, context)
    verifiers = [
        Verifier(sheet, each, direction, materials, project)
        for each in elements
        for direction in each.element.directions
    ]
    for verifier in verifiers:
        verifier.subjects = _SUBJECTS
    # An action has reached an element only if some rule of combination takes it up there.
    sheet.answered |= {
        f"{context.name}.{action_line(each.sections.element.name, action.name)}"
        for each in verifiers
        for combinations in each.search.combinations(ULS)
        for rule in combinations.rules
        for action in rule.options
    }
    return verifiers


def _criteria(verifier: Verifier) -> list[Criterion]:
    has_links = verifier.sections.element.links is not None
    spared = verifier.search.design.variation.is_ultimate_only
    criteria = [each for each in CRITERIA if each.gauge.selection == ULS or not spared]
    return [SHEAR_WITH_LINKS if each is SHEAR and has_links else each for each in criteria]


def _gauges(verifier: Verifier) -> list[Gauge]:
    in_tension = (
        [IN_TENSION] if verifier.sections.code.resistance.SIGNIFICANT_TENSION and not verifier.obstacle(SHEAR) else []
    )
    return [*verifier.gauges_of(_criteria(verifier)), *in_tension, *EXTREMES.values(), *envelope_gauges(verifier)]


def _verify(verifier: Verifier, steel: Value) -> list[Value]:
    """Returns the design forces by station, for the table."""
    sheet, has_links = verifier.sheet, verifier.sections.element.links is not None
    sheet.topics |= {"links"} if has_links else set()
    has_forces = bool(verifier.search.combinations(ULS))
    rows = extreme_forces(verifier) if has_forces and verifier.stations else []
    for criterion in _criteria(verifier):
        if (
            criterion is COMPRESSION
            and verifier.direction != "vertical"
            and not (has_forces and _is_compressed(verifier))
        ):
            verifier.does_not_apply(criterion.name, sheet.phrase("nowhere.compression"))
            continue
        check = verifier.verify(criterion, "strength" if criterion is BENDING and verifier.direction else "")
        if check and criterion is BENDING and verifier.stations:
            formula, known = (
                verifier.sections.code.resistance.TENSILE_RESISTANCE,
                verifier.sections.materials.persistent,
            )
            with sheet.passage("trail"), sheet.worked_together(check.index):
                rows.append(sheet.step(formula, known, A_s=steel, qualifier=verifier.direction, symbol="N_t_Rd"))
    verify_first_yield(verifier, FIRST_YIELD)
    return rows


def _is_compressed(verifier: Verifier) -> bool:
    tension, compression = (verifier.search.envelope(EXTREMES["N", end]).greatest for end in ("max", "min"))
    return compression >= max(NEGLIGIBLE, _TRACE * tension if verifier.stations else 0)


def _total_steel(verifier: Verifier) -> Value:
    layers, sheet, direction = verifier.sections.layers, verifier.sheet, verifier.direction
    total = sheet.evaluate(
        verifier.sections.code.resistance.TOTAL_STEEL, A_s_inner=layers.inner.area, A_s_outer=layers.outer.area
    )
    return sheet.keep(verifier.name("A_s"), total.as_symbol(f"A_s_{direction.rpartition('_')[2][:1]}"))


def _verify_minimum_steel(verifier: Verifier, provided: Value, runs_up: bool, upright: Value | None) -> None:
    """`upright` is the vertical steel, a share of which is the least horizontal."""
    sheet, rules, direction = verifier.sheet, verifier.sections.code.resistance, verifier.direction
    if not (provided.magnitude.any() or (not direction and not runs_up and upright is None)):
        verifier.not_checked("minimum_steel", sheet.phrase(f"missing.bars.{direction or 'section'}"))
    elif not runs_up and upright is None:
        verifier.not_checked(
            "minimum_steel", sheet.phrase("missing.upright_bars" if direction else "missing.vertical_steel")
        )
    else:
        rule = "vertical" if runs_up else "horizontal"
        formula = rules.MINIMUM_WALL_STEEL[rule]
        known = verifier.search.design.nationals(rules.MINIMUM_WALL_STEEL_VALUES[rule], sheet)
        known |= {"h": verifier.sections.element.thickness} | ({"A_s_v": upright} if upright else {})
        with sheet.passage("working"), sheet.worked_together():
            required = sheet.step(formula, known, qualifier=direction, symbol=formula.name)
            worked = Worked(sheet.show(provided), required, Governing(remark=sheet.phrase("faces.together")), ">=")
            verifier.record("minimum_steel", worked, formula.source)


OF_VESSEL = Chapter("verification", "strength", VesselStrength, write_vessel, theory, limit_state="ULS")
OF_SECTION = Chapter("strength", "strength", SectionStrength, write_section, theory, limit_state="ULS")
