"""From the bridge file to what every method starts from: the plan, the diaphragms and the roadway."""

from __future__ import annotations

import math
from dataclasses import replace
from operator import itemgetter

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.keys.deck import DiaphragmKeys
from veresk.bridge.model import Bridge
from veresk.bridge.outline import track_spacing
from veresk.bridge.section.model import CrossSection
from veresk.bridge.section.slabs import SHEAR_SHAPE
from veresk.bridge.section.spans import labelled
from veresk.codes.references import concrete_bridges
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import STATICS, Findings, Kind, Traced, given
from veresk.deck.girders.keys import DistributionKeys
from veresk.deck.girders.method import DeckModel, SizedDiaphragm
from veresk.mechanics.grillage.framing import Diaphragm
from veresk.mechanics.plan import Plan
from veresk.mechanics.sections.regions import Region, properties, rectangle
from veresk.mechanics.sections.torsion import rectangle_constant
from veresk.traffic.roadway import Roadway

_LEAST_TRACK_SPACING, _HALF_GAUGE = 2.5, 0.72
_LEAST_EDGE = 0.1  # m of a span
_FLANGE_PART = 0.3  # of the girders' spacing


def deck_model(deck: LineDeck, options: DistributionKeys) -> tuple[DeckModel, Findings]:
    section = deck.section
    assert section
    plan, findings = _plan(deck, options, section.width)
    diaphragms: list[Diaphragm] = []
    for one in deck.diaphragms:
        new = replace(_diaphragm(one.keys, one.section, one.number)[0], s=one.x)
        if 0 < one.x < deck.beam.length:
            new = replace(new, side=one.side)
        if new.side and diaphragms[-1:] == [replace(new, side=-1)]:
            diaphragms[-1] = replace(new, side=0)
        else:
            diaphragms.append(new)
    for number, own in sorted(
        dict.fromkeys((one.number, one.section) for one in deck.diaphragms), key=itemgetter(0)
    ):
        values = _diaphragm(options.diaphragm[number - 1], own, number)[1]
        stiffness = Findings({f"distribution.diaphragm{number}.{value.symbol}": value for value in values})
        findings += labelled(stiffness, "distribution", deck.span_sections, own)
    return DeckModel(
        deck.keys, options, deck.beam, section, plan, tuple(diaphragms), deck.span_sections
    ), findings


def _plan(deck: LineDeck, options: DistributionKeys, width: float) -> tuple[Plan, Findings]:
    radius = deck.keys.radius
    if options.curve and not radius:
        raise InputError(msg("needs deck.radius"), key="distribution.curve")
    if radius and (radius < 2 * width or deck.beam.length > 1.5 * math.pi * radius):
        least = Quantity(max(2 * width, deck.beam.length / (1.5 * math.pi)), "m")
        raise InputError(msg("must be at least {least} for this deck", least=least), key="deck.radius")
    notices: tuple[Text, ...] = ()
    if radius and not options.curve:
        notices = (
            msg(
                "The deck was taken to turn left, so that girder 1 is on the inside; "
                "distribution.curve sets this."
            ),
        )
    curvature = (-1 if options.curve == "right" else 1) / radius if radius else 0.0
    with located(key="deck"):
        plan = Plan.through(deck.skews, curvature, width / 2)
    gaps = np.diff(plan.x([s for s, _ in plan.skews], [[0.0], [width]])).min(axis=0)
    for number in np.flatnonzero(gaps < _LEAST_EDGE).tolist():
        cause = msg("the support's line meets that of the one before it within the deck's width")
        raise InputError(cause, key=f"support[{number + 2}].skew")
    return plan, Findings(notices=notices)


def _diaphragm(keys: DiaphragmKeys, section: CrossSection, number: int) -> tuple[Diaphragm, list[Traced]]:
    """One given by its sizes is of the slab's concrete, with a length of the slab as its flange."""
    bending = msg("Bending stiffness of diaphragm {number}", number=number)
    torsion = msg("Torsional stiffness of diaphragm {number}", number=number)
    if keys.EI:
        values = [given(keys.EI, "kN·m²", "EI", bending), given(keys.GJ or 0.0, "kN·m²", "GJ", torsion)]
        return Diaphragm(0.0, keys.EI, keys.GJ or 0.0, square=keys.square), values
    assert keys.depth and keys.web
    concrete, depth, web = section.concrete, keys.depth, keys.web
    slab = min(section.panel_at(section.width / 2).thickness, depth)
    flange = Traced(
        max(_FLANGE_PART * float(np.diff([girder.y for girder in section.girders]).mean()), web),
        "m",
        "b_f",
        msg("Flange width of diaphragm {number}", number=number),
        concrete_bridges("5-6"),
        kind=Kind.ASSUMED,
        note=msg(
            "The source's fraction of the girders' spacing is damaged; 0.3 was taken. "
            "The diaphragm's flange key replaces it."
        ),
    ).replaced_by(keys.flange)
    outline = rectangle(0, web, 0, depth), rectangle(web, max(flange.value, web), depth - slab, depth)
    regions = [Region(points, concrete) for points in outline[: 1 + (flange.value > web)]]
    sizes: dict[str, Traced | Quantity] = {"b_w": Quantity(web, "m"), "h": Quantity(depth, "m")}
    EI = Traced(properties(regions).EI, "kN·m²", "EI", bending, STATICS, inputs={**sizes, "b_f": flange})
    twisting = concrete.shear_modulus * rectangle_constant(web, depth)
    GJ = Traced(twisting, "kN·m²", "GJ", torsion, STATICS, inputs=sizes).replaced_by(keys.GJ)
    shear = SHEAR_SHAPE * concrete.shear_modulus * web * depth
    sized = SizedDiaphragm(
        0.0, EI.value, GJ.value, shear, keys.square, depth=depth, web=web, flange=flange.value
    )
    return sized, [flange, EI, GJ]


def roadway(bridge: Bridge, section: CrossSection) -> tuple[Roadway, Findings]:
    assert bridge.deck_keys
    count, centres, findings = bridge.deck_keys.tracks or 0, bridge.track_centres, Findings()
    if centres is None:
        middle = sum(section.kerbs) / 2
        spacing = track_spacing(bridge.outline_keys, count, section)
        centres = tuple(middle + spacing * (track - (count - 1) / 2) for track in range(count))
        if count:
            places = tuple(Quantity(y, "m") for y in centres)
            assumed = msg(
                "Assumed: the tracks' centres lie {places} from the left edge; "
                "distribution.track_centres replaces this.",
                places=places,
            )
            findings = Findings(notices=(assumed,))
    with located(key="distribution.track_centres"):
        if len(set(centres)) != count or len(centres) != count:
            raise InputError(msg("give one place for each of the deck's {count} tracks", count=count))
        if (np.diff(np.sort(centres)) < _LEAST_TRACK_SPACING).any():
            least = Quantity(_LEAST_TRACK_SPACING, "m")
            raise InputError(msg("the tracks' centres must be at least {least} apart", least=least))
        if any(not _HALF_GAUGE <= y <= section.width - _HALF_GAUGE for y in centres):
            raise InputError(
                msg(
                    "the tracks must lie on the deck, which is {width} wide",
                    width=Quantity(section.width, "m"),
                )
            )
    return Roadway(section.kerbs, section.footways, centres), findings
