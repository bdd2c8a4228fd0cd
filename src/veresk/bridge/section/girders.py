"""Decks of girders under a slab, and cellular boxes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from veresk.bridge.keys.section import SectionKeys
from veresk.bridge.section.materials import Materials
from veresk.bridge.section.model import Structure
from veresk.bridge.section.shapes import FIT, Flange, Shape, standard_shape
from veresk.bridge.section.slabs import solid_panel
from veresk.bridge.section.torsion import added_to_slab
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.sections.deck import Girder, Panel
from veresk.mechanics.sections.regions import Material, Region, between, properties, rectangle
from veresk.mechanics.sections.torsion import Cell, rectangle_constant
from veresk.mechanics.sections.torsion_solver import torsional_stiffness


def girder_places(keys: SectionKeys, width: float) -> list[float]:
    assert keys.girders is not None
    bays = keys.girders - 1
    if keys.spacing is None:
        left, right = (
            (keys.overhang[0], keys.overhang[-1]) if keys.overhang else (width / keys.girders / 2,) * 2
        )
        if bays and left + right >= width:
            raise InputError(msg("the overhangs take up the whole width"), key="overhang")
        spacings = [(width - left - right) / bays for _ in range(bays)]
    else:
        spacings = _spacings(keys.spacing, bays)
        left = keys.overhang[0] if keys.overhang else (width - sum(spacings)) / 2
    if keys.overhang and abs(keys.overhang[0] + sum(spacings) + keys.overhang[-1] - width) > FIT:
        cause = msg(
            "overhangs and spacings do not add up to the width of {width}", width=Quantity(width, "m")
        )
        raise InputError(cause, key="overhang")
    return list(accumulate(spacings, initial=left))


def width_from_girders(keys: SectionKeys) -> float | None:
    if keys.spacing is None or keys.overhang is None or keys.girders is None:
        return None
    return keys.overhang[0] + sum(_spacings(keys.spacing, keys.girders - 1)) + keys.overhang[-1]


def _spacings(given: Sequence[float], bays: int) -> list[float]:
    if not bays or len(given) not in (1, bays):
        raise InputError(
            msg("give one spacing, or one for each of the {count} bays", count=bays), key="spacing"
        )
    return list(given) * (bays // len(given))


def girder_shapes(keys: SectionKeys, places: Sequence[float], width: float) -> list[Shape]:
    if keys.shape:
        shapes = [standard_shape(keys.shape, keys.slab or 0.0)] * len(places)
    else:
        shapes = _typed_shapes(keys, places)
    faces = [y + side * shape.width / 2 for y, shape in zip(places, shapes, strict=True) for side in (-1, 1)]
    if any(first > second + FIT for first, second in pairwise([0.0, *faces, width])):
        cause = msg("the girders overlap or stand outside the width of {width}", width=Quantity(width, "m"))
        raise InputError(cause, key="spacing")
    return shapes


def _typed_shapes(keys: SectionKeys, places: Sequence[float]) -> list[Shape]:
    sizes, changed = [dict(keys) for _ in places], set[tuple[int, str]]()
    for index, girder in enumerate(keys.girder or (), 1):
        for number in girder.number:
            if number > len(places):
                cause = msg("the section has only {count} girders", count=len(places))
                raise InputError(cause, key=f"girder[{index}].number")
            own = {name: value for name, value in girder if value is not None and name != "number"}
            if twice := [name for name in own if (number, name) in changed]:
                raise InputError(msg("is given twice"), key=f"girder[{index}].{twice[0]}")
            changed |= {(number, name) for name in own}
            sizes[number - 1] |= own
    shapes = []
    for size in sizes:
        web, cell_width = size["web"], size["cell_width"] or 0.0
        top, bottom = (Flange(*(size[name] or (web,))) for name in ("top_flange", "bottom_flange"))
        solid = size["slab"] + (size["bottom_slab"] or 0) + sum(f.thickness + f.taper for f in (top, bottom))
        if solid >= size["depth"]:
            raise InputError(msg("the slabs and flanges take up more than the depth"), key="depth")
        if top.width < web or bottom.width < web + cell_width - FIT or 0 < cell_width <= web:
            raise InputError(msg("the webs do not fit within the flanges"), key="web")
        shapes.append(Shape(size["depth"], web, top, bottom, cell_width))
        if cell_width and (
            top.taper or bottom.taper or (top.width > cell_width and not shapes[-1].closed_top)
        ):
            raise InputError(
                msg("a box beam's flanges have no taper, and cover one web or both"), key="cell_width"
            )
    return shapes


def _bounds(places: Sequence[float], width: float) -> list[tuple[float, float]]:
    return list(pairwise([0.0, *((first + second) / 2 for first, second in pairwise(places)), width]))


def _outline(shape: Shape, y: float, soffit: float, top: float, material: Material) -> list[Region]:
    low, high = soffit + shape.bottom.thickness, top - shape.top.thickness
    if not shape.cell_width:
        half = [
            (shape.bottom.width / 2, soffit),
            (shape.bottom.width / 2, low),
            (shape.web / 2, low + shape.bottom.taper),
            (shape.web / 2, high - shape.top.taper - shape.top.fillet),
            (shape.web / 2 + shape.top.fillet, high - shape.top.taper),
            (shape.top.width / 2, high),
            (shape.top.width / 2, top),
        ]
        points = [(y + reach, z) for reach, z in half] + [(y - reach, z) for reach, z in reversed(half)]
        return [Region(tuple(dict.fromkeys(points)), material)]
    webs = (y - shape.cell_width / 2, y + shape.cell_width / 2)
    plates = [(y, shape.bottom.width, soffit, low), *((web, shape.web, low, high) for web in webs)]
    if shape.top.thickness:
        plates += [(centre, shape.top.width, high, top) for centre in ((y,) if shape.closed_top else webs)]
    return [Region(rectangle(mid - b / 2, mid + b / 2, z0, z1), material) for mid, b, z0, z1 in plates]


def beam_and_slab_deck(keys: SectionKeys, width: float, made_of: Materials) -> Structure:
    """Each girder bends about its own axis, with the slab out to the middle of each bay."""
    assert keys.slab is not None
    places = girder_places(keys, width)
    shapes = girder_shapes(keys, places, width)
    depth, slab = max(shape.depth for shape in shapes), keys.slab
    deck = Region(rectangle(0, width, depth - slab, depth), made_of.concrete)
    panels = [solid_panel(a, b, slab, made_of.concrete) for a, b in pairwise([0.0, *places, width])]
    extra = (1 + (keys.stiffener_allowance or 0)) * (1 + (keys.diaphragm_allowance or 0)) - 1
    regions, girders, allowance = [deck], [], 0.0
    whole_torsion = made_of.concrete.shear_modulus * rectangle_constant(width, slab)
    for y, shape, (left, right) in zip(places, shapes, _bounds(places, width), strict=True):
        outline = _outline(shape, y, depth - shape.depth, depth - slab, made_of.girder)
        whole, added = (
            properties([*outline, *between([deck], left, right)]),
            extra * properties(outline).weight,
        )
        centred = _outline(shape, 0.0, slab - shape.depth, 0.0, made_of.girder)
        twisting = added_to_slab(centred, (y - left, right - y), slab, made_of.concrete)
        torsion = twisting + panels[0].GJ * (right - left)
        web_depth = shape.depth - (slab if made_of.girder.kind == "steel" else slab / 2)
        shear = made_of.girder.shear_modulus * shape.web * web_depth * (2 if shape.cell_width else 1)
        girders.append(
            Girder(
                y, left, right, whole.EI, torsion, shear, whole.weight + added, shape.cell_width + shape.web
            )
        )
        regions += outline
        allowance += added
        whole_torsion += twisting
    return Structure("beam-and-slab", tuple(regions), tuple(girders), tuple(panels), whole_torsion, allowance)


def cellular_deck(keys: SectionKeys, width: float, made_of: Materials) -> Structure:
    """One girder for each web, all bending about the axis of the whole deck."""
    assert keys.depth and keys.slab and keys.bottom_slab
    depth, top, bottom, concrete = keys.depth, keys.slab, keys.bottom_slab, made_of.concrete
    if keys.girders == 1:
        raise InputError(msg("a box needs at least two webs"), key="girders")
    places = girder_places(keys, width)
    webs = [shape.web for shape in girder_shapes(keys, places, width)]
    faces = [(y - web / 2, y + web / 2) for y, web in zip(places, webs, strict=True)]
    regions = (
        Region(rectangle(0, width, depth - top, depth), concrete),
        Region(rectangle(faces[0][0], faces[-1][1], 0, depth - top), concrete),
        *(
            Region(rectangle(a[1], b[0], bottom, depth - top), concrete, void=True)
            for a, b in pairwise(faces)
        ),
    )
    height, modulus, shear = depth - (top + bottom) / 2, concrete.modulus, concrete.shear_modulus
    panels = [solid_panel(0.0, places[0], top, concrete)]
    for (left, right), pair in zip(pairwise(places), pairwise(webs), strict=True):
        cell = Cell(right - left, height, top, bottom, sum(pair) / 2)
        panels.append(
            Panel(left, right, top, modulus * cell.inertia, shear * cell.torsion, modulus * cell.distortion)
        )
    panels.append(solid_panel(places[-1], width, top, concrete))
    axis, girders, allowance = properties(regions).z, [], 0.0
    for index, (left, right) in enumerate(_bounds(places, width)):
        y, web, own = places[index], webs[index], properties(between(regions, left, right))
        torsion = panels[index].GJ * (y - left) + panels[index + 1].GJ * (right - y)
        added = (keys.diaphragm_allowance or 0) * (own.weight - concrete.unit_weight * top * (right - left))
        bending = own.rigidity_about(axis)
        girders.append(
            Girder(y, left, right, bending, torsion, shear * web * height, own.weight + added, web)
        )
        allowance += added
    whole = torsional_stiffness(regions)
    return Structure("cellular", regions, tuple(girders), tuple(panels), whole, allowance)
