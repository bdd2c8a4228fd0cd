"""Flat nine-node elements with straight sides, and three-node bars.

Quadratic displacements bend in their own plane without locking. The shear strains across the thickness are
assumed (MITC9), so thin plates do not lock either. A point is a pair of fractions, along and across. Corners
and nodes run across first, and a node has three displacements and three rotations.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats, read_only

NX, NY, NXY, MX, MY, MXY, QX, QY, DRILL = range(
    9
)  # per metre; a moment is positive if it stretches the +z face
SIMPSON = np.array([1, 4, 1]) / 6
SHEAR_SHAPE = 5 / 6
_DRILLING = 0.1  # of the shear modulus: ties the rotation about the normal to that of the material


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return read_only((points + 1) / 2), read_only(weights / 2)


def grid(along: ArrayLike, across: ArrayLike) -> Floats:
    return np.array(np.meshgrid(along, across, indexing="ij"), dtype=float).reshape(2, -1).T


def quadratics(t: Floats) -> Floats:
    """The three shape functions of a side at fractions `t` of it, along a new last axis."""
    return np.stack([(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)], axis=-1)


def _slopes(t: Floats) -> Floats:
    return np.stack([4 * t - 3, 4 - 8 * t, 4 * t - 1], axis=-1)


def _outer(along: Floats, across: Floats) -> Floats:
    return (along[:, :, None] * across[:, None, :]).reshape(len(along), -1)


def _lagrange(known: Floats, t: Floats) -> Floats:
    return np.vander(t, len(known)) @ np.linalg.inv(np.vander(known))


AREA_POINTS, AREA_WEIGHTS = grid(gauss(3)[0], gauss(3)[0]), np.outer(gauss(3)[1], gauss(3)[1]).ravel()
NODES = grid([0, 0.5, 1], [0, 0.5, 1])
CORNERS = [0, 2, 6, 8]
_FROM_CORNERS = _outer(*(np.column_stack([1 - t, t]) for t in NODES.T))


def isotropic(modulus: float, poisson: float, thickness: float) -> Floats:
    """The (9, 9) matrix that turns strains into forces."""
    plane = np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]]) / (1 - poisson**2)
    shear = modulus * thickness * plane[2, 2]
    matrix = np.diag([0] * 6 + [SHEAR_SHAPE * shear] * 2 + [_DRILLING * shear])
    matrix[:3, :3], matrix[3:6, 3:6] = modulus * thickness * plane, modulus * thickness**3 / 12 * plane
    return matrix


class Quadrilaterals:
    """Elements in their own planes, from `corners` (elements, 4, 2)."""

    def __init__(self, corners: Floats) -> None:
        self.nodes = _FROM_CORNERS @ corners

    def _shapes(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """The shape functions (points, 9), their two slopes by the fractions, and the Jacobians."""
        (along, across), (by_along, by_across) = quadratics(points.T), _slopes(points.T)
        slopes = np.stack([_outer(by_along, across), _outer(along, by_across)], axis=1)
        return _outer(along, across), slopes, slopes @ self.nodes[:, None]

    def areas(self) -> Floats:
        """(elements, points): what each of AREA_POINTS stands for."""
        return np.asarray(np.linalg.det(self._shapes(AREA_POINTS)[2]) * AREA_WEIGHTS)

    def stretching(self, points: Floats) -> Floats:
        """εx, εy, γxy and the material's rotation, from u and v: (elements, points, 4, 9, 2)."""
        _, slopes, jacobian = self._shapes(points)
        by_x, by_y = np.moveaxis(np.linalg.inv(jacobian) @ slopes, 2, 0)
        pairs = (by_x, 0 * by_x), (0 * by_x, by_y), (by_y, by_x), (-by_y / 2, by_x / 2)
        return np.stack([np.stack(pair, axis=-1) for pair in pairs], axis=2)

    def bending(self, points: Floats) -> Floats:
        """κx, κy, 2κxy, γx and γy, from w and the normal's two slopes: (elements, points, 5, 9, 3)."""
        strains = np.zeros((len(self.nodes), len(points), 5, 9, 3))
        strains[:, :, :3, :, 1:] = -self.stretching(points)[:, :, :3]
        # Along each side's direction the shear is straight, through its values at two Gauss points.
        assumed = []
        for way in (0, 1):
            along, across = gauss(2 + way)[0], gauss(3 - way)[0]
            value, slopes, jacobian = self._shapes(grid(along, across))
            tied = np.empty((len(self.nodes), len(value), 9, 3))
            tied[..., 0], tied[..., 1:] = slopes[:, way], -value[..., None] * jacobian[:, :, way, None]
            weights = _outer(_lagrange(along, points[:, 0]), _lagrange(across, points[:, 1]))
            assumed.append(weights @ tied.reshape(len(tied), -1, 27))
        shears = np.linalg.inv(self._shapes(points)[2]) @ np.stack(assumed, axis=2)
        strains[:, :, 3:] = shears.reshape(*shears.shape[:3], 9, 3)
        return strains


def integrated(strains: Floats, rigidity: Floats, weights: Floats) -> Floats:
    """Stiffness matrices, from `strains` (elements, points, kinds, unknowns) and each point's weight."""
    forces = rigidity[:, None] @ strains * weights[..., None, None]
    shape = len(strains), -1, strains.shape[-1]
    return np.asarray(strains.reshape(shape).swapaxes(1, 2) @ forces.reshape(shape))


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _links(axes: Floats, arms: Floats) -> Floats:
    """(elements, nodes, 6, 6): the motion in `axes` of the end of a rigid arm, from that of its root."""
    links = np.zeros((*arms.shape[:2], 6, 6))
    links[..., :3, :3] = links[..., 3:, 3:] = axes[:, None]
    links[..., :3, 3:] = np.cross(arms[:, :, None], axes[:, None])
    return links


def _linked(strains: Floats, links: Floats) -> Floats:
    """`strains` (elements, nodes, points, kinds, 6) as (elements, points, kinds, unknowns of the mesh)."""
    count, nodes, points, kinds, _ = strains.shape
    moved = strains.reshape(count, nodes, -1, 6) @ links
    return np.asarray(moved.swapaxes(1, 2).reshape(count, points, kinds, 6 * nodes))


class Flats:
    """Elements in space, on `nodes` (elements, 9, 3), with `rigidity` (elements, 9, 9).

    Each lies in the mean plane of its corners, `drop` lower, and rigid arms join it to its nodes. Its x runs
    along it. So an offset or a slightly warped element keeps its equilibrium exactly.
    """

    def __init__(self, nodes: Floats, rigidity: Floats, drop: Floats | float = 0.0) -> None:
        corners = nodes[:, CORNERS]
        middle = corners.mean(axis=1, keepdims=True)
        along = unit(np.array([-1, -1, 1, 1]) @ corners)
        normal = unit(np.cross(along, np.array([-1, 1, -1, 1]) @ corners))
        self.axes, self.rigidity = np.stack([along, np.cross(normal, along), normal], axis=1), rigidity
        self.plane = Quadrilaterals((corners - middle) @ self.axes[:, :2].swapaxes(1, 2))
        arms = middle + self.plane.nodes @ self.axes[:, :2] - nodes
        arms[..., 2] += np.reshape(drop, (-1, 1))
        self._links = _links(self.axes, arms)

    def _strains(self, points: Floats) -> Floats:
        stretching, bending = (
            np.moveaxis(own(points), 3, 1) for own in (self.plane.stretching, self.plane.bending)
        )
        strains = np.zeros((len(self.axes), 9, len(points), 9, 6))
        strains[..., :3, :2], strains[..., DRILL, :2] = stretching[..., :3, :], -stretching[..., 3, :]
        strains[..., DRILL, 5] = _outer(*quadratics(points.T)).T
        strains[..., 3:8, 2:5] = bending[..., [0, 2, 1]] * [1, 1, -1]
        return _linked(strains, self._links)

    def stiffness(self) -> Floats:
        return integrated(self._strains(AREA_POINTS), self.rigidity, self.plane.areas())

    def forces(self, points: Floats) -> Floats:
        """(elements, points, 9, 54): NX and the rest, in each element's axes, from its nodes' motion."""
        return np.asarray(self.rigidity[:, None] @ self._strains(points))


class Bars:
    """Straight beams that deform in shear, on `nodes` (elements, 3, 3) but `drop` lower.

    `rigidity` (elements, 6) holds EA, GA sideways, GA downwards, GJ, EI in the upright plane and EI in plan.
    """

    def __init__(self, nodes: Floats, rigidity: Floats, drop: Floats | float = 0.0) -> None:
        run = nodes[:, 2] - nodes[:, 0]
        along, side = unit(run), unit(np.cross([0.0, 0.0, 1.0], run))
        self.axes = np.stack([along, side, np.cross(along, side)], axis=1)
        self.length, self.rigidity = np.linalg.norm(run, axis=1), rigidity[..., None] * np.eye(6)
        arms = nodes[:, :1] + run[:, None] * np.array([[0], [0.5], [1]]) - nodes
        arms[..., 2] += np.reshape(drop, (-1, 1))
        self._links = _links(self.axes, arms)

    def stiffness(self) -> Floats:
        points, weights = gauss(2)
        strains = (_slopes(points).T / self.length[:, None, None])[..., None, None] * np.eye(6)
        strains[..., 1, 5], strains[..., 2, 4] = -quadratics(points).T, quadratics(points).T
        return integrated(_linked(strains, self._links), self.rigidity, np.outer(self.length, weights))
