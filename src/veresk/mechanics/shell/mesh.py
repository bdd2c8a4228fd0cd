"""Rings of nodes along the deck, and the columns of elements between them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.plan import Plan
from veresk.mechanics.shell.elements import Bars, Flats, quadratics, unit
from veresk.mechanics.shell.profile import Kind, Profile, Ring, Sheet

SAME_PLACE = 1e-7
TAPER = 4.0  # a continuous deck changes its depth over this many times the change
DOWN = np.array([0.0, 0.0, 1.0])


class Mesh:
    """Columns lie between the stations `s`. The deck is cut at the `hinges`, which have a ring each side.

    `profile(s, side)` is the cross-section on one side of a station. `rings` (columns, 3) are each column's,
    `ids` (rings, nodes) number the nodes, and `points` and `ahead` are their places and the deck's direction.
    """

    def __init__(
        self,
        s: Floats,
        ring: Ring,
        plan: Plan,
        profile: Callable[[float, int], Profile],
        hinges: Sequence[float] = (),
    ) -> None:
        self.s, self.ring, self.plan, self.profile, self.hinges = s, ring, plan, profile, tuple(hinges)
        self.lengths, middles = np.diff(s), (s[:-1] + s[1:]) / 2
        self.part = np.searchsorted(self.hinges, middles)
        self.rings = (2 * np.arange(len(middles)) + self.part)[:, None] + np.arange(3)
        self.ids = np.arange((self.rings[-1, -1] + 1) * len(ring.y)).reshape(-1, len(ring.y))
        self.profiles = [profile(x, 1) for x in middles.tolist()]
        faces = np.column_stack([s[:-1], s[1:]])
        ends = [[profile(start, 1), profile(end, -1)] for start, end in faces.tolist()]
        self.axis = np.array([[own.axis for own in pair] for pair in ends])
        z = self._tapered(faces, np.array([[ring.levels(own) for own in pair] for pair in ends]))
        corners = np.stack([*plan.point(faces[..., None], ring.y), z], axis=-1)
        corners[:, :, ring.strips[:, 1]] = corners[:, :, ring.strips[:, [0, 2]]].mean(axis=3)
        self.points = self._on_rings(corners)
        past, short = (np.stack(plan.point(faces[..., None] + step, ring.y), -1) for step in (1e-3, -1e-3))
        self.ahead = unit(self._on_rings(np.concatenate([past - short, 0 * z[..., None]], axis=-1)))
        self.nodes = self.ids[self.rings[:, None, :, None], ring.strips[:, None]].reshape(len(middles), -1, 9)
        plates = {own: ring.plates(own) for own in self.profiles}
        self.rigidity = np.array([[plate.rigidity for plate in plates[own]] for own in self.profiles])
        self.thickness = np.array([[plate.thickness for plate in plates[own]] for own in self.profiles])
        self.drop = (ring.kind <= Kind.LID) * np.array(
            [
                [plate.level - own.level if isinstance(plate, Sheet) else 0.0 for plate in plates[own]]
                for own in self.profiles
            ]
        )

    def _tapered(self, faces: Floats, z: Floats) -> Floats:
        """Where two cross-sections meet with no joint, the shallower deepens to meet the other."""
        added = np.zeros_like(z)
        for column in np.flatnonzero(np.diff(self.part) == 0):
            step = z[column + 1, 0] - z[column, 1]
            if size := np.abs(step).max():
                near = np.maximum(1 - np.abs(faces - self.s[column + 1]) / (TAPER * size), 0)
                near *= (self.part == self.part[column])[:, None]
                side = np.where(np.arange(len(z)) <= column, 1, -1)[:, None, None]
                added += near[..., None] * np.maximum(side * step, 0)
        return np.asarray(z + added)

    def _on_rings(self, at_ends: Floats) -> Floats:
        values = np.empty((*self.ids.shape, 3))
        values[self.rings[:, [0, 2]]], values[self.rings[:, 1]] = at_ends, at_ends.mean(axis=1)
        return values.reshape(-1, 3)

    def located(self, s: Floats, side: Ints | int) -> tuple[Ints, Floats]:
        """The column on one side of each station, and the fraction of it."""
        column = np.clip(np.searchsorted(self.s, s + side * SAME_PLACE) - 1, 0, len(self.lengths) - 1)
        return column, np.clip((s - self.s[column]) / self.lengths[column], 0, 1)

    def ring_at(self, s: float, side: int) -> tuple[int, Ints]:
        """At one of the mesh's own stations: the column on that side, and the ring's nodes."""
        (column,), (along,) = self.located(np.array([s]), side)
        return int(column), self.ids[self.rings[column, 2 * round(along)]]

    def within(self, s: float, side: int, nodes: Ints, fraction: float) -> tuple[Ints, Floats]:
        """The nodes and weights of the point at s that lies at a `fraction` of a line of a ring's nodes."""
        (column,), along = self.located(np.array([s]), side)
        place = fraction * (len(nodes) // 2)
        first = min(int(place), len(nodes) // 2 - 1)
        weights = np.outer(quadratics(along), quadratics(np.array(place - first))).ravel()
        found = self.ids[self.rings[column, :, None], nodes[2 * first : 2 * first + 3]].ravel()
        return found[np.abs(weights) > 1e-12], weights[np.abs(weights) > 1e-12]

    def flats(self, columns: Ints, strips: Ints) -> Flats:
        where = columns, strips
        return Flats(self.points[self.nodes[where]], self.rigidity[where], self.drop[where])

    def flanges(self) -> tuple[Ints, Bars]:
        """The bars along the webs' heads and feet, with their nodes."""
        edges = self.ring.webs[:, [0, -1]].ravel()
        nodes = self.ids[self.rings[:, None, :], edges[:, None]].reshape(-1, 3)
        webs = [web for own in self.profiles for web in own.webs]
        rigidity, drop = np.vstack([web.flanges for web in webs]), np.ravel([(web.drop, 0) for web in webs])
        return nodes, Bars(self.points[nodes], rigidity, drop)

    def across(self, nodes: Ints) -> Floats:
        """The level direction square to the deck, towards greater y."""
        return np.cross(DOWN, self.ahead[nodes])


def drawing(s: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A mesh in plan as one polyline (s, y), in which NaN lifts the pen."""
    lines = np.array(np.meshgrid(np.append(s, np.nan), np.append(y, np.nan)))
    stations, places = np.hstack([lines.reshape(2, -1), lines.swapaxes(1, 2).reshape(2, -1)])
    return stations + 0 * places, places + 0 * stations
