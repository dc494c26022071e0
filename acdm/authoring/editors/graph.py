"""A graph by hand. The first change to any small graph turns it into a drawn one."""

import numpy as np

from acdm.authoring.editors import graph_edits as edits
from acdm.authoring.editors.graph_board import Board, board_for
from acdm.authoring.editors.graph_picture import ERASE, NEW, sketch
from acdm.authoring.editors.graph_words import TERMINALS
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing.scene import Scene
from acdm.specs.build import build
from acdm.specs.circuit import DRAWN_TREE, Circuit, is_hand_drawn
from acdm.specs.kinds.graphs import CIRCUIT, DRAWN_GRAPH, KINDS
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

EDITABLE_KINDS = tuple(name for name, kind in KINDS.items() if kind.has_option("source"))
"""The kinds of graph that have a source and a sink to move."""
LONGEST_ORIGIN = 8000
"""A typed graph that is longer than this is not kept for Reset."""


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    if edit.key == NEW.key:
        return _drawing(values, Circuit()) | {"tree": DRAWN_TREE, "source": "", "sink": ""}
    if not edit.points:
        return {}
    board = board_for(values, own)
    verb, *labels = edit.key.split("-")
    at = tuple(int(label) if label.isdecimal() else -1 for label in labels)
    is_node = verb == "node" and len(at) == 1 and 0 <= at[0] < len(board.names)
    is_click = is_node and edit.action == "tap" and edit.tool != ERASE.key
    if is_click:
        return {values.get("click", "source"): board.names[at[0]]}
    if edit.key in TERMINALS and board.names:
        changes = _with_terminal_moved(values, board, edit)
        if not is_hand_drawn(values):
            # This raises if no current could flow. Only a drawn graph can be shown without one.
            build({**values, **changes}, own)
        return changes
    if not board.is_editable:
        return {}

    before = edits.circuit_of(board)
    pairs = [edge[:2] for edge in before.edges]
    start, end = edit.points[0], edit.points[-1]
    is_erased = edit.action == "remove" or edit.tool == ERASE.key
    terminals = _terminals(values, board)
    tree = values["tree"] if is_hand_drawn(values) else DRAWN_TREE
    if is_node and is_erased:
        circuit = edits.without_node(before, at[0])
    elif is_node:
        circuit = edits.with_node_moved(before, at[0], end)
    elif verb == "edge" and at in pairs:
        edge = pairs.index(at)
        if is_erased:
            circuit = edits.without_edges(before, [edge])
        elif edit.action == "tap":
            circuit, tree = edits.with_edge_swapped(before, edge), DRAWN_TREE
        else:
            circuit = edits.with_resistance_dragged(before, edge, end[1] - start[1])
    elif edit.action != "stroke":
        return {}
    elif is_erased:
        circuit = edits.without_edges(before, edits.crossed_edges(before, start, end))
    else:
        circuit = edits.with_stroke(before, start, end, terminals.values())
        if is_hand_drawn(values) and board.in_tree.all():
            # Until there is a cycle, an unchosen source or sink follows the growing drawing.
            terminals = {key: values[key] for key in TERMINALS}
    if circuit == before:
        return {}
    if not circuit.nodes:
        terminals = dict.fromkeys(TERMINALS, "")
    return _drawing(values, circuit) | terminals | {"tree": tree}


def _terminals(values: SettingValues, board: Board) -> dict[str, str]:
    """The source and the sink by name, so that they stay where they are when the graph changes."""
    return {
        key: values[key] if node is None else board.names[node]
        for key, node in zip(TERMINALS, board.terminals, strict=True)
    }


def _with_terminal_moved(values: SettingValues, board: Board, edit: Edit) -> dict[str, str]:
    """The terminals after one has moved. If it lands on the other, they change places."""
    start, end = np.array([edit.points[0], edit.points[-1]])
    which, terminals = TERMINALS.index(edit.key), _terminals(values, board)
    here, other = board.terminals[which], TERMINALS[1 - which]
    costs = np.hypot(*(board.places - end).T)
    if edit.action == "nudge" and here is not None:
        offsets = board.places - board.places[here]
        ahead = offsets @ (end - start)
        if not (ahead > 0).any():
            return {}
        # The distance over the squared cosine: near, and as straight ahead as can be.
        costs = np.full(len(ahead), np.inf)
        costs[ahead > 0] = np.hypot(*offsets[ahead > 0].T) ** 3 / ahead[ahead > 0] ** 2
    name = board.names[int(np.argmin(costs))]
    if name == terminals[other]:
        terminals[other] = terminals[edit.key]
    return terminals | {edit.key: name}


def _drawing(values: SettingValues, circuit: Circuit) -> dict[str, str]:
    """The settings that show the circuit, which remembers the problem that it was made from."""
    kind = KINDS[values["problem"]]
    if is_hand_drawn(values):
        origin = values["circuit"].origin
    else:
        texts = ((option.key, option.spell(values[option.key])) for option in kind.options)
        kept = (pair for pair in texts if 0 < len(pair[1]) <= LONGEST_ORIGIN)
        origin = (("problem", values["problem"]), *kept)
    # A change of problem would drop the settings that the old one had suggested.
    suggested = {key: str(values[key]) for key in kind.suggests if key in values}
    drawing = CIRCUIT.spell(circuit._replace(origin=origin))
    return suggested | {"problem": DRAWN_GRAPH, "circuit": drawing}


def _reset(values: SettingValues) -> Changes:
    unchosen = dict.fromkeys(TERMINALS, "")
    if not is_hand_drawn(values):
        return unchosen
    origin = dict(values["circuit"].origin)
    if origin.get("problem") not in EDITABLE_KINDS:
        return unchosen | {"circuit": ""}
    keys = {"problem", *(option.key for option in KINDS[origin["problem"]].options)}
    return unchosen | {key: text for key, text in origin.items() if key in keys}


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return sketch(board_for(values, own), values)


EDITOR = Editor(_apply, _sketch, ("circuit", *TERMINALS), _reset, builds=True)
