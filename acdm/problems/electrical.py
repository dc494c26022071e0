"""The electrical flow by standard means, as the reference that plots measure errors from."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import LinearOperator, cg, splu

from acdm.arrays import Floats, Matrix
from acdm.trees import Demands, Graph, Router, spanning_forest
from acdm.trees.graph import least_of_each

Solver = Callable[[Floats], Floats]
"""A function that turns balanced currents into approximate voltages."""

NARROW_BAND, WIDE_BAND = 600, 2500
"""LU costs about the cube of the bandwidth: little up to the first, seconds at the second."""
JACOBI_ITERATIONS, TREE_ITERATIONS = 2000, 1000
REFINEMENTS = 12
EXACT, GOOD_ENOUGH = 1e-15, 1e-13
"""Relative errors at which to stop refining, and at which to try no further solver."""


def electrical_flow(graph: Graph, demands: Demands) -> Floats:
    """The flow of least energy that meets the demands, or the nearest found with bounded work.

    Refinement adds up currents, not voltages, whose differences would lose the heavy edges.
    """
    router = Router(spanning_forest(graph, "max-weight"))
    off_tree = router.forest.off_tree
    root_resistances = np.sqrt(graph.resistances)

    def mend(ohmic: Floats) -> tuple[Floats, float]:
        """The flow that conserves current, and its distance from Ohm's law: an error bound."""
        flows = router.route(ohmic[off_tree], demands).flows
        return flows, float(linalg.norm((flows - ohmic) * root_resistances, check_finite=False))

    ohmic = np.zeros(graph.edge_count)
    flows, error = mend(ohmic)
    if error == 0 or not len(off_tree):
        return flows
    for solve in _solvers(graph, router):
        for _ in range(REFINEMENTS):
            # Solve at unit size, so that no square overflows.
            unmet = graph.outflows(flows - ohmic) / error
            with np.errstate(all="ignore"):
                trial = ohmic + error * graph.currents(solve(unmet))
                trial_flows, trial_error = mend(trial)
            gained = trial_error < error / 10
            if trial_error < error:
                ohmic, flows, error = trial, trial_flows, trial_error
            size = linalg.norm(flows * root_resistances)
            if not gained or error <= EXACT * size:
                break
        if error <= GOOD_ENOUGH * size:
            break
    return flows


def _solvers(graph: Graph, router: Router) -> Iterator[Solver]:
    """Ways to solve L x = b, the most promising first."""
    # Grounding the node with most neighbours makes L regular and keeps a hub out of the band.
    grounds = least_of_each(graph.components, -np.diff(graph.adjacency.indptr).astype(np.float64))
    free = np.setdiff1d(np.arange(graph.node_count), grounds)
    laplacian = (sparse.diags_array(graph.degrees) - graph.adjacency).tocsr()
    grounded = laplacian[free][:, free]
    order = csgraph.reverse_cuthill_mckee(grounded, symmetric_mode=True)
    banded = grounded[order][:, order].tocoo()
    # Eliminating the tree-like parts fills nothing in, however wide they are.
    width = min(int(np.abs(banded.row - banded.col).max()), len(router.forest.off_tree))

    def on_free_nodes(solve: Solver) -> Solver:
        def voltages(currents: Floats) -> Floats:
            result = np.zeros(graph.node_count)
            result[free] = solve(currents[free])
            return result

        return voltages

    # An average stretch below 1 means widely spread weights, against which Jacobi is no help.
    if width > NARROW_BAND and router.forest.average_stretch >= 1:
        jacobi = sparse.diags_array(1 / grounded.diagonal())
        yield on_free_nodes(partial(_conjugate_gradients, grounded, jacobi, JACOBI_ITERATIONS))
    if width <= WIDE_BAND:
        yield on_free_nodes(_factored(grounded))
    yield _tree_solver(graph, router)


def _factored(matrix: Matrix) -> Solver:
    # A few units of rounding on the diagonal keep the pivots positive; refinement undoes them.
    raised = matrix + sparse.diags_array(1e-15 * matrix.diagonal())
    try:
        factors = splu(
            raised.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
    except RuntimeError:  # Singular in floating point: leave the work to the next solver.
        return np.zeros_like
    return lambda currents: np.asarray(factors.solve(currents))


def _tree_solver(graph: Graph, router: Router) -> Solver:
    """Conjugate gradients preconditioned by the tree, which no spread of weights can slow."""
    idle, exact = np.zeros(len(router.forest.off_tree)), np.zeros(graph.node_count)

    def on_tree(currents: Floats) -> Floats:
        return router.voltages(router.route(idle, Demands(currents, exact)).rising)

    shape = (graph.node_count,) * 2
    laplacian = LinearOperator(shape, lambda x: graph.outflows(graph.currents(x)), dtype=float)
    tree = LinearOperator(shape, on_tree, dtype=float)
    return partial(_conjugate_gradients, laplacian, tree, TREE_ITERATIONS)


def _conjugate_gradients(matrix: Matrix, inverse: Matrix, limit: int, currents: Floats) -> Floats:
    return np.asarray(cg(matrix, currents, rtol=1e-8, maxiter=limit, M=inverse)[0])
