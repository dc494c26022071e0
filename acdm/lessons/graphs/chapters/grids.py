"""A square grid of equal wires, with one ampere from corner to corner, and a race on it."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from acdm import authoring as a
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant, Race, run_race
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import graphs
from acdm.specs.built import BuiltProblem

TREE_KEYS = (a.Key("tree", "ink"), a.Key("other edges", "muted", "dash"))


class Grid:
    """The grid's problem on one kind of tree. Its nodes lie at whole numbers from 0."""

    def __init__(self, side: int, tree: str) -> None:
        demands = {"1": 1, str(side**2): -1}
        self.problem = a.LaplacianProblem(graphs.grid(side, 1, 0), demands, tree)
        self.built = BuiltProblem(self.problem, "")
        rows, columns = np.divmod(np.arange(side**2), side)
        self.places = np.column_stack([columns, side - 1 - rows])
        network = self.problem.network
        self.ends = self.places[np.column_stack([network.tails, network.heads])]
        """For each edge, the places of its tail and its head."""
        self.middles = self.ends.mean(axis=1)

    def strokes(self, chosen: a.Bools) -> a.Floats:
        """The x and the y of a line through the chosen edges, with a gap after each."""
        return a.strokes(self.ends[chosen])

    def wires(self, width: float) -> list[a.Mark]:
        """The edges as `TREE_KEYS` describe them, with the tree so many pixels wide."""
        (x, y), (tree_x, tree_y) = map(self.strokes, (~self.problem.in_tree, self.problem.in_tree))
        return [
            a.Line(x, y, colour="muted", dash="dash", width=1.1, opacity=0.7),
            a.Line(tree_x, tree_y, width=width, terms="tree"),
        ]

    def race(self, methods: Sequence[str], course: Course, seed: int) -> Race:
        """A race that keeps the size of each edge's wrong current, as ``errors``."""
        exact = self.problem.flows(self.built.optimum)

        def probe(states: a.Floats) -> dict[str, a.Floats]:
            return {"errors": np.abs([self.problem.flows(state) - exact for state in states])}

        entrants = [Entrant.of(RunSettings(method, seed=seed)) for method in methods]
        return run_race(self.built, entrants, course, probe)


grid = lru_cache(maxsize=32)(Grid)
