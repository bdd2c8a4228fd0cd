"""AASHTO LRFD on a whole deck."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from veresk.codes.aashto_lrfd import models, rules
from veresk.codes.aashto_lrfd.distribution import Factors
from veresk.codes.aashto_standard import deflection
from veresk.codes.aashto_standard.rules import whole_lanes
from veresk.codes.code import Code, Traffic
from veresk.codes.lanes import (
    FootwayPressure,
    LaneCount,
    Speed,
    chosen_lanes,
    curve_findings,
    footway_cases,
    idle_keys,
    lane_findings,
    lanes_title,
    one_way_lanes,
    presence_layouts,
)
from veresk.codes.readings import Reading, fewer_lanes
from veresk.codes.references import lrfd
from veresk.codes.rules.base import DeckFacts
from veresk.codes.rules.rulebook import Rules
from veresk.codes.rules.vehicles import braking_by_weight
from veresk.codes.spans import longest_unit
from veresk.core.keys import Table, key
from veresk.core.text import msg
from veresk.core.traced import Findings, Traced
from veresk.traffic.cases import DynamicRule, Lane, Layout, TrafficCase
from veresk.traffic.load_model import LoadModel


class Options(Table):
    edition: models.Edition = key(msg("Edition of the loads: customary or SI"), "us")
    lanes: LaneCount | None = key(msg("Number of lanes; otherwise by the code's rule"), None)
    braking_lanes: LaneCount | None = key(msg("Number of lanes that head one way; otherwise all"), None)
    footway_load: FootwayPressure | None = key(msg("Footway load; otherwise the code's"), None)
    tandem_pair: bool = key(msg("Also try two tandems for hogging and for the reactions of piers"), False)
    deflection: bool = key(msg("Check the code's optional limit on deflection"), True)
    speed: Speed | None = key(msg("Design speed"), None)


def constant_rule(factor: Traced) -> DynamicRule:
    return DynamicRule(lambda target, sign: np.zeros(target.x.shape), lambda effect, length: factor)


def traffic(deck: DeckFacts, options: Options) -> Traffic:
    pressure = rules.footway_pressure().replaced_by(options.footway_load)
    footway = footway_cases("footway", deck.footways, pressure)
    edition, sizes = options.edition, models.SIZES[options.edition]
    lanes, count = chosen_lanes(deck, rules.lane_count, options.lanes)
    width = min(sizes.lane_width, deck.carriageway / count)
    loaded = min(sizes.loaded_width, width)

    def strip(model: LoadModel) -> Lane:
        return Lane(model, width, play=(width - loaded) / 2, loaded_width=loaded)

    allowance = rules.dynamic_allowance()
    on_axles = allowance.value if deck.dynamic else 1.0
    hl93, fatigue = models.hl93(edition, on_axles, options.tandem_pair), models.fatigue_truck(edition)

    def layouts(model: LoadModel) -> tuple[Layout, ...]:
        return presence_layouts(strip(model), count, lambda n: rules.presence(n).value)

    inside = Findings({"traffic.dynamic_allowance": allowance} if deck.dynamic else {})
    one_truck = Layout(lanes_title(1), (strip(fatigue),))
    on_fatigue = constant_rule(rules.dynamic_allowance("fatigue")) if deck.dynamic else None
    cases = [
        TrafficCase("hl93", hl93.title, layouts(hl93), with_footway=True, findings=inside),
        *footway,
        TrafficCase("fatigue", fatigue.title, (one_truck,), on_fatigue, "extra", action="fatigue"),
    ]
    limits = None
    if options.deflection:
        sagging = models.for_deflection(edition, on_axles)
        cases.append(TrafficCase("deflection", sagging.title, layouts(sagging), role="extra", action=""))
        limits = deflection.limits(deck, ("deflection",), lrfd("2.5.2.6.2"))
    braking = rules.braking(longest_unit(deck.beam), one_way_lanes(options.braking_lanes, count), edition)
    values = {"traffic.lanes": lanes, "traffic.presence": rules.presence(count), "loads.braking": braking}
    curve = curve_findings(deck, options.speed, partial(rules.centrifugal, lanes=count, edition=edition))
    findings = Findings(values) + curve + idle_keys(options, footway_load=not footway)
    findings += lane_findings(deck, rules.lane_count, options.lanes)
    return Traffic(tuple(cases), constant_rule(allowance) if deck.dynamic else None, findings, limits)


def _rules(borrowed: Rules, options: Options) -> Rules:
    turning = borrowed.centrifugal.with_traffic_speed(options.speed)

    def share(speed: float | None, radius: float) -> Traced:
        plain = turning.share(speed, radius)
        return replace(
            plain, value=4 / 3 * plain.value, clause=lrfd("3.6.3"), formula=f"4/3 × {plain.formula}"
        )

    return replace(
        borrowed,
        braking=braking_by_weight(0.25, lrfd("3.6.4")),
        centrifugal=replace(turning, share=share),
        distribution=partial(Factors, edition=options.edition, typed_lanes=options.lanes),
    )


def _lighter(deck: DeckFacts, options: Options) -> Iterator[Reading]:
    if options.edition == "us":
        why = msg("The customary edition counts lanes of 12 ft, not of 3.6 m.")
        least = max(whole_lanes(deck.carriageway), options.braking_lanes or 0)
        yield from fewer_lanes(least, rules.lane_count(deck.carriageway).value, why)


CODE = Code(
    "aashto-lrfd",
    msg("AASHTO LRFD"),
    "road",
    Options,
    traffic,
    {
        "aashto-lrfd/hl93": models.hl93,
        "aashto-lrfd/hl93-si": partial(models.hl93, "si"),
        "aashto-lrfd/truck": partial(models.component, "truck"),
        "aashto-lrfd/tandem": partial(models.component, "tandem"),
        "aashto-lrfd/lane": partial(models.component, "lane"),
        "aashto-lrfd/fatigue": models.fatigue_truck,
    },
    _rules,
    _lighter,
)
