"""How a load standing anywhere on the deck reaches the spots of a support."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from veresk.bridge.frame.links import DOWN
from veresk.bridge.frame.places import AXIAL
from veresk.bridge.model import Bridge
from veresk.core.arrays import Floats
from veresk.deck.girders.part import DistributionPart
from veresk.deck.girders.records import bearings
from veresk.deck.line.step import DeckPart
from veresk.mechanics.across import Across
from veresk.mechanics.grillage.framing import UNDER
from veresk.mechanics.surfaces import SQUARE, Surfaces, joined
from veresk.substructure.members.built_in import BuiltIn
from veresk.substructure.members.spots import Spots
from veresk.substructure.supports.cross_beam import STATIONS, CrossBeams
from veresk.substructure.supports.seated import Seated, reaction_surfaces
from veresk.traffic.roadway import Roadway
from veresk.traffic.target import Target


@dataclass(frozen=True, eq=False)
class Paths:
    """The forces at the spots are the effects on `surfaces` times `unit`, which is (surfaces, spots, 6).

    Those of the `whole_frame` hold what the deck's turning does too.
    """

    surfaces: Surfaces
    unit: Floats
    roadway: Roadway
    whole_frame: bool = False


class Gravity:
    """By the deck's own analysis where the bearings' places are known, or else by a rigid cross beam."""

    def __init__(
        self, bridge: Bridge, deck: DeckPart, girders: DistributionPart | None, seated: Mapping[int, Seated]
    ) -> None:
        self._seated = seated
        self.deck, self._girders, self._statics = deck, girders, bridge.statics
        self._cross_beams, self._system = CrossBeams(bridge, deck), bridge.statics.system
        self._carried = sorted({member for _, _, member, _ in bearings(girders)}) if girders else []

    def places_weight(self, spots: Spots) -> bool:
        """Each line is either under the girders, or has had their loads carried to it."""
        if not self._girders:
            return False
        y = np.array([self._girders.members[member].y for member in self._carried])
        y -= self._girders.sharing.deck.section.middle
        rows = (
            self._system.lines[line].offsets or self._system.lines[line].webs
            for line in spots.lines
            if line not in self._seated
        )
        return all(len(row) == len(y) and np.allclose(row, y, 0, UNDER) for row in rows)

    def by_girder_surfaces(self, spots: Spots) -> bool:
        return bool(self._girders and self._girders.sharing.has_surfaces and self.places_weight(spots))

    def under_bearings(self, spots: Spots) -> Floats:
        """(bearings, spots, 6) for a unit load on each."""
        places = np.vstack([self._statics.standing.under_bearings(line) for line in spots.lines])
        unit = spots.at_places(places[:, spots.numbers])
        unit[:, len(spots.places) :, AXIAL] = np.eye(len(unit))
        return unit

    def paths(self, spots: Spots, shift: Floats | None) -> list[Paths]:
        """Alternatives. The girders' analysis stands on rigid supports, and so knows of no shed torque.

        A cap that bends applies its `shift` to their reactions.
        """
        if spots.built_in:
            return [self._through_frame(spots, BuiltIn(self._statics, spots))]
        found = []
        if self._girders and self.by_girder_surfaces(spots):
            surfaces = joined([self._of_girders(self._girders, line) for line in spots.lines])
            found.append(Paths(surfaces, self.under_bearings(spots), self._girders.loading.roadway))
            if shift is not None:
                found.append(replace(found[0], unit=np.tensordot(shift.T, found[0].unit, 1)))
        if not found or self._statics.takes_shed_torque[spots.lines[0]]:
            surfaces, states = self._cross_beams.paths(spots.lines)
            found.append(Paths(surfaces, spots.forces(states), self._cross_beams.roadway))
        return found

    def _of_girders(self, girders: DistributionPart, line: int) -> Surfaces:
        if line in self._seated and (own := self._seated[line].surfaces) is not None:
            return own
        return reaction_surfaces(girders, self._carried, self._system.x[line], self._system.lines[line].side)

    def _moment_steps(self, girders: DistributionPart, line: int) -> Surfaces:
        """The couple that each girder puts on a pier built into it."""
        beam, x = self.deck.beam, np.full(len(self._carried), self._system.x[line])
        behind, ahead = (
            girders.sharing.surfaces(np.array(self._carried), Target("moment", x, faces, beam))
            * np.where(faces == side, -side, 0)
            for side in (-1, 1)
            for faces in [beam.inward(x, side)]
        )
        return behind + ahead

    def _through_frame(self, spots: Spots, pier: BuiltIn) -> Paths:
        if self._girders and pier.webs and self.by_girder_surfaces(spots):
            webs, middle = (
                self._of_girders(self._girders, pier.line),
                self._girders.sharing.deck.section.middle,
            )
            moments = self._moment_steps(self._girders, pier.line)
            surfaces = joined([pier.surfaces(webs.across, webs.plan, middle), webs, moments])
            unit = np.vstack([pier.of_joint, pier.of_webs, pier.of_web_moments(self.deck.beam)])
            return Paths(surfaces, unit, self._girders.loading.roadway, whole_frame=True)
        unit = pier.of_joint.copy()
        unit[DOWN] += pier.of_reaction
        surfaces = pier.surfaces(Across(STATIONS), SQUARE, 0.0)
        return Paths(surfaces, unit, self._cross_beams.roadway, whole_frame=True)
