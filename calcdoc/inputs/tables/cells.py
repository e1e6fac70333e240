"""The cells of one column, as text or as quantities."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from calcdoc.inputs.numbers import DecimalMark, NumberError, split_number
from calcdoc.inputs.tables.columns import QuantityColumn, TextColumn
from calcdoc.inputs.tables.decimal_mark import EITHER_WAY, mark_in
from calcdoc.inputs.tables.grid import MISSING, Cell, Percentage, Unusable, folded, text_of
from calcdoc.inputs.tables.limits import MOST_FAULTS
from calcdoc.inputs.tables.table import Mask, Quantities
from calcdoc.sheet.digits import decimals_for
from calcdoc.sheet.errors import Place, Problem, did_you_mean
from calcdoc.sheet.units import Array, Unit, unit

_BOUND = re.compile(r"(?P<sign>[<>]=?|[≤≥])?\s*(?P<number>.*)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d+/\d+/\d+|\d+:\d\d|\d+-[A-Za-z]{3}\b")
_PLAIN = {mark: re.compile(rf"[-+]?[0-9]{{1,20}}(?:[{mark}][0-9]{{1,20}})?(?:[eE][-+]?0*[0-9])?") for mark in ".,"}
_CELLS_SAMPLED_FOR_DIGITS = 20_000


@dataclass
class Faults:
    """Gathers the faults of one column, up to the number that will be shown."""

    file: str
    heading: str
    rows: Sequence[int]
    problems: list[Problem] = field(default_factory=list)

    def note(self, index: int, message: str) -> None:
        self.problems.append(Problem(Place(self.file, self.rows[index], self.heading), message))

    @property
    def are_enough(self) -> bool:
        return len(self.problems) > MOST_FAULTS


def read_texts(cells: Sequence[Cell], column: TextColumn, faults: Faults) -> list[str]:
    names = {folded(each): name for name, synonyms in column.choices.items() for each in (name, *synonyms)}
    readings: dict[Cell, str] = {}
    messages: dict[Cell, str] = {}
    for cell in set(cells):
        text = text_of(cell)
        readings[cell] = names.get(folded(text), text) if names else text
        if isinstance(cell, Unusable):
            messages[cell] = _unusable(cell)
        elif not text and not column.may_be_blank:
            messages[cell] = (
                f'this cell is blank; fill it in, or repeat the one above with fill_down = ["{column.name}"]'
            )
        elif text and names and folded(text) not in names:
            known = ", ".join([f"{name} ({meaning})" for name, meaning in column.meanings.items()] or column.choices)
            hint = ("" if column.meanings else did_you_mean(text, column.choices)) or f"; expected one of {known}"
            messages[cell] = f'"{text[:40]}" is not known{hint}'
    for index, cell in enumerate(cells if messages else ()):
        if cell in messages and not faults.are_enough:
            faults.note(index, messages[cell])
    return [readings[cell] for cell in cells]


@dataclass(frozen=True)
class QuantityReader:
    column: QuantityColumn
    typed_unit: Unit | None  # None if each cell must bring its own
    mark: DecimalMark | None
    is_mark_stated: bool
    row_units: Sequence[str] = ()  # from a column of units, in place of `typed_unit`

    def read(self, cells: Sequence[Cell], faults: Faults) -> Quantities:
        wanted, bounds = unit(self.column.measured.unit), np.zeros(len(cells), np.int8)
        magnitudes, units = self._plain_numbers(cells), [] if self.typed_unit is None else [self.typed_unit]
        for index in np.flatnonzero(~self._is_in_range(magnitudes)).tolist():
            try:
                magnitudes[index], bounds[index] = self._read_cell(cells[index], self._unit_at(index), units)
            except ValueError as error:
                faults.note(index, str(error))
                if faults.are_enough:
                    break
        as_force = any(each.dimension != wanted.dimension for each in units)
        decimals = self._decimals(cells, magnitudes, units)
        return Quantities(magnitudes, bounds, wanted, (*units, wanted)[0], decimals, as_force)

    def _unit_at(self, index: int) -> str | None:
        if self.typed_unit is not None:
            return str(self.typed_unit)
        return (self.row_units[index] or None) if self.row_units else None

    def _plain_numbers(self, cells: Sequence[Cell]) -> Array:
        """Nearly every cell of a long table. The others are NaN here, and are then read one by one."""
        if self.typed_unit is None:
            return np.full(len(cells), math.nan)
        is_plain = _PLAIN[self.mark].fullmatch if self.mark else re.compile(r"-?[0-9]{1,20}").fullmatch
        numbers: Array = np.array(
            [
                (float(cell.replace(",", ".")) if is_plain(cell) else math.nan)
                if isinstance(cell, str)
                else math.nan
                if isinstance(cell, Percentage)
                else cell
                for cell in cells
            ]
        )
        wanted, typed = unit(self.column.measured.unit), self.typed_unit
        typed = typed if typed.dimension == wanted.dimension else typed.with_mass_as_force()
        shift = typed.decades_above(wanted)
        if shift is not None:
            return (numbers * 10.0**shift if shift >= 0 else numbers / 10.0**-shift) + 0.0
        return typed.convert(numbers, wanted) if wanted.offset else numbers * typed.scale / wanted.scale + 0.0

    def _is_in_range(self, magnitudes: Array) -> Mask:
        measured, is_sound = self.column.measured, np.abs(magnitudes) < 1e30
        tests = (np.greater, np.greater_equal, np.less, np.less_equal)
        for test, limit in zip(
            tests, (measured.above, measured.at_least, measured.below, measured.at_most), strict=True
        ):
            is_sound &= True if limit is None else test(magnitudes, limit)
        return is_sound

    def _read_cell(self, cell: Cell, row_unit: str | None, units: list[Unit]) -> tuple[float, int]:
        text, column = text_of(cell), self.column
        if isinstance(cell, Unusable):
            raise ValueError(_unusable(cell))
        if not text or MISSING.fullmatch(text):
            if column.may_be_missing if text else column.may_be_blank:
                return math.nan, 0
            cure = 'give the value, or "n.d." if it was not measured' if column.may_be_missing else "give the value"
            raise ValueError(f'"{text}" is no value, and one is needed' if text else f"a blank is not zero; {cure}")
        if _DATE.match(text):
            raise ValueError(f'"{text[:40]}" is a date or a time; format the cell as a number, and type it again')
        found = _BOUND.fullmatch(text)
        assert found
        side = (found["sign"] or "")[:1].replace("≤", "<").replace("≥", ">")
        if side not in column.bounds:
            raise ValueError(f'"{text}" is a bound, which cannot be used here; give a value, or leave the row out')
        number, spelling = self._number_and_unit(
            found["number"].lstrip(column.signs), row_unit, is_typed=isinstance(cell, str)
        )
        given = column.measured.read(f"{number} {spelling}", ".")
        units += [given.typed_unit] * (given.typed_unit not in units)
        return given.magnitude, {"<": -1, "": 0, ">": 1}[side]

    def _number_and_unit(self, text: str, row_unit: str | None, *, is_typed: bool) -> tuple[str, str]:
        if is_typed and self.mark is None and EITHER_WAY.match(text):
            raise NumberError(
                f'"{text}" is ambiguous, since its mark could be the decimal one or group thousands; '
                'set decimal = "," or "." beside the key that names this file'
            )
        if is_typed and self.is_mark_stated and mark_in(text) not in (None, self.mark):
            raise NumberError(f'"{text}" does not have the decimal mark "{self.mark}" that project.toml states')
        number, rest = split_number(text, (mark_in(text) or self.mark) if is_typed else ".")
        if re.match(r"[-–/x×*±÷+]|\d", rest):
            raise NumberError(f'"{text[:40]}" is not one number')
        if not rest and row_unit is None:
            raise NumberError(f'"{text}" has no unit, though other cells of its column have one')
        return f"{number:f}", rest or row_unit or ""

    def _decimals(self, cells: Sequence[Cell], magnitudes: Array, units: Sequence[Unit]) -> int | None:
        wanted = unit(self.column.measured.unit)
        shifts = [each.decades_above(wanted) for each in units]
        if len(shifts) != 1 or shifts[0] is None or np.isnan(magnitudes).all():
            return None
        sample = " ".join(map(text_of, cells[:_CELLS_SAMPLED_FOR_DIGITS]))
        if re.search(r"\d[eE]", sample):
            return None
        typed = max(map(len, re.findall(rf"[{self.mark or '.,'}.](\d+)", sample)), default=0) - shifts[0]
        # A workbook's formula gives fifteen figures that nobody measured.
        return max(0, min(typed, decimals_for(float(np.nanmax(np.abs(magnitudes))), wanted) + 2))


def _unusable(cell: Unusable) -> str:
    return f"this cell holds {cell}; recalculate and save the workbook, or type the value in"
