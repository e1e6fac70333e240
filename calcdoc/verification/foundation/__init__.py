"""The ground under a structure: its reactions, bearing, sliding, overturning and settlement."""

from dataclasses import replace

from calcdoc.actions.site import EARTHQUAKE
from calcdoc.analysis.combinations import SEISMIC, Selection
from calcdoc.chapter import Chapter, Context
from calcdoc.model import design
from calcdoc.model.design import Design
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import GEOMETRY, STATICS
from calcdoc.sheet.text import equals, in_a_row
from calcdoc.standards.en1997_1_2004 import approaches, spread
from calcdoc.verification.foundation import stability
from calcdoc.verification.foundation.base import base_of
from calcdoc.verification.foundation.contact import Contact
from calcdoc.verification.foundation.inputs import Foundation
from calcdoc.verification.foundation.reactions import list_reactions
from calcdoc.verification.foundation.rigid_body import IN_SERVICE, FactorSet, RigidBody
from calcdoc.verification.foundation.soil import list_soil


def write(foundation: Foundation, sheet: Sheet, context: Context) -> None:
    base = base_of(foundation, foundation.on_piles, context)
    foundation.refuse_what_does_not_fit()
    if foundation.on_piles:
        list_reactions(foundation.reactions, base, {}, sheet, context)
        sheet.not_checked("piles", sheet.phrase("by_others"))
        return
    project = context.need(design.CHAPTER)
    if foundation.approach not in (None, *context.ground.approaches):
        allowed = " or ".join(f'"{each}"' for each in context.ground.approaches)
        raise foundation.refusal("approach", f"the project's code for combinations does not allow this; take {allowed}")
    sheet.say("lead", base=sheet.phrase("bases.box" if base.is_a_box else f"bases.{base.kind}"))
    known = list_soil(foundation, base, sheet, context)
    body = RigidBody(base, list_reactions(foundation.reactions, base, known, sheet, context), known, sheet)
    sheet.say("combinations")
    if any(each.is_typed for each in body.resultants):
        sheet.say("typed.ring" if base.kind == "ring" else "typed.disc")
    own_sets = approaches.SETS[foundation.approach] if foundation.approach else {}
    sets = [_factor_set(name, *each, project, sheet) for name, each in own_sets.items()]
    equilibrium = (
        _factor_set("EQU", context.ground.equilibrium, None, project, sheet) if stability.may_overturn(body) else None
    )
    in_service, ultimate = FactorSet("", project, selection=IN_SERVICE), FactorSet("", project)
    of_the_report = [in_service] if foundation.allowable_pressure else [ultimate] * bool(foundation.design_pressure)
    beyond = sets[0] if sets and sets[0].design is project else ultimate
    if context.keys_of("seismic"):
        sets = _with_the_earthquake(foundation, sets, sheet, context)
        of_the_report += [FactorSet("E", project, selection=SEISMIC)] * bool(foundation.allowable_pressure)
        sets, of_the_report = (
            [each for each in own if any(map(project.variation.examines, each.selection.situations))]
            for own in (sets, of_the_report)
        )

    stability.bearing(body, sets, of_the_report)
    if (
        (clause := context.ground.wants_design_resistance)
        and foundation.allowable_pressure
        and not foundation.has_strength
    ):
        sheet.not_checked("design_resistance", sheet.phrase("allowable_will_not_do", source=clause))
    contact = Contact(body, context)
    contact.peak_pressure(sets, of_the_report)
    stability.sliding(body, sets)
    stability.overturning(body, equilibrium)
    sheet.say("springs")
    contact.settlements(in_service)
    _beyond_the_model(body, beyond, context)


def _with_the_earthquake(
    foundation: Foundation, sets: list[FactorSet], sheet: Sheet, context: Context
) -> list[FactorSet]:
    """Its combinations leave the other sets for one of their own, in which the soil has inertia."""
    sheet.say("in_an_earthquake")
    if not foundation.approach:
        return sets
    own = _factor_set("E", None, approaches.IN_AN_EARTHQUAKE[foundation.approach], context.need(design.CHAPTER), sheet)
    k_h = own.design.as_varied(context.need_named("seismic").ground, EARTHQUAKE)
    on_the_ground = {**own.on_the_ground, "k_h": k_h}
    static = (replace(each, selection=Selection(("persistent", "accidental"))) for each in sets)
    return [*static, replace(own, on_the_ground=on_the_ground, selection=SEISMIC)]


def _factor_set(
    name: str,
    on_actions: approaches.Factors | None,
    on_ground: approaches.Factors | None,
    project: Design,
    sheet: Sheet,
) -> FactorSet:
    listed = []
    for factors in (on_actions, on_ground):
        with sheet.qualified(name), sheet.passage("trail"):
            own = factors.values.items() if factors else ()
            meaning = sheet.phrase("factor", set=name)
            listed.append(
                {key: sheet.tabulated(key, each, "", factors.source, meaning=meaning) for key, each in own if factors}
            )
    actions, ground = listed
    shown = [each for key, each in (actions | ground).items() if key not in ("xi", "gamma_Q_all")]
    source = shown[-1].source
    assert source is not None
    sheet.say("factors", set=name, values=in_a_row([equals(each) for each in shown]), source=source)
    return FactorSet(name, project.with_factors(actions) if actions else project, ground)


def _beyond_the_model(body: RigidBody, ultimate: FactorSet, context: Context) -> None:
    sheet, base, states = body.sheet, body.base, body.states(ultimate)
    V, M, model = states.forces["V_d"].magnitude, states.forces["M_d"].magnitude, base.whole.model
    holding = V
    if not model.is_raised:  # what lies on a floor does not hold the wall down
        holding = 0 * V + sum(e["V"] for e in body.resultants if not e.is_typed and e.case.action.kind == "permanent")
        M = states.summed([each["M"] * each.is_typed for each in body.resultants])
    elif model.on_the_bed:  # the model itself lifts under the site's actions
        M = states.summed([each["M"] * (not each.case.action.is_from_the_site) for each in body.resultants])
    if ((base.footprint.lifting_eccentricity * float(body.known["R_f"]) * holding < M) & (M > 0)).any():
        sheet.not_checked("rocking", sheet.phrase("rocks"))
    with sheet.passage("trail"):
        known = {**body.known, "k_s": base.softest}
        known["I_f"] = sheet.step(base.footprint.inertia, known)
        height = sheet.solved("z_g", base.depth + model.height / 2, "m", GEOMETRY, [base.whole.known["H"]])
        greatest = sheet.solved("V_d_max", V.max(), "kN", STATICS, states.forces["V_d"].operands)
        known |= {each.symbol: sheet.add_data(each) for each in (height, greatest)}
        weight = sheet.step(spread.ON_ALL_PADS, known) if "n_c" in known else greatest
        tilting = sheet.step(spread.TILTING, known, V_d=weight)
    if float(tilting) > spread.NEGLIGIBLE_TILTING:
        sheet.not_checked("tilting", sheet.phrase("tilts", share=equals(tilting)))
    is_shaken = any(each.case.action.kind == "seismic" for each in body.resultants)
    if "q" in body.known and is_shaken and not context.keys_of("seismic"):
        sheet.not_checked("earthquake", sheet.phrase("soil_inertia"))
    if float(context.structure().roof.get("k_r", 1)) < 1 or getattr(context.keys_of("flotation"), "ballast", None):
        sheet.not_checked("other_weight", sheet.phrase("not_on_the_shell"))


CHAPTER = Chapter("foundation", "foundation", Foundation, write, limit_state="ULS")
