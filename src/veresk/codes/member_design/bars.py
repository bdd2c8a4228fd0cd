"""Iran's bars, and bars as a drawing names them: 8Φ25, Φ12@150, 4Φ20+2Φ16."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from veresk.core.errors import InputError, unknown_name
from veresk.core.numbers import plain_digits
from veresk.core.text import msg
from veresk.core.words import excerpt

_THINNEST, _THICKEST, _CLOSEST, _CLOSEST_BARE, _WIDEST = 5, 60, 25, 51, 2000  # mm
_NUMBER = r"[0-9]{1,4}(?:\.[0-9]{1,3})?"
_GROUP = re.compile(
    rf"(?:([1-9][0-9]{{0,3}}) ?[x×]? ?)?[ΦφϕØø⌀∅Tt] ?({_NUMBER})(?: ?@ ?({_NUMBER}) ?(mm|cm)?)?"
)


@dataclass(frozen=True)
class Grade:
    name: str
    fy: float
    fu: float


# National standard 3132, as a mill's table gives it
GRADES = {
    f"S{fy}": Grade(f"S{fy}", 1e3 * fy, 1e3 * fu)
    for fy, fu in ((240, 360), (340, 500), (400, 600), (500, 650))
}


def grade(name: str) -> Grade:
    found = GRADES.get(plain_digits(name).upper().replace(" ", ""))
    if found is None:
        raise unknown_name(name, GRADES)
    return found


@dataclass(frozen=True)
class BarGroup:
    """With a `spacing`, `count` is the bars or legs at each place."""

    count: int
    diameter: float
    spacing: float | None = None

    @property
    def area(self) -> float:
        """Of `count` bars."""
        return self.count * math.pi * self.diameter**2 / 4

    def __str__(self) -> str:
        size = f"Φ{round(1000 * self.diameter, 3):g}"
        if self.spacing is None:
            return f"{self.count}{size}"
        spacing = round(1000 * self.spacing, 3)
        unit = "" if spacing >= _CLOSEST_BARE else "mm"
        return f"{self.count if self.count > 1 else ''}{size}@{spacing:g}{unit}"


@dataclass(frozen=True)
class Bars:
    """Groups that are all counted or all spaced. `str` writes them as `parse_bars` reads them."""

    groups: tuple[BarGroup, ...]

    def __post_init__(self) -> None:
        if len({group.spacing is None for group in self.groups}) != 1:
            raise InputError(msg("give either counted bars or spaced bars, not both"))

    @property
    def spaced(self) -> bool:
        return self.groups[0].spacing is not None

    @property
    def area(self) -> float:
        """In m², or for spaced bars in m² for each metre."""
        return sum(group.area / (group.spacing or 1.0) for group in self.groups)

    def __str__(self) -> str:
        return "+".join(map(str, self.groups))


def parse_bars(text: str) -> Bars:
    return Bars(tuple(_group(part.strip(), text) for part in plain_digits(text).replace("٫", ".").split("+")))


def _group(part: str, whole: str) -> BarGroup:
    match, text = _GROUP.fullmatch(part), excerpt(whole)
    if not match or not (match[1] or match[3]):
        raise InputError(
            msg("“{text}” is not bars such as {examples}", text=text, examples=("8Φ25", "Φ12@150"))
        )
    count, diameter = int(match[1] or 1), float(match[2])
    if not _THINNEST <= diameter <= _THICKEST:
        cause = msg(
            "in “{text}” the diameter must be {least} to {most} mm",
            text=text,
            least=_THINNEST,
            most=_THICKEST,
        )
        raise InputError(cause)
    if not match[3]:
        return BarGroup(count, diameter / 1000)
    spacing = round(float(match[3]) * (10 if match[4] == "cm" else 1), 3)
    # Drawings often give the spacing in centimetres, which read as millimetres would be ten times the steel.
    closest = math.ceil(max(_CLOSEST if match[4] else _CLOSEST_BARE, diameter + 1))
    if not closest <= spacing <= _WIDEST:
        cause = msg(
            "in “{text}” the spacing must be {least} to {most} mm; or write its unit, as in {example}",
            text=text,
            least=closest,
            most=_WIDEST,
            example="Φ12@15cm",
        )
        raise InputError(cause)
    return BarGroup(count, diameter / 1000, spacing / 1000)
