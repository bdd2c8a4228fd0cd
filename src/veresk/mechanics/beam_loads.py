"""What can act on a beam. Forces and settlements are positive down; x runs from the beam's start."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from veresk.core.arrays import Floats, read_only
from veresk.core.errors import InputError, finite
from veresk.core.text import msg
from veresk.mechanics.tendon import Tendon


@dataclass(frozen=True)
class _Finite:
    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) is not None:
                finite(value, field.name)


@dataclass(frozen=True)
class PointLoad(_Finite):
    force: float
    x: float


@dataclass(frozen=True)
class LineLoad(_Finite):
    """kN/m from `start` to `end` (None: the beam's end), changing linearly to `end_intensity` if given."""

    intensity: float
    start: float = 0.0
    end: float | None = None
    end_intensity: float | None = None


@dataclass(frozen=True)
class Couple(_Finite):
    """Positive anticlockwise, seen with x to the right."""

    moment: float
    x: float


@dataclass(frozen=True)
class Curvature(_Finite):
    """An imposed curvature in 1/m, positive sagging: a soffit warmer than the top."""

    curvature: float
    start: float = 0.0
    end: float | None = None


@dataclass(frozen=True, eq=False)
class CurvatureLine:
    """An imposed sagging curvature, straight between rising `x` and zero beyond. Repeat an x for a step."""

    x: Floats
    curvature: Floats

    def __post_init__(self) -> None:
        for name in ("x", "curvature"):
            values = read_only(np.array(getattr(self, name), dtype=float).ravel())
            finite(values.sum(), name)
            object.__setattr__(self, name, values)
        if len(self.x) != len(self.curvature) or len(self.x) < 2 or np.diff(self.x).min() < 0:
            cause = msg("give two or more places in rising order, and a curvature for each")
            raise InputError(cause, key="x")


@dataclass(frozen=True)
class Settlement(_Finite):
    """The ground under support number `support` (from 0) sinks by `depth` m and turns by `rotation` rad.

    Rotations are positive clockwise, as the slope of the deflection is.
    """

    support: int
    depth: float = 0.0
    rotation: float = 0.0


@dataclass(frozen=True)
class FrameCouples:
    """A couple on each face of the beam's coupling, anticlockwise."""

    moments: tuple[float, ...]


Load = PointLoad | LineLoad | Couple | Curvature | CurvatureLine | Tendon | Settlement | FrameCouples
