"""The stiffness of concrete, which the codes of loads leave to those of design."""

from __future__ import annotations

from veresk.codes.references import lrfd
from veresk.core.calculators import Argument, calculator
from veresk.core.dimensions import GRAVITY
from veresk.core.errors import positive
from veresk.core.text import Quantity, msg
from veresk.core.traced import Kind, Traced

MODULUS_POWER = 0.33  # the modulus goes as this power of the strength
_BARS = 100.0  # kg/m³ that reinforcement adds to plain concrete
_MODULUS = msg("Elastic modulus of the concrete")


@calculator(
    "aashto-lrfd/concrete-modulus",
    _MODULUS,
    lrfd("5.4.2.4"),
    strength=Argument(msg("Cylinder strength of the concrete"), "kPa"),
    weight=Argument(msg("Unit weight of reinforced concrete"), "kN/m³"),
)
def concrete_modulus(strength: float, weight: float = 2.5 * GRAVITY) -> Traced:
    density = 1000 * positive(weight, "weight") / GRAVITY - _BARS
    inputs: dict[str, Quantity | float] = {
        "ρ": positive(density, "weight"),
        "f_c": Quantity(strength, "kPa", "MPa"),
    }
    return Traced(
        1.705 * density**2 * (positive(strength, "strength") / 1000) ** MODULUS_POWER,
        "kPa",
        "E_c",
        _MODULUS,
        lrfd("5.4.2.4"),
        "{1.705 kPa} × {ρ}² × ({f_c} / {1 MPa})^0.33",
        inputs,
        Kind.ASSUMED,
        msg(
            "For ordinary aggregate, with ρ the plain concrete's density in kg/m³. A modulus "
            "from tests replaces it."
        ),
        "MPa",
    )
