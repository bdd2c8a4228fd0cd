"""Strands and tendons from their keys: friction and set against closed forms, and what is refused."""

import math

import numpy as np
import pytest

from veresk.bridge.deck.beam import build_beam
from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.prestress.cables import cables, steel
from veresk.bridge.section.build import cross_sections
from veresk.core.errors import InputError
from veresk.core.inputs import list_inputs
from veresk.core.traced import Kind
from veresk.core.validation import validate
from veresk.mechanics.tendon import Parabolas
from veresk.mechanics.tendon_friction import Friction

BOX = {"type": "box", "depth": 2, "slab": 0.25, "bottom_slab": 0.2, "girders": 3, "web": 0.4, "width": 10}
GIRDERS = {"type": "i-beam", "shape": "aashto-iv", "slab": 0.2, "girders": 4, "width": 10}
TEES = {"type": "t-beam", "depth": 1.6, "slab": 0.2, "girders": 4, "web": 0.3, "width": 10}
TENDON = {"strands": 12, "x": [0, 20, 40], "height": [1.2, 0.3, 1.2], "jacking_stress": 1.4e6}
ROW = {"count": 20, "height": 0.1}
EP, JACKED = 196.5e6, 1.4e6


def keys(section=BOX, **deck):
    return validate(DeckKeys, {"spans": [40], "section": section and section | {"modulus": 3e7}} | deck)


def built(section=BOX, soffit=np.zeros_like, **deck):
    own = keys(section, **deck)
    return cables(own, build_beam(own, [1e7]), cross_sections(own), soffit)


def tendon(deck=None, **own):
    return built(tendon=[TENDON | own], **deck or {})[0]


def value(cable, name):
    return cable.findings.values[f"prestress.{cable.name}.{name}"].value


def test_friction_set_and_elongation_on_one_parabola():
    """The stress is f exp(−r x), so the mirrored area is 2 f ((1 − exp(−r l)) / r − l exp(−r l))."""
    cable, rate = tendon(count=3), 0.25 * 8 * 0.9 / 40**2 + 6.6e-4
    x = np.array([[0, 10], [33, 40]])
    assert cable.area == pytest.approx(3 * 12 * 140e-6)
    assert cable.height(x) == pytest.approx(0.3 + 0.9 * (x / 20 - 1) ** 2)
    assert cable.after_friction(x) == pytest.approx(JACKED * np.exp(-rate * x))
    assert value(cable, "friction_loss") == pytest.approx(JACKED - cable.after_friction(40))
    assert value(cable, "start.elongation") == pytest.approx(JACKED * -math.expm1(-rate * 40) / rate / EP)
    reach = value(cable, "start.set_reach")
    left = math.exp(-rate * reach)
    assert 2 * JACKED * ((1 - left) / rate - reach * left) == pytest.approx(EP * 9.5e-3)
    assert reach == pytest.approx(math.sqrt(EP * 9.5e-3 / (JACKED * rate)), rel=0.02)
    assert value(cable, "start.set_loss") == pytest.approx(2 * JACKED * (1 - left))
    assert value(cable, "seated_stress") == pytest.approx(JACKED * left)
    assert cable.marks == pytest.approx([0, 20, reach, 40])
    assert cable.bonded([-1, 0, 40, 41]).tolist() == [0, 1, 1, 0]
    assert {own.id.split(".")[-1]: own.ok for own in cable.findings.checks} == {
        "before_seating": True,
        "at_anchorage": False,  # the dead end keeps more than 0.70 fpu
        "after_seating": True,
    }
    assert {"μ", "K", "Δ_set"} <= {own.symbol for own in cable.findings.doubts()}


@pytest.mark.parametrize(("jack", "anchors"), [("start", 1), ("end", 1), ("both", 2)])
def test_without_friction_the_set_is_lost_evenly(jack, anchors):
    cable = tendon(jack=jack, friction=0, wobble=0, anchor_set=0.006)
    assert cable.seated([0, 7, 20, 40]) == pytest.approx(JACKED - anchors * EP * 0.006 / 40)


def test_plan_curvature_adds_to_the_angle_as_a_vector():
    assert value(tendon({"radius": 200}), "angle") == pytest.approx(math.hypot(8 * 0.9 / 40, 40 / 200))


def test_a_kink_takes_its_friction_at_once_and_can_stop_the_set():
    cable = tendon(x=[0, 5, 10, 25, 40], height=[1.7, 1, 0.3, 0.3, 0.3], wobble=0, anchor_set=0.003)
    assert cable.after_friction([9.99, 10.01]) == pytest.approx([JACKED, JACKED * math.exp(-0.25 * 0.14)])
    assert value(cable, "start.set_reach") == pytest.approx(10)
    assert cable.seated([0, 9.99]) == pytest.approx(JACKED - EP * 0.003 / 10)
    assert cable.seated(10.01) == cable.after_friction(10.01)


@pytest.mark.parametrize("seed", range(40))
def test_any_set_takes_its_own_area_and_leaves_a_stress_that_friction_can_hold(seed):
    rng = np.random.default_rng(seed)
    places, slip = np.cumsum(rng.uniform(2, 14, 7)), EP * rng.uniform(0.001, 0.015)
    heights, jack = rng.uniform(0, 0.6, 7), ("start", "both")[seed % 2]
    duct = {"friction": 0.2, "wobble": 1e-3, "slip": slip}
    found = Friction(Parabolas(places, heights, "e"), JACKED, jack, **duct)
    x = np.linspace(places[0], places[-1], 40001)
    before, after = found.after_friction(x), found.seated(x)
    assert (before - after).mean() * (x[-1] - x[0]) == pytest.approx(len(found.jacks) * slip, rel=2e-3)
    pulled = Friction(Parabolas(places, heights, "e"), JACKED, "start", **duct).after_friction(x)
    assert (np.abs(np.diff(np.log(after))) <= 1.5 * np.abs(np.diff(np.log(pulled))) + 1e-7).all()
    least, greatest = found.seated_range
    assert least == pytest.approx(after.min(), rel=1e-4)
    in_a_kink = any(np.isclose(found.reach(own), places).any() for own in found.jacks)
    assert -1e-6 < greatest / after.max() - 1 < (0.05 if in_a_kink else 1e-4)
    turned = Friction(Parabolas(-places[::-1], heights[::-1], "e"), JACKED, ("end", "both")[seed % 2], **duct)
    assert np.abs(turned.seated(-x) / after - 1).max() < 1e-5


def test_draped_and_debonded_strands():
    draped = {"end_height": 1.14, "hold_down": 0.4, "past_bearing": 0.4, "span": 2}
    rows = built(GIRDERS, spans=[20, 25], strands=[ROW | {"debonded": [2, 3]}, ROW | draped])
    assert [(own.name, own.start, own.end) for own in rows] == [
        ("strands1_span1", 0, 20),
        ("strands1_span2", 20, 45),
        ("strands2_span2", 20, 45),
    ]
    transfer = 60 * 0.0152
    assert rows[0].bonded([1, 2 + transfer / 2, 10, 17 - transfer / 4, 30]) == pytest.approx(
        [0, 0.5, 1, 0.25, 0]
    )
    assert rows[2].bonded([19.9, 20]) == pytest.approx([0, 0.4 / transfer])
    assert rows[2].height([20, 25, 30, 33, 45]) == pytest.approx([1.1, 0.6, 0.1, 0.1, 1.1])
    assert rows[2].seated([0, 30]) == pytest.approx(0.75 * 1862e3)
    assert rows[2].findings.checks[0].ok


def test_strands_run_over_free_nodes_and_leave_overhangs():
    supports = ["free", "pinned", "free", "pinned"]
    (row,) = built(GIRDERS, spans=[1, 10, 10], supports=supports, strands=[ROW])
    assert (row.start, row.end) == (1, 21)


def test_the_steel_and_its_strands():
    own = {"fpu": "1770 MPa", "low_relaxation": False, "strand_diameter": "0.5 in"}
    made_of = steel(keys(prestress=own, strands=[ROW]))
    assert (made_of.fpy.value, made_of.fpy.standing) == (pytest.approx(0.85 * 1770e3), Kind.STATED)
    (row,) = built(prestress=own, strands=[ROW])
    assert row.area == pytest.approx(20 * 0.153 * 0.0254**2, rel=1e-3)
    assert not row.findings.checks[0].ok
    assert tendon(jacking_stress=None, jacking_force=2100).jacking.value == pytest.approx(2100 / 1680e-6)


def test_a_haunch_and_the_slab_make_room():
    low = {"tendon": [TENDON | {"height": [-0.5, 0.3, 1.2]}]}
    assert built(soffit=lambda x: np.minimum(x / 30 - 1, 0), **low)
    assert built(GIRDERS, tendon=[TENDON | {"height": [1.45, 0.3, 1.45], "stressed_on": "deck"}])


def test_slips_of_unit_draw_warnings():
    slipped = TENDON | {"jacking_stress": 1400, "wobble": 2e-4, "height": [120, 30, 120]}
    warned = {own.key for own in list_inputs(keys(tendon=[slipped])) if own.warning}
    assert warned == {f"tendon[1].{name}" for name in ("jacking_stress", "wobble", "height")}


def with_tendon(section=BOX, deck=None, **own):
    return {"section": section, "tendon": [TENDON | own]} | (deck or {})


TWO = {"spans": [20, 20]}


@pytest.mark.parametrize(
    ("deck", "key", "said"),
    [
        (with_tendon(x=[0, 8, 40], height=[1.2, 0.3, 1.2]), "tendon[1].height", "at 20 m"),
        (with_tendon(height=[1.2, 0.04, 1.2], duct=0.1), "tendon[1].height", "between 0.05 m and 1.95 m"),
        (with_tendon(GIRDERS, height=[1.45, 0.3, 1], stressed_on="girder"), "tendon[1].height", "at 0 m"),
        (with_tendon(TEES | {"girder": [{"number": 2, "depth": 1.25}]}), "tendon[1].height", "at 20 m"),
        (with_tendon(deck=TWO | {"continuous": False}), "tendon[1].x", "joint or hinge at 20 m"),
        (with_tendon(deck=TWO | {"span": [{"number": 2, "section": {"depth": 3}}]}), "tendon[1].x", "depth"),
        (with_tendon(x=[0, 20, 41]), "tendon[1].x", "off the beam"),
        (with_tendon(x=[0, 40], height=[1, 1]), "tendon[1].x", "odd number"),
        (with_tendon(height=[1, 1]), "tendon[1].height", "each of the 3"),
        (with_tendon(TEES, count=30, duct=0.1), "tendon[1]", "no room"),
        (with_tendon(TEES | {"web": 0.12}, duct=0.13), "tendon[1]", "no room"),
        (with_tendon(duct=0.03), "tendon[1].duct", "too small"),
        (with_tendon(area=1e-3), "tendon[1].strands", "either"),
        (with_tendon(jacking_stress=None, jacking_force=9000), "tendon[1].jacking_force", "break"),
        (with_tendon(x=[0, 0.5, 1], height=[1, 1, 1]), "tendon[1].anchor_set", "slack"),
        (with_tendon(None), "tendon", "deck.section"),
        (with_tendon(deck={"material": "steel"}), "tendon", "concrete"),
        (with_tendon(deck={"prestress": {"losses": "approximate"}}), "prestress.losses", "pretensioned"),
        (with_tendon(deck={"prestress": {"strand_diameter": 0.014}}), "prestress.strand_area", "15.2"),
        ({"prestress": {}}, "prestress", "no effect"),
        ({"section": GIRDERS, "strands": [ROW | {"height": 1.4}]}, "strands[1].height", "leaves"),
        ({"strands": [ROW | {"end_height": 2.1, "hold_down": 0.4}]}, "strands[1].end_height", "leaves"),
        ({"strands": [ROW | {"end_height": 1}]}, "strands[1].hold_down", "both"),
        ({"strands": [ROW | {"debonded": 19.5}]}, "strands[1].debonded", "transfer"),
        ({"strands": [ROW | {"span": 2}]}, "strands[1].span", "only 1"),
    ],
)
def test_what_cannot_be_built_is_refused(deck, key, said):
    with pytest.raises(InputError) as caught:
        built(**deck)
    assert caught.value.key.removeprefix("deck.") == key
    assert said in str(caught.value.cause)
