"""The deck as a beam with its dead loads, before any traffic."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from veresk.bridge.deck.beam import build_beam, deck_facts, span_at
from veresk.bridge.deck.diaphragm_weight import weigh_diaphragms
from veresk.bridge.deck.diaphragms import PlacedDiaphragm, place_diaphragms
from veresk.bridge.deck.skews import support_skews
from veresk.bridge.deck.weights import Weight, carried_to_bearings, halved_at_cuts
from veresk.bridge.keys.deck import DeadLoadKeys, DeckKeys, DiaphragmKeys
from veresk.bridge.keys.materials import NO_STRENGTHS, MaterialKeys
from veresk.bridge.parts import LoadCase
from veresk.bridge.section.build import cross_sections
from veresk.bridge.section.model import CrossSection
from veresk.bridge.section.spans import girders_line_up, labelled
from veresk.codes.registry import BORROWED
from veresk.codes.rules.base import DeckFacts
from veresk.codes.rules.structure import Weights
from veresk.core.arrays import Floats
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, NotChecked, Traced, given, wanting
from veresk.mechanics.beam import Beam, per_span
from veresk.mechanics.beam_loads import Couple, LineLoad, PointLoad
from veresk.mechanics.beam_response import Response
from veresk.mechanics.plan import Skews

DeadLoad = PointLoad | LineLoad | Couple
Further = Weight | LineLoad | Couple


@dataclass(frozen=True, eq=False)
class LineDeck:
    """`dead_loads` is all the dead load, and `removable_loads` the part of it that may be absent.

    `further` holds what does not run along whole spans: of each of the two cases, and of the dead load that
    comes "early", with the structure, or "late". `span_sections` has each span's cross-section, or none, and
    `section` is the first span's. `dead` is the response of the finished deck, however it is built.
    """

    keys: DeckKeys
    beam: Beam
    span_sections: tuple[CrossSection, ...]
    dead_loads: tuple[DeadLoad, ...]
    removable_loads: tuple[DeadLoad, ...]
    findings: Findings
    diaphragms: tuple[PlacedDiaphragm, ...]
    further: Mapping[str, tuple[Further, ...]]
    skews: Skews

    @property
    def section(self) -> CrossSection | None:
        return self.span_sections[0] if self.span_sections else None

    @property
    def cross_sections(self) -> tuple[CrossSection, ...]:
        """Each once."""
        return tuple(dict.fromkeys(self.span_sections))

    def section_at(self, x: float, side: int = 1) -> CrossSection | None:
        """Just behind x (`side` -1) or just ahead of it (+1); at the deck's ends, the one inside."""
        return self.span_sections[span_at(self.beam, x, side)] if self.span_sections else None

    def sections_with_spans(self) -> Iterator[tuple[CrossSection, float]]:
        """Each span's section, with the length between its supports. Overhangs count only if all is one."""
        beam = self.beam
        members = [beam.members[i] for i in beam.member_at(beam.support_x[:-1], 1)]
        for section, member in zip(self.span_sections, members, strict=False):
            if not member.cantilever or all(own.cantilever for own in members):
                yield section, member.length

    @property
    def facts(self) -> DeckFacts:
        return deck_facts(self.keys, self.beam)

    @cached_property
    def dead(self) -> Response:
        return self.beam.solve(self.dead_loads)

    @cached_property
    def removable(self) -> Response:
        return self.beam.solve(self.removable_loads)

    @cached_property
    def load_points(self) -> Floats:
        """Where a concentrated dead load puts a kink or a jump in the diagrams."""
        return self.beam.place([load.x for load in self.dead_loads if not isinstance(load, LineLoad)])

    def on_bearings(self, cases: Mapping[str, LoadCase]) -> dict[str, LoadCase]:
        """The cases, with shears at each joint that are the reactions of its two lines of bearings."""
        found = dict(cases)
        for name in self.further.keys() & cases.keys():
            weights = [load for load in self.further[name] if isinstance(load, Weight)]
            case = cases[name]
            effects, *states = (carried_to_bearings(own, weights) for own in (case.effects, *case.states))
            found[name] = replace(case, effects=effects, states=tuple(states))
        return found

    def sections(self, *more: float) -> Floats:
        with located(key="deck"):
            asked = self.beam.place(self.keys.sections, "sections")
        x = np.unique(np.concatenate([self.beam.sections(), self.load_points, asked, self.beam.place(more)]))
        return x[np.diff(x, prepend=-1.0) > 1e-8]


def line_deck(
    deck: DeckKeys,
    strengths: MaterialKeys = NO_STRENGTHS,
    diaphragms: Sequence[DiaphragmKeys] = (),
    rule: Weights = BORROWED["road"].weights,
    built_in: Collection[int] = (),
    own_skews: Sequence[float | None] = (),
) -> LineDeck:
    with located(key="deck"):
        sections = cross_sections(deck, strengths, rule)
        EI, dead, removable = _by_span(deck, sections)
        beam = build_beam(deck, EI, built_in)
        _refuse_broken_girders(deck, beam, sections)
        own = []
        for number, keys in enumerate(deck.loads, 1):
            with located(key=f"loads[{number}]"):
                own.append((_load(keys, beam), keys))
    joined = sections and all(len(one.girders) > 1 for one in sections)
    skews = support_skews(beam, deck.skew, own_skews)
    placed = place_diaphragms(diaphragms, beam, sections, skews) if joined else ()
    weights, weighing = weigh_diaphragms(placed, deck, sections, beam.length)
    typed, may_go = [load for load, _ in own], [load for load, keys in own if keys.removable]
    early = [load for load, keys in own if not _is_late(keys, beam)]
    late = [load for load, keys in own if _is_late(keys, beam)]
    further: dict[str, Sequence[Weight | DeadLoad]] = {
        "dead": [*weights, *typed],
        "removable": may_go,
        "early": [*weights, *early],
        "late": late,
    }
    values = {} if sections else _traced("dead_load", dead, "kN/m", "w", msg("Dead load"))
    if deck.EI:
        values |= _traced("EI", deck.EI, "kN·m²", "EI", msg("Bending stiffness"))
    if deck.removable_load:
        values |= _traced("removable_load", removable, "kN/m", "w_r", msg("Removable dead load"))
    findings = Findings(
        values, notices=tuple(_notices(deck, sections)), not_checked=tuple(_not_checked(deck, sections))
    )
    described = (labelled(one.findings, "section", sections, one) for one in dict.fromkeys(sections))
    return LineDeck(
        deck,
        beam,
        sections,
        (*_spread(beam, dead), *(PointLoad(one.force, one.x) for one in weights), *typed),
        (*_spread(beam, removable), *may_go),
        sum(described, Findings()) + weighing + findings,
        placed,
        {name: tuple(_sided(beam, loads)) for name, loads in further.items()},
        skews,
    )


def _is_late(keys: DeadLoadKeys, beam: Beam) -> bool:
    """A couple over a pier needs the deck to be continuous there."""
    return (
        keys.removable
        or keys.late
        or (keys.couple is not None and beam.place(keys.x or 0)[0] in beam.held_x[1:-1])
    )


def _sided(beam: Beam, loads: Sequence[Weight | DeadLoad]) -> Iterator[Further]:
    for load in loads:
        own = Weight(load.force, load.x) if isinstance(load, PointLoad) else load
        yield from halved_at_cuts(own, beam) if isinstance(own, Weight) else (own,)


def _refuse_broken_girders(deck: DeckKeys, beam: Beam, sections: Sequence[CrossSection]) -> None:
    for index, (behind, ahead) in enumerate(pairwise(sections), 1):
        x = beam.support_x[index]
        if not (girders_line_up(behind, ahead) or (x in beam.hinges and x in beam.held_x)):
            cause = msg(
                "the kind, number and spacing of the girders can change only at a joint, and the deck runs "
                "on from span {number} into the next",
                number=index,
            )
            raise InputError(
                cause, key=deck.table_of(behind.keys if ahead.keys == deck.section else ahead.keys)
            )


def _by_span(
    deck: DeckKeys, sections: Sequence[CrossSection]
) -> tuple[Sequence[float], list[float], list[float]]:
    """The stiffness, the dead load and its removable part."""
    count = len(deck.spans)
    if sections:
        for name in ("dead_load", "removable_load"):
            if getattr(deck, name) is not None:
                cause = msg("the cross-section gives the dead load; add anything more under deck.loads")
                raise InputError(cause, key=name)
        EI = deck.EI or [one.EI.value for one in sections]
        return EI, [one.dead_load.value for one in sections], [one.removable_load.value for one in sections]
    if deck.EI is None or deck.dead_load is None:
        cause = msg("is missing; give it, or describe the cross-section under deck.section")
        raise InputError(cause, key="EI" if deck.EI is None else "dead_load")
    dead = per_span(deck.dead_load, count, "dead_load")
    removable = per_span(deck.removable_load or 0.0, count, "removable_load")
    if any(part > whole for part, whole in zip(removable, dead, strict=True)):
        raise InputError(msg("is a part of dead_load and cannot exceed it"), key="removable_load")
    return deck.EI, dead, removable


def _spread(beam: Beam, loads: Sequence[float]) -> list[LineLoad]:
    if len(set(loads)) == 1:
        return [LineLoad(loads[0], 0.0, beam.length)] if loads[0] else []
    edges = beam.support_x.tolist()
    return [LineLoad(load, edges[i], edges[i + 1]) for i, load in enumerate(loads) if load]


def _load(keys: DeadLoadKeys, beam: Beam) -> DeadLoad:
    load: DeadLoad
    if keys.intensity:
        start = float(beam.place(keys.start or 0.0, "start")[0])
        end = float(beam.place(beam.length if keys.end is None else keys.end, "end")[0])
        load = LineLoad(keys.intensity[0], start, end, keys.intensity[-1])
    else:
        x = float(beam.place(keys.x or 0.0)[0])
        load = Couple(keys.couple or 0.0, x) if keys.force is None else PointLoad(keys.force, x)
    beam.solve(load)  # so that a load the beam cannot take is reported under its own key
    return load


def _traced(name: str, values: Sequence[float], unit: str, symbol: str, title: Text) -> dict[str, Traced]:
    if len(set(values)) == 1:
        return {f"deck.{name}": given(values[0], unit, symbol, title)}
    return {
        f"deck.span{number}.{name}": given(
            value, unit, symbol, msg("{title}, span {number}", title=title, number=number)
        )
        for number, value in enumerate(values, 1)
    }


def _notices(deck: DeckKeys, sections: Sequence[CrossSection]) -> Iterator[Text]:
    if sections and deck.EI:
        yield msg(
            "The line beam uses deck.EI in place of the cross-section's own {stiffness}.",
            stiffness=tuple(dict.fromkeys(one.EI.quantity for one in sections)),
        )
    if deck.fill and not sections:
        yield msg(
            "deck.dead_load is taken to include the weight of the {depth} of fill.",
            depth=Quantity(deck.fill, "m"),
        )
    if deck.skew or deck.radius:
        yield msg(
            "The line beam is straight and square: skew and curvature act only in a two-dimensional analysis."
        )


def _not_checked(deck: DeckKeys, sections: Sequence[CrossSection]) -> Iterator[NotChecked]:
    section = sections[0] if sections else None
    if section and deck.haunches and not deck.loads:
        reason = msg("It is not in the cross-section's dead load; add it under deck.loads.")
        yield NotChecked("deck.haunches", msg("The haunches' extra weight"), reason)
    if not section and not deck.removable_load and not any(load.removable for load in deck.loads):
        title = msg("Surfacing and other removable dead load left off")
        yield NotChecked("deck.removable", title, wanting("deck.removable_load"))
    if (deck.skew or deck.radius) and not (section and len(section.girders) > 1 and deck.method != "none"):
        reason = msg(
            "The line beam is straight and square, so it misses the load that they shift across the deck, "
            "and uplift at a corner. A cross-section with girders or strips brings them in."
        )
        keys = tuple(f"deck.{name}" for name in ("skew", "radius") if getattr(deck, name))
        title = msg("{title} ({case})", title=msg("Skew and curvature of the deck"), case=keys)
        yield NotChecked("deck.plan", title, reason)
