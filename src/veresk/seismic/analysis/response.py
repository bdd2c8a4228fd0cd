"""Peak elastic response of the frame, by the uniform-load, single-mode and multimode methods."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from veresk.bridge.frame import values as at
from veresk.core.arrays import Bools, Floats
from veresk.core.dimensions import GRAVITY
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.mechanics.space.frame import STRETCH, Solver
from veresk.mechanics.space.modes import Modes, find_modes
from veresk.seismic.analysis.model import Model
from veresk.seismic.analysis.parts import independent_parts

Method = Literal["uniform-load", "single-mode", "multimode"]
METHODS: tuple[Method, ...] = ("uniform-load", "single-mode", "multimode")
DAMPING = 0.05
RIGID_PERIOD = 0.03  # s: stiffer modes move with the ground, and so in step with one another
Accelerations = Callable[[Floats], Floats]


def correlation(periods: Floats, damping: float = DAMPING) -> Floats:
    """Der Kiureghian's coefficients for the complete quadratic combination, with equal damping."""
    periods = np.maximum(periods, RIGID_PERIOD)
    r = periods[:, None] / periods
    return np.asarray(
        8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * damping**2 * r * (1 + r) ** 2)
    )


def orthogonal_cases(along: Floats, across: Floats, vertical: Floats | None = None) -> Floats:
    """The load cases: all of one earthquake with 30% of each other."""
    sizes = np.array([along, across] if vertical is None else [along, across, vertical])
    return np.asarray(0.7 * sizes + 0.3 * sizes.sum(axis=0))


@dataclass(frozen=True, eq=False)
class Peaks:
    """Sizes of the response to one earthquake: of the model's links' values, and at the frame's places.

    `period` is that of the mode, or of the independent part of the bridge, that moves most weight.
    """

    period: float
    links: Floats
    places: Floats
    displacement: float
    base_shear: float

    @property
    def stretch(self) -> Floats:
        return self.links[:, [at.SLIP, at.SLIP_ACROSS]]

    @property
    def force(self) -> Floats:
        return self.links[:, [at.FORCE_ALONG, at.FORCE_ACROSS]]


class Dynamics:
    """A model, factored once for every method."""

    def __init__(self, model: Model) -> None:
        self.model, self.springs, built = model, model.springs(), model.frame
        if not model.weight_between(model.edges[0], model.edges[-1]) > 0:
            raise InputError(msg("the deck has no weight to shake"), key="deck.dead_load")
        built.refuse_mechanism(self.springs)
        self._solver, self._frame = (
            Solver(built.frame, built.stiffness(self.springs, model.cracked)),
            built.frame,
        )

    @cached_property
    def modes(self) -> Modes:
        return find_modes(self._solver)

    @cached_property
    def _by_mode(self) -> tuple[Floats, Floats, Floats]:
        return self._response(self.modes.movements)

    def static_forces(self, direction: int) -> Floats:
        """The size of each link's force that way when the deck's own weight acts sideways."""
        on_deck = self.model.frame.weight_owners < len(self.model.edges) - 1
        moved = self._solver.movements(
            self._frame.inertia.T @ (self._frame.ground[:, [direction]] * on_deck[:, None])
        )
        return np.abs(self._response(moved)[0][0, :, at.FORCE_ALONG + direction])

    def strained(self) -> Floats:
        """The links' values when the whole deck lengthens by a unit strain."""
        members, spine = self._frame.members, np.arange(len(self.model.frame.member_x))
        locked = self._solver.misfit(members.rows(spine, STRETCH), members.lengths[spine]).forces
        return np.asarray(
            self._response(self._solver.movements(-(self._frame.strain.T @ locked)[:, None]))[0][0]
        )

    def peaks(self, method: Method, direction: int, spectrum: Accelerations) -> Peaks:
        """`direction` is 0 for the earthquake along the chord, 1 for that across it, and 2 upwards."""
        if method == "multimode" or direction == 2:
            return self._multimode(direction, spectrum)
        parts = independent_parts(self.model, self.springs, direction)
        periods, moved, shears = zip(
            *(self._equivalent_load(method, own, direction, spectrum) for own in parts), strict=True
        )
        still = self._frame.ground[:, direction] * self.model.frame.grounded * spectrum(np.array(0.0))
        on_links, places, deck = self._response(
            np.column_stack([*moved, self._solver.movements(self._frame.inertia.T @ still)])
        )
        # Parts that nothing joins swing out of step, so their movements add at a joint between them.
        heaviest = int(np.argmax([self._weights[own].sum() for own in parts]))
        sizes = np.abs(on_links).sum(axis=0), np.abs(places).sum(axis=0)
        return Peaks(
            periods[heaviest], *sizes, float(np.abs(deck[:, :, direction]).max()), float(sum(shears))
        )

    def _response(self, movements: Floats) -> tuple[Floats, Floats, Floats]:
        """For each column of `movements`: the links' values, the places' forces, and the deck's movement."""
        built, count = self.model.frame, len(self.model.frame.system.lines)
        stretch = (self._frame.strain @ movements).T
        forces = stretch * self._solver.stiffness
        places, on_links = built.at_places(forces), forces[:, built.link_rows]
        if not built.twists and built.spine.centroid:
            tipping = built.tipping(on_links[:, :count])
            on_links[:, :count] += tipping
            places += self.model.standing.carried(tipping)
        values = built.link_values(on_links, stretch[:, built.link_rows], self.model.line_stiffness)
        found = values[:, self.model.numbers]
        return found, places, movements.T.reshape(len(forces), -1, 6)[:, built.deck_nodes, :3]

    def _multimode(self, direction: int, spectrum: Accelerations) -> Peaks:
        modes = self.modes
        pushed = modes.factors[:, direction] * spectrum(modes.periods)
        used = np.flatnonzero(modes.shares[:, direction] > 1e-14)
        rho = correlation(modes.periods[used]) * np.outer(pushed[used], pushed[used])

        def combined(by_mode: Floats) -> Floats:
            flat = by_mode[used].reshape(len(used), -1)
            return np.asarray(
                np.sqrt(np.maximum((rho @ flat * flat).sum(axis=0), 0)).reshape(by_mode.shape[1:])
            )

        on_links, places, deck = self._by_mode
        period = modes.periods[modes.shares[:, direction].argmax()]
        moved, shear = combined(deck[:, :, direction]).max(), combined(modes.factors[:, direction])
        return Peaks(float(period), combined(on_links), combined(places), float(moved), float(shear))

    @cached_property
    def _weights(self) -> Floats:
        """Of each segment, then of each support's top."""
        model = self.model
        return np.concatenate(
            [np.diff(model.weight_to(np.array(model.edges))), [own.weight for own in model.seatings]]
        )

    def _equivalent_load(
        self, method: Method, part: Bools, direction: int, spectrum: Accelerations
    ) -> tuple[float, Floats, float]:
        """The period, the movements and the total load of one independent part."""
        built, frame, weight = self.model.frame, self._frame, self._weights[part].sum()
        swaying = frame.ground[:, direction] * part[built.weight_owners]
        if (members := np.flatnonzero(part[built.member_segments])).size:
            lengths = np.diff(built.member_x[members])
            loading = frame.on_members(members, lengths * np.eye(3)[direction])
            load, total = loading.nodal - frame.strain.T @ loading.forces, float(lengths.sum())
            nodes = np.unique(frame.members.nodes[members])
        else:  # a pier under sliding bearings, shaken by its own weight alone
            swaying = swaying * (1 - built.grounded)
            load, total = frame.inertia.T @ swaying, float(swaying @ frame.ground[:, direction])
            nodes = np.flatnonzero(load[direction::6])
        shape = self._solver.movements(load)
        if method == "uniform-load":
            stiffness = total / np.abs(shape[direction::6][nodes]).max()
            period = 2 * math.pi * math.sqrt(weight / (GRAVITY * stiffness))
            shear = float(spectrum(np.array(period)) * weight)
            return period, shape * shear / total, shear
        moved = frame.inertia @ shape
        beta, gamma = frame.ground[:, direction] @ moved, moved @ moved
        period = 2 * math.pi * math.sqrt(gamma / (GRAVITY * (load @ shape)))
        scale = float(beta * spectrum(np.array(period)) / gamma)
        return period, self._solver.movements(frame.inertia.T @ moved * scale), float(beta * scale)
