"""What a cross-section's stiffness and dead load leave out."""

from __future__ import annotations

from collections.abc import Iterator

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.section.model import CrossSection
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import NotChecked

_WIDEST_BAY, _WIDEST_OVERHANG = 1 / 6, 1 / 11  # of the span: Fundamentals of Concrete Bridges, 5-6
_CONTINUOUS = 0.7  # of a continuous span lies between its points of contraflexure
_CRACKING_KEYS = ("distribution.grillage.torsion_factor", "deck.GJ")


def section_notices(section: CrossSection, deck: DeckKeys) -> Iterator[Text]:
    yield from _stiffness(section)
    yield from _dead_load(section, deck)
    if section.has_steel and deck.material not in ("steel", "composite"):
        yield msg(
            "The section has steel in it, but deck.material says concrete, and the code's rules follow that."
        )


def section_limits(section: CrossSection, deck: DeckKeys) -> Iterator[NotChecked]:
    if _flanges_are_wide(section, deck):
        reason = msg(
            "The slab is wide for the span, so shear lag will lower the girders' stiffness and raise the "
            "stresses over their webs. Check the effective width of the flanges."
        )
        yield NotChecked("section.shear_lag", msg("Shear lag"), reason)
    if deck.fill and not section.keys.fill_weight:
        reason = msg(
            "The {depth} of fill was weighed as it stands, without the factor K of Code 139, clause 2-3-2, "
            "for buried bridges. deck.section.fill_weight can allow for it.",
            depth=Quantity(deck.fill, "m"),
        )
        yield NotChecked("section.fill", msg("Load that the embankment adds to the fill"), reason)


def _stiffness(section: CrossSection) -> Iterator[Text]:
    yield msg("The analysis takes the stiffness of the whole uncracked section, without shear lag.")
    if section.girders and not section.keys.girder_GJ:
        yield msg(
            "The torsional stiffness is uncracked. Cracking can leave a small part of it, which raises the "
            "girders' moments and lowers their torques, so neither value is safe for everything. Try a lower "
            "one too, with {keys}.",
            keys=("deck.section.girder_GJ",) * section.keys.takes("girder_GJ") + _CRACKING_KEYS,
        )


def _flanges_are_wide(section: CrossSection, deck: DeckKeys) -> bool:
    if section.form not in ("beam-and-slab", "cellular"):
        return False
    longest = max(
        span for span, own in zip(deck.spans, deck.span_sections, strict=True) if own == section.keys
    )
    span = longest * (_CONTINUOUS if deck.continuous and len(deck.spans) > 1 else 1)
    left, *bays, right = (panel.right - panel.left for panel in section.panels)
    return max(bays, default=0) > _WIDEST_BAY * span or max(left, right) > _WIDEST_OVERHANG * span


def _dead_load(section: CrossSection, deck: DeckKeys) -> Iterator[Text]:
    if not section.superimposed:
        yield msg("The cross-section carries no surfacing, footways or railings: only its own weight.")
    if deck.tracks and not section.ballasted:
        yield msg("The dead load holds the track but no ballast; deck.section.ballast gives its depth.")
