import networkx as nx
import numpy as np
import pytest
from scipy import linalg, sparse

import acdm
from acdm.problems import definite as factoring
from acdm.problems.gallery import definite


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ([[1, 2, 3], [4, 5, 6]], "not square: it has 2 rows and 3 columns"),
        ([[2, 1], [0, 2]], "not symmetric: row 1, column 2 is 1, but row 2, column 1 is 0"),
        ([[2, 0], [np.nan, 2]], "not finite: row 2, column 1"),
        ([[2, 0], [0, -1]], "not positive definite: the diagonal entry in row 2 is -1"),
        ([[1, 2], [2, 1]], "not positive definite: .* negative pivot in row 2"),
        ([[1, 1, 1], [1, 1, 2], [1, 2, 1]], "not positive definite: .* zero pivot .* in row 2"),
        ([[0, 1], [1, 2]], "not positive definite: the diagonal entry in row 1 is 0"),
        ([[0, 0], [0, 0]], "all zeros"),
        ([[1, 1j], [-1j, 1]], "complex"),
    ],
)
def test_a_bad_matrix_is_told_what_and_where(storage, matrix, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.SPDProblem(storage(matrix))


@pytest.mark.parametrize("matrix", [[], [1, 2], [[1, 2], [3]], "text", None, [["a"]]])
def test_what_is_no_matrix_is_refused(matrix):
    with pytest.raises(acdm.InputError):
        acdm.SPDProblem(matrix)


@pytest.mark.parametrize("size", [400, 5000])
@pytest.mark.parametrize("shift", [-1e-9, -0.01])
def test_a_large_sparse_matrix_that_is_not_semidefinite_is_refused(size, shift):
    laplacian = nx.laplacian_matrix(nx.path_graph(size)) + shift * sparse.eye_array(size)
    with pytest.raises(acdm.InputError, match=r"not positive definite.*row \d+"):
        acdm.SPDProblem(laplacian)


def test_rounding_level_asymmetry_is_averaged_away():
    problem = acdm.SPDProblem([[2, 1 + 1e-13], [1, 2]])
    assert problem.matrix[0, 1] == problem.matrix[1, 0]
    assert 0 < problem.asymmetry < 1e-12


def test_the_users_arrays_are_left_alone():
    matrix, rhs, x0 = np.array([[2.0, 1], [1, 2]]), np.ones(2), np.zeros(2)
    acdm.solve(acdm.SPDProblem(matrix, rhs), "cd", x0=x0)
    assert (matrix.tolist(), rhs.tolist(), x0.tolist()) == ([[2, 1], [1, 2]], [1, 1], [0, 0])


@pytest.mark.parametrize(
    "problem", [definite.poisson_square(17), definite.skewed_diagonal(90, 1e8, 0)]
)
def test_the_ends_of_the_spectrum_match_lapack_and_err_on_the_safe_side(problem):
    weights = problem.lipschitz**0.5
    lowest = linalg.eigvalsh(problem.hessian(), np.diag(weights))[0]
    highest = linalg.eigvalsh(problem.hessian())[-1]
    assert lowest * 0.999 <= problem.convexity(weights) <= lowest * (1 + 1e-9)
    assert highest * (1 - 1e-12) <= problem.smoothness <= highest * 1.001


def test_a_matrix_too_costly_to_factor_is_estimated(monkeypatch):
    monkeypatch.setattr(factoring, "FACTOR_OPERATIONS", 0)
    monkeypatch.setattr(factoring, "SMALL_ENOUGH_FOR_DENSE", 0)
    problem = definite.poisson_square(12)
    assert problem.is_estimated
    assert problem.convexity(np.ones(144)) == pytest.approx(linalg.eigvalsh(problem.hessian())[0])
    np.testing.assert_allclose(problem.optimum(None), linalg.solve(problem.hessian(), problem.rhs))
    with pytest.raises(acdm.InputError, match="not positive definite"):
        acdm.SPDProblem(problem.matrix - sparse.eye_array(144))


@pytest.mark.parametrize("shape", ["power", "even", "geometric", "clustered", "tilted"])
def test_each_spectrum_runs_from_one_to_kappa(shape):
    values = linalg.eigvalsh(definite.spectrum(shape, 30, 500, -1.5, 0).matrix)
    np.testing.assert_allclose(values[[0, -1]], [1, 500])
