"""What the rules that give a member a fraction of each lane have in common."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import numpy as np

from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats, Ints
from veresk.core.text import msg
from veresk.deck.girders.method import DeckModel, LaneFractions, NotApplicable
from veresk.deck.girders.simple_methods import places, stiffness_parts
from veresk.mechanics.lever_rule import lever_shares_of_strip
from veresk.traffic.cases import Lane, Layout
from veresk.traffic.target import Target


def _footway_fractions(section: CrossSection, side: int) -> Floats:
    left, right = section.footways[side]
    if section.form != "slab":
        return np.maximum(lever_shares_of_strip(places(section), left, right), 0)
    overlaps = [max(min(strip.right, right) - max(strip.left, left), 0) for strip in section.girders]
    return np.array([overlap / (right - left) for overlap in overlaps])


def _shorter_spans(target: Target) -> Floats:
    lengths = np.array([member.length for member in target.beam.members])
    return np.asarray(np.minimum(*(lengths[target.beam.member_at(target.x, side)] for side in (-1, 1))))


def lane_fractions(
    deck: DeckModel,
    on_road: Callable[[tuple[Lane, ...], str, float], Floats],
    spans_of: Callable[[Target], Floats] = _shorter_spans,
) -> LaneFractions:
    """`on_road(lanes, effect, span)` gives (members, lanes). Footways go to the members under them."""
    if deck.keys.tracks:
        raise NotApplicable(msg("is for road bridges"))
    section, parts = deck.section, stiffness_parts(deck.section)

    @cache
    def by_lane(layout: Layout, effect: str, span: float) -> Floats:
        found = np.zeros((len(parts), len(layout.lanes)))
        road = [index for index, lane in enumerate(layout.lanes) if lane.zone != "footway"]
        if road:
            found[:, road] = on_road(tuple(layout.lanes[index] for index in road), effect, span)
        for index, lane in enumerate(layout.lanes):
            if lane.zone == "footway":
                found[:, index] = _footway_fractions(section, lane.index)
        return found / (parts[:, None] if effect == "deflection" else 1)

    def fractions(members: Ints, target: Target, layout: Layout) -> Floats:
        spans, rows = np.unique(spans_of(target), return_inverse=True)
        return np.array([by_lane(layout, target.effect, span) for span in spans.tolist()])[rows, members]

    return LaneFractions(fractions)
