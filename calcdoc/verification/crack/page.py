"""The part of the sheet for one direction of bars."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS, Source
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.verification.crack.stretch import quantity


@dataclass(frozen=True)
class Page:
    """Qualifies ids and titles by the direction, which is empty for a lone section. Symbols stay short."""

    sheet: Sheet
    direction: str = ""
    depth: Value | None = None  # of a wall

    def name(self, *parts: str) -> str:
        return ".".join(filter(None, (parts[0], self.direction, *parts[1:])))

    def words(self, key: str) -> str:
        return f"{key}_{self.direction}" if self.direction else key

    def step(self, formula: Formula, known: Mapping[str, Value], name: str = "", text: Text = "") -> Value:
        name = name or formula.name
        return self.sheet.step(formula, known, name=name, symbol=name, qualifier=self.direction, text=text)

    def solved(self, name: str, number: float, unit: str, operands: Mapping[str, Value]) -> Value:
        return self.sheet.solved(name, number, unit, STATICS, operands.values(), qualifier=self.direction, symbol=name)

    def check(
        self,
        name: str,
        demand: Value,
        relation: Literal["<=", ">="],
        limit: Value,
        source: Source,
        governing: Text,
        profiles: Mapping[str, Iterable[Array]] | None = None,
    ) -> None:
        """`profiles` are those of a Check, as each strip's utilisations by state and point. Only a wall reads them."""
        depth = self.depth
        over_depth = {face: _envelope(strips, depth) for face, strips in (profiles or {}).items() if depth}
        self.sheet.check(
            self.name(name),
            demand,
            relation,
            limit,
            source,
            title=self._title(name),
            governing=governing,
            profiles=over_depth,
        )

    def not_checked(self, name: str, reason: str) -> None:
        self.sheet.not_checked(self.name(name), self.sheet.phrase(f"reasons.{reason}"), title=self._title(name))

    def nothing_checked(self, reason: str) -> None:
        for name in ("width", "minimum_steel"):
            self.not_checked(name, reason)

    def at_face(self, face: str, case: Text) -> Text:
        return self.sheet.phrase(f"at_face.{face}", case=case)

    def _title(self, name: str) -> Text:
        return self.sheet.phrase(f"checks.{self.words(name)}")


def _envelope(strips: Iterable[Array], depth: Value) -> Value:
    greatest = np.max([np.atleast_2d(each).max(axis=0) for each in strips], axis=0)
    return replace(quantity("u", greatest, ""), axis=depth.axis)
