"""Diaphragms as dead load. Expected values are statics by hand."""

import math

import numpy as np
import pytest

import veresk
from veresk.bridge.frame.values import VERTICAL
from veresk.core.errors import InputError
from veresk.deck.girders.part import DistributionPart
from veresk.deck.line.reactions import line_loads
from veresk.deck.line.step import DeckPart
from veresk.project.bridge_file import parse_bridge
from veresk.seismic.analysis.describe import weight_along

TEE = 'type = "t-beam"\ngirders = 3\nspacing = 2.2\ndepth = 1.3\nslab = 0.2\nweb = 0.4'
SIZES = "depth = 1.0\nweb = 0.3"
EVERYWHERE = "at_supports = true\nper_span = 1\n"
ONE = 25 * 0.3 * 0.8 * 2 * 1.8
RUNNING = 25 * (6.6 * 0.2 + 3 * 0.4 * 1.1)
CROWD = "[traffic]\nfootbridge = true\n"  # quicker to place than trucks, and only dead load is looked at
SIMPLE = "spans = [12, 16]\ncontinuous = false"


def bridge(deck=SIMPLE, tables=(EVERYWHERE + SIZES,), section=TEE, more=""):
    diaphragms = "".join(f"[[distribution.diaphragm]]\n{table}\n" for table in tables)
    text = f"format = 1\n[deck]\n{deck}\ncarriageway = 6.6\n[deck.section]\n{section}\nconcrete_weight = 25\n"
    return parse_bridge((text + diaphragms + more + CROWD).encode(), "bridge.toml")


def added(deck):
    return deck.dead.reactions.sum() - deck.section.dead_load.value * deck.beam.length


def test_it_is_the_concrete_clear_of_slab_webs_and_flanges_on_the_skew():
    section = (
        TEE.replace("t-beam", "i-beam") + "\ntop_flange = [0.8, 0.1, 0.1]\nbottom_flange = [0.8, 0.2, 0.2]"
    )
    deck = bridge("spans = [16]\nskew = 30", section=section).deck
    flanges = 0.4 * 0.1 + 0.4 * 0.1 / 2 + 0.2 * 0.1 / 2  # the lower taper is cut half way up
    one = 25 * 0.3 * 2 * (1.8 * 0.8 - flanges) / math.cos(math.radians(30))
    assert deck.findings.values["deck.diaphragm1.weight"].value == pytest.approx(one)
    assert added(deck) == pytest.approx(3 * one)


@pytest.mark.parametrize(("deck", "count"), [(SIMPLE, 6), ("spans = [12, 16]", 5)])
def test_a_joint_has_two_and_a_continuous_pier_one(deck, count):
    assert added(bridge(deck).deck) == pytest.approx(count * ONE)


def test_in_a_solid_slab_only_the_downstand_weighs():
    deck = bridge("spans = [10]", section='type = "slab"\ndepth = 0.7').deck
    assert added(deck) == pytest.approx(3 * 25 * 0.3 * 0.3 * 6.6)


UNEQUAL = (EVERYWHERE + SIZES + "\nspan = 1", EVERYWHERE + "depth = 1.0\nweb = 0.6\nspan = 2")
LINES = np.repeat([6 * RUNNING + 1.5 * ONE, 8 * RUNNING + 3 * ONE], 2)


@pytest.mark.parametrize("method", ["grillage", "lever", "finite-strip"])
def test_each_line_of_bearings_carries_its_own_span_and_end_diaphragm(method):
    one = bridge(f'{SIMPLE}\nmethod = "{method}"', UNEQUAL)
    results = veresk.analyse(one, only=("deck", "distribution"))
    part = results.part(DistributionPart)
    reactions = sum(own.reaction.high for own in part.dead)
    assert reactions[[1, 0, 1, 0], [0, 1, 1, 2]] == pytest.approx(LINES, rel=1e-5)
    x = part.x.tolist()
    moment, shear = (sum(own[effect].high for own in part.dead) for effect in ("moment", "shear"))
    assert moment[0, x.index(20)] == pytest.approx(RUNNING * 32 + 2 * ONE * 4, rel=1e-3)
    assert shear[:, x.index(12)] == pytest.approx([-6 * RUNNING - ONE / 2, 8 * RUNNING + ONE], rel=1e-5)
    assert shear[:, x.index(20)] == pytest.approx([ONE, -ONE], abs=1e-3 * ONE)


def test_the_supports_the_uplift_check_and_the_earthquake_split_a_joint_alike():
    support = '[[support]]\nbearing = {type = "elastomeric", count = 2, spacing = 4.4, stiffness = 2000}\n'
    one = bridge(tables=UNEQUAL, more=support * 3)
    results = veresk.analyse(one, only=("deck", "loads", "supports"))
    cases = one.deck.on_bearings(results.part(DeckPart).cases)
    assert line_loads(one.deck.beam, cases)[0].high[:, 0] == pytest.approx(LINES)
    places, weight = weight_along(one.deck.beam, cases["dead"].effects, 0.0)
    assert weight[places == 12] == pytest.approx(2 * LINES[0])
    dead = next(case for case in results.parts["supports"].loads if case.name == "dead")
    assert dead.states[0].lines[:, VERTICAL] == pytest.approx(LINES)


def test_the_weight_lies_between_the_girders_and_not_by_width():
    def middle_girder(*tables):
        results = veresk.analyse(bridge("spans = [16]", tables), only=("deck", "distribution"))
        return results.part(DistributionPart).dead[1].reaction.max[0]

    ends = "at_supports = true\nEI = 1\nweight = "
    assert middle_girder(ends + "40") - middle_girder(ends + "0") == pytest.approx(20, rel=0.3)


@pytest.mark.parametrize(("allowance", "warned"), [(0.14, False), (0.04, True)])
def test_an_allowance_stands_for_them_and_is_checked(allowance, warned):
    deck = bridge(section=f"{TEE}\ndiaphragm_allowance = {allowance}").deck
    assert added(deck) == pytest.approx(0, abs=1e-9)
    assert [own.key for own in deck.findings.warnings] == ["deck.section.diaphragm_allowance"] * warned


@pytest.mark.parametrize(("force", "warned"), [(22, False), (5, True)])
def test_a_point_load_stands_for_the_diaphragm_under_it(force, warned):
    deck = bridge(f"{SIMPLE}\nloads = [{{force = {force}, x = 6}}, {{force = 7, x = 9}}]").deck
    assert added(deck) == pytest.approx(5 * ONE + force + 7)
    assert [own.key for own in deck.findings.warnings] == ["deck.loads[1].force"] * warned


def test_one_given_by_its_stiffness_is_not_checked_until_it_has_a_weight():
    for weight, total in (("", 0), ("weight = 9", 54)):
        deck = bridge(tables=[f"{EVERYWHERE}EI = 1e6\n{weight}"]).deck
        assert added(deck) == pytest.approx(total, abs=1e-9)
        assert ("distribution.diaphragm_weight" in [row.id for row in deck.findings.not_checked]) != bool(
            total
        )


def test_a_weight_beside_an_allowance_is_refused():
    with pytest.raises(InputError) as error:
        _ = bridge(
            tables=[f"{EVERYWHERE}{SIZES}\nweight = 20"], section=f"{TEE}\ndiaphragm_allowance = 0.1"
        ).deck
    assert error.value.key == "distribution.diaphragm[1].weight"


def test_the_girders_balance_the_line_beam_with_weights_on_a_tip_a_joint_and_a_hinge():
    deck = (
        'spans = [2, 8, 8, 8]\nsupports = ["free", "pinned", "pinned", "pinned", "pinned"]\n'
        "hinges = [10, 20]\nloads = [{force = 50, x = 10}]"
    )
    one = bridge(deck, [f"at_supports = true\nx = [0, 20]\n{SIZES}\nweight = 20"])
    part = veresk.analyse(one, only=("deck", "distribution")).part(DistributionPart)
    assert added(one.deck) == pytest.approx(8 * 20 + 50)
    shear = sum(own.shear.high for own in part.dead)
    assert shear == pytest.approx(np.array([one.deck.dead.shear(part.x, side) for side in (-1, 1)]), abs=1e-3)
    at_joint = sum(own.reaction.high[:, 2] for own in part.dead)
    assert at_joint == pytest.approx(shear[:, part.x.tolist().index(10)] * [-1, 1] + 20 + 25)
