"""The load cases of one support, with gravity as the deck's own analysis passes it down."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import cycle, islice

import numpy as np

from veresk.bridge.frame.places import AXIAL
from veresk.bridge.frame.values import ROTATION, VERTICAL
from veresk.core.arrays import Floats
from veresk.loads.supports.actions import DeckActions
from veresk.loads.supports.cases import Case, State
from veresk.mechanics.space.frame import STRETCH
from veresk.substructure.members.built_in import BuiltIn
from veresk.substructure.members.combining import Acting, Aims
from veresk.substructure.members.gravity import Gravity
from veresk.substructure.members.spots import BASE, Spots
from veresk.substructure.members.traffic import Arrangements
from veresk.substructure.supports.deck_loads import PIER_WEIGHT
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
    ) -> None:
        self._cases, self._statics = supports.loads, supports.statics
        self._shaken, self._gravity = shaken, gravity
        self._girders = {load.name: load for load in supports.girders.loads}
        self._dead, self._shifts = supports.girders.dead, supports.girders.shifts
        self._reactions = supports.girders
        self._strains = {"temperature": actions.thermal_strains, "shrinkage": (actions.shrinkage,)}
        self._traffic = Arrangements(gravity.deck) if gravity else None
        self._turned: dict[str, tuple[State, State]] = {}

    def on(self, spots: Spots, searched: Aims) -> tuple[list[Acting], list[Acting]]:
        """For what stands above the footing; and for the foundation, which takes no dynamic factor."""
        pier = BuiltIn(self._statics, spots) if spots.built_in else None
        above = {case.name: self._acting(spots, case, pier) for case in self._cases}
        below = above | {case.name: self._acting(spots, case, pier) for case in self._shaken}
        if self._gravity and self._traffic:
            paths, x = self._gravity.paths(spots, self._shifts.get(spots.index)), spots.support.x
            found = [self._traffic.states(own, searched, x) for own in paths]
            for name in found[0]:
                static = np.vstack([own[name] for own in found])
                factors = self._traffic.dynamic(name, x, static[:, BASE, AXIAL])[:, None, None]
                turned = (
                    np.zeros_like(static[:1]) if paths[0].whole_frame else spots.forces(self._turning(name))
                )
                for cases, states in ((above, static * factors), (below, static)):
                    cases[name] = replace(cases[name], states=np.vstack([states + own for own in turned]))
                if self._gravity.places_weight(spots) and not self._gravity.by_girder_surfaces(spots):
                    above[name] = self._with_own_extremes(spots, above[name])
        return list(above.values()), list(below.values())

    def is_rigidly_shared(self, spots: Spots) -> bool:
        """Statics alone does not share traffic among more than two bearings."""
        lines = (self._statics.system.lines[line] for line in spots.lines)
        several = any(max(line.count, len(line.webs)) > 2 for line in lines)
        shared = all(self._reactions.shares(line) for line in spots.lines if line in self._reactions.seated)
        return several and not (shared and self._gravity and self._gravity.by_girder_surfaces(spots))

    def _with_own_extremes(self, spots: Spots, case: Acting) -> Acting:
        """A rule that places nothing gives each bearing's extremes, but not the loads that act with them."""
        more = []
        for spot in spots.placed:
            line, index = spots.bearings[spot - len(spots.places)]
            if (own := self._reactions.extremes(case.name, line)) is not None:
                for sign, value in zip((1, -1), own[:, index], strict=True):
                    more.append(case.states[(sign * case.states[:, spot, AXIAL]).argmax()].copy())
                    more[-1][spot, AXIAL] = value
        return replace(case, states=np.array([*case.states, *more]))

    def _acting(self, spots: Spots, case: Case, pier: BuiltIn | None) -> Acting:
        if case.name == "dead" and self._dead:
            case = replace(case, states=tuple(islice(cycle(case.states), len(self._dead))))
        states = spots.forces(case.states)
        if pier:
            states += self._by_web(spots, case, pier) if pier.webs and case.action in _BY_GIRDER else 0.0
        elif case.action in _BY_GIRDER and case.name in self._girders:
            own = states + self._by_girder(spots, case, states[:, len(spots.places) :, AXIAL])
            shed = case.name == "dead" and self._statics.takes_shed_torque[spots.lines[0]]
            states = np.vstack([own, states]) if shed else own
        if case.name in self._strains:
            strains = np.reshape(self._strains[case.name], (-1, 1, 1))
            states += spots.at_places(strains * self._caps_lengthened[spots.numbers])
        busy = spots.forces(case.beside_traffic) if case.beside_traffic else None
        return Acting(case.name, case.action, states, case.with_footway, busy)

    def _by_girder(self, spots: Spots, case: Case, rigid: Floats) -> Floats | float:
        """What the girders' own reactions change, from the `rigid` cross beam's loads on the bearings."""
        if not (self._gravity and self._gravity.places_weight(spots)):
            return 0.0
        if case.action in ("dead", "removable"):
            high = np.hstack([self._on_line(case, line) for line in spots.lines])
        elif any(line in self._reactions.seated for line in spots.lines):
            return 0.0
        else:
            high, low = (self._girders[case.name].extreme(sign)[spots.lines] for sign in (1, -1))
            sizes = np.abs(high) + np.abs(low) + 1e-12
            totals = rigid.reshape(-1, *sizes.shape).sum(axis=2, keepdims=True)
            high = totals * sizes / sizes.sum(axis=1, keepdims=True)
        return np.tensordot(high.reshape(-1, rigid.shape[1]) - rigid, self._gravity.under_bearings(spots), 1)

    def _on_line(self, case: Case, line: int) -> Floats:
        """(states, bearings). The states of a cap that bends come after those of a rigid one."""
        weights = self._weights(case)[:, line]
        if not (own := self._reactions.seated.get(line)):
            return weights
        states = own.dead if case.name == "dead" else own.loads[case.name][:1]
        return np.resize(states, (len(weights), states.shape[1]))

    def _weights(self, case: Case) -> Floats:
        """(states, lines, girders)."""
        return np.array((case.name == "dead" and self._dead) or [self._girders[case.name].extreme(1)])

    def _by_web(self, spots: Spots, case: Case, pier: BuiltIn) -> Floats:
        """What the webs' own loads and its bending change in a cap that is built into the deck."""
        if case.name == PIER_WEIGHT:
            return pier.of_own_weight
        by_girder = self._gravity and self._gravity.places_weight(spots) and case.name in self._girders
        if by_girder and case.action in ("dead", "removable"):
            return np.asarray(np.tensordot(self._weights(case)[:, pier.line], pier.of_webs, 1))
        return np.multiply.outer(
            [state.lines[pier.line, VERTICAL] for state in case.states], pier.of_reaction
        )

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
        model, standing = self._statics.model, self._statics.under_gravity
        caps = np.array([member for own in model.built for member in own.cap], dtype=int)
        members = model.frame.members
        loading = standing.solver.misfit(members.rows(caps, STRETCH), members.lengths[caps])
        return np.asarray(standing.under([loading])[0])


def dead_forces(cases: Sequence[Acting]) -> Floats:
    """(spots, 6). Where stages and creep change a force, it is the one of greatest size."""
    states = np.asarray(sum(case.states for case in cases if case.action == "dead"))
    return np.asarray(np.take_along_axis(states, np.abs(states).argmax(axis=0)[None], axis=0)[0])
