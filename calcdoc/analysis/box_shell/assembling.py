"""Puts a rectangular tank or silo together as flat shells, and prints what holds for both."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from calcdoc.actions.load_cases import CONTENTS, Load, Loading
from calcdoc.analysis import assembly
from calcdoc.analysis.box_shell.drops import list_drops, with_drops
from calcdoc.analysis.box_shell.mesh import Mesh
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.patterns import is_in_one_cell
from calcdoc.analysis.box_shell.reading import MOMENT_WIDTH, SHEAR_WIDTH
from calcdoc.analysis.box_shell.solved import BoxShell
from calcdoc.analysis.box_shell.walls import change_on_refining
from calcdoc.analysis.box_shell.whole import BoxBed, WholeBox
from calcdoc.analysis.parts import EDGE_COLUMNS, ROOF_COLUMNS, Posts
from calcdoc.analysis.recording import in_per_cent
from calcdoc.analysis.shell_load import ShellLoad
from calcdoc.chapter import Context
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import joined, phrase
from calcdoc.sheet.values import Value

MOST_NODES, MOST_NODES_ON_A_BED = 40_000, 9000  # where lift-off takes a dense matrix over the floor
MOST_CELLS_ON_A_BED = 6
_THINNEST_SPAN = 5  # in thicknesses


def box_model(wall: Any, known: dict[str, Value], context: Context, **cells: Any) -> BoxModel:
    """`cells` are the model's fields that lay them out."""
    fields = assembly.outline_of(wall, known, (), context) | cells
    geometry = context.structure().geometry
    fields["reaches"] = sorted({each.start for each in geometry.strips if each.start})
    if geometry.dividing:
        known["s_d"], fields["dividing"] = geometry.dividing, float(geometry.dividing)
    if keys := context.inputs_named(ROOF_COLUMNS):
        fields |= {ROOF_COLUMNS: Posts(keys.sides, keys.inertias), "column_grid": (keys.along_length, keys.along_width)}
    if edge := context.inputs_named(EDGE_COLUMNS):
        fields[EDGE_COLUMNS] = Posts(edge.sides, edge.inertias)
    model = BoxModel(**fields)
    if keys and model.least_gap < 2 * max(keys.sides):
        raise keys.refusal("", "these columns stand less than twice their size apart; use fewer, or check their size")
    model = with_drops(model, keys)
    if edge and min(model.rows, len(model.lengths)) == 1:
        raise edge.refusal("", "every column stands under an outer wall; give them in the table columns alone")
    apart = f"give each part between movement joints a {context.kind} of its own"
    if model.on_the_bed and model.cell_count > MOST_CELLS_ON_A_BED:
        raise wall.refusal("base", f"a floor on soil can carry {MOST_CELLS_ON_A_BED} cells at most; {apart}")
    if (count := Mesh(model).node_count) > (most := MOST_NODES_ON_A_BED if model.on_the_bed else MOST_NODES):
        raise wall.refusal("", f"this {context.kind} needs {count} nodes, and calcdoc solves at most {most}; {apart}")
    return model


def list_beds(wall: Any, model: BoxModel, known: dict[str, Value], sheet: Sheet, context: Context) -> list[BoxBed]:
    known |= list_drops(context.inputs_named(ROOF_COLUMNS), sheet)
    beds, before = list[BoxBed](), getattr(context.before_the_trial(), "whole", None)
    earlier = [each.shell for each in getattr(before, "beds", ()) if isinstance(each, BoxBed)]
    for name, label, heading, modulus, own in assembly.supports_of(wall, model, known, sheet, context):
        beds.append(
            BoxBed(name, label, heading, BoxShell(own, beds[0].shell if beds and modulus else None, earlier), modulus)
        )
    return beds


def with_fill_patterns(loadings: Sequence[Loading], loads: dict[Load, ShellLoad], cells: int) -> Iterator[Loading]:
    """Each pattern as a load case of its own."""
    for each in loadings:
        yield each
        for count in range(1, cells) if each.case.action.kind in CONTENTS else ():
            for empty in combinations(range(cells), count):
                variant = phrase("box.empty", cells=", ".join(str(number + 1) for number in empty))
                load = replace(each.load)
                loads[load] = replace(loads[each.load], empty=empty)
                yield Loading(replace(each.case, variant=joined([*filter(None, [each.case.variant]), variant])), load)


def cell_by_cell(whole: WholeBox) -> WholeBox:
    """On a floor that may lift, what acts in one cell at a time becomes a load case for each."""
    loadings, loads, cells = list[Loading](), dict(whole.loads), range(whole.model.cell_count)
    for each in whole.loadings:
        if not is_in_one_cell(each.case):
            loadings.append(each)
            continue
        for cell in cells:
            load, variant = replace(each.load), phrase("explosion.in_cell", cell=cell + 1)
            loads[load] = replace(loads[each.load], empty=tuple(other for other in cells if other != cell))
            loadings.append(
                Loading(replace(each.case, variant=joined([*filter(None, [each.case.variant]), variant])), load)
            )
    return replace(whole, loadings=loadings, loads=loads)


def introduce(whole: WholeBox, sheet: Sheet) -> None:
    model = whole.model
    with sheet.worded_as("box"):
        sheet.heading("heading")
        sheet.say("lead", unknowns=whole.beds[0].shell.unknowns, moments=MOMENT_WIDTH, shears=SHEAR_WIDTH)
        said = {
            "nodes": model.columns,
            "cast_in": model.columns and model.cone,
            "drops.lead": model.drops,
            "spans.lead": whole.roof_spans,
        }
        for key in filter(said.get, said):
            sheet.say(key)
        if "Deltaw_g" in whole.known:
            sheet.say("settlement.lead")
        if model.footing:
            sheet.open_item("uneven_ground", sheet.phrase("uneven_ground"))
        if min(*model.cell_heights, model.cell_width, *model.lengths) < _THINNEST_SPAN * max(model.s, model.dividing):
            sheet.not_checked("thin_shell", sheet.phrase("thick"), title=phrase("tank_wall.checks.thin_shell"))


def say_what_refining_changes(whole: WholeBox, sheet: Sheet) -> None:
    key = "refined_cell" if whole.model.rows > 1 or whole.in_any_cells else "refined"
    with sheet.worded_as("box"):
        sheet.say_when_printed(key, lambda: {"change": in_per_cent(change_on_refining(whole))})
