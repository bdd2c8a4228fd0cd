"""The frame as the earthquake shakes it: with its weights, and its links in one state of the bridge.

A pair of values is always (along, across) the deck at that place.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from veresk.bridge.frame.links import ACROSS, ALONG, YAW, line_springs, seam_springs
from veresk.bridge.frame.model import BridgeFrame
from veresk.bridge.frame.spine import Spine
from veresk.bridge.frame.standing import Standing
from veresk.bridge.supports.model import SupportSystem
from veresk.bridge.supports.pier import Pier
from veresk.core.arrays import Floats
from veresk.core.errors import at_most
from veresk.mechanics.space.frame import RIGID, Solver

MOST_SUPPORTS = 101
CRACKED = 0.5  # of a column's stiffness, tried beside the whole where the file does not say
_LOOSE = 1.0  # kN/m: keeps a segment in place, and takes no force to speak of

Pair = tuple[float, float]


@dataclass(frozen=True)
class Seating:
    """A support: its own stiffness at the bearings, and the weight that sways with its top."""

    x: float
    stiffness: Pair
    weight: float = 0.0


@dataclass(frozen=True)
class Link:
    """Springs at `x` from a segment to the seating of that index or, with None, to the next segment.

    A `contact` lies between the two faces of a joint.
    """

    x: float
    segment: int
    seating: int | None
    stiffness: Pair
    contact: bool = False


@dataclass(frozen=True, eq=False)
class Model:
    """`weight_to` is the deck's weight up to each place. `cracked` is the share that each support's columns
    keep, and `softer` the same model with them more cracked, where that share is in doubt."""

    frame: BridgeFrame
    weight_to: Callable[[Floats], Floats]
    cracked: tuple[float, ...]
    standing: Standing
    seatings: tuple[Seating, ...]
    softer: Model | None = None
    links: tuple[Link, ...] = ()

    @property
    def edges(self) -> tuple[float, ...]:
        return self.frame.spine.edges

    def weight_between(self, start: float, end: float) -> float:
        first, last = self.weight_to(np.array([start, end]))
        return float(last - first)

    @cached_property
    def numbers(self) -> list[int]:
        """Of the links, in the frame."""
        frame, lines = self.frame, iter(range(len(self.frame.system.lines)))
        return [
            frame.contacts[own.x]
            if own.contact
            else frame.seams[own.x]
            if own.seating is None
            else next(lines)
            for own in self.links
        ]

    @cached_property
    def line_stiffness(self) -> list[Pair]:
        return [own.stiffness for own in self.links if own.seating is not None and not own.contact]

    def springs(self) -> Floats:
        frame = self.frame
        springs = np.zeros(frame.link_rows.shape)
        for number, link in zip(self.numbers, self.links, strict=True):
            if link.contact:
                springs[number, ALONG] = min(link.stiffness[0], RIGID)
            elif link.seating is None:
                slab = link.x in frame.system.x
                springs[number] = seam_springs(*link.stiffness, slab=slab, clamped=False, twists=frame.twists)
            else:
                springs[number] = line_springs(
                    frame.system.lines[number], link.stiffness, twists=frame.twists
                )
        return springs


def shaken_model(system: SupportSystem, spine: Spine, weight_to: Callable[[Floats], Floats]) -> Model:
    at_most(max(len(system.supports), len(spine.edges)), MOST_SUPPORTS, "support")
    stations = len({*spine.edges, *system.x.tolist()})
    frame = BridgeFrame(system, spine, max(8, min(20, 120 // stations * 2)), weight_to)
    piers = [own.pier for own in system.supports]
    typed = [own.keys.cracked or (1.0 if own.keys.EI_along else None) if own else 1.0 for own in piers]

    def model(otherwise: float, softer: Model | None = None) -> Model:
        cracked = tuple(own or otherwise for own in typed)
        standing = Standing(frame, cracked)
        built_in = _built_in_stiffness(frame, cracked)
        seatings = tuple(
            Seating(own.x, (built_in.get(index, along), across), swaying_weight(own.pier))
            for index, (own, (along, across)) in enumerate(
                zip(system.supports, standing.stiffness.tolist(), strict=True)
            )
        )
        return Model(frame, weight_to, cracked, standing, seatings, softer)

    return model(1.0, model(CRACKED) if None in typed else None)


def _built_in_stiffness(frame: BridgeFrame, cracked: tuple[float, ...]) -> dict[int, float]:
    """Along the deck, by support, of the piers whose tops the deck holds from turning."""
    lines = frame.system.lines
    if not any(own.monolithic for own in lines):
        return {}
    springs = frame.springs(dict.fromkeys(frame.seams, True))
    springs[: len(lines), ALONG] = [RIGID if own.monolithic else _LOOSE for own in lines]
    springs[: len(lines), ACROSS] = np.maximum(springs[: len(lines), ACROSS], _LOOSE)
    springs[: len(lines), YAW] *= [own.monolithic for own in lines]
    solver, found = Solver(frame.frame, frame.stiffness(springs, cracked)), {}
    for number, line in enumerate(lines):
        if line.monolithic:
            x = frame.system.supports[line.support].x
            node, along = frame.deck_node(x, line.side), frame.spine.axes(x)[0]
            push = np.zeros((len(frame.frame.nodes), 6))
            push[node, :3] = along
            moved = solver.movements(push.reshape(-1, 1))
            force = RIGID * (frame.frame.strain @ moved)[frame.link_rows[number, ALONG], 0]
            found[line.support] = abs(float(force / (moved.reshape(-1, 6)[node, :3] @ along)))
    return found


def swaying_weight(pier: Pier | None) -> float:
    """The cap and the upper half of the columns. The rest moves with the ground."""
    return (pier.weight.value + pier.cap_weight) / 2 if pier else 0.0
