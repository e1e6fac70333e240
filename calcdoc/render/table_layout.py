"""Fits a table to the page: text columns wrap, numbers line up on their decimal mark, and a wide table is split."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby, zip_longest
from typing import Literal

from calcdoc.render import layout
from calcdoc.render.fonts import width
from calcdoc.render.spans import MAY_BREAK, LineBreak, Run, Span, Spans
from calcdoc.sheet import blocks
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import NewLine, PageOf, Reference, Styled, Target, Text

_LEAST_GAP, _MOST_GAP = 7.0, 22.0
_DENSE_GAP, _NARROWEST_DENSE = 5.5, 16.0
_SLACK = 1.5  # for what the engines add to the font's own widths
_COMFORTABLE = 75.0  # a text column is not squeezed below this while the table can be split
_MOST_LINES_UNBROKEN = 16
_MOST_LINES_OF_A_BLOCK, _LINES_OF_A_PART = 36, 12
_SMALL = 0.88  # the type size of a glossary, and of a table that it saves from being split
_LONGEST_COUNTS = 4  # times, when columns share the page by their amount of text
_SIGNATURE = 62.0
_SPACE = 0.25  # em


@dataclass(frozen=True)
class _Entry:
    text: Spans
    is_number: bool
    fraction: float = 0  # the width from the decimal mark on


@dataclass(frozen=True)
class _Column:
    header: Sequence[Spans | None]
    entries: Sequence[_Entry]
    least: float
    natural: float

    @cached_property
    def is_numeric(self) -> bool:
        return any(each.is_number for each in self.entries) and all(
            each.is_number or len(each.text.plain) <= 4 for each in self.entries
        )

    @cached_property
    def fraction(self) -> float:
        return max((each.fraction for each in self.entries), default=0)


def lay_out_table(
    table: blocks.Table, spans: Callable[[Text], Spans], caption: Spans, continued: Spans, anchor: str
) -> list[layout.Table]:
    """Units go under their symbols if that saves a part."""
    parts = _laid_out(table, spans, caption, continued, anchor)
    if len(parts) == 1:
        return parts
    narrow = replace(table, header=[list(map(_with_unit_below, row)) for row in table.header])
    return min(parts, _laid_out(narrow, spans, caption, continued, anchor), key=len)


def _with_unit_below(heading: Text | None) -> Text | None:
    match heading:
        case (name, "\u00a0(", its_unit, ")"):
            return name, NewLine(), "(", its_unit, ")"
    return heading


def _laid_out(
    table: blocks.Table, spans: Callable[[Text], Spans], caption: Spans, continued: Spans, anchor: str
) -> list[layout.Table]:
    count = len((table.header or table.rows)[0])
    spanning = {number: spans(row[0]) for number, row in enumerate(table.rows) if len(row) < count}
    table = replace(table, rows=[[""] * count if len(row) < count else row for row in table.rows])
    columns = [_column(table, index, spans) for index in range(count)]
    stub, others = columns[: table.stub], columns[table.stub :]
    scale = _SMALL if table.drops_repeats else min((1.0, _SMALL), key=lambda each: len(_split(stub, others, each)))
    parts = _split(stub, others, scale)
    if table.is_dense and sum(each.natural + _LEAST_GAP for each in columns) > layout.TEXT_WIDTH:
        scale = _SMALL
        if sum(each.least + _DENSE_GAP for each in columns) <= layout.TEXT_WIDTH / scale:
            parts = [others]
    return [
        _fitted(
            table,
            [*stub, *part],
            spanning,
            layout.Table(
                caption=continued if number else caption,
                continued=continued,
                anchor="" if number else anchor,
                widths=[],
                half_gap=0,
                header=[],
                rows=[],
                note=spans(table.note if number == len(parts) - 1 else ""),
                style=table.style,
                is_long=False,
                size=layout.TABLE_SIZE * scale,
            ),
        )
        for number, part in enumerate(parts)
    ]


def _column(table: blocks.Table, index: int, spans: Callable[[Text], Spans]) -> _Column:
    def entry(text: Text, row: int) -> _Entry:
        is_bold = row in table.bold_rows or index in table.bold_columns
        content = spans(Styled("bold", text) if is_bold else text)
        if table.is_dense or not isinstance(text, Number) or text.unit is not None:
            return _Entry(content, _is_a_number(text))
        assert isinstance(content[0], Run)
        whole = re.split("[.,×]", content[0].text)[0]
        return _Entry(content, True, natural_width(content) - natural_width(Spans([content[0]._replace(text=whole)])))

    header = [None if (text := row[index]) is None else spans(text) for row in table.header]
    entries = [entry(row[index], number) for number, row in enumerate(table.rows)]
    fraction = max((each.fraction for each in entries), default=0)
    # A heading that spans columns has their room together.
    own = [
        each
        for row, each in zip(table.header, header, strict=True)
        if each and list(row[index + 1 : index + 2]) != [None]
    ]
    numbers = max(
        (natural_width(each.text) - each.fraction + fraction for each in entries if each.is_number), default=0
    )
    texts = own + [each.text for each in entries if not each.is_number]
    least = max([numbers, *map(_longest_word, texts)]) + _SLACK
    natural = max([numbers, *map(natural_width, texts)]) + _SLACK
    least, natural = (max(each, _NARROWEST_DENSE * table.is_dense) for each in (least, natural))
    if table.style == "form" and not any(each.text for each in entries):
        least = natural = max(natural, _SIGNATURE)
    return _Column(header, entries, least, natural)


def _is_a_number(text: Text) -> bool:
    """Or several, one under another."""
    if isinstance(text, tuple):
        parts = [each for each in text if not isinstance(each, NewLine | Target)]
        return bool(parts) and all(map(_is_a_number, parts))
    if isinstance(text, Styled):
        return _is_a_number(text.text)
    return isinstance(text, int | PageOf | Reference) or (isinstance(text, Number) and text.unit is None)


def _split(stub: Sequence[_Column], others: Sequence[_Column], scale: float) -> list[Sequence[_Column]]:
    """Into the fewest parts of about equal length that fit."""

    def fits(part: Sequence[_Column]) -> bool:
        needed = (
            each.least if each.is_numeric else max(each.least, min(each.natural, _COMFORTABLE))
            for each in (*stub, *part)
        )
        return sum(needed) + _LEAST_GAP * (len(stub) + len(part)) <= layout.TEXT_WIDTH / scale

    for count in range(1, len(others) + 1):
        size = -(-len(others) // count)
        parts = [others[start : start + size] for start in range(0, len(others), size)]
        if all(map(fits, parts)):
            return parts
    return [[each] for each in others] or [[]]


def _fitted(
    table: blocks.Table, columns: Sequence[_Column], spanning: Mapping[int, Spans], blank: layout.Table
) -> layout.Table:
    scale = blank.size / layout.TABLE_SIZE
    page = layout.TEXT_WIDTH / scale - 0.1  # the columns were measured at the full size
    least_gap = _DENSE_GAP if table.is_dense else _LEAST_GAP
    widest_gap = _LEAST_GAP if table.style == "list" else _MOST_GAP
    gap = min(max((page - sum(each.natural for each in columns)) / len(columns), least_gap), widest_gap)
    widths = _shared(columns, page - gap * len(columns))
    if (
        table.style != "ruled"
        or table.is_dense
        or (not table.caption and not all(each.is_numeric for each in columns[1:]))
    ):
        widest = max(range(len(columns)), key=lambda index: columns[index].natural)
        widths[widest] += page - gap * len(columns) - sum(widths)
    widths, gap = [each * scale for each in widths], gap * scale

    def cell(column: _Column, room: float, entry: _Entry) -> layout.Cell:
        if not column.is_numeric:
            return layout.Cell(entry.text, "left", room)
        return layout.Cell(entry.text, "right", room, pad=(column.fraction - entry.fraction) * scale * entry.is_number)

    rows = [
        [layout.Cell(spanning[row], "left", sum(widths) + gap * (len(widths) - 1), len(widths))]
        if row in spanning
        else [cell(column, room, column.entries[row]) for column, room in zip(columns, widths, strict=True)]
        for row in range(len(table.rows))
    ]
    header = [_header_row(columns, widths, gap, row) for row in range(len(table.header))]
    if header:  # it is repeated on each page, so only its beginning can stay there
        header[-1], *overflow = _within_a_page(header[-1], blank.size)
        rows = overflow + rows
    rows = [part for row in rows for part in _within_a_page(row, blank.size)]
    lines = sum(max(lines_in(each.text, each.width, blank.size) for each in row) for row in rows)
    is_long = lines > _MOST_LINES_UNBROKEN / (3 if table.style == "list" else 1)
    return replace(blank, widths=widths, half_gap=gap / 2, header=header, rows=rows, is_long=is_long)


def _within_a_page(row: list[layout.Cell], size: float) -> list[list[layout.Cell]]:
    """Neither engine breaks a row, so one that is too tall becomes several."""
    parts = [in_parts(each.text, each.width, size) for each in row]
    if all(len(each) == 1 for each in parts):
        return [row]
    return [
        [replace(cell, text=text) for cell, text in zip(row, texts, strict=True)]
        for texts in zip_longest(*(in_parts(each.text, each.width, size, 0) for each in row), fillvalue=Spans())
    ]


def in_parts(text: Spans, room: float, size: float, most_lines: int = _MOST_LINES_OF_A_BLOCK) -> list[Spans]:
    """Text that is set as one block, in parts between which a page may end if it has more than `most_lines`."""
    if lines_in(text, room, size) <= most_lines:
        return [text]
    words: list[list[Span]] = [[]]
    for span in text:
        for piece in re.split(f"(?<=[ {MAY_BREAK}])", span.text) if isinstance(span, Run) else [""]:
            words[-1].append(span._replace(text=piece) if isinstance(span, Run) else span)
            words += [[]] if piece.endswith((" ", MAY_BREAK)) or isinstance(span, LineBreak) else []
    parts, lines, used = [list[Span]()], 1, 0.0
    for word in words:
        own = sum(map(width, word))
        if used and used + own - _SPACE > room / size:
            lines, used = lines + 1, 0.0
        if lines > _LINES_OF_A_PART:
            parts, lines = [*parts, []], 1
        parts[-1] += word
        used = math.inf if word and isinstance(word[-1], LineBreak) else used + own
    return [Spans(each) for each in parts if each] or [text]


def _shared(columns: Sequence[_Column], room: float) -> list[float]:
    """Narrow columns keep their natural width. The others share what is left so that they take the fewest lines."""
    texts = ([natural_width(entry.text) for entry in each.entries if not entry.is_number] for each in columns)
    amounts = [sum(each) + _LONGEST_COUNTS * max(each, default=0) for each in texts]
    weights = [max(each / (max(amounts) or 1), 0.1) ** 0.7 for each in amounts]

    def widths(cap: float) -> list[float]:
        return [max(each.least, min(each.natural, cap * weight)) for each, weight in zip(columns, weights, strict=True)]

    low, high = 0.0, layout.TEXT_WIDTH / min(weights)
    for _ in range(20):
        cap = (low + high) / 2
        low, high = (cap, high) if sum(widths(cap)) <= room else (low, cap)
    return widths(low)


def _header_row(columns: Sequence[_Column], widths: Sequence[float], gap: float, row: int) -> list[layout.Cell]:
    cells: list[layout.Cell] = []
    for column, room in zip(columns, widths, strict=True):
        text = column.header[row]
        if text is None and cells:
            cells[-1] = replace(
                cells[-1], align="center", width=cells[-1].width + gap + room, columns=cells[-1].columns + 1
            )
        else:
            align: Literal["left", "center"] = "center" if column.is_numeric else "left"
            cells.append(layout.Cell(text or Spans(), align, room))
    return cells


@lru_cache(20_000)
def natural_width(text: Spans, size: float = layout.TABLE_SIZE) -> float:
    """Of its longest line, if nothing wraps."""
    lines = (spans for is_break, spans in groupby(text, lambda each: isinstance(each, LineBreak)) if not is_break)
    return max((sum(map(width, line)) for line in lines), default=0) * size


def lines_in(text: Spans, room: float, size: float) -> int:
    lines, used = 1, 0.0
    for word in _words(text):
        if word is None or (used and used + word > room / size):
            lines, used = lines + 1, 0.0
        used += 0 if word is None else word + _SPACE
    return lines


def _longest_word(text: Spans) -> float:
    return max(filter(None, _words(text)), default=0) * layout.TABLE_SIZE


@lru_cache(20_000)
def _words(text: Spans) -> tuple[float | None, ...]:
    """Their widths in em. None stands for a new line."""
    words: list[float | None] = [0.0]
    for span in text:
        if isinstance(span, LineBreak):
            words += None, 0.0
            continue
        first, *others = (
            [span._replace(text=each) for each in re.split(f"[ {MAY_BREAK}]", span.text)]
            if isinstance(span, Run)
            else [span]
        )
        words[-1] = (words[-1] or 0) + width(first)
        words += map(width, others)
    return tuple(words)
