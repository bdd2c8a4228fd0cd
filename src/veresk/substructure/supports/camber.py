"""A prestressed deck goes on turning once it stands on its bearings, and that moves them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from veresk.bridge.frame.values import ROTATION
from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.construction import Construction
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.loads.supports.cases import Case, State
from veresk.mechanics.summed import Summed
from veresk.substructure.supports.turning import Turning


def since_set(construction: Construction, cases: Mapping[str, LoadCase]) -> Iterator[Summed]:
    """What is permanent, at each age and with or without the removable load, less what came before.

    Precast girders are set on their bearings with the camber of their first stage, which is the first term of
    each response. Any other deck is cast on them.
    """
    changing = [case for case in cases.values() if len(case.responses) > 1]
    before = Summed(())
    if construction.ways[0].stages[0].bare:
        names = ("dead", "prestress") if construction.stressed[0] else ("dead",)
        before = Summed(tuple(cases[name].responses[0].terms[0] for name in names))
    for age in (0, 1):
        turned = sum((case.responses[age] for case in changing), before * -1)
        yield turned
        if "removable" in cases:
            yield turned + cases["removable"].responses[0] * -1


def camber_case(turning: Turning, rotations: Floats) -> Case:
    """`rotations` is (states, lines). The deck's cases hold them already, and what built-in piers feel."""
    free = np.vstack([rotations * ~turning.framed, 0 * rotations[:1]])
    states = turning.states(free.max(axis=0), free.min(axis=0))
    return Case(
        "camber", msg("Camber since the bearings were set"), "prestress", tuple(map(_unturned, states))
    )


def _unturned(state: State) -> State:
    lines = state.lines.copy()
    lines[:, ROTATION] = 0.0
    return replace(state, lines=lines)
