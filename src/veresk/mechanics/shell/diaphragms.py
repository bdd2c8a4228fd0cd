"""Diaphragms, bay by bay. Their edges follow the webs and slabs, whether or not they meet them at nodes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.shell.elements import SIMPSON, Bars, Flats
from veresk.mechanics.shell.mesh import DOWN, SAME_PLACE, Mesh
from veresk.mechanics.shell.profile import along, sides
from veresk.mechanics.shell.solver import Sparse, assembled, gathered, unknowns

_SLACK = 1e-5  # of a beam's bending stiffness, in the ways that it is not meant to resist
_NO_SHEAR = 1e4  # GA over EI, in 1/m², of a beam that does not deform in shear


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """It crosses the slab's nodes at the stations `s`. With a `rigidity` it is a plate down to z = `depth`,
    or to the webs' feet; `flange` is then the width of slab that bends with it. Without, it is a beam of
    `EI`, `GJ` and `GA` that turns with the webs and deflects with the slab. `side` picks one of a hinge's."""

    s: Floats
    side: int = 0
    rigidity: Floats | None = None
    depth: float = np.inf
    flange: float = 0.0
    EI: float = 0.0
    GJ: float = 0.0
    GA: float = np.inf


_Tie = tuple[Ints, Floats]  # the nodes that a point follows, and a (6, 6) matrix for each


class Bay:
    """One diaphragm between the slab's nodes `left` and `right`. Nodes of its own count on from `first`."""

    def __init__(self, mesh: Mesh, own: Diaphragm, left: int, right: int, side: int, first: int) -> None:
        self.mesh, self.own, self.side, self.first = mesh, own, side, first
        self.top = np.arange(left, right + 1)
        self.s, self.y = own.s[self.top], mesh.ring.y[self.top]
        self.places: list[tuple[float, float]] = []  # of its own nodes, as the solver wants them
        self._webs = np.flatnonzero(np.isin(mesh.ring.webs[:, 0], (left, right)))
        self._heads = [self._on(k, self.top, k / (right - left)) for k in range(len(self.top))]
        self._closed, self.with_slabs = False, 1.0  # the second multiplies its shear
        self._ties, self.points = self._as_beam() if own.rigidity is None else self._as_plate()
        count = len(self.top)
        ids = np.arange(len(self.points)).reshape(count, -1)
        self._elements: Flats | Bars
        if own.rigidity is None:
            self._nodes = sides(ids[:, 0])
            slack, shear = _SLACK * own.EI, min(own.GA, _NO_SHEAR * own.EI)
            rigidity = np.tile([slack, slack, shear, max(own.GJ, slack), own.EI, slack], (count // 2, 1))
            self._elements = Bars(self.points[self._nodes], rigidity)
        else:
            across, down = sides(np.arange(count)), sides(ids[0])
            self._nodes = ids[across[:, None, :, None], down[None, :, None, :]].reshape(-1, 9)
            self._elements = Flats(self.points[self._nodes], np.tile(own.rigidity, (len(self._nodes), 1, 1)))
        self._stiffness = self._elements.stiffness()

    def _on(self, k: int, line: Ints, fraction: float) -> _Tie:
        nodes, weights = self.mesh.within(float(self.s[k]), self.side, line, fraction)
        return nodes, weights[:, None, None] * np.eye(6)

    def _at(self, tie: _Tie) -> Floats:
        return np.asarray(tie[1][:, 2, 2] @ self.mesh.points[tie[0]])

    def _new(self, k: int) -> _Tie:
        nodes, weights = self._heads[k]
        ring = nodes[weights[:, 2, 2].argmax()] // len(self.mesh.ring.y)
        self.places.append((float(ring), float(self.y[k])))
        return np.array([self.first + len(self.places) - 1]), np.eye(6)[None]

    def _as_plate(self) -> tuple[list[_Tie], Floats]:
        ring, last = self.mesh.ring, len(self.top) - 1
        lines, heads = ring.webs[self._webs], np.array([self._at(tie) for tie in self._heads])
        feet = np.array([self._at(self._on(k, line, 1))[2] for k, line in zip((0, last), lines, strict=True)])
        ends = heads[[0, -1], 2]
        parts = np.minimum((self.own.depth - ends) / (feet - ends), 1)
        floor = ring.floors.get(int(self._webs[0])) if (parts == 1).all() else None
        bottom = np.interp(self.y, self.y[[0, -1]], ends + parts * (feet - ends))
        self._closed, down, ties = floor is not None, np.linspace(0, 1, lines.shape[1]), []
        for k in range(last + 1):
            ties.append(self._heads[k])
            for fraction in down[1:].tolist():
                if k in (0, last):
                    ties.append(self._on(k, lines[k // last], fraction * parts[k // last]))
                else:
                    ties.append(
                        self._on(k, floor, k / last) if floor is not None and fraction == 1 else self._new(k)
                    )
        points = (heads[:, None] + np.outer(bottom - heads[:, 2], down)[..., None] * DOWN).reshape(-1, 3)
        for number, tie in enumerate(ties):
            if tie[0][0] < self.first:
                points[number] = self._at(tie)
        return ties, points

    def _as_beam(self) -> tuple[list[_Tie], Floats]:
        ties, points = list(self._heads), np.array([self._at(tie) for tie in self._heads])
        if not len(self._webs):
            return ties, points
        sinks = np.diag([0.0, 0, 1, 0, 0, 0])
        for k in range(1, len(ties) - 1):
            own, slab = self._new(k), self._heads[k]
            ties[k] = np.append(own[0], slab[0]), np.vstack([own[1] - sinks, slab[1] * sinks])
        for k, line in zip((0, -1), self.mesh.ring.webs[self._webs], strict=True):
            ties[k] = self._with_web(k, line)
        points[:, 2] = np.interp(self.y, self.y[[0, -1]], [self._at(ties[k])[2] for k in (0, -1)])
        return ties, points

    def _with_web(self, k: int, line: Ints) -> _Tie:
        """The mean motion of a web, and the rotation of the straight line that fits it best."""
        each = [self._on(k, line, fraction) for fraction in np.linspace(0, 1, len(line)).tolist()]
        weights, z = mean_weights(len(line)), np.array([self._at(tie)[2] for tie in each])
        arms = z - weights @ z
        blocks = weights[:, None, None] * np.diag([1.0, 1, 1, 0, 0, 1])
        blocks[:, 4, 0] = weights * arms / (weights @ arms**2)
        blocks[:, 3, 1] = -blocks[:, 4, 0]
        matrices = [block @ tie[1] for block, tie in zip(blocks, each, strict=True)]
        return np.concatenate([tie[0] for tie in each]), np.vstack(matrices)

    def _motion(self, size: int) -> Sparse:
        """Of its points, from the mesh's."""
        point = np.repeat(np.arange(len(self._ties)), [len(nodes) for nodes, _ in self._ties])
        nodes, blocks = (np.concatenate(own) for own in zip(*self._ties, strict=True))
        return gathered(unknowns(point[:, None]), nodes[:, None, None], blocks, (6 * len(self._ties), size))

    def stiffness(self, size: int) -> sparse.coo_array:
        motion = self._motion(size)
        return sparse.coo_array(
            motion.T @ (assembled(self._nodes, self._stiffness, len(self.points)) @ motion)
        )

    def foot(self, y: float, size: int) -> Sparse:
        """How its lower edge sinks at the node nearest to y."""
        point = (int(np.abs(self.y - y).argmin()) + 1) * len(self.points) // len(self.top) - 1
        return Sparse(self._motion(size)[[6 * point + 2]])

    def lies_on(self, s: float, side: int) -> bool:
        return bool(np.abs(self.s - s).max() < SAME_PLACE and side * self.side >= 0)

    def parted(self, places: Sequence[float]) -> Iterator[Bay]:
        """For its forces alone: its lengths between the bearings at these places."""
        count = len(self.top) // 2
        cuts = {0, count, *(int(np.abs(self.y[::2] - y).argmin()) for y in places)}
        rows = len(self._nodes) // count
        for first, last in pairwise(sorted(cuts)):
            part, nodes, own = copy(self), slice(2 * first, 2 * last + 1), slice(rows * first, rows * last)
            part.top, part.s, part.y = self.top[nodes], self.s[nodes], self.y[nodes]
            part._nodes, part._stiffness = self._nodes[own], self._stiffness[own]
            yield part

    def _function(self, elements: Ints, values: Floats, size: int) -> Sparse:
        return Sparse(
            gathered(0, self._nodes[elements], values, (1, 6 * len(self.points))) @ self._motion(size)
        )

    def _slice(self, fraction: float) -> tuple[Ints, float]:
        """The elements one above another at a fraction of the bay, and the fraction of them."""
        count = len(self.top) // 2
        place = float(np.interp(np.interp(fraction, (0, 1), self.y[[0, -1]]), self.y[::2], range(count + 1)))
        number = min(int(place), count - 1)
        return np.arange(len(self._nodes)).reshape(count, -1)[number], place - number

    def _end_forces(self, elements: Ints, end: int) -> Floats:
        """(elements, nodes, 6, unknowns): at one of their ends, what acts on the face towards greater y."""
        forces = self._stiffness[elements].reshape(len(elements), 3, -1, 6, self._stiffness.shape[-1])
        return np.asarray((2 * end - 1) * forces[:, 2 * end])

    def shear(self, end: int, size: int) -> Sparse:
        elements, _ = self._slice(end)
        forces = self._end_forces(elements, end)[:, :, 2].sum(axis=1)
        return self._function(elements, self.with_slabs * forces, size)

    def moment(self, fraction: float, size: int) -> Sparse:
        """Sagging, of the diaphragm with its flanges."""
        elements, t = self._slice(fraction)
        axis, total = np.cross(DOWN, self._elements.axes[elements[0], 0]), []
        for end, part in enumerate((1 - t, t)):
            z = self.points[self._nodes[elements], 2].reshape(len(elements), 3, -1)[:, 2 * end]
            # About the slab, which takes whatever thrust balances the plate's; between two, about midway.
            arms, height = z - z.min(), float(np.ptp(z))
            factor = self._with_flanges(height) if self._closed else 1.0
            levers = (arms - self._closed * height / 2)[..., None] * np.cross(axis, DOWN)
            weights = np.concatenate([levers, np.broadcast_to(axis, levers.shape)], axis=-1)
            total.append(part * factor * np.einsum("eni,enik->ek", weights, self._end_forces(elements, end)))
        # What the slab puts on the middle of these elements bends them between their ends.
        first, last = (self._end_forces(elements, end)[:, :, 2].sum(axis=1) for end in (0, 1))
        length = np.linalg.norm(np.diff(self.points[self._nodes[elements[0], [0, -1]], :2], axis=0))
        return self._function(elements, sum(total) + (first - last) * length * min(t, 1 - t) / 2, size)

    def _with_flanges(self, height: float) -> float:
        """How much stiffer the two slabs, which share its curvature, make the plate."""
        profile = self.mesh.profile(float(self.s[0]), self.side)
        plate = along(self._elements.rigidity[0]) * height
        EA = np.array([self.own.flange * along(own[0].rigidity) for own in (profile.slabs, profile.floors)])
        return float(1 + 3 * (EA.sum() - np.diff(EA)[0] ** 2 / (EA.sum() + plate)) / plate)


def mean_weights(count: int) -> Floats:
    """Of a line of `count` evenly spaced nodes."""
    return np.bincount(sides(np.arange(count)).ravel(), np.tile(SIMPSON, count // 2)) / (count // 2)


def bays(mesh: Mesh, diaphragms: Sequence[Diaphragm], lines: Floats) -> Iterator[Bay]:
    """Between the girders' or webs' `lines`. A bay that would cross a joint or an end is left out."""
    first, limits = mesh.ids.size, [mesh.s[0], *mesh.hinges, mesh.s[-1]]
    for own in diaphragms:
        for left, right in pairwise(mesh.ring.node_at(y) for y in lines.tolist()):
            low, high = np.sort(own.s[[left, right]])
            for start, end in pairwise(limits):
                side = -1 if high > end - SAME_PLACE else 1
                if start - SAME_PLACE < low and high < end + SAME_PLACE and own.side * side >= 0:
                    yield (bay := Bay(mesh, own, left, right, side, first))
                    first += len(bay.places)
