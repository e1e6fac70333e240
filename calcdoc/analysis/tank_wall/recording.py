"""Records a solver's forces on the sheet, and sets them out by action."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.actions.tank_loads import Load
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.drawings import Plot, over_depth
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Maths
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.actions import Action
from calcdoc.standards.theory.shell import THEORY

EQUILIBRIUM_TOLERANCE = 0.01
ByAction = Mapping[Action, Mapping[str, Value]]


@dataclass(frozen=True)
class Recorder:
    sheet: Sheet
    depth: Value
    constants: tuple[Value, ...]  # of the wall, on which every result rests

    def record(self, load: Load, forces: Mapping[str, Array | float], unit: str = "") -> dict[str, Value]:
        """A name that begins with M is a moment, and any other a force, per metre unless `unit` says otherwise."""
        return {
            name: self.sheet.solved(
                name,
                np.round(force, 9),  # or the noise in a force that is nil would set its digits
                unit or ("kNm/m" if name.startswith("M") else "kN/m"),
                THEORY,
                (*load.origins, *self.constants),
                axis=self.depth.axis if np.ndim(force) else None,
                qualifier=load.action.name,
                symbol=name,
                decimals=2,
            )
            for name, force in forces.items()
        }

    def tabulate_lists(self, lists: ByAction) -> None:
        """A force that is nil throughout has no row."""
        for action, forces in lists.items():
            caption = self.sheet.phrase("tables.forces", action=action.label)
            if rows := [each for each in forces.values() if each.magnitude.any()]:
                self.sheet.table(f"forces.{action.name}", *rows, governing=rows[0], caption=caption)
            else:
                self.sheet.say("no_forces", action=action.label)

    def tabulate(self, name: str, singles: ByAction) -> None:
        first = list(next(iter(singles.values())).values())
        self.sheet.add(
            Table(
                [[self.sheet.phrase("action"), *map(heading_of, first)]],
                [[action.label, *map(cell, forces.values())] for action, forces in singles.items()],
                self.sheet.phrase(f"tables.{name}"),
                self.sheet.reference(f"tables.{name}").label,
                quantities=first,
            )
        )

    def plot(self, name: str, lists: ByAction, symbols: Sequence[str]) -> None:
        self.sheet.figure(name, *(self._panel(lists, symbol) for symbol in symbols), height=72 + 4 * len(lists))

    def _panel(self, lists: ByAction, symbol: str) -> Plot:
        curves = [(forces[symbol], action.label) for action, forces in lists.items()]
        return replace(over_depth(self.depth, Maths(symbol), *curves), marks=())
