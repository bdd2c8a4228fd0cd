"""Strength along a moment's own direction, to which the neutral axis is seldom square."""

from __future__ import annotations

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.strength.roots import root
from veresk.mechanics.strength.ultimate import Surface

_QUARTER = np.pi / 2
_SAME_FACTOR, _MOST_CLIMBS = 0.002, 40


def carried(surface: Surface, axial: Floats, direction: Floats) -> tuple[Floats, Floats]:
    """The least and greatest moment that is carried in each direction; both are zero where none is.

    The least is above zero where steel lies off the centroid, and the force is not carried without a moment.
    """
    least, most, strain = _crossings(surface, axial, direction)
    # A factor that grows with strain can fold the surface, so that a ray leaves it more than once. Under any
    # one factor it is convex, and raising that from its lowest value climbs to the first exit, never past it.
    found, nominal = surface.factor(strain), Surface(surface.layout)
    factor = surface.factor(np.full(len(axial), -surface.layout.crushing)).copy()
    cases = np.flatnonzero((axial > 0) & (found > factor + _SAME_FACTOR))
    for step in range(_MOST_CLIMBS):
        if not cases.size:
            break
        _, reach, strain = _crossings(nominal, axial[cases] / factor[cases], direction[cases])
        raised = surface.factor(strain)
        arrived = raised > found[cases] - _SAME_FACTOR
        stalled = ~arrived & ((raised < factor[cases] + 1e-5) | (step == _MOST_CLIMBS - 1))
        most[cases[stalled]] = np.minimum(most[cases], factor[cases] * reach)[stalled]
        factor[cases] = raised
        cases = cases[~arrived & ~stalled]
    return least, most


def _crossings(surface: Surface, axial: Floats, direction: Floats) -> tuple[Floats, Floats, Floats]:
    """Where a ray enters the surface and leaves it, and the steel's strain at the exit."""
    before, after, behind = (
        _parts(surface, axial, direction, direction + turn) for turn in (-_QUARTER, _QUARTER, np.pi)
    )
    cut = (before[1] < 0) & (after[1] > 0)
    least, most, strain = np.zeros((3, len(axial)))
    most[cut], strain[cut] = _reach(surface, axial[cut], direction[cut], before[1, cut], after[1, cut])
    # A chord of the contour that passes behind the origin spares the search on that side.
    other = np.where(behind[1] > 0, before, after)
    doubt = cut & (behind[0] * np.abs(other[1]) + other[0] * np.abs(behind[1]) >= 0)
    if doubt.any():
        back = direction[doubt] + np.pi
        least[doubt] = -_reach(surface, axial[doubt], back, -after[1, doubt], -before[1, doubt])[0]
    return np.maximum(least, 0.0), np.maximum(most, 0.0), strain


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
    """The moments along and across `direction` and the steel's strain, with the side at `angle` crushed."""
    state = surface.states(angle, surface.places(axial, angle))
    cos, sin = np.cos(angle - direction), np.sin(angle - direction)
    along, across = state.moment, state.cross_moment
    return np.array([along * cos - across * sin, along * sin + across * cos, state.steel_strain])


def _reach(surface: Surface, axial: Floats, direction: Floats, before: Floats, after: Floats) -> Floats:
    along, strain = np.zeros((2, len(axial)))

    def across(turn: Floats, cases: Ints) -> Floats:
        along[cases], found, strain[cases] = _parts(
            surface, axial[cases], direction[cases], direction[cases] + turn
        )
        return np.asarray(found)

    # The first trial is square to the moment, where a symmetric section has its answer.
    middle = np.zeros(len(axial))
    square = across(middle, np.arange(len(axial)))
    end, at_end = np.where(square > 0, -_QUARTER, _QUARTER), np.where(square > 0, before, after)
    root(across, middle, end, square, at_end, 1e-9 * surface.layout.force * surface.layout.size)
    return np.array([along, strain])
