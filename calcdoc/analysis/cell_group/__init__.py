"""A block of equal rectangular cells: the forces in its walls per unit pressure, over all fill patterns."""

from typing import Annotated

from pydantic import Field, ValidationInfo, field_validator

from calcdoc.analysis.cell_group.frame import Span, UnitForces, analyse_block
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import Model, key, validated
from calcdoc.model import silo
from calcdoc.sheet.sheet import Sheet

MOST_IN_A_ROW, MOST_CELLS = 40, 400

Count = Annotated[int, Field(ge=1, le=MOST_IN_A_ROW)]


class CellGroup(Model):
    cells_along_length: Count = key("The number of cells in the direction of their length")
    cells_along_width: Count = key("The number of cells in the direction of their width")
    span: Span = key("The spans of the frame: between the walls' centre lines, or their inner faces", "centre-line")

    @field_validator("cells_along_length")
    @classmethod
    def _has_straight_walls(cls, count: int, info: ValidationInfo) -> int:
        if validated(info, "shape") == "circle":
            raise ValueError("a cell group needs square or rectangular cells; remove this table or change the shape")
        return count

    @field_validator("cells_along_width")
    @classmethod
    def _is_within_reach(cls, count: int, info: ValidationInfo) -> int:
        if (cells := count * info.data.get("cells_along_length", 1)) > MOST_CELLS:
            raise ValueError(f"this makes {cells} cells, and a block has at most {MOST_CELLS}; split it at its joints")
        return count


def write(group: CellGroup, sheet: Sheet, context: Context) -> UnitForces:
    geometry = context.need(silo.CHAPTER).geometry
    sheet.say("lead", section=sheet.theory_reference())
    for name in ("cells_along_length", "cells_along_width"):
        sheet.choice(name, getattr(group, name), group.origin(name))
    sheet.choice("span", sheet.phrase(f"spans.{group.span}"), group.origin("span"))
    return analyse_block(group.cells_along_length, group.cells_along_width, group.span, geometry, sheet)


def theory(sheet: Sheet) -> None:
    for paragraph in ("frame", "patterns", "polygon"):
        sheet.say(paragraph)


CHAPTER = Chapter("cell_group", "cell_group", CellGroup, write, theory)
