"""Responses of one beam at different stages of its building, added up."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from veresk.core.arrays import Floats
from veresk.mechanics.beam import SAME_PLACE, Beam
from veresk.mechanics.beam_response import Response


@dataclass(frozen=True, eq=False)
class Term:
    """Creep scales a response's forces and its movements differently. Past `end` nothing is built yet."""

    beam: Beam
    response: Response
    force: float = 1.0
    movement: float = 1.0
    end: float = math.inf


@dataclass(frozen=True, eq=False)
class Summed:
    """The beams of the terms have the same spans, and may differ in stiffness, hinges and fixity."""

    terms: tuple[Term, ...]

    def __add__(self, other: Summed) -> Summed:
        return Summed(self.terms + other.terms)

    def __mul__(self, factor: float) -> Summed:
        return Summed(
            tuple(
                replace(own, force=factor * own.force, movement=factor * own.movement) for own in self.terms
            )
        )

    @property
    def reactions(self) -> Floats:
        return np.asarray(np.sum([own.force * own.response.reactions for own in self.terms], axis=0))

    def moment(self, x: Floats, side: int = 1) -> Floats:
        return sum((own.force * own.response.moment(x, side) for own in self._forcing()), 0.0 * x)

    def shear(self, x: Floats, side: int = 1) -> Floats:
        return sum((own.force * own.response.shear(x, side) for own in self._forcing()), 0.0 * x)

    def deflection(self, x: Floats, side: int = 1) -> Floats:
        return self._moved(x, side, Response.deflection)

    def rotation(self, x: Floats, side: int = 1) -> Floats:
        return self._moved(x, side, Response.rotation)

    def resisted_rotation(self, x: Floats, side: int = 1) -> Floats:
        """The elastic rotation that would strain a frame's piers at x as the stages leave them strained."""
        total = 0.0 * x
        for own in self._forcing():
            joined = np.isin(x, [place for place, _ in own.beam.coupling.faces])
            total = total + own.force * joined * own.response.rotation(x, side)
        return total

    def _forcing(self) -> Iterator[Term]:
        return (own for own in self.terms if own.force)

    def _moved(self, x: Floats, side: int, read: Callable[[Response, Floats, int], Floats]) -> Floats:
        total = 0.0 * x
        for own in (own for own in self.terms if own.movement):
            total = total + own.movement * (x + side * SAME_PLACE < own.end) * read(own.response, x, side)
        return total
