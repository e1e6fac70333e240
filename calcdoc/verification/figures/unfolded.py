"""The greatest utilisation at each point of a box, from the envelopes that its checks searched."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from calcdoc.analysis.box_shell.grid import NEAR
from calcdoc.analysis.box_shell.hopper_forces import BoxHoppers
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.whole import WholeBox
from calcdoc.analysis.force_field import ForceField
from calcdoc.sheet.drawings import Shading
from calcdoc.sheet.units import Array
from calcdoc.verification.verifier import Verifier

_AXES = {"side": 0, "end": 1, "lengthwise": 0, "dividing": 1}  # along which each kind of wall runs
_DECIMALS = 6

Map = Sequence[Shading]  # its pieces, from left to right
_Ranks = Sequence[tuple[ForceField, Array]]


def is_folded(model: BoxModel) -> bool:
    """A block has too many bays to show. So those of one kind and height, which are as long, are laid on each other."""
    return bool(model.rows > 1 or model.heights or model.cone)


def unfolded(whole: WholeBox, verifiers: Sequence[Verifier], criteria: Sequence[str]) -> dict[str, Map]:
    """By kind of wall, or under the name of a slab or of the hopper, in metres. `verifiers` are those of one element.

    Nothing unless the first criterion was checked in each direction, since a map of one would flatter the element.
    """
    if not all(criteria[0] in each.checks for each in verifiers):
        return {}
    envelopes = [
        envelope
        for each in verifiers
        for envelope in each.search.everywhere.at_every_point([each.gauges[e] for e in criteria if e in each.checks])
    ]
    ranks = [(field, found[0]) for each in envelopes for field, found in each.by_field.items()]
    model, name = whole.model, verifiers[0].sections.element.name
    if name == "wall":
        assert verifiers[0].stations is not None
        return dict(_of_walls(model, ranks, verifiers[0].stations.magnitude))
    if name == "hopper":
        return {name: [_of_hoppers(model, whole.slabs[name], ranks)]}
    slab, (numbers, _, used) = whole.slabs[name], _gathered(ranks)
    x, y = slab.x[numbers.astype(int)], slab.y[numbers.astype(int)]
    x, y, used = _mirrored(x, y, used, model.length) if model.is_mirrored else (x, y, used)
    y, x, used = _mirrored(y, x, used, model.width)
    found, s = _on_a_grid(x, y, used), model.s
    if found.x[0] > -s:  # without a toe, its rim lies under the walls
        x, y = np.r_[-s, found.x, model.length + s], np.r_[-s, found.y, model.width + s]
        found = Shading(x, y, np.pad(found.z, 1, "edge"))
    return {name: [found]}


def _gathered(ranks: _Ranks) -> Array:
    """The place along its station, the station and the utilisation of each point. Fields may repeat some."""
    return np.hstack([(field.points.along, field.points.station, used) for field, used in ranks])


def _of_walls(model: BoxModel, ranks: _Ranks, depths: Array) -> Iterator[tuple[str, Map]]:
    for kind, axis in _AXES.items():
        own, walls = [each for each in ranks if each[0].points.walls == kind], []
        for place in {field.points.place for field, _ in own}:  # each wall has its own
            along, stations, used = _gathered([each for each in own if each[0].points.place is place])
            points = along, model.height - depths[stations.astype(int)], used
            if axis or model.is_mirrored:
                points = _mirrored(*points, model.width if axis else model.length)
            walls.append(points)
        if walls:
            yield kind, list(_bays(model, axis, walls)) if is_folded(model) else [_on_a_grid(*np.hstack(walls))]


def _bays(model: BoxModel, axis: int, walls: Sequence[tuple[Array, Array, Array]]) -> Iterator[Shading]:
    """One of each height, the tallest first."""
    by_height: dict[float, list[Shading]] = {}
    for (along, levels, used), (start, end) in product(walls, model.spaces[axis]):
        if (is_in := (along > start - NEAR) & (along < end + NEAR)).any():
            bay = _on_a_grid(along[is_in] - start, levels[is_in], used[is_in])
            by_height.setdefault(bay.y[-1], []).append(bay)
    left = 0.0
    for _, bays in sorted(by_height.items(), reverse=True):
        x = np.unique(np.concatenate([each.x for each in bays]))
        z = np.max([[np.interp(x, each.x, row) for row in each.z] for each in bays], axis=0)
        yield Shading(left + x, bays[0].y, z)
        left += x[-1] + model.s_dividing


def _of_hoppers(model: BoxModel, hoppers: BoxHoppers, ranks: _Ranks) -> Shading:
    """All faces, either way round, laid flat on the one that runs along the length."""
    lines, stations, used = _gathered(ranks)
    found = _on_a_grid(*_mirrored(hoppers.across[lines.astype(int)], hoppers.heights[stations.astype(int)], used, 1))
    apex = hoppers.heights[-1]
    x, shares = np.meshgrid(found.x - 0.5, found.y / apex)
    return Shading(x * shares * model.lengths[0], shares * np.hypot(apex, model.cell_width / 2), found.z)


def _mirrored(along: Array, across: Array, used: Array, length: float) -> tuple[Array, Array, Array]:
    return np.append(along, length - along), np.tile(across, 2), np.tile(used, 2)


def _on_a_grid(x: Array, y: Array, used: Array) -> Shading:
    """Of points that coincide, the greatest counts."""
    (xs, columns), (ys, rows) = (np.unique(each.round(_DECIMALS), return_inverse=True) for each in (x, y))
    z = np.zeros((len(ys), len(xs)))
    np.maximum.at(z, (rows, columns), used)
    return Shading(xs, ys, z)
