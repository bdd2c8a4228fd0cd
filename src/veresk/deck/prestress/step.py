"""The prestress step: losses along each cable, and the secondary effects on the whole deck."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.parts import LoadCase, Part
from veresk.bridge.prestress.strand_steel import steel
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.structures import is_continuous
from veresk.codes.combination.actions import ACTION_TITLES
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import STATICS, Check, Findings, NotChecked, Traced
from veresk.deck.line.dead import spanning
from veresk.deck.line.step import DeckPart
from veresk.deck.prestress.effects import Prestress
from veresk.deck.prestress.tables import along_cables, along_deck, losses_table
from veresk.deck.prestress.working import losses_worked
from veresk.deck.stages.ways import AGE_TITLES

PRESTRESS_CASE = "prestress"


@dataclass(frozen=True, eq=False, kw_only=True)
class PrestressPart(Part):
    """`worked` has for each stage of stressing a section's x, and the working of its losses."""

    prestress: Prestress
    worked: tuple[tuple[float, dict[str, Traced]], ...]


def analyse(deck: DeckPart) -> PrestressPart:
    construction = deck.bridge.construction
    assert construction
    prestress, material = Prestress(construction), steel(deck.deck.keys)
    states = tuple(map(deck.stations.static, prestress.states))
    case = LoadCase(
        ACTION_TITLES["prestress"], spanning(states), "prestress", False, states, prestress.states
    )
    values = {f"prestress.{name}": getattr(material, name) for name in ("fpu", "fpy", "modulus")}
    findings = sum((cable.findings for own in construction.stressed for cable in own), Findings(values))
    tables = {
        "prestress-losses": losses_table(prestress),
        "prestress-cables": along_cables(prestress),
        "prestress-effects": along_deck(prestress),
    }
    findings += _after_losses(prestress) + Findings(
        dict(_secondary(prestress)), tables=tables, not_checked=tuple(_not_checked(construction))
    )
    worked = tuple(losses_worked(prestress, own) for own in prestress.stressed)
    for number, (_, steps) in enumerate(worked, 1):
        findings += Findings({f"prestress.losses{number}.{name}": own for name, own in steps.items()})
    return PrestressPart(worked=worked, findings=findings, cases={PRESTRESS_CASE: case}, prestress=prestress)


def _after_losses(prestress: Prestress) -> Findings:
    material, ageing = steel(prestress.way.deck.keys), prestress.way.ageing
    limit = material.limits.in_service
    left = [(own.steel, own.stresses()[2]) for own in prestress.stressed]
    greatest = max(float(stress[own.in_full].max()) for own, stress in left)
    force = np.sum([own.thrust(stress).force for own, stress in left], axis=0)
    rests_on = {own.symbol: own for own in (ageing.remaining, ageing.shrinkage_after, ageing.early_strength)}
    title = msg("Greatest force of prestress in the deck, after all losses")
    values = {
        "prestress.force": Traced(force.max(), "kN", "P", title, STATICS, inputs=rests_on),
        "prestress.steel.limit": limit,
    }
    title = msg("Stress in the prestressing steel after all losses")
    return Findings(
        values, (Check("prestress.steel", title, greatest, limit.value, "kPa", limit.clause, shown="MPa"),)
    )


def _secondary(prestress: Prestress) -> Iterator[tuple[str, Traced]]:
    beam = prestress.way.deck.beam
    x = np.array(beam.held_x)
    for name, when, state in zip(("opening", "final"), AGE_TITLES, prestress.states, strict=True):
        moments = np.array([state.moment(x, side) for side in (-1, 1)]).round(3)
        at = np.unravel_index(np.abs(moments).argmax(), moments.shape)
        if moments[at]:
            place = Quantity(float(x[at[1]]), "m")
            title = msg("Greatest secondary moment, at {x}: {when}", x=place, when=when)
            yield f"prestress.secondary.{name}", Traced(float(moments[at]), "kN·m", "M_2", title, STATICS)


def _not_checked(construction: Construction) -> Iterator[NotChecked]:
    way, deck = construction.ways[0], construction.ways[0].deck
    rest: Text = msg(
        "Only the fibre stresses were checked: not strength, shear and principal tension, fatigue, "
        "development lengths, the anchorage zones, cover or the pressure of curved ducts. The cables are "
        "taken as bonded."
    )
    row = NotChecked("prestress.design", msg("Other limits of prestressed concrete"), rest)
    yield row
    if way.has_bare_stage and is_continuous(deck.beam):
        reason = msg(
            "Creep is by the age-adjusted modulus. Stepping through time, with a young slab that creeps "
            "more than its girders, can give a quarter more permanent hogging over the piers. Spliced "
            "post-tensioned girders need such an analysis."
        )
        yield NotChecked("prestress.time_steps", msg("Creep, step by step through time"), reason)
    if way.cast_joints and any(construction.stressed[1:]):
        reason = msg("The limits are those of whole concrete. Its cold faces take tension only through bars.")
        yield NotChecked("prestress.joint", msg("Bars across the joint over a pier"), reason)
    if any(own.past_bearing for own in deck.keys.strands):
        reason = msg(
            "past_bearing lengthens the strands only; add the weight beyond the end bearings under "
            "deck.loads."
        )
        yield NotChecked("prestress.past_bearing", msg("Weight of the girders' ends"), reason)
    if any(skew for _, skew in deck.skews) or deck.keys.radius:
        reason = msg(
            "They are those of a straight, square beam. Here the camber also twists the deck and moves load "
            "from bearing to bearing, which can lift one."
        )
        yield replace(row, id="prestress.plan", title=msg("Secondary effects across the deck"), reason=reason)
