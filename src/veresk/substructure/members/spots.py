"""The spots of one support at which forces are wanted: the frame's places, and then each bearing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from veresk.bridge.frame.model import BridgeFrame
from veresk.bridge.frame.places import AXIAL
from veresk.core.arrays import Floats
from veresk.loads.supports.cases import State

BASE = 0  # the first spot of every support


class Spots:
    """`bearings` lists each as its line and its number from the left. Its load is its spot's axial force.

    Those that are `placed` stand at known offsets. Of any other line, only the whole load is known.
    """

    def __init__(self, model: BridgeFrame, index: int) -> None:
        system = model.system
        self.index, self.support = index, system.supports[index]
        self.numbers = [number for number, place in enumerate(model.places) if place.support == index]
        self.places = [model.places[number] for number in self.numbers]
        self.lines = [number for number, line in enumerate(system.lines) if line.support == index]
        self.built_in = any(system.lines[number].monolithic for number in self.lines)
        self.webs_known = any(system.lines[number].webs for number in self.lines)
        self.bearings: list[tuple[int, int]] = []
        shares: list[float] = []
        for number in self.lines:
            if not (line := system.lines[number]).monolithic:
                y = np.array(line.offsets or (0.0,) * line.count)
                self.bearings += [(number, bearing) for bearing in range(line.count)]
                shares += ((y - y[0]) / (y[-1] - y[0] or 1.0)).tolist()
        known = [
            number for number in self.lines if system.lines[number].offsets or system.lines[number].pivot
        ]
        self.placed = [
            spot for spot, (line, _) in enumerate(self.bearings, len(self.places)) if line in known
        ]
        self._shares, self._on = np.array(shares), [line for line, _ in self.bearings]

    def __len__(self) -> int:
        return len(self.places) + len(self.bearings)

    def of_kind(self, *kinds: str) -> list[int]:
        return [spot for spot, place in enumerate(self.places) if place.kind in kinds]

    def forces(self, states: Sequence[State]) -> Floats:
        """(states, spots, 6). Between a line's outermost bearings the load varies as under a rigid beam."""
        found = self.at_places(np.array([state.places[self.numbers] for state in states]))
        outer = np.array([state.bearings[self._on] for state in states])
        found[:, len(self.places) :, AXIAL] = outer[..., 0] + self._shares * np.diff(outer)[..., 0]
        return found

    def at_places(self, forces: Floats) -> Floats:
        """From (cases, its own places, 6), with nothing on the bearings."""
        return np.concatenate([forces, np.zeros((len(forces), len(self.bearings), 6))], axis=1)
