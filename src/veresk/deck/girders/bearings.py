"""The bearings of the methods that model each one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from veresk.bridge.model import Bridge
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.deck.girders.keys import GrillageKeys
from veresk.mechanics.beam import Beam
from veresk.mechanics.grillage.framing import BearingLine, Seats


def girder_bearings(beam: Beam, keys: GrillageKeys, count: int) -> tuple[BearingLine, ...]:
    """A support's own springs are shared equally among its bearings, in series with theirs."""
    girders = tuple(sorted({number - 1 for number in keys.bearing_girders or range(1, count + 1)}))
    if girders[-1] >= count:
        raise InputError(msg("the section has only {count} girders", count=count), key="bearing_girders")
    if len(girders) < 2:
        raise InputError(msg("needs at least two girders"), key="bearing_girders")
    held = [
        (x, own) for x, own in zip(beam.support_x.tolist(), beam.supports, strict=True) if x in beam.held_x
    ]
    stiffness = keys.bearing_stiffness or (math.inf,)
    if len(stiffness) not in (1, len(held)):
        cause = msg("give one value, or one for each of the {count} supports", count=len(held))
        raise InputError(cause, key="bearing_stiffness")
    lines = []
    for (x, support), bearing in zip(held, stiffness * (len(held) // len(stiffness)), strict=True):
        sharing = len(girders) * (2 if x in beam.hinges and 0 < x < beam.length else 1)
        own = 0.0 if x in beam.coupling.built_in else 1 / bearing
        flexibility = sharing / support.vertical + own if support.vertical else math.inf
        vertical = 1 / flexibility if flexibility else math.inf
        lines.append(BearingLine(x, vertical, support.rotational / sharing, girders))
    return tuple(lines)


def given_seats(bridge: Bridge, section: CrossSection) -> tuple[Seats, ...]:
    """The lines of the [[support]] tables that say how many bearings they have."""
    if not bridge.supports:
        return ()
    system, seats = bridge.support_system
    return tuple(
        Seats(
            x,
            line.side,
            tuple(section.middle + y for y in line.offsets or (0.0,) * line.pivot),
            line.vertical / line.count,
        )
        for x, line, seat in zip(system.x.tolist(), system.lines, seats, strict=True)
        if "count" in seat.keys.model_fields_set and not line.monolithic
    )


def other_seats(beam: Beam, keys: GrillageKeys, girders: Floats, seats: Sequence[Seats]) -> Iterator[Seats]:
    """Those not under the girders that have bearings, each in series with its part of the support's spring.

    A stiffness that the support does not give is the grillage's.
    """
    lines, stiffness = girder_bearings(beam, keys, len(girders)), keys.bearing_stiffness or (math.inf,)
    for own in seats:
        number = [line.s for line in lines].index(own.s)
        if own.y and not own.are_under(girders[list(lines[number].girders or ())]):
            spring = beam.supports[beam.support_x.tolist().index(own.s)].vertical
            bearing = own.vertical if math.isfinite(own.vertical) else stiffness[number % len(stiffness)]
            flexibility = len(own.y) * (1 + abs(own.side)) / spring + 1 / bearing
            yield replace(own, vertical=1 / flexibility if flexibility else math.inf)
