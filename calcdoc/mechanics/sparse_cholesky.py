"""Cholesky's method for the sparse matrix of a mesh: nested dissection (George, 1973), in dense fronts.

scipy's SuperLU solves for many loads five times as slowly, and CHOLMOD has no wheel for every system.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import LinAlgError, blas, lapack

from calcdoc.sheet.units import Array

Indices = NDArray[np.intp]
_Part = tuple[Indices, int]  # unknowns, and how many earlier parts they separate

_UNDIVIDED = 110  # unknowns


@dataclass(frozen=True, eq=False)
class _Front:
    own: slice
    border: Indices  # the later unknowns that its own are coupled with
    inverse: Array  # of the factor's block on the diagonal
    below: Array  # the factor's rows of the border


class Cholesky:
    """`places` are the coordinates of each unknown. Raises LinAlgError unless the matrix is positive definite."""

    def __init__(self, matrix: sparse.csc_array, places: Array) -> None:
        self._order, parts = _ordered(matrix, places, np.zeros(0, np.intp))
        self._positions = np.argsort(self._order)
        self._fronts = [front for front, _ in _eliminate(matrix, self._order, parts)]

    def solve(self, forces: Array) -> Array:
        found = np.ascontiguousarray(forces[self._order], dtype=float)
        for each in self._fronts:
            found[each.own] = each.inverse @ found[each.own]
            found[each.border] -= each.below @ found[each.own]
        for each in reversed(self._fronts):
            found[each.own] = each.inverse.T @ (found[each.own] - each.below.T @ found[each.border])
        return np.asarray(found[self._positions])


def condensed(matrix: sparse.csc_array, places: Array, kept: Indices) -> Array:
    """The dense matrix of these unknowns, with all others free."""
    lower = np.tril(matrix[kept][:, kept].toarray())
    ((last, left),) = deque(_eliminate(matrix, *_ordered(matrix, places, kept)), 1)
    lower[np.ix_(*[last.border - last.own.stop] * 2)] += np.tril(left)
    return np.asarray(lower + np.tril(lower, -1).T)


def _ordered(matrix: sparse.csc_array, places: Array, last: Indices) -> tuple[Indices, list[_Part]]:
    if not np.diff(matrix.indptr).all():
        raise LinAlgError("an unknown has no stiffness")
    reach = np.array([np.minimum.reduceat(each[matrix.indices], matrix.indptr[:-1]) for each in places.T])
    parts = list(_dissect(np.setdiff1d(np.arange(len(places)), last), places.T, reach))
    return np.concatenate([*(each for each, _ in parts), last]), parts


def _dissect(unknowns: Indices, places: Array, reach: Array) -> Iterator[_Part]:
    """Both sides of a cut, and then what it crosses. `reach` is the least coordinate of an unknown's neighbours."""
    best, axis, cut = 0.0, 0, 0.0
    for number in range(len(places)) if len(unknowns) > _UNDIVIDED else ():
        cuts = np.sort(places[number, unknowns])
        before = np.searchsorted(cuts, cuts)
        after = len(cuts) - np.searchsorted(np.sort(reach[number, unknowns]), cuts)
        merit = before * after / (len(cuts) - before - after + 1)
        if merit.max() > best:
            best, axis, cut = merit.max(), number, cuts[merit.argmax()]
    if not best:
        yield unknowns, 0
        return
    sides = places[axis, unknowns] < cut, reach[axis, unknowns] >= cut
    for each in sides:
        yield from _dissect(unknowns[each], places, reach)
    yield unknowns[~(sides[0] | sides[1])], len(sides)


def _eliminate(matrix: sparse.csc_array, order: Indices, parts: list[_Part]) -> Iterator[tuple[_Front, Array]]:
    """Each front, and what it leaves to its border. Only the lower triangles count."""
    lower = sparse.csc_array(sparse.tril(matrix[order][:, order]))
    columns, position = np.arange(len(order)).repeat(np.diff(lower.indptr)), np.zeros(len(order), np.intp)
    waiting, end = list[tuple[Indices, Array]](), 0
    for unknowns, count in parts:
        start, end, size = end, end + len(unknowns), len(unknowns)
        entries, earlier = slice(lower.indptr[start], lower.indptr[end]), [waiting.pop() for _ in range(count)]
        met = np.unique(np.concatenate([lower.indices[entries], *(each for each, _ in earlier)]))
        border = met[met >= end].astype(np.intp)
        position[start:end], position[border] = np.arange(size), size + np.arange(len(border))
        dense = np.zeros((size + len(border),) * 2, order="F")
        dense[position[lower.indices[entries]], columns[entries] - start] = lower.data[entries]
        for own, left in earlier:
            at = position[own]
            np.add.at(dense.T.reshape(-1), np.add.outer(at * len(dense), at).ravel(), left.T.ravel())
        inverse, below, left = _step(dense, size)
        waiting.append((border, left))
        yield _Front(slice(start, end), border, inverse, below), left


def _step(dense: Array, size: int) -> tuple[Array, Array, Array]:
    if not size:
        return np.zeros((0, 0)), dense[:, :0], dense
    factor, fault = lapack.dpotrf(dense[:size, :size], lower=True)
    if fault:
        raise LinAlgError("the matrix is not positive definite")
    inverse, below, left = lapack.dtrtri(factor, lower=True)[0], np.zeros((0, size)), np.zeros((0, 0))
    if size < len(dense):
        below = blas.dtrmm(1, inverse, dense[size:, :size], side=1, lower=True, trans_a=True)
        left = blas.dsyrk(-1, below, 1, dense[size:, size:], lower=True)
    return inverse, below, left
