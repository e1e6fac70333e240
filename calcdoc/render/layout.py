"""What the templates receive: one class for each template, with everything worded, numbered and measured."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calcdoc.render.maths import Row
from calcdoc.render.spans import Spans

# In PostScript points. The templates take their page from these, so that what is measured is what is set.
TEXT_WIDTH = 465.0
TEXT_SIZE = 10.5
TABLE_SIZE = 9.5
EQUATION_INDENT = 18.0
NUMBER_WIDTH = 36.0
FINE_SIZE = 8.5
TEXT_HEIGHT = {"A4": 691.0, "letter": 642.0}
_LONGEST_COLUMN = 20  # entries of the contents, each of which may take two lines


@dataclass(frozen=True)
class Display:
    row: Row
    is_wide: bool  # so near the width of the page that the engine should measure it


@dataclass(frozen=True)
class Heading:
    """Levels 1 to 3 are in the contents."""

    level: int
    number: str
    text: Spans
    anchor: str
    starts_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Spans
    leads_on: bool = False  # stays on the page of what follows


@dataclass(frozen=True)
class Note:
    text: Spans


@dataclass(frozen=True)
class Items:
    items: Sequence[tuple[int, str, Spans]]  # each with its level from 1, and its bullet or number


@dataclass(frozen=True)
class Equation:
    lead: Spans
    source: Spans
    lines: Sequence[Display]
    number: str = ""
    anchor: str = ""
    form: Literal["display", "tight", "run-in"] = "display"  # run in: one line, after its lead
    leads_on: bool = False  # stays on the page of what follows

    @property
    def is_long(self) -> bool:
        return len(self.lines) > 8


@dataclass(frozen=True)
class Opening:
    text: Spans
    source: Spans
    anchor: str


@dataclass(frozen=True)
class Check:
    """Without a lead, an Opening has named it."""

    lead: Spans
    source: Spans
    lines: Sequence[Display]
    remark: Spans
    verdict: Spans
    anchor: str


@dataclass(frozen=True)
class Cell:
    text: Spans
    align: Literal["left", "right", "center"]
    width: float
    columns: int = 1
    pad: float = 0  # on the right, so that decimal marks line up


@dataclass(frozen=True)
class Table:
    caption: Spans
    continued: Spans
    anchor: str
    widths: Sequence[float]  # of the contents, without the gaps
    half_gap: float
    header: Sequence[Sequence[Cell]]
    rows: Sequence[Sequence[Cell]]
    note: Spans
    style: Literal["ruled", "list", "form"]
    is_long: bool  # may run over pages
    size: float

    @property
    def leading(self) -> float:
        return 1.2 * self.size


@dataclass(frozen=True)
class Figure:
    file: str  # without its ending
    caption: Spans
    anchor: str
    page: int = 0  # of a drawing, in the report's album


@dataclass(frozen=True)
class Pictures:
    """Rows of one or two, each fitted into the same box. Their files have an ending."""

    rows: Sequence[Sequence[Figure]]
    width: float
    height: float


@dataclass(frozen=True)
class Changed:
    """An element with the revision's letter in the margin."""

    revision: str
    element: "Element"


Element = Changed | Pictures | Heading | Paragraph | Note | Items | Equation | Opening | Check | Table | Figure


@dataclass(frozen=True)
class Report:
    language: str
    title: Spans
    subtitle: Spans
    running_title: Spans
    running_office: Spans
    running_job: Spans
    software: str
    office: Spans
    logo: str  # a file among the figures, or nothing
    album: str  # the PDF among the figures that holds every drawing, without its ending
    colour: str
    paper: str
    date: datetime.date
    is_draft: bool
    words: dict[str, Spans]
    particulars: Sequence[tuple[Spans, Spans]]
    revisions: Sequence[Table]
    summary: Sequence[Element]
    front: Sequence[Element]
    contents: Sequence[Heading]
    body: Sequence[Element]

    @property
    def contents_by_column(self) -> list[Sequence[Heading]]:
        """Two columns stay on one page, so a very long list has one. A section's heading never ends the first."""
        half = -(-len(self.contents) // 2)
        half += 0 < half < len(self.contents) and self.contents[half - 1].level < self.contents[half].level
        columns = [self.contents[:half], self.contents[half:]]
        return columns if columns[1] and half <= _LONGEST_COLUMN else [self.contents]
