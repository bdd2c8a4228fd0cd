"""The frame under loads that last: its solvers, with the joints open and the columns uncracked."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from veresk.bridge.frame.action import FrameAction
from veresk.bridge.frame.links import ACROSS, ALONG, KEY, PITCH, ROLL
from veresk.bridge.frame.model import BridgeFrame
from veresk.bridge.frame.spine import Spine
from veresk.bridge.frame.standing import Standing
from veresk.bridge.supports.model import SupportSystem
from veresk.core.arrays import Bools, Floats
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.core.traced import Kind
from veresk.mechanics.space.frame import RIGID, Solver

_RIGID_DECK, _ANY_DECK = 1e13, 1e8  # kN·m²
_NOTABLE = 0.15  # of a torque


class Statics:
    """`plans` holds one solver; or, without the deck's stiffness in plan, a rigid deck and rigid supports."""

    def __init__(self, system: SupportSystem, spine: Spine, hinges: Mapping[float, bool]) -> None:
        varies = spine.deck and not all(isinstance(own, float | int) for own in spine.deck.beam.EI)
        self.model = model = BridgeFrame(system, spine, 12 if spine.curvature or varies else 1)
        self.system, self._springs = system, model.springs(hinges, clamps=spine.EI is not None)
        model.refuse_mechanism(self._springs)
        self.standing = Standing(model)
        self._refuse_locked()
        self.plans = [Solver(model.frame, self._stiffness(self._springs))]
        if spine.EI is None:
            springs = self._springs.copy()
            springs[:, [ACROSS, KEY]] = RIGID * (springs[:, [ACROSS, KEY]] > 0)
            supports = range(len(model.deck_nodes), len(model.frame.nodes))
            self.plans.append(Solver(model.frame, self._stiffness(springs, _ANY_DECK), supports))

    @cached_property
    def action(self) -> FrameAction | None:
        framed = any(line.monolithic for line in self.system.lines)
        return FrameAction(self.model, self.plans[0].stiffness) if framed else None

    @cached_property
    def under_gravity(self) -> Standing:
        """A cap built into the deck is rigid in the frame, but bends under weight and as it shrinks."""
        return (
            Standing(self.model, bending=True) if any(own.webs for own in self.model.built) else self.standing
        )

    @cached_property
    def unbending(self) -> Solver:
        """With a deck whose ends turn only as they are told to: for what its own analysis has found."""
        return Solver(self.model.frame, self._bending(self._stiffness(self._springs), 1, _RIGID_DECK))

    @cached_property
    def torques(self) -> tuple[Floats, Floats]:
        """The links' forces and their stretch under a unit torque on the deck over each line.

        Both are (lines, links, ROWS). A pier that leans sheds torque through the deck to its neighbours, but
        is not relieved on the word of an assumed GJ.
        """
        model, lines = self.model, self.system.lines
        by_lever = np.zeros((len(lines), *model.link_rows.shape))
        by_lever[:, : len(lines), ROLL] = self.system.torque_paths.T
        if not model.spine.GJ:
            return by_lever, np.zeros_like(by_lever)
        on_deck = np.isin(np.arange(model.frame.strain.shape[1]) // 6, model.deck_nodes)
        loads = model.frame.strain[model.link_rows[: len(lines), ROLL]].toarray() * on_deck
        moved = model.frame.strain[model.link_rows.ravel()] @ self.plans[0].movements(loads.T)
        stretch = moved.T.reshape(by_lever.shape)
        forces = stretch * self.plans[0].stiffness[model.link_rows]
        stretch[..., PITCH] = 0.0
        if model.spine.GJ.kind is Kind.ASSUMED:
            on = np.array([line.support for line in lines])
            own = np.nonzero(np.equal.outer(on, on))
            forces[own] = by_lever[own]
        return forces, stretch

    @cached_property
    def takes_shed_torque(self) -> Bools:
        """For each line: whether piers that lean, or single bearings, pass notable torque to its support."""
        standing = self.system.standing
        shed = np.abs(standing @ self.torques[0][:, : len(self.system.lines), ROLL].T) * (1 - standing)
        return np.asarray(shed.sum(axis=1) @ standing > _NOTABLE)

    def _stiffness(self, springs: Floats, plan_EI: float = _RIGID_DECK) -> Floats:
        stiffness = self.model.stiffness(springs)
        return stiffness if self.model.spine.EI else self._bending(stiffness, 0, plan_EI)

    def _bending(self, stiffness: Floats, plane: int, EI: float) -> Floats:
        members, spine = self.model.frame.members, np.arange(len(self.model.member_x))
        for way, times in ((2, 3), (3, 1)):
            stiffness[members.rows(spine, 2 * plane + way)] = times * EI / members.lengths[spine]
        return stiffness

    def _refuse_locked(self) -> None:
        held = [
            line.unit
            for line in self.system.lines
            if math.isinf(line.stiffness[ALONG]) and math.isinf(self.standing.stiffness[line.support, ALONG])
        ]
        parted = not self._springs[list(self.model.seams.values()), ALONG].all()
        if len(set(held)) < len(held) and not parted:
            cause = msg(
                "fixed bearings lock the deck between rigid supports; let one line slide, or give "
                "foundation.along"
            )
            raise InputError(cause, key="support")
