"""Puts a cross-section together from the keys of the deck."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.keys.materials import NO_STRENGTHS, MaterialKeys
from veresk.bridge.keys.section import SectionKeys
from veresk.bridge.materials import overridden
from veresk.bridge.section.dead_load import (
    Extent,
    diaphragms_part,
    structure_weights,
    superimposed_loads,
    total,
)
from veresk.bridge.section.girders import beam_and_slab_deck, cellular_deck, width_from_girders
from veresk.bridge.section.materials import STEEL_POISSON, Materials, materials
from veresk.bridge.section.model import CrossSection, Structure, Superimposed, girder_dead_loads
from veresk.bridge.section.notices import section_limits, section_notices
from veresk.bridge.section.shapes import FIT, standard_sizes
from veresk.bridge.section.slabs import polygon_deck, slab_deck
from veresk.bridge.section.torsion import typed_torsion_warnings, with_typed_torsion
from veresk.codes.registry import BORROWED
from veresk.codes.rules.structure import Weights
from veresk.core.errors import InputError, located
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Column, DataTable, Findings, Traced
from veresk.mechanics.sections.regions import Properties, levels, properties

_BUILDERS = {"slab": slab_deck, "voided-slab": slab_deck, "box": cellular_deck}


def cross_section(deck: DeckKeys, strengths: MaterialKeys = NO_STRENGTHS) -> CrossSection | None:
    """The first span's section, if the deck has one. Errors name keys from `section` down."""
    return next(iter(cross_sections(deck, strengths)), None)


def cross_sections(
    deck: DeckKeys, strengths: MaterialKeys = NO_STRENGTHS, weights: Weights = BORROWED["road"].weights
) -> tuple[CrossSection, ...]:
    """Each span's, or none. Spans that are alike share one object."""
    built = {keys: _checked(keys, deck, strengths, weights) for keys in dict.fromkeys(deck.span_sections)}
    sections = tuple(built[keys] for keys in deck.span_sections)
    for number, (first, own) in enumerate(pairwise(sections), 2):
        lines = ((one.width, *one.kerbs, one.middle) for one in (first, own))
        if any(abs(a - b) > FIT for a, b in zip(*lines, strict=True)):
            cause = msg(
                "the width, the kerbs and the middle of the girders must be the same in every span, but "
                "change at span {number}",
                number=number,
            )
            raise InputError(cause, key=deck.table_of(first.keys if own.keys == deck.section else own.keys))
    return sections


def _checked(keys: SectionKeys, deck: DeckKeys, strengths: MaterialKeys, weights: Weights) -> CrossSection:
    with located(key=deck.table_of(keys)):
        section = _build(
            keys, strengths, deck.carriageway, deck.footway_widths, deck.fill, deck.tracks or 0, weights
        )
    warnings = (
        warning
        for name, derived in section.derived_moduli.items()
        for warning in overridden(f"deck.{deck.table_of(keys, name)}.{name}", getattr(keys, name), derived)
    )
    twisting = f"deck.{deck.table_of(keys, 'girder_GJ')}.girder_GJ"
    own = Findings(
        notices=tuple(section_notices(section, deck)),
        not_checked=tuple(section_limits(section, deck)),
        warnings=(*warnings, *typed_torsion_warnings(keys, section.derived_GJ, twisting)),
    )
    return replace(section, findings=section.findings + own)


@lru_cache(maxsize=8)
def _build(
    keys: SectionKeys,
    strengths: MaterialKeys,
    carriageway: float | None,
    footways: Extent,
    fill: float,
    tracks: int,
    rule: Weights,
) -> CrossSection:
    made_of = materials(keys, strengths, rule)
    structure, width = _structure(keys, made_of, carriageway and carriageway + sum(footways))
    derived_GJ, structure = tuple(own.GJ for own in structure.girders), with_typed_torsion(structure, keys)
    kerbs = _kerbs(keys, width, carriageway, footways)
    walks = (max(kerbs[0] - footways[0], 0), kerbs[0]), (kerbs[1], min(kerbs[1] + footways[1], width))
    whole = properties(structure.regions)
    weights = structure_weights(structure, keys, made_of)
    superimposed = superimposed_loads(keys, fill, tracks, width, kerbs, walks, made_of)
    self_weight = total("g_0", msg("Weight of the structure"), list(weights.values()), rule.clause)
    dead_load = total(
        "g", msg("Dead load"), [self_weight, *(item.load for item in superimposed)], rule.clause
    )
    removable = [item.load for item in superimposed if item.removable]
    removable_load = total("g_r", msg("Dead load that may be absent"), removable, rule.removable_clause)
    moduli = {name: own.replaced_by(getattr(keys, name)) for name, own in made_of.derived.items()}
    values = {
        **(standard_sizes(keys.shape) if keys.shape else {}),
        **moduli,
        **_stiffness(structure, whole, made_of, moduli.get("girder_modulus")),
        **{f"weight.{name}": weight for name, weight in weights.items()},
        "self_weight": self_weight,
        **{f"weight.g{number}": item.load for number, item in enumerate(superimposed, 1)},
        "dead_load": dead_load,
        "removable_load": removable_load,
    }
    findings = Findings(
        {f"section.{name}": value for name, value in values.items()},
        tables={"section_girders": _girder_table(structure, superimposed)} if structure.girders else {},
    )
    return CrossSection(
        keys=keys,
        type=keys.type,
        form=structure.form,
        width=width,
        depth=levels(structure.regions)[-1],
        kerbs=kerbs,
        footways=walks,
        concrete=made_of.concrete,
        regions=structure.regions,
        properties=whole,
        girders=structure.girders,
        panels=structure.panels,
        superimposed=superimposed,
        surfacing=keys.surfacing,
        EI=values["EI"],
        known_GJ=structure.GJ,
        self_weight=self_weight,
        dead_load=dead_load,
        removable_load=removable_load,
        diaphragm_allowance=diaphragms_part(structure, keys),
        derived_moduli=made_of.derived,
        derived_GJ=derived_GJ,
        findings=findings,
    )


def _structure(keys: SectionKeys, made_of: Materials, road_width: float | None) -> tuple[Structure, float]:
    if keys.type == "polygon":
        structure = polygon_deck(keys, made_of)
        drawn = max(y for region in structure.regions for y, _ in region.points)
        if keys.width and abs(keys.width - drawn) > FIT:
            raise InputError(msg("the polygons are {width} wide", width=Quantity(drawn, "m")), key="width")
        return structure, drawn
    width = keys.width or width_from_girders(keys) or road_width
    if not width:
        raise InputError(msg("is needed when the deck has no carriageway"), key="width")
    return _BUILDERS.get(keys.type, beam_and_slab_deck)(keys, width, made_of), width


def _kerbs(keys: SectionKeys, width: float, carriageway: float | None, footways: Extent) -> Extent:
    """Without a carriageway, as on a railway, all the width between the footways."""
    margin = width - sum(footways) - (carriageway or 0)
    left = keys.kerb if keys.kerb is not None else footways[0] + (margin / 2 if carriageway else 0)
    right = left + carriageway if carriageway else width - footways[1]
    if left < footways[0] - FIT or right + footways[1] > width + FIT or right < left - FIT:
        cause = msg(
            "the carriageway and footways do not fit in the width of {width}", width=Quantity(width, "m")
        )
        raise InputError(cause, key="width" if keys.kerb is None else "kerb")
    return max(left, 0.0), min(max(right, left), width)


def _stiffness(
    structure: Structure, whole: Properties, made_of: Materials, precast: Traced | None
) -> dict[str, Traced]:
    """Other materials are transformed to the concrete, or to steel where there is no concrete."""
    kinds = {region.material.kind for region in structure.regions}
    moduli = {"concrete": made_of.modulus, "steel": made_of.steel_modulus}
    moduli = {modulus.symbol: modulus for kind, modulus in moduli.items() if kind in kinds}
    moduli |= {precast.symbol: precast} if precast else {}
    modulus = next(iter(moduli.values()))
    inertia = Traced(
        whole.EI / modulus.value,
        "m⁴",
        "I",
        msg("Second moment of area, transformed to one material"),
        STATICS,
        inputs=moduli if len(moduli) > 1 else {},
    )
    values = {
        "area": Traced(whole.area, "m²", "A", msg("Area of the section"), STATICS),
        "centroid": Traced(whole.z, "m", "z_c", msg("Height of the neutral axis above the soffit"), STATICS),
        "I": inertia,
        "EI": Traced(
            whole.EI,
            "kN·m²",
            "EI",
            msg("Bending stiffness"),
            STATICS,
            "{E} × {I}",
            {"E": modulus, "I": inertia},
        ),
    }
    if structure.GJ:
        elastic = moduli | ({"ν_s": STEEL_POISSON} if "steel" in kinds else {})
        values["GJ"] = Traced(
            structure.GJ, "kN·m²", "GJ", msg("Torsional stiffness"), STATICS, inputs=elastic
        )
    return values


def _girder_table(structure: Structure, superimposed: tuple[Superimposed, ...]) -> DataTable:
    columns = (
        Column("girder", msg("Strip") if structure.form == "slab" else msg("Girder")),
        Column("y", "y", "m"),
        Column("EI", "EI", "kN·m²"),
        Column("GJ", "GJ", "kN·m²"),
        Column("GA", "GA", "kN"),
        Column("self_weight", msg("Own weight"), "kN/m"),
        Column("dead_load", msg("Dead load by the lever rule"), "kN/m"),
    )
    loads = girder_dead_loads(structure.girders, superimposed).tolist()
    rows = tuple(
        (number, girder.y, girder.EI, girder.GJ, girder.GA, girder.self_weight, load)
        for number, (girder, load) in enumerate(zip(structure.girders, loads, strict=True), 1)
    )
    return DataTable(msg("Members of the cross-section"), columns, rows)
