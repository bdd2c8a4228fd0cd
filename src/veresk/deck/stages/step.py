"""The stages step: what the way of building does to the whole deck, and the shrinkage of its slab."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.parts import LoadCase, Part
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.structures import is_continuous
from veresk.bridge.stages.ways import Way
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Findings, NotChecked, Traced
from veresk.deck.line.dead import spanning
from veresk.deck.line.step import DeckPart
from veresk.deck.stages.limits import idle_keys, not_checked
from veresk.deck.stages.shrinkage import SHRINKAGE, SHRINKAGE_CASE, shrinkage_response
from veresk.deck.stages.ways import compared_ways, stages_table


@dataclass(frozen=True, eq=False, kw_only=True)
class StagesPart(Part):
    deck: DeckPart
    construction: Construction


def analyse(deck: DeckPart) -> Part | None:
    construction = deck.bridge.construction
    if construction is None:
        rows = tuple(_undescribed(deck.deck))
        return Part(findings=Findings(not_checked=rows)) if rows else None
    findings = compared_ways("stages", msg("the whole deck"), construction, [deck.cases["dead"].states])
    cases = {}
    if construction.known:
        (way,) = construction.ways
        findings = Findings(dict(_creep(way)), warnings=tuple(idle_keys(way, construction.keys))) + findings
        findings += Findings(tables={"stage-loads": stages_table(way, deck.stations.x)})
        if _slab_shrinks(way):
            response, values = shrinkage_response(way)
            responses = response * 0.0, response
            states = tuple(map(deck.stations.static, responses))
            cases[SHRINKAGE_CASE] = LoadCase(
                SHRINKAGE, spanning(states), "shrinkage", False, states, responses
            )
            findings += Findings(dict(_shrinkage(way)) | values)
    elif is_continuous(deck.beam):
        findings += Findings(not_checked=(_shrinkage_left_out(construction.ways[-1]),))
    findings += Findings(not_checked=tuple(not_checked(deck.deck, construction)))
    return StagesPart(findings=findings, cases=cases, deck=deck, construction=construction)


def _shrinkage_left_out(way: Way) -> NotChecked:
    response, supports = shrinkage_response(way)[0], way.deck.beam.support_x
    reason = msg(
        "It is not in the load groups until the file has deck.construction. With usual values it would add "
        "{moment} over a support, and take up to {reaction} off one, which may govern hogging and uplift.",
        moment=Quantity(round(min(response.moment(supports, side).min() for side in (-1, 1))), "kN·m"),
        reaction=Quantity(round(-response.reactions.min()), "kN"),
    )
    return NotChecked(SHRINKAGE_CASE, SHRINKAGE, reason)


def _shrinkage(way: Way) -> Iterator[tuple[str, Traced]]:
    ageing = way.ageing
    sources = [own for own in ageing.differential.inputs.values() if isinstance(own, Traced)]
    if ageing.shrinkage_after in sources:
        yield from zip((f"{SHRINKAGE_CASE}.slab", f"{SHRINKAGE_CASE}.girders"), sources, strict=True)
    yield f"{SHRINKAGE_CASE}.strain", ageing.differential
    yield f"{SHRINKAGE_CASE}.creep", ageing.slab


def _slab_shrinks(way: Way) -> bool:
    """Precast girders are older than their slab, even on props."""
    sections = way.deck.cross_sections
    mixed = any(len({region.material.kind for region in own.regions}) > 1 for own in sections)
    separate = mixed or way.has_bare_stage or any(own.is_precast for own in sections)
    return separate and bool(way.ageing.differential.value)


def _creep(way: Way) -> Iterator[tuple[str, Traced]]:
    ageing = way.ageing
    if not ageing.remaining.value and any(own.has_steel for own in way.deck.cross_sections):
        yield "stage.creep", ageing.slab
        return
    if whole := ageing.remaining.inputs.get("ψ_u"):
        assert isinstance(whole, Traced)
        yield "stage.creep.whole", whole
    if whole or way.has_bare_stage:
        yield "stage.creep.before", ageing.before
    yield "stage.creep", ageing.remaining
    if ageing.later is not ageing.remaining:
        yield "stage.creep.later", ageing.later
    if way.stages[0].beam is not way.deck.beam:
        title, formula = (
            msg("Part of a load that creep moves to the finished deck"),
            "min({φ} / (1 + {χ} × {φ}), 1)",
        )
        inputs = {"φ": ageing.remaining, "χ": ageing.chi}
        yield "stage.moved", Traced(way.stages[0].moved, "", "r", title, STATICS, formula, inputs)


def _undescribed(deck: LineDeck) -> Iterator[NotChecked]:
    if deck.keys.material != "concrete" and is_continuous(deck.beam):
        reason = msg(
            "All the dead load was put on the finished deck. If it stood on simple spans first, or was built "
            "span by span, the sagging moments and end reactions are greater; deck.construction says how."
        )
        yield NotChecked("section.stages", msg("Stages of construction"), reason)
