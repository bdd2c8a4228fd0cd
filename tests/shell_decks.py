"""Small decks for the tests of the shell."""

import numpy as np

from veresk.deck.girders import choice
from veresk.deck.girders.dead_load import dead_loads
from veresk.deck.girders.deck_model import deck_model
from veresk.project.bridge_file import parse_bridge
from veresk.traffic.target import Target

ROW = "spacing = 3\noverhang = 1.2\nslab = 0.2\n"
SECTIONS = {
    "box": ROW + "girders = 2\ndepth = 1.4\nweb = 0.3\nbottom_slab = 0.2",
    "t-beam": ROW + "girders = 2\ndepth = 1.4\nweb = 0.3",
    "i-beam": ROW + 'girders = 2\nshape = "aashto-iv"',
    "box-beam": ROW + "girders = 2\ndepth = 1.2\nweb = 0.13\ncell_width = 1\n"
    "top_flange = [1.2, 0.14]\nbottom_flange = [1.2, 0.14]",
    "composite": ROW
    + "girders = 2\ndepth = 1.4\nweb = 0.012\ntop_flange = [0.3, 0.02]\nbottom_flange = [0.5, 0.03]",
    "slab": "width = 5.4\ngirders = 3\ndepth = 0.7\nslab = 0.25\noverhang = 0.8",
    "voided-slab": "width = 5.4\ngirders = 3\ndepth = 0.9\nvoids = 5\nvoid_diameter = 0.6",
}
ENDS = "[[distribution.diaphragm]]\nat_supports = true\ndepth = 1.4\nweb = 0.5\n"


def bridge(kind="box", deck="spans = [24]", more="", options="", section=None):
    text = f"""format = 1
[traffic]
military = false
[deck]
carriageway = 4
{deck}
[deck.section]
type = "{kind}"
{section or SECTIONS[kind]}
{more}
[distribution.grillage]
{options if "divisions" in options else "divisions = 6" + chr(10) + options}
"""
    return parse_bridge(text.encode(), "deck.toml")


class Deck:
    def __init__(self, *parts, method="shell", **named):
        self.bridge = bridge(*parts, **named)
        self.line = self.bridge.deck
        self.model = deck_model(self.line, self.bridge.keys.distribution)[0]
        self.found, self.beam = choice.distribute(method, self.model), self.model.beam
        self.y = np.array([member.y for member in self.found.members])

    def target(self, effect, s, side=1):
        return Target(effect, np.full(len(self.y), float(s)), np.full(len(self.y), side), self.beam)

    def surfaces(self, effect, s, side=1):
        return self.found.sharing.surfaces(np.arange(len(self.y)), self.target(effect, s, side))

    def unit(self, effect, s, at, y, side=1):
        """(members, loads)."""
        return self.surfaces(effect, s, side).at(*np.broadcast_arrays(np.atleast_1d(at), np.atleast_1d(y)))

    def dead(self, effect, s, side=1):
        return dead_loads(self.line)["dead"].effect(
            self.surfaces(effect, s, side), self.target(effect, s, side)
        )

    def probe(self, name):
        probe = next(own for own in self.found.probes if own.name == name)
        return probe, probe.surfaces[0](np.arange(len(probe.s)))

    def dead_probe(self, name):
        probe, surfaces = self.probe(name)
        target = Target("moment", probe.s, np.ones(len(probe.s), dtype=int), self.beam)
        return probe, dead_loads(self.line)["dead"].effect(surfaces, target) + (
            probe.own_weight() if probe.own_weight else 0
        )
