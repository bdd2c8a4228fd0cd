"""A code's own distribution factors: the lanes that each girder carries, by effect and span."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise, product

import numpy as np

from veresk.bridge.section.model import CrossSection
from veresk.codes.rules.distribution import GirderFactors, GirderFacts, SharedEffect
from veresk.codes.spans import hogs_under_uniform_load, member_arrays
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import STATICS, Column, DataTable, Findings, NotChecked, Traced
from veresk.deck.girders.lane_fractions import lane_fractions
from veresk.deck.girders.method import DeckModel, Distribution
from veresk.deck.girders.simple_methods import MOST_SKEW, inner_diaphragms, members, outside_in_plan, places
from veresk.mechanics.beam import Beam
from veresk.mechanics.plan import Plan
from veresk.mechanics.sections.regions import properties
from veresk.traffic.cases import Lane
from veresk.traffic.target import Target

_EFFECTS: dict[SharedEffect, Text] = {"moment": msg("Bending moment"), "shear": msg("Shear")}
_LOADINGS = {"one_lane": msg("One lane"), "lanes": msg("Two or more lanes"), "fatigue": msg("Fatigue")}


def covered(section: CrossSection) -> bool:
    """Slabs and separate box beams have tables of their own."""
    keys = section.keys
    closed = keys.cell_width or any(own.cell_width for own in keys.girder or ())
    return section.form != "slab" and not closed


def girder_facts(deck: DeckModel) -> GirderFacts:
    section, cellular = deck.section, deck.section.form == "cellular"
    typed = deck.options.aashto.cross_frames if deck.options.aashto else None
    braced = section.type == "composite" or bool(inner_diaphragms(deck) or section.keys.diaphragm_allowance)
    return GirderFacts(
        cellular=cellular,
        places=tuple(places(section).tolist()),
        width=section.width,
        kerbs=section.kerbs,
        slab=section.panels[0].thickness,
        depth=section.depth,
        stiffness=() if cellular else tuple(_stiffness(section)),
        skews=tuple(skew for _, skew in deck.plan.skews) or (deck.plan.skew,),
        cross_frames=braced if typed is None else typed,
    )


def _stiffness(section: CrossSection) -> Iterator[Traced]:
    slab, *beams = section.regions
    for girder in section.girders:
        own = properties([beam for beam in beams if girder.left < properties([beam]).y < girder.right])
        modulus, lever = own.EA / own.area, properties([slab]).z - own.z
        inputs = {
            "n": Quantity(modulus / section.concrete.modulus),
            "I": Quantity(own.EI / modulus, "m⁴"),
            "A": Quantity(own.area, "m²"),
            "e_g": Quantity(lever, "m"),
        }
        value = round((own.EI + own.EA * lever**2) / section.concrete.modulus, 12)
        title = msg("Stiffness of a girder about the middle of the slab")
        yield Traced(value, "m⁴", "K_g", title, STATICS, "{n} × ({I} + {A} × {e_g}²)", inputs)


def distribute(deck: DeckModel, factors: GirderFactors) -> Distribution:
    count, piers = len(deck.section.girders), _pier_spans(deck.beam, factors)

    @cache
    def carried(effect: SharedEffect, span: float, loaded: int) -> Floats:
        found = [factors.factor(girder, effect, span, loaded).value for girder in range(count)]
        return np.asarray(np.array(found) / factors.presence(loaded))

    def on_road(lanes: tuple[Lane, ...], effect: str, span: float) -> Floats:
        """The first lane, the heaviest, takes what it would alone; the others share what they add."""
        shared: SharedEffect = "shear" if effect in ("shear", "reaction") else "moment"
        together, others = carried(shared, span, len(lanes)), len(lanes) - 1
        first = np.minimum(carried(shared, span, 1), together)
        return np.column_stack([first, *[(together - first) / max(others, 1)] * others])

    spans = partial(_spans, {x: own.value for x, own in piers.items()})
    sharing = replace(
        lane_fractions(deck, on_road, partial(spans, 1)),
        least=lane_fractions(deck, on_road, partial(spans, -1)).fractions,
        reduced=True,
        gauge=factors.gauge,
    )
    lengths = [member.length for member in deck.beam.members]
    notice = msg(
        "The distribution factors are those of {clause}. They hold its factors for several lanes; a lone "
        "vehicle takes the one-lane value without that. Reactions take the factors of shear, and deflections "
        "those of moment.",
        clause=factors.clause.text,
    )
    findings = _working(factors, count, [*lengths, *(own.value for own in piers.values())]) + Findings(
        {f"distribution.aashto.L{number}": own for number, own in enumerate(piers.values(), 1)},
        notices=(notice, *factors.notices()),
        not_checked=tuple(_not_checked(deck)),
    )
    return Distribution(
        members(deck.section), sharing, findings, (*factors.outside(lengths), *_outside(deck))
    )


def _pier_spans(beam: Beam, factors: GirderFactors) -> dict[float, Traced]:
    """By the place of each pier over which the deck is continuous."""
    return {
        left.end: factors.pier_span(left.length, right.length)
        for left, right in pairwise(beam.members)
        if left.end in beam.held_x
        and left.end not in beam.hinges
        and not (left.cantilever or right.cantilever)
    }


def _spans(piers: dict[float, float], sign: int, target: Target) -> Floats:
    """Each row's own span; or a pier's, for its reaction and for hogging as far as contraflexure."""
    beam, arrays = target.beam, member_arrays(target.beam)
    index = beam.member_at(target.x, target.side)
    own = arrays.lengths[index]
    if not piers or not (target.effect == "reaction" or (target.effect == "moment" and sign < 0)):
        return own
    behind, ahead = (
        np.array([piers.get(x, np.nan) for x in ends.tolist()])[index]
        for ends in (arrays.starts, arrays.ends)
    )
    nearer = np.where(target.x - arrays.starts[index] < own / 2, behind, ahead)
    if target.effect == "moment":
        nearer = np.where(np.isnan(nearer), np.fmin(behind, ahead), nearer)
        nearer[~hogs_under_uniform_load(target)] = np.nan
    return np.asarray(np.where(np.isnan(nearer), own, nearer))


def _working(factors: GirderFactors, count: int, spans: list[float]) -> Findings:
    """A row for every girder and span, and the working of each factor that differs from those before it."""
    values: dict[str, Traced] = {}
    rows, seen = [], set()
    for (number, span), girder in product(
        enumerate(dict.fromkeys(round(own, 9) for own in spans), 1), range(count)
    ):
        cells: list[float | None] = []
        for effect, name in _EFFECTS.items():
            several = (factors.factor(girder, effect, span, loaded) for loaded in range(2, factors.lanes + 1))
            found = (
                factors.factor(girder, effect, span, 1),
                max(several, key=float, default=None),
                factors.fatigue(girder, effect, span),
            )
            cells += [own.value if own else None for own in found]
            for (loading, lanes), own in zip(_LOADINGS.items(), found, strict=True):
                if own and (mark := (effect, loading, round(own.value, 6))) not in seen:
                    seen.add(mark)
                    title = msg(
                        "Lanes on girder {number}, L = {span}: {effect}, {loading}",
                        number=girder + 1,
                        span=Quantity(span, "m"),
                        effect=name,
                        loading=lanes,
                    )
                    values[f"distribution.aashto.length{number}.girder{girder + 1}.{effect}.{loading}"] = (
                        replace(own, title=title, symbol="g")
                    )
        rows.append((span, girder + 1, *cells))
    columns = [Column("L", "L", "m"), Column("girder", msg("Girder"))]
    columns += [
        Column(f"{effect}_{loading}", msg("{title} ({case})", title=name, case=lanes))
        for (effect, name), (loading, lanes) in product(_EFFECTS.items(), _LOADINGS.items())
    ]
    table = DataTable(msg("Distribution factors, in lanes for each girder"), tuple(columns), tuple(rows))
    return Findings(values, tables={"distribution_aashto_factors": table})


def _outside(deck: DeckModel) -> Iterator[Text]:
    yield from outside_in_plan(replace(deck, plan=Plan(0.0, deck.plan.curvature)))
    if deck.keys.haunches:
        yield msg("The factors are for girders of one depth; the haunches were ignored.")
    if any(member.cantilever for member in deck.beam.members):
        yield msg("The factors do not cover cantilevers; each was taken as a span of its own length.")


def _not_checked(deck: DeckModel) -> Iterator[NotChecked]:
    if abs(deck.plan.skew) >= MOST_SKEW:
        reason = msg(
            "The factors correct only the traffic for skew. Dead load also moves towards the obtuse corners, "
            "and the acute ones can lift."
        )
        yield NotChecked("distribution.skew_corners", msg("Dead load at the corners of a skew deck"), reason)
