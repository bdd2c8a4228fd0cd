"""The losses at one section, each with its formula."""

from __future__ import annotations

import numpy as np

from veresk.bridge.prestress.strand_steel import steel
from veresk.codes.references import lrfd
from veresk.core.arrays import Floats
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Traced
from veresk.deck.prestress.effects import Prestress
from veresk.deck.prestress.forces import Stressed

_CLAUSE = lrfd("5.9.3.4")
_NAMES = (
    "k_before",
    "shrinkage",
    "creep",
    "relaxation",
    "k_after",
    "later_shrinkage",
    "later_creep",
    "total",
)
_RATIOS = ("n_i", "n", "ρ_g", "ρ_c", "ψ_id", "ψ_if", "ψ_df", "ε_id", "ε_df")


def losses_worked(prestress: Prestress, own: Stressed) -> tuple[float, dict[str, Traced]]:
    """Where the cables compress the concrete most: its x, and the working. ρ is (A_ps/A)(1 + A e²/I)."""
    at = np.unravel_index((own.fcgp * own.steel.area).round(3).argmax(), own.fcgp.shape)
    material, parts = steel(prestress.way.deck.keys), own.parts

    def here(values: Floats | float) -> float:
        return float((values + 0 * own.fcgp)[at])

    known: dict[str, Traced | Quantity | float] = {"E_p": material.modulus, "f_py": material.fpy}
    for name, values in own.inputs.items():
        known[name] = here(values) if name in _RATIOS else Quantity(here(values), "kPa", "MPa")

    def step(symbol: str, title: Text, values: Floats, formula: str, unit: str = "kPa") -> Traced:
        inputs = {name: source for name, source in known.items() if f"{{{name}}}" in formula}
        known[symbol] = found = Traced(
            here(values), unit, symbol, title, _CLAUSE, formula, inputs, shown="MPa" if unit else None
        )
        return found

    x = float(prestress.body.x[at[1]])
    if parts is None:
        return x, {}
    restrained = "1 / (1 + {{n_i}} × {{{}}} × (1 + 0.7 × {{ψ_if}}))"
    relaxed = f"max({{f_pt}} / {30 if material.low_relaxation else 7} × ({{f_pt}} / {{f_py}} − 0.55), 0)"
    later = "({Δf_cd} − {ρ_g} × ({SR} + {CR} + {R_1}))"
    steps = (
        step("K_id", msg("Restraint by the steel, at first"), parts.k_before, restrained.format("ρ_g"), ""),
        step(
            "SR",
            msg("Shrinkage until the deck is finished"),
            parts.shrinkage_before,
            "{ε_id} × {E_p} × {K_id}",
        ),
        step(
            "CR",
            msg("Creep until the deck is finished"),
            parts.creep_before,
            "{n_i} × {f_cgp} × {ψ_id} × {K_id}",
        ),
        step("R_1", msg("Relaxation, in each of the two periods"), parts.relaxation_before, relaxed),
        step("K_df", msg("Restraint by the steel, later"), parts.k_after, restrained.format("ρ_c"), ""),
        step("SD", msg("Later shrinkage"), parts.shrinkage_after, "{ε_df} × {E_p} × {K_df}"),
        step(
            "CD",
            msg("Later creep"),
            parts.creep_after,
            f"({{n_i}} × {{f_cgp}} × ({{ψ_if}} − {{ψ_id}}) + {{n}} × {later} × {{ψ_df}}) × {{K_df}}",
        ),
        step("Δf_LT", msg("All with time"), own.before + own.after, "{SR} + {CR} + {SD} + {CD} + 2 × {R_1}"),
    )
    return x, dict(zip(_NAMES, steps, strict=True))
