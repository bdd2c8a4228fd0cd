"""The loads on a deck that push its supports sideways, whichever code they come from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.text import Text
from veresk.mechanics.lines import Lines
from veresk.traffic.load_model import LoadModel
from veresk.traffic.search import search


@dataclass(frozen=True)
class Braking:
    """`force` is for a length of deck. A `train` may brake on every unit at once, a truck on only one.

    It acts `height` above the soffit.
    """

    force: Callable[[float], float]
    train: bool = False
    height: float = 0.0


@dataclass(frozen=True)
class Wind:
    """`load` kN/m across the deck, `height` above its soffit, and `pressure` on the piers.

    Along the deck it is `along` times as strong. With `adverse_only` it covers adverse lengths alone.
    `angle` is a further direction that it blows from, in degrees from square to the deck.
    """

    action: str
    load: float
    height: float
    pressure: float = 0.0
    along: float = 0.5
    adverse_only: bool = False
    angle: float | None = None


@dataclass(frozen=True)
class Rolling:
    """A load that travels and pushes sideways: `model` times `ratio(loaded length)`.

    It acts `height` above the soffit, towards any of `sides` (+1 is the right). `weight(loaded length)` is
    the share of the model that surely stands within `arm` of the deck's axis meanwhile, and so holds the
    bearings down. It comes from `abreast` tracks at the least, and `beside` is a different train that
    adds to it from another track. Several of one action are alternatives.
    """

    action: str
    title: Text
    model: LoadModel
    height: float
    ratio: Callable[[float], float] = lambda length: 1.0
    weight: Callable[[float], float] = lambda length: 0.0
    arm: float = 0.0
    sides: tuple[int, ...] = (1, -1)
    abreast: int = 1
    beside: Rolling | None = None

    def on(self, lines: Lines) -> Floats:
        """The greatest effect of the model itself on each line."""
        return np.maximum(search(lines, self.model, signs=(1,))[0].value, 0.0)

    def force(self, lines: Lines, lengths: Floats) -> Floats:
        """The greatest effect of the push on each line, given its loaded length."""
        distinct, rows = np.unique(lengths, return_inverse=True)
        own: Floats = self.on(lines) * np.array([self.ratio(length) for length in distinct.tolist()])[rows]
        return own + self.beside.force(lines, lengths) if self.beside else own


@dataclass(frozen=True)
class DeckActions:
    """Strains are positive where they lengthen the deck. None, or nothing, stands for a load not known."""

    braking: Braking | None = None
    winds: tuple[Wind, ...] = ()
    rolling: tuple[Rolling, ...] = ()
    thermal_strains: tuple[float, ...] = ()
    shrinkage: float = 0.0
    catenary: float = 0.0
    plan_curvature: float = 0.0
    prestress: float = 0.0
