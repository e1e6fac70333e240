"""The walls of a box as beams between its columns: the load on each by statics, with every cell full."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from calcdoc.analysis.box_shell.grid import NEAR
from calcdoc.analysis.box_shell.hoppers import Face, Pyramid
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.whole import WholeBox
from calcdoc.analysis.force_field import CaseForces
from calcdoc.analysis.parts import COLUMNS
from calcdoc.analysis.shell_load import ShellLoad
from calcdoc.sheet.units import Array

BEAM_UNITS = {"w_b": "kN/m", "n_p": "kN/m"}


@dataclass(frozen=True)
class DeepBeam:
    """It lies beside the cells at this place along the length. Between two heights, it has the taller on both sides."""

    axis: int
    cell: int
    is_dividing: bool
    span: float
    height: float
    is_continuous: bool


def deep_beams(model: BoxModel) -> Iterator[DeepBeam]:
    """Those that differ."""
    found = {}
    for wall in model.wall.values():
        cells = [n for n, (low, high) in enumerate(model.cells) if wall.span[0] < low and high < wall.span[1] + NEAR]
        for cell in {wall.line - 1, wall.line} & set(range(len(model.cells))) if wall.axis else cells:
            spans = np.diff(model.centres[wall.axis])
            sizes = float(spans.max() if wall.axis else spans[cell]), model.cell_heights[cell]
            beam = DeepBeam(wall.axis, cell, wall.is_dividing, *sizes, len(spans) > 1)
            found[replace(beam, cell=0, span=round(beam.span, 6)), model.lengths[cell]] = beam
    yield from found.values()


def loads_on(beam: DeepBeam, whole: WholeBox) -> Iterator[CaseForces]:
    """With a row for each of `BEAM_UNITS`."""
    return _cases(cache(partial(_as_a_beam, beam, whole.model)), whole)


def hung_from(beam: DeepBeam, whole: WholeBox) -> Iterator[CaseForces]:
    """N, M and V at its foot, if the hoppers or the floor hand nothing straight to the columns."""
    return _cases(cache(partial(_at_the_foot, beam, whole.model)), whole)


def _cases(by_statics: Callable[[ShellLoad], Array], whole: WholeBox) -> Iterator[CaseForces]:
    for case, loading in whole.even_cases(COLUMNS):
        terms = whole.terms_of(loading)
        if not any(each.empty for _, each in terms):
            forces = np.sum([factor * by_statics(each) for factor, each in terms], axis=0)
            yield replace(case, forces=forces[:, np.newaxis].round(6), origins=whole.origins_of(loading, whole.beds[0]))


def _on_the_bottom(cell: int, model: BoxModel, load: ShellLoad) -> float:
    """The whole load on the hopper or the floor of one cell, with its weight."""
    contents, sides = load.in_other_cells.get(cell, load), np.array([model.lengths[cell], model.cell_width])
    found = contents.inside_the_wall * sides.prod() + load.on_the_floor * (sides + model.s).prod()
    if model.cone and load.unit_weight:
        surface = sum(2 * float(Face(Pyramid(model, (cell, 0)), n, 0).area(np.asarray(0.5))) for n in (0, 1))
        found += load.unit_weight * model.cone.thickness * surface
    return float(found + (contents.on_the_hopper.weight if contents.on_the_hopper else 0))


def _at_the_foot(beam: DeepBeam, model: BoxModel, load: ShellLoad) -> Array:
    pull = _on_the_bottom(beam.cell, model, load) / (2 * (model.lengths[beam.cell] + model.cell_width))
    return np.array([(1 + beam.is_dividing) * pull, 0, 0])


def _as_a_beam(beam: DeepBeam, model: BoxModel, load: ShellLoad) -> Array:
    """What lies on a floor, a hopper or a roof reaches the walls along lines at 45°."""
    contents, sides = load.in_other_cells.get(beam.cell, load), (model.lengths[beam.cell], model.cell_width)
    along, across = sides[beam.axis], sides[1 - beam.axis]
    on_the_roof = (load.on_the_roof + load.of_the_roof) * (along + model.s) * (across + model.s)
    on_plan = (_on_the_bottom(beam.cell, model, load) + on_the_roof) / (along * across)
    reach = along / 3 if along < across else across / 2 * (1 - (across / along) ** 2 / 3)  # for the same moment
    depths = model.depths if contents.depths is None else contents.depths
    friction = np.trapezoid(np.broadcast_to(contents.friction, depths.shape), depths) + contents.on_top
    own = float(np.max(np.abs(load.weight)) * np.sign(np.mean(load.weight))) * beam.height + load.on_the_foot
    own *= model.s_dividing / model.s if beam.is_dividing else 1
    pressure, cells = np.ravel(contents.pressure)[-1] * (contents.face < 0), 1 + beam.is_dividing
    return np.array([own + cells * (friction + on_plan * reach), cells * pressure * across / 2])
