"""The places and combinations at which a check of resistance comes nearest to failing."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calcdoc.analysis.combinations import ULS, Combination, Selection
from calcdoc.analysis.force_field import ForceField
from calcdoc.model.reinforcement import FACES
from calcdoc.model.variation import BarChange
from calcdoc.model.varied import share_left
from calcdoc.sheet.checks import Check, Governing
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.units import Array
from calcdoc.standards.actions import Action
from calcdoc.verification.criterion import Working
from calcdoc.verification.search import Gauge, Search, Spot, first_greatest
from calcdoc.verification.strength.bending import BENDING, COMPRESSION
from calcdoc.verification.strength.in_plane import STRUT
from calcdoc.verification.strength.shear import SHEAR

Mode = Literal["bending", "axial", "shear"]

PERSISTENT = Selection(("persistent",))
_MODES: dict[Gauge, Mode] = {
    BENDING.gauge: "bending",
    COMPRESSION.gauge: "axial",
    SHEAR.gauge: "shear",
    STRUT.gauge: "shear",
}
# Partial factors differ by less than this, so a state that is used less cannot have the lowest index.
_NEAR = 0.6
_MOST_PLACES = 16


@dataclass(frozen=True, eq=False)
class State:
    check: Check
    search: Search
    gauge: Gauge
    spot: Spot
    combination: Combination

    @property
    def mode(self) -> Mode:
        """A force within the middle third of the thickness counts as axial."""
        axial, moment, _ = np.abs(self.spot.forces)
        is_axial = moment <= axial * float(self.spot.block.section.known["h"].si) / 6
        return "axial" if self.gauge is BENDING.gauge and is_axial else _MODES[self.gauge]

    def governing(self, sheet: Sheet) -> Governing:
        return Working(sheet, self.search, self.spot).governing()

    def effects(self) -> dict[Action, Array]:
        """N, M and V of each action, with its combination factor but without its partial factor."""
        found, point = dict[Action, Array](), int(self.spot.block.points[0])
        for factor, each in self.combination.terms:
            shares = (self.search.design.numbers[name] for name in factor.names if name.startswith("psi"))
            forces = (
                factor.sign * math.prod(shares) * each.forces[:, point] * [1, -1 if self.spot.is_reversed else 1, 1]
            )
            found[each.case.action] = found.get(each.case.action, 0) + forces
        return found


@dataclass(frozen=True)
class _Place:
    check: Check
    search: Search
    gauge: Gauge
    field: ForceField
    point: int
    rank: float
    threat: float  # what that may grow to as the bars corrode


def searches_of_surfaces(sheets: Sequence[Sheet]) -> dict[Check, tuple[Search, Gauge]]:
    found = ((sheet.checks[name], each) for sheet in sheets for name, each in sheet.searches.items())
    return {check: each for check, each in found if isinstance(check, Check) and each[1] in _MODES}


def critical_states(searches: Mapping[Check, tuple[Search, Gauge]], lost: float) -> list[State]:
    """The worst place of each check, and then the worst of other zones and fields, as far as they come near.

    The bars are yet to lose this much of their diameter, in mm, which harms thin ones most.
    """
    found = (place for check, each in searches.items() for place in _places(check, *each, lost))
    every = sorted(found, key=lambda each: -round(each.threat, 9))
    highest = {each.gauge: each.threat for each in reversed(every)}
    firsts = {each.check: each for each in reversed(every) if each.gauge is BENDING.gauge}.values()
    near = [each for each in every if each.threat >= _NEAR * min(highest[each.gauge], 1)][:_MOST_PLACES]
    places = dict.fromkeys([*near, *firsts, *{each.gauge: each for each in reversed(every)}.values()])
    return [state for place in places if place.rank for state in _states(place, is_thorough=place in firsts)]


def _places(check: Check, search: Search, gauge: Gauge, lost: float) -> Iterator[_Place]:
    if not (persistent := search.combinations(PERSISTENT)):
        return
    has_no_others = len(persistent) == len(search.combinations(ULS))
    (envelope,) = search.at_every_point([gauge if has_no_others else replace(gauge, selection=PERSISTENT)])
    for field, (ranks, *_) in envelope.by_field.items():
        zones = search.sections.zone_of[field.points.station]
        for zone in np.unique(zones):
            point = int(first_greatest(np.where(zones == zone, ranks, -1)))
            layers = search.sections.at(int(field.points.station[point])).layers
            thinnest = min((float(layers[face].diameter) for face in FACES if layers[face].is_present), default=np.inf)
            left = float(share_left(thinnest, [BarChange(penetration=lost / 2)]))
            yield _Place(check, search, gauge, field, point, float(ranks[point]), float(ranks[point]) / left)


def _states(place: _Place, *, is_thorough: bool) -> Iterator[State]:
    """The worst combination that stretches each face, since other actions lead them.

    Actions that nearly cancel use little of a section, but scatter much. So a thorough look takes the extremes too.
    """
    for block in place.search.blocks(place.field, PERSISTENT, np.array([place.point])):
        ranks, (N, M) = np.broadcast_to(place.gauge.read(block).rank, block.N.shape)[:, 0], block.forces[:2, :, 0]
        sides = (np.where(each, ranks, -1) for each in (M >= 0, M < 0))
        rows = [int(first_greatest(each)) for each in sides if each.max() >= _NEAR * place.rank]
        rows += [int(first_greatest(each)) for each in (N, M, -M) if is_thorough and np.ptp(each)]
        for row in dict.fromkeys(rows):
            if (found := block.combination(row)).rule and found.terms:
                yield State(place.check, place.search, place.gauge, Spot(block, row), found)
