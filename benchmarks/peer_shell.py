"""A deck in OpenSeesPy's four-node shells, meshed finely from its sizes alone. z is up from the deck's top.

Flanges are shells here, moments come from the elements' stresses, and each load is solved directly.
"""

import math
from itertools import pairwise

import numpy as np
import openseespy.opensees as ops
from scipy.optimize import brentq
from shell_decks import BEARING, MODULUS, POISSON, STEEL

ALONG, ACROSS, WEB_ROWS = 0.4, 0.5, 6


def pieces(edges, size):
    parts = [np.linspace(a, b, 2 * math.ceil((b - a) / size / 2) + 1) for a, b in pairwise(edges)]
    return np.unique(np.concatenate(parts).round(9))


class Peer:
    def __init__(self, deck):
        self.deck, self.solid = deck, deck.type == "slab"
        self.lines = deck.overhang + deck.spacing * np.arange(deck.girders)
        self.supports = np.cumsum([0, *deck.spans])
        self.crossed = np.unique([np.linspace(a, b, deck.per_span + 2) for a, b in pairwise(self.supports)])
        self.s, self.y = (
            pieces(self.crossed, ALONG),
            pieces([0, *self.lines, deck.width], min(ACROSS, deck.spacing / 5)),
        )
        self.nodes, self.sections, self.elements, self.last = {}, {}, [], 0
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
        for column in range(len(self.s) - 1):
            behind, ahead = (self.plates(self.depth(s)) for s in self.s[column : column + 2])
            for (a, b, *sizes), (c, d, *_) in zip(behind, ahead, strict=True):
                corners = [(column, *a), (column + 1, *c), (column + 1, *d), (column, *b)]
                self.elements.append((column, self.shell(corners, *sizes), corners, *sizes))
        for s in self.crossed if deck.diaphragm else ():
            self.diaphragm(self.station(s))
        self.bearings = [[self.bearing(self.station(s), y) for y in self.lines] for s in self.supports]
        ops.fix(self.top(0, 0), 1, 1, 0, 0, 0, 0)
        ops.fix(self.top(len(self.s) - 1, 0), 0, 1, 0, 0, 0, 0)
        ops.constraints("Penalty", 1e13, 1e13)
        ops.numberer("RCM")
        ops.system("BandSPD")
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)

    def station(self, s):
        return int(np.abs(self.s - s).argmin())

    def levels(self, depth):
        """Of a web's nodes."""
        deck = self.deck
        head = -(deck.slab or depth) / 2
        foot = -depth + (deck.bottom_slab or (deck.bottom_flange or (0, 0))[1]) / 2
        if not deck.top_flange:
            return np.linspace(head, foot, WEB_ROWS + 1)
        return np.append(head, np.linspace(-deck.slab - deck.top_flange[1] / 2, foot, WEB_ROWS))

    def plates(self, depth):
        """The cross-section's elements: two ends (y, z), a thickness and a modulus."""
        deck, z = self.deck, self.levels(depth)
        found = [((a, z[0]), (b, z[0]), deck.slab or depth, MODULUS) for a, b in pairwise(self.y)]
        modulus = STEEL if deck.type == "composite" else MODULUS
        for y in () if self.solid else self.lines:
            found += [((y, a), (y, b), deck.web, modulus) for a, b in pairwise(z)]
            for flange, level in ((deck.top_flange, z[1]), (deck.bottom_flange, z[-1])):
                if flange:
                    # The web's plate passes through the top flange, and half way into the bottom one.
                    width = flange[0] - deck.web * (1 if level == z[1] else 0.5)
                    edges = y + width * np.array([-0.5, 0, 0.5])
                    found += [((a, level), (b, level), flange[1], modulus) for a, b in pairwise(edges)]
        if deck.bottom_slab:
            inner = self.y[(self.y > self.lines[0] - 1e-6) & (self.y < self.lines[-1] + 1e-6)]
            found += [((a, z[-1]), (b, z[-1]), deck.bottom_slab, MODULUS) for a, b in pairwise(inner)]
        return found

    def axis_and_EI(self, depth):
        parts = [
            (E * t * math.dist(a, b), (a[1] + b[1]) / 2, (a[1] - b[1] or t) ** 2 / 12)
            for a, b, t, E in self.plates(depth)
        ]
        EA, z, own = np.array(parts).T
        axis = EA @ z / EA.sum()
        return axis, EA @ ((z - axis) ** 2 + own)

    def depth(self, s):
        deck = self.deck
        rise = max(1 - abs(s - self.supports[1]) / deck.haunch[0], 0) if deck.haunch else 0
        if rise < 1e-9:
            return deck.depth
        EI = self.axis_and_EI(deck.depth)[1] * (1 + (deck.haunch[1] ** (1 / 3) - 1) * rise**2) ** 3
        return brentq(lambda depth: self.axis_and_EI(depth)[1] - EI, deck.depth, 4 * deck.depth)

    def place(self, station, y, z):
        """The right edge leads on a skew, and a curve turns left. The model's own y points to the left."""
        deck, right = self.deck, y - self.deck.width / 2
        x = self.s[station] + right * math.tan(math.radians(deck.skew))
        if not deck.radius:
            return x, -right, z
        angle, radius = x / deck.radius, deck.radius + right
        return radius * math.sin(angle), deck.radius - radius * math.cos(angle), z

    def node(self, station, y, z):
        name = station, round(y, 6), round(z, 6)
        if name not in self.nodes:
            self.nodes[name] = len(self.nodes) + 1
            ops.node(self.nodes[name], *map(float, self.place(station, y, z)))
        return self.nodes[name]

    def top(self, station, y):
        return self.node(station, y, self.levels(self.depth(self.s[station]))[0])

    def shell(self, corners, thickness, modulus):
        if (thickness, modulus) not in self.sections:
            tag = self.sections[thickness, modulus] = len(self.sections) + 1
            ops.section(
                "ElasticMembranePlateSection",
                tag,
                modulus,
                0.3 if modulus == STEEL else POISSON,
                thickness,
                0.0,
            )
        self.last += 1
        ops.element(
            "ShellMITC4", self.last, *(self.node(*own) for own in corners), self.sections[thickness, modulus]
        )
        return self.last

    def diaphragm(self, station):
        inner = self.y[(self.y > self.lines[0] - 1e-6) & (self.y < self.lines[-1] + 1e-6)]
        for left, right in pairwise(inner):
            for high, low in pairwise(self.levels(self.depth(self.s[station]))):
                corners = (left, high), (right, high), (right, low), (left, low)
                self.shell([(station, *own) for own in corners], self.deck.diaphragm, MODULUS)

    def loose_node(self, place, *fixed):
        self.last += 1
        ops.node(1_000_000 + self.last, *place)
        ops.fix(1_000_000 + self.last, *fixed)
        return 1_000_000 + self.last

    def lever(self, first, second, fraction):
        """A node whose deflection lies at this fraction between those of two others."""
        ends = [self.loose_node((0.0, y, 0.0), 1, 1, 0, 0, 1, 1) for y in (0.0, fraction, 1.0)]
        for pair, follows, end in zip(pairwise(ends), (first, second), ends[::2], strict=True):
            self.last += 1
            ops.element("elasticBeamColumn", self.last, *pair, 1.0, 1e10, 1.0, 1.0, 1.0, 1.0, 1)
            ops.equalDOF(follows, end, 3)
        return ends[1]

    def bearing(self, station, y):
        """The node on a spring. Levers make a slab's follow the mean deflection of its strip."""
        if self.solid:
            under = self.y[np.abs(self.y - y) < self.deck.spacing / 2 + 1e-6]
            parts, node = np.convolve(np.diff(under), [0.5, 0.5]), self.top(station, under[0])
            for place, fraction in zip(under[1:], (parts / np.cumsum(parts))[1:].tolist(), strict=True):
                node = self.lever(node, self.top(station, place), fraction)
        else:
            node = self.node(station, y, self.levels(self.depth(self.s[station]))[-1])
        ground = self.loose_node(ops.nodeCoord(node), 1, 1, 1, 1, 1, 1)
        ops.uniaxialMaterial("Elastic", self.last, BEARING)
        ops.element("zeroLength", self.last, ground, node, "-mat", self.last, "-dir", 3)
        return node

    def pressure(self, left, right):
        """1 kPa between two lines, as rows of station, y and force."""
        y = self.y[(self.y > left - 1e-6) & (self.y < right + 1e-6)]
        stretch = 1 + (y - self.deck.width / 2) / self.deck.radius if self.deck.radius else 1
        lengths, widths = (np.convolve(np.diff(own), [0.5, 0.5]) for own in (self.s, y))
        return [
            (i, *pair)
            for i, length in enumerate(lengths)
            for pair in zip(y, length * widths * stretch, strict=True)
        ]

    def solve(self, loads):
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        for station, y, force in loads:
            ops.load(self.top(station, y), 0.0, 0.0, -float(force), 0.0, 0.0, 0.0)
        assert ops.analyze(1) == 0

    def reactions(self):
        return [-BEARING * ops.nodeDisp(node, 3) for line in self.bearings for node in line]

    def deflections(self, station):
        return [-ops.nodeDisp(self.top(station, y), 3) for y in self.lines]

    def _shares(self, y):
        distance = np.abs(self.lines - y)
        nearest = distance < distance.min() + 1e-6
        return nearest / nearest.sum()

    def _in(self, column):
        for own, tag, corners, *_ in self.elements:
            if own == column:
                ops.eleForce(tag)  # which brings its stresses up to date
                yield (
                    tag,
                    np.array(corners)[:, 1:],
                    np.reshape(ops.eleResponse(tag, "stresses"), (4, 8)),
                )

    def moments(self, column):
        """In the middle of a column of elements, about the deck's neutral axis."""
        axis, total = self.axis_and_EI(self.depth(self.s[column : column + 2].mean()))[0], 0
        for _, corners, stress in self._in(column):
            # A haunch tilts an element's axes. Its thrust is resolved level, and a web's shear adds to that.
            rise = corners[:, 1] @ [-0.5, 0.5, 0.5, -0.5] / (self.s[column + 1] - self.s[column])
            stress[:, 0] += (corners[0, 0] == corners[3, 0]) * 2 * rise * stress[:, 2]
            stress[:, 0] /= math.hypot(1, rise)
            y, (width, height) = corners[:, 0].mean(), np.abs(corners[3] - corners[0])
            z = corners[:, 1].mean() + (corners[:, 1] - corners[:, 1].mean()) / math.sqrt(
                3
            )  # of the Gauss points
            total += self._shares(y) * np.mean(
                stress[:, 0] * (axis - z) * (width + height) + stress[:, 3] * width
            )
        return total

    def shears(self, column):
        total = 0
        for tag, corners, _ in self._in(column):
            forces = np.reshape(ops.eleForce(tag), (4, 6))[:, 2] * [1, -1, -1, 1] / 2
            total += sum(self._shares(y) * force for y, force in zip(corners[:, 0], forces, strict=True))
        return total

    def web_moments(self, column):
        """At each web's head, from its two upper elements."""
        found = []
        for y in self.lines:
            own = [
                (c[:, 1], stress[:, 4].mean()) for _, c, stress in self._in(column) if np.allclose(c[:, 0], y)
            ]
            z, moments = zip(*((levels.mean(), moment) for levels, moment in own[:2]), strict=True)
            found.append(np.polyval(np.polyfit(z, moments, 1), own[0][0].max()))
        return found
