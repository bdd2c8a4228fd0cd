"""The girders' torsional stiffness as members of a grillage, and the values typed in its place."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from veresk.bridge.keys.section import SectionKeys
from veresk.bridge.materials import overridden
from veresk.bridge.section.model import Structure
from veresk.core.errors import InputError
from veresk.core.text import msg
from veresk.core.traced import STATICS, KeyWarning, Traced
from veresk.mechanics.sections.regions import Material, Region, rectangle
from veresk.mechanics.sections.torsion import rectangle_constant
from veresk.mechanics.sections.torsion_solver import torsional_stiffness

_FELT = 3  # slab thicknesses: further from a girder, the slab twists as if alone
_SLIP = 1.25  # times the uncracked stiffness


def added_to_slab(
    girder: Sequence[Region], reaches: tuple[float, float], slab: float, concrete: Material
) -> float:
    """The GJ that a girder and its junction add to the slab's own.

    The girder is symmetric about y = 0, below z = 0. The slab `reaches` so far to either side. Girders that
    are alike come to one outline, and are solved once.
    """
    top = max(y for region in girder for y, z in region.points if z > -1e-9)
    left, right = sorted(round(min(reach, top + _FELT * slab), 9) for reach in reaches)
    piece = Region(rectangle(-left, right, 0.0, slab), concrete)
    alone = concrete.shear_modulus * rectangle_constant(left + right, slab)
    return max(torsional_stiffness((piece, *girder)) - alone, 0.0)


def with_typed_torsion(structure: Structure, keys: SectionKeys) -> Structure:
    """Separate girders pass the change on to the whole deck. A box's cells do not."""
    if not keys.girder_GJ:
        return structure
    pairs = zip(structure.girders, _typed(keys), strict=True)
    girders = tuple(replace(girder, GJ=typed) for girder, typed in pairs)
    if structure.form == "cellular" or structure.GJ is None:
        return replace(structure, girders=girders)
    change = sum(new.GJ - old.GJ for new, old in zip(girders, structure.girders, strict=True))
    return replace(structure, girders=girders, GJ=max(structure.GJ + change, sum(own.GJ for own in girders)))


def typed_torsion_warnings(keys: SectionKeys, derived: Sequence[float], key: str) -> Iterator[KeyWarning]:
    """Cracking explains any lower value, and nothing a higher one."""
    for typed, own in zip(_typed(keys), derived, strict=False):
        uncracked = Traced(own, "kN·m²", "GJ", msg("Torsional stiffness"), STATICS)
        yield from overridden(key, typed, uncracked, 0.0, _SLIP)


def _typed(keys: SectionKeys) -> tuple[float, ...]:
    typed, count = keys.girder_GJ or (), keys.girders or 0
    if len(typed) not in (0, 1, count):
        cause = msg("give one value, or one for each of the {count} girders", count=count)
        raise InputError(cause, key="girder_GJ")
    return typed * count if len(typed) == 1 else typed
