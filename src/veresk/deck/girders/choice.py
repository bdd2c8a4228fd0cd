"""The methods by name. The plate's is imported only when asked for, as its library is slow to load."""

from __future__ import annotations

from dataclasses import replace
from types import ModuleType

from veresk.core.text import msg
from veresk.deck.girders.method import DeckModel, Distribution, NotApplicable
from veresk.deck.girders.methods import (
    aashto,
    articulated_plate,
    courbon,
    finite_strip,
    grillage,
    leonhardt,
    lever,
    massonnet,
    semi_continuum,
    spread,
)

_METHODS = {
    "grillage": grillage,
    "massonnet": massonnet,
    "finite-strip": finite_strip,
    "semi-continuum": semi_continuum,
    "articulated-plate": articulated_plate,
    "leonhardt": leonhardt,
    "courbon": courbon,
    "lever": lever,
    "aashto": aashto,
    "spread": spread,
}
_TAKE_EACH_SKEW = {"grillage"}


def distribute(name: str, deck: DeckModel) -> Distribution:
    if name != "grillage" and len({own.regions for own in deck.span_sections}) > 1:
        raise NotApplicable(msg("holds for one cross-section only; the grillage takes each span's own"))
    if name == "plate" and deck.beam.coupling.faces:
        raise NotApplicable(msg("does not take piers built into the deck; the grillage does"))
    if deck.plan.skews and name not in _TAKE_EACH_SKEW:
        one = distribute(name, replace(deck, plan=replace(deck.plan, skew=deck.keys.skew, skews=())))
        reason = msg("This method takes deck.skew at every support; the grillage takes each one's own.")
        return replace(one, outside=(*one.outside, reason))
    distribution: Distribution = method_module(name).distribute(deck)
    return distribution


def method_module(name: str) -> ModuleType:
    if name == "plate":
        from veresk.deck.girders.methods import plate

        return plate
    return _METHODS[name]
