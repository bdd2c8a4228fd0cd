"""What a section of concrete and steel can be asked, for any number of load cases at once."""

from __future__ import annotations

import math
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats
from veresk.core.errors import InputError, at_most, finite
from veresk.core.text import msg
from veresk.mechanics.strength import biaxial
from veresk.mechanics.strength.curvature import Confined, MomentCurvature
from veresk.mechanics.strength.laws import Hoops
from veresk.mechanics.strength.layout import Layout, cases, corners
from veresk.mechanics.strength.service import Stresses, stresses
from veresk.mechanics.strength.steel import Hardening
from veresk.mechanics.strength.ultimate import Factor, Surface, Ultimate

_Record = TypeVar("_Record", Ultimate, Stresses)


class Section:
    """Compression is positive, and moments are about the centroid of the concrete's outline.

    An angle, in degrees, points to the compressed side: 0 is the top, 90 is +y and 180 the bottom. `factor`
    gives a resistance factor from the strain in the outermost steel; forces and moments are then factored.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    @property
    def area(self) -> float:
        return self._layout.area

    @property
    def centroid(self) -> tuple[float, float]:
        return self._layout.centroid

    def axial_range(self, factor: Factor | None = None) -> tuple[float, float]:
        """The greatest tension, which is negative, and the greatest compression."""
        return Surface(self._layout, factor).range

    def ultimate(
        self, axial: ArrayLike = 0.0, angle: ArrayLike = 0.0, factor: Factor | None = None
    ) -> Ultimate:
        """The state at crushing, with the neutral axis held square to `angle`."""
        shape, (force, towards) = cases(axial=axial, angle=angle)
        return _shaped(Surface(self._layout, factor).at_axial(force, np.radians(towards)), shape)

    def moment_capacity(
        self, axial: ArrayLike = 0.0, angle: ArrayLike = 0.0, factor: Factor | None = None
    ) -> Floats:
        """It is negative where the force is carried only with a moment the other way."""
        return self.ultimate(axial, angle, factor).moment

    def interaction(self, angle: float = 0.0, factor: Factor | None = None, points: int = 60) -> Ultimate:
        """The curve of force and moment, in even steps of force from tension to compression."""
        if finite(points, "points") < 2:
            raise InputError(msg("must be at least {least}", least=2), key="points")
        at_most(points, 100_000, "points")
        return self.ultimate(np.linspace(*self.axial_range(factor), int(points)), angle, factor)

    def biaxial_capacity(
        self, axial: ArrayLike, direction: ArrayLike, factor: Factor | None = None
    ) -> Floats:
        """The moment in `direction`, with the neutral axis free. Zero if the force alone is not carried."""
        shape, (force, towards) = cases(axial=axial, direction=direction)
        surface = Surface(self._layout, factor)
        surface.refuse_outside(force)
        least, most = biaxial.carried(surface, force, np.radians(towards))
        return np.where(least > 0, 0.0, most).reshape(shape)[()]

    def utilisation(
        self, axial: ArrayLike, moment: ArrayLike, lateral: ArrayLike = 0.0, factor: Factor | None = None
    ) -> Floats:
        """Above 1 outside the surface. `moment` compresses the top, and `lateral` the +y side."""
        shape, (force, about_y, about_z) = cases(axial=axial, moment=moment, lateral=lateral)
        size, direction = np.hypot(about_y, about_z), np.arctan2(about_z, about_y)
        return biaxial.utilisation(Surface(self._layout, factor), force, size, direction).reshape(shape)[()]

    def stresses(
        self, axial: ArrayLike, moment: ArrayLike, lateral: ArrayLike | None = None, *, cracked: bool = True
    ) -> Stresses:
        """Elastic stresses. Without `lateral` the neutral axis is held level, as a deck holds a girder's."""
        more = {} if lateral is None else {"lateral": lateral}
        shape, loads = cases(axial=axial, moment=moment, **more)
        return _shaped(stresses(self._layout, np.column_stack(loads), cracked=cracked), shape)

    def moment_curvature(
        self, axial: float, core: ArrayLike, hoops: Hoops, hardening: Hardening, angle: float = 0.0
    ) -> MomentCurvature:
        """`core` is the outline of the hoops' centreline."""
        if not self._layout.y.size:
            raise InputError(msg("moment-curvature needs steel on the side in tension"), key="bars")
        towards = math.radians(finite(angle, "angle"))
        confined = Confined(self._layout, corners(core, "core"), hoops, hardening, towards)
        return confined.curve(finite(axial, "axial"))


def _shaped(record: _Record, shape: tuple[int, ...]) -> _Record:
    return type(record)(*(own.reshape(shape + own.shape[1:])[()] for own in vars(record).values()))
