"""What each stage adds to a body's stresses and deflection, and what creep adds afterwards."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from veresk.bridge.stages.ways import Stage, Way
from veresk.core.arrays import Floats
from veresk.core.text import Text, msg
from veresk.deck.stages.bodies import Body, Section
from veresk.mechanics.summed import Summed, Term

SHARED_BY_CREEP = msg("Creep between girder and slab, counted only where it adds")


class Bending(NamedTuple):
    moment: Floats
    deflection: Floats


@dataclass(frozen=True, eq=False)
class Increment:
    """It comes with the stage numbered `when`; the number after the last stands for the end of creep.

    `action` is "" for what counts only where it adds to a stress. `per_rise` is the change of the stress for
    each metre that all the tendons are raised, with their secondary effects kept as they are. `force`
    compresses. What is `earlier` happens while the deck waits for that stage.
    """

    title: Text
    action: str
    when: int
    stress: Floats
    moment: Floats | float = 0.0
    deflection: Floats | float = 0.0
    per_rise: Floats | float = 0.0
    force: Floats | float = 0.0
    earlier: bool = False


def bending(response: Summed | Term, x: Floats, share: Floats | float = 1.0) -> Bending:
    """Of a body that takes this `share` of the line beam's moment."""
    own = Summed((response,)) if isinstance(response, Term) else response
    moment, deflection = (
        np.stack([read(x, side) for side in (-1, 1)]) for read in (own.moment, own.deflection)
    )
    return Bending(share * moment, deflection)


def section_in(body: Body, stage: Stage) -> Section:
    return body.section(0.0 if stage.bare else 1.0)


def slab_left(way: Way) -> float:
    """A slab on steel creeps alone. One on concrete girders creeps with them, and keeps all its part."""
    return 1 / (1 + way.ageing.slab.value) if way.deck.cross_sections[0].has_steel else 1.0


def long_term(body: Body, way: Way) -> Section:
    return body.section(slab_left(way))


def stress_until(increments: Iterable[Increment], when: int, action: str | None = None) -> Floats | float:
    chosen = (own for own in increments if own.when <= when and own.action)
    return sum((own.stress for own in chosen if action in (None, own.action)), 0.0)


def dead_history(way: Way, body: Body, loads: Sequence[tuple[Bending, Bending]]) -> Iterator[Increment]:
    """`loads` are each stage's, on the structure of that stage and on the finished deck."""
    whole, aged, end = body.section(), long_term(body, way), len(way.stages)
    restraint, sag = np.zeros((2, *body.faces.shape))
    crept, shared = np.zeros((2, *body.levels.shape))
    for when, (stage, (built, finished)) in enumerate(zip(way.stages, loads, strict=True)):
        if stage.portion.kind == "nothing":
            continue
        stress = section_in(body, stage).stress(built.moment)
        yield Increment(stage.title, "dead", when, stress, *built)
        if stage.early_growth:
            title = msg("Creep of the girders until the slab is cast")
            yield Increment(
                title, "dead", when + 1, 0 * stress, 0.0, stage.early_growth * built.deflection, earlier=True
            )
        restraint += stage.moved * (finished.moment - built.moment)
        sag += stage.growth * finished.deflection
        if stage.bare:
            shared += stage.moved * (whole.stress(built.moment) - stress)
        else:
            crept += aged.stress(built.moment) - stress
    yield Increment(
        msg("Creep under the dead load"), "dead", end, crept + aged.stress(restraint), restraint, sag
    )
    if shared.any():
        yield Increment(SHARED_BY_CREEP, "", end, shared)
