"""Bearings that each carry one girder of a deck analysed in two dimensions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from veresk.codes.combination.engine import Load
from veresk.codes.combination.group import Group
from veresk.codes.rules.structure import HoldDown
from veresk.core.arrays import Floats
from veresk.core.text import Field
from veresk.deck.girders.part import DistributionPart
from veresk.deck.girders.records import bearings, member_title
from veresk.deck.line.reactions import member_loads
from veresk.loads.supports.cases import Case
from veresk.mechanics.surfaces import Surfaces
from veresk.substructure.supports.uplift import Lift, lifts, worst_lift
from veresk.traffic.target import Target


@dataclass(frozen=True, eq=False)
class GirderReactions:
    """`loads` have the shape (lines, girders), for the girders that have a bearing; `titles` name those.

    `dead` is (states, lines, girders): the dead load as it stands in each way of building, at each age.
    The lines in `shed` take torque from other supports, which the girders' analysis does not know.
    `shifts` turn a support's loads on a rigid cap into those on its own, where that bends.
    """

    loads: Sequence[Load] = ()
    titles: Sequence[Field] = ()
    dead: Sequence[Floats] = ()
    shed: Sequence[int] = ()
    part: DistributionPart | None = None
    members: Sequence[int] = ()
    shifts: Mapping[int, Floats] = field(default_factory=dict)

    def matches(self, count: int) -> bool:
        """A line of this many bearings has one under each girder."""
        return count == len(self.titles) > 1

    def added_to(self, cases: Sequence[Case], counts: Sequence[int]) -> list[Case]:
        """For the loads on single bearings only: each case with every girder's bearing as a further one."""
        matched = [self.matches(count) for count in counts]
        if not any(matched):
            return list(cases)
        places, own = np.linspace(0, 1, len(self.titles)), {load.name: load for load in self.loads}
        widened = []
        for case in cases:
            outer = np.array([state.bearings for state in case.states])
            every = np.concatenate([outer, outer @ np.array([1 - places, places])], axis=2)
            bounds = np.array([every.max(axis=0), every.min(axis=0)])
            if load := own.get(case.name):
                bounds[:, matched, 2:] = np.array([load.high, load.low])[:, matched]
                for bound, worse in zip(bounds, (np.maximum, np.minimum), strict=True):
                    outer_girders = np.ix_(self.shed, [2, -1])
                    bound[outer_girders] = worse(bound[outer_girders], bound[list(self.shed), :2])
            states = tuple(replace(case.states[0], bearings=bound) for bound in bounds)
            widened.append(replace(case, states=states, beside_traffic=None))
        return widened

    def lifts(self, groups: Sequence[Group], rule: HoldDown) -> list[Lift]:
        """The girder of each line that comes nearest to lifting."""
        return [
            worst_lift([replace(lift, place=title) for lift, title in zip(line, self.titles, strict=True)])
            for line in (lifts(groups, self.loads, rule) if self.loads else ())
        ]


def girder_reactions(part: DistributionPart) -> GirderReactions:
    carried = sorted({member for _, _, member, _ in bearings(part)})
    beam, members = part.loading.deck.beam, [part.member_cases[member] for member in carried]
    dead = [
        member_loads(beam, [{"dead": replace(members[0]["dead"], effects=own)} for own in state])[0].extreme(
            1
        )
        for state in zip(*(own["dead"].states for own in members), strict=True)
    ]
    titles = [member_title(part, member) for member in carried]
    return GirderReactions(member_loads(beam, members), titles, dead, part=part, members=carried)


def reaction_surfaces(part: DistributionPart, members: Sequence[int], place: float, side: int) -> Surfaces:
    """Of the bearings under these members. At a joint, `side` picks a line."""
    beam, sharing, x = part.loading.deck.beam, part.sharing, np.full(len(members), place)
    by_shear = side and not sharing.distribution.steps
    target = Target("shear" if by_shear else "reaction", x, beam.inward(x, side or 1), beam)
    return sharing.surfaces(np.array(members), target) * (side if by_shear else 1)
