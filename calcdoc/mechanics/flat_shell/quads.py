"""The elements of one panel: four-node Mindlin shells with assumed shear strains (MITC4, by Bathe and Dvorkin).

Arrays run by element, by Gauss point, and then by freedom: the six of each corner, in the panel's own axes.
"""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcdoc.mechanics.flat_shell.model import Field, Panel
from calcdoc.sheet.units import Array

_CORNERS = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])
_GAUSS = _CORNERS / np.sqrt(3)
_TYING = np.array([[0.0, -1], [0, 1], [-1, 0], [1, 0]])  # two for the shear along each natural axis
_SHEAR_AREA = 5 / 6
# Of the shear modulus: enough to hold a node that no other panel meets, and what holds another part's edge.
_DRILLING, _JOINT_DRILLING = 1e-3, 1


def _shapes(at: Array) -> tuple[Array, Array]:
    """By point and corner, and their slopes by point, natural axis and corner."""
    factors = 1 + at[:, np.newaxis] * _CORNERS
    return factors.prod(axis=2) / 4, (_CORNERS * factors[..., ::-1]).swapaxes(1, 2) / 4


def at_corners(by_node: NDArray[Any]) -> NDArray[Any]:
    """From i and j to element and corner."""
    corners = np.stack([by_node[:-1, :-1], by_node[1:, :-1], by_node[1:, 1:], by_node[:-1, 1:]], axis=2)
    return corners.reshape(-1, *corners.shape[2:])


class Quads:
    def __init__(self, panel: Panel) -> None:
        self.panel, (self._values, slopes) = panel, _shapes(_GAUSS)
        self._in_plane = at_corners(panel.points @ panel.axes[:2].T)
        jacobian = slopes @ self._in_plane[:, np.newaxis]
        self._inverse, self.area = np.linalg.inv(jacobian), np.abs(np.linalg.det(jacobian))
        self._slopes = self._inverse @ slopes
        self._points = np.moveaxis(self._values @ at_corners(panel.points), -1, 0)

    @cached_property
    def likeness(self) -> object:
        """Panels that have the same differ only in their place, and so have the same stiffness."""
        panel = self.panel
        arrays = panel.points - panel.points[0, 0], panel.thickness, panel.stiffening, panel.thickening
        return panel.modulus, panel.poisson, panel.points.shape, *((np.round(e, 9) + 0.0).tobytes() for e in arrays)

    def from_movements(self) -> Array:
        """The stiffness against movements in the structure's axes."""
        return np.asarray(self._stiffness() @ np.kron(np.eye(8), self.panel.axes))

    @cached_property
    def corner_areas(self) -> Array:
        return np.asarray(self.area @ self._values)

    def pushed(self, direction: Array, size: Field) -> Array:
        """By element, corner and freedom, as the next."""
        found = np.zeros((len(self.area), 4, 6))
        own = (direction.reshape(-1, 3) @ self.panel.axes.T).ravel()
        found[..., : len(own)] = (self._sampled(size) @ self._values)[..., np.newaxis] * own
        return found

    def held(self, size: Field, *, is_moment: bool) -> Array:
        found, pull = np.zeros((len(self.area), 4, 6)), np.einsum("eg,egac->eca", self._sampled(size), self._slopes)
        found[..., [4, 3] if is_moment else [0, 1]] = -pull * [1, -1 if is_moment else 1]
        return found

    def _sampled(self, field: Field) -> Array:
        return np.asarray(field(*self._points) * self.area)

    def _stiffness(self) -> Array:
        panel, nu = self.panel, self.panel.poisson
        t = at_corners(panel.thickness) @ self._values.T + np.reshape(panel.thickening, (-1, 1))
        t = t[..., np.newaxis, np.newaxis]
        plane = np.linalg.cholesky(np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]) / (1 - nu**2)).T
        shear = np.sqrt(t / (2 + 2 * nu))
        bending = np.reshape(panel.stiffening, (-1, 1, 1, 1))
        drilling = np.where(bending > 1, _JOINT_DRILLING, _DRILLING)
        # Each strain times the root of its rigidity, so that the stiffness is one product.
        strains = np.concatenate(
            [
                np.sqrt(t) * (plane @ self._stretching((0, 1), (1, 1))),
                np.sqrt(bending * t**3 / 12) * (plane @ self._stretching((4, 1), (3, -1))),
                np.sqrt(bending * _SHEAR_AREA) * shear * self._shearing(),
                np.sqrt(drilling) * shear * self._drilling(),
            ],
            axis=2,
        )
        strains = (strains * np.sqrt(panel.modulus * self.area)[..., np.newaxis, np.newaxis]).reshape(len(t), -1, 24)
        return np.asarray(strains.swapaxes(1, 2) @ strains)

    def _stretching(self, along_x: tuple[int, int], along_y: tuple[int, int]) -> Array:
        """The three plane strains of a vector whose parts are these freedoms, each with its sign."""
        strains = np.zeros((*self.area.shape, 3, 4, 6))
        for axis, (freedom, sign) in enumerate((along_x, along_y)):
            strains[:, :, axis, :, freedom] = sign * self._slopes[:, :, axis]
            strains[:, :, 2, :, freedom] = sign * self._slopes[:, :, 1 - axis]
        return strains.reshape(*self.area.shape, 3, 24)

    def _shearing(self) -> Array:
        values, slopes = _shapes(_TYING)
        along = slopes[np.arange(4), [0, 0, 1, 1]]
        tangents = along @ self._in_plane
        tied = np.zeros((len(self.area), 4, 4, 6))
        tied[..., 2], tied[..., 4], tied[..., 3] = along, tangents[..., :1] * values, -tangents[..., 1:] * values
        shares = (1 + _GAUSS @ _TYING.T)[:, np.newaxis] / 2 * np.array([[1, 1, 0, 0], [0, 0, 1, 1]])
        return np.asarray(self._inverse @ (shares @ tied.reshape(-1, 1, 4, 24)))

    def _drilling(self) -> Array:
        spin = np.zeros((*self.area.shape, 4, 6))
        spin[..., 5], spin[..., 0], spin[..., 1] = self._values, self._slopes[:, :, 1] / 2, -self._slopes[:, :, 0] / 2
        return spin.reshape(*self.area.shape, 1, 24)
