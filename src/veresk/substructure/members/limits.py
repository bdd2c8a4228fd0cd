"""What is not found for a support's members, and the keys that nothing reads."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from veresk.bridge.keys.pier import GROUND_KEYS, PILE_LIMITS
from veresk.codes.combination.service import RARE
from veresk.core.text import Text, msg, titled
from veresk.core.traced import Findings, KeyWarning, NotChecked, unused, wanting
from veresk.substructure.members.spots import Spots


def limits(spots: Spots, actions: Collection[str], *, rigid: bool) -> Findings:
    """With `rigid`, a rigid cross beam stands in for the deck's own way of sharing load."""
    rows = tuple(_not_checked(spots, actions, rigid))
    notices: tuple[Text, ...] = ()
    if (pier := spots.support.pier) and spots.of_kind("cap") and not pier.keys.cap:
        assumed = msg(
            "Assumed: the cap of {name} is a cross beam within the deck, as deep as the deck and as broad "
            "as a column, whose weight is in the deck's; pier.cap gives one under the deck.",
            name=spots.support.name,
        )
        notices = (assumed,)
    return Findings(notices=notices, not_checked=rows, warnings=tuple(_unused(spots, actions)))


def _not_checked(spots: Spots, actions: Collection[str], rigid: bool) -> Iterator[NotChecked]:
    def row(name: str, title: Text, reason: Text) -> NotChecked:
        return NotChecked(f"support.{spots.support.name}.{name}", titled(spots.support.name, title), reason)

    if not (pier := spots.support.pier):
        return
    keys, feet = pier.keys, len(spots.of_kind("foot"))
    if not feet:
        reason = msg(
            "Without pier.spacing only their sum at the base is calculated; "
            "overturning loads the outer columns more."
        )
        yield row("columns", msg("Forces in each column and in the cap"), reason)
    elif not spots.of_kind("cap") and (keys.cap or (feet > 1 and pier.framed)):
        reason = msg(
            "The pier's top is taken as rigid, so its own bending, shrinkage and change of temperature do "
            "not reach the columns. A pier.cap is a beam."
        )
        yield row("cap", msg("Forces in the cap"), reason)
    elif feet > 1 and spots.of_kind("cap") and (lacking := {"temperature", "shrinkage"} - set(actions)):
        names = tuple(sorted(f"loads.{name}" for name in lacking))
        yield row("cap.strain", msg("Bending of the columns as the cap changes length"), wanting(*names))
    if spots.of_kind("cap") and spots.built_in and not spots.webs_known:
        reason = msg(
            "The deck's load is spread evenly along the cap. A cross-section with girders or webs places it."
        )
        yield row("cap.webs", msg("Places of the deck's webs on the cap"), reason)
    elif spots.of_kind("cap") and not (spots.placed or spots.built_in):
        yield row(
            "cap.bearings",
            msg("Places of the bearings on the cap"),
            wanting("bearing.count", "bearing.spacing"),
        )
    elif spots.of_kind("cap") and rigid:
        reason = msg(
            "A rigid cross beam shares them here. A real deck loads the bearings under the wheels more. "
            "A cross-section with a bearing under each girder, and a method with influence surfaces, "
            "bring that in."
        )
        yield row("cap.sharing", msg("Wheel loads on single bearings of the cap"), reason)
    if spots.of_kind("cap") and spots.webs_known:
        reason = msg(
            "Its own weight within the deck, and wheels over it, reach it at the webs. Between two webs they "
            "add a shear and a moment of their own, which matter where the cap's other forces are small."
        )
        yield row("cap.direct", msg("Loads that stand on the cap between the webs"), reason)
    if not spots.support.foundation.keys.footing:
        yield row("foundation", msg("Foundation of the pier"), wanting("foundation.footing"))


def _unused(spots: Spots, actions: Collection[str]) -> Iterator[KeyWarning]:
    keys = spots.support.foundation.keys
    typed = [name for name in GROUND_KEYS if getattr(keys, name) is not None]
    typed += [f"piles.{name}" for name in PILE_LIMITS if getattr(keys.piles, name, None) is not None]
    for name in typed:
        key = f"support[{spots.index + 1}].foundation.{name}"
        if not spots.support.pier:
            yield unused(key, msg("an abutment's footing is checked by its [[abutment]] table"))
        elif "seismic" in name and not set(RARE) & set(actions):
            yield unused(key, msg("no earthquake or accident acts on this bridge"))
