"""500 seeded random prestressed beams against pycba's equivalent loads: secondary moments."""

import sys

import numpy as np
import pycba
from pycba.prestress import Parabola, equivalent_loads

import veresk

BEAMS, POINTS = 500, 20


def difference(rng):
    count = int(rng.integers(2, 7))
    spans, EI = rng.uniform(10, 50, count).round(1), rng.uniform(1e6, 2e7, count)
    force, fixed = rng.uniform(1e3, 2e4), rng.random(2) < 0.3
    supports = [
        "fixed" if fixed[0] else "pinned",
        *["pinned"] * (count - 1),
        "fixed" if fixed[1] else "pinned",
    ]
    beam = veresk.Beam(spans, EI, supports)
    x = np.interp(np.arange(2 * count + 1) / 2, np.arange(count + 1), beam.support_x)
    e = rng.uniform(-0.7, 0.2, len(x))
    e[1::2] = rng.uniform(0.2, 0.9, count)
    tendon = veresk.Tendon(force, x, e)

    peer = pycba.BeamAnalysis(spans, EI, np.ravel([(-1, -(own == "fixed")) for own in supports]))
    peer.set_loads(equivalent_loads(peer, force, [Parabola(*e[2 * i : 2 * i + 3]) for i in range(count)]))
    peer.analyze(POINTS)
    places, expected = [], []
    for i, member in enumerate(peer.beam_results.vRes):
        profile = np.polynomial.Polynomial.fit(x[2 * i : 2 * i + 3], e[2 * i : 2 * i + 3], 2)
        places += list(member.x[2:-2])
        expected += list(member.M[2:-2] + force * profile(member.x[2:-2]))
    found = beam.solve(tendon).moment(places) - tendon.primary_moment(np.array(places))
    return np.abs(found - expected).max() / np.abs(expected).max()


def main():
    found = [difference(np.random.default_rng(seed)) for seed in range(BEAMS)]
    print(f"{BEAMS} beams, worst relative difference: {max(found):.1e} (seed {np.argmax(found)})")
    return int(max(found) > 1e-6)


if __name__ == "__main__":
    sys.exit(main())
