"""Frame action: the frame, condensed to the deck's rotations where piers are built into it."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from veresk.bridge.frame.links import ALONG, DOWN, PITCH, ROLL
from veresk.bridge.frame.model import BridgeFrame
from veresk.core.arrays import Floats
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_coupling import Coupling
from veresk.mechanics.beam_loads import FrameCouples
from veresk.mechanics.beam_response import Response
from veresk.mechanics.beam_system import Support
from veresk.mechanics.space.frame import RIGID, RIGID_TURN, STRETCH, Loading, Solver

if TYPE_CHECKING:
    from scipy import sparse

_AS_RIGID = RIGID / 100  # kN/m: a few rigid parts in series


class FrameAction:
    """The `solver` has the spine held against deflection and rotation, which are the line beam's to find.

    `units` are the lengths of deck that have a built-in pier. Their `lines` are those piers, and the bearings
    that hold them along. `moves` is (lines, links, ROWS): the stretch when the deck turns clockwise at each.
    """

    def __init__(self, model: BridgeFrame, stiffness: Floats) -> None:
        from scipy import sparse

        self._model, system, frame = model, model.system, model.frame
        self.units = sorted({line.unit for line in system.lines if line.monolithic})
        self.lines = [
            index
            for index, line in enumerate(system.lines)
            if line.unit in self.units and (line.stiffness[ALONG] or line.shear_key)
        ]
        self._faces = tuple((float(system.x[i]), system.lines[i].side or 1) for i in self.lines)
        holds, count = _deck_movements(model), len(model.deck_nodes)
        self.solver = Solver(
            replace(frame, strain=sparse.csr_array(sparse.vstack([frame.strain, holds]))),
            np.append(stiffness, np.full(2 * count, RIGID_TURN)),
        )
        self.moves = np.zeros((len(self.lines), *model.link_rows.shape))
        for own, index in zip(self.moves, self.lines, strict=True):
            own[index] = (frame.strain[model.link_rows[index]] @ holds[count:].T).sum(axis=1)
            if not system.lines[index].monolithic:
                own[index, [DOWN, ROLL, PITCH]] = 0.0  # to the line beam, bearings are square pins
        rows = model.link_rows.ravel()
        self._turned = self.solver.solve([self.solver.misfit(rows, -own.ravel()) for own in self.moves])[1]

    def beam(self, bare: Beam) -> Beam:
        """The same beam on these piers, which also shorten under it."""
        system, matrix = self._model.system, self._couples(self._turned)
        matrix, supports, built_in = (matrix + matrix.T) / 2, list(bare.supports), []
        for face, index in enumerate(self.lines):
            if system.lines[index].monolithic:
                built_in.append(float(system.x[index]))
                at = bare.support_x.tolist().index(built_in[-1])
                flexibility = self._shortening(index) + 1 / supports[at].vertical
                supports[at] = Support(
                    1 / flexibility if flexibility else math.inf, float(matrix[face, face])
                )
                matrix[face, face] = 0.0
        coupling = Coupling(self._faces, tuple(map(tuple, matrix.tolist())), tuple(built_in))
        return Beam(bare.spans, bare.EI, supports, bare.hinges, bare.GA, coupling)

    def held(self, loading: Loading) -> tuple[FrameCouples, Floats]:
        """A load on the frame: its couples on the held deck, and the tension in the spine's members."""
        padded = np.pad(loading.forces, (0, len(self.solver.stiffness) - len(loading.forces)))
        forces = self.solver.solve([replace(loading, forces=padded)])[1]
        return FrameCouples(tuple(self._couples(forces)[0].tolist())), self._tension(forces)[0]

    def tension(self, response: Response) -> Floats:
        """In the spine's members, from the rotations of the line beam."""
        rotations = np.array([response.rotation(x, side) for x, side in self._faces])
        return np.asarray(rotations @ self._tension(self._turned))

    def _couples(self, forces: Floats) -> Floats:
        """From (cases, rows) to what the supports put on each face, anticlockwise."""
        return np.asarray(np.tensordot(forces[:, self._model.link_rows], self.moves, ((1, 2), (1, 2))))

    def _tension(self, forces: Floats) -> Floats:
        return forces[:, self._model.frame.members.rows(np.arange(len(self._model.member_x)), STRETCH)]

    def _shortening(self, line: int) -> float:
        row = self._model.link_rows[line, [DOWN]]
        stiffness = float(self.solver.solve([self.solver.misfit(row, -1.0)])[1][0, row[0]])
        return 1 / stiffness if stiffness < _AS_RIGID else 0.0


def _deck_movements(model: BridgeFrame) -> sparse.csr_array:
    """Rows that measure the rise of each of the spine's nodes, then its clockwise rotation."""
    from scipy import sparse

    nodes, count = model.deck_nodes, len(model.deck_nodes)
    across = np.array([model.spine.axes(x)[1] for x in np.concatenate(model.stations)])
    rows = np.concatenate([np.arange(count), np.repeat(count + np.arange(count), 3)])
    columns = np.concatenate([6 * nodes + 2, (6 * nodes[:, None] + np.arange(3, 6)).ravel()])
    values = np.append(np.ones(count), across)
    return sparse.csr_array((values, (rows, columns)), shape=(2 * count, model.frame.strain.shape[1]))
