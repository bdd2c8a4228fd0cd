"""The bridge's frame on skews and curves, by equilibrium and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from veresk.bridge.frame import values as at
from veresk.bridge.frame.links import ROLL
from veresk.core.errors import InputError
from veresk.loads.supports.actions import Braking, Wind
from veresk.loads.supports.horizontal import Sharing
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge
from veresk.seismic.analysis.response import Dynamics
from veresk.seismic.spectrum import AashtoSpectrum

PADS = 'bearing = { type = "elastomeric", count = 4, spacing = 2.4, stiffness = 2000 }'
BENT = "pier = { height = 8, columns = 3, spacing = 4, diameter = 1.2, cap = [1.6, 12, 1.2], cracked = 1 }"
SITE = "[seismic]\nspectrum = [[0, 0.5], [9, 0.5]]\nacceleration = 0.2\nEA = 1e11\nEI = 1e12\n"


def bridge(supports, deck="", more=""):
    spans = [20 + 3 * (n % 3) for n in range(len(supports) - 1)]
    text = (
        f"format = 1\n[deck]\nspans = {spans}\ncarriageway = 9\nEI = 3e7\nGJ = 1e7\ndead_load = 150\n{deck}\n"
    )
    text += "[loads]\ndepth = 1.8\ncentroid = 1.1\n" + "".join(f"[[support]]\n{own}\n" for own in supports)
    return parse_bridge((text + more).encode(), "bridge.toml")


def shaken(*arguments, **keys):
    return analyse(bridge(*arguments, **keys), only=("deck", "loads", "seismic"))


def resultant(one, state):
    """The force and the moment about the origin of all that the foundations take."""
    total, model = np.zeros(6), one.statics.model
    for built, support, forces in zip(model.built, model.system.supports, state.places, strict=False):
        (square, line), up = built.axes, np.array([0, 0, 1.0])
        force = -forces[0] * up + forces[1] * square + forces[2] * line
        couple = forces[3] * line - forces[4] * square + forces[5] * up
        total += np.hstack([force, couple + np.cross(built.top - support.height * up, force)])
    return total


@pytest.mark.parametrize("seed", range(6))
def test_the_foundations_balance_the_loads(seed):
    random = np.random.default_rng(seed)
    kinds = [PADS, PADS.replace('"elastomeric"', '"fixed"'), 'bearing = { type = "monolithic" }']
    jointed = seed % 2
    piers = [
        f"{kinds[random.integers(3 - jointed)]}\n{BENT}" + "\neccentricity = 0.4" * jointed for _ in range(2)
    ]
    supports = [f"skew = {random.integers(-35, 35)}\n{own}" for own in (PADS, *piers, PADS)]
    one = bridge(supports, "continuous = false" * jointed, SITE)
    sharing = Sharing(one.statics, one.runs)
    wind = resultant(one, sharing.wind(Wind("wind", 5.0, 2.0))[1])
    assert wind == pytest.approx([0, 5 * 69, 0, -5 * 69 * 2, 0, 5 * 69**2 / 2], abs=0.05)
    assert resultant(one, sharing.braking(Braking(lambda _: 300, height=1.8))[0]) == pytest.approx(
        [300, 0, 0, 0, 540, 0], abs=0.05
    )
    assert resultant(one, sharing.strain(3e-4)) == pytest.approx(np.zeros(6), abs=0.5)


def test_a_skew_wall_resists_on_its_own_line():
    """A rigid deck on the wall's two stiffnesses, turned by the skew, and on soft pads at its ends."""
    wall = 'bearing = { type = "fixed" }\npier = { height = 10, EI_along = 1e6, EI_across = 1e8, weight = 0 }'
    pads = 'bearing = { type = "elastomeric", stiffness = 5000 }'
    text = "format = 1\n[loads]\nplan_EI = 1e13\n" + "".join(
        f"[[support]]\nx = {x}\nskew = 30\nreaction = {{ dead = 1000 }}\n{own}\n"
        for x, own in ((0, pads), (20, wall), (40, pads))
    )
    one = parse_bridge(text.encode(), "bridge.toml")
    turn = np.array([[math.cos(math.pi / 6), -0.5], [0.5, math.cos(math.pi / 6)]])
    moved = np.linalg.solve(turn.T @ np.diag([3e3, 3e5]) @ turn + 1e4 * np.eye(2), [300, 0])
    state = Sharing(one.statics, one.runs).braking(Braking(lambda _: 300))[0]
    assert state.lines[0, [at.FORCE_ALONG, at.FORCE_ACROSS]] == pytest.approx(5000 * moved, 1e-3)
    assert state.base[1, 1:3] == pytest.approx([3e3, 3e5] * (turn @ moved), 1e-3)


def test_fixed_bearings_side_by_side_clamp_the_deck():
    """A propped cantilever in plan: w L² / 8 over their spacing."""
    fixed, sliding = (
        f'bearing = {{ type = "{kind}", count = 2, spacing = 4 }}' for kind in ("fixed", "sliding")
    )
    one = bridge([fixed, sliding], more=SITE.replace("1e12", "1e8"))
    state = Sharing(one.statics, one.runs).wind(Wind("wind", 6.0, 0.0))[1]
    assert abs(state.lines[0, at.CORNERS_ALONG]) / 2 == pytest.approx([6 * 20**2 / 8 / 4] * 2, 1e-2)
    found = shaken([fixed, sliding], more=SITE.replace("1e12", "1e8")).values
    assert (
        found["seismic.support1.bearing_along.demand"].value
        > found["seismic.support1.force_along.demand"].value / 2
    )


def test_a_link_slab_makes_two_spans_move_as_one():
    sliding = f"{PADS}\npier = {{ height = 8, EI_along = 1e13, weight = 0 }}\nlink_slab = true"
    linked = bridge([PADS, sliding, PADS], "continuous = false")
    assert linked.runs == ((0, 43),)
    slips = Sharing(linked.statics, linked.runs).strain(1e-3).lines[:, at.SLIP]
    assert slips == pytest.approx(1e-3 * (np.array([0, 20, 20, 43]) - 83 / 4), abs=2e-4)


def test_a_hinge_opens_in_service_once_a_joint_describes_it():
    piers, hinge = [f"{PADS}\n{BENT}"] * 2, '[[joint]]\nname = "H"\nx = 24\ngap = 0.002\n'
    closed = analyse(bridge([PADS, *piers, PADS], "hinges = [24]", SITE), only=("deck", "loads", "supports"))
    opened = analyse(
        bridge([PADS, *piers, PADS], "hinges = [24]", SITE + hinge), only=("deck", "loads", "supports")
    )
    assert "support.hinges" in {row.id for row in closed.not_checked} - {row.id for row in opened.not_checked}
    assert "support.hinge1.joint.closing" in {check.id for check in opened.checks if not check.ok}


def test_shear_keys_take_the_earthquake_from_the_pads():
    found = shaken([f"{PADS}\nshear_key = {{ capacity = 1000 }}"] * 2, more=SITE).values
    assert found["seismic.support1.shear_key.demand"].value == pytest.approx(1.25 * 0.5 * 150 * 10, 1e-3)
    assert found["seismic.support1.shear_key.ratio"].value == pytest.approx(1000 / 937.5, 1e-3)


def test_the_vertical_component_on_a_simple_span():
    """The sine modes give each end 4 W Sa / (n π)², and the stiff ones add in step."""
    evaluation = shaken([PADS, PADS], more=SITE + "vertical = 0.6").parts["seismic"].evaluation
    first = 4 / math.pi**2
    expected = 3000 * 0.3 * math.hypot(first, 0.5 - first)
    assert evaluation.peaks["tension"][2].links[0, at.VERTICAL] == pytest.approx(expected, 1e-2)
    assert evaluation.links.shape[0] == 3


def test_columns_of_unknown_cracking_are_taken_both_ways():
    def found(cracked):
        pier = PADS.replace("2000", "1e5") + "\n" + BENT.replace(", cracked = 1", cracked)
        return (
            shaken([PADS, pier, PADS], more='[seismic]\nacceleration = 0.3\nsoil = "I"\n')
            .parts["seismic"]
            .evaluation
        )

    either, whole, half = found(""), found(", cracked = 1"), found(", cracked = 0.5")
    assert either.places == pytest.approx(np.maximum(whole.places, half.places), abs=1e-3)
    assert half.movements[:, 0].max() > whole.movements[:, 0].max()


def test_a_mechanism_is_named():
    free = 'bearing = { type = "sliding", across = "sliding", count = 2, spacing = 4 }'
    with pytest.raises(InputError, match=r"between 0 m and 20 m against (turning in plan|sliding sideways)"):
        analyse(bridge(['bearing = { type = "fixed" }', free]), only=("deck", "loads", "supports"))


def test_the_modes_found_do_what_all_the_modes_do():
    piers = [f"{PADS}\n{BENT.replace('8', str(height), 1)}" for height in (6, 9, 13, 8, 11)]
    results = shaken(
        [PADS, *piers, PADS], "skew = 25\ncontinuous = false", '[seismic]\nacceleration = 0.3\nsoil = "II"'
    )
    ours = results.parts["seismic"].evaluation.dynamics["tension"]
    every, frame = Dynamics(ours.model), ours.model.frame.frame
    movements = every._solver.movements(frame.inertia.T.toarray())
    sways, shapes = (own[..., ::-1] for own in np.linalg.eigh(frame.inertia @ movements))
    periods = 2 * math.pi * np.sqrt(np.maximum(sways, 0) / 9.80665)
    every.modes = replace(
        ours.modes, periods=periods, movements=movements @ shapes, factors=shapes.T @ frame.ground
    )
    assert len(periods) > 3 * len(ours.modes.periods)
    assert ours.modes.periods[:12] == pytest.approx(periods[:12], 1e-3)
    for way in range(3):
        found, exact = (own.peaks("multimode", way, AashtoSpectrum(0.3, "II")) for own in (ours, every))
        for mine, theirs in ((found.places, exact.places), (found.links, exact.links)):
            assert (np.abs(mine - theirs) <= 0.02 * theirs.max(axis=0) + 1e-6).all()


def leaning(GJ):
    """Two equal spans, with a pier that rocks on a spring and carries no force across the deck."""
    ends = 'bearing = { type = "fixed", count = 2, spacing = 4 }'
    pier = (
        'bearing = { type = "sliding", across = "sliding", count = 2, spacing = 4 }\n'
        "pier = { height = 8, EI_along = 1e13, weight = 0 }\nfoundation = { rocking_across = 1e6 }"
    )
    text = f"format = 1\n[deck]\nspans = [20, 20]\ncarriageway = 9\nEI = 3e7\ndead_load = 150\n{GJ}\n"
    sliding = ends.replace('"fixed"', '"sliding", across = "fixed"')
    text += "".join(f"[[support]]\n{own}\n" for own in (ends, pier, sliding))
    return parse_bridge(text.encode(), "bridge.toml")


def test_a_pier_that_leans_sheds_torque_to_its_neighbours():
    """Springs side by side: the foundation's 1e6, and GJ/L = 5e5 of each span."""
    forces, _ = leaning("GJ = 1e7").statics.torques
    assert forces[1, :3, ROLL] == pytest.approx([0.25, 0.5, 0.25], abs=2e-3)
    assert leaning("").statics.torques[0][1, :3, ROLL] == pytest.approx([0, 1, 0])


def test_a_pier_is_not_relieved_by_an_assumed_stiffness():
    forces, _ = leaning("skew = 1e-3").statics.torques
    assert forces[1, :3, ROLL] == pytest.approx([0.375 / 1.75, 1, 0.375 / 1.75], abs=2e-3)


def test_bearings_under_girders_take_the_shed_torque_too():
    """The schedule's rigid cross beam is the independent method: the girders' own stands on rigid piers."""
    section = 'type = "box", girders = 2, spacing = 5, depth = 2, slab = 0.25, bottom_slab = 0.2, web = 0.4'
    pads = '[[support]]\nbearing = { type = "elastomeric", count = "girders", stiffness = 3000 }\n'
    text = f"format = 1\n[deck]\nspans = [25, 25]\ncarriageway = 9\nsection = {{ {section} }}\n{pads}{pads}"
    text += f"pier = {{ height = 20, diameter = 1.6, cap = [2, 7, 1.5] }}\n{pads}[traffic]\nmilitary = false"
    results = analyse(parse_bridge(text.encode(), "bridge.toml"))
    on_rigid = results.parts["distribution"].member_cases[0]["total"].effects.reaction
    most, least = (results.values[f"support.S1.bearing1.service.{own}"].value for own in ("max", "min"))
    assert most > 1.03 * on_rigid.max[0]
    assert least < on_rigid.min[0]
    schedule = [results.values[f"support.S1.bearing.{own}"].value for own in ("greatest", "least")]
    assert [most, least] == pytest.approx(schedule, abs=0.02 * most)


@pytest.mark.parametrize("GJ", ["", "GJ = 1e7"])
def test_the_schedule_and_the_single_bearings_give_one_answer(GJ):
    found = analyse(leaning(GJ)).values
    for name, own in (("greatest", "max"), ("least", "min")):
        single = found[f"support.S1.bearing1.service.{own}"].value
        assert found[f"support.S1.bearing.{name}"].value == pytest.approx(single, 2e-3)


def test_guides_nearly_abreast_do_not_clamp_the_deck():
    """By statics a simple span passes half the wind to each end. Staggered guides fix their end: 5/8."""

    def wind(skew):
        guided = (
            'bearing = { type = "elastomeric", across = "fixed", count = 4, spacing = 2.4, stiffness = 1 }'
        )
        results = analyse(bridge([f"{guided}\nskew = {skew}", guided]), only=("deck",))
        one = results.bridge
        return abs(Sharing(one.statics, one.runs).wind(Wind("wind", 6.0, 0.0))[1].lines[0, at.FORCE_ACROSS])

    assert [wind(0.4), wind(7)] == pytest.approx([60, 60], rel=0.01)
    assert wind(10) == pytest.approx(5 / 8 * 120, rel=0.02)


GUIDES = 'bearing = { type = "sliding", count = 2, spacing = 5 }'


@pytest.mark.parametrize("skew", [0.1, 4])
@pytest.mark.parametrize("key", ["", "stiffness = 1e6"])
def test_a_key_beside_guides_leaves_the_deck_free_along(skew, key):
    """One mass on the middle pads alone: its movement is S_a·W/k."""
    end = f"{GUIDES}\nshear_key = {{ {key} }}"
    found = shaken([end, PADS, end], f"skew = {skew}", SITE).values
    expected = 0.5 * 150 * 43 / 8000
    assert found["seismic.support1.displacement_along.demand"].value == pytest.approx(expected, 0.01)


@pytest.mark.parametrize(
    ("guide", "key", "shares"),
    [
        ("", "", (1, 1)),
        (", stiffness = 1e6", "", (1, 1)),
        ("", "stiffness = 6e6", (1, 1)),
        (", stiffness = 1e6", "stiffness = 3e6", (0.4, 0.6)),
    ],
)
def test_keys_and_guides_share_only_by_typed_stiffnesses(guide, key, shares):
    """By statics, each end of a simple span takes half its load."""
    end = f'bearing = {{ type = "sliding"{guide}, count = 2, spacing = 5 }}\nshear_key = {{ {key} }}'
    pin = 'bearing = { type = "elastomeric", stiffness = 8000 }'
    results, whole = shaken([end, pin], more=SITE + 'method = "uniform-load"'), 0.5 * 150 * 10
    found = [results.values[f"seismic.support1.{own}.demand"].value for own in ("force_across", "shear_key")]
    assert found == pytest.approx(1.25 * whole * np.array(shares), 0.01)
    assert results.parts["seismic"].demands[1][1].bearing_across == pytest.approx(whole, 0.01)


@pytest.mark.parametrize(
    ("other", "told"), [(GUIDES, True), (PADS, False), (f"{PADS}\nshear_key = {{}}", False)]
)
def test_a_skew_key_that_works_against_another_support_is_told(other, told):
    one = bridge([f"{PADS}\nshear_key = {{}}", other], "skew = 25")
    rows = analyse(one, only=("deck", "loads", "supports")).not_checked
    assert ("support.key_clearance" in {row.id for row in rows}) == told
