"""The suite's memory of searches must never answer for other arguments."""

from dataclasses import replace

import numpy as np
from reuse import remembering

from veresk import Beam, LaneLoad, Pattern, Vehicle


def arguments(axle=100.0, falling=0.1, ordinate=1.0, EI=1e6):
    lane = LaneLoad(lambda length: 30 - falling * length)
    return Pattern(Vehicle([axle]), lane), np.r_[np.ones(999), ordinate, np.ones(1000)], Beam([9], EI)


def test_only_equal_contents_are_answered_from_memory():
    calls = []
    counted = remembering(lambda *given: calls.append(given) or np.array([len(calls)]))
    counted(*arguments())[0] = -1
    assert counted(*arguments()) == [1]
    for number, name in enumerate(("axle", "falling", "ordinate", "EI"), 2):
        assert counted(*arguments(**{name: 1 + 1e-15})) == [number]
    pattern, *others = arguments()
    assert counted(replace(pattern, omit_relieving=True), *others) == [6]
