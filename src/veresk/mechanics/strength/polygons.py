"""Integrals over the part of a polygon between two levels, along its edges, for many directions at once.

An `angle` points from the top (+z) towards +y. The level u is measured that way, and v square to it.
By Green's theorem the cuts add nothing, since u is constant along them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Bools, Floats
from veresk.mechanics.strength.laws import Curve

_CURVE_POINTS = 5
_ON_EDGE = 1e-9  # m


def turned(y: Floats, z: Floats, angle: Floats) -> tuple[Floats, Floats]:
    """u and v, with a row for each angle."""
    cos, sin = np.cos(angle)[:, None], np.sin(angle)[:, None]
    return z * cos + y * sin, y * cos - z * sin


@dataclass(frozen=True)
class Shape:
    """Edges as (y0, z0, y1, z1): anticlockwise round the outline, and clockwise round its holes."""

    edges: Floats

    @classmethod
    def of(cls, outline: Floats, holes: Sequence[Floats] = ()) -> Shape:
        rings = []
        for number, points in enumerate((outline, *holes)):
            y, z = (points - points[0]).T
            anticlockwise = y @ np.roll(z, -1) > z @ np.roll(y, -1)
            own = points if anticlockwise == (number == 0) else points[::-1]
            rings.append(np.hstack([own, np.roll(own, -1, axis=0)]))
        return cls(np.vstack(rings).T)

    def about(self, y: float, z: float) -> Shape:
        return Shape(self.edges - np.array([[y], [z], [y], [z]]))

    def holds(self, y: Floats, z: Floats) -> Bools:
        """A point on an edge belongs to one of the two shapes that share it."""
        y0, z0, y1, z1 = self.edges
        y, z = y[:, None] + _ON_EDGE, z[:, None] + _ON_EDGE
        beside = (y1 - y0) * (z - z0) > (z1 - z0) * (y - y0)
        return np.asarray((((z0 > z) != (z1 > z)) & (beside == (z1 > z0))).sum(axis=1) % 2 == 1)

    def facing(self, angle: Floats) -> Edges:
        (u0, v0), (u1, v1) = (turned(y, z, angle) for y, z in (self.edges[:2], self.edges[2:]))
        rise = u1 - u0
        slope = np.divide(v1 - v0, rise, out=np.zeros_like(rise), where=np.abs(rise) > 1e-13)
        return Edges(u0, u1, v0, slope)


@dataclass(frozen=True)
class Edges:
    """A row for each case, or one for all."""

    u0: Floats
    u1: Floats
    v0: Floats
    slope: Floats

    def samples(
        self, low: Floats, high: Floats | None, count: int
    ) -> Iterator[tuple[Floats, Floats, Floats]]:
        """Gauss's points as u, v and weight: the sum of v × weight × f(u) integrates f over the area."""
        start, end = np.maximum(self.u0, low[:, None]), np.maximum(self.u1, low[:, None])
        if high is not None:
            start, end = np.minimum(start, high[:, None]), np.minimum(end, high[:, None])
        rise = end - start
        for place, weight in _gauss(count):
            u = start + place * rise
            yield u, self.v0 + self.slope * (u - self.u0), weight * rise

    def area_above(self, level: Floats) -> Floats:
        ((_, v, weight),) = self.samples(level, None, 1)
        return _rows(v, weight)

    def moments_above(self, level: Floats) -> Floats:
        """The integrals of 1, u and v."""
        return np.asarray(sum(_first(u, v, v * weight) for u, v, weight in self.samples(level, None, 2)))

    def products_above(self, level: Floats) -> Floats:
        """The integrals of (1, u, v) times its transpose, a matrix for each case."""
        total = np.zeros((3, 3, len(level)))
        for u, v, weight in self.samples(level, None, 2):
            area = v * weight
            across = _first(u, v, area * v / 2)
            across[2] *= 4 / 3
            total += [_first(u, v, area), _first(u, v, area * u), across]
        return total.transpose(2, 0, 1)

    def resultants(self, law: Curve, strain: Floats, curvature: Floats) -> Floats:
        """The integrals of the stress times 1, u and v. `strain` is at u = 0; `curvature` is positive."""
        total = np.zeros((3, len(strain)))
        bottom, top = self.u0.min(axis=1), self.u0.max(axis=1)
        levels = [np.clip((own - strain) / curvature, bottom, top) for own in law.breaks]
        for (low, high), (least, most) in zip(pairwise(levels), pairwise(law.breaks), strict=True):
            for u, v, weight in self.samples(low, high, _CURVE_POINTS):
                stress = law.stress(np.clip(strain[:, None] + curvature[:, None] * u, least, most))
                total += _first(u, v, v * weight * stress)
        return total


def _first(u: Floats, v: Floats, weight: Floats) -> Floats:
    return np.array([weight.sum(axis=1), _rows(weight, u), _rows(weight, v) / 2])


def _rows(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", a, b))


@cache
def _gauss(count: int) -> tuple[tuple[float, float], ...]:
    places, weights = np.polynomial.legendre.leggauss(count)
    return tuple(zip((places + 1) / 2, weights / 2, strict=True))
