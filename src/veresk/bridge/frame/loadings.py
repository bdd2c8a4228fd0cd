"""Horizontal loads on the frame's spine and piers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from veresk.bridge.frame.model import BridgeFrame
from veresk.bridge.frame.substructure import UP
from veresk.bridge.supports.blocks import PierLoad
from veresk.core.arrays import Floats, Ints
from veresk.mechanics.space.frame import Loading


def along_deck(model: BridgeFrame, members: Ints, way: int, loads: Floats | float, height: float) -> Loading:
    """On each metre of these members of the spine: along (0) or across, `height` above the soffit."""
    own = model.frame.members
    forces = own.axes[members, way] * (loads * np.diff(model.member_x[members]).ravel())[:, None]
    return model.frame.on_members(members, forces, np.cross((height - model.spine.level) * UP, forces))


def up_piers(
    model: BridgeFrame, loads: Mapping[int, Sequence[PierLoad]], way: int, column: int | None
) -> Loading:
    spread, lumps = [], []
    for index, own in loads.items():
        for load in own:
            on_members, on_heads = model.built[index].shares_of(load, column)
            spread += [(*share, *model.built[index].axes[way]) for share in on_members]
            lumps += [
                (point.node, force, *point.at, *model.built[index].axes[way]) for point, force in on_heads
            ]
    a, b = np.reshape(spread, (-1, 7)), np.reshape(lumps, (-1, 8))
    on_columns = model.frame.on_members(a[:, 0].astype(int), a[:, 1:2] * a[:, 4:], stretch=a[:, 2:4])
    return on_columns + model.frame.at_points(b[:, 0].astype(int), b[:, 2:5], b[:, 1:2] * b[:, 5:])
