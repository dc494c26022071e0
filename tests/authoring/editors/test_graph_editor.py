"""Building a graph by hand, held against NetworkX."""

import networkx as nx
import numpy as np
import pytest

from acdm.authoring.editors.graph_board import board_for
from acdm.composing import gestures, staging
from acdm.composing.editor import Edit
from acdm.drawing.marks import Wires, Words
from acdm.lessons.index import LESSONS
from acdm.specs.build import build
from acdm.specs.circuit import BRIDGE, graph_of
from acdm.specs.drawings import packed_text


def opened(**texts):
    return LESSONS["graphs"].resolve(texts)


def edited(settings, key, action="tap", tool="move", points=((0, 0),), refusal=""):
    gesture = gestures.Gesture({}, Edit(key, action, tool, points))
    settings, said = gestures.after(settings, [gesture], lambda _: None)
    assert refusal in said
    assert bool(refusal) == bool(said)
    return settings


def total_stretch(graph, tree):
    lengths = nx.Graph((a, b, {"r": 1 / graph[a][b]["weight"]}) for a, b in tree)
    paths = dict(nx.all_pairs_dijkstra_path_length(lengths, weight="r"))
    return sum(paths[a][b] * weight for a, b, weight in graph.edges(data="weight"))


@pytest.mark.parametrize("problem", ["grid", "real", "barbell", "small-world", "graph-typed"])
def test_the_first_edit_keeps_the_picture_fits_a_link_and_can_be_reset(problem):
    before = opened(problem=problem)
    old = board_for(before.values, None)
    after = edited(before, "node-1", "drag", points=((0, 0), (400, 400)))
    new = board_for(after.values, None)
    assert (new.names, new.terminals) == (old.names, old.terminals)
    assert np.array_equal(np.delete(new.places, 1, 0), np.delete(old.places, 1, 0))
    assert build(after.values).problem.average_stretch == pytest.approx(
        build(before.values).problem.average_stretch
    )
    first, second = (staging.draft(settings).panels[0] for settings in (before, after))
    assert (first.x, first.y, first.name) == (second.x, second.y, second.name)
    assert not after.link_caveat
    assert edited(after, "reset").values == before.values


@pytest.mark.parametrize("edge", range(12))
def test_a_swap_leaves_the_least_total_stretch(edge):
    start = edited(opened(side="3", spread="100"), "node-0", "drag")
    circuit = start.values["circuit"]
    graph, (tail, head, *_) = graph_of(circuit), circuit.edges[edge]
    pair = (circuit.nodes[tail].name, circuit.nodes[head].name)
    trees = [set(circuit.tree) ^ {pair, other} for other in graph.edges if other != pair]
    best = min(total_stretch(graph, t) for t in trees if len(t) == 8 and nx.is_tree(nx.Graph(t)))
    after = edited(start, f"edge-{tail}-{head}")
    assert (pair in after.values["circuit"].tree) != (pair in circuit.tree)
    assert build(after.values).problem.stretch.sum() == pytest.approx(best)


def test_a_bridge_stays_in_the_tree():
    edited(opened(problem="graph-typed", edges="a b"), "edge-0-1", refusal="no cycle")


def test_parallel_edges_merge_and_keep_their_conductance():
    after = edited(opened(problem="graph-typed", edges="a b 1\nb a 3\nb c 1"), "node-0", "drag")
    assert after.values["circuit"].edges[0].resistance == 0.25


def test_terminals_hop_change_places_and_refuse_another_component():
    assert edited(opened(), "source", "nudge", points=((0, 0), (0, -40))).values["source"] == "11"
    swapped = edited(opened(), "source", "drag", points=((0, 0), (900, 50))).values
    assert (swapped["problem"], swapped["source"], swapped["sink"]) == ("grid", "100", "1")
    apart = opened(problem="graph-typed", edges="a b\nb c\nc a\nx y")
    place = tuple(board_for(apart.values, None).places[-1])
    edited(apart, "sink", "drag", points=(place,), refusal="no path")


def test_an_unsolvable_drawing_says_why_and_stays():
    bridge = opened(problem="graph-drawn", source="a", sink="d")
    cut = edited(bridge, "graph", "stroke", "erase", ((-50, 1000), (950, 1000)))
    gone = edited(bridge, "node-0", "remove")
    for settings, reason, edges in ((cut, "no path", 3), (gone, "'a' is gone", 3)):
        scene = staging.stage(settings).scene
        assert reason in scene.trouble
        assert len(scene.panels[0].marks[0].tails) == edges
    assert not staging.draft(edited(gone, "source", "drag", points=((0, 650),))).trouble
    empty = staging.stage(edited(bridge, "new-graph", points=())).scene
    assert "no nodes" in empty.verdict
    assert [tool.key for tool in empty.tools] == ["draw"]


def test_a_large_graph_has_only_its_terminals(scene):
    large = scene("graphs", side=14)
    assert [handle.key for handle in large.panels[0].handles] == ["source", "sink"]
    assert any("changed by hand" in note for note in large.notes)


def test_the_written_currents_end_as_ohms_law_has_them(scene):
    marks = scene("graphs", problem="graph-drawn").panels[0].marks
    source, sink, names, ohms, amperes = (mark for mark in marks if isinstance(mark, Words))
    assert {source.offset, sink.offset} <= {(0, 21), (0, -21)}
    volts = np.linalg.pinv(nx.laplacian_matrix(graph_of(BRIDGE)).toarray()) @ [1, 0, 0, -1]
    assert names.is_plain
    assert ohms.texts == [[f"{edge.resistance} Ω" for edge in BRIDGE.edges]]
    assert amperes.texts[-1] == [
        f"{abs(volts[a] - volts[b]) / r:.2f} A" for a, b, r, _ in BRIDGE.edges
    ]


def test_the_legend_shows_edges_as_they_are_drawn(scene, find_marks):
    shown = scene("graphs")
    other = next(key for key in shown.legend if key.label == "other edge")
    assert {(w.colour, w.dash) for w in find_marks(shown, Wires)} == {(other.colour, other.dash)}


@pytest.mark.parametrize("page", ["graphs", "lazy", "precision", "estimate-sequences"])
def test_the_drawing_reaches_other_pages_and_the_script(page):
    typed = opened(problem="graph-typed", edges="it's b 2\nb c\nc d 4\nd it's\nb d 3")
    settings = edited(typed, "edge-0-1")
    there = LESSONS[page].resolve(settings.problem_texts)
    assert not there.notices
    assert not staging.draft(there).trouble
    names = {}
    exec(staging.stage(settings).scene.script, names)
    assert np.array_equal(names["problem"].stretch, build(there.values).problem.stretch)


NODES, EDGES = [["a", "b", "c"], [0, 1, 2], [0, 1, 0]], [[0], [1], [1], [1]]


@pytest.mark.parametrize(
    "value",
    [
        None,
        [NODES, EDGES],
        [NODES, EDGES, []],
        [NODES, EDGES, {"problem": 1}],
        [NODES[:2], EDGES, {}],
        [[["a", "a"], [0, 1], [0, 1]], EDGES, {}],
        [[["a", ""], [0, 1], [0, 1]], EDGES, {}],
        [[["a", "b"], [0, 10**9], [0, 1]], EDGES, {}],
        [[list(map(str, range(151))), [0] * 151, [0] * 151], EDGES, {}],
        *([NODES, [[0], [stride], [1], [1]], {}] for stride in (0, 3, 1.0, "1")),
        *([NODES, [[0], [1], [r], [1]], {}] for r in (0, -1, float("nan"), 1e200, "1")),
        [NODES, [[0, 0], [1, 1], [1, 2], [0, 0]], {}],
        [NODES, [[0, 0, 1], [1, 2, 1], [1, 1, 1], [1, 1, 1]], {}],
    ],
)
def test_a_damaged_circuit_is_ignored_with_a_notice(value):
    assert not opened(problem="graph-drawn", circuit=packed_text([NODES, EDGES, {}])).notices
    for text in (packed_text(value), packed_text(value)[:-9]):
        settings = opened(problem="graph-drawn", circuit=text)
        assert settings.notices
        assert settings.values["circuit"] == BRIDGE
