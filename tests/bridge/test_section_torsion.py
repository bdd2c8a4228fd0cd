"""The torsional stiffness of girders and whole decks, and the key that replaces it."""

import pytest

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.section.build import cross_section
from veresk.core.errors import InputError
from veresk.mechanics.sections.torsion import multicell_constant, rectangle_constant
from veresk.mechanics.sections.torsion_solver import torsional_stiffness

G = 30e6 / 2.3
TYPE_IV = {"type": "i-beam", "shape": "aashto-iv", "slab": "8 in", "girders": 3, "spacing": "8 ft"}
PLATES = {"depth": 1.6, "slab": 0.22, "web": 0.014, "top_flange": [0.4, 0.03], "bottom_flange": [0.6, 0.04]}


def section(**keys):
    return cross_section(DeckKeys(spans=[30], carriageway=7.2, section=keys))


def test_a_type_iv_girder_has_the_constant_of_a_finite_element_program():
    """sectionproperties gives 0.02688 m⁴ with 8 ft of slab. The slab has no free ends, and takes t³/6."""
    width, slab = 2.4384, 0.2032
    expected = 0.02688 - rectangle_constant(width, slab) + width * slab**3 / 6
    assert pytest.approx(expected, rel=0.01) == section(**TYPE_IV).girders[1].GJ / G


@pytest.mark.parametrize(
    "keys",
    [
        TYPE_IV | {"girder_modulus": 38e6},
        {"type": "t-beam", "depth": 1.2, "slab": 0.18, "web": 0.5, "girders": 3, "spacing": 3.3},
        {"type": "composite", "girders": 2, **PLATES},
        {"type": "composite", "girders": 2, **PLATES, "cell_width": 1.5, "bottom_flange": [1.6, 0.02]},
        {"type": "voided-slab", "depth": 1, "voids": 3, "void_diameter": 0.7, "overhang": 2, "slab": 0.2},
    ],
    ids=lambda keys: keys["type"],
)
def test_the_parts_add_up_to_the_whole_outline(keys):
    found = section(**keys)
    assert found.GJ / torsional_stiffness(found.regions) == pytest.approx(1, rel=0.01)
    assert pytest.approx(found.girders[-1].GJ, rel=1e-9) == found.girders[0].GJ
    assert any("uncracked. Cracking" in str(notice) for notice in found.findings.notices)


def test_the_widest_box_is_solved_and_lies_a_little_above_its_shear_flows():
    found = section(
        type="box", girders=60, spacing=2, overhang=0.15, depth=2, slab=0.2, bottom_slab=0.2, web=0.3
    )
    assert 1 < found.GJ / G / multicell_constant([2] * 59, 1.8, 0.2, 0.2, [0.3] * 60) < 1.05


def test_polygons_are_solved_only_when_asked():
    before = torsional_stiffness.cache_info()
    drawn = section(type="polygon", polygon=[{"y": [0, 8, 8, 0], "z": [0, 0, 0.9, 0.9]}])
    assert torsional_stiffness.cache_info() == before
    assert pytest.approx(rectangle_constant(8, 0.9), rel=0.01) == drawn.GJ / G


def test_a_typed_value_replaces_the_girders_and_moves_the_whole():
    plain, typed = section(**TYPE_IV), section(**TYPE_IV, girder_GJ=[5e4, 6e4, 5e4])
    assert [girder.GJ for girder in typed.girders] == [5e4, 6e4, 5e4]
    assert pytest.approx(sum(girder.GJ for girder in plain.girders) - 16e4) == plain.GJ - typed.GJ
    assert not typed.findings.warnings
    assert {own.key for own in section(**TYPE_IV, girder_GJ=3e6).findings.warnings} == {
        "deck.section.girder_GJ"
    }
    with pytest.raises(InputError, match="each of the 3 girders"):
        section(**TYPE_IV, girder_GJ=[5e4, 6e4])
