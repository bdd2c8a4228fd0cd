"""Putting a space frame together.

Each node has three movements and three turns. Everything else is a row that measures some of them: the
stretch of a spring, one of a member's six ways to deform, or the movement of a weight.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.space.frame import RIGID, RIGID_TURN, Members, SpaceFrame

if TYPE_CHECKING:
    from scipy import sparse

Vector: TypeAlias = "tuple[float, float, float] | Floats"
NONE = (0.0, 0.0, 0.0)
AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class Point(NamedTuple):
    """A place that a rigid arm joins to a node."""

    node: int
    at: Vector


class Term(NamedTuple):
    """The work of this force at the point, and of this couple."""

    point: Point
    force: Vector = NONE
    couple: Vector = NONE


class Section(NamedTuple):
    """Pairs are for bending towards the member's first and second axis."""

    EA: float
    GJ: float
    EI: tuple[float, float]
    GA: float = math.inf


class FrameBuilder:
    def __init__(self) -> None:
        self._nodes: list[Vector] = []
        self._springs: list[tuple[float, ...]] = []
        self._stiffness: list[float] = []
        self._members: list[tuple[float, ...]] = []
        self._masses: list[tuple[float, ...]] = []
        self._weights: list[float] = []

    def node(self, at: Vector) -> Point:
        self._nodes.append(at)
        return Point(len(self._nodes) - 1, at)

    def spring(self, terms: Iterable[Term], stiffness: float = 0.0) -> int:
        """Its stretch is the sum of the terms. Returns its row."""
        row = len(self._stiffness)
        self._springs += [(row, own.point.node, *own.point.at, *own.force, *own.couple) for own in terms]
        self._stiffness.append(stiffness)
        return row

    def member(self, start: Point, end: Point, first: Vector, second: Vector, section: Section) -> int:
        """`first` and `second` are its unit axes, square to it and to each other."""
        ends = (start.node, end.node, *start.at, *end.at)
        self._members.append((*ends, *first, *second, section.EA, section.GJ, *section.EI, section.GA))
        return len(self._members) - 1

    def weight(self, point: Point, weight: float) -> None:
        for axis in AXES:
            self.inertia(Term(point, axis), weight)

    def inertia(self, term: Term, weight: float) -> None:
        """A weight that moves one way only; or, with a couple, the weight times its radius squared."""
        if weight > 0:
            self._masses.append(
                (len(self._weights), term.point.node, *term.point.at, *term.force, *term.couple)
            )
            self._weights.append(weight)

    def finish(self) -> SpaceFrame:
        nodes, table = np.array(self._nodes), np.reshape(self._members, (-1, 19))
        points = table[:, 2:8].reshape(-1, 2, 3)
        chords = points[:, 1] - points[:, 0]
        lengths = np.linalg.norm(chords, axis=1)
        axes = np.concatenate(
            [(chords / lengths[:, None])[:, None], table[:, 8:14].reshape(-1, 2, 3)], axis=1
        )
        members = Members(len(self._stiffness), table[:, :2].astype(int), points, axes, lengths)
        EA, GJ, EI, GA = table[:, 14], table[:, 15], table[:, 16:18], table[:, 18]
        bending = np.column_stack(
            [0 * lengths, 1 / GJ, 1 / (3 * EI[:, 0]), 1 / EI[:, 0], 1 / (3 * EI[:, 1]), 1 / EI[:, 1]]
        )
        other = np.zeros_like(bending)
        other[:, 0], other[:, 2], other[:, 4] = np.maximum(lengths / EA, 1 / RIGID), *[4 / (GA * lengths)] * 2
        bending = np.maximum(bending * lengths[:, None], (np.arange(6) > 0) / RIGID_TURN)
        terms = np.vstack([np.reshape(self._springs, (-1, 11)), _member_terms(members)])
        masses, roots = np.reshape(self._masses, (-1, 11)), np.sqrt(self._weights)
        masses[:, 5:] *= roots[:, None]
        return SpaceFrame(
            nodes,
            _rows(terms, nodes, members.first_row + 6 * len(table)),
            np.array(self._stiffness),
            members,
            (bending, other),
            _rows(masses, nodes, len(masses)),
            masses[:, 5:8],
        )


def _member_terms(members: Members) -> Floats:
    """Stretch, twist, and in each plane the ends' turns from the chord: their sum, and their difference."""
    count, along = len(members.lengths), members.axes[:, 0]
    terms = np.zeros((count, 6, 2, 11))
    terms[..., 0] = members.first_row + np.arange(6 * count).reshape(count, 6, 1)
    terms[..., 1], terms[..., 2:5] = members.nodes[:, None], members.points[:, None]
    sign = np.array([-1.0, 1.0])[:, None]
    terms[:, 0, :, 5:8] = terms[:, 1, :, 8:] = sign * along[:, None]
    for row, axis in ((2, members.axes[:, 1]), (4, members.axes[:, 2])):
        turn = np.cross(along, axis)[:, None]
        terms[:, row, :, 5:8] = -2 * sign * (axis / members.lengths[:, None])[:, None]
        terms[:, row, :, 8:], terms[:, row + 1, :, 8:] = turn, sign * turn
    return terms.reshape(-1, 11)


def _rows(terms: Floats, nodes: Floats, count: int) -> sparse.csr_array:
    from scipy import sparse

    row, node = terms[:, :2].astype(int).T
    couples = terms[:, 8:] + np.cross(terms[:, 2:5] - nodes[node], terms[:, 5:8])
    values = np.hstack([terms[:, 5:8], couples]).ravel()
    kept = np.abs(values) > 1e-14
    places = np.repeat(row, 6)[kept], (6 * node[:, None] + np.arange(6)).ravel()[kept]
    return sparse.csr_array((values[kept], places), shape=(count, 6 * len(nodes)))
