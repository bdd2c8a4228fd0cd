"""How far each method runs below the shell, by deck type and skew, under dead load and Code 139's traffic.

Each figure is the worst among the members of: its greatest ultimate value, over the shell's, less one.
`python shell_errors.py all` adds the hand and harmonic methods. The plate method has other bearings.
"""

import sys
from dataclasses import replace
from typing import get_args

import numpy as np
from shell_decks import BOX, COMPOSITE, I_BEAMS, SLAB, T_BEAMS, TWO_CELLS

from veresk.bridge.keys.deck import SharingMethod
from veresk.deck.girders.choice import distribute
from veresk.deck.girders.method import NotApplicable
from veresk.deck.girders.sharing import Sharing, unwatched
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge

DECKS = {
    "One cell": BOX,
    "Two cells": TWO_CELLS,
    "T-beams": T_BEAMS,
    "I-beams": I_BEAMS,
    "Composite": COMPOSITE,
    "Slab": SLAB,
}
PLANS = {f"{skew}°": {"skew": skew} for skew in (0, 15, 30, 45, 60)} | {"R = 100 m": {"radius": 100.0}}


def ultimate(part, method):
    """(moment, shear and reaction; members)."""
    deck = part.sharing.deck
    members = part.loading.members(Sharing(deck, distribute(method, deck)), unwatched)
    effects = [cases["combined.ultimate"].effects for cases in members]
    return np.array(
        [
            (own.moment.max.max(), max(own.shear.max.max(), -own.shear.min.min()), own.reaction.max.max())
            for own in effects
        ]
    ).T


def errors(deck, methods):
    text = deck.file().replace("[deck]", '[deck]\nmethod = "grillage"')
    part = analyse(parse_bridge(text.encode(), "deck.toml"), only=("deck", "distribution")).parts[
        "distribution"
    ]
    shell, found = ultimate(part, "shell"), {}
    for method in methods:
        try:
            ratios = 100 * (ultimate(part, method) / shell - 1)
        except NotApplicable:
            continue
        found[method] = " / ".join(f"{round(value):+d}" for value in ratios.min(axis=1))
    return found


def main(which="grillage"):
    methods = [
        name for name in get_args(SharingMethod) if name not in ("shell", "plate") and which in (name, "all")
    ]
    found = {
        name: [errors(replace(deck, **plan), methods) for plan in PLANS.values()]
        for name, deck in DECKS.items()
    }
    for method in methods:
        print(f"\n{method}: moment / shear / reaction, in %\n| Deck | {' | '.join(PLANS)} |")
        for name, row in found.items():
            if any(method in own for own in row):
                print(f"| {name} | {' | '.join(own.get(method, '') for own in row)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
