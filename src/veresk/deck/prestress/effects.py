"""What the prestress does to the line beam, and to the stresses in one body."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.ways import Placed, Way
from veresk.core.arrays import Floats
from veresk.core.text import Text, msg
from veresk.deck.prestress.forces import Forces, Stressed, Thrust, steel_in
from veresk.deck.stages.bodies import Body, Section, body_of
from veresk.deck.stages.history import SHARED_BY_CREEP, Increment, bending, section_in
from veresk.deck.stages.shrinkage import bent_by, fine_places
from veresk.mechanics.summed import Summed, Term

_BESIDE = 0.01  # m from a cast joint to the end of a girder


@dataclass(frozen=True, eq=False)
class Responses:
    """To one stage's cables: as they are stressed, and to their losses before and after the deck is finished.

    Their moments and reactions are secondary, and their deflections are whole.
    """

    first: Placed
    before: Placed
    after: Summed


class Prestress:
    """Of the whole deck. The losses rest on the secondary effects of the force after seating."""

    def __init__(self, construction: Construction) -> None:
        self.construction, self.way = construction, construction.ways[0]
        self.marks = [x for cables in construction.stressed for own in cables for x in own.marks]
        self.marks += [x + side * _BESIDE for x in self.way.cast_joints for side in (-1, 1)]
        self.body = body_of(self.way.deck, fine_places(self.way.deck, *self.marks))
        self._seated = {
            when: self._placed(when, (own := steel_in(self.body, cables)).thrust(own.seated)).built
            for when, cables in enumerate(construction.stressed)
            if cables
        }
        self.stressed = self.forces(
            self.body, [bending(own.built, self.body.x).moment for own in self.way.placed]
        )
        self.responses = tuple(map(self._responses, self.stressed))

    def forces(self, body: Body, dead: Sequence[Floats], share: Floats | float = 1.0) -> tuple[Stressed, ...]:
        """In a body with these moments from each stage's weight, and this share of the secondary effects."""
        moments = list(dead)
        for when, response in self._seated.items():
            moments[when] = moments[when] + bending(response, body.x, share).moment
        return Forces(self.construction, body, moments).stressed

    @cached_property
    def states(self) -> tuple[Summed, ...]:
        """On opening day and at the end."""
        found = [Summed(()), Summed(())]
        for stressed, own in zip(self.stressed, self.responses, strict=True):
            stage = self.way.stages[stressed.when]
            for final in (False, True):
                found[final] += own.first.aged(stage, final) + own.before.aged(stage, final)
            found[True] += own.after
        return tuple(found)

    def _placed(self, when: int, thrust: Thrust) -> Placed:
        way, body, stage = self.way, self.body, self.way.stages[when]
        pairs = (stage.beam, section_in(body, stage)), (way.deck.beam, body.section())
        return way.place(stage, *([bent_by(beam, body, thrust.primary(section))] for beam, section in pairs))

    def _responses(self, own: Stressed) -> Responses:
        beam, ageing = self.way.deck.beam, self.way.ageing
        lost = beam.solve(bent_by(beam, self.body, own.steel.thrust(-own.after).primary(self.body.section())))
        after = Term(beam, lost, movement=1 / ageing.relaxed(self.way.stages[own.when].growth))
        before = self._placed(own.when, own.steel.thrust(-own.before))
        return Responses(self._placed(own.when, own.thrust), before, Summed((after,)))

    def history(self, body: Body, stressed: Sequence[Stressed], share: Floats | float) -> Iterator[Increment]:
        for own, responses in zip(stressed, self.responses, strict=True):
            yield from _history(self.way, body, own, responses, share)


def _history(
    way: Way, body: Body, own: Stressed, responses: Responses, share: Floats | float
) -> Iterator[Increment]:
    stage, end, whole = way.stages[own.when], len(way.stages), body.section()
    section = section_in(body, stage)
    reaches = ~np.isin(body.x, () if own.when else way.cast_joints)
    finishing = next(
        when
        for when, other in enumerate(way.stages)
        if when > own.when and other.portion.kind in ("slab", "nothing", "finishes")
    )

    def increment(title: Text, when: int, thrust: Thrust, on: Section, response: Summed | Term) -> Increment:
        thrust = Thrust(reaches * thrust.force, reaches * thrust.first)
        secondary, deflection = bending(response, body.x, share)
        stress, moment = thrust.stress(on, secondary), thrust.primary(on) + secondary
        return Increment(
            title, "prestress", when, stress, moment, deflection, on.stress(thrust.force), thrust.force
        )

    lost, first, before = own.steel.thrust(-own.before), responses.first, responses.before
    yield increment(msg("Prestress: {stage}", stage=stage.title), own.when, own.thrust, section, first.built)
    if own.before.any():
        title = msg("Losses until the deck is finished")
        yield replace(increment(title, finishing, lost, section, before.built), earlier=True)
    built, finished = (bending(Summed(pair), body.x, share) for pair in zip(first, before, strict=True))
    if stage.early_growth:
        title, rise = msg("Creep under the prestress until then"), stage.early_growth * built.deflection
        yield Increment(title, "prestress", finishing, 0 * body.levels, 0.0, rise, earlier=True)
    restraint, rise = stage.moved * (finished.moment - built.moment), stage.growth * finished.deflection
    yield Increment(
        msg("Creep under the prestress"), "prestress", end, whole.stress(restraint), restraint, rise
    )
    yield increment(msg("Later losses"), end, own.steel.thrust(-own.after), whole, responses.after)
    if stage.bare:
        kept = own.thrust + lost
        shared = (
            reaches * stage.moved * (kept.stress(whole, built.moment) - kept.stress(section, built.moment))
        )
        yield Increment(SHARED_BY_CREEP, "", end, shared)
