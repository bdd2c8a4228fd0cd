"""The tables of 4.6.2.2, for girders under a slab (types a, e and k) and for multicell boxes (type d)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from veresk.codes.aashto_lrfd.models import Edition
from veresk.codes.references import lrfd
from veresk.codes.rules.distribution import SharedEffect
from veresk.core.dimensions import FOOT, INCH
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Kind, Traced

MOST_SKEW = 60.0
UNCONFIRMED = msg("Not checked against the standard; deck.method chooses an analysis in its place.")
Inputs = dict[str, Traced | Quantity | float]
Limit = tuple[str, Quantity, float, float]  # a symbol, its value, and the least and most that it may be

_SKEW_TITLES = {
    "moment": msg("Correction of moments for skew"),
    "shear": msg("Correction of shears for skew"),
}
_INNER, _OUTER = msg("Lanes on an inner girder"), msg("Ratio of an outer girder's lanes to an inner one's")
_ARTICLES = {"moment": "4.6.2.2.2", "shear": "4.6.2.2.3"}
_SKEW_ARTICLES = {"moment": lrfd("4.6.2.2.2e"), "shear": lrfd("4.6.2.2.3c")}
# The SI edition rounds the divisors: those of moment, of shear, and of the outer girders.
_DIVISORS = {
    "us": tuple(FOOT * feet for feet in (14, 9.5, 25, 12, 35, 9.1, 10)),
    "si": (4.3, 2.9, 7.6, 3.6, 10.7, 2.8, 3.0),
}


def _metres(length: float) -> str:
    return f"{{{length:.6g} m}}"


def _tangent(skew: float) -> float:
    return math.tan(math.radians(skew))


@dataclass(frozen=True)
class OpenGirder:
    S: float
    L: float
    slab: float
    stiffness: Traced
    edition: Edition

    @property
    def widest(self) -> float:
        return 16 * FOOT if self.edition == "us" else 4.9

    @property
    def _ratio(self) -> Traced:
        inputs: Inputs = {"K_g": self.stiffness, "L": Quantity(self.L, "m"), "t_s": Quantity(self.slab, "m")}
        value, title = self.stiffness.value / (self.L * self.slab**3), msg("Stiffness of girder over slab")
        return Traced(value, "", "q", title, lrfd("4.6.2.2.2b"), "{K_g} / ({L} × {t_s}³)", inputs)

    def inner(self, effect: SharedEffect, several: bool) -> Traced:
        S, L, q = self.S, self.L, self._ratio
        one, more, shear_one, shear_more, squared = _DIVISORS[self.edition][:5]
        inputs: Inputs = {"S": Quantity(S, "m")}
        if effect == "moment":
            least, D, a, b = (0.075, more, 0.6, 0.2) if several else (0.06, one, 0.4, 0.3)
            value = least + (S / D) ** a * (S / L) ** b * q.value**0.1
            formula = f"{least} + ({{S}} / {_metres(D)})^{a} × ({{S}} / {{L}})^{b} × {{q}}^0.1"
            inputs |= {"L": Quantity(L, "m"), "q": q}
        elif several:
            value = 0.2 + S / shear_more - (S / squared) ** 2
            formula = f"0.2 + {{S}} / {_metres(shear_more)} − ({{S}} / {_metres(squared)})²"
        else:
            value, formula = 0.36 + S / shear_one, f"0.36 + {{S}} / {_metres(shear_one)}"
        return Traced(value, "", "g_i", _INNER, lrfd(_ARTICLES[effect]), formula, inputs)

    def outer_ratio(self, effect: SharedEffect, reach: float) -> Traced:
        """`reach` is d_e, from the girder out to the kerb."""
        of_moment, of_shear = _DIVISORS[self.edition][5:]
        least, D = (0.77, of_moment) if effect == "moment" else (0.6, of_shear)
        formula, inputs = f"{least} + {{d_e}} / {_metres(D)}", {"d_e": Quantity(reach, "m")}
        return Traced(least + reach / D, "", "e", _OUTER, lrfd(_ARTICLES[effect]), formula, inputs)

    def for_skew(self, effect: SharedEffect, skew: float) -> Traced:
        q = self._ratio
        inputs: Inputs = {"q": q, "θ": Quantity(skew, "°")}
        if effect == "shear":
            value, formula = 1 + 0.2 / q.value**0.3 * _tangent(skew), "1 + 0.2 / {q}^0.3 × tan({θ})"
        elif skew < 30:
            value, formula = 1.0, ""
        else:
            value = 1 - 0.25 * q.value**0.25 * (self.S / self.L) ** 0.5 * _tangent(skew) ** 1.5
            formula = "1 − 0.25 × {q}^0.25 × √({S} / {L}) × tan({θ})^1.5"
            inputs |= {"S": Quantity(self.S, "m"), "L": Quantity(self.L, "m")}
        return Traced(value, "", "r", _SKEW_TITLES[effect], _SKEW_ARTICLES[effect], formula, inputs)

    @property
    def reaches(self) -> tuple[float, float]:
        return (-FOOT, 5.5 * FOOT) if self.edition == "us" else (-0.3, 1.7)

    def limits(self) -> Iterator[Limit]:
        us = self.edition == "us"
        yield "S", Quantity(self.S, "m"), 3.5 * FOOT if us else 1.1, math.inf
        yield "L", Quantity(self.L, "m"), *((20 * FOOT, 240 * FOOT) if us else (6.0, 73.0))
        yield "t_s", Quantity(self.slab, "m"), 4.5 * INCH, 12 * INCH
        yield "K_g", self.stiffness.quantity, *((1e4 * INCH**4, 7e6 * INCH**4) if us else (4e-3, 3.0))


@dataclass(frozen=True)
class BoxWeb:
    """The customary form serves both editions."""

    S: float
    L: float
    depth: float
    cells: int
    widest = 13 * FOOT
    reaches = (-2 * FOOT, 5 * FOOT)

    def _assumed(
        self, value: float, symbol: str, title: Text, effect: str, formula: str, **more: Quantity
    ) -> Traced:
        sizes: Inputs = {
            "S": Quantity(self.S, "m"),
            "L": Quantity(self.L, "m"),
            "d": Quantity(self.depth, "m"),
        }
        inputs = {name: own for name, own in (sizes | more).items() if f"{{{name}}}" in formula}
        return Traced(
            value, "", symbol, title, lrfd(_ARTICLES[effect]), formula, inputs, Kind.ASSUMED, UNCONFIRMED
        )

    def inner(self, effect: SharedEffect, several: bool) -> Traced:
        S, L, cells, span = self.S / FOOT, self.L / FOOT, min(self.cells, 8), f"({_metres(FOOT)} / {{L}})"
        if effect == "shear":
            D, power = (7.3, 0.9) if several else (9.5, 0.6)
            value = (S / D) ** power * (self.depth / self.L) ** 0.1
            formula = f"({{S}} / {_metres(D * FOOT)})^{power} × ({{d}} / {{L}})^0.1"
        elif several:
            value = (13 / cells) ** 0.3 * S / 5.8 / L**0.25
            formula = f"(13 / {{N_c}})^0.3 × {{S}} / {_metres(5.8 * FOOT)} × {span}^0.25"
        else:
            value = (1.75 + S / 3.6) / L**0.35 / cells**0.45
            formula = f"(1.75 + {{S}} / {_metres(3.6 * FOOT)}) × {span}^0.35 / {{N_c}}^0.45"
        return self._assumed(value, "g_i", _INNER, effect, formula, N_c=Quantity(cells))

    def outer_moment(self, overhang: float) -> Traced:
        width, formula = self.S / 2 + overhang, f"{{W_e}} / {_metres(14 * FOOT)}"
        title = msg("Lanes on an outer web")
        return self._assumed(width / (14 * FOOT), "g_e", title, "moment", formula, W_e=Quantity(width, "m"))

    def outer_ratio(self, effect: SharedEffect, reach: float) -> Traced:
        value, formula = 0.64 + reach / (12.5 * FOOT), f"0.64 + {{d_e}} / {_metres(12.5 * FOOT)}"
        return self._assumed(value, "e", _OUTER, effect, formula, d_e=Quantity(reach, "m"))

    def for_skew(self, effect: SharedEffect, skew: float) -> Traced:
        value, formula = min(1.05 - 0.25 * _tangent(skew), 1), "min(1, 1.05 − 0.25 × tan({θ}))"
        if effect == "shear":
            value = 1 + (0.25 + self.L / (70 * self.depth)) * _tangent(skew)
            formula = "1 + (0.25 + {L} / (70 × {d})) × tan({θ})"
        found = self._assumed(value, "r", _SKEW_TITLES[effect], effect, formula, θ=Quantity(skew, "°"))
        return replace(found, clause=_SKEW_ARTICLES[effect])

    def limits(self) -> Iterator[Limit]:
        yield "S", Quantity(self.S, "m"), 7 * FOOT, math.inf
        yield "L", Quantity(self.L, "m"), 60 * FOOT, 240 * FOOT
        yield "d", Quantity(self.depth, "m"), 35 * INCH, 110 * INCH
        yield "N_c", Quantity(self.cells), 3, math.inf
