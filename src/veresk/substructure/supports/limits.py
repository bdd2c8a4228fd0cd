"""What the analysis of the supports assumes, and what it leaves out."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from veresk.bridge.model import Bridge
from veresk.bridge.supports.blocks import ACROSS
from veresk.bridge.supports.model import STAGGER_IN_PLAY, Line, SupportSystem
from veresk.bridge.supports.seats import Seat
from veresk.core.text import Quantity, Text, msg, titled
from veresk.core.traced import Findings, KeyWarning, NotChecked, wanting
from veresk.loads.setting import Setting
from veresk.loads.supports.cases import Case
from veresk.loads.supports.horizontal import PLAN_GRADIENT, PLAN_GRADIENT_TITLE
from veresk.substructure.supports.doubts import SLIGHT_SKEW
from veresk.substructure.supports.girders import GirderReactions

_Remark = Text | NotChecked | KeyWarning


def limits(
    setting: Setting,
    system: SupportSystem,
    seats: Sequence[Seat],
    cases: Sequence[Case],
    girders: GirderReactions,
) -> Findings:
    found = [
        *_of_bearings(setting.bridge, seats),
        *_of_piers(setting, system, cases),
        *_of_loads(setting, system, cases),
        *_of_deck(setting, seats, girders),
    ]
    return Findings(
        notices=tuple(remark for remark in found if isinstance(remark, Text)),
        not_checked=tuple(remark for remark in found if isinstance(remark, NotChecked)),
        warnings=tuple(remark for remark in found if isinstance(remark, KeyWarning)),
    )


def _of_bearings(bridge: Bridge, seats: Sequence[Seat]) -> Iterator[_Remark]:
    def row(seat: Seat, name: str, title: Text, reason: Text) -> NotChecked:
        return NotChecked(f"{seat.id}.{name}", titled(seat.title, title), reason)

    pairs = list(zip(seats, bridge.support_system[0].lines, strict=True))
    for seat, line in pairs:
        if seat.keys.friction is None and "sliding" in (seat.keys.type, seat.keys.across):
            yield row(seat, "friction", msg("Bearing friction"), wanting("bearing.friction"))
        if not (line.offsets or line.pivot or line.monolithic):
            title = msg("Overturning by wind, the earthquake and traffic to one side")
            yield row(
                seat, "overturning", title, wanting(*["bearing.count"] * (line.count == 1), "bearing.spacing")
            )
        if (
            seat.keys.type == "fixed"
            and line.count > 1
            and not (seat.replaced or (line.offsets and bridge.spine.EI))
        ):
            reason = msg(
                "The line is taken as a pin in plan. Fixed bearings side by side clamp the deck, so loads "
                "across it can push the outer ones along it several times harder than shown. "
                "bearing.spacing and loads.plan_EI bring that in."
            )
            yield row(seat, "clamping", msg("Clamping of the deck in plan"), reason)
    clamps = (
        seat.title
        for seat, line in pairs
        if line.offsets
        and not line.monolithic
        and math.inf in line.stiffness[: 1 + (line.stagger >= STAGGER_IN_PLAY)]
    )
    if bridge.spine.EI and (places := tuple(clamps)):
        reason = msg(
            "The fixed bearings at {places} are rigid, and clamp the deck in plan, which relieves the other "
            "supports. With play, or once they yield, those take more; bearing.stiffness softens them.",
            places=places,
        )
        yield NotChecked(
            "support.play", msg("Forces across the deck if fixed bearings do not clamp it"), reason
        )
    if places := tuple(seat.title for seat, line in pairs if line.turns_in_play(line.stiffness)):
        reason = msg(
            "The guides at {places} stand less than {stagger} apart along the deck, and are assumed to let "
            "it turn in plan within their play. If they bind, the outer ones take far more; "
            "bearing.stiffness makes them springs without play.",
            places=places,
            stagger=Quantity(STAGGER_IN_PLAY, "m"),
        )
        yield NotChecked("support.binding", msg("Binding of guided bearings on a slight skew"), reason)
    system = bridge.support_system[0]
    if places := tuple(seat.title for seat, line in pairs if _key_wedges(system, line)):
        reason = msg(
            "The keys at {places} act on a skew line with no clearance. With the supports that hold the deck "
            "across, they resist its movement along too. With clearance it moves further, and the others "
            "take more; run the file without these keys as well.",
            places=places,
        )
        yield NotChecked("support.key_clearance", msg("Clearance of shear keys on a skew"), reason)
    if single := tuple(seat.title for seat, line in pairs if line.pivot):
        yield msg(
            "The single bearings at {bearings} take no torque; the other lines of bearings carry it.",
            bearings=single,
        )


def _key_wedges(system: SupportSystem, line: Line) -> bool:
    """Another line of the same unit holds the deck firmly in a notably different direction."""

    def direction(own: Line) -> float:
        on_line = own.shear_key and not own.key_follows_guides(own.stiffness)
        return system.supports[own.support].skew if on_line else 0.0

    firm = (
        own
        for own in system.lines
        if own.unit == line.unit and (own.shear_key or own.guided or own.monolithic)
    )
    return bool(direction(line)) and any(abs(direction(own) - direction(line)) > SLIGHT_SKEW for own in firm)


def _of_piers(setting: Setting, system: SupportSystem, cases: Sequence[Case]) -> Iterator[_Remark]:
    actions, framed = {case.action for case in cases}, []
    for number, (keys, support) in enumerate(zip(setting.bridge.supports, system.supports, strict=True), 1):
        if not (pier := keys.pier):
            continue
        name = support.name
        if "wind" in actions and not support.blocks:
            title = titled(name, msg("Wind on the pier"))
            yield NotChecked(f"support.{name}.pier.wind", title, wanting("pier.thickness"))
        if pier.spacing:
            continue
        if pier.frame is None and support.pier and support.pier.framed:
            framed.append(name)
        elif pier.columns > 1 and not pier.frame and (pier.cap or pier.frame is None):
            key = f"support[{number}].pier.frame"
            text = msg(
                "{key}: the {count} columns sway as cantilevers across the deck. If a cap joins them they "
                "are a frame, four times as stiff, and draw more force.",
                key=key,
                count=pier.columns,
            )
            yield KeyWarning(key, text)
    if framed:
        yield msg(
            "Assumed: the columns of {names} act across the deck as a frame under a stiff cap; pier.frame "
            "replaces that.",
            names=tuple(framed),
        )


def _of_loads(setting: Setting, system: SupportSystem, cases: Sequence[Case]) -> Iterator[_Remark]:
    actions = {case.action for case in cases}
    redundant = len(system.held(ACROSS)) > 2 * len(system.units)
    if setting.bridge.depth is None:
        title = msg("Lever arm of horizontal loads above the bearings, and movement from the deck's rotation")
        yield NotChecked("support.depth", title, wanting("loads.depth"))
    if setting.bridge.spine.EI is None and redundant and actions & {"wind", "centrifugal", "nosing"}:
        yield msg(
            "Assumed: loads across the deck are shared as the worse of a rigid deck and rigid supports; "
            "loads.plan_EI gives the deck's real stiffness."
        )
    sunny = setting.bridge.rules.temperature.bends_in_plan
    if sunny and redundant and all(case.name != PLAN_GRADIENT for case in cases):
        reason = wanting("loads.plan_EI", "loads.width")
        yield NotChecked("support.gradient_across", PLAN_GRADIENT_TITLE, reason)


def _of_deck(setting: Setting, seats: Sequence[Seat], girders: GirderReactions) -> Iterator[_Remark]:
    deck = setting.bridge.deck
    if setting.bridge.radius and not deck:
        title = msg("Horizontal forces on a skew or curved bridge")
        yield NotChecked("support.plan", title, wanting("deck"))
    supports = setting.bridge.support_system[0].supports
    if not setting.bridge.spine.GJ and any(own.pier for own in supports):
        reason = msg(
            "Without deck.GJ the piers' tops turn freely across the deck. A deck that is stiff in torsion "
            "holds "
            "them, which draws more force to them and lifts the bearings at the abutments."
        )
        yield NotChecked("support.torsion", msg("Restraint of the piers by the deck's torsion"), reason)
    if deck and not girders.titles and any(own.skew != deck.keys.skew for own in supports):
        reason = msg("The line beam is square. A cross-section with girders or strips brings them in.")
        yield NotChecked("support.skews", msg("Vertical loads on supports that differ in skew"), reason)
    for own in supports:
        if own.link_slab:
            reason = msg("Its spans are analysed as simple, and it is not designed.")
            yield NotChecked(f"support.{own.name}.link_slab", titled(own.name, msg("Link slab")), reason)
    if not deck:
        title = msg("Torque from traffic to one side or from a curve, and movement from the deck's rotation")
        yield NotChecked("support.torque", title, wanting("deck"))
        return
    if setting.bridge.depth is not None:
        yield msg("Assumed: the deck turns under its dead load before the bearings and joints are set.")
    for line, seat in enumerate(seats) if any(own.skew for own in supports) else ():
        if not (girders.knows(line) or seat.keys.type == "monolithic"):
            reason = msg(
                "It loads the bearings at obtuse corners and lifts those at acute ones. A cross-section with "
                "a bearing under each girder brings it in."
            )
            yield NotChecked(f"{seat.id}.skew", titled(seat.title, msg("Effect of the skew")), reason)
    if sum(support.rotational > 0 for support in deck.beam.supports) > len(deck.beam.coupling.built_in):
        reason = msg(
            "They are taken as pinned to it here, without the moments that it puts into them, and up to four "
            "times too flexible along it."
        )
        yield NotChecked("support.built_in", msg("Supports that resist the deck's turning"), reason)
    if any(setting.bridge.hinges.values()):
        reason = msg("A hinge that opens slides freely in service. Its friction adds to the piers' forces.")
        yield NotChecked("support.hinge_friction", msg("Friction in the hinges within a span"), reason)
    if set(deck.beam.hinges) - set(deck.beam.held_x) - set(setting.bridge.hinges):
        reason = msg(
            "They are taken to carry thrust and bending in plan, and not as expansion joints. "
            "A [[joint]] at a hinge opens it."
        )
        yield NotChecked("support.hinges", msg("Movement and bearings of hinges within a span"), reason)
