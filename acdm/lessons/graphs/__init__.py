"""Races to the electrical flow in a graph."""

from acdm.lessons.common.options import (
    kinds_of,
)
from acdm.lessons.graphs import race
from acdm.lessons.graphs.settings import GraphSettings
from acdm.lessons.lesson import Lesson, View, words_beside
from acdm.specs.kinds.kind import GRAPH

LESSON = Lesson(
    "graphs",
    "Graphs",
    "Electrical flows in a graph",
    "Electrical flows",
    "§5.3",
    {
        "main": View(
            race.compose,
            GraphSettings,
            "The current starts on a tree, and each step repairs one cycle; wider edges carry "
            "more. Drag the source, the sink or a node, click an edge to swap it into the tree, "
            "or drag it up for more resistance.",
            words_beside(__file__),
            kinds_of(GRAPH),
            {"problem": "grid", "side": 10, "tree": "bfs"},
            {
                "A grid": {},
                "One cycle at a time": {"side": "6", "pace": "updates"},
                "Wheatstone's bridge": {"problem": "graph-drawn"},
                "Draw your own": {"problem": "graph-drawn", "circuit": "empty"},
                "A bad tree": {"side": "20", "tree": "dfs"},
                "A good tree": {"side": "20", "tree": "low-stretch"},
                "The karate club": {"problem": "real"},
                "5,000 edges": {"side": "50", "tree": "low-stretch", "target": "1e-8"},
                "An SDD matrix": {"problem": "sdd"},
            },
            knobs=("tree",),
            is_built_here=True,
        ),
    },
)
