"""Losses of prestress with time, by AASHTO LRFD 5.9.3, on arrays that broadcast.

Stresses are in kPa. Compression of the concrete is positive, and so is a loss. "Before" and "after" refer
to the casting of the slab.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from veresk.codes.references import FROM_MEMORY, lrfd
from veresk.core.arrays import Floats
from veresk.core.calculators import Argument, calculator
from veresk.core.dimensions import KSI
from veresk.core.errors import InputError, non_negative, positive
from veresk.core.text import Quantity, msg
from veresk.core.traced import Kind, Traced

_AGEING = 0.7  # the share of the creep that a stress which builds up gradually undergoes
_LONG_TERM = msg("Approximate long-term loss of prestress")


@dataclass(frozen=True)
class Ageing:
    """With i for transfer, d for the slab and f for the end: ψ(td, ti), ψ(tf, ti), ψ(tf, td), εid, εdf."""

    creep_before: float
    creep_total: float
    creep_after: float
    shrinkage_before: float
    shrinkage_after: float


@dataclass(frozen=True, eq=False)
class Losses:
    """All of one shape. `slab_gain` is from the slab's shrinkage. Elastic gains are not here."""

    shrinkage_before: Floats
    creep_before: Floats
    relaxation_before: Floats
    shrinkage_after: Floats
    creep_after: Floats
    relaxation_after: Floats
    slab_gain: Floats
    k_before: Floats
    k_after: Floats

    @property
    def before(self) -> Floats:
        return self.shrinkage_before + self.creep_before + self.relaxation_before

    @property
    def after(self) -> Floats:
        return self.shrinkage_after + self.creep_after + self.relaxation_after - self.slab_gain


def refined(
    steel_modulus: float,
    fpy: float,
    low_relaxation: bool,
    ageing: Ageing,
    *,
    fpt: Floats | float,
    fcgp: Floats | float,
    n_i: Floats | float,
    n: Floats | float,
    rho_bare: Floats | float,
    rho_whole: Floats | float,
    later: Floats | float,
    deck_shrinkage: Floats | float = 0.0,
) -> Losses:
    """Clause 5.9.3.4. `fpt` and `fcgp` are the steel's stress and the concrete's at it, after transfer.

    Each rho is (Aps/A)(1 + A e²/I). `later` is the change of the concrete's stress at the steel from the slab
    and later dead load alone, and `deck_shrinkage` is the tension there from the slab's shrinkage.
    """
    k_before, k_after = (
        1 / (1 + n_i * rho * (1 + _AGEING * ageing.creep_total)) for rho in (rho_bare, rho_whole)
    )
    shrinkage = ageing.shrinkage_before * steel_modulus * k_before
    creep = n_i * fcgp * ageing.creep_before * k_before
    relaxation = fpt / (30 if low_relaxation else 7) * np.maximum(fpt / fpy - 0.55, 0.0)
    change = later - rho_bare * (shrinkage + creep + relaxation)
    still_to_creep = n_i * fcgp * (ageing.creep_total - ageing.creep_before) + n * change * ageing.creep_after
    parts = np.broadcast_arrays(
        shrinkage,
        creep,
        relaxation,
        ageing.shrinkage_after * steel_modulus * k_after,
        still_to_creep * k_after,
        relaxation,
        n * deck_shrinkage * k_after * (1 + _AGEING * ageing.creep_after),
        k_before,
        k_after,
    )
    return Losses(*map(np.array, parts))


def approximate(fpi: ArrayLike, steel_ratio: ArrayLike, humidity: float, fci: ArrayLike) -> Floats:
    """Clause 5.9.3.3, for standard pretensioned girders with strand of low relaxation.

    `fpi` is the stress before transfer, `steel_ratio` is Aps/Ag, and `humidity` is in percent.
    """
    factors = (1.7 - 0.01 * humidity) * 5 / (1 + np.asarray(fci) / KSI)
    return np.asarray((10 * np.multiply(fpi, steel_ratio) + 12 * KSI) * factors + 2.4 * KSI)


@calculator(
    "aashto-lrfd/prestress-loss",
    _LONG_TERM,
    lrfd("5.9.3.3"),
    fpi=Argument(msg("Stress in the strands before transfer"), "kPa"),
    Aps=Argument(msg("Area of the prestressing steel"), "m²"),
    Ag=Argument(msg("Area of the girder"), "m²"),
    humidity=Argument(msg("Mean relative humidity, in percent")),
    fci=Argument(msg("Strength of the concrete at transfer"), "kPa"),
)
def approximate_loss(fpi: float, Aps: float, Ag: float, humidity: float, fci: float) -> Traced:
    if non_negative(humidity, "humidity") > 100:
        cause = msg("{value} is past the limit of {limit}", value=humidity, limit=100)
        raise InputError(cause, key="humidity")
    ratio = positive(Aps, "Aps") / positive(Ag, "Ag")
    return Traced(
        float(approximate(positive(fpi, "fpi"), ratio, humidity, positive(fci, "fci"))),
        "kPa",
        "Δf_pLT",
        _LONG_TERM,
        lrfd("5.9.3.3"),
        "(10 × {f_pi} × {A_ps} / {A_g} + {82.74 MPa}) × (1.7 − 0.01 × {H}) × {34.47 MPa} / "
        "({6.895 MPa} + {f_ci}) + {16.55 MPa}",
        {
            "f_pi": Quantity(fpi, "kPa", "MPa"),
            "A_ps": Quantity(Aps, "m²", "mm²"),
            "A_g": Quantity(Ag, "m²"),
            "H": humidity,
            "f_ci": Quantity(fci, "kPa", "MPa"),
        },
        note=msg("For standard pretensioned girders with strand of low relaxation."),
        shown="MPa",
    )


def shortening_share(count: int, pretensioned: bool) -> Traced:
    """Of (Ep/Eci) fcgp. A tendon loses nothing by its own stressing, only by that of those after it."""
    title = msg("Share of the elastic shortening that the steel loses")
    if pretensioned:
        return Traced(1.0, "", "k_ES", title, lrfd("5.9.3.2.3"))
    share = (positive(count, "count") - 1) / (2 * count)
    formula, inputs = "({N} − 1) / (2 × {N})", {"N": count}
    return Traced(share, "", "k_ES", title, lrfd("5.9.3.2.3"), formula, inputs, Kind.ASSUMED, FROM_MEMORY)
