"""Flat shell elements for the slabs, webs and diaphragms, meshed from the cross-section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from veresk.bridge.deck.beam import span_at
from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, KeyWarning, Kind, NotChecked, Traced, unused
from veresk.deck.girders.bearings import girder_bearings, other_seats
from veresk.deck.girders.keys import GrillageKeys
from veresk.deck.girders.method import DeckModel, Distribution, NotApplicable, SizedDiaphragm, SurfaceSource
from veresk.deck.girders.shell.lines import Lines, mesh_lines
from veresk.deck.girders.shell.loads import under_weight
from veresk.deck.girders.shell.plates import Plates, plate
from veresk.deck.girders.shell.probes import Probes
from veresk.deck.girders.shell.stresses import THEORY, shear_lag, stress_fields
from veresk.deck.girders.shell_keys import ShellKeys
from veresk.deck.girders.simple_methods import members, places, require_members
from veresk.mechanics.grillage.framing import Seats
from veresk.mechanics.sections.torsion import rectangle_constant
from veresk.mechanics.shell.diaphragms import Diaphragm
from veresk.mechanics.shell.influence import Influence
from veresk.mechanics.shell.mesh import TAPER, Mesh, drawing
from veresk.mechanics.shell.model import Shell
from veresk.mechanics.shell.profile import Ring, divided
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.target import Target

TITLE = msg("Shell finite elements")
MOST_ELEMENTS = 10_000
_WEB_ROWS = 2
_ROUNDED = 1.02  # a typed value within this ratio of the derived one is the same
_DEEPER = 1.1  # times its girders' depth: past this a diaphragm cannot be a plate between their webs
_TWO_SIDED = 1.3  # on a flange with slab on both sides: its moments then balance the diaphragm's shear
_CONTACT = Traced(
    0.2,
    "m",
    "c",
    msg("Side of a wheel's contact area"),
    THEORY,
    kind=Kind.ASSUMED,
    note=msg("A small tyre's, for every wheel; give your own as {key}.", key="distribution.shell.contact"),
)


def distribute(deck: DeckModel) -> Distribution:
    require_members(deck.section)
    keys, shared = deck.options.shell or ShellKeys(), deck.options.grillage or GrillageKeys()
    plates, patch = Plates(deck, shared.torsion_factor), _patch(deck, keys)
    with located(key="distribution.grillage"):
        seats = list(other_seats(deck.beam, shared, places(deck.section), deck.seats))
    lines = mesh_lines(
        deck, plates.plain[0], shared.divisions, patch.value, [y for own in seats for y in own.y]
    )
    shell = _shell(deck, plates, lines, keys.refinement, seats)
    influence, (motion, hung) = Influence(shell), under_weight(deck, shell)

    def surfaces(girders: Ints, target: Target) -> Surfaces:
        return influence.surfaces(target.effect, girders, target.x, target.side)

    def steps(effect: str) -> Floats:
        if effect == "reaction":
            return np.array([s for s, side, _ in shell.bearings if side])
        joints = [] if effect == "deflection" else [bay.s[end] for bay in shell.bays for end in (0, -1)]
        return np.union1d(deck.beam.nodes, joints)

    count = Traced(shell.mesh.thickness.size, "", "n", msg("Number of nine-node shell elements"), THEORY)
    values = {"elements": count} | ({"patch": patch} if len(lines.examined) else {})
    own = Findings(
        {f"distribution.shell.{name}": value for name, value in values.items()},
        notices=tuple(_notices(deck, plates)),
        warnings=tuple(_idle_keys(deck)),
        not_checked=tuple(_not_checked(deck)),
    )
    return Distribution(
        members(deck.section),
        SurfaceSource(surfaces),
        own + shear_lag(deck, influence, motion),
        tuple(_outside(deck)),
        tuple(Probes(deck, influence, lines, hung)),
        drawing(shell.mesh.s, shell.mesh.ring.lines),
        steps,
        tuple(stress_fields(deck, shell, motion)),
        {line: partial(influence.of, rows) for line, rows in shell.seated.items()},
    )


def _patch(deck: DeckModel, keys: ShellKeys) -> Traced:
    """By reciprocity, a point load's mean moment over a patch is the patch's moment at that point."""
    sections = deck.span_sections
    if keys.contact is not None and deck.section.form == "slab":
        raise InputError(msg("is for decks with girders"), key="distribution.shell.contact")
    contact = _CONTACT.replaced_by(keys.contact)
    slab, cover = min(own.panels[0].thickness for own in sections), min(own.surfacing for own in sections)
    inputs: dict[str, Traced | Quantity] = {"c": contact, "h": Quantity(slab, "m"), "e": Quantity(cover, "m")}
    title = msg("Side of a wheel's load, spread to the middle of the slab")
    return Traced(contact.value + slab + 2 * cover, "m", "u", title, THEORY, "{c} + {h} + 2 × {e}", inputs)


def _shell(deck: DeckModel, plates: Plates, lines: Lines, refinement: int, seats: Sequence[Seats]) -> Shell:
    beam, girders = deck.beam, deck.section.girders
    with located(key="distribution.grillage"):
        bearings = girder_bearings(beam, deck.options.grillage or GrillageKeys(), len(girders))
    s = divided(lines.s, refinement)
    ring = Ring(divided(lines.y, refinement), plates.plain[0], _WEB_ROWS * refinement)
    count = (len(s) - 1 + len(deck.diaphragms) * refinement) * len(ring.strips)
    if count > MOST_ELEMENTS:
        cause = msg(
            "would need {count} elements, and takes at most {limit}; analyse a few spans at a time, or lower "
            "distribution.grillage.divisions",
            count=count,
            limit=MOST_ELEMENTS,
        )
        raise NotApplicable(cause)

    def advance(part: float) -> None:
        deck.progress(msg("Solving the shell"), int(100 * part), 100)

    advance(0)
    mesh = Mesh(s, ring, deck.plan, plates.at, [x for x in beam.hinges if 0 < x < beam.length])
    edges = np.array([0.0, *(girder.right for girder in girders)])
    diaphragms = list(_diaphragms(deck, plates, ring.y[: ring.top]))
    try:
        return Shell(mesh, places(deck.section), edges, bearings, diaphragms, beam.coupling, advance, seats)
    except InputError as error:
        raise NotApplicable(error.cause) from None


def _diaphragms(deck: DeckModel, plates: Plates, y: Floats) -> Iterator[Diaphragm]:
    """A plate where its sizes are known and it hangs between webs, and otherwise a beam."""
    for own in (one for one in deck.diaphragms if 0 <= one.s <= deck.beam.length):
        s, GJ = own.stations(deck.plan, y), plates.torsion * own.GJ
        section = deck.span_sections[span_at(deck.beam, own.s, own.side)]
        beside = [plates.at(own.s, side) for side in ((own.side,) if own.side else (-1, 1))]
        foot = max((web.foot for profile in beside for web in profile.webs), default=0.0)
        if (
            not isinstance(own, SizedDiaphragm)
            or not 4 * beside[0].level < own.depth <= _DEEPER * foot + beside[0].level
        ):
            yield Diaphragm(s, own.side, EI=own.EI, GJ=GJ, GA=own.GA)
            continue
        concrete = section.concrete
        twisting = GJ / (concrete.shear_modulus * rectangle_constant(own.web, own.depth))
        # One that reaches the bottom slab does so under a haunch too.
        full = own.depth >= section.depth - (section.keys.bottom_slab or 0.0) - 1e-6
        rigidity = plate(concrete, own.web, max(twisting, 1e-4))
        wider = 1.0 if own.s in (0, deck.beam.length, *deck.beam.hinges) else _TWO_SIDED
        yield Diaphragm(s, own.side, rigidity, math.inf if full else own.depth, wider * own.flange)


def _notices(deck: DeckModel, plates: Plates) -> Iterator[Text]:
    if deck.section.form != "slab":
        yield msg(
            "The shell's moments in the slab hold the local effect of the wheels with that of the whole "
            "deck: add nothing to them. At a web they are those on its centre line."
        )
        yield msg(
            "A girder's moment is about the neutral axis of the whole deck, and acts with its axial force. "
            "The stresses hold both, with shear lag and warping."
        )
        if not deck.diaphragms:
            yield msg(
                "The shell has no diaphragms, not even over the supports; distribution.diaphragm adds them."
            )
    if any(not isinstance(own, float) for own in deck.beam.EI):
        yield msg(
            "In a haunch, the shell takes the depth that gives its EI. The plates keep their thickness."
        )
    if any(abs(plates.scale(span) - 1) > 1e-6 for span in range(len(deck.beam.spans))):
        yield msg("The shell's moduli were scaled so that it has the stiffness deck.EI.")
    for x, _, section in deck.lengths[1:]:
        if x not in deck.beam.hinges and section.depth != deck.span_sections[span_at(deck.beam, x, -1)].depth:
            yield msg(
                "Assumed: where continuous spans differ in depth, the shallower deepens at 1 in {slope} to "
                "meet the other.",
                slope=TAPER,
            )


def _idle_keys(deck: DeckModel) -> Iterator[KeyWarning]:
    for section in dict.fromkeys(deck.span_sections):
        closed = section.form == "cellular" or section.keys.cell_width
        pairs = zip(section.girders, section.derived_GJ, strict=False)
        if closed and any(_ROUNDED * derived < girder.GJ for girder, derived in pairs):
            cause = msg("the shell makes no cell stiffer in torsion than its plates are")
            yield unused(f"deck.{deck.keys.table_of(section.keys, 'girder_GJ')}.girder_GJ", cause)


def _not_checked(deck: DeckModel) -> Iterator[NotChecked]:
    if deck.section.form != "slab":
        reason = msg(
            "They are examined near the quarters and the middle of each span. At an end or a joint with no "
            "edge beam, a wheel bends the slab up to twice as much."
        )
        yield NotChecked("distribution.slab_ends", msg("The slab and the webs near the supports"), reason)
    if (deck.plan.curvature or deck.plan.skew) and any(own.type == "composite" for own in deck.span_sections):
        title = msg("Warping and lateral bending of the flanges of skew or curved steel girders")
        reason = msg("The shell has their stiffness, but gives the stress only where a flange meets its web.")
        yield NotChecked("distribution.warping", title, reason)


def _outside(deck: DeckModel) -> Iterator[Text]:
    section = deck.section
    if section.form == "slab" and max(deck.beam.spans) < 5 * section.depth:
        yield msg("The span is less than five times the depth, too deep for plate theory.")
    if section.type == "t-beam" and any(own.breadth > section.depth for own in section.girders):
        yield msg("The webs are wider than they are deep, so as plates they leave the slab too long a span.")
