"""A cap that bends under its bearings, by the force method."""

import numpy as np
import pytest

import veresk
from veresk.codes.concrete_bridges.local import POISSON
from veresk.project.bridge_file import parse_bridge

PADS = '[[support]]\nbearing = { type = "elastomeric", count = "girders", stiffness = 3000 }\n'


def run(more="", **steps):
    text = (
        f"format = 1\n[deck]\nspans = [20, 20]\ncarriageway = 7.3\n{more}\n"
        'section = { type = "t-beam", girders = 3, spacing = 3, depth = 1.5, slab = 0.2, web = 0.5 }\n'
        "[[distribution.diaphragm]]\nat_supports = true\nEI = 4e6\nGJ = 0\nweight = 0\n"
        f'{PADS}{PADS}name = "P"\npier = {{ height = 7, columns = 2, spacing = 6, diameter = 0.3, '
        f"cap = [1, 6.4, 1], modulus = 3e7 }}\n{PADS}[traffic]\nmilitary = false"
    )
    return veresk.analyse(parse_bridge(text.encode(), "cap.toml"), **steps)


def test_the_diaphragm_and_the_cap_share_the_middle_girder():
    """Two simple beams of 6 m, joined at mid-span. The slab and the girders' torsion add a little."""
    results = run()
    cap = 6**3 / (48 * 3e7 / 12) + 6 / (4 * 5 / 6 * 3e7 / (2 + 2 * POISSON))
    kept = 1 / (1 + cap * 48 * 4e6 / 6**3)
    girders = results.parts["supports"].girders
    (outer, middle, _), bent = girders.dead[0][1], girders.dead[-1][1]
    moved = (1 - kept) * middle
    assert bent - [outer, middle, outer] == pytest.approx([moved / 2, -moved, moved / 2], rel=0.08)
    on_rigid = results.parts["distribution"].member_cases[0]["total"].effects.reaction.max[1]
    single = results.values["support.P.bearing1.service.max"].value
    assert single > on_rigid + 0.45 * moved
    # The schedule takes the wind from the girders too, which adds 1%.
    assert results.values["support.P.bearing.greatest"].value == pytest.approx(single, rel=0.02)
    assert "support.P.cap.bending" in {row.id for row in results.not_checked}


def test_at_a_joint_each_line_keeps_its_load_and_its_torque():
    results = run("continuous = false", only=("deck", "loads", "distribution", "supports"))
    (shift,) = results.parts["supports"].girders.shifts.values()
    statics = np.kron(np.eye(2), [[1, 1, 1], [-3, 0, 3]])
    assert statics @ shift == pytest.approx(statics, abs=1e-9)
    assert shift[1, 1] < 0.8
