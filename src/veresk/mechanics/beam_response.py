"""A beam's exact response to one set of loads."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats, Ints, read_only, shaped_like
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.beam_loads import (
    Couple,
    Curvature,
    CurvatureLine,
    FrameCouples,
    LineLoad,
    Load,
    PointLoad,
    Settlement,
)
from veresk.mechanics.beam_segments import DEFLECTION, MOMENT, ROTATION, SHEAR
from veresk.mechanics.beam_strains import SMOOTH, STRAIGHT, Strains
from veresk.mechanics.beam_system import Support, System
from veresk.mechanics.polynomials import evaluate
from veresk.mechanics.tendon import Tendon

# Three points integrate a linear load times a cubic exactly.
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)
_ON_AXIS = 1e-6  # m


class Loadable(Protocol):
    """What a response needs of its beam."""

    @property
    def hinges(self) -> tuple[float, ...]: ...
    @property
    def supports(self) -> tuple[Support, ...]: ...
    @property
    def length(self) -> float: ...
    @property
    def support_nodes(self) -> Ints: ...
    @property
    def system(self) -> System: ...
    def place(self, x: ArrayLike, key: str = "x") -> Floats: ...
    def inward(self, x: Floats, side: Ints | int) -> Ints: ...
    def stiffness_at(self, x: ArrayLike, side: int = 1) -> Floats: ...


class Response:
    """Effects at any x. `side` is -1 just left of x and +1 just right; at the ends it is the inside.

    A tendon's reactions are its secondary ones. Its moments and shears are primary plus secondary.
    """

    def __init__(self, beam: Loadable, loads: Iterable[Load]) -> None:
        self._beam, self._segments = beam, beam.system.segments
        self._points: list[tuple[float, int, Floats]] = []
        self._stretches: list[tuple[float, float, LineLoad | Curvature]] = []
        self._strains: list[Strains] = []
        self._tendons: list[Tendon] = []
        ground = np.zeros((self._segments.count + 1, 2))
        system, framed = beam.system, np.zeros((self._segments.count, 4))
        for load in loads:
            if isinstance(load, PointLoad | Couple):
                self._points.append(self._concentrated(load))
            elif isinstance(load, LineLoad | Curvature):
                start, end = beam.place([load.start, beam.length if load.end is None else load.end])
                if end < start:
                    raise InputError(msg("the load ends before it starts"), key="end")
                self._stretches.append((start, end, load))
            elif isinstance(load, CurvatureLine):
                self._strains.append(self._curved(load))
            elif isinstance(load, Tendon):
                self._strains.append(self._prestressed(load))
                self._tendons.append(load)
            elif isinstance(load, Settlement):
                ground[self._moved_node(load)] += load.depth, load.rotation
            elif isinstance(load, FrameCouples):
                framed += system.from_couples @ load.moments
            else:
                raise InputError(msg("“{load}” is not a load", load=str(load)), key="loads")
        ends = self._segments.nodes[1:]
        changes = self._changes(ends, self._segments.piece_at(ends, -1), np.ones(len(ends), dtype=np.intp))
        self._starts = np.tensordot(system.from_loads, changes) + np.tensordot(system.from_ground, ground)
        self._starts += framed
        at_ends = np.einsum("nij,nj->ni", self._segments.end_transfer(), self._starts + changes)
        jumps = np.vstack([self._starts, np.zeros(4)]) - np.vstack([np.zeros(4), at_ends])
        held = np.array([[support.vertical > 0, support.rotational > 0] for support in beam.supports])
        held[:, 1] |= np.isin(beam.support_nodes, system.coupled_nodes)
        self.reactions = read_only(jumps[beam.support_nodes, SHEAR] * held[:, 0] + 0.0)
        self.support_moments = read_only(-jumps[beam.support_nodes, MOMENT] * held[:, 1] + 0.0)
        """The couple that each support exerts on the beam, anticlockwise."""

    def moment(self, x: ArrayLike, side: int = 1) -> Floats:
        return self._state(x, side, MOMENT)

    def shear(self, x: ArrayLike, side: int = 1) -> Floats:
        return self._state(x, side, SHEAR)

    def deflection(self, x: ArrayLike, side: int = 1) -> Floats:
        return self._state(x, side, DEFLECTION)

    def rotation(self, x: ArrayLike, side: int = 1) -> Floats:
        """Of the cross-section, clockwise, in radians."""
        return self._state(x, side, ROTATION)

    def _state(self, x: ArrayLike, side: int, component: int) -> Floats:
        places = self._beam.place(x)
        sides = self._beam.inward(places, side)
        piece = self._segments.piece_at(places, sides)
        start = self._starts[self._segments.segment_of[piece]] + self._changes(places, piece, sides)
        terms = self._segments.transfer(places, piece)[:, component] * start
        values = terms.sum(axis=1)
        values[np.abs(values) < 1e-14 * np.abs(terms).sum(axis=1)] = 0.0
        for tendon in self._tendons if component in (MOMENT, SHEAR) else ():
            values += (tendon.primary_moment if component == MOMENT else tendon.primary_shear)(places, sides)
        return shaped_like(values, x)

    def _changes(self, x: Floats, piece: Ints, side: Ints) -> Floats:
        """The loads between each point and its segment's start, as a change of the starting state."""
        segments = self._segments
        segment = segments.segment_of[piece]
        changes = np.zeros((len(x), 4))
        for place, own_segment, change in self._points:
            changes[(segment == own_segment) & (x + 1e-11 * side > place)] += change
        every = np.arange(len(segments.segment_of))
        first_piece = np.searchsorted(segments.segment_of, segment)
        for start, end, load in self._stretches:
            whole = self._spread(load, start, end, every, segments.breaks[1:])
            earlier = np.cumsum(whole, axis=0) - whole
            changes += earlier[piece] - earlier[first_piece] + self._spread(load, start, end, piece, x)
        for strains in self._strains:
            changes += strains.changes(segments.nodes[segment], x)
        return changes

    def _curved(self, load: CurvatureLine) -> Strains:
        knots = self._beam.place(load.x)
        return Strains(knots, STRAIGHT, lambda x: np.interp(x, knots, load.curvature))

    def _prestressed(self, tendon: Tendon) -> Strains:
        """The strains of the primary moment and shear. What restrains them is the secondary effect."""
        beam, segments = self._beam, self._segments
        points = beam.place(tendon.x)
        for hinge in beam.hinges:
            if points[0] < hinge < points[-1] and abs(tendon.path(np.array(hinge))) > _ON_AXIS:
                cause = msg(
                    "a tendon can pass the hinge at {x} only at the centroid; anchor one on each side",
                    x=Quantity(hinge, "m"),
                )
                raise InputError(cause, key="e")

        def curvature(x: Floats) -> Floats:
            return tendon.primary_moment(x) / beam.stiffness_at(x).reshape(x.shape)

        def slip(x: Floats) -> Floats:
            flexibility = segments.shear_flexibility[segments.segment_of[segments.piece_at(x, 1)]]
            return tendon.primary_shear(x) * flexibility

        return Strains(np.union1d(points, segments.breaks), SMOOTH, curvature, slip)

    def _spread(self, load: LineLoad | Curvature, start: float, end: float, piece: Ints, x: Floats) -> Floats:
        """The part of a load that lies on each piece, left of x."""
        segments = self._segments
        low = np.maximum(segments.breaks[piece], start)
        length = np.maximum(np.minimum(x, end) - low, 0.0)
        if isinstance(load, Curvature):
            centre = low + length / 2 - segments.nodes[segments.segment_of[piece]]
            zero = np.zeros_like(length)
            return np.asarray(load.curvature * np.stack([length * centre, -length, zero, zero], axis=1))
        places = low + length * (1 + _GAUSS_POINTS[:, None]) / 2
        last = load.intensity if load.end_intensity is None else load.end_intensity
        intensity = np.interp(places, (start, end), (load.intensity, last))
        cubics = segments.unit_load[:, :, piece].transpose(1, 0, 2)[:, :, None]
        unit = evaluate(cubics, places - segments.breaks[piece])
        return np.asarray((unit * intensity * length * _GAUSS_WEIGHTS[:, None] / 2).sum(axis=1).T)

    def _concentrated(self, load: PointLoad | Couple) -> tuple[float, int, Floats]:
        segments, x = self._segments, self._beam.place(load.x)
        piece = segments.piece_at(x, 1)
        if isinstance(load, PointLoad):
            cubics = segments.unit_load[:, :, piece[0]].T
            change = load.force * evaluate(cubics, x - segments.breaks[piece])
        else:
            if 0 < x[0] < self._beam.length and x[0] in self._beam.hinges:
                raise InputError(msg("a couple cannot act on a hinge; move it to one side"), key="x")
            change = np.linalg.solve(segments.transfer(x, piece)[0], [0.0, 0.0, -load.moment, 0.0])
        return float(x[0]), int(segments.segment_of[piece[0]]), change

    def _moved_node(self, load: Settlement) -> int:
        supports = self._beam.supports
        if not isinstance(load.support, int | np.integer) or not 0 <= load.support < len(supports):
            raise InputError(msg("the beam has no such support"), key="support")
        support = supports[load.support]
        if load.depth and not support.vertical:
            raise InputError(msg("a free end or node cannot settle"), key="support")
        return int(self._beam.support_nodes[load.support])
