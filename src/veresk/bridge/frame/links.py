"""Links: a line of bearings, a hinge, or the two faces of a joint.

The deck's arm is rigid, so its bearings share a force evenly and a couple in proportion to their offsets.
A link therefore measures only their mean movement and its slope, and leaves the cap free to bend.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from veresk.bridge.frame.substructure import UP
from veresk.bridge.supports.model import Line
from veresk.core.arrays import Floats
from veresk.mechanics.space.builder import FrameBuilder, Point, Term
from veresk.mechanics.space.frame import RIGID, RIGID_TURN

# A link's rows. Each force is what the deck puts on the support, or one segment on the next. YAW, SPLAY and
# ROLL are the slopes of the three before them, towards the right. KEY lies on the support's line;
# a key beside guides acts in ACROSS.
ALONG, ACROSS, DOWN, YAW, SPLAY, ROLL, PITCH, KEY = range(8)
ROWS = 8


def add_link(
    builder: FrameBuilder,
    deck: int,
    seats: Sequence[Point],
    offsets: Sequence[float],
    axes: tuple[Floats, Floats],
    line: Floats,
) -> None:
    """`seats` are the bearings' places on what carries them: one, where `offsets` are not known."""
    along, across = axes
    arms = np.array(offsets) - np.mean(offsets) if offsets else np.zeros(1)
    evenly = np.full(len(seats), 1 / len(seats))

    def moving(way: Floats, shares: Floats) -> None:
        pairs = list(zip(seats, shares[:, None] * way, strict=True))
        builder.spring(
            [
                *(Term(Point(deck, seat.at), own) for seat, own in pairs),
                *(Term(seat, -own) for seat, own in pairs),
            ]
        )

    def turning(couple: Floats) -> None:
        builder.spring(
            [
                Term(Point(deck, seats[0].at), couple=couple),
                *(Term(seat, couple=-couple / len(seats)) for seat in seats),
            ]
        )

    for way in (along, across, -UP):
        moving(way, evenly)
    for way, couple in ((along, -UP), (across, 0 * UP), (-UP, -along)):
        moving(way, arms / (arms @ arms)) if offsets else turning(couple)
    turning(across)
    moving(line, evenly)


def centred_shares(places: Sequence[float]) -> Floats:
    """Of a force at 0, among these places on a line."""
    arms = np.array(places) - np.mean(places)
    return np.asarray(1 / len(arms) - np.mean(places) * arms / (arms @ arms))


def add_built_in_link(
    builder: FrameBuilder, deck: Point, webs: Sequence[Point], axes: tuple[Floats, Floats], line: Floats
) -> None:
    """The rows of a link with one seat, at `deck`, whose forces reach the cap through the `webs`.

    They share a couple as forces in proportion to their offsets, but for its part that twists the cap.
    """
    (along, across), none = axes, 0 * UP
    places = [float(np.subtract(web.at, deck.at) @ line) for web in webs]
    arms = np.array(places) - np.mean(places)
    shares = list(zip(webs, centred_shares(places), arms / (arms @ arms), strict=True))
    forces, couples = (along, across, -UP, *[none] * 4, line), (*[none] * 3, -UP, none, -along, across, none)
    for force, couple in zip(forces, couples, strict=True):
        bending, twisting = np.cross(couple, line), (couple @ line) * line
        terms = (Term(web, -even * force - lever * bending, -even * twisting) for web, even, lever in shares)
        builder.spring([Term(deck, force, couple), *terms])


def line_springs(line: Line, stiffness: tuple[float, float], *, twists: bool, clamps: bool = True) -> Floats:
    """With these stiffnesses along and across. A line whose width is not known is a pin in plan."""
    springs = np.minimum([*stiffness, line.vertical, 0, 0, 0, 0, line.shear_key], RIGID)
    if line.monolithic:
        springs[[YAW, ROLL, PITCH]] = RIGID_TURN
    elif line.offsets:
        springs[YAW : ROLL + 1] = springs[: DOWN + 1] * np.var(line.offsets) * (clamps, clamps, twists)
        springs[SPLAY] *= not line.turns_in_play(stiffness)
    elif twists and not line.pivot:
        springs[ROLL] = RIGID_TURN
    if line.key_follows_guides(stiffness):
        springs[[ACROSS, KEY]] = min(springs[ACROSS] + springs[KEY], RIGID), 0.0
    return np.asarray(springs)


def seam_springs(along: float, across: float, *, slab: bool, clamped: bool, twists: bool) -> Floats:
    """A hinge carries weight and torque. A link `slab` carries neither."""
    springs = np.minimum([along, across, 0 if slab else math.inf, 0, 0, 0, 0, 0], RIGID)
    springs[YAW], springs[ROLL] = RIGID_TURN * (slab or clamped), RIGID_TURN * (twists and not slab)
    return np.asarray(springs)


def link_values(forces: Floats, stretch: Floats, reach: Floats, spread: Floats, square: Floats) -> Floats:
    """In the order of the names in `values`. `spread` is the variance of the bearings' offsets, and
    `square` the direction square to each link's line, along and across the deck."""

    def at_corners(rows: Floats, way: int, arms: Floats) -> Floats:
        return rows[..., [way]] + rows[..., [way + YAW]] * arms

    levers = reach / spread[:, None]
    pushes = [at_corners(forces, way, levers) for way in (ALONG, ACROSS, DOWN)]
    slips = [at_corners(stretch, way, reach) for way in (ALONG, ACROSS)]
    whole = [forces[..., [DOWN, ALONG, ACROSS]], stretch[..., [ALONG, PITCH, ACROSS]], forces[..., [KEY]]]
    return np.concatenate(
        [*whole, *pushes, *slips, slips[0] * square[:, :1] + slips[1] * square[:, 1:]], axis=-1
    )
