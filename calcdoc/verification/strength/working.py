"""The lines of one governing state, and what a criterion is."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.sheet.errors import InputError
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Source
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.construction import Cut, Known
from calcdoc.verification.strength.loading import Forces

_FORCE_DECIMALS = 2
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Working:
    """Gathers values by symbol in `known`. Their ids end in the direction, the face and the check."""

    sheet: Sheet
    direction: str  # empty for a lone section
    check: str
    cut: Cut
    known: dict[str, Value]

    def step(self, formula: Formula, also: Known | None = None, *, face: str = "", is_result: bool = False) -> Value:
        value = self.sheet.evaluate(formula, {**self.known, **(also or {})})
        return self.sheet.show(self.keep(value, face=face, is_result=is_result))

    def solved(
        self, name: str, number: ArrayLike, unit: str, source: Source, *, face: str = "", is_result: bool = False
    ) -> Value:
        symbol = f"{name}_{face}".rstrip("_")
        operands = [*self.known.values(), *self.cut.bars_by_symbol.values()]
        result_name, meaning = self._name(name, face, is_result), self._meaning(name, face)
        self.known[symbol] = self.sheet.solved(
            result_name, number, unit, source, operands, symbol=symbol, meaning=meaning
        )
        return self.known[symbol]

    def keep(self, value: Value, *, face: str = "", is_result: bool = False) -> Value:
        name, symbol = value.symbol, f"{value.symbol}_{face}".rstrip("_")
        kept = self.sheet.keep(self._name(name, face, is_result), value.as_symbol(symbol), self._meaning(name, face))
        self.known[symbol] = kept
        return kept

    def resultants(self, compressed_face: str) -> tuple[Value, Value]:
        """Of the stresses in `known`. Either may cancel to nothing, so their decimals are fixed."""
        formulas = rules.resultants(tuple(self.cut.bars), compressed_face)
        found = (self.sheet.evaluate(each, {**self.known, **self.cut.bars_by_symbol}) for each in formulas)
        axial, moment = (self.sheet.show(self.keep(replace(each, fixed_decimals=_FORCE_DECIMALS))) for each in found)
        return axial, moment

    def confirm_balance(self, resultants: tuple[Value, Value], axial: ArrayLike, moment: ArrayLike) -> None:
        """Stops the run unless the printed resultants are these forces, in kN/m and kNm/m."""
        thickness = float(self.known["h"].si)
        wanted = np.array([axial, np.divide(moment, thickness)])
        found = np.array([float(resultants[0]), float(resultants[1]) / thickness])
        if np.abs(found - wanted).max() > _TOLERANCE * max(np.abs(wanted).max(), 1):
            message = f"{resultants[0].id} and {resultants[1].id} do not balance, so the solution is not to be trusted"
            raise InputError.at(self.sheet.place, message)

    def _name(self, name: str, face: str, is_result: bool) -> str:
        """A section's main results carry no qualifier, as in `V_Rdc`; on a wall the lists over depth have those ids."""
        check = "" if is_result and not self.direction else self.check
        return ".".join(filter(None, (name, self.direction, face, check)))

    def _meaning(self, name: str, face: str) -> Text:
        return self.sheet.phrase(f"symbols.{name}_{face}".rstrip("_"))


class Worked(NamedTuple):
    demand: Value
    limit: Value
    face: Text


@dataclass(frozen=True)
class Criterion:
    """`measure` gives the demand and the limit of many states, in `unit`, and `work` prints those of one."""

    name: str
    forces: str  # those of N, M and V that it reads
    symbols: tuple[str, str]  # of the demand and of the limit
    unit: str
    source: Source
    needs: tuple[str, ...]  # the symbols of the material properties
    measure: Callable[[Cut, Forces], tuple[Array, Array | float]]
    work: Callable[[Working, Forces], Worked]
    needs_bars_throughout: bool = False
