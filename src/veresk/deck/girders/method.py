"""The one interface behind which every method of sharing load across the deck stands.

A method is a module of `methods/`, named as its word in `SharingMethod` with "_" for "-". It has `TITLE` and
`distribute(deck: DeckModel) -> Distribution`, and raises NotApplicable for a deck that it cannot treat.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.section.spans import section_lengths
from veresk.codes.rules.distribution import GirderFactors, GirderFacts
from veresk.core.arrays import Floats, Ints
from veresk.core.errors import InputError
from veresk.core.progress import Progress, silent
from veresk.core.text import Text
from veresk.core.traced import Findings
from veresk.deck.girders.keys import DistributionKeys
from veresk.mechanics.beam import Beam
from veresk.mechanics.grillage.framing import Diaphragm, Seats
from veresk.mechanics.plan import Plan
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.cases import CrossKind, Layout
from veresk.traffic.target import Target

if TYPE_CHECKING:
    from veresk.bridge.section.model import CrossSection


class NotApplicable(InputError):
    """Bad input if the user chose the method; side by side with others, only the reason it is left out."""


@dataclass(frozen=True, kw_only=True)
class SizedDiaphragm(Diaphragm):
    """One of the slab's concrete, whose stiffnesses come from these sizes."""

    depth: float
    web: float
    flange: float


@dataclass(frozen=True, eq=False)
class DeckModel:
    """What a method starts from. y is the cross-section's; `beam` is the whole deck as a line beam.

    `diaphragms` are all of them, those over the supports included, in order along the deck. Where the spans
    differ, `by_span` has each one's section and `section` is the first; their girders lie on the same lines.
    `factors` are the code's own for sharing load, if it has any. `seats` are the lines of bearings that the
    [[support]] tables give; one has no places if they are not known.
    """

    keys: DeckKeys
    options: DistributionKeys
    beam: Beam
    section: CrossSection
    plan: Plan
    diaphragms: tuple[Diaphragm, ...] = ()
    by_span: tuple[CrossSection, ...] = ()
    factors: Callable[[GirderFacts], GirderFactors] | None = None
    progress: Progress = silent
    seats: tuple[Seats, ...] = ()

    @property
    def span_sections(self) -> tuple[CrossSection, ...]:
        return self.by_span or (self.section,) * len(self.beam.spans)

    @property
    def lengths(self) -> list[tuple[float, float, CrossSection]]:
        return section_lengths(self.span_sections, self.beam.support_x.tolist())


@dataclass(frozen=True)
class Member:
    """A girder, web or slab strip on the line `y`, which stands for the deck from `left` to `right`."""

    y: float
    left: float
    right: float


@dataclass(frozen=True, eq=False)
class SurfaceSource:
    """`surfaces(members, target)`: for each row of the target, the surface of that row's member.

    `target.x` is the station s (see Plan); for a reaction, that of a support.
    """

    surfaces: Callable[[Ints, Target], Surfaces]


@dataclass(frozen=True, eq=False)
class ShareLines:
    """A member's effect is the line beam's times its share of a load at y.

    `shares(members, target)` is (rows, len(y)), straight between the rising stations `y` and beyond them.
    For deflection it is the ratio to the line beam's, about 1. Dead load goes by tributary width.
    """

    y: Floats
    shares: Callable[[Ints, Target], Floats]


@dataclass(frozen=True, eq=False)
class LaneFractions:
    """For rules such as S/D that place nothing: `fractions(members, target, layout)` is (rows, lanes).

    It is the part of each lane's effect on the line beam that the row's member takes, or for deflection the
    ratio to the line beam's. Each lane's own factor and the dynamic factor are applied afterwards; the
    layout's (a reduction for several lanes) only if `reduced`. Dead load goes by tributary width.
    `least` gives the fractions for the least effects, if they differ. `loaded` gives the layout to run in
    place of each, where its axles are not shared alike. `gauge` is the one that the rule was fitted to.
    """

    fractions: Callable[[Ints, Target, Layout], Floats]
    reduced: bool = False
    least: Callable[[Ints, Target, Layout], Floats] | None = None
    loaded: Callable[[Layout], Layout] = lambda layout: layout
    gauge: float | None = None


@dataclass(frozen=True, eq=False)
class Bent:
    """The points of a probe that follows the bending of these `members`: a stress `depths` below the top of
    the deck, `in_slab` or in the girder; or without depths, a strip's moment for each metre."""

    members: Ints
    depths: Floats | None = None
    in_slab: bool = False


@dataclass(frozen=True, eq=False)
class Probe:
    """A further effect, such as a transverse or a Wood-Armer moment, at the points (`s`, `y`).

    `surfaces(points)` gives those points' surfaces. The greatest value is the greatest over them all and the
    least the least, each with its own dead load: m + |t| is the pair m + t, m - t. `effect` picks the
    dynamic factor and the code's rules, and `name` is the key in results.json. `kind` names the cross member
    that carries it; without one it takes the main girders' dynamic factor. `own_weight` adds to the dead
    load's effect, where it matters that part of that load lies below the surface. One that is `bent`
    takes the stages and the self-strain of its members, which no surface gives.
    """

    name: str
    title: Text
    unit: str
    s: Floats
    y: Floats
    surfaces: tuple[Callable[[Ints], Surfaces], ...]
    effect: str = "moment"
    kind: CrossKind | None = None
    own_weight: Callable[[], Floats] | None = None
    bent: Bent | None = None


@dataclass(frozen=True, eq=False)
class StressField:
    """The stress along the deck in one plate under dead load, on a grid of points in plan or in elevation."""

    title: Text
    x: Floats
    y: Floats
    stress: Floats
    in_plan: bool = True


@dataclass(frozen=True, eq=False)
class Distribution:
    """Effects are for a whole member, not per metre.

    `findings` holds the working, under ids "distribution.METHOD.NAME". `outside` says how the deck lies
    outside the method's range. `mesh` is a polyline (s, y) for the drawing, NaN lifting the pen.
    `steps(effect)` gives the stations at which the effect may jump, if those are not just the line beam's.
    A method that gives it tells the two bearings at a joint apart, by the side of a reaction's target.
    `seated` gives, by station and side, the surfaces of the bearings that the method stands on although they
    are not one to a member. The members' reactions there have the same force and torque.
    """

    members: tuple[Member, ...]
    sharing: SurfaceSource | ShareLines | LaneFractions
    findings: Findings = Findings()  # noqa: RUF009
    outside: tuple[Text, ...] = ()
    probes: tuple[Probe, ...] = ()
    mesh: tuple[Floats, Floats] | None = None
    steps: Callable[[str], Floats] | None = None
    stresses: tuple[StressField, ...] = ()
    seated: Mapping[tuple[float, int], Callable[[], Surfaces]] = field(default_factory=dict)
