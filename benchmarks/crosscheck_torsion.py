"""Torsion constants against sectionproperties: seeded decks of every type, whole and girder by girder."""

import sys
import time
from functools import reduce
from operator import add
from typing import get_args

import numpy as np
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, Material

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.keys.section import ShapeName
from veresk.bridge.section.build import cross_section
from veresk.mechanics.sections.regions import Region, rectangle

EACH, TOLERANCE = 4, 0.02


def decks(rng):
    def size(low, high):
        return round(float(rng.uniform(low, high)), 3)

    def row():
        return {
            "girders": int(rng.integers(2, 5)),
            "spacing": size(2.2, 3.2),
            "overhang": 1.1,
            "slab": size(0.16, 0.26),
        }

    for shape in get_args(ShapeName):
        yield "Standard precast girders", {"type": "i-beam", "shape": shape, "girder_modulus": 36e6, **row()}
    for _ in range(EACH):
        yield "T-beams", {"type": "t-beam", "depth": size(0.8, 2), "web": size(0.25, 0.6), **row()}
        cell = {
            "cell_width": 1.0,
            "top_flange": [1.2, size(0.08, 0.15)],
            "bottom_flange": [1.2, size(0.12, 0.2)],
        }
        yield "Box beams", {"type": "box-beam", "depth": size(0.9, 1.5), "web": 0.15, **cell, **row()}
        steel = {
            "type": "composite",
            "depth": size(1.2, 2.4),
            "web": size(0.01, 0.02),
            "top_flange": [0.4, size(0.02, 0.04)],
        }
        yield "Steel girders", {**steel, "bottom_flange": [0.6, size(0.025, 0.06)], **row()}
        yield "Steel boxes", {**steel, "cell_width": 1.4, "bottom_flange": [1.5, size(0.015, 0.03)], **row()}
        yield (
            "Cellular decks",
            {"type": "box", "depth": size(1.2, 3), "web": size(0.3, 0.5), "bottom_slab": 0.18, **row()},
        )
        voids = {"voids": int(rng.integers(3, 8)), "void_diameter": size(0.5, 0.85)}
        yield (
            "Voided slabs",
            {"type": "voided-slab", "depth": 1, "width": 11, "overhang": 1.5, "slab": 0.25, **voids},
        )
        foot, depth = size(2, 3), size(1.8, 3)
        outer = {
            "y": [-foot, foot, 3.5, 6, 6, -6, -6, -3.5],
            "z": [0, 0, depth - 0.5, depth - 0.2, depth, depth, depth - 0.2, depth - 0.5],
        }
        inner = {
            "y": [0.4 - foot, foot - 0.4, 3, 2, -2, -3],
            "z": [0.2, 0.2, depth - 0.5, depth - 0.25, depth - 0.25, depth - 0.5],
        }
        yield "Drawn boxes with sloping webs", {"type": "polygon", "polygon": [outer, inner | {"void": True}]}


def peer_stiffness(regions):
    """The peer weights torsion by E, so it is given the shear moduli as E."""
    parts = []
    for material in dict.fromkeys(region.material for region in regions):
        solid, voids = (
            shapely.union_all(
                [
                    shapely.Polygon(np.round(own.points, 9))
                    for own in regions
                    if (own.material, own.void) == (material, void)
                ]
            )
            for void in (False, True)
        )
        peer = Material(str(material), material.shear_modulus, 0.0, 1.0, 1.0, "grey")
        parts += [Geometry(part, peer) for part in shapely.get_parts(solid.difference(voids))]
    geometry = reduce(add, parts)
    geometry.create_mesh(geometry.calculate_area() / 1500)
    section = Section(geometry)
    return section.calculate_frame_properties()[4]


def peer_girder(section):
    """The first girder with its slab. The slab alone is taken away, and comes back at t³/6."""
    girder, slab = section.girders[0], section.keys.slab
    piece = Region(
        rectangle(girder.left, girder.right, section.depth - slab, section.depth), section.concrete
    )
    beams = [own for own in section.regions[1:] if own.points[0][0] < girder.right]
    halved = section.concrete.shear_modulus * (girder.right - girder.left) * slab**3 / 6
    return peer_stiffness([piece, *beams]) - peer_stiffness([piece]) + halved


def main():
    cross_section(
        DeckKeys(
            spans=[30],
            section={"type": "t-beam", "width": 2, "girders": 1, "depth": 1, "slab": 0.2, "web": 0.3},
        )
    )
    errors, times = {}, {}
    for name, keys in decks(np.random.default_rng(1)):
        start = time.process_time()
        section = cross_section(DeckKeys(spans=[30], section=keys))
        whole = section.GJ
        times.setdefault(name, []).append(time.process_time() - start)
        errors.setdefault(name, []).append(whole / peer_stiffness(section.regions) - 1)
        if section.form == "beam-and-slab":
            errors[name].append(section.girders[0].GJ / peer_girder(section) - 1)
    for name, own in errors.items():
        print(f"{name}: worst {max(own, key=abs):+.2%}, median time {1e3 * np.median(times[name]):.0f} ms")
    return int(max(abs(error) for own in errors.values() for error in own) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
