"""Combines arrays of load effects, element by element, and keeps the factor that each load took."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from veresk.codes.combination.actions import ACTION_TITLES, MAIN_TRAFFIC, PERMANENT, SPECIAL
from veresk.codes.combination.group import Factor, Group
from veresk.core.arrays import Floats, Ints
from veresk.core.errors import unknown_name

_ABSENT = Factor(0.0)
_TIE = 1e-12  # a later alternative governs only if it is worse by more than rounding


@dataclass(frozen=True, eq=False)
class Load:
    """The greatest and least effect of one load case. All loads broadcast to one shape.

    A load that may act either way, such as wind, has `low = -high`. A footway load is added only to traffic
    that is `with_footway`, and otherwise acts alone.
    """

    name: str
    action: str
    high: ArrayLike
    low: ArrayLike
    with_footway: bool = False

    def __post_init__(self) -> None:
        if self.action not in ACTION_TITLES:
            raise unknown_name(self.action, ACTION_TITLES, key="action")

    def extreme(self, sign: int) -> Floats:
        return np.asarray(self.high if sign > 0 else self.low, dtype=float)


@dataclass(frozen=True, eq=False)
class Combined:
    """An extreme over `groups`: `value` is the sum of each load's high (or low) times `factors[name]`.

    `governing` indexes `groups`. The dead load includes the removable load, whose entry in `factors` is
    therefore the difference between the two factors.
    """

    value: Floats
    groups: tuple[Group, ...]
    governing: Ints
    factors: Mapping[str, Floats]

    def coincident(self, values: Mapping[str, ArrayLike]) -> Floats:
        """Another effect under the same factors, from its value beside each load's extreme."""
        terms = (self.factors[name] * np.asarray(value) for name, value in values.items())
        return sum(terms, np.zeros_like(self.value))


def formed(groups: Iterable[Group], actions: Iterable[str]) -> tuple[Group, ...]:
    """The groups that the actions present call for."""
    present = set(actions)
    return tuple(group for group in groups if not group.needs or present.intersection(group.needs))


def combine(groups: Sequence[Group], loads: Sequence[Load], sign: int, *, basic: bool = False) -> Combined:
    """The greatest (`sign` +1) or least (-1) effect over one or more groups.

    With `basic`, each group is divided by its overstress, to be compared with the basic allowable stress.
    """
    shape = np.broadcast_shapes(*(load.extreme(sign).shape for load in loads))
    harm = np.zeros((len(loads), *shape))
    for row, load in enumerate(loads):
        harm[row] = sign * load.extreme(sign)
    options = [_factors(group, loads, harm) / (group.overstress if basic else 1.0) for group in groups]
    factors, governing = _worst(options, harm)
    value = np.asarray(sign * (factors * harm).sum(axis=0) + 0.0)
    by_name = {load.name: np.asarray(factors[row]) for row, load in enumerate(loads)}
    return Combined(value, tuple(groups), governing, by_name)


def _worst(options: Sequence[Floats], harm: Floats) -> tuple[Floats, Ints]:
    """Element by element, the first set of factors that does the most harm, and its index."""
    totals = np.array([(factors * harm).sum(axis=0) for factors in options])
    index = np.asarray(np.argmax(totals >= totals.max(axis=0) - _TIE * np.abs(totals).max(axis=0), axis=0))
    chosen = options[0]
    for number, factors in enumerate(options[1:], start=1):
        chosen = np.where(index == number, factors, chosen)
    return chosen, index


def _factors(group: Group, loads: Sequence[Load], harm: Floats) -> Floats:
    """The factor on each load in one group, in the shape of `harm`."""

    def rows(*actions: str) -> list[int]:
        return [row for row, load in enumerate(loads) if load.action in actions]

    def taken(action: str, effect: Floats) -> Floats:
        factor = group.factors.get(action, _ABSENT)
        return factor.share * np.where(effect > 0, factor.adverse, factor.relieving)

    def alone(row: int) -> Floats:
        factors = np.zeros_like(harm)
        factors[row] = taken(loads[row].action, harm[row])
        return factors

    def one_of(options: Sequence[Floats]) -> Floats:
        if len(options) > 1:
            return _worst(options, harm)[0]
        return options[0] if options else np.zeros_like(harm)

    def in_group(*actions: str) -> list[int]:
        return rows(*(action for action in actions if action in group.factors))

    factors = np.zeros_like(harm)
    removable = harm[rows("removable")].sum(axis=0)
    on_dead = taken("dead", harm[rows("dead")].sum(axis=0) - removable)
    for action in PERMANENT:
        if own := rows(action):
            factors[own] = on_dead if action == "dead" else taken(action, harm[own].sum(axis=0))
    factors[rows("removable")] -= on_dead

    footway = one_of([alone(row) for row in in_group("footway")])
    traffic = [alone(row) + footway * loads[row].with_footway for row in in_group(*MAIN_TRAFFIC)]
    factors += one_of([*traffic, footway]) + one_of([alone(row) for row in in_group(*SPECIAL)])
    for action in group.factors:
        if action not in (*PERMANENT, *MAIN_TRAFFIC, *SPECIAL, "footway"):
            factors += one_of([alone(row) for row in rows(action)])
    return factors
