"""Each member's load cases: dead load, traffic and the other actions, and the code's combinations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.portions import Portion
from veresk.codes.combination.group import GroupSet
from veresk.core.arrays import Bools, Floats, read_only
from veresk.core.errors import InputError
from veresk.deck.combined.envelopes import state_envelopes
from veresk.deck.girders.dead_load import DeadLoads, dead_loads
from veresk.deck.girders.overturning import Overturning, couple, held_down, overturning_loads
from veresk.deck.girders.sharing import Advance, Job, Sharing, joints
from veresk.deck.girders.simple_methods import places
from veresk.deck.girders.staged import Members, StagedMembers, aged, by_lever_rule, portions
from veresk.deck.line.dead import at_each_age, spanning
from veresk.deck.line.loading import design_alternatives
from veresk.deck.line.step import DeckPart
from veresk.loads.groups import LoadGroups
from veresk.loads.railway import EDGE_CASE, edge_traffic
from veresk.loads.step import LoadsPart
from veresk.traffic.effects import Effects, resampled, worst_of
from veresk.traffic.roadway import Roadway
from veresk.traffic.stations import Stations

# These bend every member alike, so each takes a part in proportion to its stiffness.
_SELF_STRAIN = ("settlement", "shrinkage", "prestress", "temperature", "gradient", "braking")
_MOST_FINE_SECTIONS = 200  # members × sections
Cases = Mapping[str, LoadCase]


@dataclass(frozen=True, eq=False)
class Loading:
    """`whole` are the whole deck's load cases so far; `diaphragms` are stations.

    `carried` are the members that stand on bearings, if not all do.
    """

    load_groups: LoadGroups
    deck: DeckPart
    whole: Cases
    roadway: Roadway
    diaphragms: tuple[float, ...] = ()
    loads: LoadsPart | None = None
    carried: tuple[int, ...] = ()

    @cached_property
    def _kept(self) -> Bools:
        """Which of the line beam's sections the members report at. A large deck leaves out every second
        twentieth of a span, and keeps its tenth points, its peaks and the sections that the user named."""
        deck, x = self.deck.deck, self.deck.stations.x
        assert deck.section
        if len(x) * len(deck.section.girders) <= _MOST_FINE_SECTIONS:
            return np.ones(len(x), dtype=bool)

        def among(places: Floats) -> Bools:
            return np.asarray((np.abs(x[:, None] - places) < 1e-7).any(axis=1))

        peaks = [own.x for own in self.deck.governing]
        named = np.concatenate([deck.beam.sections(10), deck.keys.sections, deck.load_points, peaks])
        total = self.whole["total"].effects.moment.max
        crest = (total >= np.roll(total, 1)) & (total >= np.roll(total, -1))
        return among(named) | ~among(deck.beam.sections()) | crest

    @cached_property
    def x(self) -> Floats:
        """A diaphragm puts a peak or a step in the girders' envelopes, so it has a section too."""
        kept = self.deck.stations.x[self._kept]
        more = [s for s in self.diaphragms if np.abs(kept - s).min() > 1e-3]
        return read_only(np.sort(np.concatenate([kept, more])))

    def at_sections(self, whole: Effects) -> Effects:
        return resampled(whole, self.x)

    @cached_property
    def dead(self) -> dict[str, DeadLoads]:
        return dead_loads(self.deck.deck)

    @cached_property
    def by_portion(self) -> dict[Portion, DeadLoads]:
        return portions(self.deck.deck, self.deck.bridge.construction)

    @cached_property
    def traffic(self) -> dict[str, Job]:
        return {case.name: (case, self.roadway) for case in self.deck.traffic.cases}

    @cached_property
    def self_strain(self) -> dict[str, LoadCase]:
        return {name: case for name, case in self.whole.items() if case.action in _SELF_STRAIN}

    @cached_property
    def offered(self) -> dict[str, Overturning]:
        """The loads that push the deck sideways."""
        section = self.deck.deck.section
        if not (self.loads and section):
            return {}
        depth = self.loads.setting.bridge.depth or 0.0
        return overturning_loads(self.loads.actions, places(section), self.roadway.tracks, depth)

    @cached_property
    def overturning(self) -> dict[str, Overturning]:
        """Those offered; but none if the user's own factors, which serve the rest, do not cover them."""
        try:
            self.load_groups.of({*self._vertical_actions, *self.offered})
        except InputError:
            return {}
        return self.offered

    @cached_property
    def further(self) -> dict[str, Job]:
        """What is placed on the surfaces besides dead load and traffic."""
        jobs: dict[str, Job] = dict(self.overturning)
        section = self.deck.deck.section
        if self.loads and section and EDGE_CASE in self.whole:
            edges, y = self.loads.setting.bridge.outline.edges, places(section)
            assert edges
            lines = tuple(float(y[0] + y[-1]) / 2 + edge for edge in edges)
            jobs[EDGE_CASE] = edge_traffic(self.loads.setting.bridge), replace(self.roadway, tracks=lines)
        return jobs

    @property
    def _vertical_actions(self) -> set[str]:
        return {case.action for case in self.whole.values()} - {""}

    @cached_property
    def groups(self) -> tuple[GroupSet, GroupSet]:
        """With the factors of a flexural member, and of a support."""
        actions = {*self._vertical_actions, *self.overturning}
        return self.load_groups.of(actions), self.load_groups.of(actions, "column")

    def members(self, sharing: Sharing, advance: Advance) -> tuple[Cases, ...]:
        found, finished = self._placed(sharing, advance)
        y, parts = places(sharing.deck.section), sharing.stiffness_parts(self.x)
        carried = list(self.carried or range(len(y)))
        on_bearings, tipping = self._on_bearings(sharing, carried), np.zeros(len(y))
        tipping[carried] = couple(y[carried])

        def shared(whole: Effects) -> Members:
            return sharing.in_proportion(self.at_sections(whole), parts, on_bearings)

        found |= {name: shared(case.effects) for name, case in self.self_strain.items()}
        states = {name: list(map(shared, case.states)) for name, case in self.self_strain.items()}
        histories = []
        if construction := self.deck.bridge.construction:
            histories = list(
                StagedMembers(sharing, self.x, finished, shared, carried).histories(construction)
            )
            states["dead"] = [aged(*own, final) for own in histories for final in (False, True)]
            found["dead"] = tuple(map(spanning, zip(*states["dead"], strict=True)))
        stations = Stations(self.deck.beam, self.x)
        for name, load in self.overturning.items():
            rigid = sharing.in_proportion(load.on_line_beam(stations), couple(y), tipping)
            found[name] = tuple(map(Effects.either, rigid, found.get(name, rigid)))
            if holding := load.holding(stations, tipping, np.isin(range(len(y)), carried) / len(carried)):
                weights = sharing.in_proportion(holding[0], parts, holding[1])
                found[name] = tuple(map(held_down, found[name], weights))

        def of_member(index: int) -> Cases:
            cases = self.as_cases({name: own[index] for name, own in found.items()})
            for name, own in states.items():
                cases[name] = replace(cases[name], states=tuple(members[index] for members in own))
            if histories:
                stages = tuple(tuple((a[index], b[index]) for a, b in own) for _, own in histories)
                cases |= {"dead": replace(cases["dead"], stages=stages)} | at_each_age(cases["dead"].states)
            return self.completed(cases)

        return tuple(map(of_member, range(len(y))))

    def _placed(
        self, sharing: Sharing, advance: Advance
    ) -> tuple[dict[str, Members], dict[Portion, Members]]:
        """What stands or moves on the finished deck: the cases, and the portions of a staged dead load."""
        dead = [*self.dead.values(), *self.by_portion.values()]
        moving = self.traffic | (self.further if sharing.has_surfaces else {})
        if sharing.places_dead_load:
            found = sharing.effects(self.x, [*dead, *moving.values()], advance)
        else:
            found = [by_lever_rule(sharing, self.deck.beam, self.x, own) for own in dead]
            found += sharing.effects(self.x, list(moving.values()), advance)
        own = iter(found)
        cases, finished = {name: next(own) for name in self.dead}, {one: next(own) for one in self.by_portion}
        return cases | {name: next(own) for name in moving}, finished

    def _on_bearings(self, sharing: Sharing, carried: list[int]) -> Floats:
        """Each bearing's part of a reaction that the members share by their stiffness."""
        beam = self.deck.beam
        parts = sharing.stiffness_parts(beam.support_x)
        parts = np.where(np.isin(beam.support_x, joints(beam)), parts, parts.mean(axis=1, keepdims=True))
        found = np.zeros_like(parts)
        found[carried] = parts[carried] / parts[carried].sum(axis=0)
        return found

    def live(self, effects: Mapping[str, Effects]) -> Effects:
        """The worst traffic, from each traffic case's effects."""
        sums = [
            sum((effects[other.name] for other in others), effects[case.name])
            for case, others in design_alternatives(self.deck.traffic)
        ]
        return worst_of([next(iter(effects.values())) * 0, *sums])

    def as_cases(self, effects: Mapping[str, Effects]) -> dict[str, LoadCase]:
        return {
            name: LoadCase(self.overturning[name].title, own, name)
            if name in self.overturning
            else replace(self.whole[name], effects=own, states=(), responses=())
            for name, own in effects.items()
        }

    def completed(self, cases: dict[str, LoadCase]) -> Cases:
        effects = {name: case.effects for name, case in cases.items()}
        envelopes = state_envelopes({name: case for name, case in cases.items() if case.action}, *self.groups)
        dead, live = effects["dead"], self.live(effects)
        if "removable" in effects:
            dead = dead.either(dead + effects["removable"] * -1)
        for name, own in (("live", live), ("total", dead + live)):
            cases[name] = replace(self.whole[name], effects=own)
        return cases | {
            f"combined.{state}": LoadCase(own.title, own.effects) for state, own in envelopes.items()
        }
