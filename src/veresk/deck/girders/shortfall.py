"""How far each method is known to run below the shell, as benchmarks/shell_errors.py measures it."""

from __future__ import annotations

import numpy as np

from veresk.core.text import msg
from veresk.core.traced import Findings, NotChecked
from veresk.deck.girders.method import DeckModel

_SKEWS = (0, 15, 30, 45, 60)
_TURN = 0.3  # radians in a span of the curved girder decks measured; the slab's is half that
_WORTH_SAYING, _UNSAFE = 5, 10
# In %, the worst of a member's ultimate moment, shear and reaction: at each of the skews, then on the curve.
_BELOW = {
    ("grillage", "cellular"): (3, 6, 9, 12, 14, 4),
    ("grillage", "beam-and-slab"): (4, 5, 5, 6, 9, 6),
    ("grillage", "slab"): (23, 18, 11, 12, 7, 26),
    ("massonnet", "cellular"): (5, 24, 38, 43, 42, 18),
    ("massonnet", "beam-and-slab"): (3, 3, 3, 4, 9, 20),
    ("massonnet", "slab"): (29, 53, 64, 68, 67, 35),
    ("finite-strip", "cellular"): (5, 19, 33, 39, 37, 13),
    ("finite-strip", "beam-and-slab"): (3, 5, 6, 7, 11, 19),
    ("finite-strip", "slab"): (29, 45, 58, 62, 61, 31),
    ("semi-continuum", "cellular"): (4, 23, 36, 42, 40, 16),
    ("semi-continuum", "beam-and-slab"): (3, 5, 6, 7, 11, 19),
    ("semi-continuum", "slab"): (28, 52, 64, 67, 66, 34),
    ("articulated-plate", "cellular"): (8, 23, 33, 38, 39, 15),
    ("articulated-plate", "beam-and-slab"): (11, 12, 13, 15, 19, 28),
    ("articulated-plate", "slab"): (39, 60, 70, 73, 72, 42),
    ("leonhardt", "beam-and-slab"): (3, 4, 5, 9, 12, 19),
    ("courbon", "cellular"): (4, 24, 37, 42, 39, 20),
    ("courbon", "beam-and-slab"): (16, 16, 16, 17, 20, 20),
    ("lever", "cellular"): (10, 18, 32, 38, 35, 15),
    ("lever", "beam-and-slab"): (8, 9, 11, 14, 18, 27),
    ("spread", "slab"): (0, 0, 20, 28, 25, 0),
}


def shortfall(method: str, deck: DeckModel) -> Findings:
    """A notice; and a row too, where it is more than the margin of an ordinary design."""
    if not (measured := _BELOW.get((method, deck.section.form))):
        return Findings()
    *by_skew, curved = measured
    turn = abs(deck.plan.curvature) * max(deck.beam.spans) / _TURN * (2 if deck.section.form == "slab" else 1)
    below = round(
        max(np.interp(abs(deck.plan.skew), _SKEWS, by_skew), np.interp(turn, (0, 1), (by_skew[0], curved)))
    )
    notice = msg(
        "On sample decks of this kind and plan, this method gave some member an ultimate moment, shear "
        "or reaction about {percent}% below a shell model's. Set deck.method to “shell” for this deck's "
        "own.",
        percent=below,
    )
    row = NotChecked("distribution.shortfall", msg("The members that this method loads too little"), notice)
    return Findings(notices=(notice,) * (below >= _WORTH_SAYING), not_checked=(row,) * (below > _UNSAFE))
