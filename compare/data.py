"""Seeded matrices, tables and graphs, each with the difficulty that its name says."""

from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse, special

from compare.case import Floats, Random

STORAGES = ("dense", "sparse")
COORDINATE_METHODS = ("cd", "cd-cyclic", "cd-greedy", "acdm", "acdm-simple", "nu-acdm")
SMOOTH_METHODS = (*COORDINATE_METHODS, "gd", "agd")
METHODS = (*SMOOTH_METHODS, "chebyshev", "cg")
UNITS = {
    "plain": (0.0, 1.0),
    "tiny": (0.0, 1e-7),
    "huge": (0.0, 1e7),
    "years": (2000.0, 10.0),
    "prices": (3e5, 1e5),
    "unix-times": (1.7e9, 1e7),
}
"""The offset and the spread of a column in odd units."""
GRAPHS = ("grid", "small-world", "barbell", "tree")


def stored(matrix: Floats, storage: str) -> Any:
    """The matrix in one of `STORAGES`."""
    return sparse.csr_array(matrix) if storage == "sparse" else matrix


def with_eigenvalues(random: Random, eigenvalues: Floats) -> tuple[Floats, Floats]:
    """A symmetric matrix, and its eigenvectors as columns."""
    axes = np.linalg.qr(random.normal(size=(len(eigenvalues),) * 2))[0]
    matrix = (axes * eigenvalues) @ axes.T
    return (matrix + matrix.T) / 2, axes


def definite(random: Random, n: int, condition: float = 30.0) -> Floats:
    """A positive definite matrix with that condition number."""
    return with_eigenvalues(random, np.geomspace(1, condition, n))[0]


def semidefinite(random: Random, n: int, rank: int) -> tuple[Floats, Floats]:
    """A singular matrix with an uneven diagonal, and a vector in its range."""
    root = random.normal(size=(n, rank)) * random.uniform(0.3, 3, (n, 1))
    return root @ root.T, root @ random.normal(size=rank)


def rectangular(random: Random, rows: int, columns: int, condition: float = 5.0) -> Floats:
    """A matrix of full rank with that condition number."""
    rank = min(rows, columns)
    left, right = (np.linalg.qr(random.normal(size=(size, rank)))[0] for size in (rows, columns))
    return np.asarray((left * np.geomspace(1, condition, rank)) @ right.T)


def table(random: Random, units: str = "plain", rows: int = 60) -> tuple[Floats, Floats]:
    """Two plain columns, one in `UNITS` and one of ones; and a noisy target."""
    plain, (offset, spread) = random.normal(size=(rows, 3)), UNITS[units]
    columns = np.column_stack([plain[:, :2], offset + spread * plain[:, 2], np.ones(rows)])
    return columns, plain @ [2, -1, 0.5] + 0.3 + random.normal(size=rows)


def labelled_table(random: Random, units: str = "plain") -> tuple[Floats, Floats]:
    """A `table` whose target is 0 or 1, and which no plane separates."""
    columns, target = table(random, units, 100)
    return columns, (random.random(len(target)) < special.expit(target)).astype(float)


def dependent_table(random: Random, relation: str, digits: int) -> tuple[Floats, Floats, Floats]:
    """Columns of which the first follows from the rest, rounded; a target; and the rest, exact."""
    first, second = random.uniform(0, 30, (2, 40))
    repeated = {"fahrenheit": 1.8 * first + 32, "inches": first / 2.54, "total": first + second}
    exact = np.column_stack([repeated[relation], first, second, np.ones(40)])
    rounded = np.char.mod(f"%.{digits}g", exact).astype(float)
    return rounded, 2 * first - second + random.normal(size=40), exact[:, 1:]


def graph(random: Random, shape: str, spread: float = 10.0, attribute: str = "weight") -> Any:
    """One of `GRAPHS`, on the nodes 0 to n − 1, whose edges carry numbers from 1 to ``spread``."""
    seed = int(random.integers(2**31))
    made = nx.convert_node_labels_to_integers(
        {
            "grid": nx.grid_2d_graph(5, 6),
            "small-world": nx.connected_watts_strogatz_graph(40, 4, 0.3, seed=seed),
            "barbell": nx.barbell_graph(6, 3),
            "tree": nx.balanced_tree(2, 3),
        }[shape]
    )
    for edge in made.edges:
        made.edges[edge][attribute] = float(spread ** random.random())
    return made


def laplacian(network: Any, attribute: str = "weight", power: int = 1) -> Floats:
    """The dense Laplacian whose conductances are the edges' attribute to that power."""
    adjacency = nx.to_numpy_array(network, weight=attribute)
    adjacency[adjacency > 0] **= power
    return np.asarray(np.diag(adjacency.sum(axis=1)) - adjacency)


def end_to_end(n: int) -> Floats:
    """A unit current into the first node and out of the last."""
    return np.concatenate([[1.0], np.zeros(n - 2), [-1.0]])
