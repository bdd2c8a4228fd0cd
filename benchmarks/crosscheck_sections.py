"""200 seeded sections against structuralcodes' exact integrator: both moments, and biaxial capacity."""

import sys

import numpy as np
from peer_concrete import peer_moments, peer_section
from shapely import Polygon

import veresk

SECTIONS, TARGET = 200, 0.005


def outline(kind, rng):
    b, h, t = rng.uniform(0.8, 1.8), rng.uniform(0.8, 2.0), rng.uniform(0.22, 0.35)
    box = [(0, 0), (b, 0), (b, h), (0, h)]
    left, right = (b - t) / 2, (b + t) / 2
    turns = (np.arange(7) + rng.uniform(0, 0.6, 7)) * 2 * np.pi / 7
    return [
        (box, []),
        (box, [[(t, t), (b - t, t), (b - t, h - t), (t, h - t)]]),
        ([(left, 0), (right, 0), (right, h - t), (b, h - t), (b, h), (0, h), (0, h - t), (left, h - t)], []),
        ([(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)], []),
        (veresk.ConcreteSection.circle(b), []),
        (np.column_stack([np.cos(turns), np.sin(turns)]) * rng.uniform(0.4, 1, (7, 1)), []),
    ][kind]


def random_section(seed):
    rng = np.random.default_rng(seed)
    points, holes = outline(seed % 6, rng)
    ring, count = Polygon(points).buffer(-0.06).exterior, int(rng.integers(6, 20))
    places = [ring.interpolate(own, normalized=True).coords[0] for own in np.arange(count) / count]
    fy, strands = rng.choice([240e3, 340e3, 400e3, 500e3]), int(rng.choice([0, 0, 3]))
    bars = [veresk.Bar(*at, rng.uniform(2e-4, 1e-3), fy) for at in places[strands:]]
    tendons = [
        veresk.Strand(*at, rng.uniform(1e-4, 6e-4), rng.uniform(0.9e6, 1.2e6)) for at in places[:strands]
    ]
    top, others = max(z for _, z in points), []
    if seed % 6 < 3 and rng.random() < 0.4:
        others = [veresk.Concrete([(-0.3, top), (2, top), (2, top + 0.2), (-0.3, top + 0.2)], 25e3)]
    return veresk.ConcreteSection(
        points, rng.uniform(20e3, 60e3), bars, tendons, holes=holes, others=others
    ), rng


def differences(seed):
    section, rng = random_section(seed)
    least, most = section.axial_range()
    axial, angle = rng.uniform(0.3 * least, 0.6 * most), rng.uniform(0, 360)
    expected = peer_moments(peer_section(section), axial, angle)
    state, cos, sin = section.ultimate(axial, angle), np.cos(np.radians(angle)), np.sin(np.radians(angle))
    found = state.moment * np.array([cos, sin]) + state.cross_moment * np.array([-sin, cos])
    return np.linalg.norm(found - expected) / np.linalg.norm(expected), abs(
        section.utilisation(axial, *expected) - 1
    )


def main():
    found = np.array([differences(seed) for seed in range(SECTIONS)])
    for name, own in zip(("both moments", "biaxial utilisation"), found.T, strict=True):
        print(f"{name}: median {np.median(own):.1e}, worst {own.max():.1e} (seed {own.argmax()})")
    return int(not found.max() <= TARGET)


if __name__ == "__main__":
    sys.exit(main())
