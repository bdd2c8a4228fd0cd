"""One row of strands or group of like tendons, as the rest of Veresk knows it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from veresk.bridge.keys.prestress import StressedOn
from veresk.core.arrays import Floats
from veresk.core.text import Text
from veresk.core.traced import Findings, Traced
from veresk.mechanics.beam import SAME_PLACE
from veresk.mechanics.tendon_friction import Friction


@dataclass(frozen=True, eq=False)
class Cable:
    """`count` and `area` are for each girder of a beam-and-slab deck, and otherwise for the whole deck.

    `area` is that of all `count`, and `diameter` that of one strand or duct. Between the `marks`, all that
    the methods give is smooth. Off the cable, heights and stresses are those of its nearer end.
    """

    name: str
    title: Text
    key: str
    pretensioned: bool
    stressed_on: StressedOn | None
    count: int
    area: float
    diameter: float
    start: float
    end: float
    jacking: Traced
    marks: tuple[float, ...]
    findings: Findings
    path: Callable[[Floats], Floats]
    friction: Friction | None = None
    bond: tuple[float, float, float] | None = None  # where it starts and ends, and the transfer length

    def height(self, x: ArrayLike) -> Floats:
        return self.path(self._on(x))

    def after_friction(self, x: ArrayLike) -> Floats:
        return self.friction.after_friction(self._on(x)) if self.friction else self._jacked(x)

    def seated(self, x: ArrayLike) -> Floats:
        return self.friction.seated(self._on(x)) if self.friction else self._jacked(x)

    def bonded(self, x: ArrayLike) -> Floats:
        """The share of the force that the concrete has taken. Both ends count as on the cable."""
        places = self._on(x)
        share = 1.0 * (np.abs(places - np.asarray(x)) <= 2 * SAME_PLACE)
        if self.bond:
            first, last, transfer = self.bond
            share = share * np.clip(np.minimum(places - first, last - places) / transfer, 0, 1)
        return np.asarray(share)

    def _on(self, x: ArrayLike) -> Floats:
        return np.asarray(np.clip(np.asarray(x, dtype=float), self.start, self.end))

    def _jacked(self, x: ArrayLike) -> Floats:
        return np.full(np.shape(x), self.jacking.value)
