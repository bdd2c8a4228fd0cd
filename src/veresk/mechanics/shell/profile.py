"""A cross-section as plates on their middle surfaces, and the ring of nodes that meshes it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.mechanics.shell.elements import MX, NX, NY, SIMPSON


@dataclass(frozen=True, eq=False)
class Sheet:
    """A level plate from y = `left` to `right`, with its middle at z = `level`. See `isotropic`."""

    left: float
    right: float
    level: float
    thickness: float
    rigidity: Floats


@dataclass(frozen=True, eq=False)
class Web:
    """It hangs from the slab down to z = `foot`. `flanges` (2, 6) are the rigidities of the `Bars` that run
    along its head, `drop` below the slab's nodes, and along its foot."""

    y: float
    member: int
    foot: float
    thickness: float
    rigidity: Floats
    flanges: Floats
    drop: float = 0.0


@dataclass(frozen=True, eq=False)
class Profile:
    """The `slabs` cover the width, and their nodes lie at z = `level`. A floor joins two webs' feet, and
    a lid is bonded beneath the slab between their heads."""

    level: float
    slabs: tuple[Sheet, ...]
    webs: tuple[Web, ...] = ()
    floors: tuple[Sheet, ...] = ()
    lids: tuple[Sheet, ...] = ()

    @property
    def layout(self) -> tuple[tuple[float, ...], ...]:
        """What two profiles must share for one mesh to serve both."""
        lines = (
            [web.y for web in self.webs],
            *([own.left for own in kind] for kind in (self.floors, self.lids)),
        )
        return tuple(tuple(round(y, 3) for y in own) for own in lines)

    @cached_property
    def _moments(self) -> Floats:
        parts = []  # EA, its level, and EI about that
        for sheet in (*self.slabs, *self.floors, *self.lids):
            width = sheet.right - sheet.left
            parts.append((along(sheet.rigidity) * width, sheet.level, along(sheet.rigidity, MX) * width))
        for web in self.webs:
            height = web.foot - self.level
            EA = along(web.rigidity) * height
            parts.append((EA, self.level + height / 2, EA * height**2 / 12))
            levels = self.level + web.drop, web.foot
            parts += [(own[0], z, own[4]) for own, z in zip(web.flanges, levels, strict=True)]
        EA, z, EI = np.array(parts).T
        return np.array([EA.sum(), EA @ z, EA @ z**2 + EI.sum()])

    @property
    def axis(self) -> float:
        return float(self._moments[1] / self._moments[0])

    @property
    def EI(self) -> float:
        return float(self._moments[2] - self._moments[1] * self.axis)


def along(rigidity: Floats, force: int = NX) -> float:
    """The stiffness along the deck of a plate that is free to contract across it."""
    other = force + NY
    return float(rigidity[force, force] - rigidity[force, other] ** 2 / rigidity[other, other])


class Kind(IntEnum):
    SLAB = 0
    LID = 1
    FLOOR = 2
    WEB = 3


def divided(lines: Floats, parts: int) -> Floats:
    return np.interp(np.arange((len(lines) - 1) * parts + 1) / parts, np.arange(len(lines)), lines)


def sides(nodes: Ints) -> Ints:
    """A line of nodes as the sides of its elements."""
    return np.lib.stride_tricks.sliding_window_view(nodes, 3)[::2]


class Ring:
    """The nodes of one cross-section: the slab's, which are the first `top`, then the webs' and the floors'.

    `lines` divide the width, and include the webs. Each of the `strips` is the side of a row of elements.
    `webs` list their nodes from the head down, and `floors`, by the web on their left, from left to right.
    """

    def __init__(self, lines: Floats, profile: Profile, rows: int) -> None:
        top = divided(lines, 2)
        self.lines, self.top, y = lines, len(top), top.tolist()

        def added(places: list[float]) -> list[int]:
            y.extend(places)
            return list(range(len(y) - len(places), len(y)))

        heads = [self.node_at(web.y) for web in profile.webs]
        webs = [[head, *added([y[head]] * 2 * rows)] for head in heads]
        self.webs = np.array(webs, dtype=np.intp).reshape(-1, 2 * rows + 1)
        self.floors: dict[int, Ints] = {}
        for floor in profile.floors:
            left = heads.index(self.node_at(floor.left))
            inner = added(y[heads[left] + 1 : heads[left + 1]])
            self.floors[left] = np.array([webs[left][-1], *inner, webs[left + 1][-1]])
        runs = [(Kind.SLAB, 0, np.arange(self.top))]
        for number, lid in enumerate(profile.lids):
            runs.append((Kind.LID, number, np.arange(self.node_at(lid.left), self.node_at(lid.right) + 1)))
        runs += [(Kind.FLOOR, number, own) for number, own in enumerate(self.floors.values())]
        runs += [(Kind.WEB, number, own) for number, own in enumerate(self.webs)]
        self.y, self.strips = np.array(y), np.vstack([sides(nodes) for _, _, nodes in runs])
        self.kind, self.owner = np.array([run[:2] for run in runs for _ in sides(run[2])]).T
        self.widths = np.ptp(self.y[self.strips], axis=1)

    def node_at(self, y: float) -> int:
        """The slab's corner node nearest to y."""
        return 2 * int(np.abs(self.lines - y).argmin())

    def levels(self, profile: Profile) -> Floats:
        z = np.full(len(self.y), profile.level)
        for nodes, web in zip(self.webs, profile.webs, strict=True):
            z[nodes] = np.linspace(profile.level, web.foot, len(nodes))
        for nodes in self.floors.values():
            z[nodes] = np.interp(self.y[nodes], self.y[nodes[[0, -1]]], z[nodes[[0, -1]]])
        return z

    def plates(self, profile: Profile) -> list[Sheet | Web]:
        """What each strip is part of."""
        slab = np.searchsorted([own.right for own in profile.slabs[:-1]], self.y[self.strips[:, 1]])
        kinds = profile.slabs, profile.lids, profile.floors, profile.webs
        number = np.where(self.kind == Kind.SLAB, slab, self.owner)
        return [kinds[kind][own] for kind, own in zip(self.kind.tolist(), number.tolist(), strict=True)]

    def covered(self, edges: Floats) -> Floats:
        """(bands, strips): the width of each level strip that lies between each two `edges`."""
        left, right = self.y[self.strips[:, [0, 2]]].T
        return np.asarray(np.diff(np.clip(edges[:, None], left, right), axis=0))

    def lumped(self, totals: Floats) -> Floats:
        """What is spread evenly over each strip, as its nodes take it."""
        return np.bincount(self.strips.ravel(), np.outer(totals, SIMPSON).ravel(), len(self.y)).astype(float)

    def shares(self, edges: Floats, profile: Profile) -> Floats:
        """(members, nodes): each member's part of the width that a node stands for. A web has one owner."""
        reach = self.lumped(self.widths * (self.kind == Kind.SLAB))[: self.top]
        ends = self.y[0] + np.cumsum(reach)
        inner = np.concatenate([[-np.inf], edges[1:-1], [np.inf]])
        on_top = np.diff(np.clip(inner[:, None], ends - reach, ends), axis=0)
        shares = (on_top / on_top.sum(axis=0))[:, np.searchsorted(self.y[: self.top], self.y)]
        for nodes, web in zip(self.webs, profile.webs, strict=True):
            shares[:, nodes] = (np.arange(len(shares)) == web.member)[:, None]
        return np.asarray(shares)
