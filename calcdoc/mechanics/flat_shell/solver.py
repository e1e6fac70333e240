"""The assembled structure on a bed of springs, and its solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import LinAlgError

from calcdoc.mechanics.flat_shell.assembly import Assembly
from calcdoc.mechanics.flat_shell.cuts import Cuts
from calcdoc.mechanics.flat_shell.model import Loads, Z
from calcdoc.mechanics.flat_shell.posts import PostElement
from calcdoc.mechanics.sparse_cholesky import Cholesky, condensed
from calcdoc.mechanics.supports import MechanismError
from calcdoc.sheet.units import Array

Terms = Sequence[tuple[float, Loads]]

_LOOSE = 1e13  # times what a node would move if all others were held: only rounding resists that
_AT_A_TIME = 64  # unit loads, which bounds the memory
_FEW = 0.2  # of the bed's nodes
_IN_ITS_PLANE = np.array([1, 1, -1, -1, -1, 1])  # the sign of each of a panel's own freedoms, mirrored in that panel


@dataclass(frozen=True, eq=False)
class Solution:
    """Under several sums of factored loads, which are the last axis of all that it gives."""

    system: "System"
    sums: Sequence[Terms]
    moved: Array  # by node and freedom
    pressure: Array  # on the bed, by its nodes
    kept: WeakKeyDictionary[object, Array] = field(default_factory=WeakKeyDictionary)  # by what has read it

    def settlement(self, panel: str) -> Array:
        """That of a panel on the bed is the shortening of its springs."""
        assembly = self.system.assembly
        numbers, found = assembly.numbers[panel], np.asarray(-self.moved[assembly.numbers[panel], Z])
        if assembly.structure.panels[panel].is_on_the_bed and self._ground.any():
            return np.asarray(found - self._ground[np.searchsorted(assembly.bed_nodes, numbers)])
        return found

    @cached_property
    def _ground(self) -> Array:
        return np.column_stack([self.system.assembly.ground(each) for each in self.sums])

    @cached_property
    def in_posts(self) -> Array:
        """By force, by head and foot, and by post."""
        system, count = self.system, len(self.sums)
        ends = (system.half.ends @ self.moved.reshape(-1, count)).reshape(-1, 12, count)
        forces = np.stack([each.forces(own) for each, own in zip(system.posts, ends, strict=True)], axis=2)
        x, y, z = np.array([sum(factor * np.array(each.in_posts) for factor, each in own) for own in self.sums]).T
        # One in the mirror takes nothing from a load whose image cancels it.
        is_whole, volumes = system.assembly.post_shares == 1, [e.volume for e in system.assembly.structure.posts]
        for force, size, parity in ((0, z, 1), (2, x / 2, 1), (4, y / 2, -1)):
            forces[force, 1] += np.outer(volumes * (is_whole | (parity == system.parity)), size)
        return forces

    def cuts(self, panel: str) -> tuple[Cuts, Cuts]:
        """Across its lines of constant i, and of constant j."""
        assembly, count = self.system.assembly, len(self.sums)
        quads, corners = assembly.quads[panel], assembly.corners[panel]
        moved = self.moved[corners].reshape(-1, 24, count)
        forces = (assembly.from_movements[panel] @ moved).reshape(-1, 4, 6, count)
        with_image = 1 + self.system.parity * _IN_ITS_PLANE * (assembly.shares[panel] < 1)
        for number, terms in enumerate(self.sums):
            for factor, each in terms:
                if (applied := assembly.on_elements(each).get(panel)) is not None:
                    forces[..., number] -= factor * with_image * applied
        if quads.panel.is_on_the_bed:
            pressure = self.pressure[np.searchsorted(assembly.bed_nodes, corners)]
            forces[:, :, 2] -= quads.panel.axes[2, Z] * pressure * quads.corner_areas[..., np.newaxis]
        forces = forces.reshape(*(each - 1 for each in quads.panel.thickness.shape), 4, 6, count)
        return Cuts.of(forces, 0), Cuts.of(forces, 1)


class System:
    """On one bed modulus, for loads of one parity in the mirror. The bed takes tension too, so that solutions add."""

    def __init__(self, assembly: Assembly, bed_modulus: float = 0, parity: int = 1) -> None:
        self.assembly, self.parity, self.bed_modulus = assembly, parity, bed_modulus
        self.half = half = assembly.half(parity)
        self.springs = bed_modulus * assembly.bed_areas
        self.posts = [PostElement(each, bed_modulus) for each in assembly.structure.posts]
        matrix = self._matrix()
        try:
            self._factors = Cholesky(matrix, half.places)
        except LinAlgError:
            raise MechanismError("it can move without straining") from None
        scale = np.sqrt(matrix.diagonal())
        if np.abs(scale * self._factors.solve(scale)).max() > _LOOSE:
            raise MechanismError("it can move without straining")
        self._linear: WeakKeyDictionary[Loads, Array] = WeakKeyDictionary()  # it may outlive a trial's loads
        self._compliance: dict[int, Array] = {}

    def _matrix(self) -> sparse.csc_array:
        half = self.half
        added = half.settling.T @ sparse.diags_array(self.springs) @ half.settling if len(self.springs) else 0
        if self.posts:
            own = [share * each.stiffness for share, each in zip(self.assembly.post_shares, self.posts, strict=True)]
            ends = half.ends @ half.on_unknowns
            added = added + ends.T @ sparse.block_diag(own, format="csr") @ ends
        return sparse.csc_array(half.stiffness + added)

    def solve(self, sums: Sequence[Terms]) -> Solution:
        unknowns = self.unknowns(sums) if len(self.springs) else self._of_whole_sums(sums)
        ground = np.column_stack([self.assembly.ground(each) for each in sums])
        return self.solution(sums, unknowns, self.half.settling @ unknowns - ground)

    def _of_whole_sums(self, sums: Sequence[Terms]) -> Array:
        forces = np.zeros((len(sums), self.assembly.size))
        for own, terms in zip(forces, sums, strict=True):
            for factor, each in terms:
                own += factor * self.assembly.forces(each, self.parity)
        return self._factors.solve(self.half.on_unknowns.T @ forces.T)

    def unknowns(self, sums: Sequence[Terms]) -> Array:
        """Each load is solved once, for the many sums that may lift off the bed."""
        if missing := list(dict.fromkeys(each for terms in sums for _, each in terms if each not in self._linear)):
            forces = np.column_stack([self.assembly.forces(each, self.parity) for each in missing])
            pulls = np.column_stack([self.springs * self.assembly.ground([(1, each)]) for each in missing])
            found = self._factors.solve(self.half.on_unknowns.T @ forces + self.half.settling.T @ pulls)
            self._linear.update(zip(missing, found.T, strict=True))
        nothing = np.zeros(len(self.half.places))
        return np.column_stack([sum((factor * self._linear[each] for factor, each in own), nothing) for own in sums])

    def solution(self, sums: Sequence[Terms], unknowns: Array, shortening: Array) -> Solution:
        moved = (self.half.on_unknowns @ unknowns).reshape(-1, 6, len(sums))
        return Solution(self, sums, moved, self.bed_modulus * shortening)

    def under_the_bed(self, forces: Array) -> Array:
        """The unknowns, when these press the bed's nodes down."""
        return np.asarray(self._factors.solve(self.half.settling.T @ forces))

    def compliance_at(self, nodes: NDArray[np.bool_]) -> Array:
        """The settlements under a unit force at each of these nodes. Once most have lifted, all beds share them."""
        half, known = self.half, self._compliance
        if missing := [each for each in np.flatnonzero(nodes).tolist() if each not in known]:
            if half.condensed is None and len(known) + len(missing) < _FEW * len(nodes):
                self._solve_for(missing)
            else:
                moves = np.flatnonzero(np.diff(half.settling.indptr))  # under an odd load, not those in the mirror
                if half.condensed is None:
                    half.condensed = condensed(self._matrix(), half.places, half.settling.indices)
                    half.condensed -= np.diag(self.springs[moves])
                compliance = np.zeros((len(nodes), len(nodes)))
                compliance[np.ix_(moves, moves)] = np.linalg.inv(half.condensed + np.diag(self.springs[moves]))
                known |= enumerate(compliance)
        return np.array([known[each] for each in np.flatnonzero(nodes).tolist()]).reshape(-1, len(nodes)).T

    def _solve_for(self, nodes: list[int]) -> None:
        settling = self.half.settling
        for start in range(0, len(nodes), _AT_A_TIME):
            own = nodes[start : start + _AT_A_TIME]
            self._compliance |= zip(own, (settling @ self._factors.solve(settling[own].T.toarray())).T, strict=True)
