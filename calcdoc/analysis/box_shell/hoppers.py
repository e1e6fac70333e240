"""The pyramid under each cell of a box. Its mid-surface runs up to the centre planes of the walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calcdoc.analysis.box_shell.grid import NEAR, Span, is_within
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.sheet.units import Array

_LEAST_OUTLET = 0.05  # of the cell's side, where the hopper runs to its apex
_ROWS = np.array([0, 0.15, 0.38, 0.58, 0.73, 0.85, 0.94, 1])  # from the outlet to the wall's face
_BETWEEN_ROWS = 0.48, 0.655, 0.79  # where the mesh has further ones
_SAMPLES = (np.arange(8) + 0.5) / 8  # of an element, each way
_LEAST_ARM = 1e-3  # m


@dataclass(frozen=True, eq=False)
class Pyramid:
    model: BoxModel
    cell: tuple[int, int]

    @cached_property
    def inner(self) -> Array:
        """Half the cell's sides."""
        return np.array([self.model.lengths[self.cell[0]] / 2, self.model.cell_width / 2])

    @cached_property
    def apex(self) -> float:
        """The depth of its inner face's."""
        assert self.model.cone is not None
        return float(self.inner.min() / np.tan(self.model.cone.angle))

    @cached_property
    def opening(self) -> float:
        """The outlet, as a share of the cell's sides."""
        assert self.model.cone is not None
        return max(self.model.cone.outlet_level / self.apex, _LEAST_OUTLET)

    @cached_property
    def top(self) -> Array:
        """By axis, the two centre lines."""
        return np.array([own[n : n + 2] for own, n in zip(self.model.centres, self.cell, strict=True)])

    @cached_property
    def outlet(self) -> Array:
        """Likewise, on the mid-surface."""
        assert self.model.cone is not None
        middles = [sum(own[n]) / 2 for own, n in zip(self.model.spaces, self.cell, strict=True)]
        halves = self.opening * self.inner + self.model.cone.thickness / 2 * np.cos(np.arctan(self.inner / self.apex))
        return np.asarray(np.array(middles)[:, np.newaxis] + np.outer(halves, [-1, 1]))

    @cached_property
    def _runs(self) -> Array:
        return np.asarray(np.diff(self.top - self.outlet).ravel() / 2)

    @cached_property
    def depth(self) -> float:
        return float((self._runs * self.apex / self.inner).min())

    @cached_property
    def level(self) -> float:
        """Of its top edge. One thicker than the wall hangs no lower, or its top section would lie beyond that edge."""
        assert self.model.cone is not None
        angles, s = np.arctan(self.inner / self.apex), self.model.s
        level = float(np.mean((s - min(self.model.cone.thickness, s) / np.cos(angles)) / 2 / np.tan(angles)))
        return level if abs(level) > _LEAST_ARM else 0

    @cached_property
    def shares(self) -> Array:
        """Of the way up, at each row of nodes. The last row of elements lies in the wall."""
        rows = np.union1d(_ROWS, _BETWEEN_ROWS) if self.model.fineness >= 1 else _ROWS[[0, 2, 4, -1]]
        rows = np.append(rows * self.at_the_face, 1)
        steps = max(round(self.model.fineness), 1)
        return np.asarray(np.interp(np.arange(steps * (len(rows) - 1) + 1) / steps, np.arange(len(rows)), rows))

    @cached_property
    def at_the_face(self) -> float:
        """The share at which a section square to its faces passes through the inner corner of the wall's foot."""
        hidden = (self.model.s / 2 * self._runs + self.level * self.depth) / (self._runs**2 + self.depth**2)
        return float(1 - hidden.min().clip(_LEAST_ARM, 0.5))

    @property
    def stations(self) -> Array:
        """The shares at which forces are verified, whatever the fineness."""
        return np.asarray(_ROWS * (self.at_the_face - NEAR))

    def heights(self, shares: Array) -> Array:
        """Above the apex, of the inner face."""
        return np.asarray(self.apex * (self.opening + (1 - self.opening) * shares))


@dataclass(frozen=True, eq=False)
class Face:
    """i runs along `axis`, and j up the slope. `side` is 0 for the face at the lesser x or y, and 1 for the other."""

    pyramid: Pyramid
    axis: int
    side: int

    @property
    def name(self) -> str:
        return f"hopper {self.pyramid.cell} {self.axis}.{self.side}"

    @property
    def outward(self) -> int:
        return 1 if self.axis == self.side else -1

    @cached_property
    def along(self) -> Array:
        """Its nodes, at their places on the top edge."""
        grid = self.pyramid.model.grids[self.axis]
        return np.asarray(grid.nodes[grid.between(tuple(self.pyramid.top[self.axis]))])

    @cached_property
    def points(self) -> Array:
        pyramid, grid = self.pyramid, self.pyramid.model.grids[1 - self.axis]
        across = grid.nodes[grid.index(pyramid.top[1 - self.axis, self.side])]
        top = np.stack(np.broadcast_arrays(*(self.along, across)[:: 1 - 2 * self.axis], 0.0), axis=-1)
        # Two faces must give their common edge the very same numbers.
        plan = (np.interp(top[:, n].round(8), pyramid.top[n].round(8), pyramid.outlet[n]) for n in (0, 1))
        bottom = np.stack(np.broadcast_arrays(*plan, -pyramid.depth), axis=-1)
        down = (bottom - top)[:, np.newaxis] * (1 - pyramid.shares)[:, np.newaxis]
        return np.asarray(top[:, np.newaxis] + down + [0, 0, pyramid.level])

    def within(self, spans: Sequence[Span]) -> tuple[Array, float]:
        """By node, its share of the area that lies within these spans in plan; and the lowest level of that."""
        corners = sliding_window_view(self.points, (2, 2), (0, 1))
        shapes = np.einsum("ai,bj->ijab", *[[1 - _SAMPLES, _SAMPLES]] * 2).reshape(-1, 2, 2)
        x, y, z = np.moveaxis(np.tensordot(corners, shapes, ((3, 4), (1, 2))), 2, 0)
        is_in = is_within(x, spans[:1]) & is_within(y, spans[1:])
        diagonals = corners[..., 1, 1] - corners[..., 0, 0], corners[..., 0, 1] - corners[..., 1, 0]
        areas = np.linalg.norm(np.cross(*diagonals), axis=-1) / 2 / len(shapes)
        by_corner = np.tensordot(shapes, is_in, (0, 2)) * areas
        by_node = sum(np.pad(by_corner[a, b], [(a, 1 - a), (b, 1 - b)]) for a, b in np.ndindex(2, 2))
        return np.asarray(by_node), float(z.min(where=is_in, initial=0))

    def in_plan(self, places: Array, shares: Array) -> Array:
        """x and y, by share of the way up and by place on the top edge."""
        low, top = (
            np.array([np.interp(places, self.along, each) for each in self.points[:, end, :2].T]) for end in (0, -1)
        )
        return np.asarray(low[:, np.newaxis] + (top - low)[:, np.newaxis] * shares[:, np.newaxis])

    @cached_property
    def slant(self) -> float:
        return float(np.hypot(self.pyramid.depth, np.ptp(self.points[0, :, 1 - self.axis])))

    def bare(self, places: Array, shares: Array) -> Array:
        """Of the half element that holds each of these points, the part that the inner face covers."""
        pyramid, axis = self.pyramid, self.axis
        low, high = (
            np.interp(shares, (0, 1), each) for each in zip(pyramid.outlet[axis], pyramid.top[axis], strict=True)
        )
        half = pyramid.inner[axis] * pyramid.heights(shares / pyramid.at_the_face) / pyramid.apex
        middle, scale = pyramid.outlet[axis].mean(), np.ptp(pyramid.top[axis]) / (high - low)
        at, start, end = (self.along[0] + (each - low) * scale for each in (places, middle - half, middle + half))
        halves = np.union1d(self.along, (self.along[1:] + self.along[:-1]) / 2)
        before, after = (halves[np.searchsorted(halves, at) + each] for each in (-1, 0))
        return np.asarray((np.minimum(after, end) - np.maximum(before, start)).clip(0) / (after - before))

    def inner_area(self, shares: Array) -> Array:
        """Of the whole inner face, per share of the way up."""
        pyramid = self.pyramid
        slant = np.hypot(pyramid.apex, pyramid.inner[1 - self.axis]) * (1 - pyramid.opening)
        return np.asarray(2 * pyramid.inner[self.axis] * pyramid.heights(shares) / pyramid.apex * slant)

    def area(self, shares: Array) -> Array:
        """Likewise, of the mid-surface."""
        widths = (np.ptp(each[self.axis]) for each in (self.pyramid.outlet, self.pyramid.top))
        return np.asarray(self.slant * np.interp(shares, (0, 1), list(widths)))


def faces_of(model: BoxModel) -> Iterator[Face]:
    """Those in the half, cell by cell."""
    for j, i in product(range((model.rows + 1) // 2), range(len(model.lengths))) if model.cone else ():
        pyramid = Pyramid(model, (i, j))
        is_cut = 2 * j + 1 == model.rows
        yield from (Face(pyramid, *each) for each in product((0, 1), repeat=2) if each != (0, 1) or not is_cut)
