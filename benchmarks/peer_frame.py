"""A bridge file as an OpenSeesPy frame, built from the file's keys with nothing taken from Veresk.

X lies along the chord, Y to the left and Z up from the soffit. Units are kN, m and tonnes.
"""

import itertools
import math
import os
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import openseespy.opensees as ops
from peer_sections import GRAVITY, POISSON, column_section, dead_reactions, foundation_springs, rectangle

STIFF = 1e11  # stands for rigid, in kN/m; a hundred times as much in kN·m/rad
UP = np.array([0.0, 0.0, 1.0])
SPAN_PIECES, COLUMN_PIECES = 12, 12


def axes(angle: float) -> np.ndarray:
    """Rows: ahead, to the left, and up."""
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[c, s, 0], [-s, c, 0], [0, 0, 1.0]])


@dataclass
class Line:
    """A line of bearings: its springs, each with its two nodes, and the deck's axes there.

    A `guide` is one spring that acts across the deck for them all.
    """

    name: str
    holds: list[bool]
    dead: float
    axes: np.ndarray
    bearings: list[tuple[int, int, int]] = field(default_factory=list)
    guide: int | None = None


class PeerFrame:
    def __init__(self, file: dict, cracked: float | None = None, closed: bool = False) -> None:
        """`cracked` serves the piers that give none; without it no pier is cracked, as under static loads."""
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.file, self.cracked, self.tags = file, cracked, itertools.count(1)
        self.at: dict[int, np.ndarray] = {}
        self.mass: dict[int, float] = defaultdict(float)
        self.master: dict[int, int] = {}
        self.lines: list[Line] = []
        self.columns: dict[str, list[int]] = {}
        self.shafts: dict[str, list[list[int]]] = {}
        self.pier_axes: dict[str, np.ndarray] = {}
        self.tops: dict[str, int] = {}
        self.grounds: dict[str, int] = {}
        self.x = np.concatenate([[0], np.cumsum(file["deck"]["spans"])])
        self.spans = self._deck()
        for number, support in enumerate(file["support"]):
            self._support(number, support, closed)
        for node, mass in self.mass.items():
            ops.mass(node, mass, mass, mass, 0.0, 0.0, 0.0)

    def place(self, x: float) -> tuple[np.ndarray, float]:
        """The point of the soffit's centre line, and the heading there. A curve turns left."""
        radius = self.file["deck"].get("radius")
        if not radius:
            return np.array([x, 0.0, 0.0]), 0.0
        heading = (x - self.x[-1] / 2) / radius
        return radius * np.array([math.sin(heading), 1 - math.cos(heading), 0.0]), heading

    def node(self, point: np.ndarray, on: int | None = None) -> int:
        """A free node, or the end of a rigid arm from the node `on`."""
        tag = next(self.tags)
        ops.node(tag, *map(float, point))
        self.at[tag] = point
        if on:
            self.master[tag] = self.master.get(on, on)
            ops.rigidLink("beam", self.master[tag], tag)
        return tag

    def spring(self, first: int, second: int, stiffness: list[float], frame: np.ndarray) -> int:
        """Along and about the rows of `frame`."""
        materials = [next(self.tags) for _ in stiffness]
        for way, (tag, k) in enumerate(zip(materials, stiffness, strict=True)):
            ops.uniaxialMaterial("Elastic", tag, float(k if k < math.inf else STIFF * (1, 100)[way > 2]))
        tag, ways = next(self.tags), range(1, len(stiffness) + 1)
        orient = frame[:2].ravel().tolist()
        ops.element("zeroLength", tag, first, second, "-mat", *materials, "-dir", *ways, "-orient", *orient)
        return tag

    def member(self, first: int, second: int, z: np.ndarray, E: float, section: tuple[float, ...]) -> int:
        """`section` holds A, J, Iy and Iz, and the shear area if it deforms in shear."""
        tag, G = next(self.tags), E / (2 + 2 * POISSON)
        ops.geomTransf("Linear", tag, *map(float, z))
        A, J, Iy, Iz, *shear = map(float, section)
        if shear:
            ops.element("ElasticTimoshenkoBeam", tag, first, second, E, G, A, J, Iy, Iz, *shear, *shear, tag)
        else:
            ops.element("elasticBeamColumn", tag, first, second, A, E, G, J, Iy, Iz, tag)
        return tag

    def weigh(self, node: int, weight: float, *sides: np.ndarray) -> None:
        """At a node; or as a bar or block about it, by masses at the Gauss points of its `sides`."""
        for signs in itertools.product((-1, 1), repeat=len(sides)):
            own = self.node(self.at[node] + np.dot(signs, sides) / math.sqrt(12), node) if sides else node
            self.mass[own] += weight / GRAVITY / 2 ** len(sides)

    def _deck(self) -> list[list[int]]:
        deck, seismic, spans = self.file["deck"], self.file["seismic"], []
        width = deck["carriageway"] + 2 * deck.get("footways", 0)
        section = seismic["EA"], deck["GJ"] * (2 + 2 * POISSON), deck["EI"], seismic["EI"]
        for start, end in itertools.pairwise(self.x):
            stations = np.linspace(start, end, SPAN_PIECES + 1)
            nodes = [spans[-1][-1]] if spans and deck.get("continuous", True) else []
            for x in stations[len(nodes) :]:
                nodes.append(self.node(self.place(x)[0] + self.file["loads"]["centroid"] * UP))
            for pair in itertools.pairwise(nodes):
                self.member(*pair, UP, 1.0, section)
            for node, x in zip(nodes, stations, strict=True):
                length = (end - start) / SPAN_PIECES / (2 if x in (start, end) else 1)
                self.weigh(node, deck["dead_load"] * length, width * axes(self.place(x)[1])[1])
            spans.append(nodes)
        return spans

    def _support(self, number: int, support: dict, closed: bool) -> None:
        centre, heading = self.place(self.x[number])
        skew = math.radians(support.get("skew", self.file["deck"].get("skew", 0)))
        deck, own = axes(heading), axes(heading + skew)
        self.pier_axes[support["name"]] = own
        beside = ((number - 1, -1), (number, 0))
        ends = list(dict.fromkeys(self.spans[i][at] for i, at in beside if 0 <= i < len(self.spans)))
        if support["bearing"]["type"] == "monolithic":
            self._pier(support, centre, own, [], built_into=ends[0])
            return
        joint, lines, reactions = len(ends) == 2, [], dead_reactions(self.file["deck"])[number]
        for side, node in enumerate(ends):
            keys = support.get("bearing_ahead", support["bearing"]) if side else support["bearing"]
            count = keys.get("count", 1)
            offsets = (np.arange(count) - (count - 1) / 2) * keys.get("spacing", 0) / math.cos(skew)
            middle = centre + joint * (2 * side - 1) * support.get("eccentricity", 0) * own[0]
            line = Line(
                f"support{number + 1}" + (("_left", "_right")[side] if joint else ""),
                [k > 0 for k in _bearing(keys)],
                reactions[side] if joint else sum(reactions),
                deck,
            )
            lines.append((line, node, keys, middle, offsets))
        if "pier" in support:
            carriers = self._pier(support, centre, own, np.concatenate([line[-1] for line in lines]))
        else:
            body = self._ground(support, centre, own)
            carriers = defaultdict(lambda: body)
        for line, node, keys, middle, offsets in lines:
            points = [middle + offset * own[1] for offset in offsets]
            under = [carriers[round(offset, 6)] for offset in offsets]
            seats = [self.node(point, on) for point, on in zip(points, under, strict=True)]
            if len(set(under)) > 2:
                seats = self._straightened(seats, offsets)
            tops = [self.node(point, node) for point in points]
            springs = _bearing(keys)
            guided = keys.get("across", "fixed" if keys["type"] != "elastomeric" else "") == "fixed"
            beside_guides = guided or springs[1] > springs[0]
            keyed = "shear_key" in support and springs[1] < math.inf  # rigid guides may take the whole force
            if springs[0] < springs[1] == math.inf and 0 < np.ptp(offsets) * abs(math.sin(skew)) < 1:
                springs[1] = 0.0  # the guides' play lets the deck turn
                line.guide = self.spring(
                    self._mean(seats, middle), self.node(middle, node), [0, math.inf], deck
                )
            for seat, top in zip(seats, tops, strict=True):
                line.bearings.append((self.spring(seat, top, springs, deck), seat, top))
            if keyed:
                # One spring from the deck to the mean of the outer seats, written as pairs of nodes.
                key, centred = support["shear_key"].get("stiffness", STIFF), self.node(middle, node)
                for first, second, share in (
                    (centred, seats[0], 2),
                    (centred, seats[-1], 2),
                    (seats[0], seats[-1], -1),
                ):
                    self.spring(first, second, [0, key * share / 4], deck if beside_guides else own)
            self.lines.append(line)
        if joint and support.get("link_slab"):
            road = [self.node(centre + self.file["loads"]["depth"] * UP, node) for node in ends]
            self.spring(*road, [math.inf, math.inf, 0, 0, 0, math.inf], deck)
        elif joint and closed:
            self.spring(*ends, [math.inf], own)

    def _mean(self, seats: list[int], middle: np.ndarray) -> int:
        """A node that follows the mean of the outer seats."""
        follower = self.node(middle)
        ops.fix(follower, 0, 0, 0, 1, 1, 1)
        for first, second, share in (
            (follower, seats[0], 2),
            (follower, seats[-1], 2),
            (seats[0], seats[-1], -1),
        ):
            self.spring(first, second, [STIFF * share] * 3, np.eye(3))
        return follower

    def _straightened(self, seats: list[int], offsets: np.ndarray) -> list[int]:
        """Nodes that follow the straight line which best fits the seats, so the deck does not stiffen a cap.

        The penalty on their distance from that line is a sum of springs between pairs of nodes.
        """
        fit = 1 / len(seats) + np.outer(offsets, offsets) / (offsets @ offsets)
        followers = [self.node(self.at[seat]) for seat in seats]
        for i, follower in enumerate(followers):
            ops.fix(follower, 0, 0, 0, 1, 1, 1)
            for j, seat in enumerate(seats):
                self.spring(follower, seat, [STIFF * fit[i, j]] * 3, np.eye(3))
                if j < i:
                    self.spring(seats[i], seat, [-STIFF * fit[i, j]] * 3, np.eye(3))
        return followers

    def _ground(self, support: dict, point: np.ndarray, own: np.ndarray) -> int:
        ground, body = self.node(point), self.node(point)
        ops.fix(ground, *[1] * 6)
        springs = foundation_springs(support.get("foundation", {}))
        self.grounds[support["name"]] = self.spring(ground, body, springs, own)
        return body

    def _pier(self, support: dict, centre: np.ndarray, own: np.ndarray, offsets, built_into=None) -> dict:
        """The node that carries the bearing at each offset."""
        pier, foundation, name = support["pier"], support.get("foundation", {}), support["name"]
        top = centre - support["bearing"].get("height", 0) * UP
        base, density = top - pier["height"] * UP, pier.get("concrete_weight", 25)
        a, b, c = foundation.get("footing", (0, 0, 0))
        footing = self._ground(support, base - c * UP, own)
        if c:
            self.weigh(self.node(base - c / 2 * UP, footing), density * a * b * c, *np.diag([a, b, c]) @ own)
        share = pier.get("cracked", 1.0 if "EI_along" in pier else self.cracked) if self.cracked else 1.0
        self.columns[name] = []

        def foot(place: float) -> int:
            node = self.node(base + place * own[1])
            self.columns[name].append(
                self.spring(self.node(self.at[node], footing), node, [math.inf] * 6, own)
            )
            return node

        if "EI_along" in pier:
            ends = foot(0.0), self.node(top, built_into)
            along, across = share * pier["EI_along"], share * pier.get("EI_across", pier["EI_along"])
            ellipse = 4 * along * across / (along + across)
            self.member(*ends, own[0], 1.0, (STIFF * pier["height"], ellipse, along, across))
            for node in ends:
                self.weigh(node, pier["weight"] / 2)
            return defaultdict(lambda: ends[1])
        count, depth = pier.get("columns", 1), pier.get("cap", (0, 0, 0))[2]
        places = ((count - 1) / 2 - np.arange(count)) * pier.get("spacing", 0)
        carriers = self._cap(pier, top - depth / 2 * UP, own, places, offsets, built_into)
        self.tops[name] = carriers[0.0]
        A, J, Iy, Iz, shear = column_section(pier)
        section, clear = (A, share * J, share * Iy, share * Iz, shear), pier["height"] - depth
        self.shafts[name] = []
        for place in places:
            nodes = [foot(place)]
            for i in range(1, COLUMN_PIECES + 1):
                on = carriers[round(place, 6)] if i == COLUMN_PIECES else None
                nodes.append(self.node(self.at[nodes[0]] + clear * i / COLUMN_PIECES * UP, on))
                self.member(*nodes[-2:], own[0], pier["modulus"], section)
                for node in nodes[-2:]:
                    self.weigh(node, density * A * clear / COLUMN_PIECES / 2)
            self.shafts[name].append(nodes)
        return carriers

    def _cap(self, pier: dict, middle: np.ndarray, own: np.ndarray, places, offsets, built_into) -> dict:
        if "cap" not in pier:
            head = self.node(middle, built_into)
            return defaultdict(lambda: head)
        (width, length, depth), nodes = pier["cap"], {}
        face = places[0] + pier.get("diameter", pier.get("width", pier.get("thickness"))) / 2
        solid = max(pier.get("width", 0) - pier.get("thickness", 0), 0) / 2
        needed = sorted({round(y, 6) for y in (0.0, *places, *(places - solid), *(places + solid), *offsets)})

        def rigid(start: float, end: float) -> bool:
            """Over a wide column; and in a piece so short that it would spoil the matrix."""
            return bool(built_into) or end - start < 0.05 or np.abs((start + end) / 2 - places).min() < solid

        grid = np.linspace(-length / 2, length / 2, 13)
        stations = sorted([*needed, *(y for y in grid if np.abs(y - np.array(needed)).min() > 0.15)])
        for before, y in zip([None, *stations], stations, strict=False):
            near = nodes[before] if before is not None and rigid(before, y) else None
            nodes[y] = self.node(middle + y * own[1], built_into or near)
        for start, end in itertools.pairwise(stations):
            h = np.interp(abs(start + end) / 2, (face, length / 2), (depth, pier.get("cap_tip", depth)))
            if not rigid(start, end):
                self.member(
                    nodes[start], nodes[end], UP, pier["modulus"], (*rectangle(h, width), h * width / 1.2)
                )
            for y in (start, end):
                self.weigh(nodes[y], pier.get("concrete_weight", 25) * width * h * (end - start) / 2)
        return nodes


def _bearing(keys: dict) -> list[float]:
    pad = keys.get("pad")
    own = (
        pad["shear_modulus"] * pad["length"] * pad["width"] / pad["rubber"] if pad else keys.get("stiffness")
    )
    kinds = keys["type"], keys.get("across", "elastomeric" if keys["type"] == "elastomeric" else "fixed")
    stiffness = {
        "sliding": 0.0,
        "elastomeric": own,
        "fixed": ("elastomeric" not in kinds and own) or math.inf,
    }
    return [*(stiffness[kind] for kind in kinds), keys.get("vertical_stiffness", math.inf)]
