"""Expected values come from the three-moment equation, statics, and creep integrated step by step."""

import math

import numpy as np
import pytest
from stepwise_creep import Stage, pier_moments

from veresk.core.errors import InputError
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge

PLAIN = "carriageway = 4\nEI = 5e7\ndead_load = 160\nremovable_load = 25\n"
CROWD = "[traffic]\nfootbridge = true\n"
GIRDERS = """carriageway = 6
[deck.section]
type = "i-beam"
girders = 3
spacing = 2
overhang = 1
depth = 1.4
slab = 0.2
web = 0.3
bottom_flange = [0.3, 0.2]
concrete_weight = 25
modulus = 3e7
surfacing = 0.05
surfacing_weight = 20
"""
STEEL = """carriageway = 4
material = "composite"
method = "none"
[deck.section]
type = "composite"
girders = 2
depth = 1.2
slab = 0.2
web = 0.02
bottom_flange = [0.02, 0.1]
concrete_weight = 25
steel_weight = 80
modulus = 2.5e7
steel_modulus = 2e8
railings = 5
"""
SUPPORTS = "[[support]]\nbearing = {type = 'fixed', count = 3, spacing = 2}\n"
PIER = SUPPORTS + "pier = {height = 6, columns = 2, spacing = 3, diameter = 1, cap = [1.2, 6, 1]}\n"


def run(deck, construction=None, spans="[30, 30]", more=""):
    table = f"[deck.construction]\n{construction}\n" if construction else ""
    text = f"format = 1\n[deck]\nspans = {spans}\n{deck}{table}{CROWD}{more}"
    return analyse(parse_bridge(text.encode(), "deck.toml"))


def at(effects, effect, x, end="min"):
    return getattr(effects[effect], end)[np.abs(effects.x - x).argmin()]


def girder(results, index, case):
    return results.parts["distribution"].member_cases[index][case].effects


def rows(results, table):
    own = results.findings.tables[table]
    return [dict(zip((column.name for column in own.columns), row, strict=True)) for row in own.rows]


def test_simple_spans_made_continuous():
    found = run(PLAIN, "method = 'simple-spans'\ncreep = 1.5").effects
    late, moved = -25 * 30**2 / 8, 1.5 / 2.2
    assert at(found["stage.opening"], "moment", 30) == pytest.approx(late)
    assert at(found["stage.final"], "moment", 30) == pytest.approx(late - moved * 135 * 30**2 / 8)
    assert found["dead"].reaction.max[0] == pytest.approx(135 * 15 + 25 * 30 * 3 / 8)
    assert found["dead"].reaction.min[0] == pytest.approx(found["stage.final"].reaction.min[0])
    opening = (135 * 5 / 384 + 25 / 192) * 30**4 / 5e7
    assert at(found["stage.opening"], "deflection", 15) == pytest.approx(opening)
    assert at(found["stage.final"], "deflection", 15) == pytest.approx(
        opening + 1.5 * 160 / 192 * 30**4 / 5e7
    )


def test_a_deck_cast_in_one_keeps_its_moments():
    staged, plain = run(PLAIN, "method = 'in-one'\ncreep = 2").effects, run(PLAIN).effects
    assert staged["dead"].moment.low == pytest.approx(plain["dead"].moment.low)
    assert staged["dead"].deflection.max == pytest.approx(3 * plain["dead"].deflection.max)
    assert "stage.final" not in plain


def test_span_by_span_with_an_overhang():
    """The first stage hogs by its overhang. The second loads the rest of one of two continuous spans."""
    found = run(PLAIN, "method = 'span-by-span'\noverhang = 6\ncreep = 0").effects["stage.opening"]
    second = -135 * 24**2 * (2 * 30**2 - 24**2) / (16 * 30**2)
    assert at(found, "moment", 30) == pytest.approx(-135 * 6**2 / 2 + second - 25 * 30**2 / 8)


@pytest.mark.parametrize("method", ["simple-spans", "span-by-span"])
def test_creep_against_a_step_by_step_integration(method):
    """A law that ages as concrete does. The ageing coefficient 0.8 is good to a few percent of wL²/8."""

    def law(t, t0):
        return 2.4 / (0.1 + t0**0.2) * 2 * ((t - t0) / (400 + t - t0)) ** 0.3 / 2

    spans, end = [25, 32, 25], 30000
    if method == "simple-spans":
        stages = [Stage(28, 135), Stage(28.001, 25, join=(1, 2))]
    else:
        loads = np.eye(3) * 135
        stages = [Stage(28, loads[0]), Stage(28.001, loads[1], (1,)), Stage(28.002, loads[2], (2,))]
        stages.append(Stage(28.003, 25))
    expected = pier_moments(spans, 5e7, stages, law, end, steps=30)
    creep = law(end, 28) - law(28.002, 28)
    found = run(PLAIN, f"method = '{method}'\ncreep = {creep}", spans).effects
    final, opening = (
        [at(found[name], "moment", x) for x in (25, 57)] for name in ("stage.final", "stage.opening")
    )
    assert np.abs(expected - opening).max() > 1500
    assert final == pytest.approx(expected, abs=0.04 * 135 * 32**2 / 12)


@pytest.mark.parametrize("seed", range(6))
def test_every_state_is_in_equilibrium(seed):
    random = np.random.default_rng(seed)
    spans = random.uniform(15, 40, random.integers(2, 5)).round(1).tolist()
    spread = f"intensity = [4, 10], start = 3, end = 28, late = {['false', 'true'][seed % 2]}"
    loads = f"loads = [{{force = 90, x = {spans[0]}}}, {{{spread}}}]\n"
    method = ["'simple-spans'", "'span-by-span'\noverhang = 4", "'continuous-girders'"][seed % 3]
    states = run(PLAIN + loads, f"method = {method}", spans).cases["dead"].states
    places = np.cumsum([0, *spans])
    for state in states:
        assert state.reaction.max.sum() == pytest.approx(160 * sum(spans) + 90 + 175)
        lever = 160 * sum(spans) ** 2 / 2 + 90 * spans[0] + 100 * 15.5 + 75 * (3 + 50 / 3)
        assert state.reaction.max @ places == pytest.approx(lever)


@pytest.fixture(scope="module")
def precast():
    more = SUPPORTS + PIER + SUPPORTS.replace("fixed", "sliding")
    more += "[rating]\ngirder = 1\ncapacity = [{sagging = 4000, hogging = 9000, shear = 9000}]\n"
    return run(GIRDERS, "method = 'simple-spans'\ncreep = 1\nshrinkage = 2e-4", "[20, 20]", more)


def test_the_wet_slab_reaches_bare_girders_by_the_lever_rule(precast):
    """The outer girder takes (1 + 2)²/(2 × 2) = 2.25 m of slab, and the inner 1.5."""
    table = [row for row in rows(precast, "stage-stresses") if row["x"] == 10 and row["state"] == "slab"]
    for row, width in zip(table, (2.25, 1.5, 2.25), strict=True):
        stress = 25 * (0.3 * 1.2 + 0.2 * width) * 20**2 / 8 / (0.3 * 1.2**2 / 6)
        assert (row["bottom"], row["top"], row["slab"]) == pytest.approx((stress, -stress, 0), abs=1)
    camber = rows(precast, "stage-deflections")[0]["girders"]
    assert camber == pytest.approx(5 * 9 * 20**4 / 384 / (3e7 * 0.3 * 1.2**3 / 12), rel=1e-3)


def test_the_girders_add_up_to_the_deck_at_each_age(precast):
    for name in ("stage.opening", "stage.final"):
        summed = sum(girder(precast, index, name).reaction.max for index in range(3))
        assert summed == pytest.approx(precast.effects[name].reaction.max, rel=5e-3)


def test_the_slab_shrinks_on_its_girders(precast):
    """A uniform curvature M/EI over two spans is held by 1.5 M. Both concretes are age-adjusted."""
    values = precast.values
    slab = 1 / (1 + 0.8 * values["stage.shrinkage.force"].inputs["ψ"].value)
    force, areas = 2e-4 * 3e7 * 1.2 * slab, (1.08 / 1.8, 1.2 * slab)
    moment = force * (1.3 - np.dot(areas, (0.6, 1.3)) / sum(areas))
    assert values["stage.shrinkage.force"].value == pytest.approx(force)
    assert at(precast.effects["stage.shrinkage"], "moment", 20) == pytest.approx(-1.5 * moment, rel=1e-6)
    assert at(precast.effects["stage.shrinkage"], "moment", 20, "max") == 0


def test_supports_and_rating_see_the_staged_load(precast):
    ends = [girder(precast, 0, name).reaction.max for name in ("stage.opening", "stage.final")]
    dead = [row[2] for own in precast.parts["members"].bearings for row in own.each]
    assert (dead[0], dead[3]) == pytest.approx((ends[0][0], ends[1][1]), rel=1e-4)
    factor = next(own for name, own in precast.values.items() if name.endswith("inventory.sagging"))
    simple = 25 * (0.36 + 0.45) * 20**2 / 8
    assert factor.inputs["D"].value == pytest.approx(simple, rel=0.02)
    factor = next(own for name, own in precast.values.items() if name.endswith("inventory.hogging"))
    assert factor.inputs["P"].value == pytest.approx(-girder(precast, 0, "stage.shrinkage").moment.min.min())


def test_an_unknown_way_takes_the_worst_and_says_so():
    unknown = run(GIRDERS, spans="[20, 20]")
    outer, own = girder(unknown, 0, "dead"), 25 * (0.36 + 0.45)
    assert outer.moment.max.max() > own * 20**2 / 8
    assert outer.moment.min.min() < -own * 20**2 / 8
    assert at(unknown.effects["dead"], "moment", 20) == pytest.approx(-(57 + 6) * 20**2 / 8)
    assert any("Built on simple spans, 3" in str(notice) for notice in unknown.findings.notices)
    assert {"stage.stresses", "stage.shrinkage"} <= {row.id for row in unknown.not_checked}


def test_bare_girders_between_unlike_skews_have_their_own_lengths():
    more = SUPPORTS + SUPPORTS.replace("fixed", "sliding") + "skew = 30\n"
    found = run(GIRDERS, "method = 'simple-spans'", "[20]", more).parts["distribution"]
    for cases, offset in zip(found.member_cases, (-2, 0, 2), strict=True):
        length = 20 + offset * math.tan(math.radians(30))
        assert cases["dead"].stages[0][0][0].moment.max.max() == pytest.approx(9 * length**2 / 8, rel=1e-6)


def test_steel_takes_its_stages_on_three_sections():
    """Two plates 20 mm by 1 m under a slab 4 m by 0.2 m, with n = 8 and then 24."""
    found = run(STEEL, "method = 'simple-spans'\nshrinkage = 0", "[16]")
    soffit = {row["state"]: row["bottom"] for row in rows(found, "stage-stresses") if row["x"] == 8}

    def modulus(n):
        area = 0.8 / n
        axis = (0.04 * 0.5 + area * 1.1) / (0.04 + area)
        return (0.04 / 12 + 0.04 * (axis - 0.5) ** 2 + area * (0.2**2 / 12 + (1.1 - axis) ** 2)) / axis

    bare, late = (3.2 + 20) * 32 / (0.04 / 6), 10 * 32
    expected = bare, bare + late / modulus(8), bare + late / modulus(24)
    assert (soffit["slab"], soffit["finishes"], soffit["final"]) == pytest.approx(expected, abs=1)


def test_steel_does_not_creep_and_hogs_without_its_slab():
    found = run(STEEL, "method = 'continuous-girders'\nshrinkage = 0", "[16, 16]")
    assert found.effects["stage.final"].moment.low == pytest.approx(found.effects["stage.opening"].moment.low)
    hogging = at(found.effects["combined.service"], "moment", 16)
    assert found.values["stage.stress.bottom.min"].value == pytest.approx(hogging / (0.04 / 6))


@pytest.mark.parametrize(
    ("deck", "construction", "key"),
    [
        (PLAIN + "hinges = [36]\n", "method = 'simple-spans'", "deck.construction.method"),
        (PLAIN + "hinges = [24]\n", "method = 'span-by-span'", "deck.construction.method"),
        (PLAIN, "method = 'span-by-span'\noverhang = 15", "deck.construction.overhang"),
        (PLAIN, "method = 'in-one'\noverhang = 3", "deck.construction.overhang"),
        (PLAIN, "method = 'in-one'\nage = 3\nloading_age = 9", "deck.construction.age"),
        (
            "carriageway = 4\nsection = {type = 'slab', depth = 1}\n",
            "method = 'continuous-girders'",
            "deck.construction.method",
        ),
    ],
)
def test_a_way_that_does_not_fit_is_refused(deck, construction, key):
    with pytest.raises(InputError) as error:
        run(deck, construction)
    assert error.value.key == key


def test_diaphragms_and_bedding_come_with_the_slab():
    """Neither weighs on a girder as it is made, nor waits for the finished deck."""
    bedding = "loads = [{name = 'bedding', intensity = 1.5, y = 1, removable = false, early = true}]\n"
    found = run(f"{GIRDERS}diaphragm_allowance = 0.1\n{bedding}", "method = 'simple-spans'", "[20]")
    stages = found.parts["distribution"].member_cases[0]["dead"].stages[0]
    assert [built.moment.max.max() / 50 for built, _ in stages[:2]] == pytest.approx([9, 11.25 + 0.9 + 1.5])
    weights = [own.built.response.reactions.sum() / 20 for own in found.bridge.construction.ways[0].placed]
    assert weights == pytest.approx([27, 30 + 2.7 + 1.5, 6])
