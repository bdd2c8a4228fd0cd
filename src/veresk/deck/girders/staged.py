"""Each member's dead load, stage by stage."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.deck.line import DeadLoad, LineDeck
from veresk.bridge.deck.weights import carried_to_bearings
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.portions import Portion
from veresk.bridge.stages.structures import stretched
from veresk.bridge.stages.ways import Placed, Stage, Way, Weighting
from veresk.core.arrays import Floats
from veresk.deck.girders.dead_load import DeadLoads, portion_loads
from veresk.deck.girders.sharing import Sharing
from veresk.deck.girders.simple_methods import places
from veresk.mechanics.beam import SAME_PLACE, Beam, spans_at
from veresk.mechanics.beam_loads import LineLoad, PointLoad
from veresk.mechanics.lever_rule import lever_shares
from veresk.mechanics.plan import Plan
from veresk.mechanics.summed import Summed
from veresk.traffic.effects import Effects, Range
from veresk.traffic.stations import Stations

Members = tuple[Effects, ...]


def portions(deck: LineDeck, construction: Construction | None) -> dict[Portion, DeadLoads]:
    stages = (stage for way in (construction.ways if construction else ()) for stage in way.stages)
    return {own: portion_loads(deck, own) for own in dict.fromkeys(stage.portion for stage in stages)}


def ways_of_sharing(construction: Construction, plan: Plan) -> list[tuple[Way, bool]]:
    """Each way of building, and whether its bare girders take their load by the lever rule.

    Curved bare girders twist, which that rule does not know. Such a way comes again, with the load shared as
    the finished deck shares it.
    """
    again = [(way, False) for way in construction.ways if plan.curvature and way.has_bare_stage]
    return [(way, True) for way in construction.ways] + again


def by_lever_rule(
    sharing: Sharing, beam: Beam, x: Floats, loads: DeadLoads, supports: Floats | None = None
) -> Members:
    """Each member is a line beam that stands as `beam` does, under its own part of the loads.

    `supports` are their places along a member whose spans are not the line beam's.
    """

    def along(s: Floats | float) -> Floats:
        return np.asarray(s if supports is None else np.interp(s, beam.support_x, supports))

    member = beam if supports is None else stretched(beam, supports)
    stations = Stations(member, along(x))

    def moved(load: DeadLoad) -> DeadLoad:
        if isinstance(load, LineLoad):
            return replace(load, start=float(along(load.start)), end=float(along(load.end or beam.length)))
        return replace(load, x=float(along(load.x)))

    def solved(*own: DeadLoad) -> Effects:
        return replace(stations.static(member.solve(map(moved, own))), x=x)

    parts = [sharing.in_proportion(solved(*loads.further), loads.shares)]
    for run in loads.running:
        parts.append(sharing.in_proportion(solved(LineLoad(1.0, run.start, run.end)), run.by_lever))
    for own in loads.standing:
        unit = solved(PointLoad(1.0, own.weight.x))
        beneath = carried_to_bearings(unit, [replace(own.weight, force=1.0)])
        pairs = zip(*(sharing.in_proportion(whole, own.by_lever) for whole in (unit, beneath)), strict=True)
        parts.append(tuple(replace(member, reaction=bearing.reaction) for member, bearing in pairs))
    return _added(parts)


@dataclass(frozen=True, eq=False)
class StagedMembers:
    """`finished` has each portion's effects on the finished deck. `shared` divides an effect of the line
    beam that bends all members alike, and `carried` are the members that stand on bearings."""

    sharing: Sharing
    x: Floats
    finished: Mapping[Portion, Members]
    shared: Callable[[Effects], Members]
    carried: Sequence[int]

    def histories(self, construction: Construction) -> Iterator[tuple[Way, list[tuple[Members, Members]]]]:
        """For each way, each stage's effects as built and on the finished deck."""
        for way, by_lever in ways_of_sharing(construction, self.sharing.deck.plan):
            pairs = zip(way.stages, way.placed, strict=True)
            yield way, [(self._built(way, *own, by_lever), self.finished[own[0].portion]) for own in pairs]

    def _built(self, way: Way, stage: Stage, placed: Placed, by_lever: bool) -> Members:
        if stage.bare and by_lever:
            loads = portion_loads(way.deck, stage.portion, wet=True)
            return self._on_bare_girders(way.deck, self._each_alone(stage.beam, loads))
        finished = self.finished[stage.portion]
        if stage.beam is way.deck.beam:
            return finished
        # The two structures differ by their reactions alone, which bend all members alike.
        change = Summed((placed.built,)) + Summed((placed.finished,)) * -1
        return _added([finished, self.shared(Stations(way.deck.beam, self.x).static(change))])

    def _each_alone(self, beam: Beam, loads: DeadLoads) -> Members:
        """On a curve, or between supports that differ in skew, each girder has its own lengths."""
        plan, middles = self.sharing.deck.plan, beam.support_x[1:] - np.divide(beam.spans, 2)
        if not (plan.curvature or plan.skews):
            return by_lever_rule(self.sharing, beam, self.x, loads)
        return tuple(
            by_lever_rule(
                self.sharing, beam, self.x, loads, np.cumsum([0, *plan.stretch(y, middles) * beam.spans])
            )[i]
            for i, y in enumerate(places(self.sharing.deck.section))
        )

    def _on_bare_girders(self, deck: LineDeck, members: Members) -> Members:
        """With the bare girders' own deflections, and the cross beams' reactions where bearings are fewer."""
        EI = np.array([[own.EI for own in section.bare_girders] for section in deck.span_sections]).T
        span = spans_at(deck.beam, self.x + np.array([[-SAME_PLACE], [SAME_PLACE]]))
        softer = self.sharing.stiffness_parts(self.x) / (EI / EI.sum(axis=0))[:, span]
        y, passed = places(self.sharing.deck.section), np.zeros((len(members),) * 2)
        passed[list(self.carried)] = lever_shares(y[list(self.carried)], y)
        reactions = np.tensordot(passed, [own.reaction.high for own in members], 1)
        return tuple(
            replace(own, deflection=Range.fixed(own.deflection.high * ratio), reaction=Range.fixed(reaction))
            for own, ratio, reaction in zip(members, softer, reactions, strict=True)
        )


def aged(way: Way, history: Sequence[tuple[Members, Members]], final: bool) -> Members:
    """Each member's dead load on opening day, or at the end."""
    return _added(
        [
            tuple(_weighted(member, weighting) for member in members)
            for stage, pair in zip(way.stages, history, strict=True)
            for members, weighting in zip(pair, stage.weightings(final), strict=True)
            if any(weighting)
        ]
    )


def _weighted(effects: Effects, weighting: Weighting) -> Effects:
    return replace(effects * weighting.force, deflection=effects.deflection * weighting.movement)


def _added(parts: Sequence[Members]) -> Members:
    return tuple(sum(member[1:], member[0]) for member in zip(*parts, strict=True))
