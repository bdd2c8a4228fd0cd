"""A section in structuralcodes, under the same laws. There, units are N and mm, and tension is positive."""

from functools import cache

import numpy as np
from shapely import Point, Polygon, union_all
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

KSI = 6.894757


def concrete(fc):
    """LRFD's block as a law of strain, with a steep rise in place of its step."""
    start = -0.003 * (1 - np.clip(0.85 - 0.05 * (fc - 27.6) / 6.9, 0.65, 0.85))
    strains, stresses = [-0.0031, start - 1e-7, start + 1e-7, 0, 100], [-0.85 * fc, -0.85 * fc, 0, 0, 0]
    return GenericMaterial(2400, UserDefined(strains, stresses, eps_u=(-0.003, 10)))


@cache
def bar(fy):
    return GenericMaterial(7850, ElasticPlastic(2e5, fy, eps_su=10))


def strand(prestrain):
    strains = np.unique([*np.linspace(-0.01, 0.03, 400).round(6), 100])
    total = strains + prestrain
    curve = total * (887 + 27613 / (1 + np.abs(112.4 * total) ** 7.36) ** (1 / 7.36))
    return GenericMaterial(7850, UserDefined(strains, KSI * np.minimum(curve, 270), eps_u=(-0.01, 10)))


def peer_section(section, *, displacing=True, **options):
    """The peer leaves concrete where the steel is, so `displacing` cuts a hole for each piece."""

    def placed(points):
        return 1e3 * (np.array(points) - section.centroid)

    steel, holes = [], []
    for piece in (*section.bars, *section.strands):
        law = bar(piece.fy / 1e3) if hasattr(piece, "fy") else strand(piece.prestress / piece.modulus)
        place = placed((piece.y, piece.z))
        steel.append(PointGeometry(place, 2e3 * np.sqrt(piece.area / np.pi), law))
        holes.append(Point(place).buffer(1e3 * np.sqrt(piece.area / 8**0.5), quad_segs=2))  # an octagon
    parts = []
    for own in section.concretes:
        shape = Polygon(placed(own.outline), [placed(hole) for hole in own.holes])
        shape = shape.difference(union_all(holes)) if displacing else shape
        parts.append(SurfaceGeometry(shape, concrete(own.fc / 1e3)))
    return BeamSection(CompoundGeometry(parts + steel), **options)


def peer_moments(peer, axial, angle=0.0):
    """In kN·m: the moments that compress the top and the +y side."""
    found = peer.section_calculator.calculate_bending_strength(-np.radians(angle), -1e3 * axial, tol=1.0)
    return np.array([-found.m_y, found.m_z]) / 1e6
