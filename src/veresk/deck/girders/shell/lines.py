"""Where the mesh's lines go: close together at supports, and around the places where the slab is examined."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats
from veresk.deck.girders.method import DeckModel
from veresk.mechanics.grillage.framing import UNDER
from veresk.mechanics.shell.profile import Profile

_EXAMINED = (0.25, 0.5, 0.75)  # of each span
_GROWTH = 0.9  # an element is longer than the least by this part of its distance from it
_WIDEST = 1.6  # m, of an element of the slab over girders
_MOST_TURN = math.radians(3)  # in one element
_SLIVER = 0.05  # m


@dataclass(frozen=True, eq=False)
class Lines:
    """The slab is examined on patches `patch` long, centred on the stations `examined`."""

    s: Floats
    y: Floats
    examined: Floats
    patch: float


def mesh_lines(
    deck: DeckModel, profile: Profile, divisions: int, patch: float, seats: Sequence[float] = ()
) -> Lines:
    """An element is as long as one and a half `divisions` of the longest span, having a node midway.

    A line runs along each of the `seats` that lies between the outer webs.
    """
    beam, solid = deck.beam, not profile.webs
    webs = np.array([own.y for own in profile.webs or deck.section.girders])
    fixed = _with(beam.nodes, [own.s for own in deck.diaphragms if 0 < own.s < beam.length], 1e-6)
    landings = [s for own in deck.diaphragms if own.square for s in own.stations(deck.plan, webs).tolist()]
    fixed = _with(fixed, [s for s in landings if 0 < s < beam.length], _SLIVER)
    examined = np.empty(0) if solid else _examined(deck, fixed, patch)
    fixed = np.union1d(fixed, [examined - patch / 2, examined + patch / 2])
    longest = min(1.5 * max(beam.spans) / divisions, _MOST_TURN / max(abs(deck.plan.curvature), 1e-9))
    least = min(max(deck.section.depth / 4, 0.2), longest)
    fine = np.array([*beam.held_x, *beam.hinges, *examined])
    sizes = np.concatenate([np.full(len(fine) - len(examined), least), np.full(len(examined), patch)])
    stations = [fixed[:1]]
    for start, end in pairwise(fixed.tolist()):
        s = np.linspace(start, end, 201)
        size = (sizes + _GROWTH * np.abs((s[:-1, None] + s[1:, None]) / 2 - fine)).min(axis=1)
        span = beam.spans[int(np.searchsorted(beam.support_x, (start + end) / 2)) - 1]
        count = np.append(0, np.cumsum(np.diff(s) / np.minimum(size, min(longest, span / 4))))
        stations.append(np.interp(np.linspace(0, count[-1], math.ceil(count[-1] - 0.1) + 1), count, s)[1:-1])
        stations.append(np.array([end]))
    y = _across_slab(deck) if solid else _across_girders(deck.section.width, webs, patch)
    if inner := [own for own in seats if webs[0] < own < webs[-1]]:
        y = _with(_with(np.array([0.0, *webs, deck.section.width]), inner, UNDER), y.tolist(), UNDER)
    return Lines(np.concatenate(stations), y, examined, patch)


def _with(lines: Floats, more: list[float], gap: float) -> Floats:
    for place in more:
        if np.abs(lines - place).min() > gap:
            lines = np.append(lines, place)
    return np.sort(lines)


def _examined(deck: DeckModel, fixed: Floats, patch: float) -> Floats:
    """A place too near a diaphragm, which would shield it, moves midway to the next."""
    supports = deck.beam.support_x
    wanted = (supports[:-1, None] + np.diff(supports)[:, None] * _EXAMINED).ravel()
    # Of the lengths near each place, the one that is longest once its distance is taken off.
    away = np.maximum(np.maximum(fixed[:-1] - wanted[:, None], wanted[:, None] - fixed[1:]), 0)
    own = (np.minimum(np.diff(fixed), 6 * patch) - away / 2).argmax(axis=1)
    start, end = fixed[own], fixed[own + 1]
    clear = np.minimum(wanted - start, end - wanted) > (end - start) / 4 - 1e-6
    places = np.where(clear, wanted, (start + end) / 2)[end - start > 2 * patch]
    return _with(places[:1], places.tolist(), 2 * patch) if len(places) else places


def _even(start: float, end: float, size: float) -> Floats:
    return np.linspace(start, end, math.ceil((end - start) / size - 1e-6) + 1)


def _across_girders(width: float, webs: Floats, patch: float) -> Floats:
    lines = [_even(0, webs[0], _WIDEST), _even(webs[-1], width, _WIDEST)]
    for left, right in pairwise(webs.tolist()):
        side = (right - left - patch) / 2
        if side < patch / 2:
            lines.append(np.array([left, right]))
            continue
        steps = np.linspace(0, 1, math.ceil(side / _WIDEST) + 1)
        lines += [left + side * steps, right - side * steps]
    return np.unique(np.concatenate(lines).round(9))


def _across_slab(deck: DeckModel) -> Floats:
    girders = deck.section.girders
    fixed = np.array([0.0, deck.section.width, *(own.y for own in girders)])
    edges = [own.left for section in deck.span_sections for own in section.panels] + [
        own.left for own in girders
    ]
    size = min(_WIDEST, max(deck.beam.spans) / 8)
    lines = np.unique(np.concatenate([_even(*pair, size) for pair in pairwise(_with(fixed, edges, 1e-3))]))
    # The twisting moment falls to nothing in a narrow band along a free edge.
    return np.union1d(lines, lines[[0, -1]] + 0.3 * (lines[[1, -2]] - lines[[0, -1]]))
