"""What the checks of a section get: its states at every point, and the report of their utilisations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.wall_forces import Effect
from calcdoc.analysis.states import FORCE_UNITS, States, alternatives_of, states_from, states_of
from calcdoc.model.design import Design
from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.csv_text import csv_lines
from calcdoc.sheet.expression import Number
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import OWN
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array
from calcdoc.standards.combination_rules import WHOLE
from calcdoc.standards.editions import Combination, Rule, Situation

_WORST_POINTS = 5


@dataclass(frozen=True)
class SectionStates:
    effects: Sequence[Effect]
    design: Design
    points: Sequence[str] = ("",)
    ready_made: Mapping[str, Situation] = field(default_factory=dict)  # when the effects are whole combinations
    has_shear: bool = True  # V is given, if only as zero

    def states(self, *situations: Situation) -> States:
        if not self.ready_made:
            return states_of(self.effects, self.design, *situations)
        alternatives = alternatives_of(each for each in self.effects if self.ready_made[each.action.name] in situations)
        combinations = [
            Combination(Rule(self.ready_made[each.name], OWN, {each: (WHOLE,)}, is_ready_made=True), {each: WHOLE})
            for each in alternatives
        ]
        return states_from(combinations, alternatives, self.design)

    def place(self, states: States, state: int, point: int) -> Text:
        name, label = self.points[point], states.label(state)
        return phrase("combinations.at_point", point=name, combination=label) if name else label

    def report_rows(self, sheet: Sheet, states: States, utilisations: Mapping[str, Array]) -> None:
        """Summarises a table's points, and writes them all to one file for each check."""
        if not (self.points[0] and utilisations):
            return
        greatest, points = {}, np.arange(len(self.points))
        for check, used in utilisations.items():
            greatest[check] = used.max(axis=0)
            at = tuple(np.indices(used.shape).reshape(2, -1)) if self.ready_made else (used.argmax(axis=0), points)
            numbers = np.array([*(getattr(states, force)[at] for force in FORCE_UNITS), used[at]])
            sheet.files[f"{check}.csv"] = partial(_csv, self.points, _plain_labels(states), at, numbers)
        sheet.add(self._summary(greatest, sheet))

    def _summary(self, greatest: Mapping[str, Array], sheet: Sheet) -> Table:
        worst = np.argsort(-np.max(list(greatest.values()), axis=0), kind="stable")[:_WORST_POINTS]
        rows: list[list[Text]] = [[self.points[n], *(_shown(used[n]) for used in greatest.values())] for n in worst]
        rows.append([phrase("combinations.failing"), *(int((used > 1).sum()) for used in greatest.values())])
        return Table(
            [
                [
                    phrase("combinations.columns.point"),
                    *(sheet.checks[f"{sheet.id}.{check}"].title for check in greatest),
                ]
            ],
            rows,
            phrase("combinations.tables.points", count=len(self.points)),
            sheet.reference(f"tables.points.{next(iter(greatest))}").label,
            phrase("combinations.files", files=", ".join(f"{sheet.id}.{check}.csv" for check in greatest)),
        )


def _shown(utilisation: float) -> Number:
    """A failure never reads as 1.000."""
    return Number(digits.rounded(max(utilisation, 1.001) if utilisation > 1 else utilisation, 3))


def _plain_labels(states: States) -> list[str]:
    def term(number: float, effect: Effect) -> str:
        variant = f" ({effect.variant})" if effect.variant else ""
        return f"{number:g} {effect.action.name}{variant}"

    return [
        " + ".join(term(factor.value(states.design.numbers), effect) for factor, effect in state.terms)
        for state in states.each
    ]


def _csv(points: Sequence[str], labels: Sequence[str], at: Sequence[NDArray[np.intp]], numbers: Array) -> str:
    header = ["point", "combination", *(f"{name} [{unit}]" for name, unit in FORCE_UNITS.items()), "utilisation"]
    rows = zip(at[0].tolist(), at[1].tolist(), numbers.T.tolist(), strict=True)
    return csv_lines(chain([header], ([points[point], labels[state], *row] for state, point, row in rows)))
