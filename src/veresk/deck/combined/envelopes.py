"""Load cases along a beam, combined into one envelope for each limit state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from veresk.bridge.parts import LoadCase
from veresk.codes.combination.engine import Combined, Load, combine
from veresk.codes.combination.group import STATE_TITLES, Group, GroupSet
from veresk.core.arrays import Floats
from veresk.core.text import Text, msg
from veresk.mechanics.beam import Beam
from veresk.traffic.effects import Effects, Range


@dataclass(frozen=True, eq=False)
class StateEnvelope:
    """The worst of some groups. Reactions take `column_groups`, the same groups with a support's factors.

    With `basic`, each group is divided by its overstress.
    """

    title: Text | str
    cases: Mapping[str, LoadCase]
    groups: tuple[Group, ...]
    column_groups: tuple[Group, ...]
    basic: bool = False

    @property
    def x(self) -> Floats:
        return next(iter(self.cases.values())).effects.x

    def loads(self, effect: str) -> list[Load]:
        """Loads that change with time are all taken at one age: at each section, the worse."""
        if effect not in self._loads:
            ages = self._at_each_age(effect)
            self._loads[effect] = ages[0] if len(ages) == 1 else self._at_worse_age(ages, effect)
        return self._loads[effect]

    def _at_each_age(self, effect: str) -> list[list[Load]]:
        def load(name: str, case: LoadCase, own: Effects) -> Load:
            return Load(name, case.action, own[effect].high, own[effect].low, case.with_footway)

        if sum(len(case.states) > 1 for case in self.cases.values()) < 2:
            return [[load(name, case, case.effects) for name, case in self.cases.items()]]
        return [[load(name, case, case.at_age(age)) for name, case in self.cases.items()] for age in (0, 1)]

    def _at_worse_age(self, ages: Sequence[Sequence[Load]], effect: str) -> list[Load]:
        def extremes(sign: int) -> list[Floats]:
            worse = np.argmax([sign * self._combine(own, effect, sign).value for own in ages], axis=0)
            return [np.choose(worse, [load.extreme(sign) for load in own]) for own in zip(*ages, strict=True)]

        pairs = zip(ages[0], extremes(1), extremes(-1), strict=True)
        return [replace(load, high=high, low=low) for load, high, low in pairs]

    def _combine(self, loads: Sequence[Load], effect: str, sign: int) -> Combined:
        groups = self.column_groups if effect == "reaction" else self.groups
        return combine(groups, loads, sign, basic=self.basic)

    @cached_property
    def _loads(self) -> dict[str, list[Load]]:
        return {}

    @cached_property
    def _combined(self) -> dict[tuple[str, int], Combined]:
        return {}

    def combined(self, effect: str, sign: int) -> Combined:
        """Arrays of shape (2, sections): the left and right face of each section."""
        if (effect, sign) not in self._combined:
            self._combined[effect, sign] = self._combine(self.loads(effect), effect, sign)
        return self._combined[effect, sign]

    @cached_property
    def effects(self) -> Effects:
        return Effects.of(self.x, lambda effect: Range(*(self.combined(effect, s).value for s in (1, -1))))

    def governing(self, effect: str, sign: int) -> list[Group]:
        """The group behind the worse face of each section, or behind each reaction."""
        combined = self.combined(effect, sign)
        face = np.argmax(sign * combined.value, axis=0)
        return [combined.groups[index] for index in combined.governing[face, np.arange(len(face))]]

    def key_sections(self, beam: Beam) -> list[int]:
        """The supports, and the section of greatest moment in each span."""
        supports = np.abs(self.x[:, None] - beam.support_x).argmin(axis=0).tolist()
        moment = self.effects.moment.max
        peaks = (first + int(moment[first : last + 1].argmax()) for first, last in pairwise(supports))
        return sorted({*supports, *peaks})

    def by_group(self) -> list[StateEnvelope]:
        pairs = zip(self.groups, self.column_groups, strict=True)
        return [StateEnvelope(group.title, self.cases, (group,), (column,)) for group, column in pairs]


def state_envelopes(
    cases: Mapping[str, LoadCase], flexural: GroupSet, column: GroupSet
) -> dict[str, StateEnvelope]:
    """One for each limit state that has a group, and "allowable" where service groups allow an overstress."""

    def in_state(groups: Sequence[Group], state: str) -> tuple[Group, ...]:
        return tuple(group for group in groups if group.state == state)

    envelopes = {}
    for state, title in STATE_TITLES.items():
        groups = in_state(flexural.groups, state), in_state(column.groups, state)
        if groups[0]:
            envelopes[state] = StateEnvelope(title, cases, *groups)
        if any(group.overstress != 1 for group in groups[0]):
            title = msg("Service loads, reduced to the basic allowable stress")
            envelopes["allowable"] = StateEnvelope(title, cases, *groups, basic=True)
    return envelopes
