"""The lines whose bearings do not stand under the girders."""

from __future__ import annotations

import numpy as np

from veresk.core.text import Field, msg
from veresk.core.traced import Findings, NotChecked
from veresk.deck.girders.part import DistributionPart
from veresk.mechanics.grillage.framing import Seats


def displaced(part: DistributionPart) -> list[Seats]:
    y = np.array([part.members[own].y for own in part.loading.carried or range(len(part.members))])
    return [own for own in part.sharing.deck.seats if not own.are_under(y)]


def seat_findings(part: DistributionPart) -> Findings:
    if not (lines := displaced(part)):
        return Findings()
    names = {own.x: own.name for own in part.loading.deck.bridge.support_system[0].supports}

    def places(*, seated: bool) -> tuple[Field, ...]:
        chosen = (own for own in lines if ((own.s, own.side) in part.sharing.distribution.seated) == seated)
        return tuple(dict.fromkeys(names[own.s] for own in chosen))

    findings = Findings()
    if stood := places(seated=True):
        notice = msg(
            "At {places} the deck stands on the bearings of its supports. The girders' reactions there are "
            "those bearings' loads, passed to the girders by the lever rule; the supports' results have the "
            "loads themselves.",
            places=stood,
        )
        findings += Findings(notices=(notice,))
    if stood and (part.loading.self_strain or part.loading.deck.bridge.construction):
        reason = msg(
            "At {places} they carry the deck to its bearings. Their forces hold the dead load on the "
            "finished deck, but not what stages, prestress, settlement or temperature add to the reactions.",
            places=stood,
        )
        title = msg("Reactions from stages and restraint, in the diaphragms")
        findings += Findings(not_checked=(NotChecked("distribution.bearings.restraint", title, reason),))
    if others := places(seated=False):
        reason = msg(
            "At {places} the deck was analysed on bearings under its girders, which are not those of the "
            "supports. The diaphragms' forces there may be several times greater, and the girders' shear and "
            "torsion greater too. The shell stands on the real bearings, if their places are given and each "
            "has a girder or a diaphragm over it.",
            places=others,
        )
        row = NotChecked("distribution.bearings", msg("Diaphragms and girders on the real bearings"), reason)
        findings += Findings(not_checked=(row,))
    return findings
