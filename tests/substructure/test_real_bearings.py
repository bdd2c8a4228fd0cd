"""Decks whose bearings do not stand under their girders."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from veresk import analyse
from veresk.deck.girders import choice
from veresk.deck.girders.bearings import given_seats
from veresk.deck.girders.deck_model import deck_model
from veresk.project.bridge_file import parse_bridge
from veresk.traffic.target import Target

TWO = "count = 2, spacing = 2, capacity_vertical = 9000"
THREE = "count = 3, spacing = 1, capacity_vertical = 9000"
PIER = "pier = { height = 6, diameter = 1.4 }"


def bridge(deck, *bearings, girders=2):
    supports = "".join(
        f'[[support]]\nbearing = {{ type = "elastomeric", stiffness = 3000, {own} }}\n'
        if own
        else f'[[support]]\nbearing = {{ type = "monolithic" }}\n{PIER}\n'
        for own in bearings
    )
    text = f"""format = 1
[materials]
concrete = "C30"
[traffic]
military = false
[deck]
carriageway = 4
{deck}
[deck.section]
type = "box"
girders = {girders}
spacing = {3 / (girders - 1)}
overhang = 1.2
slab = 0.2
depth = 1.4
web = 0.3
bottom_slab = 0.2
[[distribution.diaphragm]]
at_supports = true
depth = 1.4
web = 0.8
{supports}
{"" if "aashto" in deck else "[distribution.grillage]" + chr(10) + "divisions = 4"}
"""
    return parse_bridge(text.encode(), "deck.toml")


def shell(*parts, **named):
    file = bridge(*parts, **named)
    model = deck_model(file.deck, file.keys.distribution)[0]
    model = replace(model, seats=given_seats(file, model.section))
    return model.beam, choice.distribute("shell", model)


@cache
def results(deck, *bearings, girders=2):
    return analyse(bridge(deck, *bearings, girders=girders))


def test_a_diaphragm_carries_the_webs_to_a_single_bearing():
    """By statics and symmetry each half takes half the reaction, on an arm of half the webs' spacing."""
    _, found = shell("spans = [16, 16]", TWO, "count = 1", TWO)
    at = np.array([8.0]), np.array([2.7])
    reaction = found.seated[16.0, 0]().at(*at).item()
    assert reaction == pytest.approx(11 / 16, rel=0.02)

    def over_bearing(name):
        probe = next(own for own in found.probes if own.name == name)
        return probe.surfaces[0](np.flatnonzero(np.hypot(probe.s - 16, probe.y - 2.7) < 1e-6)).at(*at).ravel()

    assert over_bearing("diaphragm_shear") == pytest.approx([-reaction / 2, reaction / 2], rel=0.06)
    assert (over_bearing("diaphragm_moment") < -0.85 * 1.5 * reaction / 2).all()


def test_the_bearings_of_a_skew_shell_balance_any_load():
    _, found = shell("spans = [16]\nskew = 25", TWO, THREE)
    s, y = np.random.default_rng(1).uniform((0, 0), (16, 5.4), (8, 2)).T
    loads = np.vstack([found.seated[x, 0]().at(s, y) for x in (0.0, 16.0)])
    assert loads.sum(axis=0) == pytest.approx(1, abs=1e-4)
    assert np.array([-1, 1, -1, 0, 1]) @ loads == pytest.approx(y - 2.7, abs=1e-3)
    assert 16 * loads[2:].sum(axis=0) == pytest.approx(s, abs=1e-3)


def test_a_reaction_at_a_built_in_pier_is_the_step_in_the_shear():
    beam, found = shell("spans = [16, 16]", TWO, "", TWO, girders=3)

    def unit(effect, side):
        target = Target(effect, np.full(3, 16.0), np.full(3, side), beam)
        return found.sharing.surfaces(np.arange(3), target).at(np.array([14.5, 21.0]), np.array([2.7, 1.0]))

    assert unit("reaction", 1) == pytest.approx(unit("shear", 1) - unit("shear", -1), abs=0.01)


def test_closer_bearings_take_the_same_torque_as_greater_loads():
    """By statics from the girders' own dead reactions, on an arm of 2 m in place of 3 m."""
    found = results('spans = [16]\nskew = 25\nmethod = "grillage"', TWO, TWO)
    left, right = (own.reaction.max[0] for own in found.parts["distribution"].dead)
    dead = [row[2] for row in found.parts["members"].bearings[0].each]
    assert dead == pytest.approx((left + right) / 2 + 1.5 * np.array([-1, 1]) * (right - left) / 2, rel=1e-4)
    each = max(found.values[f"support.S1.bearing{number}.service.max"].value for number in (1, 2))
    assert found.values["support.S1.bearing.greatest"].value == pytest.approx(each, rel=0.02)
    assert "distribution.bearings" in {row.id for row in found.not_checked}
    assert "support.S1.bearing.greatest" in {check.id for check in found.checks}


def test_a_rigid_cross_beam_passes_none_of_three_bearings():
    found = results('spans = [16]\nskew = 25\nmethod = "grillage"', TWO, THREE)
    names = {"support.S2.bearing.greatest"}
    assert names <= {row.id for row in found.not_checked} - {check.id for check in found.checks}


def test_a_bearing_takes_its_girders_extreme_under_a_rule_that_places_nothing():
    found = results('spans = [20]\nmethod = "aashto"', *['count = "girders"'] * 2, girders=4)
    for number, cases in enumerate(found.parts["distribution"].member_cases, 1):
        own = cases["total"].effects.reaction.max[0]
        assert found.values[f"support.S1.bearing{number}.service.max"].value >= 0.999 * own
