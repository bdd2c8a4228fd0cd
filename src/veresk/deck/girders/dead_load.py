"""Where the dead load lies across the deck, and what it does on influence surfaces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from veresk.bridge.deck.line import DeadLoad, Further, LineDeck
from veresk.bridge.deck.weights import Weight
from veresk.bridge.section.model import CrossSection, Superimposed, girder_dead_loads
from veresk.bridge.section.spans import section_lengths
from veresk.bridge.stages.portions import Kind, Portion, girder_weights, slab_weight
from veresk.core.arrays import Floats, Ints
from veresk.mechanics.beam_loads import Couple, LineLoad, PointLoad
from veresk.mechanics.lever_rule import lever_shares_of_strip
from veresk.mechanics.plan import Plan
from veresk.mechanics.sections.regions import between, properties
from veresk.mechanics.surfaces import Surfaces
from veresk.traffic.target import Target

_Kind = Kind | Literal["removable", "wet"]
_SLICES = 4  # to each side of a girder
_GAUSS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)
_ARM = 1e-4  # m between the two forces that stand for a couple
_ASIDE = 1e-8  # m: puts a point load on a section to the far side of the face wanted


@dataclass(frozen=True, eq=False)
class Running:
    """`lines` kN/m on the lines `y`, from `start` to `end`. `by_lever` is each member's part of them."""

    start: float
    end: float
    y: Floats
    lines: Floats
    by_lever: Floats


@dataclass(frozen=True, eq=False)
class Standing:
    """A weight as the `forces` at `y`, and as each member's part of it by the lever rule."""

    weight: Weight
    y: Floats
    forces: Floats
    by_lever: Floats

    def stations(self, plan: Plan, length: float) -> Floats:
        """One for all the forces, or one for each. At a cut it lies just inside its own length of deck."""
        own = self.weight
        s = plan.station(own.x, self.y) if own.askew else np.array([own.x + own.side * _ASIDE])
        return np.clip(s, _ASIDE, length - _ASIDE)


@dataclass(frozen=True, eq=False)
class DeadLoads:
    """`further` loads have no place across the deck, and go on the lines `member_y` in the `shares`."""

    running: tuple[Running, ...]
    standing: tuple[Standing, ...]
    further: tuple[LineLoad | Couple, ...]
    member_y: Floats
    shares: Floats

    def effect(self, surfaces: Surfaces, target: Target) -> Floats:
        across, plan, length = surfaces.across, surfaces.plan, target.beam.length
        away = -target.side[:, None] * (target.effect in ("shear", "moment"))
        total = np.zeros(len(surfaces))
        for run in self.running:
            total += surfaces.under_lines(np.array([run.start, run.end]), run.y)[:, 0] @ run.lines
        for own in self.standing:
            s = own.stations(plan, length) + (0 if own.weight.side else _ASIDE) * away
            weights = own.forces[:, None] * across.at(own.y)
            total += (surfaces.terms_at(s) * (weights if own.weight.askew else weights.sum(axis=0))).sum(
                (1, 2)
            )
        for load in self.further:
            spread = isinstance(load, LineLoad)
            s, force = along_deck(load, surfaces.breaks)
            s = s if spread else _kept_on(s + _ARM * away, length)
            shares = self.shares * (plan.stretch(self.member_y, s[..., None]) if spread else 1)
            total += (force * (surfaces.terms_at(s) * (shares @ across.at(self.member_y))).sum(2)).sum(axis=1)
        return total

    def end_shears(self, target: Target, members: Ints) -> Floats:
        """What to add to `effect`. A surface cannot put a load outside a section on a span's very end."""
        total = np.zeros(len(members))
        for own in self.standing:
            if (side := own.weight.side) and not own.weight.askew:
                total -= side * own.by_lever[members] * ((target.x == own.weight.x) & (target.side == side))
        return total


def _kept_on(s: Floats, end: float) -> Floats:
    """Each row's points, moved together as far as is needed to stay on the deck."""
    return s + np.maximum(_ASIDE - s[:, :1], 0) + np.minimum(end - _ASIDE - s[:, -1:], 0)


def along_deck(load: DeadLoad, breaks: Floats) -> tuple[Floats, Floats]:
    """Places and forces, (rows or 1, points), that do what the load does on cubics with these breaks."""
    if isinstance(load, PointLoad):
        return np.array([[load.x]]), np.array([[load.force]])
    if isinstance(load, Couple):
        x = np.clip(load.x, _ARM, breaks.max() - _ARM)
        return x + np.array([[-0.5, 0.5]]) * _ARM, np.array([[1, -1]]) * load.moment / _ARM
    end = breaks.max() if load.end is None else load.end
    edges = np.clip(breaks, load.start, end)
    half = np.diff(edges)[..., None] / 2
    s = edges[:, :-1, None] + half * (1 + _GAUSS)
    last = load.intensity if load.end_intensity is None else load.end_intensity
    force = np.interp(s, [load.start, end], [load.intensity, last]) * half * _GAUSS_WEIGHTS
    return s.reshape(len(s), -1), force.reshape(len(s), -1)


def dead_loads(deck: LineDeck) -> dict[str, DeadLoads]:
    """By case: all the dead load, and the part that may be absent if there is one."""
    lengths = section_lengths(deck.span_sections, deck.beam.support_x.tolist())
    kinds: dict[str, tuple[_Kind, ...]] = {"dead": ("structure", "finishes"), "removable": ("removable",)}
    return {
        name: _loads(deck, [_running(*own, kinds[name]) for own in lengths], deck.further[name])
        for name in (("dead", "removable") if deck.removable_loads else ("dead",))
    }


def portion_loads(deck: LineDeck, portion: Portion, *, wet: bool = False) -> DeadLoads:
    """A slab that is `wet` reaches the girders by the lever rule, not by their widths."""
    kind: _Kind = "wet" if wet and portion.kind == "slab" else portion.kind
    running = [
        _running(max(start, portion.start), min(end, portion.end), section, (kind,))
        for start, end, section in section_lengths(deck.span_sections, deck.beam.support_x.tolist())
        if kind != "nothing" and min(end, portion.end) > max(start, portion.start)
    ]
    return _loads(deck, running, portion.further(deck))


def _loads(deck: LineDeck, running: Sequence[Running], further: Sequence[Further]) -> DeadLoads:
    section = deck.section
    assert section
    widths = np.array([girder.right - girder.left for girder in section.girders])
    shares, weights = widths / widths.sum(), [load for load in further if isinstance(load, Weight)]
    return DeadLoads(
        tuple(running),
        tuple(_standing(own, deck.section_at(own.x, own.side) or section, shares) for own in weights),
        tuple(load for load in further if not isinstance(load, Weight)),
        np.array([girder.y for girder in section.girders]),
        shares,
    )


def _running(start: float, end: float, section: CrossSection, kinds: Sequence[_Kind]) -> Running:
    lines, by_lever = zip(*(_across(section, kind) for kind in kinds), strict=True)
    y, intensity = np.reshape([line for own in lines for line in own], (-1, 2)).T
    return Running(start, end, y, intensity, np.sum(by_lever, axis=0))


def _across(section: CrossSection, kind: _Kind) -> tuple[list[tuple[float, float]], Floats]:
    """Lines of load at their y, and each member's part of them."""
    places, own, widths = np.array([(n.y, n.self_weight, n.right - n.left) for n in section.girders]).T
    if kind == "girders":
        return list(zip(places, girder_weights(section), strict=True)), girder_weights(section)
    late = kind in ("finishes", "removable")
    items = tuple(
        n for n in section.superimposed if (n.removable if kind == "removable" else n.early != late)
    )
    lines, carried = list(superimposed_lines(items, places)), girder_dead_loads(section.girders, items)
    if late:
        return lines, carried - own
    lines += structure_lines(section)
    if kind == "structure":
        return lines, carried
    if kind == "wet":
        carried += slab_weight(section) * (
            lever_shares_of_strip(places, 0, section.width) - widths / section.width
        )
    return [*lines, *zip(places, -girder_weights(section), strict=True)], carried - girder_weights(section)


def _standing(weight: Weight, section: CrossSection, shares: Floats) -> Standing:
    """A diaphragm is spread over the clear width of each bay; any other weight goes on the members' lines."""
    y, breadths = np.array([(girder.y, girder.breadth) for girder in section.girders]).T
    if not weight.bays:
        return Standing(weight, y, weight.force * shares, weight.force * shares)
    bays = weight.force * np.array(weight.bays)
    clear = np.diff(y) - (section.form != "slab") * (breadths[:-1] + breadths[1:]) / 2
    places = ((y[:-1] + y[1:])[:, None] + clear[:, None] * _GAUSS) / 2
    forces = np.outer(bays, _GAUSS_WEIGHTS / 2)
    return Standing(weight, places.ravel(), forces.ravel(), np.convolve(bays, [0.5, 0.5]))


def structure_lines(section: CrossSection) -> Iterator[tuple[float, float]]:
    """Slices of the outline at their centres of weight. A girder's allowances go on its own line."""
    for girder in section.girders:
        own, weighed = between(section.regions, girder.left, girder.right), 0.0
        cuts = np.interp(np.linspace(0, 2, 2 * _SLICES + 1), range(3), [girder.left, girder.y, girder.right])
        for left, right in pairwise(cuts.tolist()):
            if right - left > 1e-6 and (regions := between(own, left, right)):
                part = properties(regions)
                weighed += part.weight
                yield part.y, part.weight
        yield girder.y, girder.self_weight - weighed


def superimposed_lines(items: Sequence[Superimposed], places: Floats) -> Iterator[tuple[float, float]]:
    """A spread load becomes three lines in each bay, which do the same on any cubic."""
    for item in items:
        if item.right - item.left < 1e-6:
            yield item.left, item.load.value
            continue
        edges = np.unique(np.clip([item.left, *places, item.right], item.left, item.right))
        y, load = along_deck(
            LineLoad(item.load.value / (item.right - item.left), item.left, item.right), edges[None]
        )
        yield from zip(y[0].tolist(), load[0].tolist(), strict=True)
