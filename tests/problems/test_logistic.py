import numpy as np
import pytest
from scipy import sparse
from sklearn import datasets, linear_model, preprocessing

import acdm
from acdm.methods.engines import LiftedEngine, make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings


def small(store=np.array, rows=30, transform=None):
    random = np.random.default_rng(0)
    features = random.standard_normal((rows, 8)) * np.geomspace(0.3, 4, 8)
    features *= random.random(features.shape) < 0.6
    return acdm.SmoothProblem.logistic(store(features), random.random(rows) < 0.5, 0.01, transform)


PROBLEMS = {
    "dense": small,
    "sparse": lambda: small(sparse.csr_array),
    "wide": lambda: small(rows=5),
    "transformed": lambda: small(transform=np.tri(8)),
}


@pytest.mark.parametrize(
    ("method", "form"),
    [
        ("cd", "lazy"),
        ("acdm", "lazy"),
        ("acdm", "plain"),
        ("nu-acdm", "lazy"),
        ("acdm-simple", "lazy"),
    ],
)
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_kernel_equals_the_stepper(name, method, form):
    plan, stops = Plan(PROBLEMS[name](), RunSettings(method, form=form)), np.array([1, 7, 60, 500])
    kernel, stepper = (make_engine(plan, np.ones(8), None, compiles) for compiles in (True, False))
    assert isinstance(kernel, LiftedEngine)
    np.testing.assert_allclose(kernel.sample(stops)[0], stepper.sample(stops)[0], atol=1e-11)


def test_the_answer_is_scikit_learns():
    features, labels = datasets.load_breast_cancer(return_X_y=True)
    features = preprocessing.scale(features)
    theirs = linear_model.LogisticRegression(
        C=1 / (1e-3 * len(labels)), fit_intercept=False, solver="newton-cholesky", tol=1e-12
    ).fit(features, labels)
    run = acdm.solve(acdm.SmoothProblem.logistic(features, labels, 1e-3), rtol=1e-11)
    np.testing.assert_allclose(run.x, theirs.coef_[0], atol=1e-7)


@pytest.mark.parametrize(
    ("labels", "ridge", "words"),
    [([0, 2], 1, "0 and 1"), ([0, 1], 0, "positive"), ([1], 1, "but 2")],
)
def test_bad_input_is_named(labels, ridge, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.SmoothProblem.logistic(np.eye(2), labels, ridge)
