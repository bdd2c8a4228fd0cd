"""What strain and braking do to a deck that is built into its piers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from veresk.bridge.frame.links import ALONG
from veresk.bridge.frame.loadings import along_deck
from veresk.bridge.parts import LoadCase
from veresk.codes.combination.actions import ACTION_TITLES
from veresk.core.arrays import Floats
from veresk.core.text import Text, msg, titled
from veresk.core.traced import STATICS, Findings, NotChecked, Traced
from veresk.loads.setting import Setting
from veresk.loads.supports.actions import Braking, DeckActions
from veresk.loads.supports.horizontal import SHORTENING, SHORTENING_TITLE
from veresk.loads.topic import Topic
from veresk.mechanics.beam_loads import PointLoad
from veresk.traffic.effects import Effects, Range, worst_of

FRAME_CASES = ("temperature", "shrinkage", "braking", SHORTENING)
_TITLES = ACTION_TITLES | {SHORTENING: SHORTENING_TITLE}
_State = tuple[Effects, Floats]  # with the tension at both ends of each of the spine's members

_LEFT_OUT = (
    NotChecked(
        "frame.other",
        msg("Bending of the deck by other loads on its built-in piers"),
        msg(
            "The earthquake, wind along the deck, bearing friction, loads on the piers themselves and the "
            "mean temperature of a gradient also bend the deck. They are not in its envelopes, and the "
            "earthquake may govern beside the piers."
        ),
    ),
    NotChecked(
        "frame.axial",
        msg("Axial force in the deck, in the load groups"),
        msg("It is given unfactored for dead load, temperature, shrinkage and braking, and not for traffic."),
    ),
)


def frame_action(setting: Setting, actions: DeckActions) -> Topic:
    title, deck = msg("Frame action of the built-in piers"), setting.bridge.deck
    if not (setting.bridge.built_in and deck and setting.stations):
        return Topic(title)
    framed = _Framed(setting)
    states = {
        "temperature": [framed.strained(strain) for strain in actions.thermal_strains],
        "shrinkage": [framed.strained(actions.shrinkage)] if actions.shrinkage else [],
        "braking": list(framed.braked(actions.braking)) if actions.braking else [],
        SHORTENING: [framed.strained(own) for own in (actions.prestress, 0.0)] if actions.prestress else [],
    }
    values, cases = _axial("dead", [framed.action.tension(deck.dead)]), {}
    for name in filter(states.get, FRAME_CASES):
        effects = worst_of([own for own, _ in states[name]])
        cases[name] = LoadCase(_TITLES[name], effects, "prestress" if name == SHORTENING else name)
        moment = max(effects.moment.max.max(), effects.moment.min.min(), key=abs)
        values[f"frame.{name}.moment"] = _traced(
            name, moment, "kN·m", "M", msg("Greatest moment in the deck")
        )
        values |= _axial(name, [tension for _, tension in states[name]])
    return Topic(title, Findings(values, not_checked=_LEFT_OUT), cases=cases)


class _Framed:
    """The frame is loaded with the deck held, and the line beam then takes the couples that held it."""

    def __init__(self, setting: Setting) -> None:
        statics = setting.bridge.statics
        assert statics.action and setting.stations
        self.action, self._model, self._stations = statics.action, statics.model, setting.stations
        self._sharing = setting.sharing

    def strained(self, strain: float) -> _State:
        couples, tension = self.action.held(self._sharing.strained(strain))
        response = self._stations.beam.solve(couples)
        return self._stations.static(response), tension + self.action.tension(response)

    def braked(self, braking: Braking) -> Iterator[_State]:
        """Above the centroid it is also a spread couple, which bends a member as forces at its ends do."""
        model, stations, x = self._model, self._stations, self._model.member_x
        units = [model.system.units[unit] for unit in self.action.units]
        framed = np.any([(x[:, 0] >= start) & (x[:, 1] <= end) for start, end in units], axis=0)
        faces = stations.x + np.array([[-1e-9], [1e-9]])
        member = np.searchsorted(x[1:, 0], faces)
        for load in self._sharing.braking_loads(braking):
            couples, tension = self.action.held(
                along_deck(model, np.arange(len(x)), ALONG, load, model.spine.level)
            )
            spread = load * framed * (braking.height - model.spine.level)
            steps = zip(np.diff(spread, prepend=0, append=0), [*x[:, 0], x[-1, 1]], strict=True)
            response = stations.beam.solve([couples, *(PointLoad(-step, at) for step, at in steps if step)])
            effects = stations.static(response)
            effects = replace(effects, shear=effects.shear + Range.fixed(-spread[member]))
            ends = tension + self.action.tension(response) + np.outer([0.5, -0.5], load * np.diff(x).ravel())
            yield effects, ends
            yield effects * -1, -ends


def _axial(action: str, tensions: Sequence[Floats]) -> dict[str, Traced]:
    found = np.concatenate([own.ravel() for own in tensions])
    return {
        f"frame.{action}.{name}": _traced(action, max(size, 0.0), "kN", "N", title)
        for name, size, title in (
            ("tension", found.max(), msg("Greatest axial tension in the deck")),
            ("compression", -found.min(), msg("Greatest axial compression in the deck")),
        )
    }


def _traced(action: str, value: float, unit: str, symbol: str, title: Text) -> Traced:
    return Traced(round(float(value), 3) + 0.0, unit, symbol, titled(_TITLES[action], title), STATICS)
