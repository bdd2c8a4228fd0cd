"""[deck.prestress], [[deck.strands]] and [[deck.tendon]]. Heights are up from the cross-section's soffit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from veresk.bridge.keys.section import SectionKeys
from veresk.core.errors import InputError
from veresk.core.keys import Count, Distance, Measure, Name, OneOrMore, Table, key
from veresk.core.text import msg
from veresk.mechanics.tendon import Parabolas
from veresk.mechanics.tendon_friction import Jack

MOST_POINTS = 1001

StressedOn = Literal["girder", "deck"]
Height = Annotated[float, Measure("m", signed=True, most=1e3, usual=(1e-3, 15))]
Jacking = Annotated[float, Measure("kPa", positive=True, most=1e7, usual=(5e5, 1.8e6), shown="MPa")]
Tension = Annotated[float, Measure("kPa", most=2e4, usual=(200, 6e3), shown="MPa")]


class PrestressKeys(Table):
    fpu: Annotated[float, Measure("kPa", positive=True, most=1e7, usual=(1e6, 2.4e6), shown="MPa")] | None = (
        key(msg("Tensile strength of the prestressing steel"), None)
    )
    modulus: Annotated[float, Measure("kPa", positive=True, usual=(1.6e8, 2.2e8), shown="MPa")] | None = key(
        msg("Elastic modulus of the prestressing steel"), None
    )
    low_relaxation: bool = key(msg("The steel is of low relaxation"), True)
    strand_diameter: (
        Annotated[float, Measure("m", positive=True, most=0.1, usual=(0.004, 0.03), shown="mm")] | None
    ) = key(msg("Diameter of a strand"), None)
    strand_area: (
        Annotated[float, Measure("m²", positive=True, most=0.01, usual=(1e-5, 6e-4), shown="mm²")] | None
    ) = key(msg("Area of a strand; otherwise the usual one for its diameter"), None)
    corrosive: bool = key(msg("The site is severely corrosive"), False)
    bonded_steel: bool = key(msg("Bars take the whole tensile force at transfer"), False)
    tension_limit: Tension | None = key(msg("Limit on tension in service"), None)
    transfer_tension_limit: Tension | None = key(msg("Limit on tension at transfer"), None)
    losses: Literal["refined", "approximate"] = key(msg("Method for the losses with time"), "refined")

    @model_validator(mode="after")
    def _typed_limits_stand_alone(self) -> Self:
        for name, typed in (("corrosive", "tension_limit"), ("bonded_steel", "transfer_tension_limit")):
            if getattr(self, name) and getattr(self, typed) is not None:
                raise InputError(msg("has no use beside {key}", key=typed), key=name)
        return self


class StrandKeys(Table):
    span: OneOrMore[Annotated[int, Field(ge=1)]] | None = key(
        msg("Numbers of the spans that have them; otherwise all"), None
    )
    count: Count = key(msg("Number of strands: in each girder under a slab, otherwise in the whole deck"))
    height: Height = key(msg("Height of their centre above the soffit"))
    end_height: Height | None = key(msg("That of draped strands at the girder's ends"), None)
    hold_down: Annotated[float, Measure(positive=True, most=0.5, usual=(0.15, 0.5))] | None = key(
        msg("From each bearing to its hold-down point, as a fraction of the span"), None
    )
    debonded: Annotated[
        OneOrMore[Annotated[float, Measure("m", most=1e3, usual=(0.2, 20))]], Field(max_length=2)
    ] = key(msg("Debonded length from the girder's ends: one value, or start and end"), (0.0,))
    jacking_stress: Jacking | None = key(msg("Jacking stress; otherwise 0.75 fpu"), None)
    past_bearing: Annotated[float, Measure("m", most=10, usual=(0.05, 1.5))] = key(
        msg("Length by which the girder runs past each bearing"), 0.0
    )

    @model_validator(mode="after")
    def _drape_is_whole(self) -> Self:
        if (self.end_height is None) != (self.hold_down is None):
            missing = "hold_down" if self.hold_down is None else "end_height"
            raise InputError(msg("draped strands need both end_height and hold_down"), key=missing)
        return self


class TendonKeys(Table):
    name: Name | None = key(msg("Name"), None)
    count: Count = key(
        msg("Number of such tendons: in each girder under a slab, otherwise in the whole deck"), 1
    )
    strands: Annotated[int, Field(ge=1, le=200)] | None = key(msg("Number of strands in each"), None)
    area: Annotated[float, Measure("m²", positive=True, most=1, usual=(5e-5, 0.012), shown="mm²")] | None = (
        key(msg("Area of the steel in each, in place of strands"), None)
    )
    x: Annotated[tuple[Distance, ...], Field(max_length=MOST_POINTS)] = key(
        msg("Places along the deck: an odd number, as each three make a parabola")
    )
    height: Annotated[tuple[Height, ...], Field(max_length=MOST_POINTS)] = key(
        msg("Height of the steel above the soffit at each place")
    )
    jacking_stress: Jacking | None = key(msg("Jacking stress; otherwise 0.75 fpu"), None)
    jacking_force: Annotated[float, Measure("kN", positive=True, usual=(50, 2e4))] | None = key(
        msg("Jacking force of each, in place of the stress"), None
    )
    jack: Jack = key(msg("End from which it is stressed"), "start")
    friction: Annotated[float, Measure(most=1, usual=(0.04, 0.6))] | None = key(
        msg("Friction coefficient of the duct"), None
    )
    wobble: Annotated[float, Measure("1/m", most=0.1, usual=(3e-4, 7e-3))] | None = key(
        msg("Wobble coefficient: the loss in each metre"), None
    )
    anchor_set: Annotated[float, Measure("m", most=0.1, usual=(1e-3, 0.025), shown="mm")] | None = key(
        msg("Anchor set"), None
    )
    duct: Annotated[float, Measure("m", positive=True, most=1, usual=(0.015, 0.2), shown="mm")] | None = key(
        msg("Outside diameter of the duct"), None
    )
    stressed_on: StressedOn | None = key(msg("Whether it is stressed on the bare girder or the deck"), None)

    @model_validator(mode="after")
    def _is_one_tendon(self) -> Self:
        if (self.strands is None) == (self.area is None):
            raise InputError(msg("give either strands or area"), key="strands")
        if self.jacking_stress and self.jacking_force:
            raise InputError(msg("has no use beside {key}", key="jacking_stress"), key="jacking_force")
        Parabolas(self.x, self.height, "height")
        return self


def check_prestress(
    prestress: PrestressKeys | None,
    strands: Sequence[StrandKeys],
    tendons: Sequence[TendonKeys],
    material: str,
    sections: Sequence[SectionKeys],
) -> None:
    """What the three tables need of each other and of the deck. `sections` are each span's, or none."""
    if not (strands or tendons):
        if prestress:
            cause = msg("has no effect without {key}", key=("deck.strands", "deck.tendon"))
            raise InputError(cause, key="prestress")
        return
    first = "strands" if strands else "tendon"
    if not sections:
        raise InputError(msg("needs the cross-section, under deck.section"), key=first)
    drawn = {polygon.material for own in sections for polygon in own.polygon or ()}
    if {material, *drawn, *(own.type for own in sections)} & {"steel", "composite"}:
        raise InputError(msg("only a deck that is all concrete can be prestressed"), key=first)
    for index, row in enumerate(strands, 1):
        if max(row.span or (1,)) > len(sections):
            cause = msg("the deck has only {count} spans", count=len(sections))
            raise InputError(cause, key=f"strands[{index}].span")
    if not prestress:
        return
    if prestress.losses == "approximate" and (tendons or not prestress.low_relaxation):
        cause = msg("the approximate method is only for pretensioned strand of low relaxation")
        raise InputError(cause, key="prestress.losses")
    if not (strands or any(tendon.strands for tendon in tendons)):
        for name in ("strand_diameter", "strand_area"):
            if getattr(prestress, name):
                raise InputError(msg("has no use beside {key}", key="tendon.area"), key=f"prestress.{name}")
    if not strands and prestress.strand_diameter and prestress.strand_area:
        raise InputError(msg("has no use beside {key}", key="strand_area"), key="prestress.strand_diameter")
