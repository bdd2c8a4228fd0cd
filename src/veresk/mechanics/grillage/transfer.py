"""How a load anywhere on the deck reaches the nodes, and so, by reciprocity, the shape of every surface.

A load first crosses to the two girders beside it, parallel to the supports, as on a strip of slab built in
to both. Its forces act on the girders at its own station, as loads on members, so that statics holds at
every section. The strip's fixing moments go to the nodes on either side. Overhangs are rigid arms.
"""

from __future__ import annotations

import numpy as np

from veresk.core.arrays import Bools, Floats, Ints
from veresk.mechanics.across import Across
from veresk.mechanics.grillage.framing import Framing
from veresk.mechanics.grillage.members import shapes, shear_ratio
from veresk.mechanics.grillage.system import Sparse, System
from veresk.mechanics.surfaces import Surfaces, recut

_POWERS = np.arange(4)


class Transfer:
    """`matrix` turns displacements into the coefficients (pieces, 4, terms) of the deflected surface."""

    def __init__(self, framing: Framing, system: System) -> None:
        self.stations, self.plan, y = framing.stations, framing.plan, framing.y
        self.step = np.diff(self.stations)
        self.length = self.step[:, None] * self.plan.stretch(y, (self.stations[:-1] + self.step / 2)[:, None])
        self._lean = self.plan.tangent_at(self.stations)[:, None] * self.plan.stretch(y)
        self.EI, _, self.GA = np.moveaxis(framing.girders_at(self.stations[:-1] + self.step / 2), 2, 0)
        if framing.taper:
            bending, shear = framing.taper(self.stations[:-1], self.stations[1:])
            self.EI, self.GA = self.EI * bending[:, None], self.GA * shear[:, None]
        self.shapes = shapes(self.length, shear_ratio(self.length, self.EI, self.GA))
        slab_EI, _, slab_GA = np.moveaxis(framing.slabs, 2, 0)
        # A cell that distorts more than it bends deflects in a straight line between its webs.
        smooth = bool((shear_ratio(np.diff(y), slab_EI, slab_GA) < 1).all())
        self.across = Across(y if smooth else np.concatenate([[y[0] - 1], y, [y[-1] + 1]]), smooth)
        self.first_term = 0 if smooth else 1
        nodes = system.mesh.pieces
        self._unknowns, self._continues = system.unknowns[nodes], nodes[:-1, 0, 1] == nodes[1:, 0, 0]
        self.matrix = self._matrix(y, system.size)

    def _matrix(self, y: Floats, size: int) -> Sparse:
        unknowns = self._unknowns
        pieces, count = unknowns.shape[:2]
        terms, to_s = self.across.terms, self.step[:, None] ** -_POWERS.astype(float)
        entries = []

        def add(term: Ints, values: Floats, columns: Ints) -> None:
            """`values` (pieces, terms, unknowns, powers) are in powers of the fraction of the piece."""
            rows = (np.arange(pieces)[:, None, None, None] * 4 + _POWERS) * terms + term[:, None, None]
            scaled = values * to_s[:, None, None, :]
            entries.append([part.ravel() for part in np.broadcast_arrays(scaled, rows, columns[..., None])])

        bending, slopes = (unknowns[..., own].reshape(pieces, count, 4) for own in ([0, 1], [1, 2]))
        lean = np.stack([self._lean[:-1], self._lean[1:]], axis=2)
        on_slopes = np.stack([lean, np.ones_like(lean)], axis=3)
        straight = np.array([[1, -1, 0, 0], [0, 1, 0, 0]])
        cross_slope = (straight[:, None, :] * on_slopes[..., None]).reshape(pieces, count, 4, 4)
        add(self.first_term + np.arange(count), self.shapes, bending)
        if self.across.smooth:
            add(count + np.arange(count), cross_slope, slopes)
        else:
            outer, beyond = [0, -1], np.array([0, count + 1])
            add(beyond, self.shapes[:, outer], bending[:, outer])
            add(beyond, cross_slope[:, outer] * np.array([-1, 1])[:, None, None], slopes[:, outer])
        values, rows, columns = (np.concatenate(part) for part in zip(*entries, strict=True))
        used = values != 0
        return Sparse((values[used], (rows[used], columns[used])), shape=(pieces * 4 * terms, size))

    def surfaces(self, displacements: Floats) -> Surfaces:
        count = len(displacements)
        coefficients = np.ascontiguousarray((self.matrix @ displacements.T).T)
        breaks = np.broadcast_to(self.stations, (count, len(self.stations)))
        return Surfaces(breaks, coefficients.reshape(count, len(self.step), 4, -1), self.across, self.plan)

    def piece(self, s: Floats) -> Ints:
        return np.clip(np.searchsorted(self.stations, s) - 1, 0, len(self.step) - 1)

    def load_terms(self, s: Floats, y: Floats, load: Floats) -> Floats:
        """Point loads as (pieces, 4, terms): times a surface's coefficients, they sum to the effect."""
        piece = self.piece(s)
        terms = np.zeros((len(self.step), 4, self.across.terms))
        powers = load[:, None] * (s - self.stations[piece])[:, None] ** _POWERS
        np.add.at(terms, piece, powers[:, :, None] * self.across.at(y)[:, None, :])
        return terms

    def nodal_loads(self, load_terms: Floats) -> Floats:
        loads: Floats = self.matrix.T @ load_terms.ravel()
        return loads

    def fixed_end_forces(self, load_terms: Floats) -> Floats:
        """(pieces, girders, 4): the moment at the start and end of each built-in piece, then the shear."""
        piece, girder = np.divmod(np.arange(self.length.size), self.length.shape[1])
        loads = np.zeros((len(piece), 4))
        for term, chosen in self._terms_of(girder):
            loads[chosen] += load_terms[piece[chosen], :, term[chosen]]
        cubics = [
            self.built_in(effect, girder, piece, np.full(len(piece), float(end)))[1 - end]
            for effect in ("moment", "shear")
            for end in (0, 1)
        ]
        forces: Floats = (np.array(cubics) * loads).sum(axis=2).T.reshape(*self.length.shape, 4)
        return forces

    def smooth_fixing_moments(self, displacements: Floats, girder: Ints, s: Floats, side: Ints) -> None:
        """Adjust, in place, the shapes from which the surfaces of these sections' moments are drawn.

        On a skew deck part of a strip's fixing moment bends the girder. Lumped at a node it would leave a
        step there, so it is spread over the node's share of the divisions on either side.
        """
        piece, rows = self.piece(s + side * 1e-9), np.arange(len(s))
        t = np.clip((s - self.stations[piece]) / self.step[piece], 0, 1)
        inner = self.step[:-1] * self._continues, self.step[1:] * self._continues
        neighbours = np.append(0, inner[0])[piece], np.append(inner[1], 0)[piece]
        for end, (weight, neighbour) in enumerate(zip((t - 1, t), neighbours, strict=True)):
            across = self._unknowns[piece, girder, end, 2]
            turn = self._lean[piece + end, girder] * self.step[piece]
            displacements[rows, across] += weight * turn / (self.step[piece] + neighbour)

    def built_in(self, effect: str, girder: Ints, piece: Ints, t: Floats) -> tuple[Floats, Floats]:
        """The effect at the fraction `t` of a piece with both ends built in, for a load before and after it.

        Each is a cubic (rows, 4) in the distance of the load from the piece's start.
        """
        length, EI, GA = (values[piece, girder][:, None] for values in (self.length, self.EI, self.GA))
        force, couple = self.shapes[piece, girder, 0], self.shapes[piece, girder, 1]
        t = t[:, None]
        x, past = t * length, length * (t * [1, 0, 0, 0] - [0, 1, 0, 0])
        if effect == "shear":
            after, extra = force, -1.0 * (_POWERS == 0)
        elif effect == "moment":
            after, extra = force * x - couple, -past
        else:
            after = (couple * x**2 / 2 - force * x**3 / 6) / EI + force * x / GA
            extra = length**3 * t ** (3 - _POWERS) * [1, -3, 3, -1] / (6 * EI) - past / GA
        to_s = self.step[piece, None] ** -_POWERS.astype(float)
        return (after + extra) * to_s, after * to_s

    def with_member_loads(
        self, nodal: Surfaces, effect: str, girder: Ints, s: Floats, side: Ints
    ) -> Surfaces:
        """Add what a load does to the section inside its own division, which the nodes cannot show."""
        piece = self.piece(s + side * 1e-9)
        start = self.stations[piece]
        t = np.clip((s - start) / self.step[piece], 0, 1)
        before, after = self.built_in(effect, girder, piece, t)
        breaks, coefficients, rows = nodal.breaks, nodal.coefficients, np.arange(len(s))
        inside = (t > 1e-9) & (t < 1 - 1e-9)
        if inside.any():
            cut = np.where(inside, s, start + self.step[piece] / 2)
            breaks = np.sort(np.column_stack([breaks, cut]), axis=1)
            coefficients = recut(nodal.breaks, coefficients, breaks)
            own = np.column_stack([start, cut, start + self.step[piece]])
            first = np.where((t > 1e-9)[:, None], before, after)
            second = np.where((t < 1 - 1e-9)[:, None], after, before)
            additions = [(piece, first), (piece + 1, recut(own[:, ::2], second[:, None], own)[:, 1])]
        else:
            additions = [(piece, np.where((t > 0.5)[:, None], before, after))]
        for term, chosen in self._terms_of(girder):
            for where, cubic in additions:
                coefficients[rows[chosen], where[chosen], :, term[chosen]] += cubic[chosen]
        return Surfaces(breaks, coefficients, self.across, self.plan)

    def _terms_of(self, girder: Ints) -> list[tuple[Ints, Bools | slice]]:
        """The terms that move with each row's girder: its own, and an overhang's."""
        own = girder + self.first_term
        if self.across.smooth:
            return [(own, slice(None))]
        return [(own, slice(None)), (own - 1, own == 1), (own + 1, own == self.across.terms - 2)]
