"""The interaction diagram of the governing section, with its design points."""

import numpy as np

from calcdoc.sheet.drawings import Curve, Mark, Plot
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Maths, with_unit
from calcdoc.sheet.units import Array, unit
from calcdoc.verification.criterion import Working
from calcdoc.verification.plan import in_direction
from calcdoc.verification.sections import Section
from calcdoc.verification.strength.bending import BENDING
from calcdoc.verification.verifier import Verifier

_CELLS = 60  # across the points' own range; each cell shows one point, however many states fall in it
_CLOSE_UP = 0.5  # points within this share of the diagram's compression get a second, closer panel


def draw_diagram(verifier: Verifier) -> None:
    """Shows every combination at the governing station and, of a table of forces, the worst of each other point."""
    sheet, search, check = verifier.sheet, verifier.search, verifier.checks[BENDING.name]
    spot = search.spot(BENDING.gauge, check.index if verifier.stations else None)
    shown = [
        block.forces[:2].reshape(2, -1)
        for field in search.fields
        for block in search.blocks(field, BENDING.gauge.selection, np.flatnonzero(field.points.station == spot.station))
        if block.section is spot.block.section
    ]
    if verifier.stations is None:
        shown.append(search.envelope(BENDING.gauge).by_station[-2:])
    axial, moment = np.hstack([*shown, spot.forces[:2, np.newaxis]])
    panels = _panels(spot.block.section, axial, moment, (spot.forces[0], spot.forces[1]), sheet)
    place = Working(sheet, search, spot).depth
    caption = sheet.phrase("figures.interaction_at", depth=place) if place else sheet.phrase("figures.interaction")
    sheet.figure(verifier.name("interaction"), *panels, caption=in_direction(caption, verifier.direction), height=68)


def _panels(section: Section, axial: Array, moment: Array, governing: tuple[float, float], sheet: Sheet) -> list[Plot]:
    """`governing` is N and M."""
    n, m = section.ultimate.outline
    cells = [np.round(each * _CELLS / (np.abs(each).max() or 1)) for each in (axial, moment)]
    shown = np.unique(cells[0] * (2 * _CELLS + 1) + cells[1], return_index=True)[1]

    def panel(floor: float, title: str) -> Plot:
        return Plot(
            with_unit(Maths("M"), unit("kNm/m")),
            with_unit(Maths("N"), unit("kN/m")),
            [
                Curve(m[n >= floor], n[n >= floor], sheet.phrase("diagram.resistance")),
                Curve(np.array(governing[1:]), np.array(governing[:1]), sheet.phrase("diagram.governing"), "points"),
                Curve(moment[shown], axial[shown], sheet.phrase("diagram.states"), "points"),
            ],
            [Mark(governing[::-1], sheet.phrase("diagram.governing"))],
            title=sheet.phrase(f"diagram.{title}"),
        )

    floor = min(1.3 * axial.min(), -0.3 * n.max(), 0.02 * n.min())
    return [panel(-np.inf, "whole"), *([panel(floor, "close_up")] if floor > _CLOSE_UP * n.min() else [])]
