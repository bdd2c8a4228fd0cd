"""Which of the rules of 4.6.2.2 each girder follows: a formula, the lever rule, or the rigid section."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from veresk.codes.aashto_lrfd import rules
from veresk.codes.aashto_lrfd.girder_formulas import MOST_SKEW, UNCONFIRMED, BoxWeb, Limit, OpenGirder
from veresk.codes.aashto_lrfd.models import SIZES, Edition, fatigue_truck
from veresk.codes.references import lrfd
from veresk.codes.rules.distribution import GirderFacts, SharedEffect
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Kind, Traced
from veresk.mechanics.courbon import courbon_shares
from veresk.mechanics.lever_rule import lever_shares
from veresk.traffic.cases import Lane
from veresk.traffic.load_model import Pattern
from veresk.traffic.side_by_side import side_by_side

_LANES = msg("Lanes on a girder")
_PARALLEL = 10.0  # degrees: supports whose skews differ by as much earn no reduction
_UNEVEN = 1.25  # the greatest spacing or stiffness over the least


@dataclass(frozen=True, eq=False)
class Factors:
    deck: GirderFacts
    edition: Edition = "us"
    typed_lanes: int | None = None
    _placed: dict[tuple[int, int, bool], Traced] = field(default_factory=dict)
    clause = lrfd("4.6.2.2")

    @property
    def gauge(self) -> float:
        return SIZES[self.edition].gauge

    @property
    def lanes(self) -> int:
        return self.typed_lanes or int(rules.lane_count(self.deck.kerbs[1] - self.deck.kerbs[0]).value)

    def presence(self, loaded: int) -> float:
        return rules.presence(loaded).value

    def factor(self, girder: int, effect: SharedEffect, span: float, loaded: int) -> Traced:
        table, skew = self._table(girder, span), self._skew(effect)
        corrections = [table.for_skew(effect, skew)] if skew else []
        tabled, by_lever = self._tabled(girder, table, effect, loaded > 1), None
        if tabled is None or self._three_girders:
            by_lever = self._by_statics(girder, loaded)
        # Skew lessens only the moments of the formulas, and raises every shear.
        if tabled and effect == "moment":
            tabled = _product(tabled, *corrections)
        found = _either("min", tabled, by_lever)
        if self.deck.cross_frames and self._is_outer(girder) and not self.deck.cellular:
            found = _either("max", found, self._by_statics(girder, loaded, rigid=True))
        return _product(found, *corrections) if effect == "shear" else found

    def fatigue(self, girder: int, effect: SharedEffect, span: float) -> Traced:
        one, alone = self.factor(girder, effect, span, 1), rules.presence(1)
        inputs = {"g_1": one, "m": alone}
        return Traced(one.value / alone.value, "", "g", _LANES, alone.clause, "{g_1} / {m}", inputs)

    def pier_span(self, left: float, right: float) -> Traced:
        inputs = {"L_1": Quantity(left, "m"), "L_2": Quantity(right, "m")}
        title, formula = msg("Span taken for hogging at a pier, and for its reaction"), "({L_1} + {L_2}) / 2"
        return Traced(
            (left + right) / 2, "m", "L", title, lrfd("4.6.2.2.1"), formula, inputs, Kind.ASSUMED, UNCONFIRMED
        )

    @property
    def _three_girders(self) -> bool:
        return len(self.deck.places) == 3 and not self.deck.cellular

    def _is_outer(self, girder: int) -> bool:
        return girder in (0, len(self.deck.places) - 1)

    def _outwards(self, girder: int, lines: tuple[float, float]) -> float:
        """From an outer girder to the nearer of two lines, such as the kerbs."""
        return lines[1] - self.deck.places[-1] if girder else self.deck.places[0] - lines[0]

    def _table(self, girder: int, span: float) -> OpenGirder | BoxWeb:
        deck = self.deck
        spacing = round(float(np.diff(deck.places[max(girder - 1, 0) : girder + 2]).mean()), 9)
        if deck.cellular:
            return BoxWeb(spacing, span, deck.depth, len(deck.places) - 1)
        return OpenGirder(spacing, span, deck.slab, deck.stiffness[girder], self.edition)

    def _skew(self, effect: SharedEffect) -> float:
        skews = self.deck.skews
        if effect == "shear":
            return max(map(abs, skews))
        parallel = all(abs(first - second) < _PARALLEL for first, second in pairwise(skews))
        return min(*map(abs, skews), MOST_SKEW) if parallel else 0.0

    def _tabled(
        self, girder: int, table: OpenGirder | BoxWeb, effect: SharedEffect, several: bool
    ) -> Traced | None:
        """None where the tables give way to the lever rule."""
        if (
            table.widest < table.S
            or len(self.deck.places) == 2
            or (self._three_girders and effect == "shear")
        ):
            return None
        if not self._is_outer(girder):
            return table.inner(effect, several)
        if isinstance(table, BoxWeb) and effect == "moment":
            return table.outer_moment(self._outwards(girder, (0.0, self.deck.width)))
        if not several:
            return None
        reach = max(self._outwards(girder, self.deck.kerbs), table.reaches[0])
        return _product(table.inner(effect, several), table.outer_ratio(effect, reach))

    def _by_statics(self, girder: int, loaded: int, *, rigid: bool = False) -> Traced:
        """Design trucks in lanes that touch, at their worst place between the kerbs."""
        if (girder, loaded, rigid) in self._placed:
            return self._placed[girder, loaded, rigid]
        sizes, (left, right), y = SIZES[self.edition], self.deck.kerbs, np.array(self.deck.places)
        width = min(sizes.lane_width, (right - left) / max(self.lanes, loaded))
        lane = Lane(fatigue_truck(self.edition), width, play=max(width - sizes.loaded_width, 0) / 2)

        def share(lane: Lane, pattern: Pattern, centres: Floats) -> Floats:
            wheels = np.concatenate([centres - self.gauge / 2, centres + self.gauge / 2])
            shares = courbon_shares(y, np.ones(len(y)), wheels) if rigid else lever_shares(y, wheels)
            return np.asarray(shares[girder].reshape(2, -1).mean(axis=0))

        reaction = float(side_by_side([lane] * loaded, left, right, share).values.sum())
        presence = rules.presence(loaded)
        inputs: dict[str, Traced | float] = {"m": presence, "R": reaction}
        title = msg("Lanes on a girder, by the lever rule")
        found = Traced(presence.value * reaction, "", "g_l", title, self.clause, "{m} × {R}", inputs)
        if rigid:
            note = msg(
                "Its form is from memory of the standard; distribution.aashto.cross_frames turns it off."
            )
            title = msg("Lanes on an outer girder of a rigid section")
            found = replace(
                found, symbol="g_r", title=title, clause=lrfd("4.6.2.2.2d"), kind=Kind.ASSUMED, note=note
            )
        return self._placed.setdefault((girder, loaded, rigid), found)

    def outside(self, spans: Sequence[float]) -> tuple[Text, ...]:
        deck = self.deck
        found = [_beyond(*limit) for limit in self._limits(spans)]
        if deck.cellular and len(deck.places) == 2:
            found.append(msg("The tables have no entry for a single cell; the lever rule was used."))
        sizes = np.diff(deck.places).tolist(), [own.value for own in deck.stiffness]
        if any(own and max(own) > _UNEVEN * min(own) for own in sizes):
            found.append(
                msg(
                    "The factors are for like girders, evenly spaced. Each girder here took its own "
                    "stiffness and the mean of its bays."
                )
            )
        return tuple(dict.fromkeys(reason for reason in found if reason))

    def _limits(self, spans: Sequence[float]) -> Iterator[Limit]:
        deck = self.deck
        yield "θ", Quantity(self._skew("shear"), "°"), 0.0, MOST_SKEW
        for girder in range(len(deck.places)):
            for table in (self._table(girder, span) for span in (min(spans), max(spans))):
                if table.widest < table.S or len(deck.places) == 2:
                    continue
                yield from table.limits()
                if self._is_outer(girder):
                    yield "d_e", Quantity(round(self._outwards(girder, deck.kerbs), 9), "m"), *table.reaches
                if self._is_outer(girder) and deck.cellular:
                    flange = table.S / 2 + self._outwards(girder, (0.0, deck.width))
                    yield "W_e", Quantity(round(flange, 9), "m"), 0.0, table.S

    def notices(self) -> tuple[Text, ...]:
        found = []
        tables = [self._table(girder, 1.0) for girder in range(len(self.deck.places))]
        if any(table.widest < table.S for table in tables):
            text = msg(
                "Where the spacing is past the table of {clause}, the lever rule was used.",
                clause=self.clause.text,
            )
            found.append(text)
        if self._skew("shear"):
            found.append(
                msg(
                    "The correction of shears for skew is that of the obtuse corner. Every girder took it, "
                    "along its whole length and at every bearing."
                )
            )
        return tuple(found)


def _beyond(symbol: str, value: Quantity, least: float, most: float) -> Text | None:
    if least - 1e-9 <= value.value <= most + 1e-9:
        return None
    limit = replace(value, value=least if value.value < least else most)
    return msg(
        "{symbol} is {value}, beyond the formulas' limit of {limit}.", symbol=symbol, value=value, limit=limit
    )


def _product(first: Traced, *others: Traced) -> Traced:
    """Leaving out factors of 1."""
    for other in (own for own in others if own.value != 1):
        formula, inputs = (
            f"{{{other.symbol}}} × {{{first.symbol}}}",
            {own.symbol: own for own in (other, first)},
        )
        symbol = "g_e" if other.symbol == "e" else "g_θ"
        first = Traced(other.value * first.value, "", symbol, _LANES, other.clause, formula, inputs)
    return first


def _either(choice: str, *options: Traced | None) -> Traced:
    found = {own.symbol: own for own in options if own}
    chosen = (max if choice == "max" else min)(found.values(), key=float)
    formula = f"{choice}({', '.join(f'{{{symbol}}}' for symbol in found)})"
    return (
        Traced(chosen.value, "", "g_0", _LANES, chosen.clause, formula, found) if len(found) > 1 else chosen
    )
