"""The shell's nine-node elements in bending alone, as the parallelograms of a plate.

The mesh is a rectangle in (s, y), where x = s + y·tan(skew). A node has three unknowns: the deflection w and
the slopes of the normal along s and along the line of supports. Arrays over elements have the shape
(columns along s, rows along y), and an element's nine nodes run through y first.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.shell.elements import AREA_POINTS, Quadrilaterals, gauss, grid, integrated

W, SLOPE_ALONG, SLOPE_ACROSS = range(3)


@dataclass(frozen=True, eq=False)
class Rigidities:
    """Per metre, for all elements or for each: mx = Dx·κx + D1·κy and mxy = Dxy·2κxy; S is for shear."""

    Dx: Floats | float
    Dy: Floats | float
    D1: Floats | float
    Dxy: Floats | float
    Sx: Floats | float
    Sy: Floats | float

    @classmethod
    def isotropic(cls, modulus: float, poisson: float, thickness: float) -> Rigidities:
        bending = modulus * thickness**3 / (12 * (1 - poisson**2))
        shear = 5 / 6 * modulus / (2 * (1 + poisson)) * thickness
        return cls(bending, bending, poisson * bending, (1 - poisson) * bending / 2, shear, shear)

    def matrix(self, shape: tuple[int, ...]) -> Floats:
        """(*shape, 5, 5), from the three curvatures and the two shear strains."""
        matrix = np.zeros((*shape, 5, 5))
        for number, term in enumerate((self.Dx, self.Dy, self.Dxy, self.Sx, self.Sy)):
            matrix[..., number, number] = term
        matrix[..., 0, 1] = matrix[..., 1, 0] = self.D1
        return matrix


class Elements:
    def __init__(self, s: Floats, y: Floats, tangent: float, rigidities: Rigidities) -> None:
        self.tangent, self.rigidities = tangent, rigidities
        self.lengths, self.widths = np.diff(s), np.diff(y)
        self.shape = (len(self.lengths), len(self.widths))
        corners = grid(self.lengths, self.widths)[:, None] * grid([0, 1], [0, 1])
        self._plane = Quadrilaterals(corners @ np.array([[1, 0], [tangent, 1]]))
        self._matrix = rigidities.matrix(self.shape).reshape(-1, 5, 5)

    def stiffness(self) -> Floats:
        """Of shape (columns, rows, 27, 27)."""
        matrices = integrated(self._strains(AREA_POINTS), self._matrix, self._plane.areas())
        return matrices.reshape(*self.shape, 27, 27)

    def moments(self, along: float) -> Floats:
        """Mean mx, my and mxy across each element, at a fraction of its length: (columns, rows, 3, 27)."""
        strains = self._strains(grid([along], gauss(2)[0])).mean(axis=1)
        return np.asarray((self._matrix[:, :3] @ strains).reshape(*self.shape, 3, 27))

    def _strains(self, points: Floats) -> Floats:
        strains = self._plane.bending(points)
        strains[..., SLOPE_ALONG] -= self.tangent * strains[..., SLOPE_ACROSS]
        return strains.reshape(*strains.shape[:3], 27)
