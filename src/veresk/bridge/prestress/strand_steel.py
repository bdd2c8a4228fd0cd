"""The prestressing steel, the size of its strands, and the stress to which it is jacked."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.keys.prestress import PrestressKeys
from veresk.codes.practice import usual
from veresk.codes.prestress.limits import SteelLimits, steel_limits, yield_strength
from veresk.core.errors import InputError
from veresk.core.text import Quantity, Text, msg, titled
from veresk.core.traced import STATICS, Check, Findings, Traced, prefixed

# Seven-wire strand: mm² by diameter in mm.
_AREAS = {9.5: 54.8, 11.1: 74.2, 12.7: 98.7, 15.2: 140.0, 15.7: 150.0, 17.8: 189.7}
_USUAL_DIAMETER = 15.2
_FILLED = (0.5, 1.01)  # the share of its circle that a strand, wire or bar can fill


@dataclass(frozen=True)
class Steel:
    fpu: Traced
    fpy: Traced
    modulus: Traced
    low_relaxation: bool

    @property
    def limits(self) -> SteelLimits:
        return steel_limits(self.fpu.value, self.fpy.value, self.low_relaxation)


def steel(keys: DeckKeys) -> Steel:
    own = keys.prestress or PrestressKeys()
    title = msg("Tensile strength of the prestressing steel")
    fpu = usual(1862e3, "kPa", "f_pu", title, "deck.prestress.fpu", "MPa").replaced_by(own.fpu)
    title = msg("Elastic modulus of the prestressing steel")
    modulus = usual(196.5e6, "kPa", "E_p", title, "deck.prestress.modulus", "MPa").replaced_by(own.modulus)
    fpy = replace(yield_strength(fpu.value, own.low_relaxation), inputs={"f_pu": fpu})
    return Steel(fpu, fpy, modulus, own.low_relaxation)


def strand_size(keys: DeckKeys) -> tuple[Traced, Traced]:
    """The diameter and the area. Either gives the other, for the usual sizes."""
    own = keys.prestress or PrestressKeys()
    diameter, area = own.strand_diameter, own.strand_area
    if diameter:
        size = min(_AREAS, key=lambda known: abs(known - 1e3 * diameter))
        if not area and abs(size - 1e3 * diameter) > 0.1:
            cause = msg("is needed for a strand that is not of {sizes} mm", sizes=tuple(_AREAS))
            raise InputError(cause, key="prestress.strand_area")
        if area and not _FILLED[0] <= area / (math.pi * diameter**2 / 4) <= _FILLED[1]:
            cause = msg("does not suit a diameter of {diameter}", diameter=Quantity(diameter, "m", "mm"))
            raise InputError(cause, key="prestress.strand_area")
    elif area:
        nearest = min(_AREAS, key=lambda known: abs(_AREAS[known] - 1e6 * area))
        size = nearest * math.sqrt(1e6 * area / _AREAS[nearest])
    else:
        size = _USUAL_DIAMETER
    across = usual(
        size / 1e3, "m", "d_b", msg("Diameter of a strand"), "deck.prestress.strand_diameter", "mm"
    )
    within = usual(
        area or _AREAS[size] / 1e6, "m²", "A_1", msg("Area of a strand"), "deck.prestress.strand_area", "mm²"
    )
    return across.replaced_by(diameter), within.replaced_by(area)


def area_of(count: int, each: Traced, symbol: str, title: Text) -> Traced:
    inputs: dict[str, Traced | float] = {"n": count, each.symbol: each}
    formula = f"{{n}} × {{{each.symbol}}}"
    return Traced(count * each.value, "m²", symbol, title, STATICS, formula, inputs, shown="mm²")


def jacking_stress(made_of: Steel, table: str, typed: float | None) -> Traced:
    found = usual(
        0.75 * made_of.fpu.value, "kPa", "f_pj", msg("Jacking stress"), f"{table}.jacking_stress", "MPa"
    )
    return replace(found, formula="0.75 × {f_pu}", inputs={"f_pu": made_of.fpu}).replaced_by(typed)


def jacking_force(stress: Traced, area: Traced, title: Text) -> Traced:
    formula, inputs = f"{{f_pj}} × {{{area.symbol}}}", {"f_pj": stress, area.symbol: area}
    return Traced(stress.value * area.value, "kN", "P_j", title, STATICS, formula, inputs)


def refuse_breaking(stress: Traced, made_of: Steel, key: str) -> None:
    if stress.value >= made_of.fpu.value:
        cause = msg(
            "a stress of {stress} would break steel whose strength is {strength}",
            stress=stress.quantity,
            strength=made_of.fpu.quantity,
        )
        raise InputError(cause, key=key)


def working(
    name: str, title: Text, values: Mapping[str, Traced], limited: Mapping[str, tuple[Traced, Traced]]
) -> Findings:
    """A cable's values, and a check of each stress in `limited` against the limit beside it."""
    checks = tuple(
        Check(own, titled(title, limit.title), stress.value, limit.value, "kPa", limit.clause, shown="MPa")
        for own, (stress, limit) in limited.items()
    )
    limits = {f"limit_{own}": limit for own, (_, limit) in limited.items()}
    return prefixed(Findings({**values, **limits}, checks), f"prestress.{name}")
