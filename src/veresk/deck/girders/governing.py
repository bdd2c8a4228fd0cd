"""One influence surface with the traffic that governs on it, laid out in plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from veresk.bridge.deck.traffic import case_findings
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import STATICS, Traced
from veresk.mechanics.beam import Effect
from veresk.mechanics.beam_loads import LineLoad
from veresk.mechanics.plan import Plan
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.cases import TrafficCase
from veresk.traffic.deck_paths import wheel_lines
from veresk.traffic.deck_search import DeckExtreme, PlacedLane
from veresk.traffic.effects import EFFECT_SYMBOLS, EFFECT_UNITS
from veresk.traffic.roadway import loaded_width


@dataclass(frozen=True)
class Area:
    """`load` kN over the stations `start` to `end`, and `width` about `y`. A wheel has neither size."""

    kind: str  # "wheel", "track", "lane" or "knife edge"
    load: float
    start: float
    end: float
    y: float
    width: float = 0.0


@dataclass(frozen=True, eq=False)
class Governing:
    """`extremes` are those of a main case and of any footway case that joins it."""

    effect: Effect
    member: int
    x: float
    sign: int
    surface: Surfaces
    extremes: tuple[tuple[TrafficCase, DeckExtreme], ...]

    @property
    def value(self) -> float:
        return sum(extreme.value for _, extreme in self.extremes)

    @property
    def lanes(self) -> tuple[PlacedLane, ...]:
        return tuple(lane for _, extreme in self.extremes for lane in extreme.lanes)

    def areas(self, *, factored: bool = False) -> list[Area]:
        """The loads that stand on the deck: static, or with the lane and dynamic factors in them."""
        start, end = self.surface.breaks[0, [0, -1]].tolist()
        plan = self.surface.plan
        found: list[Area] = []
        for _, extreme in self.extremes:
            for placed in extreme.lanes:
                factor = extreme.dynamic * extreme.layout.factor * placed.lane.factor if factored else 1.0
                found += _on_deck(_lane_areas(placed, plan, factor), plan, start, end)
        return found

    def working(self, dead: float, title: Text) -> tuple[Traced, ...]:
        """Dead load, each traffic case lane by lane, and last their sum."""
        unit, symbol = EFFECT_UNITS[self.effect], EFFECT_SYMBOLS[self.effect]
        shown = "mm" if self.effect == "deflection" else None
        parts = [Traced(dead, unit, f"{symbol}_D", msg("Dead load"), STATICS, shown=shown)]
        for index, (case, extreme) in enumerate(self.extremes):
            name = f"{symbol}_{'L' if index == 0 else 'F' * index}"
            inputs: dict[str, Traced | Quantity | float] = dict(case_findings(case).values)
            terms = []
            for number, placed in enumerate(extreme.lanes, 1):
                inputs[f"{name}{number}"] = Quantity(placed.effect, unit, shown)
                factor = "" if placed.lane.factor == 1 else f"{placed.lane.factor:g} × "
                terms.append(f"{factor}{{{name}{number}}}")
            if extreme.remainder:
                inputs[f"{symbol}_r"] = Quantity(extreme.remainder, unit, shown)
                terms.append(f"{{{symbol}_r}}")
            inputs |= {"δ": extreme.dynamic, "m": extreme.layout.factor}
            formula = f"{{δ}} × {{m}} × ({' + '.join(terms)})" if terms else ""
            what = msg("{title}", title=case.title)
            if extreme.layout.title != case.title:
                what = msg("{case} ({layout})", case=case.title, layout=extreme.layout.title)
            parts.append(Traced(extreme.value, unit, name, what, STATICS, formula, inputs, shown=shown))
        formula, total = " + ".join(f"{{{part.symbol}}}" for part in parts), dead + self.value
        named = {part.symbol: part for part in parts}
        return (*parts, Traced(total, unit, symbol, title, STATICS, formula, named, shown=shown))

    def ordinates(self, extent: tuple[float, float], width: float) -> tuple[Floats, Floats, Floats]:
        """s, y and the surface on a grid over part of the deck, with lines just beside the section."""
        start, end = extent
        beside = np.clip(self.x + np.array([-1e-6, 1e-6]), start, end)
        lines = np.clip(self.surface.across.y, 0, width)
        y = np.union1d(np.linspace(0, width, 25).round(6), lines.round(6))
        s, y = np.meshgrid(np.union1d(np.linspace(start, end, 121).round(7), beside), y)
        return s, y, self.surface.at(s.ravel(), y.ravel())[0].reshape(s.shape)


def _lane_areas(placed: PlacedLane, plan: Plan, factor: float) -> Iterator[Area]:
    arrangement, stretch = placed.arrangement, float(plan.stretch(placed.lane_y))
    offsets, track = wheel_lines(placed.pattern.vehicle)

    def station(x: float, y: float, offset: float = 0.0) -> float:
        return float(plan.path_station(x / stretch, y, offset))

    def spread(kind: str, load: LineLoad, part: float, offset: float, y: float, width: float) -> Area:
        assert load.end is not None
        force = factor * part * load.intensity * (load.end - load.start)
        return Area(
            kind, force, station(load.start, y, offset), station(load.end, y, offset), y + offset, width
        )

    for offset in offsets.tolist():
        for axle in arrangement.axles:
            s = station(axle.x, placed.vehicle_y, offset)
            yield Area("wheel", factor * axle.force / len(offsets), s, s, placed.vehicle_y + offset)
        for patch in arrangement.patches:
            yield spread("track", patch, 1 / len(offsets), offset, placed.vehicle_y, track)
    for load in arrangement.lane:
        yield spread("lane", load, 1.0, 0.0, placed.lane_y, loaded_width(placed.lane))
    for edge in arrangement.knife_edges:
        s = station(edge.x, placed.lane_y)
        yield Area("knife edge", factor * edge.force, s, s, placed.lane_y, loaded_width(placed.lane))


def _on_deck(areas: Iterator[Area], plan: Plan, start: float, end: float) -> Sequence[Area]:
    kept = []
    for area in areas:
        if area.end > start - 1e-7 and area.start < end + 1e-7:
            first, last = (min(max(s, start), end) for s in (area.start, area.end))
            on, _, whole = np.diff(plan.x([first, last, area.start, area.end], area.y)).tolist()
            part = on / whole if whole > 0 else 1.0
            kept.append(Area(area.kind, area.load * part, first, last, area.y, area.width))
    return kept
