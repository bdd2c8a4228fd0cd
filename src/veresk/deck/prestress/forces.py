"""The force in the cables of one body: when they are stressed, on opening day and at the end."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from veresk.bridge.prestress.cable import Cable
from veresk.bridge.prestress.strand_steel import steel
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.ways import Way
from veresk.codes.concrete import MODULUS_POWER
from veresk.codes.prestress import losses
from veresk.core.arrays import Bools, Floats
from veresk.deck.stages.bodies import BOTTOM, Body, Section
from veresk.deck.stages.history import section_in

_ROUNDS = 12  # of finding the loss that the force after it causes; each cuts the error about sixfold


@dataclass(frozen=True, eq=False)
class Thrust:
    """A compression on the concrete, and its `first` moment about the level z = 0."""

    force: Floats
    first: Floats

    def __add__(self, other: Thrust) -> Thrust:
        return Thrust(self.force + other.force, self.first + other.first)

    def primary(self, section: Section) -> Floats:
        """The sagging moment about the centroid."""
        return self.first - self.force * section.centre

    def stress(self, section: Section, secondary: Floats | float = 0.0) -> Floats:
        return section.stress(self.primary(section) + secondary, -self.force)


@dataclass(frozen=True, eq=False)
class Steel:
    """The cables of one stage. Arrays have a first axis for the cables; `areas` are as far as they act."""

    cables: tuple[Cable, ...]
    areas: Floats
    heights: Floats
    seated: Floats

    @cached_property
    def area(self) -> Floats:
        return np.asarray(self.areas.sum(axis=0))

    @property
    def in_full(self) -> Bools:
        """Where each cable has passed all its force to the concrete."""
        return np.asarray(self.areas >= (1 - 1e-6) * self.areas.max(axis=(1, 2), keepdims=True))

    def mean(self, values: Floats) -> Floats:
        return np.asarray((self.areas * values).sum(axis=0) / np.maximum(self.area, 1e-30))

    def thrust(self, stress: Floats | float) -> Thrust:
        return Thrust((self.areas * stress).sum(axis=0), (self.areas * stress * self.heights).sum(axis=0))


@dataclass(frozen=True, eq=False)
class Stressed:
    """The cables of the stage numbered `when`, and what they lose.

    `shortening` is each cable's loss as they are stressed, and `by_later` what each later stage's cables take
    from all. They lose `before` until the deck is finished, and `after` from then on. `thrust` is the change
    that this stage makes, and `fcgp` the concrete's compression at their centre then. The refined
    method gives the `parts` of the loss with time, from the `inputs` that its formulas name.
    """

    when: int
    steel: Steel
    shortening: Floats
    thrust: Thrust
    fcgp: Floats
    by_later: Floats
    before: Floats
    after: Floats
    parts: losses.Losses | None = None
    inputs: Mapping[str, Floats | float] = field(default_factory=dict)

    def stresses(self) -> tuple[Floats, Floats, Floats]:
        """In each cable: after stressing, on opening day and at the end."""
        first = self.steel.seated - self.shortening
        return first, first - self.by_later - self.before, first - self.by_later - self.before - self.after


def steel_in(body: Body, cables: Sequence[Cable]) -> Steel:
    x = body.faces
    areas = np.array([own.area * body.girders * own.bonded(x) for own in cables])
    heights, seated = np.array([(own.height(x), own.seated(x)) for own in cables]).swapaxes(0, 1)
    return Steel(tuple(cables), areas, heights, seated)


class Forces:
    """`moments` has, for each stage, the body's moment from that stage's weight and secondary effects."""

    def __init__(self, construction: Construction, body: Body, moments: Sequence[Floats]) -> None:
        self._way: Way = construction.ways[0]
        self._body, self._moments, self._steel = body, moments, steel(self._way.deck.keys)
        self._sections = [section_in(body, stage) for stage in self._way.stages]
        self._thrusts = [Thrust(0 * body.faces, 0 * body.faces)] * len(moments)
        self._n: Floats = self._steel.modulus.value / body.moduli[BOTTOM]
        found: list[Stressed] = []
        for when, cables in enumerate(construction.stressed):
            if cables:
                found = self._with_stage(found, when, steel_in(body, cables))
        self.stressed = tuple(map(self._aged, found))

    def _compression(self, steel: Steel, when: int, thrust: Thrust, moment: Floats | float) -> Floats:
        """Of the concrete at the centre of this steel, from what acts on the section of a stage."""
        section = self._sections[when]
        strain = section.strain(steel.mean(steel.heights), -thrust.force, thrust.primary(section) + moment)
        return np.asarray(-self._body.moduli[BOTTOM] * strain * (steel.area > 0))

    def _from_stages(self, steel: Steel, stages: range) -> Floats:
        each = (self._compression(steel, own, self._thrusts[own], self._moments[own]) for own in stages)
        return sum(each, 0 * steel.area)

    def _ratio(self, when: int) -> Floats:
        """The steel's modulus over that of the concrete, which is young until the deck is finished."""
        ageing = self._way.ageing
        if self._way.stages[when].portion.kind == "nothing":
            return self._n
        return self._n * math.pow(ageing.strength.value / ageing.early_strength.value, MODULUS_POWER)

    def _with_stage(self, earlier: list[Stressed], when: int, own: Steel) -> list[Stressed]:
        """A duct is not yet grouted, so a tendon loses by the mean shortening along it."""
        bonded = np.array([cable.pretensioned for cable in own.cables])[:, None, None]
        turns = sum(cable.count for cable in own.cables if not cable.pretensioned)
        share = losses.shortening_share(turns, False).value if turns else 0.0
        lengths = np.gradient(self._body.x) * (own.areas > 0)
        loss = np.zeros_like(own.seated)
        for _ in range(_ROUNDS):
            here = self._compression(own, when, own.thrust(own.seated - loss), self._moments[when])
            along = (lengths * here).sum(axis=(1, 2), keepdims=True) / lengths.sum(axis=(1, 2), keepdims=True)
            loss = self._ratio(when) * np.where(bonded, here, share * np.maximum(along, 0.0))
        added = thrust = own.thrust(own.seated - loss)
        found = []
        for other in earlier:
            taken = self._n * np.maximum(self._compression(other.steel, when, added, 0.0), 0.0)
            thrust += other.steel.thrust(-taken)
            found.append(replace(other, by_later=other.by_later + taken))
        self._thrusts[when], none = thrust, 0 * own.area
        fcgp = self._from_stages(own, range(when + 1))
        return [*found, Stressed(when, own, loss, thrust, fcgp, none, none, none)]

    def _aged(self, own: Stressed) -> Stressed:
        ageing, steel, when = self._way.ageing, own.steel, own.when
        later, after = ageing.later.value, ageing.shrinkage_after.value
        before, dried, whole = ageing.before.value, ageing.shrinkage_before.value, ageing.remaining.value
        if self._way.stages[when].portion.kind == "nothing":
            before, dried, whole = 0.0, 0.0, later
        last = len(self._moments) - 1
        fpt, n_i = np.maximum(steel.mean(steel.seated - own.shortening), 0.0), self._ratio(when)
        bare, finished = (self._compression(steel, stage, steel.thrust(1.0), 0.0) for stage in (when, last))
        change, times = (
            self._from_stages(steel, range(when + 1, last + 1)),
            (before, before + whole, later, dried, after),
        )
        parts = losses.refined(
            self._steel.modulus.value,
            self._steel.fpy.value,
            self._steel.low_relaxation,
            losses.Ageing(*times),
            fpt=fpt,
            fcgp=own.fcgp,
            n_i=n_i,
            n=self._n,
            rho_bare=bare,
            rho_whole=finished,
            later=change,
        )
        inputs: dict[str, Floats | float] = dict(
            zip(("ψ_id", "ψ_if", "ψ_df", "ε_id", "ε_df"), times, strict=True)
        )
        inputs |= {"f_pt": fpt, "f_cgp": own.fcgp, "n_i": n_i, "n": self._n}
        inputs |= {"ρ_g": bare, "ρ_c": finished, "Δf_cd": change}
        total, early = parts.before + parts.after, parts.before * bool(before)
        keys = self._way.deck.keys.prestress
        if keys and keys.losses == "approximate":
            ratio = steel.area * self._body.moduli[BOTTOM] / self._body.girder[0]
            fpi, fci = steel.mean(steel.seated), ageing.early_strength.value
            rough = losses.approximate(fpi, ratio, ageing.humidity.value, fci)
            early = rough * np.clip(early / total, 0.0, 1.0)
            return replace(own, before=early, after=rough - early)
        return replace(own, before=early, after=total - early, parts=parts, inputs=inputs)
