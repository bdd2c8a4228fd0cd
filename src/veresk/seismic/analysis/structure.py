"""The bridge as the earthquake sees it: lines of bearings, joints and restrainers on the frame."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Literal

from veresk.core.text import Field, msg
from veresk.core.traced import Traced, given
from veresk.seismic.analysis.model import Link, Model
from veresk.seismic.analysis.response import Accelerations
from veresk.seismic.analysis.restrainer import Restrainer

Joints = Literal["tension", "compression", "compression_at_end", "compression_within"]
_MaybePair = tuple[Traced | None, Traced | None]


@dataclass(frozen=True)
class Line:
    """A line of bearings on a support, or in a hinge. Pairs are (along, across) the deck.

    `least_seat` is None where the deck runs on over the line. `travel` is what the seat allows, and
    `bearing_travel` what the bearings themselves do. `movement` is the opening from temperature, shrinkage
    and creep, and `expansion` the closing. Isolators have no force to check. A `released` line is analysed
    both holding along the deck and failed. `least_opening` is what the restrainers' own method found.
    `other_forces` act on the line in the load groups that hold the earthquake.
    `travel_skew` is the angle in degrees between the way that `travel[0]` is measured and the seat's length.
    """

    name: str
    title: Field
    link: Link
    dead: float
    live: float = 0.0
    count: int = 1
    seat: Traced | None = None
    least_seat: Traced | None = None
    travel: _MaybePair = (None, None)
    bearing_travel: float | None = None
    movement: Traced | None = None
    capacity: _MaybePair = (None, None)
    restrainers: tuple[Restrainer, int] | None = None
    isolated: bool = False
    new: bool = False
    expansion: Traced | None = None
    released: bool = False
    least_opening: float = 0.0
    other_forces: _MaybePair = (None, None)
    monolithic: bool = False
    shear_key: bool = False
    key_capacity: Traced | None = None
    movement_across: Traced | None = None
    travel_skew: float = 0.0

    @property
    def moves(self) -> bool:
        return self.released or math.isfinite(self.link.stiffness[0])

    @property
    def restrainer_stiffness(self) -> float:
        return self.restrainers[0].stiffness * self.restrainers[1] if self.restrainers else 0.0

    @property
    def slack(self) -> float:
        return self.restrainers[0].slack if self.restrainers else 0.0

    @property
    def own_travel(self) -> Traced | None:
        if self.bearing_travel is None:
            return None
        return given(self.bearing_travel, "m", "Δ_s", msg("Movement that the bearing allows each way"), "mm")

    def allowed(self, direction: int) -> Traced | None:
        return min(filter(None, (self.travel[direction], self.own_travel)), key=float, default=None)


@dataclass(frozen=True, eq=False)
class Structure:
    """`model` has no links yet. `backwalls` are the soil's springs behind the deck's start and end.

    Each of `gaps` is a line on one of `joint_links`, whose travel along the deck is the joint's width.
    `vertical` is the spectrum that acts upwards, if one does.
    """

    model: Model
    lines: tuple[Line, ...]
    backwalls: _MaybePair = (None, None)
    gaps: tuple[Line, ...] = ()
    vertical: Accelerations | None = None

    def with_line(self, line: Line) -> Structure:
        return replace(self, lines=tuple(line if old.name == line.name else old for old in self.lines))

    def lines_at(self, x: float) -> list[Line]:
        return [line for line in self.lines if line.link.x == x]

    def frame_of(self, segment: int) -> range:
        """The segments that fixed hinges join to this one."""
        fixed = {line.link.segment for line in self.lines if line.link.seating is None and not line.moves}
        first = last = segment
        while first - 1 in fixed:
            first -= 1
        while last in fixed:
            last += 1
        return range(first, last + 1)

    def opens_by(self, link: Link) -> int:
        """The sign of the link's stretch as its segment's end draws away from it."""
        return 1 if link.x == self.model.edges[link.segment] else -1

    @property
    def joint_links(self) -> tuple[Link, ...]:
        """One without stiffness across each joint: between two segments, or from an end to its support."""
        edges, seatings, free = self.model.edges, self.model.seatings, (0.0, 0.0)
        fixed = {line.link.x for line in self.lines if line.link.seating is None and not line.moves}
        inner = [Link(x, i, None, free, True) for i, x in enumerate(edges[1:-1]) if x not in fixed]
        first, last = (
            Link(edges[0], 0, 0, free, True),
            Link(edges[-1], len(edges) - 2, len(seatings) - 1, free, True),
        )
        return (*[first] * (seatings[0].x == first.x), *inner, *[last] * (seatings[-1].x == last.x))

    def contacts(self, joints: Joints = "compression") -> list[float]:
        """The stiffness of each of `joint_links` in that model. Both backwalls may act."""
        walls = [wall.value if wall and joints != "compression_within" else 0.0 for wall in self.backwalls]
        closed = [math.inf if k.seating is None else walls[self.opens_by(k) < 0] for k in self.joint_links]
        return [0.0] * len(closed) if joints == "tension" else closed

    @property
    def closings(self) -> list[Joints]:
        """The models with closed joints. The inner ones may close while the deck's ends stay clear."""
        closed, within = self.contacts(), self.contacts("compression_within")
        kinds: list[Joints] = ["compression", "compression_within"]
        return kinds[: any(closed) + (any(within) and within != closed)]

    def linear(self, along: list[float]) -> Model:
        """The model with these stiffnesses along the deck: those of the lines, then of `joint_links`."""
        links = (*(line.link for line in self.lines), *self.joint_links)
        pairs = zip(links, along, strict=True)
        return replace(
            self.model, links=tuple(replace(k, stiffness=(own, k.stiffness[1])) for k, own in pairs)
        )

    def models(self) -> dict[Joints, Model]:
        """Without restrainers: the joints open, and closed but free to turn, on one backwall at a time."""
        bearings, closed = [line.link.stiffness[0] for line in self.lines], self.contacts()
        models: dict[Joints, Model] = {"tension": self.linear(bearings + [0.0] * len(closed))}
        if all(self.backwalls):
            models["compression"] = self.linear([*bearings, *closed[:-1], 0.0])
            models["compression_at_end"] = self.linear([*bearings, 0.0, *closed[1:]])
        elif any(closed):
            models["compression"] = self.linear(bearings + closed)
        if "compression_within" in self.closings:
            models["compression_within"] = self.linear(bearings + self.contacts("compression_within"))
        return models

    def loose(self, way: int) -> set[int]:
        """The segments that nothing holds as they move forwards (1) or back (-1) on their failed bearings."""
        held: set[int] = set()
        for segment in range(len(self.model.edges) - 1)[::way]:
            frame = self.frame_of(segment)
            for line in self.lines:
                link = line.link
                if link.seating is None:  # a hinge's restrainers hang the frame on the one behind it
                    behind, ahead = (link.segment, link.segment + 1)[::way]
                    holds = bool(line.restrainers) and ahead in frame and behind in held
                else:
                    pulls = bool(line.restrainers) and self.opens_by(link) == way
                    holds = link.segment in frame and (pulls or (link.stiffness[0] > 0 and not line.released))
                if holds:
                    held.update(frame)
        return set(range(len(self.model.edges) - 1)) - held

    def is_loose(self, line: Line) -> bool:
        return line.released and any(line.link.segment in self.loose(way) for way in (1, -1))

    def relieves(self, line: Line) -> bool:
        """Whether restrainers take over, both ways, from these fixed bearings when they fail."""
        fixed = math.isinf(line.link.stiffness[0])
        return fixed and line.released and bool(line.restrainers) and not self.is_loose(line)
