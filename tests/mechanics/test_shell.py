"""The shell's elements and solver, against closed forms and published benchmarks."""

import math

import numpy as np
import pytest
from scipy import sparse

from veresk.core.errors import InputError
from veresk.mechanics.shell import elements
from veresk.mechanics.shell.elements import AREA_POINTS, NODES, Bars, Flats, isotropic
from veresk.mechanics.shell.solver import Factors, assembled
from veresk.verification.cases.shells import Sheet, roof_deflection

MODULUS, POISSON = 1e6, 0.25


def patch(thickness):
    """Nine distorted elements in a plane that is tilted in space, and that plane's axes."""
    rng = np.random.default_rng(1)
    corners = np.dstack([*np.meshgrid(range(4), range(4), indexing="ij"), np.zeros((4, 4))])
    corners[1:3, 1:3, :2] += rng.uniform(-0.3, 0.3, (2, 2, 2))
    axes = np.linalg.qr(rng.normal(size=(3, 3)))[0]
    axes *= np.linalg.det(axes)
    return Sheet(corners @ axes, isotropic(MODULUS, POISSON, thickness)), axes


@pytest.mark.parametrize("thickness", [0.3, 0.001])
def test_patch_test_of_constant_stretching_and_bending(thickness):
    sheet, axes = patch(thickness)
    x, y, _ = (sheet.points @ axes.T).T
    u, v, w = 2 * x + 3 * y, x - 4 * y, (x * x + x * y - 3 * y * y) / 2
    turns = x / 2 - 3 * y, -x - y / 2, 0 * x - 1
    exact = np.hstack([np.column_stack(own) @ axes for own in ((u, v, w), turns)])
    held = np.ones((*sheet.ids.shape, 6), dtype=bool)
    held[1:-1, 1:-1] = False
    moved = sheet.solve(-(sheet.stiffness @ (exact * held.reshape(-1, 6)).ravel()), held)
    assert moved[~held] == pytest.approx(exact.reshape(held.shape)[~held], abs=1e-6)
    forces = (sheet.flats.forces(AREA_POINTS) @ exact[sheet.nodes].reshape(-1, 1, 54, 1))[..., 0]
    # The traces do not depend on each element's own axes.
    rigidity = MODULUS * thickness / (1 - POISSON)
    assert forces[..., elements.NX] + forces[..., elements.NY] == pytest.approx(-2 * rigidity)
    assert forces[..., elements.MX] + forces[..., elements.MY] == pytest.approx(rigidity * thickness**2 / 6)
    assert forces[..., elements.QX :] == pytest.approx(0, abs=1e-7 * rigidity)


def test_a_warped_and_offset_element_has_just_six_free_motions():
    rng = np.random.default_rng(2)
    nodes = np.column_stack([NODES * [2, 1], np.zeros(9)]) + rng.uniform(-0.05, 0.05, (9, 3))
    flat = Flats(nodes[None], isotropic(MODULUS, POISSON, 0.1)[None], 0.3).stiffness()[0]
    bar = Bars(nodes[None, ::3], np.full((1, 6), MODULUS), 0.3).stiffness()[0]
    for stiffness, points in ((flat, nodes), (bar, nodes[::3])):
        turn, shift = rng.normal(size=(2, 3))
        rigid = np.hstack([shift + np.cross(turn, points), 0 * points + turn])
        assert stiffness @ rigid.ravel() == pytest.approx(0, abs=1e-8 * MODULUS)
        assert (np.linalg.eigvalsh(stiffness) < 1e-6).sum() == 6


def strip(length, width, columns, rows, thickness):
    x, y = np.meshgrid(np.linspace(0, length, columns + 1), np.linspace(0, width, rows + 1), indexing="ij")
    return Sheet(np.dstack([x, y, 0 * x]), isotropic(MODULUS, 0.0, thickness))


@pytest.mark.parametrize(("way", "inertia"), [(1, 0.001 / 12), (2, 0.001**3 / 12)])
def test_a_slender_cantilever_does_not_lock_in_its_plane_or_out_of_it(way, inertia):
    sheet = strip(50, 1, 10, 1, 0.001)
    held, loads = np.zeros((*sheet.ids.shape, 6), dtype=bool), np.zeros((*sheet.ids.shape, 6))
    held[0], loads[-1, :, way] = True, elements.SIMPSON
    assert sheet.solve(loads, held)[-1, 1, way] == pytest.approx(50**3 / (3 * MODULUS * inertia), rel=0.004)


@pytest.mark.parametrize("thickness", [0.1, 0.001])
def test_a_plate_converges_at_fourth_order(thickness):
    """Navier's one-term solution, with shear, for a simply supported square under a double sine."""
    waves = 2 * math.pi**2
    exact = 12 / (MODULUS * thickness**3 * waves**2) * (1 + thickness**2 * waves / 5)
    errors = []
    for count in (4, 8):
        sheet = strip(1, 1, count, count, thickness)
        held, loads = np.ones((*sheet.ids.shape, 6), dtype=bool), np.zeros((*sheet.ids.shape, 6))
        held[1:-1, 1:-1, 2] = held[1:-1, :, 3] = held[:, 1:-1, 4] = False
        loads[..., 2] = sheet.areas * np.sin(math.pi * sheet.points[:, :2]).prod(axis=1).reshape(
            sheet.ids.shape
        )
        errors.append(sheet.solve(loads, held)[count, count, 2] / exact - 1)
    assert math.log2(errors[0] / errors[1]) == pytest.approx(4, abs=0.3)


def test_stretching_converges_at_fourth_order():
    """u = sin πx sin πy and v = 0 in a square that is held all round, under the body forces that give it."""
    errors = []
    for count in (4, 8):
        sheet = strip(1, 1, count, count, 1.0)
        x, y = math.pi * sheet.points.T[:2].reshape(2, *sheet.ids.shape)
        held, loads = np.ones((*x.shape, 6), dtype=bool), np.zeros((*x.shape, 6))
        held[1:-1, 1:-1, :2] = held[..., 5] = False
        loads[..., 0], loads[..., 1] = 1.5 * np.sin(x) * np.sin(y), -0.5 * np.cos(x) * np.cos(y)
        moved = sheet.solve(MODULUS * math.pi**2 * loads * sheet.areas[..., None], held)
        errors.append(moved[count, count, 0] - 1)
    assert math.log2(errors[0] / errors[1]) == pytest.approx(4, abs=0.3)


def test_the_scordelis_lo_roof_converges_to_the_published_deflection():
    """0.3024 ft, as MacNeal and Harder normalise it."""
    coarse, fine = (roof_deflection(count) for count in (4, 8))
    assert abs(fine - 0.3024) < abs(coarse - 0.3024)
    assert fine == pytest.approx(0.3024, rel=0.01)


def test_the_solver_agrees_with_a_dense_one_and_refuses_a_mechanism():
    rng = np.random.default_rng(3)
    places = rng.integers(0, 12, (120, 2)).astype(float)
    nodes = np.argsort(np.abs(places[:, None] - places).sum(axis=2), axis=1)[:, :3]
    nodes[:5, 2] = range(5, 10)  # ties between distant nodes
    roots = rng.normal(size=(120, 18, 18))
    matrix = assembled(nodes, roots @ roots.swapaxes(1, 2), 120) + sparse.eye_array(720)
    loads = sparse.random_array((4, 720), density=0.01, rng=rng).tocsr()
    found = Factors(matrix, places, lambda *_: None).solve(loads)
    assert found == pytest.approx(np.linalg.solve(matrix.toarray(), loads.toarray().T).T, abs=1e-10)
    with pytest.raises(InputError, match="mechanism"):
        Factors(-matrix, places, lambda *_: None)
