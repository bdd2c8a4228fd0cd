"""AASHTO LRFD's distribution factors: the two decks that WSDOT's bridge library tests itself on."""

from __future__ import annotations

from collections.abc import Iterator

from veresk.codes.aashto_lrfd.distribution import Factors
from veresk.codes.aashto_lrfd.models import Edition
from veresk.codes.rules.distribution import GirderFacts, SharedEffect
from veresk.core.dimensions import FOOT, INCH
from veresk.core.text import Quantity, msg
from veresk.core.traced import given
from veresk.verification.case import Case

# By girder and effect: one lane, two or more, and fatigue.
_Printed = dict[tuple[int, SharedEffect], tuple[float, ...]]
_CUSTOMARY: _Printed = {
    (1, "moment"): (0.4575, 0.67665, 0.3812),
    (0, "moment"): (0.750, 0.6697, 0.625),
    (1, "shear"): (0.680, 0.8144, 0.5666),
    (0, "shear"): (0.750, 0.6515, 0.625),
}
_METRIC: _Printed = {(1, "moment"): (0.480, 0.649), (1, "shear"): (0.623, 0.721)}


def cases() -> Iterator[Case]:
    stiffness = 1.54 * (960_951.2 + 977.359 * 46.587**2) * INCH**4
    yield from _deck("us", 8 * FOOT, 151 * FOOT, 7.5 * INCH, stiffness, _CUSTOMARY)
    yield from _deck("si", 2.0, 20.0, 0.24, 1.32 * (0.2169 + 0.653587 * 0.908**2), _METRIC)


def _deck(edition: Edition, S: float, L: float, slab: float, K_g: float, printed: _Printed) -> Iterator[Case]:
    places, width = tuple(2 * FOOT + S * index for index in range(5)), 4 * (S + FOOT)
    stiffness = given(K_g, "m⁴", "K_g", msg("Stiffness of a girder about the middle of the slab"))
    deck = GirderFacts(
        cellular=False,
        places=places,
        width=width,
        kerbs=(0, width),
        slab=slab,
        depth=0,
        stiffness=(stiffness,) * 5,
    )
    factors = Factors(deck, edition)
    effects = {"moment": msg("Bending moment"), "shear": msg("Shear")}
    loadings = msg("One lane"), msg("Two or more lanes"), msg("Fatigue")
    for (girder, effect), values in printed.items():
        found = (
            *(factors.factor(girder, effect, L, loaded) for loaded in (1, 2)),
            factors.fatigue(girder, effect, L),
        )
        for loading, expected, own in zip(loadings, values, found, strict=False):
            title = msg(
                "Lanes on girder {number}, L = {span}: {effect}, {loading}",
                number=girder + 1,
                span=Quantity(L, "m"),
                effect=effects[effect],
                loading=loading,
            )
            yield Case(title, factors.clause, expected, own.value, 5e-4)
