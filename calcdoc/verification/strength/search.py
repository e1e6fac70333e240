"""The state that uses a criterion most, at each point."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.units import Array
from calcdoc.verification.strength.construction import Construction, Cut
from calcdoc.verification.strength.loading import Loading
from calcdoc.verification.strength.working import Criterion

_BLOCK = 16_384  # states measured at a time: it bounds the memory, and keeps them in the processor's cache
Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Envelope:
    """Over the points, each with the loading and the state that govern there. A solver's failure shows as NaN."""

    utilisation: Array
    demand: Array
    limit: Array
    loading: Indices
    state: Indices
    by_state: Sequence[Array]  # the utilisation of every (state, point) of each loading, if it was asked for


def envelope_of(
    criterion: Criterion, construction: Construction, loadings: Sequence[Loading], *, keeps_every_state: bool
) -> Envelope:
    count = loadings[0].forces.N.shape[1]
    found = Envelope(
        np.full(count, -1.0),
        np.zeros(count),
        np.zeros(count),
        np.zeros(count, dtype=np.intp),
        np.zeros(count, dtype=np.intp),
        [np.zeros(each.forces.N.shape) for each in loadings if keeps_every_state],
    )
    for number, loading in enumerate(loadings):
        for cut, states, points in _blocks(construction, loading):
            demand, limit = np.broadcast_arrays(*criterion.measure(cut, loading.at(states[:, None], points)))
            used = np.divide(demand, limit, out=np.where(demand > 0, UNBOUNDED, 0.0), where=limit > 0)
            if keeps_every_state:
                found.by_state[number][states[:, None], points] = np.minimum(used, UNBOUNDED)
            rows = used.argmax(axis=0)
            most = used[rows, np.arange(points.size)]
            columns = np.flatnonzero((most > found.utilisation[points]) | np.isnan(most))
            rows, raised = rows[columns], points[columns]
            found.utilisation[raised], found.loading[raised], found.state[raised] = most[columns], number, states[rows]
            found.demand[raised], found.limit[raised] = demand[rows, columns], limit[rows, columns]
    return found


def _blocks(construction: Construction, loading: Loading) -> Iterator[tuple[Cut, Indices, Indices]]:
    """States and points that share their bars and their material factors."""
    for is_accidental in np.unique(loading.is_accidental):
        states = np.flatnonzero(loading.is_accidental == is_accidental)
        width = max(_BLOCK // states.size, 1)
        for points in construction.zones(loading.forces.N.shape[1]):
            cut = construction.cut_at(int(points[0]), bool(is_accidental))
            for start in range(0, points.size, width):
                yield cut, states, points[start : start + width]
