"""The dead load, divided by when it is put on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from veresk.bridge.deck.line import DeadLoad, Further, LineDeck
from veresk.bridge.deck.weights import Weight
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.mechanics.beam import per_span
from veresk.mechanics.beam_loads import Couple, LineLoad, PointLoad

# "structure" is the girders and the slab together; the slab's portion has the diaphragms too.
Kind = Literal["girders", "slab", "structure", "finishes", "nothing"]


@dataclass(frozen=True)
class Portion:
    """One kind of weight, between two places."""

    kind: Kind
    start: float
    end: float

    def lengths(self, deck: LineDeck) -> Iterator[tuple[float, float, int]]:
        """The part of each span that it covers, with the span's index."""
        for index, (start, end) in enumerate(pairwise(deck.beam.support_x.tolist())):
            if self.kind != "nothing" and min(end, self.end) > max(start, self.start):
                yield max(start, self.start), min(end, self.end), index

    def further(self, deck: LineDeck) -> tuple[Further, ...]:
        """What does not run along whole spans."""
        if self.kind in ("girders", "nothing"):
            return ()
        own = deck.further["late" if self.kind == "finishes" else "early"]
        return tuple(filter(None, (self._within(load, deck.beam.length) for load in own)))

    def loads(self, deck: LineDeck) -> tuple[DeadLoad, ...]:
        spread = (LineLoad(self._intensity(deck, span), a, b) for a, b, span in self.lengths(deck))
        further = (PointLoad(n.force, n.x) if isinstance(n, Weight) else n for n in self.further(deck))
        return (*spread, *further)

    def _intensity(self, deck: LineDeck, span: int) -> float:
        if deck.span_sections:
            section = deck.span_sections[span]
            early = sum(item.load.value for item in section.superimposed if item.early)
            whole, own = section.dead_load.value, section.self_weight.value + early
            slab = own - (float(girder_weights(section).sum()) if section.slab else section.self_weight.value)
        else:
            whole, late = (
                per_span(load or 0.0, len(deck.beam.spans), "")[span]
                for load in (deck.keys.dead_load, deck.keys.removable_load)
            )
            own, slab = whole - late, 0.0
        return {"girders": own - slab, "slab": slab, "structure": own, "finishes": whole - own}[self.kind]

    def _within(self, load: Further, length: float) -> Further | None:
        if isinstance(load, Weight | Couple):
            ahead = isinstance(load, Weight) and load.side > 0 and load.x < length
            inside = (
                self.start <= load.x < self.end if ahead or not load.x else self.start < load.x <= self.end
            )
            return load if inside else None
        ends = load.start, length if load.end is None else load.end
        start, end = max(ends[0], self.start), min(ends[1], self.end)
        last = load.intensity if load.end_intensity is None else load.end_intensity
        first, last = np.interp([start, end], ends, [load.intensity, last]).tolist()
        return (
            replace(load, intensity=first, start=start, end=end, end_intensity=last) if end > start else None
        )


def slab_weight(section: CrossSection) -> float:
    """Of a slab that is cast on girders, in kN/m."""
    slab = section.slab
    return slab.area * slab.material.unit_weight if slab else 0.0


def girder_weights(section: CrossSection) -> Floats:
    """Of each girder as it is made: without its slab, or the allowance for diaphragms."""
    own, widths = np.array([(n.self_weight, n.right - n.left) for n in section.girders]).T
    bare: Floats = own - slab_weight(section) * widths / section.width
    return bare * (1 - section.diaphragm_allowance / float(bare.sum()))
