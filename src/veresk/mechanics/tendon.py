"""A prestressing tendon as a load on a beam, and the run of parabolas that it follows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError, finite, non_negative
from veresk.core.text import msg

_BESIDE = 1e-8  # m; past what snapping a place to a support can move it


class Parabolas:
    """One parabola through each three points, the last of which starts the next. Level beyond the ends."""

    def __init__(self, x: Sequence[float], y: Sequence[float], name: str) -> None:
        """`name` is the key of `y`, for errors."""
        if len(x) < 3 or len(x) % 2 == 0:
            cause = msg(
                "give an odd number of points, three or more, as each three make a parabola; there are "
                "{count}",
                count=len(x),
            )
            raise InputError(cause, key="x")
        if any(b - a < 1e-6 for a, b in pairwise(x)):
            raise InputError(msg("each place must lie beyond the one before it"), key="x")
        if len(y) != len(x):
            raise InputError(msg("give one value for each of the {count} points", count=len(x)), key=name)
        places, values = np.array(x, dtype=float), np.array(y, dtype=float)
        chords = np.diff(values) / np.diff(places)
        self.joints: Floats = places[::2]
        self.bends: Floats = 2 * (chords[1::2] - chords[::2]) / np.diff(self.joints)
        """Each parabola's second derivative."""
        self._values = values[:-1:2]
        self._slopes = chords[::2] - self.bends * np.diff(places)[::2] / 2

    def __call__(self, x: Floats) -> Floats:
        own, s = self._locate(x, 1)
        return np.asarray(self._values[own] + s * (self._slopes[own] + s * self.bends[own] / 2))

    def slope(self, x: Floats, side: Ints | int = 1) -> Floats:
        own, s = self._locate(x, side)
        return np.asarray(self._slopes[own] + s * self.bends[own])

    @property
    def kinks(self) -> Floats:
        """The change of slope at each inner joint."""
        return self.slope(self.joints[1:-1], 1) - self.slope(self.joints[1:-1], -1)

    @property
    def crests(self) -> Floats:
        """The places between joints at which the slope is zero."""
        s = -self._slopes / np.where(self.bends == 0, np.inf, self.bends)
        return np.asarray((self.joints[:-1] + s)[(s > 0) & (s < np.diff(self.joints))])

    def _locate(self, x: Floats, side: Ints | int) -> tuple[Ints, Floats]:
        own = np.searchsorted(self.joints[1:-1], x + _BESIDE * side)
        return own, np.clip(x, self.joints[0], self.joints[-1]) - self.joints[own]


@dataclass(frozen=True, init=False)
class Tendon:
    """A force in kN, at `e` m below the centroid. Each three points make a parabola.

    `force` is one value, or one for each point and straight between them. The tendon is anchored at its
    first and last points, which may lie anywhere on the beam.
    """

    force: tuple[float, ...]
    x: tuple[float, ...]
    e: tuple[float, ...]

    def __init__(
        self,
        force: float | Sequence[float] | Floats,
        x: Sequence[float] | Floats,
        e: Sequence[float] | Floats,
    ) -> None:
        object.__setattr__(self, "x", tuple(finite(value, "x") for value in _listed(x)))
        object.__setattr__(self, "e", tuple(finite(value, "e") for value in _listed(e)))
        _ = self.path
        forces = tuple(non_negative(value, "force") for value in _listed(force))
        if len(forces) not in (1, len(self.x)):
            cause = msg("give one value, or one for each of the {count} points", count=len(self.x))
            raise InputError(cause, key="force")
        object.__setattr__(self, "force", forces * (len(self.x) // len(forces)))

    @cached_property
    def path(self) -> Parabolas:
        return Parabolas(self.x, self.e, "e")

    def primary_moment(self, x: Floats, side: Ints | int = 0) -> Floats:
        return -self._force_at(x, side) * self.path(x)

    def primary_shear(self, x: Floats, side: Ints | int = 0) -> Floats:
        """What balances the force's vertical part. Friction makes it differ from the moment's slope."""
        return -self._force_at(x, side) * self.path.slope(x, side)

    def _force_at(self, x: Floats, side: Ints | int) -> Floats:
        beside = x + _BESIDE * side
        return np.asarray(np.interp(x, self.x, self.force) * ((beside > self.x[0]) & (beside < self.x[-1])))


def _listed(values: object) -> list[object]:
    if isinstance(values, np.ndarray):
        return list(values.ravel())
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
