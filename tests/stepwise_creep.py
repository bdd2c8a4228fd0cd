"""The moments over the piers of a beam built in stages, by integrating creep step by step.

It shares nothing with Veresk. Each increment of moment, applied at t0, bends a span by (1 + ψ(t, t0)) / EI
for ever after. A pier is a hinge until it is joined, and from then on keeps the kink that it had.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Stage:
    """On `day` the piers in `join` (from 1) become continuous, and then the loads are placed.

    `loads` are uniform, in kN/m. `moments` are uniform sagging ones, such as −P e of straight strands.
    Each is one value, or one for each span.
    """

    day: float
    loads: float | Sequence[float] = 0.0
    join: Sequence[int] = ()
    moments: float | Sequence[float] = 0.0


def pier_moments(spans, EI, stages, creep_function, end, cast=0.0, steps=60):
    """The sagging moments of continuity over the inner supports on the day `end`.

    `creep_function(t, t0)` takes two ages in days. `EI`, and the day on which the concrete was `cast`, are
    one value or one for each span. `steps` of growing length lie between one stage and the next.
    """
    lengths = np.asarray(spans, dtype=float)
    count = len(lengths)
    flexibility, born = lengths / np.asarray(EI), np.broadcast_to(cast, count)
    # How each span's two ends turn under unit moments over the supports: (span, support, support).
    turning = np.zeros((count, count + 1, count + 1))
    for span in range(count):
        turning[span, span : span + 2, span : span + 2] = flexibility[span] * np.array([[2, 1], [1, 2]]) / 6
    ends = np.eye(count, count + 1) + np.eye(count, count + 1, 1)

    def compliances(day, loaded):
        """EI times the compliance on `day`, of each span for each day of loading."""
        psi = {
            own: [creep_function(day - own, t0 - own) if own < t0 < day else 0.0 for t0 in loaded]
            for own in set(born.tolist())
        }
        return 1 + np.array([psi[own] for own in born.tolist()]).T

    days, increments = [stages[0].day], np.zeros((0, count, count + 1))
    moments, kinks, held, joined = np.zeros(count + 1), np.zeros(count + 1), np.zeros(count + 1), []
    for stage, until in zip(stages, [*(own.day for own in stages[1:]), end], strict=True):
        for pier in stage.join:
            held[pier] = kinks[pier]
            joined.append(pier)
        free = flexibility * (np.multiply(stage.loads, lengths**2) / 24 + np.divide(stage.moments, 2))
        waits = (until - stage.day) * np.geomspace(1e-5, 1, steps) if until > stage.day else []
        for step, day in enumerate([stage.day, *(stage.day + wait for wait in waits)]):
            days.append(day)
            at_days = compliances(day, days)
            weights = (at_days[:-1] + at_days[1:]) / 2
            increments = np.concatenate([increments, [ends * free[:, None] * (step == 0)]])
            kinks = np.einsum("ts,tsp->p", weights, increments)
            matrix, change = np.einsum("s,spq->pq", weights[-1], turning), np.zeros(count + 1)
            change[joined] = np.linalg.solve(matrix[np.ix_(joined, joined)], (held - kinks)[joined])
            increments[-1] += turning @ change
            kinks += matrix @ change
            moments += change
    return moments[1:-1]
