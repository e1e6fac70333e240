"""The lines of a box along one axis: those of its mesh, and how forces are read between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from calcdoc.sheet.units import Array

Span = tuple[float, float]

NEAR = 1e-7  # m
_GROWTH = 0.35  # of an element, with its distance from a joint
_ROUNDS = 4
_SLIVER = 1e-3  # m


@dataclass(frozen=True, eq=False)
class Grid:
    """`walls` and `columns` are the spans between their faces. The mesh is finest beside those, and at `edges`."""

    span: Span
    walls: Sequence[Span]
    columns: Sequence[Span]
    edges: Sequence[float]
    sizes: tuple[float, float]  # of the least and the greatest element
    fineness: float = 1
    marks: Sequence[float] = ()  # further places that have a line

    @cached_property
    def nodes(self) -> Array:
        return self._nodes(self.fineness)

    @cached_property
    def lines(self) -> Array:
        """Where forces are verified, whatever the fineness: just outside a joint's faces, and through each column."""
        lines = self._nodes(1)
        for low, high in (*self.walls, *self.columns):
            beside = [each for each in (low - NEAR, high + NEAR) if self.span[0] < each < self.span[1]]
            lines = np.append(lines[(lines < low - NEAR) | (lines > high + NEAR)], beside)
        return np.sort([*lines, *(sum(each) / 2 for each in self.columns)])

    def is_clear_of_columns(self, places: Array) -> NDArray[np.bool_]:
        return ~is_within(places, self.columns)

    def index(self, place: float) -> int:
        return int(np.argmin(np.abs(self.nodes - place)))

    def between(self, span: Span) -> slice:
        return slice(self.index(span[0]), self.index(span[1]) + 1)

    def _nodes(self, fineness: float) -> Array:
        of_joints = [end for each in (*self.walls, *self.columns) for end in each]
        faces = [*self.edges, *of_joints]
        centres = [sum(each) / 2 for each in (*self.walls, *self.columns)]
        fixed = np.unique(np.clip([*self.span, *of_joints, *centres], *self.span).round(9))
        for mark in (each for each in (*self.edges, *self.marks) if self.span[0] < each < self.span[1]):
            fixed = np.union1d(fixed, [round(mark, 9)] * bool(np.abs(fixed - mark).min() > _SLIVER))
        found = [fixed[:1]]
        for start, end in pairwise(fixed):
            along = np.linspace(start, end, 201)
            density = 1 / np.minimum(
                self.sizes[0] + _GROWTH * np.abs(along[:, None] - faces).min(axis=1), self.sizes[1]
            )
            count = np.append(0, np.cumsum(density[1:] + density[:-1]) * (end - start) / 400)
            is_joint = any(low - NEAR < start and end < high + NEAR for low, high in (*self.walls, *self.columns))
            elements = max(round(fineness * (1 if is_joint else max(round(count[-1]), 1))), 1)
            found.append(np.interp(np.linspace(0, count[-1], elements + 1)[1:], count, along))
        return np.concatenate(found)


def is_within(places: Array, spans: Sequence[Span]) -> NDArray[np.bool_]:
    """The spans lie apart, in order."""
    return np.asarray(np.searchsorted(np.ravel(spans), places) % 2 == 1)


def across(nodes: Array, places: Array, joints: Sequence[Span]) -> tuple[Array, Array]:
    """By place and line, the weights of the forces just after the line, and just before it.

    Within an element they follow a parabola, which bends as their slope changes to its neighbours outside the joints.
    """
    lengths, count = np.diff(nodes), len(nodes) - 1
    first = np.clip(np.searchsorted(nodes, places, "right") - 1, 0, count - 1)
    start, own = places - nodes[first], np.eye(count)[first]
    is_clear = ~is_within(nodes[1:] - lengths / 2, joints)
    beside = (np.eye(count, k=1) - np.eye(count, k=-1))[first] * is_clear * is_clear[first, np.newaxis]
    bends = beside / (lengths + lengths[first, np.newaxis]) / np.abs(beside).sum(axis=1, keepdims=True).clip(1)
    bends -= own * bends.sum(axis=1, keepdims=True)
    slopes = start[:, np.newaxis] * (own + (start - lengths[first])[:, np.newaxis] * bends) / lengths
    return np.pad(own - slopes, [(0, 0), (0, 1)]), np.pad(slopes, [(0, 0), (1, 0)])


def along(nodes: Array, places: Array, joints: Sequence[Span], width: float, mirrored: int = 0) -> Array:
    """By place and node, the weights that turn the forces of a line's nodes into their mean per length.

    They fall off to nothing over `width` to either side, and reach neither into a joint nor beyond it. If the last
    node lies on a plane of symmetry, `mirrored` is the sign that the force has beyond it.
    """
    lengths = np.diff(nodes)
    least = lengths[np.clip(np.searchsorted(nodes, places) - 1, 0, len(lengths) - 1)][:, np.newaxis]
    least += 10 * NEAR  # so that a place on a joint's own node reaches the next
    images = np.array([nodes, 2 * nodes[-1] - nodes])[: 1 + abs(mirrored), np.newaxis]
    distances, reach = np.abs(images - places[:, np.newaxis]), np.full_like(least, width)
    for _ in range(_ROUNDS):  # a window that ends between two nodes acts as a wider one, and would lower a peak
        weights = np.maximum(1 - distances / np.maximum(reach, least), 0)
        reach *= np.minimum(width / (weights.sum(axis=0) @ tributary(nodes)), 1)[:, np.newaxis]
    for low, high in joints:
        weights *= np.where((places > (low + high) / 2)[:, np.newaxis], images > high - NEAR, images < low + NEAR)
    signed = weights[0] + mirrored * weights[-1]
    return np.asarray(signed / (weights.sum(axis=0) @ tributary(nodes))[:, np.newaxis])


def tributary(nodes: Array) -> Array:
    return np.convolve(np.diff(nodes), [0.5, 0.5])
