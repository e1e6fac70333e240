"""A box in 20-node bricks: its parts, and what joins and holds them. One row of cells needs only its half."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, product

import numpy as np

from calcdoc.analysis.box_shell.grid import NEAR, Span
from calcdoc.analysis.box_shell.hoppers import Pyramid
from calcdoc.analysis.box_shell.model import SIDE, BoxModel, Site, cross
from calcdoc.analysis.force_field import Indices
from calcdoc.analysis.parts import FLOOR, ROOF, ROOF_COLUMNS
from calcdoc.export.box.bricks import EVERY_WAY, Block, X, Y, Z, halved
from calcdoc.export.box.hoppers import Slope, slopes_of
from calcdoc.export.solid import BED, BED_DEPTH
from calcdoc.export.strip import Terms, total
from calcdoc.sheet.units import Array

_GROUND = "ground"
_LEAST_ELEMENT, _GREATEST_ELEMENT = 0.7, 2  # of the wall's thickness, and of the greatest element of the shells
_SLIVER = 1e-3  # m
_HELD = {"pinned": EVERY_WAY, "sliding": (Z,)}  # of a joint that turns
_MEANS = {3: np.array([1, 2, 1]) / 4, 5: np.array([1, 4, 2, 4, 1]) / 12}  # by the nodes through a wall


@dataclass(frozen=True)
class Wall:
    """Those along x hold the junctions, and run on as far as they have one height."""

    axis: int  # along which it runs
    line: int
    is_dividing: bool


class BoxSolid:
    """Each part has nodes of its own, so that its strain may differ from its neighbour's."""

    def __init__(self, model: BoxModel) -> None:
        self.model, self.blocks, self._last_node, self._last_element = model, dict[str, Block](), 0, 0
        ground, s, self.is_halved = model.footing or model.slab, model.s, model.rows == 1
        self.bed_modulus = ground.bed_modulus if ground else 0
        self._lines = [self._lines_of(axis) for axis in EVERY_WAY]
        plan = [(own[0], own[-1]) for own in self._lines[:Z]]
        if model.slab:
            self._add(FLOOR, *plan, np.linspace(-model.slab.thickness, 0, 3))
        if model.cover:
            levels = model.height + np.linspace(0, model.cover.thickness, 3)
            self._add(ROOF, (-s, model.length + s), (-s, model.width + s), levels)
        self.walls = dict(self._add_walls())
        sites = model.sites if self.is_halved else model.sites_and_images
        self.columns = {f"column {number}": each for number, each in enumerate(sites)}
        for name, site in self.columns.items():
            self._add_column(name, site)
        self._pads = dict(self._add_pads())
        self.slopes: dict[str, Slope] = {}
        for cell in product(range(len(model.lengths)), range(model.rows)) if model.cone else ():
            for slope in slopes_of(Pyramid(model, cell), self._lines):
                self.slopes[slope.name] = slope
                self._add_grid(slope.name, slope.corners)
        self.concrete = dict(self.blocks)
        bedded = [FLOOR] if model.on_the_bed else list(self._pads.values())
        self.beds = [self._add_bed(each) for each in bedded]

    def restraints(self) -> Iterator[tuple[str, list[Terms]]]:
        """Each sum is nil. Directions count from 1."""
        model, ties = self.model, self._leaders
        tied = (
            _at({node: 1} | {each: -share for each, share in leaders.items()}, way)
            for (node, leaders), way in product(ties.items(), EVERY_WAY)
        )
        yield "Parts that are cast together", list(tied)
        fast = [_at({node: 1}, way) for node, way in sorted(set(self._held())) if node not in ties]
        yield "Symmetry, the ground, and as few nodes as will hold whatever could slide", fast
        if (foot := model.slab.joint if model.slab else model.base) in _HELD:
            yield "The foot of the walls", list(self._hinges(0, _HELD[foot], self.blocks.get(FLOOR)))
        if model.cover and model.cover.joint in _HELD:
            yield "The seat of the roof", list(self._hinges(-1, _HELD[model.cover.joint], self.blocks[ROOF]))
        if model.top == "propped":
            props = (_at(mean, across) for across, mean, _ in self._sections(-1))
            yield "The prop at the top", list(props)

    def _held(self) -> Iterator[tuple[int, int]]:
        model, blocks = self.model, self.blocks
        yield from product(self._mirrored, [Y])
        for first, last in (blocks[each].nodes[[2, -3], 2, 2].tolist() for each in _loose(model)):  # within its body
            yield from [(first, X), (first, Y), (last, Y)][: 1 if self.is_halved else 3]
        fixed = [
            name
            for name, each in self.columns.items()
            if not (model.slab if each.member == ROOF_COLUMNS else self._pads)
        ]
        for name in (*fixed, *(self.walls if model.base == "fixed" else ())):
            yield from product(_present(blocks[name].nodes[..., 0]), EVERY_WAY)
        for column, pad in ((blocks[column], blocks[pad]) for column, pad in self._pads.items()):
            under = column.points[:, :, 0][column.nodes[..., 0] > 0] * [1, 1, 0] + [0, 0, pad.lines[Z][0]]
            yield from product((pad.by_place[tuple(each)] for each in under.round(6).tolist()), (X, Y))
        for bed in (blocks[each] for each in self.beds):
            yield from product(_present(bed.nodes[..., :-1]), (X, Y))
            yield from product(_present(bed.nodes[..., 0]), [Z])

    @cached_property
    def _mirrored(self) -> set[int]:
        cut = (each.nodes[each.points[..., Y] > self.model.width / 2 - NEAR] for each in self.concrete.values())
        return {node for each in cut if self.is_halved for node in _present(each)}

    @cached_property
    def _leaders(self) -> dict[int, dict[int, float]]:
        """Of the nodes that are cast against another part, each with its share. Only a hopper and a column overlap."""
        model, blocks, found = self.model, self.blocks, dict[int, dict[int, float]]()

        def bear(name: str, others: Sequence[str], layers: int | slice) -> None:
            for other in others:
                for node, leaders in blocks[other].embeds(
                    blocks[name].nodes[..., layers], blocks[name].points[:, :, layers]
                ):
                    found.setdefault(node, leaders)

        def cast(names: Sequence[str]) -> None:
            first: dict[tuple[float, ...], int] = {}
            for place, node in (each for name in names for each in blocks[name].by_place.items()):
                if first.setdefault(place, node) != node:
                    found.setdefault(node, {first[place]: 1})

        slabs = {name: each.joint for name, each in ((FLOOR, model.slab), (ROOF, model.cover)) if each}
        cast([*(name for name, joint in slabs.items() if joint == "monolithic"), *self.walls])
        for name, site in self.columns.items():
            if site.member == ROOF_COLUMNS:
                cast([*slabs, name])
            else:
                bear(name, [FLOOR] if model.slab else list(self.walls), -1)
        for column, pad in self._pads.items():
            cast([pad, column])
        for name in self.slopes:
            bear(name, list(self.walls), -1)
            bear(name, list(self.columns), slice(None))
        cast(list(self.slopes))
        return found

    def _sections(self, end: int) -> Iterator[tuple[int, dict[int, float], Array]]:
        """Through the walls at their foot or top: the axis across, the shares of a mean, and its nodes' places."""
        for name, wall in self.walls.items():
            nodes, points = self.blocks[name].nodes[:, :, end], self.blocks[name].points[:, :, end]
            rows = zip(nodes[2:-2], points[2:-2], strict=True)
            if wall.axis:
                own = slice(1, None if self.is_halved else -1)
                rows = zip(nodes.T[own], points.swapaxes(0, 1)[own], strict=True)
            for row, places in rows:
                shares = dict(zip(_present(row), _MEANS[len(_present(row))], strict=True))
                yield 1 - wall.axis, shares, places[row > 0]

    def _hinges(self, end: int, ways: Sequence[int], slab: Block | None) -> Iterator[Terms]:
        """A joint that turns holds only the mean movement of each section."""
        for _, mean, places in self._sections(end):
            there = [slab.by_place[tuple(each)] for each in places.round(6).tolist()] if slab else []
            for way in (each for each in ways if each != Y or next(iter(mean)) not in self._mirrored):
                yield total((1, _at(mean, way)), (-1, _at(dict(zip(there, mean.values(), strict=False)), way)))

    def _lines_of(self, axis: int) -> Array:
        """With two elements through each wall and column, and small ones at a step."""
        model, grid = self.model, self.model.grids[axis]
        sizes = _LEAST_ELEMENT * model.s, min(_GREATEST_ELEMENT * grid.sizes[1], model.inner_radius)
        steps = [each for each in model.heights if axis == Z and each < model.height]
        edges, marks = [*grid.edges, *steps] if axis == Z else (), [*grid.edges, *grid.marks]
        own = replace(grid, edges=edges, marks=marks, sizes=sizes, fineness=1).nodes
        return np.append(own, model.width - own[-2::-1]) if axis == Y and not self.is_halved else own

    def _add_walls(self) -> Iterator[tuple[str, Wall]]:
        model, heights, (across, along) = self.model, self.model.cell_heights, self.model.faces
        runs = [list(cells) for _, cells in groupby(range(len(heights)), heights.__getitem__)]
        for (line, span), (number, run) in product(enumerate(along[:1] if self.is_halved else along), enumerate(runs)):
            first, last, height = run[0], run[-1] + 1, heights[run[0]]
            start = across[first][first > 0 and heights[first - 1] > height]
            end = across[last][last == len(heights) or heights[last] < height]
            name = f"{SIDE} {line} {number}" if line or number else SIDE
            self._add(name, (start, end), span, (0, height))
            yield name, Wall(X, line, 0 < line < model.rows)
        for (line, span), (row, space) in product(enumerate(across), enumerate(model.spaces[Y])):
            name = f"{cross(line)} {row}" if row else cross(line)
            self._add(name, span, space, (0, model.wall[cross(line)].height))
            yield name, Wall(Y, line, 0 < line < len(heights))

    def _add_column(self, name: str, site: Site) -> None:
        model, side = self.model, min(site.posts.sides)
        if site.member == ROOF_COLUMNS:
            self._add(name, *site.spans, (0, model.height))
            return
        span, sizes = (model.footing_level, model.soffit), (_LEAST_ELEMENT * model.s, 2 * side)
        levels = replace(model.grids[Z], span=span, edges=span[1:], sizes=sizes, marks=(), fineness=1).nodes
        self._add(name, *(self._between(*each) for each in enumerate(site.spans)), levels)

    def _add_pads(self) -> Iterator[tuple[str, str]]:
        """By column. Each has the lines of its column, and two elements to each side of it."""
        for name, site in self.columns.items():
            if (pad := self.model.footing) and site.member != ROOF_COLUMNS:
                lines = []
                for centre, own in zip(site.place, self.blocks[name].lines, strict=False):
                    before, after = np.linspace(own[[0, -1]], centre + np.array([-0.5, 0.5]) * pad.size, 3)[1:].T
                    lines.append(np.array([*before[::-1], *own[::2], *after]))
                levels = self.model.footing_level + np.linspace(-pad.thickness, 0, 3)
                self._add(own_name := name.replace("column", "pad"), *lines, levels)
                yield name, own_name

    def _add_bed(self, under: str) -> str:
        x, y, z = self.blocks[under].lines
        self._add(name := f"{BED} under {under}", x[::2], y[::2], z[0] - np.array([BED_DEPTH, 0]))
        self.blocks[name].nodes[..., -1] = self.blocks[under].nodes[..., 0]
        return name

    def _between(self, axis: int, span: Span) -> Array:
        """The lines within a span, and its ends."""
        own = self._lines[axis]
        return np.array([span[0], *own[(own > span[0] + _SLIVER) & (own < span[1] - _SLIVER)], span[1]])

    def _add(self, name: str, *spans: Span | Array) -> None:
        """Along each axis between two ends, or on lines of its own."""
        corners = [
            own[(own > span[0] - _SLIVER) & (own < span[1] + _SLIVER)] if isinstance(span, tuple) else span
            for span, own in zip(spans, self._lines, strict=True)
        ]
        self._add_grid(name, np.stack(np.meshgrid(*corners, indexing="ij"), axis=-1))

    def _add_grid(self, name: str, corners: Array) -> None:
        points = halved(corners)
        is_node = (np.indices(points.shape[:-1]) % 2).sum(axis=0) < 2
        nodes = np.where(is_node, self._last_node + np.cumsum(is_node).reshape(is_node.shape), 0)
        counts = np.array(corners.shape[:-1]) - 1
        elements = self._last_element + 1 + np.arange(counts.prod()).reshape(counts)
        self.blocks[name] = Block(points, nodes, elements)
        self._last_node, self._last_element = int(nodes.max()), int(elements.max())


def beyond_a_deck(model: BoxModel) -> str:
    """What a box has that its solid would lack."""
    return "drops" if model.drops else "walls that get thinner" * bool(np.ptp(model.thickness))


def _loose(model: BoxModel) -> list[str]:
    """One part of each body that could slide. No load pushes it, but a second hold would strain it."""
    below, foot = (FLOOR, model.slab.joint) if model.slab else (_GROUND, model.base)
    links = [(SIDE, below)] * (foot != "sliding") + [(SIDE, _GROUND)] * (model.top == "propped")
    links += [(below, _GROUND)] * model.is_raised
    if model.cover:
        links += [(ROOF, SIDE)] * (model.cover.joint != "sliding") + [(ROOF, below)] * bool(model.roof_columns)
    held, found = set[str](), []
    for body in (_GROUND, *(each for each in (FLOOR, SIDE, ROOF) if each in model.extents)):
        found += [body] * (body not in held)
        held.add(body)
        for _ in links:
            held.update(*(each for each in links if not held.isdisjoint(each)))
    return found[1:]


def _present(nodes: Indices) -> list[int]:
    return list(nodes[nodes > 0].tolist())


def _at(shares: dict[int, float], way: int) -> Terms:
    return {(node, way + 1): float(share) for node, share in shares.items()}
