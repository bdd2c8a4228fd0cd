"""A bridge file's grillage with its dead load and governing traffic, as point loads for another solver."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from veresk.core.arrays import Floats
from veresk.deck.girders.dead_load import DeadLoads, along_deck
from veresk.deck.girders.governing import Governing
from veresk.deck.girders.methods.grillage import build_grillage
from veresk.deck.girders.part import DistributionPart
from veresk.mechanics.beam_loads import LineLoad, PointLoad
from veresk.mechanics.grillage import Grillage
from veresk.mechanics.grillage.opensees import PointLoads
from veresk.traffic.deck_search import DeckExtreme
from veresk.traffic.roadway import Extent

_REMAINDER_STRIP = 0.25  # m


def grillage_with_loads(part: DistributionPart) -> tuple[Grillage, dict[str, PointLoads]]:
    """Traffic has its lane and dynamic factors in it."""
    grid = build_grillage(part.sharing.deck)
    cases = {name: _joined(_dead(grid, loads)) for name, loads in part.loading.dead.items()}
    for value in part.design_values:
        assert value.governing
        cases[f"traffic.{value.name}"] = _joined(_traffic(grid, value.governing, part.loading.roadway.kerbs))
    return grid, cases


_Grid = tuple[
    Floats, Floats, Floats, Floats
]  # stations and their forces, places across and their parts at each


def _joined(grids: Iterable[_Grid]) -> PointLoads:
    points = [np.zeros((3, 0))]
    for s, force, y, part in grids:
        table = np.broadcast_arrays(s.reshape(-1, 1), y.ravel(), force.reshape(-1, 1) * part)
        points.append(np.reshape(table, (3, -1)))
    return PointLoads(*np.hstack(points))


def _dead(grid: Grillage, loads: DeadLoads) -> Iterator[_Grid]:
    stations, stretch = grid.framing.stations[None], grid.plan.stretch
    for run in loads.running:
        s, force = along_deck(LineLoad(1.0, run.start, run.end), stations)
        yield s, force, run.y, run.lines * stretch(run.y, s.T)
    for own in loads.standing:
        places = np.broadcast_to(own.stations(grid.plan, grid.beam.length), own.y.shape)
        for s, y, force in np.column_stack([places, own.y, own.forces])[..., None]:
            yield s, force, y, np.ones(1)
    for load in loads.further:
        s, force = along_deck(load, stations)
        longer = stretch(loads.member_y, s.T) if isinstance(load, LineLoad) else 1.0
        yield s, force, loads.member_y, loads.shares * longer


def _spread(load: float, start: float, end: float, breaks: Floats) -> tuple[Floats, Floats]:
    if end - start < 1e-9:
        return along_deck(PointLoad(load, start), breaks[None])
    return along_deck(LineLoad(load / (end - start), start, end), np.union1d(breaks, [start, end])[None])


def _traffic(grid: Grillage, governing: Governing, kerbs: Extent) -> Iterator[_Grid]:
    stations, surface = grid.framing.stations, governing.surface
    # The section is a break too, so that the points also do the right thing on its own surface.
    breaks = np.union1d(stations, [governing.x])
    for area in governing.areas(factored=True):
        across = _spread(1.0, area.y - area.width / 2, area.y + area.width / 2, grid.y)
        s, force = _spread(area.load, area.start, area.end, breaks)
        if s.size == 1:
            sides = np.clip(s[0] + np.array([-1e-7, 1e-7]), stations[0], stations[-1])
            s = sides[[np.argmax(governing.sign * surface.at(sides, np.full(2, area.y))[0])]]
        elif grid.plan.skews and area.load:
            force = force * grid.plan.stretch(area.y, s)
            force *= area.load / force.sum()
        yield s, force, *across
    for _, extreme in governing.extremes:
        if extreme.remainder:
            yield from _remainder(grid, governing, extreme, kerbs, breaks)


def _remainder(
    grid: Grillage, governing: Governing, extreme: DeckExtreme, kerbs: Extent, breaks: Floats
) -> Iterator[_Grid]:
    """The pressure on the adverse parts of the carriageway between the lanes, in narrow strips."""
    lanes = [(own.centre - own.lane.width / 2, own.centre + own.lane.width / 2) for own in extreme.lanes]
    edges = np.unique(np.clip([*np.arange(*kerbs, _REMAINDER_STRIP), kerbs[1], *np.ravel(lanes)], *kerbs))
    s, length = (values[0] for values in along_deck(LineLoad(1.0), breaks[None]))
    pressure = extreme.dynamic * extreme.layout.factor * extreme.layout.remainder
    for y, width in zip((edges[:-1] + edges[1:]) / 2, np.diff(edges), strict=True):
        if not any(left < y < right for left, right in lanes):
            adverse = governing.sign * governing.surface.at(s, np.full(len(s), y))[0] > 0
            yield s, length * adverse, np.array([y]), pressure * width * grid.plan.stretch(y, s[:, None])
