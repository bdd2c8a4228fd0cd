"""Triangles that fill a section: Delaunay's, with the outlines divided until each piece is a side.

SciPy's geometry is slow to load, so it is imported where it is used.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from veresk.core.arrays import Bools, Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.mechanics.sections.regions import Region

SIDES = np.array([(0, 1), (1, 2), (2, 0)])
_SAME = 2e-6  # of the section's size: points this close are one
_MOST_POINTS, _MOST_ROUNDS = 40_000, 40
_FLAT, _FLAT_ROUNDS = -0.8, 12  # the cosine of an angle that is too wide
# Far corners keep the outline off the hull, where points in line would make flat triangles.
_FRAME = np.array([(-3.0, -3.1), (3.2, -3.0), (3.0, 3.3), (-3.4, 3.0)])


def too_intricate() -> InputError:
    return InputError(msg("the outline is too intricate for its torsion constant to be found"))


def side_codes(ends: Ints) -> Ints:
    """One number for each pair of points, whichever comes first."""
    first, second = ends[..., 0].astype(np.int64), ends[..., 1].astype(np.int64)
    return np.asarray((np.minimum(first, second) << 32) + np.maximum(first, second))


def groups(count: int, first: Ints, second: Ints) -> Ints:
    """A label for each of `count` things, shared by those that the pairs join."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(first.size), (first.ravel(), second.ravel())), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Mesh:
    """`points` are about the section's middle, over its `size`. The first `corners` of them were drawn.

    `segments` are the pieces of the outlines. Each of `outlines` adds its shear modulus to what lies inside.
    """

    size: float
    outlines: tuple[tuple[Floats, float], ...]
    corners: int
    points: Floats
    segments: Ints

    @cached_property
    def _delaunay(self) -> Ints:
        from scipy.spatial import Delaunay

        found = Delaunay(np.vstack([self.points, _FRAME])).simplices
        return np.asarray(found[found.max(axis=1) < len(self.points)], dtype=np.int64)

    @cached_property
    def solid(self) -> tuple[Ints, Floats]:
        """The triangles that hold material, and the shear modulus of each."""
        centres = self.points[self._delaunay].mean(axis=1)
        moduli = np.zeros(len(centres))
        for outline, modulus in self.outlines:
            near = np.flatnonzero(((centres > outline.min(0)) & (centres < outline.max(0))).all(axis=1))
            moduli[near] += modulus * _inside(outline, centres[near])
        kept = moduli > 1e-12
        return self._delaunay[kept], moduli[kept]

    def conforming(self) -> Mesh:
        mesh = self
        for _ in range(_MOST_ROUNDS):
            if len(mesh.points) > _MOST_POINTS:
                break
            missing = ~np.isin(side_codes(mesh.segments), side_codes(mesh._delaunay[:, SIDES]))
            if not missing.any():
                return mesh
            mesh = mesh.divided(mesh.segments[missing])
        raise too_intricate()

    def without_flats(self) -> Mesh:
        """A long edge that runs past many corners would stiffen every triangle on it, so it is cut first."""
        mesh = self.conforming()
        for _ in range(_FLAT_ROUNDS):
            triangles = mesh.solid[0]
            sides = triangles[:, SIDES]
            arms = mesh.points[sides] - mesh.points[triangles[:, (2, 0, 1), None]]
            flat = arms.prod(axis=2).sum(axis=2) < _FLAT * np.linalg.norm(arms, axis=3).prod(axis=2)
            flat &= np.isin(side_codes(sides), side_codes(mesh.segments))
            if not flat.any() or len(mesh.points) > _MOST_POINTS / 4:
                break
            mesh = mesh.divided(sides[flat]).conforming()
        return mesh

    def divided(self, sides: Ints) -> Mesh:
        """With a new point on each of these sides."""
        codes, first = np.unique(side_codes(sides), return_index=True)
        sides, own = np.sort(sides[first], axis=1), side_codes(self.segments)
        start, run = self.points[sides[:, 0]], self.points[sides[:, 1]] - self.points[sides[:, 0]]
        length = np.hypot(*run.T)
        # Two edges at a sharp corner would crowd each other out for ever, unless cut at equal distances.
        at_corner = (sides[:, 0] < self.corners) & np.isin(codes, own)
        part = np.where(at_corner, 2 ** np.round(np.log2(length / 2)) / length, 0.5)
        cut = np.isin(own, codes)
        new = len(self.points) + np.searchsorted(codes, own[cut])
        halves = (np.column_stack([ends, new]) for ends in self.segments[cut].T)
        points = np.vstack([self.points, start + part[:, None] * run])
        return Mesh(self.size, self.outlines, self.corners, points, np.vstack([self.segments[~cut], *halves]))


def first_mesh(regions: Sequence[Region], reference: float) -> Mesh:
    """The shear moduli are fractions of `reference`."""
    from scipy.spatial import KDTree

    drawn = np.vstack([region.points for region in regions])
    middle, size = (drawn.min(0) + drawn.max(0)) / 2, float(np.ptp(drawn, axis=0).max())
    drawn = (drawn - middle) / size
    labels = groups(len(drawn), *KDTree(drawn).query_pairs(_SAME, output_type="ndarray").T)
    points = drawn[np.unique(labels, return_index=True)[1]]
    rings = np.split(labels, np.cumsum([len(region.points) for region in regions])[:-1])
    edges = np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in rings])
    segments = np.vstack([_pieces(points, *edge) for edge in edges.tolist() if edge[0] != edge[1]])
    outlines = tuple(
        (points[ring], (-1 if region.void else 1) * region.material.shear_modulus / reference)
        for ring, region in zip(rings, regions, strict=True)
    )
    return Mesh(size, outlines, len(points), points, np.unique(np.sort(segments), axis=0)).without_flats()


def _pieces(points: Floats, start: int, end: int) -> Ints:
    """An edge, cut at every corner that lies on it."""
    run, reach = points[end] - points[start], points - points[start]
    along, beside = reach @ run, reach @ (run[1], -run[0])
    on = np.flatnonzero((np.abs(beside) < _SAME * np.hypot(*run)) & (along >= 0) & (along <= along[end]))
    on = on[np.argsort(along[on])]
    return np.column_stack([on[:-1], on[1:]])


def _inside(outline: Floats, points: Floats) -> Bools:
    (y0, z0), (y1, z1), (y, z) = outline.T, np.roll(outline, -1, axis=0).T, points.T[..., None]
    left = ((y1 - y0) * (z - z0) > (z1 - z0) * (y - y0)) == (z1 > z0)
    return np.asarray((((z0 > z) != (z1 > z)) & left).sum(axis=1) % 2 == 1)
