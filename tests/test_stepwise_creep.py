"""The step-by-step integration that other tests rely on, against the closed forms of two laws of creep."""

import math

import numpy as np
import pytest
from stepwise_creep import Stage, pier_moments


def dischinger(t, t0):
    return 3 * (math.exp(-t0 / 300) - math.exp(-t / 300))


def test_simple_spans_made_continuous_creep_as_dischinger_found():
    """The moment reaches 1 − exp(−φ) of the continuous beam's, with φ the creep left after joining."""
    stages = [Stage(10, loads=20, moments=-900), Stage(90, join=[1, 2])]
    found = pier_moments([30] * 3, 1e7, stages, dischinger, 5000)
    cast_in_one = -20 * 30**2 / 10 + 1.2 * 900
    assert found == pytest.approx([cast_in_one * -math.expm1(-dischinger(5000, 90))] * 2, rel=3e-3)


def test_span_by_span_moves_from_the_built_moments_to_those_cast_in_one():
    stages = [Stage(10, loads=[20, 0]), Stage(10, loads=[0, 20], join=[1])]
    built, cast_in_one = -20 * 30**2 / 16, -20 * 30**2 / 8
    assert pier_moments([30, 30], 1e7, stages, dischinger, 10) == pytest.approx([built])
    expected = cast_in_one + (built - cast_in_one) * math.exp(-dischinger(5000, 10))
    assert pier_moments([30, 30], 1e7, stages, dischinger, 5000) == pytest.approx([expected], rel=3e-3)


def test_concrete_that_does_not_age_reaches_its_own_limit():
    """A spring in series with a Kelvin unit ends at φ / (1 + φ)."""

    def kelvin(t, t0):
        return -2 * math.expm1((t0 - t) / 50)

    found = pier_moments([30, 30], 1e7, [Stage(10, loads=20), Stage(10, join=[1])], kelvin, 3000)
    assert found == pytest.approx([-20 * 30**2 / 8 * 2 / 3], rel=1e-3)


def test_a_beam_cast_in_one_keeps_its_moments():
    found = pier_moments([20, 30], 1e7, [Stage(7, loads=10, join=[1])], dischinger, 3000)
    assert found == pytest.approx(np.array([-10 * (20**3 + 30**3) / 8 / 50]))


def test_the_older_span_restrains_the_younger():
    """If only one of two equal spans creeps, it supplies half of the flexibility and of the free kink."""
    stages = [Stage(10, loads=20), Stage(10, join=[1])]
    found = pier_moments([30, 30], 1e7, stages, dischinger, 5000, cast=[-1e5, 0])
    assert found == pytest.approx([20 * 30**2 / 8 * math.expm1(-dischinger(5000, 10) / 2)], rel=3e-3)
