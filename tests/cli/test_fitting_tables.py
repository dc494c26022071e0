"""``acdm solve --target`` against scikit-learn, on the data sets that it ships."""

import json

import numpy as np
import pytest
from sklearn import datasets, linear_model, preprocessing

from acdm.cli import main


@pytest.fixture
def fit(tmp_path, capsys):
    def coefficients(table, *options):
        table.to_csv(tmp_path / "table.csv")
        files = [f"{tmp_path}/table.csv", "--out", f"{tmp_path}/x.npy"]
        assert main(["solve", *files, "--target", "target", "--json", *options]) == 0
        return np.load(tmp_path / "x.npy"), json.loads(capsys.readouterr().out)

    return coefficients


def in_own_units(scaler, slopes, intercept):
    slopes = slopes / scaler.scale_
    return [*slopes, intercept - slopes @ scaler.mean_]


def test_least_squares_in_the_tables_own_units(fit):
    data = datasets.load_diabetes(as_frame=True, scaled=False)
    theirs = linear_model.LinearRegression().fit(data.data, data.target)
    ours, summary = fit(data.frame, "--rtol", "1e-12")
    np.testing.assert_allclose(ours, [*theirs.coef_, theirs.intercept_], rtol=1e-7)
    assert summary["coefficients"][-1].startswith("intercept = -334.56")


def test_ridge_spares_the_intercept(fit):
    data = datasets.load_diabetes(as_frame=True, scaled=False)
    scaler = preprocessing.StandardScaler().fit(data.data)
    theirs = linear_model.Ridge(0.1 * len(data.data)).fit(scaler.transform(data.data), data.target)
    ours, _ = fit(data.frame, "--kind", "ridge", "--ridge", "0.1", "--rtol", "1e-12")
    expected = in_own_units(scaler, theirs.coef_, theirs.intercept_)
    np.testing.assert_allclose(ours, expected, rtol=1e-7)


def test_two_words_in_the_target_give_logistic_regression(fit):
    data = datasets.load_breast_cancer(as_frame=True)
    scaler = preprocessing.StandardScaler().fit(data.data)
    design = np.column_stack([scaler.transform(data.data), np.ones(len(data.data))])
    theirs = linear_model.LogisticRegression(
        C=1 / (0.01 * len(design)), fit_intercept=False, solver="newton-cholesky", tol=1e-12
    ).fit(design, data.target)
    table = data.frame.assign(target=np.where(data.target, "well", "ill"))
    ours, summary = fit(table, "--rtol", "1e-10")
    assert summary["kind"] == "logistic"
    *slopes, intercept = theirs.coef_[0]
    np.testing.assert_allclose(ours, in_own_units(scaler, np.array(slopes), intercept), rtol=1e-5)
