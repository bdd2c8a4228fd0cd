"""A probe's load cases and their combinations."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.stages.portions import Portion
from veresk.core.arrays import Floats, Ints
from veresk.deck.girders.cross_dynamics import probe_factors
from veresk.deck.girders.member_cases import Cases, Loading
from veresk.deck.girders.method import Probe
from veresk.deck.girders.plane_sections import PlaneSections, at_points
from veresk.deck.girders.sharing import Advance, Job, Sharing, on_surfaces
from veresk.deck.line.dead import at_each_age, spanning
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.effects import Effects, Range
from veresk.traffic.target import Target


@dataclass(frozen=True, eq=False)
class ProbeResult:
    """`cases` hold the greatest and least value at each of the probe's points. A stress of a deck with
    stages has how far those of the case "total" lie `beyond_plane` sections."""

    probe: Probe
    cases: Mapping[str, Range]
    beyond_plane: Range | None = None


def probed(
    loading: Loading, sharing: Sharing, members: Sequence[Cases], probe: Probe, advance: Advance
) -> ProbeResult:
    deck, construction = loading.deck.deck, loading.deck.bridge.construction
    s = np.clip(probe.s, 0.0, deck.beam.length)
    plane = PlaneSections(deck, sharing, members, s, probe.bent) if probe.bent else None
    stages = [stage for way in (construction.ways if construction else ()) for stage in way.stages]
    bare = list(dict.fromkeys(stage.portion for stage in stages if stage.bare))
    apart = (
        bare if plane or not bare else [next(own.portion for own in stages if own.portion.kind == "finishes")]
    )
    ranges: dict[str, Range] = {}
    beyond = None
    for surfaces in probe.surfaces:
        effects, portions = _placed(loading, sharing, probe, s, surfaces, apart, advance)
        dead, states = effects["dead"].moment.max, dict[str, tuple[Effects, ...]]()
        if plane:
            for name in loading.self_strain:
                effects[name], states[name] = plane.case(name)
            if construction:
                states["dead"] = tuple(plane.staged(construction, dead, portions))
                effects["dead"] = spanning(states["dead"])
        else:
            # What bare girders carry does not strain the members across them.
            for late in portions.values():
                effects["dead"] = effects["dead"].either(at_points(s, late, late))
        cases = loading.as_cases(effects)
        cases |= {name: replace(cases[name], states=own) for name, own in states.items()}
        if "dead" in states:
            cases |= at_each_age(states["dead"])
        for name, case in loading.completed(cases).items():
            ranges[name] = ranges.get(name, case.effects.moment).either(case.effects.moment)
        if plane and construction and plane.bent.depths is not None:
            beyond = plane.beyond(construction, dead, portions, ranges["live"])
    return ProbeResult(probe, ranges, beyond)


def _placed(
    loading: Loading,
    sharing: Sharing,
    probe: Probe,
    s: Floats,
    surfaces: Callable[[Ints], Surfaces],
    portions: Sequence[Portion],
    advance: Advance,
) -> tuple[dict[str, Effects], dict[Portion, Floats]]:
    """On the finished deck: the cases, and these portions of the dead load."""
    beam, traffic = loading.deck.beam, loading.deck.traffic.cases
    static = {case.name: (replace(case, dynamic=None), loading.roadway) for case in traffic}
    named: dict[str, Job] = {**loading.dead, **static, **loading.further}
    jobs = [*named.values(), *(loading.by_portion[own] for own in portions)]
    target = Target("shear" if probe.effect == "shear" else "moment", s, beam.inward(s, 1), beam)
    # Codes load and amplify hogging in their own way, so a stress is searched with the sign of its moment.
    sign = -1 if probe.bent and probe.bent.in_slab else 1
    found = on_surfaces(target, lambda points, _: surfaces(points) * sign, jobs, advance)
    values = dict(zip(named, found, strict=False))
    for case in traffic:
        if case.dynamic:
            values[case.name] *= probe_factors(case.dynamic, sharing.deck, probe, target)
    found[:] = sign * found[:, ::sign]
    if probe.own_weight:
        values["dead"] += probe.own_weight()
    effects = {name: at_points(s, *own) for name, own in values.items()}
    return effects, dict(zip(portions, found[len(named) :, 0], strict=True))
