"""The stresses along the deck under its dead load: shear lag, and the fields for the drawing."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.core.text import Field, Quantity, Text, msg
from veresk.core.traced import Clause, Column, DataTable, Findings, Traced
from veresk.deck.girders.method import DeckModel, StressField
from veresk.mechanics.shell.influence import Influence
from veresk.mechanics.shell.model import Shell
from veresk.mechanics.shell.plate_forces import node_stress, stresses
from veresk.mechanics.shell.profile import Kind, along
from veresk.mechanics.shell.solver import Sparse

THEORY = Clause(msg("Folded plates by finite elements"))
_CLEAR = 0.5  # of the depth: nearer a bearing, the stresses are those of its own force
_SLIGHT = 0.25  # of the greatest moment: under less, a ratio of stresses says nothing
_SPANS_DRAWN = 4


def flange_places(deck: DeckModel) -> list[float]:
    """The middle of each span, and each side of the supports over which the deck can hog."""
    beam = deck.beam
    places = [(start + end) / 2 for start, end in pairwise(beam.bay_x.tolist())]
    for x, support in zip(beam.support_x.tolist(), beam.supports, strict=True):
        if support.rotational or (x in beam.held_x and x not in (0, beam.length, *beam.hinges)):
            places += [x + side * _CLEAR * deck.section.depth for side in (-1, 1)]
    return sorted(s for s in places if 0 < s < beam.length)


def _plates_at(shell: Shell, node: int) -> Ints:
    """Of the strips that meet at a web's head or foot, the slab's, the floor's, or else the web's own."""
    ring = shell.mesh.ring
    meeting = (ring.strips == node).any(axis=1)
    return np.flatnonzero(meeting & (ring.kind == ring.kind[meeting].min()))


def flange_stress(shell: Shell, s: float, node: int) -> Sparse:
    (column,), (fraction,) = shell.mesh.located(np.array([s]), 1)
    return node_stress(shell, column, fraction, node, _plates_at(shell, node))


def shear_lag(deck: DeckModel, influence: Influence, motion: Floats) -> Findings:
    """A flange's greatest stress, which is at a web, over that of a plane section with the same moment."""
    shell, mesh, ring = influence.shell, influence.mesh, influence.mesh.ring
    if not len(ring.webs):
        return Findings()
    s, members = np.array(flange_places(deck)), np.arange(len(shell.y))
    columns, fractions = mesh.located(s, 1)
    moments = sum(
        influence.cut("moment", np.full(len(s), own), columns, fractions) @ motion for own in members
    )
    values: dict[str, Traced] = {}
    rows: list[tuple[Field | None, ...]] = []
    flanges = [("top", msg("Top slab"), 0), *[("bottom", msg("Bottom slab"), -1)] * bool(ring.floors)]
    for x, column, fraction, moment in zip(s.tolist(), columns, fractions, np.ravel(moments), strict=True):
        if abs(moment) <= _SLIGHT * np.abs(moments).max():
            continue
        ends = np.array([1 - fraction, fraction])
        profiles = [mesh.profile(mesh.s[column + end], 1 - 2 * end) for end in (0, 1)]
        curvature = moment / (ends @ [own.EI for own in profiles])
        for name, title, edge in flanges:
            pairs = []
            for node in ring.webs[:, edge].tolist():
                strip, z = _plates_at(shell, node)[0], [ring.levels(own)[node] - own.axis for own in profiles]
                modulus = along(mesh.rigidity[column, strip]) / mesh.thickness[column, strip]
                pairs.append(
                    (float((flange_stress(shell, x, node) @ motion)[0]), modulus * curvature * (ends @ z))
                )
            peak, plane = max(pairs, key=lambda pair: pair[0] / pair[1])
            rows.append((round(x, 2), title, peak, float(plane), round(float(peak / plane), 3)))
            key = f"distribution.shell.shear_lag.{name}.{'sagging' if moment > 0 else 'hogging'}"
            if key not in values or peak / plane > values[key].value:
                values[key] = _ratio(title, x, peak, plane)
    headings = (
        Column("x", "x", "m"),
        Column("flange", msg("Flange")),
        Column("peak", msg("Greatest stress"), "kPa", "MPa"),
        Column("plane", msg("By beam theory"), "kPa", "MPa"),
        Column("ratio", msg("Ratio")),
    )
    return Findings(
        values, tables={"shear-lag": DataTable(msg("Shear lag under dead load"), headings, tuple(rows))}
    )


def _ratio(flange: Text, x: float, peak: float, plane: float) -> Traced:
    title = msg("Shear lag at x = {x}: {flange}", x=Quantity(round(x, 2), "m"), flange=flange)
    inputs = {"σ": Quantity(peak, "kPa", "MPa"), "σ_0": Quantity(float(plane), "kPa", "MPa")}
    return Traced(peak / plane, "", "λ", title, THEORY, "{σ} / {σ_0}", inputs)


def stress_fields(deck: DeckModel, shell: Shell, motion: Floats) -> Iterator[StressField]:
    """The slabs in plan, and the outer webs in elevation. A long viaduct is drawn for its first spans."""
    mesh, ring, supports = shell.mesh, shell.mesh.ring, deck.beam.support_x
    if not len(ring.webs):
        return
    columns = np.flatnonzero(mesh.s[1:] <= supports[: _SPANS_DRAWN + 1][-1])
    plans = [
        (msg("Top slab"), Kind.SLAB),
        *[(msg("Bottom slab"), Kind.FLOOR)] * (deck.section.form == "cellular"),
    ]
    for title, kind in plans:
        places, values = stresses(shell, motion, columns, np.flatnonzero(ring.kind == kind))
        yield StressField(title, places[..., 0], places[..., 1], values)
    for web, member in ((0, 1), (len(ring.webs) - 1, len(shell.y))):
        places, values = stresses(
            shell, motion, columns, np.flatnonzero((ring.kind == Kind.WEB) & (ring.owner == web))
        )
        run = np.cumsum(np.hypot(*np.diff(places[:, 0, :2], axis=0, prepend=places[:1, 0, :2]).T))
        title = msg("Web of girder {number}, in elevation", number=member)
        yield StressField(title, run[:, None] + 0 * values, places[..., 2], values, in_plan=False)
