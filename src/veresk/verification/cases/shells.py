"""Shell elements against the Scordelis-Lo roof."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from veresk.core.arrays import Bools, Floats
from veresk.core.text import msg
from veresk.core.traced import Clause
from veresk.mechanics.shell.elements import SIMPSON, Flats, grid, isotropic
from veresk.mechanics.shell.profile import sides
from veresk.mechanics.shell.solver import Factors, Sparse, assembled
from veresk.verification.case import Case


def cases() -> list[Case]:
    title = msg("Cylindrical roof under its own weight: deflection of the free edge, in feet")
    return [Case(title, Clause(msg("The Scordelis-Lo roof")), 0.3024, roof_deflection(8), 0.002)]


class Sheet:
    """One surface of elements between a grid of `corners` (along, across, 3)."""

    def __init__(self, corners: Floats, rigidity: Floats) -> None:
        for axis in (0, 1):
            lines = np.arange(2 * corners.shape[axis] - 1)
            corners = (corners.take(lines // 2, axis) + corners.take((lines + 1) // 2, axis)) / 2
        self.points = corners.reshape(-1, 3)
        self.ids = np.arange(len(self.points)).reshape(corners.shape[:2])
        along, across = sides(np.arange(len(self.ids))), sides(self.ids[0])
        self.nodes = self.ids[along[:, None, :, None], across[None, :, None, :]].reshape(-1, 9)
        self.flats = Flats(self.points[self.nodes], np.tile(rigidity, (len(self.nodes), 1, 1)))
        self.stiffness = assembled(self.nodes, self.flats.stiffness(), self.ids.size)
        parts = np.outer(self.flats.plane.areas().sum(axis=1), np.outer(SIMPSON, SIMPSON))
        self.areas = np.bincount(self.nodes.ravel(), parts.ravel()).reshape(self.ids.shape)

    def solve(self, loads: Floats, held: Bools) -> Floats:
        free = sparse.diags_array(1.0 * ~held.ravel())
        matrix = Sparse(free @ self.stiffness @ free + sparse.diags_array(1.0 * held.ravel()))
        factors = Factors(matrix, grid(*map(np.arange, self.ids.shape)), lambda *_: None)
        return factors.solve(Sparse(loads.reshape(1, -1)) @ free).reshape(held.shape)


def roof_deflection(divisions: int) -> float:
    """A quarter of the roof: 50 long, of radius 25, open 80°, 0.25 thick, on diaphragms at its ends."""
    x, angle = np.meshgrid(
        *(np.linspace(0, end, divisions + 1) for end in (25, np.radians(40))), indexing="ij"
    )
    roof = Sheet(np.dstack([x, 25 * np.sin(angle), -25 * np.cos(angle)]), isotropic(4.32e8, 0.0, 0.25))
    held, loads = np.zeros((*roof.ids.shape, 6), dtype=bool), np.zeros((*roof.ids.shape, 6))
    held[0, :, 1:3] = held[-1, :, 0] = held[-1, :, 4:] = held[:, 0, 1::2] = True
    loads[..., 2] = 90 * roof.areas
    return float(roof.solve(loads, held)[-1, -1, 2])
