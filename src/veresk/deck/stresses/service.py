"""Fibre stresses in the load groups of service."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from veresk.bridge.stages.ways import Way
from veresk.codes.combination.actions import PERMANENT
from veresk.codes.combination.engine import Load, combine
from veresk.codes.combination.group import Group, each
from veresk.codes.combination.service import RARE
from veresk.core.arrays import Bools, Floats, Ints
from veresk.core.text import msg
from veresk.core.traced import STATICS, Traced
from veresk.deck.prestress.step import PRESTRESS_CASE
from veresk.deck.self_strain.temperature import Gradient
from veresk.deck.stages.bodies import Body
from veresk.deck.stages.history import Increment, long_term, stress_until
from veresk.deck.stages.shrinkage import SHRINKAGE_CASE
from veresk.deck.stresses.members import Member
from veresk.mechanics.beam import spans_at

PERMANENT_GROUP = Group(
    "permanent",
    msg("Permanent loads"),
    "service",
    each(PERMANENT, 1) | each(("dead", "prestress"), 1, 1),
    STATICS,
)
_IN_HISTORY = {"dead": "dead", PRESTRESS_CASE: "prestress", SHRINKAGE_CASE: "shrinkage"}


@dataclass(frozen=True, eq=False)
class Extreme:
    """`stress` is (fibres, 2, places). `terms` are each action's part of it, and `group` indexes `groups`."""

    stress: Floats
    terms: Mapping[str, Floats]
    groups: Sequence[Group]
    group: Ints

    @property
    def variable(self) -> Floats:
        return sum((own for name, own in self.terms.items() if name not in PERMANENT), 0 * self.stress)

    def or_worse(self, other: Extreme, sign: int, where: Bools) -> Extreme:
        taken = where & (sign * other.stress > sign * self.stress)
        terms = {name: np.where(taken, other.terms[name], own) for name, own in self.terms.items()}
        stress, group = np.where(taken, other.stress, self.stress), np.where(taken, other.group, self.group)
        return Extreme(stress, terms, self.groups, group)


@dataclass(frozen=True, eq=False)
class Stresses:
    """The extremes are at each age. `cracking` is the greatest in the groups for tension in prestressed
    concrete, and `permanent` the least under the permanent loads."""

    member: Member
    history: Sequence[Increment]
    greatest: tuple[Extreme, ...]
    least: tuple[Extreme, ...]
    cracking: tuple[Extreme, ...]
    permanent: tuple[Extreme, ...]


@dataclass(frozen=True, eq=False)
class Service:
    """`axial` are the values that give a frame's thrust. `for_tension` are the groups that limit cracking."""

    way: Way
    gradients: Sequence[Gradient]
    axial: Mapping[str, Traced]
    groups: Sequence[Group]
    for_tension: Sequence[Group]

    def stresses(self, member: Member, history: Sequence[Increment]) -> Stresses:
        ages = [self._loads(member, history, age) for age in (0, 1)]
        wanted = (self.groups, 1), (self.groups, -1), (self.for_tension, 1), ((PERMANENT_GROUP,), -1)
        found = (tuple(_extreme(groups, loads, sign) for loads in ages) for groups, sign in wanted)
        return Stresses(member, history, *found)

    def _loads(self, member: Member, history: Sequence[Increment], age: int) -> list[Load]:
        body, until = member.body, len(self.way.stages) - 1 + age
        short, found = body.section(), []
        for name, case in member.cases.items():
            moment = member.moments[name]
            if case.action in RARE:
                continue
            if name in _IN_HISTORY:
                ends = [0 * body.levels + stress_until(history, until, _IN_HISTORY[name])]
            else:
                section = long_term(body, self.way) if age and case.action == "removable" else short
                ends = [section.stress(own) + self._within(name, body) for own in (moment.high, moment.low)]
            high, low = np.max(ends, axis=0), np.min(ends, axis=0)
            if name == "dead" and age:
                shared = sum((own.stress for own in history if not own.action), 0 * high)
                high, low = high + np.maximum(shared, 0), low + np.minimum(shared, 0)
            pull, push = (self._axial(name, way, member) for way in ("tension", "compression"))
            found.append(Load(name, case.action, high + pull, low - push, case.with_footway))
        return found

    def _axial(self, name: str, way: str, member: Member) -> Floats | float:
        """The greatest in the deck stands for that at each section."""
        if not (force := self.axial.get(f"frame.{name}.{way}")):
            return 0.0
        sections = self.way.deck.cross_sections
        return member.body.moduli * force.value / min(own.properties.EA for own in sections)

    def _within(self, name: str, body: Body) -> Floats | float:
        """The self-equilibrating stress of a temperature profile."""
        gradient = next((own for own in self.gradients if name == f"gradient.{own.source.name}"), None)
        if gradient is None:
            return 0.0
        deck, found = self.way.deck, 0 * body.levels
        spans = spans_at(deck.beam, body.faces)
        for section, heated in zip(deck.cross_sections, gradient.sections, strict=True):
            here = np.array([own is section for own in deck.span_sections])[spans]
            for fibres in heated.state.fibres:
                order = np.argsort(fibres.z.ravel(), kind="stable")
                inside = body.levels + np.array([1e-9, -1e-9, -1e-9])[:, None, None]
                stress = np.interp(inside, fibres.z.ravel()[order], fibres.stress.ravel()[order])
                found = np.where(here & (body.moduli == fibres.material.modulus), stress, found)
        return found


def _extreme(groups: Sequence[Group], loads: Sequence[Load], sign: int) -> Extreme:
    combined, terms = combine(groups, loads, sign), dict[str, Floats]()
    for load in loads:
        action = "dead" if load.action == "removable" else load.action
        terms[action] = terms.get(action, 0.0) + combined.factors[load.name] * load.extreme(sign)
    return Extreme(combined.value, terms, groups, combined.governing)
