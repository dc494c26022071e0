import io
import json

import numpy as np
import pytest

import acdm
from acdm.cli import main

FILES = {
    "spd.csv": "4,1\n1,3\n",
    "tall.csv": "1,0\n0,1\n1,1\n",
    "laplacian.csv": "1,-1\n-1,1\n",
    "skew.csv": "1,2\n0,1\n",
    "b2.txt": "1\n2\n",
    "b3.txt": "1\n2\n4\n",
    "ring.edges": "=a b 1\nb c 1\nc =a 1\n",
    "days.csv": "".join(f"1,{1_600_000_000 + 86_400 * day}\n" for day in range(5)),
    "b5.txt": "3\n5.2\n6.9\n9.1\n11\n",
    "stiff.csv": "1e16,1\n1,1\n",
    "currents.csv": "node,current\nc,-1\nb,1\n",
    "pipes.csv": "id,ohms,a,b\n1,2,Łódź,Mill\n2,3,Mill,Dock\n",
    "ragged.csv": "4,1,0\n1,3\n0,1,2\n",
}


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return lambda line: (main(["solve", *line.split()]), *capsys.readouterr())


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("spd.csv", "spd"),
        ("laplacian.csv", "sdd"),
        ("skew.csv", "kaczmarz"),
        ("tall.csv", "kaczmarz"),
        ("tall.csv --rhs b3.txt", "least-squares"),
        ("days.csv --rhs b5.txt", "least-squares"),
        ("ring.edges", "graph"),
        ("spd.csv --kind least-squares --method cg", "least-squares"),
    ],
)
def test_it_picks_the_kind_and_converges(solve, line, kind):
    status, out, err = solve(f"{line} --json")
    summary = json.loads(out)
    assert (status, err, summary["kind"], summary["converged"]) == (0, "", kind, True)


def test_the_exponent_is_chosen_and_explained_unless_it_is_given(solve):
    chosen, given = (json.loads(solve(f"stiff.csv --json {a}")[1]) for a in ("", "--alpha 0.5"))
    assert (chosen["alpha"], given["alpha"]) == (0, 0.5)
    assert any(note.startswith("α = 0 was chosen") for note in chosen["notes"])
    assert not any("α" in note for note in given["notes"])


def test_a_float32_file_need_only_be_symmetric_to_its_own_precision(solve):
    np.save("single.npy", np.array([[4, 0.1], [0.10000001, 3]], dtype=np.float32))
    assert json.loads(solve("single.npy --json")[1])["kind"] == "spd"


@pytest.mark.parametrize("name", ["x.txt", "x.npy", "x.mtx"])
def test_the_solution_reads_back(solve, name):
    assert solve(f"spd.csv --rhs b2.txt --rtol 1e-12 --out {name}")[0] == 0
    np.testing.assert_allclose(acdm.read_rhs(name), np.linalg.solve([[4, 1], [1, 3]], [1, 2]))


def test_a_graph_gives_its_resistance_and_names_that_are_no_formulas(solve, tmp_path):
    _, out, _ = solve("ring.edges --source b --sink c --out v.csv --html race.html")
    assert "resistance 0.66666667" in out
    assert (tmp_path / "v.csv").read_text().startswith("node,voltage\n'=a,")
    assert (tmp_path / "race.html").read_text(encoding="utf-8").startswith("<!doctype html>")


def test_currents_go_to_the_nodes_that_they_name(solve):
    assert solve("ring.edges --rhs currents.csv --out v.npy")[0] == 0
    np.testing.assert_allclose(np.load("v.npy"), [0, 1 / 3, -1 / 3], atol=1e-8)


def test_chosen_columns_and_a_terminal_that_cannot_spell_a_name(solve, monkeypatch, tmp_path):
    monkeypatch.setattr("sys.stdout", terminal := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert solve("pipes.csv --ends a,b --resistance ohms --out v.csv")[0] == 0
    terminal.seek(0)
    assert "resistance 5\n" in terminal.read()
    assert "Łódź" in (tmp_path / "v.csv").read_text(encoding="utf-8")


def test_a_made_up_b_is_the_first_thing_noted(solve):
    assert "made up" in json.loads(solve("spd.csv --json")[1])["notes"][0]


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("missing.mtx", 2, "missing.mtx"),
        ("ragged.csv", 2, "2 entries"),
        ("skew.csv --kind spd", 2, "not symmetric"),
        ("spd.csv --rhs b3.txt", 2, "3 entries, but 2"),
        ("ring.edges --source z", 2, "no node 'z'"),
        ("spd.csv --alpha best", 2, "a number or auto"),
        ("spd.csv --alpha -1", 2, "0 or more"),
        ("spd.csv --method newton", 2, "invalid choice"),
        ("spd.csv --out spd.csv", 2, "overwritten"),
        ("spd.csv --out nowhere/x.txt", 2, "cannot be written"),
        ("pipes.csv --ends a,b --rhs currents.csv", 2, 'no node "c"'),
        ("pipes.csv --target price", 2, 'no column "price"'),
        ("spd.csv --kind ridge", 2, "needs --target"),
        ("b3.txt", 2, "one vector"),
        ("spd.csv --max-steps 1", 1, "not converged"),
        ("tall.csv --rhs b3.txt --kind kaczmarz", 1, "least squares"),
    ],
)
def test_a_failure_is_one_clear_line(solve, line, status, words):
    code, _, err = solve(line)
    assert (code, err.count("\n")) == (status, 1)
    assert words in err


@pytest.mark.parametrize(("least", "kind"), [(1, "spd"), (-1, "kaczmarz")])
def test_a_dear_factorisation_is_made_only_if_a_run_without_it_fails(
    solve, monkeypatch, least, kind
):
    monkeypatch.setattr("acdm.cli.shortcut.WORTH_TRYING", 10)
    axis = np.full(1000, 1000**-0.5)
    np.save("large.npy", matrix := 2 * np.eye(1000) + (least - 2) * np.outer(axis, axis))
    np.save("b.npy", rhs := np.arange(1000.0))
    summary = json.loads(solve("large.npy --rhs b.npy --out x.npy --json")[1])
    assert summary["kind"] == kind
    assert any("not proved definite" in note for note in summary["notes"]) == (kind == "spd")
    np.testing.assert_allclose(matrix @ np.load("x.npy"), rhs, atol=1e-3)


def _with_eigenvalues(least):
    """A symmetric matrix of 1,000 rows with these eigenvalues, the others 1, and their vectors."""
    axes = np.linalg.qr(np.random.default_rng(7).normal(size=(1000, len(least))))[0]
    return np.eye(1000) + (axes * (np.array(least) - 1)) @ axes.T, axes


@pytest.mark.parametrize("nullity", [1, 400])
def test_the_shortcut_does_not_cost_the_shortest_solution(solve, monkeypatch, nullity):
    monkeypatch.setattr("acdm.cli.shortcut.WORTH_TRYING", 10)
    matrix, axes = _with_eigenvalues([0] * nullity)
    shortest = np.cos(np.arange(1000)) - axes @ (axes.T @ np.cos(np.arange(1000)))
    np.savez("large.npz", A=matrix, b=matrix @ shortest)
    assert solve("large.npz --out x.npy")[0] == 0
    np.testing.assert_allclose(np.load("x.npy"), shortest, atol=1e-6)


@pytest.mark.parametrize(("least", "rtol"), [(1e-11, 1e-8), (1e-6, 1e-3), (-1e-10, 1e-8)])
def test_the_shortcut_does_not_cost_the_warning(solve, monkeypatch, least, rtol):
    monkeypatch.setattr("acdm.cli.shortcut.WORTH_TRYING", 10)
    matrix, axes = _with_eigenvalues([least])
    np.savez("large.npz", A=matrix, b=matrix @ (np.cos(np.arange(1000)) + 100 * axes[:, 0]))
    _, out, err = solve(f"large.npz --kind spd --rtol {rtol}")
    assert ("does not pin down x" if least > 0 else "not positive definite") in out + err


@pytest.mark.parametrize(
    ("names", "x"), [("eq1 eq2", [1, 2]), ("y x", [1, 2]), ("x eq2", None), ("Y X", None)]
)
def test_column_titles_name_the_rows_only_if_b_uses_them(solve, tmp_path, names, x):
    (tmp_path / "titled.csv").write_text("x,y\n2,1\n0,3\n")
    values = (6, 4) if names == "y x" else (4, 6)
    lines = [f"{name},{value}" for name, value in zip(names.split(), values, strict=True)]
    (tmp_path / "b.csv").write_text("\n".join(["equation,b", *lines]))
    status, _, err = solve("titled.csv --rhs b.csv --out x.npy")
    if x is None:
        assert (status, "There is no row" in err) == (2, True)
    else:
        np.testing.assert_allclose(np.load("x.npy"), x, rtol=1e-6)
