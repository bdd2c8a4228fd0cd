"""Checks on single bearings that cannot pass, since the deck's analysis did not stand on those bearings."""

from __future__ import annotations

from dataclasses import replace

from veresk.bridge.supports.model import SupportSystem
from veresk.core.text import msg
from veresk.core.traced import Findings, NotChecked
from veresk.substructure.supports.girders import GirderReactions

SLIGHT_SKEW = 5.0  # degrees


def is_doubtful(system: SupportSystem, girders: GirderReactions, index: int, *, lifting: bool) -> bool:
    """A rigid cross beam misses the wheels over one of several bearings, and what a skew does to any.

    Nor does a skew deck that is analysed without its single bearings pass their torque on.
    """
    line = system.lines[index]
    if line.monolithic or line.count == 1 or not girders.part:
        return False
    unit = system.lines_of(line.unit)
    if any(abs(system.supports[system.lines[own].support].skew) > SLIGHT_SKEW for own in unit):
        pivots = (girders.seated[own] for own in unit if system.lines[own].pivot)
        return not (girders.shares(index) and all(own.modelled for own in pivots))
    return not (lifting or girders.shares(index)) and line.count > 2


def withheld(findings: Findings, *names: str) -> Findings:
    """These checks as rows, where they would pass."""
    reason = msg(
        "The deck was not analysed on these bearings, so the load on a single one may be worse than the "
        "value found. The shell stands on the real bearings, if their places are given and each has a girder "
        "or a diaphragm over it."
    )
    passed = [check for check in findings.checks if check.id in names and check.ok]
    rows = tuple(NotChecked(check.id, check.title, reason) for check in passed)
    kept = tuple(check for check in findings.checks if check not in passed)
    return replace(findings, checks=kept) + Findings(not_checked=rows)
