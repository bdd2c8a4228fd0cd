"""Elastic stresses, in the whole section or with no tension in its concrete."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from veresk.core.arrays import Floats
from veresk.core.errors import InputError
from veresk.core.text import Quantity, msg
from veresk.mechanics.strength.layout import Layout

_MOST_STEPS = 200
_GHOST = 1e-10  # of the whole section's stiffness, which keeps a fully cracked one solvable


@dataclass(frozen=True)
class Stresses:
    """Arrays over the cases, and then over the concretes, the bars or the strands.

    `compression` and `tension` are the greatest sizes in each concrete. The steel's stresses are positive in
    tension, and the strands' include their prestress. `depth` is that of the compressed concrete.
    """

    compression: Floats
    tension: Floats
    bars: Floats
    strands: Floats
    depth: Floats
    curvature: Floats


def stresses(layout: Layout, loads: Floats, *, cracked: bool) -> Stresses:
    """A row of `loads` is the force and the moment about y; without that about z, it bends about y alone."""
    steel, free = layout.steel, loads.shape[1]
    levers = np.array([np.ones_like(layout.y), layout.z, layout.y])[:free]
    target = loads + levers @ (steel.area * steel.prestress)
    whole = _stiffness(layout, levers, np.eye(free)[:1])[0]
    planes = np.linalg.solve(whole, target.T).T
    if cracked:
        planes = _cracked(layout, levers, whole, target, planes, loads[:, 0])
    strains = [
        planes @ np.array([np.ones_like(y), z, y])[:free] for y, z, _, _ in (s.edges for s in layout.shapes)
    ]
    most, least = (
        np.array([own.max(axis=1) for own in strains]).T,
        np.array([own.min(axis=1) for own in strains]).T,
    )
    moduli = np.array([part.modulus for part in layout.parts])
    pull = steel.prestress - steel.modulus * (planes @ levers)
    curvature, top = np.linalg.norm(planes[:, 1:], axis=1), np.maximum(most.max(axis=1), 0)
    span = top - np.clip(least.min(axis=1), 0, top)
    height = np.ptp(np.concatenate([shape.edges[1] for shape in layout.shapes]))
    depth = np.divide(span, curvature, out=height * (top > 0), where=curvature * layout.size > 1e-9 * top)
    tension = np.zeros_like(least) if cracked else moduli * np.maximum(-least, 0)
    compression = moduli * np.maximum(most, 0)
    return Stresses(compression, tension, pull[:, ~steel.is_strand], pull[:, steel.strands], depth, curvature)


def _stiffness(layout: Layout, levers: Floats, planes: Floats) -> Floats:
    """Of the steel and the compressed concrete. A plane is the strain at the centroid and its slopes."""
    free = planes.shape[1]
    strain, slope_z, slope_y = np.pad(planes, ((0, 0), (0, 3 - free))).T
    angle = np.arctan2(slope_y, slope_z)
    level = np.clip(
        -strain / np.maximum(np.hypot(slope_y, slope_z), 1e-30), -2 * layout.size, 2 * layout.size
    )
    concrete = sum(
        part.modulus * shape.facing(angle).products_above(level)
        for part, shape in zip(layout.parts, layout.shapes, strict=True)
    )
    cos, sin, nought = np.cos(angle), np.sin(angle), np.zeros_like(angle)
    turn = np.array([[nought + 1, nought, nought], [nought, cos, -sin], [nought, sin, cos]])[:free]
    turn = turn.transpose(2, 0, 1)
    displaced = np.array([part.modulus for part in layout.parts]) @ layout.displaced
    pieces = layout.steel.modulus * layout.steel.area - displaced * (planes @ levers > 0)
    return np.asarray(turn @ concrete @ turn.transpose(0, 2, 1) + (pieces[:, None] * levers) @ levers.T)


def _cracked(
    layout: Layout, levers: Floats, whole: Floats, target: Floats, planes: Floats, axial: Floats
) -> Floats:
    """Newton's method on the energy, which is convex. A step that raises it is halved."""

    def size(plane: Floats) -> Floats:
        return np.asarray(np.sqrt(((plane @ whole) * plane).sum(axis=1)))

    uncracked, trial = size(planes), planes.copy()
    lowest, cases = np.full(len(planes), np.inf), np.arange(len(planes))
    for _ in range(_MOST_STEPS):
        if not cases.size:
            break
        own, load = trial[cases], target[cases]
        stiffness = _stiffness(layout, levers, own) + _GHOST * whole
        energy = (((stiffness @ own[..., None])[..., 0] / 2 - load) * own).sum(axis=1)
        better = energy <= lowest[cases] + 1e-9 * np.abs(energy)
        newton = np.linalg.solve(stiffness, load[..., None])[..., 0]
        planes[cases[better]], lowest[cases[better]] = own[better], energy[better]
        trial[cases] = np.where(better[:, None], newton, (own + planes[cases]) / 2)
        cases = cases[~better | (size(newton - own) > 1e-8 * size(own))]
    for case in (*cases, *np.flatnonzero(_GHOST * size(trial) > 1e-4 * uncracked)):
        cause = msg(
            "once cracked, the section has no steel to carry case {number}, whose axial force is {force}",
            number=int(case) + 1,
            force=Quantity(float(axial[case]), "kN"),
        )
        raise InputError(cause, key="moment")
    return trial
