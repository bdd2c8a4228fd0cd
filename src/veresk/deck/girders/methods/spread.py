"""Direct spread: each wheel is carried by the width of slab beneath it, and overlapping widths add."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np

from veresk.codes.concrete_bridges.distribution import spread_width
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.core.traced import Findings, Traced
from veresk.deck.girders.lane_fractions import lane_fractions
from veresk.deck.girders.method import DeckModel, Distribution
from veresk.deck.girders.method_keys import SpreadKeys
from veresk.deck.girders.simple_methods import members, outside_for_cells, outside_in_plan, require_members
from veresk.traffic.cases import Lane, Layout
from veresk.traffic.load_model import Pattern
from veresk.traffic.side_by_side import Placing, side_by_side, wheel_offsets
from veresk.traffic.vehicle import Vehicle

TITLE = msg("Direct spread")
_TIE = 1e-9  # where the heaviest axle does as much at two places, the other axles choose between them


def distribute(deck: DeckModel) -> Distribution:
    section = deck.section
    require_members(section, slab=True)
    keys = deck.options.spread or SpreadKeys()
    each_axle = keys.widths == "each-axle"
    breadths = np.array([strip.right - strip.left for strip in section.girders])

    def width(contact: float) -> Traced:
        return spread_width(contact, section.depth, section.surfacing + deck.keys.fill, keys.rule)

    def per_metre(vehicle: Vehicle, centres: Floats) -> Floats:
        """The part of each axle, then of each patch, on the metre of slab at y = 0."""
        contacts = [across for _, across in vehicle.contacts] or [0.0] * len(vehicle.axles)
        contacts += [vehicle.track_width] * len(vehicle.patches)
        widths = np.array([width(contact).value for contact in contacts])
        distances = np.abs(centres[..., None] + wheel_offsets(vehicle))[..., None]
        return np.asarray((distances < widths / 2).mean(axis=-2) / widths)

    def at_origin(lane: Lane, pattern: Pattern, centres: Floats) -> Floats:
        """The part of a lane on that metre: by its heaviest axle, or the mean if greater."""
        vehicle, loaded = pattern.vehicle, lane.loaded_width or lane.width
        evenly = (np.abs(centres) < loaded / 2) / loaded
        if vehicle is None:
            return evenly
        loads = np.array([*vehicle.axles, *(patch.load for patch in vehicle.patches)])
        parts = per_metre(vehicle, centres)
        heaviest, mean = parts[..., loads.argmax()], parts @ loads / (loads.sum() or 1)
        wheels = np.maximum(heaviest, mean) + _TIE * mean * each_axle
        return np.asarray(np.maximum(wheels, evenly * bool(pattern.lane)))

    @cache
    def placed(lanes: tuple[Lane, ...]) -> Placing:
        reach = sum(lane.width for lane in lanes) + width(0).value
        return side_by_side(lanes, -reach, reach, at_origin)

    @cache
    def by_axle(layout: Layout) -> Layout:
        """The vehicle that sets a lane's part has each axle scaled from that part to its own."""
        road = tuple(lane for lane in layout.lanes if lane.zone != "footway")
        if not (each_axle and road):
            return layout
        placing = placed(road)
        places, lanes = zip(placing.values, placing.patterns, placing.centres, strict=True), []
        for lane in layout.lanes:
            part, chosen, centre = next(places) if lane.zone != "footway" else (0.0, None, 0.0)
            if part and chosen and chosen.vehicle:
                scaled = _scaled(chosen.vehicle, per_metre(chosen.vehicle, np.array(centre)) / part)
                patterns = [
                    replace(own, vehicle=scaled) if own.vehicle == chosen.vehicle else own
                    for own in lane.model.patterns
                ]
                lane = replace(lane, model=replace(lane.model, patterns=patterns))
            lanes.append(lane)
        return replace(layout, lanes=tuple(lanes))

    added = replace(width(0), title=msg("Width that the spread adds to a wheel's own"))
    findings = Findings(
        {"distribution.spread.width": added},
        notices=(
            msg("Direct spread gives every strip the greatest load per metre that the wheels can cause."),
        ),
    )
    outside = (*outside_in_plan(deck), *outside_for_cells(section))
    sharing = lane_fractions(deck, lambda lanes, *_: np.outer(breadths, placed(lanes).values))
    return Distribution(members(section), replace(sharing, loaded=by_axle), findings, outside)


def _scaled(vehicle: Vehicle, factors: Floats) -> Vehicle:
    axles, patches = np.split(factors, [len(vehicle.axles)])
    return replace(
        vehicle,
        axles=(axles * vehicle.axles).tolist(),
        patches=[
            replace(own, load=own.load * k) for own, k in zip(vehicle.patches, patches.tolist(), strict=True)
        ],
    )
