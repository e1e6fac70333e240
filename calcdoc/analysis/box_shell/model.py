"""The layout of a box: its cells, walls and columns, and the lines of the half that lies to one side of its length."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import accumulate, groupby, pairwise, product

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.box_shell.grid import NEAR, Grid, Span, is_within
from calcdoc.analysis.parts import COLUMNS, EDGE_COLUMNS, FLOOR, ROOF, ROOF_COLUMNS, Outline, Posts
from calcdoc.sheet.units import Array

SIDE = "side"  # the outer wall along the length. Those across it are numbered from x = 0.
KINDS = ("side", "lengthwise"), ("end", "dividing")  # of walls: by their axis, and by whether they divide

_LEAST_ELEMENT, _GREATEST_ELEMENT = 0.5, 2.5  # of the wall's thickness
_ACROSS_A_BAY, _UP_THE_WALL = (9, 5), 9  # elements: the most and the fewest, and the fewest
_TALL = 2  # a cell's height over its lesser side, from which its walls bend mainly across
_IN_A_TALL_CELL = 32, 8, 2  # its lesser side over the least element, the widest and the highest
_BELOW_A_FREE_TOP = 0.1, 0.3  # of that side
_NOT_OF_THE_MESH = "depths", "thickness", "kinks", "reaches"


def cross(number: int) -> str:
    return f"cross {number}"


@dataclass(frozen=True)
class BoxWall:
    """As far as it has one height and lies in the half."""

    axis: int  # along which it runs
    line: int  # counted along the other axis
    span: Span  # between the centre lines of the walls at its ends, or to the middle of the width
    centre: float
    thickness: float  # at its foot
    height: float
    is_dividing: bool
    share: float = 1  # a half in the middle of the width

    @property
    def kind(self) -> str:
        return KINDS[self.axis][self.is_dividing]

    @property
    def outward(self) -> int:
        """1 if its normal points to its outer face, and otherwise -1."""
        return -1 if self.axis and not self.line else 1


@dataclass(frozen=True)
class Site:
    """Where a column stands. `lines` are those of the walls over it."""

    member: str
    posts: Posts
    place: tuple[float, float]
    lines: tuple[int, int] = (0, 0)

    @property
    def spans(self) -> tuple[Span, Span]:
        (x, y), (wide, deep) = self.place, self.posts.sides
        return (x - deep / 2, x + deep / 2), (y - wide / 2, y + wide / 2)


@dataclass(frozen=True, eq=False)
class BoxModel(Outline):
    """x runs along the cells and y across them, from an inner corner. A column's depth lies along x.

    Its `columns` stand under the junctions of the walls. A tapered wall keeps the centre plane of its foot.
    """

    lengths: Sequence[float] = ()  # of the cells
    width: float = 0  # within the outer walls
    rows: int = 1  # of equal cells, across the width
    heights: Sequence[float] = ()  # of the cells along the length, if they differ
    dividing: float = 0  # the thickness of the walls between cells, if it is not that of the outer ones
    reaches: Sequence[float] = ()  # from the corners, to where the walls' bars change
    roof_columns: Posts | None = None
    column_grid: tuple[int, int] = (0, 0)  # how many each cell has along x and along y
    drops: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # by slab: their side, and what they add
    edge_columns: Posts | None = None  # under the outer walls, if they differ from the others

    @property
    def s(self) -> float:
        return float(self.thickness[-1])

    @property
    def stiffness_key(self) -> str:
        """Two models that have the same differ only in their bed, and in where they are verified."""
        own = {each.name: getattr(self, each.name) for each in fields(self) if each.name not in _NOT_OF_THE_MESH}
        own |= {
            name: replace(each, bed_modulus=bool(each.bed_modulus))
            for name in ("slab", "footing")
            if (each := own[name])
        }
        return repr((own, self.height, self.thickness[[0, -1]].tolist()))

    @property
    def s_dividing(self) -> float:
        return self.dividing or self.s

    @property
    def length(self) -> float:
        return self.cells[-1][1]

    @property
    def cell_width(self) -> float:
        return (self.width - (self.rows - 1) * self.s_dividing) / self.rows

    @property
    def cell_heights(self) -> Sequence[float]:
        return self.heights or [self.height] * len(self.lengths)

    @property
    def cell_count(self) -> int:
        return self.rows * len(self.lengths)

    @property
    def perimeter(self) -> float:
        """With the walls between cells."""
        return 2 * sum(each.share * (each.span[1] - each.span[0]) for each in self.wall.values())

    @property
    def outer_perimeter(self) -> float:
        return 2 * (self.length + self.width + 2 * self.s)

    @property
    def is_mirrored(self) -> bool:
        """So that the second half of its length repeats the first."""
        return all(np.allclose(each, each[::-1]) for each in (self.lengths, self.cell_heights))

    @cached_property
    def spaces(self) -> tuple[list[Span], list[Span]]:
        """Of the cells between their faces, along x and along y."""

        def spans(sizes: Sequence[float]) -> list[Span]:
            starts = accumulate((each + self.s_dividing for each in sizes), initial=0.0)
            return [(start, start + size) for start, size in zip(starts, sizes, strict=False)]

        return spans(self.lengths), spans([self.cell_width] * self.rows)

    @property
    def cells(self) -> list[Span]:
        """Along the length."""
        return self.spaces[0]

    @cached_property
    def faces(self) -> tuple[list[Span], list[Span]]:
        """Of the walls that each axis crosses."""
        x, y = (
            [(-self.s, 0.0), *((one[1], other[0]) for one, other in pairwise(own)), (own[-1][1], own[-1][1] + self.s)]
            for own in self.spaces
        )
        return x, y

    @cached_property
    def centres(self) -> tuple[list[float], list[float]]:
        x, y = ([sum(each) / 2 for each in own] for own in self.faces)
        return x, y

    @property
    def cross_walls(self) -> list[float]:
        """Their centre lines."""
        return self.centres[0]

    @cached_property
    def wall(self) -> dict[str, BoxWall]:
        """By panel: first those along the length, and then those across it."""
        (x, y), heights, found = self.centres, self.cell_heights, {}
        runs = [list(cells) for _, cells in groupby(range(len(heights)), heights.__getitem__)]
        for line, (number, run) in product(range(self.rows // 2 + 1), enumerate(runs)):
            span, sizes = (x[run[0]], x[run[-1] + 1]), (self.s_dividing if line else self.s, heights[run[0]])
            wall = BoxWall(0, line, span, y[line], *sizes, bool(line), 0.5 if 2 * line == self.rows else 1)
            found[f"{SIDE} {line}.{number}" if line or number else SIDE] = wall
        for line, centre in enumerate(x):
            is_dividing = 0 < line < len(heights)
            sizes = self.s_dividing if is_dividing else self.s, max(heights[max(line - 1, 0) : line + 1])
            found[cross(line)] = BoxWall(1, line, (y[0], self.width / 2), centre, *sizes, is_dividing)
        return found

    @property
    def walls(self) -> list[str]:
        return list(self.wall)

    def walls_along(self, axis: int, line: int, at: float) -> Iterator[str]:
        """Those on a line that reach this place."""
        on_it = (name for name, each in self.wall.items() if (each.axis, each.line) == (axis, line))
        return (name for name in on_it if self.wall[name].span[0] - NEAR < at < self.wall[name].span[1] + NEAR)

    def from_a_corner(self, axis: int, places: Array) -> Array:
        """Along a wall, to the face of the nearest wall that it meets."""
        return np.asarray(np.abs(places[:, np.newaxis] - np.ravel(self.faces[axis])).min(axis=1))

    def outward(self, panel: str) -> int:
        return self.wall[panel].outward if panel in self.wall else -1 if panel == FLOOR else 1

    def is_dividing(self, panel: str) -> bool:
        return panel in self.wall and self.wall[panel].is_dividing

    def thickness_of(self, panel: str, levels: Array) -> Array:
        if self.dividing and self.is_dividing(panel):
            return np.full_like(levels, self.dividing)
        return np.asarray(np.interp(self.height - levels, self.depths, self.thickness))

    @cached_property
    def column_lines(self) -> tuple[list[float], list[float]]:
        """Under the roof. They part the span between the walls' centre lines evenly."""
        x, y = self.all_column_lines
        return x, y[: (len(y) + 1) // 2]

    @cached_property
    def all_column_lines(self) -> tuple[list[float], list[float]]:
        """With those of the half that is not solved."""
        x, y = (
            [each for bay in pairwise(own) for each in np.linspace(*bay, count + 2)[1:-1].tolist()]
            for own, count in zip(self.centres, self.column_grid, strict=True)
        )
        return x, y

    def drop_spans(self, slab: str, axis: int) -> list[Span]:
        half = self.drops[slab][0] / 2 if slab in self.drops else 0
        return [(each - half, each + half) for each in self.column_lines[axis] if half]

    def thickening(self, panel: str, x: Array, y: Array) -> Array:
        """What its drops add."""
        inside = (is_within(each, self.drop_spans(panel, n)) for n, each in enumerate((x, y)))
        return np.asarray(np.multiply(*inside) * self.drops.get(panel, (0, 0.0))[1])

    @cached_property
    def all_sites(self) -> list[Site]:
        """By x, and then by y."""
        roof = self.roof_columns
        found = [Site(ROOF_COLUMNS, roof, each) for each in product(*self.all_column_lines) if roof]
        for (i, x), (j, y) in product(*map(enumerate, self.centres)) if self.columns else ():
            posts = self.edge_columns if not (0 < i < len(self.lengths) and 0 < j < self.rows) else None
            assert self.columns is not None
            found.append(Site(EDGE_COLUMNS if posts else COLUMNS, posts or self.columns, (x, y), (i, j)))
        return found

    @cached_property
    def sites(self) -> list[Site]:
        """In the half."""
        return [each for each in self.all_sites if each.place[1] < self.width / 2 + NEAR]

    @property
    def sites_and_images(self) -> list[Site]:
        images = (replace(each, place=(each.place[0], self.width - each.place[1])) for each in self.sites)
        return [*self.sites, *(each for each in images if each.place[1] > self.width / 2 + NEAR)]

    def is_over_a_column(self, x: Array | float, y: Array | float) -> NDArray[np.bool_]:
        """Within a wall's thickness of one that stands under the walls."""
        spans = np.reshape([each.spans for each in self.sites if each.member != ROOF_COLUMNS], (-1, 2, 2))
        places = np.stack(np.broadcast_arrays(x, y), axis=-1)[..., np.newaxis, :]
        return np.asarray(
            ((places > spans[..., 0] - self.s) & (places < spans[..., 1] + self.s)).all(axis=-1).any(axis=-1)
        )

    def extent_of(self, member: str) -> tuple[int, float]:
        length = self.columns.height if self.columns and member != ROOF_COLUMNS else self.height
        return sum(each.member == member for each in self.all_sites), length

    @property
    def bays(self) -> Array:
        """The spans between the centre lines of walls and columns: along x in each cell, and then along y."""
        along, across = (np.diff(own) / (count + 1) for own, count in zip(self.centres, self.column_grid, strict=True))
        return np.append(along, across[0])

    @property
    def least_gap(self) -> float:
        """At most the clear distance from a column under the roof to a wall or the next column."""
        assert self.roof_columns is not None
        return float(self.bays.min()) - max(*self.roof_columns.sides, self.s, self.s_dividing)

    @cached_property
    def grids(self) -> tuple[Grid, Grid, Grid]:
        s, toe, side = self.s, self.slab.toe if self.slab else 0, min(self.cell_width, *self.lengths)
        shortest = min(max(self.height, side / 3), side)
        finest, coarsest = (shortest / each for each in _ACROSS_A_BAY)
        sizes = _LEAST_ELEMENT * s, min(max(_GREATEST_ELEMENT * s, finest), coarsest)
        upright = min(sizes[0], self.height / _UP_THE_WALL), min(self.height / _UP_THE_WALL, 1.5 * sizes[1])
        edges, middles = [0, self.height], [[sum(each) / 2 for each in own] for own in self.spaces]
        levels = list(self.heights)
        if self.height >= _TALL * side or self.cone:
            least, widest, highest = (side / each for each in _IN_A_TALL_CELL)
            sizes, upright = (least, widest), (least, min(highest, min(self.cell_heights) / 4))
            edges = edges[: 1 + bool(self.cover or self.top == "propped")]
            levels += [top - each * side for top in {*self.cell_heights} - {*edges} for each in _BELOW_A_FREE_TOP]
        found = []
        for axis, end in enumerate((self.length + s + toe, self.width / 2)):
            spans = {
                kind: sorted({e.spans[axis] for e in self.sites if kind == (e.member == ROOF_COLUMNS)})
                for kind in (0, 1)
            }
            heads = [each for span in spans[0] for each in span if 0 < each < self.spaces[axis][-1][1]]
            drops = [each for slab in self.drops for span in self.drop_spans(slab, axis) for each in span]
            walls = [each for each in self.faces[axis] if each[0] < end]
            found.append(Grid((-s - toe, end), walls, spans[1], heads, sizes, self.fineness, [*drops, *middles[axis]]))
        return found[0], found[1], Grid((0, self.height), (), (), edges, upright, self.fineness, levels)

    @cached_property
    def extents(self) -> dict[str, tuple[slice, slice]]:
        """Of each wall and slab, among the nodes of its two axes."""
        (x, y, z), s = self.grids, self.s
        found = {name: (self.grids[e.axis].between(e.span), z.between((0, e.height))) for name, e in self.wall.items()}
        found |= {FLOOR: (x.between(x.span), y.between(y.span))} if self.slab else {}
        return found | (
            {ROOF: (x.between((-s, self.length + s)), y.between((-s, self.width / 2)))} if self.cover else {}
        )

    def axes_of(self, panel: str) -> tuple[Grid, Grid]:
        return (self.grids[self.wall[panel].axis], self.grids[2]) if panel in self.wall else self.grids[:2]

    def nodes_of(self, panel: str) -> tuple[Array, Array]:
        (first, second), (along, across) = self.axes_of(panel), self.extents[panel]
        return first.nodes[along], second.nodes[across]

    def within(self, panel: str, axis: int, span: Span) -> slice:
        """The nodes of a panel along one of its own axes."""
        nodes = self.nodes_of(panel)[axis]
        return slice(int(np.searchsorted(nodes, span[0] - NEAR)), int(np.searchsorted(nodes, span[1] + NEAR)))
