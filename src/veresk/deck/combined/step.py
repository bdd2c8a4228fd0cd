"""Load combinations on the deck."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from veresk.bridge.parts import LoadCase, Part
from veresk.bridge.stages.structures import is_continuous
from veresk.core.text import Text, msg
from veresk.core.traced import Findings, NotChecked
from veresk.deck.combined.envelopes import StateEnvelope, state_envelopes
from veresk.deck.combined.peaks import peaks
from veresk.deck.combined.tables import governing_data, governing_table, group_table
from veresk.deck.line.step import DeckPart
from veresk.loads.groups import LoadGroups, combined_actions, factor_table
from veresk.mechanics.beam import Beam, Effect

ALONG: tuple[Effect, ...] = ("moment", "shear")
REACTIONS: tuple[Effect, ...] = ("reaction",)
_HEADLINE = ("combined.ultimate.moment.max", "combined.ultimate.moment.min")


@dataclass(frozen=True, eq=False, kw_only=True)
class CombinationsPart(Part):
    beam: Beam
    source: Text
    envelopes: Mapping[str, StateEnvelope]


def analyse(
    deck: DeckPart, cases: Mapping[str, LoadCase], load_groups: LoadGroups, on_girders: frozenset[str]
) -> CombinationsPart:
    """`on_girders` are the actions that reach the girders, whose factors are listed too."""
    cases = {name: case for name, case in cases.items() if case.action}
    actions = {case.action for case in cases.values()}
    flexural, column = (load_groups.of(actions, member) for member in ("flexural", "column"))
    envelopes = state_envelopes(cases, flexural, column)
    values = {
        f"combined.{state}.{name}": value
        for state, envelope in envelopes.items()
        for name, value in peaks(envelope).items()
    }
    tables = {}
    for state, envelope in envelopes.items():
        tables[f"governing-{state}"] = governing_table(envelope, ALONG)
        tables[f"governing-reactions-{state}"] = governing_table(envelope, REACTIONS)
    if envelopes:
        tables["groups"] = group_table(envelopes, ALONG)
        tables["group-reactions"] = group_table(envelopes, REACTIONS)
        tables["load-factors"] = factor_table(load_groups, actions | on_girders)
    notices = (flexural.source, *flexural.notices)
    headline = tuple(name for name in _HEADLINE if name in values and abs(values[name].value) > 1e-6)
    data = {
        "factors": flexural.factor_set or load_groups.code,
        "governing": {state: governing_data(envelope) for state, envelope in envelopes.items()},
    }
    return CombinationsPart(
        findings=Findings(
            values, notices=notices, tables=tables, headline=headline, not_checked=_prestress(deck)
        ),
        cases={f"combined.{state}": LoadCase(each.title, each.effects) for state, each in envelopes.items()},
        data={"combinations": data},
        reach={"deck": combined_actions(flexural, actions)},
        beam=deck.beam,
        source=flexural.source,
        envelopes=envelopes,
    )


def _prestress(deck: DeckPart) -> tuple[NotChecked, ...]:
    keys = deck.deck.keys
    if keys.material != "prestressed" or keys.is_prestressed or not is_continuous(deck.beam):
        return ()
    reason = msg(
        "The file gives neither deck.tendon nor deck.strands. In a continuous deck they usually add to the "
        "sagging moments and to the end reactions, and take load off the piers."
    )
    return (NotChecked("combined.prestress", msg("Secondary effects of prestress"), reason),)
