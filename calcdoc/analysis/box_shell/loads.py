"""A load on a box, as the solver takes it: one half at a time."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from calcdoc.analysis.box_shell.grid import Span, tributary
from calcdoc.analysis.box_shell.hoppers import Face, Pyramid
from calcdoc.analysis.box_shell.mesh import Mesh
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.parts import FLOOR, HOPPER, ROOF
from calcdoc.analysis.shell_load import HopperLoad, ShellLoad, Sideways
from calcdoc.mechanics.flat_shell import Loads, Nodes
from calcdoc.mechanics.flat_shell.model import Field
from calcdoc.sheet.units import Array

Cell = tuple[int, int]  # along the length, and across

_AXES, _DOWN = np.eye(3), np.array([0, 0, -1.0])
_UP_A_HOPPER = np.linspace(0, 1, 101)


def full_cells(model: BoxModel, load: ShellLoad, side: int) -> list[Cell]:
    """In the near half (1), or in the far one (-1) as the mirror shows it."""
    count, rows = len(model.lengths), list(range(model.rows))[::side]
    cells = ((i, j) for j in range((model.rows + 1) // 2) for i in range(count))
    return [(i, j) for i, j in cells if i + count * rows[j] not in load.empty]


def loads_on(mesh: Mesh, load: ShellLoad, side: int = 1) -> Loads:
    made = _Loads(mesh, side)
    made.fill(load, full_cells(mesh.model, load, side))
    made.from_outside(load)
    made.weigh(load)
    made.strain(load)
    if load.sideways:
        made.push(load, load.sideways)
    return made.loads()


def loads_in(mesh: Mesh, load: ShellLoad, cell: Cell) -> Loads:
    """Of the contents alone."""
    made = _Loads(mesh, 1)
    made.fill(load, [cell])
    return made.loads()


class _Loads:
    def __init__(self, mesh: Mesh, side: int) -> None:
        self._mesh, self._model, self._side = mesh, mesh.model, side
        self._pushes: dict[tuple[str, tuple[float, ...]], list[Field]] = defaultdict(list)
        self._held: tuple[dict[str, Field], dict[str, Field]] = {}, {}
        self._on_nodes: list[tuple[Nodes, Array | float]] = []
        self._in_posts = np.zeros(3)
        self._ground: Field | None = None

    def loads(self) -> Loads:
        pushes = [(name, np.array(way), partial(_summed, own)) for (name, way), own in self._pushes.items()]
        x, y, z = self._in_posts.tolist()
        return Loads({}, {}, *self._held, self._on_nodes, (x, y, z), pushes, self._ground)

    def fill(self, load: ShellLoad, cells: Iterable[Cell]) -> None:
        for cell in cells:
            own = load.in_other_cells.get(cell[0], load)
            spans = [self._model.spaces[axis][number] for axis, number in enumerate(cell)]
            for axis, end in np.ndindex(2, 2):
                self._on_a_wall(own, cell, axis, end)
            if own.inside_the_wall or (own.sideways and own.sideways.on_the_floor):
                self._add(FLOOR, _DOWN, partial(self._on_the_floor, own, spans))
            if own.under_the_roof:
                over_it = [partial(_inside, axis, span, np.inf) for axis, span in enumerate(spans)]
                self._add(ROOF, -_DOWN, partial(_product, [*over_it, _even(own.under_the_roof(np.zeros(1)).item())]))
            if own.sideways and own.sideways.under_the_roof:
                self._add(
                    ROOF, -_DOWN, partial(self._over_a_cell, own.sideways.axis, own.sideways.under_the_roof, spans)
                )
            faces = [each for each in self._mesh.faces.values() if each.pyramid.cell == cell]
            if faces and own.on_the_hopper:
                self._on_a_hopper(own.on_the_hopper, faces)
            if (pushed := own.sideways) and pushed.x is not None:
                for face in (each for each in faces if each.axis != pushed.axis):
                    self._on_a_face(face, pushed.x, self._ahead(pushed, pushed.on_the_hoppers, face.side))

    def from_outside(self, load: ShellLoad) -> None:
        model, s = self._model, self._model.s
        for name, wall in model.wall.items() if load.face >= 0 and np.any(load.pressure) else ():
            if not wall.is_dividing:
                self._add(name, self._normal(name), self._by_level(load, load.pressure))
        if load.on_the_floor or load.on_the_toe:
            self._add(
                FLOOR,
                _DOWN,
                lambda x, y, _: load.on_the_floor + load.on_the_toe * ((x < -s) | (x > model.length + s) | (y < -s)),
            )
        if size := load.on_the_roof + load.of_the_roof:
            self._add(ROOF, _DOWN, partial(self._on_a_span, size, *load.roof_span) if load.roof_span else _even(size))
        if load.ground:
            self._ground = partial(self._of_the_ground, load.ground)
        # A dividing wall takes a roof's load from both sides. It is given per length of the outer walls.
        on_top = load.on_top * model.outer_perimeter / (2 * model.perimeter - model.outer_perimeter) * (load.face >= 0)
        for name, wall in model.wall.items() if on_top or load.on_the_foot else ():
            lengths = wall.share * tributary(model.nodes_of(name)[0])
            self._on_nodes.append((Nodes(name, slice(None), -1), on_top * (1 + wall.is_dividing) * lengths))
            self._on_nodes.append((Nodes(name, slice(None), 0), load.on_the_foot * lengths))

    def weigh(self, load: ShellLoad) -> None:
        if np.any(load.weight):
            self._in_the_body(_DOWN, self._by_level(load, load.weight / self._model.thickness))
        self._in_posts += load.unit_weight * _DOWN
        for slab, size in ((ROOF, load.unit_weight), (FLOOR, load.in_the_edge)):
            if size and slab in self._model.drops:
                self._add(slab, _DOWN, partial(self._in_the_drops, slab, size))

    def strain(self, load: ShellLoad) -> None:
        """The forces that hold each part are those of the wall's foot, for the part's own thickness."""
        model, plates = self._model, self._mesh.plates
        force, moment = (float(np.ravel(each)[-1]) for each in (load.held_force, load.held_moment))
        stress, bending = force / (1 - model.poisson) / model.s, moment / model.s**2
        strained = [*model.wall, *(self._mesh.faces if HOPPER in load.strained else ())]
        strained += [each for each in (ROOF, FLOOR) if each in load.strained and each in plates]
        for name in strained if force or moment else ():
            share, turn = (model.wall[name].share, load.dividers) if model.is_dividing(name) else (1, 1)
            own = stress - 6 * bending * (not turn)
            self._held[0][name] = partial(self._by_thickness, name, share * own, 1)
            if name in model.wall and not model.is_dividing(name):
                self._held[0][name] = partial(_summed, [self._held[0][name], partial(self._in_a_corner, name, bending)])
            self._held[1][name] = partial(self._by_thickness, name, share * turn * plates[name].outward * bending, 2)
        if load.held_floor_moment and model.slab:
            self._held[1][FLOOR] = partial(
                self._by_thickness, FLOOR, -load.held_floor_moment / model.slab.thickness**2, 2
            )

    def push(self, load: ShellLoad, pushed: Sideways) -> None:
        model, way = self._model, _AXES[pushed.axis] * (self._side if pushed.axis else 1)
        if np.any(pushed.inertia):
            inertia = self._by_level(load, pushed.inertia)
            self._in_the_body(way, inertia)
            for name in (each for each in (FLOOR, ROOF) if each in model.extents):
                self._add(name, way, partial(_product, [inertia, partial(self._by_thickness, name, 1, 1)]))
            self._in_posts += float(np.ravel(pushed.inertia)[-1]) * way
        if pushed.on_the_roof:
            self._add(ROOF, way, _even(pushed.on_the_roof))
        for name, wall in model.wall.items() if any(map(np.any, pushed.outside)) else ():
            behind, ahead, sides = pushed.outside
            # A wall between cells of two heights stands free above the lower, and faces that way.
            low, high = (
                (model.cell_heights[wall.line + n] for n in (-1, 0)) if wall.axis and wall.is_dividing else (0, 0)
            )
            end = int(low > high if wall.is_dividing else wall.line > 0)
            size = sides if wall.axis == pushed.axis else self._ahead(pushed, (ahead, behind), end)
            if low != high or not wall.is_dividing:
                above = partial(_above, min(low, high))
                self._add(
                    name, _AXES[1 - wall.axis] * (1 - 2 * end), partial(_product, [above, self._by_level(load, size)])
                )

    def _in_a_corner(self, panel: str, bending: float, *place: Array) -> Array:
        """It has two outer faces, so its mean strain is nearer theirs by a sixth of the difference."""
        model, axis = self._model, self._model.wall[panel].axis
        is_beyond = 1 - _inside(axis, (0, (model.length, model.width)[axis]), np.inf, *place)
        return np.asarray(is_beyond * self._by_thickness(panel, 12 * bending / 6, 1, *place))

    def _ahead(self, pushed: Sideways, sizes: Sequence[Array | float], end: int) -> Array | float:
        """Of the pair of sizes ahead and behind, that at the lesser (0) or the greater (1) end of the axis."""
        return sizes[int(end == (pushed.axis == 1 and self._side < 0))]

    def _on_a_wall(self, load: ShellLoad, cell: Cell, axis: int, end: int) -> None:
        model, pushed, span = self._model, load.sideways, self._model.spaces[axis][cell[axis]]
        pressure = load.pressure if load.face < 0 else 0
        if pushed and pushed.axis != axis:
            pressure = pressure + self._ahead(pushed, pushed.in_the_cells, end)
        height = model.cell_heights[cell[0]]
        for name in model.walls_along(axis, cell[1 - axis] + end, min(sum(span) / 2, model.grids[axis].span[1])):
            out = _AXES[1 - axis] * (2 * end - 1)
            for way, size in (
                (out, pressure),
                (_off_centre(_DOWN, -out * model.wall[name].thickness / 2), load.friction),
            ):
                if np.any(size):
                    by_level = self._by_level(load, size, height)
                    self._add(name, way, partial(_product, [partial(_inside, axis, span, height), by_level]))
            if load.on_top and load.face < 0:  # the friction of a heap that stands above the wall
                own, top = model.within(name, 0, span), model.within(name, 1, (0, height)).stop - 1
                self._on_nodes.append((Nodes(name, own, top), load.on_top * tributary(model.nodes_of(name)[0][own])))

    def _on_the_floor(self, load: ShellLoad, spans: Sequence[Span], *place: Array) -> Array:
        pushed = load.sideways
        added = pushed.on_the_floor if pushed and pushed.on_the_floor else np.zeros_like
        return self._over_a_cell(
            pushed.axis if pushed else 0, lambda at: load.inside_the_wall + added(at), spans, *place
        )

    def _over_a_cell(self, axis: int, size: Callable[[Array], Array], spans: Sequence[Span], *place: Array) -> Array:
        low, high = spans[axis]
        across = ((2 * place[axis] - low - high) / (high - low)).clip(-1, 1) * (self._side if axis else 1)
        return np.asarray(size(across) * _inside(0, spans[0], np.inf, *place) * _inside(1, spans[1], np.inf, *place))

    def _on_a_hopper(self, load: HopperLoad, faces: Sequence[Face]) -> None:
        pyramid = faces[0].pyramid
        on_outlet = on_the_outlet(load, pyramid)
        normals, friction = hopper_pressures(load, faces)
        for face in faces:
            self._on_a_face(face, load.x, normals[face.axis], friction)
            edge = tributary(face.points[:, 0, face.axis]) / (2 * np.ptp(pyramid.outlet, axis=1).sum())
            self._on_nodes.append((Nodes(face.name, slice(None), 0), on_outlet * edge))

    def _on_a_face(self, face: Face, x: Array, normal: Array | float, friction: Array | float = 0) -> None:
        """Each part of the inner face loads the part of the mid-surface that lies square behind it."""
        pyramid = face.pyramid
        # Of the inner face over the mid-surface, along the slope.
        longer = np.hypot(pyramid.apex, pyramid.inner[1 - face.axis]) * (1 - pyramid.opening) / face.slant

        def on_the_mid_surface(sizes: Array | float, *place: Array) -> Array:
            shares = 1 + (place[2] - pyramid.level) / pyramid.depth
            size = np.interp(pyramid.heights(shares / pyramid.at_the_face), x, np.broadcast_to(sizes, x.shape))
            is_below = shares < pyramid.at_the_face
            return np.asarray(size * longer / pyramid.at_the_face * is_below * face.bare(place[face.axis], shares))

        out, down_the_slope = self._normal(face.name), -self._mesh.plates[face.name].panel.axes[1]
        rubbing = _off_centre(down_the_slope, -out * self._model.s / 2 * pyramid.depth / face.slant)
        for way, sizes in ((out, normal), (rubbing, friction)):
            self._add(face.name, way, partial(on_the_mid_surface, sizes))

    def _in_the_body(self, way: Array, per_volume: Field) -> None:
        """Of the walls and the hoppers. A junction counts once."""
        model = self._model
        for name in (*model.wall, *self._mesh.faces):
            wall, own = model.wall.get(name), list[Field]([per_volume])
            own.append(partial(self._by_thickness, name, wall.share if wall else 1, 1))
            if wall and wall.is_dividing:
                spans = model.spaces[1] if wall.axis else [(0, model.length)]
                own.append(partial(_summed, [partial(_inside, wall.axis, each, np.inf) for each in spans]))
            self._add(name, way, partial(_product, own))

    def _add(self, panel: str, way: Array, size: Field) -> None:
        if panel in self._mesh.plates:
            self._pushes[panel, tuple(way.tolist())].append(size)

    def _normal(self, panel: str) -> Array:
        """Out of its outer face."""
        plate = self._mesh.plates[panel]
        return np.asarray(plate.outward * plate.panel.axes[2])

    def _by_level(self, load: ShellLoad, by_depth: Array | float, top: float = 0) -> Field:
        """A list that has depths of its own runs down from the `top` of its cell."""
        depths, start = (self._model.depths, 0) if load.depths is None else (load.depths, top)
        sizes, level = np.broadcast_to(by_depth, depths.shape), start or self._model.height
        return lambda _, __, z: np.interp(level - z, depths, sizes)

    def _on_a_span(self, size: float, axis: int, low: float, high: float, x: Array, y: Array, z: Array) -> Array:
        return size * _inside(axis, (low, high), np.inf, x, y if self._side > 0 else self._model.width - y, z)

    def _of_the_ground(self, shape: Callable[[Array, Array], Array], x: Array, y: Array, _: Array) -> Array:
        """Its ends are the centre lines of the outer walls."""
        (length, width), s = (self._model.length, self._model.width), self._model.s
        return shape((2 * x - length) / (length + s), self._side * (2 * y - width) / (width + s))

    def _in_the_drops(self, slab: str, per_volume: float, x: Array, y: Array, _: Array) -> Array:
        return per_volume * self._model.thickening(slab, x, y)

    def _by_thickness(self, panel: str, size: float, power: int, x: Array, y: Array, z: Array) -> Array:
        own = self._mesh.plates[panel].panel.thickness[0, 0] + self._model.thickening(panel, x, y)
        return np.asarray(size * (self._model.thickness_of(panel, z) if panel in self._model.wall else own) ** power)


def hopper_pressures(load: HopperLoad, faces: Sequence[Face]) -> tuple[list[Array], Array]:
    """The normal pressure by the axis of a face, and the friction that balances the rest of the load."""
    pyramid, held, rubbed = faces[0].pyramid, 0.0, 0.0
    heights = pyramid.heights(_UP_A_HOPPER)
    is_flatter = pyramid.inner[::-1] > pyramid.inner.min() * (1 + 1e-9)
    normals = [np.maximum(load.normal, load.vertical * each) for each in is_flatter]
    for face in (next(each for each in faces if each.axis == axis) for axis in (0, 1)):
        cosine, area = pyramid.depth / face.slant, 2 * face.inner_area(_UP_A_HOPPER)
        held += np.sqrt(1 - cosine**2) * np.trapezoid(
            area * np.interp(heights, load.x, normals[face.axis]), _UP_A_HOPPER
        )
        rubbed += cosine * float(np.trapezoid(area * np.interp(heights, load.x, load.friction), _UP_A_HOPPER))
    rest = load.weight - held - on_the_outlet(load, pyramid)
    return normals, load.friction * (max(rest, 0) / rubbed if rubbed else 0)


def on_the_outlet(load: HopperLoad, pyramid: Pyramid) -> float:
    pressure = np.interp(pyramid.heights(np.zeros(1))[0], load.x, np.broadcast_to(load.vertical, load.x.shape))
    return float(pressure * 4 * pyramid.opening**2 * pyramid.inner.prod())


def _off_centre(way: Array, offset: Array) -> Array:
    """With its moment."""
    return np.append(way, np.cross(offset, way))


def _even(size: float) -> Field:
    return lambda *_: size


def _summed(fields: Sequence[Field], *place: Array) -> Array:
    return np.asarray(sum(each(*place) for each in fields))


def _product(fields: Sequence[Field], *place: Array) -> Array:
    return np.asarray(math.prod(each(*place) for each in fields))


def _inside(axis: int, span: Span, height: float, *place: Array) -> Array:
    return np.asarray(1.0 * ((span[0] < place[axis]) & (place[axis] < span[1]) & (place[2] < height)))


def _above(level: float, *place: Array) -> Array:
    return np.asarray(1.0 * (place[2] > level))
