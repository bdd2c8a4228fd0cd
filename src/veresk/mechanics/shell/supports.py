"""Bearings, hinges and built-in piers, as springs on linear functions of the motion."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.beam_coupling import Coupling
from veresk.mechanics.grillage.framing import UNDER, BearingLine, Seats
from veresk.mechanics.shell.diaphragms import Bay, mean_weights
from veresk.mechanics.shell.elements import NX, unit
from veresk.mechanics.shell.mesh import DOWN, SAME_PLACE, Mesh
from veresk.mechanics.shell.profile import Kind
from veresk.mechanics.shell.solver import Sparse, gathered

Spring = tuple[Sparse, float]  # each row is held by this stiffness, and infinity is rigid


class Sections:
    """How each member's cross-section moves at one of the mesh's stations: a row for each member.

    `shares` are the members' parts of a ring's nodes, `bodies` the weights of the nodes of their webs or
    strips, and `seats` those of the nodes that stand on their bearings.
    """

    def __init__(self, mesh: Mesh, edges: Floats, size: int) -> None:
        self.mesh, self.size, ring, profile = mesh, size, mesh.ring, mesh.profiles[0]
        self.shares = ring.shares(edges, profile)
        self.bodies, self.seats = np.zeros((2, *self.shares.shape))
        for nodes, web in zip(ring.webs, profile.webs, strict=True):
            self.bodies[web.member, nodes], self.seats[web.member, nodes[-1]] = mean_weights(len(nodes)), 1
        if not profile.webs:
            core = mesh.thickness[0] > mesh.thickness[0].max() - 1e-9
            self.bodies = self.seats = np.array([ring.lumped(own * core) for own in ring.covered(edges)])
        self.bodies, self.seats = (own / own.sum(axis=1, keepdims=True) for own in (self.bodies, self.seats))

    def _rows(self, nodes: Ints, values: Floats, first: int = 0) -> Sparse:
        """`values` (members, nodes, 3) act on the displacements, or from `first` = 3 on the rotations."""
        whole = np.zeros((*values.shape[:2], 6))
        whole[..., first : first + 3] = values
        count = len(values)
        return gathered(np.arange(count), nodes, whole.reshape(count, -1), (count, self.size))

    def sinking(self, s: float, side: int, weights: Floats) -> Sparse:
        return self._rows(self.mesh.ring_at(s, side)[1], weights[..., None] * DOWN)

    def twist(self, s: float, side: int) -> Sparse:
        nodes = self.mesh.ring_at(s, side)[1]
        return self._rows(nodes, self.bodies[..., None] * self.mesh.ahead[nodes], 3)

    def slope(self, s: float, side: int) -> Sparse:
        """Of the plane that fits a member best, so that a couple acts on it as bending stresses do."""
        mesh, (column, nodes) = self.mesh, self.mesh.ring_at(s, side)
        ring, points = mesh.ring, mesh.points[nodes]
        if not len(ring.webs):
            return self._rows(nodes, -self.bodies[..., None] * mesh.across(nodes), 3)
        breadths = np.where(ring.kind == Kind.WEB, np.ptp(points[ring.strips, 2], axis=1), ring.widths)
        EA = ring.lumped(breadths * mesh.rigidity[column, :, NX, NX])
        EA[ring.webs[:, [0, -1]]] += [web.flanges[:, 0] for web in mesh.profiles[column].webs]
        rows = []
        for share, body in zip(self.shares, self.bodies, strict=True):
            ahead = unit(body @ mesh.ahead[nodes])
            arms = points - body @ points
            planes = np.array([np.ones(len(nodes)), arms @ np.cross(DOWN, ahead), -arms[:, 2]])
            weighted = planes * share * EA
            rows.append(np.outer(np.linalg.solve(weighted @ planes.T, weighted)[2], ahead))
        return self._rows(nodes, np.array(rows))

    def sides_at(self, s: float) -> tuple[int, ...]:
        """Both at a joint, and otherwise 0."""
        return (-1, 1) if any(abs(s - x) < SAME_PLACE for x in self.mesh.hinges) else (0,)


def on_seats(sections: Sections, bays: Sequence[Bay], members: Floats, seats: Seats) -> Sparse | None:
    """How each bearing sinks. None unless each has a member over it, or a diaphragm on its line."""
    feet, rows = sections.sinking(seats.s, seats.side, sections.seats), []
    for y in seats.y:
        over = (bay for bay in bays if bay.lies_on(seats.s, seats.side) and bay.y[0] <= y <= bay.y[-1])
        if (off := np.abs(members - y)).min() <= UNDER:
            rows.append(feet[[off.argmin()]])
        elif bay := next(over, None):
            rows.append(bay.foot(y, sections.size))
        else:
            return None
    return Sparse(sparse.vstack(rows))


def springs(sections: Sections, lines: Sequence[BearingLine], coupling: Coupling) -> Iterator[Spring]:
    """All but the bearings' vertical ones. A hinge in a span passes only shear, member by member."""
    mesh = sections.mesh
    for line in lines:
        members = np.array(line.girders or range(len(sections.shares)))
        for side in sections.sides_at(line.s) if line.rotational else ():
            yield sections.slope(line.s, side)[members], line.rotational
            if math.isinf(line.rotational):
                yield sections.twist(line.s, side)[members], math.inf
    for s in coupling.built_in:
        for turn in (sections.slope(s, 0), sections.twist(s, 0)):
            yield turn[1:] - turn[:-1], math.inf
    for s in mesh.hinges:
        if all(abs(line.s - s) > SAME_PLACE for line in lines):
            behind, ahead = (sections.sinking(s, side, sections.bodies) for side in (-1, 1))
            yield behind - ahead, math.inf
    # Three restraints in plan for each length of deck, which vertical loads therefore leave unloaded.
    for start, end in pairwise([mesh.s[0], *mesh.hinges, mesh.s[-1]]):
        ends = np.array([mesh.ring_at(start, 1)[1][0], mesh.ring_at(end, -1)[1][0]])
        chord = unit(np.diff(mesh.points[ends], axis=0)[0] * (1 - DOWN))
        ways = np.hstack([[chord, *[np.cross(DOWN, chord)] * 2], np.zeros((3, 3))])
        yield gathered(np.arange(3), ends[[0, 0, 1], None], ways, (3, sections.size)), math.inf
