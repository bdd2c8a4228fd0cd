"""Uniform temperature, shrinkage and creep."""

from __future__ import annotations

from veresk.bridge.model import Bridge
from veresk.bridge.stages.shortening import shortening
from veresk.core.text import Quantity, Text, msg
from veresk.core.traced import Findings, Kind, Traced, given
from veresk.loads.keys import ClimateKeys
from veresk.loads.setting import Setting
from veresk.loads.topic import Topic, lack, refuse


def strains(setting: Setting) -> Topic:
    bridge, rule = setting.bridge, setting.bridge.rules.temperature
    title, keys = msg("Temperature, shrinkage and creep"), setting.keys
    climate = keys.temperature or ClimateKeys()
    if not bridge.railway:
        refuse(climate, "loads.temperature", msg("applies to railway bridges only"), "air_range")
    values, lacking = _gradients(setting), []
    rise: Traced | Quantity = Quantity(0.0, "°C")
    fall = rise
    if changes := _changes(bridge, climate):
        rise, fall = values["loads.temperature.rise"], values["loads.temperature.fall"] = changes
    else:
        needed = ("air_range",) if bridge.railway and not rule.borrowed else ("rise", "fall")
        lacking.append(
            lack("temperature", msg("Uniform temperature"), *(f"loads.temperature.{name}" for name in needed))
        )
    derived = _from_prestress(setting)
    values |= {f"loads.strain.{name}": own for name, own in derived.items()}
    wanted = bridge.material != "steel" and not derived
    if keys.shrinkage is None and keys.creep is None and wanted:
        lacking.append(lack("shrinkage", msg("Shrinkage and creep"), "loads.shrinkage", "loads.creep"))
    elif None in (keys.shrinkage, keys.creep) and wanted:
        name, title = ("creep", msg("Creep")) if keys.creep is None else ("shrinkage", msg("Shrinkage"))
        lacking.append(lack(name, title, f"loads.{name}"))
    redundant = len(bridge.spans) > len(bridge.units)
    felt = bridge.supports or redundant
    if bridge.deck and felt and not setting.strained:
        lacking.append(
            lack("self_strain", msg("Effects of temperature gradient and settlement"), "self_strain")
        )
    elif setting.strained and not setting.settled and redundant:
        lacking.append(lack("settlement", msg("Settlement"), "self_strain.settlement"))
    shrinkage, creep = keys.shrinkage or 0.0, keys.creep or 0.0
    elastic, creep, shrinkage = (
        (own.value for own in derived.values()) if derived else (0.0, creep, shrinkage)
    )
    if changes or shrinkage or creep:
        values |= _movements(bridge, climate.expansion, rise, fall, shrinkage, creep, elastic)
    thermal = (climate.expansion * rise.value, -climate.expansion * fall.value) if changes else ()
    actions = {"thermal_strains": thermal, "shrinkage": -shrinkage - creep, "prestress": -elastic}
    if bending := _plan_curvature(bridge, climate.expansion, values.get("loads.gradient.horizontal")):
        values["loads.gradient.curvature"], actions["plan_curvature"] = bending, bending.value
    return Topic(title, Findings(values), actions, tuple(lacking), bool(climate.air_range) and rule.borrowed)


def _from_prestress(setting: Setting) -> dict[str, Traced]:
    construction = setting.bridge.construction
    if not (construction and any(construction.stressed)):
        return {}
    typed = {"creep": setting.keys.creep, "shrinkage": setting.keys.shrinkage}
    return {name: own.replaced_by(typed.get(name)) for name, own in shortening(construction).items()}


def _changes(bridge: Bridge, keys: ClimateKeys) -> tuple[Traced, Traced] | None:
    if keys.rise is not None and keys.fall is not None:
        rise = given(keys.rise, "°C", "Δt_r", msg("Rise of temperature"))
        return rise, given(keys.fall, "°C", "Δt_f", msg("Fall of temperature"))
    rule = bridge.rules.temperature
    change = rule.uniform(bridge.material, bridge.fill, keys.air_range)
    return _each_way(change) if change and (keys.air_range or not rule.borrowed) else None


def _each_way(change: Traced) -> tuple[Traced, Traced]:
    """The code's one figure, taken each way in full."""
    note = msg(
        "The code does not say how its change of temperature divides about the temperature at erection, "
        "so all of it is taken each way. Give loads.temperature.rise and fall."
    )
    rise, fall = (
        Traced(change.value, "°C", symbol, title, change.clause, "{Δt}", {"Δt": change}, Kind.ASSUMED, note)
        for symbol, title in (("Δt_r", msg("Rise of temperature")), ("Δt_f", msg("Fall of temperature")))
    )
    return rise, fall


def _gradients(setting: Setting) -> dict[str, Traced]:
    bridge, rule = setting.bridge, setting.bridge.rules.temperature
    if rule.borrowed or not (bridge.deck or setting.keys.deck):
        return {}
    ballasted = bool(
        bridge.deck and bridge.deck.section and all(own.ballasted for own in bridge.deck.cross_sections)
    )
    return {f"loads.gradient.{name}": own for name, own in rule.gradients(bridge.material, ballasted).items()}


def _plan_curvature(bridge: Bridge, expansion: float, gradient: Traced | None) -> Traced | None:
    if not (gradient and bridge.width and bridge.supports):
        return None
    return Traced(
        expansion * gradient.value / bridge.width,
        "1/m",
        "κ",
        msg("Free curvature in plan"),
        gradient.clause,
        "{α} × {ΔT} / {b}",
        {"α": Quantity(expansion, "1/°C"), "ΔT": gradient, "b": Quantity(bridge.width, "m")},
    )


def _movements(
    bridge: Bridge,
    expansion: float,
    rise: Traced | Quantity,
    fall: Traced | Quantity,
    shrinkage: float,
    creep: float,
    elastic: float,
) -> dict[str, Traced]:
    """Lengthening is taken before any shrinkage, and shortening after all of it."""
    clause, alpha = bridge.rules.temperature.movement, Quantity(expansion, "1/°C")

    def strain(value: float, title: Text, formula: str, **inputs: Traced | Quantity | float) -> Traced:
        return Traced(value, "", "ε", title, clause, formula, {"α": alpha, **inputs})

    longer = strain(expansion * rise.value, msg("Lengthening strain"), "{α} × {Δt}", Δt=rise)
    shorter = strain(
        expansion * fall.value + shrinkage + creep + elastic,
        msg("Shortening strain"),
        "{α} × {Δt} + {ε_s} + {ε_c}" + " + {ε_p}" * bool(elastic),
        Δt=fall,
        ε_s=shrinkage,
        ε_c=creep,
        **({"ε_p": elastic} if elastic else {}),
    )
    values = {"loads.strain.lengthening": longer, "loads.strain.shortening": shorter}
    for name, source, title in (
        ("lengthening", longer, msg("Free lengthening between expansion joints")),
        ("shortening", shorter, msg("Free shortening between expansion joints")),
    ):
        if length := bridge.longest:
            inputs: dict[str, Traced | Quantity] = {"ε": source, "L": Quantity(length, "m")}
            movement = Traced(source.value * length, "m", "Δ", title, clause, "{ε} × {L}", inputs, shown="mm")
            values[f"loads.movement.{name}"] = movement
    return values
