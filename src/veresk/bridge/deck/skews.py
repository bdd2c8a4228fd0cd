"""The skew of the deck at each of its supports, and between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from veresk.mechanics.beam import Beam
from veresk.mechanics.plan import Skews


def support_skews(beam: Beam, skew: float, own: Sequence[float | None]) -> Skews:
    """A support's `own` replaces the deck's."""
    typed = zip(beam.held_x, chain(own, repeat(None)), strict=False)
    return tuple((x, skew if angle is None else angle) for x, angle in typed)


def lean_at(skews: Skews, x: float) -> float:
    """The tangent of the skew, as a Plan has it."""
    return float(np.interp(x, [s for s, _ in skews], [math.tan(math.radians(own)) for _, own in skews]))
