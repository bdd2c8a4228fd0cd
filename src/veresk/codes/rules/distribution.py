"""A code's own factors for sharing traffic among girders, and what they are told of the deck."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from veresk.core.text import Text
from veresk.core.traced import Clause, Traced

SharedEffect = Literal["moment", "shear"]


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderFacts:
    """Open girders under a slab, or the webs of a `cellular` deck, at `places` from the left edge.

    `stiffness` is each open girder's n (I + A e²), about the middle of the slab and in its concrete.
    `skews` are the supports', in order.
    """

    cellular: bool
    places: tuple[float, ...]
    width: float
    kerbs: tuple[float, float]
    slab: float
    depth: float
    stiffness: tuple[Traced, ...] = ()
    skews: tuple[float, ...] = (0.0,)
    cross_frames: bool = False


class GirderFactors(Protocol):
    """The factors of one deck. They were fitted to vehicles of one `gauge`."""

    @property
    def clause(self) -> Clause: ...

    @property
    def gauge(self) -> float: ...

    @property
    def lanes(self) -> int: ...

    def presence(self, loaded: int) -> float:
        """The factor for so many loaded lanes, which each of these factors holds."""

    def factor(self, girder: int, effect: SharedEffect, span: float, loaded: int) -> Traced:
        """The lanes that a girder carries, counting the girders from 0."""

    def fatigue(self, girder: int, effect: SharedEffect, span: float) -> Traced: ...

    def pier_span(self, left: float, right: float) -> Traced:
        """The span to take for hogging at a pier, and for its reaction."""

    def outside(self, spans: Sequence[float]) -> tuple[Text, ...]:
        """How the deck lies outside their range."""

    def notices(self) -> tuple[Text, ...]: ...
