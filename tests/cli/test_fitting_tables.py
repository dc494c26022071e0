"""``acdm solve --target`` against scikit-learn, on the data sets that it ships."""

import json

import numpy as np
import pandas as pd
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


def plane(offset=0.0, unit=1.0):
    x, z = np.arange(20) % 7, np.arange(20) % 5
    return pd.DataFrame({"x": x * unit, "z": z, "target": offset + 2 * x + 3 * z})


@pytest.mark.parametrize(("offset", "unit"), [(1.7e9, 1), (1e6, 1), (0, 1e-200), (5, 1e200)])
def test_no_offset_or_unit_hides_a_slope(fit, offset, unit):
    ours, _ = fit(plane(offset, unit))
    np.testing.assert_allclose(ours * [unit, 1, 1], [2, 3, offset], rtol=1e-6, atol=1e-6)


def test_a_sorted_index_is_no_feature(fit):
    ours, summary = fit(plane().sort_values("target"))
    assert len(ours) == 3
    assert "Not used, being text or row numbers: " in " ".join(summary["notes"])


@pytest.mark.parametrize("index", [False, True])
def test_pandas_column_numbers_are_no_row(tmp_path, capsys, index):
    columns = np.random.default_rng(0).normal(10, 1, (50, 2))
    table = pd.DataFrame(np.column_stack([columns, columns @ [2, 3] + 50]))
    table.sort_values(0).to_csv(path := tmp_path / "t.csv", index=index)
    out = ["--out", f"{tmp_path}/x.npy"]
    assert main(["solve", str(path), "--target", f"column {3 + index}", *out]) == 0
    np.testing.assert_allclose(np.load(tmp_path / "x.npy"), [2, 3, 50], rtol=1e-6)
    assert main(["solve", str(path), "--target", "2"]) == 2
    assert "the title of one column and the number of another" in capsys.readouterr().err


def test_a_first_row_that_may_number_the_columns_is_asked_about(tmp_path, capsys):
    plane().astype(int).set_axis(range(3), axis=1).to_csv(path := tmp_path / "t.csv", index=False)
    assert main(["solve", str(path), "--target", "3"]) == 2
    assert "--header" in capsys.readouterr().err
    assert main(["solve", str(path), "--target", "3", "--header", "yes", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["rows"] == 20


def test_a_ridge_is_never_ignored(fit, tmp_path, capsys):
    assert fit(plane(), "--ridge", "5")[1]["kind"] == "ridge"
    for options in (["--target", "target", "--kind", "least-squares"], []):
        assert main(["solve", f"{tmp_path}/table.csv", "--ridge", "5", *options]) == 2
        assert "--ridge" in capsys.readouterr().err


@pytest.mark.parametrize("words", [("no", "Yes"), ("None", "Severe"), ("EU", "NA"), ("+", "-")])
def test_any_two_words_are_classes_and_the_later_is_one(fit, words):
    table = plane().assign(target=lambda t: np.where(t.x > 3, words[1], words[0]))
    ours, summary = fit(table)
    assert (summary["kind"], summary["rows"]) == ("logistic", 20)
    assert ours[0] > 0


def test_categories_get_the_coefficients_of_scikit_learn(fit):
    table = plane().assign(district=["north", "south", "east", "west"] * 5, code=np.arange(20) ** 2)
    table["target"] += table.district.map({"north": 1, "south": 5, "east": 2, "west": -3})
    table["target"] += np.random.default_rng(0).normal(size=20)
    features = pd.get_dummies(table[["x", "z", "district"]], drop_first=True)
    theirs = linear_model.LinearRegression().fit(features, table.target)
    ours, summary = fit(table, "--categories", "district", "--ignore", "code", "--rtol", "1e-12")
    np.testing.assert_allclose(ours, [*theirs.coef_, theirs.intercept_], rtol=1e-7)
    assert summary["coefficients"][2].startswith("district: north = ")
