"""Sharing among supports, against equilibrium and against the stiffness method."""

import math
from itertools import pairwise

import numpy as np
import pytest
from frames import spine, support
from scipy import sparse

from veresk.bridge.frame import links
from veresk.bridge.frame.influence import deck_influence
from veresk.bridge.frame.loadings import along_deck
from veresk.bridge.frame.places import SHEAR_ALONG
from veresk.bridge.frame.statics import Statics
from veresk.bridge.frame.values import FORCE_ACROSS, FORCE_ALONG, SLIP
from veresk.bridge.supports.blocks import ACROSS, ALONG, PierLoad
from veresk.bridge.supports.levers import lever_lines
from veresk.bridge.supports.model import Line, SupportSystem
from veresk.codes.combination.group import Factor, Group
from veresk.core.errors import InputError
from veresk.core.traced import STATICS
from veresk.loads.supports.cases import Case, at_places, both_ways
from veresk.loads.supports.groups import base_forces
from veresk.loads.supports.horizontal import Sharing
from veresk.mechanics import beam


def random_bridge(seed, joints, **deck):
    """With the flexibility of each pier's top, by the closed form for a cantilever on springs."""
    random = np.random.default_rng(seed)
    x = 2 + np.cumsum([0, *random.uniform(10, 50, 5)])
    heights, EI = random.uniform(4, 25, 6), 10 ** random.uniform(6.5, 8.5, 6)
    springs = {"along": 1e6, "across": 1e6, "rocking_along": 5e7, "rocking_across": 5e7}
    supports = tuple(
        support(x[i], foundation=springs, height=heights[i], EI_along=EI[i], weight=0) for i in range(6)
    )
    lines, unit = [], 0
    for i in range(len(x)):
        for side in (-1, 1) if i in joints else (0,):
            unit += side > 0
            lines.append(Line(i, unit, tuple(10 ** random.uniform(3.5, 6, 2)), side))
    edges = [0.0, *x[list(joints)], x[-1] + 3]
    system = SupportSystem(supports, tuple(lines), tuple(pairwise(edges)))
    return Sharing(
        Statics(system, spine(edges, **deck), {}), system.units
    ), heights**3 / 3 / EI + 1e-6 + heights**2 / 5e7


def across_lines(statics, plan=0):
    solver, rows = statics.plans[plan], statics.model.link_rows[: len(statics.system.lines), links.ACROSS]
    return deck_influence(
        statics.model, solver, sparse.eye_array(len(solver.stiffness), format="csr")[rows]
    ).across


@pytest.mark.parametrize("seed", range(8))
def test_along_matches_the_stiffness_method(seed):
    sharing, flexibility = random_bridge(seed, (2, 3))
    system, model = sharing.system, sharing.statics.model
    count, push, strain = len(system.units), np.array([100.0, -40.0, 70.0]), 3e-4
    stiffness = np.diag([0.0] * count + list(1 / flexibility))
    loads, rows = np.concatenate([push, np.zeros(len(system.supports))]), []
    for line, x in zip(system.lines, system.x, strict=True):
        link = np.zeros(len(loads))
        link[[line.unit, count + line.support]] = 1, -1
        free = strain * (x - system.units[line.unit][0])
        stiffness += line.stiffness[ALONG] * np.outer(link, link)
        loads -= line.stiffness[ALONG] * free * link
        rows.append((link, free))
    moved = np.linalg.solve(stiffness, loads)
    slips = np.array([link @ moved + free for link, free in rows])
    spread = (push / np.diff(system.units).ravel())[model.member_segments]
    pushed = along_deck(model, np.arange(len(spread)), ALONG, spread, 0.0)
    (state,) = sharing.solved([pushed + sharing.strained(strain)])
    assert state.lines[:, SLIP] == pytest.approx(slips, abs=1e-7)
    assert state.lines[:, FORCE_ALONG] == pytest.approx(
        slips * [line.stiffness[ALONG] for line in system.lines], abs=0.01
    )
    length = system.units[0][1] - system.units[0][0]
    assert state.joints[1] == pytest.approx(moved[1] - moved[0] - strain * length, abs=1e-7)


@pytest.mark.parametrize("seed", range(8))
def test_across_matches_a_beam_on_springs(seed):
    EI = 10 ** (7.5 + seed / 3)
    sharing, flexibility = random_bridge(seed, (), EI=EI)
    system = sharing.system
    springs = [
        beam.Support(1 / (own + 1 / line.stiffness[ACROSS]))
        for own, line in zip(flexibility, system.lines, strict=True)
    ]
    peer = beam.Beam(np.diff([0, *system.x, system.units[0][1]]), EI, ["free", *springs, "free"])
    x = np.linspace(0.1, peer.length - 0.1, 41)
    expected = peer.influence_lines("reaction", peer.support_x[1:-1]).at(x)
    assert across_lines(sharing.statics).at(x) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(("EI", "plan"), [(3e8, 0), (None, 0), (None, 1)])
def test_across_is_in_equilibrium_with_joints(EI, plan):
    sharing, _ = random_bridge(1, (3,), EI=EI)
    system = sharing.system
    x = np.linspace(0.1, system.units[-1][1] - 0.1, 37)
    shares = across_lines(sharing.statics, plan).at(x)
    assert shares.sum(axis=0) == pytest.approx(1, 1e-5)
    assert system.x @ shares == pytest.approx(x, abs=1e-3)
    assert lever_lines(system).at(x).sum(axis=0) == pytest.approx(1)


def straight(*along, friction=0.0, **pier):
    pier = {"height": 10, "EI_along": 1e7, "weight": 0} | pier
    last = len(along) - 1
    supports = tuple(support(30.0 * i, **pier if 0 < i < last else {}) for i in range(len(along)))
    lines = tuple(Line(i, 0, (k, math.inf), friction=friction) for i, k in enumerate(along))
    system = SupportSystem(supports, lines, ((0.0, supports[-1].x),))
    return Sharing(Statics(system, spine(system.units[0]), {}), system.units)


def test_the_fixed_pier_takes_the_unbalanced_friction():
    sharing, reactions = straight(0, math.inf, 0, 0, friction=0.05), np.array([1e3, 4e3, 3e3, 1e3])
    for relieving, expected in ((0.0, 200), (0.5, 175), (1.0, 150)):
        shears = np.max([s.base[:, SHEAR_ALONG] for s in sharing.friction(reactions, relieving)], axis=0)
        assert shears == pytest.approx([50, expected, 150, 50])


def test_a_struck_pier_keeps_its_whole_force_and_the_deck_passes_on_the_prop():
    state = straight(math.inf, math.inf, 0).on_piers({1: [PierLoad(800, 5, 5)]}, ALONG)
    assert state.base[1, [1, 3]] == pytest.approx([800, 4000])
    assert state.base[0, SHEAR_ALONG] == pytest.approx(
        800 * 5 / 16, 1e-5
    )  # a propped cantilever loaded midway


@pytest.mark.parametrize(("pier", "prop"), [({}, 3 / 8), ({"columns": 3, "frame": True}, 1 / 2)])
def test_a_spread_load_on_a_propped_pier(pier, prop):
    """With its top free to turn, and held by a cap."""
    state = straight(0, math.inf, 0, **pier).on_piers({1: [PierLoad(80, 0, 10)]}, ACROSS)
    assert state.lines[1, FORCE_ACROSS] == pytest.approx(-80 * prop, 1e-3)


@pytest.mark.parametrize(
    ("along", "cause"), [((0, 0, 0), "sliding along its length"), ((math.inf, 0, math.inf), "lock")]
)
def test_a_loose_or_locked_deck_is_refused(along, cause):
    with pytest.raises(InputError, match=cause):
        straight(*along)


def test_base_forces_are_the_worst_of_every_choice_and_act_together():
    random, statics = np.random.default_rng(3), straight(0, math.inf, 0).statics

    def case(action, count):
        return Case(
            action, action, action, tuple(at_places(statics, b) for b in random.normal(size=(count, 3, 6)))
        )

    dead, traffic, wind = case("dead", 1), case("traffic", 3), case("wind", 1)
    wind = Case("wind", "wind", "wind", both_ways(wind.states))
    factors = {"dead": Factor(1.35, 1.0), "traffic": Factor(1.5), "wind": Factor(0.9)}
    forces = base_forces(Group("g", "g", "ultimate", factors, STATICS), [dead, traffic, wind])
    every = np.array(
        [
            d * dead.states[0].base + t + w
            for d in (1.35, 1.0)
            for t in (0, *(1.5 * s.base for s in traffic.states))
            for w in (0, *(0.9 * s.base for s in wind.states))
        ]
    )
    for index, choices in enumerate(every.transpose(1, 0, 2)):
        worst = [choices[:, 0].argmax(), choices[:, 0].argmin()]
        worst += [np.abs(choices[:, column]).argmax() for column in (3, 4, 1, 2)]
        assert forces[index] == pytest.approx(choices[worst])
