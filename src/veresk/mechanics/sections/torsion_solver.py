"""Saint-Venant's torsion of any section, by cubic triangles.

The warping function gives a stiffness that is too high, and Prandtl's stress function one that is too low.
The gap is the energy of the difference between their stresses, so it also shows where to refine the mesh.
"""

from __future__ import annotations

from functools import cache, lru_cache

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.sections.regions import Region
from veresk.mechanics.sections.torsion_mesh import SIDES, Mesh, first_mesh, groups, side_codes, too_intricate

TOLERANCE = 0.01  # the most by which the result can differ from the true one
_MOST_ROUNDS = 40
_REFINED = 0.8  # of the gap lies in the triangles that each round divides


@lru_cache(maxsize=256)
def torsional_stiffness(regions: tuple[Region, ...]) -> float:
    """GJ, uncracked and free to warp. Regions that share an edge are bonded."""
    return sum(stiffness_bounds(regions)) / 2


def stiffness_bounds(regions: tuple[Region, ...], tolerance: float = TOLERANCE) -> tuple[float, float]:
    reference = max(region.material.shear_modulus for region in regions)
    mesh = first_mesh(regions, reference)
    for _ in range(_MOST_ROUNDS):
        upper, gaps = _solved(mesh)
        lower = upper - float(gaps.sum())
        if upper - lower <= 2 * tolerance * lower:
            return lower * reference * mesh.size**4, upper * reference * mesh.size**4
        ranked = np.sort(gaps)[::-1]
        least = ranked[np.searchsorted(np.cumsum(ranked), _REFINED * gaps.sum())]
        # The margin keeps rounding from choosing between triangles that mirror each other.
        mesh = mesh.divided(mesh.solid[0][gaps > 0.99 * least][:, SIDES].reshape(-1, 2)).conforming()
    raise too_intricate()


@cache
def _element() -> tuple[Floats, Floats, Floats]:
    """Gauss's points and weights on the unit triangle, and the shape functions' slopes (points, 2, nodes).

    The nodes are the corners, two on each side in turn, and the centre.
    """
    corners = np.array([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)])
    thirds = [corners[a] + (corners[b] - corners[a]) * step / 3 for a, b in SIDES for step in (1, 2)]
    nodes = np.vstack([corners, thirds, corners.mean(axis=0)])
    powers = np.array([(i, j) for i in range(4) for j in range(4 - i)])
    roots, weights = np.polynomial.legendre.leggauss(3)
    u, v = (own.ravel() for own in np.meshgrid((roots + 1) / 2, (roots + 1) / 2))
    points = np.column_stack([u, v * (1 - u)])
    slopes = [powers[:, i] * (points[:, None] ** (powers - np.eye(2)[i])).prod(axis=2) for i in (0, 1)]
    shapes = np.linalg.inv((nodes[:, None] ** powers).prod(axis=2))
    return points, np.outer(weights, weights).ravel() * (1 - u) / 4, np.stack(slopes, axis=1) @ shapes


def _solved(mesh: Mesh) -> tuple[float, Floats]:
    """The upper bound, and each triangle's part of the gap down to the lower."""
    (triangles, moduli), (points, weights, slopes) = mesh.solid, _element()
    corners = mesh.points[triangles]
    axes = corners[:, 1:] - corners[:, :1]
    places = corners[:, :1] + points @ axes
    areas = np.abs(np.linalg.det(axes))[:, None, None] * weights[:, None]
    gradients = np.linalg.inv(axes)[:, None] @ slopes
    nodes, levelled, pieces = _numbered(triangles)
    shear, turned = moduli[:, None, None], places[..., ::-1] * (1, -1)
    strains = _nearest_gradient(nodes, pieces, gradients, areas * shear, turned) - turned
    stresses = _nearest_gradient(levelled, pieces, gradients, areas / shear, -shear * places)
    misfit = strains - stresses[..., ::-1] * (1, -1) / shear
    return float((areas * shear * strains**2).sum()), (areas * shear * misfit**2).sum(axis=(1, 2))


def _numbered(triangles: Ints) -> tuple[Ints, Ints, Ints]:
    """Each triangle's nodes; the same with each free boundary as one node; and a triangle of each piece.

    Triangles join along their sides only, since a point passes no shear.
    """
    count, ends = len(triangles), triangles[:, SIDES].reshape(-1, 2)
    _, side, uses = np.unique(side_codes(ends), return_inverse=True, return_counts=True)
    order = np.argsort(side, kind="stable")
    shared = order[uses[side[order]] == 2]
    first, second = shared[::2], shared[1::2]
    along = np.column_stack([SIDES[:, 0], (3, 5, 7), (4, 6, 8), SIDES[:, 1]])
    slots = (10 * np.arange(count)[:, None, None] + along).reshape(-1, 4)
    slots = np.where(ends[:, :1] < ends[:, 1:], slots, slots[:, ::-1])
    nodes = groups(10 * count, slots[first], slots[second])
    free = nodes[slots[uses[side] == 1]]
    levelled = groups(int(nodes.max()) + 1, free[:, :-1], free[:, 1:])[nodes]
    pieces = np.unique(groups(count, first // 3, second // 3), return_index=True)[1]
    return nodes.reshape(-1, 10), levelled.reshape(-1, 10), pieces


def _nearest_gradient(nodes: Ints, pieces: Ints, gradients: Floats, weights: Floats, aim: Floats) -> Floats:
    """At Gauss's points, the gradient of the function on these nodes that best fits `aim`."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    plain = gradients.reshape(len(nodes), -1, 10)
    weighted = (gradients * weights[..., None]).reshape(plain.shape).transpose(0, 2, 1)
    blocks = weighted @ plain
    blocks[pieces, 0, 0] *= 2  # a spring on each piece fixes the function's level, and carries nothing
    matrix = csc_array((blocks.ravel(), (np.repeat(nodes, 10), np.tile(nodes, 10).ravel())))
    loads = np.bincount(nodes.ravel(), (weighted @ aim.reshape(len(nodes), -1, 1)).ravel())
    values = splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve(loads)
    return np.asarray((plain @ values[nodes][..., None]).reshape(aim.shape))
