"""What is checked: the states of a lone section, or of one vertical strip of a wall."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.analysis.state_report import work_state
from calcdoc.analysis.states import States
from calcdoc.model.reinforcement import Face, Layers
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Solved, Value
from calcdoc.standards.en1992_1_1_2004 import cracking

OPPOSITE: dict[Face, Face] = {"inner": "outer", "outer": "inner"}


def quantity(symbol: str, magnitude: ArrayLike, unit_text: str, operands: Sequence[Value] = ()) -> Value:
    """Numbers of any shape as the operand of a formula. They are not recorded."""
    origin = Solved(STATICS, {str(position): each for position, each in enumerate(operands)})
    meaning = phrase(f"crack.symbols.{symbol}")
    return Value(symbol, np.asarray(magnitude, dtype=float), unit(unit_text), origin, meaning=meaning)


@dataclass(frozen=True, eq=False)
class Loading:
    """N and M by state and point, from combinations or else as typed."""

    N: Value
    M: Value
    describe: Callable[[int, int], Text]
    states: States | None = None

    @classmethod
    def typed(cls, axial: Value, moment: Value) -> Self:
        return cls(axial, moment, lambda state, point: phrase("crack.typed_forces"))

    @classmethod
    def combined(cls, states: States, describe: Callable[[int, int], Text], origins: Sequence[Value] = ()) -> Self:
        return cls(
            quantity("N", states.N, "kN/m", origins), quantity("M", states.M, "kNm/m", origins), describe, states
        )

    def with_both_signs(self) -> Self:
        """Followed by the same states with their moments reversed."""
        axial, moment, count = self.N.magnitude, self.M.magnitude, len(self.N.magnitude)

        def describe(state: int, point: int) -> Text:
            case = self.describe(state % count, point)
            return case if state < count else phrase("crack.reversed", case=case)

        return replace(
            self,
            N=replace(self.N, magnitude=np.vstack([axial, axial])),
            M=replace(self.M, magnitude=np.vstack([moment, -moment])),
            describe=describe,
        )

    @property
    def shape(self) -> tuple[int, ...]:
        return np.atleast_2d(self.N.magnitude).shape

    def spread(self, numbers: ArrayLike) -> Array:
        return np.broadcast_to(np.asarray(numbers, dtype=float), self.shape)

    @property
    def forces(self) -> dict[str, Value]:
        return {"N": self.N, "M": self.M}

    def forces_at(self, state: int, point: int) -> dict[str, Value]:
        if self.states is None:
            return self.forces
        return {
            name: replace(each, magnitude=np.asarray(each.magnitude[state, point]))
            for name, each in self.forces.items()
        }

    def work(self, sheet: Sheet, state: int, point: int, qualifier: str) -> dict[str, Value]:
        """Prints how the combination gives these forces."""
        if self.states is None:
            return self.forces
        count = len(self.states)
        forces = work_state(sheet, self.states, state % count, point, forces="NM", suffix="qp", qualifier=qualifier)
        if state >= count:
            forces["M"] = sheet.step(cracking.REVERSED_MOMENT, forces, qualifier=qualifier, symbol="M_rev")
        return forces


@dataclass(frozen=True, eq=False)
class Stretch:
    layers: Layers
    lasting: Loading  # quasi-permanent: it sets the widths
    rare: Loading  # characteristic too: it decides whether the section ever cracks
    place: Callable[[int], Text]  # empty for a section with one point

    def bars_at(self, face: Face) -> dict[str, Value]:
        """By their names in the formulas, as seen from this face."""
        near, far = self.layers[face], self.layers[OPPOSITE[face]]
        return {
            "A_s": near.area,
            "a": near.axis_distance,
            "phi": near.diameter,
            "s": near.spacing,
            "c": near.cover,
            "A_s2": far.area,
            "a_2": far.axis_distance,
        }


@dataclass(frozen=True)
class Spot:
    """One face, in one state, at one point of one of several stretches."""

    stretch: int
    face: Face
    state: int
    point: int

    @classmethod
    def of_greatest(cls, measures: Sequence[Mapping[Face, Array]]) -> Self:
        """Among equals the first is taken, so that rounding noise decides nothing."""
        greatest = max(each.max() for by_face in measures for each in by_face.values())
        for number, by_face in enumerate(measures):
            for face, measure in by_face.items():
                if (ties := measure >= greatest - 1e-9 * abs(greatest)).any():
                    state, point = np.unravel_index(np.argmax(ties), measure.shape)
                    return cls(number, face, int(state), int(point))
        raise AssertionError("a measure is not a number")

    def within(self, by_face: Mapping[Face, Array]) -> float:
        return float(by_face[self.face][self.state, self.point])
