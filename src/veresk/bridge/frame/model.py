"""The whole frame: the deck's spine, the supports, and the links between them."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from veresk.bridge.frame.links import (
    ACROSS,
    ALONG,
    DOWN,
    KEY,
    PITCH,
    ROLL,
    ROWS,
    add_built_in_link,
    add_link,
    line_springs,
    link_values,
    seam_springs,
)
from veresk.bridge.frame.mechanism import refuse_mechanism
from veresk.bridge.frame.places import Place
from veresk.bridge.frame.spine import Spine, node_stations
from veresk.bridge.frame.substructure import UP, BuiltSupport
from veresk.bridge.supports.model import Line, SupportSystem
from veresk.core.arrays import Floats, Ints
from veresk.mechanics.space.builder import FrameBuilder, Point, Term
from veresk.mechanics.space.frame import RIGID_TURN, Loading

if TYPE_CHECKING:
    from scipy import sparse

_STEADYING = 1.0  # kN·m/rad


class BridgeFrame:
    """A spine has `divisions` to its longest span. `weight_to` gives the deck's weight up to each place.

    Links are counted in this order: the lines of bearings; `seams`, which are hinges and link slabs; and
    `contacts`, at the deck's ends and wherever it has a joint. The last two give each link's number by x.
    `reach` is (links, 2): the offsets of a link's outermost bearings, or of the deck's edges.
    """

    def __init__(
        self,
        system: SupportSystem,
        spine: Spine,
        divisions: int,
        weight_to: Callable[[Floats], Floats] | None = None,
    ) -> None:
        self.system, self.spine, builder = system, spine, FrameBuilder()
        self.stations = node_stations(spine.edges, system.x, divisions)
        self._nodes = [[builder.node(spine.point(x, spine.level)) for x in own] for own in self.stations]
        self._add_spine(builder, weight_to)
        self.built = [self._add_support(builder, index) for index in range(len(system.supports))]
        self._first_row = builder.spring([]) + 1
        self._reach: list[tuple[float, float]] = []
        self.seats = [self._add_line(builder, line) for line in system.lines]
        slabs = {own.x for own in system.supports if own.link_slab}
        inner = spine.edges[1:-1]
        self.seams = {
            x: self._add_faces(builder, x, square=False) for x in inner if x in slabs or x not in system.x
        }
        self.contacts = {x: self._add_faces(builder, x, square=True) for x in spine.edges}
        self.reach = np.array(self._reach)
        self.frame = builder.finish()
        self.link_rows = self._first_row + np.arange(ROWS * len(self._reach)).reshape(-1, ROWS)
        self.places = self._places()

    @property
    def twists(self) -> bool:
        return self.spine.GJ is not None

    @cached_property
    def deck_nodes(self) -> Ints:
        return np.array([point.node for own in self._nodes for point in own])

    @cached_property
    def member_x(self) -> Floats:
        """Of the spine's members, which are the frame's first: shape (members, 2)."""
        return np.array([pair for own in self.stations for pair in pairwise(own)])

    @cached_property
    def member_segments(self) -> Ints:
        return np.repeat(np.arange(len(self.stations)), [len(own) - 1 for own in self.stations])

    @cached_property
    def _weight_nodes(self) -> Ints:
        inertia = self.frame.inertia
        return np.asarray(inertia.indices[inertia.indptr[:-1]] // 6)

    @cached_property
    def weight_owners(self) -> Ints:
        """For each of the frame's weights: its segment, or the number of segments plus its support."""
        firsts = [*(own[0].node for own in self._nodes), *(own.first_node for own in self.built)]
        return np.asarray(np.searchsorted(firsts, self._weight_nodes, side="right") - 1)

    @cached_property
    def grounded(self) -> Floats:
        """The share of each weight that moves with the ground: all at a pier's base, and none at its top."""
        heights = np.array([0.0] * len(self.stations) + [own.height for own in self.system.supports])[
            self.weight_owners
        ]
        tops = np.array([0.0] * len(self.stations) + [own.top[2] for own in self.built])[self.weight_owners]
        below = tops - self.frame.nodes[self._weight_nodes, 2]
        return np.asarray(
            np.clip(np.divide(below, heights, out=np.zeros_like(below), where=heights > 0), 0, 1)
        )

    def tipping(self, forces: Floats) -> Floats:
        """What these forces of the lines add to them at the centroid, if the spine lies at the soffit."""
        system, more, height = self.system, np.zeros_like(forces), self.spine.centroid
        units = np.equal.outer([line.unit for line in system.lines], range(len(system.units)))
        more[..., DOWN] = system.pitch(height * forces[..., ALONG] @ units)
        more[..., ROLL] = height * (forces[..., ACROSS] + forces[..., KEY]) @ system.torque_paths.T
        return more

    @cached_property
    def readings(self) -> sparse.csr_array:
        """From the rows' forces to the six forces at each place."""
        from scipy import sparse

        rows = np.concatenate(
            [np.repeat(6 * i + np.arange(6), len(own.rows)) for i, own in enumerate(self.places)]
        )
        columns = np.concatenate([np.tile(own.rows, 6) for own in self.places])
        weights = np.concatenate([own.weights.ravel() for own in self.places])
        found = sparse.csr_array(
            (weights, (rows, columns)), shape=(6 * len(self.places), self.frame.strain.shape[0])
        )
        found.eliminate_zeros()
        return found

    def at_places(self, forces: Floats, loadings: Sequence[Loading] = ()) -> Floats:
        """From (cases, rows) to (cases, places, 6). The `loadings` add what stands on the members cut."""
        found = (self.readings @ forces.T).T.reshape(len(forces), -1, 6)
        cut = [index for index, own in enumerate(self.places) if own.end]
        if cut and loadings:
            members, ends = np.array([self.places[index].end for index in cut]).T
            axes = self.frame.members.axes[members] * np.array([-1, 1, 1])[:, None]
            carried = np.array([own.ends[members, ends] for own in loadings]) * (1 - 2 * ends)[:, None]
            found[:, cut, :3] += np.einsum("pai,cpi->cpa", axes, carried)
        return np.asarray(found)

    def springs(self, hinges: Mapping[float, bool], *, clamps: bool = True) -> Floats:
        """Of the links, with the joints open. `hinges` says which move; any other is rigid in plan."""
        springs = np.zeros((len(self._reach), ROWS))
        for index, line in enumerate(self.system.lines):
            springs[index] = line_springs(line, line.stiffness, twists=self.twists, clamps=clamps)
        for x, index in self.seams.items():
            along, slab = 0.0 if hinges.get(x) else math.inf, x in self.system.x
            springs[index] = seam_springs(
                along, math.inf, slab=slab, clamped=x not in hinges, twists=self.twists
            )
        return springs

    def stiffness(self, springs: Floats, cracked: Sequence[float] | None = None) -> Floats:
        """Of all the frame's rows. `cracked` is the share that each support's columns keep."""
        shares = np.ones(len(self.frame.members.lengths))
        for own, share in zip(self.built, cracked or (), strict=False):
            shares[[member for column in own.columns for member in column]] = share
        stiffness = self.frame.stiffness(shares)
        stiffness[self.link_rows] = springs + self._held_by_the_beam
        return stiffness

    def refuse_mechanism(self, springs: Floats) -> None:
        rows = self.frame.strain[self.link_rows.ravel()[(springs + self._held_by_the_beam).ravel() > 0]]
        refuse_mechanism(self.spine, self._nodes, rows, twists=self.twists)

    def link_values(
        self, forces: Floats, stretch: Floats, stiffness: Sequence[tuple[float, float]] = ()
    ) -> Floats:
        """From the first links' rows, (…, links, ROWS), to their values. `stiffness` replaces the lines'."""
        count, forces = forces.shape[-2], forces.copy()
        for index, line in enumerate(self.system.lines):
            if line.shear_key:
                bearings, key = line.shares_across(stiffness[index] if stiffness else line.stiffness)
                # The key's face is still square to the support's line.
                forces[..., index, KEY] += key * forces[..., index, ACROSS] / self._square[index, 0]
                forces[..., index, ACROSS] *= bearings
        return link_values(forces, stretch, self.reach[:count], self._spread[:count], self._square[:count])

    @cached_property
    def _spread(self) -> Floats:
        spread = np.full(len(self.reach), np.inf)
        spread[: len(self.system.lines)] = [
            np.var(own.offsets) if own.offsets else np.inf for own in self.system.lines
        ]
        for x, link in self.seams.items():
            if x in self.system.x:  # a link slab
                spread[link] = self.reach[link, 1] ** 2 / 3 or np.inf
        return spread

    @cached_property
    def _square(self) -> Floats:
        square = np.tile([1.0, 0.0], (len(self.reach), 1))
        for index, line in enumerate(self.system.lines):
            axes = self.spine.axes(self.system.supports[line.support].x)
            square[index] = np.array(axes) @ self.built[line.support].axes[0]
        return square

    @cached_property
    def _held_by_the_beam(self) -> Floats:
        """An abutment holds the deck's turning as the line beam says. A pier on bearings only steadies it."""
        springs, deck = np.zeros((len(self._reach), ROWS)), self.spine.deck
        held = dict(zip(deck.beam.support_x.tolist(), deck.beam.supports, strict=True)) if deck else {}
        for index, line in enumerate(self.system.lines):
            support = self.system.supports[line.support]
            if support.x in held and (turning := held[support.x].rotational):
                springs[index, PITCH] = _STEADYING if support.pier else min(turning, RIGID_TURN)
        return springs

    def _add_spine(self, builder: FrameBuilder, weight_to: Callable[[Floats], Floats] | None) -> None:
        spine, gyration = self.spine, self.spine.width**2 / 12
        for x, points in zip(self.stations, self._nodes, strict=True):
            middles = (x[1:] + x[:-1]) / 2
            for ends, middle, section in zip(
                pairwise(points), middles.tolist(), spine.sections(middles), strict=True
            ):
                builder.member(*ends, spine.axes(middle)[1], UP, section)
            if not self.twists:
                builder.spring([Term(points[0], couple=spine.axes(x[0])[0])], RIGID_TURN)
            weights = np.diff(weight_to(np.concatenate([x[:1], middles, x[-1:]]))) if weight_to else ()
            for point, at, weight in zip(points, x.tolist(), weights, strict=False):
                builder.weight(point, weight)
                builder.inertia(Term(point, couple=UP), weight * gyration)
                builder.inertia(Term(point, couple=spine.axes(at)[0]), weight * gyration * self.twists)

    def _add_support(self, builder: FrameBuilder, index: int) -> BuiltSupport:
        support, lines = (
            self.system.supports[index],
            [own for own in self.system.lines if own.support == index],
        )
        stretch = 1 / math.cos(math.radians(support.skew))
        seats = sorted({round(y * stretch, 9) for line in lines for y in line.offsets or line.webs or (0.0,)})
        top, axes = self.spine.point(support.x, -lines[0].height), self.spine.axes(support.x, support.skew)
        built_in = self.spine.depth if any(own.monolithic for own in lines) else None
        return BuiltSupport(builder, index, support, top, axes, seats, built_in=built_in)

    def _segment(self, x: float, side: int) -> int:
        found = np.searchsorted(self.spine.edges, x, "left" if side < 0 else "right") - 1
        return int(np.clip(found, 0, len(self.stations) - 1))

    def deck_node(self, x: float, side: int) -> int:
        return self._deck_node(self._segment(x, side), x)

    def _deck_node(self, segment: int, x: float) -> int:
        return self._nodes[segment][int(np.abs(self.stations[segment] - x).argmin())].node

    def _add_line(self, builder: FrameBuilder, line: Line) -> list[Point]:
        x = self.system.supports[line.support].x
        built, segment = self.built[line.support], self._segment(x, line.side)
        (square, on_line), axes = built.axes, self.spine.axes(x)
        middle = self.spine.point(x) + line.side * line.eccentricity * square
        places = built.webs or [y / float(on_line @ axes[1]) for y in line.offsets or (0.0,)]
        seats = [Point(built.carrier(own), middle + own * on_line) for own in places]
        if built.webs:
            add_built_in_link(builder, Point(self._deck_node(segment, x), middle), seats, axes, on_line)
        else:
            add_link(builder, self._deck_node(segment, x), seats, line.offsets, axes, on_line)
        arms = np.array(line.offsets or (0.0,)) - np.mean(line.offsets or 0.0)
        self._reach.append((arms[0], arms[-1]))
        return seats

    def _add_faces(self, builder: FrameBuilder, x: float, *, square: bool) -> int:
        """Between two segments, or from an end to its support. Faces meet `square` to their line."""
        spine, segment = self.spine, self._segment(x, -1)
        on = next((index for index, own in enumerate(self.system.supports) if own.x == x), None)
        skew = spine.skew if on is None else self.system.supports[on].skew
        inner = x in spine.edges[1:-1]
        other = (
            self._deck_node(segment + 1, x)
            if inner
            else self.built[-1 if x > spine.edges[0] else 0].carrier(0.0)
        )
        at_slab = not square and on is not None and self.twists
        at = spine.point(x, spine.depth if at_slab else spine.level)
        axes = spine.axes(x, skew * square)
        add_link(builder, self._deck_node(segment, x), [Point(other, at)], (), axes, axes[1])
        half = spine.width / 2 / math.cos(math.radians(skew * square))
        self._reach.append((-half, half))
        return len(self._reach) - 1

    def _places(self) -> list[Place]:
        """Each support's base comes first, in order."""
        members, places = self.frame.members, [own.places[0] for own in self.built]
        for own in self.built:
            places += own.places[1:]
            for cut in own.cuts:
                assert cut.end
                first = members.first_row + 6 * cut.end[0]
                places.append(replace(cut, rows=range(first, first + 6), weights=members.cut(*cut.end)))
        return places
