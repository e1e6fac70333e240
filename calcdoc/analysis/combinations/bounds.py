"""The box that holds the forces of some combinations at each point. Finding it is far less work than trying them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calcdoc.analysis.combinations.combined import Combination, Combinations, Combined, widest
from calcdoc.analysis.force_field import Indices
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import Rule, Situation

_CORNERS = np.array(list(product((0, 1), repeat=3))).T  # by N, M and V: the least or the greatest


@dataclass(frozen=True, eq=False)
class Bounds:
    """Its eight corners stand in for the combinations, though they are none."""

    held: Sequence[Combinations]
    rules: Sequence[Rule] = ()
    count: int = _CORNERS.shape[1]
    rows: int = count

    @property
    def situation(self) -> Situation:
        return self.held[0].situation

    @cached_property
    def span(self) -> Array:
        return widest(each.span for each in self.held)

    def at(self, points: Indices) -> Combined:
        return Combined(self.span.take(points, axis=2)[_CORNERS, np.arange(3)[:, np.newaxis]], self._combination)

    def _combination(self, row: int, column: int) -> Combination:
        raise NotImplementedError("a bound is no combination")
