"""Maps of the utilisation over the walls, hoppers and slabs of a box. They are laid out in millimetres on the page."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, product

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.whole import WholeBox
from calcdoc.sheet.checks import UNBOUNDED, utilisation_text
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.drawings import SHADED_LEVELS, Circle, Label, Point, Polygon, Shading, Shape, Sketch, Symbol, box
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Styled, phrase
from calcdoc.sheet.units import Array
from calcdoc.verification.figures.unfolded import Map, is_folded, unfolded
from calcdoc.verification.search import first_greatest
from calcdoc.verification.verifier import Verifier

_WIDE, _BETWEEN, _TITLE, _MARGINS = 138.0, 4.0, 6.5, 3.0
_LEAST_WALL, _WALL_HEIGHTS, _HIGHEST_SLAB = 0.22, (14.0, 28.0), 36.0  # the first as a share of the row
_LABEL = 18.0  # the least width for the title of a map
_SWATCH = 9.0, 2.2
_DARKEST = 2  # a greater utilisation would smear its band over the next point
_PEAK = [Circle((0, 0), 2.6, "white", "outline"), Circle((0, 0), 0.9, "steel", None)]

_SLABS = "floor", "roof"

_Row = Mapping[str, Map]


def is_mapped(verifier: Verifier) -> bool:
    """Of a wall. Its maps then say more than a table of a few depths."""
    return any(each.points.walls for each in verifier.search.fields)


def draw_maps(whole: object, verifiers: Sequence[Verifier], rows: Mapping[str, Sequence[str]]) -> None:
    """After the checks. Each row has the greatest of some criteria."""
    if not (isinstance(whole, WholeBox) and (sheet := verifiers[0].sheet).is_printed):
        return
    for name, elements in {"walls": ("wall", "hopper"), "slabs": _SLABS}.items():
        groups = [[each for each in verifiers if each.sections.element.name == one] for one in elements]
        found = {
            row: {part: each for group in filter(None, groups) for part, each in unfolded(whole, group, own).items()}
            for row, own in rows.items()
        }
        shapes, top = list[Shape](), 0.0
        for row, parts in (each for each in found.items() if each[1]):
            sizes = _wall_sizes(parts) if name == "walls" else _slab_sizes(parts)
            high = max(each for _, each in sizes)
            top -= _TITLE + high
            shapes.append(Label((-1, top + high / 2), Styled("bold", phrase(f"figures.maps.{row}")), "left"))
            lefts = accumulate((max(wide, _LABEL) + _BETWEEN for wide, _ in sizes), initial=0.0)
            for (part, each), size, left in zip(parts.items(), sizes, lefts, strict=False):
                shapes += _map(
                    whole.model, part, each, (left + max(_LABEL - size[0], 0) / 2, top + high - size[1]), size
                )
        if shapes:
            sketch, caption = Sketch([*shapes, *_key(top - _TITLE / 2)]), phrase(f"figures.captions.maps.{name}")
            if name == "walls" and is_folded(whole.model):
                caption = phrase("figures.captions.maps.bays", caption=caption)
            if name == "slabs" and found.get("shear") and whole.model.roof_columns:
                caption = phrase("figures.captions.maps.punched", caption=caption)
            sheet.figure(f"utilisation.{name}", sketch, caption=caption, height=1.5 * _TITLE + _MARGINS - top)


def _bounds(used: Map) -> Array:
    """The least x and y, and the greatest."""
    corners = np.array([(pick(each.x), pick(each.y)) for each in used for pick in (np.min, np.max)])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _wall_sizes(parts: _Row) -> list[Point]:
    """Short walls are drawn wider than to scale. A hopper's face keeps its shape."""
    (lengths, heights), room = _sizes(parts).T, _WIDE - _BETWEEN * (len(parts) - 1)
    widths = room * (shares := np.maximum(lengths / lengths.sum(), _LEAST_WALL)) / shares.sum()
    high = float(np.clip(heights.max() * room / lengths.sum(), *_WALL_HEIGHTS))
    return [
        (float(wide), float(min(high, wide * slope) if part == "hopper" else high))
        for part, wide, slope in zip(parts, widths, heights / lengths, strict=True)
    ]


def _slab_sizes(parts: _Row) -> list[Point]:
    sizes = _sizes(parts)
    scale = min((_WIDE - _BETWEEN * (len(parts) - 1)) / sizes[:, 0].sum(), _HIGHEST_SLAB / sizes[:, 1].max())
    return [(float(wide), float(high)) for wide, high in scale * sizes]


def _sizes(parts: _Row) -> Array:
    return np.array([np.ptp(_bounds(each), axis=0) for each in parts.values()])


def _map(model: BoxModel, part: str, used: Map, corner: Point, size: Point) -> Iterator[Shape]:
    low, high = _bounds(used)

    def placed(points: ArrayLike) -> Array:
        return np.asarray(corner + size * (points - low) / (high - low))

    grids = [placed(np.dstack(np.meshgrid(e.x, e.y) if e.x.ndim == 1 else (e.x, e.y))) for e in used]
    for each, grid in zip(used, grids, strict=True):
        x, y = (grid[0, :, 0], grid[:, 0, 1]) if each.x.ndim == 1 else (grid[..., 0], grid[..., 1])
        yield Shading(x, y, each.z.clip(0, _DARKEST).round(6))
    yield from (Polygon(placed(joint).tolist(), "white", "thin") for joint in _joints(model, part))
    yield from (Polygon(grid[[0, 0, -1, -1], [0, -1, -1, 0]].tolist(), "none", "outline") for grid in grids)
    every = np.concatenate([each.z.ravel() for each in used])
    at = int(first_greatest(every))
    yield Symbol(tuple(np.vstack([each.reshape(-1, 2) for each in grids])[at].tolist()), _PEAK)
    peak = utilisation_text(min(float(every[at]), UNBOUNDED))
    name = phrase(f"figures.maps.{'bays.' * (is_folded(model) and part not in _SLABS)}{part}")
    yield Label((corner[0] + size[0] / 2, corner[1] + size[1]), (name, ": ", peak), "above")


def _joints(model: BoxModel, part: str) -> Iterator[list[Point]]:
    """The walls and columns that meet it, in metres. No force is read within them."""
    s, (across, along) = model.s, model.faces
    if part == "side" and not is_folded(model):
        yield from (box(x, 0, end - x, model.height) for x, end in across[1:-1])
    if part not in _SLABS:
        return
    yield from (box(-s, y, model.length + 2 * s, end - y) for y, end in along)
    yield from (box(x, low, end - x, high - low) for (x, end), (low, high) in product(across, model.spaces[1]))
    if column := model.roof_columns:
        wide, deep = column.sides
        yield from (box(x - deep / 2, y - wide / 2, deep, wide) for x, y in product(*model.all_column_lines))


def _key(top: float) -> Iterator[Shape]:
    (wide, high), step = _SWATCH, SHADED_LEVELS[1] - SHADED_LEVELS[0]
    ramp = np.array([SHADED_LEVELS[0] - step, *SHADED_LEVELS, SHADED_LEVELS[-1] + step])
    x = np.linspace(0, wide * (len(ramp) - 1), len(ramp))
    yield Shading(x, np.array([top - high, top]), np.array([ramp, ramp]))
    yield Polygon(box(0, top - high, float(x[-1]), high), "none", "thin")
    for at, level in zip(x[1:].tolist(), SHADED_LEVELS, strict=False):
        yield Label((at, top - high), Number(rounded(level, 1)), "below")
