"""A slab that shrinks more than the girders under it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.stages.ways import Way
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Traced
from veresk.deck.stages.bodies import BOTTOM, SLAB, Body, Section, body_of
from veresk.deck.stages.history import Increment, bending
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_loads import CurvatureLine
from veresk.mechanics.summed import Summed, Term

SHRINKAGE_CASE, SHRINKAGE = "stage.shrinkage", msg("Shrinkage of the slab on its girders")
_DIVISIONS = 100


@dataclass(frozen=True, eq=False)
class Restraint:
    """`force` would hold the slab to its length. Let go, it bends the age-adjusted `section` by `moment`."""

    section: Section
    force: Floats
    moment: Floats


def fine_places(deck: LineDeck, *more: float) -> Floats:
    """Close enough for curvature to be straight between them."""
    divisions = _DIVISIONS if len(deck.beam.spans) <= 10 else 40
    return deck.sections(*deck.beam.sections(divisions), *more)


def bent_by(beam: Beam, body: Body, moment: Floats) -> CurvatureLine:
    """The curvature that a moment within the section would give the beam, if nothing held it."""
    stiffness = np.stack([beam.stiffness_at(body.x, side) for side in (-1, 1)])
    return CurvatureLine(np.repeat(body.x, 2), (moment / stiffness).T.ravel())


def restraint(way: Way, body: Body) -> Restraint:
    ageing = way.ageing
    slab, girder = ageing.relaxed(ageing.slab.value), ageing.relaxed(ageing.later.value)
    section, strain = body.section(slab / girder), slab * ageing.differential.value
    force = strain * body.slab[0]
    return Restraint(section, force, strain * body.slab[1] - force * section.centre)


def shrinkage_response(way: Way) -> tuple[Summed, dict[str, Traced]]:
    """Its moments are those that continuity adds, and its deflections are whole."""
    beam, ageing = way.deck.beam, way.ageing
    body = body_of(way.deck, fine_places(way.deck))
    held, relaxed = restraint(way, body), ageing.relaxed(ageing.later.value)
    softer = float((body.section().EI / held.section.EI).mean()) / relaxed
    response = Summed((Term(beam, beam.solve(bent_by(beam, body, held.moment)), movement=softer),))
    at = np.unravel_index(np.abs(held.moment).argmax(), held.moment.shape)
    inputs: dict[str, Traced | Quantity] = {
        "Δε": ageing.differential,
        "EA": Quantity(float(body.slab[0][at]), "kN"),
        "χ": ageing.chi,
        "ψ": ageing.slab,
    }
    title, formula = msg("Force that would hold the slab to its length"), "{Δε} × {EA} / (1 + {χ} × {ψ})"
    force = Traced(held.force[at], "kN", "F", title, STATICS, formula, inputs)
    arm = Quantity(float(body.slab[1][at] / body.slab[0][at] - held.section.centre[at]), "m")
    title = msg("Its moment about the centroid of the long-term section")
    moment = Traced(held.moment[at], "kN·m", "M", title, STATICS, "{F} × {e}", {"F": force, "e": arm})
    return response, {f"{SHRINKAGE_CASE}.force": force, f"{SHRINKAGE_CASE}.moment": moment}


def shrinkage_increment(way: Way, body: Body, response: Summed, share: Floats | float) -> Increment:
    """At a free end the slab holds nothing; its force builds up over one depth of the deck."""
    held, added, ageing, beam = (
        restraint(way, body),
        bending(response, body.x, share),
        way.ageing,
        way.deck.beam,
    )
    own = held.section.stress(held.moment, -held.force)
    own[SLAB] += ageing.relaxed(ageing.slab.value) * ageing.differential.value * body.moduli[SLAB]
    from_end = np.abs(body.faces[..., None] - [0.0, *beam.hinges, beam.length]).min(axis=-1)
    own *= np.minimum(from_end / (body.levels[SLAB] - body.levels[BOTTOM]), 1.0)
    return Increment(SHRINKAGE, "shrinkage", len(way.stages), own + held.section.stress(added.moment), *added)
