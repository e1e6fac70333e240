"""Chooses the few vertical lines of a flat wall on which its bars are checked."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.actions.wall_forces import Direction, Effect, WallStrip
from calcdoc.analysis.wall_cracks import SpareLine
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.standards.actions import Action

# The chosen lines fall short of the whole wall by at most these shares of an action's greatest force.
_AT_THE_PEAK, _AT_ANY_DEPTH = 1e-6, 0.03


@dataclass(frozen=True, eq=False)
class Field:
    """One action's forces for one direction of bars. N runs over depth; the others have a column for each line."""

    action: Action
    N: Array
    M: Array
    twist: Array
    V: Array


@dataclass(frozen=True, eq=False)
class FlatWall:
    name: Text
    lines: Array  # from the corner to the middle, on the mid-surface
    face: float  # where the wall beside it ends
    halves: int  # how many such half walls the tank has


def design_strips(wall: FlatWall, direction: Direction, fields: Sequence[Field]) -> list[WallStrip]:
    """Each line is offered twice, with the twisting moment added and taken away.

    The worse of the two is Wood and Armer's M ± |M_xy| for any combination, although each stays linear in the actions.
    The horizontal bars also get the lines that were not chosen, as spare ones.
    """
    # Vertical bars within the corner belong to no one wall.
    usable = np.flatnonzero(wall.lines >= (wall.face if direction == "vertical" else 0))
    lines, senses = np.tile(usable, 2), np.repeat([1, -1], len(usable))
    moments = [(each.M[:, lines] + senses * each.twist[:, lines]).T for each in fields]
    shears = [each.V[:, lines].T for each in fields]
    kinds = [each.action.kind for each in fields]
    demands = [*_with_temperature(moments, kinds), *map(np.abs, _with_temperature(shears, kinds))]
    chosen = _covering(demands, first=len(usable) - 1)
    extents = dict(zip(chosen, _extents(wall, wall.lines[lines], senses, chosen), strict=True))
    return [
        (WallStrip if n in extents else SpareLine)(
            direction,
            _place(wall, lines[n], senses[n]),
            [Effect(each.action, each.N, M[n], V[n]) for each, M, V in zip(fields, moments, shears, strict=True)],
            extent=float(extents.get(n, 0)),
        )
        for n in (range(len(lines)) if direction == "horizontal" else chosen)
    ]


def _with_temperature(forces: list[Array], kinds: Sequence[str]) -> list[Array]:
    """Temperature bends a wall in another pattern than pressure does, so their sum may peak on a line of its own."""
    if "thermal" not in kinds:
        return forces
    thermal = forces[kinds.index("thermal")]
    return forces + [each + thermal for each, kind in zip(forces, kinds, strict=True) if kind in ("liquid", "backfill")]


def _covering(demands: Sequence[Array], first: int) -> list[int]:
    """Each demand has a row for each candidate. The candidate that meets most of what is still unmet is taken next."""
    columns = []
    for demand in demands:
        size = np.abs(demand).max()
        for side in (demand, -demand):
            peaks = side.max(axis=1, keepdims=True)
            for values, slack in ((side, _AT_ANY_DEPTH * size), (peaks, _AT_THE_PEAK * size)):
                greatest = values.max(axis=0)
                columns.append((values >= greatest - slack)[:, greatest > _AT_ANY_DEPTH * size])
    meets = np.hstack(columns)
    chosen, unmet = [first], ~meets[first]
    while unmet.any():
        chosen.append(int(np.argmax(meets[:, unmet].sum(axis=1))))
        unmet &= ~meets[chosen[-1]]
    for candidate in chosen[1:]:
        others = [each for each in chosen if each != candidate]
        if meets[others].any(axis=0).all():
            chosen = others
    return sorted(chosen)


def _extents(wall: FlatWall, x: Array, senses: np.typing.NDArray[np.int_], chosen: list[int]) -> Array:
    """Each piece of the inner face goes to the nearest chosen line; among equals, to the one of its own sense."""
    own = x[senses > 0]
    borders = np.clip([0, *(own[1:] + own[:-1]) / 2, own[-1]], wall.face, None)
    distances = np.abs(x[:, None] - x[chosen]) + 1e-9 * (senses[:, None] != senses[chosen])
    widths = np.tile(np.diff(borders), 2) / 2
    return np.asarray(wall.halves * np.bincount(distances.argmin(axis=1), widths, len(chosen)), dtype=float)


def _place(wall: FlatWall, line: int, sense: int) -> Text:
    if line == len(wall.lines) - 1:
        return phrase("tank_wall.places.middle", wall=wall.name)
    x = Number(rounded(wall.lines[line], 2), unit("m"))
    return phrase(f"tank_wall.places.{'plus' if sense > 0 else 'minus'}", wall=wall.name, x=x)
