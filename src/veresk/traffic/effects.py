"""Greatest and least effects along a beam, and the arithmetic that combines them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from veresk.core.arrays import Floats, read_only
from veresk.mechanics.beam import Effect

_SAME = 1e-8  # m between two names for one section
EFFECT_UNITS: dict[Effect, str] = {"moment": "kN·m", "shear": "kN", "deflection": "m", "reaction": "kN"}
EFFECT_SYMBOLS = {"moment": "M", "shear": "V", "reaction": "R", "deflection": "w"}
ORDINATE_UNITS = {"moment": "m", "shear": "", "reaction": "", "deflection": "m/kN"}


@dataclass(frozen=True, eq=False)
class Range:
    """Extremes on the two faces of each section, as arrays of shape (2, sections): left face, then right.

    Shear jumps at a support, so loads are combined face by face, and only `max` and `min` merge the two.
    """

    high: Floats
    low: Floats

    def __post_init__(self) -> None:
        read_only(self.high)
        read_only(self.low)

    @classmethod
    def fixed(cls, values: Floats) -> Range:
        """One load case, from values of shape (2, sections), or (sections,) if both faces agree."""
        faces = np.array(np.broadcast_to(values, (2, values.shape[-1])))
        return cls(faces, faces)

    @property
    def max(self) -> Floats:
        return np.asarray(self.high.max(axis=0))

    @property
    def min(self) -> Floats:
        return np.asarray(self.low.min(axis=0))

    def __add__(self, other: Range) -> Range:
        return Range(self.high + other.high, self.low + other.low)

    def __mul__(self, factor: float) -> Range:
        high, low = (self.high, self.low) if factor >= 0 else (self.low, self.high)
        return Range(high * factor + 0.0, low * factor + 0.0)

    def either(self, other: Range) -> Range:
        """The worse of two alternatives."""
        return Range(np.maximum(self.high, other.high), np.minimum(self.low, other.low))


@dataclass(frozen=True, eq=False)
class Effects:
    """Moment, shear and deflection at the sections `x`, and the reaction at each support."""

    x: Floats
    moment: Range
    shear: Range
    deflection: Range
    reaction: Range

    def __getitem__(self, effect: str) -> Range:
        ranges = (self.moment, self.shear, self.deflection, self.reaction)
        return dict[str, Range](zip(EFFECT_UNITS, ranges, strict=True))[effect]

    @classmethod
    def of(cls, x: Floats, find: Callable[[Effect], Range]) -> Effects:
        return cls(x, *(find(effect) for effect in EFFECT_UNITS))

    def __add__(self, other: Effects) -> Effects:
        return Effects.of(self.x, lambda effect: self[effect] + other[effect])

    def __mul__(self, factor: float) -> Effects:
        return Effects.of(self.x, lambda effect: self[effect] * factor)

    def either(self, other: Effects) -> Effects:
        return Effects.of(self.x, lambda effect: self[effect].either(other[effect]))


def worst_of(alternatives: Sequence[Effects]) -> Effects:
    worst = alternatives[0]
    for other in alternatives[1:]:
        worst = worst.either(other)
    return worst


def effects_data(effects: Effects) -> dict[str, Any]:
    ranges: dict[str, Any] = {
        name: {"max": effects[name].max.tolist(), "min": effects[name].min.tolist()} for name in EFFECT_UNITS
    }
    return {"x": effects.x.tolist(), **ranges}


def resampled(effects: Effects, x: Floats) -> Effects:
    """At other sections, taken as straight between its own."""
    before = np.clip(np.searchsorted(effects.x, x + _SAME, side="right") - 1, 0, len(effects.x) - 1)
    after = np.minimum(before + 1, len(effects.x) - 1)
    gone = x - effects.x[before]
    t = gone / np.maximum(effects.x[after] - effects.x[before], _SAME)

    def moved(faces: Floats) -> Floats:
        return np.where(gone > _SAME, (1 - t) * faces[1, before] + t * faces[0, after], faces[:, before])

    def kept(effect: str) -> Range:
        own = effects[effect]
        return own if effect == "reaction" else Range(moved(own.high), moved(own.low))

    return Effects.of(x, kept)
