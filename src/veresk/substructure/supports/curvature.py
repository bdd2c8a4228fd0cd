"""The torque that a deck's curvature in plan puts on its bearings.

A curved deck bends much as a straight one does, and its moment M twists it by M/R for each metre.
"""

from __future__ import annotations

import numpy as np

from veresk.bridge.supports.levers import lever_lines
from veresk.bridge.supports.model import SupportSystem
from veresk.core.arrays import Floats
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_loads import LineLoad
from veresk.mechanics.beam_response import Response
from veresk.mechanics.lines import Lines
from veresk.mechanics.summed import Summed

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(16)  # many, for the kinks under point loads


def curve_torques(system: SupportSystem, response: Summed, curvature: float) -> Floats:
    """On each line, towards the right. `curvature` is 1/R, positive if the outside of the curve is there."""
    levers = lever_lines(system)
    return curvature * _weighted_moments(levers, levers.breaks[0], response)


def curve_arms(system: SupportSystem, beam: Beam, curvature: float) -> Floats:
    """How far to the right of each line its reaction acts, under a uniform load on the spans beside it."""
    arms = np.zeros(len(system.lines))
    if not curvature:
        return arms
    levers = lever_lines(system)
    breaks, supports = levers.breaks[0], np.searchsorted(beam.support_x, system.x)
    for index, reached in enumerate(np.abs(levers.coefficients).sum(axis=0) > 0):
        first, last = np.flatnonzero(reached)[[0, -1]]
        edges = breaks[first : last + 2]
        response = beam.solve(LineLoad(1.0, edges[0], edges[-1]))
        torque = _weighted_moments(levers[index : index + 1], edges, response)[0]
        arms[index] = curvature * torque / response.reactions[supports[index]]
    return arms


def _weighted_moments(levers: Lines, edges: Floats, response: Response | Summed) -> Floats:
    half = np.diff(edges)[:, None] / 2
    x = (edges[:-1, None] + half * (1 + _POINTS)).ravel()
    return np.asarray(levers.at(x) @ (response.moment(x) * (half * _WEIGHTS).ravel()))
