"""pandas objects, graphs with their own attributes, and functions that overwrite x."""

import copy
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import acdm

NAMES = ["p", "q", "r"]
SQUARE = pd.DataFrame([[4.0, 1, 0], [1, 3, -1], [0, -1, 2]], NAMES, NAMES)
WANTED = np.array([1.0, -2, 3])
FAMILIES = [acdm.SPDProblem, acdm.SDDProblem, acdm.KaczmarzProblem, acdm.LeastSquaresProblem]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("form", [pd.Series, pd.DataFrame, lambda b: b.to_frame().T])
def test_b_is_matched_by_label_and_the_message_says_so(family, form):
    run = acdm.solve(family(SQUARE, form((SQUARE @ WANTED).sort_values())))
    np.testing.assert_allclose(run.x, WANTED, atol=1e-6)
    assert "by label" in run.message
    assert "label" not in acdm.solve(family(SQUARE, form(SQUARE @ WANTED))).message


@pytest.mark.parametrize("index", [[0, 1, 2], ["q", "p", "z"], ["q", "q", "p"]])
def test_labels_that_do_not_pair_off_leave_the_order_alone(index):
    run = acdm.solve(acdm.SPDProblem(SQUARE, (SQUARE @ WANTED).set_axis(index)))
    np.testing.assert_allclose(run.x, WANTED, atol=1e-6)
    assert "its own order" in run.message


def test_the_labels_of_a_logistic_fit_and_a_start_are_matched_too():
    features = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 3)), columns=NAMES)
    labels = features["p"] + features["q"] > 0.2
    plain, moved = (
        acdm.solve(acdm.SmoothProblem.logistic(features, given, 0.1))
        for given in (labels, labels.sort_values())
    )
    np.testing.assert_array_equal(moved.x, plain.x)
    start = pd.Series(WANTED, NAMES)[::-1]
    assert acdm.solve(acdm.SPDProblem(SQUARE), x0=start, max_steps=0).x.tolist() == [1, -2, 3]


DAYS = np.array([3, "NaT", 9], "m8[D]")


@pytest.mark.parametrize(
    "gappy",
    [
        DAYS,
        DAYS.astype(np.int64),
        list(DAYS),
        [1.5, np.timedelta64("NaT"), 2.5],
        np.datetime64("2020-01-01") + DAYS,
        pd.Series(DAYS),
        [1, pd.NaT, 2],
        [1, pd.NA, 2],
        [1, None, 2],
        [1, "n/a", 2],
        pd.Series([1, None, 2], dtype="Int64"),
        pd.Series([True, None, False], dtype="boolean"),
    ],
)
def test_any_gap_is_refused_with_its_place(gappy):
    with pytest.raises(acdm.InputError, match="entry 2"):
        acdm.LeastSquaresProblem(np.eye(3), gappy)


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "float64", "string", object])
def test_a_gap_in_a_table_is_refused_with_its_row_and_title(dtype):
    table = pd.DataFrame({"one": 1.0, "rooms": pd.Series([2, 3, None, 5], dtype=dtype)})
    with pytest.raises(acdm.InputError, match=r"row 3, column 2 \('rooms'\)"):
        acdm.LeastSquaresProblem(table, [1, 2, 3, 4])


@pytest.mark.parametrize("method", ["acdm", "cd", "agd", "cd-greedy"])
@pytest.mark.parametrize("culprit", ["value", "partial", "gradient"])
def test_a_function_may_overwrite_its_argument(method, culprit):
    bends = np.array([2.0, 3, 0.5])
    functions = {
        "value": lambda x: bends @ x**2 / 2 - WANTED @ x,
        "partial": lambda x, i: bends[i] * x[i] - WANTED[i],
        "gradient": lambda x: bends * x - WANTED,
    }
    honest = functions[culprit]

    def overwriting(x, *index):
        result = honest(x, *index)
        x[:] = 7
        return result

    problem = acdm.SmoothProblem(lipschitz=bends, sigma=0.5, **functions | {culprit: overwriting})
    np.testing.assert_allclose(acdm.solve(problem, method).x, WANTED / bends, rtol=1e-6)
    np.testing.assert_allclose(problem.optimum(np.zeros(3)), WANTED / bends)


def triangle(name, values=(10, 40, 50), kind=nx.Graph):
    return kind(
        [(*ends, {name: value}) for ends, value in zip(["ab", "bc", "ac"], values, strict=True)]
    )


def solved(graph, **options):
    run = acdm.solve(acdm.LaplacianProblem(graph, {"a": 1, "c": -1}, **options))
    return run.x[0] - run.x[2], run.message


@pytest.mark.parametrize("name", ["resistance", "Weight", "ohms"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph])
def test_an_unused_attribute_is_named_and_can_be_chosen(name, kind):
    graph = triangle(name, kind=kind)
    drop, message = solved(graph)
    assert drop == pytest.approx(2 / 3)
    assert f"weight={name!r}" in message
    assert f"resistance={name!r}" in message
    drop, message = solved(graph, resistance=name)
    assert drop == pytest.approx(25)
    assert name not in message
    assert solved(graph, weight=name.upper())[0] == pytest.approx(1 / 58)


def test_only_numbers_on_edges_without_a_weight_are_mentioned():
    assert "'length'" in solved(triangle("length", ("10", "40", "50")))[1]
    assert "unused" not in solved(triangle("colour", ("red", "red", True)))[1]
    assert "unused" not in solved(triangle("year"), weight="weight")[1]
    graph = triangle("weight")
    nx.set_edge_attributes(graph, 1999, "year")
    assert "unused" not in solved(graph)[1]
    del graph["a"]["b"]["weight"]
    assert "1 of 3 edges" in solved(graph)[1]
    assert "1 of 3 edges" in solved(graph, weight="weight")[1]


@pytest.mark.parametrize(
    ("values", "options", "words"),
    [
        ((1, 2, 3), {"weight": "w", "resistance": "w"}, "not both"),
        ((1, 2, 3), {"weight": "ohms"}, "No edge has the attribute 'ohms'. They have 'w'"),
        ((1, 2, 3), {"weight": 3}, "named by a string"),
        ((1, 0, 3), {"resistance": "w"}, "'b'–'c' has the resistance 0"),
        ((1, "2k", 3), {"resistance": "w"}, "'2k', not a real number"),
    ],
)
def test_a_bad_choice_of_attribute_is_named(values, options, words):
    with pytest.raises(acdm.InputError, match=words):
        solved(triangle("w", values), **options)


def assert_travels(problem):
    unsolved = pickle.loads(pickle.dumps(problem))
    run = acdm.solve(problem, alpha="auto")
    problem.optimum(problem.start())
    for twin in (unsolved, pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem)):
        again = pickle.loads(pickle.dumps(acdm.solve(twin, alpha="auto")))
        np.testing.assert_array_equal(again.x, run.x)
        assert again.message == run.message


def test_every_family_pickles_before_and_after_a_solve(problem):
    assert_travels(problem)


@pytest.mark.parametrize(
    "make",
    [
        lambda: acdm.SDDProblem(SQUARE),
        lambda: acdm.SPDProblem(SQUARE, check=False),
        lambda: acdm.SPDProblem(nx.laplacian_matrix(nx.path_graph(300)).astype(float)),
        lambda: acdm.SPDProblem(np.outer(WANTED, WANTED)),
        lambda: acdm.LaplacianProblem(nx.grid_2d_graph(3, 3), {(0, 0): 1, (2, 2): -1}, "petal"),
        lambda: acdm.SmoothProblem.logistic(SQUARE, [0, 1, 1], 0.1, np.tri(3)),
        lambda: acdm.SmoothProblem(lambda x: x @ x - x[0], lambda x, i: 2 * x[i] - 1, [2, 2], 2),
    ],
)
def test_so_do_the_special_cases(make):
    assert_travels(make())
