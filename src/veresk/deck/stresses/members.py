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
from veresk.deck.stages.bodies import Body, body_of
from veresk.deck.stages.history import Bending, Increment, bending, dead_history
from veresk.deck.stages.shrinkage import SHRINKAGE_CASE, shrinkage_increment
from veresk.traffic.effects import Effects, Range, resampled


@dataclass(frozen=True, eq=False)
class Member:
    """A web or strip bends with the whole section: its `body` is that, and its moments are `scaled`.

    `share` is the body's part of a moment that bends all members alike. `moments` are those of its `cases`,
    and `dead` has each stage's weight, as built and on the finished deck.
    """

    title: Text
    body: Body
    share: Floats | float
    cases: Mapping[str, LoadCase]
    moments: Mapping[str, Range]
    dead: Sequence[tuple[Bending, Bending]]
    scaled: bool

    @property
    def greatest_traffic(self) -> Floats:
        return self.moments["live"].high

    @property
    def least_traffic(self) -> Floats:
        return self.moments["live"].low


def whole_deck(way: Way, x: Floats, cases: Mapping[str, LoadCase]) -> Member:
    dead = [(bending(built, x), bending(finished, x)) for built, finished in way.placed]
    return _member(msg("The whole deck"), body_of(way.deck, x), 1.0, 1.0, cases, dead)


def shared_members(way: Way, x: Floats, girders: DistributionPart) -> Iterator[Member]:
    """A girder comes twice if its bare stages are shared in two ways."""
    whole = None if way.deck.cross_sections[0].slab else body_of(way.deck, x)
    parts, coarse = (girders.sharing.stiffness_parts(own) for own in (x, girders.x))
    lines = [[(bending(own, x), bending(own, girders.x)) for own in placed] for placed in way.placed]

    def refined(index: int, own: Effects, line: tuple[Bending, Bending]) -> Bending:
        """Between its sections, a member's effect takes the shape of the line beam's."""
        moment, deflection = (
            own.moment.high - coarse[index] * line[1].moment,
            own.deflection.high - line[1].deflection,
        )
        rest = resampled(replace(own, moment=Range.fixed(moment), deflection=Range.fixed(deflection)), x)
        moment = parts[index] * line[0].moment + rest.moment.high
        return Bending(moment / parts[index] if whole else moment, line[0].deflection + rest.deflection.high)

    for index, cases in enumerate(girders.member_cases):
        body, scale = (whole, 1 / parts[index]) if whole else (body_of(way.deck, x, index), 1.0)
        for stages in cases["dead"].stages:
            pairs = zip(stages, lines, strict=True)
            dead = [(refined(index, own[0], line[0]), refined(index, own[1], line[1])) for own, line in pairs]
            yield _member(member_title(girders, index), body, parts[index] * scale, scale, cases, dead)


def _member(
    title: Text,
    body: Body,
    share: Floats | float,
    scale: Floats | float,
    cases: Mapping[str, LoadCase],
    dead: Sequence[tuple[Bending, Bending]],
) -> Member:
    acting = {name: case for name, case in cases.items() if case.action}
    found = {name: resampled(cases[name].effects, body.x).moment for name in (*acting, "live")}
    moments = {name: Range(scale * own.high, scale * own.low) for name, own in found.items()}
    return Member(title, body, share, acting, moments, dead, np.ndim(scale) > 0)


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
