"""Building a graph by mouse, touch and keyboard, held against NetworkX."""

import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from acdm.specs.circuit import graph_of
from tests.browser.hands import centre, changing, drag, handle, stroke, touch

pytestmark = pytest.mark.at_rest


def press(page, name):
    page.locator("[data-player]").get_by_role("button", name=name, exact=True).click()


def graph_shown(page, settings):
    """The drawn graph, once the page shows the effective resistance that NetworkX finds for it."""
    graph, values = graph_of(settings.values["circuit"]), settings.values
    piece = graph.subgraph(nx.node_connected_component(graph, values["source"]))
    ohms = nx.resistance_distance(piece, values["source"], values["sink"], "weight", False)
    fact = page.get_by_test_id("stMetric").filter(has_text="Effective resistance")
    shown = fact.get_by_test_id("stMetricValue")
    for _ in range(100):
        if float(shown.inner_text()) == pytest.approx(ohms, rel=1e-5):
            return graph
        page.wait_for_timeout(50)
    pytest.fail(f"The page shows {shown.inner_text()}, not {ohms}.")


def test_the_grid_is_changed_by_mouse(visit):
    page = visit("graphs")
    corner, target = centre(handle(page, "node-99")), centre(handle(page, "node-23"))
    settings = changing(page, lambda: stroke(page, centre(handle(page, "source")), target))
    assert (settings.values["problem"], settings.values["source"]) == ("grid", "24")

    graph = graph_shown(page, drag(page, "edge-44-45", 0, -100))
    assert graph["45"]["46"]["weight"] == pytest.approx(0.1, rel=0.3)
    assert centre(handle(page, "node-99")) == pytest.approx(corner, abs=1)

    x, y = centre(handle(page, "node-90"))
    before = drag(page, "node-90", 12, 20).values["circuit"]
    assert centre(handle(page, "node-90")) == pytest.approx((x + 12, y + 20), abs=1.5)

    tail, head, *_ = next(edge for edge in before.edges if not edge.in_tree)
    tree = changing(page, handle(page, f"edge-{tail}-{head}").click).values["circuit"].tree
    assert set(tree) - set(before.tree) == {(str(tail + 1), str(head + 1))}
    lengths = nx.Graph((a, b, {"weight": 1 / graph[a][b]["weight"]}) for a, b in tree)
    paths = dict(nx.all_pairs_dijkstra_path_length(lengths))
    average = sum(paths[a][b] * w for a, b, w in graph.edges(data="weight")) / 180
    expect(page.locator("[data-player]")).to_contain_text(f"Average stretch {average:.4g}")

    press(page, "Erase")
    changing(page, handle(page, "edge-0-1").click)
    graph = graph_shown(page, changing(page, handle(page, "node-55").click))
    assert (len(graph), len(graph.edges)) == (99, 175)
    assert len(changing(page, lambda: press(page, "Undo")).values["circuit"].nodes) == 100
    assert changing(page, lambda: press(page, "Reset")).values["problem"] == "grid"


def test_a_graph_is_built_from_nothing_by_mouse_touch_and_keyboard(visit):
    page = visit("graphs?problem=graph-drawn", has_touch=True)
    player = page.locator("[data-player]")
    changing(page, lambda: press(page, "New"))
    expect(handle(page, "node-0")).not_to_be_attached()
    x, y = centre(handle(page, "graph"))
    a, b, c = (x - 90, y - 90), (x + 90, y - 90), (x, y + 100)
    changing(page, lambda: page.mouse.click(*a))
    changing(page, lambda: stroke(page, a, b))
    changing(page, lambda: touch(page, b, (x + 40, y), c))
    graph = graph_of(changing(page, lambda: stroke(page, c, a)).values["circuit"])
    assert nx.is_isomorphic(graph, nx.cycle_graph(3))

    press(page, "Move")
    settings = changing(page, lambda: touch(page, centre(handle(page, "sink")), (x, y), b))
    assert settings.values["sink"] == "b"
    settings = changing(page, lambda: handle(page, "sink").press("ArrowDown"))
    assert settings.values["sink"] == "c"
    graph = graph_shown(page, changing(page, lambda: handle(page, "edge-0-2").press("ArrowUp")))
    assert graph["a"]["c"]["weight"] < 1
    settings = changing(page, lambda: handle(page, "edge-0-2").press("Enter"))
    assert ("a", "c") in settings.values["circuit"].tree

    changing(page, lambda: handle(page, "node-0").press("Delete"))
    expect(player).to_contain_text("the source's node 'a' is gone")
    graph_shown(page, changing(page, lambda: stroke(page, centre(handle(page, "source")), b)))


def test_an_upload_is_changed_and_reset(visit, tmp_path):
    page, path = visit("graphs?problem=graph-drawn"), tmp_path / "roads.edges"
    path.write_text("north east 2\neast south 1\nsouth west 4\nwest north 1\nnorth south 1\n")
    changing(page, lambda: page.locator("input[type=file]").first.set_input_files(path))
    expect(handle(page, "node-0")).to_have_attribute("title", re.compile("north"))
    graph = graph_shown(page, changing(page, lambda: handle(page, "edge-0-1").press("Delete")))
    assert len(graph.edges) == 4
    assert changing(page, lambda: press(page, "Reset")).values["problem"] == "graph-file"
    expect(handle(page, "edge-0-1")).to_be_attached()
