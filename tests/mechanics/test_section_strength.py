"""Concrete sections against closed forms and a sum over small cells. Printed examples are in `verify`."""

import numpy as np
import pytest
from pytest import approx

from veresk import Bar, Concrete, ConcreteSection, Hardening, Hoops, InputError, Strand
from veresk.codes.member_design.lrfd.rulebook import member_rules
from veresk.core.dimensions import INCH, KIP
from veresk.mechanics.sections.regions import rectangle

BOX = rectangle(0, 0.4, 0, 0.8)
BEAM = ConcreteSection(BOX, 25e3, [Bar(0.2, 0.06, 2e-3, 400e3)], modulus=25e6)
COLUMN = ConcreteSection(ConcreteSection.circle(1.2), 30e3, Bar.ring(24, 1.06, 6e-4, 400e3), modulus=27e6)
PHI = member_rules().factor(400e3)
HOOPS, STEEL = Hoops(0.01, 400e3, 0.09, 0.95), Hardening(1.35, 0.01, 0.09)


def ell(rng, turn=0.0, shift=0.0):
    """An L with a bar near each corner; turned from the top towards +y."""
    b, h, t = rng.uniform(0.7, 1.2), rng.uniform(0.7, 1.5), rng.uniform(0.25, 0.4)
    outline = np.array([(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)])
    places = outline + 0.06 * np.array([(1, 1), (-1, 1), (-1, -1), (-1, -1), (-1, -1), (1, -1)])
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    outline, places = (own @ [[cos, -sin], [sin, cos]] + shift for own in (outline, places))
    bars = [Bar(y, z, rng.uniform(3e-4, 2e-3), 400e3) for y, z in places]
    return ConcreteSection(outline, 25e3, bars, modulus=25e6), (b, h, t)


def cells(b, h, t, count=250):
    middles = (np.arange(count) + 0.5) / count
    foot, stem = np.meshgrid(b * middles, t * middles), np.meshgrid(t * middles, t + (h - t) * middles)
    areas = np.repeat([b * t, t * (h - t)], count**2) / count**2
    return np.append(foot[0], stem[0]), np.append(foot[1], stem[1]), areas


def test_a_beam_follows_whitney():
    axial = np.array([-300, 0, 1500])
    a = (axial + 800) / (0.85 * 25e3 * 0.4)
    state = BEAM.ultimate(axial)
    assert state.moment == approx((axial + 800) * (0.4 - a / 2) + 800 * 0.34)
    assert state.depth == approx(a / 0.85)
    assert state.lever_arm == approx(0.74 - a / 2)
    assert state.tension_depth == approx(0.74)
    assert state.steel_strain == approx(0.003 * (0.74 * 0.85 / a - 1))
    assert BEAM.axial_range() == approx((-800, 0.85 * 25e3 * 0.318 + 800))
    assert BEAM.moment_capacity(0, factor=PHI) == approx(0.9 * state.moment[1])
    assert BEAM.moment_capacity([]).shape == (0,)


def test_a_slab_on_a_hollow_girder_uses_each_concrete():
    slab = Concrete(rectangle(-0.2, 0.8, 1, 1.1), 20e3)
    hole = rectangle(0.1, 0.5, 0.2, 1.0)
    section = ConcreteSection(
        rectangle(0, 0.6, 0, 1), 27e3, [Bar(0.3, 0.1, 6e-3, 400e3)], holes=[hole], others=[slab]
    )
    webs = (2400 - 1700) / (0.85 * 27e3 * 0.2)
    assert section.moment_capacity() == approx(1700 * 0.95 + 700 * (0.9 - webs / 2))


def test_strands_follow_the_power_formula():
    ksi, area = KIP / INCH**2, 1.5e-3
    section = ConcreteSection(
        BOX, 25e3, strands=[Strand(0.2, 0.1, area, 160 * ksi, 270 * ksi, modulus=28500 * ksi)]
    )
    state = section.ultimate()
    strain = 160 / 28500 + 0.003 * (0.7 / state.depth - 1)
    assert state.strand_stress / ksi == approx(
        strain * (887 + 27613 / (1 + (112.4 * strain) ** 7.36) ** (1 / 7.36))
    )
    assert area * state.strand_stress == approx(0.85 * 25e3 * 0.4 * 0.85 * state.depth)
    assert state.moment == approx(area * state.strand_stress * (0.7 - 0.425 * state.depth))


@pytest.mark.parametrize("seed", range(4))
def test_the_state_found_is_in_equilibrium_cell_by_cell(seed):
    rng = np.random.default_rng(seed)
    section, sizes = ell(rng)
    angle, axial = rng.uniform(0, 2 * np.pi), rng.uniform(-500, 5000)
    state = section.ultimate(axial, np.degrees(angle))
    y, z, area = cells(*sizes)
    by, bz, steel = np.array([(bar.y, bar.z, bar.area) for bar in section.bars]).T
    y, z = np.append(y, by) - section.centroid[0], np.append(z, bz) - section.centroid[1]
    u, v = z * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - z * np.sin(angle)
    top = ((section.concretes[0].outline - section.centroid) @ [np.sin(angle), np.cos(angle)]).max()
    force = np.append(area, -steel) * 0.85 * 25e3 * (top - u < 0.85 * state.depth)
    force[-6:] += steel * np.clip(600e3 * (1 - (top - u[-6:]) / state.depth), -400e3, 400e3)
    assert (force.sum(), force @ u, force @ v) == approx((axial, state.moment, state.cross_moment), abs=12)


@pytest.mark.parametrize("seed", range(3))
def test_turning_and_moving_a_section_changes_nothing(seed):
    plain, moved = (ell(np.random.default_rng(seed), *own)[0] for own in ((), (37.0, 250.0)))
    rng = np.random.default_rng(seed)
    axial, angle = rng.uniform(-300, 4000, 20), rng.uniform(0, 360, 20)
    assert moved.moment_capacity(axial, angle + 37) == approx(plain.moment_capacity(axial, angle))
    assert moved.biaxial_capacity(axial, angle + 37) == approx(plain.biaxial_capacity(axial, angle), rel=1e-5)


@pytest.mark.parametrize("factor", [None, PHI])
def test_every_point_of_the_surface_is_fully_used(factor):
    """Also near its ends, where the force is carried only with a moment."""
    rng = np.random.default_rng(5)
    section, _ = ell(rng)
    angle, axial = (
        rng.uniform(0, 2 * np.pi, 150),
        rng.uniform(*0.98 * np.array(section.axial_range(factor)), 150),
    )
    state = section.ultimate(axial, np.degrees(angle), factor)
    about_y = state.moment * np.cos(angle) - state.cross_moment * np.sin(angle)
    about_z = state.moment * np.sin(angle) + state.cross_moment * np.cos(angle)
    used = section.utilisation(axial, about_y, about_z, factor)
    # Where the factor folds the surface, a point may lie beyond the nearest fold, but none before it.
    assert used.min() > 1 - 1e-4
    assert (used > 1 + 1e-4).mean() <= (0.15 if factor else 0)


def test_the_factor_scales_force_and_moment_together():
    factored = COLUMN.interaction(factor=PHI)
    assert factored.factor == approx(np.interp(factored.steel_strain, [0.002, 0.005], [0.75, 0.9]))
    nominal = COLUMN.moment_capacity(factored.axial / factored.factor)
    assert factored.moment == approx(factored.factor * nominal, abs=1e-3)
    assert COLUMN.biaxial_capacity(5000, [0, 90, 195], PHI) == approx(COLUMN.moment_capacity(5000, 0, PHI))


def test_a_force_that_is_not_carried_never_reads_as_a_capacity():
    for ask in (BEAM.moment_capacity, lambda axial: BEAM.biaxial_capacity(axial, 0)):
        for axial in (-801, 8000):
            with pytest.raises(InputError, match=r"axial: .* outside"):
                ask([0, axial])
    assert (BEAM.utilisation([-801, 8000, -700, -700, 7500], [272, 0, 0, 100, 0]) > 1).all()
    assert BEAM.biaxial_capacity(-700, 0) == 0
    assert BEAM.utilisation([-700, 0], [270, 0]).max() < 1


def test_service_stresses_of_a_beam_follow_the_transformed_section():
    share = 8 * 2e-3 / (0.4 * 0.74)
    k = np.sqrt(share**2 + 2 * share) - share
    found = BEAM.stresses(0, [300, 0])
    assert found.depth == approx([k * 0.74, 0])
    assert found.bars[:, 0] == approx([300 / (2e-3 * 0.74 * (1 - k / 3)), 0], rel=1e-6)
    assert found.compression[0, 0] == approx(600 / (0.4 * 0.74**2 * k * (1 - k / 3)), rel=1e-6)
    area = 0.32 + 7 * 2e-3
    z = (0.32 * 0.4 + 7 * 2e-3 * 0.06) / area
    inertia = 0.4 * 0.8**3 / 12 + 0.32 * (0.4 - z) ** 2 + 7 * 2e-3 * (z - 0.06) ** 2
    whole = BEAM.stresses(500, 300, cracked=False)
    assert whole.tension[0] == approx((300 + 500 * (0.4 - z)) * z / inertia - 500 / area)
    assert COLUMN.stresses(-1440, 0, 0).bars == approx(100e3, rel=1e-6)
    stressed = ConcreteSection(BOX, 40e3, strands=[Strand(0.2, 0.4, 1e-3, 1e6, modulus=2e8)], modulus=25e6)
    assert stressed.stresses(0, 0).compression[0] == approx(1000 / (0.32 + 7e-3))


@pytest.mark.parametrize("seed", range(3))
def test_cracked_stresses_balance_the_load_cell_by_cell(seed):
    rng = np.random.default_rng(seed)
    section, sizes = ell(rng)
    loads = rng.uniform(-1, 1, (3, 200)) * [[1000], [300], [300]]
    bars = section.stresses(*loads).bars
    y, z, area = cells(*sizes, count=60)
    by, bz, steel = np.array([(bar.y, bar.z, bar.area) for bar in section.bars]).T
    at_bars, at_cells = (
        np.array([a * 0 + 1, b - section.centroid[1], a - section.centroid[0]]) for a, b in ((by, bz), (y, z))
    )
    planes = np.linalg.lstsq(at_bars.T, -bars.T / 200e6)[0].T
    forces = at_cells @ (25e6 * np.maximum(planes @ at_cells, 0) * area).T
    forces += at_bars @ ((-bars - np.maximum(-bars, 0) / 8) * steel).T
    assert forces == approx(loads, abs=8)


def test_moment_curvature_agrees_with_slices_under_manders_laws():
    found = COLUMN.moment_curvature(4000, ConcreteSection.circle(1.1), HOOPS, STEEL)
    pressure = 0.5 * 0.95 * 0.01 * 400 / 30
    fcc = 30e3 * (2.254 * np.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254)

    def mander(strain, top):
        peak = 0.002 * (1 + 5 * (top / 30e3 - 1))
        r, x = 27e6 / (27e6 - top / peak), np.maximum(strain, 0) / peak
        return top * x * r / (r - 1 + x**r)

    z, bars = (np.arange(1200) + 0.5) / 1000 - 0.6, 0.53 * np.cos(np.arange(24) * np.pi / 12)
    core = 2e-3 * np.sqrt(np.maximum(0.55**2 - z**2, 0))

    def state(curvature):
        low, high = -0.2, 0.05
        for _ in range(40):
            middle = (low + high) / 2
            strain, own = middle + curvature * z, middle + curvature * bars
            cover = mander(np.minimum(strain, 0.004), 30e3) * np.clip((0.005 - strain) / 0.001, 0, 1)
            concrete = core * mander(strain, fcc) + (2e-3 * np.sqrt(0.36 - z**2) - core) * cover
            most = 400e3 * (1.35 - 0.35 * np.clip((0.09 - abs(own)) / 0.08, 0, 1) ** 2)
            steel = 6e-4 * (np.clip(200e6 * own, -most, most) - mander(own, fcc))
            low, high = (middle, high) if concrete.sum() + steel.sum() < 4000 else (low, middle)
        return middle, concrete @ z + steel @ bars

    assert found.moment[5::9] == approx([state(own)[1] for own in found.curvature[5::9]], rel=2e-3)
    first, last = found.first_yield[0], found.ultimate_curvature
    assert state(first)[0] - 0.53 * first == approx(-0.002, rel=3e-3)
    assert state(last)[0] + 0.55 * last == approx(0.004 + 1.4 * 0.01 * 400e3 * 0.09 / fcc, rel=3e-3)
    assert found.failure == "core"
    knee, plastic = found.idealised
    assert plastic / knee == approx(found.first_yield[1] / first)
    assert plastic * (last - knee / 2) == approx(np.trapezoid(found.moment, found.curvature), rel=0.01)
    assert knee == approx(2.25 * 0.002 / 1.2, rel=0.15)  # Priestley's rule for round columns
    assert COLUMN.moment_curvature(-3000, ConcreteSection.circle(1.1), HOOPS, STEEL).failure == "steel"


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: ConcreteSection([(0, 0), (1, 1), (1, 0), (0, 2)], 30e3), "outline: .*crosses"),
        (lambda: ConcreteSection([(0, 0), (1, 1)], 30e3), "three or more"),
        (lambda: ConcreteSection([(0, 0), (1, 1), (2, 2)], 30e3), "no area"),
        (lambda: ConcreteSection(BOX, 30), "fc: must lie between"),
        (lambda: ConcreteSection(BOX, 30e3, [Bar(0.5, 0.1, 1e-3, 4e5)]), "bars: .*not inside"),
        (lambda: ConcreteSection(BOX, 30e3, [Bar(0.2, 0, 1e-3, 4e5)]), "bars: .*not inside"),
        (lambda: ConcreteSection(BOX, 30e3, BEAM.bars, holes=[rectangle(0.1, 0.3, 0.02, 0.3)]), "inside"),
        (lambda: ConcreteSection(BOX, 30e3, holes=[rectangle(1, 2, 0, 1)]), "void lies outside"),
        (lambda: ConcreteSection(BOX, 30e3, others=[Concrete(rectangle(0, 0.4, 0.7, 1), 3e4)]), "overlap"),
        (lambda: ConcreteSection(BOX, 30e3, [Bar(0.2, 0.1, 2000, 4e5)]), "m²"),
        (lambda: ConcreteSection(BOX, 30e3, [Strand(0.2, 0.1, 1e-3, 1e6)]), "only Bar"),
        (lambda: Bar(0, 0, -1, 4e5), "area"),
        (lambda: Strand(0, 0, 1e-3, 2e6), "prestress"),
        (lambda: BEAM.moment_capacity([0, np.nan]), "axial: .*finite"),
        (lambda: BEAM.moment_capacity([0, 1], [0, 1, 2]), "one length"),
        (lambda: ConcreteSection(BOX, 30e3).stresses(0, 100), "no steel"),
        (lambda: COLUMN.moment_curvature(0, ConcreteSection.circle(1.3), HOOPS, STEEL), "core"),
        (lambda: COLUMN.moment_curvature(9e4, ConcreteSection.circle(1.1), HOOPS, STEEL), "axial"),
    ],
)
def test_bad_input_is_named(make, said):
    with pytest.raises(InputError, match=said):
        make()
