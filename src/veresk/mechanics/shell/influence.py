"""A shell's influence surfaces, by reciprocity.

A member's forces are the resultants of its nodes' forces on a cut, so the members together are in exact
equilibrium with the load. Moments are about the whole deck's neutral axis.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.across import Across
from veresk.mechanics.shell.elements import MXY, MY, NXY, NY, QY, gauss, grid, quadratics
from veresk.mechanics.shell.mesh import DOWN, SAME_PLACE
from veresk.mechanics.shell.model import Shell
from veresk.mechanics.shell.profile import Kind
from veresk.mechanics.shell.solver import Sparse, gathered
from veresk.mechanics.shell.surfaces import from_nodes, straightened, with_own_load
from veresk.mechanics.surfaces import Surfaces

_COLUMNS_AT_ONCE = 20


class Influence:
    def __init__(self, shell: Shell) -> None:
        self.shell, self.mesh, ring = shell, shell.mesh, shell.mesh.ring
        self.across = Across(ring.y[: ring.top])
        self._cuts = cache(self._all_cuts)
        self._askew = self._skew_parts()

    def of(self, functions: Sparse, *, keep_area: bool = True) -> Surfaces:
        """The surfaces of any linear functions of the motion."""
        mesh = self.mesh
        top = mesh.ids[:, : mesh.ring.top]
        w = self.shell.solve(functions, 6 * top.ravel() + 2).reshape(-1, *top.shape)
        return from_nodes(
            (straightened(w) if keep_area else w)[:, mesh.rings], mesh.s, self.across, mesh.plan
        )

    def surfaces(self, effect: str, members: Ints, s: Floats, side: Ints) -> Surfaces:
        """A reaction's `side` picks one of the two bearings at a joint, and 0 takes both."""
        shell, mesh = self.shell, self.mesh
        if effect == "reaction":
            at, face, member = np.array(shell.bearings).T
            chosen = (np.abs(s[:, None] - at) < SAME_PLACE) & (side[:, None] * face >= 0)
            return self.of(Sparse(1.0 * (chosen & (members[:, None] == member))) @ shell.reactions)
        column, along = mesh.located(s, side)
        if effect == "deflection":
            values = quadratics(along)[:, :, None, None] * shell.sections.bodies[members, None, :, None]
            values = (values * np.append(DOWN, np.zeros(3))).reshape(len(s), -1)
            nodes = mesh.ids[mesh.rings[column]].reshape(len(s), -1)
            return self.of(gathered(np.arange(len(s)), nodes, values, (len(s), shell.size)))
        whole = self.of(self.cut(effect, members, column, along), keep_area=False)
        if effect == "axial":
            return whole
        shares, y = shell.sections.shares[members, : mesh.ring.top], self.across.y
        if effect == "torsion":
            shares = shares * (y - shell.y[members, None])
        if effect == "moment":
            shares = shares * mesh.plan.stretch(y, (mesh.s[column] + mesh.lengths[column] / 2)[:, None])
        return with_own_load(whole, column, along, shares, moment=effect == "moment")

    def cut(self, effect: str, members: Ints, column: Ints, along: Floats) -> Sparse:
        """A member's force, straight between its values at the two ends of a column."""
        cuts, count = self._cuts(effect), len(self.shell.y)
        ends = (2 * column + np.array([[0], [1]])) * count + members
        weights = np.concatenate([1 - along, along]), (np.tile(np.arange(len(along)), 2), ends.ravel())
        return Sparse(Sparse(weights, shape=(len(along), cuts.shape[0])) @ cuts)

    def _all_cuts(self, effect: str) -> Sparse:
        """A row for each column, end and member."""
        shell, mesh, count = self.shell, self.mesh, len(self.shell.y)
        rows = np.arange(2 * len(mesh.lengths) * count).reshape(-1, 2, count)
        total = self._askew.get(effect, Sparse((rows.size, shell.size)))
        member, node = np.nonzero(shell.sections.shares)
        for end, forces in enumerate(shell.ends):
            nodes = mesh.ids[mesh.rings[:, 2 * end]][:, node]
            ahead, across = mesh.ahead[nodes], mesh.across(nodes)
            z = (mesh.points[nodes, 2] - mesh.axis[:, end, None])[..., None]
            y, none = (mesh.ring.y[node] - shell.y[member])[:, None], 0 * ahead
            weights = {
                "moment": (z * ahead, across),
                "shear": (none + DOWN, none),
                "torsion": (y * DOWN - z * across, ahead),
                "axial": (ahead, none),
            }[effect]
            values = (
                np.concatenate(weights, axis=-1) * shell.sections.shares[member, node, None] * (2 * end - 1)
            )
            total = total + gathered(rows[:, end, member], nodes[..., None], values, total.shape) @ forces
        return total

    def _skew_parts(self) -> dict[str, Sparse]:
        """A skew cut also passes the forces on planes along the deck. These parts take the slabs' away.

        The shear keeps them, since its loads too are parted by the skew cut.
        """
        shell, mesh, ring = self.shell, self.mesh, self.mesh.ring
        covered, (across, weights) = ring.covered(shell.edges), gauss(2)
        member, strip = np.nonzero(covered * (ring.kind != Kind.WEB) > 1e-9)
        edges = mesh.nodes[:, strip].reshape(len(mesh.lengths), -1, 3, 3)[:, :, [0, 2]]
        run = mesh.points[edges[..., 2]] - mesh.points[edges[..., 0]]
        leads = (run * mesh.ahead[edges[..., 1]]).sum(axis=-1) * (
            covered[member, strip] / ring.widths[strip]
        )[:, None]
        if np.abs(leads).max() < 1e-7:
            return {}
        z = mesh.points[edges[..., 1], 2] + mesh.drop[:, strip, None] - mesh.axis[:, None]
        y = ring.y[ring.strips[strip, :1]] + np.outer(ring.widths[strip], across) - shell.y[member, None]
        found = []
        for columns in np.array_split(np.arange(len(z)), len(z) // _COLUMNS_AT_ONCE + 1):
            flats = mesh.flats(np.repeat(columns, len(strip)), np.tile(strip, len(columns)))
            forces = flats.forces(grid([0, 1], across)).reshape(len(columns), len(strip), 2, 2, 9, 54)
            f, arm = np.moveaxis(forces, 4, 0), z[columns, :, :, None, None]
            parts = arm * f[NXY] + f[MXY], y[:, None, :, None] * f[QY] - arm * f[NY] - f[MY], f[NXY]
            found.append(np.einsum("p,fcsepk->fcsek", weights, np.array(parts)))
        count = len(shell.y)
        rows = (2 * np.arange(len(z))[:, None, None] + np.arange(2)) * count + member[:, None]
        nodes, shape = mesh.nodes[:, strip, None], (2 * len(z) * count, shell.size)
        return {
            name: gathered(rows, nodes, own * leads[..., None], shape)
            for name, own in zip(("moment", "torsion", "axial"), np.concatenate(found, axis=1), strict=True)
        }
