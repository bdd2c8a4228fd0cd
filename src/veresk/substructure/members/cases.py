"""The load cases of one support, with gravity as the deck's own analysis passes it down."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from veresk.bridge.frame.places import AXIAL
from veresk.bridge.frame.values import ROTATION
from veresk.core.arrays import Floats
from veresk.loads.supports.actions import DeckActions
from veresk.loads.supports.cases import Case, State
from veresk.mechanics.space.frame import STRETCH
from veresk.substructure.members.combining import Acting, Aims
from veresk.substructure.members.gravity import Gravity
from veresk.substructure.members.spots import BASE, Spots
from veresk.substructure.members.traffic import Arrangements
from veresk.substructure.supports.girders import GirderReactions
from veresk.substructure.supports.step import SupportsPart
from veresk.substructure.supports.turning import Turning

_BY_GIRDER = ("dead", "removable", "settlement", "gradient")


class Cases:
    """`shaken` is the earthquake as the foundations take it. `gravity` is None where there is no deck."""

    def __init__(
        self,
        supports: SupportsPart,
        shaken: Sequence[Case],
        actions: DeckActions,
        gravity: Gravity | None,
        girders: GirderReactions,
    ) -> None:
        self._cases, self._statics = supports.loads, supports.statics
        self._shaken, self._gravity = shaken, gravity
        self._girders, self._dead = {load.name: load for load in girders.loads}, girders.dead
        self._strains = {"temperature": actions.thermal_strains, "shrinkage": (actions.shrinkage,)}
        self._traffic = Arrangements(gravity.deck) if gravity else None
        self._turned: dict[str, tuple[State, State]] = {}

    def on(self, spots: Spots, searched: Aims) -> tuple[list[Acting], list[Acting]]:
        """For what stands above the footing; and for the foundation, which takes no dynamic factor."""
        above = {case.name: self._acting(spots, case) for case in self._cases}
        below = above | {case.name: self._acting(spots, case) for case in self._shaken}
        if self._gravity and self._traffic:
            paths, x = self._gravity.paths(spots), spots.support.x
            for name, static in self._traffic.states(paths, searched, x).items():
                factors = self._traffic.dynamic(name, x, static[:, BASE, AXIAL])[:, None, None]
                turned = np.zeros_like(static[:1]) if paths.whole_frame else spots.forces(self._turning(name))
                for cases, states in ((above, static * factors), (below, static)):
                    cases[name] = replace(cases[name], states=np.vstack([states + own for own in turned]))
        return list(above.values()), list(below.values())

    def is_rigidly_shared(self, spots: Spots) -> bool:
        """Statics alone does not share traffic among more than two bearings."""
        several = any(self._statics.system.lines[line].count > 2 for line in spots.lines)
        return several and not (self._gravity and self._gravity.by_girder_surfaces(spots))

    def leaves_out_leaning(self, spots: Spots) -> bool:
        return bool(self._gravity and self._gravity.leaves_out_leaning(spots))

    def _acting(self, spots: Spots, case: Case) -> Acting:
        states = spots.forces(case.states)
        if case.name == "dead" and self._dead:
            states = np.resize(states, (len(self._dead), *states.shape[1:]))
        if case.action in _BY_GIRDER and case.name in self._girders:
            states += self._by_girder(spots, case, states[:, len(spots.places) :, AXIAL])
        if case.name in self._strains:
            strains = np.reshape(self._strains[case.name], (-1, 1, 1))
            states += spots.at_places(strains * self._caps_lengthened[spots.numbers])
        busy = spots.forces(case.beside_traffic) if case.beside_traffic else None
        return Acting(case.name, case.action, states, case.with_footway, busy)

    def _by_girder(self, spots: Spots, case: Case, rigid: Floats) -> Floats | float:
        """What the girders' own reactions change, from the `rigid` cross beam's loads on the bearings."""
        if not (self._gravity and self._gravity.under_girders(spots)):
            return 0.0
        high, low = (self._girders[case.name].extreme(sign)[spots.lines] for sign in (1, -1))
        if case.name == "dead" and self._dead:
            high = np.array(self._dead)[:, spots.lines]
        elif case.action not in ("dead", "removable"):
            sizes = np.abs(high) + np.abs(low) + 1e-12
            totals = rigid.reshape(-1, *sizes.shape).sum(axis=2, keepdims=True)
            high = totals * sizes / sizes.sum(axis=1, keepdims=True)
        return np.tensordot(high.reshape(-1, rigid.shape[1]) - rigid, self._gravity.under_bearings(spots), 1)

    def _turning(self, name: str) -> tuple[State, State]:
        """What the bearings pass on as the deck turns under this traffic. It is bounded, not placed."""
        if name not in self._turned:
            (case,) = (case for case in self._cases if case.name == name)
            rotations = np.array([state.lines[:, ROTATION] for state in case.states])
            self._turned[name] = self._turner.states(rotations.max(axis=0), rotations.min(axis=0))
        return self._turned[name]

    @cached_property
    def _turner(self) -> Turning:
        return Turning(self._statics)

    @cached_property
    def _caps_lengthened(self) -> Floats:
        """The forces at every place from a unit strain of the caps, over footings that keep their length."""
        model, standing = self._statics.model, self._statics.standing
        caps = np.unique([own.end[0] for own in model.places if own.kind == "cap" and own.end]).astype(int)
        members = model.frame.members
        loading = standing.solver.misfit(members.rows(caps, STRETCH), members.lengths[caps])
        return np.asarray(standing.under([loading])[0])


def dead_forces(cases: Sequence[Acting]) -> Floats:
    """(spots, 6). Where stages and creep change a force, it is the one of greatest size."""
    states = np.asarray(sum(case.states for case in cases if case.action == "dead"))
    return np.asarray(np.take_along_axis(states, np.abs(states).argmax(axis=0)[None], axis=0)[0])
