"""The parts of a bridge that swing by themselves, such as the frames between open joints."""

from __future__ import annotations

import math

from veresk.bridge.frame.links import KEY
from veresk.core.arrays import Bools, Floats
from veresk.seismic.analysis.model import Model


def independent_parts(model: Model, springs: Floats, direction: int) -> list[Bools]:
    """Each marks its segments, then its supports. A rigid support joins nothing."""
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    segments = len(model.edges) - 1
    count = segments + len(model.seatings)
    joined = sparse.lil_array((count, count))
    for number, link in zip(model.numbers, model.links, strict=True):
        rigid = link.seating is not None and math.isinf(model.seatings[link.seating].stiffness[direction])
        if not rigid and (springs[number, direction] or direction * springs[number, KEY]):
            joined[link.segment, link.segment + 1 if link.seating is None else segments + link.seating] = 1
    labels = connected_components(joined.tocsr(), directed=False)[1]
    heavy = [True] * segments + [
        own.weight > 0 and math.isfinite(own.stiffness[direction]) for own in model.seatings
    ]
    return [labels == label for label in dict.fromkeys(labels[heavy].tolist())]
