"""Where a rating finds its loads: on the line beam, or on one girder."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache, reduce

from veresk.assessment.rating.factors import (
    Action,
    Zone,
)
from veresk.assessment.rating.gaps import SECONDARY
from veresk.assessment.rating.keys import RatingKeys
from veresk.bridge.parts import LoadCase
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Text, msg
from veresk.deck.girders.part import DistributionPart
from veresk.deck.line.step import DeckPart
from veresk.mechanics.beam import Effect
from veresk.traffic.case_search import case_range
from veresk.traffic.cases import TrafficCase
from veresk.traffic.effects import Range, resampled
from veresk.traffic.stations import Stations

_DIVISIONS = 100  # of each span: the least factor is flat there to a part in ten thousand
Source = Callable[[tuple[str, int] | TrafficCase, Effect], Range]  # of traffic, or of a named case at an age


def permanent(source: Source, whole: Mapping[str, LoadCase], effect: Effect) -> Iterator[list[Range]]:
    """At each age: the dead load, its removable part, and the secondary effects. Shrinkage never relieves."""
    for age in range(min(len(whole["dead"].states), 2)):
        dead = source(("dead", age), effect)
        secondary = none = dead * 0
        for name in (name for name in SECONDARY if name in whole):
            own = source((name, age), effect)
            secondary += own.either(none) if whole[name].action == "shrinkage" else own
        yield [dead, source(("removable", age), effect) if "removable" in whole else none, secondary]


def of_line_beam(
    deck: DeckPart, whole: Mapping[str, LoadCase], keys: RatingKeys, zones: Mapping[Action, list[Zone]]
) -> tuple[Floats, Source, Text]:
    edges = [edge for own in zones.values() for zone in own for edge in (zone.start, zone.end)]
    fine = deck.beam.sections(_DIVISIONS if len(deck.beam.spans) <= 10 else 20).tolist()
    stations = Stations(deck.beam, deck.deck.sections(*edges, *fine, *deck.stations.x))

    @cache
    def source(load: tuple[str, int] | TrafficCase, effect: Effect) -> Range:
        if isinstance(load, TrafficCase):
            return case_range(stations, load, effect) * (keys.live_share or 1.0)
        if not (responses := whole[load[0]].responses):
            return resampled(whole[load[0]].effects, stations.x)[effect] * (keys.dead_share or 1.0)
        ranges = (stations.static_range(effect, own) for own in responses[load[1] :: 2] or responses)
        return reduce(Range.either, ranges) * (keys.dead_share or 1.0)

    if keys.live_share and keys.dead_share:
        shares = {"live": keys.live_share, "dead": keys.dead_share}
        return (
            stations.x,
            source,
            msg("a girder with {live} of the traffic and {dead} of the dead load", **shares),
        )
    return stations.x, source, msg("the whole deck")


def of_girder(part: DistributionPart | None, keys: RatingKeys) -> tuple[Floats, Source, Text]:

    number = keys.girder or 1
    if part is None:
        raise InputError(msg("needs a cross-section that is analysed in two dimensions"), key="girder")
    if number > len(part.members):
        raise InputError(
            msg("must be at most {limit}, not {value}", limit=len(part.members), value=number), key="girder"
        )
    cases = part.member_cases[number - 1]

    @cache
    def source(load: tuple[str, int] | TrafficCase, effect: Effect) -> Range:
        if isinstance(load, tuple):
            return cases[load[0]].at_age(load[1])[effect]
        if load in part.loading.deck.traffic.cases:
            return cases[load.name].effects[effect]
        return part.sharing.ranges(effect, part.x, [(load, part.loading.roadway)])[0][number - 1]

    return part.x, source, msg("girder {number}", number=number)
