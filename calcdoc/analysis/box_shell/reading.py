"""Reads a panel's forces as means over a stated width, so that no peak depends on the mesh."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from calcdoc.analysis.box_shell.grid import across, along
from calcdoc.analysis.box_shell.mesh import Mesh
from calcdoc.analysis.box_shell.solved import BoxResponse
from calcdoc.mechanics.flat_shell import Solution
from calcdoc.sheet.units import Array

N, M, V, N_XY, M_XY = range(5)
# In thicknesses: the widths over which each is averaged.
MOMENT_WIDTH, SHEAR_WIDTH = 2, 4
_WIDTHS = MOMENT_WIDTH, MOMENT_WIDTH, SHEAR_WIDTH, SHEAR_WIDTH, MOMENT_WIDTH
_MIRRORED = 1, 1, 1, -1, -1  # their signs beyond the plane of symmetry


def kept(read: Callable[[Solution], Array]) -> Callable[[Solution], Array]:
    """So that each solution is read once. The forces of one load then lie together, as they are used."""

    reader = getattr(read, "__self__", read)

    def once(solution: Solution) -> Array:
        if reader not in solution.kept:
            solution.kept[reader] = np.moveaxis(np.ascontiguousarray(np.moveaxis(read(solution), -1, 0)), 0, -1)
        return solution.kept[reader]

    return once


class Gathering:
    """Reads some panels of one element, as points in the order of their stations, which run along each second axis.

    It gives no force at the points that lie `in_a_node`, which is checked as a whole.
    """

    def __init__(self, readers: Sequence["Reader"], in_a_node: NDArray[np.bool_]) -> None:
        self._readers, self._is_read = readers, ~in_a_node.reshape(-1, 1)

    def of(self, response: BoxResponse) -> Array:
        """By the axis along which bars run, by force and by point."""
        return response.of(kept(self._read))

    def _read(self, solution: Solution) -> Array:
        forces = np.concatenate([each.read(solution) for each in self._readers], axis=2)
        return forces.swapaxes(2, 3).reshape(2, 5, -1, forces.shape[-1]) * self._is_read


class Reader:
    """`places` are along the panel's two axes. Moments stretch its outer face, and shears push the later side to it."""

    def __init__(self, mesh: Mesh, panel: str, places: tuple[Array, Array]) -> None:
        self._plate, self.panel, self.places = mesh.plates[panel], panel, places
        self._across = [across(*each) for each in zip(self._plate.nodes, places, self._plate.joints, strict=True)]
        self._means: dict[int, list[Array]] = {}

    def of(self, response: BoxResponse) -> Array:
        """By the axis along which bars run, by force, and by the places of the first and of the second axis."""
        return response.of(kept(self.read))

    def settlement(self, response: BoxResponse, side: int = 1) -> Array:
        first, second = (sum(each) for each in self._across)
        return np.asarray(first @ response.of(lambda each: each.settlement(self.panel), side) @ np.transpose(second))

    def read(self, solution: Solution) -> Array:
        """Likewise, and then by load."""
        found, means = [], self._means_for(solution.system.parity)[::-1]
        for cuts, (after, before), own in zip(solution.cuts(self.panel), self._across, means, strict=True):
            flat = (5, cuts.after.shape[1], -1)
            on_lines = after @ cuts.after.reshape(flat) + before @ cuts.before.reshape(flat)
            found.append(own[:, np.newaxis] @ on_lines.reshape(5, len(after), *cuts.after.shape[2:]))
        forces = self._squared(np.array([found[0], found[1].swapaxes(1, 2)]))
        forces[:, [M, V, M_XY]] *= self._plate.outward
        return forces

    def _means_for(self, parity: int) -> list[Array]:
        plate, thickness = self._plate, float(self._plate.panel.thickness[0, 0])
        if parity not in self._means:
            self._means[parity] = []
            for axis, is_halved in enumerate(plate.is_halved):
                kinds = list(zip(_WIDTHS, parity * is_halved * np.array(_MIRRORED), strict=True))
                mean = partial(along, plate.nodes[axis], self.places[axis], plate.joints[axis])
                means = {(width, sign): mean(width * thickness, sign) for width, sign in set(kinds)}
                self._means[parity].append(np.array([means[each] for each in kinds]))
        return self._means[parity]

    def _squared(self, forces: Array) -> Array:
        """The lines of a trapezoid narrow and lean. Its places along i are those on its top edge."""
        plate = self._plate
        low, top = (plate.panel.points[:, end] @ plate.panel.axes[0] for end in (0, -1))
        if np.allclose(low, top):
            return forces
        widths = np.interp(self.places[1], plate.nodes[1][[0, -1]], [np.ptp(low) / np.ptp(top), 1])
        lean = np.interp(self.places[0], plate.nodes[0], (top - low) / np.ptp(plate.nodes[1]))[
            :, np.newaxis, np.newaxis
        ]
        forces[1] /= widths[:, np.newaxis]
        forces[0, [N_XY, M_XY]] = forces[1, [N_XY, M_XY]]
        forces[0, [N, M]] += lean * forces[1, [N_XY, M_XY]]
        forces[0, V] /= np.hypot(1, lean)  # the shear across the leaning line itself, as at a valley
        return forces
