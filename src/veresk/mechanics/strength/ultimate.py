"""The states in which a section's most compressed fibre crushes, and the surface of strength they make."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.strength.laws import StressBlock
from veresk.mechanics.strength.layout import Layout
from veresk.mechanics.strength.polygons import turned
from veresk.mechanics.strength.roots import root

Factor = Callable[[Floats], Floats]  # of the net tensile strain in the outermost steel

# A state's place is c / (c + h): nought in pure tension, and one in uniform compression.
_PLACES = np.concatenate([[1e-12], np.linspace(0, 1, 65)[1:-1], [1 - 1e-12]])
_DIRECTIONS = 72
_BLOCK = 40_000  # cases times edges worked at once, which stay in the processor's cache


@dataclass(frozen=True)
class Ultimate:
    """Arrays over the cases. Forces and moments include `factor`; depths are from the crushed fibre.

    `cross_moment` is what holds the neutral axis at its angle; it compresses the side 90° further on.
    `steel_strain` is the outermost steel's without its prestrain, and like `strand_stress`, the strands'
    mean, is positive in tension. `tension_depth` and `lever_arm` are zero where no steel pulls.
    """

    axial: Floats
    moment: Floats
    cross_moment: Floats
    factor: Floats
    depth: Floats
    lever_arm: Floats
    tension_depth: Floats
    steel_strain: Floats
    strand_stress: Floats


class _Crushed:
    """The section at these places, compressed towards these angles or towards one for all."""

    def __init__(self, layout: Layout, angle: Floats, place: Floats) -> None:
        self.layout = layout
        self.edges = [shape.facing(angle) for shape in layout.shapes]
        self.u, self.v = turned(layout.y, layout.z, angle)
        self.top = np.max([own.u0.max(axis=1) for own in self.edges], axis=0)
        bottom = np.min([own.u0.min(axis=1) for own in self.edges], axis=0)
        self.depth = (self.top - bottom) * place / (1 - place)
        self.curvature = layout.crushing / self.depth
        self.below = self.top[:, None] - self.u
        self.strain = layout.crushing - self.curvature[:, None] * self.below
        outermost = self.below.max(axis=1) if layout.y.size else self.top - bottom
        self.stretch = self.curvature * outermost - layout.crushing
        self.stress = layout.steel.stress(self.strain)

    def resultants(self, *, moments: bool) -> Floats:
        """The force, and then its moments along and across, which are sound only if asked for."""
        layout, total = self.layout, np.zeros((3, len(self.depth)))
        forces = self.stress * layout.steel.area
        for part, edges, displaced in zip(layout.parts, self.edges, layout.displaced, strict=True):
            if isinstance(law := part.law, StressBlock):
                block = law.share * self.depth
                level = self.top - np.minimum(block, 2 * layout.size)
                total += law.stress * (edges.moments_above(level) if moments else edges.area_above(level))
                # The block's edge crosses a bar gradually, so that the force has no jumps.
                side = np.clip(2 * self.below, 1e-9, np.sqrt(layout.steel.area))
                forces -= law.stress * displaced * np.clip((block[:, None] - self.below) / side + 0.5, 0, 1)
            else:
                total += edges.resultants(law, layout.crushing - self.curvature * self.top, self.curvature)
                forces -= displaced * law(self.strain)
        total[0] += forces.sum(axis=1)
        if moments:
            total[1:] += (forces * self.u).sum(axis=1), (forces * self.v).sum(axis=1)
        return total


class Surface:
    """The strength of a section, with every point scaled by its own `factor`. Angles are in radians."""

    def __init__(self, layout: Layout, factor: Factor | None = None) -> None:
        self.layout, self._factor = layout, factor
        self._table = np.full((_DIRECTIONS, len(_PLACES)), np.nan)
        least, most = self._axial(np.zeros(2), _PLACES[[0, -1]])
        self.range = (min(float(least), 0.0), float(most))

    def at_axial(self, axial: Floats, angle: Floats) -> Ultimate:
        self.refuse_outside(axial)
        return self.states(angle, self.places(axial, angle))

    def refuse_outside(self, axial: Floats) -> None:
        least, most = self.range
        slack = 1e-9 * self.layout.force
        for force in axial[(axial < least - slack) | (axial > most + slack)]:
            cause = msg(
                "{force} is outside what the section can carry, {least} to {most}",
                force=Quantity(float(force), "kN"),
                least=Quantity(least, "kN"),
                most=Quantity(most, "kN"),
            )
            raise InputError(cause, key="axial")

    def places(self, axial: Floats, angle: Floats) -> Floats:
        """Where a falling factor folds the surface, the deepest neutral axis, whose factor is least."""
        rows = np.rint(angle * _DIRECTIONS / (2 * np.pi)).astype(np.intp) % _DIRECTIONS
        new = np.unique(rows[np.isnan(self._table[rows, 0])])
        if new.size:
            angles = (2 * np.pi * new / _DIRECTIONS).repeat(len(_PLACES))
            forces = self._axial(angles, np.tile(_PLACES, len(new))).reshape(len(new), -1)
            self._table[new] = np.minimum.accumulate(forces[:, ::-1], axis=1)[:, ::-1]
        above = np.clip((self._table[rows] < axial[:, None]).sum(axis=1), 1, len(_PLACES) - 1)

        def excess(place: Floats, cases: Ints) -> Floats:
            return self._axial(angle[cases], place) - axial[cases]

        a, b, every = _PLACES[above - 1], _PLACES[above], np.arange(len(axial))
        fa, fb = excess(a, every), excess(b, every)
        # The table is of a neighbouring direction, so its bracket may just miss.
        low, high = fa > 0, (fb < 0) & (fa <= 0)
        a, fa, b, fb = (
            np.where(low, _PLACES[0], np.where(high, b, a)),
            np.where(low, self.range[0] - axial, np.where(high, fb, fa)),
            np.where(high, _PLACES[-1], np.where(low, a, b)),
            np.where(high, self.range[1] - axial, np.where(low, fa, fb)),
        )
        return root(excess, a, b, fa, fb, 1e-11 * self.layout.force)

    def states(self, angle: Floats, place: Floats) -> Ultimate:
        return Ultimate(*self._in_blocks(self._state, angle, place))

    def _state(self, state: _Crushed) -> Floats:
        steel, scale = self.layout.steel, self.factor(state.stretch)
        axial, moment, cross = state.resultants(moments=True)
        pulls = np.maximum(-state.stress, 0) * steel.area
        pull, pull_moment = pulls.sum(axis=1), (pulls * state.u).sum(axis=1)
        slight = 1e-9 * self.layout.force
        pull_at = np.where(pull > slight, pull_moment / np.maximum(pull, slight), state.top)
        push = axial + pull
        push_at = np.where(push > slight, (moment + pull_moment) / np.maximum(push, slight), state.top)
        lever = np.where(pull > slight, push_at - pull_at, 0.0)
        areas = steel.area[steel.strands]
        strands = -state.stress[:, steel.strands] @ (areas / (areas.sum() or 1.0))
        forces = (scale * axial, scale * moment, scale * cross)
        return np.array([*forces, scale, state.depth, lever, state.top - pull_at, state.stretch, strands])

    def _axial(self, angle: Floats, place: Floats) -> Floats:
        return self._in_blocks(
            lambda own: self.factor(own.stretch) * own.resultants(moments=False)[0], angle, place
        )

    def factor(self, stretch: Floats) -> Floats:
        if self._factor is None:
            return np.ones(stretch.shape)
        scale = np.broadcast_to(self._factor(stretch), stretch.shape)
        if not (np.isfinite(scale) & (scale > 0)).all():
            raise InputError(msg("must be greater than zero, not {value}", value=scale.min()), key="factor")
        return np.asarray(scale)

    def _in_blocks(self, work: Callable[[_Crushed], Floats], angle: Floats, place: Floats) -> Floats:
        layout = self.layout
        step = 1 + _BLOCK // (layout.y.size + sum(shape.edges.shape[1] for shape in layout.shapes))
        shared = bool(angle.size) and bool((angle == angle[0]).all())
        blocks = (slice(start, start + step) for start in range(0, max(len(place), 1), step))
        states = (_Crushed(layout, angle[:1] if shared else angle[own], place[own]) for own in blocks)
        return np.concatenate([work(state) for state in states], axis=-1)
