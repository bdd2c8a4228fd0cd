"""A mesh's stiffness, factored once, and its forces as linear functions of the displacements."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.mechanics.beam_coupling import Coupling
from veresk.mechanics.grillage.framing import Framing
from veresk.mechanics.grillage.members import local_stiffness, rotation
from veresk.mechanics.grillage.mesh import SAME_PLACE, Mesh, Role

Sparse = sparse.csr_array
_LEAST_PIVOT = 1e-12  # of its diagonal term: below this, rounding would swamp the result


def rows_of(values: Floats, columns: Ints, size: int) -> Sparse:
    """A sparse matrix whose row i holds `values[i]` in `columns[i]`."""
    values, columns = np.broadcast_arrays(values, columns)
    count, each = values.shape
    return Sparse(
        (values.ravel(), columns.ravel(), np.arange(count + 1) * each), shape=(count, size), copy=True
    )


class System:
    """`unknowns` (nodes, 3) number each node's deflection and its slopes along and across the deck."""

    def __init__(self, framing: Framing, mesh: Mesh) -> None:
        self.mesh, plan, y = mesh, framing.plan, framing.y[mesh.girder]
        self.points = np.column_stack(plan.point(mesh.s, y))
        self.heading = -plan.x(mesh.s, y) * plan.curvature
        self.unknowns = _number(mesh, framing.coupling)
        self.size = int(self.unknowns.max()) + 1
        self.member_unknowns = self.unknowns[mesh.ends].reshape(-1, 6)
        run, rise = (self.points[mesh.ends[:, 1]] - self.points[mesh.ends[:, 0]]).T
        self.length = np.hypot(run, rise)
        turn = rotation(np.arctan2(rise, run)[:, None] - self.heading[mesh.ends])
        self._in_member_axes = local_stiffness(self.length, *mesh.stiffness.T) @ turn
        self._in_node_axes = turn.transpose(0, 2, 1) @ self._in_member_axes
        self.springs = self._springs()
        self.held = np.isinf(self.springs)
        self.stiffness = self._assembled()
        self._factor = self._factored()
        self._sway = self._swayed(framing) if framing.coupling.faces else None

    def _springs(self) -> Floats:
        springs = np.zeros(self.size)
        for bearing in self.mesh.bearings:
            down, along, across = self.unknowns[bearing.node]
            springs[down] = bearing.line.vertical
            springs[along] += bearing.line.rotational
            springs[across] = np.inf if np.isinf(bearing.line.rotational) else 0.0
        return springs

    def _assembled(self) -> Sparse:
        unknowns = self.member_unknowns
        places = np.repeat(unknowns, 6, axis=1).ravel(), np.tile(unknowns, 6).ravel()
        return Sparse((self._in_node_axes.ravel(), places), shape=(self.size, self.size))

    def _factored(self) -> Floats:
        entries = self.stiffness.tocoo()
        kept = (entries.row >= entries.col) & ~self.held[entries.row] & ~self.held[entries.col]
        below, column = (entries.row - entries.col)[kept], entries.col[kept]
        band = np.zeros((below.max(initial=0) + 1, self.size))
        band[below, column] = entries.data[kept]
        band[0] += np.where(self.held, 1.0, self.springs)
        try:
            factor: Floats = cholesky_banded(band, lower=True, check_finite=False)
            if (factor[0] ** 2 > _LEAST_PIVOT * band[0]).all():
                return factor
        except LinAlgError:
            pass
        raise InputError(
            msg("the grillage is a mechanism, or its stiffnesses lie too far apart to calculate")
        )

    def _swayed(self, framing: Framing) -> tuple[Floats, Floats]:
        """The faces' mean slopes, and the displacements that the coupling takes away for a unit of each.

        It joins distant supports, so it is added by Woodbury's identity, and the band stays narrow.
        """
        coupling, slopes = framing.coupling, np.zeros((len(self.mesh.faces), self.size))
        EI = framing.girders_at(np.array([x + side * SAME_PLACE for x, side in coupling.faces]))[..., 0]
        rows = np.arange(len(slopes))[:, None]
        np.add.at(slopes, (rows, self.unknowns[self.mesh.faces, 1]), EI / EI.sum(axis=1, keepdims=True))
        shapes = coupling.matrix @ self._uncoupled(slopes)
        return slopes, np.asarray(np.linalg.solve(np.eye(len(slopes)) + shapes @ slopes.T, shapes))

    def solve(self, loads: Floats) -> Floats:
        """Displacements (cases, unknowns) under loads of that shape."""
        found = self._uncoupled(loads)
        return found - found @ self._sway[0].T @ self._sway[1] if self._sway else found

    def _uncoupled(self, loads: Floats) -> Floats:
        free = np.where(self.held, 0.0, loads)
        solution: Floats = cho_solve_banded(
            (self._factor, True), free.T, overwrite_b=True, check_finite=False
        )
        return solution.T

    def end_force(self, members: Ints, component: int | Ints, *, node_axes: bool = False) -> Sparse:
        """One of the six forces that the nodes put on each member, in the order of its unknowns."""
        matrices = self._in_node_axes if node_axes else self._in_member_axes
        return rows_of(matrices[members, component], self.member_unknowns[members], self.size)

    def on_cross_members(self, s: float) -> Sparse:
        """For each deflection at this station, the force that its node puts on the members lying along it."""
        own = np.flatnonzero((np.abs(self.mesh.s[self.mesh.ends] - s) < SAME_PLACE).all(axis=1))
        forces = self.end_force(np.repeat(own, 2), np.tile([0, 3], len(own)))
        deflections = self.member_unknowns[own][:, [0, 3]].reshape(-1, 1)
        return Sparse(rows_of(np.ones(1), deflections, self.size).T @ forces)

    def on_slab(self, component: int) -> Sparse:
        """The force (0), or the couple in the girder's plane (1), that each node puts on the slab."""
        slab = np.flatnonzero(self.mesh.role == Role.SLAB)
        forces = self.end_force(
            np.repeat(slab, 2), np.tile([component, component + 3], len(slab)), node_axes=True
        )
        nodes = self.mesh.ends[slab].reshape(-1, 1)
        return Sparse(rows_of(np.ones(1), nodes, len(self.mesh.s)).T @ forces)


def _number(mesh: Mesh, coupling: Coupling) -> Ints:
    """In order along the deck, which keeps the band narrow."""
    order = np.empty(len(mesh.s), dtype=np.intp)
    order[np.lexsort((mesh.girder, mesh.s))] = np.arange(len(mesh.s))
    unknowns = 3 * order[:, None] + np.arange(3)
    for kept, tied in mesh.ties:
        unknowns[tied, 0] = unknowns[kept, 0]
    for (x, _), nodes in zip(coupling.faces, mesh.faces, strict=True):
        if x in coupling.built_in:
            unknowns[nodes, 1:] = unknowns[nodes[0], 1:]
    return np.unique(unknowns, return_inverse=True)[1].reshape(-1, 3)
