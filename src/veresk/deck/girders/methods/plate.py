"""Plate finite elements for solid and voided slabs, right or skew."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Clause, Findings, NotChecked, Traced
from veresk.deck.girders.method import (
    Bent,
    DeckModel,
    Distribution,
    Member,
    NotApplicable,
    Probe,
    SurfaceSource,
)
from veresk.deck.girders.plate_keys import PlateKeys
from veresk.mechanics.plate.elements import Rigidities
from veresk.mechanics.plate.influence import Strips
from veresk.mechanics.plate.model import Bearing, Plate
from veresk.mechanics.plate.wood_armer import components
from veresk.mechanics.shell.mesh import drawing
from veresk.mechanics.shell.profile import divided
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.target import Target

TITLE = msg("Plate finite elements")

DIVISIONS = 20  # of each span
PROBE_DIVISIONS = 10
_THEORY = Clause(msg("Reissner-Mindlin plate theory"))
_EDGE_SHARE = 0.2  # of the elements at a support or a free edge, cut off to follow the steep shear there
_BESIDE = 1e-3  # m from a joint, on either side of which the moments differ


def distribute(deck: DeckModel) -> Distribution:
    if deck.section.form != "slab":
        raise NotApplicable(msg("plate elements are for solid and voided slabs"))
    if deck.plan.curvature or deck.diaphragms:
        raise NotApplicable(msg("plate elements are for straight slabs without diaphragms"))
    keys, girders = deck.options.plate or PlateKeys(), deck.section.girders
    s, y = (divided(lines, keys.refinement) for lines in (_lines_along(deck), _lines_across(deck)))
    with located(key="distribution.plate"):
        hinges = [_line(s, x) for x in deck.beam.hinges if 0 < x < deck.beam.length]
        plate = Plate(
            s, y, deck.plan.tangent, _rigidities(deck, s, y), list(_bearings(deck, keys, s)), hinges
        )
    edges = np.array([girders[0].left, *(girder.right for girder in girders)])
    strips = Strips(plate, deck.plan, edges, np.array([girder.y for girder in girders]))
    return Distribution(
        tuple(Member(girder.y, girder.left, girder.right) for girder in girders),
        SurfaceSource(partial(_surfaces, strips)),
        _findings(deck, keys, plate),
        tuple(_outside(deck)),
        tuple(_probes(deck, keys, strips)),
        drawing(s, y),
    )


def _surfaces(strips: Strips, members: Ints, target: Target) -> Surfaces:
    if target.effect == "moment":
        return strips.moments(members, target.x, target.side)
    if target.effect == "shear":
        return strips.shear(members, target.x, target.side)
    assert target.effect != "rotation"
    return (strips.reaction if target.effect == "reaction" else strips.deflection)(members, target.x)


def _line(lines: Floats, place: float) -> int:
    return int(np.abs(lines - place).argmin())


def _merged(fixed: Floats, more: Floats, gap: float) -> Floats:
    """The fixed lines, and those of the others that leave no sliver beside them."""
    fixed = np.unique(fixed.round(9))
    return np.unique(np.concatenate([fixed, more[np.abs(more[:, None] - fixed).min(axis=1) > gap]]))


def _lines_along(deck: DeckModel) -> Floats:
    beam = deck.beam
    lines = _merged(beam.nodes, beam.sections(DIVISIONS), min(beam.spans) / DIVISIONS / 10)
    held = np.array([_line(lines, x) for x in beam.held_x])
    beside = [lines[np.clip(held + step, 0, len(lines) - 1)] - lines[held] for step in (-1, 1)]
    return np.unique(np.concatenate([lines, *(lines[held] + _EDGE_SHARE * reach for reach in beside)]))


def _lines_across(deck: DeckModel) -> Floats:
    girders, panels = deck.section.girders, deck.section.panels
    edges = np.unique(np.round([(g.left, g.right) for g in girders] + [(p.left, p.right) for p in panels], 9))
    size = min(girders[0].breadth / 2, max(deck.beam.spans) / 8)
    inner = [np.linspace(a, b, int(np.ceil((b - a) / size - 1e-6)) + 1)[1:-1] for a, b in pairwise(edges)]
    lines = np.sort(np.concatenate([edges, *inner]))
    return np.sort(np.append(lines, lines[[0, -1]] + _EDGE_SHARE * (lines[[1, -2]] - lines[[0, -1]])))


def _rigidities(deck: DeckModel, s: Floats, y: Floats) -> Rigidities:
    """Each strip keeps its own bending stiffness; all follow the line beam's changes along the deck."""
    section, widths, middles = deck.section, np.diff(y), (y[:-1] + y[1:]) / 2
    panels = [section.panel_at(middle) for middle in middles]
    across, torsion, thickness = np.array([(panel.EI, panel.GJ, panel.thickness) for panel in panels]).T
    along, shear = np.empty_like(across), np.empty_like(across)
    for girder in section.girders:
        own = (middles > girder.left) & (middles < girder.right)
        along[own] = girder.EI * across[own] / (across[own] @ widths[own])
        shear[own] = girder.GA / girder.breadth * thickness[own] / section.depth
    shear_across = np.array([panel.GA or solid for panel, solid in zip(panels, shear, strict=True)])
    poisson = section.concrete.poisson
    scale = deck.beam.stiffness_at((s[:-1] + s[1:]) / 2)[:, None] / section.EI.value
    bending, depth = scale / (1 - poisson**2), np.cbrt(scale)
    coupling = poisson * np.minimum(along, across)
    return Rigidities(
        along * bending,
        across * bending,
        coupling * bending,
        torsion / 2 * scale,
        shear * depth,
        shear_across * depth,
    )


def _seats(deck: DeckModel, keys: PlateKeys) -> list[tuple[float, float]]:
    """The stretch across the deck of each bearing on a line of supports."""
    girders, width = deck.section.girders, keys.bearing_width
    if width is None:
        if keys.bearings:
            raise InputError(msg("is missing"), key="bearing_width")
        return [(girder.left, girder.right) for girder in girders]
    if keys.bearings is None:
        if width > girders[0].breadth:
            limit = Quantity(girders[0].breadth, "m")
            cause = msg("must be at most {limit}, not {value}", limit=limit, value=width)
            raise InputError(cause, key="bearing_width")
        return [(girder.y - width / 2, girder.y + width / 2) for girder in girders]
    seats = [(y - width / 2, y + width / 2) for y in sorted(keys.bearings)]
    if np.diff([girders[0].left, *np.ravel(seats), girders[-1].right]).min() < -1e-9:
        raise InputError(msg("the bearings overlap, or reach beyond the slab"), key="bearings")
    strips = np.searchsorted([girder.left for girder in girders], keys.bearings)
    if len(np.unique(strips)) < len(seats):
        raise InputError(
            msg("two lie under one strip; give more strips, as deck.section.girders"), key="bearings"
        )
    return seats


def _bearings(deck: DeckModel, keys: PlateKeys, s: Floats) -> Iterator[Bearing]:
    """A bearing's own stiffness is in series with its share of an elastic support."""
    beam, seats = deck.beam, _seats(deck, keys)
    stiffnesses = keys.bearing_stiffness or (np.inf,)
    if len(stiffnesses) not in (1, len(beam.supports)):
        cause = msg("give one value, or one for each of the {count} supports", count=len(beam.supports))
        raise InputError(cause, key="bearing_stiffness")
    for x, support, own in zip(
        beam.support_x, beam.supports, np.broadcast_to(stiffnesses, len(beam.supports)), strict=True
    ):
        if support.vertical or support.rotational:
            flexibility = 1 / own + len(seats) / support.vertical if support.vertical else np.inf
            springs = (1 / flexibility if flexibility else np.inf), support.rotational / len(seats)
            for left, right in seats:
                yield Bearing(_line(s, x), left, right, *springs, pad=bool(keys.bearing_width))


def _probes(deck: DeckModel, keys: PlateKeys, strips: Strips) -> Iterator[Probe]:
    beam, centres = deck.beam, np.array([girder.y for girder in deck.section.girders])
    turning = (x for x, support in zip(beam.support_x, beam.supports, strict=True) if support.rotational)
    joints = [x for x in (*beam.hinges, *turning) if 0 < x < beam.length]
    stations = np.setdiff1d(beam.sections(PROBE_DIVISIONS), joints)
    stations = np.sort([*stations, *(x + way * _BESIDE for x in joints for way in (-1, 1))])
    strip, s = np.repeat(np.arange(len(centres)), len(stations)), np.tile(stations, len(centres))

    def per_metre(weights: Floats, points: Ints) -> Surfaces:
        whole = strips.moments(strip[points], s[points], np.ones_like(points), weights.tolist())
        return whole * (1 / strips.widths[strip[points]])

    along, across, twist = np.array(components(deck.plan.skew if keys.reinforcement == "skew" else 0.0))
    sums = (
        ("transverse_moment", msg("Transverse moment"), (np.array([0.0, 1.0, 0.0]),)),
        ("wood_armer_along", msg("Wood-Armer moment, bars along the deck"), (along + twist, along - twist)),
        (
            "wood_armer_across",
            msg("Wood-Armer moment, bars across the deck"),
            (across + twist, across - twist),
        ),
    )
    for name, title, weights in sums:
        surfaces, bent = tuple(partial(per_metre, own) for own in weights), bool(weights[0][0])
        yield Probe(name, title, "kN·m/m", s, centres[strip], surfaces, bent=Bent(strip) if bent else None)


def _findings(deck: DeckModel, keys: PlateKeys, plate: Plate) -> Findings:
    own, (columns, rows) = plate.elements.rigidities, plate.elements.shape
    middle = (_line(plate.s[:-1], deck.beam.spans[0] / 2), rows // 2)
    stiffnesses = (
        ("Dx", own.Dx, msg("Bending stiffness of the plate along the deck")),
        ("Dy", own.Dy, msg("Bending stiffness of the plate across the deck")),
        ("Dxy", own.Dxy, msg("Twisting stiffness of the plate")),
    )
    values = {
        name: Traced(np.asarray(value)[middle], "kN·m²/m", name, title, _THEORY)
        for name, value, title in stiffnesses
    }
    values["elements"] = Traced(columns * rows, "", "n", msg("Number of nine-node plate elements"), _THEORY)
    notices = [
        msg(
            "Wood-Armer moments add the coincident twist to each bending moment, with traffic placed for "
            "the sum; greatest values are for the bottom bars and least for the top. The rule's relief "
            "where the other layer needs no bars is not taken, which is safe. They are means over a "
            "strip's width."
        )
    ]
    if deck.plan.skew:
        notices.append(
            msg("A strip's moment leaves out the twist of a skew slab: design it for the Wood-Armer moments.")
        )
        if not keys.bearing_stiffness:
            notices.append(
                msg(
                    "Rigid supports overstate the reaction at an obtuse corner, and the uplift beside it; "
                    "give distribution.plate.bearing_stiffness."
                )
            )
    limits = []
    if (keys.bearing_width or keys.bearing_stiffness) and set(deck.beam.hinges) & set(deck.beam.held_x[1:-1]):
        reason = msg(
            "Simple spans share one line of bearings over a pier, which understates the moments across "
            "their ends: analyse one span alone for those."
        )
        limits.append(
            NotChecked("distribution.span_ends", msg("Moments across the ends of the spans"), reason)
        )
    named = {f"distribution.plate.{name}": value for name, value in values.items()}
    return Findings(named, notices=tuple(notices), not_checked=tuple(limits))


def _outside(deck: DeckModel) -> Iterator[Text]:
    if max(deck.beam.spans) < 5 * deck.section.depth:
        yield msg("The span is less than five times the depth, too deep for plate theory.")
