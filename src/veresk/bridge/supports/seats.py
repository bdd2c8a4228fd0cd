"""From the [[support]] tables to a system of supports and lines of bearings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.keys.materials import MaterialKeys
from veresk.bridge.keys.pier import FoundationKeys
from veresk.bridge.keys.supports import BearingKeys, ReactionKeys, ShearKeyKeys, SupportKeys
from veresk.bridge.supports.bearings import bearing_places, girder_lines
from veresk.bridge.supports.foundation import build_foundation
from veresk.bridge.supports.model import Line, Support, SupportSystem
from veresk.bridge.supports.pier import build_pier
from veresk.core.causes import missing_table
from veresk.core.errors import InputError, at_most, located, raise_all
from veresk.core.text import Field, Text, msg
from veresk.core.traced import Traced
from veresk.mechanics.beam import MOST_SPANS


@dataclass(frozen=True)
class Seat:
    """A line of bearings as the user knows it. `id` starts the names of its results. A retrofit may have
    `replaced` them."""

    id: str
    title: Field
    keys: BearingKeys
    count: int
    reaction: ReactionKeys | None
    shear_key: ShearKeyKeys | None = None
    replaced: bool = False


def build_system(
    tables: Sequence[SupportKeys],
    deck: LineDeck | None,
    units: tuple[tuple[float, float], ...],
    materials: MaterialKeys,
    density: Traced,
    bearing_girders: Sequence[int] | None,
) -> tuple[SupportSystem, tuple[Seat, ...]]:
    at_most(len(tables), MOST_SPANS + 1, "support")
    places = deck.beam.held_x if deck else [keys.x or 0.0 for keys in tables]
    if len(places) != len(tables):
        cause = msg(
            "the deck has {needed} supports, but {count} are described",
            needed=len(places),
            count=len(tables),
        )
        raise InputError(cause, key="support")
    joints, unit = [start for start, _ in units[1:]], 0
    supports: list[Support] = []
    lines, seats = [], []
    for index, (keys, x) in enumerate(zip(tables, places, strict=True)):
        name, at_joint = keys.name or f"S{index + 1}", x in joints
        with located(key=f"support[{index + 1}]"):
            if any(other.name == name for other in supports):
                raise InputError(msg("another support has this name"), key="name")
            check_keys(keys, bool(deck), at_joint, index in (0, len(places) - 1))
        for side, table, title in _lines_on(name, at_joint):
            ahead = side > 0 and keys.bearing_ahead
            own = ahead or keys.bearing
            girders = girder_lines(deck.section_at(x, side or 1) if deck else None, bearing_girders)
            with located(key=f"support[{index + 1}].{table if ahead else 'bearing'}"):
                count, offsets = bearing_places(own, girders)
            unit += side > 0
            stiffness = (own.stiffness_of(count), own.stiffness_of(count, across=True))
            lines.append(
                Line(
                    index,
                    unit,
                    stiffness,
                    side,
                    keys.eccentricity,
                    count,
                    offsets,
                    own.height,
                    own.friction or 0.0,
                    vertical=count * (own.vertical_stiffness or math.inf),
                    shear_key=keys.shear_key.stiffness or math.inf if keys.shear_key else 0.0,
                    monolithic=own.type == "monolithic",
                    webs=girders if own.type == "monolithic" and len(girders) > 1 else (),
                    guided=own.type_across == "fixed",
                )
            )
            reaction = keys.reaction_ahead if side > 0 else keys.reaction
            seats.append(Seat(f"support.{name}.{table}", title, own, count, reaction, keys.shear_key))
        supports.append(
            _support(
                keys,
                name,
                x,
                deck.keys.skew if deck else 0.0,
                seats[-1 - at_joint].count,
                materials,
                density,
                f"support[{index + 1}]",
            )
        )
    braced = {line.unit for line in lines if line.offsets or line.monolithic}
    for index, (line, seat) in enumerate(zip(lines, seats, strict=True)):
        # A count that was left out says nothing of the line.
        single = line.count == 1 and "count" in seat.keys.model_fields_set
        row = max(line.offsets, default=0.0) - min(line.offsets, default=0.0)
        stagger = row * abs(math.tan(math.radians(supports[line.support].skew)))
        lines[index] = replace(line, pivot=single and line.unit in braced, stagger=stagger)
    return SupportSystem(tuple(supports), tuple(lines), units), tuple(seats)


def _lines_on(name: str, at_joint: bool) -> list[tuple[int, str, Field]]:
    if not at_joint:
        return [(0, "bearing", name)]
    return [
        (-1, "bearing", msg("{name}, span behind", name=name)),
        (1, "bearing_ahead", msg("{name}, span ahead", name=name)),
    ]


def out_of_place(with_deck: bool, at_joint: bool, at_end: bool) -> dict[str, Text]:
    """The keys that a support cannot have where it stands, each with the reason."""
    refused: dict[str, Text] = {}
    if not at_joint:
        cause = msg("applies only where the deck has an expansion joint over a pier")
        refused |= dict.fromkeys(("bearing_ahead", "reaction_ahead", "eccentricity", "link_slab"), cause)
        refused |= {} if at_end else {"gap": cause}
    if with_deck:
        refused |= dict.fromkeys(("x", "reaction", "reaction_ahead"), msg("has no use in a file with a deck"))
    return refused


def check_keys(keys: SupportKeys, with_deck: bool, at_joint: bool, at_end: bool) -> None:
    typed, refused = keys.model_fields_set - keys.copied, out_of_place(with_deck, at_joint, at_end)
    errors = [InputError(cause, key=name) for name, cause in refused.items() if name in typed]
    if keys.bearing.type == "monolithic" and not with_deck:
        errors.append(InputError(msg("has no use in a file without a deck"), key="bearing.type"))
    for name in () if with_deck else ("reaction", "reaction_ahead")[: 1 + at_joint]:
        if getattr(keys, name) is None:
            errors.append(InputError(missing_table(ReactionKeys), key=name))
    raise_all(errors)


def _support(
    keys: SupportKeys,
    name: str,
    x: float,
    skew: float,
    bearings: int,
    materials: MaterialKeys,
    density: Traced,
    key: str,
) -> Support:
    pier = build_pier(keys.pier, materials, density, bearings, f"{key}.pier") if keys.pier else None
    foundation = build_foundation(keys.foundation or FoundationKeys(), f"{key}.foundation")
    return Support(name, x, foundation, pier, skew if keys.skew is None else keys.skew, keys.link_slab)
