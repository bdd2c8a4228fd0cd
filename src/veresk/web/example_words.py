"""The names of the example bridges, for a menu in Persian. Any other is shown as its file has it."""

from veresk.core.text import msg

_NAMES = (
    msg("Abutments of a 20 m span"),
    msg("Culverts under a main road"),
    msg("Composite deck: the slab under wheels"),
    msg("Two-span railway bridge"),
    msg("Footbridge over a dual carriageway"),
    msg("Box girder built into its piers"),
    msg("Two-span girder bridge"),
    msg("Post-tensioned box girder"),
    msg("Pretensioned girders made continuous"),
    msg("Cantilever and suspended span"),
    msg("Load test of a two-span bridge"),
    msg("Older three-span bridge"),
    msg("Double-track railway viaduct"),
    msg("Rating of an inner girder"),
    msg("Restrainers at a hinge"),
    msg("River crossing on two piers"),
    msg("Box girder with an in-span hinge"),
    msg("Box girder: settlement and temperature"),
    msg("Skew slab bridge"),
    msg("Three-span road bridge"),
)
EXAMPLE_NAMES = {text.template: text for text in _NAMES}
