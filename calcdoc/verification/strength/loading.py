"""What acts: states of N, M and V at the points of one strip."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.state_report import work_state
from calcdoc.analysis.states import FORCE_UNITS, States
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Solved, Value

# In kN/m and kNm/m. A solver's noise must neither choose the face in tension nor count against a resistance of nil.
_NEGLIGIBLE = 1e-6


class Forces(NamedTuple):
    """In kN/m and kNm/m."""

    N: Array
    M: Array
    V: Array

    def as_value(self, name: str) -> Value:
        """For evaluating a formula over many states; it is never printed."""
        return Value(name, getattr(self, name), unit(FORCE_UNITS[name]), Solved(STATICS, {}))


@dataclass(frozen=True, eq=False)
class Loading:
    """`forces` run over (state, point). `work` prints the named forces of one of those, under a qualifier."""

    forces: Forces
    is_accidental: NDArray[np.bool_]  # by state
    describe: Callable[[int, int], Text]
    work: Callable[[Sheet, int, int, str, str], dict[str, Value]]
    is_reversed: bool = False  # M is taken with the opposite sign

    def at(self, states: int | NDArray[np.intp], points: int | NDArray[np.intp]) -> Forces:
        picked = (each[states, points] for each in self.forces)
        axial, moment, shear = (np.where(np.abs(each) < _NEGLIGIBLE, 0.0, each) for each in picked)
        return Forces(axial, np.asarray(0.0 - moment) if self.is_reversed else moment, shear)

    @property
    def compresses(self) -> bool:
        return bool(self.forces.N.min() <= -_NEGLIGIBLE)

    def reversed(self) -> "Loading":
        return replace(self, is_reversed=True)


def loading_of(states: States, describe: Callable[[int, int], Text]) -> Loading:
    def work(sheet: Sheet, state: int, point: int, forces: str, qualifier: str) -> dict[str, Value]:
        return work_state(sheet, states, state, point, forces=forces, qualifier=qualifier)

    is_accidental = np.array([each == "accidental" for each in states.situations], dtype=bool)
    return Loading(Forces(states.N, states.M, states.V), is_accidental, describe, work)
