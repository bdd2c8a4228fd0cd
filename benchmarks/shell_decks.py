"""Decks as plain sizes, which the shell's benchmarks turn into bridge files and into a peer's models."""

from dataclasses import dataclass

MODULUS, STEEL, POISSON, BEARING = 30e6, 200e6, 0.2, 2e6


@dataclass(frozen=True)
class Deck:
    """A flange is its width and thickness. A `haunch` is its length, and its EI over the spans'."""

    type: str
    girders: int
    spacing: float
    overhang: float
    depth: float
    slab: float = 0.0
    web: float = 0.0
    bottom_slab: float = 0.0
    top_flange: tuple = ()
    bottom_flange: tuple = ()
    spans: tuple = (30.0,)
    skew: float = 0.0
    radius: float = 0.0
    per_span: int = 0
    diaphragm: float = 0.0
    haunch: tuple = ()

    @property
    def width(self):
        return 2 * self.overhang + (self.girders - 1) * self.spacing

    def file(self, EI=None):
        """`EI` is the spans' own, which a haunch needs."""
        lines = ["format = 1", "[deck]", f"spans = {list(self.spans)}", f"skew = {self.skew}"]
        lines += [f"carriageway = {self.width - 3}", "footways = 1.5"]
        lines += [f"radius = {self.radius}"] * bool(self.radius)
        if self.haunch and EI:
            lines.append(
                f"haunches = [{{support = 2, length = {self.haunch[0]}, EI = {self.haunch[1] * EI}}}]"
            )
        lines += ["[deck.section]", f'type = "{self.type}"', f"modulus = {MODULUS}", f"poisson = {POISSON}"]
        lines += ["surfacing = 0.08", "railings = 6"]
        names = ["girders", "depth", "slab", "web", "bottom_slab", "top_flange", "bottom_flange"]
        for name in names + ["spacing", "overhang"] * (self.type != "slab"):
            if value := getattr(self, name):
                lines.append(f"{name} = {list(value) if isinstance(value, tuple) else value}")
        if self.diaphragm:
            lines += ["[[distribution.diaphragm]]", "at_supports = true", f"per_span = {self.per_span}"]
            lines += [f"depth = {self.depth}", f"web = {self.diaphragm}"]
        return "\n".join([*lines, "[distribution.grillage]", f"bearing_stiffness = {BEARING}", ""])


BOX = Deck("box", 2, 6.0, 3.0, 1.8, 0.25, 0.4, 0.2, diaphragm=0.8)
TWO_CELLS = Deck("box", 3, 4.2, 2.8, 2.0, 0.25, 0.45, 0.2, diaphragm=0.8)
T_BEAMS = Deck("t-beam", 5, 2.4, 1.2, 1.9, 0.2, 0.4, per_span=1, diaphragm=0.3)
I_BEAMS = Deck(
    "i-beam", 5, 2.4, 1.2, 1.9, 0.2, 0.18, 0.0, (0.8, 0.14), (0.65, 0.22), per_span=1, diaphragm=0.3
)
COMPOSITE = Deck(
    "composite", 4, 3.0, 1.5, 1.8, 0.22, 0.014, 0.0, (0.4, 0.02), (0.55, 0.04), per_span=3, diaphragm=0.2
)
SLAB = Deck("slab", 8, 1.5, 0.75, 0.8, spans=(15.0,))
