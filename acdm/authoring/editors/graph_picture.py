"""The panel that shows a graph, with its handles, its tools and its legend."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.editors.graph_board import BOX, Board
from acdm.authoring.editors.graph_words import (
    MARGIN,
    MOST_ROOMY,
    PIXEL,
    TERMINALS,
    is_small,
    lettering,
    words,
)
from acdm.drawing.handles import Brush, Handle, Tool
from acdm.drawing.marks import Dots, Line, Mark, Picture, Wires, Words, instruction
from acdm.drawing.scene import Axis, Key, Panel, Scene, Sheet, SheetRow, Targets
from acdm.drawing.wording import number
from acdm.specs.options import SettingValues

MOVE = Tool(
    "move",
    "Move",
    "Drag a node. Click an edge to swap it into or out of the tree, or drag it up or down to "
    "change its resistance",
)
DRAW = Tool("draw", "Draw", "Click for a node, or drag for an edge")
ERASE = Tool("erase", "Erase", "Click a node or an edge, or strike through edges")
NEW = Tool("new-graph", "New", "Start from nothing")
BAR_ROOM = 70
"""The height of a strip under the graph, which the colour bar has to itself."""
MOST_DASHED = 600
"""Among more nodes than this, an edge is too short to show dashes."""


class Scale(NamedTuple):
    """The words on a colour bar: what it measures, and its two ends."""

    name: str
    dark: str
    bright: str


VOLTAGES = Scale("voltage", "low", "high")
INVITATION = Words(
    [BOX[0] / 2], [BOX[1] / 2], [["Drag to draw an edge"]], 16, colour="grab", is_instruction=True
)
HINTS = Sheet(
    instruction("Build a circuit"),
    [
        SheetRow("", "", ()),  # Any trouble with the drawing is shown here.
        SheetRow("Draw", "Click for a node; drag for an edge.", ()),
        SheetRow("Move", "Drag a node, the source or the sink.", ()),
        SheetRow("Resist", "Under Move, drag an edge up or down.", ()),
        SheetRow("Race", "Close a cycle that the current can use.", ()),
    ],
    columns=4,
)


def wires_of(board: Board, widths: Floats, shades: Floats) -> Wires:
    """The graph as a mark, given each frame's signed widths and nodes' shades, from −1 to 1."""
    return Wires(
        board.places[:, 0],
        board.places[:, 1],
        board.ends[:, 0],
        board.ends[:, 1],
        board.in_tree.astype(np.uint8),
        np.rint(127 * widths).astype(np.int8),
        np.rint(127.5 * (shades + 1)).astype(np.uint8),
        colour="muted",
        opacity=0.7,
        dash=_dash(board),
    )


def legend(board: Board) -> list[Key]:
    """The keys for the edges that the board has."""
    keys = [Key("tree edge", "ink")] * bool(board.in_tree.any())
    return keys + [Key("other edge", "muted", _dash(board))] * (not board.in_tree.all())


class GraphPanels:
    """Makes the panels of one board, which share their axes, handles and the places of words.

    ``scale`` has the words for the nodes' colours, if they vary.
    """

    def __init__(self, board: Board, click: str, scale: Scale | None) -> None:
        self._board, self._spots = board, lettering(board)
        corners = np.vstack([board.places[: len(board.names) * board.is_editable], [0, 0], BOX])
        margin = MARGIN if board.is_editable else 0.7 * MARGIN
        low, high = corners.min(axis=0) - margin, corners.max(axis=0) + margin
        low[1] -= BAR_ROOM * bool(scale)
        about = "Draw: click for a node, or drag for an edge. Erase: strike through edges."
        brush = Brush("graph", about, is_straight=True, tools=(DRAW.key, ERASE.key))
        x, y = board.places.T
        has_targets = bool(board.terminals and board.names)
        self._bare = Panel(
            "",
            Axis("", low[0], high[0]),
            Axis("", low[1], high[1]),
            backdrop=[*self._cues(), *(_colour_bar(scale, low[1]) if scale else ())],
            to_scale=True,
            handles=[*self._terminal_handles(), *_handles(board, click)],
            brush=brush if board.is_editable else None,
            targets=Targets(x, y, board.names, {click: board.names}) if has_targets else None,
        )

    def panel(
        self, at: int, count: int, title: str, marks: Sequence[Mark], flows: Floats | None
    ) -> Panel:
        """One of ``count`` panels side by side, with the currents ``flows`` written on it."""
        marks = [*marks, *words(self._board, self._spots, flows)]
        name = f"graph {at + 1}"
        return replace(self._bare, title=title, marks=marks, name=name, columns=8 // count)

    def _terminal_handles(self) -> list[Handle]:
        rings = zip(TERMINALS, self._spots.terminals.tolist(), strict=False)
        # Under another tool, a ring would take the finger that is meant for its node.
        tools = (MOVE.key,) * self._board.is_editable
        return [
            Handle(key, x, y, f"The {key}: drag it to a node", look="ring", tools=tools)
            for key, (x, y) in rings
            if self._board.names
        ]

    def _cues(self) -> list[Mark]:
        """A lead from each terminal's ring to its node, and halos on a small graph's parts."""
        board, marks = self._board, list[Mark]()
        for node, ring in zip(board.terminals, self._spots.terminals, strict=True):
            if node is not None and board.is_editable:
                x, y = np.array([board.places[node], 0.7 * ring + 0.3 * board.places[node]]).T
                marks.append(Line(x, y, colour="grab"))
        if board.is_editable and board.names and is_small(board):
            x, y = board.places.T
            marks.append(Dots(x, y, 11, colour="grab", opacity=0.2, is_instruction=True))
            x, y = board.middles.T
            marks += [Dots(x, y, 6, colour="grab", opacity=0.2, is_instruction=True)] * bool(len(x))
        if board.is_editable and board.in_tree.all():
            # Dotted paper shows where to draw while there is little else to see.
            x, y = np.mgrid[0 : BOX[0] + 1 : 100, 0 : BOX[1] + 1 : 100].reshape(2, -1)
            marks.insert(0, Dots(x, y, 1.2, colour="muted", opacity=0.5, is_instruction=True))
        return marks


def with_tools(scene: Scene, board: Board) -> Scene:
    """The scene with the tools that suit the board. On an empty one, Draw is all there is."""
    tools = (MOVE, DRAW, ERASE) if board.names else (DRAW,)
    buttons = (NEW,) if board.terminals else ()
    return replace(scene, tools=tools if board.is_editable else (), buttons=buttons)


def still_panels(
    board: Board, values: SettingValues, titles: Sequence[str], wires: Wires, flows: Floats | None
) -> list[Panel | Sheet]:
    """Panels for a graph with no race, laid out as in a race so that none jumps in an edit."""
    maker = GraphPanels(board, values.get("click", "source"), None if flows is None else VOLTAGES)
    marks = [wires if board.names else INVITATION]
    count = min(len(values.get("methods", ())), 2) or 1
    panels = [maker.panel(at, count, titles[at], marks, flows) for at in range(count)]
    return [*panels, HINTS] if board.is_editable else [replace(panels[0], columns=12)]


def sketch(board: Board, values: SettingValues) -> Scene:
    """The graph alone, with no current in it."""
    wires = wires_of(board, np.zeros((1, len(board.ends))), -np.ones((1, len(board.names))))
    panels = still_panels(board, values, ("Your graph", "Its twin, for the race"), wires, None)
    return with_tools(Scene(panels, [""], "", legend=legend(board)), board)


def _dash(board: Board) -> str:
    return "dash" if len(board.names) <= MOST_DASHED else "solid"


def _handles(board: Board, click: str) -> list[Handle]:
    if not board.is_editable:
        return []
    names, places = board.names, board.places.tolist()
    usual = Handle("", 0, 0, "", look="hidden", tools=(MOVE.key, ERASE.key))
    usual = usual._replace(is_tappable=True, is_removable=True)
    handles = {}
    for (a, b), resistance, in_tree in zip(
        np.sort(board.ends).tolist(), board.resistances, board.in_tree, strict=True
    ):
        ohms, way = f"{number(resistance, 3)} Ω", "out of" if in_tree else "into"
        (x0, y0), (x1, y1) = places[a], places[b]
        handles[a, b] = usual._replace(
            key=f"edge-{a}-{b}",
            x=(x0 + x1) / 2,
            y=(y0 + y1) / 2,
            about=f"Edge {names[a]}–{names[b]}, {ohms}: click to swap it {way} the tree; "
            "drag up for more resistance",
            label="" if len(board.ends) <= MOST_ROOMY else ohms,
            look="dot" if len(board.ends) <= MOST_ROOMY else "hidden",
            moves="y",
            span=(x0, y0, x1, y1),
        )
    nodes = [
        usual._replace(
            key=f"node-{at}", x=x, y=y, about=f"Node {name}: drag it, or click for the {click}"
        )
        for at, (name, (x, y)) in enumerate(zip(names, places, strict=True))
    ]
    # Nodes come last, and so lie on top of the edges.
    return [*handles.values(), *nodes]


def _colour_bar(scale: Scale, foot: float) -> list[Mark]:
    """The ramp between its words, along the picture's foot."""
    start, length, y = 0.55 * BOX[0], 50 * PIXEL, foot + BAR_ROOM / 2
    extent = (start, start + length, y - 4 * PIXEL, y + 4 * PIXEL)
    words = partial(Words, y=[y], font_size=11, colour="muted")
    return [
        Picture(np.arange(256, dtype=np.uint8)[None, None], extent, "heat"),
        words([start], texts=[[f"{scale.name}: {scale.dark}"]], offset=(-5, 0), anchor=1),
        words([start + length], texts=[[scale.bright]], offset=(5, 0), anchor=0),
    ]
