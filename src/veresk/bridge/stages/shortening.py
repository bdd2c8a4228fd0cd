"""How much prestress shortens a deck that already stands on its supports."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from veresk.bridge.prestress.cable import Cable
from veresk.bridge.stages.construction import Construction
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Traced
from veresk.mechanics.beam import spans_at

_POINTS = 200


def shortening(construction: Construction) -> dict[str, Traced]:
    """The strains "elastic", "creep" and "shrinkage", in the length between joints that shortens most.

    They take the force after seating, which no later loss reduces. What shortens a girder on a simple span
    does not reach the piers.
    """
    way, beam = construction.ways[0], construction.ways[0].deck.beam
    early = way.method == "simple-spans"
    joined = [own for when, cables in enumerate(construction.stressed) for own in cables if when or not early]
    every = [own for cables in construction.stressed for own in cables]
    (strain, force, EA), (sustained, *_) = (
        max(
            _strain(construction, cables, *ends)
            for ends in pairwise(sorted({0.0, *beam.hinges, beam.length}))
        )
        for cables in (joined, every)
    )
    inputs = {"P": Quantity(force, "kN"), "EA": Quantity(EA, "kN")}
    title = msg("Elastic shortening by prestress")
    elastic = Traced(strain, "", "ε_p", title, STATICS, "{P} / {EA}", inputs if strain else {})
    creep, title = way.ageing.remaining, msg("Creep under the prestress")
    terms: dict[str, Traced | float] = {"φ": creep, "P/EA": sustained}
    return {
        "elastic": elastic if strain else replace(elastic, formula=""),
        "creep": Traced(creep.value * sustained, "", "ε_c", title, STATICS, "{φ} × {P/EA}", terms),
        "shrinkage": way.ageing.shrinkage_after,
    }


def _strain(
    construction: Construction, cables: list[Cable], start: float, end: float
) -> tuple[float, float, float]:
    """The mean strain, with a force and an axial stiffness that give it."""
    deck = construction.ways[0].deck
    x = start + (end - start) * (np.arange(_POINTS) + 0.5) / _POINTS
    sections = [deck.span_sections[index] for index in spans_at(deck.beam, x)]
    girders, EA = np.array([(len(own.girders) if own.slab else 1, own.properties.EA) for own in sections]).T
    force = girders * sum((own.area * own.bonded(x) * own.seated(x) for own in cables), 0 * x)
    strain = float((force / EA).mean())
    return strain, strain * float(EA.mean()), float(EA.mean())
