"""The [deck.construction] table."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import model_validator

from veresk.core.errors import InputError
from veresk.core.keys import Distance, Measure, Table, Width, key
from veresk.core.text import msg

BuildingMethod = Literal["in-one", "simple-spans", "continuous-girders", "span-by-span"]
Days = Annotated[float, Measure(positive=True, most=36500, usual=(0.5, 730))]


class ConstructionKeys(Table):
    method: BuildingMethod = key(msg("How the deck is built"))
    overhang: Distance = key(msg("Span by span: how far each stage reaches past its last pier"), 0.0)
    creep: Annotated[float, Measure(most=5, usual=(0.1, 4))] | None = key(
        msg("Creep coefficient still to come once the deck is continuous; on steel girders, the slab's"), None
    )
    ageing: Annotated[float, Measure(positive=True, most=1, usual=(0.5, 1))] | None = key(
        msg("Ageing coefficient"), None
    )
    shrinkage: Annotated[float, Measure(signed=True, most=3e-3, usual=(1e-5, 1e-3))] | None = key(
        msg("Shrinkage of the slab less that still to come in its girders"), None
    )
    loading_age: Days | None = key(msg("Days from casting until the concrete is stressed or struck"), None)
    age: Days | None = key(
        msg("Days from casting until the deck is made continuous, or takes its slab or surfacing"), None
    )
    humidity: Annotated[float, Measure(positive=True, most=100, usual=(10, 100))] | None = key(
        msg("Mean relative humidity, in percent"), None
    )
    flange_width: Width | None = key(msg("Effective width of the slab with each girder or web"), None)

    @model_validator(mode="after")
    def _suits_the_method(self) -> Self:
        if self.overhang and self.method != "span-by-span":
            raise InputError(
                msg("has no effect without {key}", key='method = "span-by-span"'), key="overhang"
            )
        if self.age and self.loading_age and self.age < self.loading_age:
            raise InputError(msg("cannot be less than {key}", key="loading_age"), key="age")
        return self
