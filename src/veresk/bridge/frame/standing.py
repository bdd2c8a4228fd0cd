"""The supports standing by themselves, under what the deck puts on them and their own loads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from veresk.bridge.frame.links import ACROSS, ALONG, ROWS
from veresk.bridge.frame.model import BridgeFrame
from veresk.bridge.frame.substructure import STIFFENED, UP
from veresk.core.arrays import Floats
from veresk.mechanics.space.frame import Loading, Solver


class Standing:
    """Gravity reaches caps and columns this way, so that the deck's rigid arms carry none of it.

    With `bending`, caps that are built into the deck have their own stiffness, and are not rigid.
    """

    def __init__(
        self, model: BridgeFrame, cracked: Sequence[float] | None = None, *, bending: bool = False
    ) -> None:
        self.model, lines = model, model.system.lines
        stiffness = model.stiffness(np.zeros(model.link_rows.shape), cracked)
        stiffness[model.link_rows] = 0.0
        caps = np.array(
            [member for own in model.built if bending and own.webs for member in own.cap], dtype=int
        )
        for way in range(6):
            stiffness[model.frame.members.rows(caps, way)] /= STIFFENED
        self.solver = Solver(model.frame, stiffness, model.deck_nodes)
        self._ahead = np.array([line.side > 0 for line in lines], dtype=int)
        self._on = np.array([line.support for line in lines])
        # The supports are independent, so one solution serves a row of all their lines at once.
        loadings = [model.frame.unloaded() for _ in range(2 * ROWS)]
        for index, rows in enumerate(model.link_rows[: len(lines)]):
            for way, row in enumerate(rows):
                loadings[ROWS * self._ahead[index] + way].forces[row] = 1.0
        self._stretch, forces = self.solver.solve(loadings)
        self._unit = model.at_places(forces).transpose(1, 0, 2)
        self._support = np.array([place.support for place in model.places])

    def carried(self, forces: Floats) -> Floats:
        """From the forces of the lines of bearings, (…, lines, ROWS), to those at (…, places, 6)."""
        by_support = np.zeros((*forces.shape[:-2], len(self.model.built), 2, ROWS))
        by_support[..., self._on, self._ahead, :] = forces
        rows = by_support.reshape(-1, len(self.model.built), 2 * ROWS).transpose(1, 0, 2)
        found = (rows[self._support] @ self._unit).transpose(1, 0, 2)
        return np.asarray(found.reshape(*forces.shape[:-2], -1, 6))

    def under(self, loadings: Sequence[Loading]) -> Floats:
        """The forces at (loadings, places, 6)."""
        return self.model.at_places(self.solver.solve(loadings)[1], loadings)

    @cached_property
    def stiffness(self) -> Floats:
        """Of each support at its bearings, along and across the deck: infinite if it is rigid."""
        first = np.flatnonzero(self._ahead == 0)
        sways = -np.array([self._stretch[way, self.model.link_rows[first, way]] for way in (ALONG, ACROSS)]).T
        return np.where(sways > 3e-11, 1 / np.maximum(sways, 1e-300), np.inf)

    @cached_property
    def own_weight(self) -> Floats:
        frame, built = self.model.frame, self.model.built
        loading = frame.unloaded()
        if spread := {member: weight for own in built for member, weight in own.member_weights.items()}:
            loading += frame.on_members(np.array(list(spread)), -np.outer(list(spread.values()), UP))
        if lumps := [lump for own in built for lump in own.point_weights]:
            nodes, points = np.array([own.node for own, _ in lumps]), np.array([own.at for own, _ in lumps])
            loading += frame.at_points(nodes, points, -np.outer([weight for _, weight in lumps], UP))
        return np.asarray(self.under([loading])[0])

    def couples_on_webs(self, line: int, couple: Floats) -> list[Loading]:
        loadings = [self.model.frame.unloaded() for _ in self.model.seats[line]]
        for loading, seat in zip(loadings, self.model.seats[line], strict=True):
            loading.nodal.reshape(-1, 6)[seat.node, 3:] = couple
        return loadings

    def flexibility(self, loadings: Sequence[Loading]) -> Floats:
        """The work of each of these loads on nodes through the movements under each other."""
        nodal = np.array([own.nodal for own in loadings])
        return np.asarray(nodal @ self.solver.movements(nodal.T))

    def loads_on_bearings(self, line: int) -> list[Loading]:
        frame, seats = self.model.frame, self.model.seats[line]
        return [frame.at_points(np.array([seat.node]), np.array([seat.at]), -UP[None]) for seat in seats]

    def under_bearings(self, line: int) -> Floats:
        """The forces at (bearings, places, 6) from a unit load down on each bearing of a line, or web."""
        found = self.under(self.loads_on_bearings(line))
        return found if len(found) > 1 else np.repeat(found, self.model.system.lines[line].count, axis=0)
