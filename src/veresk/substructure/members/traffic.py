"""The arrangements of traffic that are worst for the forces of a support."""

from __future__ import annotations

import numpy as np

from veresk.core.arrays import Floats
from veresk.deck.line.step import DeckPart
from veresk.mechanics.surfaces import Surfaces
from veresk.substructure.members.combining import Aims
from veresk.substructure.members.gravity import Paths
from veresk.traffic.coincident import CoincidentSearch
from veresk.traffic.target import Target

_NEGLIGIBLE = 1e-6  # of the greatest surface
_PARALLEL = 1 - 1e-8  # the cosine between two surfaces that one search serves


class Arrangements:
    """Supports with the same surfaces, as in a viaduct, are searched once."""

    def __init__(self, deck: DeckPart) -> None:
        self._beam = deck.beam
        self._cases = [case for case in deck.traffic.cases if deck.cases[case.name].action]
        self._found: dict[tuple[object, ...], list[Floats]] = {}

    def states(self, paths: Paths, aims: Aims, x: float) -> dict[str, Floats]:
        """For each traffic case, static: (arrangements, spots, 6). Each aim has both its extremes."""
        basis = paths.surfaces.trimmed(_NEGLIGIBLE)
        weights = _distinct(basis, np.einsum("baf,af->ab", paths.unit[:, aims.spots], aims.weights))
        key = (
            paths.roadway,
            x if basis.plan.skews else None,
            *((own.round(7) + 0.0).tobytes() for own in (basis.breaks - x, _sizes(basis), weights)),
        )
        if key not in self._found:
            search = CoincidentSearch(basis, weights, self._target(x, 1, len(weights)), paths.roadway)
            self._found[key] = [search.effects(case).reshape(-1, len(basis)) for case in self._cases]
        return {
            case.name: np.tensordot(effects, paths.unit, 1)
            for case, effects in zip(self._cases, self._found[key], strict=True)
        }

    def dynamic(self, name: str, x: float, reactions: Floats) -> Floats:
        """The factor on each arrangement: that of the support's reaction, downward or upward."""
        case = next(case for case in self._cases if case.name == name)
        if not (rule := case.dynamic):
            return np.ones(len(reactions))
        down, up = (
            max(rule.factors(self._target(x, side, 1), sign)[0] for side in (-1, 1)) for sign in (1, -1)
        )
        return np.asarray(np.where(reactions < 0, up, down))

    def _target(self, x: float, side: int, count: int) -> Target:
        places = np.full(count, x)
        return Target("reaction", places, self._beam.inward(places, side), self._beam)


def _sizes(basis: Surfaces) -> Floats:
    """Each term of each cubic at its piece's end: (surfaces, terms)."""
    powers = np.diff(basis.breaks[0])[:, None, None] ** np.arange(4)[:, None]
    return np.asarray((basis.coefficients * powers).reshape(len(basis), -1))


def _distinct(basis: Surfaces, weights: Floats) -> Floats:
    """Without the sums that vanish, or that are multiples of an earlier one."""
    shapes = weights @ np.linalg.qr(_sizes(basis).T).R.T
    sizes = np.linalg.norm(shapes, axis=1)
    kept = sizes > _NEGLIGIBLE * sizes.max()
    shapes, weights = shapes[kept] / sizes[kept, None], weights[kept]
    first = weights[~np.tril(np.abs(shapes @ shapes.T) > _PARALLEL, -1).any(axis=1)]
    return np.asarray(first / np.abs(first).max(axis=1, keepdims=True))
