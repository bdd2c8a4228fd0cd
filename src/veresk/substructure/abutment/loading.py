"""What an abutment carries: the file's own figures, or the deck's reactions with no dynamic factor."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from veresk.bridge.model import Bridge
from veresk.codes.practice import usual
from veresk.core.errors import InputError
from veresk.core.text import Text, msg
from veresk.core.traced import Findings, Kind, NotChecked, Traced, given, wanting
from veresk.substructure.abutment.carried import Carried
from veresk.substructure.abutment.keys import AbutmentSeismicKeys
from veresk.substructure.abutment.others import beside_earthquake, other_actions
from veresk.substructure.abutment.stages import Earthquake, Loading
from veresk.substructure.earth_pressure import MONONOBE_OKABE
from veresk.substructure.naming import during

_MOST = msg("Greatest reaction from traffic, without dynamic factor")
_LEAST = msg("Least reaction from traffic, without dynamic factor")


def build_loading(carried: Carried) -> tuple[Loading, Findings]:
    keys = carried.keys
    live = (*(keys.traffic_reaction or (0.0,)), 0.0)
    dead = given(keys.deck_reaction or 0.0, "kN/m", "W_d", msg("Permanent reaction of the deck"))
    traffic = given(live[0], "kN/m", "W_max", _MOST), given(live[1], "kN/m", "W_min", _LEAST)
    removable = spread = 0.0
    if keys.deck_reaction is None and (from_deck := carried.dead(dead)):
        dead, removable, spread = from_deck, carried.removable(), carried.spread()
        traffic = traffic if keys.traffic_reaction else carried.traffic(*traffic)
    braking = given(keys.braking or 0.0, "kN/m", "H_b", msg("Braking"))
    shared_braking = carried.braking(braking) if keys.braking is None else braking
    quiet = busy = given(keys.bearing_force or 0.0, "kN/m", "H_r", msg("Other force from the bearings"))
    if keys.bearing_force is None:
        quiet = carried.restraint(quiet) or quiet
        busy = carried.restraint(during(msg("traffic"), busy), with_traffic=True) or busy
    loading = Loading(
        dead,
        *traffic,
        shared_braking or braking,
        _surcharge(carried.above.bridge).replaced_by(keys.surcharge),
        (quiet, busy if busy.value > quiet.value + 1e-6 else quiet),
        removable,
        keys.construction_surcharge,
        keys.water.behind if keys.water else 0.0,
        keys.water.in_front if keys.water else 0.0,
        _earthquake(carried, carried.seismic, dead) if carried.seismic else None,
        (other_actions(carried, quiet, with_traffic=False), other_actions(carried, busy, with_traffic=True)),
        spread,
    )
    shaken = [loading.earthquake.deck_force] if loading.earthquake else []
    if any(force.value for force in (dead, *traffic, loading.braking, busy, *shaken)):
        for name in ("bearing_from_toe", "bearing_height"):
            if getattr(keys, name) is None:
                raise InputError(msg("is missing"), key=name)
    rows = tuple(_not_checked(carried, braked=bool(shared_braking)))
    return loading, Findings(notices=tuple(_notices(carried)), not_checked=rows) + carried.findings()


def _not_checked(carried: Carried, braked: bool) -> Iterator[NotChecked]:
    keys = carried.keys
    if not braked and (keys.deck_reaction is not None or carried.deck or carried.supports):
        yield NotChecked("braking", msg("Braking"), wanting("abutment.braking"))
    if keys.bearing_force is None and not carried.supports and (carried.deck or keys.deck_reaction):
        title = msg("Friction and restraint of the bearings")
        yield NotChecked("bearing_force", title, wanting("abutment.bearing_force"))


def _notices(carried: Carried) -> Iterator[Text]:
    keys, in_file = carried.keys, carried.deck or carried.supports
    if keys.deck_reaction is None and not in_file:
        yield msg("The wall carries no deck: the file has none, and gives no deck_reaction.")
    if in_file and keys.deck_reaction is not None:
        yield msg("deck_reaction is used in place of the reactions of the file's deck.")
    if not (carried.deck or keys.traffic_reaction) and carried.supports and keys.deck_reaction is None:
        yield msg("The support's traffic reaction keeps its dynamic factor; traffic_reaction replaces it.")
    if keys.deck_reaction and keys.traffic_reaction is None:
        yield msg(
            "deck_reaction is taken to be always there. If part of it is traffic, which steadies the "
            "wall, give that part as traffic_reaction."
        )


def _earthquake(carried: Carried, seismic: AbutmentSeismicKeys, dead: Traced) -> Earthquake:
    keys = carried.keys
    assert keys.friction_angle is not None and isinstance(carried.kh, Traced)
    title = msg("Height of the seismic gain in thrust, as a share of the wall's")
    height = usual(0.6, "", "y/H", title, "abutment.seismic.height").replaced_by(seismic.height)
    share = keys.shear_key.passive_share if keys.shear_key else 0.0
    force = _deck_inertia(carried, seismic, carried.kh, dead)
    friction = keys.friction_angle, keys.wall_friction or 0.0
    beside = beside_earthquake(carried.above.load_groups)
    return Earthquake(
        carried.kh.value, seismic.kv, *friction, share, height, force, beside, carried.earthquake_reaction()
    )


def _deck_inertia(carried: Carried, seismic: AbutmentSeismicKeys, kh: Traced, dead: Traced) -> Traced:
    """The bridge's own analysis leaves out friction, so its force is not allowed to fall below kh × W."""
    inputs: dict[str, Traced | float] = {"kh": kh, "W_d": dead}
    title, value = msg("Seismic force from the deck"), kh.value * abs(dead.value)
    own = Traced(value, "kN/m", "H_d", title, MONONOBE_OKABE, "{kh} × {W_d}", inputs)
    if seismic.deck_force is not None:
        return own.replaced_by(seismic.deck_force)
    title = msg("Force on the bearings in the seismic analysis of the bridge")
    try:
        analysed = carried.earthquake(replace(own, symbol="H_e", title=title))
    except InputError:  # a wall whose forces are all typed need not say where it stands, or how long it is
        if carried.keys.seismic:
            raise
        analysed = None
    if analysed:
        formula = "max({H_e}, {kh} × {W_d})"
        return replace(
            own, value=max(value, analysed.value), formula=formula, inputs=inputs | {"H_e": analysed}
        )
    note = msg(
        "Fixed bearings may bring the whole deck's inertia; {key} replaces it.",
        key="abutment.seismic.deck_force",
    )
    return replace(own, kind=Kind.ASSUMED, note=note) if value else own


def _surcharge(bridge: Bridge) -> Traced:
    rule = bridge.rules.surcharge
    if rule.on_abutments or not rule.borrowed:
        return rule.on_abutments or rule.load
    note = msg("This is Code 139's value; {key} replaces it.", key="abutment.surcharge")
    return replace(rule.load, kind=Kind.ASSUMED, note=note)
