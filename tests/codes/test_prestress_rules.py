"""Losses against the printed results of WSDOT's WBFL for one girder, and limits against their US forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from veresk.codes.prestress.limits import concrete_limits, steel_limits
from veresk.codes.prestress.losses import Ageing, approximate, refined, shortening_share
from veresk.core.traced import Kind

KSI = 6894.757
EP, FPY, FPJ, HUMIDITY = 28500 * KSI, 243 * KSI, 1396.186e3, 75
FCI, EC, ECI = 35852.7, 35668.8e3, 33205.8e3
AREA, INERTIA, CENTROID, PERIMETER = 0.56485774, 0.23197765, 0.80689655, 6.97116994
WHOLE_AREA, WHOLE_INERTIA, WHOLE_CENTROID = 0.83035029, 0.39856959, 1.11333226
STRANDS, E = np.array([5179.99e-6, 560e-6]), np.array([0.7334425, -0.8187034])  # permanent, temporary
# The example counts the relaxation of a day in the bed.
IN_THE_BED = math.log10(24) / 40 * (FPJ / FPY - 0.55) * FPJ


def concrete(days, age, fci=FCI, thickness=AREA / PERIMETER):
    """Creep and shrinkage, with the time factor of 2005."""
    common = (
        max(1, 1.45 - 0.13 * thickness / 0.0254) * 5 / (1 + fci / KSI) * days / (days + 61 - 4 * fci / KSI)
    )
    return 1.9 * common * (1.56 - 0.008 * HUMIDITY) * age**-0.118, 0.48e-3 * common * (2 - 0.014 * HUMIDITY)


def example(slab_day):
    """The refined losses of the permanent strands, and the example's own form of their relaxation."""
    stresses = (1 / AREA + np.outer(E, E) / INERTIA) * STRANDS
    weight = 2701.223 * E / INERTIA
    fpt = np.linalg.solve(np.eye(2) + EP / ECI * stresses, FPJ - IN_THE_BED + EP / ECI * weight)
    (early, shrunk), (total, final) = concrete(slab_day - 1, 1), concrete(1999, 1)
    lever = E[0] + WHOLE_CENTROID - CENTROID
    slab_creep, slab_shrinkage = concrete(1880, 1, 0.8 * 27579, 0.1778)
    slab_force = slab_shrinkage * 0.3483864 * 29123.5e3 / (1 + 0.7 * slab_creep)
    losses = refined(
        EP,
        FPY,
        True,
        Ageing(early, total, concrete(1880, 120)[0], shrunk, final - shrunk),
        fpt=fpt[0],
        fcgp=(stresses @ fpt - weight)[0],
        n_i=EP / ECI,
        n=EP / EC,
        rho_bare=stresses[0].sum(),
        rho_whole=STRANDS @ (1 / WHOLE_AREA + lever * (E + WHOLE_CENTROID - CENTROID) / WHOLE_INERTIA),
        later=-2144.431 * E[0] / INERTIA - 494.526 * lever / WHOLE_INERTIA,
        deck_shrinkage=slab_force * (lever * 0.65196774 / WHOLE_INERTIA - 1 / WHOLE_AREA),
    )
    eased = (1 - 3 * (losses.shrinkage_before + losses.creep_before) / fpt[0]) * losses.k_before
    return losses, losses.relaxation_before * 30 / 45 * math.log(24 * slab_day) / math.log(24) * eased


def test_the_approximate_loss_of_the_example():
    found = approximate(FPJ - IN_THE_BED, STRANDS[0] / AREA, HUMIDITY, FCI)
    assert IN_THE_BED + found == pytest.approx(190.718e3, rel=1e-4)


def test_the_refined_losses_of_the_example():
    losses, relaxation = example(10)
    assert IN_THE_BED + replace(losses, relaxation_before=relaxation).before == pytest.approx(55944, rel=0.01)
    losses, relaxation = example(120)
    # Before 2007 the later creep could not be a gain.
    own = replace(losses, relaxation_before=relaxation, relaxation_after=relaxation, creep_after=0.0)
    assert IN_THE_BED + own.before == pytest.approx(163456, rel=0.01)
    assert IN_THE_BED + own.before + own.after == pytest.approx(178392, rel=0.01)
    assert losses.creep_after == pytest.approx(-12.0e3, rel=0.02)  # worked apart, by hand


def test_losses_broadcast_and_relaxation_stops_at_low_stress():
    common = {"fcgp": 1e4, "n_i": 6, "n": 5, "rho_bare": 0.02, "rho_whole": 0.02, "later": 0}
    ageing, fpt = Ageing(1, 2, 1, 2e-4, 1e-4), np.array([0, 0.5, 0.75]) * FPY
    low, normal = (refined(EP, FPY, kind, ageing, fpt=fpt, **common) for kind in (True, False))
    assert {part.shape for part in vars(low).values()} == {(3,)}
    assert low.relaxation_after == pytest.approx([0, 0, 0.75 * FPY * 0.2 / 30])
    assert normal.relaxation_before == pytest.approx([0, 0, 0.75 * FPY * 0.2 / 7])


def test_the_share_of_shortening_is_the_mean_over_tendons_stressed_in_turn():
    assert shortening_share(4, False).value == pytest.approx(np.mean([3 / 4, 2 / 4, 1 / 4, 0]))
    assert (shortening_share(1, False).value, shortening_share(30, True).value) == (0, 1)


@pytest.mark.parametrize(
    ("fc", "fci", "severe", "expected"),
    [
        (6, 4, False, [2.6, 0.0948 * 2, 2.7, 3.6, 0.19 * 6**0.5]),
        (12, 9, False, [5.85, 0.2, 5.4, 7.2, 0.6]),
        (6, 4, True, [2.6, 0.24 * 2, 2.7, 3.6, 0.0948 * 6**0.5]),
        (12, 9, True, [5.85, 0.24 * 3, 5.4, 7.2, 0.3]),
    ],
)
def test_concrete_limits_in_ksi(fc, fci, severe, expected):
    limits = concrete_limits(fc * KSI, fci * KSI, corrosive=severe, bonded_steel=severe)
    assert [limit.value / KSI for limit in vars(limits).values()] == pytest.approx(expected, rel=3e-3)
    assert limits.service_tension.kind is Kind.ASSUMED


def test_steel_limits_of_grade_270():
    limits = steel_limits(270 * KSI, FPY, True)
    assert [own.value / KSI for own in vars(limits).values()] == pytest.approx(
        [202.5, 218.7, 189, 199.8, 194.4]
    )
    assert [own.kind is Kind.ASSUMED for own in vars(limits).values()] == [False, False, True, True, False]
