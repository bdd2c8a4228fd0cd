"""A way of building the deck, as stages: each a load on the structure and section of its time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.keys.construction import BuildingMethod, ConstructionKeys
from veresk.bridge.section.model import CrossSection
from veresk.bridge.stages.ageing import Ageing
from veresk.bridge.stages.portions import Kind, Portion
from veresk.bridge.stages.structures import built_up_to, construction_joints, on_simple_spans, softened
from veresk.core.text import Text, msg
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_loads import Load
from veresk.mechanics.sections.regions import properties, with_modulus
from veresk.mechanics.summed import Summed, Term

METHOD_TITLES: dict[BuildingMethod, Text] = {
    "in-one": msg("Built in one, on props"),
    "simple-spans": msg("Built on simple spans"),
    "continuous-girders": msg("Slab cast on continuous girders"),
    "span-by-span": msg("Built span by span"),
}
AGES = {"opening": msg("Dead load on opening day"), "final": msg("Dead load at the end of creep")}


class Weighting(NamedTuple):
    force: float
    movement: float


@dataclass(frozen=True, eq=False)
class Stage:
    """Its `portion` of the dead load acts on `beam`, whose girders are `bare` if they have no slab yet.

    Creep then passes the part `moved` of it to the finished deck. It adds `early_growth` times the deflection
    of `beam` before the deck is finished, and `growth` times that of the finished deck afterwards.
    """

    name: str
    title: Text
    portion: Portion
    beam: Beam
    bare: bool
    moved: float
    growth: float
    early_growth: float = 0.0

    def weightings(self, final: bool) -> tuple[Weighting, Weighting]:
        """Of the load's effects on this stage's structure, and of those on the finished deck."""
        if not final:
            return Weighting(1.0, 1.0), Weighting(0.0, 0.0)
        return Weighting(1 - self.moved, 1 + self.early_growth), Weighting(self.moved, self.growth)


class Placed(NamedTuple):
    """One load on the structure of its stage, and the same on the finished deck."""

    built: Term
    finished: Term

    def aged(self, stage: Stage, final: bool) -> Summed:
        pairs = zip(self, stage.weightings(final), strict=True)
        return Summed(tuple(Term(own.beam, own.response, *weights, own.end) for own, weights in pairs))


@dataclass(frozen=True, eq=False)
class Way:
    method: BuildingMethod
    deck: LineDeck
    ageing: Ageing
    stages: tuple[Stage, ...]

    @property
    def title(self) -> Text:
        return METHOD_TITLES[self.method]

    @property
    def has_bare_stage(self) -> bool:
        return any(stage.bare for stage in self.stages)

    @property
    def cast_joints(self) -> list[float]:
        """The piers over which simple spans are joined. No cable of theirs crosses the joint."""
        joined = self.stages[0].beam.hinges if self.method == "simple-spans" else ()
        return [x for x in joined if x not in self.deck.beam.hinges]

    def place(self, stage: Stage, built: Iterable[Load], finished: Iterable[Load]) -> Placed:
        beam = self.deck.beam
        end = stage.portion.end if stage.portion.end < beam.length else 2 * beam.length
        return Placed(Term(stage.beam, stage.beam.solve(built), end=end), Term(beam, beam.solve(finished)))

    @cached_property
    def placed(self) -> tuple[Placed, ...]:
        """Each stage's dead load."""
        return tuple(self.place(own, *(own.portion.loads(self.deck),) * 2) for own in self.stages)

    @cached_property
    def states(self) -> tuple[Summed, ...]:
        """The dead load at each of the AGES."""
        return tuple(
            sum((own.aged(n, final) for own, n in zip(self.placed, self.stages, strict=True)), Summed(()))
            for final in (False, True)
        )


def way_of(deck: LineDeck, keys: ConstructionKeys, ageing: Ageing, *, stressed_last: bool = False) -> Way:
    """With `stressed_last`, tendons are stressed on the finished deck before it takes its surfacing."""
    return Way(keys.method, deck, ageing, tuple(_stages(deck, keys, ageing, stressed_last)))


def _stages(deck: LineDeck, keys: ConstructionKeys, ageing: Ageing, stressed_last: bool) -> Iterator[Stage]:
    beam, first, later = deck.beam, ageing.remaining.value, ageing.later.value
    sag = max((_slab_creep(own, ageing.slab.value) for own in deck.cross_sections), default=0.0)

    def stage(kind: Kind, title: Text, on: Beam, creep: float, *, bare: bool = False) -> Stage:
        growth = creep if bare else creep or sag
        early = ageing.before.value if kind == "girders" else 0.0
        return Stage(
            kind, title, Portion(kind, 0.0, beam.length), on, bare, ageing.moved(creep), growth, early
        )

    if keys.method == "span-by-span":
        for number, (start, end) in enumerate(pairwise([0.0, *construction_joints(beam, keys.overhang)]), 1):
            title, portion = msg("Span {number}", number=number), Portion("structure", start, end)
            own = built_up_to(beam, end)
            yield Stage(f"span{number}", title, portion, own, False, ageing.moved(first), first or sag)
    else:
        early = on_simple_spans(beam) if keys.method == "simple-spans" else beam
        if keys.method != "in-one" and any(section.slab for section in deck.cross_sections):
            ratios = {own: _bare_ratio(own) for own in deck.cross_sections}
            early = softened(early, [ratios[own] for own in deck.span_sections])
            yield stage("girders", msg("The girders alone"), early, first, bare=True)
            yield stage("slab", msg("The wet slab"), early, later, bare=True)
        else:
            yield stage("structure", msg("The structure's own weight"), early, first)
    if stressed_last:
        yield stage("nothing", msg("Stressing of the finished deck"), beam, later)
    yield stage("finishes", msg("Surfacing and other later loads"), beam, later)


def _bare_ratio(section: CrossSection) -> float:
    return sum(own.EI for own in section.bare_girders) / section.properties.EI if section.slab else 1.0


def _slab_creep(section: CrossSection, creep: float) -> float:
    """What creep of the concrete adds to the deflection of a section that has steel in it."""
    if not section.has_steel:
        return 0.0
    aged = [with_modulus(own, 1 / (1 + creep * (own.material.kind == "concrete"))) for own in section.regions]
    return section.properties.EI / properties(aged).EI - 1
