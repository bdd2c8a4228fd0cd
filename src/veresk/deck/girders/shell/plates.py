"""A cross-section's slabs, webs and flanges as a shell's plates and bars, at any place along the deck."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from veresk.bridge.deck.beam import span_at
from veresk.bridge.section.girders import girder_shapes
from veresk.bridge.section.haunched import Deepening, deepened
from veresk.bridge.section.model import CrossSection
from veresk.bridge.section.shapes import FIT, Flange, Shape
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.deck.girders.method import DeckModel, NotApplicable
from veresk.mechanics.sections.deck import Girder
from veresk.mechanics.sections.regions import Material, properties
from veresk.mechanics.sections.torsion import rectangle_constant
from veresk.mechanics.shell.elements import MX, MXY, MY, NXY, QX, QY, SHEAR_SHAPE, isotropic
from veresk.mechanics.shell.profile import Profile, Sheet, Web
from veresk.mechanics.stiffness import Tabulated

_SLICES = (np.arange(40) + 0.5) / 40
_LEAST_TWIST = 1e-4  # a shell with no stiffness in torsion at all is a mechanism


class Plates:
    """The line beam gives only a haunch's EI, so the section is deepened until it has that. Where `deck.EI`
    replaces the section's, every modulus follows it. `torsion` is the part of GJ that cracking leaves."""

    def __init__(self, deck: DeckModel, torsion: float) -> None:
        self.deck, self.torsion = deck, max(torsion, _LEAST_TWIST)
        self._profile, self._deepening = cache(self._built), cache(Deepening)
        self.plain = [self._profile(own, 0.0, 1.0) for own in deck.span_sections]
        if len({own.layout for own in self.plain}) > 1:
            raise NotApplicable(msg("needs the same webs and cells in every span"))

    def scale(self, span: int) -> float:
        EI = self.deck.beam.EI[span]
        assert not isinstance(EI, Tabulated)
        return (EI if isinstance(EI, int | float) else EI.EI) / self.deck.span_sections[span].EI.value

    def at(self, s: float, side: int) -> Profile:
        beam = self.deck.beam
        span = span_at(beam, s, side)
        section, scale, drop = self.deck.span_sections[span], self.scale(span), 0.0
        ratio = float(beam.stiffness_at(s, side)[0]) / (scale * section.EI.value)
        if abs(ratio - 1) > 1e-9:
            deepening = self._deepening(section)
            if not deepening.least <= ratio <= deepening.most:
                raise NotApplicable(msg("no depth of this cross-section has the haunch's stiffness"))
            drop = float(deepening.drops(ratio))
        return self._profile(section, drop, scale)

    def _built(self, section: CrossSection, drop: float, scale: float) -> Profile:
        concrete = _scaled(section.concrete, scale)
        if section.form == "slab":
            return _slab_deck(section, concrete, drop, self.torsion)
        return _girder_deck(section, concrete, scale, drop, self.torsion)


def _scaled(material: Material, scale: float) -> Material:
    return replace(material, modulus=material.modulus * scale)


def plate(material: Material, thickness: float, torsion: float) -> Floats:
    rigidity = isotropic(material.modulus, material.poisson, thickness)
    rigidity[MXY, MXY] *= torsion
    return rigidity


def _sheet(left: float, right: float, top: float, thickness: float, of: Material, torsion: float) -> Sheet:
    return Sheet(left, right, top + thickness / 2, thickness, plate(of, thickness, torsion))


def _slab_deck(section: CrossSection, concrete: Material, drop: float, torsion: float) -> Profile:
    """Voids soften the core as they do in the other methods."""
    sheets, voids = [], [replace(own, void=False) for own in section.regions if own.void]
    depth, voids = section.depth + drop, deepened(section, voids, drop)
    for panel in section.panels:
        core = panel.thickness > section.depth - FIT
        sheet = _sheet(panel.left, panel.right, 0, panel.thickness + drop * core, concrete, torsion)
        if voids and core:
            solid, holes, width = section.concrete, properties(voids), panel.right - panel.left
            parts = np.ones(9)
            parts[: NXY + 1] = 1 - holes.area / (width * depth)
            parts[MX] = 1 - holes.EI / (solid.modulus * width * depth**3 / 12)
            parts[MY] = panel.EI / (solid.modulus * section.depth**3 / 12)
            parts[MXY] = panel.GJ / (solid.shear_modulus * section.depth**3 / 6)
            shear = SHEAR_SHAPE * solid.shear_modulus * section.depth
            parts[QX] = section.girders[0].GA / section.girders[0].breadth / shear
            parts[QY] = panel.GA / shear if panel.GA else parts[QX]
            sheet = replace(sheet, rigidity=sheet.rigidity * np.sqrt(np.outer(parts, parts)))
        sheets.append(sheet)
    return Profile(depth / 2, tuple(sheets))


def _girder_deck(
    section: CrossSection, concrete: Material, scale: float, deeper: float, torsion: float
) -> Profile:
    keys, y = section.keys, [girder.y for girder in section.girders]
    assert keys.slab
    slab, material = keys.slab, _scaled(section.regions[1].material, scale)
    webs, floors, lids = list[Web](), list[Sheet](), list[Sheet]()
    for number, (girder, shape) in enumerate(
        zip(section.girders, girder_shapes(keys, y, section.width), strict=True)
    ):
        shape = replace(shape, depth=shape.depth + deeper)
        if keys.bottom_slab:
            foot, rigidity = shape.depth - keys.bottom_slab / 2, plate(concrete, shape.web, torsion)
            webs.append(Web(girder.y, number, foot, shape.web, rigidity, np.zeros((2, 6))))
        elif shape.cell_width:
            left, right, bottom = (
                girder.y - shape.cell_width / 2,
                girder.y + shape.cell_width / 2,
                shape.bottom,
            )
            webs += [_cell_web(own, number, shape, slab, material, torsion) for own in (left, right)]
            floors.append(
                _sheet(left, right, shape.depth - bottom.thickness, bottom.thickness, material, torsion)
            )
            if shape.closed_top and shape.top.thickness:
                lids.append(_sheet(left, right, slab, shape.top.thickness, material, torsion))
        else:
            GJ = scale * torsion * _own_torsion(section, girder)
            webs.append(_open_web(girder.y, number, shape, slab, material, GJ))
    if keys.bottom_slab:
        top = section.depth + deeper - keys.bottom_slab
        floors = [
            _sheet(left, right, top, keys.bottom_slab, concrete, torsion) for left, right in pairwise(y)
        ]
    edges = [0.0, *(web.y for web in webs), section.width]
    slabs = [_sheet(left, right, 0, slab, concrete, torsion) for left, right in pairwise(edges)]
    profile = Profile(slab / 2, tuple(slabs), tuple(webs), tuple(floors), tuple(lids))
    typed, derived = np.array([girder.GJ for girder in section.girders]), np.array(section.derived_GJ)
    if keys.bottom_slab:
        cells = [(profile.floors, typed.sum() / derived.sum())]
    else:
        cells = [((own,), (typed / derived)[np.searchsorted(y, own.left)]) for own in floors]
    for own, part in cells:
        if (left := torsion * min(float(part), 1.0)) < 1:
            _crack_cell(profile, own, max(left, _LEAST_TWIST))
    return profile


def _own_torsion(section: CrossSection, girder: Girder) -> float:
    slab = section.panels[0].GJ * (girder.right - girder.left)
    return max(girder.GJ - slab, _LEAST_TWIST * girder.GJ)


def _outstands(flange: Flange, web: float) -> tuple[Floats, Floats, Floats]:
    """Slices of a flange: their distance from its outer face, their thickness and their whole breadth."""
    neck = web + 2 * flange.fillet
    layers = np.array([flange.thickness, flange.taper, flange.fillet])
    depths = (np.cumsum(layers) - layers)[:, None] + np.outer(layers, _SLICES)
    breadths = np.interp(depths, [0, *np.cumsum(layers)], [flange.width, flange.width, neck, web])
    return depths.ravel(), np.repeat(layers / len(_SLICES), len(_SLICES)), breadths.ravel()


def _bar(material: Material, area: float, inertia: float, lateral: float, GJ: float) -> Floats:
    """Its shear downwards is left to the web."""
    E, G = material.modulus, material.shear_modulus
    return np.array([E * area, SHEAR_SHAPE * G * area, 0.0, GJ, E * inertia, E * lateral])


def _open_web(y: float, member: int, shape: Shape, slab: float, material: Material, GJ: float) -> Web:
    """The flanges are bars, which also make up the `GJ`. The web ends at the lower one's centroid."""
    t, sizes = shape.web, list[list[float]]()
    for flange in (shape.top, shape.bottom):
        depths, thickness, breadths = _outstands(flange, t)
        areas = (breadths - t) * thickness
        centre = float(areas @ depths / areas.sum()) if areas.any() else 0.0
        inertias = areas @ (depths - centre) ** 2, (breadths**3 - t**3) @ thickness / 12
        sizes.append([float(own) for own in (areas.sum(), centre, *inertias)])
    (top, drop, *top_inertia), (bottom, rise, *bottom_inertia) = sizes
    foot = shape.depth - rise
    as_plate = material.shear_modulus * rectangle_constant(t, max(foot - slab / 2, t))
    rest = max(GJ - as_plate, 0.0) / 2
    # The web reaches up into the slab, and stops short of the soffit.
    flanges = (
        _bar(material, max(top - t * slab / 2, 0.0), top_inertia[0], top_inertia[1], rest),
        _bar(material, bottom + t * rise, bottom_inertia[0], bottom_inertia[1], rest),
    )
    return Web(
        y, member, foot, t, plate(material, t, min(GJ / as_plate, 1.0)), np.array(flanges), slab / 2 + drop
    )


def _cell_web(y: float, member: int, shape: Shape, slab: float, material: Material, torsion: float) -> Web:
    """Bars stand for what the flanges have beyond the plates' middle surfaces."""
    t, top, bottom = shape.web, shape.top, shape.bottom
    reach = (top.width - shape.cell_width) / 2 if shape.closed_top else top.width
    areas = (
        (reach - t) * top.thickness - t * slab / 2,
        (bottom.width - shape.cell_width - t) / 2 * bottom.thickness,
    )
    flanges = np.array([_bar(material, max(area, 0.0), 0.0, 0.0, 0.0) for area in areas])
    foot, drop = shape.depth - bottom.thickness / 2, (slab + top.thickness) / 2
    return Web(y, member, foot, t, plate(material, t, torsion), flanges, drop)


def _crack_cell(profile: Profile, floors: tuple[Sheet, ...], part: float) -> None:
    """Soften the slabs of the cells over these floors in shear, until Bredt's GJ is that part of itself."""
    left, right = floors[0].left - FIT, floors[-1].right + FIT
    roofs = [own for own in (*profile.slabs, *profile.lids) if left < own.left and own.right < right]
    webs = [web for web in profile.webs if left < web.y < right]
    level = sum((right - left) ** 2 / sum(_shear_stiffness(own)) for own in (roofs, floors))
    upright = sum((web.foot - profile.level) / web.rigidity[NXY, NXY] for web in (webs[0], webs[-1]))
    for sheet in (*roofs, *floors):
        sheet.rigidity[NXY, NXY] *= level / ((level + upright) / part - upright)


def _shear_stiffness(sheets: list[Sheet] | tuple[Sheet, ...]) -> Iterator[float]:
    return (own.rigidity[NXY, NXY] * (own.right - own.left) for own in sheets)
