"""The deck's envelopes alone, quickly, with the working behind any one point of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.model import Bridge
from veresk.bridge.parts import LoadCase
from veresk.bridge.stages.construction import Construction
from veresk.codes.code import Traffic
from veresk.core.errors import InputError
from veresk.core.progress import Progress, silent
from veresk.core.text import Text, msg
from veresk.deck.line.governing import Governing, explained
from veresk.deck.line.loading import deck_cases
from veresk.mechanics.beam import Effect
from veresk.mechanics.lines import Lines
from veresk.traffic.stations import Stations

_MOST_FINE_SPANS = 5  # longer decks take tenth points, not twentieths


@dataclass(frozen=True, eq=False)
class EnvelopePoint:
    """`governing` is None for a case that holds no traffic."""

    value: float
    line: Lines
    governing: Governing | None


@dataclass(frozen=True, eq=False)
class Preview:
    """The deck step without its checks, and without the hunt for peaks that lie between sections."""

    deck: LineDeck
    traffic: Traffic
    progress: Progress = silent
    construction: Construction | None = None

    @cached_property
    def stations(self) -> Stations:
        beam, x = self.deck.beam, self.deck.sections()
        if len(beam.spans) > _MOST_FINE_SPANS:
            x = np.setdiff1d(x, np.setdiff1d(beam.sections(), [*beam.sections(10), *self.deck.load_points]))
        return Stations(beam, x)

    @cached_property
    def cases(self) -> Mapping[str, LoadCase]:
        cases = deck_cases(self.deck, self.construction, self.stations, self.traffic, self.progress)
        return {"total": cases["total"], "live": cases["live"]} | cases

    def point(self, case: str, effect: Effect, sign: int, index: int, title: Text) -> EnvelopePoint:
        """The greatest (+1) or least (-1) effect at one section or support, on its worse face."""

        def faces(name: str) -> list[float]:
            found = self.cases[name].effects[effect]
            return [float(value) for value in (found.high if sign > 0 else found.low)[:, index]]

        values = faces(case)
        face = int(sign * values[1] > sign * values[0])
        row = int(self.stations.faces(effect)[face, index])
        line = self.stations.lines(effect)[row : row + 1]
        own = tuple(replace(each, role="main") for each in self.traffic.cases if each.name == case)
        if not own and case not in ("total", "live"):
            return EnvelopePoint(values[face], line, None)
        dead = values[face] - faces("live")[face] if case == "total" else 0.0
        traffic = replace(self.traffic, cases=own or self.traffic.cases)
        governing = explained(self.stations, traffic, effect, sign, row, dead, title)
        if case != "total":
            steps = tuple(step for step in governing.working[:-1] if step.title != msg("Dead load"))
            governing = replace(governing, working=steps)
        return EnvelopePoint(values[face], line, governing)


def preview(bridge: Bridge, progress: Progress = silent) -> Preview:
    if bridge.deck is None:
        raise InputError(msg("is missing"), key="deck")
    return Preview(bridge.deck, bridge.traffic, progress, bridge.construction)
