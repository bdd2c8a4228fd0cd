"""All of a code's rules besides its traffic and its load groups."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import MISSING, dataclass, fields, replace

from veresk.codes.rules import site, structure, vehicles
from veresk.codes.rules.base import Rule
from veresk.codes.rules.distribution import GirderFactors, GirderFacts
from veresk.core.traced import STATICS, Traced


@dataclass(frozen=True, eq=False, kw_only=True)
class Rules:
    """`lanes` takes the carriageway's width, and counts the lanes that turn or that a load test fills.

    A rule with a default is never borrowed. `distribution` gives the code's own factors for a deck, which
    the method "aashto" then follows.
    """

    lanes: Callable[[float], Traced]
    weights: structure.Weights
    braking: vehicles.BrakingRule
    centrifugal: vehicles.CentrifugalRule
    collision: vehicles.Collision
    surcharge: vehicles.Surcharge
    railings: vehicles.Railings
    catenary: vehicles.Catenary | None
    wind: site.WindRule
    temperature: site.Temperature
    water: site.Water
    headroom: site.Headroom
    buried: site.Buried
    hold_down: structure.HoldDown
    load_test: structure.LoadTest
    legal_loads: structure.LegalLoads
    nosing: Traced | None = None
    footway_slab: vehicles.FootwaySlab | None = None
    derailment: vehicles.Derailment | None = None
    proportions: vehicles.Proportions | None = None
    distribution: Callable[[GirderFacts], GirderFactors] | None = None

    def lent(self) -> Rules:
        """As another code borrows them: marked, and without what only the lender's own traffic causes."""
        own = {field.name: getattr(self, field.name) for field in fields(self) if field.default is MISSING}
        own |= {name: replace(rule, borrowed=True) for name, rule in own.items() if isinstance(rule, Rule)}
        rules = Rules(**own)
        return replace(
            rules,
            braking=vehicles.BrakingRule(),
            centrifugal=replace(rules.centrifugal, on_span=False),
            temperature=replace(rules.temperature, movement=STATICS, profile="none", bends_in_plan=False),
        )
