"""Singular matrices, narrow number types, and inputs that only look like a matrix."""

import networkx as nx
import numpy as np
import pytest
from scipy import linalg, sparse
from scipy.sparse.linalg import aslinearoperator, lsqr

import acdm
from acdm.methods.families import METHODS


def laplacian(seed):
    """Weighted, with several components and a node that has no edge."""
    graph = nx.disjoint_union(nx.gnm_random_graph(25, 60, seed), nx.path_graph(4))
    graph.add_node("alone")
    weights = np.random.default_rng(seed).uniform(0.1, 10, len(graph.edges))
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return nx.laplacian_matrix(graph).toarray()


def gram(seed, rank=29):
    half = (
        np.random.default_rng(seed).standard_normal((30, rank)) * np.geomspace(1, 30, 30)[:, None]
    )
    return half @ half.T


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
@pytest.mark.parametrize("make", [laplacian, gram, lambda seed: gram(seed, 7)])
@pytest.mark.parametrize("seed", range(8))
def test_a_singular_matrix_gives_the_shortest_solution(storage, make, seed):
    matrix = make(seed)
    problem = acdm.SPDProblem(storage(matrix))
    shortest = np.linalg.lstsq(matrix, problem.rhs, rcond=1e-12)[0]
    run = acdm.solve(problem, alpha=seed % 2, rtol=1e-12)
    assert run.converged
    assert "singular" in run.message
    np.testing.assert_allclose(run.x, shortest, atol=1e-5)
    np.testing.assert_allclose(problem.optimum(None), shortest, atol=1e-8)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_solves_a_laplacian(method):
    run = acdm.solve(acdm.SPDProblem([[1, -1, 0], [-1, 3, -2], [0, -2, 2]], [1, 0, -1]), method)
    assert run.converged
    assert run.x[0] - run.x[2] == pytest.approx(1.5)


@pytest.mark.parametrize("matrix", [laplacian(0), gram(0, 7)])
def test_sigma_is_the_smallest_eigenvalue_that_is_not_zero(matrix):
    weights = np.linspace(1, 9, 30)
    values = linalg.eigvalsh(matrix, np.diag(weights))
    assert acdm.SPDProblem(matrix).convexity(weights) == pytest.approx(values[values > 1e-8][0])


@pytest.mark.parametrize("power", [1, 2])
def test_a_large_sparse_singular_matrix(power):
    matrix = nx.laplacian_matrix(nx.grid_2d_graph(70, 70)).astype(float)
    matrix = matrix if power == 1 else matrix @ matrix + 5 * matrix
    problem = acdm.SPDProblem(matrix)
    expected = lsqr(matrix, problem.rhs, atol=1e-14, btol=1e-14, iter_lim=50_000)[0]
    np.testing.assert_allclose(acdm.solve(problem, rtol=1e-11).x, expected, atol=1e-6)


@pytest.mark.parametrize("matrix", [laplacian(0), gram(0, 7), np.diag([1.0] * 29 + [0])])
def test_b_outside_the_range_is_refused(matrix):
    with pytest.raises(acdm.InputError, match=r"singular.*not in its range.*least squares"):
        acdm.SPDProblem(matrix, np.ones(30))


def test_an_ill_conditioned_matrix_is_not_taken_for_singular():
    assert acdm.SPDProblem(linalg.hilbert(11)).null_space is None
    assert acdm.SPDProblem(np.diag([1, 1e-30]), [1, 1]).null_space is None


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
def test_float32_need_only_be_symmetric_to_its_own_precision(storage):
    half = np.random.default_rng(0).standard_normal((50, 20)).astype(np.float32)
    matrix = (half.T * np.linspace(1, 2, 50, dtype=np.float32)) @ half
    assert not np.array_equal(matrix, matrix.T)
    run = acdm.solve(acdm.SPDProblem(storage(matrix), np.ones(20)))
    np.testing.assert_allclose(run.x, np.linalg.solve(matrix.astype(float), np.ones(20)), atol=1e-6)
    with pytest.raises(acdm.InputError, match="not symmetric"):
        acdm.SPDProblem(storage(matrix.astype(float)))
    matrix[0, 1] += 0.1
    with pytest.raises(acdm.InputError, match="not symmetric"):
        acdm.SPDProblem(storage(matrix))


FAMILIES = [acdm.SPDProblem, acdm.SDDProblem, acdm.KaczmarzProblem, acdm.LeastSquaresProblem]


@pytest.mark.parametrize("family", FAMILIES)
def test_masked_entries_are_refused(family):
    matrix = np.ma.array([[4.0, 1], [1, 3]], mask=[[0, 0], [1, 0]])
    for given in (matrix, list(matrix)):
        with pytest.raises(acdm.InputError, match=r"A has masked entries, .* row 2, column 1"):
            family(given)
    with pytest.raises(acdm.InputError, match=r"b has masked entries, .* entry 2"):
        family(matrix.data, np.ma.array([1, 2], mask=[0, 1]))
    assert acdm.solve(family(np.ma.array(matrix.data))).converged


@pytest.mark.parametrize("family", FAMILIES)
def test_a_linear_operator_is_told_what_to_pass(family):
    with pytest.raises(acdm.InputError, match=r"LinearOperator.*array or a SciPy sparse"):
        family(aslinearoperator(np.eye(2)))


def test_solve_with_a_and_b_is_shown_the_right_call():
    with pytest.raises(acdm.InputError, match=r"acdm.solve\(acdm.SPDProblem\(A, b\)\)"):
        acdm.solve(np.eye(2), np.ones(2))


@pytest.mark.parametrize("rank", [20, 60])
def test_a_singular_matrix_that_cannot_be_factored_is_said_to_be_singular(monkeypatch, rank):
    monkeypatch.setattr("acdm.problems.definite.SMALL_ENOUGH_FOR_DENSE", 0)
    root = np.random.default_rng(0).normal(size=(30, rank))
    run = acdm.solve(acdm.SPDProblem(sparse.csr_array(root @ root.T)))
    assert run.converged
    assert ("one of many solutions" in run.message) == (rank < 30)
