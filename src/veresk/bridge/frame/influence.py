"""Influence lines along the deck, for any forces of the frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from veresk.bridge.frame.model import BridgeFrame
from veresk.core.arrays import Floats
from veresk.mechanics.lines import Lines
from veresk.mechanics.polynomials import evaluate
from veresk.mechanics.space.frame import Solver

if TYPE_CHECKING:
    from scipy import sparse

_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class DeckInfluence:
    """For a unit force `across` the deck or `down` on its spine, and a unit `torque` to the right."""

    across: Lines
    down: Lines
    torque: Lines


def deck_influence(model: BridgeFrame, solver: Solver, readings: sparse.csr_array) -> DeckInfluence:
    """`readings` weight the forces of the frame's rows. By reciprocity, each is one solution."""
    members, count = model.frame.members, len(model.member_x)
    moved = solver.influence(readings)[:, members.nodes[:count]]
    along, across, up = members.axes[:count].transpose(1, 0, 2)
    length = np.diff(model.member_x).ravel()
    breaks = np.tile(np.append(model.member_x[:, 0], model.member_x[-1, 1]), (len(moved), 1))

    def at_ends(part: slice, axis: Floats) -> Floats:
        return np.asarray(np.einsum("rmei,mi->erm", moved[..., part], axis))

    def cubic(axis: Floats) -> Floats:
        (a, b), (start, end) = at_ends(slice(3), axis), at_ends(slice(3, 6), np.cross(along, axis))
        chord = (b - a) / length
        return np.array(
            [a, start, (3 * chord - 2 * start - end) / length, (start + end - 2 * chord) / length**2]
        )

    def lines(coefficients: Floats) -> Lines:
        # Round-off on a length that should carry nothing would pass for an adverse length.
        return Lines(breaks, coefficients * (evaluate(np.abs(coefficients), length) > _NOISE))

    a, b = at_ends(slice(3, 6), -along)
    return DeckInfluence(
        lines(cubic(across)), lines(cubic(-up)), lines(np.array([a, (b - a) / length, 0 * a, 0 * a]))
    )
