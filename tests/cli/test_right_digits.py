"""Every digit that ``acdm solve`` prints of a coefficient or a resistance is right."""

import json
from decimal import Decimal

import mpmath
import numpy as np
import pytest

from acdm.cli import main
from acdm.problems import reference_fit
from acdm.specs.digits import right_digits, written
from tests.cli import exact_fits


@pytest.fixture
def fit(tmp_path, capsys):
    def printed(cells, *options):
        titles = [*(f"c{at}" for at in range(len(cells[0]) - 1)), "y"]
        lines = (",".join(map(str, row)) for row in [titles, *cells])
        (path := tmp_path / "t.csv").write_text("\n".join(lines))
        main(["solve", str(path), "--target", "y", "--json", *options])
        summary = json.loads(capsys.readouterr().out)
        texts = [line.split(" = ")[1] for line in summary["coefficients"]]
        return texts, " ".join(summary["notes"])

    return printed


def count(text):
    return len(Decimal(text).as_tuple().digits)


@pytest.mark.parametrize(
    ("value", "truth", "doubt", "text"),
    [
        (1.999325, 2, 0, "2.00"),
        (1.4999, 1.5001, 0, "1.500"),
        (9.9996, 10, 1e-9, "10.00"),
        (2, 2, 0.01, "2.0"),
        (120.3, 119.9, 0, "120"),
        (-2140, -2260, 0, "-2e+03"),
        (1, -1, 0, "nan"),
        (1, 1, np.inf, "nan"),
        (-0.0, 0, 0, "0"),
    ],
)
def test_the_truth_rounds_to_the_text(value, truth, doubt, text):
    assert written(value, right_digits(value, truth, doubt, 10)) == text


@pytest.mark.parametrize("model", ["least-squares", "ridge", "logistic"])
@pytest.mark.parametrize("shape", exact_fits.SHAPES)
def test_coefficients_against_eighty_digits(fit, tmp_path, shape, model):
    cells = exact_fits.table(shape, model, seed=0)
    exact = exact_fits.best_fit(cells, model, 0.01)
    for steps in ("60", "100000"):
        texts, notes = fit(
            cells, "--kind", model, "--max-steps", steps, "--out", f"{tmp_path}/x.npy"
        )
        for text, value, truth in zip(texts, np.load(tmp_path / "x.npy"), exact, strict=True):
            deserved = right_digits(value, float(truth), 0, 6)
            if text == "nan":
                assert "No digit" in notes
                assert not deserved
            elif text == "0":
                assert "Indistinguishable from 0" in notes
                assert abs(truth) < 1e-20
            else:
                assert exact_fits.is_right(text, truth)
                assert count(text) >= deserved


def test_a_polynomial_keeps_its_digits_in_the_file_and_not_on_the_screen(fit, tmp_path):
    powers = np.arange(2, 22)[:, None] ** np.arange(1, 6)
    cells = np.column_stack([powers, powers @ [2, -1, 3, 1, 2] + 7]).tolist()
    texts, _ = fit(cells, "--out", f"{tmp_path}/x.npy")
    assert list(map(float, texts)) == [2, -1, 3, 1, 2, 7]
    assert 0 < abs(np.load(tmp_path / "x.npy")[0] - 2) < 0.5


def test_a_run_that_has_not_begun_has_no_digit_and_is_not_zero(fit):
    texts, notes = fit(exact_fits.table("plain", "ridge", 0), "--max-steps", "0")
    assert texts[:3] == ["nan"] * 3
    assert 'No digit is known to be right for "c0", "c1"' in notes


def test_no_digit_is_claimed_where_the_rank_fades_into_rounding(fit):
    points = np.linspace(1, 2, 40)
    cells = np.column_stack([points[:, None] ** np.arange(1, 20), np.sin(9 * points)]).tolist()
    texts, notes = fit(cells, "--max-steps", "1000")
    assert set(texts) == {"nan"}
    assert "ill-conditioned" in notes


def test_a_table_too_large_to_check_says_so(fit, monkeypatch):
    monkeypatch.setattr(reference_fit, "MOST_FACTORED", 2)
    assert "not checked" in fit(exact_fits.table("plain", "ridge", 0))[1]


@pytest.mark.parametrize("decades", [0, 3, 12])
def test_resistances_against_eighty_digits(tmp_path, capsys, decades):
    random, nodes = np.random.default_rng(decades), 12
    ends = [(at, (at + hop) % nodes) for at in range(nodes) for hop in (1, 3)]
    weights = [f"{10 ** random.uniform(-decades, decades):.3g}" for _ in ends]
    lines = (
        f"n{tail},n{head},{weight}" for (tail, head), weight in zip(ends, weights, strict=True)
    )
    (path := tmp_path / "g.csv").write_text("\n".join(["source,target,weight", *lines]))
    with mpmath.workdps(80):
        laplacian = mpmath.zeros(nodes)
        for pair, weight in zip(ends, weights, strict=True):
            for one, other in (pair, pair[::-1]):
                laplacian[one, one] += mpmath.mpf(weight)
                laplacian[one, other] -= mpmath.mpf(weight)
        exact = (laplacian[1:, 1:] ** -1)[5, 5]
    for options in (["--max-steps", "3"], ["--rtol", "1e-2"], ["--rtol", "1e-5"], []):
        main(["solve", str(path), "--source", "n6", "--sink", "n0", *options])
        out = capsys.readouterr().out
        text = out.split("\nresistance ")[1].split()[0]
        assert "No digit" in out if text == "nan" else exact_fits.is_right(text, exact)
    assert abs(float(text) / exact - 1) < 1e-6
