"""Strains imposed along a beam, as changes of its segments' starting states."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.beam_segments import DEFLECTION, ROTATION

Along = Callable[[Floats], Floats]

# Two points are exact for a straight line of curvature; a stiffness that varies needs more.
STRAIGHT, SMOOTH = (np.polynomial.legendre.leggauss(count) for count in (2, 8))


class Strains:
    """A sagging `curvature` and a shear strain `slip`, smooth between `knots` and zero beyond them."""

    def __init__(
        self, knots: Floats, rule: tuple[Floats, Floats], curvature: Along, slip: Along | None = None
    ) -> None:
        self._knots, self._rule, self._curvature, self._slip = knots, rule, curvature, slip
        self._sums = np.zeros((2, len(knots)))
        np.cumsum(self._between(knots[:-1], knots[1:]), axis=1, out=self._sums[:, 1:])

    def changes(self, origin: Floats, x: Floats) -> Floats:
        """From the strains between each segment's `origin` and x: shape (points, 4)."""
        ends = np.clip(np.concatenate([origin, x]), self._knots[0], self._knots[-1])
        last = np.searchsorted(self._knots, ends, side="right") - 1
        sums = self._sums[:, last] + self._between(self._knots[last], ends)
        turn, drop = sums[:, len(x) :] - sums[:, : len(x)]
        changes = np.zeros((len(x), 4))
        changes[:, DEFLECTION], changes[:, ROTATION] = drop - origin * turn, -turn
        return changes

    def _between(self, low: Floats, high: Floats) -> Floats:
        """The integrals of the curvature, and of x times it plus the slip."""
        points, weights = self._rule
        half = (high - low) / 2
        x = low + half * (1 + points[:, None])
        curvature = self._curvature(x)
        drop = curvature * x + (self._slip(x) if self._slip else 0.0)
        return np.stack([weights @ curvature, weights @ drop]) * half
