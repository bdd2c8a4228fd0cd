"""The stress along a post-tensioned tendon, after friction and after its anchors have set."""

from __future__ import annotations

from typing import Literal

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.tendon import Parabolas

Jack = Literal["start", "end", "both"]

_CELLS = 2000  # the areas' error falls as its square
_BESIDE = 1e-7  # m


class Friction:
    """The jacking `stress` falls as exp(−μ α − K x). Angles are changes of slope, and lengths are along x.

    `slip` is the anchor set times the steel's modulus. Behind an anchor that sets, friction reverses: the
    line of stress is mirrored about the level that leaves an area of `slip` between the two. With a jack at
    each end, both pull and release together. On a kink itself, a stress is the mean of its two sides'.
    """

    def __init__(
        self,
        path: Parabolas,
        stress: float,
        jack: Jack,
        *,
        friction: float,
        wobble: float,
        slip: float,
        radius: float | None = None,
    ) -> None:
        self._stress, self._slip = stress, slip
        self._x = np.repeat(path.joints, 2)[1:-1]
        turns = np.zeros(len(self._x))
        turns[1::2] = np.hypot(path.bends, 1 / radius if radius else 0.0) * np.diff(path.joints)
        turns[2::2] = np.abs(path.kinks)
        start, end = self._ends = float(self._x[0]), float(self._x[-1])
        self.angle = float(turns.sum())
        self._exponent = friction * np.cumsum(turns) + wobble * (self._x - start)
        self.jacks = {"start": (0,), "end": (1,), "both": (0, 1)}[jack]
        """The ends that are pulled: 0 for the start, 1 for the end."""
        self._edges = np.union1d(np.linspace(start, end, _CELLS + 1), path.joints)
        centres = (self._edges[:-1] + self._edges[1:]) / 2
        self._cells = self._pulled(centres)
        self._sums = [self._cells + self._from(own, centres) for own in (0, 1)]
        self._orders = [np.argsort(-sums) for sums in self._sums]
        half = self._exponent[-1] / 2
        middle = (self._place(0, half) + self._place(1, half)) / 2
        self.meeting = {"start": end, "end": start, "both": middle}[jack]
        """Where the stress after friction is least."""
        self._still = self._still_point() if jack == "both" else self.meeting
        self._levels = {own: self._level(own, self._still) for own in self.jacks}

    def after_friction(self, x: Floats) -> Floats:
        return (self._pulled(x - _BESIDE) + self._pulled(x + _BESIDE)) / 2

    def seated(self, x: Floats) -> Floats:
        return (self._released(x - _BESIDE) + self._released(x + _BESIDE)) / 2

    def reach(self, jack: int) -> float:
        """The x up to which the set of this end's anchor is felt."""
        if not self._slip:
            return self._ends[jack]
        found = self._place(jack, -np.log(max(self._levels[jack] / self._stress, 1e-300)))
        return max(found, self._still) if jack else min(found, self._still)

    def stretch(self, jack: int) -> float:
        """The elongation at this end's jack, times the steel's modulus."""
        return float(self._cells @ self._lengths(jack, self.meeting))

    @property
    def seated_range(self) -> tuple[float, float]:
        """A set that stops short peaks at its level, even within a kink."""
        stresses = self._released(np.append(self._x, self._still) + _BESIDE * np.array([[-1], [1]]))
        peaks = [level for own, level in self._levels.items() if self.reach(own) != self._still]
        return float(stresses.min()), float(max([stresses.max(), *peaks]))

    def _pulled(self, x: Floats) -> Floats:
        return np.asarray(np.max([self._from(own, x) for own in self.jacks], axis=0))

    def _released(self, x: Floats) -> Floats:
        mirrors = [2 * level - self._from(own, x) for own, level in self._levels.items()]
        return np.minimum(self._pulled(x), np.where(x < self._still, mirrors[0], mirrors[-1]))

    def _from(self, jack: int, x: Floats) -> Floats:
        exponent = np.interp(x, self._x, self._exponent)
        return np.asarray(self._stress * np.exp(exponent - self._exponent[-1] if jack else -exponent))

    def _place(self, jack: int, exponent: float) -> float:
        """The furthest x at which friction from this end has no more than this exponent."""
        if jack:
            return float(np.interp(exponent, self._exponent[-1] - self._exponent[::-1], self._x[::-1]))
        return float(np.interp(exponent, self._exponent, self._x))

    def _lengths(self, jack: int, limit: float) -> Floats:
        """Of each cell, the part between this end and `limit`."""
        return np.diff(np.maximum(self._edges, limit) if jack else np.minimum(self._edges, limit))

    def _level(self, jack: int, limit: float) -> float:
        """Any set of cells would need a level no higher than the true one, so that is the greatest."""
        if not self._slip:
            return self._stress
        order = self._orders[jack]
        lengths = self._lengths(jack, limit)[order]
        areas = np.cumsum(self._sums[jack][order] * lengths) - self._slip
        return float(np.max(areas / np.maximum(np.cumsum(lengths), 1e-12)) / 2)

    def _still_point(self) -> float:
        """Where the steel does not move as both anchors set. If the sets meet, their stresses agree there."""

        def excess(x: float) -> float:
            """Of the stress behind x over that ahead of it, if the steel were held there."""
            mirrors = [2 * self._level(own, x) - self._from(own, np.array(x)) for own in (0, 1)]
            behind, ahead = np.minimum(mirrors, self._pulled(np.array(x)))
            return float(behind - ahead)

        for far, way in zip(self._ends, (-1, 1), strict=True):
            near = self.meeting + way * _BESIDE
            if way * excess(near) < 0:
                for _ in range(40):
                    middle = (near + far) / 2
                    near, far = (middle, far) if way * excess(middle) < 0 else (near, middle)
                return near
        return self.meeting
