"""The [distribution.shell] table."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from veresk.core.keys import Measure, Table, key
from veresk.core.text import msg


class ShellKeys(Table):
    refinement: Annotated[int, Field(ge=1, le=4)] = key(msg("Number of parts into which each side is cut"), 1)
    contact: Annotated[float, Measure("m", most=2, usual=(0.1, 1))] | None = key(
        msg("Side of a wheel's contact area, for the slab's moments"), None
    )
