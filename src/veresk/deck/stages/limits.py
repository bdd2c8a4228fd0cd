"""What the stages leave out, and the keys of theirs that nothing reads."""

from __future__ import annotations

from collections.abc import Iterator

from veresk.bridge.deck.line import LineDeck
from veresk.bridge.keys.construction import ConstructionKeys
from veresk.bridge.stages.construction import Construction
from veresk.bridge.stages.ways import Way
from veresk.core.text import msg
from veresk.core.traced import KeyWarning, NotChecked, unused, wanting
from veresk.deck.stages.flanges import has_flanges


def not_checked(deck: LineDeck, construction: Construction) -> Iterator[NotChecked]:
    way, keys = construction.ways[-1], deck.keys
    stresses = msg("Stresses and cambers by stage")
    if not construction.known or not deck.section:
        lacking = "deck.section" if construction.known else "deck.construction"
        yield NotChecked("stage.stresses", stresses, wanting(lacking))
    if way.method != "in-one":
        reason = msg(
            "Only the permanent weights were put on the unfinished deck: not formwork, plant, wind or a slab "
            "poured in parts. Nor were lifting, transport and the buckling of bare girders checked."
        )
        yield NotChecked("stage.erection", msg("Loads and stability during erection"), reason)
    if way.has_bare_stage and keys.radius:
        reason = msg(
            "Each took the worse of the lever rule and its share in the finished deck. Without their slab "
            "curved girders twist more, and the outer one can take more than either."
        )
        yield NotChecked("stage.curved", msg("Curved girders without their slab"), reason)
    if way.method == "span-by-span" and deck.beam.coupling.built_in:
        reason = msg("Each stage was held against sway by all the piers, as if those ahead stood already.")
        yield NotChecked("stage.sway", msg("Sway of the unfinished frame"), reason)
    if way.method != "in-one" and any(own.has_steel and not own.slab for own in deck.cross_sections):
        reason = msg(
            "A section drawn as polygons carries its own weight whole, as if its steel were propped."
        )
        yield NotChecked("stage.polygon", msg("Wet concrete on bare steel"), reason)


def idle_keys(way: Way, keys: ConstructionKeys) -> Iterator[KeyWarning]:
    sections, stressed = way.deck.cross_sections, way.deck.keys.is_prestressed
    layered = way.has_bare_stage or any(own.is_precast or own.has_steel for own in sections)
    steel = not way.ageing.shrinkage_after.value
    shrinks = layered and keys.shrinkage is None
    timed = stressed or (not steel and (keys.creep is None or way.has_bare_stage or shrinks))
    known = msg("nothing here creeps or shrinks by it")
    for name, used, cause in (
        ("shrinkage", layered, msg("the cross-section has no slab on girders")),
        ("flange_width", any(map(has_flanges, sections)), msg("the cross-section has no flanges")),
        ("age", timed, known),
        ("loading_age", timed, known),
        ("humidity", timed or shrinks, known),
        ("ageing", stressed or layered or (way.method != "in-one" and not steel), known),
        ("creep", sections or not steel, known),
    ):
        if getattr(keys, name) is not None and not used:
            yield unused(f"deck.construction.{name}", cause)
