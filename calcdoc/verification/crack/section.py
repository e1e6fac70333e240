"""Cracks in a lone section, under typed forces or the quasi-permanent states of its combinations."""

from calcdoc.analysis import section as combinations
from calcdoc.chapter import Chapter, Context
from calcdoc.model import section
from calcdoc.model.reinforcement import FACES, Layers
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Text
from calcdoc.verification.crack.analysis import Cracks, analyse
from calcdoc.verification.crack.checks import check_cracks, check_healing, lacks_through_limit
from calcdoc.verification.crack.criteria import list_criteria
from calcdoc.verification.crack.inputs import SectionCrack
from calcdoc.verification.crack.minimum_steel import check_minimum_steel
from calcdoc.verification.crack.page import Page
from calcdoc.verification.crack.stretch import Loading, Spot, Stretch
from calcdoc.verification.crack.theory import theory

_UNITS = {"sigma_s": "MPa", "s_r_max": "mm", "w_k": "mm"}


def write(inputs: SectionCrack, sheet: Sheet, context: Context) -> Cracks | None:
    """Gives the widths and utilisations by state and point, or None if nothing could be checked."""
    strip, page = context.need(section.CHAPTER), Page(sheet)
    is_typed = bool({"N", "M"} & inputs.model_fields_set)
    if not (is_typed or context.has(combinations.CHAPTER)):
        raise inputs.refusal("", "give the quasi-permanent N and M here, or give the section a combinations table")
    if not (strip.concrete and strip.steel and (strip.inputs.inner or strip.inputs.outer)):
        page.nothing_checked("no_bars" if strip.concrete else "no_concrete")
        return None
    if not (is_typed or context.need(combinations.CHAPTER).states("quasi-permanent")):
        page.nothing_checked("no_combination")
        return None

    sheet.say("lead.typed" if is_typed else "lead.combined", section=sheet.theory_reference())
    stretch = _typed(inputs, strip.layers, sheet) if is_typed else _combined(strip.layers, context)
    criteria = list_criteria(inputs, strip.thickness, strip.concrete, strip.steel, sheet)
    cracks = analyse(stretch, criteria, sheet)
    check_cracks([cracks], criteria, page)
    if not cracks.is_uncontrolled.any():
        _record_faces(cracks, sheet)
    if stretch.lasting.states and cracks.limit is not None and not lacks_through_limit([cracks], criteria):
        context.need(combinations.CHAPTER).report_rows(sheet, stretch.lasting.states, {"width": cracks.utilisation})
    check_minimum_steel([stretch], criteria, page)
    check_healing([cracks], criteria, page)
    return cracks


def _typed(inputs: SectionCrack, layers: Layers, sheet: Sheet) -> Stretch:
    loading = Loading.typed(sheet.given("N", inputs.N), sheet.given("M", inputs.M))
    return Stretch(layers, loading, loading, lambda point: "")


def _combined(layers: Layers, context: Context) -> Stretch:
    combined = context.need(combinations.CHAPTER)
    lasting, rare = combined.states("quasi-permanent"), combined.states("quasi-permanent", "characteristic")
    return Stretch(
        layers,
        Loading.combined(lasting, lambda state, point: combined.place(lasting, state, point)),
        Loading.combined(rare, lambda state, point: combined.place(rare, state, point)),
        lambda point: combined.points[point],
    )


def _record_faces(cracks: Cracks, sheet: Sheet) -> None:
    """The widest crack of each face. The table is printed only if both faces open."""
    rows: list[list[Text]] = []
    for face in FACES:
        spot = Spot.of_greatest([{face: cracks.width[face]}])
        forces = cracks.stretch.lasting.forces_at(spot.state, spot.point).values()
        values = [
            sheet.solved(
                name,
                spot.within(cracks.results[name]),
                unit,
                DERIVED,
                forces,
                qualifier=face,
                symbol=name,
                decimals=3 if name == "w_k" else None,
            )
            for name, unit in _UNITS.items()
        ]
        case = cracks.stretch.lasting.describe(spot.state, spot.point)
        rows.append([sheet.phrase(f"faces.{face}"), case, *map(cell, values)])
    if all(cracks.width[face].any() for face in FACES):
        header = [sheet.phrase("columns.face"), sheet.phrase("columns.case"), *map(heading_of, values)]
        label = sheet.reference("tables.faces").label
        sheet.add(Table([header], rows, sheet.phrase("tables.faces"), label, quantities=values))


CHAPTER = Chapter("crack", "crack", SectionCrack, write, theory)
