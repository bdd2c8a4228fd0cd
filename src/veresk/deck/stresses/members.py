"""The history of stress in each girder, web or strip; or in the whole deck, where load is not shared."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.ways import Way
from veresk.core.arrays import Floats
from veresk.core.text import Text, msg
from veresk.deck.girders.part import DistributionPart
from veresk.deck.girders.records import member_title
from veresk.deck.prestress.effects import Prestress
from veresk.deck.prestress.step import PRESTRESS_CASE
from veresk.deck.stages.bodies import Body, body_of
from veresk.deck.stages.history import Bending, Increment, bending, dead_history
from veresk.deck.stages.shrinkage import SHRINKAGE_CASE, shrinkage_increment
from veresk.mechanics.summed import Term
from veresk.traffic.effects import Effects, Range, resampled


@dataclass(frozen=True, eq=False)
class Member:
    """A web or strip bends with the whole section, so its `body` is that, and its moments are scaled up to it.

    `share` is the body's part of a moment that bends all members alike. `moments` are those of its load
    cases, and `dead` has each stage's weight, as built and on the finished deck.
    """

    title: Text
    body: Body
    share: Floats | float
    moments: Mapping[str, Range]
    dead: Sequence[tuple[Bending, Bending]]


def whole_deck(way: Way, x: Floats, cases: Mapping[str, LoadCase]) -> Member:
    moments = {name: resampled(case.effects, x).moment for name, case in cases.items() if case.action}
    dead = [(bending(built, x), bending(finished, x)) for built, finished in way.placed]
    return Member(msg("The whole deck"), body_of(way.deck, x), 1.0, moments, dead)


def shared_members(way: Way, x: Floats, girders: DistributionPart) -> Iterator[Member]:
    """A girder comes twice if its bare stages are shared in two ways."""
    separate = bool(way.deck.section and way.deck.section.slab)
    whole, parts = None if separate else body_of(way.deck, x), girders.sharing.stiffness_parts(x)
    coarse = girders.sharing.stiffness_parts(girders.x)
    lines = [[(bending(own, x), bending(own, girders.x)) for own in placed] for placed in way.placed]
    for index, cases in enumerate(girders.member_cases):
        scale, body = 1.0 if separate else 1 / parts[index], whole or body_of(way.deck, x, index)
        moments = {
            name: Range(own.high * scale, own.low * scale)
            for name, case in cases.items()
            if case.action and (own := resampled(case.effects, x).moment)
        }

        def refined(own: Effects, line: tuple[Bending, Bending], index: int = index, scale: Floats | float = scale) -> Bending:
            """Between its sections, a member's effect takes the shape of the line beam's."""
            rest = replace(
                own,
                moment=Range.fixed(own.moment.high - coarse[index] * line[1].moment),
                deflection=Range.fixed(own.deflection.high - line[1].deflection),
            )
            rest = resampled(rest, x)
            moment = (parts[index] * line[0].moment + rest.moment.high) * scale
            return Bending(moment, line[0].deflection + rest.deflection.high)

        for stages in cases["dead"].stages:
            dead = [(refined(own[0], line[0]), refined(own[1], line[1])) for own, line in zip(stages, lines, strict=True)]
            yield Member(member_title(girders, index), body, parts[index] * scale, moments, dead)


def history(
    way: Way, member: Member, prestress: Prestress | None, cases: Mapping[str, LoadCase]
) -> list[Increment]:
    """In the order of time. `cases` are the whole deck's."""
    body, share = member.body, member.share
    found = list(dead_history(way, body, member.dead))
    if prestress:
        stressed = prestress.forces(body, [built.moment for built, _ in member.dead], share)
        found += prestress.history(body, stressed, share)
    if shrinkage := cases.get(SHRINKAGE_CASE):
        found.append(shrinkage_increment(way, body, shrinkage.responses[1], share))
    alone = [own for own in found if own.action]
    if shared := [own for own in found if not own.action]:
        alone.append(replace(shared[0], stress=np.sum([own.stress for own in shared], axis=0)))
    return sorted(alone, key=lambda own: (own.when, not own.earlier))
