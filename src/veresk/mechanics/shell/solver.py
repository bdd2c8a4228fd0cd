"""Cholesky factors by nested dissection, held as dense blocks so that many loads are solved at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import msg

Sparse = sparse.csr_array
_LEAF = 24  # nodes that are not worth parting


def assembled(nodes: Ints, matrices: Floats, count: int, rows: slice = slice(None)) -> Sparse:
    """The sum of elements' `matrices` on their `nodes`, of `count` in all; only the `rows` of those nodes."""
    each = nodes.shape[1]
    blocks = matrices.reshape(-1, each, 6, each, 6)[:, rows].swapaxes(2, 3).reshape(-1, 36)
    pairs, pair = np.unique((nodes[:, rows, None] * count + nodes[:, None]).ravel(), return_inverse=True)
    summed = np.asarray(Sparse((np.ones(len(pair)), (pair, np.arange(len(pair))))) @ blocks)
    starts = np.searchsorted(pairs // count, np.arange(count + 1))
    entries = summed.reshape(-1, 6, 6), (pairs % count).astype(np.int32), starts.astype(np.int32)
    return sparse.bsr_array(entries, shape=(6 * count, 6 * count)).tocsr()


def unknowns(nodes: Ints) -> Ints:
    """The six of each node, side by side on the last axis."""
    return np.asarray((6 * nodes[..., None] + np.arange(6)).reshape(*nodes.shape[:-1], -1))


def gathered(rows: Ints | int, nodes: Ints, values: Floats, shape: tuple[int, int]) -> Sparse:
    """Linear functions of the motion: each of `rows` takes `values` (..., 6 · nodes) on its `nodes`."""
    data, row, column = np.broadcast_arrays(values, np.asarray(rows)[..., None], unknowns(nodes))
    kept = data != 0
    return Sparse((data[kept], (row[kept], column[kept])), shape=shape)


class Factors:
    """`places` (nodes, 2) lay the nodes out in a plane, along whose two axes the mesh is parted."""

    def __init__(self, matrix: Sparse, places: Floats, advance: Callable[[int, int], None]) -> None:
        count = len(places)
        blocks = matrix.tobsr((6, 6))
        reach = np.maximum.reduceat(places[blocks.indices], blocks.indptr[:-1])
        groups = list(_dissected(np.lexsort(places.T), places, reach))
        order = np.concatenate(groups)
        rank, ends = np.argsort(order), np.cumsum([len(group) for group in groups])
        self.rank = unknowns(rank)
        self._fronts: list[tuple[slice, Ints, Floats, Floats]] = []
        waiting: dict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
        for number, (group, end) in enumerate(zip(groups, ends.tolist(), strict=True)):
            advance(end, count)
            start, children = end - len(group), waiting.pop(number, [])
            entries = np.concatenate([np.arange(*blocks.indptr[node : node + 2]) for node in group])
            row = np.repeat(np.arange(len(group)), blocks.indptr[group + 1] - blocks.indptr[group])
            later = rank[blocks.indices[entries]] >= start
            entries, row = entries[later], row[later]
            column = rank[blocks.indices[entries]]
            nodes = np.unique(np.concatenate([column, *(own for own, _ in children)]))
            front = np.zeros((len(nodes), 6, len(nodes), 6))
            front[row, :, np.searchsorted(nodes, column)] = blocks.data[entries]
            whole = front.reshape(6 * len(nodes), -1)
            for own, update in children:
                _add_upper(whole, np.searchsorted(nodes, own), update)
            size, rest = 6 * len(group), nodes[len(group) :]
            inverse = _inverse_factor(whole[:size, :size])
            coupled = inverse @ whole[:size, size:]
            self._fronts.append((slice(6 * start, 6 * end), unknowns(rest), inverse, coupled))
            if len(rest):
                parent = int(np.searchsorted(ends, rest[0], side="right"))
                waiting[parent].append((rest, whole[size:, size:] - coupled.T @ coupled))

    def solve(self, loads: Sparse, wanted: Ints | slice = slice(None)) -> Floats:
        """(cases, wanted unknowns) under `loads` (cases, unknowns)."""
        entries = loads.tocoo()
        entries.sum_duplicates()
        moved = np.zeros(loads.shape[::-1])
        moved[self.rank[entries.col], entries.row] = entries.data
        for own, rest, inverse, coupled in self._fronts:
            if moved[own].any():
                moved[own] = inverse @ moved[own]
                moved[rest] -= coupled.T @ moved[own]
        for own, rest, inverse, coupled in reversed(self._fronts):
            moved[own] = inverse.T @ (moved[own] - coupled @ moved[rest])
        return np.asarray(moved[self.rank[wanted]].T)


def _dissected(nodes: Ints, places: Floats, reach: Floats) -> Iterator[Ints]:
    """Groups in the order of their elimination: two parts, then the few nodes that part them."""
    best = np.inf, 0, 0.0
    for axis in (0, 1) if len(nodes) > _LEAF else ():
        lines = np.unique(places[nodes, axis])
        upto, clear = (np.searchsorted(np.sort(own[nodes, axis]), lines, "right") for own in (places, reach))
        sizes = clear * (len(nodes) - upto)
        cost = np.where(sizes > 0, (upto - clear + 0.5) / np.maximum(sizes, 1), np.inf)
        best = min(best, (float(cost.min()), axis, float(lines[cost.argmin()])))
    cost_of_best, axis, line = best
    if np.isinf(cost_of_best):
        yield nodes
        return
    before, beyond = reach[nodes, axis] <= line, places[nodes, axis] > line
    yield from _dissected(nodes[before], places, reach)
    yield from _dissected(nodes[beyond], places, reach)
    if len(between := nodes[~(before | beyond)]):
        yield between


def _add_upper(front: Floats, places: Ints, update: Floats) -> None:
    """The nodes come in a few runs, and slices are far quicker than indices."""
    edges = [0, *(np.flatnonzero(np.diff(places) > 1) + 1).tolist(), len(places)]
    runs = [(slice(6 * a, 6 * b), slice(6 * places[a], 6 * (places[a] + b - a))) for a, b in pairwise(edges)]
    for number, (row, to_row) in enumerate(runs):
        for column, to_column in runs[number:]:
            front[to_row, to_column] += update[row, column]


def _inverse_factor(upper: Floats) -> Floats:
    factor, failed = lapack.dpotrf(upper.T, lower=1, clean=1)
    if failed:
        raise InputError(msg("the shell is a mechanism, or its stiffnesses lie too far apart to calculate"))
    return np.asarray(lapack.dtrtri(factor, lower=1, overwrite_c=1)[0])
