"""Refuses a cable that does not lie in the concrete."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from veresk.bridge.prestress.cable import Cable
from veresk.bridge.section.model import CrossSection
from veresk.bridge.section.shapes import FIT
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.beam import Beam
from veresk.mechanics.sections.regions import Region, between, levels

_SAMPLES = 401  # in each span: between two, no tendon strays by a hundredth of a millimetre
_LAYERS = 40
_INSIDE = 1e-6  # m


@dataclass(frozen=True, eq=False)
class _Room:
    """The concrete that holds a cable: layers between the levels `z`, each with its breadth."""

    z: Floats
    breadths: Floats

    def breadth(self, z: Floats) -> Floats:
        return self.breadths[np.searchsorted(self.z[1:-1], z)]

    def area_about(self, z: Floats) -> Floats:
        """Of the deepest band that has its middle at z."""
        below = np.concatenate([[0.0], np.cumsum(self.breadths * np.diff(self.z))])
        half = np.minimum(z - self.z[0], self.z[-1] - z)
        return np.asarray(np.interp(z + half, self.z, below) - np.interp(z - half, self.z, below))


def refuse_misfit(
    cable: Cable, beam: Beam, sections: Sequence[CrossSection], soffit: Callable[[Floats], Floats]
) -> None:
    """Keys run from [deck] down."""
    table = cable.key.removeprefix("deck.")
    run = f"{table}.{'span' if cable.pretensioned else 'x'}"
    for hinge in beam.hinges:
        if cable.start < hinge < cable.end:
            cause = msg("the steel cannot cross the joint or hinge at {x}", x=Quantity(hinge, "m"))
            raise InputError(cause, key=run)
    spans = [
        (max(start, cable.start), min(end, cable.end), section)
        for (start, end), section in zip(pairwise(beam.support_x.tolist()), sections, strict=True)
        if start < cable.end and end > cable.start
    ]
    for (_, change, behind), (_, _, ahead) in pairwise(spans):
        if abs(behind.depth - ahead.depth) > FIT:
            cause = msg(
                "heights are measured from the soffit, so the steel cannot cross the change of depth at {x}; "
                "end it there, or describe the change under deck.haunches",
                x=Quantity(change, "m"),
            )
            raise InputError(cause, key=run)
    for start, end, section in spans:
        x = np.union1d(np.linspace(start, end, _SAMPLES), np.clip(cable.marks, start, end))
        drop = soffit(np.clip(x, start + _INSIDE, end - _INSIDE))
        for room in _rooms(section, cable.stressed_on == "girder"):
            _refuse_outside(cable, table, x, drop, room)


def _refuse_outside(cable: Cable, table: str, x: Floats, drop: Floats, room: _Room) -> None:
    z, radius = cable.height(x), cable.diameter / 2
    bottom, top = room.z[0] + drop, room.z[-1]
    outside = np.maximum(bottom - z, z - top) + radius
    if outside[worst := outside.argmax()] > _INSIDE:
        cause = msg(
            "the steel leaves the concrete at {x}: its centre is at a height of {height}, and with a "
            "diameter of {diameter} it must lie between {low} and {high}",
            x=Quantity(x[worst], "m"),
            height=Quantity(z[worst], "m"),
            diameter=Quantity(cable.diameter, "m", "mm"),
            low=Quantity(bottom[worst] + radius, "m"),
            high=Quantity(top - radius, "m"),
        )
        raised = cable.pretensioned and z[worst] != z[np.abs(x - (cable.start + cable.end) / 2).argmin()]
        raise InputError(cause, key=f"{table}.{'end_height' if raised else 'height'}")
    # A haunch is taken as the section, stretched downward.
    stretch = (top - bottom) / (top - room.z[0])
    level = top - (top - z) / stretch
    crowding = np.maximum(
        cable.count * math.pi * radius**2 - stretch * room.area_about(level),
        cable.diameter - room.breadth(level),
    )
    if crowding[worst := crowding.argmax()] > 0:
        cause = msg(
            "at {x} the concrete has no room for {count} of {diameter} at a height of {height}",
            x=Quantity(x[worst], "m"),
            count=cable.count,
            diameter=Quantity(cable.diameter, "m", "mm"),
            height=Quantity(z[worst], "m"),
        )
        raise InputError(cause, key=table)


@lru_cache(maxsize=16)
def _rooms(section: CrossSection, bare: bool) -> tuple[_Room, ...]:
    """Each girder's, `bare` or with its slab, or else the whole section's."""
    if section.form != "beam-and-slab":
        return (_room(section.regions),)
    regions = section.regions[1:] if bare else section.regions
    # Cutting along a face leaves a sliver of the next girder.
    rooms = (
        _room([own for own in between(regions, girder.left, girder.right) if own.area > FIT**2 * 10])
        for girder in section.girders
    )
    return tuple({(*room.z.round(6), *room.breadths.round(6)): room for room in rooms}.values())


def _room(regions: Sequence[Region]) -> _Room:
    corners = levels(regions)
    z = np.union1d(corners, np.linspace(corners[0], corners[-1], _LAYERS + 1))
    z = z[np.diff(z, prepend=-np.inf) > _INSIDE]
    middles = ((z[:-1] + z[1:]) / 2).tolist()
    return _Room(z, np.array([sum(own.breadth(level) for own in regions) for level in middles]))
