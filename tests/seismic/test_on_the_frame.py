"""Where the earthquake's ratios meet backwalls, skews, link slabs and the movements in service."""

import math

import pytest

from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge

PADS = (
    'bearing = { type = "elastomeric", count = 4, spacing = 2.4, stiffness = 2000, travel = 0.5, '
    "capacity_movement = 0.15 }\n"
)
PIER = "pier = { height = 8, EI_along = 2e6, EI_across = 1e9, weight = 900 }\n"
WALLS = "support = [{ number = 1, backwall_width = 11 }, { number = 3, backwall_width = 11 }]"


def run(supports, spans="[20, 32]", deck="", seismic="", more="", steps=()):
    text = (
        f"format = 1\n[deck]\nspans = {spans}\ncontinuous = false\ncarriageway = 9\nEI = 3e7\nGJ = 1e7\n"
        f"dead_load = 150\n{deck}\n[loads]\ndepth = 1.8\ntemperature = {{ rise = 25, fall = 30 }}\n"
        f'[seismic]\nacceleration = 0.3\nsoil = "II"\nEA = 1e10\nEI = 1e11\n{seismic}\n'
    )
    text += "".join(f"[[support]]\n{own}\n" for own in supports) + more
    only = ("deck", "loads", "seismic", "joints", "retrofit", *steps)
    return analyse(parse_bridge(text.encode(), "b.toml"), only=only)


def demands(results):
    return {name: own.value for name, own in results.values.items() if name.endswith("_along.demand")}


def rows(results):
    return {row.id for row in results.not_checked}


def test_a_backwall_never_lowers_a_demand():
    """The deck may stay clear of it."""
    supports = [PADS + "gap = 0.4", PADS + PIER + "gap = 0.02", PADS + "gap = 0.4"]
    clear, walled = demands(run(supports)), demands(run(supports, seismic=WALLS))
    assert [name for name in clear if walled[name] < clear[name] * (1 - 1e-9)] == []


def test_a_neighbour_on_a_shared_pier_adds_to_the_movement_in_service():
    """Two rigid bars on four springs and a pier. By symmetry the pier stays still, so each span is between
    two equal springs, and each end moves half the span's shortening."""
    results = run([PADS, PADS + PIER, PADS], spans="[20, 20]")
    used = results.values["seismic.support1.displacement_along.ratio"].inputs["Δ_i"]
    assert used.inputs["L"].value == pytest.approx(10, 0.01)


def test_pads_beside_skew_keys_move_square_to_the_support():
    keyed = PADS + "shear_key = {}"
    found = run([keyed, keyed], spans="[20]", deck="skew = 40").values
    along, whole = (
        found[f"seismic.support1.{own}.demand"].value for own in ("displacement_along", "displacement")
    )
    assert whole == pytest.approx(along / math.cos(math.radians(40)), 0.01)
    assert found["seismic.support1.displacement.ratio"].value < 0.15 / whole
    assert found["seismic.support1.displacement_square.demand"].value == pytest.approx(whole, 0.01)


def test_a_typed_travel_lies_along_the_deck():
    """By geometry: 0.5 m along the deck crosses 0.5·cos 40° of the seat."""
    found = run([PADS, PADS], spans="[20]", deck="skew = 40").values
    name, cosine = "seismic.support1.displacement_", math.cos(math.radians(40))
    left = (0.5 - found[f"{name}along.ratio"].inputs["Δ_i"].value) * cosine
    assert found[f"{name}square.ratio"].value == pytest.approx(left / found[f"{name}square.demand"].value)


def test_the_same_pads_in_service():
    keyed = PADS + "shear_key = {}"
    results = run([keyed, keyed], spans="[20]", deck="skew = 40", steps=("supports",))
    along, across, whole = (
        results.values[f"support.S1.bearing.{own}"].value
        for own in ("movement", "movement_across", "one_movement")
    )
    assert 1.05 * max(along, across) < whole <= math.hypot(along, across) + 1e-9
    assert "support.S1.bearing.one_movement" in {own.id for own in results.checks}


def test_a_link_slab_is_checked_at_its_edge():
    """Over a pier that slides across, two rigid spans are one simple beam in plan: M = wL²/8, and 6M/B."""
    fixed = 'bearing = { type = "elastomeric", stiffness = 8000 }'
    free = f'bearing = {{ type = "sliding", across = "sliding" }}\n{PIER}link_slab = true'
    results = run([fixed, free, fixed], spans="[20, 20]", seismic='method = "uniform-load"')
    moment = results.values["seismic.across.acceleration"].value * 150 * 40**2 / 8
    along = results.values["seismic.slab2.force_along.demand"].value
    edge = 1.25 * 6 * moment / results.bridge.spine.width + 0.3 * along
    assert results.values["seismic.slab2.edge.demand"].value == pytest.approx(edge, 0.01)


@pytest.mark.parametrize(("slack", "taut"), [(0.002, True), (0.04, False)])
def test_restrainers_that_tighten_in_service_are_counted(slack, taut):
    cables = f'[[joint]]\nname = "J"\nx = 20\nrestrainer = {{ length = 4, slack = {slack}, count = 6 }}\n'
    assert ("seismic.model.slack" in rows(run([PADS, PADS + PIER, PADS], more=cables))) == taut
