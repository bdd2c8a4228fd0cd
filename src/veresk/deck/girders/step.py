"""The distribution step: choose the method, load every member, and record the results."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import get_args

import numpy as np

from veresk.bridge.keys.deck import SharingMethod
from veresk.bridge.parts import LoadCase, Part
from veresk.bridge.section.spans import girders_line_up
from veresk.core.errors import InputError
from veresk.core.progress import Progress
from veresk.core.text import Text, msg
from veresk.core.traced import Findings, NotChecked
from veresk.deck.girders import records
from veresk.deck.girders.bearings import given_seats
from veresk.deck.girders.checks import deflections
from veresk.deck.girders.choice import FRAMED, chosen, default_method, method_module
from veresk.deck.girders.comparison import compare, compared_methods
from veresk.deck.girders.cross_dynamics import factor_values
from veresk.deck.girders.deck_model import deck_model, roadway
from veresk.deck.girders.keys import DistributionKeys
from veresk.deck.girders.limits import not_checked
from veresk.deck.girders.member_cases import Loading
from veresk.deck.girders.method import DeckModel
from veresk.deck.girders.methods.grillage import build_grillage, member_tables
from veresk.deck.girders.part import DistributionPart
from veresk.deck.girders.probe_cases import probed
from veresk.deck.girders.seats import seat_findings
from veresk.deck.girders.sharing import EFFECTS, Advance, Sharing, joints
from veresk.deck.girders.shortfall import shortfall
from veresk.deck.line.step import DeckPart
from veresk.loads.groups import LoadGroups, combined_actions
from veresk.loads.step import LoadsPart

MOST_WORK = 1_000_000  # members × sections × metres of width × continuous spans
_FARTHEST_SPANS = 18  # that one section of a continuous deck feels


def analyse(
    keys: DistributionKeys | None,
    deck: DeckPart | None,
    cases: Mapping[str, LoadCase],
    loads: LoadsPart | None,
    load_groups: LoadGroups,
    progress: Progress,
    *,
    with_local: bool,
) -> Part | None:
    """`cases` are the line beam's. With `with_local`, another step finds the local effects in the slab."""
    if deck and deck.deck.keys.method == "none":
        if keys:
            raise InputError(msg("has no use while deck.method is “none”"), key="distribution")
        return None
    if deck is None or deck.deck.section is None:
        cause = msg("is needed to share load across the deck")
        raise InputError(cause, key="deck.section" if deck else "deck")
    if not all(girders_line_up(deck.deck.section, own) for own in deck.deck.cross_sections):
        cause = msg(
            "load is shared across the deck only where every span has the same kind, number and spacing of "
            "girders. Set deck.method to “none” for the whole bridge, and give each length between joints "
            "its own file for the girders"
        )
        raise InputError(cause, key="deck.span")
    if len(deck.deck.section.girders) < 2:
        if keys or deck.deck.keys.method:
            cause = msg("load can be shared only among two or more girders or strips")
            raise InputError(cause, key="deck.section")
        reason = msg("Its section has no separate girders.")
        alone = NotChecked("distribution", msg("How load is shared across the deck"), reason)
        return Part(findings=Findings(not_checked=(alone,)))
    part = _shared(keys or DistributionKeys(), deck, cases, loads, load_groups, progress)
    part = replace(part, design_values=tuple(records.design_values(part)))
    actions = combined_actions(
        part.loading.groups[0], (case.action for case in part.member_cases[0].values())
    )
    data = {"distribution": records.results_data(part)}
    settles = ("section.shear_lag",) * (part.method == "shell")
    return replace(
        part, findings=_findings(part, with_local), data=data, reach={"girders": actions}, settles=settles
    )


def _shared(
    options: DistributionKeys,
    deck: DeckPart,
    cases: Mapping[str, LoadCase],
    loads: LoadsPart | None,
    load_groups: LoadGroups,
    progress: Progress,
) -> DistributionPart:
    model, found = deck_model(deck.deck, options)
    model = replace(
        model, factors=deck.bridge.rules.distribution, seats=given_seats(deck.bridge, model.section)
    )
    _refuse_too_large(model, len(deck.stations.x))
    lanes, assumed = roadway(deck.bridge, model.section)
    method = model.keys.method or default_method(model)
    _refuse_idle_options(model, [method, *compared_methods(method, options)])
    method, distribution = chosen(replace(model, progress=progress))
    sharing, others = Sharing(model, distribution), compared_methods(method, options)
    diaphragms = tuple(own.s for own in model.diaphragms)
    seated = options.grillage.bearing_girders if options.grillage and method in FRAMED else None
    carried = tuple(sorted({number - 1 for number in seated or ()}))
    loading = Loading(load_groups, deck, cases, lanes, diaphragms, loads, carried)
    if rule := next(
        (case.dynamic for case in deck.traffic.cases if case.dynamic and case.role == "main"), None
    ):
        found += Findings(factor_values(rule, model, sharing.distribution.probes))
    advance = _counter(sharing, loading, progress)
    members = loading.members(sharing, advance)
    return DistributionPart(
        findings=Findings(),
        method=method,
        title=method_module(method).TITLE,
        sharing=sharing,
        loading=loading,
        member_cases=members,
        probes=tuple(probed(loading, sharing, members, own, advance) for own in distribution.probes),
        comparison=compare(method, sharing, others, loading, progress) if others else None,
        model_findings=found + assumed,
    )


def _counter(sharing: Sharing, loading: Loading, progress: Progress) -> Advance:
    total = sum(len(sharing.rows(effect, loading.x).member) for effect in EFFECTS)
    total += sum(len(probe.s) * len(probe.surfaces) for probe in sharing.distribution.probes)
    done = 0

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        progress(msg("Placing traffic across the deck"), done, total)

    advance(0)
    return advance


def _refuse_too_large(deck: DeckModel, sections: int) -> None:
    beam = deck.beam
    continuous = np.diff(np.searchsorted(beam.support_x, [0.0, *joints(beam), beam.length])).max()
    work = len(deck.section.girders) * sections * deck.section.width * min(int(continuous), _FARTHEST_SPANS)
    if work > MOST_WORK:
        cause = msg(
            "the deck is too large to analyse in two dimensions, at {times} times the limit; take it a few "
            "spans at a time, or choose the method “none”",
            times=math.ceil(10 * work / MOST_WORK) / 10,
        )
        raise InputError(cause, key="deck.method")


def _refuse_idle_options(deck: DeckModel, run: list[str]) -> None:
    options = deck.options
    if "shell" in run and "grillage" not in run and options.grillage:
        if options.grillage.cross_members and deck.keys.method:
            cause = msg("this method is not run; name it in deck.method or distribution.compare")
            raise InputError(cause, key="distribution.grillage.cross_members")
        run = [*run, "grillage"]
    for method in get_args(SharingMethod):
        table = method.replace("-", "_")
        if getattr(options, table, None) is not None and method not in run:
            cause = msg("this method is not run; name it in deck.method or distribution.compare")
            raise InputError(cause, key=f"distribution.{table}")


def _findings(part: DistributionPart, with_local: bool) -> Findings:
    values = records.member_values(part)
    headline = tuple(f"distribution.{value.name}" for value in part.design_values)
    own = Findings(values, notices=tuple(_notices(part)), tables=records.bulk_tables(part), headline=headline)
    own += (
        shortfall(part.method, part.sharing.deck)
        + deflections(part)
        + seat_findings(part)
        + Findings(not_checked=tuple(not_checked(part, with_local)))
    )
    findings = part.model_findings + part.sharing.distribution.findings + own
    if part.method == "shell" and not part.sharing.deck.keys.method:
        # Programs read this table from every file that names no method.
        with suppress(InputError):
            findings += Findings(tables=member_tables(build_grillage(part.sharing.deck)))
    # Another method's working is kept, but its notices concern no design value.
    for other in part.comparison.findings.values() if part.comparison else ():
        findings += Findings(other.values, tables=other.tables)
    return findings


def _notices(part: DistributionPart) -> Iterator[Text]:
    if part.loading.offered and not part.loading.overturning:
        yield msg(
            "The members' groups were formed without these actions, which need a [[combinations.factor]]: "
            "{actions}.",
            actions=tuple(part.loading.offered),
        )
    keys = part.sharing.deck.keys
    if keys.loads:
        yield msg("The loads under deck.loads were shared among the members in proportion to their widths.")
    patterns = (
        pattern
        for case in part.loading.deck.traffic.cases
        for layout in case.layouts
        for lane in layout.lanes
        for pattern in lane.model.patterns
    )
    if any(own.vehicle and own.vehicle.gauge is None and not own.vehicle.track_width for own in patterns):
        yield msg(
            "A vehicle that has no gauge was run as one line of wheels, which overstates a member's share."
        )
