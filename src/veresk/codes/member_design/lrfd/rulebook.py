"""LRFD's rules as one record."""

from __future__ import annotations

from functools import partial
from typing import Any

from veresk.codes.member_design.lrfd import bearings, columns, flexure, interface, materials, service, shear
from veresk.codes.member_design.lrfd.section import ConcreteSection
from veresk.codes.member_design.rules import MemberRules
from veresk.core.text import msg


def member_rules(**replaced: float | None) -> MemberRules:
    """With any of the resistance factors replaced, as in `member_rules(shear=0.85)`."""
    factors = materials.FACTORS.replaced(**replaced)
    bending: dict[str, Any] = {"phi_tension": factors.tension, "phi_compression": factors.compression}
    return MemberRules(
        title=msg("AASHTO LRFD"),
        factors=factors,
        section=ConcreteSection,
        concrete=materials.concrete,
        flexure_factor=partial(materials.flexure_factor, phi_prestressed=factors.prestressed, **bending),
        least_flexural_steel=flexure.least_flexural_steel,
        column=partial(columns.column, phi_compression=factors.compression),
        spiral=columns.spiral,
        hinge_length=columns.hinge_length,
        shear=partial(shear.shear, phi_shear=factors.shear),
        tension_tie=partial(shear.tension_tie, phi_shear=factors.shear, **bending),
        torsion_threshold=partial(shear.torsion_threshold, phi_shear=factors.shear),
        interface_shear=partial(interface.interface_shear, phi_shear=factors.shear),
        crack_control=service.crack_control,
        bar_fatigue=service.bar_fatigue,
        strand_development=flexure.strand_development,
        elastomeric_bearing=bearings.elastomeric_bearing,
    )
