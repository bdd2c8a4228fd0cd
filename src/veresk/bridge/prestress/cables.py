"""From [[deck.strands]] and [[deck.tendon]] to cables that lie in the concrete."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.prestress.cable import Cable
from veresk.bridge.prestress.cable_fit import refuse_misfit
from veresk.bridge.prestress.strand_rows import strand_rows
from veresk.bridge.prestress.strand_steel import Steel, steel
from veresk.bridge.prestress.tendon_groups import tendon_group
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.core.errors import InputError, gathered, raise_all
from veresk.mechanics.beam import Beam

__all__ = ["Cable", "Steel", "cables", "steel"]


def cables(
    keys: DeckKeys,
    beam: Beam,
    sections: Sequence[CrossSection],
    soffit: Callable[[Floats], Floats] = np.zeros_like,
) -> tuple[Cable, ...]:
    """The strands, then the tendons. Errors name whole keys, from `deck` down.

    `sections` has one for each entry of deck.spans. `soffit` gives its z, which a haunch makes negative.
    """
    found: list[Cable] = []
    errors: list[InputError] = []
    for number in range(1, len(keys.strands) + 1):
        with gathered(errors, "deck"):
            found += strand_rows(keys, number, beam)
    for number in range(1, len(keys.tendon) + 1):
        with gathered(errors, "deck"):
            found.append(tendon_group(keys, number, beam))
    for cable in found:
        with gathered(errors, "deck"):
            refuse_misfit(cable, beam, sections, soffit)
    raise_all(errors)
    return tuple(found)
