"""Races to the electrical flow in a graph."""

from acdm.authoring.options import kinds_of
from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.graphs import race
from acdm.lessons.graphs.chapters import CHAPTERS
from acdm.lessons.graphs.settings import GraphSettings
from acdm.lessons.numbers import NUMBERED
from acdm.specs.kinds.kind import GRAPH


def _errors_for(passes: int) -> dict[str, str]:
    """The settings that show the errors, in a race that ends while they still differ."""
    return {"errors": "1", "passes": str(passes)}


LESSON = Lesson(
    "graphs",
    "Graphs",
    "Solve a circuit, one cycle at a time",
    "Electrical flows",
    "§5.3",
    {
        "main": View(
            race.compose,
            GraphSettings,
            "Each step repairs one cycle. The two flows soon look alike, but their errors show "
            "which method is ahead.",
            words_beside(__file__),
            kinds_of(GRAPH),
            {"problem": "grid", "side": 10, "tree": "bfs"},
            {
                "A grid": {},
                "The error that is left": {"side": "20", **_errors_for(30)},
                "One cycle at a time": {"side": "6", "pace": "updates"},
                "Wheatstone's bridge": {"problem": "graph-drawn"},
                "Draw your own": {"problem": "graph-drawn", "circuit": "empty"},
                "A bad tree": {"side": "12", "tree": "dfs", **_errors_for(20)},
                "A good tree": {"side": "12", "tree": "low-stretch", **_errors_for(20)},
                "The karate club": {"problem": "real"},
                "5,000 edges": {"side": "50", "tree": "low-stretch", **_errors_for(30)},
                "An SDD matrix": {"problem": "sdd"},
            },
            knobs=("tree", "errors"),
            is_built_here=True,
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["graphs"],
    opens_on_explore=True,
)
