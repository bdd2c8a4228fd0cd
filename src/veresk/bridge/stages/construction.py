"""How this deck is built: as its file says, or in any of the ways that its girders allow."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.keys.construction import BuildingMethod, ConstructionKeys
from veresk.bridge.keys.materials import MaterialKeys
from veresk.bridge.prestress.cable import Cable
from veresk.bridge.prestress.cables import cables
from veresk.bridge.section.haunched import drops
from veresk.bridge.stages.ageing import ageing_of
from veresk.bridge.stages.stressing import by_stage, waits_for_the_deck
from veresk.bridge.stages.structures import on_simple_spans
from veresk.bridge.stages.ways import Way, way_of
from veresk.core.errors import InputError, located
from veresk.core.text import msg
from veresk.mechanics.summed import Summed


@dataclass(frozen=True, eq=False)
class Construction:
    """One way if it is `known`; otherwise each that could have been, and the worst of them counts.

    `stressed` has the cables that each stage of a known way stresses.
    """

    keys: ConstructionKeys
    ways: tuple[Way, ...]
    known: bool
    stressed: tuple[tuple[Cable, ...], ...] = ()

    @property
    def states(self) -> tuple[Summed, ...]:
        """The dead load: for each way in turn, on opening day and at the end."""
        return tuple(state for way in self.ways for state in way.states)


def construction_of(deck: LineDeck, strengths: MaterialKeys) -> Construction | None:
    """None for a deck that is cast in place, unless its file describes stages or prestress."""
    keys, sections = deck.keys, deck.cross_sections
    steel = all(own.has_steel for own in sections) if sections else keys.material in ("steel", "composite")

    def built(own: ConstructionKeys, *, stressed_last: bool = False) -> Way:
        section = next((one for one in sections if not one.has_steel), deck.section)
        ageing = ageing_of(own, strengths, section, steel=steel, pretensioned=bool(keys.strands))
        return way_of(deck, own, ageing, stressed_last=stressed_last)

    if described := keys.construction or _implied(deck):
        found = _cables(deck, strengths)
        last = [waits_for_the_deck(own, described.method, deck.beam) for own in found]
        with located(key="deck.construction"):
            _refuse_misfit(deck, described)
            way = built(described, stressed_last=any(last))
        return Construction(described, (way,), True, by_stage(found, way))
    if not any(own.is_precast for own in sections):
        return None
    methods: list[BuildingMethod] = ["in-one", "continuous-girders"]
    with suppress(InputError):  # a deck with hinges in its spans cannot stand as simple spans
        if on_simple_spans(deck.beam) is deck.beam:
            methods.pop()
        methods.insert(1, "simple-spans")
    ways = [ConstructionKeys(method=method) for method in methods]
    return Construction(ways[0], tuple(map(built, ways)), known=False)


def _implied(deck: LineDeck) -> ConstructionKeys | None:
    """Prestress needs one way. Strands imply simple spans, and tendons in a section of one piece, props."""
    if deck.keys.strands:
        return ConstructionKeys(method="simple-spans")
    if deck.keys.tendon and any(own.is_precast for own in deck.cross_sections):
        raise InputError(msg("is needed for tendons in precast girders"), key="deck.construction")
    return ConstructionKeys(method="in-one") if deck.keys.tendon else None


def _cables(deck: LineDeck, strengths: MaterialKeys) -> tuple[Cable, ...]:
    if not deck.keys.is_prestressed:
        return ()
    if strengths.concrete is None:
        raise InputError(msg("is needed for the limits on prestressed concrete"), key="materials.concrete")
    beam, sections = deck.beam, deck.span_sections
    return cables(deck.keys, beam, sections, lambda x: -drops(beam, sections, x))


def _refuse_misfit(deck: LineDeck, keys: ConstructionKeys) -> None:
    if keys.method == "continuous-girders" and deck.section and not any(n.slab for n in deck.cross_sections):
        raise InputError(
            msg("the cross-section has no girders that could stand without their slab"), key="method"
        )
    if keys.method == "simple-spans":
        try:
            on_simple_spans(deck.beam)
        except InputError:
            cause = msg("with its hinges and cantilevers, the deck cannot stand as simple spans")
            raise InputError(cause, key="method") from None
