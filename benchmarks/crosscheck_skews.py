"""Decks whose supports differ in skew, against an OpenSeesPy grillage that is meshed and loaded by itself.

Only the girders' places and the stiffnesses of a girder and of a metre of slab come from Veresk.
"""

import math
import sys
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

import veresk
from veresk.deck.girders.deck_model import deck_model
from veresk.deck.girders.keys import DistributionKeys
from veresk.deck.girders.methods.grillage import build_grillage
from veresk.project.bridge_file import parse_bridge

DECKS = {"trapezoid": ([22], [-20, 30]), "two spans": ([20, 24], [0, 30, -15])}
PITCH, TOLERANCE = 0.25, 0.03
SECTION = 'type = "t-beam", girders = 5, spacing = 2.0, depth = 1.5, slab = 0.2, web = 0.45'


def our_grillage(spans, skews):
    text = f"format = 1\n[deck]\nspans = {spans}\ncarriageway = 7.3\nfootways = 1.35\n"
    text += f"section = {{ {SECTION} }}\n"
    text += "".join(f'[[support]]\nskew = {skew}\nbearing.type = "fixed"\n' for skew in skews)
    deck = veresk.analyse(parse_bridge(text.encode(), "skews.toml"), only=("deck",)).bridge.deck
    return build_grillage(deck_model(deck, DistributionKeys())[0])


class Peer:
    """A rectangular mesh, cut off at each girder's own ends. `bearings` (girders, supports) give x."""

    def __init__(self, framing, deck_EI, bearings):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
        self.tags, self.nodes, self.members = count(1), [], []
        lines = PITCH * np.arange(-100, 400)
        for y, own, (share, GJ, _) in zip(framing.y, bearings, framing.girders, strict=True):
            inside = lines[(lines > own[0]) & (lines < own[-1])]
            places = sorted([*own, *(x for x in inside if np.abs(x - own).min() > 0.02)])
            self.nodes.append({x: self.node(x, y, held=x in own) for x in places})
            self.members.append(
                {(a, b): self.member(a, b, -1, -1, share * deck_EI, GJ) for a, b in pairwise(places)}
            )
        for bay, (EI, GJ, _) in enumerate(framing.slab):
            start, end = bearings[bay : bay + 2, 0], bearings[bay : bay + 2, -1]
            square = lines[(lines > start.max() + 0.02) & (lines < end.min() - 0.02)]
            ends = np.array([start, *((x, x) for x in square), end])
            middles = ends.mean(axis=1)
            widths = np.diff([middles[0], *(middles[1:] + middles[:-1]) / 2, middles[-1]])
            for (a, b), width in zip(ends, widths, strict=True):
                width *= math.cos(math.atan2(b - a, framing.y[bay + 1] - framing.y[bay]))
                self.member(a, b, bay, bay + 1, EI * width, GJ * width)

    def node(self, x, y, held):
        ops.node(tag := next(self.tags), float(x), float(y), 0.0)
        ops.fix(tag, 1, 1, int(held), 0, 0, 1)
        return tag

    def near(self, girder, x):
        return self.nodes[girder][min(self.nodes[girder], key=lambda own: abs(own - x))]

    def member(self, a, b, first, second, EI, GJ):
        ends, tag = (self.near(first, a), self.near(second, b)), next(self.tags)
        ops.element("elasticBeamColumn", tag, *ends, 1.0, 1.0, 1.0, float(GJ), float(EI), 1.0, 1)
        return tag

    def solve(self, lines, points):
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for girder in lines:
            ops.eleLoad("-ele", *self.members[girder].values(), "-type", "-beamUniform", 0.0, -1.0)
        for girder, x in points:
            ops.load(self.near(girder, x), 0.0, 0.0, -1.0, 0.0, 0.0, 0.0)
        ops.system("UmfPack")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ops.reactions()

    def effect(self, effect, girder, x):
        if effect == "reaction":
            return ops.nodeReaction(self.near(girder, x), 3)
        before = min(self.members[girder], key=lambda ends: abs(ends[1] - x))
        return -ops.eleResponse(self.members[girder][before], "localForce")[10]


def differences(spans, skews):
    """For each load and effect: the worst difference over the largest value."""
    grid, supports = our_grillage(spans, skews), np.cumsum([0, *spans])
    bearings = supports + np.outer(grid.y - grid.y.mean(), np.tan(np.radians(skews)))
    middles = PITCH * np.round((bearings[:, 1:] + bearings[:, :-1]) / 2 / PITCH)
    sections = {"reaction": bearings, "moment": np.hstack([middles, bearings[:, 1:-1]])}
    cases = {
        "all girders": (range(5), []),
        "girder 1": ([0], []),
        "girder 5": ([4], []),
        "two wheels": ([], [(3, 8.0), (4, 8.0)]),
    }
    for case, (lines, points) in cases.items():
        peer = Peer(grid.framing, grid.beam.EI[0], bearings)
        peer.solve(lines, points)
        for effect, places in sections.items():
            pairs = []
            for (girder, _), x in np.ndenumerate(places):
                surface = grid.influence(effect, girder, x, -1)
                ours = surface.surfaces.under_lines(supports[[0, -1]], grid.y)[0, 0, list(lines)].sum()
                ours += sum(surface(at, grid.y[on]) for on, at in points)
                pairs.append((ours, peer.effect(effect, girder, x)))
            ours, theirs = np.transpose(pairs)
            yield case, effect, np.abs(ours - theirs).max() / np.abs(theirs).max()


def main():
    found = [(name, *own) for name, deck in DECKS.items() for own in differences(*deck)]
    for name, case, effect, difference in found:
        print(f"{name:12}{case:14}{effect:10}{difference:7.2%}")
    return int(max(own[-1] for own in found) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
