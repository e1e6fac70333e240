"""The points that can govern their stations, from a bound on each gauge at each point."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.force_field import ForceField
from calcdoc.sheet.units import Array
from calcdoc.verification.block import HUGE

NEAR_THE_TOP = 0.75  # of the greatest rank, from which one that jumps is followed between two points
_NOISE = 1e-7

Mask = NDArray[np.bool_]


class Shortlist:
    """`bounds` are by field, and then by gauge and point. `jumps` is by gauge."""

    def __init__(self, fields: Sequence[ForceField], bounds: Sequence[Array], jumps: Sequence[bool]) -> None:
        self._bounds, self._jumps = np.nan_to_num(np.hstack(bounds), nan=HUGE, posinf=HUGE), np.array(jumps)
        self._stations = np.concatenate([each.points.station for each in fields])
        self._on_a_grid = np.concatenate([np.full(len(each.points), each.points.is_grid) for each in fields])
        self._ends = np.cumsum([len(each.points) for each in fields])[:-1]
        self._is_first = np.zeros(len(self._stations), dtype=bool)
        for bound, top in zip(self._bounds, self._by_station(self._bounds), strict=True):
            ties = np.flatnonzero(bound >= top - _NOISE * np.abs(top))
            self._is_first[ties[np.unique(self._stations[ties], return_index=True)[1]]] = True

    @property
    def first(self) -> list[Mask]:
        """By field, the point of each station that has the greatest bound."""
        return np.split(self._is_first, self._ends)

    def others(self, ranks: Sequence[Array]) -> list[Mask]:
        """Given the ranks of the first, those that may still rank higher."""
        found = np.nan_to_num(np.hstack(ranks), nan=-HUGE, posinf=HUGE, neginf=-HUGE)
        best = self._by_station(found)
        may_govern = (self._bounds - best > _NOISE * np.abs(best)).any(axis=0)
        tops = found[self._jumps].max(axis=1, keepdims=True)
        is_high = (self._bounds[self._jumps] > NEAR_THE_TOP * tops).any(axis=0) & self._on_a_grid
        may_govern |= is_high | np.roll(is_high, 1) | np.roll(is_high, -1)
        return np.split(may_govern & ~self._is_first, self._ends)

    def _by_station(self, numbers: Array) -> Array:
        """For each gauge and point, the greatest at its station."""
        greatest = np.full((len(numbers), self._stations.max() + 1), -np.inf)
        for own, each in zip(greatest, numbers, strict=True):
            np.maximum.at(own, self._stations, each)
        return greatest[:, self._stations]
