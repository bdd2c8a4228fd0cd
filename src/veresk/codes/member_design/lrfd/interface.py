"""Shear across a joint between two pours, for each metre of the member."""

from __future__ import annotations

from typing import Literal

from veresk.codes.member_design.inputs import Values, array_calculator, stated, term_or, terms
from veresk.codes.member_design.lrfd.materials import FACTORS
from veresk.codes.member_design.terms import SECOND_HAND, greatest, least, megapascals, millimetres, where
from veresk.codes.member_design.working import Limit, Working
from veresk.codes.references import FROM_MEMORY, lrfd
from veresk.core.errors import unknown_name
from veresk.core.text import msg

_CLAUSE = lrfd("5.7.4")
# Cohesion in MPa, friction, the caps as a share of f_c and in MPa, and any doubt
_SURFACES = {
    "roughened": (1.93, 1.0, 0.30, 12.4, None),
    "smooth": (0.52, 0.6, 0.20, 5.5, None),
    "monolithic": (2.76, 1.4, 0.25, 10.3, SECOND_HAND),
    "steel": (0.17, 0.7, 0.20, 5.5, SECOND_HAND),
}


@array_calculator(
    "aashto-lrfd/interface-shear",
    msg("Shear across an interface"),
    _CLAUSE,
    surface=msg("The surface; roughened is a slab cast on a roughened girder"),
    all_stirrups=msg("All the girder's stirrups enter the slab"),
)
def interface_shear(
    Vu: Values,
    dv: Values,
    bi: Values,
    h: Values,
    fc: Values,
    Av: Values,
    s: Values,
    fyt: Values = 400e3,
    clamping: Values = 0.0,
    surface: Literal["smooth", "roughened", "monolithic", "steel"] = "smooth",
    all_stirrups: bool = False,
    phi_shear: Values | None = None,
) -> Working:
    """`fc` is the weaker concrete's, and `h` the girder's depth."""
    Vu, dv, bi, h, fc, Av, pitch, fyt, clamping = terms(
        Vu=Vu, dv=dv, bi=bi, h=h, fc=fc, Av=Av, s=s, fyt=fyt, clamping=clamping
    )
    if surface not in _SURFACES:
        raise unknown_name(surface, _SURFACES, "surface")
    cohesion, friction, share, most, doubt = _SURFACES[surface]
    phi, bond = term_or(FACTORS.shear, phi_shear=phi_shear), megapascals(cohesion) * bi
    fy = where(fyt.value > 414e3, megapascals(414).doubted(FROM_MEMORY), fyt)
    flow = (
        (abs(Vu) / dv).doubted(FROM_MEMORY).named("V_ui", msg("Shear across an interface"), _CLAUSE, "kN/m")
    )
    steel = (Av / pitch).named("A_vf", msg("Steel across the interface"), _CLAUSE, "m²/m", "mm²/m")
    nominal = least(bond + friction * (steel * fy + clamping), share * fc * bi, megapascals(most) * bi)
    capacity = (
        (phi * nominal)
        .doubted(doubt)
        .named("V_ri", msg("Factored capacity of the interface"), _CLAUSE, "kN/m")
    )
    ample = greatest(((1.33 * flow / phi - bond) / friction - clamping) / fy, 0)
    few, apart = msg("Least steel across the interface"), msg("Greatest spacing across the interface")
    fewest = (
        least(megapascals(0.345) * bi / fy, ample)
        .doubted(doubt)
        .named("A_vf,min", few, _CLAUSE, "m²/m", "mm²/m")
    )
    waived = (flow.value < 1450 * bi.value) & (all_stirrups and surface == "roughened")
    widest = least(h, millimetres(1220)).named("s_max", apart, _CLAUSE, "m", "mm")
    limits = {
        "interface_shear": Limit(msg("Shear across an interface"), flow, capacity),
        "least_steel": Limit(few, fewest, steel, ~waived),
        "spacing": Limit(apart, stated(s=s), widest, Av.value > 0),
    }
    return Working({"flow": flow, "capacity": capacity}, limits)
