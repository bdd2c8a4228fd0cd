"""Strength along a moment's own direction, to which the neutral axis is seldom square."""

from __future__ import annotations

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.strength.roots import root
from veresk.mechanics.strength.ultimate import Surface

_QUARTER = np.pi / 2


def carried(surface: Surface, axial: Floats, direction: Floats) -> tuple[Floats, Floats]:
    """The least and greatest moment that is carried in each direction; both are zero where none is.

    The least is above zero where steel lies off the centroid, and the force is not carried without a moment.
    """
    before, after, behind = (
        _parts(surface, axial, direction, direction + turn) for turn in (-_QUARTER, _QUARTER, np.pi)
    )
    crosses = (before[1] < 0) & (after[1] > 0)
    least, most = np.zeros((2, len(axial)))
    most[crosses] = _reach(surface, axial[crosses], direction[crosses], before[1, crosses], after[1, crosses])
    # A chord of the contour that passes behind the origin spares the search on that side.
    other = np.where(behind[1] > 0, before, after)
    passes = behind[0] * np.abs(other[1]) + other[0] * np.abs(behind[1]) < 0
    doubt = crosses & ~passes
    least[doubt] = -_reach(
        surface, axial[doubt], direction[doubt] + np.pi, -after[1, doubt], -before[1, doubt]
    )
    return np.maximum(least, 0.0), np.maximum(most, 0.0)


def utilisation(surface: Surface, axial: Floats, moment: Floats, direction: Floats) -> Floats:
    """The greater of the moment's share of its capacity at this force, and the force's share of its own."""
    tension, compression = surface.range
    found = np.maximum(_share(axial, np.array(compression)), _share(-axial, np.array(-tension)))
    within = found <= 1
    least, most = carried(surface, axial[within], direction[within])
    bending = np.maximum(_share(moment[within], most), _share(least, moment[within]))
    unloaded = (axial[within] == 0) & (moment[within] == 0) & (not surface.layout.steel.prestress.any())
    found[within] = np.maximum(found[within], np.where((most > 0) | unloaded, bending, np.inf))
    return found


def _share(demand: Floats, capacity: Floats) -> Floats:
    return np.divide(demand, capacity, out=np.where(demand > 0, np.inf, 0.0), where=capacity > 0)


def _parts(surface: Surface, axial: Floats, direction: Floats, angle: Floats) -> Floats:
    """The moment along `direction` and across it, with the side at `angle` crushed."""
    state = surface.states(angle, surface.places(axial, angle))
    cos, sin = np.cos(angle - direction), np.sin(angle - direction)
    along, across = state.moment, state.cross_moment
    return np.array([along * cos - across * sin, along * sin + across * cos])


def _reach(surface: Surface, axial: Floats, direction: Floats, before: Floats, after: Floats) -> Floats:
    along = np.zeros(len(axial))

    def across(turn: Floats, cases: Ints) -> Floats:
        along[cases], found = _parts(surface, axial[cases], direction[cases], direction[cases] + turn)
        return np.asarray(found)

    # The first trial is square to the moment, where a symmetric section has its answer.
    middle = np.zeros(len(axial))
    square = across(middle, np.arange(len(axial)))
    end, at_end = np.where(square > 0, -_QUARTER, _QUARTER), np.where(square > 0, before, after)
    root(across, middle, end, square, at_end, 1e-9 * surface.layout.force * surface.layout.size)
    return along
