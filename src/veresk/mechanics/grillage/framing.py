"""What a grillage is made of, before it is meshed. Places along the deck are stations s (see Plan)."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.beam_coupling import UNCOUPLED, Coupling
from veresk.mechanics.plan import Plan

Stiffness = tuple[float, float, float]  # EI, GJ, and GA, which is infinite to neglect shear deformation
UNDER = 0.05  # m: a bearing this near a girder stands under it


@dataclass(frozen=True)
class Diaphragm:
    """A cross beam through station `s`: parallel to the supports, or `square` to the girders.

    At a hinge or joint both sides have one, unless `side` names the deck behind (-1) or ahead (+1).
    """

    s: float
    EI: float
    GJ: float = 0.0
    GA: float = math.inf
    square: bool = False
    side: int = 0

    def stations(self, plan: Plan, y: Floats) -> Floats:
        return plan.station(self.s, y) if self.square else np.full(len(y), self.s)


@dataclass(frozen=True)
class BearingLine:
    """Bearings under `girders` (None: all). Stiffnesses are those of one; infinity is rigid."""

    s: float
    vertical: float = math.inf
    rotational: float = 0.0
    girders: tuple[int, ...] | None = None


@dataclass(frozen=True)
class Seats:
    """Bearings at the places `y`, each as stiff as `vertical`. `side` picks one of a joint's two lines."""

    s: float
    side: int
    y: tuple[float, ...]
    vertical: float = math.inf

    def are_under(self, girders: Floats) -> bool:
        return len(girders) == len(self.y) and bool(np.abs(girders - self.y).max() <= UNDER)


@dataclass(frozen=True)
class Change:
    """From station `s` on, the girders and the slab have these stiffnesses."""

    s: float
    girders: tuple[Stiffness, ...]
    slab: tuple[Stiffness, ...]


@dataclass(frozen=True, eq=False)
class Framing:
    """Girders on the lines `y`, joined by a slab whose stiffness is per metre, bay by bay.

    `stations` divide every girder, and include the ends, bearing lines, hinges and diaphragms. The deck is
    cut right through at a hinge over a bearing line; at any other, the girders still pass shear. The slab's
    members are `square` to the girders or parallel to the supports. `taper` multiplies the girders' EI and
    GA, as a pair of arrays, for lengths of girder given by their two end stations. With `stepped_shear`,
    shears are the members' own, and keep the steps that the slab's members put in them. The `changes`
    are in order along the deck, each at one of the stations. The `coupling` acts on the girders' mean slope,
    weighted by their stiffness; over its built-in supports a rigid cross beam makes them turn together.
    """

    y: Floats
    girders: tuple[Stiffness, ...]
    slab: tuple[Stiffness, ...]
    stations: Floats
    bearings: tuple[BearingLine, ...]
    plan: Plan = Plan()  # noqa: RUF009
    hinges: tuple[float, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()
    square: bool = False
    taper: Callable[[Floats, Floats], tuple[Floats, Floats]] | None = None
    stepped_shear: bool = False
    changes: tuple[Change, ...] = ()
    coupling: Coupling = UNCOUPLED

    def girders_at(self, s: Floats) -> Floats:
        """(places, girders, 3), between the changes."""
        table = np.array([self.girders, *(own.girders for own in self.changes)])
        return np.asarray(table[np.searchsorted([own.s for own in self.changes], s)])

    @property
    def slabs(self) -> Floats:
        """(changes + 1, bays, 3)."""
        return np.array([self.slab, *(own.slab for own in self.changes)])

    def mean_slab(self, bay: int, bounds: Floats) -> Floats:
        """(3, lengths): the slab's mean stiffnesses between each two of the `bounds`."""
        edges = np.clip(
            [-math.inf, *(own.s for own in self.changes), math.inf], bounds[:-1, None], bounds[1:, None]
        )
        parts = (np.diff(edges) / np.diff(bounds)[:, None])[..., None]
        return np.asarray((parts * np.where(parts > 0, self.slabs[:, bay], 0.0)).sum(axis=1).T)
