"""The stages of an abutment's life that can govern its design."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from veresk.core.text import msg
from veresk.core.traced import Traced
from veresk.substructure.abutment.forces import stress_diagram
from veresk.substructure.abutment.model import Abutment, Shaking, Stage
from veresk.substructure.earth_pressure import MONONOBE_OKABE, coulomb_active, seismic_active, seismic_passive
from veresk.substructure.soil import WATER_WEIGHT


@dataclass(frozen=True)
class Earthquake:
    """`beside` are the shares of the traffic's reaction, its braking and its surcharge that act with it."""

    kh: float
    kv: float
    friction_angle: float
    wall_friction: float
    passive_share: float
    height: Traced
    deck_force: Traced
    beside: tuple[float, float, float] = (0.0, 0.0, 0.0)
    reaction: Traced | None = None


@dataclass(frozen=True)
class OtherActions:
    """Such as wind and settlement: what they add to the reaction, and their whole force at the bearings."""

    most: Traced
    least: Traced
    force: Traced


@dataclass(frozen=True)
class Loading:
    """Per metre of wall. Traffic adds between `least_traffic` and `most_traffic` to the `dead` reaction.

    `bearing_forces` and `others` act without traffic and with it. `removable` is the part of the dead
    reaction that may be absent, and stages and creep may take a further `spread` off it.
    """

    dead: Traced
    most_traffic: Traced
    least_traffic: Traced
    braking: Traced
    surcharge: Traced
    bearing_forces: tuple[Traced, Traced]
    removable: float = 0.0
    construction_surcharge: float = 0.0
    water_behind: float = 0.0
    water_in_front: float = 0.0
    earthquake: Earthquake | None = None
    others: tuple[OtherActions | None, OtherActions | None] = (None, None)
    spread: float = 0.0

    @property
    def relief(self) -> float:
        """The most that the dead reaction can fall."""
        return max(self.removable, 0.0) + self.spread


def list_stages(abutment: Abutment, loading: Loading) -> tuple[Stage, ...]:
    """With a water table every stage is also run drained, since buoyancy relieves the bearing pressure."""
    title, restraint = msg("backfilled before the deck is on"), loading.bearing_forces[0]
    dead = Stage("dead", msg("dead load only"), loading.dead.value, rests_on=(loading.dead, restraint))
    dead = replace(dead, bearing_force=restraint.value)
    stages = [Stage("backfilled", title, surcharge=loading.construction_surcharge), dead]
    if loading.removable:
        title = msg("dead load without its removable part")
        absent = loading.relief if loading.removable > 0 else loading.removable
        stages.append(replace(dead, name="dead_bare", title=title, reaction=dead.reaction - absent))
    if loading.spread and loading.removable <= 0:
        title = msg("{stage}, deck at its lightest", stage=dead.title)
        stages.append(replace(dead, name="dead_light", title=title, reaction=dead.reaction - loading.spread))
    stages += _under_traffic(loading)
    stages += _with_others(loading, dead, next(stage for stage in stages if stage.name == "traffic"))
    dry = (*stages, *_shaken(abutment, dead, loading))
    if not loading.water_behind:
        return dry
    wet = [
        replace(s, water_behind=loading.water_behind, water_in_front=loading.water_in_front) for s in stages
    ]
    drained = (
        replace(stage, name=f"{stage.name}_drained", title=msg("{stage}, drained", stage=stage.title))
        for stage in dry
    )
    return (*wet, *_shaken(abutment, wet[1], loading), *drained)


def _under_traffic(loading: Loading) -> Iterator[Stage]:
    reactions = {"traffic": (loading.most_traffic, min(loading.removable, 0.0), msg("traffic"))}
    if loading.least_traffic.value != loading.most_traffic.value or loading.removable or loading.spread:
        title = msg("traffic with its least reaction")
        reactions["least_traffic"] = (loading.least_traffic, loading.relief, title)
    braking, restraint = loading.braking, loading.bearing_forces[1]
    for name, (live, absent, title) in reactions.items():
        on_heel = Stage(
            name,
            msg("{stage}, surcharge on the heel", stage=title),
            loading.dead.value + live.value - absent,
            braking.value,
            restraint.value,
            loading.surcharge.value,
            surcharge_on_heel=True,
            rests_on=(loading.dead, live, braking, restraint, loading.surcharge),
        )
        yield on_heel
        clear = msg("{stage}, no surcharge on the heel", stage=title)
        yield replace(on_heel, name=f"{name}_heel_clear", title=clear, surcharge_on_heel=False)
        if braking.value or restraint.value:
            pushed = replace(on_heel, braking=-braking.value, bearing_force=-restraint.value)
            title = msg("{stage}, deck pushing towards the fill", stage=title)
            yield replace(pushed, name=f"{name}_inward", title=title, surcharge=0.0)
            if name == "traffic":
                title = msg("{stage}, surcharge on the heel", stage=title)
                yield replace(pushed, name=f"{name}_inward_surcharged", title=title)


def _with_others(loading: Loading, dead: Stage, traffic: Stage) -> Iterator[Stage]:
    bare = loading.dead.value - loading.relief
    heavy = loading.dead.value - min(loading.removable, 0.0)
    ranges = (heavy, bare), (heavy + loading.most_traffic.value, bare + loading.least_traffic.value)
    names = ("other", msg("other actions")), ("traffic_other", msg("traffic and other actions"))
    for base, others, (most, least), (name, title) in zip(
        (dead, traffic), loading.others, ranges, names, strict=True
    ):
        if others is None:
            continue
        force, rests_on = (
            max(others.force.value, base.bearing_force),
            (others.most, others.least, others.force),
        )
        pressed = replace(
            base,
            name=name,
            title=msg("{stage}, greatest reaction", stage=title),
            reaction=most + others.most.value,
            bearing_force=force,
            rests_on=(*base.rests_on, *rests_on),
        )
        lightened = replace(
            pressed,
            name=f"{name}_least",
            title=msg("{stage}, least reaction", stage=title),
            reaction=least + others.least.value,
            surcharge_on_heel=False,
        )
        yield from (pressed, lightened)
        if base.surcharge:
            clear = msg("{stage}, no surcharge on the heel", stage=pressed.title)
            yield replace(pressed, name=f"{name}_heel_clear", title=clear, surcharge_on_heel=False)
        for stage in (pressed, lightened) if force or base.braking else ():
            pushed = msg("{stage}, deck pushing towards the fill", stage=stage.title)
            yield replace(
                stage,
                name=f"{stage.name}_inward",
                title=pushed,
                braking=-base.braking,
                bearing_force=-force,
                surcharge=0.0,
            )


def _shaken(abutment: Abutment, dead: Stage, loading: Loading) -> list[Stage]:
    if (earthquake := loading.earthquake) is None:
        return []
    ways = {"earthquake": (0.0, msg("earthquake"))}
    if earthquake.kv:
        ways = {
            "earthquake_up": (earthquake.kv, msg("earthquake, lightened")),
            "earthquake_down": (-earthquake.kv, msg("earthquake, made heavier")),
        }
    stages = [
        replace(dead, name=name, title=title, shaking=_shaking(abutment, dead, earthquake, kv))
        for name, (kv, title) in ways.items()
    ]
    stages += [busy for stage in stages for busy in _beside_traffic(stage, loading, *earthquake.beside)]
    return stages + [own for stage in stages for own in _rocked(stage, loading, earthquake.reaction)]


def _rocked(shaken: Stage, loading: Loading, change: Traced | None) -> Iterator[Stage]:
    size, rests_on = float(change or 0), (*shaken.rests_on, *filter(None, [change]))
    for name, more, title in (
        ("light", -size - loading.relief, msg("{stage}, deck at its lightest", stage=shaken.title)),
        (
            "heavy",
            size - min(loading.removable, 0.0),
            msg("{stage}, deck at its heaviest", stage=shaken.title),
        ),
    ):
        if more:
            reaction = shaken.reaction + more
            yield replace(
                shaken, name=f"{shaken.name}_{name}", title=title, reaction=reaction, rests_on=rests_on
            )


def _beside_traffic(
    shaken: Stage, loading: Loading, traffic: float, braking: float, surcharge: float
) -> Iterator[Stage]:
    if not traffic:
        return
    most = replace(
        shaken,
        name=f"{shaken.name}_traffic",
        title=msg("{stage}, with part of the traffic", stage=shaken.title),
        reaction=shaken.reaction + traffic * loading.most_traffic.value,
        braking=braking * loading.braking.value,
        surcharge=surcharge * loading.surcharge.value,
        surcharge_on_heel=True,
        rests_on=(*shaken.rests_on, loading.most_traffic, loading.braking, loading.surcharge),
    )
    clear = msg("{stage}, no surcharge on the heel", stage=most.title)
    yield from (most, replace(most, name=f"{most.name}_heel_clear", title=clear, surcharge_on_heel=False))
    yield replace(
        most,
        name=f"{most.name}_least",
        title=msg("{stage}, least reaction", stage=most.title),
        reaction=shaken.reaction + traffic * loading.least_traffic.value,
        surcharge_on_heel=False,
    )


def _shaking(abutment: Abutment, stage: Stage, earthquake: Earthquake, kv: float) -> Shaking:
    ground, top = abutment.ground, abutment.wall.top
    phi, delta, kh = earthquake.friction_angle, earthquake.wall_friction, earthquake.kh
    # Pore water moves with the soil but does not press it together, which tilts gravity further.
    effective = stress_diagram(ground, top, stage.water_behind, 0.0, top)[0]
    felt = kh * (1 + WATER_WEIGHT * stage.water_behind**2 / 2 / effective)
    seismic, static = seismic_active(phi, felt, kv, delta), coulomb_active(phi, delta)
    increment = Traced(
        max(seismic.value * (1 - kv) - static.value, 0.0) * math.cos(math.radians(delta)),
        "",
        "ΔK",
        msg("Seismic gain in the coefficient of horizontal pressure"),
        MONONOBE_OKABE,
        "max({Kae} × (1 − {kv}) − {Ka}, 0) × cos({δ})",
        {"Kae": seismic, "kv": kv, "Ka": static, "δ": seismic.inputs["δ"]},
    )
    passive = None
    if ground.passive:
        submerged = ground.saturated_weight / (ground.saturated_weight - WATER_WEIGHT)
        whole = seismic_passive(phi, kh * submerged if stage.water_in_front else kh, kv)
        passive = replace(
            ground.passive,
            value=earthquake.passive_share * whole.value * (1 - kv),
            formula="{r} × {Kpe} × (1 − {kv})",
            inputs={"r": earthquake.passive_share, "Kpe": whole, "kv": kv},
        )
    return Shaking(kh, kv, increment, earthquake.height, earthquake.deck_force, passive)
