"""The dead load's greatest effects in each way of building, side by side."""

from __future__ import annotations

from collections.abc import Sequence

from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.ways import AGES, Way
from veresk.core.arrays import Floats
from veresk.core.text import Field, Quantity, Text, msg
from veresk.core.traced import Column, DataTable, Findings
from veresk.mechanics.summed import Summed
from veresk.traffic.effects import Effects

AGE_TITLES = (msg("Opening day"), msg("End of creep"))
_COLUMNS = (
    Column("way", msg("How the deck is built")),
    Column("age", msg("When")),
    Column("sagging", msg("Greatest sagging moment"), "kN·m"),
    Column("hogging", msg("Greatest hogging moment"), "kN·m"),
    Column("end_reaction", msg("Greatest end reaction"), "kN"),
    Column("reaction", msg("Greatest reaction"), "kN"),
    Column("deflection", msg("Greatest deflection"), "m", "mm"),
)


def compared_ways(
    name: str, member: Text, construction: Construction, members: Sequence[Sequence[Effects]]
) -> Findings:
    """`members` have their dead load for each way in turn, at each age."""
    rows: list[tuple[Field, ...]] = []
    told, states = [], zip(*members, strict=True)
    for way in construction.ways:
        peaks = [_peaks(way, next(states)) for _ in AGES]
        rows += [(way.title, title, *own) for title, own in zip(AGE_TITLES, peaks, strict=True)]
        sagging, hogging = (Quantity(max((own[i] for own in peaks), key=abs), "kN·m") for i in (0, 1))
        told.append(msg("{way}, {sagging} and {hogging}", way=way.title, sagging=sagging, hogging=hogging))
    table = DataTable(msg("Dead load on {member}", member=member), _COLUMNS, tuple(rows))
    notice = msg(
        "The file does not say how the deck is built, so each section takes the worst of the ways that it "
        "could be. The dead load's greatest sagging and hogging in {member} are: {ways}. deck.construction "
        "settles it.",
        member=member,
        ways=tuple(told),
    )
    differ = len({row[2:4] for row in rows}) > 1
    return Findings(notices=(notice,) if differ and not construction.known else (), tables={name: table})


def _peaks(way: Way, members: Sequence[Effects]) -> tuple[float, ...]:
    beam = way.deck.beam
    ends = [beam.support_x.tolist().index(beam.held_x[end]) for end in (0, -1)]
    return (
        max(0.0, *(round(float(own.moment.max.max()), 3) for own in members)),
        min(0.0, *(round(float(own.moment.min.min()), 3) for own in members)),
        max(float(own.reaction.max[ends].max()) for own in members),
        max(float(own.reaction.max.max()) for own in members),
        max(float(own.deflection.max.max()) for own in members),
    )


def stages_table(way: Way, x: Floats) -> DataTable:
    columns = (
        Column("stage", msg("Stage")),
        Column("weight", msg("Weight"), "kN"),
        Column("structure", msg("Structure")),
        Column("section", msg("Section")),
        Column("moved", msg("Part moved by creep")),
        Column("deflection", msg("Greatest deflection"), "m", "mm"),
    )
    rows = []
    for stage, placed in zip(way.stages, way.placed, strict=True):
        same = (stage.beam.hinges, stage.beam.supports) == (way.deck.beam.hinges, way.deck.beam.supports)
        structure = msg("Simple spans") if way.method == "simple-spans" else msg("The spans built so far")
        rows.append(
            (
                stage.title,
                round(float(placed.built.response.reactions.sum()), 3) + 0.0,
                msg("As finished") if same else structure,
                msg("Bare") if stage.bare else msg("As finished"),
                None if same and not stage.bare else round(stage.moved, 4),
                round(float(Summed((placed.built,)).deflection(x).max()), 6) + 0.0,
            )
        )
    return DataTable(way.title, columns, tuple(rows))
