"""Columns, caps, footings and piles. Each test names the closed form or the independent method behind it."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

from veresk.bridge.frame.places import AXIAL, MOMENT_ACROSS, MOMENT_ALONG
from veresk.core.errors import InputError
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge
from veresk.substructure.members.pressure import peak_ratio

FIXED = 'type = "fixed", count = 2, spacing = 4'
SLIDING = 'type = "sliding", across = "sliding", count = 2, spacing = 4'
STICK = "pier = { height = 10, EI_along = 1e7, weight = 0 }"


def run(text):
    return analyse(parse_bridge(f"format = 1\n{text}".encode(), "test.toml"))


def alone(pier, bearing=SLIDING, reaction="dead = 2000", ends=('"fixed"', '"sliding"'), more=""):
    first, last = (
        f"[[support]]\nx = {x}\nbearing.type = {kind}\nreaction.dead = 500\n"
        for x, kind in zip((0, 40), ends, strict=True)
    )
    middle = (
        f'[[support]]\nname = "P"\nx = 20\nbearing = {{ {bearing} }}\nreaction = {{ {reaction} }}\n{pier}\n'
    )
    return run(more + first + middle + last)


def of(results, name):
    return results.values[f"support.P.{name}"].value


def rows(results, table):
    own = results.parts["members"].findings.tables[table]
    return [dict(zip((column.name for column in own.columns), row, strict=True)) for row in own.rows]


def failing(results):
    return {check.id for check in results.parts["members"].findings.checks if not check.ok}


def unchecked(results):
    return {row.id.removeprefix("support.P.") for row in results.parts["members"].findings.not_checked}


def test_a_cap_on_limp_columns_is_a_continuous_beam():
    """Two spans L with P in the middle of each: -3PL/16, 5PL/32, and reactions 5P/16 and 11P/8."""
    pier = "height = 4, columns = 3, spacing = 8, diameter = 1, cap = [1, 17, 0.2], EI_along = 1, weight = 0"
    results = alone(f"pier = {{ {pier} }}", 'type = "sliding", count = 2, spacing = 8')
    expected = {"column1.dead.axial": 312.5, "column2.dead.axial": 1375, "cap.service.shear": 687.5}
    expected |= {"cap.service.hogging": -1500, "cap.service.sagging": 1250}
    assert {name: of(results, name) for name in expected} == pytest.approx(expected, rel=3e-3)


PORTAL = (
    "pier = { height = 8.005, columns = 2, spacing = 10, thickness = 0.3, width = 0.01, "
    "cap = [0.6, 10.2, 0.01], modulus = 3e7, weight = 0 }"
)
K = 2 * 8 / 10  # the beam's I/L over a column's I/h


def test_a_bent_is_a_portal_frame():
    """Fixed feet, P at midspan (Kleinlogel): PL/(4(k + 2)) at the knees, and half of it at the feet."""
    results = alone(PORTAL, 'type = "sliding", across = "sliding", count = 3, spacing = 5', "dead = 30")
    knee = 10 * 10 / (4 * (K + 2))
    assert of(results, "column1.top.dead.moment_across") == pytest.approx(knee, rel=3e-3)
    assert of(results, "column2.dead.moment_across") == pytest.approx(knee / 2, rel=3e-3)
    assert of(results, "cap.service.sagging") == pytest.approx(25 - knee, rel=3e-3)


def test_a_cap_that_shrinks_bends_its_columns():
    """Fixed feet (Kleinlogel): 3·EI·ε·(k + 1) / (h·k·(k + 2)) at each."""
    pier = PORTAL.replace("8.005", "8.1").replace("0.01", "0.2")
    results = alone(pier, SLIDING.replace("4", "10"), more="[loads]\nshrinkage = 4e-4\n")
    moment = 3 * 3e7 * 0.6 * 0.2**3 / 12 * 4e-4 * (K + 1) / (8 * K * (K + 2))
    term = results.values["support.P.column1.service.moment_across"].inputs["SH"]
    assert term.value == pytest.approx(moment, rel=0.03)


def test_a_free_pier_buckles_as_eulers_cantilever():
    results = alone(STICK)
    assert of(results, "pier.buckling_along") == pytest.approx(math.pi**2 * 1e7 / 400, rel=0.01)
    assert of(alone(STICK, FIXED), "pier.length_factor_along") == 1


def test_a_rocking_footing_lengthens_the_column():
    """A cantilever on a spring k buckles where u·tan u = k·h/EI, with u = h·√(P/EI)."""
    u = brentq(lambda u: u * math.tan(u) - 2e6 * 10 / 1e7, 0.1, 1.5)
    results = alone(f"{STICK}\nfoundation.rocking_along = 2e6")
    assert of(results, "pier.length_factor_along") == pytest.approx(math.pi / u, rel=2e-3)


def test_a_column_buckles_under_its_own_weight():
    """Greenhill: a total weight of 7.837 EI/h²."""
    results = alone("pier = { height = 30, diameter = 1, modulus = 3e7 }", reaction="dead = 0.01")
    assert of(results, "pier.buckling_along") == pytest.approx(7.837 * 3e7 * math.pi / 64 / 900, rel=0.03)


def test_a_pier_that_leans_on_another_weakens_it():
    """A pinned column leaning with an equal load on a cantilever: tan u = 2u."""
    leaning = STICK + "\nfoundation.rocking_along = 1e3"
    tables = (
        f'[[support]]\nname = "{name}"\nx = {20 * i}\nbearing = {{ {FIXED} }}\nreaction.dead = 2000\n{pier}\n'
        for i, (name, pier) in enumerate((("P", STICK), ("Q", leaning)))
    )
    u = brentq(lambda u: math.tan(u) - 2 * u, 0.5, 1.5)
    assert of(run("".join(tables)), "pier.length_factor_along") == pytest.approx(math.pi / u, rel=5e-3)


OFFSET = "[loads]\ndead_offset = 0.5\n"


def test_the_magnifier_by_hand():
    """All the moment is permanent, so β_d = 1 and P_e is a fifth of Euler's."""
    results = alone(STICK + "\nfoundation.footing = [5, 6, 0.001]", reaction="dead = 10000", more=OFFSET)

    def magnifier(load):
        return 1 / (1 - load / (0.75 * math.pi**2 * 1e7 / 400 / 5))

    assert of(results, "column1.ultimate.moment_across") == pytest.approx(6500 * magnifier(13000), rel=5e-3)
    assert of(results, "column1.service.moment_across") == pytest.approx(5000)
    eccentricity = 0.5 * magnifier(10000) / 6
    assert of(results, "footing.service.eccentricity") == pytest.approx(eccentricity, rel=5e-3)
    assert not failing(results)


def test_an_unstable_or_too_slender_column_fails():
    assert "support.P.pier.stability_across" in failing(alone(STICK, reaction="dead = 30000", more=OFFSET))
    thin = alone("pier = { height = 14, diameter = 0.9 }", reaction="dead = 1000")
    assert failing(thin) == {"support.P.pier.slenderness_along", "support.P.pier.slenderness_across"}


def test_pressure_without_tension_by_closed_forms():
    """The kern; a wedge across the whole width; and a pyramid on one corner, whose legs are 4 times the
    resultant's distances from it."""
    assert peak_ratio(0.1, 0.05) == pytest.approx(1.9)
    assert peak_ratio(0.0, 0.3) == pytest.approx(2 / (3 * 0.2))
    assert peak_ratio(0.3, 0.4) == pytest.approx(3 / (8 * 0.2 * 0.1))
    assert peak_ratio(0.499, 0.4995) == pytest.approx(3 / (8 * 0.001 * 0.0005))


def test_pressure_without_tension_against_planes_summed_on_a_grid():
    x, y = np.meshgrid(*[(np.arange(400) + 0.5) / 400 - 0.5] * 2)
    for level, a, b in np.random.default_rng(1).uniform((-0.1, 0.3, 0), (0.6, 1, 1), (20, 3)):
        q = np.maximum(level + a * x + b * y, 0)
        found = peak_ratio((q * x).sum() / q.sum(), abs((q * y).sum()) / q.sum())
        assert found == pytest.approx((level + (a + b) / 2) / q.mean(), rel=1e-3)


STOCKY = "pier = { height = 3, thickness = 2, width = 2, concrete_weight = 25 }"
DRAGGED = SLIDING.replace('across = "sliding"', "friction = 0.1")


def test_a_spread_footing_by_hand():
    """2000 from the deck, 300 of pier, 500 of footing and 320 of soil; friction of 200 acts 4 m up."""
    ground = "footing = [4, 5, 1], cover = 1, soil_weight = 20, friction = 0.5, allowable_pressure = 200"
    results = alone(f"{STOCKY}\nfoundation = {{ {ground} }}", DRAGGED)
    expected = {
        "pressure": 3120 / 20 + 6 * 800 / (5 * 16),
        "eccentricity": 800 / 3120 / 4,
        "sliding": 0.5 * 3120 / 200,
        "overturning": 3120 * 2 / 800,
    }
    assert {name: of(results, f"footing.service.{name}") for name in expected} == pytest.approx(expected)
    assert failing(results) == {"support.P.footing.service.pressure"}


def test_water_lifts_the_pier_the_footing_and_the_soil():
    river = "water = { depth = 2, bed = 1, velocity = 1e-6 }"
    results = alone(f"{STOCKY}\n{river}\nfoundation = {{ footing = [4, 5, 1], soil_weight = 20 }}")
    least = min(row["axial"] for row in rows(results, "footing_forces") if "Service" in str(row["state"]))
    assert least == pytest.approx(3120 - 9.81 * (8 + 20 + 16), rel=3e-3)
    assert {"footing.pressure", "footing.sliding"} <= unchecked(results)


def test_a_footing_that_tips_fails_and_has_no_pressure():
    results = alone(
        f"{STOCKY}\nfoundation = {{ footing = [2, 5, 1], allowable_pressure = 9000 }}",
        DRAGGED.replace("0.1", "0.4"),
    )
    assert {"support.P.footing.service.eccentricity", "support.P.footing.service.overturning"} <= failing(
        results
    )
    assert "support.P.footing.service.pressure" not in results.values


PILES = "along = 2, across = 3, spacing = 2, vertical = 1e7, lateral = 1e5"


def test_piles_by_hand():
    """N/n ± M·x/Σx² ± M·y/Σy², with 2800 down, 800 along and 1000 across."""
    ground = f"foundation = {{ footing = [4, 5, 1], piles = {{ {PILES}, capacity = 700 }} }}"
    results = alone(f"{STOCKY}\n{ground}", DRAGGED, more=OFFSET)
    assert of(results, "piles.service.axial_max") == pytest.approx(2800 / 6 + 800 / 6 + 125, rel=0.01)
    assert of(results, "piles.service.axial_min") == pytest.approx(2800 / 6 - 800 / 6 - 125, rel=0.01)
    assert of(results, "piles.service.shear") == pytest.approx(200 / 6, rel=0.01)
    assert failing(results) == {"support.P.piles.service.axial_max"}
    assert "piles.shear" in unchecked(results) and "piles.axial_min" not in unchecked(results)


@pytest.mark.parametrize(
    ("ground", "key"),
    [
        ("allowable_pressure = 300", "allowable_pressure"),
        ("footing = [4, 5, 1], sliding_safety = 2", "sliding_safety"),
        ("footing = [4, 5, 1], overturning_safety = 0.9", "overturning_safety"),
        ("footing = [4, 5, 1], cover = 80", "cover"),
        (f"footing = [4, 5, 1], friction = 0.5, piles = {{ {PILES} }}", "friction"),
    ],
)
def test_limits_that_cannot_apply_are_refused(ground, key):
    with pytest.raises(InputError, match=f"foundation.{key}"):
        alone(f"{STOCKY}\nfoundation = {{ {ground} }}")


def test_a_copy_on_piles_drops_the_limits_of_a_spread_footing():
    ground = "foundation = { footing = [4, 5, 1], cover = 1, friction = 0.5, allowable_pressure = 300 }"
    first = f'name = "Q"\nx = 0\nbearing = {{ {FIXED} }}\nreaction.dead = 2000\n{STOCKY}\n{ground}'
    copy = f'name = "P"\nlike = "Q"\nx = 20\nfoundation.piles = {{ {PILES} }}'
    results = run(f"[[support]]\n{first}\n[[support]]\n{copy}")
    assert of(results, "foundation.cover_weight") == pytest.approx(19 * 16)
    assert "support.P.footing.service.pressure" not in results.values


def test_what_the_file_does_not_describe_is_a_row():
    results = alone(STICK.replace("height", "columns = 3, height"))
    assert unchecked(results) == {"columns", "foundation", "pier.slenderness"}
    assert of(results, "together.dead.axial") == pytest.approx(2000)


GIRDERS = f"""
[deck]
spans = [16, 20]
continuous = false
carriageway = 7.3
footways = 1.0
skew = 20
[deck.section]
type = "t-beam"
girders = 4
spacing = 2.3
depth = 1.4
slab = 0.2
web = 0.45
surfacing = 0.07
[seismic]
acceleration = 0.3
soil = "II"
cover = 0.04
[[support]]
name = "A"
bearing = {{ type = "elastomeric", count = "girders", stiffness = 2000, seat = 0.7 }}
[[support]]
name = "P"
like = "A"
eccentricity = 0.4
pier = {{ height = 9, columns = 2, spacing = 5, diameter = 1.1, cap = [1.6, 9, 1.2], R = 3 }}
foundation = {{ footing = [6, 9, 1.5], piles = {{ {PILES} }} }}
[[support]]
name = "B"
like = "A"
"""


@pytest.fixture(scope="module")
def girders():
    return run(GIRDERS)


def test_each_bearing_carries_its_own_girder(girders):
    """Against the deck's own analysis, which places dead load and traffic for each girder by itself."""
    found = girders.parts["distribution"].member_cases
    group = [
        row for row in rows(girders, "bearing_loads") if row["group"] == "2" and "Serv" in str(row["state"])
    ]
    ahead = [row["max"] for row in group if "ahead" in str(row["bearings"])]
    expected = [cases["total"].effects.reaction.high[1, 1] for cases in found]
    assert ahead == pytest.approx(expected, rel=0.015)
    assert ahead[0] != pytest.approx(ahead[-1], rel=0.02)


def test_the_columns_balance_the_base(girders):
    weight = girders.parts["supports"].loads[0].states[0].base[1, AXIAL] + of(girders, "pier.weight")
    assert of(girders, "column1.dead.axial") + of(girders, "column2.dead.axial") == pytest.approx(
        weight, 5e-3
    )


def test_every_sum_gives_its_value(girders):
    footing = alone(f"{STOCKY}\nfoundation = {{ footing = [2, 4, 1], friction = 0.5 }}", DRAGGED, more=OFFSET)
    values = [
        own for results in (girders, footing) for own in results.parts["members"].findings.values.values()
    ]
    written = [own for own in values if own.formula]
    for own in written:
        text = own.written(lambda quantity: repr(float(quantity.value)), substituted=True)
        for sign, python in {"×": "*", "−": "-", "²": "**2", "√": "sqrt", "π": "pi"}.items():
            text = text.replace(sign, python)
        assert eval(text, vars(math).copy()) == pytest.approx(own.value, rel=1e-5, abs=0.01), own.title
    assert len(written) > 100


def test_the_earthquake_is_elastic_and_the_groups_divide_it(girders):
    elastic = of(girders, "column1.earthquake.moment_along")
    term = girders.values["support.P.column1.ultimate.moment_along"].inputs["EQ"]
    assert term.value == pytest.approx(elastic / 3)


LINE_BEAM = """
{code}
[deck]
spans = [20, 26]
carriageway = 9
footways = 1.2
EI = 3e7
GJ = 1e7
dead_load = 150
[loads]
depth = 1.5
centroid = 0.001
[[support]]
bearing = {{ type = "sliding", count = 4, spacing = 2.5 }}
[[support]]
name = "P"
bearing = {{ {bearing} }}
pier = {{ height = 6, columns = 2, spacing = 5, diameter = 1.3, cap = [1.5, 9, 1.2] }}
[[support]]
bearing = {{ type = "sliding", count = 4, spacing = 2.5 }}
"""


def by_case(results, action, force):
    """The greatest of one action at the left column's foot."""
    own = results.parts["members"].piers[0].columns
    found, (foot, *_) = own.outcome.found, own.spots.of_kind("foot")
    cases = [index for index, name in enumerate(found.actions) if name == action]
    return found.own[0, cases][:, found.spots == foot, force].max()


@pytest.mark.parametrize("code", ["", 'code = "en1991-road"'])
def test_the_search_is_never_below_lanes_packed_from_an_edge(code):
    """The supports' step packs whole lanes from either kerb, which is near the worst for an outer column."""
    text = LINE_BEAM.format(code=code, bearing='type = "fixed", count = 4, spacing = 2.5')
    results = run(text.replace("GJ = 1e7", ""))  # with it, the packed torques of all lines add up
    supports = results.parts["supports"]
    foot = next(i for i, place in enumerate(supports.statics.model.places) if place.kind == "foot")
    packed = max(
        s.places[foot, AXIAL] for case in supports.loads if case.action == "traffic" for s in case.states
    )
    assert 0.999 * packed <= by_case(results, "traffic", AXIAL) <= 1.1 * packed


def test_a_pier_built_into_the_deck_takes_the_frames_moment():
    """With the deck free to slide, a single pier takes no shear, so its moment is the same at both ends."""
    results = run(LINE_BEAM.format(code="", bearing='type = "monolithic"'))
    found = results.parts["members"].piers[0].columns.outcome.found
    traffic = found.own[0, [name == "traffic" for name in found.actions]]
    greatest = [
        np.abs(traffic[:, found.spots == spot, MOMENT_ALONG]).max() for spot in np.unique(found.spots)
    ]
    assert greatest == pytest.approx([greatest[0]] * 4, rel=0.02) and greatest[0] > 100
    assert by_case(results, "traffic", MOMENT_ACROSS) > 0
    assert not any(re.match(r"support\.P\.bearing\d", name) for name in results.values)


def test_the_footings_forces_hold_the_row_that_governs_its_pressure():
    """N/A + M/W + M/W on each row."""
    pier = "pier = { height = 6, diameter = 1.5 }\nfoundation = { footing = [9, 12, 2] }"
    results = alone(pier, FIXED, "dead = 3000, live = [1500]", ('"sliding"',) * 2, OFFSET)
    listed = [row for row in rows(results, "footing_forces") if "pressure" in str(row["leading"])]
    pressures = [
        row["axial"] / 108 + abs(row["moment_along"]) / 162 + abs(row["moment_across"]) / 216
        for row in listed
    ]
    assert max(pressures) == pytest.approx(of(results, "footing.service.pressure"), rel=1e-4)
