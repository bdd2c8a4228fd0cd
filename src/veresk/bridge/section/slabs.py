"""Solid and voided slabs, cut into strips, and sections drawn as polygons."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from veresk.bridge.keys.section import MOST_CORNERS, SectionKeys
from veresk.bridge.section.materials import Materials
from veresk.bridge.section.model import Structure
from veresk.core.errors import InputError, at_most, located
from veresk.core.text import msg
from veresk.mechanics.sections.deck import Girder, Panel
from veresk.mechanics.sections.overlap import check_sound
from veresk.mechanics.sections.regions import (
    CIRCLE_SIDES,
    Material,
    Region,
    between,
    circle,
    properties,
    rectangle,
)
from veresk.mechanics.sections.torsion import Cell, rectangle_constant, slab_constant
from veresk.mechanics.sections.torsion_solver import torsional_stiffness

LARGE_VOIDS = 0.6  # of the depth: past this a voided slab distorts like a cellular deck
SHEAR_SHAPE = 5 / 6
_STRIP_WIDTH = 1.5
_STRIPS = (5, 15)
_STOUT, _FEW_SIDES = 0.8, 12  # a void up to this part of its room twists within 0.5% of such a polygon


def solid_panel(left: float, right: float, thickness: float, concrete: Material) -> Panel:
    bending, torsion = concrete.modulus * thickness**3 / 12, concrete.shear_modulus * slab_constant(thickness)
    return Panel(left, right, thickness, bending, torsion)


def slab_deck(keys: SectionKeys, width: float, made_of: Materials) -> Structure:
    assert keys.depth is not None
    depth, concrete = keys.depth, made_of.concrete
    left, right = _core(keys, width, depth)
    regions = [Region(rectangle(left, right, 0, depth), concrete)]
    core = solid_panel(left, right, depth, concrete)
    solidity, outline = 1.0, list(regions)
    if keys.voids and keys.void_diameter:
        diameter, spacing = keys.void_diameter, keys.void_spacing or (right - left) / keys.voids
        if diameter >= min(depth, spacing) or (keys.voids - 1) * spacing + diameter >= right - left:
            raise InputError(msg("the voids do not fit inside the slab"), key="void_diameter")
        centres = (left + right) / 2 + spacing * (np.arange(keys.voids) - (keys.voids - 1) / 2)
        regions += [Region(circle(float(y), depth / 2, diameter), concrete, void=True) for y in centres]
        sides = _FEW_SIDES if diameter <= _STOUT * min(depth, spacing) else CIRCLE_SIDES
        outline += [Region(circle(float(y), depth / 2, diameter, sides), concrete, True) for y in centres]
        core = _voided(core, properties(regions).EI / (right - left), diameter, spacing, concrete)
        solidity = 1 - keys.voids * diameter / (right - left)
    panels = [core]
    for start, end in ((0.0, left), (right, width)):
        if keys.slab and end > start:
            regions.append(Region(rectangle(start, end, depth - keys.slab, depth), concrete))
            outline.append(regions[-1])
            panels.append(solid_panel(start, end, keys.slab, concrete))
    count = keys.girders or min(max(round((right - left) / _STRIP_WIDTH), _STRIPS[0]), _STRIPS[1])
    breadth = (right - left) / count
    shear = SHEAR_SHAPE * concrete.shear_modulus * solidity * breadth * depth
    axis = properties(regions).z
    strips = []
    for index, (start, end) in enumerate(
        pairwise([0.0, *(left + i * breadth for i in range(1, count)), width])
    ):
        own = properties(between(regions, start, end))
        torsion = sum(p.GJ * max(min(p.right, end) - max(p.left, start), 0) for p in panels)
        y = left + (index + 0.5) * breadth
        strips.append(Girder(y, start, end, own.rigidity_about(axis), torsion, shear, own.weight, breadth))
    plain = concrete.shear_modulus * rectangle_constant(width, depth)
    whole = torsional_stiffness(tuple(outline)) if len(outline) > 1 else plain
    return Structure(
        "slab", tuple(regions), tuple(strips), tuple(sorted(panels, key=lambda p: p.left)), whole
    )


def _core(keys: SectionKeys, width: float, depth: float) -> tuple[float, float]:
    """Where the full depth starts and ends."""
    if (keys.overhang is None) != (keys.slab is None):
        raise InputError(msg("a slab deck's cantilevers need both overhang and slab"), key="overhang")
    if keys.overhang is None or keys.slab is None:
        return 0.0, width
    if keys.slab > depth:
        raise InputError(msg("the slabs and flanges take up more than the depth"), key="depth")
    if keys.overhang[0] + keys.overhang[-1] >= width:
        raise InputError(msg("the overhangs take up the whole width"), key="overhang")
    return keys.overhang[0], width - keys.overhang[-1]


def _voided(solid: Panel, rigidity: float, diameter: float, spacing: float, concrete: Material) -> Panel:
    """Small voids leave the slab isotropic. Large ones count as square cells of the same area."""
    depth = solid.thickness
    if diameter <= LARGE_VOIDS * depth:
        return replace(solid, EI=rigidity, GJ=solid.GJ * rigidity / solid.EI)
    side = diameter * math.sqrt(math.pi) / 2
    flange = (depth - side) / 2
    cell = Cell(spacing, depth - flange, flange, flange, spacing - side)
    bending, torsion = concrete.modulus * cell.inertia, concrete.shear_modulus * cell.torsion
    return replace(solid, EI=bending, GJ=torsion, GA=concrete.modulus * cell.distortion)


def polygon_deck(keys: SectionKeys, made_of: Materials) -> Structure:
    """The polygons, moved so that the leftmost corner is at y = 0 and the lowest at z = 0."""
    polygons = keys.polygon or ()
    at_most(sum(len(polygon.y) for polygon in polygons), MOST_CORNERS, "polygon")
    left, bottom = min(min(polygon.y) for polygon in polygons), min(min(polygon.z) for polygon in polygons)
    regions = tuple(
        Region(
            tuple((y - left, z - bottom) for y, z in zip(polygon.y, polygon.z, strict=True)),
            made_of.steel if polygon.material == "steel" else made_of.concrete,
            polygon.void,
        )
        for polygon in polygons
    )
    with located(key="polygon"):
        check_sound(regions)
    return Structure("general", regions)
