"""The vertical loads on the supports: from the deck's analysis, or as the user gives them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from veresk.bridge.frame.statics import Statics
from veresk.bridge.frame.values import VERTICAL
from veresk.bridge.model import Bridge
from veresk.bridge.parts import LoadCase
from veresk.bridge.supports.seats import Seat
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.deck.line.step import DeckPart
from veresk.deck.prestress.step import PRESTRESS_CASE
from veresk.deck.self_strain.step import SelfStrainPart
from veresk.loads.frame_action import FRAME_CASES
from veresk.loads.railway import EDGE_CASE
from veresk.loads.supports.cases import Case, State, at_places, loaded
from veresk.loads.supports.horizontal import action_case
from veresk.mechanics.beam_loads import Settlement
from veresk.mechanics.summed import Summed
from veresk.substructure.supports.camber import camber_case, since_set
from veresk.substructure.supports.cross_beam import CrossBeams
from veresk.substructure.supports.curvature import curve_torques
from veresk.substructure.supports.turning import Turning
from veresk.substructure.supports.vertical import (
    TrafficReactions,
    at_edges,
    rotation_faces,
    static_states,
)
from veresk.traffic.effects import Effects

PIER_WEIGHT = "pier"


def pier_weights(statics: Statics) -> Case:
    return Case(
        PIER_WEIGHT, msg("Weight of the pier"), "dead", (at_places(statics, statics.standing.own_weight),)
    )


def given_cases(bridge: Bridge, seats: Sequence[Seat]) -> list[Case]:
    """At a joint, traffic may load either span or both."""
    statics, system = bridge.statics, bridge.statics.system
    given = [seat.reaction for seat in seats if seat.reaction]
    weights, rotations = np.array([(r.dead, r.rotation or 0.0) for r in given]).T
    dead = loaded(statics, vertical=weights, roll=weights * bridge.outline.dead_offset, rotation=rotations)
    live = np.array([(*reaction.live, 0.0)[:2] for reaction in given]).T
    side = np.array([line.side for line in system.lines])
    spans = (side <= 1, side <= 0, side >= 0)
    states = [loaded(statics, vertical=row * on) for row in live for on in spans]
    return [action_case("dead", [dead]), *([action_case("traffic", states)] if live.any() else [])]


class DeckLoads:
    """The load cases of an analysed deck, as they reach its supports."""

    def __init__(self, bridge: Bridge, deck: DeckPart) -> None:
        self._deck, self._system, self._outline = deck, bridge.statics.system, bridge.outline
        self._curvature = bridge.spine.curvature
        self._statics, self._turning = bridge.statics, Turning(bridge.statics)
        self._cross_beams = CrossBeams(bridge, deck)

    def static_cases(self, whole: Mapping[str, LoadCase], self_strain: SelfStrainPart | None) -> list[Case]:
        """Every combinable case of the results but traffic, which is placed anew across the deck, and those
        that the frame itself carries to the supports."""
        statics, deck, outline = self._statics, self._deck, self._outline
        moving, cases = {case.name for case in deck.traffic.cases}, []
        offsets = {"dead": outline.dead_offset, "removable": outline.removable_offset}
        rotations = dict(self._imposed_rotations(self_strain)) if self_strain else {}
        for name, case in deck.deck.on_bearings(whole).items():
            if not case.action or name in moving or name in FRAME_CASES:
                continue
            states = static_states(statics, deck.beam, case.effects)
            if case.responses:
                pairs = zip(case.states or (case.effects,), case.responses, strict=True)
                states = tuple(self._permanent(*own, offsets.get(name, 0.0)) for own in pairs)
            elif name in rotations:
                turned = self._turning.states(*rotations[name])
                states = tuple(state + more for state in states for more in turned)
            elif name == EDGE_CASE:
                states = at_edges(statics, states, outline.edges or (0.0,))
            cases.append(Case(name, case.title, case.action, states))
        if (construction := deck.bridge.construction) and PRESTRESS_CASE in whole:
            turns = [self._rotations(own.rotation) for own in since_set(construction, whole)]
            cases.append(camber_case(self._turning, np.array(turns)))
        return cases

    def traffic_cases(self) -> tuple[list[Case], list[Case]]:
        """With the dynamic factor, and without it."""
        deck, beams = self._deck, self._cross_beams
        reactions = TrafficReactions(
            self._statics, deck.beam, self._outline.widths, beams.arms, self._turning
        )
        dynamic, static = [], []
        for own in deck.traffic.cases:
            if action := deck.cases[own.name].action:
                states = beams.on_bearings(own, reactions.states(own))
                case = Case(own.name, own.title, action, states, own.with_footway)
                dynamic.append(case)
                static.append(
                    replace(case, states=reactions.states(own, dynamic=False)) if own.dynamic else case
                )
        return dynamic, static

    def _permanent(self, effects: Effects, response: Summed, offset: float) -> State:
        statics, framed = self._statics, self._turning.framed
        state = static_states(statics, self._deck.beam, effects)[0]
        roll = offset * state.lines[:, VERTICAL] + curve_torques(self._system, response, self._curvature)
        # Bearings are set once the deck has turned under its weight; a pier built into it turns too.
        turns, resisted = (self._rotations(own) for own in (response.rotation, response.resisted_rotation))
        swayed, _ = self._turning.states(resisted * framed, resisted * framed)
        return state + loaded(statics, roll=roll, rotation=turns - resisted * framed) + swayed

    def _rotations(self, rotation: Callable[[Floats, int], Floats]) -> Floats:
        behind, ahead = (rotation(self._system.x, face) for face in (-1, 1))
        return np.where(np.less(rotation_faces(self._system), 0), behind, ahead)

    def _imposed_rotations(self, part: SelfStrainPart) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
        """The greatest and least rotation of each line in the cases of settlement and gradient."""
        keys, beam = part.keys, self._deck.beam
        for gradient in part.gradients:
            name = f"gradient.{gradient.source.name}"
            rotations = self._rotations(beam.solve(gradient.loads).rotation)
            yield name, (rotations, rotations)
        if table := part.settlement.tables.get("settlement"):
            sunk, turned = np.zeros((2, len(table.rows), len(self._system.lines)))
            for index, (depth, turn) in enumerate(np.array([row[1:3] for row in table.rows], dtype=float)):
                if depth or turn:
                    sunk[index] = self._rotations(beam.solve(Settlement(index, depth)).rotation)
                    turned[index] = self._rotations(
                        beam.solve(Settlement(index, 0, np.radians(turn))).rotation
                    )
            if keys.pattern == "together":
                high = low = (sunk + turned).sum(axis=0)
            else:
                gather = np.max if keys.pattern == "one" else np.sum
                high, low = (s * gather(np.maximum(s * sunk, 0) + np.abs(turned), axis=0) for s in (1, -1))
            yield "settlement", (high, low)
