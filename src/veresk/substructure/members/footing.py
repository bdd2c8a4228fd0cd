"""A spread footing's pressure, eccentricity, sliding and overturning."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from veresk.bridge.frame.places import AXIAL, MOMENT_ACROSS, MOMENT_ALONG, SHEAR_ACROSS, SHEAR_ALONG, TORQUE
from veresk.bridge.keys.pier import FootingSeismicKeys, FoundationKeys
from veresk.codes.practice import usual
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, Text, msg, titled
from veresk.core.traced import STATICS, Check, Column, DataTable, Findings, NotChecked, Traced, wanting
from veresk.substructure.members.foundation import Underside
from veresk.substructure.members.outcome import GROUP, STATE, SUPPORT, Row
from veresk.substructure.members.pressure import peak_ratio
from veresk.substructure.members.slender import MOMENTS

RESULTS = {
    "pressure": ("σ", msg("Greatest pressure under the base"), "kPa"),
    "eccentricity": ("e/b", msg("Greatest eccentricity, as a share of the base"), ""),
    "sliding": ("Fs", msg("Safety against sliding"), ""),
    "overturning": ("Fo", msg("Safety against overturning"), ""),
}
_EDGE = 0.4999  # of a side: past this eccentricity the footing has tipped over
_MOST_SAFETY = 100.0  # reported where next to nothing pushes
_SLIDING_WAYS = 16
_Inputs = dict[str, Traced | Quantity | float]


@dataclass(frozen=True)
class _Limits:
    pressure: float | None
    eccentricity: Traced
    sliding: Traced
    overturning: Traced


def _limits(keys: FoundationKeys, *, rare: bool) -> _Limits:
    def limit(value: float, symbol: str, title: Text, name: str) -> Traced:
        typed = getattr(keys.seismic or FootingSeismicKeys() if rare else keys, name)
        return usual(value, "", symbol, title, f"foundation.{'seismic.' * rare}{name}").replaced_by(typed)

    if not rare:
        return _Limits(
            keys.allowable_pressure,
            limit(1 / 4, "e/b", RESULTS["eccentricity"][1], "eccentricity_limit"),
            limit(1.5, "Fs,min", msg("Least safety against sliding"), "sliding_safety"),
            limit(1.5, "Fo,min", msg("Least safety against overturning"), "overturning_safety"),
        )
    title = msg("Greatest eccentricity in an earthquake, as a share of the base")
    safety = limit(
        1.1, "F_min", msg("Least safety against sliding and overturning in an earthquake"), "safety"
    )
    pressure = (keys.seismic and keys.seismic.allowable_pressure) or keys.allowable_pressure
    return _Limits(pressure, limit(1 / 3, "e/b", title, "eccentricity_limit"), safety, safety)


def weights(keys: FoundationKeys) -> Floats:
    """Sums that are positive just where a limit is passed, and the pressure at a corner as more of the base
    lifts. Making each greatest finds the loads that govern, though the measures are not linear."""
    assert keys.footing
    along, across, _ = keys.footing
    limits = [_limits(keys, rare=rare) for rare in (False, True)]
    found: list[tuple[float, ...]] = []
    for a, b, share in product((1, -1), (1, -1), (1 / 6, 1 / 12, 0, -1 / 6, -1 / 3)):
        found.append((share, 0, 0, a / along, b / across, 0))
    shares = {
        0.1,
        *(own.eccentricity.value for own in limits),
        *(0.5 / own.overturning.value for own in limits),
    }
    for sign, share in product((1, -1), sorted(shares)):
        found += [(-share, 0, 0, sign / along, 0, 0), (-share, 0, 0, 0, sign / across, 0)]
    for own, step, twist in product(limits if keys.friction else (), range(_SLIDING_WAYS), (0.3, -0.3)):
        angle, grip = 2 * math.pi * step / _SLIDING_WAYS, (keys.friction or 0.0) / own.sliding.value
        found.append((-grip, math.cos(angle), math.sin(angle), 0, 0, twist / _radius(keys)))
    return np.array(found)


def _radius(keys: FoundationKeys) -> float:
    """The arm at which friction resists twisting: no more than the base's mean radius."""
    assert keys.footing
    return math.hypot(*keys.footing[:2]) / 4


class Footing:
    """Its measures are (groups, aims), and each is worst when greatest. They are infinite once it tips."""

    def __init__(self, below: Underside) -> None:
        self.below, self._keys = below, below.spots.support.foundation.keys
        assert self._keys.footing
        self._size, forces = self._keys.footing[:2], below.outcome.forces
        self._axial = forces[..., AXIAL]
        bears = np.maximum(self._axial, 1e-9)
        self._shares = np.abs(forces[..., MOMENTS]) / self._size / bears[..., None]
        self._eccentricity = np.where(self._axial > 0, self._shares.max(axis=2), np.inf)
        pushes = forces[..., [SHEAR_ALONG, SHEAR_ACROSS, TORQUE]] / (1, 1, _radius(self._keys))
        self._push = np.linalg.norm(pushes, axis=2) / bears
        self._groups = [g for name, own in below.situations.items() if name != "ultimate" for g in own]
        self._pressure = np.full(self._axial.shape, np.inf)
        for group in self._groups:
            for aim in np.flatnonzero(self._eccentricity[group] < _EDGE):
                ratio = peak_ratio(*self._shares[group, aim].round(9).tolist())
                self._pressure[group, aim] = ratio * self._axial[group, aim] / math.prod(self._size)

    @property
    def findings(self) -> Findings:
        name, found, rows = self.below.name, Findings(), []
        for situation in (own for own in self.below.situations if own != "ultimate"):
            found += self._checked(situation)
        for result, key in (("pressure", "allowable_pressure"), ("sliding", "friction")):
            if getattr(self._keys, key) is None:
                title = titled(self.below.member, RESULTS[result][1])
                rows.append(
                    NotChecked(f"support.{name}.footing.{result}", title, wanting(f"foundation.{key}"))
                )
        return found + Findings(not_checked=tuple(rows))

    def rows(self) -> Iterator[Row]:
        for group in self._groups:
            pressure, share, push = (
                own[group].max() for own in (self._pressure, self._eccentricity, self._push)
            )
            sliding = self._keys.friction and _safety(self._keys.friction, push)
            cells = pressure, share, sliding, _safety(0.5, share)
            shown = (
                round(float(own), 4) if own is not None and math.isfinite(own) else None for own in cells
            )
            yield self.below.name, *self.below.outcome.heads(group), *shown

    def force_rows(self) -> Iterator[Row]:
        """The forces that govern each of its measures, in each unfactored group."""
        outcome, measures = (
            self.below.outcome,
            {"pressure": self._pressure, "eccentricity": self._eccentricity},
        )
        measures |= {"sliding": self._push} if self._keys.friction else {}
        for group, (result, harm) in product(self._groups, measures.items()):
            cells = outcome.cells(group, int(harm[group].argmax()))
            yield self.below.name, *outcome.heads(group), RESULTS[result][1], *cells

    def _checked(self, situation: str) -> Findings:
        below, prefix = self.below, f"support.{self.below.name}.footing.{situation}"
        lightest = below.worst(-self._axial, situation)
        if (least := float(self._axial[lightest])) <= 0:
            title = below.outcome.title(below.member, msg("Downward force on the base"), lightest[0])
            cause = msg("The footing lifts off the ground.")
            lifts = Check(f"{prefix}.uplift", title, min(least, -1e-9), 0.0, "kN", STATICS, True, cause)
            return Findings(checks=(lifts,))
        limits, values, checks = _limits(self._keys, rare=situation != "service"), {}, []
        for result, at, value, formula, inputs in self._results(situation):
            symbol, what, unit = RESULTS[result]
            name, title = f"{prefix}.{result}", below.outcome.title(below.member, what, at[0])
            if result in ("sliding", "overturning") and value == _MOST_SAFETY:
                formula = ""
            values[name] = Traced(value, unit, symbol, title, STATICS, formula, inputs)
            if isinstance(limit := getattr(limits, result), Traced):
                values[f"{name}_limit"] = limit
                tipped = result == "eccentricity" and value >= _EDGE
                note = (
                    msg("The resultant falls outside the footing, so there is no pressure.")
                    if tipped
                    else None
                )
                checks.append(
                    Check(name, title, value, limit.value, unit, limit.clause, result != "eccentricity", note)
                )
            elif limit:
                checks.append(Check(name, title, value, limit, unit, STATICS))
        return Findings(values, tuple(checks))

    def _results(self, situation: str) -> Iterator[tuple[str, tuple[int, int], float, str, _Inputs]]:
        below, (B, L) = self.below, (Quantity(side, "m") for side in self._size)

        def forces(at: tuple[int, int], *wanted: int) -> _Inputs:
            return {own.symbol: own for own in (below.force(at, force) for force in (AXIAL, *wanted))}

        at = below.worst(self._pressure, situation)
        if math.isfinite(pressure := float(self._pressure[at])):
            inputs = forces(at, MOMENT_ALONG, MOMENT_ACROSS) | {"B": B, "L": L}
            formula = "{N} / ({B} × {L}) + 6 × {M_x} / ({B}² × {L}) + 6 × {M_y} / ({B} × {L}²)"
            if self._shares[at].sum() > 1 / 6:
                title = msg("Greatest pressure over the mean, with part of the base lifted")
                ratio = pressure * B.value * L.value / self._axial[at]
                formula = "{k} × {N} / ({B} × {L})"
                inputs["k"] = Traced(ratio, "", "k", title, STATICS)
            yield "pressure", at, pressure, formula, inputs
        at = below.worst(self._eccentricity, situation)
        way, share = int(self._shares[at].argmax()), float(self._eccentricity[at])
        moment, side = ("{M_x}", "{M_y}")[way], ("{B}", "{L}")[way]
        inputs = forces(at, MOMENT_ALONG + way) | {side[1]: (B, L)[way]}
        yield "eccentricity", at, share, f"{moment} / ({{N}} × {side})", inputs
        yield "overturning", at, _safety(0.5, share), f"{{N}} × {side} / (2 × {moment})", inputs
        if friction := self._keys.friction:
            at = below.worst(self._push, situation)
            inputs = forces(at, SHEAR_ALONG, SHEAR_ACROSS, TORQUE)
            inputs |= {"μ": friction, "r": Quantity(_radius(self._keys), "m")}
            formula = "{μ} × {N} / √({V_x}² + {V_y}² + ({T} / {r})²)"
            yield "sliding", at, _safety(friction, self._push[at]), formula, inputs


def _safety(resisting: float, acting: float) -> float:
    return float(resisting / acting) if acting * _MOST_SAFETY > resisting else _MOST_SAFETY


def table(footings: Sequence[Footing]) -> DataTable:
    columns = (Column(name, title, unit) for name, (_, title, unit) in RESULTS.items())
    rows = tuple(row for own in footings for row in own.rows())
    return DataTable(
        msg("Spread footings in every unfactored group"), (SUPPORT, STATE, GROUP, *columns), rows
    )
