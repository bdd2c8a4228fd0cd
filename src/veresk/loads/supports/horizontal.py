"""The load cases that reach the supports as horizontal forces."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from veresk.bridge.frame.links import ACROSS, ALONG, ROWS
from veresk.bridge.frame.loadings import along_deck, up_piers
from veresk.bridge.frame.places import SHEAR_ALONG
from veresk.bridge.frame.statics import Statics
from veresk.bridge.frame.values import SLIP
from veresk.bridge.supports.blocks import PierLoad
from veresk.bridge.supports.levers import lever_lines
from veresk.codes.combination.actions import ACTION_TITLES
from veresk.core.arrays import Floats
from veresk.core.text import msg
from veresk.loads.supports.actions import Braking, DeckActions, Rolling, Wind
from veresk.loads.supports.cases import Case, State, both_ways, linked, loaded, stacked
from veresk.loads.supports.moving import Sideways
from veresk.mechanics.space.frame import FIRST_BOW, STRETCH, Loading, Solver

SHORTENING, SHORTENING_TITLE = "shortening", msg("Elastic shortening by prestress")
PLAN_GRADIENT, PLAN_GRADIENT_TITLE = "gradient-across", msg("Temperature gradient across the deck")

PierLoads = Mapping[int, Sequence[PierLoad]]  # by the index of the support


class Sharing:
    """Builds horizontal load cases on the frame. `runs` are the lengths of deck between expansion joints."""

    def __init__(self, statics: Statics, runs: Sequence[tuple[float, float]]) -> None:
        self.statics, self.system, self._model = statics, statics.system, statics.model
        self._lengths = np.diff(runs).ravel()
        self._spine = np.arange(len(self._model.member_x))
        self._run = (
            np.searchsorted([start for start, _ in runs], self._model.member_x[:, 0], side="right") - 1
        )
        self._sideways = [Sideways(statics, plan) for plan in statics.plans]

    def deck_cases(self, actions: DeckActions) -> Iterator[Case]:
        if actions.braking:
            yield action_case("braking", self.braking(actions.braking))
        for wind in actions.winds:
            yield action_case(wind.action, self.wind(wind))
        for action, title in {load.action: load.title for load in actions.rolling}.items():
            loads = (load for load in actions.rolling if load.action == action)
            yield Case(action, title, action, tuple(state for load in loads for state in self.rolling(load)))
        if actions.thermal_strains:
            yield action_case("temperature", [self.strain(strain) for strain in actions.thermal_strains])
        if actions.shrinkage:
            yield action_case("shrinkage", [self.strain(actions.shrinkage)])
        if actions.prestress:
            # Creep of the piers relaxes it, so it is never counted on to relieve.
            yield Case(
                SHORTENING, SHORTENING_TITLE, "prestress", (self.strain(actions.prestress), self.strain(0.0))
            )
        if actions.plan_curvature and self._model.spine.EI:
            bent = self.solved([self.strained(actions.plan_curvature, FIRST_BOW)])
            yield Case(PLAN_GRADIENT, PLAN_GRADIENT_TITLE, "gradient", both_ways(bent))
        if actions.catenary:
            yield action_case("catenary", self.braking(Braking(lambda length: actions.catenary)))

    def solved(self, loadings: Sequence[Loading], solver: Solver | None = None) -> list[State]:
        """Under what the links pass on."""
        rows = self._model.link_rows
        stretch, forces = (solver or self.statics.plans[0]).solve(loadings)
        return [
            linked(self.statics, own[rows], moved[rows]) for own, moved in zip(forces, stretch, strict=True)
        ]

    def strained(self, strain: float, way: int = STRETCH) -> Loading:
        members = self._model.frame.members
        return self.statics.plans[0].misfit(
            members.rows(self._spine, way), strain * members.lengths[self._spine]
        )

    def strain(self, strain: float) -> State:
        return self.solved([self.strained(strain)])[0]

    def braking(self, braking: Braking) -> tuple[State, ...]:
        spread = self.braking_loads(braking)
        return both_ways(
            self.solved([along_deck(self._model, self._spine, ALONG, own, braking.height) for own in spread])
        )

    def braking_loads(self, braking: Braking) -> list[Floats]:
        """Each run in turn takes its full force; the rest of a train adds what its further length weighs."""
        pushes = []
        for run, length in enumerate(self._lengths):
            own = braking.force(length)
            pushes.append(np.where(np.arange(len(self._lengths)) == run, own, 0.0))
            if braking.train and len(self._lengths) > 1:
                further = {other: braking.force(length + other) - own for other in set(self._lengths)}
                pushes.append(np.where(pushes[-1], own, [further[other] for other in self._lengths]))
        return [(push / self._lengths)[self._run] for push in pushes]

    def wind(self, wind: Wind) -> tuple[State, ...]:
        """Along the deck, then across it for each model of the deck in plan."""
        model, supports = self._model, self.system.supports
        skews = np.radians([own.skew for own in supports])

        def on_piers(square: Floats, on_line: Floats) -> State:
            along, across = (
                self.on_piers(
                    {i: own.pressed(wind.pressure * shares[i], way) for i, own in enumerate(supports)}, way
                )
                for way, shares in enumerate((square, on_line))
            )
            return along + across

        pushed = along_deck(model, self._spine, ALONG, wind.along * wind.load, model.spine.level)
        states = [self.solved([pushed])[0] + on_piers(np.cos(skews), np.sin(skews))]
        piers = on_piers(-np.sin(skews), np.cos(skews))
        for plan, sideways in zip(self.statics.plans, self._sideways, strict=True):
            across = (
                sideways.where_adverse(wind.load, wind.height)
                if wind.adverse_only
                else [self._across(wind, plan)]
            )
            states += [own + piers for own in across]
        if wind.angle is not None:
            along, square = math.sin(math.radians(wind.angle)), math.cos(math.radians(wind.angle))
            states += [states[0] * along + state * square for state in states[1:]]
        return both_ways(states)

    def _across(self, wind: Wind, plan: Solver) -> State:
        model = self._model
        (state,) = self.solved(
            [along_deck(model, self._spine, ACROSS, wind.load, wind.height * model.twists)], plan
        )
        roll = wind.load * wind.height * lever_lines(self.system).area()
        return state if model.twists else state + loaded(self.statics, roll=roll)

    def rolling(self, load: Rolling) -> tuple[State, ...]:
        return tuple(state for sideways in self._sideways for state in sideways.rolling(load))

    def on_piers(self, loads: PierLoads, direction: int, column: int | None = None) -> State:
        """Loads on the piers themselves, square to their lines or on them: on one `column`, or shared by all.

        Bearings have play, so a loaded pier is not relieved by the deck that props it. The propping forces
        are still put on the bearings and on the other supports.
        """
        model, statics = self._model, self.statics
        loading = up_piers(model, loads, direction, column)
        (propped,), (direct,) = self.solved([loading]), statics.standing.under([loading])
        shears = (direct * propped.places)[: len(model.built), SHEAR_ALONG + direction]
        built_in = self.system.standing @ [line.monolithic for line in self.system.lines] > 0
        relieved = ((shears < 0) & ~built_in)[[place.support for place in model.places]]
        return replace(propped, places=propped.places * ~relieved[:, None] + direct)

    def friction(self, reactions: Floats, relieving: float = 0.0) -> tuple[State, ...]:
        """Every sliding line resists the deck's lengthening, or its shortening, with its full friction.

        Where a line's friction would relieve a support, only the share `relieving` of it is counted.
        """
        system, model = self.system, self._model
        limits = np.maximum(reactions, 0.0) * [line.friction for line in system.lines]
        slides = np.array([line.stiffness for line in system.lines]) == 0
        drag = np.where(self.strain(1e-3).lines[:, SLIP] < 0, -limits, limits) * slides[:, ALONG]
        sideways = np.zeros((len(limits), ROWS))
        sideways[:, ACROSS] = limits * slides[:, ACROSS]
        states, loadings = [linked(self.statics, sideways)], []
        for line in np.flatnonzero(drag):
            loadings.append(model.frame.unloaded())
            loadings[-1].forces[model.link_rows[line, ALONG]] = drag[line]
        if loadings:
            states.append(
                states[0].with_parts(_unbalanced(part, relieving) for part in stacked(self.solved(loadings)))
            )
        return both_ways(states)


def action_case(action: str, states: Sequence[State]) -> Case:
    return Case(action, ACTION_TITLES[action], action, tuple(states))


def _unbalanced(effects: Floats, relieving: float) -> Floats:
    one_way, other_way = np.maximum(effects, 0).sum(axis=0), np.maximum(-effects, 0).sum(axis=0)
    return np.asarray(np.maximum(one_way - relieving * other_way, other_way - relieving * one_way))
