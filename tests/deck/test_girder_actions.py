"""Every action on the girders and cross girders, against statics and the codes' formulas worked by hand."""

import math

import numpy as np
import pytest

import veresk
from veresk.deck.girders.part import DistributionPart
from veresk.project.bridge_file import parse_bridge

SPAN, SPACING, RAILS = 24, 3.0, 2.5  # the last from the soffit
RAILWAY = """
code = "{code}"
[deck]
spans = [24]
tracks = 1
{deck}
[deck.section]
type = "t-beam"
width = 5.8
girders = 2
spacing = 3.0
depth = 2.0
slab = 0.28
web = 0.5
ballast = 0.4
[loads]
depth = 2.5
"""
CROSS_GIRDERS = "[[distribution.diaphragm]]\nat_supports = true\nper_span = 11\ndepth = 1.0\nweb = 0.3\n"
ROAD = """
code = "{code}"
[deck]
spans = {spans}
carriageway = 6.6
{deck}
[deck.section]
type = "{kind}"
girders = 3
spacing = 2.4
depth = 1.3
slab = 0.2
web = 0.4
"""
CURVE = 'code = "{code}"\n[deck]\nspans = {spans}\nEI = 1e8\ndead_load = 200\nradius = 500\n{deck}\n'
PINS = """[[support]]
bearing = { type = "fixed" }
[[support]]
bearing = { type = "sliding", friction = 0.05 }
"""


def run(text):
    return veresk.analyse(parse_bridge(f"format = 1\n{text}".encode(), "bridge.toml"))


def railway(more="", code="iran-139-rail", deck=""):
    return run(RAILWAY.format(code=code, deck=deck) + more)


def road(more="", code="iran-139-road", deck="", spans="[18]", kind="t-beam"):
    return run(ROAD.format(code=code, deck=deck, spans=spans, kind=kind) + more)


def curve(code, deck, more, spans="[20]"):
    return run(CURVE.format(code=code, deck=deck, spans=spans) + more)


def greatest(case, effect="moment"):
    return case.effects[effect].max.max()


def probe(results, name):
    return next(own for own in results.part(DistributionPart).probes if own.probe.name == name)


def rows(results):
    ids = [row.id for row in results.not_checked]
    assert len(ids) == len(set(ids))
    return set(ids)


def delta(top, addend, length):
    return top / (math.sqrt(length) - 0.2) + addend


def swing(speed, radius=500):
    return (speed / 3.6) ** 2 / (9.80665 * radius)


def twins(weight=100, more=""):
    """One vehicle with the dynamic factor and without it."""
    vehicle = f'[[vehicle]]\nname = "{{}}"\naxles = [{weight}]\ngauge = 1.5\n{more}\n'
    return vehicle.format("fast") + vehicle.format("slow") + "dynamic = false\n"


def factors(result):
    return result.cases["vehicle.fast"].max / result.cases["vehicle.slow"].max


@pytest.fixture(scope="module")
def ladder():
    return railway(CROSS_GIRDERS + twins())


def test_cross_girders_take_rows_3_and_4_of_table_3_2(ladder):
    moment, shear = probe(ladder, "diaphragm_moment"), probe(ladder, "diaphragm_shear")
    lengths = np.where(np.isin(moment.probe.s, (0, SPAN)), 4.0, 2 * SPACING)
    assert factors(moment) == pytest.approx([delta(2.16, 0.73, length) for length in lengths])
    left = shear.cases["vehicle.fast"].max[::2] / shear.cases["vehicle.slow"].max[::2]
    assert left == pytest.approx([delta(1.44, 0.82, length) for length in lengths[::2]])
    assert factors(probe(ladder, "torsion")) == pytest.approx(delta(1.44, 0.82, SPAN))


def test_eurocode_cross_members_take_table_6_2():
    results = railway(CROSS_GIRDERS + twins(), "en1991-rail", 'maintenance = "careful"')
    moment = probe(results, "diaphragm_moment")
    expected = np.where(np.isin(moment.probe.s, (0, SPAN)), 2.0, delta(1.44, 0.82, 2 * SPACING))
    assert factors(moment) == pytest.approx(expected)
    assert factors(probe(results, "transverse_moment")) == pytest.approx(delta(1.44, 0.82, 3 * SPACING))


@pytest.mark.parametrize(
    ("code", "method", "factor"),
    [
        ("iran-139-road", "grillage", 1.288),
        ("iran-139-road", "finite-strip", 1.288),
        ("aashto-standard", "grillage", 1.3),
    ],
)
def test_a_road_slab_takes_its_own_span(code, method, factor):
    result = probe(road(twins(), code, f'method = "{method}"'), "transverse_moment")
    assert result.cases["vehicle.fast"].max.max() / result.cases["vehicle.slow"].max.max() == pytest.approx(
        factor
    )


def test_a_cross_girder_under_an_axle_obeys_statics(ladder):
    """Half the axle at each end; and the moment midway less that at the ends is the simple beam's."""
    shear = probe(ladder, "diaphragm_shear")
    assert shear.cases["vehicle.slow"].max[::2] == pytest.approx(50, rel=1e-6)
    assert shear.cases["vehicle.slow"].min[1::2] == pytest.approx(-50, rel=1e-6)
    (surfaces,) = probe(ladder, "diaphragm_loaded_moment").probe.surfaces
    left, middle, right = surfaces(np.arange(18, 21)).at(np.array([12.0, 13.0]), np.array([2.15, 2.15]))
    assert middle - (left + right) / 2 == pytest.approx([0.75 / 2, 0.75 / 4], rel=1e-6)


def test_traffic_is_placed_at_its_worst_on_a_cross_girder():
    """Against every place on a grid of 20 mm, which falls a little short of the sharp peaks."""
    result = probe(road(CROSS_GIRDERS.replace("11", "1") + twins(), deck="skew = 15"), "diaphragm_shear")
    surfaces = result.probe.surfaces[0](np.arange(len(result.probe.s)))
    y, s = (own.ravel() for own in np.meshgrid(np.arange(0.8, 4.91, 0.02), np.arange(-0.5, 18.5, 0.02)))
    wheels = surfaces.at(s, y) + surfaces.at(s - 1.5 * math.tan(math.radians(15)), y + 1.5)
    found = result.cases["vehicle.slow"]
    ratios = np.maximum(found.max, -found.min) / (50 * np.abs(wheels).max(axis=1))
    assert 0.998 < ratios.min() <= ratios.max() < 1.04


@pytest.mark.parametrize("method", ["grillage", "lever", "courbon", "semi-continuum"])
def test_wind_and_nosing_press_one_of_two_girders_by_their_moment_over_the_spacing(method):
    results = railway(deck=f'method = "{method}"')
    part, values = results.part(DistributionPart), results.values
    lines = {
        "wind": values["loads.wind.deck"].value * RAILS / 2 / SPACING,
        "wind_with_traffic": values["loads.wind.deck_with_traffic"].value * RAILS / 2 / SPACING,
        "wind_on_traffic": 1.5 * 1.25 * 3.5 * (RAILS + 1.75) / SPACING,
    }
    for cases in part.member_cases:
        for name, line in lines.items():
            assert cases[name].action == name
            assert greatest(cases[name]) == pytest.approx(line * SPAN**2 / 8, rel=1e-3)
            assert cases[name].effects.reaction.min == pytest.approx(-line * SPAN / 2, rel=0.01)
        assert greatest(cases["nosing"]) == pytest.approx(100 * RAILS / SPACING * SPAN / 4, rel=1e-3)
        weights = {
            "dead": 1.35,
            "rail": 1.45,
            "nosing": 1.45,
            "wind_with_traffic": 1.5,
            "wind_on_traffic": 1.5,
        }
        group_3b = sum(factor * greatest(cases[name]) for name, factor in weights.items())
        assert greatest(cases["combined.ultimate"]) == pytest.approx(group_3b, rel=1e-3)
    assert {*lines, "nosing", "derailment"} <= part.reach["girders"]
    assert not part.reach["girders"] <= results.parts["combinations"].reach["deck"]
    assert ("3b", "wind_on_traffic") in {row[1:3] for row in results.findings.tables["load-factors"].rows}


def test_the_train_at_the_edge_lifts_the_far_girder():
    cases = railway(deck='method = "lever"').part(DistributionPart).member_cases[0]
    reaction, lever = 1600 * (SPAN - 10) / SPAN, 1.4 / SPACING
    found = cases["derailment-3"].effects.reaction
    assert (found.max[0], found.min[0]) == pytest.approx((reaction * (1 + lever), -reaction * lever))


@pytest.mark.parametrize(("turn", "outer"), [("left", 2), ("right", 0)])
def test_centrifugal_force_loads_the_outer_girder_under_a_rule_that_places_nothing(turn, outer):
    more = f'[loads]\nspeed = 70\ndepth = 1.4\n[distribution]\ncurve = "{turn}"\n'
    results = road(more, deck='radius = 500\nmethod = "aashto"')
    moments = [cases["centrifugal"].effects.moment for cases in results.part(DistributionPart).member_cases]
    expected = 2 * 400 * swing(70) * (1.4 + 1.8) / 4.8 * 18 / 4
    assert (moments[outer].max.max(), moments[outer].min.min()) == pytest.approx((expected, 0))
    assert moments[2 - outer].min.min() == pytest.approx(-expected)
    assert "distribution.cross_fall" in rows(results)


def test_only_girders_on_bearings_take_reactions():
    more = CROSS_GIRDERS.replace("11", "0") + "[distribution.grillage]\nbearing_girders = [1, 3]\n"
    results = road(more + "[self_strain]\nsettlement = 0.01\n", spans="[14, 14]")
    left, middle, right = results.part(DistributionPart).member_cases
    carried = left["settlement"].effects.reaction.min + right["settlement"].effects.reaction.min
    assert carried == pytest.approx(results.effects["settlement"].reaction.min)
    assert middle["wind"].effects.reaction.max == pytest.approx(0)


def test_own_factors_that_leave_out_the_wind_still_serve():
    given = "".join(
        f'[[combinations.factor]]\naction = "{name}"\nadverse = 1.4\n' for name in ("dead", "traffic")
    )
    results = road('[combinations]\nfactors = "own"\n' + given, deck='method = "lever"')
    assert results.part(DistributionPart).reach["girders"] == {"dead", "traffic"}
    assert any("wind_on_traffic" in str(notice) for notice in results.notices)


def test_code_139_limits_the_deflection_of_the_worst_girder_and_aashto_the_mean():
    results = road(deck='method = "lever"')
    checks = {check.id: check for check in results.checks}
    worst = max(
        greatest(cases[name], "deflection")
        for cases in results.part(DistributionPart).member_cases
        for name in ("normal", "tank")
    )
    assert checks["distribution.deflection.span1"].value == pytest.approx(worst)
    assert worst > checks["deflection.span1"].value
    straight = road(code="aashto-standard", deck='method = "lever"')
    assert not any(check.id.startswith("distribution.deflection") for check in straight.checks)


def test_the_girders_and_the_supports_have_the_same_tracks():
    text = RAILWAY.format(code="iran-139-rail", deck='method = "lever"').replace("tracks = 1", "tracks = 2")
    for more, spacing in (("", 5.0), ("track_spacing = 4.5\n", 4.5)):
        results = run(text.replace("5.8", "10.6").replace("3.0", "6.0") + more)
        assert np.diff(results.part(DistributionPart).loading.roadway.tracks) == pytest.approx(spacing)
        assert results.parts["loads"].setting.bridge.outline.track_spacing == pytest.approx(spacing)


LM71 = 4 * 250 + 80 * (20 - 5.6)


@pytest.mark.parametrize(
    ("tracks", "traffic", "expected"),
    [
        (1, "speed = 70", 3000 * swing(70)),
        (1, "speed = 70\nsw2 = false", LM71 * swing(70)),
        (1, "speed = 90\nalpha = 0.75", 3000 * swing(80)),
        (1, "speed = 110\nsw2_speed = 100", 3000 * swing(100)),
        (1, "speed = 110", LM71 * swing(110)),
        (2, "speed = 70", (3000 + LM71) * swing(70)),
    ],
)
def test_the_centrifugal_force_follows_each_train(tracks, traffic, expected):
    results = curve("en1991-rail", f"tracks = {tracks}", f"[traffic]\n{traffic}\n")
    assert results.values["loads.centrifugal"].value == pytest.approx(expected)


def test_the_centrifugal_force_of_sw2_reaches_the_supports_beside_the_other_train():
    results = curve("en1991-rail", "tracks = 2", "[traffic]\nspeed = 70\n" + PINS)
    lm71 = 250 * (4 - 9.6 / 20) + 80 * 14.4**2 / 40
    shares = [
        value.value
        for name, value in results.values.items()
        if name.startswith("support.") and name.endswith(".centrifugal")
    ]
    assert shares == pytest.approx([(1500 + lm71) * swing(70)] * 2, 1e-3)  # on the arc
    assert results.values["loads.nosing"].value == 200


@pytest.mark.parametrize(
    ("code", "deck", "speed", "share", "braking"),
    [
        ("iran-139-road", "carriageway = 4", "[loads]\nspeed = 60", swing(60), None),
        ("aashto-lrfd", "carriageway = 4", "[traffic]\nspeed = 60", 4 / 3 * swing(60), 0.25),
        ("aashto-standard", "carriageway = 4", "[traffic]\nspeed = 60", swing(60), 0.05),
        ("bs5400", "carriageway = 4", "", 100 / 650, None),
        ("en1991-road", "carriageway = 4", "", 40 / 500, None),
        ("iran-139-rail", "tracks = 1", "[loads]\nspeed = 60", swing(60), 1 / 7),
        ("en1991-rail", "tracks = 1", "[traffic]\nspeed = 60", swing(60), 0.25),
    ],
)
def test_the_users_vehicle_brakes_and_takes_the_curve(code, deck, speed, share, braking):
    vehicle = '\n[[vehicle]]\nname = "crane"\naxles = [1500, 1500, 1500]\nspacings = [2, 2]\n'
    results = curve(code, deck, speed + vehicle + PINS)
    assert results.values["loads.centrifugal"].value == pytest.approx(4500 * share)
    on_support = max(
        own.greatest().max() for own in results.parts["supports"].loads if own.action == "centrifugal"
    )
    assert on_support >= 4050 * share * (1 - 1e-9)
    assert ("loads.braking.vehicles" in rows(results)) == (braking is None)
    if braking:
        assert results.values["loads.braking"].value == pytest.approx(4500 * braking)
    aside = curve(code, deck, speed + vehicle + "design = false\n")
    assert aside.values["loads.centrifugal"].value < 4500 * share


def test_cant_moves_a_eurocode_train_towards_one_girder():
    deck, speed = 'method = "lever"\nradius = 900', "[traffic]\nspeed = 90\n"
    level, canted = (railway(speed + more, "en1991-rail", deck) for more in ("", "cant = 0.1\n"))
    before, after = (greatest(own.part(DistributionPart).member_cases[0]["lm71"]) for own in (level, canted))
    assert after / before == pytest.approx((1.5 + 1.5 / 18 + 0.12) / (1.5 + 1.5 / 18))
    assert rows(level) - rows(canted) == {"traffic.cant"}


def test_the_limits_of_the_models_are_rows_on_the_bridges_that_they_affect():
    quick = 'method = "aashto"\n'
    limits = {"section.stages", "section.torsion", "distribution.lrfd", "distribution.skew_box"}
    flanges = "top_flange = [0.6, 0.15]\nbottom_flange = [0.6, 0.2]\n"
    assert not rows(road(deck=quick, spans="[18, 18]")) & limits
    assert rows(road(flanges, "aashto-lrfd", quick, "[18, 18]", "i-beam")) & limits == limits - {
        "distribution.skew_box"
    }
    assert rows(road(flanges, deck=quick + "hinges = [18]", spans="[18, 18]", kind="i-beam")) & limits == {
        "section.torsion"
    }
    assert rows(road("bottom_slab = 0.2\n", deck='skew = 20\nmethod = "grillage"', kind="box")) & limits == {
        "distribution.skew_box"
    }
