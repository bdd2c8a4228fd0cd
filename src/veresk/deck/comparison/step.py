"""One deck under several codes: dead load and each code's own traffic, bare and factored."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from veresk.bridge.deck.traffic import deck_traffic
from veresk.bridge.model import Bridge
from veresk.bridge.parts import LoadCase, Part
from veresk.codes.code import Code, Traffic
from veresk.codes.combination.group import Member
from veresk.codes.registry import find_code
from veresk.core.errors import InputError, at_most, located
from veresk.core.inputs import list_inputs
from veresk.core.keys import Table
from veresk.core.progress import Progress
from veresk.core.text import Quantity, Text, msg, titled
from veresk.core.traced import Column, DataTable, Findings, KeyWarning, Kind, Traced
from veresk.core.validation import validate
from veresk.deck.combined.envelopes import state_envelopes
from veresk.deck.comparison.keys import MOST_COMPARED, CompareKeys
from veresk.deck.line.loading import deck_cases
from veresk.deck.line.step import DeckPart
from veresk.loads.group_keys import CombinationKeys
from veresk.loads.groups import LoadGroups, select_groups
from veresk.mechanics.beam import Beam, Effect
from veresk.traffic.effects import EFFECT_UNITS, Effects

STATES = {"live": msg("Worst traffic"), "ultimate": msg("Dead load and traffic, factored")}


@dataclass(frozen=True, eq=False)
class Compared:
    """`effects` has the entry "live", and "ultimate" if the code has load groups."""

    name: str
    title: Text | str
    effects: Mapping[str, Effects]
    findings: Findings


@dataclass(frozen=True)
class Place:
    """One extreme of one effect among some sections or supports."""

    title: Text
    effect: Effect
    sign: int
    rows: tuple[int, ...]

    def value(self, effects: Effects) -> float:
        found = effects[self.effect]
        if not self.sign:
            return float(np.maximum(found.max, -found.min)[list(self.rows)].max())
        return self.sign * float((found.max if self.sign > 0 else -found.min)[list(self.rows)].max()) + 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class ComparisonPart(Part):
    """The bridge's own code comes first. `options` lists what each of the others took."""

    beam: Beam
    codes: tuple[Compared, ...]
    summaries: Mapping[str, DataTable]
    options: DataTable


def analyse(
    bridge: Bridge,
    tables: Sequence[CompareKeys],
    deck: DeckPart | None,
    load_groups: LoadGroups,
    progress: Progress,
) -> ComparisonPart:
    if deck is None:
        raise InputError(msg("there are no loads to compare; add a [deck]"), key="compare")
    at_most(len(tables), MOST_COMPARED, "compare")
    own = replace(deck.traffic, cases=deck.traffic.cases[: len(deck.traffic.cases) - len(bridge.vehicles)])
    with located(key="combinations"):
        codes = [_compared(deck, bridge.code, None, own, load_groups.keys)]
    findings, options = Findings(), []
    for number, keys in enumerate(tables, start=1):
        progress(msg("Comparing codes"), number - 1, len(tables))
        with located(key=f"compare[{number}]"):
            code = find_code(keys.code)
            if code.kind != bridge.code.kind:
                raise InputError(msg("a road code cannot be compared with a railway code"), key="code")
            if any((keys.name or code.name) == other.name for other in codes):
                raise InputError(msg("this code is already in the comparison; give it a name"), key="name")
            with located(key="traffic"):
                chosen = validate(code.options, keys.traffic)
            traffic = deck_traffic(deck.deck.facts, code, chosen)
            with located(key="combinations"):
                codes.append(_compared(deck, code, keys.name, traffic, keys.combinations))
        findings += _labelled(codes[-1], chosen, f"compare[{number}].traffic.")
        options += [(codes[-1].title, entry.title, entry.value) for entry in list_inputs(chosen)]

    places = tuple(_places(deck.beam, codes[0].effects["live"]))
    summaries = {
        state: _summary(title, places, [code for code in codes if state in code.effects], state)
        for state, title in STATES.items()
        if state in codes[0].effects
    }
    scope = msg(
        "The comparison holds only dead load and each code's own traffic. Factored effects of different "
        "codes go with different resistance factors, so they do not rank the codes' safety."
    )
    columns = (
        Column("code", msg("Design code")),
        Column("option", msg("Option")),
        Column("value", msg("Value")),
    )
    return ComparisonPart(
        findings=findings + Findings(notices=(scope,), tables={"comparison": _long_table(places, codes)}),
        cases={
            f"compare.{code.name}.{state}": LoadCase(titled(code.title, STATES[state]), effects)
            for code in codes
            for state, effects in code.effects.items()
        },
        beam=deck.beam,
        codes=tuple(codes),
        summaries=summaries,
        options=DataTable(msg("Options of the compared codes"), columns, tuple(options)),
    )


def _compared(
    deck: DeckPart, code: Code[Any], name: str | None, traffic: Traffic, keys: CombinationKeys | None
) -> Compared:
    cases = deck_cases(deck.deck, deck.bridge.construction, deck.stations, traffic)
    acting = {label: case for label, case in cases.items() if case.action}
    actions = {case.action for case in acting.values()}
    members: tuple[Member, ...] = ("flexural", "column")
    groups = [select_groups(code.name, keys, actions, deck.deck.keys.material, member) for member in members]
    effects = {"live": cases["live"].effects}
    if ultimate := state_envelopes(acting, *groups).get("ultimate"):
        effects["ultimate"] = ultimate.effects
    notices = Findings(notices=(groups[0].source, *groups[0].notices))
    return Compared(name or code.name, name or code.title, effects, traffic.findings + notices)


def _labelled(code: Compared, options: Table, prefix: str) -> Findings:
    """A compared code's values and notices, each saying whose it is."""

    def own(value: Traced) -> Traced:
        inputs = {
            symbol: own(source) if isinstance(source, Traced) and source.standing != Kind.STATED else source
            for symbol, source in value.inputs.items()
        }
        return replace(value, title=titled(code.title, value.title), inputs=inputs)

    inputs = list_inputs(options, prefix)
    return Findings(
        {f"compare.{code.name}.{name}": own(value) for name, value in code.findings.values.items()},
        notices=tuple(titled(code.title, notice) for notice in code.findings.remarks),
        warnings=tuple(KeyWarning(entry.key, entry.warning) for entry in inputs if entry.warning),
    )


def _places(beam: Beam, live: Effects) -> Iterator[Place]:
    def between(start: float, end: float) -> tuple[int, ...]:
        return tuple(np.flatnonzero((live.x >= start - 1e-9) & (live.x <= end + 1e-9)).tolist())

    edges = beam.support_x.tolist()
    held = [(index, x) for index, x in enumerate(edges) if x in beam.held_x]
    spans = [
        Place(
            msg("Sagging in span {number}", number=index + 1), "moment", 1, between(*edges[index : index + 2])
        )
        for index in range(len(beam.spans))
    ]
    supports = [
        Place(msg("Hogging at support {number}", number=index + 1), "moment", -1, between(x, x))
        for index, x in held
    ]
    scale = max(live.moment.max.max(), -live.moment.min.min())
    yield from (place for place in (*spans, *supports) if abs(place.value(live)) > 1e-9 * scale)
    for index, x in held:
        yield Place(msg("Shear at support {number}", number=index + 1), "shear", 0, between(x, x))
    for index, _ in held:
        yield Place(msg("Reaction at support {number}", number=index + 1), "reaction", 1, (index,))


def _ratio(value: float, reference: float) -> float | None:
    return round(value / reference, 3) if reference else None


def _summary(title: Text, places: tuple[Place, ...], codes: list[Compared], state: str) -> DataTable:
    """The bridge's own code in full, and every other as a ratio to it."""
    rows = []
    for place in places:
        first, *others = (place.value(code.effects[state]) for code in codes)
        rows.append(
            (place.title, Quantity(first, EFFECT_UNITS[place.effect]), *(_ratio(v, first) for v in others))
        )
    columns = (Column("place", msg("Effect")), *(Column(code.name, code.title) for code in codes))
    return DataTable(title, columns, tuple(rows))


def _long_table(places: tuple[Place, ...], codes: list[Compared]) -> DataTable:
    rows = []
    for code in codes:
        for state, effects in code.effects.items():
            for place in places:
                value, reference = place.value(effects), codes[0].effects.get(state)
                sized = (value, None) if place.effect == "moment" else (None, value)
                ratio = _ratio(value, place.value(reference)) if reference else None
                rows.append((code.name, state, place.title, *sized, ratio))
    columns = (
        Column("code", msg("Design code")),
        Column("case", msg("Load case")),
        Column("place", msg("Effect")),
        Column("moment", msg("Bending moment"), "kN·m"),
        Column("force", msg("Force"), "kN"),
        Column("ratio", msg("Ratio to the bridge's own code")),
    )
    return DataTable(msg("Codes side by side"), columns, tuple(rows))
