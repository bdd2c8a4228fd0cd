"""From the bridge file's deck, supports and joints to the structure that the earthquake shakes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from veresk.bridge.frame.spine import Spine
from veresk.bridge.keys.supports import SupportKeys
from veresk.bridge.model import NEAR_JOINT
from veresk.core.arrays import Floats
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, msg
from veresk.deck.line.step import DeckPart
from veresk.mechanics.beam import Beam
from veresk.seismic.analysis.lines import (
    LineMaker,
    given_length,
    support_names,
)
from veresk.seismic.analysis.model import Link, Model, shaken_model
from veresk.seismic.analysis.movements import with_movements
from veresk.seismic.analysis.structure import Line, Structure
from veresk.seismic.analysis.subject import Subject
from veresk.seismic.backfill import backfill_stiffness
from veresk.seismic.joint_keys import JointKeys
from veresk.seismic.keys import SeismicKeys, SeismicSupportKeys
from veresk.seismic.screening.site import Category
from veresk.traffic.effects import Effects

NEEDS_A_MODEL = msg("needs a deck, its supports and the seismic table")


def joint_place(model: Model, x: float) -> float:
    nearest = min(model.edges, key=lambda edge: abs(edge - x))
    if abs(nearest - x) > NEAR_JOINT:
        places = tuple(Quantity(edge, "m") for edge in model.edges)
        raise InputError(
            msg("the deck has no joint there; its joints are at {places}", places=places), key="x"
        )
    return nearest


def describe(subject: Subject, deck: DeckPart, category: Category, spine: Spine) -> Structure:
    supports, seismic, beam = subject.bridge.supports, subject.keys, deck.beam
    assert seismic
    system, _ = subject.bridge.support_system
    case = deck.deck.on_bearings(deck.cases)["dead"]
    dead = case.effects
    places, weights = weight_along(beam, case.states[0], seismic.added_weight or 0.0)
    model = shaken_model(system, spine, lambda x: np.where(x <= 0, 0.0, np.interp(x, places, weights)))
    seatings, edges, slabs = model.seatings, model.edges, [own.x for own in system.supports if own.link_slab]
    joints, extras = _joints_by_place(model, subject.joints), _extras_by_support(seismic, len(seatings))
    moving = tuple(x for x in edges if not (x in slabs or (x in joints and joints[x][1].fixed)))
    maker = LineMaker(
        beam, model, moving, supports, system, seismic, category, dead, deck.cases["live"].effects
    )
    lines = []
    for index, seating in enumerate(seatings):
        extra, joint = extras.get(index), joints.get(seating.x)
        if joint and seating.x in slabs:
            if not joint[1].fixed:
                raise InputError(msg("the link slab leaves no joint there"), key=f"joint[{joint[0]}].x")
            joint = None  # it gives the slab's capacities
        if joint and (joint[1].fixed or joint[1].capacity_across):
            name = "fixed" if joint[1].fixed else "capacity_across"
            raise InputError(msg("applies to a hinge within a span only"), key=f"joint[{joint[0]}].{name}")
        with located(key=f"seismic.support[{extra[0]}]" if extra else f"support[{index + 1}]"):
            lines += maker.support_lines(index, extra[1] if extra else None, joint[1] if joint else None)
    hinges = [x for x in edges[1:-1] if x not in beam.held_x]
    lines += [maker.hinge_line(n, x, joints[x][1] if x in joints else None) for n, x in enumerate(hinges, 1)]
    lines += [maker.slab_line(x, joints[x][1] if x in joints else JointKeys(name="-")) for x in slabs]
    walls = [extras[end][1].backwall_width if end in extras else None for end in (0, len(seatings) - 1)]
    first, last = (backfill_stiffness(width) if width else None for width in walls)
    structure = Structure(model, tuple(sorted(lines, key=lambda line: line.link.x)), (first, last))
    gaps = (
        _gap(structure, link, supports, joints.get(link.x, (0, None))[1]) for link in structure.joint_links
    )
    return with_movements(replace(structure, gaps=tuple(gaps)), subject)


def _gap(structure: Structure, link: Link, supports: Sequence[SupportKeys], joint: JointKeys | None) -> Line:
    line = structure.lines_at(link.x)[0]
    name, title = line.name, line.title
    widths = [own.gap for own in (joint, joint and joint.history) if own and own.gap is not None]
    if (index := line.link.seating) is not None:
        name, title = support_names(supports[index], index)
        widths += filter(None, [supports[index].gap])
    width = given_length(min(widths, default=None), "Δ_s", msg("Width of the expansion joint"))
    return Line(name, title, link, 0.0, travel=(width, None))


def _joints_by_place(model: Model, joints: Sequence[JointKeys]) -> dict[float, tuple[int, JointKeys]]:
    found: dict[float, tuple[int, JointKeys]] = {}
    for number, joint in enumerate(joints, 1):
        with located(key=f"joint[{number}]"):
            if (
                joint.x is not None
                and found.setdefault(joint_place(model, joint.x), (number, joint))[0] != number
            ):
                raise InputError(msg("is given twice"), key="x")
    return found


def _extras_by_support(seismic: SeismicKeys, count: int) -> dict[int, tuple[int, SeismicSupportKeys]]:
    found: dict[int, tuple[int, SeismicSupportKeys]] = {}
    for number, extra in enumerate(seismic.support, 1):
        with located(key=f"seismic.support[{number}].number"):
            if extra.number > count:
                raise InputError(msg("must be at most {limit}, not {value}", limit=count, value=extra.number))
            if found.setdefault(extra.number - 1, (number, extra))[0] != number:
                raise InputError(msg("is given twice"))
    return found


def weight_along(beam: Beam, dead: Effects, added: float) -> tuple[Floats, Floats]:
    """Places, and the weight up to each: the reactions so far less the shear, whatever the loads are."""
    reactions = dead.reaction.high[0]
    before = (beam.support_x < dead.x[:, None] - 1e-9) @ reactions - dead.shear.high[0]
    after = (beam.support_x < dead.x[:, None] + 1e-9) @ reactions - dead.shear.high[1]
    before[0], after[-1] = 0.0, reactions.sum()
    places = np.repeat(dead.x, 2)
    return places, np.column_stack([before, after]).ravel() + added * places
