"""In a comma-separated file, an unquoted 24,1 is two cells. An empty last column leaves room for the second."""

import re
from collections.abc import Sequence

from calcdoc.inputs.tables.columns import QuantityColumn
from calcdoc.inputs.tables.grid import Row, text_of
from calcdoc.inputs.tables.header import Header, words_of
from calcdoc.inputs.tables.keys import TableFile
from calcdoc.inputs.tables.limits import MOST_FAULTS
from calcdoc.inputs.tables.table import capped
from calcdoc.sheet.errors import Place, Problem
from calcdoc.sheet.text import Text, phrase

_PAIR = re.compile(r"[<>≤≥= ]*[-+−]?\d+,\d+(?:[eE][-+]?\d+| ?(?:mm|cm|m|MPa|%))?")
_NUMBER = re.compile(r"[-+−]?\d+(?:\.\d+)?")
# These match `words_of` a heading.
_REMARKS = re.compile(
    r"|(?:\w+ )?(?:not[ae]s?|remarks?|comment[soi]?|observations?|description|osservazion[ei]|annotazioni|descrizione"
    r"|παρατηρησ\w+|σημειωσ\w+|σχολι[αο]|περιγραφη)"
)
_NUMBERED = re.compile(r"\b(?:no|nr|n|number|id|ref|case|combo|step|photo|foto|age|eta|days|floor|storey|piano|year)\b")


def question_split_numbers(rows: Sequence[Row], numbers: Sequence[int], header: Header, keys: TableFile) -> list[Text]:
    """Refuses the numbers that the file shows to be split, and gives a doubt for each column that only suggests it."""
    table, problems, doubts = _Cells(rows, header), list[Problem](), list[Text]()
    for position in range(min(max(table.quantities, default=-1) + 1, len(header.headings) - 1)):
        heading, following = header.headings[position : position + 2]
        proven, cure = table.beyond_short_rows(position), "or give every row all its commas"
        if not proven and keys.decimal != ".":
            proven = table.in_remarks(position) or table.out_of_line(position)
            cure = 'or in quotes. If these are two values, set decimal = "." beside the key that names this file'
            if not proven and (suspects := table.suspects(position)):
                where = {"file": keys.file, "heading": heading, "next": following}
                cells = table.pair(suspects[0], position)
                doubts.append(phrase("table_file.split_number", row=numbers[suspects[0]], cells=cells, **where))
        message = f"this may be a number with a decimal comma; write it with a point, {cure}"
        problems += [
            Problem(Place(keys.file, numbers[index], heading), f'"{table.pair(index, position)}": {message}')
            for index in proven[: MOST_FAULTS + 1]
        ]
    if problems:
        raise capped(problems)
    return doubts


class _Cells:
    """Each test takes the position of a number's first half, and gives the indices of the rows that it catches."""

    def __init__(self, rows: Sequence[Row], header: Header) -> None:
        self._rows, self._headings = rows, header.headings
        self._read = {found[0]: column for column, found in header.matches.items()}
        self.quantities = {n for n, column in self._read.items() if isinstance(column, QuantityColumn)}
        self._shortest = min(map(len, rows), default=0)
        self._in_remarks = self._rows_with_a_number_for_a_remark()

    def pair(self, index: int, position: int) -> str:
        return ",".join(text_of(cell) for cell in self._rows[index][position : position + 2])

    def beyond_short_rows(self, position: int) -> list[int]:
        """Other rows end where this one goes on."""
        is_open = position in self.quantities and position + 1 not in self.quantities
        return self._pairs(position) if is_open and position + 1 >= self._shortest else []

    def in_remarks(self, position: int) -> list[int]:
        """A bare number has been pushed into the column of remarks."""
        return [index for index, positions in self._in_remarks.items() if position == positions[-1]]

    def out_of_line(self, position: int) -> list[int]:
        """What belongs in the next column stands one further on; or the next is used only where decimals are not."""
        if not (pairs := self._unexplained_pairs(position)):
            return []
        split = set(pairs)
        usual = {cell for index, cell in enumerate(self._column(position + 1)) if cell and index not in split}
        further = self._column(position + 2)
        if shifted := [index for index in pairs if further[index] in usual and further[index][:1].isalpha()]:
            return shifted
        return pairs if not usual and self._has_decimals(position) and not self._counts(position + 1) else []

    def suspects(self, position: int) -> list[int]:
        """One or two digits that are unlike the rest of their column, or that run in no order."""
        if self._counts(position + 1) or not (pairs := self._unexplained_pairs(position)):
            return []
        following = self._column(position + 1)
        short = [index for index in pairs if len(following[index]) <= 2]
        values = [int(following[index]) for index in short if following[index].isdecimal()]
        is_ordered = values == sorted(values) and 0 not in values
        # An unread column that is full of such numbers is one more measurement, unless each is a single digit.
        is_measured = position + 1 not in self._read and max(values, default=0) > 9
        return short if len(short) < len(self._rows) or not (is_ordered or is_measured) else []

    def _is_open(self, position: int) -> bool:
        """Whether this is a quantity that is read, before a column that is not, or that holds optional text."""
        following = self._read.get(position + 1)
        is_spare = following is None or (position + 1 not in self.quantities and following.may_be_blank)
        return position in self.quantities and is_spare

    def _unexplained_pairs(self, position: int) -> list[int]:
        """None where a small number also follows one with decimals, which shows that such numbers belong there."""
        if not self._is_open(position) or not any(each[:1].isdigit() for each in set(self._column(position + 1))):
            return []
        both = zip(self._column(position), self._column(position + 1), strict=True)
        if any(re.fullmatch(r"-?\d{1,2}(?:[.,]\d+)?", after) and re.search(r"\d[.,]\d", own) for own, after in both):
            return []
        return self._pairs(position)

    def _rows_with_a_number_for_a_remark(self) -> dict[int, list[int]]:
        """With the positions at which each may be split. None if such a remark also stands in a row that cannot be."""
        last = max(self.quantities, default=-1)
        found = {}
        for remarks in range(last + 1, len(self._headings)):
            if _REMARKS.fullmatch(words_of(self._headings[remarks])):
                starts = [n for n in range(last + 1) if n in self.quantities or (n and n not in self._read)]
                numeric = (index for index, cell in enumerate(self._column(remarks)) if cell[:1].isdigit())
                for index in numeric:
                    cell = text_of(self._rows[index][remarks])
                    positions = [n for n in starts if _PAIR.fullmatch(self.pair(index, n))]
                    if _NUMBER.fullmatch(cell) or remarks - 1 in positions:
                        found[index] = positions
                break
        return found if all(found.values()) else {}

    def _counts(self, position: int) -> bool:
        return bool(_NUMBERED.search(words_of(self._headings[position])) or "#" in self._headings[position])

    def _has_decimals(self, position: int) -> bool:
        return any(re.search(r"\d[.,]\d", cell) for cell in self._column(position))

    def _pairs(self, position: int) -> list[int]:
        rows = (index for index, row in enumerate(self._rows) if len(row) > position + 1)
        return [index for index in rows if _PAIR.fullmatch(self.pair(index, position))]

    def _column(self, position: int) -> list[str]:
        return [str(row[position]).strip() if len(row) > position else "" for row in self._rows]
