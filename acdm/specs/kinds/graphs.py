"""Graphs, and the diagonally dominant matrices that become graphs."""

from dataclasses import replace

from acdm.problems.gallery import graphs
from acdm.specs.circuit import BRIDGE, DRAWN_TREE, CircuitOption, graph_of
from acdm.specs.kinds.kind import DRAW, GRAPH, MESH_SIDE, Input, Kind, size_option
from acdm.specs.options import Choice, Ladder, Number, Text, decades


def _nodes(default: int) -> Ladder[int]:
    rungs = (10, 20, 40, 60, 100, 150, 300, 600, 1200, 2500, 10_000)
    about = "The size of the graph. A geometric one keeps only its largest connected piece."
    return size_option("nodes", "Nodes", default, about, *rungs)


TREE = Choice(
    "tree",
    "Spanning tree",
    "low-stretch",
    "Each edge outside the tree closes one cycle. Less stretch tends to make CD and ACDM faster.",
    {
        "low-stretch": "Low stretch",
        "max-weight": "Maximum weight",
        "bfs": "Breadth-first",
        "dfs": "Depth-first",
        "random": "Random",
        "petal": "Petal",
    },
    in_sight=True,
)

TERMINALS = (
    Text("source", "Source", "", "The node where a unit of current enters. Or drag its ring."),
    Text(
        "sink", "Sink", "", "The node where the current leaves. If empty, one far from the source."
    ),
)

CIRCUIT = CircuitOption("circuit", "Drawing", BRIDGE, "The graph that is drawn in the picture.")

TREE_OR_DRAWN = replace(TREE, default=DRAWN_TREE, choices={**TREE.choices, DRAWN_TREE: "As drawn"})

SPREAD = Ladder(
    "spread",
    "Spread of weights",
    1.0,
    "Each edge gets a random conductance. The largest can be this many times the smallest.",
    decades(0, 10, (1,)),
)

_COMMON_OPTIONS = (TREE, *TERMINALS, SPREAD, DRAW)

DRAWN_GRAPH = "graph-drawn"
"""The kind that any small graph becomes when it is changed by hand."""

KINDS = {
    "grid": Kind(
        "Grid",
        GRAPH,
        (MESH_SIDE, *_COMMON_OPTIONS),
        graphs.grid,
        knobs=("side",),
        heavy_from=("side", 100),
    ),
    "geometric": Kind(
        "Random geometric",
        GRAPH,
        (_nodes(100), *_COMMON_OPTIONS),
        graphs.geometric,
        knobs=("nodes",),
    ),
    "small-world": Kind(
        "Small world", GRAPH, (_nodes(60), *_COMMON_OPTIONS), graphs.small_world, knobs=("nodes",)
    ),
    "expander": Kind(
        "Expander", GRAPH, (_nodes(40), *_COMMON_OPTIONS), graphs.expander, knobs=("nodes",)
    ),
    "barbell": Kind(
        "Barbell",
        GRAPH,
        (
            Number(
                "bell",
                "Nodes a bell",
                9,
                "The size of each of two clusters, in which all nodes are joined to each other.",
                3,
                60,
                in_sight=True,
            ),
            *_COMMON_OPTIONS,
        ),
        graphs.barbell,
        knobs=("bell",),
    ),
    "real": Kind(
        "A real network",
        GRAPH,
        (
            Choice(
                "network",
                "Network",
                "karate",
                "Classic data sets, as NetworkX ships them.",
                {
                    "karate": "Karate club (Zachary)",
                    "miserables": "Les Misérables (Knuth)",
                    "florentine": "Florentine families (Padgett)",
                    "davis": "Southern women (Davis)",
                },
                in_sight=True,
            ),
            TREE,
            *TERMINALS,
        ),
        graphs.real_network,
    ),
    "sdd": Kind(
        "SDD matrix",
        GRAPH,
        (
            replace(MESH_SIDE, default=6, rungs=MESH_SIDE.rungs[:-2]),
            Number(
                "positive",
                "Positive couplings",
                0.05,
                "The share of the off-diagonal non-zeros that are positive. Each becomes a pair "
                "of edges between two copies of the mesh.",
                0,
                1,
                0.05,
                in_sight=True,
            ),
            TREE,
            DRAW,
        ),
        graphs.dominant_matrix,
        knobs=("side", "positive"),
    ),
    DRAWN_GRAPH: Kind("Drawn by hand", GRAPH, (CIRCUIT, TREE_OR_DRAWN, *TERMINALS), graph_of),
    "graph-typed": Kind(
        "Typed in",
        GRAPH,
        (
            Text(
                "edges",
                "Edges",
                "a b 1\nb c 2\nc d 1\nd a 1\na c 3\nb e 1\ne d 2",
                "An edge on each line: two names and, if you like, a conductance.",
                lines=7,
                in_sight=True,
            ),
            TREE,
            *TERMINALS,
        ),
        Input.TYPED_EDGES,
    ),
    "graph-file": Kind("Your file", GRAPH, (TREE, *TERMINALS), Input.FILE, {"alpha": "auto"}),
}
