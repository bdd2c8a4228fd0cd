"""A plate on its supports, factored once."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from veresk.core.arrays import Floats, Ints
from veresk.core.errors import at_most
from veresk.mechanics.plate.elements import SLOPE_ACROSS, SLOPE_ALONG, Elements, Rigidities, W
from veresk.mechanics.shell.elements import SIMPSON, quadratics

MOST_ELEMENTS = 20_000
_RIGID = 1e7  # times the plate's own stiffness at that place: exact to about as many figures
_SIDE_MASS = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) / 30


@dataclass(frozen=True)
class Bearing:
    """On mesh line number `line`, from y = `left` to `right`. Stiffnesses are totals; infinity is rigid.

    A `pad` holds only the mean deflection over its width, and so lets the plate rock. Any other bearing
    holds every point, and must start and end on mesh lines.
    """

    line: int
    left: float
    right: float
    vertical: float = math.inf
    rotational: float = 0.0
    pad: bool = False


class Plate:
    """`hinges` are numbers of lines across which only the deflection is continuous.

    With `rim`, all four edges are simply supported: "soft" holds their deflection, "hard" their twist too.
    """

    def __init__(
        self,
        s: Floats,
        y: Floats,
        tangent: float,
        rigidities: Rigidities,
        bearings: Sequence[Bearing] = (),
        hinges: Sequence[int] = (),
        rim: Literal["soft", "hard"] | None = None,
    ) -> None:
        at_most((len(s) - 1) * (len(y) - 1), MOST_ELEMENTS, "elements")
        self.s, self.y, self.bearings, self.hinges = s, y, tuple(bearings), tuple(hinges)
        self.elements = Elements(s, y, tangent, rigidities)
        self.node_y = np.interp(np.arange(2 * len(y) - 1) / 2, np.arange(len(y)), y)
        self.nodes = np.arange(3 * (2 * len(s) - 1) * len(self.node_y)).reshape(-1, len(self.node_y), 3)
        self.unknowns, self.size = self._numbered()
        self.element_stiffness = self.elements.stiffness()
        stiffness = self._assembled(self.unknowns, self.element_stiffness)
        self._own = stiffness.diagonal()
        springs = [self._assembled(*spring) for bearing in self.bearings for spring in self._springs(bearing)]
        stiffness = sum(springs, stiffness)
        self._free = np.setdiff1d(np.arange(self.size), self._rim(rim))
        free = stiffness[self._free][:, self._free]
        self._factors = splu(free.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})

    def solve(self, loads: Floats) -> Floats:
        """The unknowns under nodal loads, a case in each row."""
        moved = np.zeros_like(loads)
        moved[:, self._free] = self._factors.solve(loads[:, self._free].T).T
        return moved

    def uniform_load(self) -> Floats:
        """The nodal loads of 1 kPa."""
        areas = np.outer(self.elements.lengths, self.elements.widths)[..., None]
        shares = areas * np.outer(SIMPSON, SIMPSON).ravel()
        return np.bincount(self.unknowns[..., W::3].ravel(), shares.ravel(), self.size).astype(np.float64)

    def line_integral(self, left: float, right: float) -> Floats:
        """The weights of a mesh line's nodes in an integral from `left` to `right`."""
        low, high = np.clip(left, self.y[:-1], self.y[1:]), np.clip(right, self.y[:-1], self.y[1:])
        fractions = (np.stack([low, (low + high) / 2, high]) - self.y[:-1]) / self.elements.widths
        shares = np.einsum("p,r,prn->rn", SIMPSON, high - low, quadratics(fractions))
        return np.bincount(self._sides().ravel(), shares.ravel()).astype(np.float64)

    def reaction(self, bearing: Bearing) -> tuple[Ints, Floats]:
        """The unknowns that give a bearing's reaction, and their weights."""
        unknowns = self.nodes[2 * bearing.line, :, W]
        mean = self.line_integral(bearing.left, bearing.right) / (bearing.right - bearing.left)
        return unknowns, self._spring(bearing.vertical, bearing, W) * mean

    def _sides(self) -> Ints:
        return 2 * np.arange(len(self.y) - 1)[:, None] + np.arange(3)

    def _numbered(self) -> tuple[Ints, int]:
        along = 2 * np.arange(len(self.s) - 1)[:, None] + np.arange(3)
        unknowns, size = self.nodes[along[:, None, :, None], self._sides()[None, :, None, :]], self.nodes.size
        for line in self.hinges:
            slopes = size + np.arange(2 * len(self.node_y)).reshape(-1, 2)
            unknowns[line, :, 0, :, 1:], size = slopes[self._sides()], size + slopes.size
        return unknowns.reshape(*self.elements.shape, 27), size

    def _assembled(self, unknowns: Ints, matrices: Floats) -> sparse.csr_array:
        rows, columns = np.broadcast_arrays(unknowns[..., :, None], unknowns[..., None, :])
        entries = (matrices.ravel(), (rows.ravel(), columns.ravel()))
        return sparse.coo_array(entries, shape=(self.size, self.size)).tocsr()

    def _spring(self, stiffness: float, bearing: Bearing, unknown: int) -> float:
        """A rigid line is equally stiff all along, whatever bearings it is divided into."""
        own = float(np.median(self._own[self.nodes[2 * bearing.line, :, unknown]]))
        return min(stiffness, _RIGID * own * (bearing.right - bearing.left) / (self.y[-1] - self.y[0]))

    def _springs(self, bearing: Bearing) -> Iterator[tuple[Ints, Floats]]:
        width, nodes, t = bearing.right - bearing.left, self.nodes[2 * bearing.line], self.elements.tangent
        if bearing.pad:
            mean = self.line_integral(bearing.left, bearing.right) / width
            spread = np.outer(mean, mean)
        else:
            spread, sides, middles = np.zeros((len(nodes),) * 2), self._sides(), self.node_y[1::2]
            shares = self.elements.widths / width * ((middles > bearing.left) & (middles < bearing.right))
            np.add.at(spread, (sides[:, :, None], sides[:, None, :]), shares[:, None, None] * _SIDE_MASS)
        held = np.flatnonzero(spread.any(axis=0))
        nodes, spread = nodes[held], spread[np.ix_(held, held)]
        yield nodes[:, W], self._spring(bearing.vertical, bearing, W) * spread
        if bearing.rotational:
            # A spring resists turning about the line of supports; a built-in edge cannot twist either.
            normal = np.array([1 + t * t, -t]) / math.hypot(1, t)
            turns = np.eye(2) if math.isinf(bearing.rotational) else np.outer(normal, normal)
            yield (
                nodes[:, 1:].ravel(),
                self._spring(bearing.rotational, bearing, SLOPE_ALONG) * np.kron(spread, turns),
            )

    def _rim(self, rim: str | None) -> Ints:
        ends, sides = self.nodes[[0, -1]], self.nodes[:, [0, -1]]
        held = [ends[..., W], sides[..., W], ends[..., SLOPE_ACROSS], sides[..., SLOPE_ALONG]]
        count = {None: 0, "soft": 2, "hard": 4}[rim]
        return np.concatenate([np.empty(0, np.intp), *(part.ravel() for part in held[:count])])
