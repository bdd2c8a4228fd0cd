"""One support in the frame: foundation, columns and cap."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from veresk.bridge.frame.places import AXIAL, MOMENT_ACROSS, SHEAR_ALONG, TORQUE, Place
from veresk.bridge.supports.blocks import PierLoad
from veresk.bridge.supports.model import Support
from veresk.bridge.supports.pier import Pier
from veresk.codes.concrete_bridges.local import POISSON
from veresk.core.arrays import Floats
from veresk.mechanics.sections.column import column_section
from veresk.mechanics.space.builder import FrameBuilder, Point, Section, Term
from veresk.mechanics.space.frame import RIGID, RIGID_TURN

UP = np.array([0.0, 0.0, 1.0])
_SEGMENTS = 8  # of a column: fewer misplace its second mode, which the deck's bouncing can meet
_SHORTEST = 0.1  # m of cap between two nodes
_FOOTING_WEIGHT = 25.0  # kN/m³
_STRIPS = 8  # over which a deck with no girders bears on a cap that is built into it
STIFFENED = 1e3  # times its own stiffness, in a cap that stands for a rigid one


class BuiltSupport:
    """`top` is the middle of its top, `axes` are square to its line and on it, and `seats` are on that line.

    `cuts` are places that still want their weights. `columns` lists each column's members from the base up.
    `member_weights` and `point_weights` are its own weight.

    A pier may be built into a deck that is `built_in` deep. Its `cap` members are then stiffened, and the
    deck meets them at the `webs`. Columns with no cap have a cross beam within the deck in its place.
    """

    def __init__(
        self,
        builder: FrameBuilder,
        index: int,
        support: Support,
        top: Floats,
        axes: tuple[Floats, Floats],
        seats: Sequence[float],
        *,
        built_in: float | None,
    ) -> None:
        self._builder, self._index, self.top, self.axes = builder, index, top, axes
        self.places: list[Place] = []
        self.cuts: list[Place] = []
        self.columns: list[list[int]] = []
        self.offsets: list[float] = []
        self.cap: list[int] = []
        self.webs: list[float] = []
        self.member_weights: dict[int, float] = {}
        self.point_weights: list[tuple[Point, float]] = []
        self._heads: dict[float, Point] = {}
        self._zones: dict[float, float] = {}
        self._height, ground = support.height, support.foundation
        footing = builder.node(self.point(0.0, -ground.depth / 2))
        self.first_node = footing.node
        names = ("vertical", "along", "across", "rocking_along", "rocking_across", "twisting")
        rows = self._tie(Point(footing.node, self.point(0.0, -ground.depth)), None, map(ground.spring, names))
        if size := ground.keys.footing:
            self.places.append(Place(index, "footing", rows, np.eye(6)))
            density = (support.pier and support.pier.keys.concrete_weight) or _FOOTING_WEIGHT
            weight, squares = density * math.prod(size), np.square(size)
            self._weigh(footing, weight)
            for axis, own in zip((*axes, UP), squares, strict=True):
                builder.inertia(Term(footing, couple=axis), weight * (squares.sum() - own) / 12)
        if support.pier:
            self._pier(support.pier, footing, seats, built_in)
        else:
            self._heads[0.0] = footing
            self.places.insert(0, Place(index, "base", rows, np.eye(6)))

    def point(self, offset: float, level: float) -> Floats:
        return np.asarray(self.top + offset * self.axes[1] + (level - self._height) * UP)

    def carrier(self, offset: float) -> int:
        """The node that carries a bearing at this place on the line."""
        return self._heads[
            min(self._heads, key=lambda own: max(abs(own - offset) - self._zones.get(own, 0.0), 0))
        ].node

    def shares_of(
        self, load: PierLoad, column: int | None
    ) -> tuple[list[tuple[int, float, float, float]], list[tuple[Point, float]]]:
        """On one column or all: each member's force between two fractions of it, and those on the cap."""
        chosen = range(len(self.columns)) if column is None else [min(column, len(self.columns) - 1)]
        levels = np.append(np.linspace(0, self._clear, len(self.columns[0]) + 1), np.inf)
        low, high = (np.clip(level, levels[:-1], levels[1:]) for level in (load.bottom, load.top))
        if load.top > load.bottom:
            shares = (high - low) / (load.top - load.bottom)
        else:
            shares = np.arange(len(low)) == np.searchsorted(levels, load.top, side="right") - 1
        forces, step = shares * load.force / len(chosen), levels[1]
        on_members = [
            (member, forces[i], low[i] / step - i, high[i] / step - i)
            for number in chosen
            for i, member in enumerate(self.columns[number])
        ]
        heads = (self.offsets[number] for number in chosen)
        return on_members, [
            (Point(self.carrier(y), self.point(y, (low[-1] + high[-1]) / 2)), forces[-1]) for y in heads
        ]

    def _tie(self, above: Point, below: Point | None, stiffness: Iterable[float]) -> list[int]:
        """Six springs, in the order of a place's forces."""
        along, across = self.axes
        ways = [
            (-UP, 0 * UP),
            (along, 0 * UP),
            (across, 0 * UP),
            (0 * UP, across),
            (0 * UP, -along),
            (0 * UP, UP),
        ]
        return [
            self._builder.spring(
                [Term(above, force, couple), *([Term(below, -force, -couple)] if below else [])],
                min(own, RIGID if way < 3 else RIGID_TURN),
            )
            for way, ((force, couple), own) in enumerate(zip(ways, stiffness, strict=True))
        ]

    def _weigh(self, point: Point, weight: float) -> None:
        self._builder.weight(point, weight)
        self.point_weights.append((point, weight))

    def _pier(self, pier: Pier, footing: Point, seats: Sequence[float], built_in: float | None) -> None:
        keys, monolithic = pier.keys, built_in is not None
        if keys.spacing:
            self.offsets = [keys.spacing * (i - (keys.columns - 1) / 2) for i in range(keys.columns)]
        elif pier.section and not (pier.framed or monolithic) and len(seats) == keys.columns > 1:
            self.offsets = list(seats)
        else:
            self.offsets = [0.0]
        apart = len(self.offsets) == keys.columns
        level = (pier.neck + pier.height) / 2 if pier.section else pier.height
        if monolithic and apart and keys.size and (keys.cap or (built_in and keys.columns > 1)):
            length = keys.cap[1] if keys.cap else keys.extent
            strips = length * ((np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5)
            self.webs = list(seats) if len(seats) > 1 else strips.tolist()
            size = keys.cap or (keys.size[0], max(length, 2 * max(map(abs, self.webs))), built_in or 0.0)
            self._cap(pier, size, level if keys.cap else level + size[2] / 2, self.webs)
        elif keys.cap and apart:
            self._cap(pier, keys.cap, level, seats)
        else:
            for offset in self.offsets if apart and not (pier.framed or monolithic) else [0.0]:
                self._heads[offset] = self._builder.node(self.point(offset, level))
            self._weigh(next(iter(self._heads.values())), pier.cap_weight)
        feet = [self._column(pier, number, footing, apart) for number in range(len(self.offsets))]
        shifts = [np.eye(6) for _ in feet]
        for shift, offset in zip(shifts, self.offsets, strict=True):
            shift[MOMENT_ACROSS, AXIAL], shift[TORQUE, SHEAR_ALONG] = offset, -offset
        self.places.insert(
            0, Place(self._index, "base", [row for rows in feet for row in rows], np.hstack(shifts))
        )

    def _column(self, pier: Pier, number: int, footing: Point, apart: bool) -> list[int]:
        """A stick for several columns, or one that has no sizes, sways with half its weight."""
        builder, offset = self._builder, self.offsets[number]
        clear, segments = (pier.neck, _SEGMENTS) if pier.section else (pier.height, 1)
        self._clear = clear
        points = [builder.node(self.point(offset, clear * i / segments)) for i in range(segments)]
        points.append(Point(self.carrier(offset), self.point(offset, clear)))
        section = pier.column(1 if apart else pier.keys.columns)
        members = [builder.member(*ends, *self.axes, section) for ends in pairwise(points)]
        weight = (pier.weight.value - pier.cap_weight) / len(self.offsets) / segments
        for index, point in enumerate(points):
            builder.weight(point, weight if 0 < index < segments else weight / 2)
        self.member_weights |= dict.fromkeys(members, weight)
        self.columns.append(members)
        rows = self._tie(points[0], Point(footing.node, points[0].at), [math.inf] * 6)
        if pier.framed and not (apart and pier.keys.columns > 1):
            turn = self.axes[0]
            builder.spring([Term(points[-1], couple=turn), Term(points[0], couple=-turn)], RIGID_TURN)
        if apart:
            self.places.append(Place(self._index, "foot", rows, np.eye(6), number, offset))
            if not (pier.framed and pier.keys.columns == 1):
                self.cuts.append(
                    Place(self._index, "top", (), np.eye(6), number, offset, end=(members[-1], 1))
                )
        return rows

    def _cap(self, pier: Pier, size: Sequence[float], level: float, seats: Sequence[float]) -> None:
        """It is rigid over a wall, but for half the wall's thickness at each end."""
        keys, builder = pier.keys, self._builder
        assert keys.size
        breadth, length, depth = size
        zone = max(min(keys.size[1], length) - keys.size[0], 0.0) / 2
        self._zones = dict.fromkeys(self.offsets, zone)
        stations = list(self.offsets)
        middles = [(a + b) / 2 for a, b in pairwise(self.offsets)]
        if keys.cap_tip:  # a taper needs short members
            middles += np.linspace(-length / 2, length / 2, 11).tolist()
        for offset in (*np.clip(seats, -length / 2, length / 2).tolist(), -length / 2, length / 2, *middles):
            if all(abs(offset - own) > _SHORTEST + self._zones.get(own, 0.0) for own in stations):
                stations.append(offset)
        self._heads = {offset: builder.node(self.point(offset, level)) for offset in sorted(stations)}
        root, left = min(keys.extent, length) / 2, pier.cap_weight
        modulus = pier.modulus * (1 if pier.section and not self.webs else STIFFENED)
        for a, b in pairwise(self._heads):
            start, end = a + self._zones.get(a, 0.0), b - self._zones.get(b, 0.0)
            deep = float(
                np.interp(abs(start + end) / 2, [root, length / 2 + 1e-9], [depth, keys.cap_tip or depth])
            )
            own, shear = column_section((breadth, deep), rounded=False), modulus / (2 + 2 * POISSON)
            bending = (modulus * own.inertia[0], modulus * own.inertia[1])
            section = Section(modulus * own.area, shear * own.torsion, bending, shear * own.shear_area)
            ends = [
                Point(self._heads[node].node, self.point(at, level)) for node, at in ((a, start), (b, end))
            ]
            member = builder.member(ends[0], ends[1], self.axes[0], UP, section)
            self.cap.append(member)
            weight = self.member_weights[member] = (
                pier.cap_weight * own.area * (end - start) / (keys.cap_volume or 1.0)
            )
            left -= weight
            for side, (point, offset) in enumerate(zip(ends, (start, end), strict=True)):
                builder.weight(point, weight / 2)
                self.cuts.append(
                    Place(self._index, "cap", (), np.eye(6), 0, offset, 1 - 2 * side, (member, side))
                )
        for offset in self.offsets:
            self._weigh(self._heads[offset], left / len(self.offsets))
