"""Each line of bearings, hinge and link slab, with its loads, seat and capacities."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.keys.supports import SupportKeys
from veresk.bridge.supports.model import SupportSystem
from veresk.core.errors import InputError
from veresk.core.text import Field, Quantity, Text, msg, titled
from veresk.core.traced import Kind, Traced, given
from veresk.mechanics.beam import Beam
from veresk.seismic.analysis.model import Link, Model
from veresk.seismic.analysis.movements import MOVEMENT
from veresk.seismic.analysis.structure import Line
from veresk.seismic.clauses import guideline
from veresk.seismic.joint_keys import JointKeys
from veresk.seismic.keys import SeismicKeys, SeismicSupportKeys
from veresk.seismic.screening.site import Category, least_seat
from veresk.traffic.effects import Effects

SEAT, TRAVEL = msg("Seat length"), msg("Movement that the seat allows")
CAPACITY = msg("Ultimate capacity")


def given_length(value: float | None, symbol: str, title: Text) -> Traced | None:
    return None if value is None else given(value, "m", symbol, title, "mm")


def given_capacity(value: float | None) -> Traced | None:
    return None if value is None else given(value, "kN", "Vb(c)", CAPACITY)


def support_names(keys: SupportKeys, index: int) -> tuple[str, Field]:
    return f"support{index + 1}", keys.name or msg("Support {number}", number=index + 1)


@dataclass(frozen=True, eq=False)
class LineMaker:
    """`moving` are the deck's ends and those of its joints that open."""

    beam: Beam
    model: Model
    moving: tuple[float, ...]
    supports: Sequence[SupportKeys]
    system: SupportSystem
    seismic: SeismicKeys
    category: Category
    dead: Effects
    live: Effects

    def support_lines(
        self, index: int, extra: SeismicSupportKeys | None, joint: JointKeys | None
    ) -> list[Line]:
        keys, x, edges = self.supports[index], self.model.seatings[index].x, self.model.edges
        segments = [i for i in range(len(edges) - 1) if edges[i] <= x <= edges[i + 1]]
        if extra and extra.backwall_width and (keys.pier or x not in (edges[0], edges[-1])):
            raise InputError(msg("applies to an abutment at the deck's end only"), key="backwall_width")

        def typed(name: str, side: int, own: float | None = None) -> float | None:
            """`own` is the same fact, given with the bearing."""
            values: tuple[float, ...] = getattr(extra, name, None) or ()
            if len(values) > len(segments):
                raise InputError(msg("this support has only one line of bearings"), key=name)
            places = (values[-side] if values else None, getattr(joint, name, None), own)
            if len(found := [value for value in places if value is not None]) > 1:
                cause = msg("is given in more than one of the bearing, [[seismic.support]] and [[joint]]")
                raise InputError(cause, key=name)
            return next(iter(found), None)

        lines = []
        rows = [line for line in self.system.lines if line.support == index]
        for side, (segment, row) in enumerate(zip(segments, rows, strict=True)):
            bearing = (keys.bearing_ahead if side else None) or keys.bearing
            name, title = support_names(keys, index)
            if len(segments) == 2:
                name += ("_left", "_right")[side]
                title = (
                    msg("{name}, right span", name=title) if side else msg("{name}, left span", name=title)
                )
            link = Link(x, segment, index, row.stiffness)
            seat = given_length(
                min(filter(None, (bearing.seat, joint.seat if joint else None)), default=None), "N(c)", SEAT
            )
            along_deck = typed("travel", side, bearing.travel)
            travel = self._travel(along_deck, seat, link)
            along, across = (
                given_capacity(typed(key, side, each and each * row.count))
                or self._service_capacity(getattr(bearing, key), row.count)
                for key, each in (
                    ("capacity_along", bearing.ultimate_along),
                    ("capacity_across", bearing.ultimate_across),
                )
            )
            dead, live = (
                self._load(own, x, side if len(segments) == 2 else None) for own in (self.dead, self.live)
            )
            line = Line(name, title, link, dead, live, row.count, seat, capacity=(along, across))
            lines.append(
                replace(
                    line,
                    monolithic=row.monolithic,
                    shear_key=bool(keys.shear_key),
                    key_capacity=given_capacity(keys.shear_key.capacity if keys.shear_key else None),
                    least_seat=self._least_seat_on_support(index, segment),
                    travel=(
                        travel,
                        given_length(typed("travel_across", side, bearing.travel_across), "Δ_s", TRAVEL),
                    ),
                    travel_skew=0.0 if along_deck is None else self.system.supports[index].skew,
                    bearing_travel=bearing.capacity_movement,
                    movement=given_length(typed("movement", side), "Δ_i", MOVEMENT),
                )
            )
        used = {
            "capacity_along": any(line.link.stiffness[0] for line in lines),
            "capacity_across": any(line.link.stiffness[1] for line in lines),
            "travel_across": any(math.isfinite(line.link.stiffness[1]) for line in lines),
        }
        for name, has_use in used.items():
            if getattr(extra, name, None) and not has_use:
                raise InputError(msg("has no use with this kind of bearing"), key=name)
        return lines

    def slab_line(self, x: float, joint: JointKeys) -> Line:
        index = self.beam.held_x.index(x)
        title = titled(support_names(self.supports[index], index)[1], msg("Link slab"))
        link = Link(x, self.model.edges.index(x) - 1, None, (math.inf, math.inf))
        capacity = (given_capacity(joint.capacity_along), given_capacity(joint.capacity_across))
        return Line(f"slab{index + 1}", title, link, 0.0, capacity=capacity)

    def hinge_line(self, number: int, x: float, joint: JointKeys | None) -> Line:
        joint = joint or JointKeys(name="-")
        edges = self.model.edges
        segment = edges.index(x) - 1
        link = Link(x, segment, None, (math.inf if joint.fixed else 0.0, math.inf))
        seat = given_length(joint.seat, "N(c)", SEAT)
        after = int(np.searchsorted(self.beam.held_x, x))
        return Line(
            f"hinge{number}",
            msg("Hinge {number}", number=number) if joint.x is None else joint.name,
            link,
            max(self._load(self.dead, x, side) for side in (0, 1)),
            max(self._load(self.live, x, side) for side in (0, 1)),
            seat=seat,
            least_seat=self._least_seat(
                self._frame(segment + 1)[1] - self._frame(segment)[0],
                self.supports[max(after - 1, 0) : after + 1],
            ),
            travel=(self._travel(joint.travel, seat, link), None),
            movement=given_length(joint.movement, "Δ_i", MOVEMENT),
            capacity=(given_capacity(joint.capacity_along), given_capacity(joint.capacity_across)),
        )

    def _load(self, effects: Effects, x: float, side: int | None) -> float:
        """The greatest reaction, or with `side` that of the span to the left (0) or right (1) alone."""
        if side is None:
            return max(float(effects.reaction.max[np.abs(self.beam.support_x - x).argmin()]), 0.0)
        at = np.abs(effects.x - x).argmin()
        return max(float(effects.shear.high[1, at] if side else -effects.shear.low[0, at]), 0.0)

    def _frame(self, segment: int) -> tuple[float, float]:
        start, end = self.model.edges[segment : segment + 2]
        return max(x for x in self.moving if x <= start), min(x for x in self.moving if x >= end)

    def _least_seat_on_support(self, index: int, segment: int) -> Traced | None:
        start, end = self._frame(segment)
        if self.model.seatings[index].x not in (start, end):
            return None
        if self.supports[index].pier:
            return self._least_seat(end - start, self.supports[max(index - 1, 0) : index + 2])
        under = [keys for keys, x in zip(self.supports, self.beam.held_x, strict=True) if start <= x <= end]
        return self._least_seat(end - start, under)

    def _least_seat(self, length: float, supports: Sequence[SupportKeys]) -> Traced | None:
        heights = [keys.pier.height for keys in supports if keys.pier] or [0.0]
        return (
            None if self.category == "A" else least_seat(self.category, length, sum(heights) / len(heights))
        )

    def _travel(self, typed: float | None, seat: Traced | None, link: Link) -> Traced | None:
        if typed is not None or seat is None:
            return given_length(typed, "Δ_s", TRAVEL)
        if self.seismic.cover is None and self.category == "D":
            if math.isinf(link.stiffness[0]):
                return None
            cause = msg("in category D the cover does not count: give travel, or seismic.cover")
            raise InputError(cause, key="travel")
        cover = self.seismic.cover or 0.0
        inputs: dict[str, Traced | Quantity] = {"N(c)": seat, "c": Quantity(cover, "m", "mm")}
        return Traced(
            seat.value - cover, "m", "Δ_s", TRAVEL, guideline("3-2-6-1"), "{N(c)} − {c}", inputs, shown="mm"
        )

    @staticmethod
    def _service_capacity(each: float | None, count: int) -> Traced | None:
        if each is None:
            return None
        note = msg(
            "The bearings' capacity in service. bearing.ultimate_along and ultimate_across replace it."
        )
        inputs = {"n": Quantity(count), "V": Quantity(each, "kN")}
        return Traced(
            each * count,
            "kN",
            "Vb(c)",
            CAPACITY,
            guideline("3-2-6-2"),
            "{n} × {V}",
            inputs,
            Kind.ASSUMED,
            note,
        )
