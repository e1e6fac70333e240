"""The unit of the search: the combinations at some points that have the same section."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcdoc.analysis.combinations import Bounds, Combination, Combined, Rows, Selection, combinations_of
from calcdoc.analysis.force_field import ForceField, Indices
from calcdoc.model.design import Design
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Solved, Value, by_position
from calcdoc.verification.sections import Known, Section

Shared = TypeVar("Shared")

# In kN/m and kNm/m. A solver's noise must neither choose the face in tension nor count against a resistance of nil.
NEGLIGIBLE = 1e-6
HUGE = 1e30  # ranks a demand against no resistance

# The table of `scaling` has this many directions, between which a demand is taken to stay within this margin.
_DIRECTIONS, _MARGIN = 1024, 1.02
_FIRST_ROUND = 1.1  # bounds within this factor of the greatest are solved at once, which seldom leaves a second round
SCREENED_FROM = 4 * _DIRECTIONS


def quantity(symbol: str, magnitude: ArrayLike, unit_text: str, operands: Sequence[Value] = ()) -> Value:
    """Numbers of any shape as the operand of a formula. They are not recorded."""
    origin = Solved(STATICS, by_position(operands))
    return Value(symbol, np.asarray(magnitude, dtype=float), unit(unit_text), origin)


@dataclass(frozen=True, eq=False)
class Block:
    """Each force of the field has a row for each combination and a column for each point.

    In a reversible field the rows are followed by the same ones with their moments reversed.
    """

    field: ForceField
    points: Indices
    section: Section
    combinations: Sequence[Rows]
    design: Design
    is_screened: bool = True

    @cached_property
    def forces(self) -> Array:
        parts = [each.forces for each in self._combined]
        forces = parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)
        for row in forces:  # one force at a time, which keeps it in the processor's cache
            np.putmask(row, np.abs(row) < NEGLIGIBLE, 0.0)
        return np.hstack([forces, forces * [[[1]], [[-1]], [[1]]] + 0.0]) if self.field.is_reversible else forces

    @property
    def N(self) -> Array:
        return np.asarray(self.forces[0])

    @property
    def M(self) -> Array:
        return np.asarray(self.forces[1])

    @property
    def V(self) -> Array:
        return np.asarray(self.forces[2])

    @property
    def unreversed(self) -> int:
        """The number of rows that are combinations as they come."""
        return sum(each.forces.shape[1] for each in self._combined)

    @property
    def is_a_bound(self) -> bool:
        """Its rows are the corners of the box round each point's forces. No rank within that may exceed them all."""
        return isinstance(self.combinations[0], Bounds)

    @cached_property
    def stations(self) -> Indices:
        return self.field.points.station[self.points]

    @cached_property
    def known(self) -> Known:
        """The section's values, those that vary taken at these points, and the forces."""
        known = {
            name: replace(each, magnitude=each.magnitude[self.stations], axis=None) if each.axis else each
            for name, each in self.section.known.items()
        }
        units = self.field.units
        return known | {name: quantity(name, each, units[name]) for name, each in zip(units, self.forces, strict=True)}

    @cached_property
    def bends_either_way(self) -> NDArray[np.bool_]:
        """By point, whether the sign of M cannot tell which face is in tension under the worst shear."""
        skips = any(each.rows < each.count for each in self.combinations)
        takes_both_signs = skips & (self.M.min(axis=0) < 0) & (self.M.max(axis=0) > 0)
        return np.asarray(self.field.shear_meets_either_face | takes_both_signs)

    def combination(self, row: int, column: int = 0) -> Combination:
        row %= self.unreversed
        for each in self._combined:
            if row < each.forces.shape[1]:
                break
            row -= each.forces.shape[1]
        return each.combination(row, column)

    def shared(self, make: Callable[["Block"], Shared]) -> Shared:
        """For what several gauges read."""
        if make not in self._shared:
            self._shared[make] = make(self)
        return cast(Shared, self._shared[make])

    def release(self) -> None:
        """What is shared points back to the block, so its arrays would otherwise wait for the garbage collector."""
        while self._shared:
            if isinstance(kept := self._shared.popitem()[1], Block):
                kept.release()

    def under(self, selection: Selection) -> "Block":
        """The same points under other combinations."""
        combinations = combinations_of(self.field, selection, self.design)
        if combinations == self.combinations:
            return self
        if selection not in self._shared:
            self._shared[selection] = replace(self, combinations=combinations)
        return cast(Block, self._shared[selection])

    def scaling(self, demand: Callable[[Section, Array, Array], Array]) -> Array:
        """A demand of N and M that grows in proportion to them both, and takes a solver.

        A table over their direction bounds it from above. Where that bound is below what another combination or point
        of the same station reaches, it cannot govern, and is read from the table without being solved.
        """
        if not self.is_a_bound and (not self.is_screened or self.N.size < SCREENED_FROM):
            return demand(self.section, self.N, self.M)
        sizes, directions = self.shared(_in_polar_form)
        bounds = sizes * self.section.once(demand, lambda: _bounds(demand, self.section))[directions]
        if self.is_a_bound:
            return np.asarray(bounds)
        found, is_left = np.zeros_like(bounds), bounds > 0
        least = self._by_station(bounds) / _FIRST_ROUND
        while (chosen := is_left & (bounds >= least)).any():
            found[chosen] = demand(self.section, self.N[chosen], self.M[chosen])
            is_left &= ~chosen
            least = self._by_station(found)
        np.divide(bounds, _MARGIN, out=found, where=is_left & np.isfinite(least))
        return found

    def _by_station(self, numbers: Array) -> Array:
        """For each point, the greatest at its station."""
        greatest = np.zeros(self.stations.max() + 1)
        np.maximum.at(greatest, self.stations, numbers.max(axis=0))
        return greatest[self.stations]

    @cached_property
    def _shared(self) -> dict[object, object]:
        return {}

    @cached_property
    def _combined(self) -> list[Combined]:
        return [each.at(self.points) for each in self.combinations]


def _lever(section: Section) -> float:
    return float(section.known["h"].si) / 3


def _in_polar_form(block: Block) -> tuple[Array, Indices]:
    """Round a diamond, which needs no trigonometry: from compression through tension and back."""
    sizes = np.abs(block.N) + np.abs(block.M) / _lever(block.section)
    turn = np.copysign(1 - block.N / np.maximum(sizes, 1e-300), block.M)
    return sizes, ((turn + 2) * (_DIRECTIONS / 4)).astype(np.intp)


def _bounds(demand: Callable[[Section, Array, Array], Array], section: Section) -> Array:
    turn = np.linspace(-2, 2, _DIRECTIONS + 1)
    axial = 1 - np.abs(turn)
    table = np.nan_to_num(
        demand(section, axial, np.copysign(1 - np.abs(axial), turn) * _lever(section)), nan=HUGE, posinf=HUGE
    )
    return np.asarray(_MARGIN * np.max([np.roll(table, shift) for shift in range(-2, 3)], axis=0))
