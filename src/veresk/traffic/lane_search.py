"""Lane loads: which adverse lengths to load, and where knife edges stand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Bools, Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.mechanics.lines import Lines
from veresk.mechanics.polynomials import evaluate
from veresk.traffic.sweep import peaks

_FULLY_TRIED = 10  # adverse lengths of which every subset is tried; weaker ones join in order of strength


@dataclass(frozen=True, eq=False)
class Choices:
    """Ways to load each line: arrays of shape (lines, choices). The last choice loads every length."""

    value: Floats
    intensity: Floats
    distinct: Bools  # false where a choice names a length that the line does not have
    loads_length: Bools  # (choices, adverse lengths)
    length_of_piece: Ints  # (lines, pieces)
    area: Floats  # (lines, adverse lengths)
    area_before: Floats  # of all the lengths to the left of each

    def loaded_pieces(self, rows: Ints, choice: Ints) -> Bools:
        return self.loads_length[choice[:, None], self.length_of_piece[rows]]


def lane_choices(adverse: Lines, intensity: Callable[[Floats], Floats], point: float) -> Choices:
    """The effect of each choice of whole adverse lengths, with a knife edge on the highest of them.

    Two lengths that meet at zero, as over a pier, may be loaded apart.
    """
    count = len(adverse)
    area_of_piece = evaluate(
        np.concatenate([0 * adverse.coefficients[:1], adverse.integral().coefficients[1:]]), adverse.lengths
    )
    loaded = area_of_piece > 0
    small = 1e-9 * evaluate(np.abs(adverse.coefficients), adverse.lengths).max(axis=1, keepdims=True)
    joined = (adverse.coefficients[0, :, 1:] > small) & (adverse.end_values[:, :-1] > small)
    starts = loaded & ~np.concatenate([np.zeros((count, 1), dtype=bool), joined], axis=1)
    number = np.maximum(np.cumsum(starts, axis=1) - 1, 0)

    where = np.arange(count)[:, None], number
    area, length, height = np.zeros((3, count, number.max() + 1))
    np.add.at(area, where, area_of_piece)
    np.add.at(length, where, adverse.lengths * loaded)
    if point:
        np.maximum.at(height, where, _piece_peaks(adverse)[0])
    order = np.argsort(-area / np.maximum(length, 1e-300), axis=1, kind="stable")
    table = np.stack([area, length, height, np.cumsum(area, axis=1) - area])
    area, length, height, before = np.take_along_axis(table, order[None], axis=2)

    subsets = _subsets(area.shape[1])
    total_length = length @ subsets.T
    highest = np.zeros(total_length.shape)
    for column in range(area.shape[1] if point else 0):
        highest = np.maximum(highest, height[:, column, None] * subsets[:, column])
    used = total_length > 0
    intensities = np.zeros(total_length.shape)
    intensities[used] = intensity(total_length[used])
    if not (np.isfinite(intensities) & (intensities >= 0)).all():
        raise InputError(
            msg("the lane load must be finite and not negative at every length"), key="intensity"
        )
    rank = np.take_along_axis(np.argsort(order, axis=1), number, axis=1)
    last_named = (subsets * np.arange(subsets.shape[1])).max(axis=1)
    value, distinct = intensities * (area @ subsets.T) + point * highest, last_named <= number[:, -1:]
    return Choices(value, intensities, distinct, subsets, rank, area, before)


def knife_edges(adverse: Lines, supports: Floats, second: Bools) -> tuple[Floats, Floats]:
    """The ordinates and places, of shape (lines, 2), of one knife edge and of a second in another span.

    The inner `supports` are (lines or 1, supports).
    """
    heights, places = _piece_peaks(adverse)
    rows = np.arange(len(adverse))
    first = heights.argmax(axis=1)
    middles = adverse.breaks[:, :-1] + adverse.lengths / 2
    if len(supports) == 1:
        span = np.searchsorted(supports[0], middles)
    else:
        span = (middles[..., None] > supports[:, None]).sum(axis=2)
    others = heights * (span != span[rows, first][:, None]) * second[:, None]
    other = others.argmax(axis=1)
    ordinates = np.stack([heights[rows, first], others[rows, other]], axis=1)
    return ordinates, np.where(
        ordinates > 0, np.stack([places[rows, first], places[rows, other]], axis=1), np.nan
    )


def _piece_peaks(lines: Lines) -> tuple[Floats, Floats]:
    edges = np.stack([lines.breaks[:, :-1].ravel(), lines.breaks[:, 1:].ravel()], axis=1)
    heights, places = peaks(Lines(edges, lines.coefficients.reshape(len(lines.coefficients), -1, 1)))
    return np.maximum(heights, 0.0).reshape(lines.lengths.shape), places.reshape(lines.lengths.shape)


def _subsets(count: int) -> Bools:
    tried = min(count, _FULLY_TRIED)
    every = (np.arange(1, 2**tried)[:, None] >> np.arange(count).clip(max=tried)) & 1
    in_order = np.arange(count) <= np.arange(tried, count)[:, None]
    return np.concatenate([every.astype(bool), in_order])
