"""Graphs, and the diagonally dominant matrices that become graphs."""

from dataclasses import replace

from acdm.problems.gallery import graphs
from acdm.specs.circuit import BRIDGE, DRAWN_TREE, CircuitOption, graph_of
from acdm.specs.kinds.kind import DRAW, GRAPH, MESH_SIDE, Kind, size_option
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
    TREE,
    Text("source", "Source", "", "The node where a unit of current enters. Or drag its ring."),
    Text("sink", "Sink", "", "The node where it leaves. Empty picks one far from the source."),
)

CIRCUIT = CircuitOption("circuit", "Drawing", BRIDGE, "The graph that is drawn in the picture.")

TREE_OR_DRAWN = replace(TREE, default=DRAWN_TREE, choices={**TREE.choices, DRAWN_TREE: "As drawn"})

SPREAD = Ladder(
    "spread", "Spread of weights", 1.0, "Weights are drawn over this factor.", decades(0, 10, (1,))
)

GENERATED = (*TERMINALS, SPREAD, DRAW)

KINDS = {
    "grid": Kind("Grid", GRAPH, (MESH_SIDE, *GENERATED), graphs.grid, knobs=("side",)),
    "geometric": Kind(
        "Random geometric", GRAPH, (_nodes(100), *GENERATED), graphs.geometric, knobs=("nodes",)
    ),
    "small-world": Kind(
        "Small world", GRAPH, (_nodes(60), *GENERATED), graphs.small_world, knobs=("nodes",)
    ),
    "expander": Kind(
        "Expander", GRAPH, (_nodes(40), *GENERATED), graphs.expander, knobs=("nodes",)
    ),
    "barbell": Kind(
        "Barbell",
        GRAPH,
        (
            Number("bell", "Nodes a bell", 9, "Each is complete.", 3, 60, in_sight=True),
            *GENERATED,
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
                "Their share. Each becomes a pair of edges between two copies of the mesh.",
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
    "graph-drawn": Kind("Drawn by hand", GRAPH, (CIRCUIT, TREE_OR_DRAWN, *TERMINALS[1:]), graph_of),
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
            *TERMINALS,
        ),
    ),
    "graph-file": Kind("Your file", GRAPH, TERMINALS, suggests={"alpha": "auto"}),
}
