"""What a tank loses through its cracks: assessed from a survey, and predicted from the calculated cracks."""

from calcdoc.actions import thermal
from calcdoc.analysis.wall_cracks import WallCracks
from calcdoc.chapter import Chapter, Context
from calcdoc.model.standard_values import given_or_tabulated
from calcdoc.model.tank import Tank
from calcdoc.sheet.formula import holds
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.standards.theory import leakage as rules
from calcdoc.verification.leakage.assessed import assess
from calcdoc.verification.leakage.inputs import Leakage, form_of
from calcdoc.verification.leakage.predicted import predict
from calcdoc.verification.restraint import wall as restraint

_ALLOWED_SYMBOLS = {"Q_total": "Q_lim", "q_w": "q_lim", "v": "v_lim"}


def write(inputs: Leakage, sheet: Sheet, context: Context) -> None:
    crack = context.chapter_named("crack")
    loaded: WallCracks | None = context.need(crack) if crack else None
    restrained = context.need(restraint.CHAPTER) if context.has(restraint.CHAPTER) else None
    if inputs.survey is None and not (loaded or restrained):
        raise inputs.refusal("", "there are no cracks; name a survey, or give the tank a crack or restraint table")
    known = _list_data(inputs, sheet, context)
    can_heal = not (loaded and loaded.moves_too_much)
    if not can_heal:
        sheet.say("moves_too_much", source=tightness.HEALING_RULE)
    if inputs.survey is not None:
        surveyed = context.need_of(inputs.survey, "cracks", inputs.origin("survey").place)
        assess(surveyed, inputs.survey, known, sheet, can_heal=can_heal)
    if loaded or restrained:
        predict(loaded, restrained, known, sheet, can_heal=can_heal)
    if inputs.survey is None and restrained is None:
        sheet.not_checked("restraint_cracks", sheet.phrase("reasons.no_restraint"))


def _list_data(inputs: Leakage, sheet: Sheet, context: Context) -> dict[str, Value]:
    tank: Tank = context.structure()
    geometry = tank.geometry
    known = {"H": geometry.height, "h": geometry.thickness, "A": geometry.area, "l": geometry.perimeter}
    known |= {"gamma": tank.unit_weight, "H_l": tank.level}
    sheet.say("lead", section=sheet.theory_reference())
    known["xi"] = given_or_tabulated(sheet, "xi", inputs.roughness, rules.USUAL_ROUGHNESS, "", rules.CUBIC_LAW)
    if inputs.allowed:
        form = form_of(inputs.allowed.unit)
        meaning = sheet.phrase(f"allowed.{form}")
        known["allowed"] = sheet.given("allowed", inputs.allowed, symbol=_ALLOWED_SYMBOLS[form], meaning=meaning)
    if inputs.viscosity:
        known["eta"] = sheet.given("eta", inputs.viscosity)
    else:
        known["eta"] = sheet.step(rules.WATER_VISCOSITY, T=_temperature(inputs, sheet, context))
    return known | {"A_w": sheet.step(rules.WETTED_AREA, known)}


def _temperature(inputs: Leakage, sheet: Sheet, context: Context) -> Value:
    if "temperature" in inputs.model_fields_set or not context.has(thermal.CHAPTER):
        return sheet.given("T", inputs.temperature)
    inside = context.need(thermal.CHAPTER).inside
    if not holds(rules.WATER_IS_LIQUID, {"T": inside}):
        raise inputs.refusal(
            "",
            f"the viscosity of water is not known at the thermal table's inside temperature, {float(inside):g} °C; "
            "give a temperature from 0 to 100 °C here, or the liquid's viscosity",
        )
    return inside


def theory(sheet: Sheet) -> None:
    sheet.say("lead")
    sheet.state("flow", rules.FLOW)
    sheet.state("taper", rules.EFFECTIVE_WIDTH)
    sheet.say("limits")


CHAPTER = Chapter("leakage", "leakage", Leakage, write, theory)
