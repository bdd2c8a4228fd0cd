"""The shape of one girder, and the standard precast ones by name."""

from __future__ import annotations

from dataclasses import dataclass

from veresk.bridge.keys.section import ShapeName
from veresk.core.text import msg
from veresk.core.traced import Clause, Traced

FIT = 1e-3  # m: widths that agree this closely are the same
_INCH = 0.0254
_SOURCE = Clause(msg("PCI Bridge Design Manual, Appendix B"))

# In inches: height, web, top flange and bottom flange.
_STANDARD: dict[ShapeName, tuple[float, float, tuple[float, ...], tuple[float, ...]]] = {
    "aashto-i": (28, 6, (12, 4, 3), (16, 5, 5)),
    "aashto-ii": (36, 6, (12, 6, 3), (18, 6, 6)),
    "aashto-iii": (45, 7, (16, 7, 4.5), (22, 7, 7.5)),
    "aashto-iv": (54, 8, (20, 8, 6), (26, 8, 9)),
    "aashto-v": (63, 8, (42, 5, 3, 4), (28, 8, 10)),
    "aashto-vi": (72, 8, (42, 5, 3, 4), (28, 8, 10)),
    "bt-54": (54, 6, (42, 3.5, 2, 2), (26, 6, 4.5)),
    "bt-63": (63, 6, (42, 3.5, 2, 2), (26, 6, 4.5)),
    "bt-72": (72, 6, (42, 3.5, 2, 2), (26, 6, 4.5)),
}


@dataclass(frozen=True)
class Flange:
    """Between the `taper` and the web may come a `fillet`, which slopes at 45°."""

    width: float
    thickness: float = 0.0
    taper: float = 0.0
    fillet: float = 0.0


@dataclass(frozen=True)
class Shape:
    """One girder below the slab. With a `cell_width` it has two webs and closes a cell."""

    depth: float
    web: float
    top: Flange
    bottom: Flange
    cell_width: float

    @property
    def width(self) -> float:
        return max(self.top_width, self.bottom.width)

    @property
    def top_width(self) -> float:
        return self.top.width + (0 if self.closed_top else self.cell_width)

    @property
    def closed_top(self) -> bool:
        """Whether the top flange spans the cell. A narrower one stands on each web."""
        return self.top.width >= self.cell_width + self.web - FIT


def standard_shape(name: ShapeName, slab: float) -> Shape:
    """The slab lies straight on the top flange."""
    height, web, *flanges = _STANDARD[name]
    top, bottom = (Flange(*(_INCH * size for size in flange)) for flange in flanges)
    return Shape(_INCH * height + slab, _INCH * web, top, bottom, 0.0)


def standard_sizes(name: ShapeName) -> dict[str, Traced]:
    shape = standard_shape(name, 0.0)
    top, bottom = shape.top, shape.bottom
    sizes = (
        ("height", shape.depth, "h", msg("Height of the girder")),
        ("web", shape.web, "b_w", msg("Thickness of a web")),
        ("top_width", top.width, "b_t", msg("Width of the top flange")),
        ("top_thickness", top.thickness, "t_t", msg("Thickness of the top flange")),
        ("top_taper", top.taper, "s_t", msg("Depth of the top flange's taper")),
        ("top_fillet", top.fillet, "f_t", msg("Fillet under the top flange")),
        ("bottom_width", bottom.width, "b_b", msg("Width of the bottom flange")),
        ("bottom_thickness", bottom.thickness, "t_b", msg("Thickness of the bottom flange")),
        ("bottom_taper", bottom.taper, "s_b", msg("Depth of the bottom flange's taper")),
    )
    return {
        f"shape.{own}": Traced(
            size, "m", symbol, msg("{title} ({case})", title=title, case=name.upper()), _SOURCE, shown="mm"
        )
        for own, size, symbol, title in sizes
        if size
    }
