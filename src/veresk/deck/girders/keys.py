"""The [distribution] table."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from veresk.bridge.keys.deck import DiaphragmKeys, SharingMethod
from veresk.core.keys import BearingStiffness, Distance, Measure, OneOrMore, Table, key
from veresk.core.text import msg
from veresk.deck.girders.method_keys import MethodOptions
from veresk.deck.girders.plate_keys import PlateKeys
from veresk.deck.girders.shell_keys import ShellKeys


class GrillageKeys(Table):
    divisions: Annotated[int, Field(ge=4, le=200)] = key(msg("Divisions of the longest span"), 20)
    cross_members: Literal["square", "skew"] | None = key(
        msg("Direction of the slab's members; otherwise square to the girders"), None
    )
    torsion_factor: Annotated[float, Measure(most=1)] = key(
        msg("Part of the torsional stiffness that cracking leaves"), 1.0
    )
    bearing_stiffness: OneOrMore[BearingStiffness] | None = key(
        msg("Vertical stiffness of a bearing: one value, or one for each support"), None
    )
    bearing_girders: OneOrMore[Annotated[int, Field(ge=1)]] | None = key(
        msg("Girders that stand on bearings, counting from 1 at the left; otherwise all"), None
    )


class DistributionKeys(MethodOptions):
    compare: OneOrMore[Literal[SharingMethod, "all"]] | None = key(
        msg("Other methods to lay side by side"), None
    )
    curve: Literal["left", "right"] | None = key(msg("Side to which a curved deck turns"), None)
    track_centres: Annotated[OneOrMore[Distance], Field(max_length=12)] | None = key(
        msg("Distances of the tracks' centres from the left edge"), None
    )
    diaphragm: Annotated[tuple[DiaphragmKeys, ...], Field(max_length=50)] = key(msg("Diaphragms"), ())
    grillage: GrillageKeys | None = key(msg("Options of the grillage, which the shell shares"), None)
    plate: PlateKeys | None = key(msg("Options of the plate elements"), None)
    shell: ShellKeys | None = key(msg("Options of the shell elements"), None)
