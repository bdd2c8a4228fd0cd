"""The modules here that register calculators as they are imported."""

from veresk.codes.prestress import limits, losses

MODULES = (limits, losses)
