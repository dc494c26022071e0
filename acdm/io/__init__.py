"""Read matrices, vectors and graphs from the files that people really have."""

from acdm.io.adjacency import graph_from_matrix
from acdm.io.choices import Choices
from acdm.io.loading import (
    load,
    load_graph,
    load_matrix,
    load_rhs,
    read_graph,
    read_matrix,
    read_rhs,
)
from acdm.io.readings import GraphReading, MatrixReading, RhsReading
from acdm.io.sources import Source

__all__ = [
    "Choices",
    "GraphReading",
    "MatrixReading",
    "RhsReading",
    "Source",
    "graph_from_matrix",
    "load",
    "load_graph",
    "load_matrix",
    "load_rhs",
    "read_graph",
    "read_matrix",
    "read_rhs",
]
