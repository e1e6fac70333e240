"""How much room elements take. Both engines must agree with the answer, so it errs towards too much."""

from collections.abc import Sequence

from calcdoc.render import layout
from calcdoc.render.fonts import row_width
from calcdoc.render.table_layout import lines_in, natural_width

_TITLE_HEIGHT = 30.0
_LINE, _PARAGRAPH_GAP = 13.7, 7.0
_GAPS_IN_A_LINE = 22.0


def fits_one_line(equation: layout.Equation) -> bool:
    """Its first, with its lead before it."""
    lead = natural_width(equation.lead, layout.TEXT_SIZE) or layout.EQUATION_INDENT
    right = natural_width(equation.source, layout.FINE_SIZE) + layout.NUMBER_WIDTH
    maths = row_width(equation.lines[0].row) * layout.TEXT_SIZE
    return lead + maths + right + _GAPS_IN_A_LINE <= layout.TEXT_WIDTH


def fits_a_page(elements: Sequence[layout.Element], paper: str) -> bool:
    """Under a title."""
    return _TITLE_HEIGHT + height_of(elements) <= layout.TEXT_HEIGHT[paper]


def height_of(elements: Sequence[layout.Element]) -> float:
    return sum(map(_height, elements))


def _height(element: layout.Element) -> float:
    match element:
        case layout.Paragraph(text):
            return _LINE * lines_in(text, layout.TEXT_WIDTH, layout.TEXT_SIZE) + _PARAGRAPH_GAP
        case layout.Opening(text):
            return _LINE * lines_in(text, layout.TEXT_WIDTH - 14, layout.TEXT_SIZE) + 1.7 * _PARAGRAPH_GAP
        case layout.Note(text) | layout.Heading(text=text):
            return _LINE * lines_in(text, layout.TEXT_WIDTH - 14, layout.TEXT_SIZE) + 2.7 * _PARAGRAPH_GAP
        case layout.Items(items):
            rooms = ((text, layout.TEXT_WIDTH - level * layout.EQUATION_INDENT) for level, _, text in items)
            return sum(_LINE * lines_in(text, room, layout.TEXT_SIZE) + 3 for text, room in rooms) + 3
        case layout.Table():
            rows = (*element.header, *element.rows)
            lines = sum(max(lines_in(cell.text, cell.width, element.size) for cell in row) for row in rows)
            note = lines_in(element.note, layout.TEXT_WIDTH, layout.FINE_SIZE) if element.note else 0
            return lines * element.leading + 2.5 * len(rows) + 11 * note + (26 if element.caption else 20)
        case layout.Pictures():
            return len(element.rows) * (element.height + 3 * _LINE)
    return 4 * _LINE
