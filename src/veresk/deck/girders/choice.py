"""The methods by name, and the choice among them. Finite elements are imported only when asked for."""

from __future__ import annotations

from dataclasses import replace
from types import ModuleType

from veresk.core.errors import InputError
from veresk.core.text import Text, msg
from veresk.core.traced import Findings, NotChecked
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

FRAMED = ("grillage", "shell")  # they model each bearing and diaphragm, and read [distribution.grillage]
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
_TAKE_EACH_SKEW = {"grillage", "shell", "aashto"}


def default_method(deck: DeckModel) -> str:
    """A grillage runs low on skew or curved boxes."""
    return (
        "shell" if deck.section.form == "cellular" and (deck.plan.skew or deck.plan.curvature) else "grillage"
    )


def chosen(deck: DeckModel) -> tuple[str, Distribution]:
    """The file's method or the default, which gives way to the grillage on a deck that it cannot treat."""
    name, options = deck.keys.method or default_method(deck), deck.options
    try:
        if name == "shell" and not deck.keys.method and options.grillage and options.grillage.cross_members:
            raise NotApplicable(msg("has no use for {key}", key="distribution.grillage.cross_members"))
        return name, distribute(name, deck)
    except NotApplicable as error:
        cause = msg("{method}: {cause}", method=method_module(name).TITLE, cause=error.cause)
        if deck.keys.method or name != "shell" or options.shell:
            raise InputError(cause, key="deck.method") from None
    reason = msg("The grillage was used in its place. {cause}.", cause=cause)
    row = NotChecked("distribution.shell", msg("A skew or curved box as a shell"), reason)
    found = distribute("grillage", deck)
    return "grillage", replace(found, findings=found.findings + Findings(not_checked=(row,)))


def distribute(name: str, deck: DeckModel) -> Distribution:
    if name not in FRAMED and len({own.regions for own in deck.span_sections}) > 1:
        raise NotApplicable(msg("holds for one cross-section only; the grillage takes each span's own"))
    if name == "plate" and deck.beam.coupling.faces:
        raise NotApplicable(msg("does not take piers built into the deck; the grillage does"))
    outside: tuple[Text, ...] = ()
    if deck.plan.skews and name not in _TAKE_EACH_SKEW:
        outside = (
            msg(
                "This method takes one skew for all supports; the grillage and the shell take each one's own."
            ),
        )
        if name != "aashto":  # it places nothing, and its corrections read every skew
            deck = replace(deck, plan=replace(deck.plan, skew=deck.keys.skew, skews=()))
    found: Distribution = method_module(name).distribute(deck)
    return replace(found, outside=found.outside + outside)


def method_module(name: str) -> ModuleType:
    if name == "plate":
        from veresk.deck.girders.methods import plate

        return plate
    if name == "shell":
        from veresk.deck.girders.methods import shell

        return shell
    return _METHODS[name]
