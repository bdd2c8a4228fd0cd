"""Finding a movement of the deck that nothing resists."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from veresk.bridge.frame.spine import Spine
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.space.builder import Point

if TYPE_CHECKING:
    from scipy import sparse

_MOVEMENTS = (
    msg("sliding along its length; make one line of bearings fixed or elastomeric"),
    msg("sliding sideways; it needs two lines of bearings that hold it across"),
    msg("moving up or down"),
    msg("rolling about its axis; it needs a line of two or more bearings"),
    msg("tipping about a line of bearings"),
    msg("turning in plan; it needs two lines of bearings that hold it across"),
)


def refuse_mechanism(
    spine: Spine, segments: Sequence[Sequence[Point]], springs: sparse.csr_array, *, twists: bool
) -> None:
    """`springs` are the rows of the links that hold. Each segment is tried as a rigid body."""
    from scipy import sparse

    blocks = []
    for (start, end), points in zip(pairwise(spine.edges), segments, strict=True):
        middle, (along, across) = spine.point((start + end) / 2), spine.axes((start + end) / 2)
        axes, arms = np.array([along, across, (0, 0, 1)]), np.array([own.at for own in points]) - middle
        turns = axes / np.array([[max(spine.width, 1.0)], [end - start], [end - start]])
        rigid = np.zeros((len(points), 6, 6))
        rigid[:, :3, :3], rigid[:, 3:, 3:] = axes.T, turns.T
        rigid[:, :3, 3:] = np.cross(turns[None], arms[:, None]).transpose(0, 2, 1)
        blocks.append(rigid.reshape(-1, 6))
    bodies = sparse.csr_array(sparse.block_diag(blocks))
    held = springs[:, : bodies.shape[0]] @ bodies  # the deck's nodes come first
    matrix = (held.T @ held).toarray() + np.diag(np.tile(np.arange(6) == 3, len(blocks)) * (not twists))
    if np.linalg.eigvalsh(matrix)[0] > 1e-10:
        return
    segment, movement = divmod(int(np.abs(np.linalg.eigh(matrix)[1][:, 0]).argmax()), 6)
    cause = msg(
        "nothing holds the deck between {start} and {end} against {movement}",
        start=Quantity(spine.edges[segment], "m"),
        end=Quantity(spine.edges[segment + 1], "m"),
        movement=_MOVEMENTS[movement],
    )
    raise InputError(cause, key="support")
