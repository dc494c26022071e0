"""Columns that repeat others but for rounding are fitted at once; real effects are never lost."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import acdm
from acdm.cli import main


def saved(table, form):
    if form == "float32":
        return table.astype(np.float32).astype(float)
    return np.char.mod(form, table).astype(float)


def weather(rows, seed, noise=1.0, factor=1.8, offset=32):
    """Ones, a wind, and one temperature in two units; the target; and its right fit."""
    random = np.random.default_rng(seed)
    wind, celsius = random.uniform(0, 30, (2, rows))
    exact = np.column_stack([np.ones(rows), celsius, wind, factor * celsius + offset])
    target = 2 * celsius - wind + 5 + noise * random.normal(size=rows)
    return exact, target, exact[:, :3] @ np.linalg.lstsq(exact[:, :3], target)[0]


@pytest.mark.parametrize("form", ["%.6g", "%.7g", "%.10g", "%.13g", "%.17g", "%.6f", "float32"])
@pytest.mark.parametrize("noise", [1, 0])
@pytest.mark.parametrize(
    ("rows", "factor", "offset"), [(40, 1.8, 32), (9, 0.6214, 0), (3000, 1, 273.15)]
)
def test_a_second_unit_costs_nothing_and_is_named(form, noise, rows, factor, offset):
    exact, target, fitted = weather(rows, rows, noise, factor, offset)
    table = saved(exact, form)
    run = acdm.solve(acdm.LeastSquaresProblem(table, target), max_steps=500_000, rtol=1e-10)
    assert run.converged
    np.testing.assert_allclose(table @ run.x, fitted, atol=5e-3)
    assert "column 4 follows from column 2." in run.message
    assert "pin down" not in run.message


@pytest.mark.parametrize("method", ["cd", "acdm", "agd", "cg"])
@pytest.mark.parametrize("store", [np.array, sparse.csr_array, pd.DataFrame])
def test_several_redundancies_are_found_together(method, store):
    random = np.random.default_rng(0)
    a, b, c = random.normal(size=(3, 60))
    table = saved(np.column_stack([a, b, a + b, c, np.pi * c, a]), "%.9g")
    target = a - c + random.normal(size=60)
    problem = acdm.LeastSquaresProblem(store(table), target)
    run, plain = acdm.solve(problem, method, max_steps=100_000), np.column_stack([a, b, c])
    assert run.converged
    np.testing.assert_allclose(table @ run.x, plain @ np.linalg.lstsq(plain, target)[0], atol=1e-5)
    assert [relation.columns for relation in problem.relations] == [(0, 1, 2), (3, 4), (0, 5)]


def test_columns_that_were_standardised_after_they_were_saved():
    exact, target, fitted = weather(50, 1)
    table = saved(exact, "%.9g")
    table[:, 1:] = (table[:, 1:] - table[:, 1:].mean(axis=0)) / table[:, 1:].std(axis=0)
    run = acdm.solve(acdm.LeastSquaresProblem(table, target), max_steps=100_000)
    assert run.converged
    np.testing.assert_allclose(table @ run.x, fitted, atol=1e-4)


def _real_differences():
    random = np.random.default_rng(2)
    begin = np.rint(1.7e9 + 3e7 * random.random(40))
    yield np.column_stack([np.ones(40), begin, begin + random.integers(0, 200, 40)])
    yield np.vander(1.7e9 + np.arange(40.0), 2)
    yield np.vander(1.7e9 + random.random(40), 2)
    for span in (8, 20, 30, 40):
        yield np.vander(2000.0 + np.arange(40) % span, 4)
    yield np.vander(random.random(40), 14)
    whole = np.arange(40.0)
    yield np.column_stack([whole, saved(whole + 1e-5 * random.normal(size=40), "%.13g")])


@pytest.mark.parametrize("matrix", list(_real_differences()))
def test_a_difference_that_the_digits_do_show_is_kept_even_if_b_ignores_it(matrix):
    problem = acdm.LeastSquaresProblem(matrix, np.random.default_rng(3).normal(size=40))
    np.testing.assert_array_equal(problem.matrix, matrix)
    assert not any(relation.is_redundant for relation in problem.relations)


def test_a_last_digit_that_explains_b_is_kept():
    tick = np.arange(40) % 2
    matrix = np.column_stack([np.ones(40), 1.7e9 + tick])
    problem = acdm.LeastSquaresProblem(matrix, 5 * tick + np.random.default_rng(0).normal(size=40))
    np.testing.assert_array_equal(problem.matrix, matrix)


def test_a_slow_fit_is_told_to_centre_only_if_it_is_not_centred():
    a, b, target = np.random.default_rng(0).normal(size=(3, 40))
    table = pd.DataFrame({"gross": a, "net": a + 1e-6 * b})
    message = acdm.solve(acdm.LeastSquaresProblem(table, target), max_steps=1000).message
    assert "centre" not in message
    assert '"gross" and "net" are nearly dependent' in message


@pytest.mark.parametrize("form", ["%.6g", "%.10g", "%.17g"])
@pytest.mark.parametrize(("factor", "offset"), [(1.8, 32), (1, 273.15), (86400, 1.7e9)])
def test_the_command_fits_such_a_table_and_names_its_columns(
    tmp_path, capsys, form, factor, offset
):
    form = "%.12g" if offset > 1e9 and form == "%.6g" else form
    exact, target, fitted = weather(40, 5, 1, factor, offset)
    table = pd.DataFrame(saved(exact[:, 1:], form), columns=["celsius", "wind", "other"])
    table.assign(sales=target).to_csv(tmp_path / "t.csv", index=False)
    words = [f"{tmp_path}/t.csv", "--target", "sales", "--out", f"{tmp_path}/x.npy", "--json"]
    assert main(["solve", *words, "--max-steps", "20000"]) == 0
    *slopes, intercept = np.load(tmp_path / "x.npy")
    np.testing.assert_allclose(table @ slopes + intercept, fitted, atol=5e-3)
    notes = " ".join(json.loads(capsys.readouterr().out)["notes"])
    assert notes.count('"other" follows from "celsius"') == 1
