"""The hand formulas for torsion constants, and the equivalent plate of a cellular deck."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np


def rectangle_constant(width: float, depth: float) -> float:
    """J of a solid rectangle, by Saint-Venant's series."""
    short, long = sorted((width, depth))
    if short <= 0:
        return 0.0
    series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in range(1, 200, 2))
    return long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)


def open_constant(rectangles: Iterable[tuple[float, float]]) -> float:
    """J of an I, T or other open shape, as the sum of its rectangles. Stocky junctions can double it."""
    return sum(rectangle_constant(*sides) for sides in rectangles)


def slab_constant(thickness: float) -> float:
    """J of a unit width of slab in a grillage: half of t³/3; the members across carry the other half."""
    return thickness**3 / 6


def closed_constant(area: float, walls: Iterable[tuple[float, float]]) -> float:
    """Bredt's J of one cell, from the `area` inside the centre lines and each wall's (length, thickness).

    With each thickness times its shear modulus, the result is GJ.
    """
    return 4 * area**2 / sum(length / thickness for length, thickness in walls)


def multicell_constant(
    widths: Sequence[float], height: float, top: float, bottom: float, webs: Sequence[float]
) -> float:
    """J of rectangular cells side by side, from the shear flows that twist them all alike."""
    cell_widths, web_terms = np.asarray(widths, float), height / np.asarray(webs, float)
    flexibility = np.diag(cell_widths * (1 / top + 1 / bottom) + web_terms[:-1] + web_terms[1:])
    flexibility -= np.diag(web_terms[1:-1], 1) + np.diag(web_terms[1:-1], -1)
    areas = cell_widths * height
    return float(4 * areas @ np.linalg.solve(flexibility, areas))


@dataclass(frozen=True)
class Cell:
    """One cell of a cellular deck, between centre lines, with the thicknesses of its slabs and of one web."""

    width: float
    height: float
    top: float
    bottom: float
    web: float

    @property
    def inertia(self) -> float:
        """Of a unit width of the two slabs, about their common centroid."""
        return self.height**2 * self.top * self.bottom / (self.top + self.bottom)

    @property
    def torsion(self) -> float:
        """J of a unit width, in either direction of a grillage."""
        return 2 * self.inertia

    @property
    def distortion(self) -> float:
        """The shear stiffness GA/E of a unit length of the cell, as its slabs and webs bend like a frame."""
        slabs, web = self.top**3 + self.bottom**3, self.web**3 * self.width
        return slabs / self.width**2 * web / (web + slabs * self.height)
