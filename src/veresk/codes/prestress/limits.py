"""Limits on the stresses in prestressed concrete of normal weight, and in its steel."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from veresk.codes.references import FROM_MEMORY, lrfd
from veresk.core.calculators import Argument, calculator
from veresk.core.errors import InputError, positive
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, Kind, Traced

_TRANSFER, _SERVICE, _STEEL = "5.9.2.3.1", "5.9.2.3.2", "5.9.2.2"


@dataclass(frozen=True)
class ConcreteLimits:
    """Sizes: each is positive."""

    transfer_compression: Traced
    transfer_tension: Traced
    permanent_compression: Traced
    service_compression: Traced
    service_tension: Traced


@dataclass(frozen=True)
class SteelLimits:
    """`before_transfer` is for pretensioned strands, and the next three for post-tensioned tendons."""

    before_transfer: Traced
    before_seating: Traced
    at_anchorage: Traced
    after_seating: Traced
    in_service: Traced


def concrete_limits(fc: float, fci: float, *, corrosive: bool, bonded_steel: bool) -> ConcreteLimits:
    """`bonded_steel`: bars take the whole tensile force at transfer. The tendons are bonded."""
    final, early = ("f_c", positive(fc, "fc")), ("f_ci", positive(fci, "fci"))
    title = msg("Limit on tension at transfer")
    if bonded_steel:
        at_transfer = _root(0.63, early, None, "f_ti", title, _TRANSFER)
    else:
        at_transfer = _root(0.249, early, 1.38, "f_ti", title, _TRANSFER)
        at_transfer = _weakly_sourced(at_transfer, "deck.prestress.transfer_tension_limit")
    factor, most = (0.249, 2.07) if corrosive else (0.5, 4.14)
    in_service = _root(factor, final, most, "f_ts", msg("Limit on tension in service"), _SERVICE)
    return ConcreteLimits(
        _share(0.65, early, "f_ci,max", msg("Limit on compression at transfer"), _TRANSFER),
        at_transfer,
        _share(0.45, final, "f_cp,max", msg("Limit on compression under permanent loads"), _SERVICE),
        _share(0.60, final, "f_cs,max", msg("Limit on compression in service"), _SERVICE),
        _weakly_sourced(in_service, "deck.prestress.tension_limit"),
    )


def steel_limits(fpu: float, fpy: float, low_relaxation: bool) -> SteelLimits:
    ultimate, yielding = ("f_pu", positive(fpu, "fpu")), ("f_py", positive(fpy, "fpy"))
    if fpy > fpu:
        raise InputError(msg("must not exceed {key}", key="fpu"), key="fpy")

    def limit(share: float, of: tuple[str, float], symbol: str, title: Text, confirmed: bool) -> Traced:
        found = _share(share, of, symbol, title, _STEEL)
        return found if confirmed else replace(found, kind=Kind.ASSUMED, note=FROM_MEMORY)

    held, seated = (0.75, 0.74) if low_relaxation else (0.70, 0.70)
    return SteelLimits(
        limit(held, ultimate, "f_pbt,max", msg("Limit on the strands before transfer"), low_relaxation),
        limit(0.90, yielding, "f_pj,max", msg("Limit on a tendon before seating"), True),
        limit(0.70, ultimate, "f_pa,max", msg("Limit on a tendon at its anchorages"), False),
        limit(seated, ultimate, "f_ps,max", msg("Limit on a tendon after seating"), False),
        limit(0.80, yielding, "f_pe,max", msg("Limit on the prestressing steel after all losses"), True),
    )


@calculator(
    "aashto-lrfd/prestressed-concrete-limits",
    msg("Stress limits of prestressed concrete"),
    lrfd("5.9.2.3"),
    fc=Argument(msg("Cylinder strength of the concrete"), "kPa"),
    fci=Argument(msg("Strength of the concrete at transfer"), "kPa"),
    corrosive=Argument(msg("The site is severely corrosive")),
    bonded_steel=Argument(msg("Bars take the whole tensile force at transfer")),
)
def concrete_limit_list(
    fc: float, fci: float, corrosive: bool = False, bonded_steel: bool = False
) -> Findings:
    return Findings(dict(vars(concrete_limits(fc, fci, corrosive=corrosive, bonded_steel=bonded_steel))))


@calculator(
    "aashto-lrfd/prestressing-steel-limits",
    msg("Stress limits of prestressing steel"),
    lrfd(_STEEL),
    fpu=Argument(msg("Tensile strength of the prestressing steel"), "kPa"),
    low_relaxation=Argument(msg("The steel is of low relaxation")),
)
def steel_limit_list(fpu: float, low_relaxation: bool = True) -> Findings:
    fpy = yield_strength(positive(fpu, "fpu"), low_relaxation)
    return Findings({"fpy": fpy, **vars(steel_limits(fpu, fpy.value, low_relaxation))})


def yield_strength(fpu: float, low_relaxation: bool) -> Traced:
    title = msg("Yield strength of the prestressing steel")
    return _share(0.90 if low_relaxation else 0.85, ("f_pu", fpu), "f_py", title, "5.4.4.1")


def _share(share: float, of: tuple[str, float], symbol: str, title: Text, clause: str) -> Traced:
    name, strength = of
    inputs = {name: Quantity(strength, "kPa", "MPa")}
    return Traced(
        share * strength, "kPa", symbol, title, lrfd(clause), f"{share:g} × {{{name}}}", inputs, shown="MPa"
    )


def _root(
    factor: float, of: tuple[str, float], most: float | None, symbol: str, title: Text, clause: str
) -> Traced:
    """`factor` and `most` are in MPa."""
    name, strength = of
    value, formula = factor * math.sqrt(strength / 1000), f"{{{factor:g} MPa}} × √({{{name}}} / {{1 MPa}})"
    if most:
        value, formula = min(value, most), f"min({formula}, {{{most:g} MPa}})"
    inputs = {name: Quantity(strength, "kPa", "MPa")}
    return Traced(1000 * value, "kPa", symbol, title, lrfd(clause), formula, inputs, shown="MPa")


def _weakly_sourced(limit: Traced, key: str) -> Traced:
    note = msg("Seen only at second hand; check it against the standard, or give {key}.", key=key)
    return replace(limit, kind=Kind.ASSUMED, note=note)
