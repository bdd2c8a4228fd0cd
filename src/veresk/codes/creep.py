"""Creep and shrinkage of concrete, which the codes of loads leave to those of design."""

from __future__ import annotations

from veresk.codes.references import lrfd
from veresk.core.calculators import Argument, calculator
from veresk.core.dimensions import KSI
from veresk.core.errors import InputError, non_negative, positive
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Traced

_STRONGEST = 15 * KSI  # the formulas end here
_CLAUSE = lrfd("5.4.2.3")
_CREEP, _SHRINKAGE = msg("Creep coefficient"), msg("Shrinkage strain")
_ARGUMENTS = {
    "strength": Argument(msg("Strength when the concrete is first stressed"), "kPa"),
    "humidity": Argument(msg("Mean relative humidity, in percent")),
    "size": Argument(msg("Volume over drying surface"), "m"),
    "days": Argument(msg("Days that it lasts; otherwise for ever")),
}


@calculator("aashto-lrfd/creep", _CREEP, _CLAUSE, age=Argument(msg("Age at loading, in days")), **_ARGUMENTS)
def creep(strength: float, humidity: float, size: float, age: float, days: float | None = None) -> Traced:
    factors = _factors(strength, size, days) | {"k_hc": 1.56 - 0.008 * _percent(humidity)}
    value = 1.9 * positive(age, "age") ** -0.118
    formula = "1.9 × {k_s} × {k_f} × {k_td} × {k_hc} × {t_i}^−0.118"
    return _product(value, factors, {"t_i": age}, "ψ", _CREEP, formula)


@calculator("aashto-lrfd/shrinkage", _SHRINKAGE, _CLAUSE, **_ARGUMENTS)
def shrinkage(strength: float, humidity: float, size: float, days: float | None = None) -> Traced:
    factors = _factors(strength, size, days) | {"k_hs": 2.0 - 0.014 * _percent(humidity)}
    formula = "0.00048 × {k_s} × {k_f} × {k_td} × {k_hs}"
    return _product(0.48e-3, factors, {}, "ε_sh", _SHRINKAGE, formula)


def _percent(humidity: float) -> float:
    if non_negative(humidity, "humidity") > 100:
        raise InputError(
            msg("must be at most {limit}, not {value}", limit=100, value=humidity), key="humidity"
        )
    return humidity


def _factors(strength: float, size: float, days: float | None) -> dict[str, float]:
    ksi = min(positive(strength, "strength"), _STRONGEST) / KSI
    half_time = 12 * (100 - 4 * ksi) / (ksi + 20)
    return {
        "k_s": max(1.0, 1.45 - 0.13 * positive(size, "size") / 0.0254),
        "k_f": 5 / (1 + ksi),
        "k_td": 1.0 if days is None else non_negative(days, "days") / (days + half_time),
    }


def _product(
    value: float, factors: dict[str, float], more: dict[str, float], symbol: str, title: Text, formula: str
) -> Traced:
    for factor in factors.values():
        value *= factor
    inputs: dict[str, Quantity | float] = {**factors, **more}
    return Traced(value, "", symbol, title, _CLAUSE, formula, inputs)
