"""The width of slab that acts with each girder or web."""

from __future__ import annotations

import numpy as np

from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.core.traced import Clause, Kind, Traced
from veresk.mechanics.beam import Beam

OUTSTAND = Traced(
    0.125,
    "",
    "b_e/L_e",
    msg("Flange on each side of a web, over the length between points of contraflexure"),
    Clause(msg("EN 1994-2"), "5.4.1.2"),
    kind=Kind.ASSUMED,
    note=msg("It is recalled, not confirmed; {key} replaces it.", key="deck.construction.flange_width"),
)
_BETWEEN_CONTRAFLEXURE = (1.0, 0.85, 0.7)  # of a span with none, one or both of its ends continuous
_OVER_A_PIER = 0.25  # of each span beside it


def has_flanges(section: CrossSection) -> bool:
    return section.form in ("beam-and-slab", "cellular")


def effective_spans(beam: Beam, x: Floats) -> Floats:
    """The length between the points of contraflexure about each place."""
    edges, lengths = beam.bay_x, np.diff(beam.bay_x)
    fixed = {at for at, own in zip(beam.support_x.tolist(), beam.supports, strict=True) if own.rotational}
    held = np.array(
        [at in fixed or (0 < at < beam.length and at not in beam.hinges) for at in edges.tolist()]
    )
    overhang = ~np.isin(edges[:-1], beam.held_x) | ~np.isin(edges[1:], beam.held_x)
    within = lengths * np.where(overhang, 2.0, np.choose(1 * held[:-1] + held[1:], _BETWEEN_CONTRAFLEXURE))
    hogging = np.convolve(lengths * np.where(overhang, 1.0, _OVER_A_PIER), [1, 1])
    hogging[[0, -1]] *= 2
    bay = np.searchsorted(edges[1:-1], x)
    nearest = bay + (x - edges[bay] > lengths[bay] / 2)
    near = held[nearest] & (np.abs(x - edges[nearest]) < _OVER_A_PIER * lengths[bay])
    return np.where(near, hogging[nearest], within[bay])


def flange_edges(section: CrossSection, span: float, typed: float | None) -> list[tuple[float, float]]:
    """For each girder or web."""
    edges = []
    for girder in section.girders:
        reach = typed / 2 if typed else girder.breadth / 2 + OUTSTAND.value * span
        edges.append((max(girder.left, girder.y - reach), min(girder.right, girder.y + reach)))
    return edges
