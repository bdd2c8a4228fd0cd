"""Roots of many functions at once, each inside its own bracket."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from veresk.core.arrays import Floats, Ints

Residual = Callable[[Floats, Ints], Floats]  # at these places, for the cases of these numbers
_MOST_STEPS = 100


def root(residual: Residual, a: Floats, b: Floats, fa: Floats, fb: Floats, tolerance: float) -> Floats:
    """Chandrupatla's method, to `tolerance` in the residual. Without a change of sign, the better end."""
    found = np.where(np.abs(fa) < np.abs(fb), a, b)
    cases = np.flatnonzero((fa * fb < 0) & (np.minimum(np.abs(fa), np.abs(fb)) > tolerance))
    a, b, fa, fb = a[cases], b[cases], fa[cases], fb[cases]
    share = np.clip(fa / (fa - fb), 0.01, 0.99)
    for _ in range(_MOST_STEPS):
        if not cases.size:
            break
        x = a + share * (b - a)
        fx = residual(x, cases)
        found[cases] = x
        same = fx * fa > 0
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        b, fb = np.where(same, b, a), np.where(same, fb, fa)
        going = (np.abs(fx) > tolerance) & (np.abs(b - x) > 1e-14 * np.abs(x))
        cases = cases[going]
        a, b, c, fa, fb, fc = (own[going] for own in (x, b, c, fx, fb, fc))
        with np.errstate(all="ignore"):
            along, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
            parabola = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            smooth = (rise**2 < along) & ((1 - rise) ** 2 < 1 - along)
        share = np.where(smooth, np.clip(parabola, 1e-9, 1 - 1e-9), 0.5)
    return found


def first_root(residual: Residual, grid: Floats, tolerance: float) -> Floats:
    """The first change of sign along each row of `grid`, or else the row's end."""
    rows = np.arange(len(grid))
    values = residual(grid.ravel(), rows.repeat(grid.shape[1])).reshape(grid.shape)
    changes = values[:, :-1] * values[:, 1:] <= 0
    at = changes.argmax(axis=1)
    ends = grid[rows, at], grid[rows, at + 1], values[rows, at], values[rows, at + 1]
    return np.where(changes.any(axis=1), root(residual, *ends, tolerance), grid[:, -1])
