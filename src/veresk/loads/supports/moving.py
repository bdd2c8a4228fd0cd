"""Loads across the deck that stand wherever they do most harm."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from veresk.bridge.frame.influence import DeckInfluence, deck_influence
from veresk.bridge.frame.links import ACROSS, KEY, ROLL, ROWS
from veresk.bridge.frame.statics import Statics
from veresk.bridge.supports.levers import by_support, lever_lines
from veresk.core.arrays import Floats
from veresk.loads.supports.actions import Rolling
from veresk.loads.supports.cases import State, linked, loaded
from veresk.mechanics.lines import Lines
from veresk.mechanics.space.frame import Solver

_Greatest = Callable[[Lines, Floats], Floats]  # of each line, given the lengths of deck that load it


class Sideways:
    """Each force of each line of bearings is taken at its own worst, on one model of the deck in plan."""

    def __init__(self, statics: Statics, solver: Solver) -> None:
        self._statics, self._solver, self._system = statics, solver, statics.system
        self._rows = statics.model.link_rows[: len(self._system.lines)]
        self._acting = solver.stiffness[self._rows] > 0
        self._levers = lever_lines(self._system)
        self._reach = (self._levers.nonzero * self._levers.lengths).sum(axis=1)

    @cached_property
    def _influence(self) -> DeckInfluence:
        from scipy import sparse

        rows = sparse.eye_array(len(self._solver.stiffness), format="csr")[self._rows[self._acting]]
        return deck_influence(self._statics.model, self._solver, rows)

    def where_adverse(self, load: float, height: float) -> list[State]:
        return self._states(lambda lines, _: load * lines.positive_part().area(), height)

    def rolling(self, load: Rolling) -> Iterator[State]:
        weight = load.on(self._levers) * [load.weight(length) for length in self._reach]
        pressed = [
            loaded(self._statics, vertical=weight, roll=side * load.arm * weight).bearings for side in (1, -1)
        ]
        holding = np.maximum(np.min(pressed, axis=(0, 2)), 0.0)[:, None]
        for state, side in product(self._states(load.force, load.height), load.sides):
            # The weight only cancels uplift here: the traffic's own case is what presses a bearing.
            tipped = side * state.bearings
            yield replace(state * side, bearings=np.minimum(tipped + holding, np.maximum(tipped, 0.0)))

    def _states(self, greatest: _Greatest, height: float) -> list[State]:
        """The push to the right, with the forces that a skew or a twist adds taken either way."""
        model, system, (line, way) = self._statics.model, self._system, np.nonzero(self._acting)
        across, torque = self._influence.across, self._influence.torque
        arm = (height - model.spine.level) * model.twists
        lines = replace(across, coefficients=across.coefficients + arm * torque.coefficients)
        high, low, scale = np.zeros((3, len(system.lines), ROWS))
        high[line, way], low[line, way] = (
            greatest(lines, self._reach[line]),
            -greatest(-lines, self._reach[line]),
        )
        scale += 1.0
        for row in {ACROSS, KEY} & set(way.tolist()):
            coefficients = np.zeros((4, len(system.lines), lines.coefficients.shape[2]))
            coefficients[:, line[way == row]] = lines.coefficients[:, way == row]
            every = Lines(np.tile(lines.breaks[0], (len(system.lines), 1)), coefficients)
            low[:, row], scale[:, row] = high[:, row], self._together(greatest, every, high[:, row])
        if not model.twists:
            tipping = greatest(self._levers, self._reach)
            high[:, ROLL] = low[:, ROLL] = system.torque_paths @ tipping * height
            scale[:, ROLL] = self._together(greatest, self._levers, tipping)
        states = []
        for forces in (high, low):
            stretch = np.zeros(model.link_rows.shape)
            stretch[line, way] = forces[line, way] / self._solver.stiffness[self._rows[line, way]]
            places = self._statics.standing.carried(forces * scale)
            states.append(replace(linked(self._statics, forces, stretch), places=places))
        return states

    def _together(self, greatest: _Greatest, lines: Lines, own: Floats) -> Floats:
        """What scales the two lines at a joint, each at its `own` greatest, down to their pier's greatest."""
        standing = self._system.standing
        total, summed = greatest(by_support(self._system, lines), standing @ self._reach), standing @ own
        return np.asarray(np.divide(total, summed, out=np.zeros_like(total), where=summed > 0) @ standing)
