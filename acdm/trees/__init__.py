"""Spanning forests, the stretch of edges over them, and sums along their paths."""

from acdm.trees.centroids import Decomposition, decompose
from acdm.trees.flows import Demands, Router
from acdm.trees.forest import Forest
from acdm.trees.graph import Graph
from acdm.trees.spanning import TREES, completed_forest, spanning_forest
from acdm.trees.swaps import swapped

__all__ = [
    "TREES",
    "Decomposition",
    "Demands",
    "Forest",
    "Graph",
    "Router",
    "completed_forest",
    "decompose",
    "spanning_forest",
    "swapped",
]
