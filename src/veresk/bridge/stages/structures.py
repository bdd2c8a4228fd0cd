"""The beam as it stands at each stage: with more hinges, and perhaps without its slab."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_coupling import UNCOUPLED, Coupling
from veresk.mechanics.stiffness import Haunch, Haunched, SpanStiffness

_CLEAR = 0.01  # m: a joint stands this far past a pier that is built in


def piers(beam: Beam) -> tuple[float, ...]:
    return beam.held_x[1:-1]


def is_continuous(beam: Beam) -> bool:
    """It has redundant restraints, so that the way it is built decides its moments."""
    restraints = len(beam.held_x) + sum(support.rotational > 0 for support in beam.supports)
    return restraints > 2 + len([x for x in beam.hinges if 0 < x < beam.length])


def on_simple_spans(beam: Beam) -> Beam:
    if not is_continuous(beam) and set(piers(beam)) <= set(beam.hinges):
        return beam
    supports = [replace(own, rotational=0.0) for own in beam.supports]
    return Beam(beam.spans, beam.EI, supports, [*beam.hinges, *piers(beam)], beam.GA)


def softened(beam: Beam, ratios: Sequence[float]) -> Beam:
    """With each span's stiffness times its ratio."""
    stiffness = [_scaled(EI, ratio, 1.0) for EI, ratio in zip(beam.EI, ratios, strict=True)]
    return Beam(beam.spans, stiffness, beam.supports, beam.hinges, beam.GA, beam.coupling)


def stretched(beam: Beam, supports: Floats) -> Beam:
    """With its supports at these places."""
    spans = np.diff(supports)
    places = list(accumulate(spans.tolist(), initial=0.0))

    def moved(x: float) -> float:
        return float(np.interp(x, beam.support_x, places))

    stiffness = [_scaled(EI, 1.0, longer) for EI, longer in zip(beam.EI, spans / beam.spans, strict=True)]
    faces, built_in = tuple((moved(x), side) for x, side in beam.coupling.faces), beam.coupling.built_in
    coupling = replace(beam.coupling, faces=faces, built_in=tuple(map(moved, built_in)))
    return Beam(spans, stiffness, beam.supports, list(map(moved, beam.hinges)), beam.GA, coupling)


def _scaled(EI: SpanStiffness, stiffer: float, longer: float) -> SpanStiffness:
    if not isinstance(EI, Haunched):
        assert isinstance(EI, float)
        return EI * stiffer

    def end(haunch: Haunch | None) -> Haunch | None:
        return haunch and replace(haunch, length=haunch.length * longer, EI=haunch.EI * stiffer)

    return Haunched(EI.EI * stiffer, end(EI.left), end(EI.right))


def construction_joints(beam: Beam, overhang: float) -> list[float]:
    """Where each stage of a deck built span by span ends."""
    ends, fixed = [], {x for x, own in zip(beam.support_x, beam.supports, strict=True) if own.rotational}
    for pier, following in zip(piers(beam), beam.held_x[2:], strict=True):
        reach = 0.0 if pier in beam.hinges else max(overhang, _CLEAR * (pier in fixed))
        if reach >= (following - pier) / 2:
            most = Quantity((following - pier) / 2, "m")
            raise InputError(msg("must be less than half the next span, {most}", most=most), key="overhang")
        ends.append(pier + reach)
    return [*ends, beam.length]


def built_up_to(beam: Beam, end: float) -> Beam:
    """What lies beyond `end` hangs on as simple spans, which neither stiffen nor load what is built."""
    if end >= beam.length:
        return beam
    supports = [
        own if x <= end else replace(own, rotational=0.0)
        for x, own in zip(beam.support_x.tolist(), beam.supports, strict=True)
    ]
    hinges = [*(x for x in beam.hinges if x < end), end, *(x for x in piers(beam) if x > end)]
    try:
        return Beam(beam.spans, beam.EI, supports, hinges, beam.GA, _up_to(beam.coupling, end))
    except InputError:
        cause = msg("with its hinges, the deck cannot stand when built up to {x}", x=Quantity(end, "m"))
        raise InputError(cause, key="method") from None


def _up_to(coupling: Coupling, end: float) -> Coupling:
    kept = [index for index, (x, side) in enumerate(coupling.faces) if x < end or (x == end and side < 0)]
    if not kept:
        return UNCOUPLED
    matrix = coupling.matrix[np.ix_(kept, kept)].tolist()
    built_in = tuple(x for x in coupling.built_in if x <= end)
    return Coupling(tuple(coupling.faces[index] for index in kept), tuple(map(tuple, matrix)), built_in)
