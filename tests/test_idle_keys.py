"""No idle key: each number in each example changes a result, or is refused, or is reported as unused."""

from dataclasses import replace
from pathlib import Path

import pytest
from example_results import analysed
from key_probe import Probe

from veresk.seismic.analysis import step as seismic

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*.toml"))
RECORDED = {"load_test.temperature"}  # the test's report must state it
# The least spacing governs everywhere in the example, and a longer one only once it bridges a pier.
# A duct only has to fit the concrete.
GOVERNING = {"greatest = 8": "greatest = 30", 'duct = "100 mm"': 'duct = "200 mm"'}
# Placing trucks across a deck takes seconds, so these tables are tried under a crowd first.
UNDER_A_CROWD = ("distribution", "deck.skew")

PADS = """
format = 1
deck = { spans = [18], carriageway = 8, EI = 2e7, dead_load = 130 }
seismic = { acceleration = 0.3, soil = "II", importance = "standard" }
[[support]]
gap = 0.06
[support.bearing]
type = "elastomeric"
count = 4
stiffness = 2200
seat = 0.5
capacity_movement = 0.07
capacity_along = 300
capacity_across = 300
[[support]]
bearing = { type = "elastomeric", count = 4, stiffness = 2200, seat = 0.5 }
"""


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_key_of_an_example_is_idle(path):
    text, settled = path.read_text("utf-8"), set(RECORDED)
    for old, new in GOVERNING.items():
        text = text.replace(old, new)
    if "[distribution" in text:
        crowd = Probe(f"{text}\n[traffic]\nfootbridge = true\n", path.parent)
        tried = {key for key in crowd.keys if key.startswith(UNDER_A_CROWD)}
        settled |= tried - set(crowd.idle_keys(tried))
    probe = Probe(text, path.parent, known=analysed(path) if text == path.read_text("utf-8") else None)
    assert probe.idle_keys(probe.keys.keys() - settled) == []


def limits_that_the_earthquake_misses():
    """A limit is not idle if it meets the service loads alone, so each demand is probed by itself."""
    probe = Probe(PADS, steps=("seismic",))
    return probe.idle_keys({key for key in probe.keys if key.startswith("support[1].bearing.")})


def test_each_limit_of_a_bearing_meets_the_earthquake():
    assert limits_that_the_earthquake_misses() == []


def test_the_probe_finds_a_limit_that_the_seat_hides(monkeypatch):
    def forgetful(subject, *others, analyse=seismic.analyse):
        supports = tuple(
            own.model_copy(update={"bearing": own.bearing.model_copy(update={"capacity_movement": None})})
            for own in subject.bridge.supports
        )
        return analyse(replace(subject, bridge=replace(subject.bridge, supports=supports)), *others)

    monkeypatch.setattr(seismic, "analyse", forgetful)
    assert limits_that_the_earthquake_misses() == ["support[1].bearing.capacity_movement"]


def test_an_echo_of_the_input_is_no_result():
    """A line beam gives the truck's gauge back as a value, and does nothing else with it."""
    probe = Probe(PADS.split("seismic")[0] + "traffic.truck.gauge = 1.9", steps=("deck",))
    assert probe.is_idle("traffic.truck.gauge")
    assert not probe.is_idle("deck.dead_load")


def test_keys_reported_as_unused_are_idle():
    text = PADS.replace("seismic = ", "loads.plan_EI = 9e8\ntraffic.truck.gauge = 1.9\n# ")
    probe = Probe(text)
    seats = {"support[1].bearing.seat", "support[2].bearing.seat"}
    assert probe.reported == {"loads.plan_EI", "traffic.truck.gauge", *seats}
    assert all(map(probe.is_idle, probe.reported))
