"""Each fibre stress that prestressed concrete limits, and the zone in which the tendons keep them all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.keys.prestress import PrestressKeys
from veresk.bridge.stages.construction import Construction
from veresk.codes.prestress.limits import ConcreteLimits, concrete_limits
from veresk.core.arrays import Bools, Floats
from veresk.core.text import Field, Text, msg
from veresk.core.traced import Traced
from veresk.deck.stages.bodies import BOTTOM, SLAB, TOP
from veresk.deck.stages.history import stress_until
from veresk.deck.stages.ways import AGE_TITLES
from veresk.deck.stresses.service import Extreme, Stresses

TITLES = {
    "transfer.compression": msg("Compression at transfer"),
    "transfer.tension": msg("Tension at transfer"),
    "casting.compression": msg("Compression as the next concrete is cast"),
    "casting.tension": msg("Tension as the next concrete is cast"),
    "permanent.compression": msg("Compression under permanent loads"),
    "service.compression": msg("Compression in service"),
    "service.tension": msg("Tension in service"),
}
TITLES |= {
    f"{part}.{name}": msg("{title}, in the slab", title=title)
    if part == "slab"
    else msg("{title}, in the joint over a pier", title=title)
    for part in ("slab", "joint")
    for name, title in TITLES.items()
}
_IN_GIRDER = np.array([True, True, False])[:, None, None]


@dataclass(frozen=True, eq=False)
class Demand:
    """`sign` times the stress must stay within `limit`, where it `applies`. It is of the stage `when`."""

    name: str
    stresses: Stresses
    time: Field
    when: int
    sign: int
    extreme: Extreme
    limit: Traced
    applies: Bools

    @property
    def excess(self) -> Floats:
        return np.where(self.applies, self.sign * self.extreme.stress - self.limit.value, -np.inf)

    @property
    def title(self) -> Text:
        return TITLES[self.name]


def limits_of(construction: Construction, strength: float, early: float) -> ConcreteLimits:
    keys = construction.ways[0].deck.keys.prestress or PrestressKeys()
    own = concrete_limits(strength, early, corrosive=keys.corrosive, bonded_steel=keys.bonded_steel)
    return replace(
        own,
        transfer_tension=own.transfer_tension.replaced_by(keys.transfer_tension_limit),
        service_tension=own.service_tension.replaced_by(keys.tension_limit),
    )


def demands(construction: Construction, stresses: Stresses) -> Iterator[Demand]:
    ageing, present = construction.ways[0].ageing, stresses.member.body.moduli > 0
    # The joint between two girders is cast with the slab.
    joint = np.isin(stresses.member.body.x, construction.ways[0].cast_joints)
    for prefix, strength, fibres in (
        ("", ageing.strength.value, _IN_GIRDER & present & ~joint),
        ("joint.", ageing.slab_strength.value, _IN_GIRDER & present & joint),
        ("slab.", ageing.slab_strength.value, ~_IN_GIRDER & present),
    ):
        for find in (_while_building, _in_service):
            found = find(construction, stresses, strength, fibres)
            yield from (replace(own, name=prefix + own.name) for own in found if own.applies.any())


def _while_building(
    construction: Construction, stresses: Stresses, strength: float, fibres: Bools
) -> Iterator[Demand]:
    way, body = construction.ways[0], stresses.member.body
    early = strength * way.ageing.early_strength.value / way.ageing.strength.value
    for when, (stage, cables) in enumerate(zip(way.stages[:-1], construction.stressed, strict=False)):
        limits = limits_of(construction, strength, strength if stage.portion.kind == "nothing" else early)
        name, most, least = (
            ("transfer", limits.transfer_tension, limits.transfer_compression)
            if cables
            else ("casting", limits.service_tension, limits.permanent_compression)
        )
        terms = {
            own: 0 * body.levels + stress_until(stresses.history, when, own) for own in ("dead", "prestress")
        }
        extreme = Extreme(terms["dead"] + terms["prestress"], terms, (), np.zeros(body.levels.shape, np.intp))
        applies = fibres & _IN_GIRDER if stage.bare else fibres
        if stage.beam is not way.deck.beam:
            applies = applies & ~np.isin(body.x, way.cast_joints)
        yield Demand(f"{name}.compression", stresses, stage.title, when, -1, extreme, least, applies)
        yield Demand(f"{name}.tension", stresses, stage.title, when, 1, extreme, most, applies)


def _in_service(
    construction: Construction, stresses: Stresses, strength: float, fibres: Bools
) -> Iterator[Demand]:
    limits, held = limits_of(construction, strength, strength), held_by_prestress(construction, stresses)
    for age, time in enumerate(AGE_TITLES):
        when = len(construction.ways[0].stages) - 1 + age
        for name, sign, extreme, limit, applies in (
            ("permanent.compression", -1, stresses.permanent[age], limits.permanent_compression, fibres),
            ("service.compression", -1, stresses.least[age], limits.service_compression, fibres),
            ("service.tension", 1, stresses.cracking[age], limits.service_tension, fibres & held),
        ):
            yield Demand(name, stresses, time, when, sign, extreme, limit, applies)


def held_by_prestress(construction: Construction, stresses: Stresses) -> Bools:
    """The fibres whose tension prestress must limit. Bars take that of the rest.

    Those are a slab that no cable stresses, and where girders are prestressed only as simple spans, their
    tops and their ends over a pier that was made continuous.
    """
    way, body = construction.ways[0], stresses.member.body
    through, composite = np.zeros((2, *body.faces.shape), dtype=bool)
    for stage, cables in zip(way.stages, construction.stressed, strict=True):
        for cable in cables:
            through |= (cable.bonded(body.faces) > 0) & (
                way.method != "simple-spans" or stage.beam is way.deck.beam
            )
            composite |= (cable.bonded(body.faces) > 0) & (not stage.bare)
    held = np.ones(body.levels.shape, dtype=bool)
    held[SLAB] = composite
    if joined := way.cast_joints:
        near = np.abs(body.faces[..., None] - joined).min(axis=-1) < body.levels[SLAB] - body.levels[BOTTOM]
        held[TOP], held[BOTTOM] = through, through | ~near
    return held


def worst(found: Sequence[Demand]) -> Mapping[str, Demand]:
    """Of each name, in the order of TITLES."""
    named = {name: [own for own in found if own.name == name] for name in TITLES}
    return {
        name: max(own, key=lambda n: round(float(n.excess.max()), 3)) for name, own in named.items() if own
    }


def permitted_rise(found: Sequence[Demand]) -> tuple[Floats, Floats]:
    """The least and the most that all the cables could be raised at each section, within every limit."""
    lows, highs = [], []
    for own in found:
        rates = (step.per_rise for step in own.stresses.history if step.when <= own.when)
        rate = own.sign * sum(rates, 0 * own.extreme.stress)
        room = np.divide(-own.excess, rate, out=np.zeros_like(rate), where=np.abs(rate) > 1e-6)
        lows.append(np.where(rate < -1e-6, room, -np.inf).max(axis=0))
        highs.append(np.where(rate > 1e-6, room, np.inf).min(axis=0))
    return np.max(lows, axis=0), np.min(highs, axis=0)
