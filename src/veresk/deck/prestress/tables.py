"""The tables of prestress: losses at the key sections, and stresses and effects all along."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.text import Field, Text, msg
from veresk.core.traced import Column, DataTable
from veresk.deck.prestress.effects import Prestress
from veresk.deck.prestress.forces import Stressed
from veresk.deck.stages.history import section_in

STRESS_TITLES = {
    "after_friction": msg("After friction"),
    "seated": msg("After anchor set"),
    "stressed": msg("After elastic shortening"),
    "opening": msg("Opening day"),
    "final": msg("End of creep"),
}
_LOSSES = {
    "friction": msg("Friction"),
    "anchor_set": msg("Anchor set"),
    "shortening": msg("Elastic shortening"),
    "shrinkage": msg("Shrinkage"),
    "creep": msg("Creep"),
    "relaxation": msg("Relaxation"),
    "with_time": msg("All with time"),
    "left": msg("Stress left"),
}
_X = Column("x", "x", "m")


def cable_stresses(prestress: Prestress, own: Stressed, index: int) -> tuple[Floats, dict[str, Floats]]:
    """The places where one cable acts in full, and its stress at each step of STRESS_TITLES."""
    cable, acting = own.steel.cables[index], own.steel.in_full[index]
    face, at = acting.argmax(axis=0)[acting.any(axis=0)], np.flatnonzero(acting.any(axis=0))
    x, later = prestress.body.x[at], (stress[index, face, at] for stress in own.stresses())
    return x, dict(zip(STRESS_TITLES, (cable.after_friction(x), cable.seated(x), *later), strict=True))


def along_cables(prestress: Prestress) -> DataTable:
    rows: list[tuple[Field, ...]] = []
    for own in prestress.stressed:
        for index, cable in enumerate(own.steel.cables):
            x, stresses = cable_stresses(prestress, own, index)
            rows += [
                (cable.title, *row) for row in np.array([x, cable.height(x), *stresses.values()]).T.tolist()
            ]
    columns = Column("cable", msg("Cable")), _X, Column("height", msg("Height above the soffit"), "m")
    return DataTable(msg("Stress along each cable"), (*columns, *_stresses(STRESS_TITLES)), tuple(rows))


def losses_table(prestress: Prestress) -> DataTable:
    """At each midspan and pier, as the mean of the cables that are stressed together."""
    beam, x = prestress.way.deck.beam, prestress.body.x
    middles = [(start + end) / 2 for start, end in pairwise(beam.bay_x.tolist())]
    piers = [own for own in beam.bay_x[1:-1].tolist() if own not in beam.hinges]
    places = sorted({int(np.abs(x - own).argmin()) for own in (*middles, *piers)})
    rows = tuple(row for own in prestress.stressed for row in _losses(prestress, own, places))
    columns = Column("stage", msg("Stage")), _X, *_stresses({"fcgp": "f_cgp"}), *_stresses(_LOSSES)
    return DataTable(msg("Losses of prestress"), columns, rows)


def _losses(prestress: Prestress, own: Stressed, places: list[int]) -> Iterator[tuple[Field | None, ...]]:
    steel, parts = own.steel, own.parts
    jacked = np.array([cable.jacking.value for cable in steel.cables])[:, None, None]
    pulled = np.array([cable.after_friction(prestress.body.faces) for cable in steel.cables])
    timed = [
        getattr(parts, f"{name}_before") + getattr(parts, f"{name}_after") if parts else None
        for name in ("shrinkage", "creep", "relaxation")
    ]
    immediate = map(steel.mean, (jacked - pulled, pulled - steel.seated, own.shortening + own.by_later))
    series = own.fcgp, *immediate, *timed, own.before + own.after, steel.mean(own.stresses()[2])
    for at in places:
        face = int(steel.area[:, at].argmax())
        if steel.area[face, at] > 0.01 * steel.area.max():
            cells = (None if values is None else round(float(values[face, at]), 1) + 0.0 for values in series)
            yield prestress.way.stages[own.when].title, float(prestress.body.x[at]), *cells


def effects_along(prestress: Prestress) -> dict[str, tuple[Floats, Floats, Floats]]:
    """At each age: the force, the primary moment about the centroid of each stage, and the secondary."""
    body, found = prestress.body, {}
    force, primary = np.zeros((2, *body.faces.shape))
    for name, state in zip(("opening", "final"), prestress.states, strict=True):
        for own in prestress.stressed:
            if name == "opening":
                thrust = own.thrust + own.steel.thrust(-own.before)
                section = section_in(body, prestress.way.stages[own.when])
            else:
                thrust, section = own.steel.thrust(-own.after), body.section()
            force, primary = force + thrust.force, primary + thrust.primary(section)
        found[name] = force, primary, np.stack([state.moment(body.x, side) for side in (-1, 1)])
    return found


def along_deck(prestress: Prestress) -> DataTable:
    x, rows = np.repeat(prestress.body.x, 2), list[tuple[Field, ...]]()
    for name, series in effects_along(prestress).items():
        values = np.array([x, *(own.T.ravel().round(3) + 0.0 for own in series)]).T
        rows += [(name, *row) for row in np.unique(values, axis=0).tolist()]
    columns = (
        Column("age", msg("When")),
        _X,
        Column("force", msg("Force of prestress"), "kN"),
        Column("primary", msg("Primary moment"), "kN·m"),
        Column("secondary", msg("Secondary moment"), "kN·m"),
    )
    return DataTable(msg("Prestress in the whole deck"), columns, tuple(rows))


def _stresses(titles: dict[str, Text] | dict[str, str]) -> list[Column]:
    return [Column(name, title, "kPa", "MPa") for name, title in titles.items()]
