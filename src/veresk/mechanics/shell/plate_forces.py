"""The forces and stresses in a shell's plates, as linear functions of its motion: a row for each place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.shell.elements import AREA_POINTS, AREA_WEIGHTS, NX, gauss, grid
from veresk.mechanics.shell.model import Shell
from veresk.mechanics.shell.solver import Sparse


def _each(columns: Ints, strips: Ints) -> tuple[Ints, Ints]:
    return np.repeat(columns, len(strips)), np.tile(strips, len(columns))


def _summed(shell: Shell, columns: Ints, strips: Ints, values: Floats) -> Sparse:
    return shell.on_elements(np.zeros_like(columns), columns, strips, values, 1)


def stacked(rows: Sequence[Sparse]) -> Sparse:
    return Sparse(sparse.vstack(rows))


def mean_force(shell: Shell, force: int, columns: Ints, strips: Ints) -> Sparse:
    """MY or another force for each metre, as its mean over a patch of level elements."""
    mesh, (columns, strips) = shell.mesh, _each(columns, strips)
    areas = mesh.lengths[columns] * mesh.ring.widths[strips]
    values = AREA_WEIGHTS @ mesh.flats(columns, strips).forces(AREA_POINTS)[:, :, force]
    return _summed(shell, columns, strips, values * (areas / areas.sum())[:, None])


def line_force(shell: Shell, force: int, column: int, along: float, widths: Floats) -> Sparse:
    """The same on a line across the deck, over these `widths` of the strips."""
    columns, strips = _each(np.array([column]), np.flatnonzero(widths > 1e-9))
    values = shell.mesh.flats(columns, strips).forces(grid([along], gauss(2)[0]))[:, :, force].mean(axis=1)
    return _summed(shell, columns, strips, values * (widths[strips] / widths.sum())[:, None])


def edge_moment(shell: Shell, columns: Ints, strip: int, edge: int) -> Sparse:
    """MY along one edge (0 or 1) of a strip, from the couples on the nodes midway along its elements.

    Those hold the elements in equilibrium, and so are far closer than a curvature taken at the edge.
    """
    columns, strips = _each(columns, np.array([strip]))
    flats, node = shell.mesh.flats(columns, strips), 3 + 2 * edge
    couples = np.einsum("ei,eik->ek", flats.axes[:, 0], flats.stiffness()[:, 6 * node + 3 : 6 * node + 6])
    lengths = np.linalg.norm(flats.plane.nodes[:, node + 3] - flats.plane.nodes[:, node - 3], axis=1)
    return _summed(shell, columns, strips, couples * (1 - 2 * edge) / (2 / 3 * lengths.sum()))


def node_stress(shell: Shell, column: int, along: float, node: int, strips: Ints) -> Sparse:
    """The stress along the deck in the middle surface, as the mean of the `strips` that meet at a node."""
    mesh = shell.mesh
    strip, edge = np.nonzero(mesh.ring.strips[strips][:, [0, 2]] == node)
    columns, strips = _each(np.array([column]), strips[strip])
    forces = mesh.flats(columns, strips).forces(grid([along], [0, 1]))[np.arange(len(edge)), edge, NX]
    return _summed(shell, columns, strips, forces / mesh.thickness[columns, strips, None] / len(edge))


def stresses(shell: Shell, motion: Floats, columns: Ints, strips: Ints) -> tuple[Floats, Floats]:
    """On a grid of points within a run of strips: their places (along, across, 3), and that stress."""
    mesh, shape = shell.mesh, (len(columns), len(strips), 2, 2)
    where, points = _each(columns, strips), grid(gauss(2)[0], gauss(2)[0])
    moved = motion.reshape(-1, 6)[mesh.nodes[where]].reshape(-1, 54, 1)
    values = (mesh.flats(*where).forces(points)[:, :, NX] @ moved)[..., 0] / mesh.thickness[where][:, None]
    weights = np.array([np.outer([1 - a, 0, a], [1 - b, 0, b]).ravel() for a, b in points.tolist()])
    places = (weights @ mesh.points[mesh.nodes[where]]).reshape(*shape, 3).swapaxes(1, 2)
    return places.reshape(2 * shape[0], -1, 3), values.reshape(shape).swapaxes(1, 2).reshape(2 * shape[0], -1)
