"""The shell with each support's skew, typed torsion, stages and self-strain.

Expected values are statics, closed forms for rectangles and for torsion with warping, or the grillage.
"""

import math

import numpy as np
import pytest
from shell_decks import ENDS, SECTIONS, Deck, bridge

from veresk.deck.girders.shell import lines
from veresk.project.analysis import analyse
from veresk.project.bridge_file import described

STEPS = ("deck", "self_strain", "stages", "prestress", "distribution", "stresses")
SHELL = 'method = "shell"\n'
THREE = SECTIONS["t-beam"].replace("girders = 2", "girders = 3")


@pytest.fixture(autouse=True)
def coarse(monkeypatch):
    monkeypatch.setattr(lines, "_EXAMINED", (0.5,))
    monkeypatch.setattr(lines, "_GROWTH", 2.0)


def supports(*skews):
    bearing = 'bearing = { type = "elastomeric", count = "girders", stiffness = 2000 }'
    return "".join(f"[[support]]\nskew = {skew}\n{bearing}\n" for skew in skews)


def run(*parts, **named):
    return analyse(bridge(*parts, **named), only=STEPS)


def cases_at(results, name, s):
    found = next(own for own in results.parts["distribution"].probes if own.probe.name == name)
    here = np.abs(found.probe.s - s) < 0.01
    return {case: (own.min[here], own.max[here]) for case, own in found.cases.items()}


def test_a_trapezoid_balances_its_loads_and_agrees_with_the_grillage():
    more = "[[distribution.diaphragm]]\nx = [8]\nsquare = true\ndepth = 1.1\nweb = 0.3\n" + supports(-20, 35)
    shell, grid = (
        Deck("t-beam", "spans = [20]", ENDS + more, "divisions = 12", THREE, method=name)
        for name in ("shell", "grillage")
    )
    assert not shell.found.outside
    rng, plan = np.random.default_rng(3), shell.model.plan
    s, y = rng.uniform(0, 20, 20), rng.choice(shell.y, 20)
    found = np.array([shell.surfaces("reaction", at).at(s, y) for at in (0, 20)])
    bearings = np.array([[0], [20]]) + np.outer(np.tan(np.radians([-20, 35])), shell.y - 4.2)
    assert found.sum(axis=(0, 1)) == pytest.approx(1, abs=1e-4)
    assert np.tensordot(bearings, found) == pytest.approx(plan.x(s, y), abs=0.02)
    assert shell.y @ found.sum(axis=0) == pytest.approx(y, abs=0.02)
    for effect, at in (("reaction", 0), ("reaction", 20), ("moment", 10), ("shear", 3)):
        expected = grid.dead(effect, at)
        assert shell.dead(effect, at) == pytest.approx(expected, abs=0.04 * expected.max())
    square = shell.probe("diaphragm_shear")[0]
    inner = (square.s > 1) & (square.s < 19)
    assert plan.x(square.s[inner], square.y[inner]) == pytest.approx(8)


@pytest.mark.parametrize(
    ("kind", "typed"), [("i-beam", ""), ("i-beam", 8e4), ("box-beam", 6e5), ("box", 2e6)]
)
def test_a_long_deck_twists_as_its_torsion_constant_says(kind, typed):
    """A central torque. Two open girders also resist by bending, which is Vlasov's warping."""
    sizes = SECTIONS[kind] + (f"\ngirder_GJ = {typed}" if typed else "")
    more = "[[distribution.diaphragm]]\nat_supports = true\nper_span = 1\nEI = 1e7"
    deck = Deck(kind, "spans = [150]", more, section=sizes)
    section, sinking = deck.model.section, deck.unit("deflection", 75, 75, deck.y)
    twist = (sinking[0, 0] - sinking[0, 1]) * 2 / 3**2
    GJ = section.GJ
    if kind == "box":
        bredt = section.concrete.shear_modulus * 4 * (3 * 1.2) ** 2 / (2 * 3 / 0.2 + 2 * 1.2 / 0.3)
        GJ = bredt * typed / section.derived_GJ[0]
    k = math.inf if kind == "box" else math.sqrt(GJ / (section.EI.value * 1.5**2))
    assert twist == pytest.approx((75 - math.tanh(75 * k) / k) / (2 * GJ), rel=0.12 if typed else 0.06)


def test_a_cell_typed_stiffer_than_its_plates_is_reported():
    found = Deck(section=SECTIONS["box"] + "\ngirder_GJ = 1e8").found.findings
    assert [own.key for own in found.warnings] == ["deck.section.girder_GJ"]


def test_unpropped_steel_carries_the_wet_slab_alone():
    sizes = "spacing = 3\noverhang = 1.5\nslab = 0.2\ngirders = 2\ndepth = 1.4\nweb = 0.02\n"
    sizes += "top_flange = [0.4, 0.03]\nbottom_flange = [0.4, 0.03]\nconcrete_weight = 25\nsteel_weight = 80"
    deck = SHELL + 'spans = [24]\nmaterial = "composite"'
    results = run("composite", deck, '[deck.construction]\nmethod = "simple-spans"', section=sizes)
    inertia = (0.4 * 1.2**3 - 0.38 * 1.14**3) / 12
    moment = (25 * 0.2 * 3 + 80 * (0.4 * 1.2 - 0.38 * 1.14)) * 24**2 / 8
    bottom, top = (cases_at(results, name, 12) for name in ("bottom_stress", "top_stress"))
    assert bottom["dead"][1] == pytest.approx(moment * 0.585 / inertia, rel=0.005)
    assert np.abs(top["dead"]).max() < 20
    assert (bottom["combined.service"][1] > bottom["dead"][1] + 0.99 * bottom["live"][1]).all()
    assert "distribution.flange_stress" in {row.id for row in results.not_checked}


@pytest.mark.parametrize("method", ["shell", "plate"])
def test_a_slab_joined_later_keeps_its_simple_moments_until_it_creeps(method):
    more = '[deck.construction]\nmethod = "simple-spans"\ncreep = 2\n[self_strain]\nsettlement = 0.01'
    sizes = "width = 4\ngirders = 2\ndepth = 0.6\nconcrete_weight = 25\nmodulus = 3e7\npoisson = 0"
    file = bridge("slab", f'method = "{method}"\nspans = [12, 12]', more, section=sizes)
    if method == "plate":
        file = described(file.keys.model_copy(update={"distribution": None}), file.source)
    found = cases_at(analyse(file, only=STEPS), "wood_armer_along", 6)
    simple, moved = 15 * 12**2 / 8, 2 / (1 + 0.8 * 2)
    assert found["stage.opening"][1] == pytest.approx(simple, rel=0.02)
    assert found["stage.final"][1] == pytest.approx(simple * (1 - moved / 2), rel=0.02)
    settled = max(own[1].max() for name, own in found.items() if name.startswith("settlement"))
    assert settled == pytest.approx(1.5 * 3e7 * 0.6**3 / 12 * 0.01 / 12**2, rel=0.01)


def test_a_prestressed_skew_box_has_its_secondary_stresses_and_says_what_plane_sections_miss():
    more = '[materials]\nconcrete = "C40"\n[deck.construction]\nmethod = "in-one"\n[[deck.tendon]]\n'
    more += "x = [0, 10, 20, 30, 40]\nheight = [0.8, 0.3, 0.8, 0.3, 0.8]\nstrands = 40\nfriction = 0.2\n"
    sizes = SECTIONS["box"].replace("spacing = 3", "spacing = 5")
    results = run("box", "spans = [20, 20]\nskew = 30", more + ENDS, section=sizes)
    section = results.bridge.deck.section.properties
    secondary = results.cases["prestress"].effects
    moment = np.interp(10, secondary.x, secondary.moment.max)
    expected = moment * (section.z - 0.1) * results.bridge.deck.section.concrete.modulus / section.EI
    # The flanges are not wholly effective.
    assert 1 <= cases_at(results, "bottom_stress", 10)["prestress"][1].min() / expected < 1.2
    assert "without the primary effect" in str(results.findings.tables["deck-bottom-stress"].title)
    rows = {row.id for row in results.not_checked}
    assert "stage.shell.top_stress" in rows and "section.shear_lag" not in rows
    assert "section.shear_lag" in {row.id for row in results.parts["deck"].findings.not_checked}


def test_the_top_slab_beside_a_pier_takes_the_load_for_hogging():
    """LRFD's two trucks load hogging only. Without them this ratio would be a quarter short."""
    keys = bridge("box", f"spans = [30, 30]\n{SHELL}", ENDS).keys.model_copy(
        update={"code": "aashto-lrfd", "traffic": {}}
    )
    results = analyse(described(keys, "deck.toml"), only=STEPS)
    top, bottom = (cases_at(results, name, 29.3)["live"] for name in ("top_stress", "bottom_stress"))
    axis = results.bridge.deck.section.properties.z
    assert top[1].max() / -bottom[0].min() == pytest.approx((1.3 - axis) / (axis - 0.1), rel=0.12)
