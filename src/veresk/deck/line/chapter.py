"""The deck: its drawing, loads, envelopes, governing effects and checks."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from veresk.bridge.deck.figure import plan
from veresk.bridge.deck.traffic import case_findings
from veresk.bridge.section.figure import span_figures
from veresk.core.text import Field, Quantity, msg
from veresk.core.traced import Column, DataTable
from veresk.deck.line.governing import Governing
from veresk.deck.line.step import DeckPart
from veresk.mechanics.beam import Effect
from veresk.report.beam_figures import elevation, envelope_plot, influence_plot
from veresk.report.document import Block, Chapter, Checks, Paragraph, Working
from veresk.report.envelope_table import EFFECT_TITLES
from veresk.report.figure import Figure
from veresk.traffic.cases import TrafficCase
from veresk.traffic.vehicle import Vehicle

_ALONG: tuple[Effect, ...] = ("moment", "shear", "deflection")


def chapters(part: DeckPart) -> list[Chapter]:
    return [
        Chapter(msg("Deck and dead load"), list(_structure(part))),
        Chapter(msg("Traffic loads"), list(_traffic(part))),
        Chapter(msg("Envelopes of the whole deck"), list(_envelopes(part))),
        Chapter(
            msg("Governing effects"), [Paragraph(_HOW_FOUND), *(_governing(part, g) for g in part.governing)]
        ),
        *_deflection(part),
    ]


_HOW_FOUND = msg(
    "Each effect is the dead load's plus the worst traffic's, with no load factors. "
    "The loads' places are exact extremes on the influence line, over both directions of travel. "
    "The table under each line adds up one lane."
)


def _structure(part: DeckPart) -> Iterator[Block]:
    deck = part.deck
    yield Figure(
        msg("Elevation with support numbers, and plan; not to scale"),
        [elevation(deck.beam), plan(deck)],
    )
    yield Paragraph(
        msg(
            "The whole deck is one elastic beam. x runs from its start. Loads and deflections are positive "
            "down, reactions up, sagging moments positive, and V = dM/dx."
        )
    )
    yield from span_figures(deck.span_sections)
    yield Working(tuple(deck.findings.values.values()))
    yield from deck.findings.tables.values()


def _traffic(part: DeckPart) -> Iterator[Block]:
    shown: set[str] = set()
    for case in part.traffic.cases:
        values = {name: value for name, value in case_findings(case).values.items() if name not in shown}
        shown |= values.keys()
        blocks: list[Block] = [*_vehicles(case), *([Working(tuple(values.values()))] if values else [])]
        if not case.dynamic and case.role != "footway":
            blocks.append(Paragraph(msg("No separate dynamic factor is applied to this case.")))
        if blocks:
            yield Chapter(case.title, blocks)
    if part.dynamic_factors:
        yield Chapter(msg("Dynamic factor"), [Working(part.dynamic_factors)])
    if others := tuple(value for name, value in part.traffic.findings.values.items() if name not in shown):
        yield Chapter(msg("Other values of the code"), [Working(others)])


def _vehicles(case: TrafficCase) -> Iterator[DataTable]:
    models = (lane.model for layout in case.layouts for lane in layout.lanes)
    vehicles = dict.fromkeys(
        p.vehicle for model in models for p in model.patterns if p.vehicle and p.vehicle.spacings
    )
    if vehicles:
        columns = (
            Column("vehicle", msg("Vehicle")),
            Column("axles", msg("Axle loads, from the front")),
            Column("spacings", msg("Axle spacings, from the front")),
        )
        yield DataTable(
            msg("Axles: {case}", case=case.title),
            columns,
            tuple(_axle_row(vehicle, case) for vehicle in vehicles),
        )


def _axle_row(vehicle: Vehicle, case: TrafficCase) -> tuple[Field, ...]:
    spacings = tuple(
        msg("{least} to {greatest}", least=Quantity(gap[0], "m"), greatest=Quantity(gap[1], "m"))
        if isinstance(gap, tuple)
        else Quantity(gap, "m")
        for gap in vehicle.spacings
    )
    return vehicle.name or case.title, tuple(Quantity(load, "kN") for load in vehicle.axles), spacings


def _envelopes(part: DeckPart) -> Iterator[Block]:
    cases, x = part.cases, part.stations.x
    yield Paragraph(
        msg(
            "Traffic cases hold all their lanes and their dynamic factor. The worst traffic is the worst "
            "of the alternative cases, with the footway load where the code adds it. "
            "No load factors are applied."
        )
    )
    traffic = [case.name for case in part.traffic.cases if case.role != "extra"]
    for caption, names, effects in (
        (msg("Dead load and worst traffic"), ["total", "dead"], _ALONG[:2]),
        (msg("Traffic alone"), ["live", *traffic], _ALONG),
    ):
        plots = [
            envelope_plot(
                part.beam, x, effect, [(cases[name].title, cases[name].effects[effect]) for name in names]
            )
            for effect in effects
        ]
        yield Figure(caption, plots)
    yield _key_sections(part)
    yield _extremes_by_case(part)
    yield _reactions(part)


def _key_sections(part: DeckPart) -> DataTable:
    """Each support, and in each span the section that sags most."""
    x, cases = part.stations.x, part.cases
    total, edges = cases["total"].effects, np.searchsorted(x, part.beam.bay_x).tolist()
    inside = [a + int(total.moment.max[a : b + 1].argmax()) for a, b in pairwise(edges)]
    dead, live = cases["dead"].effects, cases["live"].effects
    series = (
        x,
        dead.moment.max,
        live.moment.max,
        live.moment.min,
        total.moment.max,
        total.moment.min,
        total.shear.max,
        total.shear.min,
    )
    moments = [Column(name, name, "kN·m") for name in ("M_D", "M_L,max", "M_L,min", "M_max", "M_min")]
    columns = (
        Column("x", "x", "m"),
        *moments,
        Column("V_max", "V_max", "kN"),
        Column("V_min", "V_min", "kN"),
    )
    rows = tuple(tuple(float(values[i]) for values in series) for i in sorted({*edges, *inside}))
    return DataTable(
        msg("Dead load (D), worst traffic (L) and their sum, at the supports and the spans' peaks"),
        columns,
        rows,
    )


def _extremes_by_case(part: DeckPart) -> DataTable:
    columns = [Column("case", msg("Load case"))]
    for effect, unit, shown in (("M", "kN·m", None), ("V", "kN", None), ("w", "m", "mm")):
        columns += [Column(f"{effect}_{end}", f"{effect}_{end}", unit, shown) for end in ("max", "min")]
    rows = tuple(
        (
            case.title,
            *(float(end) for e in _ALONG for end in (case.effects[e].max.max(), case.effects[e].min.min())),
        )
        for case in part.cases.values()
    )
    return DataTable(msg("Extremes of each load case among the sections"), tuple(columns), rows)


def _reactions(part: DeckPart) -> DataTable:
    dead, live, total = (part.cases[name].effects.reaction for name in ("dead", "live", "total"))
    series = (part.beam.support_x, dead.max, live.max, live.min, total.max, total.min)
    forces = (Column(name, name, "kN") for name in ("R_D", "R_L,max", "R_L,min", "R_max", "R_min"))
    rows = tuple(
        (i + 1, *(float(values[i]) for values in series))
        for i, support in enumerate(part.beam.supports)
        if support.vertical
    )
    columns = (Column("support", msg("Support")), Column("x", "x", "m"), *forces)
    return DataTable(msg("Reactions: dead load (D), worst traffic (L) and their sum"), columns, rows)


def _governing(part: DeckPart, item: Governing) -> Chapter:
    caption = msg(
        "Influence line of “{effect}” at x = {x}, with one lane of “{case}”",
        effect=EFFECT_TITLES[item.effect],
        x=Quantity(round(item.x, 2), "m"),
        case=item.case.title,
    )
    plot = influence_plot(part.beam, item.effect, item.x, item.line, item.extreme.lanes[0].arrangement)
    blocks: list[Block] = [Figure(caption, [plot]), item.loads, Working(item.working)]
    if item.effect in ("moment", "shear"):
        coincident = msg(
            "Under this one lane, static, the section carries M = {moment} together with V = {shear}.",
            moment=Quantity(item.coincident["moment"], "kN·m"),
            shear=Quantity(item.coincident["shear"], "kN"),
        )
        blocks.append(Paragraph(coincident))
    return Chapter(item.title, blocks)


def _deflection(part: DeckPart) -> Iterator[Chapter]:
    values = tuple(value for name, value in part.findings.values.items() if name.startswith("deflection."))
    if checks := tuple(check for check in part.findings.checks if check.id.startswith("deflection.")):
        yield Chapter(msg("Deflection"), [Working(values), Checks(checks)])
