"""The strength of the two commonest sections, for `veresk calc`."""

from __future__ import annotations

import math

from veresk.codes.member_design.inputs import Values, array_calculator, stated, terms
from veresk.codes.member_design.lrfd.columns import SPIRAL, column
from veresk.codes.member_design.lrfd.materials import flexure_factor
from veresk.codes.member_design.lrfd.section import ConcreteSection
from veresk.codes.member_design.terms import Value, traced
from veresk.codes.member_design.working import Limit, Working
from veresk.codes.references import lrfd
from veresk.core.errors import InputError
from veresk.core.text import Text, msg
from veresk.core.traced import Traced
from veresk.mechanics.sections.regions import rectangle
from veresk.mechanics.strength.steel import Bar

_CLAUSE = lrfd("5.6.3.2.5")


@array_calculator("aashto-lrfd/rectangular-section", msg("Strength of a rectangular section"), _CLAUSE)
def rectangular_section(
    b: float, h: float, dc: float, As: float, fc: float, fy: float, As_top: float = 0.0, Pu: float = 0.0
) -> Working:
    terms(b=b, h=h, dc=dc, As=As, fc=fc, fy=fy, As_top=As_top)
    if dc >= h / 2:
        raise InputError(msg("must be less than {key}", key="h/2"), key="dc")
    bars = [Bar(b / 2, z, area, fy) for z, area in ((dc, As), (h - dc, As_top)) if area]
    section = ConcreteSection(rectangle(0, b, 0, h), fc, bars)
    cap = column(Pu, fc, b * h, As + As_top, fy).limits["axial"]
    return Working(_strength(section, fy, Pu, 0.0), {"axial": cap} if Pu > 0 else {})


@array_calculator("aashto-lrfd/round-column", msg("Strength of a round column"), _CLAUSE, spiral=SPIRAL)
def round_column(
    diameter: float,
    count: int,
    db: float,
    dc: float,
    fc: float,
    fy: float,
    Pu: float,
    Mu: float = 0.0,
    spiral: bool = False,
) -> Working:
    """The weaker of bending towards a bar and between two."""
    terms(diameter=diameter, count=count, db=db, dc=dc, fc=fc, fy=fy)
    if dc >= diameter / 2:
        raise InputError(msg("must be less than {key}", key="diameter/2"), key="dc")
    area = math.pi * db**2 / 4
    section = ConcreteSection(
        ConcreteSection.circle(diameter), fc, Bar.ring(count, diameter - 2 * dc, area, fy)
    )
    both = (_strength(section, fy, Pu, angle) for angle in (0.0, 180 / count))
    values = min(both, key=lambda own: float(own["Mr"].value))
    bending = Limit(msg("Strength of a round column"), stated(Mu=abs(Mu)), values["Mr"])
    return Working(
        values, {"bending": bending, **column(Pu, fc, section.area, count * area, fy, spiral).limits}
    )


def _strength(section: ConcreteSection, fy: float, Pu: float, angle: float) -> dict[str, Value]:
    def phi(strain: Values) -> Value:
        return flexure_factor(strain, fy)["phi"]

    def found(value: float, unit: str, symbol: str, title: Text) -> Value:
        return traced(Traced(value, unit, symbol, title, _CLAUSE))

    state = section.ultimate(Pu, angle, lambda strain: phi(strain).value)
    strain = found(float(state.steel_strain), "", "ε_t", msg("Net tensile strain in the outermost steel"))
    nominal = found(float(state.moment / state.factor), "kN·m", "M_n", msg("Nominal moment capacity"))
    return {
        "c": found(float(state.depth), "m", "c", msg("Depth of the neutral axis")),
        "lever_arm": found(float(state.lever_arm), "m", "z", msg("Lever arm in bending")),
        "Mn": nominal,
        "Mr": (phi(strain) * nominal).named("M_r", msg("Factored moment capacity"), _CLAUSE, "kN·m"),
    }
