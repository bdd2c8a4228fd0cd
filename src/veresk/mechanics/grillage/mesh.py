"""Turns a framing into nodes, members and bearings."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Bools, Floats, Ints
from veresk.core.errors import InputError, at_most
from veresk.core.text import msg
from veresk.mechanics.grillage.framing import BearingLine, Framing

MOST_NODES = 20_000
SAME_PLACE = 1e-7
_SNAP = 0.1  # of a division: a cross member that lands this near a node takes that node


class Role(IntEnum):
    GIRDER = 0
    SLAB = 1
    DIAPHRAGM = 2


@dataclass(frozen=True)
class Bearing:
    """`side` is -1 or +1 for the two bearings at a joint, and otherwise 0."""

    node: int
    girder: int
    line: BearingLine
    side: int


@dataclass(frozen=True, eq=False)
class Mesh:
    """Nodes (`s`, `girder`) and members (`ends`, `stiffness` as EI, GJ and GA, `role`, `width` of slab).

    Girder members come first, girder by girder and in order of s. `pieces` (stations - 1, girders, 2) are
    the nodes at the ends of each division. `runs` list the nodes of each length of girder between hinges,
    and `ties` the pairs of nodes that deflect together. `faces` (faces, girders) are the coupling's nodes.
    """

    s: Floats
    girder: Ints
    ends: Ints
    stiffness: Floats
    role: Ints
    width: Floats
    pieces: Ints
    runs: tuple[Ints, ...]
    ties: tuple[tuple[int, int], ...]
    bearings: tuple[Bearing, ...]
    faces: Ints


def build_mesh(framing: Framing) -> Mesh:
    stations, count = framing.stations, len(framing.y)
    at_most(len(stations) * count, MOST_NODES, "divisions")
    limits = [stations[0], *sorted(framing.hinges), stations[-1]]
    parts: list[_Part] = []
    for start, end in pairwise(limits):
        parts.append(_Part(framing, start, end, first_node=parts[-1].next_node if parts else 0))
    s = np.concatenate([places for part in parts for places in part.places])
    girder = np.concatenate([np.full(len(nodes), j) for part in parts for j, nodes in enumerate(part.nodes)])
    runs = tuple(part.nodes[j] for j in range(count) for part in parts)
    along = np.concatenate([np.column_stack([run[:-1], run[1:]]) for run in runs])
    stiffness = framing.girders_at(s[along].mean(axis=1))[np.arange(len(along)), girder[along[:, 0]]]
    if framing.taper:
        stiffness[:, [0, 2]] *= np.column_stack(framing.taper(s[along[:, 0]], s[along[:, 1]]))
    across = np.array([member for part in parts for member in (*part.slab(), *part.diaphragms())])
    bearings, ties = _bearings_and_ties(framing, parts)
    faces = []
    for x, side in framing.coupling.faces:
        part = [own for own in parts if own.holds(x)][-1 if side > 0 else 0]
        faces.append([part.node(j, x) for j in range(count)])
    return Mesh(
        s=s,
        girder=girder,
        ends=np.vstack([along, across[:, :2].astype(np.intp)]),
        stiffness=np.vstack([stiffness, across[:, 2:5]]),
        role=np.concatenate([np.full(len(along), Role.GIRDER), across[:, 5].astype(np.intp)]),
        width=np.concatenate([np.zeros(len(along)), across[:, 6]]),
        pieces=np.concatenate([part.pieces() for part in parts]),
        runs=runs,
        ties=ties,
        bearings=bearings,
        faces=np.array(faces, dtype=np.intp).reshape(-1, count),
    )


_CrossMember = tuple[float, ...]  # two nodes, EI, GJ, GA, role and width


class _Part:
    """The deck between two hinges or ends, which has nodes of its own."""

    def __init__(self, framing: Framing, start: float, end: float, first_node: int) -> None:
        self.framing, self.start, self.end = framing, start, end
        self.stations = framing.stations[self.holds(framing.stations)]
        self.pitch = float(np.median(np.diff(self.stations)))
        self.slab_lines = self._slab_lines()
        beams = [beam.stations(framing.plan, framing.y) for beam in framing.diaphragms if beam.square]
        landings = np.vstack([*beams, self.slab_lines])
        self.places = [self._with_landings(landings[:, j]) for j in range(len(framing.y))]
        firsts = first_node + np.cumsum([0, *map(len, self.places)])
        self.nodes = [np.arange(first, after) for first, after in pairwise(firsts)]
        self.next_node = int(firsts[-1])

    def holds(self, s: Floats | float) -> Bools:
        return np.asarray((s > self.start - SAME_PLACE) & (s < self.end + SAME_PLACE))

    def _slab_lines(self) -> Floats:
        """The station at which each line of slab members crosses each girder."""
        plan, y = self.framing.plan, self.framing.y
        lead = np.abs(plan.lead(y, self.stations[:, None])).max()
        if not (self.framing.square and lead):
            return np.repeat(self.stations[:, None], len(y), axis=1)
        middle, reach = (self.start + self.end) / 2, (self.end - self.start) / 2 + lead
        steps = math.ceil(reach / self.pitch)
        return plan.station(middle + self.pitch * np.arange(-steps, steps + 1)[:, None], y)

    def _with_landings(self, landings: Floats) -> Floats:
        places = self.stations
        if self.framing.square or any(beam.square for beam in self.framing.diaphragms):
            for s in landings[self.holds(landings)]:
                if np.abs(places - s).min() > _SNAP * self.pitch:
                    places = np.append(places, s)
        return np.sort(places)

    def nearest(self, girder: int, s: Floats | float) -> Ints:
        places = self.places[girder]
        return np.asarray(np.searchsorted((places[:-1] + places[1:]) / 2, s))

    def node(self, girder: int, s: float) -> int:
        return int(self.nodes[girder][self.nearest(girder, s)])

    def pieces(self) -> Ints:
        nodes = np.column_stack([own[self.nearest(j, self.stations)] for j, own in enumerate(self.nodes)])
        return np.stack([nodes[:-1], nodes[1:]], axis=2)

    def _crossings(self, bay: int, lines: Floats) -> Ints:
        """Where the lines that cross all of a bay meet its two girders, as places on each."""
        pair = lines[:, bay : bay + 2]
        slack = _SNAP * self.pitch
        pair = pair[((pair > self.start - slack) & (pair < self.end + slack)).all(axis=1)]
        return np.column_stack([self.nearest(bay + k, pair[:, k]) for k in (0, 1)])

    def slab(self) -> list[_CrossMember]:
        """Each member stands for the slab halfway to its neighbours. One closes each end of the deck."""
        members, plan, y = [], self.framing.plan, self.framing.y
        edges = np.repeat([[self.start], [self.end]], len(y), axis=1)
        for bay in range(len(self.framing.slab)):
            left, right = np.unique(self._crossings(bay, np.vstack([edges, self.slab_lines])), axis=0).T
            first, second = self.places[bay][left], self.places[bay + 1][right]
            middle, centre = (first + second) / 2, y[bay : bay + 2].mean()
            bounds = np.concatenate([[self.start], (middle[:-1] + middle[1:]) / 2, [self.end]])
            stretch, breadth = plan.stretch(centre), y[bay + 1] - y[bay]
            run = (plan.x(second, y[bay + 1]) - plan.x(first, y[bay])) * stretch
            width = np.diff(plan.x(bounds, centre)) * stretch * breadth / np.hypot(run, breadth)
            stiffness = self.framing.mean_slab(bay, bounds) * width
            columns = (self.nodes[bay][left], self.nodes[bay + 1][right], *stiffness)
            members += np.column_stack([*columns, np.full(len(width), Role.SLAB), width]).tolist()
        return members

    def diaphragms(self) -> list[_CrossMember]:
        members: list[_CrossMember] = []
        for beam in self.framing.diaphragms:
            if beam.side and abs(beam.s - (self.start if beam.side > 0 else self.end)) > SAME_PLACE:
                continue
            line = beam.stations(self.framing.plan, self.framing.y)[None]
            for bay in range(len(self.framing.slab)):
                for left, right in self._crossings(bay, line):
                    nodes = self.nodes[bay][left], self.nodes[bay + 1][right]
                    members.append((*nodes, beam.EI, beam.GJ, beam.GA, Role.DIAPHRAGM, 0.0))
        return members


def _bearings_and_ties(
    framing: Framing, parts: list[_Part]
) -> tuple[tuple[Bearing, ...], tuple[tuple[int, int], ...]]:
    girders, bearings = range(len(framing.y)), []
    for line in framing.bearings:
        carried = [part for part in parts if part.holds(line.s)]
        if not carried:
            raise InputError(msg("lies outside the deck"), key="bearings")
        for side, part in zip((0,) if len(carried) == 1 else (-1, 1), carried, strict=True):
            bearings += [Bearing(part.node(j, line.s), j, line, side) for j in line.girders or girders]
    ties = [
        (before.node(j, after.start), after.node(j, after.start))
        for before, after in pairwise(parts)
        if all(abs(line.s - after.start) > SAME_PLACE for line in framing.bearings)
        for j in girders
    ]
    return tuple(bearings), tuple(ties)
