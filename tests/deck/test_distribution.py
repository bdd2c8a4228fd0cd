"""The distribution step, from a bridge file to each girder's results."""

import ast
import json

import numpy as np
import pytest
from typer.testing import CliRunner

import veresk
from veresk.cli.app import app
from veresk.deck.girders.chapter import chapters
from veresk.deck.girders.deck_model import deck_model
from veresk.deck.girders.methods.grillage import build_grillage
from veresk.deck.girders.part import DistributionPart
from veresk.deck.line.step import DeckPart
from veresk.project.bridge_file import parse_bridge, read_bridge
from veresk.project.export import loaded_grillage
from veresk.project.results_json import results_json
from veresk.report.document import Document
from veresk.report.html import html
from veresk.report.language import Style
from veresk.traffic.deck_search import DeckSearch
from veresk.traffic.roadway import Roadway
from veresk.traffic.target import Target

SECTION = (
    'section = {type = "t-beam", girders = 3, spacing = 2.2, depth = 1.3, slab = 0.2, web = 0.4, '
    "surfacing = 0.06}"
)
CROWD = "[traffic]\nfootbridge = true\n"  # quicker to place than trucks, where the traffic is not the point
TRUCK = veresk.Vehicle([100, 100], [1.5], gauge=2.0)


def text(deck="spans = [16]", more="", top="", road="carriageway = 6.2\nfootways = [0.9, 0.0]"):
    return f"format = 1\n{top}\n[deck]\n{deck}\n{road}\n{SECTION}\n{more}"


def bridge(*arguments, **options):
    return parse_bridge(text(*arguments, **options).encode(), "bridge.toml")


def analysed(*arguments, **options):
    results = veresk.analyse(bridge(*arguments, **options), only=("deck", "self_strain", "distribution"))
    return results, results.part(DistributionPart)


@pytest.fixture(scope="module")
def simple():
    return analysed(more='[distribution]\ncompare = ["courbon", "aashto", "spread"]')


@pytest.mark.parametrize(
    ("deck", "tolerance"),
    [
        (
            "spans = [12, 16]\nloads = [{force = 80, x = 6}, {couple = 50, x = 19}, "
            "{intensity = [5, 9], start = 3, end = 21}]",
            1e-5,
        ),
        (
            "spans = [12, 16]\ncontinuous = false\nmethod = 'lever'\n"
            "loads = [{force = 80, x = 6, removable = true}]",
            1e-9,
        ),
        ("spans = [12, 16]\nEI = 9e6\nhaunches = [{support = 2, length = 4, EI = 3e7}]", 5e-3),
    ],
)
def test_the_girders_dead_load_adds_up_to_the_line_beams_on_both_faces(deck, tolerance):
    results, part = analysed(deck, CROWD)
    for case in ("dead", "removable"):
        whole = part.loading.at_sections(results.effects[case])
        for effect in ("moment", "shear"):
            total, expected = sum(own[effect].high for own in part.effects(case)), whole[effect].high
            assert total[:, 1:-1] == pytest.approx(expected[:, 1:-1], abs=tolerance * np.abs(expected).max())
    assert sum(own["max"] > 0 for own in part.data["distribution"]["bearings"]) == 3 * (
        4 if "false" in deck else 3
    )


def test_a_load_on_the_tip_of_an_overhang_is_in_the_girders_shear():
    """Expected: statics. A load over the end support goes straight into its bearings."""
    deck = "spans = [3, 16]\nsupports = ['free', 'pinned', 'pinned']\n"
    loads = "loads = [{force = 90, x = 0, removable = true}, {force = 50, x = 19, removable = true}]"
    _, part = analysed(deck + loads, CROWD)
    surfacing = part.sharing.deck.section.removable_load.value
    first = (90 * 19 + surfacing * 19**2 / 2) / 16
    expected = -90 - surfacing * part.x + first * (part.x >= 3)
    assert sum(own.shear.high[1] for own in part.effects("removable")) == pytest.approx(expected, abs=1e-4)


def test_without_a_diaphragm_a_girders_end_shear_is_its_reaction(simple):
    """Expected: statics, since the slab has no bearing of its own."""
    for own in simple[1].effects("tank"):
        assert own.shear.max[0] == pytest.approx(own.reaction.max[0], rel=1e-3)


def test_a_girder_that_deflects_past_the_limit_fails_though_the_mean_passes():
    """Expected: one track stands on the left of the deck, so the left girder deflects the most."""
    results, part = analysed(
        "spans = [16]\nEI = 8e6",
        "[distribution]\ntrack_centres = [1.5]",
        top='code = "iran-139-rail"',
        road="tracks = 1\ncarriageway = 7",
    )
    (check,) = (own for own in results.checks if own.id == "deflection.span1")
    assert check.value < check.limit < part.live[0].deflection.max.max()
    (girder,) = (own for own in results.checks if own.id == "distribution.deflection.span1")
    assert not girder.ok and str(girder.note) == "Girder 1"


@pytest.mark.parametrize("centres", [[3, 3.2], [0.2, 4.2]])
def test_tracks_that_overlap_or_leave_the_deck_are_refused(centres):
    more = f"[distribution]\ntrack_centres = {centres}"
    with pytest.raises(veresk.InputError) as caught:
        analysed(more=more, top='code = "iran-139-rail"', road="tracks = 2\ncarriageway = 7")
    assert caught.value.key == "distribution.track_centres"


def test_a_tank_that_harms_only_between_two_paths_is_not_missed():
    """Expected: the tank's two tracks stepped along and across the surface."""
    file = (
        "format = 1\n[deck]\nspans = [16, 22, 16]\nskew = 35\ncarriageway = 10\nfootways = 1\n"
        'section = {type = "t-beam", girders = 6, spacing = 2, depth = 1.2, slab = 0.2, web = 0.4}\n'
        "[[distribution.diaphragm]]\nat_supports = true\nper_span = 1\ndepth = 1.1\nweb = 0.3"
    )
    bridge = parse_bridge(file.encode(), "bridge.toml")
    deck = veresk.analyse(bridge, only=("deck",)).part(DeckPart)
    grid = build_grillage(deck_model(deck.deck, bridge.keys.distribution)[0])
    target = Target("shear", np.array([18.2]), np.array([1]), grid.beam)
    surface = grid.surfaces("shear", np.array([4]), target.x, target.side)
    (tank,) = (case for case in deck.traffic.cases if case.name == "tank")
    found = DeckSearch(surface, target, Roadway((1.0, 11.0))).extremes(tank)[1, 0]

    s, y = np.arange(-6, 60, 0.002), np.linspace(2.8, 9.2, 65)
    effect = 0
    for track in (-1.3, 1.3):
        start, end = (surface.areas_to(s[None] - track * grid.plan.tangent + d)[0] for d in (0, 3.5))
        effect += 100 * (end - start) @ surface.across.mean(y + track, 1.0).T
    one = np.minimum(effect, 0)
    two = one[15000:] + np.minimum.accumulate(one)[:-15000]  # 30 m or more apart
    assert found == pytest.approx(min(one.min(), two.min()), rel=0.01)


def test_each_bearing_at_a_joint_carries_its_own_span():
    for method in ("grillage", "courbon"):
        _, jointed = analysed(
            f"spans = [16, 10]\ncontinuous = false\nmethod = '{method}'", top='code = "iran-11"'
        )
        _, alone = analysed(f"spans = [16]\nmethod = '{method}'", top='code = "iran-11"')
        for case in ("dead", "tank"):
            found = [own.reaction.high[0, 1] for own in jointed.effects(case)]
            assert found == pytest.approx([own.reaction.max[1] for own in alone.effects(case)], rel=2e-3)


def test_the_grillage_is_the_default_and_no_girder_is_let_off_lightly(simple):
    results, part = simple
    assert part.method == "grillage"
    whole = part.loading.at_sections(results.effects["live"])
    assert (sum(own.moment.max for own in part.live) >= whole.moment.max * (1 - 1e-3)).all()
    for dead, live, total, ultimate in zip(
        part.dead, part.live, part.effects("total"), part.effects("combined.ultimate"), strict=True
    ):
        assert total.moment.max == pytest.approx(dead.moment.max + live.moment.max)
        assert ultimate.moment.max.max() > 1.2 * total.moment.max.max()


def test_the_working_of_each_design_value_adds_up_to_the_envelope(simple):
    results, part = simple
    total = part.effects("total")
    assert results.values["distribution.moment_max"].value == pytest.approx(
        max(own.moment.max.max() for own in total)
    )
    assert results.values["distribution.reaction_max"].value == pytest.approx(
        max(own.reaction.max.max() for own in total)
    )


def test_methods_stand_side_by_side_and_one_that_does_not_apply_says_why(simple):
    results, part = simple
    data = json.loads(results_json(results))["distribution"]
    assert list(data["comparison"]["sagging"]["methods"]) == ["grillage", "courbon", "aashto"]
    assert "slab decks" in str(part.comparison.left_out["spread"])
    page = html(Document("t", chapters(part)), Style("en", "tonf")).decode()
    assert "Methods side by side" in page and "Influence surface and governing loads" in page


def test_a_vehicle_on_its_worst_line_envelops_it_on_any_one(simple):
    _, part = simple
    worst, lines = part.vehicle(TRUCK), part.vehicle_on_lines(TRUCK)
    assert min(lines) == pytest.approx(part.loading.roadway.kerbs[0] + 1.5)
    for index, own in enumerate(worst):
        on_lines = np.max([effects[index].moment.max for effects in lines.values()], axis=0)
        assert own.moment.max == pytest.approx(on_lines, rel=0.01, abs=1e-6)
        assert (own.moment.max >= on_lines * (1 - 1e-3)).all()


def test_the_method_none_leaves_the_line_beam_alone_and_a_huge_deck_is_refused():
    assert analysed("spans = [16]\nmethod = 'none'")[1] is None
    with pytest.raises(veresk.InputError, match="too large"):
        sections = (np.arange(2000) / 20).tolist()
        analysed(
            f"spans = {[10] * 10}\nsections = {sections}", road="carriageway = 20", top='code = "iran-11"'
        )


def test_a_curve_loads_the_outer_girder_and_mirrors_with_its_direction():
    road = "carriageway = 6.2"
    left, right = (
        [
            own.moment.max.max()
            for own in analysed("spans = [16]\nradius = 50", f'[distribution]\ncurve = "{side}"', road=road)[
                1
            ].effects("total")
        ]
        for side in ("left", "right")
    )
    assert left[2] > 1.1 * left[0]
    assert left == pytest.approx(right[::-1], rel=1e-4)


def test_the_exported_loads_give_the_governing_values():
    grid, cases, part = loaded_grillage(
        bridge("spans = [16]\nskew = 25\nmethod = 'lever'", top='code = "en1991-road"')
    )
    for value in part.design_values:
        loads, governing = cases[f"traffic.{value.name}"], value.governing
        assert governing.surface.at(loads.s, loads.y)[0] @ loads.force == pytest.approx(
            governing.value, rel=2e-3
        )
    weight = grid.beam.length * part.sharing.deck.section.dead_load.value
    assert cases["dead"].force.sum() == pytest.approx(weight)


def test_export_writes_a_script_in_which_the_bridges_name_stays_text(tmp_path):
    name, file, out = '"""\nimport os @@nodes@@ پل', tmp_path / "bridge.toml", tmp_path / "model.py"
    file.write_text(text(top=f"name = {json.dumps(name)}"), encoding="utf-8")
    assert CliRunner().invoke(app, ["export", str(file), "--out", str(out)]).exit_code == 0
    named = {
        node.targets[0].id: node.value
        for node in ast.parse(out.read_text("ascii")).body
        if isinstance(node, ast.Assign)
    }
    assert ast.literal_eval(named["NAME"]) == read_bridge(file).name
    assert len(ast.literal_eval(named["NODES"])) == 3 * 21
    assert CliRunner().invoke(app, ["export", str(file), "--out", str(file)]).exit_code == 2


@pytest.mark.parametrize(
    ("deck", "more", "key"),
    [
        ("method = 'spread'", "", "deck.method"),
        ("method = 'lever'", "[distribution.grillage]\ndivisions = 8", "distribution.grillage"),
        ("method = 'none'", "[distribution]\ncompare = 'all'", "distribution"),
        ("skew = 80", "", "deck.skew"),
        ("radius = 5", "", "deck.radius"),
        ("", "[distribution]\ncurve = 'left'", "distribution.curve"),
        ("", "[distribution]\ntrack_centres = [3]", "distribution.track_centres"),
        ("", "[[distribution.diaphragm]]\nx = 40\nEI = 1e6", "distribution.diaphragm[1].x"),
        ("", "[[distribution.diaphragm]]\nx = 4\ndepth = 1", "distribution.diaphragm[1]"),
        ("", "[distribution.grillage]\nbearing_girders = [1, 7]", "distribution.grillage.bearing_girders"),
        (
            "",
            "[distribution.grillage]\nbearing_stiffness = [1e6, 1e6, 1e6]",
            "distribution.grillage.bearing_stiffness",
        ),
    ],
)
def test_bad_input_is_refused_by_its_key(deck, more, key):
    with pytest.raises(veresk.InputError) as caught:
        analysed(f"spans = [16]\n{deck}", more)
    assert caught.value.key == key
