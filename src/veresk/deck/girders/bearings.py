"""The bearings of the methods that model each one."""

from __future__ import annotations

import math

from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.deck.girders.keys import GrillageKeys
from veresk.mechanics.beam import Beam
from veresk.mechanics.grillage import BearingLine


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
