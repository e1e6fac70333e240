"""The fill patterns of a block that can govern at each point.

Forces add. So the pattern that takes them furthest in a direction fills just the cells that move them that way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.load_cases import LoadCase
from calcdoc.analysis.force_field import FORCE_UNITS, CaseForces, Indices
from calcdoc.sheet.text import Text, Trail, joined, phrase
from calcdoc.sheet.units import Array

_BOTH = 1, -1
_MOST_SPELT_OUT = 9  # cells. The standard report only counts those that are full in a larger block
_NOISE = 1e-7
ANY_CELLS, _ANY_ONE = phrase("box.any_cells"), phrase("explosion.any_cell")


def is_in_one_cell(case: LoadCase) -> bool:
    """At a time."""
    return case.action.kind == "explosion"


def extremes(count: int) -> Array:
    """Of each of so many forces."""
    return np.vstack([np.eye(count), -np.eye(count)])


def of_a_section(thickness: float) -> Array:
    """Over N, M and V: their extremes, the pull in the bars and the push in the concrete of each face, and shear."""
    bent = [(N, sign / (lever * thickness), 0) for sign in _BOTH for N, lever in ((1, 0.37), (-1, 0.2))]
    return np.array([*extremes(3), *bent, *((0.12, 0, sign) for sign in _BOTH)])


def in_its_plane(thickness: float) -> Array:
    """Over N, M, V, N_xy and M_xy: the struts, and the friction of a joint."""
    struts = [(-1, 0, 0, shear, twist * 2 / thickness) for shear, twist in product(_BOTH, repeat=2)]
    joints = [(0.6, 0, across, along, 0) for across, along in product((1, 0, -1), repeat=2)]
    return np.array([*struts, *joints, *extremes(5)[[3, 8]]])


def of_a_column(sides: tuple[float, float]) -> Array:
    """Over its six forces: N, and the moments all round with the greatest push, with none, and with the least."""
    angles, (wide, deep) = np.arange(8) * np.pi / 4, sides
    bent = [(N, np.cos(a) / (0.3 * deep), 0, np.sin(a) / (0.3 * wide), 0, 0) for N, a in product((-1, 0, 1), angles)]
    return np.array([*extremes(6)[[0, 2, 4, 6, 8, 10]], *bent])


@dataclass(frozen=True, eq=False)
class Patterns:
    """`cases` are the alternatives of one action, whose contents any cell may hold. `columns` lie along the length."""

    cases: Sequence[LoadCase]
    columns: int

    def furthest(self, by_cell: Array, directions: Array) -> Iterator[CaseForces]:
        """`by_cell` is by case, cell, force and point. Gives the forces of a pattern for each direction."""
        by_point = np.ascontiguousarray(by_cell.transpose(0, 3, 1, 2))
        gains = (by_point.reshape(-1, by_point.shape[-1]) @ directions.T).reshape(*by_point.shape[:-1], -1)
        is_full = gains > _NOISE
        if is_in_one_cell(self._case):
            is_full = np.arange(gains.shape[2])[:, np.newaxis] == gains.round(6).argmax(axis=2, keepdims=True)
        forces = by_point.swapaxes(2, 3) @ is_full.astype(float)
        chosen = (forces * directions.T).sum(axis=2).round(6).argmax(axis=0)
        forces = np.take_along_axis(forces, chosen[np.newaxis, :, np.newaxis], axis=0)[0].round(6)
        every = partial(self._every, by_point) if by_point.shape[-1] == len(FORCE_UNITS) else None
        for number, own in enumerate(np.ascontiguousarray(forces.T)):
            place = partial(self._chosen, is_full[..., number], chosen[:, number])
            yield CaseForces(self._case, own, place=place, every=every)

    @property
    def _case(self) -> LoadCase:
        return replace(self.cases[0], variant=_ANY_ONE if is_in_one_cell(self.cases[0]) else ANY_CELLS)

    def _every(self, by_point: Array, points: Indices) -> CaseForces:
        """The corners of the polygons of N with M and with V. Round each, one cell after another fills or empties."""
        own, patterns = by_point[:, points].swapaxes(0, 1), []
        for other in (1, 2):
            angles = np.arctan2(own[..., other], own[..., 0])
            turns = np.sort(np.concatenate([angles + np.pi / 2, angles - np.pi / 2], axis=-1) % (2 * np.pi))
            between = turns + np.diff(turns, append=turns[..., :1] + 2 * np.pi) / 2
            patterns.append(np.cos(between[..., np.newaxis] - angles[..., np.newaxis, :]) > 0)
        is_full = np.concatenate(patterns, axis=2)
        forces = (is_full.astype(float) @ own).reshape(-1, own.shape[-1]).T.round(6)

        def place(number: int) -> Text:
            point, case, pattern = np.unravel_index(number, is_full.shape[:3])
            return self._name(int(case), is_full[point, case, pattern])

        return CaseForces(self._case, forces, place=place)

    def _chosen(self, is_full: NDArray[np.bool_], chosen: Indices, point: int) -> Text:
        return self._name(int(chosen[point]), is_full[chosen[point], point])

    def _name(self, case: int, is_full: NDArray[np.bool_]) -> Text:
        rows = is_full.reshape(-1, self.columns).astype(int)
        digits = "/".join("".join(map(str, row)) for row in rows)
        pattern: Text = phrase("box.pattern", cells=digits)
        if rows.size > _MOST_SPELT_OUT:
            pattern = phrase("box.full_of", full=int(rows.sum()), cells=rows.size), Trail(f" ({digits})")
        return joined([*filter(None, [self.cases[case].variant]), pattern])
