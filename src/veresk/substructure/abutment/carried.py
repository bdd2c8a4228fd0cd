"""The forces that the rest of the bridge file puts on an abutment, per metre of its length."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, reduce
from operator import add

from veresk.bridge.frame.places import AXIAL, SHEAR_ALONG
from veresk.core.errors import InputError
from veresk.core.text import Quantity, in_case, msg
from veresk.core.traced import Findings, Kind, NotChecked, Traced
from veresk.deck.line.loading import design_alternatives
from veresk.substructure.abutment.above import Above
from veresk.substructure.abutment.keys import AbutmentSeismicKeys
from veresk.substructure.abutment.places import Places
from veresk.substructure.abutment.shaking import seismic_coefficient
from veresk.substructure.abutment.textbook import LOADS
from veresk.substructure.ground_keys import only_with
from veresk.substructure.naming import resting_on
from veresk.traffic.effects import Range

RESTRAINTS = {"temperature": "H_T", "shrinkage": "H_S", "friction": "H_F"}


class Carried:
    """`like` gives a force its title. None means that the file has no such force."""

    def __init__(self, above: Above, places: Places, index: int) -> None:
        self.above, self._places, self._index = above, places, index
        self.keys = keys = places.tables[index]
        self.deck, self.supports = above.deck, above.supports
        only_with(keys, self.deck or self.supports, "[deck]", "support", "length")
        self.kh = seismic_coefficient(keys, above.acceleration)
        self.seismic = (keys.seismic or AbutmentSeismicKeys()) if isinstance(self.kh, Traced) else None

    @property
    def _skew(self) -> float:
        own = self.above.bridge.supports[self.seat].skew if self.supports else None
        return math.radians(own if own is not None else self.deck.deck.keys.skew if self.deck else 0.0)

    def square_to_wall(self, along: float, across: float) -> float:
        """The greatest push of these forces along and across the deck, with the sign of the first."""
        return along * math.cos(self._skew) + math.copysign(across * math.sin(self._skew), along)

    def dead(self, like: Traced) -> Traced | None:
        if not (self.deck or self.supports):
            return None
        like = replace(like, title=in_case(like.title, msg("support {number}", number=self.node + 1)))
        if self.deck:
            return self.per_metre(like, F=self._permanent().max[self.node])
        return self.per_metre(like, F=self._given_reactions()[0])

    def spread(self) -> float:
        """How far stages and creep may leave the permanent reaction below its greatest."""
        own = self._permanent() if self.deck else None
        return float((own.max - own.min)[self.node]) / self.length.value if own else 0.0

    def _permanent(self) -> Range:
        cases = [own for own in self.above.cases.values() if own.action in ("dead", "prestress")]
        opening, final = (reduce(add, (own.at_age(age).reaction for own in cases)) for age in (0, 1))
        return opening.either(final)

    def removable(self) -> float:
        return float(self.deck.deck.removable.reactions[self.node]) / self.length.value if self.deck else 0.0

    def traffic(self, most: Traced, least: Traced) -> tuple[Traced, Traced]:
        if not self.deck:
            _, high, low = self._given_reactions()
            return self.per_metre(most, F=high), self.per_metre(least, F=low)
        reactions, traffic = self.deck.static_reactions, self.deck.bridge.static_traffic
        sums = [
            sum((reactions[other.name] for other in others), reactions[case.name])
            for case, others in design_alternatives(traffic)
        ]
        most = self.per_metre(most, F=max([0.0, *(one.max[self.node] for one in sums)]))
        least = self.per_metre(least, F=min([0.0, *(one.min[self.node] for one in sums)]))
        return replace(most, inputs={**most.inputs, **resting_on(traffic.findings.doubts())}), least

    def braking(self, like: Traced) -> Traced | None:
        if share := self._share("braking"):
            return self.per_metre(like, F=share)
        loads = self.above.loads
        if not (self.deck and loads and (whole := loads.findings.values.get("loads.braking"))):
            return None
        note = msg(
            "All of the deck's braking force is put on this abutment; {key} replaces it.",
            key="abutment.braking",
        )
        return replace(self.per_metre(like, F=whole), kind=Kind.ASSUMED, note=note)

    def restraint(self, like: Traced, *, with_traffic: bool = False) -> Traced | None:
        """Temperature, shrinkage and friction, all acting the same way."""
        if not self.supports:
            return None
        forces: dict[str, Traced | float] = {
            symbol: share for name, symbol in RESTRAINTS.items() if (share := self._share(name))
        }
        for case in self.supports.loads if with_traffic else ():
            if case.action == "friction" and case.beside_traffic:
                forces["H_F"] = max(abs(state.base[self.seat, SHEAR_ALONG]) for state in case.beside_traffic)
        return self.per_metre(like, **forces) if forces else like

    def earthquake(self, like: Traced) -> Traced | None:
        if not (demands := self.above.demands):
            return None
        own = demands[self.seat + 1]
        return self.per_metre(
            like,
            F=max(
                self.square_to_wall(case.bearing_along, case.bearing_across) / case.R_foundation
                for case in own
            ),
        )

    def earthquake_reaction(self) -> Traced | None:
        """What it adds to the reaction or takes from it, as the deck rocks or bounces."""
        if not (self.above.demands and self.keys.deck_reaction is None):
            return None
        force = max(case.places[0, AXIAL] / case.R_foundation for case in self.above.demands[self.seat + 1])
        like = Traced(0.0, "kN/m", "W_e", msg("Change of the deck's reaction in the earthquake"), LOADS)
        return self.per_metre(like, F=force) if round(force, 3) else None

    @property
    def taken_seat(self) -> int | None:
        """None until some force has been taken from the rest of the file."""
        return self.seat if "seat" in vars(self) else None

    def findings(self) -> Findings:
        """Call this last: it also refuses the keys that nothing needed."""
        for name, used in (("support", "seat"), ("length", "length")):
            if getattr(self.keys, name) and used not in vars(self):
                raise InputError(
                    msg("has no effect, since the file gives the deck's forces itself"), key=name
                )
        if self.taken_seat is None:
            return Findings()
        rows = []
        if self.deck and self.deck.beam.supports[self.node].rotational:
            title = msg("The moment from a deck that is built into the wall")
            rows.append(NotChecked("built_in", title, msg("The wall is analysed as if it had bearings.")))
        if self.supports:
            reason = msg("The wall is taken per metre, without the forces across the deck on its bearings.")
            rows.append(NotChecked("across", msg("Forces along the length of the wall"), reason))
        return Findings(
            not_checked=tuple(rows), warnings=tuple(self._places.warnings(self._index, self.seat))
        )

    @cached_property
    def length(self) -> Traced:
        width = None
        if self.deck:
            own, section = self.deck.deck.keys, self.deck.deck.section
            width = (
                section.width if section else own.carriageway and own.carriageway + sum(own.footway_widths)
            )
        if not (width or self.keys.length):
            raise InputError(msg("is needed to share the deck's forces along the wall"), key="length")
        note = msg("The width of the deck; {key} replaces it.", key="abutment.length")
        title = msg("Length of wall that shares the deck's forces")
        assumed = Traced(width or 0.0, "m", "l", title, LOADS, kind=Kind.ASSUMED, note=note)
        if self._skew:
            inputs = {"B": assumed.quantity, "θ": Quantity(math.degrees(self._skew), "°")}
            assumed = replace(
                assumed, value=assumed.value / math.cos(self._skew), formula="{B} / cos({θ})", inputs=inputs
            )
        return assumed.replaced_by(self.keys.length)

    @cached_property
    def seat(self) -> int:
        return self._places.seat(self._index)

    @property
    def node(self) -> int:
        return self._places.nodes[self.seat]

    def _given_reactions(self) -> tuple[float, float, float]:
        support = self.above.bridge.supports[self.seat]
        lines = [line for line in (support.reaction, support.reaction_ahead) if line]
        return (
            sum(line.dead for line in lines),
            sum(line.live[0] for line in lines),
            sum(sum(line.live[1:]) for line in lines),
        )

    def _share(self, name: str) -> Traced | None:
        if not self.supports:
            return None
        return self.supports.findings.values.get(
            f"support.{self.supports.system.supports[self.seat].name}.{name}"
        )

    def per_metre(self, like: Traced, **forces: Traced | float) -> Traced:
        inputs: dict[str, Traced | Quantity] = {
            symbol: force if isinstance(force, Traced) else Quantity(float(force), "kN")
            for symbol, force in forces.items()
        }
        total = " + ".join(f"{{{symbol}}}" for symbol in forces)
        formula = f"({total}) / {{l}}" if len(forces) > 1 else f"{total} / {{l}}"
        value = sum(map(float, forces.values())) / self.length.value
        return Traced(value, "kN/m", like.symbol, like.title, LOADS, formula, {**inputs, "l": self.length})
