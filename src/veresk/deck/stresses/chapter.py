"""The chapter on stresses and cambers by stage."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from veresk.bridge.parts import Part
from veresk.bridge.stages.structures import is_continuous
from veresk.core.arrays import Floats
from veresk.core.text import Field, Quantity, msg
from veresk.core.traced import Column, DataTable
from veresk.deck.stages.bodies import BOTTOM, SLAB, TOP
from veresk.deck.stages.history import long_term, stress_until
from veresk.deck.stages.ways import AGE_TITLES
from veresk.deck.stresses import figures
from veresk.deck.stresses.records import STRESS_COLUMNS, deflection_table, worst_place
from veresk.deck.stresses.step import StressesPart
from veresk.report.document import Block, Chapter, Checks, Paragraph, Working

_MOST_COLUMNS, _MOST_ROWS = 8, 30


def chapters(part: Part) -> list[Chapter]:
    if not isinstance(part, StressesPart):
        return []
    values, shown = part.findings.values, part.shown
    method = msg(
        "Each load stresses the section of its own stage, and the stresses add up; tension is positive. An "
        "axial force spreads over the whole section, and bending over the effective flanges. The tables "
        "follow “{member}”, which is stressed most. Their rows in service add the variable loads, "
        "settlement and a frame's restraint, and leave out shrinkage and removable load where those would "
        "relieve.",
        member=shown.member.title,
    )
    stages: list[Block] = [Paragraph(method)]
    if shown.member.scaled:
        text = msg(
            "A web or strip bends with the whole section, so the tables give that, and its moments scaled "
            "up to it."
        )
        stages.append(Paragraph(text))
    if outstand := values.get("stage.outstand"):
        stages.append(Working([outstand]))
    for face, at in _key_sections(part):
        stages += [_sections(part, face, at), _history(part, face, at)]
    service = msg(
        "These are the extremes of all members in the service groups, each term with its factor. No "
        "overstress is allowed. Where a slab on steel girders hogs, the steel is also taken to act alone."
    )
    extremes = [own for name, own in values.items() if name.startswith("stage.stress.")]
    blocks: list[Block] = [
        Chapter(msg("Stage by stage"), stages),
        Chapter(msg("In service"), [Paragraph(service), Working(extremes), figures.in_service(part)]),
    ]
    if part.demands:
        working = Working([own for name, own in values.items() if name.startswith("prestress.")])
        drawn = [figures.while_building(part), figures.zone(part)]
        blocks.append(Chapter(msg("Limits on stress"), [*drawn, working, Checks(part.findings.checks)]))
    blocks.append(Chapter(msg("Cambers and deflections"), list(_deflections(part))))
    return [Chapter(msg("Stresses and cambers"), blocks, new_page=True)]


def _key_sections(part: StressesPart) -> list[tuple[int, int]]:
    """Where traffic and weight together sag the member most, and hog it most."""
    member = part.shown.member
    weight = sum(finished.moment for _, finished in member.dead)
    built = sum(built.moment for built, _ in member.dead)
    harms = [built + member.greatest_traffic]
    if is_continuous(part.way.deck.beam) or np.min(weight) < -1e-3 * np.max(weight):
        harms.append(-weight - member.least_traffic)
    return [(face, at) for _, face, at in (worst_place(np.asarray(harm)[None]) for harm in harms)]


def _sections(part: StressesPart, face: int, at: int) -> DataTable:
    body = part.shown.member.body
    sections = {msg("Finished, short-term"): body.section()}
    if body.has_slab:
        sections = {msg("Bare"): body.section(0.0)} | sections
        if (aged := long_term(body, part.way)).EI[face, at] != body.section().EI[face, at]:
            sections[msg("Finished, long-term")] = aged
    modulus, rows = float(body.moduli[BOTTOM, face, at]), []
    for title, own in sections.items():
        moduli = (abs(1 / n) if n else None for n in own.stress(1.0)[:, face, at].tolist())
        sizes = own.EA / modulus, own.centre, own.EI / modulus, own.axis
        rows.append((title, *(float(size[face, at]) for size in sizes), *moduli))
    units = {"A": "m²", "z_A": "m", "I": "m⁴", "z_I": "m", "S_b": "m³", "S_t": "m³", "S_s": "m³"}
    columns = Column("section", msg("Section")), *(Column(name, name, unit) for name, unit in units.items())
    title = msg("Sections at x = {x}, in the girder's material", x=Quantity(round(float(body.x[at]), 2), "m"))
    return DataTable(
        title,
        columns[: None if body.has_slab else -1],
        tuple(row[: None if body.has_slab else -1] for row in rows),
    )


def _history(part: StressesPart, face: int, at: int) -> DataTable:
    shown, body = part.shown, part.shown.member.body
    fibres = [BOTTOM, TOP, SLAB][: 2 + body.has_slab]

    def row(title: Field, stress: Floats | float, *forces: Floats | float | None) -> tuple[Field | None, ...]:
        own = (None if n is None else round(float((n + 0 * body.faces)[face, at]), 1) + 0.0 for n in forces)
        return title, *own, *((stress + 0 * body.levels)[fibres, face, at].round(0) + 0.0).tolist()

    rows, end = [], len(part.way.stages)
    for age, steps in enumerate(
        ([n for n in shown.history if n.when < end], [n for n in shown.history if n.when == end])
    ):
        rows += [
            row(own.title, own.stress, own.force, own.moment)
            for own in steps
            if np.abs(own.stress[:, face, at]).max() > 0.5
        ]
        time = AGE_TITLES[age]
        rows += [
            row(
                msg("{time}: all that is permanent", time=time),
                stress_until(shown.history, end - 1 + age),
                None,
                None,
            ),
            row(msg("{time}: variable loads, greatest", time=time), shown.greatest[age].variable, None, None),
            row(msg("{time}: greatest in service", time=time), shown.greatest[age].stress, None, None),
            row(msg("{time}: variable loads, least", time=time), shown.least[age].variable, None, None),
            row(msg("{time}: least in service", time=time), shown.least[age].stress, None, None),
        ]
    columns = Column("step", msg("Stage")), Column("P", "P", "kN"), Column("M", "M", "kN·m")
    title = msg("Stresses at x = {x}", x=Quantity(round(float(body.x[at]), 2), "m"))
    return DataTable(title, (*columns, *(STRESS_COLUMNS[own] for own in fibres)), tuple(rows))


def _deflections(part: StressesPart) -> Iterator[Block]:
    yield Paragraph(
        msg(
            "Each part of the deck is measured from the line on which it was cast or fabricated, with the "
            "concrete uncracked and at its final modulus. To finish level, build it with the opposite shape."
        )
    )
    yield figures.cambers(part)
    table = part.findings.tables["stage-deflections"]
    if len(table.rows) > _MOST_ROWS:
        table = deflection_table(part.way, [part.shown])
    if len(table.columns) > _MOST_COLUMNS:
        rows = tuple((*row[:2], *row[-3:]) for row in table.rows)
        table = replace(table, columns=(*table.columns[:2], *table.columns[-3:]), rows=rows)
    yield table
