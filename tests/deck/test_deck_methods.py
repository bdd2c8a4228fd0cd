"""The hand and harmonic methods against statics, against each other, and against a fine grillage."""

from dataclasses import replace

import numpy as np
import pytest

from veresk.bridge.deck.line import line_deck
from veresk.bridge.keys.deck import DeckKeys
from veresk.core.errors import InputError
from veresk.deck.girders.choice import method_module
from veresk.deck.girders.keys import DistributionKeys
from veresk.deck.girders.method import DeckModel, NotApplicable
from veresk.deck.girders.part import DistributionPart
from veresk.deck.girders.sharing import Sharing
from veresk.mechanics.grillage import Grillage
from veresk.mechanics.grillage.framing import Diaphragm
from veresk.mechanics.local.pigeaud import PanelMoment
from veresk.mechanics.massonnet import massonnet_k
from veresk.mechanics.plan import Plan
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge
from veresk.traffic.cases import Lane, Layout, TrafficCase
from veresk.traffic.load_model import as_load_model
from veresk.traffic.target import Target
from veresk.traffic.vehicle import Vehicle

T_BEAMS = {"type": "t-beam", "depth": 1.3, "slab": 0.2, "girders": 5, "web": 0.4}
UNEQUAL = T_BEAMS | {"spacing": [1.8, 2.2, 2.0, 2.4], "girder": [{"number": 1, "depth": 1.6}]}
SLAB = {"type": "slab", "depth": 0.8, "poisson": 0}
SERIES = ("massonnet", "finite_strip", "semi_continuum", "articulated_plate")
TRUCK = Lane(
    as_load_model(Vehicle([80, 160, 160], [6, 1.4], 2.0, contacts=[(0.2, 0.35), (0.2, 0.7), (0.2, 0.7)])), 3.0
)


def model(section, spans=(24,), options=None, diaphragms=(), **keys):
    deck = line_deck(DeckKeys(spans=spans, carriageway=8, footways=1, section=section, **keys))
    return DeckModel(
        deck.keys, DistributionKeys(**options or {}), deck.beam, deck.section, Plan(), diaphragms
    )


def distribute(name, deck):
    return method_module(name.replace("_", "-")).distribute(deck)


def at(deck, effect, x, side=1):
    count = len(deck.section.girders)
    places = np.full(count, float(x))
    return np.arange(count), Target(effect, places, deck.beam.inward(places, side), deck.beam)


def effects(found, deck, effect, x, s, y, side=1):
    """(members, loads)"""
    return found.sharing.surfaces(*at(deck, effect, x, side)).at(np.array(s, float), np.array(y, float))


def cross_beams(*places, rigidity=2e6):
    return tuple(Diaphragm(s, rigidity, 0.0) for s in places)


@pytest.mark.parametrize("name", [*SERIES, "leonhardt"])
@pytest.mark.parametrize("continuous", [True, False])
def test_the_members_sum_to_the_line_beam(name, continuous):
    deck = model(
        UNEQUAL | {"poisson": 0}, (18.3, 24.1), diaphragms=cross_beams(9, 26, 34), continuous=continuous
    )
    found, random = distribute(name, deck), np.random.default_rng(4)
    s, y = random.uniform(0, 42.4, 30), random.uniform(0, 10, 30)
    sections = [
        ("moment", 7, 1),
        ("moment", 18.3, -1),
        ("shear", 18.3, -1),
        ("shear", 18.3, 1),
        ("shear", 26, 1),
    ]
    for effect, x, side in [*sections, *(("reaction", x, 1) for x in deck.beam.support_x)]:
        total = effects(found, deck, effect, x, s, y, side).sum(axis=0)
        assert total == pytest.approx(deck.beam.influence(effect, x, side)(s), abs=1e-6), (effect, x)


@pytest.mark.parametrize("name", ["finite_strip", "semi_continuum"])
def test_reactions_balance_the_load_across_the_deck(name):
    deck = model(UNEQUAL)
    found, s, y = distribute(name, deck), [3, 12, 20], [0.3, 4, 8.5]
    reactions = sum(effects(found, deck, "reaction", x, s, y) for x in (0, 24))
    assert [girder.y for girder in deck.section.girders] @ reactions == pytest.approx(y, abs=0.02)


@pytest.mark.parametrize("spans", [(24,), (18, 24, 20)])
def test_the_semi_continuum_is_the_limit_of_a_grillage(spans):
    """The ends differ in how they hold the girders' twist, so the girders here have next to no torsion."""
    deck = model(T_BEAMS, spans)
    girders = tuple(replace(girder, GJ=1.0) for girder in deck.section.girders)
    panels = tuple(replace(panel, GJ=0.0) for panel in deck.section.panels)
    deck = replace(deck, section=replace(deck.section, girders=girders, panels=panels))
    grid = Grillage.regular(spans, 5, 2.0, 48, EI=girders[0].EI, GJ=1.0, slab_EI=panels[1].EI, slab_GJ=0)
    found, first = distribute("semi_continuum", deck), spans[0]
    s, y = np.array([0.25, 0.5, 0.75, 0.5]) * first, np.array([1.0, 5, 3, 9])
    for effect, x in (
        ("moment", first / 2),
        ("moment", first),
        ("deflection", first / 2),
        ("reaction", first),
        ("shear", first / 8),
    ):
        expected = np.array([grid.influence(effect, girder, x)(s, y - 1) for girder in range(5)])
        tolerance = 0.01 * np.abs(expected).max() + 1e-9
        assert effects(found, deck, effect, x, s, y) == pytest.approx(expected, abs=tolerance), effect


@pytest.mark.parametrize("spans", [(14,), (12, 15)])
def test_massonnets_closed_form_and_the_strips_agree_on_a_slab(spans):
    deck = model(SLAB, spans)
    plate, strips = distribute("massonnet", deck), distribute("finite_strip", deck)
    s, y = [6, 7, 3, 10], [5, 0.5, 8.2, 3]
    for effect, x in (("moment", 6), ("moment", 12), ("shear", 1), ("deflection", 7)):
        expected = effects(strips, deck, effect, x, s, y)
        assert effects(plate, deck, effect, x, s, y) == pytest.approx(
            expected, abs=0.005 * np.abs(expected).max()
        )
    across = [
        found.probes[0].surfaces[0](np.arange(7)).at(np.array(s, float), np.array(y))
        for found in (plate, strips)
    ]
    assert across[0] == pytest.approx(across[1], abs=0.01)


@pytest.mark.parametrize("name", ["massonnet", "finite_strip"])
def test_transverse_moment_of_a_wide_slab_is_that_of_an_endless_strip(name):
    deck = model(SLAB | {"poisson": 0.15}, (2.5,))
    probe = distribute(name, deck).probes[0]
    middle = np.abs(probe.y - 5).argmin()
    y = probe.y[middle] + 10 / 14
    found = probe.surfaces[0](np.array([middle])).at(np.array([1.0]), np.array([y]))[0, 0]
    assert found == pytest.approx(
        PanelMoment(2.5, None, "along").under(1, 10 / 14, -0.25, 1e-3, 1e-3), rel=0.02
    )


def test_the_hand_method_is_k_over_n_with_its_factor():
    deck = model(
        T_BEAMS,
        options={
            "massonnet": {"series": "first-term", "theta": 0.7, "alpha": 0.25, "alpha_rule": "square-root"}
        },
    )
    sharing = distribute("massonnet", deck).sharing
    k = np.mean([massonnet_k(0.7, alpha, -0.4, sharing.y / 5 - 1) for alpha in (0, 1)], axis=0)
    assert sharing.shares(*at(deck, "moment", 12))[1] == pytest.approx(1.1 * k / 5)
    assert sharing.shares(*at(deck, "deflection", 12))[1] == pytest.approx(k)


def test_a_rigid_cross_beam_turns_leonhardt_into_courbon():
    deck = model(UNEQUAL, diaphragms=cross_beams(12, rigidity=1e13))
    y = [girder.y for girder in deck.section.girders]
    for effect in ("moment", "deflection"):
        rigid = effects(distribute("courbon", deck), deck, effect, 12, [12] * 5, y)
        found = effects(distribute("leonhardt", deck), deck, effect, 12, [12] * 5, y)
        assert found == pytest.approx(rigid, rel=1e-4)


def test_courbon_shares_the_dead_load_as_it_does_the_traffic():
    """A line load on the first of five girders: 0.6, 0.4, 0.2, 0 and -0.2 of it."""
    text = """format = 1
    [deck]
    spans = [20]
    carriageway = 10
    method = "courbon"
    [deck.section]
    type = "t-beam"
    depth = 1.3
    slab = 0.2
    girders = 5
    web = 0.4
    loads = [{name = "a", intensity = 10, y = 1}]
    """
    part = analyse(parse_bridge(text.encode(), "a.toml"), only=["deck", "distribution"]).part(
        DistributionPart
    )
    loads = 0.84 * 2.5 * 9.80665 + np.array([6, 4, 2, 0, -2])
    assert [own.moment.max.max() for own in part.dead] == pytest.approx(loads * 20**2 / 8)


def fractions(name, deck, lanes, effect="moment"):
    return distribute(name, deck).sharing.fractions(*at(deck, effect, 12), Layout("", lanes)).sum(axis=1)


def test_aashto_takes_s_over_d_inside_and_the_lever_rule_outside():
    deck = model(T_BEAMS | {"spacing": 1.5})
    by_table = 1.5 / (6 * 0.3048) / 2
    assert fractions("aashto", deck, (TRUCK, TRUCK))[1:-1] == pytest.approx(by_table)
    assert fractions("aashto", deck, (TRUCK, TRUCK))[0] == pytest.approx(
        (2 / 1.5) / 2
    )  # wheels at 1.5 and 3.5
    assert fractions("aashto", deck, (TRUCK, TRUCK), "shear")[2] == pytest.approx((1 + 1 / 3) / 2)


def test_aashtos_table_goes_by_the_lanes_that_the_bridge_has():
    """One vehicle alone on a two-lane bridge still takes S/6."""
    assert fractions("aashto", model(T_BEAMS), (TRUCK,))[2] == pytest.approx(2 / (6 * 0.3048) / 2)


def test_aashto_says_when_its_strips_do_not_carry_the_whole_load():
    deck = model(SLAB, (16,))
    narrow = replace(deck, section=replace(deck.section, width=8.0))
    assert not distribute("aashto", deck).outside
    assert "less than the whole load" in str(distribute("aashto", narrow).outside[0])


def test_aashto_strip_width():
    assert fractions("aashto", model(SLAB, (12,)), (TRUCK, TRUCK)) == pytest.approx(10 / 7 / (2 * 1.94))


def test_direct_spread_adds_overlapping_wheels():
    deck = model(SLAB | {"surfacing": 0.1}, options={"spread": {"rule": "soffit"}})
    assert fractions("spread", deck, (TRUCK,)) == pytest.approx(10 / 7 * (0.1 / 1.35 + 0.4 / 1.7))
    assert fractions("spread", deck, (TRUCK, TRUCK)) == pytest.approx(10 / 7 * (0.2 / 1.35 + 0.8 / 1.7))


def test_direct_spread_by_axle_gives_the_textbooks_shears():
    """Section 5-2: 111.349 kN/m under one truck. Under two, only the rear wheels' widths overlap."""
    deck = model(SLAB | {"surfacing": 0.1}, (12,), {"spread": {"rule": "soffit", "widths": "each-axle"}})
    contacts = [(0.2, 0.25), (0.2, 0.7), (0.2, 0.7)]
    truck = Lane(as_load_model(Vehicle([88.29, 176.58, 176.58], [6, 1.4], 2.0, contacts=contacts)), 3.3)
    sharing = Sharing(deck, distribute("spread", deck))
    jobs = [(TrafficCase("", "", (Layout("", (truck,) * count),)), None) for count in (1, 2)]
    one, two = (case[0].max[0] / (10 / 7) for case in sharing.ranges("shear", np.zeros(1), jobs))
    assert one == pytest.approx(111.349, abs=0.01)
    assert two == pytest.approx(2 * 88.29 / 1.7 * (1 + 10.6 / 12) + 44.145 / 1.25 * 4.6 / 12)


def test_k_at_the_slabs_edge_gives_the_textbooks_sum():
    """Table 5-4: ΣλK = 4.4760 at y = b, for wheels that the lever rule has moved to the nine stations."""
    options = {"massonnet": {"series": "first-term", "outer_strips": "edge"}}
    sharing = distribute("massonnet", deck := model(SLAB | {"width": 12}, (15,), options)).sharing
    k = sharing.shares(*at(deck, "deflection", 7.5))
    parts = [0.7667, 0.6667, 1.1333, 0.6667, 0.7667]
    for strip, side in ((-1, 1), (0, -1)):
        at_stations = np.interp(6 + side * np.arange(-1.5, 5, 1.5), sharing.y, k[strip])
        assert at_stations @ parts == pytest.approx(4.4760, rel=1e-3)
    with pytest.raises(InputError, match="first-term"):
        distribute("massonnet", model(SLAB, options={"massonnet": {"outer_strips": "edge"}}))


@pytest.mark.parametrize(
    ("name", "deck", "words"),
    [
        ("courbon", lambda: model(T_BEAMS, (12,)), "times the width"),
        ("courbon", lambda: model(T_BEAMS), "cross-beams"),
        ("massonnet", lambda: model(T_BEAMS | {"girders": 3}), "at least 4"),
        ("massonnet", lambda: model(T_BEAMS, (20, 4), supports=["pinned", "pinned", "free"]), "cantilevers"),
        ("lever", lambda: replace(model(T_BEAMS), plan=Plan(30)), "skew"),
        ("finite_strip", lambda: model(T_BEAMS | {"type": "box", "bottom_slab": 0.2}), "Distortion"),
        ("articulated_plate", lambda: model(T_BEAMS), "side by side"),
    ],
)
def test_a_deck_outside_the_range_is_named(name, deck, words):
    assert any(words in str(reason) for reason in distribute(name, deck()).outside)


def test_a_deck_inside_the_range_is_not():
    assert not distribute("courbon", model(T_BEAMS, (30,), diaphragms=cross_beams(15))).outside
    assert not distribute("massonnet", model(T_BEAMS)).outside


@pytest.mark.parametrize(
    ("name", "deck"),
    [
        ("spread", lambda: model(T_BEAMS)),
        ("lever", lambda: model(SLAB)),
        ("leonhardt", lambda: model(T_BEAMS)),
        ("finite_strip", lambda: model(SLAB, supports=["fixed", "pinned"])),
    ],
)
def test_a_method_refuses_what_it_cannot_treat(name, deck):
    with pytest.raises(NotApplicable):
        distribute(name, deck())
