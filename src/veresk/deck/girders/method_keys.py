"""The [distribution.METHOD] tables of the hand and harmonic methods."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from veresk.core.keys import Measure, OneOrMore, Table, Width, key
from veresk.core.text import msg


class MassonnetKeys(Table):
    series: Literal["full", "first-term"] = key(
        msg("All harmonics, or the hand method's first one alone"), "full"
    )
    outer_strips: Literal["centre", "edge"] = key(
        msg("Where the hand method takes K for a slab's outer strips"), "centre"
    )
    moment_factor: Annotated[float, Measure(positive=True, most=2, usual=(1, 1.2))] | None = key(
        msg("Factor on longitudinal moments; otherwise 1.1 with the first term alone, and 1 with all"), None
    )
    alpha_rule: Literal["exact", "square-root"] = key(
        msg("Coefficients solved for α, or interpolated by its square root"), "exact"
    )
    theta: Annotated[float, Measure(positive=True, most=100, usual=(0.05, 5))] | None = key(
        msg("Bending parameter θ of the longest span, in place of the section's"), None
    )
    alpha: Annotated[float, Measure(most=100)] | None = key(
        msg("Torsion parameter α, in place of the section's"), None
    )
    width: Width | None = key(msg("Effective width, in place of the section's"), None)
    transverse_terms: Annotated[int, Field(ge=1, le=20)] | None = key(
        msg("Harmonics of the transverse moment in a span; otherwise 20 for a slab and 5 for girders"), None
    )


class SpreadKeys(Table):
    rule: Literal["bs", "45-degrees", "soffit"] = key(msg("Rule for the slopes of the spread"), "bs")
    widths: Literal["vehicle", "each-axle"] = key(
        msg("One width for the whole vehicle, or each axle's own"), "vehicle"
    )


class AashtoRuleKeys(Table):
    divisor: Annotated[OneOrMore[Width], Field(max_length=2)] | None = key(
        msg("Divisor D in place of the table's: one value, or for one lane and for more"), None
    )
    cross_frames: bool | None = key(
        msg("Cross-frames hold the section rigid; otherwise with steel girders or diaphragms in the span"),
        None,
    )


class MethodOptions(Table):
    massonnet: MassonnetKeys | None = key(msg("Options of the Guyon-Massonnet method"), None)
    spread: SpreadKeys | None = key(msg("Options of direct spread"), None)
    aashto: AashtoRuleKeys | None = key(msg("Options of the AASHTO rules"), None)
