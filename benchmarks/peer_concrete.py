"""A section in structuralcodes, under the same laws. There, units are N and mm, and tension is positive."""

import numpy as np
from shapely import Polygon
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

KSI = 6.894757


def block(fc):
    """LRFD's block as a law of strain, with a steep rise in place of its step."""
    start = -0.003 * (1 - np.clip(0.85 - 0.05 * (fc - 27.6) / 6.9, 0.65, 0.85))
    return [-0.0031, start - 1e-7, start + 1e-7, 0, 100], [-0.85 * fc, -0.85 * fc, 0, 0, 0]


def material(strains, stresses):
    return GenericMaterial(2400, UserDefined(strains, stresses, eps_u=(-0.003, 10)))


def steel(piece, concrete):
    """Less the stress of the concrete that it displaces, which the peer does not take out."""
    if hasattr(piece, "fy"):
        fy = piece.fy / 1e3
        strains = np.unique([*concrete[0], -fy / 2e5, fy / 2e5, -0.01])
        stresses = np.clip(2e5 * strains, -fy, fy)
    else:
        strains = np.unique([*concrete[0], *np.linspace(-0.004, 0.03, 300)])
        total = strains + piece.prestress / piece.modulus
        curve = total * (887 + 27613 / (1 + np.abs(112.4 * total) ** 7.36) ** (1 / 7.36))
        stresses = KSI * np.minimum(curve, 270)
    law = UserDefined(strains, stresses - np.interp(strains, *concrete), eps_u=(-0.01, 10))
    return GenericMaterial(7850, law)


def peer_section(section, **options):
    """The steel is taken to lie in the first concrete."""

    def placed(points):
        return 1e3 * (np.array(points) - section.centroid)

    parts = [
        SurfaceGeometry(
            Polygon(placed(own.outline), [placed(h) for h in own.holes]), material(*block(own.fc / 1e3))
        )
        for own in section.concretes
    ]
    around = block(section.concretes[0].fc / 1e3)
    for piece in (*section.bars, *section.strands):
        diameter = 2e3 * np.sqrt(piece.area / np.pi)
        parts.append(PointGeometry(placed((piece.y, piece.z)), diameter, steel(piece, around)))
    return BeamSection(CompoundGeometry(parts), **options)


def peer_moments(peer, axial, angle=0.0):
    """In kN·m: the moments that compress the top and the +y side."""
    found = peer.section_calculator.calculate_bending_strength(-np.radians(angle), -1e3 * axial, tol=1.0)
    return np.array([-found.m_y, found.m_z]) / 1e6
