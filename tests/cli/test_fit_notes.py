"""What a fit says of constant and dependent columns, of its penalty, and of a slow run."""

import json

import numpy as np
import pandas as pd
import pytest

from acdm.cli import main
from acdm.problems.dependence import is_constant

MODELS = ("least-squares", "ridge", "logistic")
TIMES = 100 + 0.1 * np.arange(41)


@pytest.fixture
def fit(tmp_path, capsys):
    def solved(table, *options):
        table.to_csv(path := tmp_path / "t.csv", index=False)
        main(["solve", str(path), "--target", "y", "--json", "--out", f"{path}.npy", *options])
        out, complaint = capsys.readouterr()
        return np.load(f"{path}.npy"), " ".join([*json.loads(out)["notes"], complaint])

    return solved


def noisy(rows=40):
    random = np.random.default_rng(0)
    load = random.normal(50, 9, rows).round(1)
    return pd.DataFrame({"load": load, "y": (load + random.normal(0, 15, rows) > 50) * 1})


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    "step",
    [0.3, np.resize([0.3, 0.1 + 0.2, 0.3], 40), np.diff(TIMES), np.diff(TIMES) * -1e200],
    ids=["exact", "sum", "difference", "huge"],
)
def test_a_column_that_is_constant_up_to_rounding_gets_zero(fit, model, step):
    (slope, intercept), _ = fit(noisy(), "--kind", model)
    ours, notes = fit(noisy().assign(step=step), "--kind", model)
    assert ours[1] == 0
    np.testing.assert_allclose(ours, [slope, 0, intercept], rtol=1e-6)
    assert notes.count('"step"') == 1
    assert '"step" is constant, up to rounding, so its coefficient is 0.' in notes


@pytest.mark.parametrize("model", MODELS)
def test_a_last_decimal_may_be_rounding_but_a_day_is_not(fit, model):
    odd = np.arange(40) % 2
    assert fit(noisy().assign(third=np.where(odd, 0.333333, 0.333334)), "--kind", model)[0][1] == 0
    late, early = (fit(noisy().assign(day=day + odd), "--kind", model)[0] for day in (2024011, 0))
    np.testing.assert_allclose(late[:2], early[:2], rtol=1e-6)


def test_a_small_spread_that_was_meant_is_no_rounding():
    for values in ([1.7e15, 1.7e15 + 1], [1e9 + 0.0001, 1e9], [1e-300, 2e-300], [1e9, 1e9 + 1 / 3]):
        assert not is_constant(np.array(values))
    single = np.float32(0.3)
    assert is_constant(np.array([single, np.nextafter(single, 1, dtype="f4")], dtype=float))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("factor", [10, 1e-200])
def test_dependent_columns_are_named_once_for_every_model(fit, model, factor):
    _, notes = fit(noisy().assign(other=lambda t: t.load * factor), "--kind", model)
    assert notes.count('"other" follows from "load"') == 1
    assert ("equally good" in notes) == (model == "least-squares")
    assert ("Only the penalty settles" in notes) == (model != "least-squares")


@pytest.mark.parametrize("rows", [40, 5000])
def test_nested_indicators_get_the_same_best_fit_from_any_seed(fit, rows):
    towns = np.eye(4)[np.arange(rows) % 4]
    table = noisy(rows).assign(**dict(zip("abcd", towns.T, strict=True)))
    table["north"] = table.a + table.b
    (first, notes), (second, _) = (fit(table, "--seed", seed) for seed in "01")
    assert '"d" follows from "a", "b" and "c"; "north" follows from "a" and "b".' in notes
    np.testing.assert_allclose(first, second, atol=1e-6)
    columns = table.drop(columns="y")
    standardised = (columns - columns.mean()) / columns.std()
    shortest = np.linalg.lstsq(standardised, table.y, rcond=1e-9)[0] / columns.std()
    np.testing.assert_allclose(first[:-1], shortest, atol=1e-6)


def test_a_penalty_is_declared(fit):
    assert "penalty" not in fit(noisy())[1]
    for model, intercept in (("ridge", "but not the intercept"), ("logistic", "intercept too")):
        _, notes = fit(noisy(), "--kind", model, "--ridge", "0.02")
        assert all(part in notes for part in ("penalty of 0.02", intercept, "--ridge"))
        assert "distorts" not in notes
        assert "separable" not in notes


def test_a_rare_class_is_told_how_far_its_chance_is_off(fit):
    table = noisy(200).assign(y=np.where(np.arange(200) % 50, "no", "yes"))
    (slope, intercept), notes = fit(table)
    chance = np.mean(1 / (1 + np.exp(-slope * table.load - intercept)))
    assert f"'yes' averages {chance:.2%}, against 2.00% of the rows" in notes
    assert "distorts" not in fit(table, "--ridge", "1e-6")[1]


def test_separable_classes_are_noticed(fit):
    table, other = noisy(), np.random.default_rng(1).normal(0, 9, 40).round(1)
    slanted = table.assign(other=other, y=(table.load + other > 50) * 1)
    one_level = table.assign(level=table.y * (np.arange(40) < 9))
    base_level = table.assign(a=(1 - one_level.level) * (other > 0))
    base_level["b"] = 1 - one_level.level - base_level.a
    for parted in (slanted, one_level, base_level):
        assert "separable" in fit(parted, "--kind", "logistic", "--ridge", "1")[1]


@pytest.mark.parametrize("options", [[], ["--ridge", "1e-9"], ["--kind", "logistic"]])
def test_a_slow_fit_names_the_columns_to_blame(fit, options):
    wobble, other = np.random.default_rng(1).normal(0, [[0.02], [1]], (2, 40))
    table = noisy().assign(other=other, twin=lambda t: t.load + wobble)
    _, notes = fit(table, "--max-steps", "20", *options)
    assert 'because "load" and "twin" are nearly dependent' in notes
    assert "--ridge." in notes


@pytest.mark.parametrize("options", [[], ["--ridge", "1e4"]])
def test_standardised_columns_get_no_advice_to_standardise(fit, options):
    _, notes = fit(noisy().assign(seven=7), "--max-steps", "0", *options)
    assert "not converged" in notes
    assert "centre and scale" not in notes
    assert "nearly dependent" not in notes
