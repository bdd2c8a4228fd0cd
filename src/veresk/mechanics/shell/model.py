"""A deck of shell elements on its supports, factored once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.beam_coupling import UNCOUPLED, Coupling
from veresk.mechanics.grillage.framing import BearingLine, Seats
from veresk.mechanics.lever_rule import lever_shares
from veresk.mechanics.shell.diaphragms import Diaphragm, bays
from veresk.mechanics.shell.mesh import Mesh
from veresk.mechanics.shell.solver import Factors, Sparse, assembled, gathered
from veresk.mechanics.shell.supports import Sections, Spring, on_seats, springs

_RIGID = 1e5  # times the stiffest node
_MOST_IN_SLABS = 3.0  # bounds a ratio whose terms vanish where a bearing takes no load
_ELEMENTS_AT_ONCE = 400
_NUMBERS_AT_ONCE = 8_000_000  # displacements


class Shell:
    """Member i lies on the line `y[i]`, between `edges[i]` and the next. `advance` is told the part done.

    `ends` give the forces that the nodes put on the columns of elements: those at the start of a column,
    and those at its end. `reactions` has a row for each of the `bearings`: its station, side and member.

    A line stands on its `seats` in place of its members' bearings, if the deck can bear on them. `seated`
    then has their reactions, by station and side, and the members' are those passed on by the lever rule.
    At a built-in pier a member's reaction is the step in its shear, before the diaphragm spreads it.
    """

    def __init__(
        self,
        mesh: Mesh,
        y: Floats,
        edges: Floats,
        lines: Sequence[BearingLine],
        diaphragms: Sequence[Diaphragm] = (),
        coupling: Coupling = UNCOUPLED,
        advance: Callable[[float], None] = lambda _: None,
        seats: Sequence[Seats] = (),
    ) -> None:
        self.mesh, self.y, self.edges, ring = mesh, y, edges, mesh.ring
        self.bays = list(bays(mesh, diaphragms, ring.y[ring.webs[:, 0]] if len(ring.webs) else y))
        places = np.array(np.meshgrid(np.arange(len(mesh.ids)), ring.y, indexing="ij")).reshape(2, -1).T
        places = np.vstack([places, *(bay.places for bay in self.bays if bay.places)])
        self.size = 6 * len(places)
        self.sections = Sections(mesh, edges, self.size)
        start, middle, end = self._columns(advance)
        self.ends, stiffness = (start, end), start + middle + end
        del middle
        rigid = _RIGID * float(stiffness.diagonal().max())
        self.bearings: list[tuple[float, int, int]] = []
        self.seated: dict[tuple[float, int], Sparse] = {}
        held: list[Spring] = []
        reactions, given = [], {(own.s, own.side): own for own in seats}
        crossing = [bay.stiffness(self.size) for bay in self.bays]
        for line in lines:
            members = list(line.girders or range(len(y)))
            for side in self.sections.sides_at(line.s):
                self.bearings += [(line.s, side, member) for member in members]
                own = given.get((line.s, side))
                if own and (rows := on_seats(self.sections, self.bays, y, own)) is not None:
                    held.append((rows, own.vertical))
                    self.seated[line.s, side] = rows = rows * min(own.vertical, rigid)
                    reactions.append(Sparse(lever_shares(y[members], own.y)) @ rows)
                    continue
                rows = self.sections.sinking(line.s, side, self.sections.seats)[np.array(members)]
                held.append((rows, line.vertical))
                reactions.append(rows * min(line.vertical, rigid))
                if line.s in coupling.built_in:
                    whole = self.sections.sinking(line.s, side, self.sections.shares)
                    whole = Sparse(lever_shares(y[members], y)) @ whole
                    reactions[-1] = sum((whole @ bay for bay in crossing), reactions[-1])
        self.reactions = Sparse(sparse.vstack(reactions))
        held += springs(self.sections, lines, coupling)
        roots = Sparse(sparse.vstack([rows * min(own, rigid) ** 0.5 for rows, own in held]))
        further = [(roots.T @ roots).tocoo(), *crossing]
        data, row, column = (
            np.concatenate([getattr(own, name) for own in further]) for name in ("data", "row", "col")
        )
        stiffness += Sparse((data, (row, column)), shape=stiffness.shape)
        # A beam's own node takes its deflection from the slab, which leaves one unknown with no use.
        stiffness += sparse.diags_array(1.0 * (stiffness.diagonal() == 0))
        self._factors = Factors(stiffness, places, lambda done, total: advance((1 + done / total) / 2))
        self._sway = self._swayed(coupling) if coupling.faces else None
        for place in self.seated:
            self._part_bays(given[place])

    def _part_bays(self, seats: Seats) -> None:
        """At the bearings. The slabs that are tied to a diaphragm take some of its shear, which is given
        back to it: under a load on the webs, its shear then steps by the bearings' whole load."""
        line = seats.s, seats.side
        parts = [list(bay.parted(seats.y)) if bay.lies_on(*line) else [bay] for bay in self.bays]
        self.bays = [part for own in parts for part in own]
        if not (pairs := [pair for own in parts for pair in pairwise(own)]):
            return
        load = self.sections.sinking(*line, self.sections.bodies.sum(axis=0, keepdims=True))
        (motion,) = self.solve(load)
        cut = [np.abs(right.y[0] - np.array(seats.y)).argmin() for _, right in pairs]
        step = sum((b.shear(0, self.size) - a.shear(1, self.size)) @ motion for a, b in pairs)
        factor = (self.seated[line] @ motion)[cut].sum() / np.sum(step)
        for bay in (own for own in self.bays if own.lies_on(*line)):
            bay.with_slabs = float(np.clip(factor, 1, _MOST_IN_SLABS))

    def _columns(self, advance: Callable[[float], None]) -> list[Sparse]:
        """The columns' stiffness, as its rows for the nodes at their starts, middles and ends."""
        mesh, count = self.mesh, self.size // 6
        nodes = mesh.nodes.reshape(-1, 9)
        matrices = np.empty((len(nodes), 54, 54))
        for first in range(0, len(nodes), _ELEMENTS_AT_ONCE):
            advance(first / len(nodes) / 2)
            own = np.arange(first, min(first + _ELEMENTS_AT_ONCE, len(nodes)))
            matrices[own] = mesh.flats(*np.divmod(own, len(mesh.ring.strips))).stiffness()
        parts = [assembled(nodes, matrices, count, slice(3 * k, 3 * k + 3)) for k in range(3)]
        for part in parts:
            part.eliminate_zeros()
        if not any(web.flanges.any() for own in mesh.profiles for web in own.webs):
            return parts
        nodes, bars = mesh.flanges()
        matrices = bars.stiffness()
        return [part + assembled(nodes, matrices, count, slice(k, k + 1)) for k, part in enumerate(parts)]

    def _swayed(self, coupling: Coupling) -> tuple[Floats, Floats]:
        """The faces' mean slopes, and the motion that the coupling takes away for a unit of each."""
        mean = np.full((1, len(self.y)), 1 / len(self.y))
        slopes = np.vstack([mean @ self.sections.slope(s, side) for s, side in coupling.faces])
        shapes = self._factors.solve(Sparse(slopes))
        matrix = np.eye(len(slopes)) + coupling.matrix @ shapes @ slopes.T
        return shapes, np.asarray(np.linalg.solve(matrix, coupling.matrix @ shapes))

    def solve(self, loads: Sparse, wanted: Ints | slice = slice(None)) -> Floats:
        """(cases, wanted unknowns) under `loads` (cases, unknowns)."""
        step = max(_NUMBERS_AT_ONCE // self.size, 1)
        found = np.vstack(
            [self._factors.solve(loads[k : k + step], wanted) for k in range(0, loads.shape[0], step)]
        )
        return found - (loads @ self._sway[0].T) @ self._sway[1][:, wanted] if self._sway else found

    def on_elements(self, rows: Ints, columns: Ints, strips: Ints, values: Floats, count: int) -> Sparse:
        """`count` linear functions, each the sum of the `values` (elements, 54) of its elements."""
        return gathered(rows, self.mesh.nodes[columns, strips], values, (count, self.size))
