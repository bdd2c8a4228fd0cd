"""Concretes and steel, checked and set about the centroid of the concrete's outline."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats
from veresk.core.errors import InputError, at_most, located, positive
from veresk.core.text import Quantity, msg
from veresk.mechanics.sections.overlap import check_sound
from veresk.mechanics.sections.regions import Material, Region
from veresk.mechanics.strength.laws import Curve, StressBlock
from veresk.mechanics.strength.polygons import Shape
from veresk.mechanics.strength.steel import MOST_PIECES, Bar, Steel, Strand

MOST_CORNERS = 1000
_COVER = 1e-4  # m: steel on the crushed face itself could never be in tension


@dataclass(frozen=True)
class Part:
    """One concrete. `law` serves for strength, `modulus` in service, and `fc` for Mander's curves."""

    outline: ArrayLike
    holes: Sequence[ArrayLike]
    fc: float
    modulus: float
    law: StressBlock | Curve


class Layout:
    def __init__(
        self, parts: Sequence[Part], bars: Sequence[Bar], strands: Sequence[Strand], crushing: float
    ) -> None:
        self.parts, self.crushing = tuple(parts), positive(crushing, "crushing_strain")
        for part in parts:
            positive(part.fc, "fc")
            positive(part.modulus, "modulus")
        rings = [(corners(own.outline, "outline"), [corners(h, "holes") for h in own.holes]) for own in parts]
        with located(key="outline"):
            check_rings(rings)
        shapes = [Shape.of(*own) for own in rings]
        whole = Shape(np.hstack([shape.edges for shape in shapes]))
        area, of_z, of_y = whole.facing(np.zeros(1)).moments_above(whole.edges[1].min(keepdims=True))[:, 0]
        self.area, self.centroid = float(area), (float(of_y / area), float(of_z / area))
        self.shapes = [shape.about(*self.centroid) for shape in shapes]
        self.size = float(np.ptp(whole.edges[:2], axis=1).max())

        for key, pieces, kind in (("bars", bars, Bar), ("strands", strands, Strand)):
            at_most(len(pieces), MOST_PIECES, key)
            if not all(isinstance(piece, kind) for piece in pieces):
                raise InputError(msg("must hold only {kind}", kind=kind.__name__), key=key)
        self.steel = steel = Steel(bars, strands)
        self.y, self.z = steel.y - self.centroid[0], steel.z - self.centroid[1]
        inside = np.array([shape.holds(self.y, self.z) for shape in self.shapes])
        around = ((self.y + y, self.z + z) for y in (-_COVER, _COVER) for z in (-_COVER, _COVER))
        covered = np.all([np.any([own.holds(*at) for own in self.shapes], axis=0) for at in around], axis=0)
        for stray in np.flatnonzero(~(covered & inside.any(axis=0))):
            y, z = Quantity(float(steel.y[stray]), "m"), Quantity(float(steel.z[stray]), "m")
            cause = msg("the steel at y = {y}, z = {z} is not inside the concrete", y=y, z=z)
            raise InputError(cause, key="strands" if steel.is_strand[stray] else "bars")
        self.displaced: Floats = inside * steel.area  # a row for each concrete
        if steel.area.sum() > area / 2:
            raise InputError(
                msg("the steel fills more than half of the section; areas are in m²"), key="area"
            )
        concrete = max(part.fc for part in parts) * self.area
        self.force = float(concrete + steel.area @ steel.strength)  # the scale of tolerances


def corners(points: ArrayLike, key: str) -> Floats:
    found = numbers(points, key)
    if found.ndim != 2 or found.shape[1] != 2 or len(found) < 3:
        raise InputError(msg("must be three or more points (y, z)"), key=key)
    at_most(len(found), MOST_CORNERS, key)
    return found


def numbers(values: ArrayLike, key: str) -> Floats:
    try:
        found = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        found = np.array(np.nan)
    if not np.isfinite(found).all():
        raise InputError(msg("must hold only finite numbers"), key=key)
    return found


def cases(**given: ArrayLike) -> tuple[tuple[int, ...], list[Floats]]:
    """The shape that the arguments make together, and each of them flat."""
    arrays = [numbers(values, key) for key, values in given.items()]
    try:
        arrays = list(np.broadcast_arrays(*arrays))
    except ValueError:
        raise InputError(msg("{keys} must be of one length, or single", keys=tuple(given))) from None
    return arrays[0].shape, [own.ravel() for own in arrays]


def check_rings(rings: Sequence[tuple[Floats, Sequence[Floats]]]) -> None:
    """Each outline with its holes. A modulus of its own keeps a hole to its concrete."""
    check_sound(
        [
            Region(tuple(map(tuple, points.tolist())), Material("concrete", number, 0, 0), place > 0)
            for number, (outline, holes) in enumerate(rings)
            for place, points in enumerate((outline, *holes))
        ]
    )
