"""The shell's further effects: torsion, stresses, and the forces in the slabs, webs and diaphragms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise

import numpy as np

from veresk.core.arrays import Floats, Ints
from veresk.core.text import Text, msg
from veresk.deck.girders.method import Bent, DeckModel, Probe
from veresk.deck.girders.shell.lines import Lines
from veresk.deck.girders.shell.stresses import flange_places, flange_stress
from veresk.mechanics.shell.elements import MX, MXY, MY
from veresk.mechanics.shell.influence import Influence
from veresk.mechanics.shell.plate_forces import edge_moment, line_force, mean_force, stacked
from veresk.mechanics.shell.profile import Kind
from veresk.mechanics.shell.solver import Sparse
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.cases import CrossKind

_PER_METRE = "kN·m/m"
_TWISTED = (0.001, 0.25, 0.75, 0.999)  # of each span
_BESIDE = 1e-3  # m from a support or hinge, on either side of which the moments differ
_Point = tuple[float, float, Callable[[], Sparse]]  # s, y, and the effect there once it is wanted


class Probes:
    """`hung` is the motion that the webs' and floors' weight adds, by acting where it lies."""

    def __init__(self, deck: DeckModel, influence: Influence, lines: Lines, hung: Floats) -> None:
        self.deck, self.influence, self.lines, self.hung = deck, influence, lines, hung
        self.shell, self.mesh, self.ring = influence.shell, influence.mesh, influence.mesh.ring

    def __iter__(self) -> Iterator[Probe]:
        found = (
            *(self._of_girder_deck() if len(self.ring.webs) else self._of_slab_deck()),
            *self._of_diaphragms(),
        )
        yield from (probe for probe in found if probe)
        yield self._of_members("torsion", msg("Torsion in a girder"), "kN·m", "torsion", _TWISTED, "shear")
        if len(self.ring.webs):
            yield self._of_members(
                "axial_force",
                msg("Axial force in a girder, tension positive"),
                "kN",
                "axial",
                (0.5,),
                "moment",
            )

    def _probe(
        self,
        name: str,
        title: Text,
        unit: str,
        points: Sequence[_Point],
        kind: CrossKind | None,
        effect: str = "moment",
    ) -> Probe | None:
        if not points:
            return None
        s, y, rows = zip(*points, strict=True)
        functions = cache(lambda: stacked([row() for row in rows]))

        def surfaces(chosen: Ints) -> Surfaces:
            return self.influence.of(functions()[chosen])

        def own_weight() -> Floats:
            return np.asarray(functions() @ self.hung)

        return Probe(name, title, unit, np.array(s), np.array(y), (surfaces,), effect, kind, own_weight)

    def _of_members(
        self, name: str, title: Text, unit: str, force: str, fractions: tuple[float, ...], effect: str
    ) -> Probe:
        supports = self.deck.beam.support_x
        member, s = self._on_members((supports[:-1, None] + np.diff(supports)[:, None] * fractions).ravel())

        def surfaces(points: Ints) -> Surfaces:
            return self.influence.surfaces(force, member[points], s[points], np.ones_like(points))

        return Probe(name, title, unit, s, self.shell.y[member], (surfaces,), effect)

    def _on_members(self, stations: Floats) -> tuple[Ints, Floats]:
        count = len(self.shell.y)
        return np.repeat(np.arange(count), len(stations)), np.tile(stations, count)

    def _of_girder_deck(self) -> Iterator[Probe | None]:
        shell, ring = self.shell, self.ring
        top, along, webs, floors = (list[_Point]() for _ in range(4))
        slab, middles = np.flatnonzero(ring.kind == Kind.SLAB), ring.y[ring.strips[:, 1]]
        for s in self.lines.examined.tolist():
            columns = np.flatnonzero(
                np.abs(self.mesh.s[:-1] + self.mesh.lengths / 2 - s) < self.lines.patch / 2
            )
            for number, nodes in enumerate(ring.webs):
                y, own = (
                    float(ring.y[nodes[0]]),
                    np.flatnonzero((ring.kind == Kind.WEB) & (ring.owner == number)),
                )
                webs.append((s, y, partial(edge_moment, shell, columns, own[0], 0)))
                for kind, node, points in ((Kind.SLAB, nodes[0], top), (Kind.FLOOR, nodes[-1], floors)):
                    beside = np.argwhere((ring.strips[:, [0, 2]] == node) & (ring.kind == kind)[:, None])
                    points += [
                        (s, y, partial(edge_moment, shell, columns, *side)) for side in beside.tolist()
                    ]
                if number in ring.floors or number - 1 in ring.floors:
                    webs.append((s, y, partial(edge_moment, shell, columns, own[-1], 1)))
            for left, right in pairwise(ring.y[ring.webs[:, 0]].tolist()):
                y = (left + right) / 2
                off = np.abs(middles[slab] - y)
                strips = slab[off < max(min(self.lines.patch, right - left) / 2, off.min() + 1e-9)]
                top.append((s, y, partial(mean_force, shell, MY, columns, strips)))
                along.append((s, y, partial(mean_force, shell, MX, columns, strips)))
        yield self._probe("transverse_moment", msg("Transverse moment"), _PER_METRE, top, "slab")
        yield self._probe(
            "slab_moment_along", msg("Moment in the slab, along the deck"), _PER_METRE, along, "slab"
        )
        yield self._probe("web_moment", msg("Transverse moment in a web"), _PER_METRE, webs, "slab")
        yield self._probe(
            "floor_moment", msg("Transverse moment in the bottom slab"), _PER_METRE, floors, "slab"
        )
        yield self._of_flange("top_stress", msg("Stress along the deck in the top slab"), 0)
        yield self._of_flange("bottom_stress", msg("Stress along the deck in the bottom flange"), -1)

    def _of_flange(self, name: str, title: Text, edge: int) -> Probe | None:
        ring, nodes, places = self.ring, self.ring.webs[:, edge], flange_places(self.deck)
        if self.deck.keys.is_prestressed:
            title = msg("{stress}, without the primary effect of prestress", stress=title)
        points = [
            (s, float(ring.y[node]), partial(flange_stress, self.shell, s, node))
            for s in places
            for node in nodes.tolist()
        ]
        profiles = [self.mesh.profile(s, 1) for s in places]
        members = np.array([web.member for own in profiles for web in own.webs])
        bent = Bent(members, np.concatenate([ring.levels(own)[nodes] for own in profiles]), edge == 0)
        probe = self._probe(name, title, "kPa", points, None)
        return probe and replace(probe, bent=bent)

    def _of_slab_deck(self) -> Iterator[Probe]:
        """Means over a strip's width, as in the plate method."""
        beam, shell = self.deck.beam, self.shell
        breaks = np.union1d(beam.held_x, beam.hinges)
        beside = np.concatenate([breaks[breaks > 0] - _BESIDE, breaks[breaks < beam.length] + _BESIDE])
        member, s = self._on_members(np.union1d(np.setdiff1d(beam.sections(10), breaks), beside))
        covered, (column, along) = self.ring.covered(shell.edges), self.mesh.located(s, 1)

        @cache
        def functions(force: int) -> Sparse:
            return stacked(
                [line_force(shell, force, *own) for own in zip(column, along, covered[member], strict=True)]
            )

        def surfaces(bending: int, twist: int, points: Ints) -> Surfaces:
            twisting = twist * functions(MXY)[points]
            if bending == MY:
                return self.influence.of(twisting + functions(MY)[points])
            whole = self.influence.surfaces("moment", member[points], s[points], np.ones_like(points))
            return self.influence.of(twisting) + whole * (1 / np.diff(shell.edges)[member[points]])

        for name, title, bending, twists in (
            ("transverse_moment", msg("Transverse moment"), MY, (0,)),
            ("wood_armer_along", msg("Wood-Armer moment, bars along the deck"), MX, (1, -1)),
            ("wood_armer_across", msg("Wood-Armer moment, bars across the deck"), MY, (1, -1)),
        ):
            alternatives = tuple(partial(surfaces, bending, twist) for twist in twists)
            bent = Bent(member) if bending == MX else None
            yield Probe(name, title, _PER_METRE, s, shell.y[member], alternatives, bent=bent)

    def _of_diaphragms(self) -> Iterator[Probe | None]:
        ends, middles, shears = (list[_Point]() for _ in range(3))
        for bay in self.shell.bays:
            for end in (0, 1):
                place = float(bay.s[-end]), float(bay.y[-end])
                ends.append((*place, partial(bay.moment, end, self.shell.size)))
                shears.append((*place, partial(bay.shear, end, self.shell.size)))
            middles.append(
                (bay.s[[0, -1]].mean(), bay.y[[0, -1]].mean(), partial(bay.moment, 0.5, self.shell.size))
            )
        loaded = msg("Moment in a diaphragm with the load that stands on it")
        yield self._probe(
            "diaphragm_moment", msg("Moment in a diaphragm at the girders"), "kN·m", ends, "cross_girder"
        )
        yield self._probe("diaphragm_loaded_moment", loaded, "kN·m", ends + middles, "cross_girder")
        yield self._probe(
            "diaphragm_shear", msg("Shear in a diaphragm"), "kN", shears, "cross_girder", "shear"
        )
