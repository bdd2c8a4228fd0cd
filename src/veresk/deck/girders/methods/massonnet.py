"""Guyon-Massonnet: the deck as a uniform orthotropic plate, by its whole series or by the hand method."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from veresk.bridge.section.model import CrossSection
from veresk.codes.concrete_bridges.distribution import MASSONNET
from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import Text, msg
from veresk.core.traced import Column, DataTable, Findings, NotChecked, Traced
from veresk.deck.girders.equivalent_plate import SpanParameters, equivalent_plate, span_parameters
from veresk.deck.girders.harmonic import (
    Run,
    Series,
    end_limits,
    outside_for_diaphragms,
    probed_lines,
    runs,
    stations_across,
)
from veresk.deck.girders.method import DeckModel, Distribution, NotApplicable, ShareLines, SurfaceSource
from veresk.deck.girders.method_keys import MassonnetKeys
from veresk.deck.girders.simple_methods import (
    members,
    outside_for_cells,
    outside_in_plan,
    places,
    require_members,
    share_lines,
    share_table,
    stiffness_parts,
)
from veresk.mechanics.harmonic.shares import Shares, plate_shares
from veresk.mechanics.massonnet import OrthotropicPlate, by_square_root
from veresk.traffic.target import Target

TITLE = msg("Guyon-Massonnet")
HAND_MOMENT_FACTOR = 1.1  # stands in for the harmonics that the hand method leaves out
_LEAST_GIRDERS = 4
_TRANSVERSE_TERMS = {"slab": 20, "beam-and-slab": 5, "cellular": 5}


def distribute(deck: DeckModel) -> Distribution:
    section, beam = deck.section, deck.beam
    require_members(section)
    options = deck.options.massonnet or MassonnetKeys()
    y, parts = stations_across(section), stiffness_parts(section)
    plates = [equivalent_plate(deck, options, member.start, member.end) for member in beam.members]
    spans = [span_parameters(beam, index, plate) for index, plate in enumerate(plates)]
    longest = int(np.argmax([member.length for member in beam.members]))
    girders, loads = np.clip(plates[0].fraction(places(section)), -1, 1), plates[0].fraction(y)
    if options.outer_strips == "edge":
        if section.form != "slab" or options.series != "first-term":
            cause = msg("is for slab decks, with {key}", key='series = "first-term"')
            raise InputError(cause, key="distribution.massonnet.outer_strips")
        girders[[0, -1]] = -1.0, 1.0
    k = np.array(
        [_by_alpha(options, span.alpha, _coefficients(span.theta, girders, loads)) for span in spans]
    )
    notices = list(_series_obstacle(deck))
    full = options.series == "full" and not notices
    factor = Traced(
        1.0 if full else HAND_MOMENT_FACTOR, "", "k_M", msg("Factor on longitudinal moments"), MASSONNET
    ).replaced_by(options.moment_factor)
    series = None if notices else Series(deck, y, _harmonics(deck, options, y))

    def scale(target: Target) -> float:
        return factor.value if target.effect == "moment" else 1.0

    def first_term(rows: Ints, target: Target) -> Floats:
        return np.asarray(k[beam.member_at(target.x, target.side), rows] * parts[rows, None] * scale(target))

    sharing: SurfaceSource | ShareLines = share_lines(section, y, first_term)
    if series and full:
        sharing = SurfaceSource(lambda rows, target: series.surfaces(rows, target) * scale(target))
        limits = (*end_limits(deck), *_smearing(section))
    else:
        reason = msg(
            "The first harmonic alone spreads even the loads beside a support, so it understates shears, "
            "reactions and the moments over piers."
        )
        limits = (
            NotChecked("distribution.end_shear", msg("The members' effects beside the supports"), reason),
        )
    values = {**plates[longest].values, "moment_factor": factor}
    at_girders = np.array([np.interp(places(section), y, row) for row in k[longest]])
    tables = {
        "distribution_massonnet_spans": _span_table(spans),
        "distribution_massonnet_k": share_table(
            msg("K of each member in the longest span"), places(section), at_girders
        ),
    }
    return Distribution(
        members(section),
        sharing,
        Findings(
            {f"distribution.massonnet.{name}": value for name, value in values.items()},
            notices=tuple(notices),
            tables=tables,
            not_checked=limits,
        ),
        (
            *outside_in_plan(deck),
            *outside_for_cells(section),
            *outside_for_diaphragms(deck),
            *_outside(deck, options, spans),
        ),
        (series.transverse_moments(probed_lines(section)),) if series else (),
    )


def _smearing(section: CrossSection) -> Iterator[NotChecked]:
    if section.form != "slab":
        reason = msg(
            "Guyon-Massonnet spreads the girders over the width. With few of them it understates the outer "
            "girders' forces, above all their shears, and the hogging across the deck; "
            "check those by the grillage."
        )
        yield NotChecked("distribution.outer_girders", msg("Forces in the outer girders"), reason)


def _series_obstacle(deck: DeckModel) -> Iterator[Text]:
    try:
        runs(deck.beam)
    except NotApplicable as error:
        yield msg(
            "Guyon-Massonnet used its first harmonic alone and found no transverse moments: "
            "the series {reason}.",
            reason=error.cause,
        )


def _by_alpha(options: MassonnetKeys, alpha: float, find: Callable[[float], Floats]) -> Floats:
    return find(alpha) if options.alpha_rule == "exact" else by_square_root(alpha, find(0.0), find(1.0))


def _coefficients(theta: float, girders: Floats, loads: Floats) -> Callable[[float], Floats]:
    """K runs on straight for loads beyond the effective width."""
    inside = np.clip(loads, -1, 1)

    def find(alpha: float) -> Floats:
        terms = OrthotropicPlate(theta, alpha).derivatives(inside, girders[:, None])
        return terms[..., 0] + terms[..., 1] * (loads - inside)

    return find


def _harmonics(deck: DeckModel, options: MassonnetKeys, y: Floats) -> Callable[[Run, Floats], Shares]:
    """Each member takes a band of the plate as wide as its part of the stiffness."""
    section = deck.section
    bounds = np.append(2 * np.cumsum([0, *stiffness_parts(section)[:-1]]) - 1, 1.0)
    terms = options.transverse_terms or _TRANSVERSE_TERMS[section.form]

    def shares(run: Run, waves: Floats) -> Shares:
        plate = equivalent_plate(deck, options, run[0], run[-1])
        probes = np.clip(plate.fraction(probed_lines(section)), -1, 1)
        effects = ("moment", "shear", "reaction", "deflection", "transverse")

        def find(alpha: float) -> Floats:
            poisson = min(section.concrete.poisson, alpha) if section.type == "slab" else 0.0
            twisting = plate.twisting * alpha / plate.alpha if plate.alpha else 0.0
            solved = plate_shares(
                OrthotropicPlate(plate.slenderness / np.pi, alpha),
                waves,
                plate.fraction(y),
                bounds,
                probes,
                twisting,
                poisson,
            )
            return np.concatenate([solved[effect] for effect in effects], axis=1)

        rows = np.split(_by_alpha(options, plate.alpha, find), (len(bounds) - 1) * np.arange(1, 5), axis=1)
        kept = np.arange(len(waves)) < terms * (len(run) - 1)
        return dict(zip(effects, rows, strict=True)) | {
            "transverse": rows[-1] * plate.half_width * kept[:, None, None]
        }

    return shares


def _span_table(spans: list[SpanParameters]) -> DataTable:
    columns = (
        Column("span", msg("Span")),
        Column("length", "L", "m"),
        Column("r", "r"),
        Column("theta", "θ"),
        Column("alpha", "α"),
    )
    rows = tuple((n, span.length, span.stiffening, span.theta, span.alpha) for n, span in enumerate(spans, 1))
    return DataTable(msg("Parameters of each span, corrected for continuity"), columns, rows)


def _outside(deck: DeckModel, options: MassonnetKeys, spans: list[SpanParameters]) -> Iterator[Text]:
    if deck.section.form != "slab" and len(deck.section.girders) < _LEAST_GIRDERS:
        yield msg("{clause} asks for at least {count} girders.", clause=MASSONNET.text, count=_LEAST_GIRDERS)
    if options.alpha_rule == "square-root" and max(span.alpha for span in spans) > 1:
        yield msg("The square-root rule holds for α up to 1.")
    if any(member.cantilever for member in deck.beam.members):
        yield msg("The method does not cover cantilevers; each was taken as half of a simple span.")
