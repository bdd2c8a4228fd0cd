"""A space frame, factored once and then loaded.

Here and in the frame's users SciPy is imported late, so that a file with no supports never waits for it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from veresk.core.arrays import Floats, Ints

if TYPE_CHECKING:
    from scipy import sparse

# Rigid parts are very stiff springs, so that every part reports its force alike.
RIGID, RIGID_TURN = 1e12, 1e14  # kN/m and kN·m/rad
STRETCH, TWIST, FIRST_BOW, SECOND_SWAY, SECOND_BOW = 0, 1, 3, 4, 5  # among a member's six rows


@dataclass(frozen=True, eq=False)
class Members:
    """Each has six rows from `first_row` on. `axes` are its own, then the first and second square to it."""

    first_row: int
    nodes: Ints
    points: Floats
    axes: Floats
    lengths: Floats

    def rows(self, members: Ints, way: int) -> Ints:
        return self.first_row + 6 * members + way

    def cut(self, member: int, end: int) -> Floats:
        """From its six forces to what the part ahead puts on the part behind, at its start (0) or end (1).

        That is the compression, the two shears, the moments that go with them, and the torque.
        """
        cut, side = np.zeros((6, 6)), 2 * end - 1
        cut[0, 0], cut[5, 1] = -1, 1
        for shear, sway in ((1, 2), (2, 4)):
            cut[shear, sway], cut[shear + 2, sway : sway + 2] = -2 / self.lengths[member], (side, 1)
        return cut


@dataclass(frozen=True, eq=False)
class Loading:
    """`forces` are in the rows before anything moves; `ends` is what each member passes to its two ends."""

    nodal: Floats
    forces: Floats
    ends: Floats

    def __add__(self, other: Loading) -> Loading:
        return Loading(self.nodal + other.nodal, self.forces + other.forces, self.ends + other.ends)


@dataclass(frozen=True, eq=False)
class SpaceFrame:
    """`strain` turns the nodes' movements into each row's stretch, and `inertia` into the weights'.

    The members' `compliance` is in two parts: bending and torsion, which cracking raises, and the rest.
    `inertia` and `ground`, the weights' movement with the ground in X, Y and Z, are times √weight.
    """

    nodes: Floats
    strain: sparse.csr_array
    springs: Floats
    members: Members
    compliance: tuple[Floats, Floats]
    inertia: sparse.csr_array
    ground: Floats

    def stiffness(self, cracked: Floats | float = 1.0) -> Floats:
        """Of every row. `cracked` is the share of I and J that each member keeps."""
        bending, other = self.compliance
        return np.concatenate([self.springs, (1 / (bending / np.reshape(cracked, (-1, 1)) + other)).ravel()])

    def unloaded(self) -> Loading:
        rows, freedoms = self.strain.shape
        return Loading(np.zeros(freedoms), np.zeros(rows), np.zeros((len(self.members.lengths), 2, 3)))

    def at_points(self, nodes: Ints, points: Floats, forces: Floats) -> Loading:
        loading = self.unloaded()
        couples = np.cross(points - self.nodes[nodes], forces)
        np.add.at(loading.nodal.reshape(-1, 6), nodes, np.hstack([forces, couples]))
        return loading

    def on_members(
        self, members: Ints, forces: Floats, couples: Floats | None = None, stretch: Floats | None = None
    ) -> Loading:
        """Forces and couples spread evenly, over whole members or between two fractions of each."""
        own, (bending, other) = self.members, self.compliance
        axes, length = own.axes[members], own.lengths[members][:, None]
        start, end = np.transpose(
            np.broadcast_to((0.0, 1.0) if stretch is None else stretch, (len(members), 2))
        )
        couples = np.zeros_like(forces) if couples is None else couples
        push, turn = (
            np.einsum("nai,ni->na", a, b)
            for a, b in ((axes[:, 1:], forces), (np.cross(axes[:, :1], axes[:, 1:]), couples))
        )
        sway, bow = np.zeros((2, len(members), 2))
        for gauss in (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5):  # exact for the cubics of a point load
            a = (start + gauss * (end - start))[:, None]
            b = 1 - a
            bow += (push * length * a * b + turn * (b - a)) / 4
            sway -= (push * length * a * b * (b - a) + turn * (a**2 - 4 * a * b + b**2)) / 4
        sway *= (bending / np.maximum(bending + other, 1e-300))[members][:, [2, 4]]
        shares = np.column_stack([1 - (start + end) / 2, (start + end) / 2])[..., None]
        pair = np.einsum("na,nai->ni", turn / length, axes[:, 1:])[:, None] * [[-1], [1]]
        ends = shares * forces[:, None] + pair
        loading = self.at_points(
            own.nodes[members].ravel(), own.points[members].reshape(-1, 3), ends.reshape(-1, 3)
        )
        torque = axes[:, 0] * (axes[:, 0] * couples).sum(axis=1, keepdims=True)
        np.add.at(loading.nodal.reshape(-1, 6)[:, 3:], own.nodes[members], shares * torque[:, None])
        np.add.at(loading.ends, members, ends)
        for way, forces_in in enumerate((sway[:, 0], bow[:, 0], sway[:, 1], bow[:, 1]), 2):
            np.add.at(loading.forces, own.rows(members, way), forces_in)
        return loading


class Solver:
    """The frame with this `stiffness` in each row, and with the nodes in `held` fixed."""

    def __init__(self, frame: SpaceFrame, stiffness: Floats, held: Sequence[int] | Ints = ()) -> None:
        from scipy import sparse

        self.frame, self.stiffness = frame, stiffness
        fixed = np.zeros((len(frame.nodes), 6))
        fixed[list(held)] = RIGID_TURN
        self.matrix = frame.strain.T @ (sparse.diags_array(stiffness) @ frame.strain) + sparse.diags_array(
            fixed.ravel()
        )
        self.movements = factored(self.matrix)

    def misfit(self, rows: Ints, lengths: Floats | float) -> Loading:
        """These rows would be free of force if they stretched by `lengths`."""
        loading = self.frame.unloaded()
        loading.forces[rows] = -self.stiffness[rows] * lengths
        return loading

    def solve(self, loadings: Sequence[Loading]) -> tuple[Floats, Floats]:
        """The stretch and the force of each row: shape (loadings, rows)."""
        strain, locked = self.frame.strain, np.array([own.forces for own in loadings])
        nodal = np.array([own.nodal for own in loadings]).T - strain.T @ locked.T
        stretch = (strain @ self.movements(nodal)).T
        return stretch, stretch * self.stiffness + locked

    def influence(self, readings: sparse.csr_array) -> Floats:
        """Of readings that weight the rows' forces, for a unit load on each freedom: (readings, nodes, 6)."""
        from scipy import sparse

        loads = self.frame.strain.T @ (sparse.diags_array(self.stiffness) @ readings.T)
        return self.movements(loads.toarray()).T.reshape(readings.shape[0], -1, 6)


def factored(matrix: sparse.sparray) -> Callable[[Floats], Floats]:
    """The matrix is positive definite, so it needs no pivoting."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    options = {"SymmetricMode": True}
    factors = splu(sparse.csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
    return lambda loads: np.asarray(factors.solve(np.asfortranarray(loads)))
