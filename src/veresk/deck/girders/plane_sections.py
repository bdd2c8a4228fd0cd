"""What the members' moments do to a probe by plane sections: the stages, and the self-strain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.portions import Portion
from veresk.core.arrays import Floats
from veresk.deck.girders.method import Bent
from veresk.deck.girders.sharing import Sharing
from veresk.deck.girders.staged import ways_of_sharing
from veresk.deck.stages.bodies import BOTTOM, SLAB, TOP, body_of
from veresk.deck.stages.history import slab_left
from veresk.traffic.effects import Effects, Range, resampled


class PlaneSections:
    """At the stations `s`, on the sections of the stresses by stage. `cases` are the members'."""

    def __init__(
        self, deck: LineDeck, sharing: Sharing, cases: Sequence[Mapping[str, LoadCase]], s: Floats, bent: Bent
    ) -> None:
        self.deck, self.sharing, self.cases, self.s, self.bent = deck, sharing, cases, s, bent
        self._where = bent.members, 1 * (deck.beam.inward(s, 1) > 0), np.arange(len(s))
        if bent.depths is not None:
            apart, count = deck.cross_sections[0].slab, len(cases)
            self._bodies = (
                [body_of(deck, s, own) for own in range(count)] if apart else [body_of(deck, s)] * count
            )
            self._parts = np.ones((count, 1, 1)) if apart else sharing.stiffness_parts(s)
        self._whole = self._per_moment(1.0)

    def _per_moment(self, slab: float) -> Floats:
        """With the slab's modulus times this ratio."""
        bent = self.bent
        if bent.depths is None:
            return np.array([1 / (own.right - own.left) for own in self.sharing.distribution.members])[
                bent.members
            ]
        found = []
        for body, part in zip(self._bodies, self._parts, strict=True):
            section = body.section(slab)
            modulus = section.moduli[(SLAB if body.has_slab else TOP) if bent.in_slab else BOTTOM]
            found.append(modulus * section.strain(body.levels[SLAB] - bent.depths, 0.0, 1 / part))
        return np.asarray(np.array(found)[self._where])

    def _moments(self, members: Iterable[Effects]) -> Floats:
        """(2, points): the greatest and the least."""
        found = [resampled(own, self.s).moment for own in members]
        return np.array(
            [np.array(ends)[self._where] for ends in zip(*((n.high, n.low) for n in found), strict=True)]
        )

    def of(self, members: Iterable[Effects]) -> Effects:
        """On the finished deck."""
        ends = self._whole * self._moments(members)
        return at_points(self.s, ends.max(axis=0), ends.min(axis=0))

    def case(self, name: str) -> tuple[Effects, tuple[Effects, ...]]:
        """One of the members' cases, and its states."""
        states = zip(*(own[name].states for own in self.cases), strict=True)
        return self.of(own[name].effects for own in self.cases), tuple(map(self.of, states))

    def staged(
        self, construction: Construction, dead: Floats, bare: Mapping[Portion, Floats]
    ) -> Iterator[Effects]:
        """The dead load in each way of building, at both ages.

        `dead` is its effect on the finished deck, and `bare` that of each portion which bare girders carry.
        """
        for number, (way, _) in enumerate(ways_of_sharing(construction, self.sharing.deck.plan)):
            stages = zip(*(own["dead"].stages[number] for own in self.cases), strict=True)
            moments = [[self._moments(own)[0] for own in zip(*pairs, strict=True)] for pairs in stages]
            for final in (False, True):
                total, lasting = dead, self._per_moment(slab_left(way)) if final else self._whole
                for stage, (built, finished) in zip(way.stages, moments, strict=True):
                    if stage.bare:
                        change = self._per_moment(0.0) * built - bare[stage.portion]
                    else:
                        change = lasting * built - self._whole * finished
                    total = total + stage.weightings(final)[0].force * change
                yield at_points(self.s, total, total)

    def beyond(
        self, construction: Construction, dead: Floats, bare: Mapping[Portion, Floats], live: Range
    ) -> Range:
        """How far a probe's extremes under dead load and traffic lie beyond those of plane sections."""
        way, plane = construction.ways[0], self.of(own["live"].effects for own in self.cases).moment
        for number, stage in enumerate(way.stages):
            finished = self._moments(own["dead"].stages[0][number][1] for own in self.cases)[0]
            dead = dead - (bare[stage.portion] if stage.bare else self._whole * finished)
        return Range(dead + live.high - plane.high, dead + live.low - plane.low)


def at_points(s: Floats, high: Floats, low: Floats) -> Effects:
    """A probe's values in the form that load groups take."""
    return Effects(s, *(Range(np.array([high, high]), np.array([low, low])),) * 4)
