"""Stresses against their limits, the cables' permissible zone, and cambers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.text import Field, msg
from veresk.deck.prestress.chapter import concrete
from veresk.deck.stages.bodies import BOTTOM, FIBRES, SLAB, TOP
from veresk.deck.stresses.demands import Demand, permitted_rise, worst
from veresk.deck.stresses.records import deflections
from veresk.deck.stresses.step import StressesPart
from veresk.report.beam_figures import support_marks, x_axis
from veresk.report.figure import Axis, Band, Figure, Line, Mark, Plot

_STRESS = Axis("σ", "kPa", "MPa")
_MOST_LINES = 6


def _along(values: Floats) -> Floats:
    return np.asarray(values.T.ravel())


def _plot(part: StressesPart, marks: Sequence[Mark], title: Field | None, y: Axis = _STRESS) -> Plot:
    beam = part.way.deck.beam
    return Plot(
        [*marks, Line([0, beam.length], [0, 0], weight=0.5), *support_marks(beam)],
        x_axis(beam),
        y,
        title,
        height=44,
    )


def _limits(x: Floats, found: Iterable[Demand], fibres: Sequence[int]) -> list[Mark]:
    """Each is drawn where it applies."""
    lines: list[Mark] = []
    for own in worst(list(found)).values():
        if (applies := own.applies[list(fibres)].any(axis=0)).any():
            level = _along(np.where(applies, own.sign * own.limit.value, np.nan))
            lines.append(Line(x, level, "load", None if lines else msg("Limit"), dashed=True))
    return lines


def in_service(part: StressesPart) -> Figure:
    shown, x, plots = part.shown, np.repeat(part.shown.member.body.x, 2), []
    high = np.max([own.stress for own in shown.greatest], axis=0)
    low = np.min([own.stress for own in shown.least], axis=0)
    limited = [own for own in part.demands if own.stresses is shown and "service." in own.name]
    for fibre, title in enumerate(FIBRES.values()):
        if shown.member.body.moduli[fibre].any():
            most, least = _along(high[fibre]), _along(low[fibre])
            marks: list[Mark] = [Band(x, least, most), Line(x, most, "high"), Line(x, least, "low")]
            plots.append(_plot(part, [*marks, *_limits(x, limited, [fibre])], title))
    return Figure(msg("Stresses in service: {member}", member=shown.member.title), plots)


def while_building(part: StressesPart) -> Figure:
    shown, x, plots = part.shown, np.repeat(part.shown.member.body.x, 2), []
    for when, stage in enumerate(part.way.stages[:-1][:_MOST_LINES]):
        limited = [own for own in part.demands if own.stresses is shown and own.when == when]
        stress, titles = limited[0].extreme.stress, list(FIBRES.values())
        fibres = [BOTTOM, TOP if stage.bare or not shown.member.body.has_slab else SLAB]
        lines = [Line(x, _along(stress[fibre]), fibre, titles[fibre]) for fibre in fibres]
        plots.append(_plot(part, [*lines, *_limits(x, limited, fibres)], stage.title))
    return Figure(msg("Stresses while the deck is built: {member}", member=shown.member.title), plots)


def zone(part: StressesPart) -> Figure:
    assert part.prestress
    body, beam = part.shown.member.body, part.way.deck.beam
    cables = [cable for own in part.prestress.construction.stressed for cable in own]
    forces = np.array([own.area * own.bonded(body.faces) * own.seated(body.faces) for own in cables])
    total = np.where(forces.any(axis=0), forces.sum(axis=0), np.nan)
    centre = (forces * [own.height(body.faces) for own in cables]).sum(axis=0) / total
    low, high = (
        np.clip(centre + own, body.levels[BOTTOM], body.levels[SLAB]) for own in permitted_rise(part.demands)
    )
    x = np.repeat(body.x, 2)
    marks = [
        *concrete(body),
        Line(x, _along(high), "high", msg("Highest")),
        Line(x, _along(low), "low", msg("Lowest")),
        Line(x, _along(centre), "ink", msg("Centre of the cables"), weight=1.6),
    ]
    caption = msg(
        "The permissible zone of the cables' centre, for all members, at their present force and secondary "
        "effects. Where the lines cross, no profile serves"
    )
    return Figure(caption, [Plot(marks, x_axis(beam), Axis("z", "m"), height=50)])


def cambers(part: StressesPart) -> Figure:
    x, stages = np.repeat(part.shown.member.body.x, 2), list(deflections(part.way, part.shown))[-_MOST_LINES:]
    lines = [Line(x, _along(own), tone, column.title) for tone, (column, own) in enumerate(stages)]
    plot = _plot(part, lines, None, Axis(msg("Deflection"), "m", "mm", flipped=True))
    return Figure(msg("Deflection after each stage: {member}", member=part.shown.member.title), [plot])
