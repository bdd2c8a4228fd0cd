"""What the rest of Veresk knows of a cross-section. y runs from the left edge, and z up from the soffit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from veresk.bridge.keys.section import SectionKeys, SectionType
from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.traced import Findings, Traced
from veresk.mechanics.lever_rule import lever_shares_of_strip
from veresk.mechanics.sections.deck import Girder, Panel
from veresk.mechanics.sections.regions import Material, Properties, Region, between, properties
from veresk.mechanics.sections.torsion_solver import torsional_stiffness

Form = Literal["slab", "beam-and-slab", "cellular", "general"]


@dataclass(frozen=True)
class Structure:
    """The load-bearing part. A slab's girders are strips; a "general" outline has no girders or panels.

    `GJ` is that of the whole section twisting as one beam. A "general" outline's waits until it is needed.
    """

    form: Form
    regions: tuple[Region, ...]
    girders: tuple[Girder, ...] = ()
    panels: tuple[Panel, ...] = ()
    GJ: float | None = None
    allowance: float = 0.0  # kN/m of stiffeners and diaphragms, which the girders' weights include


@dataclass(frozen=True)
class Superimposed:
    """`load` kN/m spread evenly from `left` to `right`, which coincide for a line load.

    What is `early` is cast with the slab; the rest is put on the finished deck.
    """

    kind: Literal["surfacing", "ballast", "fill", "footway", "railing", "other"]
    load: Traced
    left: float
    right: float
    removable: bool = True
    thickness: float = 0.0
    early: bool = False


@dataclass(frozen=True, eq=False)
class CrossSection:
    """The deck's edges are at y = 0 and `width`. `footways` are the left and right ones, each (from, to).

    `dead_load` is all of it: `self_weight` and everything `superimposed`, of which `removable_load` is part.
    `diaphragm_allowance` is the kN/m of `self_weight` that stands for diaphragms. `derived_moduli` are those
    that the strengths give, by the key that replaces each, and `derived_GJ` the girders' by their sizes.
    """

    keys: SectionKeys
    type: SectionType
    form: Form
    width: float
    depth: float
    kerbs: tuple[float, float]
    footways: tuple[tuple[float, float], tuple[float, float]]
    concrete: Material
    regions: tuple[Region, ...]
    properties: Properties
    girders: tuple[Girder, ...]
    panels: tuple[Panel, ...]
    superimposed: tuple[Superimposed, ...]
    surfacing: float
    EI: Traced
    known_GJ: float | None
    self_weight: Traced
    dead_load: Traced
    removable_load: Traced
    diaphragm_allowance: float
    derived_moduli: Mapping[str, Traced]
    derived_GJ: tuple[float, ...]
    findings: Findings

    @cached_property
    def GJ(self) -> float | None:
        """Of the whole section. None for polygons too intricate to solve."""
        try:
            return self.known_GJ or torsional_stiffness(self.regions)
        except InputError:
            return None

    @property
    def ballasted(self) -> bool:
        return any(item.kind == "ballast" and item.thickness for item in self.superimposed)

    @property
    def middle(self) -> float:
        """Between the outer girders, where the bearings have their centre."""
        return (self.girders[0].y + self.girders[-1].y) / 2 if self.girders else self.width / 2

    @property
    def slab(self) -> Region | None:
        """The slab, where it lies on girders that can stand without it."""
        return self.regions[0] if self.form == "beam-and-slab" else None

    @cached_property
    def bare_girders(self) -> tuple[Properties, ...]:
        return tuple(properties(between(self.regions[1:], own.left, own.right)) for own in self.girders)

    @property
    def has_steel(self) -> bool:
        return any(region.material.kind == "steel" for region in self.regions)

    @property
    def is_precast(self) -> bool:
        """Its girders are of steel, of a precast shape, or of another concrete than the slab."""
        return bool(self.slab) and (self.type != "t-beam" or self.regions[-1].material != self.concrete)

    def panel_at(self, y: float) -> Panel:
        return next((panel for panel in self.panels if y <= panel.right), self.panels[-1])

    def girder_dead_loads(self, *, removable: bool = True) -> Floats:
        """Each girder's own weight and, by the lever rule, its share of the superimposed loads, in kN/m."""
        return girder_dead_loads(
            self.girders, tuple(s for s in self.superimposed if removable or not s.removable)
        )


def girder_dead_loads(girders: tuple[Girder, ...], superimposed: tuple[Superimposed, ...]) -> Floats:
    loads, places = np.array([girder.self_weight for girder in girders]), [girder.y for girder in girders]
    for item in superimposed if girders else ():
        loads += item.load.value * lever_shares_of_strip(places, item.left, item.right)
    return loads
