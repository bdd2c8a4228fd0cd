"""The chapter on how the deck is built."""

from __future__ import annotations

from veresk.bridge.parts import Part
from veresk.core.text import msg
from veresk.core.traced import DataTable
from veresk.deck.stages.shrinkage import SHRINKAGE, SHRINKAGE_CASE
from veresk.deck.stages.step import StagesPart
from veresk.report.beam_figures import envelope_plot
from veresk.report.document import Block, Chapter, Paragraph, Working
from veresk.report.figure import Figure

_CREEP = msg(
    "Each load acts on the structure and section of its own stage; a wet slab reaches bare girders by the "
    "lever rule. Creep then moves a part of each towards the forces that it would cause in the finished "
    "deck. The dead load is taken on opening day, before any creep, and at the end; the worse of the two "
    "counts."
)


def chapters(part: Part, by_girder: DataTable | None) -> list[Chapter]:
    """`by_girder` compares the ways of building in the worst member."""
    if not isinstance(part, StagesPart):
        return []
    deck, values, tables = part.deck, part.findings.values, part.findings.tables
    blocks: list[Block] = [Paragraph(_CREEP)]
    if part.construction.known:
        creep = [own for name, own in values.items() if not name.startswith(SHRINKAGE_CASE)]
        blocks += [tables["stage-loads"], Working(creep)]
    series = [
        (own.title, own.effects.moment)
        for own in (deck.cases[n] for n in ("dead", "stage.opening", "stage.final"))
    ]
    plot = envelope_plot(deck.beam, deck.stations.x, "moment", series)
    blocks += [
        Figure(msg("Dead load on the whole deck"), [plot]),
        tables["stages"],
        *filter(None, [by_girder]),
    ]
    if case := part.cases.get(SHRINKAGE_CASE):
        own: list[Block] = [Working([n for name, n in values.items() if name.startswith(SHRINKAGE_CASE)])]
        if abs(case.states[1].moment.high).max() > 1e-3:
            plot = envelope_plot(deck.beam, deck.stations.x, "moment", [(case.title, case.effects.moment)])
            own.append(Figure(msg("Moment from continuity"), [plot]))
        blocks.append(Chapter(SHRINKAGE, own))
    return [Chapter(msg("Stages of construction"), blocks)]
