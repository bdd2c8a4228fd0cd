"""Sections of any outline and any mix of materials, as sums of polygons."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

Point = tuple[float, float]
CIRCLE_SIDES = 48


@dataclass(frozen=True)
class Material:
    kind: Literal["concrete", "steel"]
    modulus: float
    poisson: float
    unit_weight: float

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson))


@dataclass(frozen=True)
class Region:
    """A polygon of points (y, z), in either order. A `void` takes its material out of the section."""

    points: tuple[Point, ...]
    material: Material
    void: bool = False

    def edges(self) -> Iterator[tuple[Point, Point]]:
        return pairwise((*self.points, *self.points[:1]))

    @cached_property
    def moments(self) -> tuple[float, float, float, float]:
        """The integrals of 1, y, z and z² over the region, by Green's theorem; negative for a void."""
        area = of_y = of_z = of_z2 = 0.0
        for (y0, z0), (y1, z1) in self.edges():
            cross = y0 * z1 - y1 * z0
            area += cross / 2
            of_y += cross * (y0 + y1) / 6
            of_z += cross * (z0 + z1) / 6
            of_z2 += cross * (z0 * z0 + z0 * z1 + z1 * z1) / 12
        sign = math.copysign(1, area) * (-1 if self.void else 1)
        return sign * area, sign * of_y, sign * of_z, sign * of_z2

    @property
    def area(self) -> float:
        return self.moments[0]

    def crossings(self, z: float) -> list[float]:
        """Where the level `z` enters and leaves the region, from left to right."""
        return sorted(
            y0 + (y1 - y0) * (z - z0) / (z1 - z0)
            for (y0, z0), (y1, z1) in self.edges()
            if (z0 > z) != (z1 > z)
        )

    def breadth(self, z: float) -> float:
        """The width of material at the level `z`; negative for a void."""
        places = self.crossings(z)
        return (sum(places[1::2]) - sum(places[::2])) * (-1 if self.void else 1)

    def beyond(self, y: float, side: int) -> Region:
        """The part to the right (`side` +1) or left (-1) of a vertical line."""
        kept: list[Point] = []
        for (y0, z0), (y1, z1) in self.edges():
            inside, next_inside = side * (y0 - y) >= 0, side * (y1 - y) >= 0
            if inside:
                kept.append((y0, z0))
            if inside != next_inside:
                kept.append((y, z0 + (z1 - z0) * (y - y0) / (y1 - y0)))
        return replace(self, points=tuple(kept))


def with_modulus(region: Region, ratio: float) -> Region:
    return replace(region, material=replace(region.material, modulus=ratio * region.material.modulus))


def rectangle(left: float, right: float, bottom: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def circle(y: float, z: float, diameter: float, sides: int = CIRCLE_SIDES) -> tuple[Point, ...]:
    """A polygon with the circle's area; with 48 sides, its second moment to two parts in a million."""
    step = 2 * math.pi / sides
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    angles = ((side + 0.5) * step for side in range(sides))
    return tuple((y + radius * math.cos(angle), z + radius * math.sin(angle)) for angle in angles)


def between(regions: Iterable[Region], left: float, right: float) -> tuple[Region, ...]:
    """The slice of a section between two vertical lines."""
    slices = (region.beyond(left, 1).beyond(right, -1) for region in regions)
    return tuple(region for region in slices if region.points)


@dataclass(frozen=True)
class Properties:
    """`EI` is about the horizontal axis at the level `z` of the elastic centroid; `weight` acts at `y`."""

    area: float
    weight: float
    y: float
    z: float
    EA: float
    EI: float

    def rigidity_about(self, z: float) -> float:
        return self.EI + self.EA * (self.z - z) ** 2


def properties(regions: Sequence[Region]) -> Properties:
    weight, weight_moment = (sum(r.material.unit_weight * r.moments[i] for r in regions) for i in (0, 1))
    axial, first, second = (sum(r.material.modulus * r.moments[i] for r in regions) for i in (0, 2, 3))
    area = sum(region.area for region in regions)
    return Properties(area, weight, weight_moment / weight, first / axial, axial, second - first**2 / axial)


def levels(regions: Iterable[Region]) -> list[float]:
    """The levels of all corners. Between two of them every breadth is linear in z."""
    return sorted({z for region in regions for _, z in region.points})
