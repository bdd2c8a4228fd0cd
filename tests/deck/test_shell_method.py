"""deck.method = "shell" from a bridge file, against statics, closed forms and the other methods."""

import math
from functools import cache

import numpy as np
import pytest
from shell_decks import ENDS, SECTIONS, Deck, bridge

from veresk.core.errors import InputError
from veresk.deck.girders import choice
from veresk.deck.girders.deck_model import deck_model
from veresk.deck.girders.shell import lines
from veresk.deck.girders.shortfall import shortfall
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge


@pytest.fixture(autouse=True)
def coarse(monkeypatch):
    monkeypatch.setattr(lines, "_EXAMINED", (0.5,))
    monkeypatch.setattr(lines, "_GROWTH", 2.0)


plain = cache(Deck)


@pytest.mark.parametrize("kind", SECTIONS)
def test_the_members_add_up_to_the_line_beam(kind):
    deck, rng = plain(kind), np.random.default_rng(0)
    at, y = np.append(rng.uniform(0, 24, 20), [9.25, 9.35]), rng.uniform(0, 5.4, 22)
    for effect, s in (("moment", 9.3), ("shear", 9.3), ("shear", 0), ("reaction", 24)):
        line = deck.beam.influence_lines(effect, np.array([float(s)]), np.ones(1, dtype=int)).at(at, 1)[0]
        assert deck.unit(effect, s, at, y).sum(axis=0) == pytest.approx(line, abs=1e-5)
    # Shear and shear lag add a little to a beam's deflection.
    exact = 5 * deck.model.section.dead_load.value * 24**4 / (384 * deck.model.section.EI.value)
    assert 0.98 < deck.dead("deflection", 12).mean() / exact < 1.1


def test_the_girders_torsion_and_shear_balance_the_torque_about_the_deck():
    deck = plain("box")
    probe, surfaces = deck.probe("torsion")
    at, y = np.array([3.0, 5.9, 6.1, 15.0]), np.array([0.0, 2.0, 5.0, 3.1])
    inner = surfaces.at(at, y)[probe.s == 6].sum(axis=0) + deck.y @ deck.unit("shear", 6, at, y)
    assert inner == pytest.approx(deck.y @ deck.unit("reaction", 0, at, y) - y * (at < 6), abs=0.01)


@pytest.mark.parametrize("torsion", [1.0, 0.3])
def test_a_skew_box_shares_its_reactions_as_a_beam_in_torsion(torsion):
    """The force method on a beam between two rigid skew lines of support, under a load on its middle."""
    options = f"torsion_factor = {torsion}"
    deck = Deck(deck="spans = [40]\nskew = 30", more=ENDS + "per_span = 1", options=options)
    section, tangent = deck.model.section, math.tan(math.radians(30))
    GJ = torsion * section.concrete.shear_modulus * 4 * (3 * 1.2) ** 2 / (2 * 3 / 0.2 + 2 * 1.2 / 0.3)
    torque = 40 / 8 * tangent / (tangent**2 + section.EI.value / GJ)
    acute, obtuse = deck.unit("reaction", 0, 20, 2.7)[:, 0]
    assert (obtuse - acute) * 1.5 == pytest.approx(torque, rel=0.1)


def test_a_curved_box_bends_and_twists_as_a_circular_beam():
    """Between radial supports that hold its twist, a central load gives M = P R tan(α/2) / 2."""
    deck, angle = Deck(deck="spans = [30]\nradius = 30", more=ENDS, options="divisions = 20"), 1.0
    assert deck.unit("moment", 15, 15, 2.7).sum() == pytest.approx(15 * math.tan(angle / 2), rel=1e-3)
    inner, outer = deck.unit("reaction", 0, 15, 2.7)[:, 0]
    assert (outer - inner) * 1.5 == pytest.approx(15 * (1 / math.cos(angle / 2) - 1), rel=1e-3)


PIER = """
[[support]]
bearing = { type = "sliding", friction = 0.04 }
[[support]]
bearing = { type = "monolithic" }
pier = { height = 6, diameter = 1.5, modulus = 28e6 }
[[support]]
bearing = { type = "sliding", friction = 0.04 }
"""


@pytest.mark.parametrize(
    ("kind", "deck", "more"),
    [
        ("box", "spans = [24, 30]\nhaunches = [{support = 2, length = 9, EI = 6e7}]", ENDS),
        ("box", "spans = [24, 30]", ENDS + "[[deck.span]]\nnumber = 2\nsection = {depth = 1.7}"),
        ("t-beam", "spans = [24, 30]", ENDS + PIER),
        (
            "t-beam",
            "spans = [24, 20]\nhinges = [30]\nsprings = [{support = 1, rotational = 2e6, vertical = 1e4}]",
            "",
        ),
        ("i-beam", 'spans = [24]\nsupports = ["pinned", "fixed"]\nEI = 9e6', ""),
        ("slab", "spans = [24, 16]\nhaunches = [{support = 2, length = 6, EI = 2e7}]", ""),
    ],
    ids=["haunch", "depths", "built-in", "hinge", "fixed", "slab"],
)
def test_a_slender_continuous_deck_follows_its_line_beam(kind, deck, more):
    deck, at = Deck(kind, deck, more), np.array([8.0, 15.0, 40.0])
    for effect, s in (("moment", 23.0), ("reaction", 0.0)):
        line = deck.beam.influence_lines(effect, np.array([s]), deck.beam.inward(np.array([s]), -1)).at(
            at, 1
        )[0]
        assert deck.unit(effect, s, at, 2.7, -1).sum(axis=0) == pytest.approx(
            line, abs=0.04 * np.abs(line).max()
        )


def test_the_two_bearings_at_a_joint_are_told_apart():
    deck = Deck("t-beam", "spans = [12, 16]\ncontinuous = false", ENDS)
    assert set(deck.found.steps("reaction")) == {12}
    found = [deck.unit("reaction", 12, [9, 20], 1.0, side).sum(axis=0) for side in (-1, 1, 0)]
    assert np.array(found) == pytest.approx(np.array([[0.75, 0], [0, 0.5], [0.75, 0.5]]), abs=1e-5)


def test_a_skew_slab_agrees_with_the_plate_method():
    parts = "slab", "spans = [12]\nskew = 30"
    section = "width = 6\ngirders = 4\ndepth = 0.6"
    shell = Deck(*parts, options="bearing_stiffness = 5e5\ndivisions = 16", section=section)
    more = "[distribution.plate]\nbearing_stiffness = 5e5\nbearing_width = 1.5"
    plate = Deck(*parts, more, section=section, method="plate")
    for effect, s in (("moment", 6), ("reaction", 0), ("deflection", 6)):
        assert shell.dead(effect, s) == pytest.approx(
            plate.dead(effect, s), abs=0.02 * plate.dead(effect, s).max()
        )
    for name in ("wood_armer_along", "transverse_moment"):
        (probe, own), (other, expected) = shell.dead_probe(name), plate.dead_probe(name)
        assert own[probe.s == 6] == pytest.approx(expected[other.s == 6], abs=0.04 * np.abs(expected).max())


def test_a_wheel_bends_the_slab_as_it_does_a_simply_supported_strip():
    """Thin steel webs hardly hold the slab's edges. Navier's series for a patch on a long panel."""
    deck = Deck("composite", section=SECTIONS["composite"].replace("overhang = 1.2", "overhang = 0.5"))
    probe, surfaces = deck.probe("transverse_moment")
    patch = deck.found.findings.values["distribution.shell.patch"].value
    a, b = np.meshgrid(np.arange(1, 400, 2) * math.pi / 3, np.arange(1, 3200, 2) * math.pi / 24)
    loads = 4 / (3 * 24) * np.sinc(a * patch / (2 * math.pi)) * np.sinc(b * patch / (2 * math.pi))
    navier = (loads * (a * a + 0.15 * b * b) / (a * a + b * b) ** 2).sum()
    found = surfaces.at(np.array([12.0]), np.array([2.0]))[(probe.s == 12) & (probe.y == 2), 0]
    assert found == pytest.approx([navier], rel=0.06)


def test_refinement_quarters_the_elements_and_changes_little():
    coarse, fine = (
        plain("t-beam"),
        Deck("t-beam", more="[distribution.shell]\nrefinement = 2\ncontact = 0.21"),
    )
    before, after = (own.found.findings.values for own in (coarse, fine))
    assert after["distribution.shell.elements"].value == 4 * before["distribution.shell.elements"].value
    assert after["distribution.shell.patch"].value == pytest.approx(0.21 + 0.2)
    assert fine.unit("moment", 9.3, 12, 1.2) == pytest.approx(coarse.unit("moment", 9.3, 12, 1.2), rel=0.01)


def test_a_box_s_plates_carry_their_own_weight_as_a_closed_frame():
    """Moment distribution at the two corners of half a symmetrical frame, on its centre lines."""
    deck, weight = Deck(more="poisson = 0\nconcrete_weight = 25"), 25
    overhang, held = 0.2 * weight * 1.2**2 / 2, 0.2 * weight * 3**2 / 12
    slab, web = 2 * 0.2**3 / 3, 2 * 0.3**3 / 1.2
    turns = np.linalg.solve([[slab + 2 * web, web], [web, slab + 2 * web]], [held - overhang, held])
    for name, expected in (
        ("floor_moment", [held - slab * turns[1]]),
        ("web_moment", web * (turns + turns.sum())),
    ):
        probe, values = deck.dead_probe(name)
        assert np.abs(values[(probe.s == 12) & (probe.y < 2)]) == pytest.approx(np.abs(expected), abs=0.12)


def test_shear_lag_is_near_reissner_s():
    """His parabolic flange stress, at the middle of a simple span under a uniform load."""
    section = "spacing = 6\noverhang = 3\nslab = 0.2\ngirders = 2\ndepth = 1.4\n"
    section += "web = 0.3\nbottom_slab = 0.4\npoisson = 0"
    deck = Deck(deck="spans = [20]", section=section, options="divisions = 16")
    flanges = 2 * 2.4 * 0.55**2
    part = flanges / (flanges + 0.6 * 1.1**3 / 12)
    n = 1 / (1 - 5 * part / 6)
    k = math.sqrt(5 * n / 4) / 3
    expected = 1 + 5 * n / 6 * part * 8 / (k * 20) ** 2 * (1 - 1 / math.cosh(k * 10))
    found = deck.found.findings.values["distribution.shell.shear_lag.bottom.sagging"].value
    assert found - 1 == pytest.approx(expected - 1, rel=0.15)


@pytest.mark.parametrize("sizes", ["depth = 1.1\nweb = 0.3", "EI = 2e6"])
def test_a_diaphragm_carries_a_girder_that_has_no_bearing(sizes):
    """By statics: half of a central load hangs on it midway between two bearings 6 m apart."""
    section = SECTIONS["composite"].replace("girders = 2", "girders = 3").replace("slab = 0.2", "slab = 0.08")
    more = f"[[distribution.diaphragm]]\nat_supports = true\n{sizes}"
    deck = Deck("composite", more=more, options="bearing_girders = [1, 3]", section=section)
    hung = deck.unit("shear", 0, 12, 4.2)[1, 0]
    for name, expected in (("diaphragm_moment", hung * 6 / 4), ("diaphragm_shear", hung / 2)):
        assert np.abs(deck.probe(name)[1].at(np.array([12.0]), np.array([4.2]))).max() == pytest.approx(
            expected, rel=0.05
        )


def test_the_moments_of_a_box_s_diaphragm_are_no_less_than_its_shear_needs():
    section = SECTIONS["box"].replace("girders = 2", "girders = 3")
    deck = Deck("box", "spans = [20, 20]", ENDS.replace("0.5", "1.0"), "bearing_girders = [1, 3]", section)
    (probe, moments), (_, shears) = deck.dead_probe("diaphragm_moment"), deck.dead_probe("diaphragm_shear")
    for s in (0, 20):
        first, second = np.flatnonzero(probe.s == s)[:2]
        assert 0.97 < (moments[second] - moments[first]) / (3 * shears[[first, second]].mean()) < 1.4


def test_square_diaphragms_share_load_on_a_skew_deck_as_in_the_grillage():
    section = SECTIONS["t-beam"].replace("girders = 2", "girders = 3").replace("slab = 0.2", "slab = 0.12")
    more = "[[distribution.diaphragm]]\nper_span = 1\nsquare = true\ndepth = 1.1\nweb = 0.3"
    shell, grid = (
        Deck("t-beam", "spans = [24]\nskew = 35", more, "divisions = 16", section, method=name).unit(
            "moment", 9, 12, 4.2
        )
        for name in ("shell", "grillage")
    )
    assert shell == pytest.approx(grid, abs=0.03 * grid.sum())


def test_the_shell_is_the_default_for_a_skew_box_and_lifts_its_acute_corner():
    """A shell model built apart gave 468 and 1,960 kN of dead load, where the grillage keeps the acute
    bearing down, and 4,156 kN of ultimate shear where the grillage has 3,813, at 0.67 m from the end."""
    text = """format = 1
[deck]
material = "prestressed"
spans = [30]
carriageway = 9
footways = 1.5
skew = 30
[deck.section]
type = "box"
girders = 2
spacing = 6.0
overhang = 3.0
depth = 1.8
slab = 0.25
bottom_slab = 0.2
web = 0.4
modulus = "30 GPa"
poisson = 0.2
surfacing = 0.08
surfacing_weight = 22
concrete_weight = 25
railings = 6
[[distribution.diaphragm]]
at_supports = true
depth = 1.8
web = 0.8
weight = 0.001
[distribution.grillage]
bearing_stiffness = 2e6
divisions = 10
"""
    tasks = set()
    results = analyse(parse_bridge(text.encode(), "box.toml"), progress=lambda task, *_: tasks.add(str(task)))
    part = results.parts["distribution"]
    assert part.method == "shell" and "Solving the shell" in tasks
    assert [own.reaction.max[0] for own in part.dead] == pytest.approx([468, 1960], rel=0.03)
    shear = part.effects("combined.ultimate")[1].shear.max
    assert np.interp(0.67, part.x, shear) == pytest.approx(4156, rel=0.03)
    assert next(own for own in results.findings.checks if own.id == "distribution.uplift.support1").value < 0
    assert "grillage-members" in results.findings.tables


def chosen(**parts):
    file = bridge(**parts)
    return choice.chosen(deck_model(file.deck, file.keys.distribution)[0])


def test_only_skew_or_curved_boxes_default_to_the_shell():
    assert chosen(deck="spans = [24]\nradius = 90")[0] == "shell"
    assert chosen()[0] == chosen(kind="t-beam", deck="spans = [24]\nskew = 30")[0] == "grillage"


@pytest.mark.parametrize(
    ("spans", "options", "cause"),
    [([30] * 7, "divisions = 200", "at most 10"), ([24], 'cross_members = "skew"', "cross_members")],
)
def test_the_default_gives_way_to_the_grillage_and_says_so(spans, options, cause):
    name, found = chosen(deck=f"spans = {spans}\nskew = 10", options=options)
    rows = {row.id: str(row.reason) for row in found.findings.not_checked}
    assert name == "grillage" and cause in rows["distribution.shell"]
    with pytest.raises(InputError, match=f"{cause}|too large"):
        analyse(
            bridge(deck=f'spans = {spans}\nmethod = "shell"', options=options), only=("deck", "distribution")
        )


def test_a_notice_says_how_far_a_method_runs_low_on_a_skew_box():
    right, skew = (Deck(deck=f"spans = [24]\nskew = {angle}", method="lever").model for angle in (0, 45))
    assert "about 12%" in str(*shortfall("grillage", skew).notices)
    assert [row.id for row in shortfall("grillage", skew).not_checked] == ["distribution.shortfall"]
    assert not (shortfall("grillage", right) + shortfall("shell", skew)).remarks
