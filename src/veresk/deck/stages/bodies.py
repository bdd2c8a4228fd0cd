"""One girder, or the whole deck, as it resists stress along its length.

Arrays have the shape (2, places): the faces just behind and just ahead of each place.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.section.haunched import deepened, drops
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.deck.stages.flanges import effective_spans, flange_edges, has_flanges
from veresk.mechanics.beam import spans_at
from veresk.mechanics.sections.regions import Region, between, levels

FIBRES = {"bottom": msg("Soffit"), "top": msg("Top of the girder"), "slab": msg("Top of the slab")}
BOTTOM, TOP, SLAB = range(3)
_ASIDE = 1e-7  # m


@dataclass(frozen=True, eq=False)
class Section:
    """An axial force spreads over the whole section, whose centroid is at the level `centre`. Bending is
    resisted by the effective flanges, about the level `axis`. `moduli` are those of the FIBRES."""

    EA: Floats
    centre: Floats
    EI: Floats
    axis: Floats
    levels: Floats
    moduli: Floats

    def strain(self, level: Floats, tension: Floats | float, moment: Floats | float) -> Floats:
        return tension / self.EA + moment * (self.axis - level) / self.EI

    def stress(self, moment: Floats | float, tension: Floats | float = 0.0) -> Floats:
        """(fibres, 2, places), positive in tension."""
        return self.moduli * self.strain(self.levels, tension, moment)


@dataclass(frozen=True, eq=False)
class Body:
    """`girder` and `slab` hold the integrals of E and E z over each, then those of E, E z and E z² over its
    effective part. A section that is cast in one piece is all girder. `girders` counts those in it."""

    x: Floats
    faces: Floats
    girder: Floats
    slab: Floats
    levels: Floats
    moduli: Floats
    girders: Floats

    @property
    def has_slab(self) -> bool:
        return bool(self.slab.any())

    def section(self, slab: float = 1.0) -> Section:
        """With the slab's modulus times this ratio: 0 for bare girders."""
        EA, first, *effective = self.girder + slab * self.slab
        axis = effective[1] / effective[0]
        moduli = self.moduli * np.array([1, 1, slab])[:, None, None]
        return Section(EA, first / EA, effective[2] - axis * effective[1], axis, self.levels, moduli)

    def without_slab(self) -> Body:
        return replace(self, slab=0 * self.slab)


def body_of(deck: LineDeck, x: Floats, girder: int | None = None) -> Body:
    """`girder` counts from 0; without it, the body is the whole deck."""
    beam, keys = deck.beam, deck.keys.construction
    faces = np.clip(x + np.array([[-_ASIDE], [_ASIDE]]), _ASIDE, beam.length - _ASIDE)

    @cache
    def cut(section: CrossSection, span: float, drop: float) -> list[float]:
        return _cut(section, girder, flange_edges(section, span, keys.flange_width if keys else None), drop)

    places = faces.ravel()
    sections = [deck.span_sections[index] for index in spans_at(beam, places)]
    spans, lower = effective_spans(beam, places), drops(beam, deck.span_sections, places)
    rows = np.array(list(map(cut, sections, spans.tolist(), lower.tolist()))).T.reshape(-1, *faces.shape)
    return Body(x, faces, rows[:5], rows[5:10], rows[10:13], rows[13:16], rows[16])


def _cut(
    section: CrossSection, girder: int | None, flanges: Sequence[tuple[float, float]], drop: float
) -> list[float]:
    own, slab = _girder_and_slab(section)
    own = deepened(section, own, drop)
    if girder is not None:
        strip, flanges = section.girders[girder], flanges[girder : girder + 1]
        own, slab = (list(between(part, strip.left, strip.right)) for part in (own, slab))

    def effective(regions: Sequence[Region]) -> Sequence[Region]:
        if not has_flanges(section) or (section.slab and regions is own):
            return regions
        return [region for edges in flanges for region in between(regions, *edges)]

    sums = [value for part in (own, slab) for value in (*_sums(part)[:2], *_sums(effective(part)))]
    fibres = [_fibre(own, 0), _fibre(own, -1), _fibre(slab, -1) if slab else (section.depth, 0.0)]
    count = len(section.girders) if section.slab and girder is None else 1
    return [*sums, *(level for level, _ in fibres), *(modulus for _, modulus in fibres), count]


def _girder_and_slab(section: CrossSection) -> tuple[list[Region], list[Region]]:
    if section.slab:
        return list(section.regions[1:]), [section.slab]
    steel = [own for own in section.regions if own.material.kind == "steel"]
    concrete = [own for own in section.regions if own.material.kind == "concrete"]
    return (steel, concrete) if steel else (concrete, [])


def _sums(regions: Sequence[Region]) -> list[float]:
    return [sum(own.material.modulus * own.moments[order] for own in regions) for order in (0, 2, 3)]


def _fibre(regions: Sequence[Region], end: int) -> tuple[float, float]:
    solid = [own for own in regions if not own.void]
    level = levels(solid)[end]
    return level, next(own.material.modulus for own in solid if level in levels([own]))
