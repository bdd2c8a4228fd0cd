"""2,000 axial cases of a round column, against structuralcodes' fibre mode on a sample, or `--all`."""

import sys
import time

import numpy as np
from peer_concrete import peer_moments, peer_section

import veresk
from veresk.codes.member_design.lrfd.rulebook import member_rules

CASES, TARGET = 2000, 100


def column():
    bars = veresk.Bar.ring(24, 1.06, 6.16e-4, 400e3)
    return veresk.ConcreteSection(veresk.ConcreteSection.circle(1.2), 30e3, bars)


def timed(job, repeats):
    """The result, and the least processor time."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        found = job()
        times.append(time.process_time() - start)
    return found, min(times)


def main():
    axial, step = np.linspace(-2000, 25000, CASES), 1 if "--all" in sys.argv else 20
    found, own = timed(lambda: column().moment_capacity(axial), 5)
    peer = peer_section(column(), displacing=False, integrator="fiber")
    peer_moments(peer, 0.0)  # meshes it
    expected, other = timed(lambda: [peer_moments(peer, force)[0] for force in axial[::step]], 1)
    print(f"Veresk {own:.3f} s; structuralcodes {other * step:.1f} s, from {len(expected)} cases")
    gap = np.abs(expected / found[::step] - 1).max()
    print(f"ratio {other * step / own:.0f}; with its mesh and no concrete displaced, it differs by {gap:.1%}")
    directions = np.linspace(0, 360, CASES)
    print(f"biaxial capacity: {timed(lambda: column().biaxial_capacity(axial, directions), 3)[1]:.3f} s")
    factor = member_rules().factor(400e3)
    factored = timed(lambda: column().utilisation(axial / 2, 1500, 500, factor), 3)[1]
    print(f"factored biaxial utilisation: {factored:.3f} s")
    print(f"cracked stresses: {timed(lambda: column().stresses(axial / 4, 1500, 500), 3)[1]:.3f} s")
    return int(other * step / own < TARGET)


if __name__ == "__main__":
    sys.exit(main())
