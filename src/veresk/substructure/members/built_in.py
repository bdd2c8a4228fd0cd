"""How weight reaches a pier that is built into the deck."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from veresk.bridge.frame.influence import deck_influence
from veresk.bridge.frame.links import DOWN, PITCH, ROLL, ROWS, centred_shares
from veresk.bridge.frame.statics import Statics
from veresk.bridge.frame.substructure import UP
from veresk.core.arrays import Floats
from veresk.mechanics.across import Across
from veresk.mechanics.beam import Beam
from veresk.mechanics.plan import Plan
from veresk.mechanics.polynomials import derivative
from veresk.mechanics.surfaces import Surfaces
from veresk.substructure.members.spots import Spots


class BuiltIn:
    """The frame gives the joint's forces, which a rigid cap shares linearly among the webs.

    What the webs' own loads and the cap's bending change is in balance by itself, and is added to that.
    """

    def __init__(self, statics: Statics, spots: Spots) -> None:
        self._statics, self._spots, (self.line,) = statics, spots, spots.lines
        self.webs = statics.model.built[spots.index].webs

    @cached_property
    def of_joint(self) -> Floats:
        """(ROWS, spots, 6), for a unit of each of the joint's forces."""
        forces = np.zeros((ROWS, len(self._statics.system.lines), ROWS))
        forces[:, self.line] = np.eye(ROWS)
        return self._statics.standing.carried(forces)[:, self._spots.numbers]

    @cached_property
    def of_webs(self) -> Floats:
        """(webs, spots, 6): the change for a unit load on each."""
        model, spots = self._statics.model, self._spots
        along, across = model.spine.axes(spots.support.x)
        couples = np.cross(np.outer(self.webs, model.built[spots.index].axes[1]), -UP)
        joint = np.zeros((len(self.webs), ROWS))
        joint[:, DOWN], joint[:, ROLL], joint[:, PITCH] = 1.0, -couples @ along, couples @ across
        bent = self._statics.under_gravity.under_bearings(self.line)[:, spots.numbers]
        return np.asarray(bent - np.tensordot(joint, self.of_joint, 1))

    def of_web_moments(self, beam: Beam) -> Floats:
        """The same for a unit couple from each, found with all webs turning together.

        The cap twists, and so evens the couples out, as in one step of moment distribution.
        """
        standing, x, count = self._statics.under_gravity, self._spots.support.x, len(self.webs)
        couples = standing.couples_on_webs(self.line, self._statics.model.spine.axes(x)[1])
        twisted = standing.under(couples)[:, self._spots.numbers] - self.of_joint[PITCH]
        uneven = np.eye(count) - 1 / count
        relief = _least_turning_stiffness(beam, x) / count * uneven @ standing.flexibility(couples) @ uneven
        return np.asarray(np.tensordot(np.linalg.inv(np.eye(count) + relief), twisted, 1))

    @property
    def of_reaction(self) -> Floats:
        """(spots, 6): the same for a unit load that the webs share evenly."""
        if not self.webs:
            return np.zeros(self.of_joint.shape[1:])
        return np.asarray(np.tensordot(centred_shares(self.webs), self.of_webs, 1))

    @property
    def of_own_weight(self) -> Floats:
        statics = self._statics
        return np.asarray(statics.under_gravity.own_weight - statics.standing.own_weight)[self._spots.numbers]

    def surfaces(self, across: Across, plan: Plan, middle: float) -> Surfaces:
        """Of the joint's forces. The spine lies at y = `middle`, and a load reaches it on a rigid arm."""
        model = self._statics.model
        rows = sparse.eye_array(model.frame.strain.shape[0], format="csr")[model.link_rows[self.line]]
        found = deck_influence(model, self._statics.plans[0], rows)
        down, breaks = found.down.coefficients, found.down.breaks
        slope = np.pad(derivative(down), ((0, 1), (0, 0), (0, 0)))
        tilt = found.torque.coefficients + slope * plan.tangent_at((breaks[:, :-1] + breaks[:, 1:]) / 2)
        terms = np.array([np.ones(len(across.y)), across.y - middle])
        if across.smooth:
            terms = np.hstack([terms, np.outer([0, 1], np.ones(len(across.y)))])
        return Surfaces(breaks, np.einsum("kcrp,kt->rpct", [down, tilt], terms), across, plan)


def _least_turning_stiffness(beam: Beam, x: float) -> float:
    """3EI/L of each span beside x, but none for a cantilever or a span with a hinge."""
    return sum(
        3 * float(beam.stiffness_at(np.linspace(start, end, 11)[1:-1]).min()) / (end - start)
        for start, end in pairwise(beam.held_x)
        if x in (start, end) and not any(start < hinge < end for hinge in beam.hinges)
    )
