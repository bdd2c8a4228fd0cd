"""The [deck] table."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from veresk.bridge.keys.construction import ConstructionKeys
from veresk.bridge.keys.prestress import PrestressKeys, StrandKeys, TendonKeys, check_prestress
from veresk.bridge.keys.section import SectionKeys, merged_section
from veresk.codes.rules.base import Material
from veresk.core.errors import InputError, unknown_name
from veresk.core.keys import (
    Angle,
    Distance,
    Force,
    Length,
    LineLoad,
    Measure,
    Name,
    OneOrMore,
    Repeated,
    Rigidity,
    SignedForce,
    SignedLineLoad,
    Span,
    Table,
    Thickness,
    Width,
    key,
)
from veresk.core.text import msg
from veresk.mechanics.beam import MOST_SPANS

SharingMethod = Literal[
    "grillage",
    "plate",
    "shell",
    "massonnet",
    "finite-strip",
    "semi-continuum",
    "articulated-plate",
    "leonhardt",
    "courbon",
    "lever",
    "aashto",
    "spread",
]
Method = Literal[SharingMethod, "none"]
FootwayWidth = Annotated[float, Measure("m", most=1e3, usual=(0.2, 20))]
SpanNumber = Annotated[int, Field(ge=1)]
Cover = Annotated[float, Measure("m", most=1e3, usual=(0.02, 40))]


class SpringKeys(Table):
    support: Annotated[int, Field(ge=1)] = key(msg("Number of the support, counting from 1"))
    vertical: Annotated[float, Measure("kN/m", positive=True)] | None = key(msg("Vertical stiffness"), None)
    rotational: Annotated[float, Measure("kN·m/rad", positive=True)] | None = key(
        msg("Rotational stiffness"), None
    )


class HaunchKeys(Table):
    support: Annotated[int, Field(ge=1)] = key(msg("Number of the support, counting from 1"))
    length: Annotated[OneOrMore[Distance], Field(max_length=2)] = key(
        msg("Length of the haunch: one value, or left and right")
    )
    EI: Rigidity = key(msg("Bending stiffness at the support"))
    shape: Literal["straight", "parabolic"] = key(msg("Shape of the soffit"), "parabolic")


class DeadLoadKeys(Table):
    name: Name | None = key(msg("Name"), None)
    force: SignedForce | None = key(msg("Point load"), None)
    couple: Annotated[float, Measure("kN·m", signed=True)] | None = key(msg("Couple, anticlockwise"), None)
    x: Distance | None = key(msg("Place of the point load or couple"), None)
    intensity: Annotated[OneOrMore[SignedLineLoad], Field(max_length=2)] | None = key(
        msg("Spread load: one value, or its values at start and end"), None
    )
    start: Distance | None = key(msg("Start of the spread load; otherwise the deck's"), None)
    end: Distance | None = key(msg("End of the spread load; otherwise the deck's"), None)
    removable: bool = key(msg("May be absent"), False)
    late: bool = key(msg("Is put on the finished deck, as a removable load is"), False)

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        if sum(value is not None for value in (self.force, self.couple, self.intensity)) != 1:
            raise InputError(msg("give exactly one of force, couple and intensity"))
        spread = self.intensity is not None
        if spread == (self.x is not None) or not (spread or (self.start is None and self.end is None)):
            raise InputError(msg("a force or couple takes x; an intensity takes start and end"), key="x")
        return self


class SpanKeys(Table):
    number: OneOrMore[SpanNumber] = key(msg("Numbers of the spans, counting from 1"))
    section: SectionKeys = key(msg("Their cross-section: only the keys that differ from deck.section"))


class DeckKeys(Table):
    material: Material = key(msg("Material of the deck"), "concrete")
    spans: Annotated[OneOrMore[Span], Repeated(MOST_SPANS)] = key(msg("Span lengths, overhangs included"))
    continuous: bool = key(msg("The deck is continuous over its piers"), True)
    supports: tuple[Literal["pinned", "fixed", "free"], ...] | None = key(
        msg("Kind of each support; otherwise all pinned"), None
    )
    springs: tuple[SpringKeys, ...] = key(msg("Elastic supports"), ())
    hinges: tuple[Distance, ...] = key(msg("Places of internal hinges"), ())
    EI: OneOrMore[Rigidity] | None = key(
        msg("Bending stiffness of the whole deck: one value, or one for each span"), None
    )
    GA: OneOrMore[Annotated[float, Measure("kN", positive=True, usual=(1e4, 1e10))]] | None = key(
        msg("Shear stiffness, if shear deformation is wanted"), None
    )
    GJ: Rigidity | None = key(msg("Torsional stiffness of the whole deck; otherwise the section's"), None)
    haunches: tuple[HaunchKeys, ...] = key(msg("Haunches"), ())
    carriageway: Width | None = key(msg("Width between kerbs"), None)
    footways: Annotated[OneOrMore[FootwayWidth], Field(max_length=2)] = key(
        msg("Width of the footways: one value for each of two, or left and right"), (0.0,)
    )
    tracks: Annotated[int, Field(ge=1, le=12)] | None = key(msg("Number of railway tracks"), None)
    maintenance: Literal["standard", "careful"] = key(msg("Standard of track maintenance"), "standard")
    fill: Cover = key(msg("Depth of fill over the deck"), 0.0)
    skew: Angle = key(msg("Skew of the supports"), 0.0)
    radius: Length | None = key(msg("Radius of the deck in plan"), None)
    dead_load: OneOrMore[LineLoad] | None = key(msg("Whole dead load: one value, or one for each span"), None)
    removable_load: OneOrMore[LineLoad] | None = key(
        msg("The part of dead_load that may be absent, such as surfacing"), None
    )
    loads: tuple[DeadLoadKeys, ...] = key(msg("Further dead loads"), ())
    construction: ConstructionKeys | None = key(msg("Stages of construction"), None)
    section: SectionKeys | None = key(msg("Cross-section"), None)
    span: Annotated[tuple[SpanKeys, ...], Field(max_length=50)] = key(
        msg("Spans whose cross-section differs from the rest"), ()
    )
    prestress: PrestressKeys | None = key(msg("Prestressing steel, and limits on stress"), None)
    strands: Annotated[tuple[StrandKeys, ...], Field(max_length=100)] = key(msg("Pretensioned strands"), ())
    tendon: Annotated[tuple[TendonKeys, ...], Field(max_length=200)] = key(msg("Post-tensioned tendons"), ())
    method: Method | None = key(msg("Method that shares the load across the deck"), None)
    sections: Annotated[tuple[Distance, ...], Field(max_length=2000)] = key(
        msg("Further places at which to report effects"), ()
    )

    @model_validator(mode="before")
    @classmethod
    def _merge_sections(cls, data: Any) -> Any:
        if not isinstance(data, dict) or not data.get("span"):
            return data
        spans, base = data["span"], data.get("section")
        if "spans" not in data:
            raise unknown_name("span", ["spans"], key="span")
        if base is None:
            raise InputError(msg("has no effect without {key}", key="deck.section"), key="span")
        if not (isinstance(base, dict) and isinstance(spans, list | tuple)):
            return data
        merged = [
            own | {"section": merged_section(base, own["section"])}
            if isinstance(own, dict) and isinstance(own.get("section"), dict)
            else own
            for own in spans
        ]
        return data | {"span": merged}

    @model_validator(mode="after")
    def _names_each_span_once(self) -> Self:
        named: set[int] = set()
        for index, own in enumerate(self.span, 1):
            if max(own.number) > len(self.spans):
                cause = msg("the deck has only {count} spans", count=len(self.spans))
                raise InputError(cause, key=f"span[{index}].number")
            if named.intersection(own.number):
                raise InputError(msg("is given twice"), key=f"span[{index}].number")
            named.update(own.number)
        return self

    @model_validator(mode="after")
    def _can_be_prestressed(self) -> Self:
        check_prestress(self.prestress, self.strands, self.tendon, self.material, self.span_sections)
        return self

    @property
    def span_sections(self) -> tuple[SectionKeys, ...]:
        """Each span's, or none."""
        own = {number: entry.section for entry in self.span for number in entry.number}
        return tuple(own.get(i + 1, self.section) for i in range(len(self.spans))) if self.section else ()

    def table_of(self, section: SectionKeys, name: str | None = None) -> str:
        """Where under [deck] the file gives this section, or its key `name`."""
        if section == self.section or (name and getattr(section, name) == getattr(self.section, name)):
            return "section"
        return f"span[{[own.section for own in self.span].index(section) + 1}].section"

    @property
    def is_prestressed(self) -> bool:
        """The file describes the cables."""
        return bool(self.strands or self.tendon)

    @property
    def footway_widths(self) -> tuple[float, float]:
        return self.footways[0], self.footways[-1]


class DiaphragmKeys(Table):
    at_supports: bool = key(msg("One stands over every support"), False)
    per_span: Annotated[int, Field(ge=0, le=50)] = key(msg("Number spaced evenly inside each span"), 0)
    x: Annotated[OneOrMore[Distance], Field(max_length=200)] | None = key(
        msg("Further places, along the centre line"), None
    )
    span: OneOrMore[SpanNumber] | None = key(msg("Numbers of the spans that have them; otherwise all"), None)
    square: bool = key(msg("Square to the girders, rather than parallel to the supports"), False)
    depth: Thickness | None = key(msg("Overall depth, slab included"), None)
    web: Thickness | None = key(msg("Thickness of a web"), None)
    flange: Thickness | None = key(msg("Width of slab that acts as its flange"), None)
    EI: Rigidity | None = key(msg("Bending stiffness, in place of the sizes"), None)
    GJ: Annotated[float, Measure("kN·m²")] | None = key(msg("Torsional stiffness"), None)
    weight: Force | None = key(msg("Weight of one, across the whole deck; otherwise from its sizes"), None)

    @model_validator(mode="after")
    def _is_placed_and_sized(self) -> Self:
        if not (self.at_supports or self.per_span or self.x):
            raise InputError(msg("give at_supports, per_span or x"))
        if (self.depth or self.web or self.flange) if self.EI else not (self.depth and self.web):
            raise InputError(msg("give either depth and web, or EI"))
        if self.square and self.at_supports:
            raise InputError(msg("a diaphragm over a support follows that support"), key="square")
        return self
