"""The size and the dimension of a unit, from its name."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache

GRAVITY = 9.80665  # m/s², and so kN in one tonne-force
FOOT = 0.3048
INCH = 0.0254
KIP = 4.4482216152605
KSI = KIP / INCH**2

Dimension = tuple[int, ...]  # powers of force, length, time, temperature and angle
_FORCE, _LENGTH, _TIME = (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_TEMPERATURE, _ANGLE, _STRESS = (0, 0, 0, 1, 0), (0, 0, 0, 0, 1), (1, -2, 0, 0, 0)

_SIZES: dict[Dimension, dict[str, float]] = {
    _FORCE: {"n": 1e-3, "dan": 1e-2, "kn": 1, "mn": 1e3, "kip": KIP, "lbf": KIP / 1e3}
    | {"tonf": GRAVITY, "kgf": GRAVITY / 1e3},
    _LENGTH: {"mm": 1e-3, "cm": 1e-2, "m": 1, "km": 1e3, "ft": FOOT, "in": INCH, "mi": 5280 * FOOT},
    _TIME: {"ms": 1e-3, "s": 1, "min": 60, "h": 3600, "day": 86400, "year": 365.25 * 86400},
    _TEMPERATURE: {"°c": 1},
    _ANGLE: {"°": 1, "rad": 180 / math.pi, "mrad": 0.18 / math.pi},
    _STRESS: {"pa": 1e-3, "kpa": 1, "mpa": 1e3, "gpa": 1e6, "bar": 100}
    | {"ksi": KIP / INCH**2, "psi": KIP / INCH**2 / 1e3, "ksf": KIP / FOOT**2, "psf": KIP / FOOT**2 / 1e3},
    (1, -1, 0, 0, 0): {"klf": KIP / FOOT, "plf": KIP / FOOT / 1e3},
    (1, -3, 0, 0, 0): {"kcf": KIP / FOOT**3, "pcf": KIP / FOOT**3 / 1e3},
    (0, 1, -1, 0, 0): {"kph": 1 / 3.6, "mph": 5280 * FOOT / 3600},
    (0, 1, -2, 0, 0): {"g": GRAVITY, "mg": GRAVITY / 1e3, "gal": 0.01},
    (0, 0, -1, 0, 0): {"hz": 1},
    (0, 0, 0, 0, 0): {"1": 1, "%": 0.01, "‰": 0.001},
}
_SPELLINGS = {
    "tonf": "t tf ton tons tonne tonnes تن تننیرو",
    "kgf": "kg کیلوگرم کیلوگرمنیرو",
    "n": "نیوتن",
    "kn": "کیلونیوتن",
    "kip": "kips",
    "lbf": "lb lbs",
    "mm": "millimetre millimetres millimeter millimeters میلیمتر",
    "cm": "centimetre centimetres centimeter centimeters سانتیمتر سانت",
    "m": "metre metres meter meters متر",
    "km": "کیلومتر",
    "ft": "foot feet فوت",
    "in": "inch inches اینچ",
    "ms": "msec millisecond milliseconds میلیثانیه",
    "s": "sec secs second seconds ثانیه",
    "h": "hr hour hours ساعت",
    "day": "d days روز",
    "year": "years سال",
    "°c": "c degc درجهسانتیگراد درجهسلسیوس",
    "°": "deg degree degrees درجه",
    "rad": "رادیان",
    "kpa": "کیلوپاسکال",
    "mpa": "مگاپاسکال",
    "gpa": "گیگاپاسکال",
    "g": "جی",
    "gal": "gals گال",
    "%": "percent درصد",
}
_UNITS = {name: (size, dimension) for dimension, sizes in _SIZES.items() for name, size in sizes.items()}
_UNITS |= {spelling: _UNITS[name] for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_REWRITES = (
    (r"(کیلو|میلی|سانتی|مگا|گیگا) | (?=نیرو|سانتی ?گراد|سلسیوس)", r"\1"),
    (r" ?مربع", "2"),
    (r" ?مکعب", "3"),
    (r"مجذور ?(\w+)", r"\g<1>2"),
    (r" (?:بر|per) |(?<=کیلومتر) در ", "/"),
    (r"(?<=°) (?=c)|(?<=deg) (?=c)|\^|\*\*|\.$", ""),
    (r"\b(kn|mn|n|t|tf|tonf?|kgf?)(?=(?:mm|cm|m)[0-9]?\b)", r"\1 "),  # kNm, tm²
    (r"(?<=m)(?=s-[12])|(?<=%)(?=g)", " "),  # ms⁻², %g
    (r"/ ?\(([^()/]*)\)$", r"/\1"),
)
_TERM = re.compile(r"([^\W\d_]+|°c?|[%‰]|1$)(-?[1-9])?")


@lru_cache(maxsize=512)
def size_of(unit: str) -> tuple[float, Dimension] | None:
    """None for what is no unit."""
    text = unicodedata.normalize("NFKC", unit).replace("−", "-").lower()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    size, dimension = 1.0, [0] * 5
    for position, group in enumerate(text.split("/") if text else ()):
        terms = re.split(r" ?(?:[·⋅*.×]|-(?![0-9])) ?| ", group.strip()) if group or position else ()
        for term in terms:
            match = _TERM.fullmatch(term)
            if not match or match[1] not in _UNITS or (match[1] == "1" and (position or len(terms) > 1)):
                return None
            power = int(match[2] or 1) * (-1 if position else 1)
            term_size, term_dimension = _UNITS[match[1]]
            size *= term_size**power
            dimension = [total + power * own for total, own in zip(dimension, term_dimension, strict=True)]
    return (size, tuple(dimension)) if 1e-100 < size < 1e100 else None
