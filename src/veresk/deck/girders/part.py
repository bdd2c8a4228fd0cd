"""The results of the deck in two dimensions, and the further questions that can be put to them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from veresk.bridge.parts import Part
from veresk.core.arrays import Floats
from veresk.core.errors import InputError, at_most, finite, unknown_name
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, Traced
from veresk.deck.girders.comparison import Comparison
from veresk.deck.girders.governing import Governing
from veresk.deck.girders.member_cases import Cases, Loading
from veresk.deck.girders.method import Member
from veresk.deck.girders.probe_cases import ProbeResult
from veresk.deck.girders.sharing import Sharing, joints
from veresk.deck.line.loading import design_alternatives
from veresk.mechanics.beam import Effect
from veresk.traffic.cases import DynamicRule, TrafficCase
from veresk.traffic.deck_envelope import lone_case, lone_roadway
from veresk.traffic.deck_search import DeckSearch
from veresk.traffic.effects import EFFECT_UNITS, Effects, worst_of
from veresk.traffic.load_model import MovingLoad
from veresk.traffic.roadway import Roadway
from veresk.traffic.target import Target

KERB_CLEARANCE = 0.5  # m from a kerb to the centre of the nearest wheel
_LINES, _MOST_LINES = 9, 200
_Option = tuple[TrafficCase, tuple[TrafficCase, ...]]  # a main case, and the footway cases that join it


@dataclass(frozen=True, eq=False)
class DesignValue:
    """The worst of one effect over all members, under dead load and traffic. `working` ends with it."""

    name: str
    title: Text
    effect: Effect
    signs: tuple[int, ...]
    governing: Governing | None
    working: tuple[Traced, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class DistributionPart(Part):
    """Members count from 0. `member_cases[i]` holds member i's load cases, named as the whole deck's.

    Sections are stations (see Plan). At a joint, a reaction's two faces are its two bearings.
    """

    method: str
    title: Text
    sharing: Sharing
    loading: Loading
    member_cases: tuple[Cases, ...]
    probes: tuple[ProbeResult, ...] = ()
    comparison: Comparison | None = None
    design_values: tuple[DesignValue, ...] = ()
    model_findings: Findings = Findings()  # noqa: RUF009

    @property
    def members(self) -> tuple[Member, ...]:
        return self.sharing.distribution.members

    @property
    def x(self) -> Floats:
        return self.loading.x

    def effects(self, case: str) -> tuple[Effects, ...]:
        if case not in self.member_cases[0]:
            raise unknown_name(case, self.member_cases[0], key="case")
        return tuple(cases[case].effects for cases in self.member_cases)

    @property
    def dead(self) -> tuple[Effects, ...]:
        return self.effects("dead")

    @property
    def live(self) -> tuple[Effects, ...]:
        return self.effects("live")

    def vehicle(
        self, load: MovingLoad, dynamic: DynamicRule | None = None, between: Sequence[float] | None = None
    ) -> tuple[Effects, ...]:
        """Each member's effects with the vehicle on the worst line, or track, for each of them.

        Its wheels' centres stay `between` two y; by default, half a metre clear of the kerbs.
        """
        case = lone_case(load, dynamic=dynamic)
        if between is None and self.loading.roadway.tracks:
            by_track = self.vehicle_on_lines(load, None, dynamic).values()
            return tuple(map(worst_of, zip(*by_track, strict=True)))
        roadway = lone_roadway(case, self._wheel_limits(case) if between is None else between)
        return self.sharing.effects(self.x, [(case, roadway)])[0]

    def vehicle_on_lines(
        self, load: MovingLoad, centres: Sequence[float] | None = None, dynamic: DynamicRule | None = None
    ) -> dict[float, tuple[Effects, ...]]:
        """Each member's effects with the vehicle's centre held to each line y: by default the tracks, or
        nine lines from kerb to kerb. Rules such as S/D place nothing, and give the same on every line."""
        case = lone_case(load, dynamic=dynamic)
        if centres is None:
            (left, right), half = self._wheel_limits(case), _gauge(case) / 2
            centres = (
                self.loading.roadway.tracks
                or np.linspace(left + half, right - half, _LINES).round(6).tolist()
            )
        at_most(len(centres), _MOST_LINES, "centres")
        lines = list(dict.fromkeys(finite(y, "centres") for y in centres))
        # A roadway with no width centres the vehicle on it.
        found = self.sharing.effects(self.x, [(case, Roadway((y, y))) for y in lines])
        return dict(zip(lines, found, strict=True))

    def _wheel_limits(self, case: TrafficCase) -> tuple[float, float]:
        left, right = self.loading.roadway.kerbs
        reach = max((right - left) / 2 - KERB_CLEARANCE, _gauge(case) / 2)
        return (left + right) / 2 - reach, (left + right) / 2 + reach

    def governing(
        self, effect: Effect, member: int, x: float, sign: int = 1, case: str | None = None, side: int = 1
    ) -> Governing:
        """A member's surface at station x, with the worst traffic on it, or the worst of one `case`."""
        beam, traffic = self.sharing.deck.beam, self.loading.deck.traffic
        if effect not in EFFECT_UNITS:
            raise unknown_name(effect, EFFECT_UNITS, key="effect")
        if not self.sharing.has_surfaces:
            raise InputError(msg("this method has no influence surfaces"), key="deck.method")
        if member not in range(len(self.members)):
            raise InputError(
                msg("the girders count from 0 to {last}", last=len(self.members) - 1), key="member"
            )
        named = {own.name: own for own in traffic.cases}
        if case is not None and case not in named:
            raise unknown_name(case, named, key="case")
        s = beam.place(x)
        if effect == "reaction" and s[0] not in beam.support_x:
            raise InputError(msg("there is no support at {x}", x=Quantity(x, "m")), key="x")
        sign, sides = (1 if sign >= 0 else -1), beam.inward(s, 1 if side >= 0 else -1)
        target, turn = Target(effect, s, sides, beam), 1
        if effect == "reaction" and not self.sharing.distribution.steps and s[0] in joints(beam):
            target, turn = Target("shear", s, sides, beam), int(sides[0])
        surface = self.sharing.surfaces(np.array([member]), target) * turn
        search = DeckSearch(surface, target, self.loading.roadway)
        options = [(named[case], ())] if case else design_alternatives(traffic)
        found = []
        for main, others in self._contenders(options, effect, member, float(s[0]), sign, int(sides[0] > 0)):
            extremes = tuple((own, search.extreme(own, sign)) for own in (main, *others))
            found.append(Governing(effect, member, float(s[0]), sign, surface, extremes))
        return max(found, key=lambda option: sign * option.value)

    def _contenders(
        self, options: Sequence[_Option], effect: Effect, member: int, x: float, sign: int, face: int
    ) -> Sequence[_Option]:
        """At a section of the envelopes the worst alternative is known already."""
        places = self.sharing.deck.beam.support_x if effect == "reaction" else self.x
        if x not in places:
            return options
        where, cases = (face, int(np.searchsorted(places, x))), self.member_cases[member]

        def harm(option: _Option) -> float:
            ranges = (cases[own.name].effects[effect] for own in (option[0], *option[1]))
            return sum(float(own.high[where] if sign > 0 else -own.low[where]) for own in ranges)

        return [max(options, key=harm)]


def _gauge(case: TrafficCase) -> float:
    return max(layout.lanes[0].width for layout in case.layouts)
