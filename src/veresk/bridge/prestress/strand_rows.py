"""Rows of pretensioned strands: straight, draped or debonded."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.prestress.cable import Cable
from veresk.bridge.prestress.strand_steel import (
    area_of,
    jacking_force,
    jacking_stress,
    refuse_breaking,
    steel,
    strand_size,
    working,
)
from veresk.codes.references import lrfd
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.core.traced import Traced
from veresk.mechanics.beam import Beam


def strand_rows(deck: DeckKeys, number: int, beam: Beam) -> Iterator[Cable]:
    """Those of the table `number`, counting from 1: one in each of its true spans."""
    keys, table, made_of = deck.strands[number - 1], f"strands[{number}]", steel(deck)
    diameter, each = strand_size(deck)
    area = area_of(keys.count, each, "A_ps", msg("Area of the prestressing steel"))
    jacking = jacking_stress(made_of, f"deck.{table}", keys.jacking_stress)
    refuse_breaking(jacking, made_of, f"{table}.jacking_stress")
    transfer = Traced(
        60 * diameter.value,
        "m",
        "l_t",
        msg("Transfer length"),
        lrfd("5.9.4.3.1"),
        "60 × {d_b}",
        {"d_b": diameter},
    )
    values = {
        "area": area,
        "jacking_stress": jacking,
        "jacking_force": jacking_force(jacking, area, msg("Jacking force")),
        "transfer_length": transfer,
    }
    for span, start, end in _bays(beam, keys.span):
        tips = start - keys.past_bearing, end + keys.past_bearing
        first, last = tips[0] + keys.debonded[0], tips[1] - keys.debonded[-1]
        if last - first < 2 * transfer.value:
            cause = msg(
                "in span {number} the strands are not bonded for two transfer lengths, each of {length}",
                number=span,
                length=Quantity(transfer.value, "m"),
            )
            raise InputError(cause, key=f"{table}.{'debonded' if any(keys.debonded) else 'span'}")
        drape = (keys.hold_down or 0.0) * (end - start)
        held = (start + drape, end - drape) if drape else ()
        raised = keys.height if keys.end_height is None else keys.end_height
        places = (start, end, *held, first, last, first + transfer.value, last - transfer.value)
        name = f"strands{number}_span{span}"
        title = msg("{title}, span {number}", title=msg("Strand row {number}", number=number), number=span)
        yield Cable(
            name=name,
            title=title,
            key=f"deck.{table}",
            pretensioned=True,
            stressed_on="girder",
            count=keys.count,
            area=area.value,
            diameter=diameter.value,
            start=start,
            end=end,
            jacking=jacking,
            marks=tuple(sorted({x for x in places if start <= x <= end})),
            findings=working(
                name, title, values, {"before_transfer": (jacking, made_of.limits.before_transfer)}
            ),
            path=_straight((tips[0], *held, tips[1]), (raised, *[keys.height] * len(held), raised)),
            bond=(first, last, transfer.value),
        )


def _straight(places: Sequence[float], heights: Sequence[float]) -> Callable[[Floats], Floats]:
    return lambda x: np.interp(x, places, heights)


def _bays(beam: Beam, named: tuple[int, ...] | None) -> list[tuple[int, float, float]]:
    """Each numbered by its first entry in deck.spans. An overhang counts if named, or if all is one."""
    edges = np.searchsorted(beam.support_x, beam.bay_x).tolist()
    bays = [(a + 1, b, float(beam.support_x[a]), float(beam.support_x[b])) for a, b in pairwise(edges)]
    if named:
        return [(a, start, end) for a, b, start, end in bays if any(a <= own <= b for own in named)]
    every = [(a, start, end) for a, _, start, end in bays]
    return [bay for bay in every if {*bay[1:]} <= {*beam.held_x}] or every
