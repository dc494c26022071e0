"""The solvers against their rivals. Each ratio's two sides are timed in turn, in one run."""

import time
import tracemalloc
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import pyamg
from kaczmarz import SVRandom  # type: ignore[attr-defined]
from pyamg.relaxation.relaxation import gauss_seidel_indexed
from scipy.sparse import linalg as sparse_linalg

import acdm
from acdm.experiments.timing import best_seconds
from acdm.problems.base import Problem
from acdm.problems.gallery import definite
from acdm.problems.network import Network
from acdm.trees import spanning_forest
from benchmarks.timing import Action, Row, in_turn, ratio


def stepping(problem: Problem, steps: int, **options: Any) -> Action:
    """So many steps through `solve`, already compiled."""
    acdm.solve(problem, rtol=0, max_steps=1, **options)
    return partial(acdm.solve, problem, rtol=0, max_steps=steps, **options)


def steps() -> Iterator[Row]:
    """Measure the cost of one step of each method."""
    count, random = 5_000_000, np.random.default_rng(0)
    matrix = pyamg.gallery.poisson((100, 100), format="csr")
    problem = acdm.SPDProblem(matrix)
    rhs = problem.rhs
    indices = random.integers(problem.n, size=count).astype(np.int32)
    ours, theirs = in_turn(
        stepping(problem, count, method="cd"),
        lambda: gauss_seidel_indexed(matrix, np.zeros(problem.n), problem.rhs, indices),
        25,
    )
    yield "CD step ÷ pyamg's step, 100×100 Poisson", "≤ 1.2", ratio(ours / count, theirs / count)
    ours, theirs = in_turn(
        lambda: acdm.solve(acdm.SPDProblem(matrix, rhs), "cd", rtol=0, max_steps=count),
        lambda: gauss_seidel_indexed(
            matrix, np.zeros(len(rhs)), rhs, random.integers(len(rhs), size=count, dtype=np.int32)
        ),
        25,
    )
    yield (
        "the same from A and b, with both sides' draws",
        "≤ 1.2",
        ratio(ours / count, theirs / count),
    )

    for side in (32, 100, 316, 1000):
        grid, count = definite.poisson_square(side), max(5_000_000, 10 * side**2)
        lazy, cd = in_turn(
            stepping(grid, count, sigma=19 / side**2),
            stepping(grid, count, method="cd"),
            15 if side <= 100 else 4,
        )
        yield f"lazy ACDM step ÷ CD step, n = {grid.n:,}", "≤ 1.5", ratio(lazy / count, cd / count)

    plain, lazy = in_turn(
        stepping(problem, 20_000, sigma=0.0019, form="plain"),
        stepping(problem, 5_000_000, sigma=0.0019),
    )
    yield "plain ÷ lazy ACDM step, n = 10,000", "≥ 100", ratio(plain / 20_000, lazy / 5_000_000)

    rows = acdm.KaczmarzProblem(random.standard_normal((1000, 100)))
    theirs, ours = in_turn(
        lambda: SVRandom.solve(rows.matrix, rows.rhs, tol=None, maxiter=5000),
        stepping(rows, 1_000_000),
    )
    yield (
        "kaczmarz-algorithms' step ÷ our accelerated step, 1000×100",
        "≥ 250",
        ratio(theirs / 5000, ours / 1_000_000),
    )

    small = definite.spectrum("geometric", 20, 300, 0, 0)
    seconds = best_seconds(stepping(small, 1_000_000, precision="float16", form="plain"))
    yield "a million plain steps in float16, dense n = 20", "about 1 s", f"{seconds:.2f} s"


def _corner_to_corner(graph: nx.Graph) -> acdm.LaplacianProblem:
    return acdm.LaplacianProblem(graph, {min(graph): 1, max(graph): -1})


def graphs() -> Iterator[Row]:
    """The cycle solver: its scaling, and the solvers that beat it."""
    grids = [nx.grid_2d_graph(side, side) for side in (224, 71)]
    large, small = map(_corner_to_corner, grids)
    times = in_turn(stepping(large, 30 * large.n), stepping(small, 30 * small.n))
    first, second = (
        seconds / 30 / len(grid.edges) for seconds, grid in zip(times, grids, strict=True)
    )
    yield "graph solver, time per edge and pass, 10⁵ ÷ 10⁴ edges", "≤ 2", ratio(first, second)

    peaks = []
    for grid in grids:
        tracemalloc.start()
        acdm.solve(_corner_to_corner(grid), rtol=0, max_steps=1000)
        peaks.append(tracemalloc.get_traced_memory()[1] / len(grid.edges))
        tracemalloc.stop()
    yield "the same, peak memory per edge", "about 1", f"{peaks[0] / peaks[1]:.2f}"

    grid, began = nx.grid_2d_graph(200, 200), time.perf_counter()
    run = acdm.solve(_corner_to_corner(grid))
    ours = time.perf_counter() - began
    yield (
        "200×200 grid, corner to corner, with set-up",
        "< 10 s",
        f"{ours:.2f} s, resistance {run.x[0] - run.x[-1]:.7f}",
    )
    laplacian = nx.laplacian_matrix(grid).astype(float)[:-1, :-1].tocsr()
    laplacian.indices, laplacian.indptr = (
        laplacian.indices.astype(np.int32),
        laplacian.indptr.astype(np.int32),
    )
    demand = np.eye(1, laplacian.shape[0])[0]
    rivals: dict[str, Action] = {
        "sparse LU": lambda: sparse_linalg.splu(laplacian.tocsc(), "MMD_AT_PLUS_A").solve(demand),
        "pyamg": lambda: pyamg.ruge_stuben_solver(laplacian).solve(demand, tol=1e-8, accel="cg"),
    }
    for name, action in rivals.items():
        yield f"the same ÷ {name}", "we lose", ratio(ours, best_seconds(action), "s")
    network = Network.of(grids[0])
    seconds = best_seconds(lambda: spanning_forest(network, "petal"))
    yield "the petal tree, 10⁵ edges", "seconds", f"{seconds:.2f} s"


def growth() -> Iterator[Row]:
    """Set-up and twenty passes, at ten times the size."""
    costs = []
    for side in (316, 100):
        matrix = definite.poisson_square(side).matrix

        def job(matrix: Any = matrix) -> None:
            acdm.solve(acdm.SPDProblem(matrix), sigma=1e-4, rtol=0, max_steps=20 * matrix.shape[0])

        seconds = best_seconds(job, 5)
        tracemalloc.start()
        job()
        costs.append(np.array([seconds, tracemalloc.get_traced_memory()[1]]) / matrix.nnz)
        tracemalloc.stop()
    seconds, memory = costs[0] / costs[1]
    yield (
        "SPD set-up and 20 passes, per non-zero, n = 10⁵ ÷ 10⁴",
        "about 1",
        f"time {seconds:.2f}, memory {memory:.2f}",
    )


def measure() -> Iterator[Row]:
    """Measure the steps, the graph solver and the growth with size."""
    for part in (steps, graphs, growth):
        yield from part()
