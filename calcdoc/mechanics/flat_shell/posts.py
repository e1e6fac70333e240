"""An upright column, between the rigid movements that best fit the nodes at its ends."""

import numpy as np
from scipy.linalg import block_diag

from calcdoc.mechanics.flat_shell.model import Post
from calcdoc.sheet.units import Array


def arms(offsets: Array) -> Array:
    """By offset, the matrix that gives the movement at the end of a rigid arm."""
    matrices = np.tile(np.eye(6), (len(offsets), 1, 1))
    matrices[:, :3, 3:] = np.cross(np.eye(3), offsets[:, np.newaxis]).swapaxes(1, 2)
    return matrices


def best_fit(offsets: Array, weights: Array) -> Array:
    """The six movements of the origin, by movement, by node at these offsets and by that node's translation."""
    moves = arms(offsets)[:, :3]
    weighted = (weights[:, np.newaxis, np.newaxis] * moves).reshape(-1, 6).T
    return np.asarray(np.linalg.solve(weighted @ moves.reshape(-1, 6), weighted)).reshape(6, -1, 3)


def _cantilever(length: float) -> Array:
    """How its tip moves and turns under a force and a moment, times its bending stiffness."""
    return np.array([[length**3 / 3, length**2 / 2], [length**2 / 2, length]])


class PostElement:
    """Its freedoms are those of the head and then of the foot. A pad turns and settles, but does not slide."""

    def __init__(self, post: Post, bed_modulus: float) -> None:
        self._length = length = post.ends[0] - post.ends[1]
        relative = np.hstack([np.eye(6), -arms(np.array([[0, 0, length]]))[0]])
        # How the head moves against the foot: up, along x and its slope, along y and its slope.
        self._strains = relative[[2, 0, 4, 1, 3]] * np.array([[1], [1], [1], [1], [-1]])
        cantilever = _cantilever(length) - _cantilever(post.cast.length if post.cast else 0)
        flexibility = block_diag(length / post.axial_stiffness, *(cantilever / each for each in post.bending_stiffness))
        if post.pad:
            side, thickness = post.pad
            turning = 12 / side**2 * np.outer([length + thickness, 1], [length + thickness, 1])
            flexibility += block_diag(1, turning, turning) / (bed_modulus * side**2)
        self._forces = np.linalg.solve(flexibility, self._strains)
        self.stiffness = self._strains.T @ self._forces

    def forces(self, moved: Array) -> Array:
        """N, M, V, M_2, V_2 and T, by head and foot and by load. V acts along x, and V_2 along y."""
        N, V, M, V_2, M_2 = self._forces @ moved
        ends = [[N, -M - V * each, V, M_2 + V_2 * each, V_2, 0 * N] for each in (0, self._length)]
        return np.array(ends).swapaxes(0, 1)
