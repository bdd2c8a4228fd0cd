"""The stresses as values, checks and tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from veresk.bridge.stages.ageing import Ageing
from veresk.bridge.stages.ways import Way
from veresk.codes.combination.actions import ACTION_SYMBOLS
from veresk.core.arrays import Floats
from veresk.core.text import Field, Quantity, Text, msg
from veresk.core.traced import STATICS, Check, Column, DataTable, Findings, Traced
from veresk.deck.stages.bodies import FIBRES
from veresk.deck.stages.history import stress_until
from veresk.deck.stages.ways import AGE_TITLES
from veresk.deck.stresses.demands import Demand
from veresk.deck.stresses.service import Extreme, Stresses

Place = tuple[int, ...]  # fibre, face and section
STRESS_COLUMNS = tuple(Column(name, title, "kPa", "MPa") for name, title in FIBRES.items())
_MEMBER, _X = Column("member", msg("Member")), Column("x", "x", "m")


def worst_place(harm: Floats) -> Place:
    """Of places that differ by rounding alone, the first along the deck."""
    section, face, fibre = np.unravel_index(harm.T.round(3).argmax(), harm.T.shape)
    return int(fibre), int(face), int(section)


def _where(stresses: Stresses, extreme: Extreme, at: Place, time: Field) -> Text:
    x, fibre = Quantity(round(float(stresses.member.body.x[at[2]]), 2), "m"), list(FIBRES.values())[at[0]]
    if extreme.groups:
        time = msg("{title} ({case})", title=time, case=extreme.groups[extreme.group[at]].title)
    return msg(
        "{member}; {fibre} at x = {x}; {time}", member=stresses.member.title, fibre=fibre, x=x, time=time
    )


def _summed(extreme: Extreme, at: Place, title: Text) -> Traced:
    """Each term has its load factor in it."""
    terms = {f"σ_{ACTION_SYMBOLS[action]}": float(own[at]) for action, own in extreme.terms.items()}
    inputs = {name: Quantity(own, "kPa", "MPa") for name, own in terms.items() if abs(own) > 1e-3}
    formula = " + ".join(f"{{{name}}}" for name in inputs)
    return Traced(
        round(float(extreme.stress[at]), 3) + 0.0, "kPa", "σ", title, STATICS, formula, inputs, shown="MPa"
    )


def in_service(found: Sequence[Stresses]) -> Findings:
    values = {}
    for index, fibre in enumerate(FIBRES):
        for end, sign, what in (
            ("max", 1, msg("Greatest stress in service")),
            ("min", -1, msg("Least stress in service")),
        ):
            options = [
                (own, time, one, np.where(np.arange(3)[:, None, None] == index, sign * one.stress, -np.inf))
                for own in found
                for time, one in zip(AGE_TITLES, own.greatest if sign > 0 else own.least, strict=True)
                if own.member.body.moduli[index].any()
            ]
            if options:
                own, time, one, harm = max(options, key=lambda option: round(float(option[3].max()), 3))
                title = msg("{place}: {cause}", place=what, cause=_where(own, one, worst_place(harm), time))
                values[f"stage.stress.{fibre}.{end}"] = _summed(one, worst_place(harm), title)
    return Findings(values)


def checks(governing: Mapping[str, Demand], ageing: Ageing) -> Findings:
    values, found = dict[str, Traced](), []
    for name, own in governing.items():
        at, limit, name = worst_place(own.excess), own.limit, f"prestress.{name}"
        where = _where(own.stresses, own.extreme, at, own.time)
        stress = _summed(own.extreme, at, msg("{place}: {cause}", place=own.title, cause=where))
        strength = ageing.slab_strength if name.split(".")[1] in ("slab", "joint") else ageing.strength
        sources = {"f_c": strength} | ({"f_ci": ageing.early_strength} if ".transfer." in name else {})
        known = {
            key: source
            for key, source in sources.items()
            if limit.formula and limit.inputs.get(key) == source.quantity
        }
        values |= {
            f"{name}.stress": stress,
            f"{name}.limit": replace(limit, inputs={**limit.inputs, **known}),
        }
        size = max(own.sign * stress.value, 0.0)
        found.append(Check(name, own.title, size, limit.value, "kPa", limit.clause, note=where, shown="MPa"))
    return Findings(values, tuple(found))


def tables(way: Way, found: Sequence[Stresses]) -> dict[str, DataTable]:
    stresses = _MEMBER, Column("state", msg("Stage")), _X, *STRESS_COLUMNS
    rows = tuple(row for own in found for row in _stress_rows(way, own))
    return {
        "stage-stresses": DataTable(msg("Stresses after each stage; tension is positive"), stresses, rows),
        "stage-deflections": deflection_table(way, found),
    }


def _stress_rows(way: Way, stresses: Stresses) -> Iterator[tuple[Field, ...]]:
    body = stresses.member.body
    names = [*(stage.name for stage in way.stages), "final"]
    states = {name: 0 * body.levels + stress_until(stresses.history, when) for when, name in enumerate(names)}
    states["service_max"] = np.max([own.stress for own in stresses.greatest], axis=0)
    states["service_min"] = np.min([own.stress for own in stresses.least], axis=0)
    for name, own in states.items():
        rows = np.array([np.repeat(body.x, 2), *(fibre.T.ravel().round(0) + 0.0 for fibre in own)]).T
        for x, bottom, top, slab in np.unique(rows, axis=0).tolist():
            yield stresses.member.title, name, x, bottom, top, slab


def deflections(way: Way, stresses: Stresses) -> Iterator[tuple[Column, Floats]]:
    """After each stage, and at the end."""
    titles = {stage.name: stage.title for stage in way.stages} | {"final": AGE_TITLES[1]}
    for when, (name, title) in enumerate(titles.items()):
        steps = [
            own.deflection + 0 * stresses.member.body.faces for own in stresses.history if own.when <= when
        ]
        yield Column(name, title, "m", "mm"), np.sum(steps, axis=0)


def deflection_table(way: Way, found: Sequence[Stresses]) -> DataTable:
    """At the middle of each span, and the tip of an overhang."""
    beam, rows = way.deck.beam, list[tuple[Field, ...]]()
    places = [
        (a + b) / 2 if {a, b} <= set(beam.held_x) else a if b in beam.held_x else b
        for a, b in pairwise(beam.bay_x.tolist())
    ]
    for own in found:
        lines = [line.mean(axis=0) for _, line in deflections(way, own)]
        for x in places:
            rows.append(
                (
                    own.member.title,
                    x,
                    *(round(float(np.interp(x, own.member.body.x, n)), 6) + 0.0 for n in lines),
                )
            )
    columns = _MEMBER, _X, *(column for column, _ in deflections(way, found[0]))
    return DataTable(msg("Deflection after each stage; a camber is negative"), columns, tuple(rows))
