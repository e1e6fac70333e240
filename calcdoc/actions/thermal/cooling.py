"""The pressure on a circular silo's wall as it cools and shrinks onto the solid."""

from dataclasses import dataclass

from calcdoc.actions.thermal.inputs import Cooling
from calcdoc.chapter import Context
from calcdoc.model.standard_values import given_or_tabulated
from calcdoc.model.vessel import Geometry
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.env1992_4_1998 import thermal as rules


@dataclass(frozen=True)
class CoolingPressure:
    depth: Value
    pressure: Value


def cooling_pressure(
    cooling: Cooling, expansion: Value, geometry: Geometry, sheet: Sheet, context: Context
) -> CoolingPressure:
    from calcdoc.actions import solids as en1991_4  # here, so that a tank does not wait for the silo's chapters to load

    if geometry.concrete is None:
        raise cooling.refusal("", 'this needs the stiffness of the wall; give the silo a concrete, such as "C30/37"')
    loads = context.need(en1991_4.CHAPTER)
    sheet.heading("cooling")
    sheet.say("cooling_lead")
    known = {"alpha_T": expansion, "E_cm": geometry.concrete.E_cm, "h": geometry.thickness}
    known["dT_c"] = sheet.given("dT_c", cooling.drop)
    for name, given, usual in (
        ("nu_r", cooling.poisson_ratio, rules.SOLID_POISSON_RATIO),
        ("C_T", cooling.multiplier, rules.MULTIPLIER_FOR_ESTIMATED_MODULUS),
    ):
        known[name] = given_or_tabulated(sheet, name, given, usual, "", rules.COOLING)
    known["r"] = sheet.step(rules.INNER_RADIUS, geometry.plan)
    with sheet.worked_together():
        E_r = sheet.step(rules.SOLID_MODULUS, known, rho_r=loads.unit_weight, sigma_z=loads.vertical_pressure)
        p_hT = sheet.step(rules.COOLING_PRESSURE, known, E_r=E_r)
    sheet.table("cooling", loads.vertical_pressure, E_r, p_hT, governing=p_hT)
    return CoolingPressure(loads.depth, p_hT)
