"""Stress against strain in concrete, which carries no tension."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.errors import InputError, non_negative, positive
from veresk.core.text import msg

PEAK_STRAIN, SPALLING_STRAIN = 0.002, 0.005  # of unconfined concrete
_STRAIN_GAIN = 5.0  # Mander's R


@dataclass(frozen=True)
class StressBlock:
    """A uniform `stress` over the `share` of the neutral axis's depth that is nearest the crushed face."""

    stress: float
    share: float

    def __post_init__(self) -> None:
        positive(self.stress, "stress")
        if positive(self.share, "share") > 1:
            raise InputError(msg("must not exceed {key}", key="1"), key="share")


@dataclass(frozen=True)
class Curve:
    """`stress` is smooth between each two `breaks`, which are strains, and is taken as zero outside them."""

    stress: Callable[[Floats], Floats]
    breaks: tuple[float, ...]

    def __call__(self, strain: Floats) -> Floats:
        held = np.clip(strain, self.breaks[0], self.breaks[-1])
        return np.where(held == strain, self.stress(held), 0.0)


@dataclass(frozen=True)
class Hoops:
    """Transverse steel: its volume over the core's, and its strain at the greatest stress.

    `effectiveness` is Mander's k_e, the share of the core that arching leaves confined.
    """

    ratio: float
    fy: float
    ultimate_strain: float
    effectiveness: float

    def __post_init__(self) -> None:
        positive(self.fy, "fy")
        for key, most in (("ratio", 0.1), ("ultimate_strain", 0.3), ("effectiveness", 1.0)):
            if non_negative(getattr(self, key), key) > most:
                raise InputError(msg("must not exceed {key}", key=f"{most:g}"), key=key)

    def strength(self, fc: float) -> float:
        pressure = 0.5 * self.effectiveness * self.ratio * self.fy / fc
        return fc * (2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254)

    def crushing_strain(self, fc: float) -> float:
        return 0.004 + 1.4 * self.ratio * self.fy * self.ultimate_strain / self.strength(fc)


def confined(fc: float, modulus: float, hoops: Hoops) -> Curve:
    """Mander's curve. It runs on past the crushing strain, which the analysis watches."""
    strength = hoops.strength(fc)
    peak = PEAK_STRAIN * (1 + _STRAIN_GAIN * (strength / fc - 1))
    return Curve(_popovics(strength, peak, modulus), (0.0, peak / 3, peak, 2.5 * peak, 1.0))


def spalling(fc: float, modulus: float) -> Curve:
    """Mander's unconfined curve to twice the peak's strain, then straight down to nothing."""
    curve, last = _popovics(fc, PEAK_STRAIN, modulus), 2 * PEAK_STRAIN

    def stress(strain: Floats) -> Floats:
        left = np.minimum((SPALLING_STRAIN - strain) / (SPALLING_STRAIN - last), 1.0)
        return np.asarray(curve(np.minimum(strain, last)) * left)

    return Curve(stress, (0.0, PEAK_STRAIN, last, SPALLING_STRAIN))


def _popovics(strength: float, peak: float, modulus: float) -> Callable[[Floats], Floats]:
    if modulus <= 1.02 * strength / peak:
        raise InputError(msg("the concrete is too strong for its modulus in Mander's curve"), key="fc")
    r = modulus / (modulus - strength / peak)
    return lambda strain: strength * r * (strain / peak) / (r - 1 + np.abs(strain / peak) ** r)
