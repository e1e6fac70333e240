"""The panels, joints, columns and supports of half a box."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcdoc.analysis.box_shell.grid import NEAR, Span, is_within
from calcdoc.analysis.box_shell.hoppers import Face, faces_of
from calcdoc.analysis.box_shell.model import BoxModel, Site
from calcdoc.analysis.parts import FLOOR, ROOF, ROOF_COLUMNS
from calcdoc.mechanics.flat_shell import CastHead, Nodes, Panel, Post, Structure, Support, Tie
from calcdoc.mechanics.flat_shell.model import ALL, TRANSLATIONS, X, Y, Z
from calcdoc.sheet.units import Array

_EVERY = slice(None)
_HELD = {"fixed": ALL, "monolithic": ALL, "pinned": TRANSLATIONS, "sliding": (Z,)}
# These are fitted to solid elements. A joint is deeper than its panel, and so many times as stiff in bending.
_BETWEEN_PLATES, _SLAB_AT_A_WALL, _SLAB_AT_A_COLUMN = 4, 2, 3
_GRIP = 1  # of a column's head per length of wall, in moduli
_EMBEDDED = 3  # lengths of wall that grip as much as a hopper does, per area over the column's side


@dataclass(frozen=True, eq=False)
class Plate:
    """A panel, as forces are read from it. All pairs are by its two axes."""

    panel: Panel
    nodes: tuple[Array, Array]
    joints: tuple[Sequence[Span], Sequence[Span]]  # within which nothing is read
    is_halved: tuple[bool, bool]  # so that it runs on beyond its last node
    outward: int  # 1 if its normal points to its outer face, and otherwise -1


@dataclass(frozen=True, eq=False)
class Mesh:
    model: BoxModel

    @cached_property
    def faces(self) -> dict[str, Face]:
        return {each.name: each for each in faces_of(self.model)}

    @property
    def node_count(self) -> int:
        """Without making them."""
        flat = sum(len(first) * len(second) for first, second in map(self.model.nodes_of, self.model.extents))
        return flat + sum(len(each.along) * len(each.pyramid.shares) for each in self.faces.values())

    @cached_property
    def plates(self) -> dict[str, Plate]:
        found = {name: self._wall(name) if name in self.model.wall else self._slab(name) for name in self.model.extents}
        return found | {name: self._face(each) for name, each in self.faces.items()}

    @cached_property
    def structure(self) -> Structure:
        model, ties, supports = self.model, list[Tie](), list[Support]()
        feet, tops = ([Nodes(each, _EVERY, end) for each in model.wall] for end in (0, -1))
        for slab, joined, ends in ((FLOOR, model.slab, feet), (ROOF, model.cover, tops)):
            ties += [Tie(self._under(each.panel, slab), each, _HELD[joined.joint]) for each in ends if joined]
        ties += [Tie(self._above(e), Nodes(name, _EVERY, -1)) for name, e in self.faces.items() if e.pyramid.level]
        if not (model.slab or model.columns):
            supports += [Support(each, _HELD[model.base]) for each in feet]
        if model.top == "propped":
            supports += [Support(each, [X if model.wall[each.panel].axis else Y]) for each in tops]
        slack = [Nodes(FLOOR, _EVERY, _EVERY)] * bool(model.on_the_bed)
        slack += feet * ("sliding" in (model.base, model.slab and model.slab.joint))
        slack += [Nodes(ROOF, _EVERY, _EVERY)] * bool(model.cover and model.cover.joint == "sliding")
        panels = {name: each.panel for name, each in self.plates.items()}
        return Structure(panels, ties, supports, list(map(self._post, model.sites)), slack, model.width / 2)

    def _is_halved(self, axis: int, nodes: Array) -> bool:
        return bool(axis == Y and nodes[-1] > self.model.width / 2 - NEAR)

    def _wall(self, name: str) -> Plate:
        model, wall, nodes = self.model, self.model.wall[name], self.model.nodes_of(name)
        along, z = np.meshgrid(*nodes, indexing="ij")
        points = np.stack(np.broadcast_arrays(*(along, wall.centre)[:: 1 - 2 * wall.axis], z), axis=-1)
        met = model.grids[wall.axis].walls
        stiffening = np.where(is_within(_middles(points)[..., wall.axis], met), _BETWEEN_PLATES, 1.0)
        panel = Panel(points, model.thickness_of(name, z), model.modulus, model.poisson, stiffening=stiffening)
        ends = [
            (-1.0, 2 * NEAR),
            *[(wall.height - 2 * NEAR, wall.height + 1)] * bool(model.cover or model.top == "propped"),
        ]
        return Plate(panel, nodes, (met, ends), (self._is_halved(wall.axis, nodes[0]), False), wall.outward)

    def _slab(self, name: str) -> Plate:
        model, nodes, (x, y, _) = self.model, self.model.nodes_of(name), self.model.grids
        slab = model.slab if name == FLOOR else model.cover
        assert slab is not None
        level = -slab.thickness / 2 if name == FLOOR else model.height + slab.thickness / 2
        points = np.stack(np.broadcast_arrays(*np.meshgrid(*nodes, indexing="ij"), level), axis=-1)
        along, across, _ = np.moveaxis(_middles(points), -1, 0)
        at_walls = is_within(along, x.walls) | is_within(across, y.walls)
        at_walls &= is_within(along, [(-model.s, model.length + model.s)]) & (across > -model.s)
        joints = np.where(at_walls & (slab.joint == "monolithic"), _SLAB_AT_A_WALL, 1.0)
        joints[is_within(along, x.columns) & is_within(across, y.columns)] = _SLAB_AT_A_COLUMN
        thickness, is_bedded = np.full(points.shape[:2], slab.thickness), name == model.on_the_bed
        panel = Panel(
            points, thickness, model.modulus, model.poisson, is_bedded, joints, model.thickening(name, along, across)
        )
        return Plate(panel, nodes, (x.walls, y.walls), (False, self._is_halved(Y, nodes[1])), model.outward(name))

    def _face(self, face: Face) -> Plate:
        model, pyramid, met = self.model, face.pyramid, self.model.grids[face.axis].walls
        assert model.cone is not None
        in_a_valley = is_within((face.along[1:] + face.along[:-1]) / 2, met)[:, np.newaxis]
        stiffening = np.where(in_a_valley | (pyramid.shares[1:] > pyramid.at_the_face + NEAR), _BETWEEN_PLATES, 1.0)
        thickness = np.full(face.points.shape[:2], model.cone.thickness)
        panel = Panel(face.points, thickness, model.modulus, model.poisson, stiffening=stiffening)
        joints = met, [(pyramid.at_the_face * face.slant, face.slant + 1)]
        is_halved = self._is_halved(face.axis, face.along), False
        return Plate(panel, (face.along, pyramid.shares * face.slant), joints, is_halved, face.outward)

    def _under(self, name: str, slab: str) -> Nodes:
        wall = self.model.wall[name]
        spans = (wall.span, (wall.centre,) * 2)[:: 1 - 2 * wall.axis]
        return Nodes(slab, *(self.model.within(slab, axis, span) for axis, span in enumerate(spans)))

    def _above(self, face: Face) -> Nodes:
        """The foot of the wall from which it hangs."""
        pyramid, model = face.pyramid, self.model
        wall = next(model.walls_along(face.axis, pyramid.cell[1 - face.axis] + face.side, face.along[1]))
        return Nodes(wall, model.within(wall, 0, tuple(pyramid.top[face.axis])), 0)

    def _post(self, site: Site) -> Post:
        model, column = self.model, site.posts
        if site.member == ROOF_COLUMNS:
            head, foot = (
                [Nodes(slab, *(model.within(slab, *each) for each in enumerate(site.spans)))]
                if slab in model.extents
                else []
                for slab in (ROOF, FLOOR)
            )
            ends, pad = (model.height, 0.0), None
        else:
            head, foot, ends = list(self._over(site)), [], (model.soffit, model.footing_level)
            pad = (model.footing.size, model.footing.thickness) if model.footing else None
        area, bending = (
            column.width * column.depth,
            (model.modulus * column.inertias[0], model.modulus * column.inertias[1]),
        )
        volume, cast = area * (ends[0] - ends[1]), self._cast_head(site, ends[0] - ends[1])
        return Post(site.place, head, foot, ends, model.modulus * area, bending, volume, pad, cast)

    def _cast_head(self, site: Site, length: float) -> CastHead | None:
        """The valleys of the hoppers run into it."""
        if site.member == ROOF_COLUMNS or not self.faces:
            return None
        beside = (e for e in self.faces.values() if set(np.subtract(site.lines, e.pyramid.cell).tolist()) <= {0, 1})
        found, sides = {each.name: each.within(site.spans) for each in beside}, site.posts.sides
        within = [(Nodes(name, *np.nonzero(e)), _EMBEDDED * e[e > 0] / min(sides)) for name, (e, _) in found.items()]
        depth = -min(lowest for _, lowest in found.values())
        return CastHead(min(depth, *sides, length / 3), _GRIP * self.model.modulus, within)

    def _over(self, site: Site) -> Iterator[Nodes]:
        """The feet of the walls, within a column's faces."""
        for axis, span in enumerate(site.spans):
            for name in self.model.walls_along(axis, site.lines[1 - axis], site.place[axis]):
                yield Nodes(name, self.model.within(name, 0, span), 0)


def _middles(points: Array) -> Array:
    return np.asarray(points[1:, 1:] + points[:-1, :-1]) / 2
