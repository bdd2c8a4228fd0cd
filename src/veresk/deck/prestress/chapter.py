"""The chapter on prestress: the cables, their losses, and the secondary effects."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from veresk.core.text import Field, Quantity, msg
from veresk.deck.prestress.effects import Prestress
from veresk.deck.prestress.step import PrestressPart
from veresk.deck.prestress.tables import STRESS_TITLES, cable_stresses, effects_along
from veresk.deck.stages.bodies import BOTTOM, SLAB, TOP, Body
from veresk.deck.stages.ways import AGE_TITLES
from veresk.report.beam_figures import support_marks, x_axis
from veresk.report.document import Block, Chapter, Checks, Paragraph, Working
from veresk.report.figure import Axis, Band, Figure, Line, Mark, Plot

_MOST_PLOTS, _MOST_WORKED = 6, 2


def chapters(part: PrestressPart) -> list[Chapter]:
    prestress, findings = part.prestress, part.findings
    cables = [cable for own in prestress.stressed for cable in own.steel.cables]
    secondary = [own for name, own in findings.values.items() if name.startswith("prestress.secondary.")]
    named = ("fpu", "fpy", "modulus", "force", "steel.limit")
    general = [findings.values[f"prestress.{name}"] for name in named]
    layout: list[Block] = [Figure(msg("The cables in elevation"), [_elevation(prestress)]), Working(general)]
    # A row of strands has the same working in every span.
    for cable in (
        next(own for own in cables if own.key == key) for key in dict.fromkeys(n.key for n in cables)
    ):
        layout += [Paragraph(cable.title), Working(list(cable.findings.values.values()))]
    losses = msg(
        "The cables that are stressed together lose with time as one, by the concrete's stress f_cgp at "
        "their centre. No gain is counted from later loads' elastic strain, or from the slab's shrinkage."
    )
    effects = msg(
        "The secondary effects enter the load groups as the case “prestress”, on opening day and at the end "
        "together with the dead load of that time. The primary moment acts within the section, and does not."
    )
    plots = list(_along_cables(prestress))[:_MOST_PLOTS]
    lost = (
        Paragraph(losses),
        findings.tables["prestress-losses"],
        Figure(msg("Stress along the cables"), plots),
    )
    moments = Figure(msg("Prestress in the whole deck"), list(_moments(prestress)))
    blocks = [
        Chapter(msg("Cables"), layout),
        Chapter(msg("Losses of prestress"), [*lost, *_worked(part), Checks(findings.checks)]),
        Chapter(msg("Primary and secondary effects"), [Paragraph(effects), moments, Working(secondary)]),
    ]
    return [Chapter(msg("Prestress"), blocks, new_page=True)]


def _worked(part: PrestressPart) -> Iterator[Block]:
    prestress = part.prestress
    for own, (x, steps) in zip(prestress.stressed[:_MOST_WORKED], part.worked, strict=False):
        if steps:
            stage, place = prestress.way.stages[own.when].title, Quantity(round(x, 2), "m")
            yield Paragraph(
                msg(
                    "{stage}: the losses with time at x = {x}. ρ is (A_ps/A)(1 + A e²/I) on the section of "
                    "that stage (g) and on the finished one (c), and Δf_cd is what later loads add to "
                    "f_cgp.",
                    stage=stage,
                    x=place,
                )
            )
            yield Working(list(steps.values()))


def concrete(body: Body) -> list[Mark]:
    """In elevation."""
    x, (bottom, top, slab) = np.repeat(body.x, 2), (body.levels[own].T.ravel() for own in (BOTTOM, TOP, SLAB))
    return [Band(x, bottom, slab, "concrete"), *(Line(x, own, weight=0.5) for own in (bottom, top, slab))]


def _elevation(prestress: Prestress) -> Plot:
    beam, body = prestress.way.deck.beam, prestress.body
    marks = [*concrete(body), *support_marks(beam, np.interp(beam.support_x, body.x, body.levels[BOTTOM, 1]))]
    tones: dict[str, int] = {}
    for own in prestress.stressed:
        for cable in own.steel.cables:
            x = body.x[cable.bonded(body.x) > 0]
            marks.append(Line(x, cable.height(x), tones.setdefault(cable.key, len(tones))))
    return Plot(marks, x_axis(beam), Axis("z", "m"), height=42)


def _along_cables(prestress: Prestress) -> Iterator[Plot]:
    """One plot for each table of the file."""
    lines: dict[str, tuple[Field, list[Mark]]] = {}
    for own in prestress.stressed:
        for index, cable in enumerate(own.steel.cables):
            x, stresses = cable_stresses(prestress, own, index)
            first, marks = (
                cable.key not in lines,
                lines.setdefault(cable.key, (cable.key if cable.pretensioned else cable.title, []))[1],
            )
            for tone, (name, values) in enumerate(stresses.items()):
                title = msg("Before transfer") if cable.pretensioned and tone == 1 else STRESS_TITLES[name]
                if tone or not cable.pretensioned:
                    marks.append(Line(x, values, tone, title if first else None))
    for heading, marks in lines.values():
        yield Plot(marks, x_axis(prestress.way.deck.beam), Axis("f_p", "kPa", "MPa"), heading, height=42)


def _moments(prestress: Prestress) -> Iterator[Plot]:
    beam, x = prestress.way.deck.beam, np.repeat(prestress.body.x, 2)
    for index, title in ((1, msg("Primary moment")), (2, msg("Secondary moment"))):
        ages = zip(AGE_TITLES, effects_along(prestress).values(), strict=True)
        lines = [Line(x, own[index].T.ravel().round(3), tone, age) for tone, (age, own) in enumerate(ages)]
        marks: list[Mark] = [*lines, Line([0, beam.length], [0, 0], weight=0.5), *support_marks(beam)]
        if index == 1 or any(np.any(own.y) for own in lines):
            yield Plot(marks, x_axis(beam), Axis(title, "kN·m", flipped=True), height=42)
