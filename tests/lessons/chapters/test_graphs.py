"""The claims of /graphs's chapters, checked on what is drawn."""

import re

import networkx as nx
import numpy as np
import pytest
from scipy import ndimage

from acdm.composing.editor import Edit
from acdm.drawing.marks import Line, Picture, Words
from acdm.errors import InputError
from acdm.lessons.graphs.chapters import (
    fading_error,
    growth,
    meshes,
    petals,
    repair,
    stretch,
    two_trees,
)
from acdm.lessons.graphs.chapters.grids import grid
from tests.lessons.chapters.reading import chapter_scene


def last_words(panel):
    return [text for mark in panel.marks if isinstance(mark, Words) for text in mark.texts[-1]]


def edges_of(mesh, chosen):
    return [(tuple(tail), tuple(head)) for tail, head in mesh.ends[chosen].tolist()]


def drawn_graph(line):
    points = list(zip(line.x, line.y, strict=True))
    return nx.Graph(zip(points[::3], points[1::3], strict=True))


def test_repair_cancels_one_cycles_drops_upsets_the_other_and_lowers_the_energy():
    currents = repair.currents_after("lrlrlr")
    ab, bc, cd, ac, bd = (currents * repair.OHMS).T
    left, right = ab + bc - ac, bc + cd - bd
    assert (left[0], right[0]) == pytest.approx((3, 3))
    assert np.append(left[1::2], right[2::2]) == pytest.approx(0, abs=1e-12)
    assert (np.abs(left[2::2]) > 0.005).all()
    scene = chapter_scene("graphs", "repair", repairs="lrlrlr")
    (circuit,), heights = scene.panels, [float(text) for text in scene.numbers["f"]]
    assert (np.diff(heights) <= 0).all()
    assert (heights[0], heights[repair.FRAMES_A_REPAIR]) == (2, 1.1)
    assert scene.numbers["step"][repair.FRAMES_A_REPAIR] == "3.00 V ÷ 5 Ω = 0.60 A"
    assert scene.numbers["step"][repair.FRAMES_A_REPAIR + 1] == "1.80 V ÷ 5 Ω = 0.36 A"
    assert f"sent round it: u_{{1}} = −{currents[-1, 3]:.2f} A" in last_words(circuit)
    assert "0.00 V" in last_words(circuit)


def test_repair_in_turn_ends_at_the_flow_of_a_direct_solve():
    incidence = np.array([np.eye(4)[tail] - np.eye(4)[head] for tail, head in repair.WIRES])
    conducting = incidence / repair.OHMS[:, None]
    voltages = np.linalg.pinv(incidence.T @ conducting) @ [1, 0, 0, -1]
    assert np.allclose(repair.currents_after("lr" * 6) @ incidence, [1, 0, 0, -1])
    scene = chapter_scene("graphs", "repair", repairs="lr" * 6)
    amperes = [text for text in last_words(scene.panels[0]) if re.fullmatch(r"\S+ A", text)]
    assert amperes == [f"{abs(current):.2f} A" for current in conducting @ voltages]
    assert scene.numbers["f"][-1] == f"{(voltages[0] - voltages[3]) / 2:.2f}"
    assert scene.verdict.startswith("Both cycles")


def test_repair_takes_only_its_own_buttons_and_letters():
    assert repair.repair.edit({"repairs": "l"}, Edit("r")) == {"repairs": "lr"}
    assert not repair.repair.edit({"repairs": "l"}, Edit("other"))
    assert "nothing changed" in chapter_scene("graphs", "repair", repairs="ll").verdict
    with pytest.raises(InputError, match="room"):
        repair.repair.edit({"repairs": "l" * repair.MOST_REPAIRS}, Edit("r"))
    with pytest.raises(InputError, match="letters"):
        repair.repair.options[0].parse("lx")


@pytest.mark.parametrize("edge", range(1, stretch.CYCLES + 1, 4))
def test_stretch_is_the_length_of_the_one_way_round_by_the_drawn_tree(edge):
    scene = chapter_scene("graphs", "stretch", edge=edge)
    (network,) = scene.panels
    tree, (walked, closing, *_) = drawn_graph(network.backdrop[-1]), network.marks
    assert nx.is_tree(tree)
    assert len(tree) == stretch.SIDE**2
    ends = list(zip(closing.x, closing.y, strict=True))
    assert drawn_graph(network.backdrop[-2]).has_edge(*ends)
    path = nx.shortest_path(tree, *ends)
    assert path == list(zip(walked.x[-1], walked.y[-1], strict=True))
    assert scene.numbers["stretch"][-1] == str(len(path) - 1)
    assert scene.numbers["curvature"][-1] == str(len(path))
    others = drawn_graph(network.backdrop[-2]).edges
    lengths = {tuple(np.mean(e, axis=0)): len(nx.shortest_path(tree, *e)) for e in others}
    rings = next(mark for mark in network.marks if isinstance(mark, Words))
    assert [str(lengths[at]) for at in zip(rings.x, rings.y, strict=True)] == rings.texts[0]
    assert scene.numbers["total"] == str(sum(lengths.values()))
    assert f"1/{len(path)} A" in scene.verdict


@pytest.mark.parametrize("side", range(6, 15))
def test_two_trees_the_one_of_less_stretch_starts_nearer_and_needs_fewer_repairs(side):
    good, bad = (grid(side, tree) for tree in two_trees.TREES)
    assert good.problem.average_stretch < bad.problem.average_stretch
    assert good.built.first_gap < bad.built.first_gap
    for seed in range(4):
        few, many = (two_trees.repairs_needed(side, tree, seed) for tree in two_trees.TREES)
        assert 0 < few < many
    left, right = (
        panel.marks[0].size[-1] for panel in chapter_scene("graphs", "two-trees", side=side).panels
    )
    assert np.sum(right**2) > 2 * np.sum(left**2)


def test_two_trees_the_winding_one_suffers_more_as_the_grid_grows():
    small, large = ([two_trees.repairs_needed(s, t) for t in two_trees.TREES] for s in (6, 14))
    assert large[1] / small[1] > large[0] / small[0]


@pytest.mark.parametrize("tree", ["low-stretch", "max-weight", "dfs"])
def test_fading_error_acdm_finishes_first_and_ends_darker(tree):
    for seed in range(5):
        slow, fast = fading_error.passes_needed(tree, seed)
        assert 1.15 * fast < slow < np.inf
    scene, problem = chapter_scene("graphs", "fading-error", tree=tree), grid(20, tree).problem
    panels, spanning = scene.panels, nx.Graph(edges_of(grid(20, tree), problem.in_tree))
    total = sum(
        len(nx.shortest_path(spanning, *edge))
        for edge in edges_of(grid(20, tree), ~problem.in_tree)
    )
    assert scene.numbers["cd"] == f"{total:,} repairs"
    assert scene.numbers["acdm"] == f"{2 * (19**2 * total) ** 0.5:,.0f} repairs"
    cd, acdm = (m.pixels for panel in panels for m in panel.marks if isinstance(m, Picture))
    assert (cd[0] == acdm[0]).all()
    assert cd[-1].mean() > 1.3 * acdm[-1].mean()


def test_a_square_mesh_is_the_grid_and_a_round_one_is_connected_and_planar():
    assert nx.is_isomorphic(meshes.square(5).graph(), nx.grid_2d_graph(5, 5))
    disc = meshes.disc(300).graph()
    assert nx.is_connected(disc)
    assert nx.is_planar(disc)


@pytest.mark.parametrize("mesh", petals.MESHES)
def test_petals_one_tie_joins_a_large_petal_and_the_cut_edges_have_the_most_stretch(mesh):
    scene, layout = chapter_scene("graphs", "petals", mesh=mesh), petals.MESHES[mesh][1]()
    nodes = {tuple(place): node for node, place in enumerate(layout.places)}

    def last_edges(line):
        ends = np.column_stack([line.x[-1], line.y[-1]]).reshape(-1, 3, 2)[:, :2]
        return nx.Graph(
            [nodes[tuple(end)] for end in two] for two in ends if np.isfinite(two).all()
        )

    cut, pieces, tie = map(
        last_edges, [m for m in scene.panels[0].marks if isinstance(m, Line)][1:]
    )
    graph, tree = layout.graph(), nx.compose(pieces, tie)
    assert nx.is_tree(tree)
    assert len(tree) == len(graph)
    petal, _ = sorted(nx.connected_components(pieces), key=len)
    assert len(petal) > len(graph) / 5
    assert nx.utils.edges_equal(cut.edges, nx.edge_boundary(graph, petal))
    along = dict(nx.shortest_path_length(graph.edge_subgraph(tree.edges), weight="length"))
    across, others = (
        np.mean([along[u][v] / graph.edges[u, v]["length"] for u, v in edges])
        for edges in (
            cut.edges,
            nx.difference(graph, nx.compose(nx.create_empty_copy(graph), cut)).edges,
        )
    )
    assert across > 1.5 * others
    assert f"stretch of {across:.1f}, and" in scene.verdict
    assert scene.verdict.endswith(f"have {others:.1f}.")
    assert f"÷ {len(graph.edges(petal))} =" in scene.numbers["ratio"][-1]


@pytest.mark.parametrize("tree", growth.TREES)
def test_growth_widens_acdms_lead_and_both_stay_under_their_guarantees(tree):
    trees, passes = chapter_scene("graphs", "growth", tree=tree).panels
    cd_bound, cd, acdm_bound, acdm = (np.asarray(mark.y) for mark in passes.marks)
    assert (np.diff(cd_bound) > 0).all()
    assert (cd < cd_bound).all()
    assert (acdm < acdm_bound).all()
    assert (np.diff(cd - acdm) > 0).all()
    assert cd[-1] / acdm[-1] > 1.3 * cd[0] / acdm[0]
    assert cd[-1] / cd[0] == pytest.approx(cd_bound[-1] / cd_bound[0], rel=0.15)
    assert acdm[-1] / acdm[0] == pytest.approx(acdm_bound[-1] / acdm_bound[0], rel=0.15)
    wires = trees.marks[0].pixels[0] > 0
    assert ndimage.label(wires)[1] == 1
    assert (ndimage.binary_fill_holes(wires) == wires).all()
