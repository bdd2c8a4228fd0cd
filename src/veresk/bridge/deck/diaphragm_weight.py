"""The diaphragms as dead load, counted once: an allowance or a typed point load stands for their weight."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from veresk.bridge.deck.diaphragms import PlacedDiaphragm
from veresk.bridge.deck.weights import Weight
from veresk.bridge.keys.deck import DeckKeys
from veresk.bridge.materials import overridden
from veresk.bridge.section.model import CrossSection
from veresk.bridge.section.spans import labelled
from veresk.core.errors import InputError
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import STATICS, Findings, KeyWarning, NotChecked, Traced

_REACH = 0.5  # m from a diaphragm, within which a point load stands for it
_ROUGHLY = 0.7, 1.5  # of the weight by the sizes, which an estimate may be
_TITLE = msg("Weight of the diaphragms")


def weigh_diaphragms(
    placed: Sequence[PlacedDiaphragm], deck: DeckKeys, sections: Sequence[CrossSection], length: float
) -> tuple[list[Weight], Findings]:
    """`sections` are each span's."""
    allowed = [one for one in placed if one.section.diaphragm_allowance]
    if twice := next((one for one in allowed if one.keys.weight is not None), None):
        cause = msg("has no use beside {key}", key=_allowance_key(deck, twice.section))
        raise InputError(cause, key=f"{twice.key}.weight")
    rest = [one for one in placed if not one.section.diaphragm_allowance]
    unsaid = [one for one in rest if one.keys.weight is None]
    typed = _typed_loads(unsaid, deck)
    rest = [one for one in rest if one.keys.weight is not None or one.x not in typed]
    weighed = [one for one in rest if one.weight]
    loads = [load for one in weighed if (load := one.load(length)).force]
    warnings = (
        *_check_allowances(allowed, deck, sections),
        *_check_typed_loads(unsaid, typed, deck),
        *_check_weights(weighed),
    )
    findings = Findings(
        _values(weighed, loads, sections),
        notices=tuple(_notices(typed, loads, deck)),
        warnings=tuple(dict.fromkeys(warnings)),
    )
    if keys := tuple(dict.fromkeys(f"{one.key}.weight" for one in rest if not one.weight)):
        reason = msg("It is not in the dead load; give it as {keys}.", keys=keys)
        findings += Findings(not_checked=(NotChecked("distribution.diaphragm_weight", _TITLE, reason),))
    return loads, findings


def _allowance_key(deck: DeckKeys, section: CrossSection) -> str:
    return f"deck.{deck.table_of(section.keys, 'diaphragm_allowance')}.diaphragm_allowance"


def _typed_loads(placed: Sequence[PlacedDiaphragm], deck: DeckKeys) -> dict[float, list[int]]:
    """By a diaphragm's place, the indices of the permanent point loads that stand for it."""
    found = defaultdict(list)
    for index, load in enumerate(deck.loads if placed else ()):
        if load.x is not None and (load.force or 0) > 0 and not load.removable:
            distance, x = min((abs(one.x - load.x), one.x) for one in placed)
            if distance <= _REACH:
                found[x].append(index)
    return dict(found)


def _by_sizes(placed: Sequence[PlacedDiaphragm]) -> tuple[float, float]:
    """Their weight as far as it is known, and the most that an estimate may be as a multiple of it."""
    known = [weight.value for one in placed if (weight := one.by_sizes)]
    return sum(known), _ROUGHLY[1] if len(known) == len(placed) else float("inf")


def _check_allowances(
    allowed: Sequence[PlacedDiaphragm], deck: DeckKeys, sections: Sequence[CrossSection]
) -> Iterator[KeyWarning]:
    for section in dict.fromkeys(one.section for one in allowed):
        weight, most = _by_sizes([one for one in allowed if one.section is section])
        length = sum(span for span, own in zip(deck.spans, sections, strict=True) if own is section)
        typed = section.keys.diaphragm_allowance or 0.0
        if weight:
            part = round(typed * weight / (section.diaphragm_allowance * length), 4)
            derived = Traced(part, "", "k_d", _TITLE, STATICS)
            yield from overridden(_allowance_key(deck, section), typed, derived, _ROUGHLY[0], most)


def _check_typed_loads(
    placed: Sequence[PlacedDiaphragm], typed: dict[float, list[int]], deck: DeckKeys
) -> Iterator[KeyWarning]:
    for x, indices in typed.items():
        weight, most = _by_sizes([one for one in placed if one.x == x])
        force = sum(deck.loads[index].force or 0.0 for index in indices)
        if weight and not _ROUGHLY[0] <= force / weight <= most:
            key = f"deck.loads[{indices[0] + 1}].force"
            text = msg(
                "{key}: the {typed} typed at x = {x} was taken as the weight of the diaphragms there, whose "
                "sizes give {derived}. If it is another load, give the diaphragms their weight key.",
                key=key,
                typed=Quantity(force, "kN"),
                x=Quantity(x, "m"),
                derived=Quantity(weight, "kN"),
            )
            yield KeyWarning(key, text)


def _check_weights(weighed: Sequence[PlacedDiaphragm]) -> Iterator[KeyWarning]:
    for one in weighed:
        if one.keys.weight is not None and (derived := one.by_sizes):
            yield from overridden(f"{one.key}.weight", one.keys.weight, derived)


def _values(
    weighed: Sequence[PlacedDiaphragm], loads: Sequence[Weight], sections: Sequence[CrossSection]
) -> dict[str, Traced]:
    if not loads:
        return {}
    values: dict[str, Traced] = {}
    for one in sorted(weighed, key=lambda one: (one.number, one.weight.value if one.weight else 0.0)):
        assert one.weight
        own = Findings({f"deck.diaphragm{one.number}.weight": one.weight})
        values |= labelled(own, "deck", sections, one.section).values
    title = msg("Weight of all {count} diaphragms", count=len(loads))
    total = Traced(sum(load.force for load in loads), "kN", "ΣW_d", title, STATICS)
    return values | {"deck.diaphragm_weight": total}


def _notices(typed: dict[float, list[int]], loads: Sequence[Weight], deck: DeckKeys) -> Iterator[Text]:
    if typed:
        yield msg(
            "The point loads under deck.loads stand for the weight of the diaphragms at {places}.",
            places=tuple(Quantity(x, "m") for x in sorted(typed)),
        )
    if loads and len(deck.loads) > sum(map(len, typed.values())):
        yield msg(
            "The diaphragms were weighed and added to the dead load. If deck.loads holds their weight too, "
            "take it out there."
        )
