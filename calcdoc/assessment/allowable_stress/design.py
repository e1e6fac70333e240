"""The simulated design: the steel that the allowable stresses call for at each depth."""

import numpy as np
from numpy.typing import NDArray

from calcdoc.assessment.allowable_stress.forces import Forces
from calcdoc.assessment.allowable_stress.inputs import AllowableStress, Section
from calcdoc.mechanics.bisection import least_sufficient
from calcdoc.sheet.drawings import over_depth
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.case_study import allowable_stress as rules

_DIAMETERS_MM = range(6, 32, 2)
_SPACING_STEP_MM = 10


def simulated_design(
    inputs: AllowableStress, section: Section, forces: Forces, limits: dict[str, Value], depth: Value, sheet: Sheet
) -> Value:
    """The ratio of the steel that is provided, over depth."""
    sheet.heading("design")
    sheet.say("design_lead")
    known = section.values | {
        "s_min": sheet.given("s_min", inputs.min_spacing),
        "s_max": sheet.given("s_max", inputs.max_spacing),
    }
    most = sheet.given("mu_max", inputs.max_reinforcement_ratio)
    stated_bar = sheet.given("phi_b", inputs.bar_diameter) if inputs.bar_diameter else None

    with sheet.worked_together(forces.pressure.peak):
        required = sheet.show(_required_ratio(section, forces, limits, most, sheet))
        known["A_s"] = sheet.step(rules.STEEL_PER_FACE, known, suffix="_req", symbol="A_s_req", mu=required)
        known["phi_b"] = stated_bar or sheet.show(_smallest_bar(known, sheet), sheet.phrase("bar_choice"))
        known["A_b"] = sheet.step(rules.BAR_AREA, known)
        widest = sheet.step(rules.REQUIRED_SPACING, known)
        rounded_down = np.floor(widest.magnitude / _SPACING_STEP_MM + 1e-9) * _SPACING_STEP_MM
        spacing = np.maximum(rounded_down, float(known["s_min"]))
        known["s_b"] = sheet.solved(
            "s_b", spacing, "mm", DERIVED, [widest, known["s_min"]], axis=widest.axis, decimals=0
        )
        sheet.show(known["s_b"], sheet.phrase("spacing_choice", step=_SPACING_STEP_MM))
        provided = sheet.step(rules.PROVIDED_RATIO, known)
    if not sheet.holds("required < most", required=required, most=most):
        sheet.note("too_much_steel")
    if not sheet.holds("s_min <= widest", known, widest=widest):
        sheet.note("too_close")
    sheet.table(
        "design", forces.pressure, required, known["A_s"], known["phi_b"], known["s_b"], provided, governing=required
    )
    curves = (required, sheet.phrase("required")), (provided, sheet.phrase("provided"))
    sheet.figure("design", over_depth(depth, sheet.phrase("steel_ratio"), *curves), height=65)
    return provided


def _required_ratio(section: Section, forces: Forces, limits: dict[str, Value], most: Value, sheet: Sheet) -> Value:
    def suffices(ratio: Array) -> NDArray[np.bool_]:
        concrete, steel = forces.worst_stresses(section.strip(ratio))
        return (steel <= limits["steel"].si) & (concrete <= (limits["concrete"].si if "concrete" in limits else np.inf))

    pressure = forces.pressure
    ratio = least_sufficient(suffices, np.full_like(pressure.si, most.si)) * (pressure.si > 0)
    operands = [*forces.values, *section.values.values(), *limits.values(), most]
    return sheet.solved("mu_req", 100 * ratio, "%", rules.METHOD, operands, axis=pressure.axis)


def _smallest_bar(known: dict[str, Value], sheet: Sheet) -> Value:
    """The largest that still has cover, if none gives the steel at the closest spacing."""
    area = known["A_s"].magnitude.max() * float(known["s_min"].magnitude_in("m"))
    with_cover = [each for each in _DIAMETERS_MM if each / 2 < float(known["d_a"])] or [_DIAMETERS_MM[0]]
    diameter = next((each for each in with_cover if np.pi * each**2 / 4 >= area), with_cover[-1])
    return sheet.solved("phi_b", diameter, "mm", DERIVED, [known["A_s"], known["s_min"], known["d_a"]], decimals=0)
