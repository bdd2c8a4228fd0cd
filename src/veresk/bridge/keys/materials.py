"""The [materials] table."""

from __future__ import annotations

import re
from typing import Annotated

from pydantic import BeforeValidator

from veresk.core.keys import Measure, OrWord, Table, key
from veresk.core.text import msg
from veresk.core.words import clean, latin_digits


def _from_grade(value: object) -> object:
    """C30 and C30/37 both name a cylinder strength of 30 MPa."""
    grade = isinstance(value, str) and re.fullmatch(
        r"[Cc] ?(\d{1,3})(?: ?/ ?\d{1,3})?", latin_digits(clean(value))
    )
    return f"{grade[1]} MPa" if grade else value


Concrete = Annotated[
    float,
    Measure("kPa", positive=True, most=3e5, usual=(12e3, 1e5), shown="MPa"),
    BeforeValidator(_from_grade),
    OrWord("C30"),
]


class MaterialKeys(Table):
    """A concrete is given by its cylinder strength, such as "30 MPa", or by its grade, such as "C30"."""

    concrete: Concrete | None = key(msg("Strength or grade of the concrete"), None)
    girder_concrete: Concrete | None = key(msg("That of precast girders, if it differs"), None)
    transfer_concrete: Concrete | None = key(msg("Strength when the concrete is first stressed"), None)
    pier_concrete: Concrete | None = key(msg("That of the piers, if it differs"), None)


NO_STRENGTHS = MaterialKeys()
