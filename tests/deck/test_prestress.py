"""Expected values come from closed forms for rectangles, worked here by hand from AASHTO LRFD 5.9."""

import numpy as np
import pytest

from veresk.bridge.frame.values import SLIP
from veresk.core.errors import InputError
from veresk.deck.stresses.demands import permitted_rise
from veresk.project.analysis import analyse
from veresk.project.bridge_file import parse_bridge

E, EP, AREA, INERTIA = 3e7, 1.95e8, 4.0, 1 / 3  # a slab 4 m by 1 m
SLAB = """format = 1
materials = {concrete = "C40", transfer_concrete = "C40"}
traffic.footbridge = true
[deck]
carriageway = 4
method = "none"
section = {type = "slab", depth = 1, modulus = 3e7, concrete_weight = 25}
prestress = {modulus = 1.95e8, strand_area = 1e-4}
"""
SMOOTH = "strands = 60\njacking_force = 7000\nfriction = 0\nwobble = 0\nanchor_set = 0\nduct = 0.1\n"
DRAPED = f"[[deck.tendon]]\nx = [0, 10, 20, 30, 40]\nheight = [0.5, 0.2, 0.5, 0.2, 0.5]\n{SMOOTH}"
STRANDS = "[[deck.strands]]\ncount = 70\nheight = 0.2\njacking_stress = 1.3e6\n"


def run(rest, spans="[20, 20]", head=SLAB):
    return analyse(parse_bridge(f"{head}spans = {spans}\n{rest}".encode(), "deck.toml"))


def row_at(results, table, x, **others):
    own = results.findings.tables[table]
    rows = [dict(zip((column.name for column in own.columns), row, strict=True)) for row in own.rows]
    return next(row for row in rows if row["x"] == pytest.approx(x) and others.items() <= row.items())


def failed(results):
    return {check.id for check in results.checks if not check.ok and check.id.count(".") > 1}


@pytest.fixture(scope="module")
def draped():
    return run(DRAPED + "[rating]\ncapacity = [{sagging = 9000, hogging = 9000, shear = 9000}]\n")


def test_two_spans_have_a_secondary_moment_of_p_times_the_drape(draped):
    opening = draped.cases["prestress"].states[0]
    assert opening.moment.max.max() == pytest.approx(7000 * 0.3, rel=1e-3)
    assert opening.reaction.max == pytest.approx([105, -210, 105], rel=1e-3)
    assert "combined.prestress" not in {row.id for row in draped.not_checked}


def test_stresses_at_transfer(draped):
    moment = 100 * 20**2 / 16 - 7000 * 0.3 / 2
    row = row_at(draped, "stage-stresses", 10, state="structure")
    expected = -7000 / AREA + np.array([1, -1]) * moment * 0.5 / INERTIA
    assert (row["bottom"], row["top"]) == pytest.approx(expected, abs=2)


def test_secondary_effects_take_their_own_factor_even_where_they_relieve(draped):
    hogging = draped.values["combined.ultimate.moment.min"].inputs
    assert hogging["γ_PS"].value == 1
    assert hogging["M_PS"].value == pytest.approx(draped.values["prestress.secondary.final"].value)
    factor = next(own for name, own in draped.values.items() if name.endswith("inventory.sagging"))
    assert 700 < factor.inputs["P"].value < 1050


def test_the_zone_ends_where_a_limit_is_met():
    """On a simple span no secondary moment changes as the tendon moves; only its losses do, a little."""

    def with_height(height):
        return run(f"[[deck.tendon]]\nx = [0, 9, 18]\nheight = [0.5, {height}, 0.5]\n{SMOOTH}", "[18]")

    part = with_height(0.15).parts["stresses"]
    middle = np.abs(part.shown.member.body.x - 9).argmin()
    highest = 0.15 + permitted_rise(part.demands)[1][0, middle]
    assert not failed(with_height(highest - 0.01))
    assert failed(with_height(highest + 0.01)) == {"prestress.transfer.tension"}


def test_strands_lose_by_the_refined_method():
    found = run(STRANDS + "[deck.construction]\nmethod = 'simple-spans'\nhumidity = 70\nage = 90\n", "[16]")
    ksi, n, rho = 40 / 6.894757, EP / E, 7e-3 * (1 / AREA + 0.3**2 / INERTIA)
    fcgp = (1.3e6 * rho - 100 * 32 * 0.3 / INERTIA) / (1 + n * rho)
    whole, aged = 1.9 * 5 / (1 + ksi), 89 / (89 + 12 * (100 - 4 * ksi) / (ksi + 20))
    k, fpt = 1 / (1 + n * rho * (1 + 0.7 * whole)), 1.3e6 - n * fcgp
    shrinkage, relaxation = 0.48e-3 * 1.02 * 5 / (1 + ksi) * EP * k, fpt / 30 * (fpt / 1675800 - 0.55)
    before = (shrinkage + n * fcgp * whole * k) * aged + relaxation
    creep = n * k * (fcgp * whole - rho * before * whole * 90**-0.118)
    row = row_at(found, "prestress-losses", 8)
    assert row["shortening"] == pytest.approx(n * fcgp, rel=1e-4)
    assert (row["shrinkage"], row["creep"], row["relaxation"]) == pytest.approx(
        (shrinkage, creep, 2 * relaxation), rel=1e-3
    )
    assert row_at(found, "stage-stresses", 0, state="structure")["bottom"] == 0


def test_strands_creep_into_a_sagging_moment_over_the_pier():
    """Two spans hold 3/L² ∫ P e x dx. Creep brings φ/(1 + χφ) of that, and later losses give it back."""
    found = run(STRANDS + "[deck.construction]\nmethod = 'simple-spans'\ncreep = 1.5\n")

    def held(age):
        x, force = np.array(
            [
                row[1:3]
                for row in found.findings.tables["prestress-effects"].rows
                if row[0] == age and row[1] <= 20
            ]
        ).T
        return 3 / 20**2 * np.trapezoid(0.3 * force * x, x)

    expected = held("opening") * 1.5 / 2.2 - (held("opening") - held("final"))
    assert found.cases["prestress"].states[0].moment.max.max() == pytest.approx(0, abs=1e-6)
    assert found.values["prestress.secondary.final"].value == pytest.approx(expected, rel=1e-3)


def test_dead_load_and_prestress_are_taken_at_one_age():
    found = run(STRANDS + "[deck.construction]\nmethod = 'simple-spans'\ncreep = 1.5\n")
    pier, effects = np.abs(found.effects["dead"].x - 20).argmin(), found.effects
    sums = [a + b for a, b in zip(*(found.cases[name].states for name in ("dead", "prestress")), strict=True)]
    expected = min(own.moment.min[pier] for own in sums) + effects["live"].moment.min[pier]
    assert effects["combined.service"].moment.min[pier] == pytest.approx(expected)


def test_too_much_and_too_little_prestress_fail():
    assert "prestress.transfer.tension" in failed(run(STRANDS.replace("0.2", "0.08"), "[16]"))
    assert not failed(run(STRANDS, "[16]"))
    assert "prestress.service.tension" in failed(run(STRANDS.replace("70", "20"), "[16]"))


def test_span_by_span_stresses_each_tendon_on_its_own_stage():
    """The first is on a simple span. The second bends one span of two, for half of P times the drape."""
    tendons = "".join(
        f"[[deck.tendon]]\nx = [{x}, {x + 10}, {x + 20}]\nheight = [0.5, 0.2, 0.5]\n{SMOOTH}" for x in (0, 20)
    )
    found = run(f"{tendons}[deck.construction]\nmethod = 'span-by-span'\nloading_age = 7\nage = 7\n")
    assert found.values["prestress.secondary.opening"].value == pytest.approx(7000 * 0.3 / 2, rel=1e-3)


def test_shortening_reaches_the_piers():
    """A pad at each end holds a deck that shortens by P/EA towards its middle."""
    pad = "[[support]]\nbearing = {type = 'elastomeric', count = 2, spacing = 3, stiffness = 2000}\n"
    found = run(DRAPED + pad * 3)
    (case,) = (own for own in found.parts["supports"].loads if own.name == "shortening")
    assert case.greatest()[0, 1] == pytest.approx(4000 * 20 * 7000 / (E * AREA), rel=0.01)
    assert found.values["loads.strain.creep"].value == pytest.approx(
        found.values["stage.creep"].value * 7000 / (E * AREA)
    )


def test_a_frame_takes_secondary_moments_into_its_piers():
    """A portal on stiff piers: the parabola's uplift 8 P f / L² gives the fixed-end moment 2 P f / 3."""
    pier = "[[support]]\nbearing.type = 'monolithic'\npier = {height = 3, diameter = 6, modulus = 3e7}\n"
    found = run(f"[[deck.tendon]]\nx = [0, 10, 20]\nheight = [0.5, 0.2, 0.5]\n{SMOOTH}{pier * 2}", "[20]")
    assert found.values["prestress.secondary.opening"].value == pytest.approx(7000 * 0.2, rel=0.01)
    (case,) = (own for own in found.parts["supports"].loads if own.name == "prestress")
    assert case.greatest()[0, 3] > 0.5 * 1400
    assert found.values["frame.shortening.tension"].value > 5000


def test_a_haunch_lowers_the_centroid():
    """Eight times the stiffness is twice the depth, so a level tendon lies half a metre higher in it."""
    level = f"[[deck.tendon]]\nx = [0, 20, 40]\nheight = [0.5, 0.5, 0.5]\n{SMOOTH}"
    found = run(f"haunches = [{{support = 2, length = 5, EI = 8e7}}]\n{level}")
    assert row_at(found, "prestress-effects", 20, age="opening")["primary"] == pytest.approx(3500, rel=1e-4)


@pytest.mark.parametrize(
    ("rest", "key"),
    [
        (DRAPED.replace("0.2, 0.5, 0.2", "0.02, 0.5, 0.2"), "deck.tendon[1].height"),
        (STRANDS + "[deck.construction]\nmethod = 'in-one'\n", "deck.construction.method"),
        (DRAPED + "stressed_on = 'girder'\n", "deck.tendon[1].stressed_on"),
        (
            DRAPED + "stressed_on = 'girder'\n[deck.construction]\nmethod = 'simple-spans'\n",
            "deck.tendon[1].stressed_on",
        ),
    ],
)
def test_a_cable_that_cannot_be_stressed_is_refused(rest, key):
    with pytest.raises(InputError) as error:
        run(rest)
    assert error.value.key == key


def test_no_strand_crosses_the_joint_over_a_pier():
    found = run(STRANDS + "past_bearing = 0.5\n[deck.construction]\nmethod = 'simple-spans'\ncreep = 1.5\n")
    pier = np.abs(found.effects["dead"].x - 20).argmin()
    moment = sum(found.cases[name].states[1].moment.max[pier] for name in ("dead", "prestress"))
    assert row_at(found, "stage-stresses", 20, state="final")["bottom"] == pytest.approx(moment * 1.5, abs=1)
    assert row_at(found, "stage-stresses", 19.99, state="structure")["bottom"] < -3000


TEE = SLAB.replace(
    'type = "slab", depth = 1,', 'type = "t-beam", girders = 1, depth = 1.2, slab = 0.2, web = 0.8,'
)
TEE_I = 0.8 / 12 + 4 * 0.2**3 / 12 + 1.6 * 0.3**2  # web and slab have 0.8 m² each, so z = 0.8


def test_the_slab_of_a_deck_cast_in_one_is_checked_at_transfer():
    found = run(f"[[deck.tendon]]\nx = [0, 8, 16]\nheight = [0.3, 0.3, 0.3]\n{SMOOTH}", "[16]", TEE)
    (check,) = (own for own in found.checks if own.id == "prestress.slab.transfer.tension")
    assert check.value == pytest.approx(-7000 / 1.6 + 3500 * 0.4 / TEE_I, rel=1e-6)
    assert not check.ok


def test_a_tendon_on_the_finished_deck_shortens_the_strands():
    """It lies on the finished centroid, so it adds P/A at every level."""
    tendon = f"[[deck.tendon]]\nx = [0, 16, 32]\nheight = [0.8, 0.8, 0.8]\n{SMOOTH}"
    alone, both = (run(STRANDS.replace("70", "20") + more, "[16, 16]", TEE) for more in ("", tendon))
    losses = [row_at(own, "prestress-losses", 8)["shortening"] for own in (alone, both)]
    assert losses[1] - losses[0] == pytest.approx(EP / E * 7000 / 1.6, rel=1e-4)
    assert row_at(both, "stage-stresses", 16, state="nothing")["slab"] == pytest.approx(-7000 / 1.6, rel=0.1)


def test_camber_moves_a_sliding_bearing():
    """Both ends turn by (P f / 3 − w L² / 24) L / EI, half a metre above the bearings, and then creep."""
    lines = "".join(
        f"[[support]]\nbearing = {{type = '{own}', count = 2, spacing = 3}}\n" for own in ("fixed", "sliding")
    )
    tendon = f"[[deck.tendon]]\nx = [0, 6, 12]\nheight = [0.5, 0.1, 0.5]\n{SMOOTH}"
    found = run(f"{tendon}[deck.construction]\nmethod = 'in-one'\ncreep = 0\n{lines}", "[12]")
    (case,) = (own for own in found.parts["supports"].loads if own.name == "camber")
    turn = (7000 * 0.4 / 3 - 100 * 12**2 / 24) * 12 / (E * INERTIA)
    assert max(np.abs(own.lines[1, SLIP]) for own in case.states) == pytest.approx(2 * 0.5 * turn, rel=1e-3)


def test_the_joint_over_a_pier_has_the_limits_of_the_slab():
    head = TEE.replace('concrete = "C40", transfer', 'concrete = "C25", girder_concrete = "C40", transfer')
    tendon = f"[[deck.tendon]]\nx = [0, 16, 32]\nheight = [0.8, 0.8, 0.8]\n{SMOOTH}"
    found = run(STRANDS.replace("70", "20") + tendon, "[16, 16]", head)
    limits = {own.id: own.limit for own in found.checks}
    assert limits["prestress.joint.service.tension"] == pytest.approx(500 * 25**0.5)
    assert limits["prestress.service.tension"] == pytest.approx(500 * 40**0.5)
    assert {"prestress.joint", "prestress.time_steps"} <= {row.id for row in found.not_checked}
