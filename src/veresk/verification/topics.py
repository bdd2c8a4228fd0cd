"""The topics of the verification manual, in order. Each is a module of `cases`."""

from veresk.core.text import msg

TOPIC_TITLES = {
    "beams": msg("Beams and the exact search"),
    "cross_sections": msg("Cross-section"),
    "code_139": msg("Code 139's tables and examples"),
    "moving_loads": msg("Moving loads of other codes"),
    "deck_methods": msg("Sharing load across the deck"),
    "lrfd_factors": msg("Distribution factors of AASHTO LRFD"),
    "grillages": msg("Grillages"),
    "plates": msg("Plates"),
    "shells": msg("Shells"),
    "secondary_effects": msg("Local effects, settlement and temperature"),
    "supports": msg("Bearings and piers"),
    "abutments": msg("Abutments"),
    "frames": msg("Frames and culverts"),
    "section_strength": msg("Strength of sections and bearings"),
    "screening": msg("Screening of bridges for earthquake"),
    "seismic_analysis": msg("Earthquake"),
    "seismic_retrofit": msg("Retrofit of bearings"),
    "permits": msg("Permits for heavy loads"),
    "existing_bridges": msg("Load rating and load tests"),
}
