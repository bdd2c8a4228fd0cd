"""The deck as the frame sees it: a spine at its centroid.

X runs along the chord between the deck's ends, Y to the right and Z up from the soffit.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Kind, Traced
from veresk.mechanics.sections.regions import properties
from veresk.mechanics.space.builder import Section

_EA = Traced(1, "kN", "EA", msg("Axial stiffness of the deck"), STATICS)
_EI = Traced(1, "kN·m²", "EI", msg("Bending stiffness of the deck in plan"), STATICS)
_GJ = Traced(1, "kN·m²", "GJ", msg("Torsional stiffness of the deck"), STATICS)
_UNKNOWN_BENDING = 1e9  # kN·m², without a deck: it only shares out the couples of forces along it


@dataclass(frozen=True, eq=False)
class Spine:
    """`edges` are its ends, joints and hinges, and `curvature` is positive if it turns left.

    The stiffnesses are those of the first span. Without `GJ` the spine lies at the soffit and ties no pier
    in torsion, and what tips it reaches the supports by the lever rule.
    """

    edges: tuple[float, ...]
    deck: LineDeck | None
    EA: Traced | None
    EI: Traced | None
    GJ: Traced | None
    centroid: float
    depth: float
    width: float
    skew: float
    curvature: float

    @property
    def level(self) -> float:
        return self.centroid if self.GJ else 0.0

    def heading(self, x: float) -> float:
        """The angle from X to the deck's axis."""
        return ((self.edges[0] + self.edges[-1]) / 2 - x) * self.curvature

    def axes(self, x: float, skew: float = 0.0) -> tuple[Floats, Floats]:
        """Along and across the deck; or, with a skew, square to a support's line and on it."""
        angle = self.heading(x) - math.radians(skew)
        return np.array([math.cos(angle), math.sin(angle), 0]), np.array(
            [-math.sin(angle), math.cos(angle), 0]
        )

    def point(self, x: float, level: float = 0.0) -> Floats:
        if not self.curvature:
            return np.array([x, 0.0, level])
        start, here = self.heading(self.edges[0]), self.heading(x)
        along, across = math.sin(start) - math.sin(here), math.cos(here) - math.cos(start)
        return np.array([along / self.curvature, across / self.curvature, level])

    def sections(self, x: Floats) -> list[Section]:
        """What is not known is rigid."""
        bending = np.full(len(x), _UNKNOWN_BENDING)
        if self.deck:
            beam = self.deck.beam
            for span, (start, own) in enumerate(zip(beam.support_x, beam.EI, strict=False)):
                within = x >= start
                bending[within] = (
                    own if isinstance(own, float | int) else own.at(x[within] - start, beam.spans[span])
                )
        found = []
        for place, upright in zip(x.tolist(), bending.tolist(), strict=True):
            sizes = (
                _of_section(self.deck.section_at(place, 1)) if self.deck and self.deck.section else (0.0,) * 3
            )
            EA, EI, GJ = (
                math.inf
                if first is None
                else derived
                if derived and first.kind is Kind.STATED
                else first.value
                for first, derived in zip((self.EA, self.EI, self.GJ), sizes, strict=True)
            )
            found.append(Section(EA, GJ, (EI, upright)))
        return found


def deck_rigidities(
    deck: LineDeck | None, EA: float | None, EI: float | None
) -> tuple[Traced | None, Traced | None, Traced | None]:
    """EA, EI in plan and GJ: the user's, or those of the first span's cross-section."""
    found = _of_section(deck.section) if deck and deck.section else (0.0, 0.0, 0.0)
    axial, bending, torsion = (
        replace(like, value=own).replaced_by(typed) if own or typed else None
        for like, own, typed in zip(
            (_EA, _EI, _GJ), found, (EA, EI, deck.keys.GJ if deck else None), strict=True
        )
    )
    return axial, bending, torsion


@lru_cache(maxsize=32)
def _of_section(section: CrossSection) -> tuple[float, float, float]:
    turned = properties(
        [replace(own, points=tuple((z, y) for y, z in own.points)) for own in section.regions]
    )
    return turned.EA, turned.EI, section.GJ or 0.0


def with_usual_rigidities(spine: Spine, weight: float) -> Spine:
    """Where they are not known, EA and EI in plan of a concrete slab of this weight for each metre."""
    axial = spine.EA or replace(
        _EA,
        value=30e6 * weight / 25,
        formula="{30000 MPa} × {w} / {25 kN/m³}",
        inputs={"w": Quantity(weight, "kN/m")},
        kind=Kind.ASSUMED,
        note=msg("That of concrete of the deck's weight. seismic.EA replaces it."),
    )
    bending = spine.EI or replace(
        _EI,
        value=axial.value * spine.width**2 / 12,
        formula="{EA} × {B}² / 12",
        inputs={"EA": axial, "B": Quantity(spine.width, "m")},
        kind=Kind.ASSUMED,
        note=msg("That of a slab as wide as the deck. seismic.EI replaces it."),
    )
    return replace(spine, EA=axial, EI=bending)


def with_usual_torsion(spine: Spine) -> Spine:
    bending = min(own.EI[1] for own in spine.sections(np.linspace(spine.edges[0], spine.edges[-1], 50)))
    note = msg(
        "About that of a deck of girders; a slab or box is several times stiffer. deck.GJ replaces it."
    )
    inputs = {"EI": Quantity(bending, "kN·m²")}
    usual = replace(_GJ, value=bending / 4, formula="{EI} / 4", inputs=inputs, kind=Kind.ASSUMED, note=note)
    return replace(spine, GJ=spine.GJ or usual)


def node_stations(edges: Sequence[float], supports: Floats, divisions: int) -> list[Floats]:
    """The places of each segment's nodes."""
    fixed = sorted({*edges, *supports.tolist()})
    longest, stations = max(np.diff(fixed)), []
    for start, end in pairwise(edges):
        own = [x for x in fixed if start <= x <= end]
        counts = (min(divisions, 2 * math.ceil(divisions * (b - a) / longest)) for a, b in pairwise(own))
        pieces = [np.linspace(a, b, n + 1)[:-1] for (a, b), n in zip(pairwise(own), counts, strict=True)]
        stations.append(np.concatenate([*pieces, [end]]))
    return stations
