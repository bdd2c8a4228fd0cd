"""The deck in plan."""

from __future__ import annotations

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.core.text import Field, Quantity, msg
from veresk.mechanics.plan import MOST_SKEW, Plan
from veresk.report.beam_figures import x_axis
from veresk.report.figure import Axis, Label, Line, Mark, Plot, Shape, Tone


def plan(line: LineDeck) -> Plot:
    """The carriageway or tracks between the footways, drawn straight, with the supports' skew."""
    deck, beam = line.keys, line.beam
    left, right = deck.footway_widths
    middle = deck.carriageway or 4.0 * (deck.tracks or 1)
    length, marks = beam.length, list[Mark]()
    name = (
        msg("Tracks: {count}", count=deck.tracks)
        if deck.tracks
        else msg("Carriageway {width}", width=Quantity(middle, "m"))
    )
    footways = [msg("Footway {width}", width=Quantity(width, "m")) for width in (left, right)]
    width = left + middle + right
    skews = tuple((x, min(max(skew, -MOST_SKEW), MOST_SKEW)) for x, skew in line.skews)
    shape = Plan.through(skews, axis=width / 2)

    def point(x: float, y: float) -> tuple[float, float]:
        return float(shape.x(x, y)), y

    strips: list[tuple[float, float, Tone, Field]] = [
        (0.0, left, "concrete", footways[0]),
        (left, left + middle, "void", name),
        (left + middle, left + middle + right, "concrete", footways[1]),
    ]
    for start, end, tone, text in strips:
        if end > start:
            marks.append(
                Shape([point(0, start), point(length, start), point(length, end), point(0, end)], tone)
            )
            marks.append(
                Label((beam.spans[0] / 2 if len(beam.spans) < 5 else length / 2, (start + end) / 2), text)
            )
    lines = np.array([[point(x, 0)[0], point(x, width)[0], np.nan] for x in beam.held_x]).ravel()
    marks.append(Line(lines, np.tile([0, width, np.nan], len(beam.held_x)), "ink", dashed=True, weight=0.6))
    along = Axis("x", "m") if shape.skew else x_axis(beam)
    return Plot(marks, along, Axis(unit="m", flipped=True), drawing=True, height=32 if left or right else 18)
