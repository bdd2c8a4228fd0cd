"""What a set of influence lines stands for: the facts that codes' rules depend on."""

from __future__ import annotations

from dataclasses import dataclass

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.beam import Beam, Effect


@dataclass(frozen=True, eq=False)
class Target:
    """One effect at many sections, a row each. `side` is -1 just left of `x` and +1 just right of it.

    On a deck in two dimensions, `beam` is the line beam and `x` the matching place on it. Where lines
    differ in length from the beam, `held` has the places of its held supports along each row's.
    """

    effect: Effect
    x: Floats
    side: Ints
    beam: Beam
    held: Floats | None = None

    def __getitem__(self, rows: slice | Ints) -> Target:
        held = None if self.held is None else self.held[rows]
        return Target(self.effect, self.x[rows], self.side[rows], self.beam, held)
