"""Combinations on a soil that takes no tension. Their forces do not add, so each is tried, with its own correction."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from calcdoc.actions.load_cases import LoadCase
from calcdoc.analysis.combinations.choices import Choices, Recipe
from calcdoc.analysis.combinations.combined import Combination, Combined, span_of
from calcdoc.analysis.combinations.listed import Enumerated
from calcdoc.analysis.force_field import CaseForces, FactoredLoads, ForceField, Indices
from calcdoc.sheet.text import phrase
from calcdoc.sheet.units import Array
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import WHOLE

LIFT_OFF = LoadCase(Action("", "permanent", phrase("states.lift_off")))


class WithLiftOff(Enumerated):
    def __init__(self, recipes: Sequence[Recipe], choices: Choices, field: ForceField) -> None:
        super().__init__(recipes, choices, field.cases, field.forces)
        self._field = field

    @cached_property
    def _rows_by_loads(self) -> dict[FactoredLoads, list[int]]:
        """Most fields of a structure have the same."""
        key = tuple(() if each.case.is_slight else tuple(each.loads) for each in self._field.cases)
        known = self._factors.loads
        if key not in known:
            known[key] = self._by_row()
        return known[key]

    def _by_row(self) -> dict[FactoredLoads, list[int]]:
        by_case: dict[object, Array] = {}
        for number, case in enumerate(self._field.cases):
            for factor, load in () if case.case.is_slight else case.loads:
                by_case.setdefault(load, np.zeros(len(self._field.cases)))[number] += factor
        factors = self.weights @ np.reshape(list(by_case.values()), (-1, len(self._field.cases))).T
        rows: dict[FactoredLoads, list[int]] = {}
        for number, row in enumerate(factors.round(12).tolist()):
            rows.setdefault(tuple(each for each in zip(row, by_case, strict=True) if each[0]), []).append(number)
        return rows

    @cached_property
    def _corrections(self) -> dict[int, Array]:
        assert self._field.lift_off is not None
        found = zip(map(self._field.lift_off, self._rows_by_loads), self._rows_by_loads.values(), strict=True)
        return {row: added for added, rows in found if added is not None for row in rows}

    @cached_property
    def span(self) -> Array:
        added = np.stack([0 * self._field.forces[:, 0], *self._corrections.values()], axis=1)
        return np.asarray(super().span + span_of(added))

    def at(self, points: Indices) -> Combined:
        linear = super().at(points)
        if self._corrections:
            added = np.stack([each[:, points] for each in self._corrections.values()], axis=1)
            linear.forces[:, list(self._corrections)] += added
        return linear

    def _combination(self, row: int) -> Combination:
        linear = super()._combination(row)
        if row not in self._corrections:
            return linear
        origins = list(dict.fromkeys(value for _, each in linear.terms for value in each.origins))
        correction = CaseForces(LIFT_OFF, self._corrections[row], origins, subscript="lift")
        return replace(linear, terms=[*linear.terms, (WHOLE, correction)])
