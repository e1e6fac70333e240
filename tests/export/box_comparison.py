"""The forces that calcdoc verifies in a box, against the same means of the solid's."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from calcdoc.analysis.box_shell.grid import NEAR
from calcdoc.analysis.box_shell.hopper_forces import BoxHoppers
from calcdoc.analysis.box_shell.reading import MOMENT_WIDTH, SHEAR_WIDTH, Reader
from calcdoc.analysis.box_shell.walls import verified_lines
from calcdoc.export.variants import variants_of
from tests.export.comparison import measured
from tests.support.calculix_box import Line

X, Y, Z = range(3)
_AXES = np.eye(3)
_REACHES = MOMENT_WIDTH, MOMENT_WIDTH, SHEAR_WIDTH, SHEAR_WIDTH, MOMENT_WIDTH


@dataclass
class Sheet:
    """N, M, V, N_xy and M_xy of a wall, a slab or a face: by the axis of the bars, by force, by step and by point."""

    part: str
    axes: str
    thickness: float
    places: np.ndarray  # as complex numbers
    ours: np.ndarray
    theirs: np.ndarray
    gaps: np.ndarray  # to the nearest joint that each axis crosses, and then to a column
    is_given: np.ndarray | bool = True


def compare(run, names, parts, group=lambda case: case):
    """By place: two thicknesses "away" from the joints, one "clear" of them, on the "faces" of one, and in "corners".

    The load cases of one `group` share their governing values.
    """
    whole = run.outcome("wall").whole
    steps = {each.name: each.loads for each in variants_of(run)[0].steps}

    def ours(read):
        each_step = [sum(factor * read(whole.beds[0].shell.under(e)) for factor, e in steps[name]) for name in names]
        return np.stack(each_step, axis=2)

    sheets = [*_walls(whole, parts, ours), *_slabs(whole, parts, ours), *_hoppers(whole, parts, ours)]
    found, groups = {}, {group(name): [group(each) == group(name) for each in names] for name in names}
    for where in ("away", "clear", "faces", "corners"):
        rows = {}
        for key, row in (*_rows(sheets, where), *_columns(whole.model, parts, ours, where)):
            rows.setdefault(key, []).append(row)
        rows = [(*key, *(np.concatenate(e, axis=-1) for e in zip(*own, strict=True))) for key, own in rows.items()]
        found[where] = [
            each
            for case, steps in groups.items()
            for each in measured(case, [(*row[:3], row[3][steps], row[4][steps], *row[5:]) for row in rows])
        ]
    return found


def _rows(sheets, where):
    """With the in-plane shear in N and the twisting in M, by both signs."""
    for sheet, axis, sign in product(sheets, (0, 1), (1, -1)):
        t, gaps = sheet.thickness, sheet.gaps
        is_clear = gaps > t - 1e-6
        on_a_face = (gaps[axis] < 1e-3) & is_clear[1 - axis] & is_clear[2]
        on_a_face |= (gaps[2] < 1e-3) & is_clear[:2].all(axis=0)
        places = {"away": (gaps > 2 * t - 1e-6).all(axis=0), "clear": is_clear.all(axis=0), "faces": on_a_face}
        is_there = places.get(where, ~(places["clear"] | on_a_face))
        is_given = np.broadcast_to(sheet.is_given, (2, 3, len(is_there)))[axis]
        for n, (force, resisting) in enumerate(zip("NMV", (t, t**2 / 6, t / 1.5), strict=True)):
            pair = (
                is_given[n] * (e[axis, n] + (sign * e[axis, n + 3] if n < 2 else 0)) for e in (sheet.ours, sheet.theirs)
            )
            row = sheet.places, *pair, is_there & is_given[n], np.full(len(is_there), resisting)
            yield (sheet.part, f"{force}_{sheet.axes[axis]}"), row


def _flat(model, part, axes, at, outward):
    """Each force is read at the place along its bars, and as a mean across them."""
    normal = 3 - sum(axes)
    t, lines, ends = np.ptp(part.edges(normal)), [], []
    for axis in axes:
        edges, walls = part.edges(axis), np.ravel(model.faces[axis] if axis != Z else ())
        is_halved = axis == Y and model.rows == 1
        lines.append(Line(edges, (*walls, *np.ravel(model.grids[axis].columns * (normal == Z))), is_halved))
        ends.append([*walls, edges[0], model.width - edges[0] if is_halved else edges[-1]])
    found = []
    for n, (axis, other) in enumerate((axes, axes[::-1])):
        kinds = (axis, None), (axis, normal), (normal, None), (other, None), (other, normal)
        for (second, lever), reach in zip(kinds, _REACHES, strict=True):
            parity = -1 if (axis == Y) != (second == Y) else 1
            weights = lines[n].at(at[n], parity), lines[1 - n].mean(at[1 - n], reach * t, ends[1 - n], parity)
            forces = part.integral(axis, second, [normal], lever) * (outward if normal in (second, lever) else 1)
            found.append(np.einsum("sij,pi,pj->sp", forces, *weights[:: 1 - 2 * n], optimize=True))
    return np.reshape(found, (2, 5, *found[0].shape))


def _gap(spans, places):
    return np.min([np.maximum(low - places, places - high).clip(0) for low, high in spans], axis=0)


def _to_a_column(model, points, members):
    """From these points, to those of its columns."""
    found = np.full(len(points), np.inf)
    for site in (each for each in model.sites if each.member in members):
        levels = (-1, model.height + 1) if site.member == "roof_columns" else (model.footing_level, 0)
        gaps = [_gap([span], own) for span, own in zip((*site.spans, levels), points.T, strict=True)]
        found = np.minimum(found, np.linalg.norm(gaps, axis=0))
    return found


def _walls(whole, parts, ours):
    model, levels = whole.model, whole.model.height - whole.model.depths
    for (name, wall), (own, part) in product(model.wall.items(), parts.items()):
        lines, edges = verified_lines(model, name), part.edges(wall.axis)
        lines = lines[(lines > edges[0]) & (lines < edges[-1] + NEAR)]
        is_in_it = abs(part.edges(1 - wall.axis)[[0, -1]].mean() - wall.centre) < 1e-6
        if own.startswith(("side", "cross")[wall.axis]) and is_in_it and lines.size:
            reader = Reader(whole.mesh, name, (lines, levels[levels < wall.height + NEAR]))
            at = [each.ravel() for each in np.meshgrid(*reader.places, indexing="ij")]
            points = np.column_stack([*(at[0], np.full_like(at[0], wall.centre))[:: 1 - 2 * wall.axis], at[1]])
            gaps = _gap(model.faces[wall.axis], at[0]), _gap([(-1, 0), (wall.height, np.inf)], at[1])
            gaps += (_to_a_column(model, points, ("columns", "edge_columns")),)
            mine = ours(reader.of).reshape(2, 5, -1, len(points))
            theirs = _flat(model, part, (wall.axis, Z), at, wall.outward if wall.axis else -1)
            is_given = (at[1] >= wall.thickness) | ~model.is_over_a_column(*points.T[:Z])
            yield Sheet("wall", "xz", wall.thickness, at[0] + 1j * at[1], mine, theirs, np.array(gaps), is_given)


def _slabs(whole, parts, ours):
    """Bars are not verified within a column, and round it punching takes the shear."""
    model = whole.model
    for name in {"floor", "roof"} & whole.slabs.keys():
        slab, t = whole.slabs[name], np.ptp(parts[name].edges(Z))
        at, mine = (slab.x, slab.y), ours(slab.forces)
        points = np.column_stack([*at, np.full_like(slab.x, -t if name == "floor" else model.height)])
        gaps = *map(_gap, model.faces, at), _to_a_column(model, points, ("roof_columns", "columns", "edge_columns"))
        theirs = _flat(model, parts[name], (X, Y), at, model.outward(name))
        yield Sheet(name, "xy", t, at[0] + 1j * at[1], mine, theirs, np.array(gaps), mine[:, [1, 1, 2]].any(axis=2))


def _hoppers(whole, parts, ours):
    """A point of the shell stands for the nearest one of the true mid-surface, which is parallel to it."""
    model = whole.model
    for reader in BoxHoppers(whole.mesh).readers if model.cone else ():
        face, t = whole.mesh.faces[reader.panel], model.cone.thickness
        (i, j), axis, (along, up) = face.pyramid.cell, face.axis, reader.places
        part, top = parts[f"hopper {i} {j} {'yx'[axis]}{face.side}"], face.pyramid.top[axis]
        slope = _Slope(part, axis, face.side, model.spaces[axis][(i, j)[axis]], t, model.rows == 1 and axis == Y)
        ends = np.array([[np.interp(along, face.along, e) for e in face.points[:, n].T] for n in (0, -1)])
        points = (ends[0].T[:, None] + (ends[1] - ends[0]).T[:, None] * (up / face.slant)[:, None]).reshape(-1, 3)
        lean = ((ends[1] - ends[0])[axis] / face.slant).repeat(len(up))
        theirs, gaps = slope.forces(points, lean, np.ptp(top))
        gaps = *gaps, _to_a_column(model, points, ("columns", "edge_columns"))
        mine = ours(reader.of).reshape(2, 5, -1, len(points))
        is_given = ~model.is_over_a_column(*points.T[:Z])
        if 0 < (i, j)[1 - axis] + face.side < len(model.spaces[1 - axis]):  # two hoppers are one body at their top
            is_given &= gaps[1] > 0
        yield Sheet("hopper", "xz", t, points[:, axis] + 1j * points[:, Z], mine, theirs, np.array(gaps), is_given)


class _Slope:
    """The integration points of a hopper's face lie in four planes. In each, they form a grid by level and by share."""

    def __init__(self, part, axis, side, span, t, is_halved):
        self.axis, self.t, self.middle = axis, t, np.mean(span)
        inner = np.take(part.corners, side - 1, 1 - axis)
        own = slice(None) if axis else slice(2, -2)  # without the valleys
        self.origin, self.low, self.half = inner[own][0, -1], inner[own][0, 0], np.ptp(span) / 2
        up = (self.origin - self.low) * (1 - _AXES[axis])
        self.up = up / np.linalg.norm(up)
        self.out = np.cross(self.up, _AXES[axis])
        self.out *= -np.sign(self.out[Z])
        self.shares = Line((inner[own, -1, axis] - self.middle) / self.half, mirror=is_halved)
        self.levels, self.offsets = Line(inner[0, :, Z]), Line(t * np.array([-0.5, 0, 0.5])).places
        ways = [
            (_AXES[axis],) * 2,
            (self.up,) * 2,
            (_AXES[axis], self.up),
            (_AXES[axis], self.out),
            (self.up, self.out),
        ]
        stresses = np.moveaxis([part.stress(*each) for each in ways], 3 - axis, 0)
        self.stresses = stresses[:: 2 * side - 1, :, :, slice(None) if axis else slice(4, -4)]

    def width(self, z):
        """Half that of the inner face."""
        return self.half + (self.middle - self.low[self.axis] - self.half) * z / self.low[Z]

    def at(self, along, up):
        """N and M along, up and in shear, and the two V, at these places from the middle of the inner top edge."""
        found, clear = [], self.width(up * self.up[Z] + self.t * self.out[Z])
        along = along.clip(-clear, clear)  # to the first section that lies wholly beside a valley
        for offset, stresses in zip(self.offsets, self.stresses, strict=True):
            z = (up * self.up[Z] + (offset + self.t / 2) * self.out[Z]).clip(self.low[Z], 0)
            shares, levels = (along / self.width(z)).clip(-1, 1), self.levels.at(z)
            by_parity = {parity: self.shares.at(shares, parity) for parity in (1, -1)}
            found.append(
                [(e @ levels.T * by_parity[p].T).sum(axis=1) for e, p in zip(stresses, (1, 1, -1, -1, 1), strict=True)]
            )
        return np.sum(found, axis=0) * self.t / 4, np.tensordot(self.offsets, found, 1) * self.t / 4

    def forces(self, points, lean, top_width):
        """And the gaps to a valley and to the wall. The shear on level bars is that across the leaning line."""
        along, up = points[:, self.axis] - self.middle, (points - self.origin) @ self.up
        width = self.width(up * self.up[Z] + self.t / 2 * self.out[Z])
        lowest, found = (self.low - self.origin) @ self.up, np.zeros((2, 5, self.stresses.shape[2], len(points)))
        narrowing = 1 + up * (self.half - self.width(self.low[Z])) / -lowest * 2 / top_width
        for axis, reach in product((0, 1), set(_REACHES)):
            centre, own = (along, reach * self.t * narrowing) if axis else (up, reach * self.t)
            low, high = (-width, width) if axis else (lowest, 0)
            low, high = np.maximum(centre - own, low), np.minimum(centre + own, high)
            at = low + np.outer((np.arange(20) + 0.5) / 20, high - low)
            weights = (1 - np.abs(at - centre) / own).clip(1e-9)
            places = np.broadcast_arrays(*((at, up) if axis else (along + lean * (at - up), at)))
            N, M = (
                (each.reshape(*each.shape[:2], *at.shape) * weights).sum(axis=2) / weights.sum(axis=0)
                for each in self.at(*map(np.ravel, places))
            )
            V = N[4] if axis else (N[3] - lean * N[4]) / np.hypot(1, lean)
            is_own = np.equal(_REACHES, reach)
            found[axis, is_own] = np.array([N[axis], M[axis], V, N[2], M[2]])[is_own]
        gaps = np.array([(width - np.abs(along)) / np.hypot(1, lean), -up]).clip(0)
        gaps[0, np.abs(along) > 0.99 * np.abs(along / narrowing).max() * narrowing] = 0
        gaps[1, up > up.max() - 1e-6] = 0
        return found, gaps


def _columns(model, parts, ours, where):
    """One on the plane of symmetry has half its section. Its head is a joint as far down as a hopper meets it."""
    mine = ours(lambda each: each.in_columns) if model.sites else None
    for number, site in enumerate(model.sites_and_images):
        if not (part := parts.get(f"column {number}")):
            continue
        (b, h), edges = site.posts.sides, part.edges(Z)
        z, halves = Line(edges).places, round(b / np.ptp(part.edges(Y)))
        held = (max(b, h) / 2 + model.cone.thickness) / np.tan(model.cone.angle) if model.cone else 0
        is_away = (np.minimum(z - edges[0], edges[-1] - held - z) > min(b, h)) & (where in ("away", "clear"))
        theirs = {"N": (Z, None, b * h), "M": (Z, X, b * h**2 / 6), "V": (X, None, b * h / 1.5)}
        theirs |= {"M_2": (Z, Y, h * b**2 / 6), "V_2": (Y, None, b * h / 1.5)} if halves == 1 else {}
        for (force, (axis, lever, resisting)), (head, foot) in zip(theirs.items(), mine[..., number], strict=False):
            solid = halves * part.integral(Z, axis, [X, Y], lever) * (-1 if force == "M_2" else 1)
            own = foot[:, None] + np.outer(head - foot, (z - edges[0]) / np.ptp(edges))
            yield ("columns", force), (number + 1j * z, own, solid, is_away, np.full(len(z), resisting))
