"""The designs that a failed check rules out, besides the one that was tried.

A check of one direction at one depth is decided by the bars of that direction at that depth, so it fails again
wherever those bars recur. Of any other check nothing is assumed: it rules out the design tried, and no other.
"""

from collections.abc import Iterator

import numpy as np

from calcdoc.model.reinforcement import Direction
from calcdoc.sheet.checks import Check, NotChecked
from calcdoc.sheet.values import Value
from calcdoc.studies.sizing.wall import ROUNDING, Design, Exclusion, Wall
from calcdoc.verification.restraint.inputs import WallRestraint

_SURELY_FAILS = 1 + 1e-8  # past the rounding of a utilisation
_DIRECTIONS: tuple[Direction, ...] = ("horizontal", "vertical")


def ruled_out_by(check: Check | NotChecked, wall: Wall, design: Design) -> list[Exclusion]:
    """They always include the design itself."""
    direction = _direction_of(check, wall)
    found = list(_by_depth(check, direction, wall, design)) if direction and isinstance(check, Check) else []
    return found or [itself(design)]


def itself(design: Design) -> Exclusion:
    return {zone: frozenset([choice]) for zone, choice in enumerate(design)}


def _direction_of(check: Check | NotChecked, wall: Wall) -> Direction | None:
    entry = wall.chapter_of(check.id)
    if entry and isinstance(entry.inputs, WallRestraint):
        return entry.inputs.direction
    if entry and entry.chapter.name in ("verification", "crack"):
        return next((each for each in _DIRECTIONS if check.id.endswith(f".{each}")), None)
    return None


def _by_depth(check: Check, direction: Direction, wall: Wall, design: Design) -> Iterator[Exclusion]:
    name = check.id.removeprefix(f"{wall.member.name}.")
    for face, used in (check.profiles or {"": check.utilisations}).items():
        for zones in _zones_where_it_fails(used, wall):
            own = [n for n in zones if wall.zones[n].direction == direction]
            own = [n for n in own if not face or wall.zones[n].face in (face, "both")]
            if name.startswith(("verification.minimum_steel.", "crack.minimum_steel.")):
                # Less steel cannot meet a least area; nor can more vertical steel, a share of which is the horizontal.
                crossing = [n for n in zones if n not in own and name == "verification.minimum_steel.horizontal"]
                yield {n: frozenset(range(design[n] + 1)) for n in own} | {
                    n: frozenset(range(design[n], len(wall.choices))) for n in crossing
                }
            else:
                yield {n: frozenset([design[n]]) for n in own}


def _zones_where_it_fails(used: Value, wall: Wall) -> list[list[int]]:
    """Each set of zones that meet at a failing depth. A boundary belongs to the zones on both sides."""
    if used.axis is None:
        return []
    levels = float(wall.geometry.height) - used.axis.points[used.magnitude > _SURELY_FAILS, np.newaxis]
    starts, ends = np.transpose([wall.span(zone) for zone in wall.zones])
    is_within = (starts - ROUNDING <= levels) & (levels <= ends + ROUNDING)
    return [np.flatnonzero(row).tolist() for row in np.unique(is_within, axis=0)]
