"""How far a shell's own flange stresses pass those of the plane sections that the checks rest on."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from veresk.core.text import Quantity, msg
from veresk.core.traced import NotChecked
from veresk.deck.girders.part import DistributionPart

_WORTH_SAYING = 5  # % of the flange's greatest stress


def beyond_plane_sections(girders: DistributionPart) -> Iterator[NotChecked]:
    deck = girders.sharing.deck
    if girders.method != "shell" and deck.section.form == "cellular" and deck.keys.is_prestressed:
        reason = msg(
            "The checks rest on plane sections with effective flanges. On a sample box, a shell model's "
            "stresses from dead load and traffic were higher by 6% at midspan and 15% beside a pier. Set "
            "deck.method to “shell” for this deck's own."
        )
        yield NotChecked("stage.shell", msg("Shear lag and warping at the webs of a box"), reason)
    for result in girders.probes:
        if not (beyond := result.beyond_plane):
            continue
        probe, total = result.probe, result.cases["total"]
        excess = np.array([beyond.max * (total.max > 0), -beyond.min * (total.min < 0)]).clip(0)
        percent = 100 * excess.max() / np.abs([total.max, total.min]).max()
        if percent > _WORTH_SAYING:
            tension, compression = (
                Quantity(round(own, -1), "kPa", "MPa") for own in excess.max(axis=1).tolist()
            )
            reason = msg(
                "The stresses by stage, and any checks of them, rest on plane sections. Under dead load and "
                "traffic the shell has up to {tension} more tension and {compression} more compression at a "
                "web: {percent}% of this flange's greatest stress, at x = {x}. Leave that margin.",
                tension=tension,
                compression=compression,
                percent=round(percent),
                x=Quantity(round(float(probe.s[excess.max(axis=0).argmax()]), 2), "m"),
            )
            title = (
                msg("Shear lag and warping in the top slab")
                if probe.bent and probe.bent.in_slab
                else msg("Shear lag and warping in the bottom flange")
            )
            yield NotChecked(f"stage.shell.{probe.name}", title, reason)
