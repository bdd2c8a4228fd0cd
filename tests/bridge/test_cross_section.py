"""Expected values are hand formulas for rectangles and circles."""

import math

import pytest
from pydantic import ValidationError

from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.section.build import cross_section
from veresk.bridge.section.figure import cross_section_figure
from veresk.core.errors import InputError

E, G = 30e6, 30e6 / 2.3
ROW = {"depth": 1.5, "slab": 0.2, "girders": 4, "web": 0.3}
PLATES = {"web": 0.012, "top_flange": [0.3, 0.02], "bottom_flange": [0.5, 0.04]}
SECTIONS = [
    {"type": "slab", "depth": 0.8},
    {"type": "slab", "depth": 0.8, "slab": 0.25, "overhang": [1.0, 2.0]},
    {"type": "voided-slab", "depth": 1.0, "voids": 10, "void_diameter": 0.6},
    {"type": "voided-slab", "depth": 1.0, "voids": 8, "void_diameter": 0.75, "void_spacing": 1.1},
    {"type": "t-beam", **ROW, "spacing": [2, 3, 2.5], "girder": [{"number": [1, 4], "depth": 1.8}]},
    {"type": "i-beam", **ROW, "top_flange": [0.6, 0.1, 0.1], "bottom_flange": [0.7, 0.2, 0.2]},
    {"type": "box-beam", **ROW, "cell_width": 1.0, "bottom_flange": [1.3, 0.2]},
    {"type": "box", **ROW, "bottom_slab": 0.15, "diaphragm_allowance": 0.05},
    {"type": "composite", **ROW, **PLATES, "stiffener_allowance": 0.1},
    {"type": "composite", **ROW, **PLATES, "cell_width": 1.2, "bottom_flange": [1.3, 0.02]},
]


def section(**keys):
    return cross_section(DeckKeys(spans=[20], carriageway=7, footways=1.5, section=keys))


@pytest.mark.parametrize("keys", SECTIONS)
def test_the_girders_add_up_to_the_deck(keys):
    loads = [{"name": "pipe", "intensity": 2, "y": 3, "width": 1, "removable": False}]
    found = section(**keys, surfacing=0.08, footway_thickness=0.2, railings=[1, 2], loads=loads)
    assert found.girder_dead_loads().sum() == pytest.approx(found.dead_load.value)
    fixed = found.dead_load.value - found.removable_load.value
    assert found.girder_dead_loads(removable=False).sum() == pytest.approx(fixed)
    assert fixed == pytest.approx(found.self_weight.value + 2)
    own_axes = 0.03 if found.form == "beam-and-slab" else 1e-12
    assert sum(girder.EI for girder in found.girders) == pytest.approx(found.EI.value, rel=own_axes)
    assert (found.panels[0].left, found.panels[-1].right) == (0, 10)
    assert cross_section_figure(found).plots[0].marks
    assert all(value.written(substituted=True) is not None for value in found.findings.values.values())


def test_voided_slab():
    found = section(**SECTIONS[2], concrete_weight=25)
    assert found.EI.value == pytest.approx(E * (10 / 12 - 10 * math.pi * 0.6**4 / 64), rel=1e-6)
    assert found.dead_load.value == pytest.approx(25 * (10 - 10 * math.pi * 0.09))


def test_a_box_with_thin_walls_follows_bredt():
    found = section(type="box", depth=2, slab=0.02, bottom_slab=0.02, girders=2, web=0.04, spacing=5)
    cell = 4 * (5 * 1.98) ** 2 / (2 * 5 / 0.02 + 2 * 1.98 / 0.04)
    assert pytest.approx(G * cell, rel=0.015) == found.GJ


def test_polygons_match_the_same_composite_girder_given_by_its_plates():
    def plate(b, z0, z1, material):
        return {"y": [-b / 2, b / 2, b / 2, -b / 2], "z": [z0, z0, z1, z1], "material": material}

    steel = [plate(0.5, 0, 0.04, "steel"), plate(0.012, 0.04, 1.28, "steel"), plate(0.3, 1.28, 1.3, "steel")]
    drawn = section(type="polygon", polygon=[plate(10, 1.3, 1.5, "concrete"), *steel])
    built = section(**{"type": "composite", **ROW, **PLATES, "girders": 1})
    parts = [
        (E * 2, 1.4, 0.2),
        (2e8 * 0.02, 0.02, 0.04),
        (2e8 * 0.01488, 0.66, 1.24),
        (2e8 * 0.006, 1.29, 0.02),
    ]
    axis = sum(ea * z for ea, z, _ in parts) / sum(ea for ea, _, _ in parts)
    by_hand = sum(ea * ((z - axis) ** 2 + h**2 / 12) for ea, z, h in parts)
    assert (drawn.EI.value, built.EI.value) == pytest.approx((by_hand, by_hand))
    assert drawn.dead_load.value == pytest.approx(built.dead_load.value)


SQUARE = {"y": [0, 10, 10, 0], "z": [0, 0, 1, 1]}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"type": "slab"}, "is needed"),
        ({"type": "slab", "depth": 1, "web": 0.3}, "does not apply"),
        ({"type": "slab", "depth": 1, "width": 9}, "do not fit"),
        ({"type": "voided-slab", "depth": 1, "voids": 20, "void_diameter": 0.6}, "do not fit"),
        ({"type": "t-beam", **ROW, "spacing": 4}, "outside the width"),
        ({"type": "t-beam", **ROW, "spacing": [2, 2]}, "3 bays"),
        ({"type": "t-beam", **ROW, "width": 10, "spacing": 2.5, "overhang": 0.5}, "do not add up"),
        ({"type": "t-beam", **ROW, "girder": [{"number": 1, "web": 1}, {"number": 1, "web": 0.8}]}, "twice"),
        ({"type": "polygon", "polygon": [SQUARE], "steel_modulus": 2.1e8}, "no effect"),
        ({"type": "t-beam", **ROW, "slab": 1.5}, "more than the depth"),
        ({"type": "t-beam", **ROW, "girder": [{"number": 5, "web": 1}]}, "only 4"),
        ({"type": "polygon", "polygon": [{"y": [0, 10, 0, 10], "z": [0, 0, 1, 1]}]}, "crosses"),
        ({"type": "polygon", "polygon": [SQUARE, SQUARE]}, "overlap"),
        ({"type": "polygon", "polygon": [SQUARE, {**SQUARE, "z": [2, 2, 3, 3], "void": True}]}, "outside"),
    ],
)
def test_impossible_sections_are_refused(keys, cause):
    with pytest.raises((InputError, ValidationError), match=cause):
        section(**keys)


@pytest.mark.parametrize(
    ("deck", "keys", "words", "said"),
    [
        ({"spans": [12]}, {"type": "t-beam"}, "slab is wide", True),
        ({"spans": [20]}, {"type": "t-beam"}, "slab is wide", False),
        ({"tracks": 1}, {"type": "t-beam"}, "no ballast", True),
        ({"tracks": 1}, {"type": "t-beam", "ballast": 0.5}, "no ballast", False),
        ({"fill": 1}, {"type": "t-beam"}, "factor K", True),
    ],
)
def test_what_the_section_leaves_out_is_said(deck, keys, words, said):
    found = cross_section(DeckKeys(**{"spans": [20], "section": {"width": 10, **ROW, **keys}} | deck))
    assert any(words in str(notice) for notice in found.findings.remarks) == said
