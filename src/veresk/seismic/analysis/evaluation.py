"""Detailed evaluation: the demands on every bearing line and joint, and their capacity/demand ratios."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.frame import values as at
from veresk.bridge.frame.links import ALONG, ROWS
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, msg
from veresk.core.traced import Traced
from veresk.mechanics.space.frame import RIGID
from veresk.seismic.analysis.failures import FAILURES, Failure, Ratio, movement_ratio, restrainer_ratio
from veresk.seismic.analysis.ratios import (
    FORCE_FACTOR,
    force_demand,
    force_ratio,
    seat_ratio,
)
from veresk.seismic.analysis.response import Accelerations, Dynamics, Method, Peaks
from veresk.seismic.analysis.states import Earthquake, State, states
from veresk.seismic.analysis.structure import Joints, Line, Structure
from veresk.seismic.clauses import guideline

__all__ = ["Evaluation", "Structure", "evaluate"]

_DIRECTIONS: tuple[tuple[Failure, Failure], ...] = (
    ("displacement_along", "force_along"),
    ("displacement_across", "force_across"),
)
_CASES = np.array([[1.0], [0.3], [0.3]])  # the share of the earthquake along the deck in each load case


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Arrays are (load case, line, along or across), each the worst of the models' values.

    `held` is the dead load on which each line's least force rests: its reaction, or the weight that it holds
    in that direction if that is more. `restrainer_forces` act along the deck only, and `places`
    include them. `links` are all the lines' values, and `places` the forces at the frame's.
    Where restrainers take over from fixed bearings the two never act together, so `forces`
    holds only what the bearings add to the restrainers' force. `openings` and `closings` are along the
    deck, by line and then by joint, and `basis` is a point of the spectrum, whose doubts the demands share.
    """

    structure: Structure
    dynamics: Mapping[Joints, Dynamics]
    peaks: Mapping[Joints, tuple[Peaks, ...]]
    movements: Floats
    forces: Floats
    restrainer_forces: Floats
    places: Floats
    held: Floats
    backwall_force: float
    ratios: tuple[Ratio, ...]
    bearing_forces: Floats
    openings: Floats
    closings: Floats
    basis: Traced
    links: Floats

    def ratio(self, line: Line, failure: Failure) -> Ratio | None:
        return next((r for r in self.ratios if (r.line.name, r.failure) == (line.name, failure)), None)

    def force_on(self, line: Line, direction: int) -> float:
        return float(self.bearing_forces[self._index(line), direction])

    def weight_on(self, line: Line, direction: int) -> float:
        return float(self.held[self._index(line), direction])

    def opening(self, line: Line) -> Traced:
        return self._moved(self.openings[self._index(line)])

    def rated(self, structure: Structure) -> Evaluation:
        """The same demands against the capacities of a structure that is no stiffer or softer."""
        ratios = [ratio for index in range(len(structure.lines)) for ratio in self._ratios(structure, index)]
        places = [link.x for link in structure.joint_links]
        for gap in structure.gaps:
            width = gap.travel[0]
            if width or any(line.moves for line in structure.lines_at(gap.link.x)):
                closing = self._moved(self.closings[len(structure.lines) + places.index(gap.link.x)])
                closing = replace(closing, title=msg("Closing of the joint in the earthquake"))
                ratios.append(movement_ratio(gap, "gap", closing, width, gap.expansion))
        return replace(self, structure=structure, ratios=tuple(ratios))

    def _index(self, line: Line) -> int:
        return [own.name for own in self.structure.lines].index(line.name)

    def _moved(self, value: float) -> Traced:
        title, inputs = msg("Relative displacement in the earthquake"), {"S_a": self.basis}
        return Traced(value, "m", "Δ_eq", title, guideline("3-2-2"), "", inputs, shown="mm")

    def _ratios(self, structure: Structure, index: int) -> Iterator[Ratio]:
        line = structure.lines[index]
        if line.monolithic:
            return
        if line.least_seat and not line.restrainers and (line.moves or line.seat):
            ratio = seat_ratio(line.seat, line.least_seat) if line.seat else None
            yield Ratio(line, "seat", line.least_seat, line.seat, ratio)
        for direction, (by_movement, by_force) in enumerate(_DIRECTIONS):
            stiffness = line.link.stiffness[direction]
            if direction == 0 and line.moves:
                # Fixed bearings that fail with no cable to take over stay rigid in the model.
                if math.isfinite(stiffness) or not structure.is_loose(line):
                    yield self._along(line, index)
                    yield from self._off_the_seat(line, index)
            elif math.isfinite(stiffness):
                moved = self._moved(self.movements[:, index, 1].max())
                yield movement_ratio(line, by_movement, moved, line.allowed(1), line.movement_across)
            if stiffness > 0 and not line.isolated:
                demand = force_demand(self.force_on(line, direction), self.weight_on(line, direction))
                title = (
                    msg("Force demand across the deck") if direction else msg("Force demand along the deck")
                )
                demand = replace(demand, title=title, inputs={**demand.inputs, "S_a": self.basis})
                capacity = line.capacity[direction]
                used = None if line.new else line.other_forces[direction]
                ratio = capacity and force_ratio(capacity, demand, used)
                found = Ratio(line, by_force, demand, capacity, ratio, used)
                if direction or not (found.fails and structure.relieves(line)):
                    yield found
                    yield from self._worst_bearing(found, index, direction)
        if all(0 < own < math.inf for own in line.link.stiffness) and not line.isolated:
            yield from self._any_way(line, index)
        if line.shear_key:
            demand = force_demand(float(self.links[:, index, at.FORCE_KEY].max()), line.dead)
            demand, capacity = replace(demand, title=FAILURES["shear_key"]), line.key_capacity
            yield Ratio(line, "shear_key", demand, capacity, capacity and force_ratio(capacity, demand))
        if line.restrainers:
            yield restrainer_ratio(line, *line.restrainers, float(self.restrainer_forces[:, index].max()))

    def _worst_bearing(self, whole: Ratio, index: int, direction: int) -> Iterator[Ratio]:
        """A deck that turns in plan loads the outer bearings most, above all if they are fixed."""
        line, corners = whole.line, (at.CORNERS_ALONG, at.CORNERS_ACROSS)[direction]
        force = float(self.links[:, index, corners].max())
        if FORCE_FACTOR * force <= at.UNEVEN * whole.demand.value:
            return
        failure: Failure = "bearing_across" if direction else "bearing_along"
        failure = "edge" if line.link.seating is None else failure
        demand = force_demand(force / line.count, line.dead / line.count)
        demand = replace(demand, title=FAILURES[failure], inputs={**demand.inputs, "S_a": self.basis})
        capacity, used = (
            own
            and replace(
                own, value=own.value / line.count, formula="{V} / {n}", inputs={"V": own, "n": line.count}
            )
            for own in (whole.capacity, whole.used)
        )
        yield Ratio(line, failure, demand, capacity, capacity and force_ratio(capacity, demand, used), used)

    def _along(self, line: Line, index: int) -> Ratio:
        """The seat is lost only as the joint opens, but the bearings have a limit either way."""
        opening, closing = self._moved(self.openings[index]), self._moved(self.closings[index])
        found = [movement_ratio(line, "displacement_along", opening, line.allowed(0), line.movement)]
        if line.own_travel:
            found.append(movement_ratio(line, "displacement_along", closing, line.own_travel, line.expansion))
        return min(found, key=lambda own: float(own.ratio or 0))

    def _off_the_seat(self, line: Line, index: int) -> Iterator[Ratio]:
        """A seat is measured square to its support, which on a skew is not along the deck."""
        square = float(self.links[:, index, at.CORNER_SLIPS_SQUARE].max())
        along = max(self.openings[index], self.movements[:, index, 0].max())
        if line.travel[0] and square > 1.001 * along * math.cos(math.radians(line.travel_skew)):
            travel, used = (
                own and _squared(own, line.travel_skew) for own in (line.travel[0], line.movement)
            )
            yield movement_ratio(line, "displacement_square", self._moved(square), travel, used)

    def _any_way(self, line: Line, index: int) -> Iterator[Ratio]:
        """Shear keys on a skew line make a pad move along and across the deck at once."""
        moved = self.movements[:, index]
        if line.own_travel and (most := float(np.hypot(*moved.T).max())) > at.UNEVEN * moved.max():
            used = max(filter(None, (line.movement, line.expansion)), key=float, default=None)
            if used and (across := line.movement_across):
                value, inputs = math.hypot(used.value, across.value), {"Δ_x": used, "Δ_y": across}
                used = replace(across, value=value, formula="√({Δ_x}² + {Δ_y}²)", inputs=inputs)
            yield movement_ratio(line, "displacement", self._moved(most), line.own_travel, used)


def _squared(length: Traced, skew: float) -> Traced:
    """The part of a length along the deck that is square to a support."""
    if not skew:
        return length
    value = length.value * math.cos(math.radians(skew))
    inputs: dict[str, Traced | Quantity] = {"Δ": length, "θ": Quantity(skew, "°")}
    formula, clause = "{Δ} × cos({θ})", guideline("3-2-6-1")
    return Traced(value, "m", length.symbol, length.title, clause, formula, inputs, shown="mm")


def evaluate(
    structure: Structure, spectra: tuple[Accelerations, Accelerations], method: Method, basis: Traced
) -> Evaluation:
    """`spectra` act along and across. `basis` is a point of the spectrum, whose doubts the demands share."""
    lines = structure.lines
    earthquake = Earthquake((*spectra, *filter(None, [structure.vertical])), method)
    models = filter(None, (structure.model.softer, structure.model))
    found = [state for model in models for state in states(replace(structure, model=model), earthquake)]
    movements, forces, pulls, places, on_walls, openings, closings, links = (
        np.max(own, axis=0) for own in zip(*(_demands(structure, state) for state in found), strict=True)
    )
    held = np.max([_weight_held(state) for state in found if state.joints == "tension"], axis=0)
    on_bearings = forces.max(axis=0)
    fixed = [math.isinf(line.link.stiffness[0]) for line in lines]
    forces[:, :, 0] = np.maximum(forces[:, :, 0] - pulls * fixed, 0)
    return Evaluation(
        structure,
        {state.joints: state.dynamics for state in found},
        {state.joints: state.peaks for state in found},
        movements,
        forces,
        pulls,
        places,
        np.maximum(held, [[line.dead] for line in lines]),
        float(on_walls.max(initial=0)),
        (),
        on_bearings,
        openings,
        closings,
        basis,
        links,
    ).rated(structure)


def _weight_held(state: State) -> Floats:
    """By each line's bearings, without the share of its restrainers."""
    count = len(state.bearings)
    held = np.column_stack([state.dynamics.static_forces(i)[:count] for i in (0, 1)])
    held[:, 0] *= _bearings_share(state)
    return held


def _bearings_share(state: State) -> Floats:
    """Of each line's force along the deck; its restrainers take the rest."""
    springs = [min(link.stiffness[0], RIGID) for link in state.dynamics.model.links[: len(state.bearings)]]
    return np.asarray(np.minimum(state.bearings, RIGID) / np.maximum(springs, 1e-9))


def _demands(structure: Structure, state: State) -> tuple[Floats, ...]:
    lines, count, every = structure.lines, len(structure.lines), state.links
    moved, mean = every[..., at.CORNER_SLIPS].max(axis=-1), every[:, :count, at.SLIP]
    links = every[:, :count].copy()
    links[..., [at.FORCE_ALONG, *at.CORNERS_ALONG]] *= _bearings_share(state)[:, None]
    openings, closings = (moved.max(axis=0) * way for way in (state.opens, state.closes))
    # A joint that is taken as closed says nothing of whether it closes.
    closings[count:] *= np.equal(structure.contacts(state.joints), 0)
    openings[:count] = np.maximum(openings[:count], state.floors)
    # The pull is that at the peak opening, and the other load cases take their share of it.
    slack, stiffness = np.array([(line.slack, line.restrainer_stiffness) for line in lines]).T
    shares = np.maximum(mean / np.maximum(mean.max(axis=0), 1e-15), _CASES[: len(mean)])
    drawn = np.maximum(mean.max(axis=0) * state.opens[:count], state.floors)
    pulls = shares * stiffness * np.maximum(drawn - slack, 0)
    seated = [line.link.seating is not None for line in lines]
    further = np.zeros((len(mean), sum(seated), ROWS))
    modelled = (every[:, :count] - links)[..., at.FORCE_ALONG]
    further[..., ALONG] = np.maximum(pulls - modelled, 0)[:, seated]
    places = state.places + np.abs(state.dynamics.model.standing.carried(further))
    on_walls = every[:, count:, at.FORCE_ALONG] * [link.seating is not None for link in structure.joint_links]
    movements = np.stack([moved[:, :count], links[..., at.CORNER_SLIPS_ACROSS].max(axis=-1)], -1)
    return (
        movements,
        links[..., [at.FORCE_ALONG, at.FORCE_ACROSS]],
        pulls,
        places,
        on_walls,
        openings,
        closings,
        links,
    )
