"""Small beams with closed-form answers, of the kinds that beam programs have got wrong."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from veresk.codes.registry import load_model
from veresk.core.text import Text, msg
from veresk.core.traced import Clause
from veresk.mechanics.beam import Beam
from veresk.mechanics.beam_loads import Couple, LineLoad, PointLoad
from veresk.mechanics.beam_system import Support
from veresk.mechanics.tendon import Tendon
from veresk.traffic.envelope import Envelope
from veresk.traffic.load_model import LaneLoad, Pattern
from veresk.traffic.vehicle import Vehicle
from veresk.verification.case import Case

_CLOSED_FORM = Clause(msg("Closed form"))
_UNITS = {"M": "kN·m", "V": "kN", "R": "kN", "w": "m", "θ": "rad"}


def cases() -> Iterator[Case]:
    yield from _static()
    yield from _prestressed()
    yield from _moving()


def _static() -> Iterator[Case]:
    hinged = Beam([10], 1e5, ["fixed", "fixed"], [0, 10]).solve(PointLoad(100, 2))
    yield from _compared(
        msg("10 m member hinged at both ends, point load at 2 m"),
        {"V(0)": (80, hinged.shear(0)), "V(10)": (-20, hinged.shear(10))},
    )
    gerber = Beam([5, 5], 8000, ["fixed", "free", "fixed"], [5]).solve(LineLoad(9))
    yield from _compared(
        msg("Fixed ends and a hinge in the middle, uniform load"),
        {
            "R_1": (45, gerber.reactions[0]),
            "M(0)": (-112.5, gerber.moment(0)),
            "w(5)": (9 * 5**4 / 8 / 8000, gerber.deflection(5)),
            "θ(5)": (9 * 5**3 / 6 / 8000, gerber.rotation(5, -1)),
        },
    )
    sprung = Beam([5, 5], 1e5, ["pinned", Support(4800), "pinned"]).solve(PointLoad(100, 5))
    yield from _compared(
        msg("Point load over a spring as stiff as the beam"),
        {"R_1": (25, sprung.reactions[0]), "R_2": (50, sprung.reactions[1])},
    )
    two = Beam([10, 10], 1e5).solve(LineLoad(10))
    yield from _compared(
        msg("Two equal spans, uniform load"),
        {
            "M(10)": (-125, two.moment(10)),
            "M(3.75)": (9000 / 128, two.moment(3.75)),
            "R_2": (125, two.reactions[1]),
        },
    )
    turned = Beam([5], 1e5).solve(Couple(10, 2.5))
    yield from _compared(
        msg("Couple at midspan"), {"R_1": (2, turned.reactions[0]), "R_2": (-2, turned.reactions[1])}
    )
    rising = Beam([6], 1e5).solve(LineLoad(0, 0, 6, 10))
    yield from _compared(
        msg("Triangular load"),
        {"R_2": (20, rising.reactions[1]), "M_max": (360 / 9 / 3**0.5, rising.moment(6 / 3**0.5))},
    )
    deep = Beam([10], 1e5, GA=1e5).solve(PointLoad(100, 5))
    yield from _compared(msg("Shear deformation"), {"w(5)": (1e5 / 48e5 + 1e3 / 4e5, deep.deflection(5))})
    # The force method gives 6Cab / (L³ (1 + 12EI / (GA L²))).
    twisted = Beam([10], 1e6, ["fixed", "fixed"], GA=1e5).solve(Couple(10, 3))
    yield from _compared(
        msg("Couple on a fixed beam with shear deformation"), {"R_1": (1.26 / 2.2, twisted.reactions[0])}
    )


def _prestressed() -> Iterator[Case]:
    force, sag, span = 5000, 0.6, 30
    lift = 8 * force * sag / span**2
    two = Beam([span] * 2, 1e7).solve(Tendon(force, [0, 15, 30, 45, 60], [0, sag, 0, sag, 0]))
    yield from _compared(
        msg("Two equal spans, a parabolic tendon in each"),
        {
            "R_2": (-lift * span / 4, two.reactions[1]),
            "M(30)": (lift * span**2 / 8, two.moment(30)),
            "w(15)": (-lift * span**4 / 192 / 1e7, two.deflection(15)),
        },
    )
    three = Beam([span] * 3, 1e7).solve(Tendon(force, [0, 45, 90], [sag] * 3))
    yield from _compared(
        msg("Three equal spans, a straight tendon"),
        {"R_1": (1.2 * force * sag / span, three.reactions[0]), "M(45)": (force * sag / 5, three.moment(45))},
    )
    concordant = Beam([span] * 2, 1e7).solve(Tendon(force, [0, 15, 30, 45, 60], [0, 0.3, -0.6, 0.3, 0]))
    yield from _compared(
        msg("A concordant tendon leaves only its primary moment"),
        {"M(30)": (force * 0.6, concordant.moment(30))},
    )


def _moving() -> Iterator[Case]:
    three = Beam([30, 40, 30], 1e7)
    lane = Envelope(three, Pattern(lane=LaneLoad(10)), [50]).moment
    yield from _compared(
        msg("Three spans, uniform load on adverse lengths"), {"M(50)": (1e4 / 9, lane.max[0])}
    )
    axle = Envelope(Beam([20], 1e6), Vehicle([100])).peak()
    yield from _compared(
        msg("One axle on 20 m: peak moment and coincident shear"),
        {"M": (500, axle.value), "V": (50, axle.coincident["shear"])},
    )
    pair = Envelope(Beam([20], 1e6), Vehicle([100, 100], [4])).peak()
    yield from _compared(
        msg("Two axles on 20 m: absolute peak moment"), {"M": (200 * 18**2 / 80, pair.value)}
    )
    # With the last axle at midspan the ordinates are 7.5, 6.8 and 3.8; 3.6 m and 10.4 m of lane load remain.
    normal = Envelope(Beam([30], 1e7), load_model("iran-139/normal"), [15]).moment
    by_hand = 160 * (7.5 + 6.8) + 80 * 3.8 + 15 * (3.6**2 + 10.4**2) / 4
    yield from _compared(msg("Code 139 normal load, one lane on 30 m"), {"M(15)": (by_hand, normal.max[0])})
    tanks = Envelope(Beam([100], 1e7), load_model("iran-139/tank"), [50]).moment
    yield from _compared(
        msg("Code 139 tanks on 100 m: three, at 30 m centres"),
        {"M(50)": (700 * (25 - 3.5 / 8 + 20), tanks.max[0])},
    )


def _compared(title: Text, pairs: Mapping[str, tuple[float, ArrayLike]]) -> Iterator[Case]:
    for symbol, (expected, obtained) in pairs.items():
        text, value = msg("{title}: {symbol}", title=title, symbol=symbol), float(np.asarray(obtained))
        yield Case(text, _CLOSED_FORM, expected, value, 1e-9 * abs(expected), _UNITS[symbol[0]])
