"""The search for what governs: every combination at every point of every field, with the bars that are there."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise
from operator import call
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcdoc.analysis.combinations import Bounds, Combinations, Selection, combinations_of
from calcdoc.analysis.force_field import FORCE_UNITS, ElementForces, ForceField, Indices
from calcdoc.analysis.screening import screened
from calcdoc.model.design import Design
from calcdoc.parallel import parallel_map
from calcdoc.sheet.units import Array
from calcdoc.verification.block import HUGE, Block
from calcdoc.verification.sections import Sections
from calcdoc.verification.shortlist import NEAR_THE_TOP, Shortlist

_BLOCK = 131_072  # combinations times points at a time, which bounds the memory
_WORTH_SHARING = 7_000_000  # between cores, in combinations times points times gauges
_TIE = 1e-9
BOUNDED_FROM = 1_000_000  # combinations times points, below which bounds cost more than they spare
_JUMP, _SHARES_BETWEEN = 0.97, np.arange(1, 12) / 12
_MISSED_BY_A_PATTERN, _MOST_RETRIED = 0.05, 12


class Reading(NamedTuple):
    """By combination and point, or by point alone. What is `carried` is kept from the greatest rank."""

    rank: Array
    carried: Sequence[ArrayLike] = ()


@dataclass(frozen=True, eq=False)
class Gauge:
    """A quantity whose greatest value is sought. It `jumps` if a small change of the forces can switch its rule."""

    selection: Selection
    read: Callable[[Block], Reading]
    jumps: bool = False
    is_one_force: bool = False  # the greatest or the least N, M or V
    is_bounded: bool = False  # by a block that `is_a_bound`, as a cracked section's concrete stress is not


def ratio(demand: ArrayLike, limit: ArrayLike) -> Reading:
    """Ranks by utilisation, and carries both sides."""
    over, under = np.broadcast_arrays(demand, limit)
    return Reading(np.divide(over, under, out=over * HUGE, where=under > 0), (demand, limit))


def first_greatest(numbers: Array) -> Indices:
    """Along the first axis. Rounding noise must not choose between equals, or reports would differ by processor."""
    greatest = numbers.max(axis=0)
    return np.asarray(np.argmax(numbers >= greatest - _TIE * np.abs(greatest), axis=0))


@dataclass(frozen=True, eq=False)
class Envelope:
    """For each field, the greatest rank at each point in the first row, and what it carries in the others."""

    by_field: Mapping[ForceField, Array]
    station_count: int

    @cached_property
    def _governing(self) -> Indices:
        """For each station, the place of its first greatest rank among the points of all fields."""
        stations = np.concatenate([each.points.station for each in self.by_field])
        ranks, greatest = (
            np.concatenate([each[0] for each in self.by_field.values()]),
            np.full(self.station_count, -np.inf),
        )
        np.maximum.at(greatest, stations, ranks)
        ties = np.flatnonzero(ranks >= (greatest - _TIE * np.abs(greatest))[stations])
        return np.asarray(ties[np.unique(stations[ties], return_index=True)[1]])

    @cached_property
    def by_station(self) -> Array:
        return np.asarray(np.hstack(list(self.by_field.values()))[:, self._governing])

    @cached_property
    def greatest(self) -> float:
        return float(np.max([each[0].max() for each in self.by_field.values()]))

    @property
    def station(self) -> int:
        return int(first_greatest(self.by_station[0]))

    def locate(self, station: int) -> tuple[ForceField, int]:
        point = int(self._governing[station])
        for field in self.by_field:
            if point < len(field.points):
                break
            point -= len(field.points)
        return field, point


@dataclass(frozen=True, eq=False)
class Spot:
    """One combination at one point: a row of a block that has no other point."""

    block: Block
    row: int

    @property
    def station(self) -> int:
        return int(self.block.stations[0])

    @property
    def is_reversed(self) -> bool:
        return self.row >= self.block.unreversed

    def within(self, numbers: ArrayLike) -> float:
        return float(np.broadcast_to(numbers, self.block.N.shape)[self.row, 0])

    @property
    def forces(self) -> Array:
        return np.asarray(self.block.forces[:, self.row, 0])


class Search:
    """Of one element, in one direction."""

    def __init__(self, forces: ElementForces, sections: Sections, design: Design, *, skips_points: bool = True) -> None:
        self.forces, self.sections, self.design = forces, sections, design
        self.fields = forces.fields_of(sections.direction)
        if skips_points:
            self.fields = screened(self.fields, float(np.max(forces.element.thickness.si)))
        self._found: dict[Gauge, Envelope] = {}
        self._bounded: set[Gauge] = set()

    @cached_property
    def everywhere(self) -> "Search":
        """With the points that cannot govern, for a map."""
        is_whole = not any(each.is_repetitive for each in self.forces.fields)
        return self if is_whole else Search(self.forces, self.sections, self.design, skips_points=False)

    def combinations(self, selection: Selection) -> list[Combinations]:
        return [each for field in self.fields for each in combinations_of(field, selection, self.design)]

    def envelope(self, gauge: Gauge) -> Envelope:
        self.examine([gauge])
        return self._found[gauge]

    def at_every_point(self, gauges: Sequence[Gauge]) -> list[Envelope]:
        """Elsewhere, the points that cannot govern their station may rank lowest."""
        own = [
            each if each in self._found.keys() - self._bounded else replace(each, is_one_force=False, is_bounded=False)
            for each in gauges
        ]
        self.examine(own)
        return [self._found[each] for each in own]

    def examine(self, gauges: Iterable[Gauge]) -> None:
        Search.examine_together({self: gauges})

    @staticmethod
    def examine_together(wanted: Mapping["Search", Iterable[Gauge]]) -> None:
        """Finds the envelopes in one pass, so that forces are combined once and the cores are started once."""
        passes = [each for search, gauges in wanted.items() for each in search._passes(gauges)]
        whole = [each for each in passes if not each.is_bounded]
        scans = [partial(each.search.scan, field, each.gauges) for each in whole for field in each.fields]
        is_shared = sum(each.readings for each in whole) > _WORTH_SHARING
        for each in whole if is_shared else ():
            each.solve_what_lifts()
        scanned = iter(parallel_map(call, scans)) if is_shared else map(call, scans)
        for search, gauges, fields, _, is_bounded in passes:
            found = search._scan_within_bounds(fields, gauges) if is_bounded else {e: next(scanned) for e in fields}
            found |= {field: search.scan(field, gauges) for field in _across_jumps(found, gauges)}
            found |= {field: search.scan(field, gauges) for field in _in_every_pattern(found, gauges)}
            for number, gauge in enumerate(gauges):
                by_field = {field: each[number] for field, each in found.items()}
                search._found[gauge] = Envelope(by_field, search.forces.station_count)

    def _passes(self, gauges: Iterable[Gauge]) -> Iterator["_Pass"]:
        wanted = [each for each in dict.fromkeys(gauges) if each not in self._found]
        for selection in dict.fromkeys(each.selection for each in wanted):
            own = [each for each in wanted if each.selection == selection]
            rows = {field: combinations_of(field, selection, self.design) for field in self.fields}
            states = sum(len(each.points) * one.rows for each in rows for one in rows[each])
            fields = [field for field, each in rows.items() if each]
            pays = states >= BOUNDED_FROM and all(map(_may_be_bounded, fields))
            bounded = [each for each in own if pays and (each.is_bounded or each.is_one_force)]
            self._bounded.update(bounded)
            for alike in filter(None, (bounded, [each for each in own if each not in bounded])) if fields else ():
                yield _Pass(self, alike, fields, states * len(alike), alike is bounded)

    def _scan_within_bounds(
        self, fields: Sequence[ForceField], gauges: Sequence[Gauge]
    ) -> dict[ForceField, list[Array]]:
        """First the point of each station whose bound is highest, and then those whose bounds exceed what it has."""
        bounds = [np.array([each[0] for each in self.scan(field, gauges, as_bounds=True)]) for field in fields]
        shortlist = Shortlist(fields, bounds, [each.jumps for each in gauges])
        found = {e: self.scan(e, gauges, own) for e, own in zip(fields, shortlist.first, strict=True) if own.any()}
        ranks = [
            np.array([each[0] for each in found[field]]) if field in found else np.full_like(own, -np.inf)
            for field, own in zip(fields, bounds, strict=True)
        ]
        for field, own in zip(fields, shortlist.others(ranks), strict=True):
            if own.any():
                more = self.scan(field, gauges, own)
                found[field] = [np.where(own, *each) for each in zip(more, found.get(field, more), strict=True)]
        return {each: found[each] for each in fields if each in found}

    def scan(
        self,
        field: ForceField,
        gauges: Sequence[Gauge],
        where: NDArray[np.bool_] | None = None,
        *,
        as_bounds: bool = False,
    ) -> list[Array]:
        """For each gauge, its rank and what it carries by point. Points that are not asked for rank lowest."""
        found: dict[Gauge, Array] = {}
        points = np.arange(len(field.points)) if where is None else np.flatnonzero(where)
        for block in self.blocks(field, gauges[0].selection, points, as_bounds=as_bounds):
            for gauge in gauges:
                best = _best_by_point(gauge.read(block))
                if gauge not in found:
                    found[gauge] = np.zeros((len(best), len(field.points)))
                    found[gauge][0] = -np.inf
                before = found[gauge][:, block.points]
                keeps = (best[0] <= before[0] + _TIE * np.abs(best[0])) | np.isnan(before[0])
                found[gauge][:, block.points] = np.where(keeps, before, best)
            block.release()
        return list(found.values())

    def blocks(
        self, field: ForceField, selection: Selection, points: Indices, *, as_bounds: bool = False
    ) -> Iterator[Block]:
        """Accidental combinations have material factors of their own, and so blocks of their own."""
        stations, everything = field.points.station[points], combinations_of(field, selection, self.design)
        zones = self.sections.zone_of[stations]
        for is_accidental in (False, True):
            if combinations := [each for each in everything if (each.situation == "accidental") == is_accidental]:
                combinations = [Bounds(combinations)] if as_bounds else combinations
                size = max(_BLOCK // (sum(each.rows for each in combinations) or 1), 1)  # none, where nothing acts
                for own in (np.flatnonzero(zones == zone) for zone in np.unique(zones)):
                    section = self.sections.at(int(stations[own[0]]), is_accidental)
                    for start, end in pairwise([*range(0, len(own), size), len(own)]):
                        yield Block(field, points[own[start:end]], section, combinations, self.design)

    def spot(self, gauge: Gauge, station: int | None = None) -> Spot:
        """What governs at a station, or over the whole element."""
        envelope = self.envelope(gauge)
        return self.spot_at(gauge, *envelope.locate(envelope.station if station is None else station))

    def spot_at(self, gauge: Gauge, field: ForceField, point: int) -> Spot:
        blocks = list(self.blocks(field, gauge.selection, np.array([point])))
        ranks = [np.atleast_2d(gauge.read(each).rank)[:, 0] for each in blocks]
        number = int(first_greatest(np.array([each.max() for each in ranks])))
        return Spot(blocks[number], int(first_greatest(ranks[number])))


class _Pass(NamedTuple):
    """For the gauges that read the same combinations, over the fields that have some."""

    search: Search
    gauges: Sequence[Gauge]
    fields: Sequence[ForceField]
    readings: int
    is_bounded: bool

    def solve_what_lifts(self) -> None:
        """What a worker found of it would be lost."""
        for field in (each for each in self.fields if each.lift_off):
            for each in combinations_of(field, self.gauges[0].selection, self.search.design):
                each.at(np.zeros(1, dtype=np.intp))


def _may_be_bounded(field: ForceField) -> bool:
    """A block's fill patterns are few at each point, and need the ranks near the top."""
    return field.units == FORCE_UNITS and not any(each.every for each in field.cases)


def _best_by_point(reading: Reading) -> Array:
    rank = np.atleast_2d(reading.rank)
    if not reading.carried:
        return np.asarray(rank.max(axis=0, keepdims=True))
    governing = first_greatest(rank), np.arange(rank.shape[1])
    return np.array([rank.max(axis=0), *(np.broadcast_to(each, rank.shape)[governing] for each in reading.carried)])


def _across_jumps(found: Mapping[ForceField, Sequence[Array]], gauges: Sequence[Gauge]) -> list[ForceField]:
    """A rank that peaks between the ends of a station may rise further beside that point, before it drops."""
    between = []
    for field, readings in (each for each in found.items() if each[0].points.is_grid):
        station, is_peak = field.points.station, np.zeros(max(len(field.points) - 2, 0), dtype=bool)
        for number in (n for n, gauge in enumerate(gauges) if gauge.jumps):
            top, rank = max(each[number][0].max() for each in found.values()), readings[number][0]
            own, beside = rank[1:-1], np.array([rank[:-2], rank[2:]])
            is_peak |= (own > NEAR_THE_TOP * top) & (own >= beside.max(axis=0)) & (beside.min(axis=0) < _JUMP * own)
        if (before := np.flatnonzero(is_peak & (station[:-2] == station[2:]))).size:
            between.append(field.between(np.union1d(before, before + 1), _SHARES_BETWEEN))
    return between


def _in_every_pattern(found: Mapping[ForceField, Sequence[Array]], gauges: Sequence[Gauge]) -> list[ForceField]:
    """A block's fields hold a few fill patterns at each point. The points near the top get all that can govern."""
    fields = [field for field in found if not field.is_repetitive and any(each.every for each in field.cases)]
    is_retried = np.zeros(sum(len(each.points) for each in fields), dtype=bool)
    for number in (n for n, gauge in enumerate(gauges) if fields and not gauge.is_one_force):
        ranks = np.concatenate([found[each][number][0] for each in fields]).round(9)
        highest = np.argsort(-ranks, kind="stable")[:_MOST_RETRIED]
        is_retried[highest[ranks[highest] > (1 - _MISSED_BY_A_PATTERN) * ranks[highest[0]]]] = True
    by_field = np.split(is_retried, np.cumsum([len(each.points) for each in fields], dtype=int)[:-1])
    return [
        field.in_every_pattern(np.flatnonzero(own)) for field, own in zip(fields, by_field, strict=False) if own.any()
    ]
