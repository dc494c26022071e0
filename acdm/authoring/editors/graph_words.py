"""The names, resistances and currents that are written on a small graph, clear of each other."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Bools, Floats
from acdm.authoring.editors.graph_board import BOX, Board
from acdm.drawing.marks import Mark, Readout, Words
from acdm.drawing.wording import number

TERMINALS = ("source", "sink")
PIXEL = 3.35
"""So many of the board's units make a pixel on a small laptop. A larger screen only adds room."""
MARGIN = np.array([110, 150])
"""The room round the box, for the words and the terminals of the outermost nodes."""
MOST_NAMED, MOST_MEASURED = 40, 24
"""Names are written for up to so many nodes, and numbers for up to so many edges."""
MOST_ROOMY = 12
"""With more edges than this, a resistance that all of them share is written only once."""
COARSEST = 1.4 * PIXEL
"""In a coarser picture, such as a phone's, the numbers of many edges would collide."""
LONGEST_SHOWN = 12
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7)
_TURNS = np.radians([135, 45, 315, 225, 90, 270, 180, 0])
_WAYS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


class Lettering(NamedTuple):
    """Where the words on a board go. NaN stands for one that has no room."""

    terminals: Floats
    """The rings of the source and the sink."""
    sides: list[int]
    """Whether each ring's name goes above it (1) or below (-1)."""
    names: Floats
    edges: Floats


def is_small(board: Board) -> bool:
    """Whether there is room to write on the edges."""
    return len(board.names) <= MOST_MEASURED and len(board.ends) <= MOST_MEASURED


def lettering(board: Board) -> Lettering:
    """Find room for the terminals' rings, then for the names, then for the edges' numbers."""
    names, edges = np.full(board.places.shape, np.nan), np.full(board.ends.shape, np.nan)
    rings = np.array([[-20.0, BOX[1] + 10], [BOX[0] + 20, -10]])[: len(board.terminals)]
    sides = [1, -1][: len(rings)]
    if board.terminals and not board.is_editable:
        return Lettering(board.places[np.array(board.terminals)], sides, names, edges)
    if not board.is_editable:
        return Lettering(rings, sides, names, edges)
    room, half = _Room(board), PIXEL * np.array([18, 18])
    for at, node in enumerate(board.terminals):
        if node is not None:
            lead = 95 if is_small(board) else 70
            spots = board.places[node] + lead * _WAYS * (-1 if at else 1)
            ups = np.where(spots[:, 1] > board.places[node, 1] - 1, 1, -1)
            best = np.argmin(room.crowding(spots + np.outer(ups, [0, 30]), half))
            rings[at], sides[at] = spots[best], int(ups[best])
        room.reserve(rings[at] + [0, 30 * sides[at]], half)
    if len(board.names) <= MOST_NAMED:
        for at, name in enumerate(board.names):
            half = PIXEL * np.array([1 + 3.6 * len(_shortened(name)), 7])
            beside = np.sign(_WAYS.round(1)) * half + 9 * PIXEL * _WAYS
            slide = half * [0.5, 0]
            shifts = np.vstack([beside, beside[4:6] + slide, beside[4:6] - slide])
            names[at] = room.take(board.places[at] + 1.05 * shifts, half)
    if is_small(board):
        half = PIXEL * np.array([17, 6.5 if _is_uniform(board) else 13])
        for at, (tail, head) in enumerate(board.places[board.ends]):
            normal = (head - tail)[::-1] * [1, -1] / (np.hypot(*(head - tail)) or 1)
            # The outer side is tried first, since the inside of a small picture soon fills up.
            is_outward = normal @ (tail - board.places.mean(axis=0)) >= 0
            ways = np.array([normal, -normal] if is_outward else [-normal, normal])
            aside = ways * _reach(ways, half, 7)
            spots = np.vstack([tail + share * (head - tail) + aside for share in _SHARES])
            edges[at] = room.take(spots, half)
    return Lettering(rings, sides, names, edges)


def words(board: Board, spots: Lettering, flows: Floats | None) -> list[Mark]:
    """The words as marks. ``flows`` has a row of currents for each frame, if any can flow."""
    marks: list[Mark] = [
        Words([x], [y], [[name]], 13, (0, 21 * side), colour="grab")
        for name, (x, y), side in zip(TERMINALS, spots.terminals, spots.sides, strict=False)
        if board.names
    ]
    if np.isfinite(spots.names).any():
        names = [_shortened(name) for name in board.names]
        marks.append(Words(spots.names[:, 0], spots.names[:, 1], [names], is_plain=True))
    if np.isfinite(spots.edges).any():
        x, y = spots.edges.T
        coarsest = COARSEST * max(MOST_ROOMY / len(board.ends), 1) ** 0.5
        ohms = [f"{number(resistance, 2)} Ω" for resistance in board.resistances]
        if is_uniform := _is_uniform(board):
            marks.append(Readout([f"every edge {ohms[0]}"], colour="muted"))
        else:
            marks.append(Words(x, y, [ohms], 11, (0, 6.5), colour="muted", coarsest=coarsest))
        if flows is not None:
            amperes = [
                [f"{size:.2f} A" if size < 10 else "" for size in row]
                for row in np.abs(flows).tolist()
            ]
            marks.append(
                Words(x, y, amperes, 11, (0, 0 if is_uniform else -6.5), coarsest=coarsest)
            )
    return marks


def _is_uniform(board: Board) -> bool:
    return len(board.ends) > MOST_ROOMY and not np.ptp(board.resistances)


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_SHOWN else name[: LONGEST_SHOWN - 1] + "…"


def _reach(ways: Floats, half: Floats, pixels: float) -> Floats:
    """How far along each way a box's middle must lie for the box to stay so many pixels off."""
    return np.asarray(np.abs(ways) @ half + pixels * PIXEL)[:, None]


def _are_within(spots: Floats, points: Floats, halves: Floats) -> Bools:
    """For each spot and each point, whether they are closer than ``halves`` on both axes."""
    across, up = (np.abs(spots[:, at, None] - points[:, at]) < halves[..., at] for at in (0, 1))
    return np.asarray(across & up)


class _Room:
    """What is free on a board. Words may cross a wire if they must, but nothing else."""

    def __init__(self, board: Board) -> None:
        tails, heads = board.places[board.ends[:, 0]], board.places[board.ends[:, 1]]
        shares = np.linspace(0, 1, 25)[:, None, None]
        self._wires = (tails + shares * (heads - tails)).reshape(-1, 2)
        self._middles = np.vstack([board.places, board.middles[: MOST_MEASURED * is_small(board)]])
        self._halves = np.full(self._middles.shape, 4 * PIXEL)
        self._halves[: len(board.places)] = 7 * PIXEL
        corners = np.vstack([board.places, [0, 0], BOX])
        self._low, self._high = corners.min(axis=0) - MARGIN, corners.max(axis=0) + MARGIN

    def crowding(self, spots: Floats, half: Floats) -> Floats:
        """For a box at each spot: the share of all wire that it hides, plus 1 for each clash."""
        clashes = _are_within(spots, self._middles, half + self._halves)
        hidden = _are_within(spots, self._wires, half)
        is_outside = ((spots - half < self._low) | (spots + half > self._high)).any(axis=1)
        return np.asarray(
            clashes.sum(axis=1) + is_outside + hidden.sum(axis=1) / (len(self._wires) + 1)
        )

    def reserve(self, spot: Floats, half: Floats) -> None:
        """Keep later words out of this box."""
        self._middles = np.vstack([self._middles, spot])
        self._halves = np.vstack([self._halves, half])

    def take(self, spots: Floats, half: Floats) -> Floats:
        """Reserve the freest of the spots for a box, and return it; NaN if none is free."""
        crowding = self.crowding(spots, half)
        if crowding.min() >= 1:
            return np.full(2, np.nan)
        spot: Floats = spots[np.argmin(crowding)]
        self.reserve(spot, half)
        return spot
