"""The dead load's cases, from its state in each way of building and at each age."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.ways import AGES
from veresk.core.text import msg
from veresk.mechanics.summed import Summed, Term
from veresk.traffic.effects import Effects, Range, worst_of
from veresk.traffic.stations import Stations

_ROUNDING = 1e-9


def dead_states(deck: LineDeck, construction: Construction | None) -> tuple[Summed, ...]:
    return construction.states if construction else (Summed((Term(deck.beam, deck.dead),)),)


def dead_cases(deck: LineDeck, construction: Construction | None, stations: Stations) -> dict[str, LoadCase]:
    responses = dead_states(deck, construction)
    states = tuple(map(stations.static, responses))
    dead = LoadCase(msg("Dead load"), spanning(states), "dead", states=states, responses=responses)
    return {"dead": dead} | (at_each_age(states) if construction else {})


def at_each_age(states: Sequence[Effects]) -> dict[str, LoadCase]:
    return {
        f"stage.{name}": LoadCase(title, spanning(states[index :: len(AGES)]))
        for index, (name, title) in enumerate(AGES.items())
    }


def spanning(states: Sequence[Effects]) -> Effects:
    """Their envelope. Where they differ by rounding alone, it is the first."""
    worst = worst_of(states)

    def snapped(effect: str) -> Range:
        own, first = worst[effect], states[0][effect].high
        same = own.high - own.low <= _ROUNDING * np.abs([own.high, own.low]).max()
        return Range(np.where(same, first, own.high), np.where(same, first, own.low))

    return Effects.of(worst.x, snapped)
