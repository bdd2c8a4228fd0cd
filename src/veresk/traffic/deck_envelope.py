"""The envelope of one vehicle or load model on a grillage, girder by girder."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats, Ints, read_only
from veresk.core.display import Displayed
from veresk.core.errors import InputError, at_most, finite, non_negative
from veresk.core.text import Quantity, msg
from veresk.mechanics.beam import Effect
from veresk.mechanics.grillage import Grillage
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.cases import DynamicRule, Lane, Layout, TrafficCase
from veresk.traffic.deck_paths import wheel_lines
from veresk.traffic.deck_search import DeckExtreme, DeckSearch
from veresk.traffic.effects import Range
from veresk.traffic.load_model import LoadModel, MovingLoad, as_load_model
from veresk.traffic.member_rows import MemberRows
from veresk.traffic.roadway import TOUCHING, Roadway
from veresk.traffic.target import Target

MOST_SECTIONS = 2000
_NUMBERS_AT_ONCE = 1_500_000  # coefficients of surfaces held at one time, which keeps memory flat
_LEAST_ROWS, _MOST_ROWS = 64, 400


def batches(
    target: Target, surfaces: Callable[[Ints, Target], Surfaces]
) -> Iterator[tuple[Ints, Target, Surfaces]]:
    """The target a few rows at a time, with their surfaces. `surfaces` takes the rows' numbers and target."""

    def batch(rows: Ints) -> tuple[Ints, Target, Surfaces]:
        return rows, target[rows], surfaces(rows, target[rows])

    # Rows that lie close together along a long deck leave the same far spans negligible.
    every, spans = np.argsort(target.x, kind="stable"), len(target.beam.spans)
    most = _MOST_ROWS if spans <= 3 else min(max(len(every) // spans, _LEAST_ROWS), _MOST_ROWS)
    size = min(max(_NUMBERS_AT_ONCE // batch(every[:1])[2].coefficients.size, 1), most)
    return map(batch, np.array_split(every, math.ceil(len(every) / size)))


def lone_case(
    load: MovingLoad, lane_width: float | None = None, dynamic: DynamicRule | None = None
) -> TrafficCase:
    """One vehicle or lane, in a strip as wide as its gauge: the kerbs then bound its wheels' centres."""
    model, layouts = as_load_model(load), []
    for pattern in model.patterns:
        if pattern.vehicle and pattern.vehicle.gauge is None:
            raise InputError(msg("a vehicle needs a gauge to be placed across a deck"), key="gauge")
        gauge = float(np.ptp(wheel_lines(pattern.vehicle)[0]))
        width = gauge if pattern.vehicle or lane_width is None else lane_width
        lane = Lane(LoadModel(model.title, (pattern,)), width, loaded_width=lane_width)
        layouts.append(Layout(msg("One across the deck"), (lane,)))
    return TrafficCase("vehicle", model.title, tuple(layouts), dynamic)


def lone_roadway(case: TrafficCase, between: Sequence[float]) -> Roadway:
    """The roadway that keeps the wheel centres of a `lone_case` between two y."""
    if np.ndim(between) != 1 or len(between) != 2:
        raise InputError(msg("give two values of y, the lesser first"), key="between")
    left, right = (finite(y, "between") for y in between)
    needed = max(layout.lanes[0].width for layout in case.layouts)
    if right - left < needed - TOUCHING:
        cause = msg("must be at least {width} apart, the lesser first", width=Quantity(needed, "m"))
        raise InputError(cause, key="between")
    at_most(int(right - left), 1000, "between")
    return Roadway((left, right))


@dataclass(frozen=True, eq=False)
class GirderExtremes:
    """One effect's `max` and `min` at each section of a girder, or at each support. Both faces count."""

    range: Range
    _explain: Callable[[int, int, int], DeckExtreme]

    @property
    def max(self) -> Floats:
        return read_only(self.range.max)

    @property
    def min(self) -> Floats:
        return read_only(self.range.min)

    def at_max(self, index: int) -> DeckExtreme:
        return self._explain(int(self.range.high[:, index].argmax()), index, 1)

    def at_min(self, index: int) -> DeckExtreme:
        return self._explain(int(self.range.low[:, index].argmin()), index, -1)


@dataclass(frozen=True, eq=False)
class GirderEnvelope:
    y: float
    x: Floats
    _find: Callable[[Effect], GirderExtremes]

    @property
    def moment(self) -> GirderExtremes:
        return self._find("moment")

    @property
    def shear(self) -> GirderExtremes:
        return self._find("shear")

    @property
    def deflection(self) -> GirderExtremes:
        return self._find("deflection")

    @property
    def reaction(self) -> GirderExtremes:
        return self._find("reaction")


class DeckEnvelope(Displayed):
    """Each effect is searched, for all girders together, when it is first read."""

    def __init__(
        self, grid: Grillage, case: TrafficCase, roadway: Roadway, stations: Sequence[Floats]
    ) -> None:
        self.grid, self._case, self._roadway, self._stations = grid, case, roadway, stations
        self._found: dict[Effect, list[GirderExtremes]] = {}

    @cached_property
    def girders(self) -> tuple[GirderEnvelope, ...]:
        def girder(index: int, y: float) -> GirderEnvelope:
            x = read_only(self.grid.plan.x(self._stations[index], y))
            return GirderEnvelope(y, x, lambda effect: self._extremes(effect)[index])

        return tuple(girder(index, y) for index, y in enumerate(self.grid.y.tolist()))

    def _extremes(self, effect: Effect) -> list[GirderExtremes]:
        if effect not in self._found:
            grid, steps = self.grid, self.grid.steps(effect)
            places = [grid.beam.support_x] * len(grid.y) if effect == "reaction" else self._stations
            rows = MemberRows(effect, grid.beam, places, steps)

            def surfaces(chosen: Ints, target: Target) -> Surfaces:
                return grid.surfaces(effect, rows.member[chosen], target.x, target.side)

            def explain(row: Ints, sign: int) -> DeckExtreme:
                target = rows.target[row]
                return DeckSearch(surfaces(row, target), target, self._roadway).extreme(self._case, sign)

            def extremes(own: Range, faces: Ints) -> GirderExtremes:
                return GirderExtremes(own, lambda face, index, sign: explain(faces[face, [index]], sign))

            values = np.empty((2, len(rows.member)))
            for chosen, part, found in batches(rows.target, surfaces):
                values[:, chosen] = DeckSearch(found, part, self._roadway).extremes(self._case)
            self._found[effect] = list(map(extremes, rows.ranges(values), rows.faces))
        return self._found[effect]


def deck_envelope(
    grid: Grillage,
    load: MovingLoad,
    between: Sequence[float] | None = None,
    at: ArrayLike | None = None,
    lane_width: float | None = None,
) -> DeckEnvelope:
    """The worst of one vehicle or lane anywhere along the deck, with its wheel centres `between` two y.

    By default those are the outer girders. Each girder reports at its nodes, or at those of the places x in
    `at` that lie on it. A lane load is `lane_width` wide, or else as wide as the vehicle's gauge.
    """
    case = lone_case(load, None if lane_width is None else non_negative(lane_width, "lane_width"))
    roadway = lone_roadway(case, grid.y[[0, -1]].tolist() if between is None else between)
    if at is None:
        return DeckEnvelope(grid, case, roadway, [grid.framing.stations] * len(grid.y))
    given = np.asarray(at, dtype=object).ravel()
    at_most(len(given), MOST_SECTIONS, "at")
    x = np.array([finite(place, "at") for place in given])
    if not len(x):
        raise InputError(msg("needs at least one value"), key="at")
    for place in x:
        if not any(len(grid.stations_of(girder, np.array([place]))) for girder in range(len(grid.y))):
            raise InputError(msg("{x} lies on no girder", x=Quantity(float(place), "m")), key="at")
    return DeckEnvelope(grid, case, roadway, [grid.stations_of(girder, x) for girder in range(len(grid.y))])
