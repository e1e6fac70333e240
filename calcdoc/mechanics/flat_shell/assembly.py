"""The stiffness of a structure's panels, its unknowns, and its loads. All of it holds on any bed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from calcdoc.mechanics.flat_shell.model import ABOUT_X, ABOUT_Z, Loads, Nodes, Post, Structure, X, Y, Z
from calcdoc.mechanics.flat_shell.posts import arms, best_fit
from calcdoc.mechanics.flat_shell.quads import Quads, at_corners
from calcdoc.sheet.units import Array

Indices = NDArray[np.intp]

MIRRORED = np.where(np.isin(range(6), (Y, ABOUT_X, ABOUT_Z)), -1, 1)  # the sign of each freedom in the mirror

_SAME_PLACE = 6  # decimals
_SLACK = 1e-8  # of the modulus
_DOWN = np.array([0, 0, -1.0])


def _freedoms(nodes: Indices) -> Indices:
    return np.asarray(6 * nodes[..., np.newaxis] + np.arange(6))


def _matrix(
    entries: Sequence[Array], rows: Sequence[Indices], columns: Sequence[Indices], shape: tuple[int, int]
) -> sparse.csr_array:
    """With short indices, which the products of such matrices keep."""
    places = np.concatenate(rows, dtype=np.int32), np.concatenate(columns, dtype=np.int32)
    return sparse.csr_array((np.concatenate(entries), places), shape=shape)


@dataclass(eq=False)
class Half:
    """For the loads whose mirror image is the same (parity 1), or the opposite (-1)."""

    on_unknowns: sparse.csr_array  # gives every freedom from those that are solved for
    places: Array  # of each of those
    stiffness: sparse.csc_array  # without the posts and the bed
    ends: sparse.csr_array  # gives the twelve movements of each post from every freedom
    settling: sparse.csr_array  # gives the settlement of the bed's nodes from the unknowns
    condensed: Array | None = None  # the stiffness at those nodes, once a lift-off has needed it


class Assembly:
    def __init__(self, structure: Structure) -> None:
        self.structure, panels = structure, structure.panels
        self.quads = {name: Quads(each) for name, each in panels.items()}
        alike = {each.likeness: each for each in self.quads.values()}
        stiffness = {likeness: each.from_movements() for likeness, each in alike.items()}
        self.from_movements = {name: stiffness[each.likeness] for name, each in self.quads.items()}
        every = np.vstack([each.points.reshape(-1, 3) for each in panels.values()])
        _, first, numbers = np.unique(every.round(_SAME_PLACE) + 0, axis=0, return_index=True, return_inverse=True)
        ends = np.cumsum([each.thickness.size for each in panels.values()])[:-1]
        self.points, self.size = every[first], 6 * len(first)
        self.numbers = {
            name: own.reshape(panels[name].thickness.shape)
            for name, own in zip(panels, np.split(numbers.ravel(), ends), strict=True)
        }
        self.corners: dict[str, Indices] = {name: at_corners(each) for name, each in self.numbers.items()}
        # What lies in the mirror belongs half to each side.
        self.shares = {name: self._share(each.points[..., Y].min()) for name, each in panels.items()}
        self.post_shares = np.array([self._share(each.place[Y]) for each in structure.posts])
        areas = np.zeros(len(first))
        for name in (name for name, each in panels.items() if each.is_on_the_bed):
            np.add.at(areas, self.corners[name], self.quads[name].corner_areas)
        self.bed_nodes, self.bed_areas = np.flatnonzero(areas), areas[areas > 0]
        self._halves: dict[int, Half] = {}
        self._on_elements: WeakKeyDictionary[Loads, dict[str, Array]] = WeakKeyDictionary()

    def nodes(self, nodes: Nodes) -> Indices:
        return np.asarray(self.numbers[nodes.panel][nodes.i, nodes.j]).ravel()

    def half(self, parity: int) -> Half:
        if parity not in self._halves:
            tied, unknowns = self._tied(parity)
            places = self.points[unknowns // 6].round(_SAME_PLACE)
            stiffness = sparse.csc_array(tied.T @ (self._stiffness + self._grips(parity)) @ tied)
            if self._halves:  # which was the other
                del self._stiffness
            self._halves[parity] = Half(tied, places, stiffness, self._ends(parity), -tied[6 * self.bed_nodes + Z])
        return self._halves[parity]

    def on_elements(self, loads: Loads) -> dict[str, Array]:
        """Of the panels that have any, in their own axes."""
        if loads not in self._on_elements:
            found = self._on_elements[loads] = {}
            for name, each in self._each_load(loads):
                found[name] = found.get(name, 0) + each
        return self._on_elements[loads]

    def forces(self, loads: Loads, parity: int) -> Array:
        """On every freedom."""
        forces = np.zeros(self.size)
        for name, own in self.on_elements(loads).items():
            turned = own.reshape(-1, 3) @ self.quads[name].panel.axes
            np.add.at(forces, _freedoms(self.corners[name]).ravel(), turned.ravel())
        for nodes, size in loads.on_nodes:
            np.add.at(forces, 6 * self.nodes(nodes) + Z, -np.asarray(size))
        if self.structure.posts and any(loads.in_posts):
            (x, y, z), volumes = loads.in_posts, self.post_shares * [each.volume for each in self.structure.posts]
            at_ends = np.outer(volumes, [x / 2, y / 2, 0, 0, 0, 0, x / 2, y / 2, z, 0, 0, 0])
            forces += self.half(parity).ends.T @ at_ends.ravel()
        return forces

    def ground(self, terms: Sequence[tuple[float, Loads]]) -> Array:
        """How far it sinks at the bed's nodes."""
        sinking = (factor * each.ground(*self.points[self.bed_nodes].T) for factor, each in terms if each.ground)
        return np.asarray(sum(sinking, np.zeros(len(self.bed_nodes))))

    def _each_load(self, loads: Loads) -> Iterator[tuple[str, Array]]:
        quads = self.quads
        pushes = [(name, quads[name].panel.axes[2], each) for name, each in loads.pressure.items()]
        pushes += [(name, _DOWN, each) for name, each in loads.weight.items()]
        yield from ((name, quads[name].pushed(*push)) for name, *push in (*pushes, *loads.pushes))  # type: ignore[arg-type]
        for is_moment, held in enumerate((loads.held_force, loads.held_moment)):
            yield from ((name, quads[name].held(each, is_moment=bool(is_moment))) for name, each in held.items())

    def _share(self, y: float) -> float:
        return 0.5 if y > self.structure.mirror - 10**-_SAME_PLACE else 1

    def _extents(self, patch: Sequence[Nodes]) -> tuple[Indices, Array]:
        """Its nodes, and the length or the area that each stands for."""
        sizes = []
        for nodes in patch:
            points = self.points[self.numbers[nodes.panel][nodes.i, nodes.j]]
            lines = [points] if points.ndim == 2 else [points[:, 0], points[0]]
            own = [np.convolve(np.linalg.norm(np.diff(each, axis=0), axis=1), [0.5, 0.5]) for each in lines]
            sizes.append(self.shares[nodes.panel] * (np.outer(*own).ravel() if own[1:] else own[0]))
        return np.concatenate([self.nodes(each) for each in patch]), np.concatenate(sizes)

    def _ends(self, parity: int) -> sparse.csr_array:
        entries, rows, columns = [np.zeros(0)], [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for number, post in enumerate(self.structure.posts):
            for end in (end for end, each in enumerate((post.head, post.foot)) if each):
                nodes, _, fit = self._fit(post, end, parity)
                entries.append(fit.ravel())
                rows.append(np.repeat(12 * number + 6 * end + np.arange(6), 3 * len(nodes)))
                columns.append(np.tile(_freedoms(nodes)[:, :3].ravel(), 6))
        return _matrix(entries, rows, columns, (12 * len(self.structure.posts), self.size))

    def _grips(self, parity: int) -> sparse.csr_array:
        """Each cast head resists what its nodes move against it."""
        entries, rows, columns = [np.zeros(0)], [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for post, cast in ((each, each.cast) for each in self.structure.posts if each.cast):
            nodes, lengths, fit = self._fit(post, 0, parity)
            rigid, own = arms(self.points[nodes] - [*post.place, post.ends[0]])[:, :3], _freedoms(nodes)[:, :3].ravel()
            slip = np.eye(len(own)) - rigid.reshape(-1, 6) @ fit.reshape(6, -1)
            entries.append((cast.stiffness * lengths.repeat(3) * slip.T @ slip).ravel())
            rows.append(own.repeat(len(own)))
            columns.append(np.tile(own, len(own)))
        return _matrix(entries, rows, columns, (self.size, self.size))

    def _fit(self, post: Post, end: int, parity: int) -> tuple[Indices, Array, Array]:
        """The nodes at its head (0) or foot (1), what each stands for, and how that end follows them."""
        nodes, weights = self._extents((post.head, post.foot)[end])
        for within, lengths in post.cast.within if post.cast and not end else ():
            nodes, weights = np.append(nodes, self.nodes(within)), np.append(weights, lengths)
        nodes, repeated = np.unique(nodes, return_inverse=True)
        weights = np.bincount(repeated, weights).astype(float)
        offsets = self.points[nodes] - [*post.place, post.ends[end]]
        if self._share(post.place[Y]) == 1:
            return nodes, weights, best_fit(offsets, weights)
        near, far = np.split(best_fit(np.vstack([offsets, offsets * MIRRORED[:3]]), np.tile(weights, 2)), 2, axis=1)
        return nodes, weights, near + parity * MIRRORED[:3] * far

    @cached_property
    def _stiffness(self) -> sparse.csr_array:
        entries, freedoms = [], []
        for name, quads in self.quads.items():
            turned = np.kron(np.eye(8), quads.panel.axes)
            entries.append((self.shares[name] * turned.T @ self.from_movements[name]).ravel())
            freedoms.append(_freedoms(self.corners[name]).reshape(-1, 24).astype(np.int32))
        own, values = np.vstack(freedoms), np.concatenate(entries)
        is_kept = values != 0  # stretching and bending are apart in a panel that lies along the axes
        places = own.repeat(24, axis=1).ravel()[is_kept], np.tile(own, 24).ravel()[is_kept]
        springs = np.zeros((len(self.points), 6))
        for each in self.structure.slack:
            nodes, sizes = self._extents([each])
            springs[nodes, X : Y + 1] += _SLACK * self.structure.panels[each.panel].modulus * sizes[:, np.newaxis]
        matrix = sparse.csr_array((values[is_kept], places), shape=(self.size, self.size))
        return sparse.csr_array(matrix + sparse.diags_array(springs.ravel()))

    def _tied(self, parity: int) -> tuple[sparse.csr_array, Indices]:
        is_unknown, followed = np.ones(self.size, dtype=bool), dict(self._followers())
        is_unknown[list(followed)] = False
        rows, columns = [np.flatnonzero(is_unknown)], [np.flatnonzero(is_unknown)]
        if followed:
            rows.append(np.repeat(list(followed), 6))
            columns.append(_freedoms(np.array([leader for leader, _ in followed.values()])).ravel())
        entries = [np.ones(len(rows[0])), *(arm for _, arm in followed.values())]
        for each in self.structure.supports:
            is_unknown[_freedoms(self.nodes(each.nodes))[:, list(each.freedoms)]] = False
        in_the_mirror = np.flatnonzero(self.points[:, Y] > self.structure.mirror - 10**-_SAME_PLACE)
        is_unknown[_freedoms(in_the_mirror)[:, parity != MIRRORED]] = False
        tied = sparse.csc_array(_matrix(entries, rows, columns, (self.size, self.size)))
        tied.eliminate_zeros()
        return sparse.csr_array(tied[:, np.flatnonzero(is_unknown)]), np.flatnonzero(is_unknown)

    def _followers(self) -> Iterator[tuple[int, tuple[int, Array]]]:
        for tie in self.structure.ties:
            leaders, followers = self.nodes(tie.leaders), self.nodes(tie.followers)
            matrices = arms(self.points[followers] - self.points[leaders])
            for leader, follower, arm in zip(leaders.tolist(), followers.tolist(), matrices, strict=True):
                yield from ((6 * follower + each, (leader, arm[each])) for each in tie.freedoms)
