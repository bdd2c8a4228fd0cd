"""A grillage: the source of each girder's influence surfaces."""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from veresk.core.arrays import Floats, Ints, read_only
from veresk.core.errors import InputError, at_most, finite, non_negative, positive, unknown_name
from veresk.core.text import Quantity, msg
from veresk.mechanics.beam import Beam
from veresk.mechanics.grillage.framing import BearingLine, Framing
from veresk.mechanics.grillage.mesh import MOST_NODES, SAME_PLACE, Mesh, Role, build_mesh
from veresk.mechanics.plan import Plan
from veresk.mechanics.surfaces import Surfaces

if TYPE_CHECKING:
    from veresk.mechanics.grillage.sections import GirderSections
    from veresk.mechanics.grillage.system import Sparse, System
    from veresk.mechanics.grillage.transfer import Transfer

GirderEffect = Literal["moment", "shear", "deflection", "reaction", "torsion"]
MOST_GIRDERS = 100


@dataclass(frozen=True, eq=False)
class InfluenceSurface:
    """Call it with the places of a unit load. It is zero beyond the deck's ends."""

    surfaces: Surfaces

    def __call__(self, x: ArrayLike, y: ArrayLike) -> Floats:
        x, y = np.broadcast_arrays(_numbers(x, "x"), _numbers(y, "y"))
        s = self.surfaces.plan.station(x, y)
        values: Floats = self.surfaces.at(s.ravel(), y.ravel())[0].reshape(x.shape)[()]
        return values


@dataclass(frozen=True, eq=False)
class Grillage:
    """`beam` is the same deck as a line beam, which codes' rules consult. Girders count from 0."""

    framing: Framing
    beam: Beam

    @classmethod
    def regular(
        cls,
        spans: Sequence[float],
        girders: int,
        spacing: float,
        divisions: int = 20,
        *,
        EI: float | Sequence[float],
        GJ: float,
        slab_EI: float,
        slab_GJ: float,
        skew: float = 0.0,
    ) -> Grillage:
        """Equal girders, continuous over bearings that hold deflection only, in `divisions` to each span.

        Girder j lies at y = j·spacing and starts at x = y·tan(skew). Cross members run parallel to the
        supports. The slab's stiffnesses are per metre of width, measured square to the cross member. `EI` is
        one value, or one for each span.
        """
        girders, divisions = _count(girders, 2, "girders"), _count(divisions, 1, "divisions")
        at_most(girders, MOST_GIRDERS, "girders")
        if not 1e-3 <= positive(spacing, "spacing") <= 1e3:
            raise InputError(msg("a spacing must lie between 1 mm and 1 km"), key="spacing")
        one = Beam(spans, EI)
        at_most((len(one.spans) * divisions + 1) * girders, MOST_NODES, "divisions")
        framing = Framing(
            y=read_only(spacing * np.arange(girders, dtype=float)),
            girders=((1.0, non_negative(GJ, "GJ"), math.inf),) * girders,
            slab=((positive(slab_EI, "slab_EI"), non_negative(slab_GJ, "slab_GJ"), math.inf),)
            * (girders - 1),
            stations=one.sections(divisions),
            bearings=tuple(BearingLine(x) for x in one.held_x),
            plan=Plan(skew),
            taper=lambda start, end: (one.stiffness_at((start + end) / 2), np.ones(len(start))),
            stepped_shear=True,
        )
        return cls(framing, Beam(spans, girders * one.stiffness_at(one.support_x[:-1])))

    @property
    def y(self) -> Floats:
        return self.framing.y

    @property
    def plan(self) -> Plan:
        return self.framing.plan

    @cached_property
    def mesh(self) -> Mesh:
        return build_mesh(self.framing)

    # These three load SciPy, which `import veresk` should not wait for.
    @cached_property
    def system(self) -> System:
        from veresk.mechanics.grillage.system import System

        return System(self.framing, self.mesh)

    @cached_property
    def transfer(self) -> Transfer:
        from veresk.mechanics.grillage.transfer import Transfer

        return Transfer(self.framing, self.system)

    @cached_property
    def _sections(self) -> GirderSections:
        from veresk.mechanics.grillage.sections import GirderSections

        return GirderSections(self.system)

    def influence(self, effect: GirderEffect, girder: int, x: float, side: int = 1) -> InfluenceSurface:
        """The surface for a girder's section just right (+1) or left (-1) of x, or for its bearing at x."""
        if effect not in get_args(GirderEffect):
            raise unknown_name(effect, get_args(GirderEffect), key="effect")
        index = _count(girder, 0, "girder")
        if index >= len(self.y):
            raise InputError(msg("the girders count from 0 to {last}", last=len(self.y) - 1), key="girder")
        s = self.stations_of(index, np.array([finite(x, "x")]))
        if not len(s):
            start, end = (
                Quantity(float(self.plan.x(edge, self.y[index])), "m") for edge in (0, self.beam.length)
            )
            cause = msg(
                "{x} is off the girder, which runs from {start} to {end}",
                x=Quantity(x, "m"),
                start=start,
                end=end,
            )
            raise InputError(cause, key="x")
        if effect == "reaction":
            # A skew bearing's x is seldom a round number, so a centimetre is near enough.
            lines = [bearing.line.s for bearing in self.mesh.bearings if bearing.girder == index]
            s = np.array([line for line in lines if abs(line - s[0]) < 0.01][:1])
            if not len(s):
                raise InputError(msg("there is no support at {x}", x=Quantity(x, "m")), key="x")
        return InfluenceSurface(
            self.surfaces(effect, np.array([index]), s, np.array([1 if side >= 0 else -1]))
        )

    def stations_of(self, girder: int, x: Floats) -> Floats:
        """The stations of those places x that lie on a girder. One within 0.1 mm of a node is that node."""
        stations, s = self.framing.stations, self.plan.station(x, self.y[girder])
        nearest = stations[np.searchsorted((stations[:-1] + stations[1:]) / 2, s)]
        s = np.where(np.abs(s - nearest) < 1e-4, nearest, s)
        return np.extract((s >= stations[0]) & (s <= stations[-1]), s)

    def steps(self, effect: str) -> Floats:
        """The stations at which an effect may differ between the two faces of a girder's section."""
        framing = self.framing
        if effect == "reaction":
            return np.array([bearing.line.s for bearing in self.mesh.bearings if bearing.side])
        if effect == "shear" and framing.stepped_shear:
            return np.unique(self.mesh.s)
        beams = (
            () if effect == "deflection" else self.mesh.s[self.mesh.ends[self.mesh.role == Role.DIAPHRAGM]]
        )
        return np.unique(np.concatenate([self.beam.nodes, framing.hinges, np.ravel(beams)]))

    def surfaces(
        self, effect: str, girder: Ints, s: Floats, side: Ints, *, stepped: bool = False
    ) -> Surfaces:
        """One surface for each section, given by its station. `stepped` keeps the slab's steps.

        For a reaction, `side` picks one of the two bearings at a joint, and 0 takes both.
        """
        if effect == "reaction":
            return self._reactions(girder, s, side)
        side = self.beam.inward(s, side)
        stepped = stepped or (effect == "shear" and self.framing.stepped_shear)
        shapes = self.system.solve(self._sections.effect(effect, girder, s, side, stepped=stepped).toarray())
        if effect == "moment" and not stepped:
            self.transfer.smooth_fixing_moments(shapes, girder, s, side)
        nodal = self.transfer.surfaces(shapes)
        return (
            nodal if effect == "torsion" else self.transfer.with_member_loads(nodal, effect, girder, s, side)
        )

    def surfaces_of(self, responses: Sparse) -> Surfaces:
        """By reciprocity, the surfaces of any linear functions of the displacements."""
        return self.transfer.surfaces(self.system.solve(responses.toarray()))

    def settling(self, s: float, bearings: Sequence[tuple[int, int]]) -> tuple[Floats, Floats]:
        """For bearings on one line, each a girder and a side: the load that each loses as each one's seat
        settles by a unit, and their own flexibilities."""
        girder, side = np.array(bearings).T
        chosen, loads, settled = self._settled(girder, np.full(len(girder), s), side)
        shapes = self.system.solve(loads) + settled
        own = 1 / self.system.springs[chosen.argmax(axis=1)]
        return chosen @ (self.system.stiffness @ shapes.T), own

    def _reactions(self, girder: Ints, s: Floats, side: Ints) -> Surfaces:
        """A rigid bearing's surface is the deck's shape when that bearing settles by one unit.

        Over a built-in pier, a reaction is what the girder delivers, before the cap spreads it.
        """
        system, (chosen, loads, settled) = self.system, self._settled(girder, s, side)
        for x in self.framing.coupling.built_in:
            loads += (system.on_cross_members(x).T @ chosen.T).T
        return self.transfer.surfaces(system.solve(loads) + settled)

    def _settled(self, girder: Ints, s: Floats, side: Ints) -> tuple[Floats, Floats, Floats]:
        """Each row's deflections, and their unit settlement as loads on springs and as set movements."""
        system = self.system
        chosen = np.zeros((len(s), system.size))
        for bearing in self.mesh.bearings:
            own = (
                (girder == bearing.girder)
                & (np.abs(s - bearing.line.s) < SAME_PLACE)
                & (side * bearing.side >= 0)
            )
            chosen[own, system.unknowns[bearing.node, 0]] = 1.0
        settled = chosen * system.held
        loads = chosen * np.where(system.held, 0.0, system.springs) - (system.stiffness @ settled.T).T
        return chosen, loads, settled


def _count(value: object, least: int, key: str) -> int:
    try:
        count = operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        count = least - 1
    if count < least or isinstance(value, bool):
        raise InputError(
            msg("must be a whole number, {least} or more, not {value}", least=least, value=str(value)),
            key=key,
        )
    return count


def _numbers(values: ArrayLike, key: str) -> Floats:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf" or not np.isfinite(array).all():
        raise InputError(msg("must be a finite number, not {value}", value=str(values)), key=key)
    return array.astype(float)
