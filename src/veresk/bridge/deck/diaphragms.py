"""Where the diaphragms stand, and the concrete that each adds to the cross-section."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from veresk.bridge.deck.beam import span_at
from veresk.bridge.deck.skews import lean_at
from veresk.bridge.deck.weights import Weight, sides_at
from veresk.bridge.keys.deck import DiaphragmKeys
from veresk.bridge.section.model import CrossSection
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, msg
from veresk.core.traced import Traced, given
from veresk.mechanics.beam import Beam
from veresk.mechanics.plan import Skews
from veresk.mechanics.sections.regions import between

_NEAR = 0.02  # m: a diaphragm this near a support or hinge stands on it


@dataclass(frozen=True, eq=False)
class PlacedDiaphragm:
    """One of table `number`. Where the deck is cut each side has its own: behind (`side` -1) and ahead."""

    number: int
    keys: DiaphragmKeys
    x: float
    side: int
    section: CrossSection
    skews: Skews

    @property
    def key(self) -> str:
        return f"distribution.diaphragm[{self.number}]"

    @property
    def by_sizes(self) -> Traced | None:
        """The weight that its sizes give."""
        if not (self.keys.depth and self.keys.web):
            return None
        area, density = sum(_clear_areas(self.section, self.keys.depth)), self.section.concrete.unit_weight
        skew = 0.0 if self.keys.square else round(math.degrees(math.atan(lean_at(self.skews, self.x))), 9)
        sizes = {
            "γ": Quantity(density, "kN/m³"),
            "b_w": Quantity(self.keys.web, "m"),
            "A": Quantity(area, "m²"),
        }
        return Traced(
            density * self.keys.web * area / math.cos(math.radians(skew)),
            "kN",
            "W_d",
            msg("Weight of one diaphragm {number}, clear of the slab and girders", number=self.number),
            self.section.self_weight.clause,
            "{γ} × {b_w} × {A}" + " / cos({θ})" * bool(skew),
            sizes | ({"θ": Quantity(skew, "°")} if skew else {}),
        )

    @property
    def weight(self) -> Traced | None:
        if self.keys.weight is None:
            return self.by_sizes
        return given(
            self.keys.weight, "kN", "W_d", msg("Weight of one diaphragm {number}", number=self.number)
        )

    def load(self, length: float) -> Weight:
        """Of a square one near the end of a skew deck, some bays lie off the deck."""
        assert self.weight
        y = np.array([girder.y for girder in self.section.girders])
        sizes = np.array(_clear_areas(self.section, self.keys.depth or 0.0))
        sizes = sizes if sizes.any() else np.diff(y)
        first, lean, last = (lean_at(self.skews, x) * self.keys.square for x in (0.0, self.x, length))
        offsets = (y[:-1] + y[1:]) / 2 - self.section.width / 2
        on = (self.x - offsets * first >= 0) & (self.x - offsets * last <= length)
        forces = self.weight.value * sizes / sizes.sum() * on
        total = float(forces.sum())
        return Weight(total, self.x, self.side, tuple((forces / (total or 1.0)).tolist()), bool(lean))


def place_diaphragms(
    tables: Sequence[DiaphragmKeys], beam: Beam, sections: Sequence[CrossSection], skews: Skews
) -> tuple[PlacedDiaphragm, ...]:
    """`sections` are each span's. Between two, a diaphragm takes the one that leaves it more room."""
    placed: list[PlacedDiaphragm] = []
    for number, keys in enumerate(tables, 1):
        with located(key=f"distribution.diaphragm[{number}]"):
            if max(keys.span or (1,)) > len(sections):
                raise InputError(msg("the deck has only {count} spans", count=len(sections)), key="span")
            own = []
            for x in _places(keys, beam):
                for side in (0,) if keys.square and lean_at(skews, x) else sides_at(beam, x):
                    spans = (span_at(beam, x, face) for face in ((side,) if side else (-1, 1)))
                    if beside := [sections[i] for i in spans if not keys.span or i + 1 in keys.span]:
                        section = max(beside, key=lambda one: sum(_clear_areas(one, keys.depth or 0.0)))
                        own.append(PlacedDiaphragm(number, keys, x, side, section, skews))
            if not own:
                raise InputError(msg("none of the places lies in these spans"), key="span")
            if any(abs(a.x - b.x) < _NEAR and a.side * b.side >= 0 for a in own for b in placed):
                raise InputError(msg("stands where another diaphragm does"))
        placed += own
    return tuple(sorted(placed, key=lambda one: (one.x, one.side)))


def _places(keys: DiaphragmKeys, beam: Beam) -> list[float]:
    places = [*(beam.held_x if keys.at_supports else ()), *beam.place(keys.x or ()).tolist()]
    for start, end in pairwise(beam.held_x):
        places += np.linspace(start, end, keys.per_span + 2)[1:-1].tolist()
    nearest = beam.nodes[np.abs(beam.nodes[:, None] - places).argmin(axis=0)]
    ordered = np.sort(np.where(np.abs(nearest - places) < _NEAR, nearest, places))
    return [float(s) for s in ordered[np.diff(ordered, prepend=-1.0) >= _NEAR]]


@lru_cache(maxsize=32)
def _clear_areas(section: CrossSection, depth: float) -> tuple[float, ...]:
    """In each bay, out to the outer girders' faces: what the structure leaves open down to this depth."""
    first, *inner, last = section.girders
    edges = first.y - first.breadth / 2, *(girder.y for girder in inner), last.y + last.breadth / 2
    areas = []
    for left, right in pairwise(edges):
        bay = between(section.regions, left, right)
        turned = [replace(own, points=tuple((z, y) for y, z in own.points)) for own in bay]
        filled = sum(own.area for own in between(turned, section.depth - depth, section.depth))
        areas.append(max(round((right - left) * depth - filled, 9), 0.0))
    return tuple(areas)
