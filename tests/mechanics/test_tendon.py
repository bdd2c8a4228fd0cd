"""Tendons and lines of curvature, against closed forms and against equivalent loads."""

import numpy as np
import pytest

from veresk import (
    Beam,
    Couple,
    Curvature,
    Haunch,
    Haunched,
    InputError,
    LineLoad,
    PointLoad,
    Support,
    Tabulated,
    Tendon,
)
from veresk.mechanics.beam_coupling import Coupling
from veresk.mechanics.beam_loads import CurvatureLine

HAUNCHED = [Haunched(1e7, right=Haunch(8, 4e7)), Tabulated([0, 9, 9, 40], [4e7, 2e7, 1e7, 1e7]), 2e7]
BEAMS = {
    "plain": Beam([30, 40, 30], 1e7),
    "haunched": Beam([30, 40, 30], HAUNCHED),
    "shear": Beam([30, 40, 30], 1e7, ["fixed", "pinned", "pinned", "fixed"], GA=[2e5, 5e5, 3e5]),
    "springs": Beam([30, 40, 30], HAUNCHED, [Support(2e4, 3e5), Support(1e4), "fixed", "free"], GA=1e6),
    "hinged": Beam([30, 40, 30], 1e7, ["fixed", "pinned", "pinned", "pinned"], hinges=[40]),
    "coupled": Beam([30, 40, 30], 1e7, coupling=Coupling(((30, 1), (70, 1)), ((9e5, -3e5), (-3e5, 7e5)))),
}
X = np.linspace(0, 100, 201)


def assert_same(found, expected, effects=("moment", "shear", "deflection", "rotation")):
    for effect in effects:
        for side in (-1, 1):
            values = getattr(expected, effect)(X, side)
            assert getattr(found, effect)(X, side) == pytest.approx(values, abs=2e-5 * np.abs(values).max())


def equivalent_loads(force, x, e):
    """What the tendon presses on the concrete, one parabola at a time, as if each were anchored."""
    loads = []
    for i in range(0, len(x) - 1, 2):
        curve = np.polynomial.Polynomial.fit(x[i : i + 3], e[i : i + 3], 2)
        loads.append(LineLoad(force * curve.deriv(2)(0), x[i], x[i + 2]))
        loads += [PointLoad(sign * force * curve.deriv()(x[j]), x[j]) for j, sign in ((i, 1), (i + 2, -1))]
    return [*loads, Couple(force * e[0], x[0]), Couple(-force * e[-1], x[-1])]


def test_two_spans_match_the_closed_form():
    """The tendon lifts by w = 8 P e / L², so the pier's moment is w L² / 8 = P e."""
    tendon = Tendon(force=5000, x=[0, 15, 30, 45, 60], e=[0, 0.6, 0, 0.6, 0])
    found = Beam(spans=[30, 30], EI=1e7).solve([tendon])
    assert found.reactions == pytest.approx([100, -200, 100])
    assert found.moment([15, 30]) == pytest.approx([-1500, 3000])
    assert found.shear(0) == pytest.approx(-400 + 100)


def test_three_spans_match_the_three_moment_equation():
    """Each span's free end turns by P e L / 3 EI, and M (2 L1 + 3 L2) = 2 P (e1 L1 + e2 L2)."""
    tendon = Tendon(4000, [0, 15, 30, 50, 70, 85, 100], [0, 0.5, 0, 0.8, 0, 0.5, 0])
    pier = 2 * 4000 * (0.5 * 30 + 0.8 * 40) / (2 * 30 + 3 * 40)
    found = BEAMS["plain"].solve(tendon)
    assert found.moment([30, 50, 70]) == pytest.approx([pier, pier - 3200, pier])
    assert found.reactions == pytest.approx(np.array([1, -1, -1, 1]) * pier / 30)


def test_a_force_that_falls_along_the_tendon():
    """On a propped cantilever, R L³ / 3 = ∫ P e x dx from the prop."""
    found = Beam([10], 1e6, ["pinned", "fixed"]).solve(Tendon([1000, 900, 800], [0, 5, 10], [0.2] * 3))
    prop = 3 * 0.2 * (1000 * 10**2 / 2 - 20 * 10**3 / 3) / 10**3
    assert found.reactions[0] == pytest.approx(prop)
    assert (found.moment(4), found.shear(4)) == pytest.approx((4 * prop - 920 * 0.2, prop))


@pytest.mark.parametrize("name", ["plain", "haunched", "hinged"])
def test_a_concordant_tendon_has_no_secondary_moment(name):
    """Any moment diagram of the beam on rigid supports is a concordant profile."""
    beam, x = BEAMS[name], np.array([0, 15, 30, 50, 70, 85, 100])
    e = beam.solve(LineLoad(10)).moment(x) / 2000
    found = beam.solve(Tendon(5000, x, e))
    assert found.reactions == pytest.approx(0, abs=1e-5)
    assert found.moment(x) == pytest.approx(-5000 * e, abs=1e-3)


def test_a_linear_transformation_changes_only_the_reactions():
    x, e = np.array([0, 15, 30, 50, 70, 85, 100]), np.array([0.1, 0.5, -0.4, 0.7, -0.3, 0.4, 0])
    moved = e + np.interp(x, [0, 30, 70, 100], [0, 0.3, -0.2, 0])
    first, second = (BEAMS["haunched"].solve(Tendon(5000, x, own)) for own in (e, moved))
    assert_same(first, second)
    assert second.reactions[0] - first.reactions[0] == pytest.approx(5000 * 0.3 / 30)


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("x", [[0, 12, 30, 34, 40, 66, 100], [7, 20, 26.5, 31, 40, 75, 91]])
def test_a_tendon_acts_as_its_equivalent_loads(name, x):
    e = np.random.default_rng(len(name)).uniform(-0.6, 0.6, 7) * (np.array(x) != 40)
    found, expected = BEAMS[name].solve(Tendon(3000, x, e)), BEAMS[name].solve(equivalent_loads(3000, x, e))
    assert_same(found, expected)
    assert found.reactions == pytest.approx(expected.reactions, abs=1e-2)
    assert found.support_moments == pytest.approx(expected.support_moments, abs=1e-1)


def test_a_tendon_may_end_at_a_joint():
    beam = Beam([20, 20], 1e6, hinges=[20])
    found = beam.solve(Tendon(1000, [0, 10, 20], [0.3] * 3))
    assert (found.moment(20, -1), found.moment(20, 1)) == pytest.approx((-300, 0), abs=1e-9)
    assert found.deflection([10, 30]) == pytest.approx([-300 * 20**2 / 8 / 1e6, 0], abs=1e-12)


@pytest.mark.parametrize(
    ("force", "x", "e", "key"),
    [
        (1, [0, 10], [0, 0], "x"),
        (1, [0, 5, 10, 15], [0] * 4, "x"),
        (1, [0, 10, 10], [0] * 3, "x"),
        (1, [0, 10, 120], [0] * 3, "x"),
        (1, [0, 10, 20], [0, 1], "e"),
        (1, [0, 10, 20], [0, np.nan, 0], "e"),
        (1, [0, 30, 60], [0.2] * 3, "e"),
        (-1, [0, 10, 20], [0] * 3, "force"),
        ([1, 2], [0, 10, 20], [0] * 3, "force"),
    ],
)
def test_a_bad_tendon_is_refused(force, x, e, key):
    with pytest.raises(InputError) as caught:
        BEAMS["hinged"].solve(Tendon(force, x, e))
    assert caught.value.key == key


@pytest.mark.parametrize("name", BEAMS)
def test_a_stepped_line_of_curvature_is_its_steps(name):
    line = CurvatureLine(np.array([5, 30, 30, 52, 52, 100]), np.array([2, 2, -1, -1, 3, 3]) * 1e-4)
    steps = [Curvature(2e-4, 5, 30), Curvature(-1e-4, 30, 52), Curvature(3e-4, 52)]
    assert_same(BEAMS[name].solve(line), BEAMS[name].solve(steps))


def test_a_sloping_line_of_curvature_bends_a_span_as_its_moment_does():
    beam = Beam([100], 1e7)
    line = CurvatureLine(np.array([0, 30, 100]), np.array([0, 50 * 21 / 1e7, 0]))
    assert_same(beam.solve(line), beam.solve(PointLoad(50, 30)), ("deflection", "rotation"))
    with pytest.raises(InputError, match="rising order"):
        CurvatureLine(np.array([3, 1]), np.zeros(2))
