"""Bars and bonded strands, one by one and as arrays."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.errors import InputError, at_most, finite, non_negative, positive
from veresk.core.text import msg

BAR_MODULUS = 200e6
MOST_PIECES = 2000
# The PCI power formula for low-relaxation strand, as shares of its modulus and its yield strength
_TAIL, _KNEE, _SHARPNESS = 887 / 28500, 28500 / 112.4 / 243, 7.36
_STRAND_YIELD, _STRAND_RUPTURE = 0.01, 0.035


@dataclass(frozen=True)
class Bar:
    """A bar, or several at one place. It is elastic, and then plastic at `fy`."""

    y: float
    z: float
    area: float
    fy: float
    modulus: float = BAR_MODULUS

    def __post_init__(self) -> None:
        _check(self, "fy")

    @classmethod
    def ring(
        cls, count: int, diameter: float, area: float, fy: float, centre: tuple[float, float] = (0.0, 0.0)
    ) -> tuple[Bar, ...]:
        """Bars of `area` each, with their centres on a circle and the first at the top."""
        if positive(count, "count") % 1:
            raise InputError(msg("must be a whole number, not {value}", value=count), key="count")
        at_most(count, MOST_PIECES, "count")
        radius, (y, z) = positive(diameter, "diameter") / 2, centre
        angles = (2 * math.pi * number / count for number in range(int(count)))
        return tuple(cls(y + radius * math.sin(a), z + radius * math.cos(a), area, fy) for a in angles)


@dataclass(frozen=True)
class Strand:
    """Bonded prestressing steel. `prestress` is its stress after losses, where the concrete is unstrained.

    Without `fpy` it is of low relaxation, and yields at 0.9 `fpu`.
    """

    y: float
    z: float
    area: float
    prestress: float
    fpu: float = 1862e3
    fpy: float | None = None
    modulus: float = 196.5e6

    def __post_init__(self) -> None:
        _check(self, "fpu")
        if positive(self.yield_strength, "fpy") > self.fpu:
            raise InputError(msg("must not exceed {key}", key="fpu"), key="fpy")
        if non_negative(self.prestress, "prestress") > self.yield_strength:
            raise InputError(msg("must not exceed {key}", key="fpy"), key="prestress")

    @property
    def yield_strength(self) -> float:
        return 0.9 * self.fpu if self.fpy is None else self.fpy


def _check(piece: Bar | Strand, strength: str) -> None:
    finite(piece.y, "y")
    finite(piece.z, "z")
    for key in ("area", strength, "modulus"):
        positive(getattr(piece, key), key)


@dataclass(frozen=True)
class Hardening:
    """Bars gain strength along a parabola, from the strain `start` to `ratio` times f_y at `rupture`."""

    ratio: float
    start: float
    rupture: float

    def __post_init__(self) -> None:
        if finite(self.ratio, "ratio") < 1:
            raise InputError(msg("must be at least {least}", least=1), key="ratio")
        if positive(self.start, "start") >= finite(self.rupture, "rupture"):
            raise InputError(msg("must be less than {key}", key="rupture"), key="start")

    def gain(self, strain: Floats) -> Floats:
        left = np.clip((self.rupture - np.abs(strain)) / (self.rupture - self.start), 0, 1)
        return np.asarray(self.ratio - (self.ratio - 1) * left**2)


class Steel:
    """The bars and then the strands, along the last axis. Strains are those of the concrete beside them."""

    def __init__(self, bars: Sequence[Bar], strands: Sequence[Strand]) -> None:
        rows = [(own.y, own.z, own.area, own.modulus, own.fy, own.fy, 0.0) for own in bars]
        rows += [(s.y, s.z, s.area, s.modulus, s.yield_strength, s.fpu, s.prestress) for s in strands]
        table: Floats = np.array(rows, dtype=float).reshape(-1, 7).T
        self.y, self.z, self.area, self.modulus, self.fy, self.strength, self.prestress = table
        self.strands = slice(len(bars), None)
        self.is_strand = np.arange(len(rows)) >= len(bars)
        self.prestrain = self.prestress / self.modulus

    def stress(self, strain: Floats, hardening: Hardening | None = None) -> Floats:
        elastic = self.modulus * strain - self.prestress
        stress = elastic.copy()
        if self.is_strand.any():
            own = elastic[..., self.strands]
            bend = (1 + np.abs(own / (_KNEE * self.fy[self.strands])) ** _SHARPNESS) ** (1 / _SHARPNESS)
            stress[..., self.strands] = own * (_TAIL + (1 - _TAIL) / bend)
        most = self.strength * np.where(self.is_strand, 1.0, hardening.gain(strain) if hardening else 1.0)
        return np.asarray(np.clip(stress, -most, most))

    def yield_stretch(self) -> Floats:
        return np.asarray(np.where(self.is_strand, _STRAND_YIELD - self.prestrain, self.fy / self.modulus))

    def rupture_stretch(self, hardening: Hardening) -> Floats:
        return np.where(self.is_strand, _STRAND_RUPTURE - self.prestrain, hardening.rupture)
