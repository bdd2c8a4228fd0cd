"""AASHTO's rules: the code's own factors if it has them, or else the Standard's strip width and S/D."""

from __future__ import annotations

from dataclasses import replace
from functools import cache, partial

import numpy as np

from veresk.bridge.section.model import CrossSection
from veresk.codes.concrete_bridges.distribution import (
    AASHTO,
    GirderKind,
    strip_width,
    wheel_lines,
    widest_spacing,
)
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, NotChecked, Traced
from veresk.deck.girders.lane_fractions import lane_fractions
from veresk.deck.girders.method import DeckModel, Distribution
from veresk.deck.girders.method_keys import AashtoRuleKeys
from veresk.deck.girders.methods import aashto_factors
from veresk.deck.girders.simple_methods import (
    members,
    outside_for_cells,
    outside_in_plan,
    places,
    require_members,
)
from veresk.mechanics.lever_rule import lever_shares
from veresk.traffic.cases import Lane
from veresk.traffic.load_model import Pattern
from veresk.traffic.side_by_side import side_by_side, wheel_offsets

TITLE = msg("AASHTO strip width or distribution factors")
_LANE = 3.0  # m: the narrowest design lane of any code
_CALIBRATION = msg(
    "AASHTO's rules were fitted to its own trucks and already allow for several lanes. They were applied to "
    "every vehicle as two wheel lines, with no further reduction."
)


def distribute(deck: DeckModel) -> Distribution:
    require_members(deck.section)
    keys = deck.options.aashto or AashtoRuleKeys()
    by_code = deck.factors if aashto_factors.covered(deck.section) and not keys.divisor else None
    if keys.cross_frames is not None and not (by_code and deck.section.form == "beam-and-slab"):
        cause = msg("is for open girders under AASHTO LRFD's factors")
        raise InputError(cause, key="distribution.aashto.cross_frames")
    if by_code:
        return aashto_factors.distribute(deck, by_code(aashto_factors.girder_facts(deck)))
    found = _slab(deck) if deck.section.form == "slab" else _girders(deck)
    if not deck.factors:
        return found
    reason = msg(
        "They serve open girders and multicell boxes, with no divisor given. The rules used here are those "
        "of the Standard Specifications. LRFD's own (4.6.2) can give more, above all for shear; deck.method "
        "chooses another method."
    )
    row = NotChecked("distribution.lrfd", msg("Distribution factors of AASHTO LRFD"), reason)
    return replace(found, findings=found.findings + Findings(not_checked=(row,)))


def _slab(deck: DeckModel) -> Distribution:
    if deck.options.aashto and deck.options.aashto.divisor:
        raise InputError(msg("is for decks with girders"), key="distribution.aashto.divisor")
    section = deck.section
    breadths = np.array([strip.right - strip.left for strip in section.girders])

    def on_road(lanes: tuple[Lane, ...], effect: str, span: float) -> Floats:
        """Any strip carries its part of one lane: the first, which is the heaviest."""
        return np.outer(breadths / (2 * strip_width(span).value), np.eye(len(lanes))[0])

    lengths = dict.fromkeys(member.length for member in deck.beam.members)
    values = {f"distribution.aashto.E{number}": strip_width(span) for number, span in enumerate(lengths, 1)}
    reason = msg("AASHTO's strip width takes them for granted, and gives no forces for them.")
    edges = NotChecked("distribution.edge_beams", msg("Edge beams of the slab"), reason)
    outside = (*outside_in_plan(deck), *outside_for_cells(section))
    lanes, lane = _lanes(section), 2 * strip_width(max(lengths)).value
    if lanes * lane > section.width:
        outside += (
            msg(
                "{count} lanes, each spread over {lane}, need more than the deck's width of {width}, so the "
                "strips together carry less than the whole load.",
                count=lanes,
                lane=Quantity(lane, "m"),
                width=Quantity(section.width, "m"),
            ),
        )
    return Distribution(
        members(section),
        lane_fractions(deck, on_road),
        Findings(values, notices=(_CALIBRATION,), not_checked=(edges,)),
        outside,
    )


def _lanes(section: CrossSection) -> int:
    return max(int((section.kerbs[1] - section.kerbs[0]) / _LANE + 1e-9), 1)


def _kind(deck: DeckModel) -> GirderKind:
    kinds: dict[str, GirderKind] = {"composite": "steel", "i-beam": "prestressed", "box": "box"}
    return kinds.get(deck.section.type, "prestressed" if deck.keys.material == "prestressed" else "t-beam")


def _girders(deck: DeckModel) -> Distribution:
    """An outer girder, and any shear or reaction, takes the lever rule where that gives more than S/D."""
    section, kind, y = deck.section, _kind(deck), places(deck.section)
    bays = np.diff(y)
    spacings = np.concatenate([bays[:1], (bays[:-1] + bays[1:]) / 2, bays[-1:]]).tolist()
    divisors = deck.options.aashto and deck.options.aashto.divisor
    wide = _lanes(section) > 1  # the table goes by the lanes that the bridge has, loaded or not

    def by_table(spacing: float, several: bool) -> Traced | None:
        if spacing > widest_spacing(kind, 1 + several):
            return None
        return wheel_lines(spacing, kind, 1 + several, divisors[-several] if divisors else None)

    def on_girder(girder: int, lane: Lane, pattern: Pattern, centres: Floats) -> Floats:
        spread = (np.arange(12) - 5.5) / 12 * (lane.loaded_width or lane.width)
        lines = centres[..., None] + (wheel_offsets(pattern.vehicle) if pattern.vehicle else spread)
        shares: Floats = lever_shares(y, lines.ravel())[girder].reshape(lines.shape).mean(axis=-1)
        return shares

    @cache
    def by_lever(lanes: tuple[Lane, ...]) -> Floats:
        return np.array(
            [side_by_side(lanes, *section.kerbs, partial(on_girder, i)).values for i in range(len(y))]
        )

    def on_road(lanes: tuple[Lane, ...], effect: str, span: float) -> Floats:
        found = by_lever(lanes).copy()
        for girder, spacing in enumerate(spacings):
            if (table := by_table(spacing, wide or len(lanes) > 1)) is None:
                continue
            inner_moment = 0 < girder < len(y) - 1 and effect in ("moment", "deflection")
            if inner_moment or table.value / 2 > found[girder].sum():
                found[girder] = table.value / 2 * np.eye(len(lanes))[0]
        inner = found[1:-1]
        for outer in (0, -1) if inner.size and effect == "moment" else ():
            found[outer] = max(found[outer], *inner, key=np.sum)
        return found

    values = {}
    for number, spacing in enumerate(dict.fromkeys(round(spacing, 9) for spacing in spacings), 1):
        for several, name, title in (
            (False, "one_lane", msg("Wheel lines on an inner girder, with one lane")),
            (True, "lanes", msg("Wheel lines on an inner girder, with two or more lanes")),
        ):
            if (several or not wide) and (table := by_table(spacing, several)):
                values[f"distribution.aashto.{name}{number}"] = replace(table, title=title)
    notices: list[Text] = [_CALIBRATION]
    if max(spacings) > widest_spacing(kind, 1 + wide):
        notices.append(
            msg(
                "Where the spacing is past the table of {clause}, the lever rule was used.",
                clause=AASHTO.text,
            )
        )
    outside = outside_in_plan(deck)
    if section.type == "box-beam" or any(
        girder.GJ > girder.EI / 5 for girder in section.girders if kind == "steel"
    ):
        outside += (msg("The table has no entry for separate box beams; that of open girders was used."),)
    findings = Findings(values, notices=tuple(notices))
    return Distribution(members(section), lane_fractions(deck, on_road), findings, outside)
