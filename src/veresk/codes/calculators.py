"""The modules here that register calculators as they are imported."""

from veresk.codes import concrete, creep, first_principles
from veresk.mechanics.plate import wood_armer

MODULES = (concrete, creep, first_principles, wood_armer)
