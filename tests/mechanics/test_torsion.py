"""Saint-Venant's torsion against closed forms."""

import math

import numpy as np
import pytest

from veresk.mechanics.sections.regions import Material, Region, circle, rectangle
from veresk.mechanics.sections.torsion import closed_constant, multicell_constant, rectangle_constant
from veresk.mechanics.sections.torsion_solver import TOLERANCE, stiffness_bounds, torsional_stiffness

SOFT, STIFF = Material("concrete", 2.0, 0.0, 1.0), Material("steel", 14.0, 0.0, 1.0)  # G = 1 and 7


def block(*sides, material=SOFT, void=False):
    return Region(rectangle(*sides), material, void)


def disc(diameter, material=SOFT, void=False):
    return Region(circle(0, 0, diameter), material, void)


@pytest.mark.parametrize(
    ("regions", "exact"),
    [
        ([block(0, 1, 0, 1)], rectangle_constant(1, 1)),
        ([block(500, 502, 7, 7.01)], rectangle_constant(2, 0.01)),
        ([Region(((0, 0), (0.5, math.sqrt(0.75)), (1, 0)), SOFT)], math.sqrt(3) / 80),
        ([block(0, 3, 0, 0.4), block(0, 1, 0.4, 1), block(1, 3, 0.4, 1)], rectangle_constant(3, 1)),
        ([block(0, 1, 0, 1), block(1, 2, 1, 2), block(3, 4, 0, 1)], 3 * rectangle_constant(1, 1)),
        ([block(0, 2, 0, 1), block(1, 2, 0, 1, void=True)], rectangle_constant(1, 1)),
    ],
    ids=["square", "plate", "triangle", "bonded", "apart or touching at a point", "notched"],
)
def test_the_bounds_hold_the_closed_form(regions, exact):
    for tolerance in (TOLERANCE, 1e-4):
        lower, upper = stiffness_bounds(tuple(regions), tolerance)
        assert lower * (1 - 1e-8) <= exact <= upper * (1 + 1e-8)
        assert upper - lower <= 2 * tolerance * exact


def test_a_tube_and_a_filled_tube():
    tube = disc(2, STIFF), disc(1.6, STIFF, void=True)
    ring, core = math.pi * (2**4 - 1.6**4) / 32, math.pi * 1.6**4 / 32
    assert torsional_stiffness(tube) == pytest.approx(7 * ring, rel=TOLERANCE)
    assert torsional_stiffness((*tube, disc(1.6))) == pytest.approx(7 * ring + core, rel=TOLERANCE)


def test_a_wide_plate_of_two_layers_twists_about_their_weighted_centre():
    """A unit width has 4 ∫ G (z − z₀)² dz; the difference of two widths leaves the ends out."""
    narrow, wide = (
        sum(stiffness_bounds((block(0, b, 0, 0.2), block(0, b, -0.04, 0, material=STIFF)), 1e-4)) / 2
        for b in (2, 4)
    )
    first, second = (0.2**2 - 7 * 0.04**2) / 2, (0.2**3 + 7 * 0.04**3) / 3
    assert (wide - narrow) / 2 == pytest.approx(4 * (second - first**2 / 0.48), rel=1e-3)


def test_thin_cells_follow_their_shear_flows_unless_slit():
    t = 0.01
    walls = block(-t / 2, 3 + t / 2, -t / 2, 1 + t / 2)
    cells = [block(a + t / 2, b - t / 2, t / 2, 1 - t / 2, void=True) for a, b in ((0, 1), (1, 3), (0, 3))]
    two = multicell_constant([1, 2], 1, t, t, [t] * 3)
    assert torsional_stiffness((walls, *cells[:2])) == pytest.approx(two, rel=TOLERANCE)
    assert torsional_stiffness((walls, cells[2])) == pytest.approx(
        closed_constant(3, [(8, t)]), rel=TOLERANCE
    )
    slit = block(1, 1.001, -t / 2, t / 2, void=True)
    assert torsional_stiffness((walls, cells[2], slit)) == pytest.approx(8 * t**3 / 3, rel=TOLERANCE)


@pytest.mark.parametrize("seed", range(6))
def test_turning_and_scaling_a_jagged_outline_leave_it_as_stiff(seed):
    random = np.random.default_rng(seed)
    points = random.uniform(0.1, 1, 12) * np.exp(2j * np.pi * (np.arange(12) + random.uniform(0, 1, 12)) / 12)
    (low, high), (turned_low, turned_high) = (
        stiffness_bounds((Region(tuple((own.real, own.imag) for own in outline), SOFT),))
        for outline in (points, 10 * np.exp(1j * random.uniform(0, 6)) * points.conj() + 40)
    )
    assert max(low, turned_low / 1e4) <= min(high, turned_high / 1e4)
