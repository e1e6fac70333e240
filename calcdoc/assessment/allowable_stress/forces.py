"""The forces in a one-metre slice of the walls, under each fill pattern."""

from dataclasses import dataclass

import numpy as np

from calcdoc.mechanics import cracked_section
from calcdoc.model.vessel import Geometry
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.case_study import allowable_stress as rules


@dataclass(frozen=True)
class Forces:
    """`chessboard` holds the tension of each wall that differs: by the side it runs along, or "" for all alike.

    A circular cell has its hoop tension in `tension`, and neither moment nor chessboard.
    """

    pressure: Value
    moment: Value | None
    chessboard: dict[str, Value]
    tension: Value
    zero_moment: Value | None = None

    @property
    def values(self) -> list[Value]:
        return [each for each in (self.moment, *self.chessboard.values(), self.tension) if each]

    def worst_stresses(self, strip: cracked_section.Strip, index: int | slice = slice(None)) -> tuple[Array, Array]:
        """In the concrete and the steel, in SI units, over all walls and patterns."""
        cases = [cracked_section.solve(strip, self.tension.si[index], 0.0)]
        if self.moment:
            cases += [
                cracked_section.solve(strip, n.si[index], self.moment.si[index]) for n in self.chessboard.values()
            ]
        return np.max([each.concrete for each in cases], axis=0), np.max([each.steel for each in cases], axis=0)


def wall_forces(geometry: Geometry, pressure: Value, sheet: Sheet) -> Forces:
    sheet.heading("forces")
    if geometry.shape == "circle":
        sheet.say("hoop")
        hoop = sheet.step(rules.HOOP_TENSION, geometry.plan, p_o=pressure, meaning=sheet.phrase("hoop_tension"))
        return Forces(pressure, None, {}, hoop)

    sheet.say("chessboard")
    longer = max(geometry.plan.values(), key=float)
    if geometry.shape == "square":
        moment = sheet.step(rules.JOINT_MOMENT, a=longer, p_o=pressure)
        sheet.step(rules.SPAN_MOMENT, a=longer, p_o=pressure)
        chessboard = {"": sheet.step(rules.CHESSBOARD_TENSION, a=longer, p_o=pressure)}
    else:
        moment = sheet.step(rules.OBLONG_JOINT_MOMENT, geometry.plan, p_o=pressure)
        sheet.step(rules.OBLONG_SPAN_MOMENT, a=longer, p_o=pressure, M_1=moment)
        sheet.say("two_walls")
        chessboard = {
            wall: sheet.step(rules.CHESSBOARD_TENSION, qualifier=wall, a=geometry.plan[other], p_o=pressure)
            for wall, other in (("a", "b"), ("b", "a"))
        }
        sheet.keep(
            "N_1", sheet.evaluate(rules.GREATER_FORCE, first=chessboard["a"], second=chessboard["b"]).as_symbol("N_1")
        )

    sheet.say("row")
    zero_moment = sheet.show(
        sheet.keep("M_2", sheet.evaluate(rules.ROW_MOMENT).spread_like(pressure)), index=pressure.peak
    )
    row = sheet.step(rules.ROW_TENSION, a=longer, p_o=pressure)
    first_tension = next(iter(chessboard.values()))
    sheet.say("external", moment=sheet.reference_to(moment), tension=sheet.reference_to(first_tension))
    return Forces(pressure, moment, chessboard, row, zero_moment)
