"""The stresses in the walls, through the coefficients that the manuals tabulate."""

from collections.abc import Callable
from dataclasses import dataclass

from calcdoc.assessment.allowable_stress.coefficient_table import coefficient_table
from calcdoc.assessment.allowable_stress.forces import Forces
from calcdoc.assessment.allowable_stress.inputs import Section
from calcdoc.mechanics import cracked_section
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text, equals
from calcdoc.sheet.values import Value
from calcdoc.standards.case_study import allowable_stress as rules

# A stress over depth, with the load case that gives it at each index.
Governing = tuple[Value, Text | Callable[[int], Text]]


@dataclass(frozen=True)
class _WallStresses:
    concrete: Value
    steel: Value
    coefficients: tuple[Value, ...] = ()


def wall_stresses(section: Section, mu: Value, forces: Forces, sheet: Sheet) -> dict[str, Governing]:
    """The governing stress in the concrete and in the steel."""
    known = section.values | {"mu": mu}
    if forces.moment is None or forces.zero_moment is None:
        sheet.heading("stresses")
        meaning = sheet.phrase("hoop_stress")
        hoop = sheet.step(rules.STEEL_STRESS_IN_PURE_TENSION, known, suffix="1", N=forces.tension, meaning=meaning)
        sheet.table("hoop", forces.pressure, forces.tension, hoop, governing=hoop)
        return {"steel": (hoop, sheet.phrase("cases.hoop"))}

    sheet.heading("section")
    with sheet.worked_together(forces.pressure.peak):
        known["A_s"] = sheet.step(rules.STEEL_PER_FACE, known)
        known["delta_a"] = sheet.step(rules.RELATIVE_AXIS_DISTANCE, known)
        known["beta_0"] = sheet.step(rules.FULL_TENSION_LIMIT, known)
        walls = [
            _under_chessboard(section, known | {"M": forces.moment, "N": tension}, wall, sheet)
            for wall, tension in forces.chessboard.items()
        ]
    concrete, steel = walls[0].concrete, walls[0].steel
    if len(walls) > 1:
        concrete = sheet.step(
            rules.GREATER_STRESS, name="sigma_c1", symbol="sigma_c_1", first=concrete, second=walls[1].concrete
        )
        steel = sheet.step(
            rules.GREATER_STRESS, name="sigma_s1", symbol="sigma_s_1", first=steel, second=walls[1].steel
        )
    rows = [forces.pressure, forces.moment, *forces.chessboard.values()]
    rows += [*(each for wall in walls for each in wall.coefficients), concrete, steel]
    sheet.table("chessboard", *rows, governing=steel)

    sheet.heading("row_stresses")
    sheet.say("row_lead")
    in_row = sheet.step(rules.STEEL_STRESS_IN_PURE_TENSION, known, suffix="2", N=forces.tension)
    sheet.table("row", forces.pressure, forces.zero_moment, forces.tension, in_row, governing=in_row)
    worst = sheet.step(rules.GREATER_STRESS, name="sigma_s", first=steel, second=in_row)

    def steel_case(index: int) -> Text:
        return sheet.phrase("cases.row" if in_row.magnitude[index] > steel.magnitude[index] else "cases.chessboard")

    return {"concrete": (concrete, sheet.phrase("cases.chessboard")), "steel": (worst, steel_case)}


def _under_chessboard(section: Section, known: dict[str, Value], wall: str, sheet: Sheet) -> _WallStresses:
    if wall:
        sheet.say("along_side", side=wall)
    peak = known["M"].peak
    known["e"] = sheet.step(rules.ECCENTRICITY, qualifier=wall, M=known["M"].at(peak), N=known["N"].at(peak))
    known["beta"] = sheet.step(rules.RELATIVE_ECCENTRICITY, known, qualifier=wall)
    if sheet.holds("beta <= beta_0 * (1 + 1e-6)", known):  # the margin keeps a vanishing neutral axis out of a divisor
        sheet.say("full_tension", beta=equals(known["beta"]), limit=equals(known["beta_0"]))
        nothing = sheet.evaluate(rules.NO_CONCRETE_STRESS).spread_like(known["N"])
        return _WallStresses(
            sheet.show(sheet.keep(f"sigma_c1.{wall}".rstrip("."), nothing.as_symbol(f"sigma_c_1_{wall}"))),
            sheet.step(rules.STEEL_STRESS_IN_FULL_TENSION, known, suffix="1", qualifier=wall),
        )

    sheet.say("partly_compressed", beta=equals(known["beta"]), limit=equals(known["beta_0"]))
    # The neutral axis depends on the eccentricity alone, so a unit force finds it, even where the pressure is nil.
    depth = cracked_section.solve(section.strip(known["mu"].si), 1.0, known["e"].si).compression_depth
    operands = [known[name] for name in ("beta", "mu", "m", "delta_a")]
    alpha = sheet.solved(
        "alpha", depth / section.thickness.si, "", STATICS, operands, qualifier=wall, axis=known["mu"].axis, decimals=4
    )
    known["alpha"] = sheet.show(alpha, sheet.phrase("neutral_axis"))
    for formula in (rules.TENSION_STEEL_RATIO, rules.COMPRESSION_STEEL_RATIO, rules.RELATIVE_FORCE):
        known[formula.name] = sheet.step(formula, known, qualifier=wall)
    resisted = sheet.step(rules.RESISTED_ECCENTRICITY, known, qualifier=wall, text=sheet.phrase("equilibrium"))
    sheet.confirm_equal(resisted, known["beta"])
    known["eta_1"] = sheet.step(rules.CONCRETE_COEFFICIENT, known, qualifier=wall)
    if sheet.is_printed:
        coefficient_table({name: value.at(peak) for name, value in known.items()}, sheet)

    if not wall:
        sheet.heading("chessboard_stresses")
    known["sigma_c"] = sheet.step(rules.CONCRETE_STRESS, known, suffix="1", qualifier=wall)
    steel = sheet.step(rules.STEEL_STRESS, known, suffix="1", qualifier=wall)
    return _WallStresses(known["sigma_c"], steel, (known["eta_1"], known["eta_2"]))
