"""Tells the rows of data from what else stands below the headings: units, totals, notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

from calcdoc.inputs.tables.columns import Column, QuantityColumn, TextColumn
from calcdoc.inputs.tables.grid import MISSING, Cell, Grid, Row, Unusable, folded, text_of
from calcdoc.inputs.tables.header import Header, is_unit
from calcdoc.inputs.tables.keys import TableFile
from calcdoc.inputs.tables.limits import MOST_FAULTS
from calcdoc.inputs.tables.split_numbers import question_split_numbers
from calcdoc.inputs.tables.table import LeftOut, capped
from calcdoc.sheet.errors import Place, Problem
from calcdoc.sheet.text import Text, phrase

_SUMMARY = re.compile(
    r"(?:(?:grand |sub-? ?)?totale?s?|tot|sum|somma|mean|average|avg|media|valore? medio|mediana?|count"
    r"|σ[υύ]νολο|μ[εέ]σος [οό]ρος|μ[εέ]ση τιμ[ηή]|μ\.ο|τυπικ[ηή] απ[οό]κλιση"
    r"|std?\.? ?dev(?:iation)?|standard deviation|dev(?:\.|iazione)? ?(?:std?|standard)|scarto quadratico medio"
    r"|coefficient of variation|characteristic value|valore caratteristico)(?: value)? ?[.:=]?(?: ?[(\[].*)?",
    re.IGNORECASE,
)
_EXTREME = re.compile(
    r"(?:(?:min|max)(?:imum|\.)?(?: value)?|(?:valore )?(?:minimo|massimo)|ελ[αά]χιστο|μ[εέ]γιστο):?", re.IGNORECASE
)
_NOTE = re.compile(r"[*#(]|not[ae]s?\b|.*:|\S+ \S+ \S+ \S", re.IGNORECASE)
_NOTE_LABEL = re.compile(r"not[ae]s?\b.*|.*:|\*+", re.IGNORECASE)
_NUMBER_SIGN = re.compile(r"#(?:\S+| \d\S*)")  # an id such as "#4"
_ROWS_SAMPLED = 100
_RULE = re.compile(r"[-=_:+ ]{4,}|---|```\w*")
_NUMERIC = re.compile(r"[<>≤≥=\s]*[-+−]?[.,]?\d")


@dataclass(frozen=True)
class Body:
    rows: Sequence[Row]  # each as wide as the header
    numbers: Sequence[int]
    units: Sequence[str]  # the row of units, or blanks
    left_out: tuple[LeftOut, ...]
    summaries: Sequence[int]  # the numbers of the rows left out as totals or statistics
    doubts: Sequence[Text] = ()

    def cells(self, position: int) -> list[Cell]:
        return [row[position] for row in self.rows]


def body_of(grid: Grid, header: Header, keys: TableFile, keeps_envelopes: bool) -> Body:
    width, start = len(header.headings), header.index + 1
    typed_rows, numbers = grid.rows[start:], grid.numbers[start:]
    rows = [row if len(row) >= width else (*row, *[""] * (width - len(row))) for row in typed_rows]
    sorter = _Sorter(header, rows, keeps_envelopes)
    reasons = sorter.reasons()
    if keys.last_row and numbers and numbers[-1] > keys.last_row:
        below = (index for index, number in enumerate(numbers) if number > keys.last_row)
        reasons |= {index: "below_last_row" for index in below if reasons.get(index) != ""}
    is_data = [index not in reasons for index in range(len(rows))]
    left_out = tuple(
        LeftOut(phrase(f"table_file.left_out.{reason}"), sorted(numbers[n] for n in reasons if reasons[n] == reason))
        for reason in sorted(set(reasons.values()) - {""})
    )
    if above := [grid.numbers[index] for index in range(header.index) if any(_texts(grid.rows[index]))]:
        left_out = (LeftOut(phrase("table_file.left_out.above_header"), above), *left_out)
    summaries = [numbers[index] for index, reason in reasons.items() if reason == "summary"]
    body = Body(list(compress(rows, is_data)), list(compress(numbers, is_data)), sorter.units, left_out, summaries)
    if grid.separator:
        _refuse_shifted_cells(body, width, grid.separator, keys.file)
    if grid.separator == ",":
        doubts = question_split_numbers(list(compress(typed_rows, is_data)), body.numbers, header, keys)
        return replace(body, doubts=doubts)
    return body


class _Sorter:
    """Looks closely only at rows whose first cell or id is unusual, which keeps a long table fast."""

    def __init__(self, header: Header, rows: Sequence[Row], keeps_envelopes: bool) -> None:
        self._header, self._rows, self._keeps_envelopes = header, rows, keeps_envelopes
        self._quantities = self._positions(QuantityColumn)
        self._words = self._positions(TextColumn)
        self._id = self._words[:1]
        first = next((row for row in rows if any(_texts(row))), ())
        self._units_row = _texts(first) if first and self._holds_units(_texts(first)) else []
        self.units = [_unbracketed(each) for each in self._units_row] or [""] * len(header.headings)

    def reasons(self) -> dict[int, str]:
        """Why rows are not data, by their index; "" for those that need no mention."""
        repeated = {_first(self._header.headings), _first(self._units_row)}
        suspects: set[int] = set()
        for cells in ([_first(row) for row in self._rows], *([row[n] for row in self._rows] for n in self._id)):
            odd = {cell for cell in set(cells) if isinstance(cell, str) and self._is_odd(text_of(cell), repeated)}
            suspects.update(index for index, cell in enumerate(cells) if cell in odd)
        found = {index: self._reason(_texts(self._rows[index])) for index in suspects}
        reasons = {index: reason for index, reason in found.items() if reason is not None}
        for index in reversed(range(len(self._rows))):
            if index not in reasons:
                row = self._rows[index]
                if any(isinstance(cell, Unusable) for cell in row) or not self._is_footnote(_texts(row)):
                    break
                reasons[index] = "note"
        return reasons

    def _positions(self, kind: type[Column]) -> list[int]:
        return [found[0] for column, found in self._header.matches.items() if isinstance(column, kind)]

    def _holds_units(self, texts: Sequence[str]) -> bool:
        cells = [_unbracketed(texts[position]) for position in self._quantities]
        if set(cells) in ({"-"}, {"–"}) and self._lacks_a_needed_text(texts):
            return True  # no row of data, so its dashes stand for no unit and not for missing values
        # "n.d." would pass for newtons times days.
        has_unit = any(is_unit(each) and not MISSING.fullmatch(each) for each in cells)
        return has_unit and not any(_NUMERIC.match(each) and not is_unit(each) for each in cells)

    def _lacks_a_needed_text(self, texts: Sequence[str]) -> bool:
        return any(
            isinstance(column, TextColumn) and not column.may_be_blank and not texts[found[0]]
            for column, found in self._header.matches.items()
        )

    def _is_odd(self, text: str, repeated: set[Cell]) -> bool:
        return not text or text[0] in "#-=_:+`" or text in repeated or self._is_summary(text)

    def _is_summary(self, text: str) -> bool:
        return bool(_SUMMARY.fullmatch(text) or (not self._keeps_envelopes and _EXTREME.fullmatch(text)))

    def _reason(self, texts: list[str]) -> str | None:
        filled = [each for each in texts if each]
        if all(map(_RULE.fullmatch, filled)) or texts == self._units_row:
            return ""
        if [folded(each) for each in filled] == [folded(each) for each in self._header.headings if each]:
            return "repeated_header"
        if filled[0].startswith("#") and not self._has_values(texts) and not _NUMBER_SIGN.fullmatch(filled[0]):
            return "note"
        if any(map(self._is_summary, [filled[0], *(texts[n] for n in self._id)])):
            return "summary"
        is_beside = not any(texts[n] for n in (*self._words, *self._quantities)) and self._lacks_a_needed_text(texts)
        return "beside" if is_beside else None

    def _is_footnote(self, texts: list[str]) -> bool:
        """A sentence under the table. An id with nothing beside it is a row whose values are lacking."""
        filled = [each for each in texts if each]
        fills_a_table = sum(bool(texts[n]) for n in self._words) > 1 and not _NOTE_LABEL.fullmatch(filled[0])
        if not _NOTE.match(filled[0]) or fills_a_table or self._has_values(texts):
            return False
        is_marked = re.search(r"^[*#(]|^not[ae]s?\b|:|\.$", filled[0], re.IGNORECASE)
        return bool(is_marked) or not self._has_sentences_for_ids

    @cached_property
    def _has_sentences_for_ids(self) -> bool:
        """As in "Height of the tall cells"."""
        rows = map(_texts, self._rows[:_ROWS_SAMPLED])
        ids = [texts[n] for texts in rows if self._has_values(texts) for n in self._id]
        return 2 * sum(len(each.split()) > 2 for each in ids) > len(ids)

    def _has_values(self, texts: Sequence[str]) -> bool:
        return any(_NUMERIC.match(texts[n]) or MISSING.fullmatch(texts[n]) for n in self._quantities)


def _refuse_shifted_cells(body: Body, width: int, separator: str, name: str) -> None:
    """A separator within a cell moves the cells after it into the wrong columns."""
    lengths = set(map(len, body.rows))
    if max(lengths, default=0) <= width:
        return
    is_any_excess_a_fault = separator == "," and len(lengths) > 1
    cure = "put a cell that holds a comma in quotes" if separator == "," else "give every column a heading"
    problems = [
        Problem(Place(name, number), f"this row has {len(row)} cells and the header has {width}; {cure}")
        for number, row in zip(body.numbers, body.rows, strict=True)
        if len(row) > width and (is_any_excess_a_fault or any(_texts(row[width:])))
    ]
    if problems:
        raise capped(problems[: MOST_FAULTS + 1])


def _first(row: Row) -> Cell:
    return next(filter(None, row), "")


def _texts(row: Row) -> list[str]:
    return [text_of(cell) for cell in row]


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()") else text
