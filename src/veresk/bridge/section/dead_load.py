"""The weight of the structure and of all that it carries permanently, each with its working."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from veresk.bridge.keys.section import SectionKeys
from veresk.bridge.section.materials import Materials
from veresk.bridge.section.model import Structure, Superimposed
from veresk.bridge.section.shapes import FIT
from veresk.codes.rules.structure import Weights
from veresk.core.errors import InputError
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Clause, Traced, given

Extent = tuple[float, float]


def _weight(
    rule: Weights, value: float, symbol: str, title: Text, formula: str, **inputs: Traced | Quantity | float
) -> Traced:
    return Traced(value, "kN/m", symbol, title, rule.clause, formula, inputs)


def total(symbol: str, title: Text, parts: list[Traced], clause: Clause) -> Traced:
    inputs = {part.symbol: part for part in parts}
    formula = " + ".join(f"{{{name}}}" for name in inputs)
    return Traced(sum(part.value for part in parts), "kN/m", symbol, title, clause, formula, inputs)


def structure_weights(structure: Structure, keys: SectionKeys, made_of: Materials) -> Mapping[str, Traced]:
    weights = {}
    for kind, symbol, title, density in (
        ("concrete", "g_c", msg("Weight of the concrete"), made_of.concrete_weight),
        ("steel", "g_s", msg("Weight of the steel"), made_of.steel_weight),
    ):
        if area := sum(region.area for region in structure.regions if region.material.kind == kind):
            weights[kind] = _weight(
                made_of.weights,
                area * density.value,
                symbol,
                title,
                "{γ} × {A}",
                γ=density,
                A=Quantity(area, "m²"),
            )
    if structure.allowance:
        stiffeners, diaphragms = keys.stiffener_allowance or 0.0, keys.diaphragm_allowance or 0.0
        weights["allowance"] = _weight(
            made_of.weights,
            structure.allowance,
            "g_d",
            msg("Weight of stiffeners and diaphragms"),
            "{g} × ((1 + {k_s}) × (1 + {k_d}) − 1)",
            g=Quantity(structure.allowance / ((1 + stiffeners) * (1 + diaphragms) - 1), "kN/m"),
            k_s=stiffeners,
            k_d=diaphragms,
        )
    return weights


def diaphragms_part(structure: Structure, keys: SectionKeys) -> float:
    """Of the structure's allowance."""
    stiffeners = keys.stiffener_allowance or 0.0
    diaphragms = (1 + stiffeners) * (keys.diaphragm_allowance or 0.0)
    return diaphragms and structure.allowance * diaphragms / (stiffeners + diaphragms)


def superimposed_loads(
    keys: SectionKeys,
    fill: float,
    tracks: int,
    width: float,
    kerbs: Extent,
    footways: tuple[Extent, Extent],
    made_of: Materials,
) -> tuple[Superimposed, ...]:
    """Each load, with the symbols g_1, g_2 and so on."""
    loads = (
        *_layers(keys, fill, width, kerbs, made_of.weights),
        *_track(keys, tracks, kerbs, made_of.weights),
        *_footways(keys, footways, made_of),
        *_lines(keys, width, footways),
    )
    return tuple(replace(item, load=replace(item.load, symbol=f"g_{n}")) for n, item in enumerate(loads, 1))


def _layers(
    keys: SectionKeys, fill: float, width: float, kerbs: Extent, rule: Weights
) -> Iterator[Superimposed]:
    def layer(title: Text, density: Traced, breadth: float, thickness: float) -> Traced:
        sizes = {"b": Quantity(breadth, "m"), "t": Quantity(thickness, "m")}
        return _weight(
            rule, density.value * breadth * thickness, "", title, "{γ} × {b} × {t}", γ=density, **sizes
        )

    if fill:
        soil = rule.fill.replaced_by(keys.fill_weight)
        yield Superimposed("fill", layer(msg("Weight of the fill"), soil, width, fill), 0, width, False, fill)
    elif keys.fill_weight:
        raise InputError(msg("has no effect without {key}", key="deck.fill"), key="fill_weight")
    if keys.surfacing:
        asphalt = rule.asphalt.replaced_by(keys.surfacing_weight)
        load = layer(msg("Weight of the surfacing"), asphalt, kerbs[1] - kerbs[0], keys.surfacing)
        yield Superimposed("surfacing", load, *kerbs, thickness=keys.surfacing)
    elif keys.surfacing_weight:
        raise InputError(msg("has no effect without {key}", key="surfacing"), key="surfacing_weight")


def _track(keys: SectionKeys, tracks: int, kerbs: Extent, rule: Weights) -> Iterator[Superimposed]:
    if tracks:
        load = rule.track(keys.ballast * (kerbs[1] - kerbs[0]), tracks)
        yield Superimposed("ballast", load, *kerbs, thickness=keys.ballast)
    elif keys.ballast:
        raise InputError(msg("has no effect without {key}", key="deck.tracks"), key="ballast")


def _footways(
    keys: SectionKeys, footways: tuple[Extent, Extent], made_of: Materials
) -> Iterator[Superimposed]:
    thickness, ducts = keys.footway_thickness, keys.footway_voids
    if not (thickness or ducts):
        return
    if all(left == right for left, right in footways):
        raise InputError(msg("has no effect without {key}", key="deck.footways"), key="footway_thickness")
    titles = msg("Weight of the left footway"), msg("Weight of the right footway")
    for title, (left, right) in zip(titles, footways, strict=True):
        if right > left:
            area = (right - left) * thickness - ducts
            if area <= 0:
                raise InputError(msg("the ducts are larger than the footway"), key="footway_voids")
            load = _weight(
                made_of.weights,
                made_of.concrete_weight.value * area,
                "",
                title,
                "{γ} × ({b} × {t} − {A_v})" if ducts else "{γ} × {b} × {t}",
                γ=made_of.concrete_weight,
                b=Quantity(right - left, "m"),
                t=Quantity(thickness, "m"),
                A_v=Quantity(ducts, "m²"),
            )
            yield Superimposed("footway", load, left, right, thickness=thickness)


def _lines(keys: SectionKeys, width: float, footways: tuple[Extent, Extent]) -> Iterator[Superimposed]:
    """A railing stands in the middle of the margin outside its footway."""
    for title, weight, y in (
        (msg("Weight of the left railing"), keys.railings[0], footways[0][0] / 2),
        (msg("Weight of the right railing"), keys.railings[-1], (footways[1][1] + width) / 2),
    ):
        if weight:
            yield Superimposed("railing", given(weight, "kN/m", "", title), y, y)
    for index, item in enumerate(keys.loads, 1):
        left, right = item.y - item.width / 2, item.y + item.width / 2
        if left < -FIT or right > width + FIT:
            cause = msg("lies outside the width of {width}", width=Quantity(width, "m"))
            raise InputError(cause, key=f"loads[{index}].y")
        load = given(item.intensity, "kN/m", "", msg("Weight of {name}", name=item.name))
        yield Superimposed("other", load, max(left, 0), min(right, width), item.removable, early=item.early)
