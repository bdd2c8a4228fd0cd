"""Influence surfaces from the deflections of nine-node elements, which the plate and the shell share."""

from __future__ import annotations

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.across import Across
from veresk.mechanics.plan import Plan
from veresk.mechanics.surfaces import Surfaces, recut


def from_nodes(values: Floats, s: Floats, across: Across, plan: Plan) -> Surfaces:
    """`values` (rows, pieces, 3, terms) lie at the start, middle and end of each piece between the `s`."""
    (start, middle, end), length = np.moveaxis(values, 2, 0), np.diff(s)[:, None]
    slope, curve = (4 * middle - 3 * start - end) / length, 2 * (start - 2 * middle + end) / length**2
    coefficients = np.stack([start, slope, curve, 0 * end], axis=2)
    return Surfaces(np.broadcast_to(s, (len(values), len(s))), coefficients, across, plan)


def straightened(values: Floats) -> Floats:
    """Surfaces run straight between the nodes across; this moves each mid-side value to keep the area."""
    moved = values.copy()
    moved[..., 1::2] = (8 * values[..., 1::2] - values[..., :-1:2] - values[..., 2::2]) / 6
    return moved


def with_own_load(whole: Surfaces, column: Ints, along: Floats, shares: Floats, *, moment: bool) -> Surfaces:
    """Add what a load in the section's own element does, which forces taken between its two ends miss.

    The section lies at the fraction `along` of the piece `column`, and takes `shares` (rows, terms) of it.
    """
    s, a = whole.breaks[0], along
    length = np.diff(s)[column]
    if moment:
        before, beyond = (0 * a, 1 - a, 0 * a), (length * a * (1 - a), -a, 0 * a)
    else:
        # What the load puts on the end nodes, and the step at the section.
        slope, curve = (4 * a - 3) / length, (2 - 4 * a) / length**2
        before = 0 * a, slope, curve
        beyond = 1 + (slope + curve * a * length) * a * length, slope + 2 * curve * a * length, curve
    section = np.minimum(s[column] + a * length, s[column + 1])
    breaks = np.sort(np.column_stack([whole.breaks, section]), axis=1)
    coefficients = recut(whole.breaks, whole.coefficients, breaks)
    local = np.moveaxis(np.array([before, beyond]), 2, 0)[..., None] * shares[:, None, None]
    coefficients[np.arange(len(a))[:, None], column[:, None] + np.arange(2), :3] += local
    return Surfaces(breaks, coefficients, whole.across, whole.plan)
