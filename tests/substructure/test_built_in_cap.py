"""The cap of a pier that is built into the deck, by statics and closed forms."""

import numpy as np
import pytest

import veresk
from veresk.bridge.frame.places import AXIAL, MOMENT_ACROSS, MOMENT_ALONG, SHEAR_ACROSS, SHEAR_ALONG, TORQUE
from veresk.codes.concrete_bridges.local import POISSON
from veresk.deck.girders.methods.grillage import build_grillage
from veresk.loads.supports.actions import Braking, Wind
from veresk.loads.supports.horizontal import Sharing
from veresk.project.bridge_file import parse_bridge
from veresk.substructure.members.built_in import BuiltIn
from veresk.substructure.members.spots import Spots

GIRDERS = 'section = { type = "t-beam", girders = 3, spacing = 3, depth = 1.5, slab = 0.2, web = 0.5 }'
TYPED = "EI = 3e7\nGJ = 1e7\ndead_load = 128"
END = '[[support]]\nbearing = { type = "sliding", count = 3, spacing = 3 }\n'


def run(pier, deck=GIRDERS, only=None):
    text = f"format = 1\n[deck]\nspans = [15, 15]\ncarriageway = 7.3\n{deck}\n[loads]\ndepth = 1.5\n{END}"
    text += f'[[support]]\nname = "P"\nbearing.type = "monolithic"\npier = {{ height = 7, {pier} }}\n{END}'
    file = parse_bridge(f"{text}[traffic]\nmilitary = false".encode(), "cap.toml")
    return veresk.analyse(file, only=only) if only else veresk.analyse(file)


def parts(results, force, offset, side, sign, actions):
    """What these actions add, unfactored, where that force of the cap is at its worst in the first group."""
    cap = results.parts["members"].piers[0].cap
    found, places = cap.outcome.found, cap.spots.places
    (spot,) = (n for n in cap.spots.of_kind("cap") if (places[n].offset, places[n].side) == (offset, side))
    aims = np.flatnonzero(found.spots == spot)
    own = found.own[0][np.isin(found.actions, actions)][:, aims, force]
    return own.sum(axis=0)[0] if "dead" in actions else sign * (sign * own).max()


def test_the_overhang_carries_its_girder():
    """By statics, from the outer girder's own reactions 1 m beyond the column."""
    results = run("columns = 2, spacing = 4, diameter = 1")
    girder = results.parts["distribution"].member_cases[2]
    dead, live = (girder[name].effects.reaction.max[1] for name in ("dead", "live"))
    assert parts(results, MOMENT_ACROSS, 2, 1, -1, ["dead"]) == pytest.approx(-dead, rel=1e-3)
    assert parts(results, MOMENT_ACROSS, 2, 1, -1, ["traffic"]) == pytest.approx(-live, rel=0.05)
    assert "support.P.cap.ultimate.torsion" in results.values
    assert not {row.id for row in results.not_checked} & {"support.P.cap", "support.P.cap.webs"}


def test_a_diaphragm_does_not_relieve_the_cap():
    """By statics, a wheel on a girder over the pier is delivered by that girder. On the columns' springs a
    stiff diaphragm would pass two thirds of it to the other two."""
    diaphragm = "\n[[distribution.diaphragm]]\nat_supports = true\ndepth = 1.5\nweb = 1.4"
    part = run("columns = 2, spacing = 6, diameter = 1", GIRDERS + diaphragm).parts["distribution"]
    grid = build_grillage(part.sharing.deck)
    shares = [grid.influence("reaction", girder, 15)(15, grid.y[1]) for girder in range(3)]
    assert shares == pytest.approx([0, 1, 0], abs=0.05)


@pytest.mark.parametrize("depth", [0.6, 1.5])
def test_webs_that_turn_against_each_other_twist_the_cap(depth):
    """Moment distribution. Opposite couples on the outer webs, over the columns, divide between the girder's
    2 × 3EI/L and the half cap's GJ/a. The thin columns take next to none."""
    pier = f"columns = 2, spacing = 6, diameter = 0.3, cap = [{depth}, 7, {depth}], modulus = 3e7"
    bridge = run(pier, only=("deck",)).bridge
    spots, beam = Spots(bridge.statics.model, 1), bridge.deck.beam
    unit = BuiltIn(bridge.statics, spots).of_web_moments(beam)
    middle = next(n for n in spots.of_kind("cap") if spots.places[n].offset == 0)
    cap, girder = 3e7 / (2 + 2 * POISSON) * 0.1406 * depth**4 / 3, 6 * beam.EI[0] / 3 / 15
    assert abs((unit[0] - unit[2])[middle, TORQUE]) == pytest.approx(cap / (cap + girder), rel=0.03)


def test_a_cap_on_limp_columns_is_a_continuous_beam():
    """Over the middle of two spans L, loads P at a on either side give Pa(L − a)(2L − a)/(2L²)."""
    pier = "columns = 3, spacing = 8, diameter = 0.5, cap = [1, 16.5, 0.15], EI_along = 1e6, EI_across = 1"
    results = run(f"{pier}, weight = 0", TYPED)
    places = 16.5 * np.array([1, 3, 5, 7]) / 16
    load = results.bridge.deck.dead.reactions[1] / 8
    expected = -load * (places * (8 - places) * (16 - places)).sum() / (2 * 8**2)
    assert parts(results, MOMENT_ACROSS, 0, 1, -1, ["dead"]) == pytest.approx(expected, rel=0.01)
    assert "support.P.cap.webs" in {row.id for row in results.not_checked}


@pytest.mark.parametrize("skew", [0, 25])
def test_the_cap_balances_the_columns_heads_under_horizontal_loads(skew):
    pier = "columns = 2, spacing = 4, diameter = 1, cap = [1.4, 8, 1]"
    bridge = run(pier, f"{GIRDERS}\nskew = {skew}", ("deck",)).bridge
    sharing, spots = Sharing(bridge.statics, bridge.runs), Spots(bridge.statics.model, 1)
    states = sharing.wind(Wind("wind", 6.0, 0.0))[1], sharing.braking(Braking(lambda _: 300))[0]
    for forces in spots.forces(states):
        at = {(own.kind, own.offset, own.side): row for own, row in zip(spots.places, forces, strict=False)}
        for offset in (-2, 2):
            step, head = at["cap", offset, 1] - at["cap", offset, -1], at["top", offset, 0]
            found = step[[SHEAR_ACROSS, MOMENT_ACROSS, TORQUE]]
            about_axis = head[[MOMENT_ACROSS, MOMENT_ALONG]] - 0.5 * head[[SHEAR_ACROSS, SHEAR_ALONG]]
            assert np.abs(found) == pytest.approx(np.abs([head[AXIAL], *about_axis]), abs=0.01)
        assert np.abs(at["cap", 4, -1]).max() < 0.01 < np.abs(step).max()
