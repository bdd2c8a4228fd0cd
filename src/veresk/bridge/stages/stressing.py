"""The stage in which each cable is stressed."""

from __future__ import annotations

from collections.abc import Sequence

from veresk.bridge.keys.construction import BuildingMethod
from veresk.bridge.prestress.cable import Cable
from veresk.bridge.stages.structures import is_continuous, piers
from veresk.bridge.stages.ways import Way
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.mechanics.beam import SAME_PLACE, Beam


def waits_for_the_deck(cable: Cable, method: BuildingMethod, beam: Beam) -> bool:
    """It is stressed once the deck is finished, and not on the structure that first carries its weight."""
    crosses = any(cable.start + SAME_PLACE < x < cable.end - SAME_PLACE for x in piers(beam))
    if cable.pretensioned:
        if method != "simple-spans" and (method != "continuous-girders" or is_continuous(beam)):
            cause = msg("pretensioned members first stand alone; give {key}", key='method = "simple-spans"')
            raise InputError(cause, key="deck.construction.method")
        return False
    if cable.stressed_on == "girder" and (method in ("in-one", "span-by-span")):
        cause = msg("in this way of building the girders never stand bare")
        raise InputError(cause, key=f"{cable.key}.stressed_on")
    if method == "simple-spans" and crosses and cable.stressed_on == "girder":
        cause = msg("it runs over a pier, where the bare girders are not yet joined")
        raise InputError(cause, key=f"{cable.key}.stressed_on")
    return method != "in-one" and (cable.stressed_on == "deck" or (method == "simple-spans" and crosses))


def by_stage(cables: Sequence[Cable], way: Way) -> tuple[tuple[Cable, ...], ...]:
    """Span by span, a tendon is stressed as soon as its far end is built."""

    def stage_of(cable: Cable) -> int:
        if waits_for_the_deck(cable, way.method, way.deck.beam):
            return len(way.stages) - 2
        return next(i for i, own in enumerate(way.stages) if own.portion.end >= cable.end - SAME_PLACE)

    return tuple(tuple(own for own in cables if stage_of(own) == when) for when in range(len(way.stages)))
