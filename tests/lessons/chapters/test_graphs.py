"""The claims of /graphs's chapters, checked on what is drawn."""

import networkx as nx
import numpy as np
import pytest

from acdm.composing.editor import Edit
from acdm.drawing.marks import Picture, Words
from acdm.errors import InputError
from acdm.experiments.graph_growth import costs_on_grid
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
from acdm.problems.gallery import graphs
from acdm.problems.laplacian import LaplacianProblem
from acdm.trees.petals import carve_petals
from tests.lessons.chapters.reading import chapter_scene


def last_words(panel):
    return [text for mark in panel.marks if isinstance(mark, Words) for text in mark.texts[-1]]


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
    circuit, power = chapter_scene("graphs", "repair", repairs="lrlrlr").panels
    assert (np.diff(power.marks[0].y) < 0).all()
    assert "0.00 V" in last_words(circuit)


def test_repair_in_turn_ends_at_the_flow_of_a_direct_solve():
    incidence = np.array([np.eye(4)[tail] - np.eye(4)[head] for tail, head in repair.WIRES])
    conducting = incidence / repair.OHMS[:, None]
    voltages = np.linalg.pinv(incidence.T @ conducting) @ [1, 0, 0, -1]
    assert np.allclose(repair.currents_after("lr" * 6) @ incidence, [1, 0, 0, -1])
    scene = chapter_scene("graphs", "repair", repairs="lr" * 6)
    amperes = [text for text in last_words(scene.panels[0]) if text.endswith(" A")]
    assert amperes == [f"{abs(current):.2f} A" for current in conducting @ voltages]
    assert scene.panels[1].backdrop[0].y[0] == pytest.approx(voltages[0] - voltages[3])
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
    network, bars = scene.panels
    tree, (walked, closing, *_) = drawn_graph(network.backdrop[-1]), network.marks
    assert nx.is_tree(tree)
    assert len(tree) == stretch.SIDE**2
    ends = list(zip(closing.x, closing.y, strict=True))
    assert drawn_graph(network.backdrop[-2]).has_edge(*ends)
    path = nx.shortest_path(tree, *ends)
    assert path == list(zip(walked.x[-1], walked.y[-1], strict=True))
    assert bars.marks[0].y[-1, 0] == len(path) - 1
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
    panels = chapter_scene("graphs", "fading-error", tree=tree).panels
    cd, acdm = (m.pixels for panel in panels for m in panel.marks if isinstance(m, Picture))
    assert (cd[0] == acdm[0]).all()
    assert cd[-1].mean() > 1.3 * acdm[-1].mean()


def test_a_square_mesh_is_the_grid_and_a_round_one_is_connected_and_planar():
    assert nx.utils.graphs_equal(meshes.square(5).graph(), without_places(graphs.grid(5, 1, 0)))
    disc = meshes.disc(300).graph()
    assert nx.is_connected(disc)
    assert nx.is_planar(disc)


def without_places(graph):
    for _, attributes in graph.nodes(data=True):
        del attributes["pos"]
    return graph


@pytest.mark.parametrize("mesh", petals.MESHES)
def test_petals_are_each_carved_once_and_their_ties_are_the_tree(mesh):
    problem = LaplacianProblem(petals.MESHES[mesh][1]().graph(), {"1": 1, "2": -1}, "petal")
    carved = carve_petals(problem.network)
    outer, inner = map(np.concatenate, petals.batches(carved))
    assert sorted(carved.edges[[*outer, *inner]]) == np.flatnonzero(problem.in_tree).tolist()
    covered = np.concatenate([problem.network.centres, *map(carved.members, outer)])
    assert sorted(covered) == [*range(problem.network.node_count)]
    verdict = chapter_scene("graphs", "petals", mesh=mesh).verdict
    assert f"stretch of {problem.average_stretch:.1f}" in verdict
    assert "lose to our usual" in verdict


def test_growth_is_slow_on_a_good_tree_slower_for_acdm_and_within_the_theorems():
    def growth_of(tree, method):
        costs = [costs_on_grid(side, tree)[method] for side in growth.SIDES]
        assert all(cost.steps < cost.promised_steps for cost in costs)
        shape = (np.log(90) / np.log(8)) ** growth.POWERS[method]
        assert costs[-1].work / costs[0].work > shape
        return costs[-1].work / costs[0].work

    for tree in growth.TREES:
        assert growth_of(tree, "acdm") < growth_of(tree, "cd")
        small, large = (costs_on_grid(side, tree)["cd"].stretch for side in (8, 90))
        assert large / small > np.log(90) / np.log(8)

    assert growth_of("low-stretch", "cd") < 12
    assert growth_of("dfs", "cd") > 2 * growth_of("low-stretch", "cd")
