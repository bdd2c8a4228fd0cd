"""Influence surfaces of strips of a plate, by reciprocity: one back-substitution for each.

A strip's moment and shear come from the nodal forces on a cut along a mesh line, and so keep equilibrium:
over all strips of a right, simple span they add up to the line beam's.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.across import Across
from veresk.mechanics.plan import Plan
from veresk.mechanics.plate.elements import SLOPE_ALONG, W
from veresk.mechanics.plate.model import Plate
from veresk.mechanics.plate.wood_armer import components
from veresk.mechanics.shell.elements import quadratics
from veresk.mechanics.shell.surfaces import from_nodes, straightened, with_own_load
from veresk.mechanics.surfaces import Surfaces

MX = 0
_SAME_PLACE = 1e-7


class Strips:
    """`edges` lie on mesh lines and `centres` between them. Every method takes a strip for each row."""

    def __init__(self, plate: Plate, plan: Plan, edges: Floats, centres: Floats) -> None:
        self.plate, self.plan, self.widths = plate, plan, np.diff(edges)
        middles = plate.node_y[1::2]
        self._covered = ((middles > edges[:-1, None]) & (middles < edges[1:, None])) * plate.elements.widths
        integrals = np.array([plate.line_integral(*pair) for pair in pairwise(edges)])
        self._shares = integrals / integrals.sum(axis=0)
        self._at_centres = np.array([plate.line_integral(y - 1e-6, y + 1e-6) for y in centres])
        self._at_centres /= self._at_centres.sum(axis=1, keepdims=True)
        self._edges = edges

    def moments(self, strips: Ints, s: Floats, side: Ints, weights: Sequence[float] = (1, 0, 0)) -> Surfaces:
        """A weighted sum of mx, my and mxy, integrated over the strip's width, on the given side of s."""
        column, along = self._located(s, side)
        # A cut gives the moment resolved along s; the rest of the sum comes from the curvatures.
        recovered = np.array(weights) - weights[MX] * np.array(components(self.plan.skew)[0])
        loads = np.zeros((len(s), self.plate.size))
        for end, share in enumerate((1 - along, along)):
            self._add_cut(loads, strips, column, end, SLOPE_ALONG, weights[MX] * share * (1 - 2 * end))
            if recovered.any():
                self._add_recovered(loads, strips, column, end, recovered, share)
        shares = weights[MX] * straightened(self._shares)[strips]
        return with_own_load(self._from_deflections(loads), column, along, shares, moment=True)

    def shear(self, strips: Ints, s: Floats, side: Ints) -> Surfaces:
        column, along = self._located(s, side)
        loads = np.zeros((len(s), self.plate.size))
        for end, share in enumerate((1 - along, along)):
            self._add_cut(loads, strips, column, end, W, share * (2 * end - 1))
        shares = straightened(self._shares)[strips]
        return with_own_load(self._from_deflections(loads), column, along, shares, moment=False)

    def deflection(self, strips: Ints, s: Floats) -> Surfaces:
        column, along = self._located(s, np.ones(len(s), dtype=np.intp))
        loads = np.zeros((len(s), self.plate.size))
        unknowns = self.plate.nodes[2 * column[:, None] + np.arange(3), :, W]
        loads[np.arange(len(s))[:, None, None], unknowns] = (
            quadratics(along)[:, :, None] * self._at_centres[strips, None]
        )
        return self._from_deflections(loads)

    def reaction(self, strips: Ints, s: Floats) -> Surfaces:
        """Of the bearings at s whose middles lie under the strip."""
        loads = np.zeros((len(s), self.plate.size))
        for bearing in self.plate.bearings:
            under = np.searchsorted(self._edges, (bearing.left + bearing.right) / 2) - 1 == strips
            unknowns, weights = self.plate.reaction(bearing)
            loads[np.ix_(under & (np.abs(s - self.plate.s[bearing.line]) < _SAME_PLACE), unknowns)] += weights
        return self._from_deflections(loads)

    def _located(self, s: Floats, side: Ints) -> tuple[Ints, Floats]:
        lines = self.plate.s
        column = np.clip(np.searchsorted(lines, s + side * _SAME_PLACE) - 1, 0, len(lines) - 2)
        return column, np.clip((s - lines[column]) / self.plate.elements.lengths[column], 0, 1)

    def _add_cut(
        self, loads: Floats, strips: Ints, column: Ints, end: int, unknown: int, scale: Floats
    ) -> None:
        """The strip's share of the nodal forces at one end of a column of elements."""
        own = self.plate.element_stiffness[column, :, 18 * end + unknown : 18 * end + 9 : 3]
        shares = np.lib.stride_tricks.sliding_window_view(self._shares[strips], 3, axis=1)[:, ::2]
        self._scatter(loads, column, np.einsum("n,nra,nrak->nrk", scale, shares, own))

    def _add_recovered(
        self, loads: Floats, strips: Ints, column: Ints, end: int, weights: Floats, scale: Floats
    ) -> None:
        """Moments from curvatures, averaged with the next column's unless a hinge or support breaks them."""
        joined = self._continuous[column + end]
        neighbour = np.clip(column + 2 * end - 1, 0, len(self.plate.s) - 2)
        for own, face, share in ((column, end, 1 - joined / 2), (neighbour, 1 - end, joined / 2)):
            moments = np.einsum("m,nrmk->nrk", weights, self._end_moments[face][own])
            self._scatter(loads, own, moments * ((scale * share)[:, None] * self._covered[strips])[..., None])

    @cached_property
    def _end_moments(self) -> tuple[Floats, Floats]:
        return self.plate.elements.moments(0.0), self.plate.elements.moments(1.0)

    @cached_property
    def _continuous(self) -> Floats:
        joined = np.ones(len(self.plate.s))
        joined[[0, -1, *self.plate.hinges, *(b.line for b in self.plate.bearings if b.rotational)]] = 0
        return joined

    def _scatter(self, loads: Floats, column: Ints, values: Floats) -> None:
        np.add.at(loads, (np.arange(len(loads))[:, None, None], self.plate.unknowns[column]), values)

    def _from_deflections(self, loads: Floats) -> Surfaces:
        plate = self.plate
        w = straightened(plate.solve(loads)[:, plate.nodes[..., W]])
        lines = 2 * np.arange(len(plate.s) - 1)[:, None] + np.arange(3)
        return from_nodes(w[:, lines], plate.s, Across(plate.node_y), self.plan)
