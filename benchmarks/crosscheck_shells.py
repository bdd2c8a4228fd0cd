"""Ten decks against OpenSeesPy's shells, built apart in peer_shell.py.

The loads are a pressure on the whole deck, one on its left part, and a point load over the right-hand girder.
Each difference is in % of the greatest value of its kind under that load. Numbers pick some of the decks.
"""

import sys
from dataclasses import replace

import numpy as np
from peer_shell import Peer
from shell_decks import BOX, COMPOSITE, I_BEAMS, SLAB, T_BEAMS, TWO_CELLS

from veresk.deck.girders.choice import distribute
from veresk.deck.girders.deck_model import deck_model
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge
from veresk.traffic.target import Target

TOLERANCE = 5.0
DECKS = {
    "One cell": BOX,
    "One cell, 30° skew": replace(BOX, skew=30),
    "Two cells, two spans, 45° skew": replace(TWO_CELLS, spans=(24.0, 24.0), skew=45),
    "One cell, two spans, R = 60 m": replace(BOX, spans=(24.0, 24.0), radius=60.0),
    "One cell, two spans, haunched, 20° skew": replace(BOX, spans=(24.0, 24.0), skew=20, haunch=(9.0, 3.0)),
    "Five T-beams": replace(T_BEAMS, spans=(24.0,)),
    "Five T-beams, 40° skew": replace(T_BEAMS, spans=(24.0,), skew=40),
    "Five I-beams, 30° skew": replace(I_BEAMS, spans=(24.0,), skew=30),
    "Four steel girders, R = 120 m": replace(COMPOSITE, radius=120.0),
    "Slab, two spans, 30° skew": replace(SLAB, spans=(12.0, 12.0), skew=30),
}


def model(deck, EI=None):
    bridge = parse_bridge(deck.file(EI).encode(), "deck.toml")
    return deck_model(analyse(bridge, only=("deck",)).parts["deck"].deck, bridge.keys.distribution)[0]


def differences(deck):
    own = model(deck, model(deck).section.EI.value)
    shell, peer, members = distribute("shell", own), Peer(deck), np.arange(deck.girders)

    def surfaces(effect, stations):
        s = np.repeat(stations, deck.girders)
        target = Target(effect, s, np.ones(len(s), dtype=int), own.beam)
        return shell.sharing.surfaces(np.tile(members, len(stations)), target)

    span = deck.spans[0]
    bent = [peer.station(part * span) for part in (0.4, 0.9)[: len(deck.spans)]]
    cut, middle = peer.station(0.1 * span), peer.station(0.4 * span)
    centres = (peer.s[:-1] + peer.s[1:]) / 2
    kinds = {
        "reaction": (surfaces("reaction", peer.supports), peer.reactions),
        "deflection": (surfaces("deflection", [peer.s[middle]]), lambda: peer.deflections(middle)),
        "moment": (surfaces("moment", centres[bent]), lambda: np.ravel([peer.moments(i) for i in bent])),
        "shear": (surfaces("shear", [centres[cut]]), lambda: peer.shears(cut)),
    }
    if deck.bottom_slab:
        probe = next(probe for probe in shell.probes if probe.name == "web_moment")
        heads = probe.surfaces[0](np.flatnonzero(np.isclose(probe.s, span / 4))[::2])
        beside = np.argsort(np.abs(centres - span / 4))[:2]
        kinds["web"] = heads, lambda: np.mean([peer.web_moments(i) for i in beside], axis=0)
    point = [(peer.station(0.62 * span), peer.lines[-1], 1.0)]
    worst = dict.fromkeys(kinds, 0.0)
    for loads in (peer.pressure(0, deck.width), peer.pressure(0, peer.lines[0] + deck.spacing / 2), point):
        peer.solve(loads)
        station, y, force = np.array(loads).T
        for name, (surface, read) in kinds.items():
            if name != "web" or loads is not point:
                found, expected = surface.at(peer.s[station.astype(int)], y) @ force, np.array(read())
                worst[name] = max(worst[name], 100 * np.abs(found - expected).max() / np.abs(expected).max())
    return worst


def main(numbers):
    print("| Deck | Reaction | Deflection | Moment | Shear | Web's transverse moment |")
    worst = 0.0
    for number, (name, deck) in enumerate(DECKS.items(), 1):
        if not numbers or number in numbers:
            found = differences(deck).values()
            print(f"| {name} | {' | '.join(f'{value:.1f}' for value in found)} |", flush=True)
            worst = max(worst, *found)
    sys.exit(int(worst > TOLERANCE))


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]])
