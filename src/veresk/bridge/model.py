"""The bridge: what its file says of it, and what follows from that before any load is placed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from veresk.bridge.deck.line import LineDeck, line_deck
from veresk.bridge.deck.traffic import deck_traffic
from veresk.bridge.frame.spine import Spine, deck_rigidities, with_usual_rigidities, with_usual_torsion
from veresk.bridge.frame.statics import Statics
from veresk.bridge.keys.deck import DeckKeys, DiaphragmKeys
from veresk.bridge.keys.materials import MaterialKeys
from veresk.bridge.keys.outline import OutlineKeys, PlainDeckKeys
from veresk.bridge.keys.supports import SupportKeys
from veresk.bridge.keys.vehicle import DeckVehicleKeys
from veresk.bridge.outline import Outline, outline_of
from veresk.bridge.stages.construction import Construction, construction_of
from veresk.bridge.supports.model import SupportSystem
from veresk.bridge.supports.seats import Seat, build_system
from veresk.bridge.supports.units import deck_units, given_units
from veresk.codes.code import Code, Traffic
from veresk.codes.registry import rules_of
from veresk.codes.rules.base import Material
from veresk.codes.rules.rulebook import Rules
from veresk.core.keys import Table

NEAR_JOINT = 0.005  # m: how closely a joint's x must name its place


class Hinge(NamedTuple):
    x: float
    fixed: bool
    gap: float | None


@dataclass(frozen=True, eq=False)
class Bridge:
    """`options` is the [traffic] table, read by the code's own keys. A curved deck `turns` left or right.

    `hinge_joints` are what the [[joint]] tables say of places on the deck.
    Each model is derived when it is first asked for, and raises InputError if the facts do not fit.
    """

    name: str
    code: Code[Any]
    options: Table
    materials: MaterialKeys
    deck_keys: DeckKeys | None
    outline_keys: OutlineKeys
    diaphragms: tuple[DiaphragmKeys, ...]
    turns: Literal["left", "right"] | None
    track_centres: tuple[float, ...] | None
    vehicles: tuple[DeckVehicleKeys, ...]
    supports: tuple[SupportKeys, ...]
    bearing_girders: tuple[int, ...] | None
    plan_EI: float | None
    EA: float | None
    hinge_joints: tuple[Hinge, ...]

    @property
    def railway(self) -> bool:
        return self.code.kind == "rail"

    @cached_property
    def rules(self) -> Rules:
        return rules_of(self.code, self.options)

    @property
    def footbridge(self) -> bool:
        return bool(getattr(self.options, "footbridge", False))

    @property
    def material(self) -> Material:
        return self._described.material if self._described else "concrete"

    @property
    def radius(self) -> float | None:
        return self._described.radius if self._described else None

    @property
    def fill(self) -> float:
        return self._described.fill if self._described else 0.0

    @property
    def _described(self) -> DeckKeys | PlainDeckKeys | None:
        return self.deck_keys or self.outline_keys.deck

    @cached_property
    def built_in(self) -> tuple[int, ...]:
        """The supports, from 0, whose piers are built into the deck."""
        return tuple(
            index
            for index, own in enumerate(self.supports)
            if "monolithic" in (own.bearing.type, own.bearing_ahead and own.bearing_ahead.type)
        )

    @cached_property
    def deck(self) -> LineDeck | None:
        bare = self._bare_deck
        action = self.statics.action if bare and self.built_in else None
        return replace(bare, beam=action.beam(bare.beam)) if bare and action else bare

    @cached_property
    def _bare_deck(self) -> LineDeck | None:
        """What the frame is built from: the deck with its built-in piers rigid."""
        skews = [own.skew for own in self.supports]
        return (
            line_deck(
                self.deck_keys, self.materials, self.diaphragms, self.rules.weights, self.built_in, skews
            )
            if self.deck_keys
            else None
        )

    @cached_property
    def construction(self) -> Construction | None:
        return construction_of(self.deck, self.materials) if self.deck else None

    @cached_property
    def traffic(self) -> Traffic:
        """The code's cases and the user's vehicles. Without a deck there is none."""
        if self.deck is None:
            return Traffic(())
        return deck_traffic(self.deck.facts, self.code, self.options, self.vehicles)

    @cached_property
    def static_traffic(self) -> Traffic:
        """The same cases with no dynamic factor, as abutments and foundations take them."""
        assert self.deck
        return deck_traffic(replace(self.deck.facts, dynamic=False), self.code, self.options, self.vehicles)

    @cached_property
    def lanes(self) -> int:
        """Tracks on a railway, and 0 if unknown."""
        if self._bare_deck is None:
            return self.outline_keys.deck.lanes if self.outline_keys.deck else 0
        facts = self._bare_deck.facts
        return facts.tracks if self.railway else int(self.rules.lanes(facts.carriageway).value)

    @cached_property
    def outline(self) -> Outline:
        return outline_of(
            self.track_centres, self.outline_keys, self._bare_deck, self.lanes if self.railway else 0
        )

    @property
    def depth(self) -> float | None:
        return self.outline.depth.value if self.outline.depth else None

    @property
    def width(self) -> float | None:
        edges = self.outline.edges
        return edges[1] - edges[0] if edges else None

    @property
    def base(self) -> float | None:
        """Between the outermost bearings."""
        lines = self.support_system[0].lines if self.supports else ()
        rows = (line.offsets[-1] - line.offsets[0] for line in lines if line.offsets)
        return self.outline_keys.base or min(rows, default=None)

    @property
    def outwards(self) -> int:
        """+1 if the outside of a curve is on the right. Unless the file says, the more loaded side."""
        if self.turns:
            return 1 if self.turns == "left" else -1
        section = self._bare_deck.section if self._bare_deck else None
        lean = self.outline.dead_offset or sum(self.outline.widths.kerbs)
        # A deck with girders is analysed in two dimensions, where it turns left.
        return -1 if lean < 0 and not (section and section.girders) else 1

    @cached_property
    def units(self) -> tuple[tuple[float, float], ...]:
        """The lengths of deck between joints over piers."""
        if self._bare_deck:
            return deck_units(self._bare_deck.beam)
        return given_units(self.supports, self.outline_keys.deck.length if self.outline_keys.deck else None)

    @cached_property
    def hinges(self) -> dict[float, Hinge]:
        """Those within a span that the file describes."""
        within = (
            set(self._bare_deck.beam.hinges) - set(self._bare_deck.beam.held_x) if self._bare_deck else ()
        )
        return {x: own for x in sorted(within) for own in self.hinge_joints if abs(own.x - x) <= NEAR_JOINT}

    def moves_at(self, x: float) -> bool:
        return x in self.hinges and not self.hinges[x].fixed

    @cached_property
    def runs(self) -> tuple[tuple[float, float], ...]:
        """The lengths of deck between expansion joints: link slabs join units, and hinges may part them."""
        places = self.deck.beam.held_x if self.deck else [own.x for own in self.supports]
        linked = {x for x, own in zip(places[1:-1], self.supports[1:], strict=False) if own.link_slab}
        edges = {x for unit in self.units for x in unit} | set(filter(self.moves_at, self.hinges))
        return tuple(pairwise(sorted(edges - linked)))

    @property
    def longest(self) -> float:
        return max((end - start for start, end in self.runs), default=0.0)

    @property
    def spans(self) -> list[float]:
        """Overhangs are left out. Without a deck or supports, the length between joints."""
        if self.deck:
            members = self.deck.beam.members
            return [m.length for m in members if not m.cantilever] or [m.length for m in members]
        places = [support.x or 0.0 for support in self.supports]
        return [b - a for a, b in pairwise(places)] or [end - start for start, end in self.units]

    @property
    def has_piers(self) -> bool:
        return len(self.spans) > 1 or any(support.pier for support in self.supports)

    @cached_property
    def support_system(self) -> tuple[SupportSystem, tuple[Seat, ...]]:
        return build_system(
            self.supports,
            self._bare_deck,
            self.units,
            self.materials,
            self.rules.weights.concrete,
            self.bearing_girders,
        )

    @property
    def is_right(self) -> bool:
        """It is straight and square, and stands on bearings."""
        skew = self.deck_keys.skew if self.deck_keys else 0.0
        skews = [skew if own.skew is None else own.skew for own in self.supports] or [skew]
        return not (any(skews) or self.radius or self.built_in)

    @cached_property
    def spine(self) -> Spine:
        deck, (start, *_), end = self._bare_deck, self.units[0], self.units[-1][1]
        edges = {start, end, *(deck.beam.hinges if deck else (x for x, _ in self.units))}
        way = (deck.keys.carriageway or 0.0) + sum(deck.keys.footway_widths) if deck else 0.0
        spine = Spine(
            tuple(sorted(edges)),
            deck,
            *deck_rigidities(deck, self.EA, self.plan_EI),
            float(self.outline.centroid or 0.0),
            self.depth or 0.0,
            self.width or way,
            deck.keys.skew if deck else 0.0,
            self.outwards / self.radius if self.radius and deck else 0.0,
        )
        if self.is_right or not deck:
            return spine
        spine = with_usual_torsion(spine)
        weight = float(deck.dead.reactions.sum()) / deck.beam.length
        return with_usual_rigidities(spine, weight) if spine.width and weight > 0 else spine

    @cached_property
    def statics(self) -> Statics:
        return Statics(
            self.support_system[0], self.spine, {x: not own.fixed for x, own in self.hinges.items()}
        )
