"""Supports that differ in skew. Expected values are statics, or loads placed one by one in true x and y."""

import numpy as np
import pytest

import veresk
from veresk.core.errors import InputError
from veresk.deck.girders.deck_model import deck_model
from veresk.deck.girders.export import grillage_with_loads
from veresk.deck.girders.keys import DistributionKeys
from veresk.deck.girders.methods.grillage import build_grillage
from veresk.mechanics.plan import Plan
from veresk.project.bridge_file import parse_bridge
from veresk.traffic.coincident import CoincidentSearch
from veresk.traffic.deck_envelope import deck_envelope, lone_case, lone_roadway
from veresk.traffic.deck_search import DeckSearch
from veresk.traffic.load_model import Pattern
from veresk.traffic.target import Target

SECTION = 'section = {type = "t-beam", girders = 3, spacing = 2.6, depth = 1.3, slab = 0.2, web = 0.4}'
BEARING = 'bearing = { type = "elastomeric", count = "girders", stiffness = 2000 }'


def bridge(spans, skews, deck="", more=""):
    supports = "".join(f"[[support]]\nskew = {skew}\n{BEARING}\n" for skew in skews)
    text = f"format = 1\n[deck]\nspans = {spans}\ncarriageway = 7\n{SECTION}\n{deck}\n{more}\n{supports}"
    return parse_bridge(f"{text}[traffic]\nmilitary = false".encode(), "skews.toml")


def distributed(*arguments, **options):
    return veresk.analyse(bridge(*arguments, **options), only=("deck", "distribution"))


def grillage(file):
    deck = veresk.analyse(file, only=("deck",)).bridge.deck
    return build_grillage(deck_model(deck, file.keys.distribution or DistributionKeys())[0])


@pytest.fixture(scope="module")
def grid():
    return grillage(bridge([14, 16], [0, 40, -25]))


def bearings(grid):
    return grid.beam.support_x + np.outer(grid.y - grid.y[1], np.tan(np.radians([0, 40, -25])))


def test_a_station_is_found_again_from_its_place():
    rng = np.random.default_rng(1)
    plan = Plan.through(((2, 10), (20, -45), (45, 30)), axis=4)
    s, y = rng.uniform(-5, 55, 200), rng.uniform(0, 8, 200)
    assert plan.station(plan.x(s, y), y) == pytest.approx(s)
    assert plan.x(20, 6) == pytest.approx(18)
    assert Plan.through(((0, 20), (30, 20))) == Plan(20)


def test_the_reactions_balance_a_load_on_any_girder(grid):
    rng, at = np.random.default_rng(2), bearings(grid)
    x, y = rng.uniform(0, 28, 30), rng.choice(grid.y, 30)
    found = np.array([[grid.influence("reaction", j, own)(x, y) for own in at[j]] for j in range(3)])
    assert found.sum(axis=(0, 1)) == pytest.approx(1)
    assert np.tensordot(at, found) == pytest.approx(x)
    assert grid.y @ found.sum(axis=1) == pytest.approx(y)


@pytest.mark.parametrize(("effect", "support"), [("moment", 1), ("reaction", 2)])
def test_a_truck_keeps_its_true_size(grid, effect, support):
    at, axles = bearings(grid)[2, support], {0: 60, 4: 140, 5.4: 140}
    truck, between = veresk.Vehicle(list(axles.values()), [4, 1.4], gauge=2.0), grid.y[[0, -1]]
    surface = grid.influence(effect, 2, at)
    x, y = np.meshgrid(np.arange(-8, 38, 0.02), np.linspace(between[0] + 1, between[1] - 1, 17))
    stepped = [
        sum(
            load / 2 * surface(x + way * behind, y + side)
            for behind, load in axles.items()
            for side in (-1, 1)
        )
        for way in (-1, 1)
    ]
    found = getattr(deck_envelope(grid, truck, at=[at]).girders[2], effect)
    row = support if effect == "reaction" else 0
    assert (found.max[row], found.min[row]) == pytest.approx((np.max(stepped), np.min(stepped)), rel=0.005)


def test_a_lane_load_covers_its_true_length(grid):
    case = lone_case(Pattern(lane=veresk.LaneLoad(10)), 0.0)
    road = lone_roadway(case, (grid.y[2], grid.y[2]))
    surface, x = grid.influence("reaction", 2, bearings(grid)[2, 1]), np.arange(-5, 35, 0.002)
    expected = 10 * 0.002 * np.maximum(surface(x, grid.y[2]), 0).sum()
    target = Target("reaction", np.array([14.0]), np.array([1]), grid.beam)
    assert DeckSearch(surface.surfaces, target, road).extremes(case)[0, 0] == pytest.approx(
        expected, rel=1e-3
    )
    beside = CoincidentSearch(surface.surfaces, np.ones((1, 1)), target, road).effects(case)
    assert beside[0, 0, 0] == pytest.approx(expected, rel=1e-3)


def test_the_dead_load_is_that_of_the_trapezoid_and_the_exported_loads_do_what_the_search_found():
    part = distributed([15], [-20, 30], "loads = [{intensity = 12}]").parts["distribution"]
    grid, cases = grillage_with_loads(part)
    arms, (run,) = grid.y - grid.y[1], part.loading.dead["dead"].running
    flare = np.tan(np.radians(30)) + np.tan(np.radians(20))
    shares = part.loading.dead["dead"].shares
    roll = flare * (run.lines @ (run.y - grid.y[1]) ** 2 + 12 * shares @ arms**2)
    reactions = np.array([own["dead"].effects.reaction.max.sum() for own in part.member_cases])
    assert (reactions.sum(), reactions @ arms) == pytest.approx((15 * (run.lines.sum() + 12), roll))
    assert cases["dead"].force @ (cases["dead"].y - grid.y[1]) == pytest.approx(roll)
    for value in part.design_values:
        s, y, force = cases[f"traffic.{value.name}"]
        assert value.governing.surface.at(s, y)[0] @ force == pytest.approx(value.governing.value, rel=5e-3)


def test_a_square_diaphragm_stays_square():
    keys = "[[distribution.diaphragm]]\nx = [4]\nsquare = true\ndepth = 1\nweb = 0.3"
    grid = grillage(bridge([15], [35, -10], more=keys))
    assert grid.system.points[grid.mesh.ends[grid.mesh.role == 2], 0] == pytest.approx(4, abs=0.08)


def test_a_method_with_one_skew_says_so_and_lines_that_cross_are_refused():
    rows = distributed([15], [0, 10], 'method = "lever"').not_checked
    assert any("each one's own" in str(row.reason) for row in rows)
    with pytest.raises(InputError, match=r"support\[2\].skew"):
        distributed([6], [50, -50])
