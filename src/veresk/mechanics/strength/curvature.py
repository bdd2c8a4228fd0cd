"""Moment against curvature under a steady axial force, with a confined core and a cover that spalls."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from veresk.core.arrays import Floats, read_only
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, msg
from veresk.mechanics.strength.laws import PEAK_STRAIN, Hoops, confined, spalling
from veresk.mechanics.strength.layout import Layout, check_rings, corners
from veresk.mechanics.strength.polygons import Shape, turned
from veresk.mechanics.strength.roots import first_root
from veresk.mechanics.strength.steel import Hardening

_FLAT = 1e-9  # 1/m
_ELASTIC_STEPS, _PLASTIC_STEPS = 10, 40
_STRENGTH_LEFT = 0.8  # of the peak moment, below which the section has failed


@dataclass(frozen=True)
class MomentCurvature:
    """The curve up to failure. `first_yield` and `idealised` are each a curvature and a moment.

    The idealised curve runs from the origin through first yield, and then level, over the same area.
    """

    curvature: Floats
    moment: Floats
    first_yield: tuple[float, float]
    idealised: tuple[float, float]
    failure: Literal["core", "steel", "softening"]

    @property
    def ultimate_curvature(self) -> float:
        return float(self.curvature[-1])

    @property
    def ductility(self) -> float:
        return self.ultimate_curvature / self.idealised[0]


class Confined:
    """A section bent towards `angle`. `core` lies in the first concrete, and takes in its holes."""

    def __init__(
        self, layout: Layout, core: Floats, hoops: Hoops, hardening: Hardening, angle: float
    ) -> None:
        part, facing = layout.parts[0], np.array([angle])
        holes = [corners(hole, "holes") for hole in part.holes]
        with located(key="core"):
            check_rings([(corners(part.outline, "outline"), [core])])
            check_rings([(core, holes)])
        inner = Shape.of(core, holes).about(*layout.centroid)
        within = layout.steel.area * inner.holds(layout.y, layout.z)
        cover = [spalling(own.fc, own.modulus) for own in layout.parts]
        rim = Shape.of(corners(part.outline, "outline"), [core]).about(*layout.centroid)
        self.zones = [
            (inner.facing(facing), confined(part.fc, part.modulus, hoops), within),
            (rim.facing(facing), cover[0], layout.displaced[0] - within),
            *zip(
                [own.facing(facing) for own in layout.shapes[1:]],
                cover[1:],
                layout.displaced[1:],
                strict=True,
            ),
        ]
        self.layout, self.hardening, self.crushing = layout, hardening, hoops.crushing_strain(part.fc)
        self.u = turned(layout.y, layout.z, facing)[0][0]
        self.core_top = float(self.zones[0][0].u0.max())
        self.top = max(float(edges.u0.max()) for edges, _, _ in self.zones)

    def resultants(self, strain: Floats, curvature: Floats) -> Floats:
        """The force and the moment, given the strain at the centroid."""
        steel, strains = self.layout.steel, strain[:, None] + curvature[:, None] * self.u
        forces = steel.area * steel.stress(strains, self.hardening)
        total = np.zeros((2, len(strain)))
        for edges, law, displaced in self.zones:
            total += edges.resultants(law, strain, curvature)[:2]
            forces -= displaced * law(strains)
        total += forces.sum(axis=1), forces @ self.u
        return total

    def curve(self, axial: float) -> MomentCurvature:
        steel, tolerance = self.layout.steel, 1e-9 * self.layout.force
        yielding, rupture = steel.yield_stretch(), steel.rupture_stretch(self.hardening)

        def squeezed(strain: float, level: float) -> Callable[[Floats], Floats]:
            return lambda curvature: strain - curvature * level

        def stretched(limits: Floats) -> Callable[[Floats], Floats]:
            return lambda curvature: (-limits - curvature[:, None] * self.u).max(axis=1)

        def reached(strain: Callable[[Floats], Floats], most: float) -> float:
            grid = np.append(_FLAT, most * np.geomspace(1e-3, 1, 16))[None]
            return float(
                first_root(lambda k, _: self.resultants(strain(k), k)[0] - axial, grid, tolerance)[0]
            )

        crushed, peaked = squeezed(self.crushing, self.core_top), squeezed(PEAK_STRAIN, self.top)
        flat = np.array([_FLAT])
        least, *most = (
            self.resultants(own(flat), flat)[0, 0] for own in (stretched(yielding), crushed, peaked)
        )
        if not least < axial < min(most):
            cause = msg(
                "moment-curvature needs a force of {least} to {most}, not {force}",
                force=Quantity(axial, "kN"),
                least=Quantity(float(least), "kN"),
                most=Quantity(float(min(most)), "kN"),
            )
            raise InputError(cause, key="axial")
        if self.u.min() >= self.core_top:
            raise InputError(msg("moment-curvature needs steel on the side in tension"), key="bars")
        both = 1.001 * (self.crushing + rupture.max()) / (self.core_top - self.u.min())
        by_core = reached(crushed, both)
        last = reached(stretched(rupture), by_core)
        first = reached(stretched(yielding), reached(peaked, last))

        beyond = first + (last - first) * np.linspace(0, 1, _PLASTIC_STEPS + 1)[1:] ** 2
        curvature = np.append(np.linspace(_FLAT, first, _ELASTIC_STEPS + 1), beyond)
        low, high = stretched(rupture)(curvature), crushed(curvature)
        # The first balance from the side of tension is the one that loading reaches.
        near = np.clip(np.linspace(0, 0.006, 5) - self.top * curvature[:, None], low[:, None], high[:, None])
        grid = np.column_stack([low - 1e-6, near, high + 1e-6])
        strain = first_root(lambda e, cases: self.resultants(e, curvature[cases])[0] - axial, grid, tolerance)
        moment = self.resultants(strain, curvature)[1]
        curvature[0] = 0.0
        return _idealised(curvature, moment, "steel" if last < by_core else "core")


def _idealised(
    curvature: Floats, moment: Floats, failure: Literal["core", "steel", "softening"]
) -> MomentCurvature:
    first = float(curvature[_ELASTIC_STEPS]), float(moment[_ELASTIC_STEPS])
    if first[1] <= 0:
        raise InputError(msg("the section yields under this force before it takes any moment"), key="axial")
    weak = np.flatnonzero((moment < _STRENGTH_LEFT * np.maximum.accumulate(moment)) & (curvature > first[0]))
    if weak.size:
        curvature, moment, failure = curvature[: weak[0]], moment[: weak[0]], "softening"
    stiffness, last = first[1] / first[0], float(curvature[-1])
    area = np.trapezoid(moment[_ELASTIC_STEPS:], curvature[_ELASTIC_STEPS:]) + first[0] * first[1] / 2
    knee = last - math.sqrt(max(last**2 - 2 * area / stiffness, 0.0))
    return MomentCurvature(read_only(curvature), read_only(moment), first, (knee, stiffness * knee), failure)
