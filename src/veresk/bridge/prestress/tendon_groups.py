"""Post-tensioned tendons, with the working of their friction and anchor set."""

from __future__ import annotations

import math

import numpy as np

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.keys.prestress import TendonKeys
from veresk.bridge.prestress.cable import Cable
from veresk.bridge.prestress.strand_steel import (
    area_of,
    jacking_force,
    jacking_stress,
    refuse_breaking,
    steel,
    strand_size,
    working,
)
from veresk.codes.practice import usual
from veresk.codes.references import lrfd
from veresk.core.errors import InputError
from veresk.core.text import Quantity, Text, in_case, msg
from veresk.core.traced import STATICS, Traced, given
from veresk.mechanics.beam import Beam
from veresk.mechanics.tendon import Parabolas
from veresk.mechanics.tendon_friction import Friction

_FRICTION, _SET = lrfd("5.9.3.2.2"), lrfd("5.9.3.2.1")
_ENDS = (("start", msg("jack at the start")), ("end", msg("jack at the end")))


def tendon_group(deck: DeckKeys, number: int, beam: Beam) -> Cable:
    """That of the table `number`, counting from 1."""
    keys, table, made_of = deck.tendon[number - 1], f"tendon[{number}]", steel(deck)
    x = beam.place(keys.x, f"{table}.x").tolist()
    path = Parabolas(x, keys.height, f"{table}.height")
    values = _jacked(deck, keys, table) | _duct(keys, f"deck.{table}")
    jacking = values["jacking_stress"]
    refuse_breaking(jacking, made_of, f"{table}.jacking_{'force' if keys.jacking_force else 'stress'}")
    friction = Friction(
        path,
        jacking.value,
        keys.jack,
        friction=values["friction"].value,
        wobble=values["wobble"].value,
        slip=values["anchor_set"].value * made_of.modulus.value,
        radius=deck.radius,
    )
    least, greatest = friction.seated_range
    if least <= 0:
        raise InputError(msg("the anchor set would leave the tendon slack"), key=f"{table}.anchor_set")
    values |= _friction(friction, values, x[-1] - x[0], deck.radius)
    for jack in friction.jacks:
        values |= _at_jack(friction, jack, (x[0], x[-1])[jack], values, made_of.modulus)
    basis = {own.symbol: own for own in map(values.__getitem__, ("friction", "wobble", "anchor_set"))}
    anchored = friction.seated(np.array([x[0], x[-1]])).max()
    for own, stress, symbol, said in (
        ("anchorage_stress", anchored, "f_pa", msg("Greatest stress at an anchorage after seating")),
        ("seated_stress", greatest, "f_ps", msg("Greatest stress along the tendon after seating")),
    ):
        values[own] = Traced(
            stress, "kPa", symbol, said, _SET, inputs={"f_pj": jacking, **basis}, shown="MPa"
        )
    limits = made_of.limits
    limited = {
        "before_seating": (jacking, limits.before_seating),
        "at_anchorage": (values["anchorage_stress"], limits.at_anchorage),
        "after_seating": (values["seated_stress"], limits.after_seating),
    }
    name, title = f"tendon{number}", msg("Tendon {name}", name=keys.name or number)
    turns = (friction.meeting, *map(friction.reach, friction.jacks))
    return Cable(
        name=name,
        title=title,
        key=f"deck.{table}",
        pretensioned=False,
        stressed_on=keys.stressed_on,
        count=keys.count,
        area=values["area"].value,
        # With no duct given, the steel itself must lie in the concrete.
        diameter=keys.duct or _bare_diameter(values["area_each"].value),
        start=x[0],
        end=x[-1],
        jacking=jacking,
        marks=tuple(
            sorted({*x, *(round(own, 6) for own in turns if np.abs(np.subtract(x, own)).min() > 1e-4)})
        ),
        findings=working(name, title, values, limited),
        path=path,
        friction=friction,
    )


def _bare_diameter(area: float) -> float:
    return math.sqrt(4 * area / math.pi)


def _jacked(deck: DeckKeys, keys: TendonKeys, table: str) -> dict[str, Traced]:
    title = msg("Area of the steel in one tendon")
    if keys.strands:
        each = area_of(keys.strands, strand_size(deck)[1], "A_t", title)
    else:
        each = given(keys.area or 0.0, "m²", "A_t", title, "mm²")
    if keys.duct and keys.duct < _bare_diameter(each.value):
        raise InputError(msg("is too small for {area} of steel", area=each.quantity), key=f"{table}.duct")
    title = msg("Jacking force of one tendon")
    if keys.jacking_force:
        force = given(keys.jacking_force, "kN", "P_j", title)
        inputs = {"P_j": force, "A_t": each}
        stress = Traced(
            force.value / each.value,
            "kPa",
            "f_pj",
            msg("Jacking stress"),
            STATICS,
            "{P_j} / {A_t}",
            inputs,
            shown="MPa",
        )
    else:
        stress = jacking_stress(steel(deck), f"deck.{table}", keys.jacking_stress)
        force = jacking_force(stress, each, title)
    area = area_of(keys.count, each, "A_ps", msg("Area of the prestressing steel"))
    return {"area_each": each, "area": area, "jacking_stress": stress, "jacking_force": force}


def _duct(keys: TendonKeys, table: str) -> dict[str, Traced]:
    usuals: tuple[tuple[str, float, str, str, Text, str | None], ...] = (
        ("friction", 0.25, "", "μ", msg("Friction coefficient of the duct"), None),
        ("wobble", 6.6e-4, "1/m", "K", msg("Wobble coefficient: the loss in each metre"), None),
        ("anchor_set", 9.5e-3, "m", "Δ_set", msg("Anchor set"), "mm"),
    )
    return {
        name: usual(value, unit, symbol, title, f"{table}.{name}", shown).replaced_by(getattr(keys, name))
        for name, value, unit, symbol, title, shown in usuals
    }


def _friction(
    friction: Friction, values: dict[str, Traced], length: float, radius: float | None
) -> dict[str, Traced]:
    plan = {"R": Quantity(radius, "m")} if radius else {}
    angle = Traced(
        friction.angle, "", "α", msg("Angle turned along the tendon, in radians"), STATICS, inputs=plan
    )
    jacking, mu, wobble = (values[name] for name in ("jacking_stress", "friction", "wobble"))
    # Two jacks' stresses meet where each has lost half the whole exponent.
    share = len(friction.jacks)
    exponent = "({μ} × {α} + {K} × {L})" + " / 2" * (share - 1)
    loss = Traced(
        -jacking.value * math.expm1(-(mu.value * angle.value + wobble.value * length) / share),
        "kPa",
        "Δf_pF",
        msg("Greatest loss by friction"),
        _FRICTION,
        f"{{f_pj}} × (1 − exp(−{exponent}))",
        {"f_pj": jacking, "μ": mu, "α": angle, "K": wobble, "L": Quantity(length, "m")},
        shown="MPa",
    )
    return {"angle": angle, "friction_loss": loss}


def _at_jack(
    friction: Friction, jack: int, x: float, values: dict[str, Traced], modulus: Traced
) -> dict[str, Traced]:
    (name, end), jacking = _ENDS[jack], values["jacking_stress"]
    pulling = {"f_pj": jacking, "μ": values["friction"], "K": values["wobble"], "E_p": modulus}
    setting = pulling | {"Δ_set": values["anchor_set"]}
    reach, place = abs(friction.reach(jack) - x), np.array(x)
    loss = float(friction.after_friction(place) - friction.seated(place))
    return {
        f"{name}.elongation": Traced(
            friction.stretch(jack) / modulus.value,
            "m",
            "δ",
            in_case(msg("Elongation before seating"), end),
            STATICS,
            inputs=pulling,
            note=msg("The area under the line of stress after friction, over the steel's modulus."),
            shown="mm",
        ),
        f"{name}.set_reach": Traced(
            reach,
            "m",
            "l_set",
            in_case(msg("Reach of the anchor set"), end),
            _SET,
            inputs=setting,
            note=msg(
                "The line of stress is mirrored over this length, so that the area between the two is the "
                "set times the steel's modulus."
            ),
        ),
        f"{name}.set_loss": Traced(
            loss, "kPa", "Δf_pA", in_case(msg("Loss by anchor set"), end), _SET, inputs=setting, shown="MPa"
        ),
    }
