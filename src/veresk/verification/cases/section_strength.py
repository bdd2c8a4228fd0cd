"""Concrete sections and a bearing, against closed forms and WSDOT's examples in kips and inches."""

from __future__ import annotations

import numpy as np

from veresk.codes.member_design.lrfd.bearings import elastomeric_bearing
from veresk.codes.member_design.lrfd.flexure import flanged_strength
from veresk.codes.member_design.lrfd.section import ConcreteSection
from veresk.core.arrays import Floats
from veresk.core.dimensions import INCH, KIP, KSI
from veresk.core.text import Quantity, msg
from veresk.core.traced import STATICS, Clause
from veresk.mechanics.sections.regions import rectangle
from veresk.mechanics.strength.laws import Curve
from veresk.mechanics.strength.layout import Layout, Part
from veresk.mechanics.strength.section import Section
from veresk.mechanics.strength.steel import Bar
from veresk.verification.case import Case

KIP_INCH = KIP * INCH
_WSDOT = Clause(msg("WSDOT's Bridge Foundation Libraries"))


def cases() -> list[Case]:
    beam = ConcreteSection(rectangle(0, 0.4, 0, 0.8), 30e3, [Bar(0.2, 0.06, 2e-3, 400e3)])
    whitney, title = (
        800 * (0.74 - 800 / (0.85 * 30e3 * 0.4) / 2),
        msg("Beam with one layer of bars: capacity"),
    )
    found = [Case(title, STATICS, whitney, float(beam.moment_capacity()), 1e-4, "kN·m")]
    flanged = flanged_strength(
        4 * KSI, 96 * INCH, 7.5 * INCH, 6 * INCH, 75.133333 * INCH, 13.02 * INCH**2, 160 * KSI, 270 * KSI
    )
    title = msg("Strength of a flanged section with strands")
    found.append(Case(title, _WSDOT, 204_210.759 * KIP_INCH, float(flanged["Mn"].value), 0.01, "kN·m"))
    return [*found, *_rectangular_column(), *_round_column(), *_bearing()]


def _rectangular_column() -> list[Case]:
    power, modulus = 2.4, 40 * 4000**0.5 + 1000
    peak = 4 / modulus * power / (power - 1)

    def stress(strain: Floats) -> Floats:
        x = strain / peak
        return np.asarray(
            4 * KSI * power * x / (power - 1 + x ** np.where(x > 1, power * (0.67 + 4 / 9), power))
        )

    ys, zs = np.linspace(2.38, 15.62, 4), np.linspace(2.38, 9.62, 4)
    places = [(y, z) for i, y in enumerate(ys) for j, z in enumerate(zs) if {i, j} & {0, 3}]
    bars = [Bar(y * INCH, z * INCH, 0.79 * INCH**2, 60 * KSI, 29_000 * KSI) for y, z in places]
    part = Part(
        rectangle(0, 18 * INCH, 0, 12 * INCH), (), 4 * KSI, modulus * KSI, Curve(stress, (0, peak, 0.004))
    )
    section = Section(Layout([part], bars, (), 0.003))
    title = msg("Rectangular column, curved law: greatest axial force")
    found = [Case(title, _WSDOT, 1234.77 * KIP, section.axial_range()[1], 0.5, "kN")]
    for axial, moment in ((1034.374, 1043.53), (633.581, 2018.64), (232.788, 2390.46), (-368.397, 884.95)):
        title = msg("Rectangular column, curved law: moment under {force}", force=Quantity(axial * KIP, "kN"))
        found.append(
            Case(title, _WSDOT, moment * KIP_INCH, float(section.moment_capacity(axial * KIP)), 0.05, "kN·m")
        )
    return found


def _round_column() -> list[Case]:
    bars = Bar.ring(120, 66 * INCH, 10 / 120 * INCH**2, 60 * KSI)
    section = ConcreteSection(ConcreteSection.circle(72 * INCH), 4 * KSI, bars)
    note, found = msg("The source counts whole slices of 1°; the exact segment is expected."), []
    for axial, moment, printed in (
        (2180.6, 72_994, 74_511),
        (6231.4, 115_298, 115_562),
        (10_439.8, 90_263, 88_866),
    ):
        title = msg("Round column, stress block: moment under {force}", force=Quantity(axial * KIP, "kN"))
        obtained = float(section.moment_capacity(axial * KIP))
        found.append(Case(title, _WSDOT, moment * KIP_INCH, obtained, 13, "kN·m", printed * KIP_INCH, note))
    return found


def _bearing() -> list[Case]:
    found = []
    for L, W, movement, rotation, strain, stable in (
        (11, 13, 0.4, 0, 0.414, 3.298),
        (13, 11, 0, 0.01, 0.816, 5.315),
    ):
        sizes = (L * INCH, W * INCH, INCH / 2, 4, INCH / 2, 0.0747 * INCH)
        pad = elastomeric_bearing(
            *sizes, 0.2 * KSI, 20 * KIP, 10 * KIP, movement * INCH, rotation=rotation, allowance=0
        )
        side = Quantity(L * INCH, "m", "mm")
        title = msg("Elastomeric pad, along its side of {side}: combined strain", side=side)
        found.append(Case(title, _WSDOT, strain, float(pad["strain"].value), 1e-3))
        title = msg("Elastomeric pad, along its side of {side}: stable pressure", side=side)
        found.append(
            Case(title, _WSDOT, stable * KSI, float(pad.limits["stability"].capacity.value), 7, "kPa")
        )
    return found
