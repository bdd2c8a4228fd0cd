"""The weight that runs along the deck, on the shell's nodes."""

from __future__ import annotations

import numpy as np

from veresk.bridge.deck.beam import span_at
from veresk.bridge.section.model import CrossSection
from veresk.core.arrays import Floats
from veresk.deck.girders.dead_load import structure_lines, superimposed_lines
from veresk.deck.girders.method import DeckModel
from veresk.mechanics.across import Across
from veresk.mechanics.shell.elements import SIMPSON
from veresk.mechanics.shell.model import Shell
from veresk.mechanics.shell.profile import Kind
from veresk.mechanics.shell.solver import Sparse
from veresk.mechanics.shell.surfaces import straightened


def under_weight(deck: DeckModel, shell: Shell) -> tuple[Floats, Floats]:
    """The motion under it all; and what changes as the webs' and floors' weight leaves the top slab.

    Influence surfaces hold only loads on the slab, which is exact enough for all but the plates' own moments.
    """
    mesh, loads = shell.mesh, np.zeros((2, shell.size))
    found: dict[CrossSection, Floats] = {}
    for column, rings in enumerate(mesh.rings):
        span = span_at(deck.beam, float(mesh.s[column]), 1)
        section, nodes = deck.span_sections[span], mesh.ids[rings]
        if section not in found:
            on_slab = _on_slab(shell, list(structure_lines(section)))
            placed = _placed(shell, section, column) if len(mesh.ring.webs) else on_slab
            carried = _on_slab(shell, list(superimposed_lines(section.superimposed, shell.y)))
            found[section] = np.array([placed + carried, placed - on_slab])
        lengths = np.hypot(*(mesh.points[nodes[2]] - mesh.points[nodes[0]]).T[:2])
        loads[:, 6 * nodes + 2] += (found[section] * lengths)[:, None] * SIMPSON[:, None]
    whole, moved = shell.solve(Sparse(loads))
    return whole, moved


def _on_slab(shell: Shell, lines: list[tuple[float, float]]) -> Floats:
    ring, (y, load) = shell.mesh.ring, np.reshape(lines, (-1, 2)).T
    on_top = straightened(np.eye(ring.top)) @ (load @ Across(ring.y[: ring.top]).at(y))
    return np.pad(on_top, (0, len(ring.y) - ring.top))


def _placed(shell: Shell, section: CrossSection, column: int) -> Floats:
    """Each level plate carries itself, and the webs carry the rest of their girders."""
    ring, girders = shell.mesh.ring, section.girders
    density = np.where(
        ring.kind == Kind.SLAB, section.concrete.unit_weight, section.regions[1].material.unit_weight
    )
    pressure = density * shell.mesh.thickness[column]
    rest = np.array([own.self_weight for own in girders]) - ring.covered(shell.edges) @ pressure
    return np.asarray(ring.lumped(pressure * ring.widths) + rest @ shell.sections.bodies)
