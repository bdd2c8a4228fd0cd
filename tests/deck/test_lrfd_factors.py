"""AASHTO LRFD's distribution factors: by hand, and as the girders' envelopes take them.

The printed examples of the formulas for open girders are among the verification cases.
"""

import math

import pytest

from veresk.core.errors import InputError
from veresk.core.traced import Kind
from veresk.deck.girders.part import DistributionPart
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge

FOOT = 0.3048
T_BEAMS = 'type = "t-beam"\ndepth = 1.2\nslab = 0.2\nweb = 0.4\n'
BOX = 'type = "box"\ndepth = 1.5\nslab = 0.2\nbottom_slab = 0.15\nweb = 0.3\n'
K_G = 0.4 / 12 + 0.4 * 0.6**2


def run(girders=5, spacing=2.4, overhang=0.9, deck="", more="", spans=(20,), section=T_BEAMS):
    """The kerbs are 0.3 m from the edges."""
    text = f"""format = 1
code = "aashto-lrfd"
traffic.deflection = false
[deck]
spans = {list(spans)}
carriageway = {(girders - 1) * spacing + 2 * overhang - 0.6}
method = "aashto"
{deck}
[deck.section]
{section}girders = {girders}
spacing = {spacing}
overhang = {overhang}
{more}
"""
    return analyse(parse_bridge(text.encode(), "a.toml"), only=["deck", "distribution"]).part(
        DistributionPart
    )


def factors(part, girder):
    table = part.findings.tables["distribution_aashto_factors"]
    return dict(zip((column.name for column in table.columns), table.rows[girder - 1], strict=True))


def share(part, girder, case, effect, x, extreme="max"):
    """Of one lane on the line beam. The line beam has the worst number of lanes, with its presence."""
    whole = part.loading.at_sections(part.loading.whole[case].effects)[effect]
    places = part.sharing.deck.beam.support_x if effect == "reaction" else part.x
    index = abs(places - x).argmin()
    own = part.member_cases[girder - 1][case].effects[effect]
    return getattr(own, extreme)[index] / getattr(whole, extreme)[index] * (3 * 0.85 if case == "hl93" else 1)


def inner_moment(span, spacing=2.4):
    return 0.075 + (spacing / FOOT / 9.5) ** 0.6 * (spacing / span) ** 0.2 * (K_G / span / 0.008) ** 0.1


def inner_shear(spacing=2.4):
    return 0.2 + spacing / FOOT / 12 - (spacing / FOOT / 35) ** 2


def reasons(part):
    return " ".join(
        str(row.reason) for row in part.findings.not_checked if row.id.startswith("distribution.range")
    )


def test_the_envelopes_take_the_factors_with_no_second_presence():
    part = run()
    assert not reasons(part)
    assert share(part, 2, "hl93", "moment", 10) == pytest.approx(inner_moment(20))
    assert share(part, 2, "hl93", "shear", 0) == pytest.approx(inner_shear())
    assert share(part, 2, "hl93", "reaction", 20) == pytest.approx(inner_shear())
    assert share(part, 2, "fatigue", "shear", 0) == pytest.approx((0.36 + 2.4 / FOOT / 25) / 1.2)
    lever = (2 - (2 * 0.0096 + 6 * FOOT) / 2.4) / 2  # the outer wheel is 2 ft from the kerb
    assert share(part, 1, "hl93", "shear", 0) == pytest.approx(1.2 * lever)
    assert share(part, 5, "fatigue", "moment", 10) == pytest.approx(lever)


def test_hogging_at_a_pier_takes_the_mean_of_its_spans():
    part = run(spans=(16, 28))
    for x, extreme, span in (
        (16, "min", 22),
        (18.8, "min", 22),
        (30, "min", 28),
        (30, "max", 28),
        (14.4, "max", 16),
    ):
        assert share(part, 3, "hl93", "moment", x, extreme) == pytest.approx(inner_moment(span)), x
    assert part.findings.values["distribution.aashto.L1"].kind is Kind.ASSUMED


def test_skew_raises_shears_and_lowers_moments_between_parallel_supports():
    q, tangent = K_G / 20 / 0.008, math.tan(math.radians(40))
    part = run(deck="skew = -40")
    reduction = 1 - 0.25 * q**0.25 * math.sqrt(2.4 / 20) * tangent**1.5
    assert factors(part, 2)["moment_lanes"] == pytest.approx(inner_moment(20) * reduction)
    assert factors(part, 2)["shear_lanes"] == pytest.approx(inner_shear() * (1 + 0.2 * q**-0.3 * tangent))
    assert "distribution.skew_corners" in {row.id for row in part.findings.not_checked}
    support = '[[support]]\nbearing = {type = "elastomeric", count = 5, stiffness = 2000}\n'
    splayed = run(deck="skew = 40", more=2 * support + "skew = 55")
    for plain in (splayed, run(deck="skew = 29")):
        assert factors(plain, 2)["moment_lanes"] == pytest.approx(inner_moment(20))
    assert factors(splayed, 2)["shear_lanes"] > factors(part, 2)["shear_lanes"]


def test_diaphragms_bring_the_rigid_section():
    """Two lanes govern. The first truck's centre is 5 ft from the kerb, and the next 12 ft further."""
    diaphragm = "[[distribution.diaphragm]]\nper_span = 1\ndepth = 1\nweb = 0.3\n"
    part = run(6, more=diaphragm)
    rigid = 2 / 6 + 6 * (2 * 6.6 - 22 * FOOT) / (2 * (6**2 + 3.6**2 + 1.2**2))
    assert factors(part, 1)["shear_lanes"] == factors(part, 1)["moment_lanes"] == pytest.approx(rigid)
    assert part.findings.values["distribution.aashto.length1.girder1.shear.lanes"].standing is Kind.ASSUMED
    loose = run(6, more=diaphragm + "[distribution.aashto]\ncross_frames = false")
    assert factors(loose, 1)["shear_lanes"] == pytest.approx(inner_shear() * (0.6 + 0.6 / FOOT / 10))


def test_three_girders_and_wide_bays_take_the_lever_rule():
    """One wheel stands over the girder, with the others 6 ft to one side and 4 and 10 ft to the other."""
    three, wide = run(3, 4.0), run(4, 5.0)
    assert factors(three, 2)["shear_lanes"] == pytest.approx(2 - 10 * FOOT / 4, abs=2e-3)
    assert factors(three, 2)["moment_lanes"] == pytest.approx(inner_moment(20, 4.0))
    assert factors(wide, 2)["moment_one_lane"] == pytest.approx(1.2 * (1 - 3 * FOOT / 5), abs=2e-3)
    assert any("lever rule was used" in str(notice) for notice in wide.findings.notices)


def test_a_multicell_box_is_assumed_throughout():
    part, S, L = run(5, 2.7, 1.2, "skew = 30", spans=(30,), section=BOX), 2.7 / FOOT, 30 / FOOT
    less, more = 1.05 - 0.25 / math.sqrt(3), 1 + (0.25 + 20 / 70) / math.sqrt(3)
    inner, outer = factors(part, 2), factors(part, 1)
    assert inner["moment_one_lane"] == pytest.approx(less * (1.75 + S / 3.6) * L**-0.35 * 4**-0.45)
    assert inner["moment_lanes"] == pytest.approx(less * (13 / 4) ** 0.3 * S / 5.8 * L**-0.25)
    assert inner["shear_one_lane"] == pytest.approx(more * (S / 9.5) ** 0.6 * 0.05**0.1)
    assert inner["shear_lanes"] == pytest.approx(more * (S / 7.3) ** 0.9 * 0.05**0.1)
    assert outer["moment_lanes"] == pytest.approx(less * 2.55 / FOOT / 14)
    assert outer["shear_lanes"] == pytest.approx(inner["shear_lanes"] * (0.64 + 0.9 / FOOT / 12.5))
    working = [own for name, own in part.findings.values.items() if name.startswith("distribution.aashto")]
    assert {own.standing for own in working} == {Kind.ASSUMED}
    assert not reasons(part)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spans": (5,)}, "L is 5 m"),
        ({"spacing": 1.0}, "S is 1 m"),
        ({"overhang": 2.2}, "d_e is 1.9 m"),
        ({"deck": "skew = 65"}, "θ is 65"),
        ({"deck": "radius = 300"}, "curve"),
        ({"section": T_BEAMS.replace("0.2\n", "0.35\n")}, "t_s is"),
        ({"section": T_BEAMS.replace("1.2", "0.4")}, "K_g is"),
        ({"more": "girder = [{number = 1, depth = 1.6}]"}, "like girders"),
        ({"section": BOX, "girders": 3}, "N_c is 2"),
        ({"section": BOX, "girders": 2}, "single cell"),
        ({"section": BOX, "overhang": 1.5}, "W_e is"),
    ],
)
def test_a_deck_outside_a_range_is_not_checked(changes, words):
    assert words in reasons(run(**changes))


def test_what_the_factors_do_not_serve_is_not_checked():
    narrow = '[[vehicle]]\nname = "dumper"\naxles = [100]\ngauge = 1.4'
    for more, row in (
        (narrow, "distribution.gauge"),
        ("[distribution.aashto]\ndivisor = 1.7", "distribution.lrfd"),
    ):
        assert row in {own.id for own in run(more=more).findings.not_checked}
    with pytest.raises(InputError, match="cross_frames"):
        run(section=BOX, more="[distribution.aashto]\ncross_frames = true")
