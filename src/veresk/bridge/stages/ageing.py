"""How much a deck's concrete creeps and shrinks, before and after the deck is finished."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from veresk.bridge.keys.construction import ConstructionKeys
from veresk.bridge.keys.materials import MaterialKeys
from veresk.bridge.section.materials import strengths_used
from veresk.bridge.section.model import CrossSection
from veresk.codes.creep import creep, shrinkage
from veresk.codes.practice import usual
from veresk.core.text import Text, msg
from veresk.core.traced import STATICS, Traced, given

_THICK = 1.0  # m of volume for each m² of surface: size no longer counts
_FIRST_STRESSED = 0.8  # of the strength
_TABLE = "deck.construction"


@dataclass(frozen=True)
class Ageing:
    """The deck is finished at its `age`. Creep coefficients of what the girders first take are `before`
    that and `remaining` after it; `later` is that of a load put on then, and `slab` that of a fresh slab.

    `differential` is the slab's shrinkage less the girders' `shrinkage_after`. Steel girders have none.
    """

    strength: Traced
    slab_strength: Traced
    early_strength: Traced
    humidity: Traced
    chi: Traced
    before: Traced
    remaining: Traced
    later: Traced
    slab: Traced
    shrinkage_before: Traced
    shrinkage_after: Traced
    differential: Traced

    def relaxed(self, coefficient: float) -> float:
        """The age-adjusted modulus over the elastic one."""
        return 1 / (1 + self.chi.value * coefficient)

    def moved(self, coefficient: float) -> float:
        """The part of a load that creep passes to the finished structure."""
        return min(coefficient * self.relaxed(coefficient), 1.0)


def ageing_of(
    keys: ConstructionKeys,
    strengths: MaterialKeys,
    section: CrossSection | None,
    *,
    steel: bool,
    pretensioned: bool,
) -> Ageing:
    slab_strength = usual(30e3, "kPa", "f_c", msg("Strength of the concrete"), "materials.concrete", "MPa")
    strength = slab_strength = slab_strength.replaced_by(strengths.concrete)
    if section and "girder_concrete" in strengths_used(section.keys) and strengths.girder_concrete:
        strength = given(strengths.girder_concrete, "kPa", "f_c", msg("Strength of the girders"), "MPa")
    title = msg("Strength when the concrete is first stressed")
    early = usual(
        _FIRST_STRESSED * strength.value, "kPa", "f_ci", title, "materials.transfer_concrete", "MPa"
    )
    early = replace(early, formula="0.8 × {f_c}", inputs={"f_c": strength})
    early = early.replaced_by(strengths.transfer_concrete)
    humidity = usual(50, "", "H", msg("Mean relative humidity, in percent"), f"{_TABLE}.humidity")
    humidity = humidity.replaced_by(keys.humidity)
    loaded, finished = _ages(keys, pretensioned)
    days = 0.0 if keys.method == "in-one" else finished.value - loaded.value
    girder = early.value, humidity.value, _size(section)
    thickness = section.keys.slab if section and section.keys.slab else 2 * _THICK
    slab = _FIRST_STRESSED * slab_strength.value, humidity.value, thickness / 2

    def found(own: Traced, symbol: str, title: Text, *rests_on: Traced) -> Traced:
        inputs = {**own.inputs, **{source.symbol: source for source in (humidity, *rests_on)}}
        return replace(own, symbol=symbol, title=title, inputs=inputs)

    before = found(
        creep(*girder, loaded.value, days), "ψ_0", msg("Creep until then"), early, loaded, finished
    )
    whole = found(creep(*girder, loaded.value), "ψ_u", msg("All the creep"), early, loaded)
    later = found(creep(*girder, finished.value), "ψ_d", msg("Creep under later loads"), early, finished)
    dried = found(shrinkage(*girder, days), "ε_0", msg("Shrinkage until then"), early, loaded, finished)
    all_dried = found(shrinkage(*girder), "ε_u", msg("All the shrinkage"), early)
    fresh = found(creep(*slab, 1.0), "ψ_s", msg("Creep of the fresh slab"), slab_strength)
    slab_dried = found(shrinkage(*slab), "ε_s", msg("Shrinkage of the slab"), slab_strength)
    remaining = _less(whole, before, "φ", msg("Creep coefficient still to come")).replaced_by(keys.creep)
    after = _less(all_dried, dried, "ε_1", msg("Shrinkage still to come"))
    title = msg("Shrinkage of the slab less that still to come in its girders")
    if steel:
        own = usual(2.0, "", "φ", msg("Creep coefficient of the slab"), f"{_TABLE}.creep")
        fresh, differential = own.replaced_by(keys.creep), replace(slab_dried, symbol="Δε", title=title)
        before = remaining = later = dried = after = Traced(0.0, "", "φ", remaining.title, STATICS)
    else:
        differential = _less(slab_dried, after, "Δε", title)
        later = later if keys.creep is None else remaining
    chi = usual(0.8, "", "χ", msg("Ageing coefficient"), f"{_TABLE}.ageing").replaced_by(keys.ageing)
    differential = differential.replaced_by(keys.shrinkage)
    return Ageing(
        strength,
        slab_strength,
        early,
        humidity,
        chi,
        before,
        remaining,
        later,
        fresh,
        dried,
        after,
        differential,
    )


def _ages(keys: ConstructionKeys, pretensioned: bool) -> tuple[Traced, Traced]:
    title, first = msg("Age when first loaded, in days"), min(1 if pretensioned else 7, keys.age or math.inf)
    loaded = usual(first, "", "t_i", title, f"{_TABLE}.loading_age").replaced_by(keys.loading_age)
    last = max(14 if keys.method == "span-by-span" else 28, loaded.value)
    title = msg("Age when the deck is finished, in days")
    return loaded, usual(last, "", "t_d", title, f"{_TABLE}.age").replaced_by(keys.age)


def _less(whole: Traced, part: Traced, symbol: str, title: Text) -> Traced:
    formula, inputs = f"{{{whole.symbol}}} − {{{part.symbol}}}", {whole.symbol: whole, part.symbol: part}
    return Traced(whole.value - part.value, "", symbol, title, whole.clause, formula, inputs)


def _size(section: CrossSection | None) -> float:
    """Volume over surface, of the girders where there is a slab on them. Every face dries."""
    if section is None:
        return _THICK
    regions = section.regions[section.form == "beam-and-slab" :]
    surface = sum(math.dist(*edge) for region in regions for edge in region.edges())
    return sum(region.area for region in regions) / surface
