"""What the deck in two dimensions leaves out, whichever method shares the load."""

from __future__ import annotations

from collections.abc import Iterator

from veresk.core.text import Quantity, msg
from veresk.core.traced import NotChecked, wanting
from veresk.deck.girders.choice import FRAMED
from veresk.deck.girders.method import LaneFractions
from veresk.deck.girders.part import DistributionPart

_SAME_GAUGE = 0.05


def not_checked(part: DistributionPart, with_local: bool) -> Iterator[NotChecked]:
    for number, reason in enumerate(part.sharing.distribution.outside, 1):
        title = msg("{method}, outside its range", method=part.title)
        yield NotChecked(f"distribution.range{number}", title, reason)
    yield from _of_gauges(part)
    yield from _of_members(part, with_local)
    yield from _of_loads(part)


def _of_gauges(part: DistributionPart) -> Iterator[NotChecked]:
    sharing = part.sharing.distribution.sharing
    if not isinstance(sharing, LaneFractions) or not (fitted := sharing.gauge):
        return
    others = tuple(
        case.title
        for case in part.loading.deck.traffic.cases
        if any(
            own.vehicle and abs((own.vehicle.gauge or 0.0) - fitted) > _SAME_GAUGE * fitted
            for layout in case.layouts
            for lane in layout.lanes
            for own in lane.model.patterns
        )
    )
    if others:
        reason = msg(
            "The distribution factors are for wheels {gauge} apart, and were also used for {vehicles}.",
            gauge=Quantity(fitted, "m"),
            vehicles=others,
        )
        yield NotChecked("distribution.gauge", msg("Vehicles of another gauge"), reason)


def _of_members(part: DistributionPart, with_local: bool) -> Iterator[NotChecked]:
    deck = part.sharing.deck
    if deck.diaphragms and part.method not in FRAMED:
        reason = msg("This method does not give them; the grillage does (deck.method).")
        yield NotChecked("distribution.diaphragms", msg("Forces in the diaphragms"), reason)
    if deck.beam.coupling.built_in:
        reason = msg(
            "It is taken as rigid, and as held level under the girders. One that spans from few columns sags "
            "and rolls, which moves hogging and shear to the girders nearest them."
        )
        yield NotChecked("distribution.built_in", msg("The cross beam over a built-in pier"), reason)
    if deck.section.form != "slab" and not with_local:
        reason = msg("They are calculated for road bridges only.") if deck.keys.tracks else wanting("[local]")
        yield NotChecked("local", msg("Local effects in the slab and its cantilevers"), reason)


def _of_loads(part: DistributionPart) -> Iterator[NotChecked]:
    deck, loading = part.sharing.deck, part.loading
    if loading.offered:
        reason = msg(
            "Of the horizontal loads, the members take only the overturning across the deck. Bending in plan "
            "and the forces along the deck add to their stresses, most in the outer ones."
        )
        yield NotChecked("distribution.in_plan", msg("Bending of the deck in plan"), reason)
    if deck.keys.radius and not deck.keys.tracks and "centrifugal" in loading.offered:
        reason = msg("No key describes it. It moves the weight of slow vehicles towards the inner girder.")
        yield NotChecked("distribution.cross_fall", msg("Cross-fall of the curved road"), reason)
    if loading.self_strain and (deck.plan.skew or deck.plan.curvature):
        reason = msg(
            "The members share the line beam's effects. On a skew or curved deck these actions also move "
            "load from bearing to bearing, which can lift one."
        )
        title = msg("Twisting of the deck by settlement and temperature")
        yield NotChecked("distribution.self_strain", title, reason)
