"""Students' own rules: the shipped notebook, the check, and the race on the same draws."""

import json
from pathlib import Path

import numpy as np
import pytest

import acdm
from acdm.experiments.homework import Rule
from acdm.handouts.own_race import own_race

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "build-acdm.ipynb"


@pytest.fixture(scope="module")
def notebook():
    names = {}
    for cell in json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    return names


def test_the_notebook_builds_cd_finds_the_mistake_and_builds_acdm(notebook):
    assert notebook["first"].checks[0].startswith("my_cd agrees with CD")
    assert (
        notebook["second"]
        .checks[0]
        .startswith("almost_acdm departs from ACDM in step k = 1: its x[")
    )
    assert [check.split()[:4] for check in notebook["third"].checks] == [
        ["my_cd", "agrees", "with", "CD"],
        ["my_acdm", "agrees", "with", "ACDM"],
    ]
    assert notebook["second"].checks[0].split(":")[0] in notebook["second"]._repr_html_()[:200]


@pytest.mark.parametrize(("method", "name"), [("cd", "my_cd"), ("acdm", "my_acdm")])
def test_a_right_rule_draws_the_curve_of_the_compiled_method(notebook, make_problem, method, name):
    curves = own_race(
        make_problem("spd"), (method,), None, 3, rules=[Rule(notebook[name])]
    ).scene.curves
    (times, ours), (own_times, theirs) = curves[method.upper()], curves[name]
    assert len(times) > 50
    np.testing.assert_array_equal(own_times, times)
    np.testing.assert_allclose(theirs, ours, rtol=1e-5)


@pytest.mark.parametrize("value", ["gamma", "beta", "alpha", "y", "x", "v"])
def test_the_check_names_the_first_step_and_value_that_are_wrong(notebook, make_problem, value):
    def spoilt(s):
        notebook["my_acdm"](s)
        if s.k == 7:
            setattr(s, value, getattr(s, value) + 0.01)

    (check,) = acdm.animate(make_problem("spd"), [spoilt]).checks
    assert check.startswith(f"spoilt departs from ACDM in step k = 7: its {value}")


def test_a_rule_that_blows_up_is_raced_and_said_to(make_problem):
    def bold(s):
        s.x[s.i] -= 3 * s.partial(s.x) / s.L[s.i]

    assert "bold diverged" in acdm.animate(make_problem("spd"), ["cd", bold]).html


@pytest.mark.parametrize(
    ("family", "rule", "words"),
    [
        ("spd", lambda s: s.x, "must set s.x"),
        ("spd", lambda s: setattr(s, "x", 1.0), "gave x the shape"),
        ("graph", lambda s: None, "needs an SPDProblem"),
    ],
)
def test_a_rule_that_cannot_race_is_told_why(make_problem, family, rule, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.animate(make_problem(family), ["cd", rule])


def test_a_rules_own_error_says_in_which_step_it_came(make_problem):
    def clumsy(s):
        s.x[s.i] = 1 / (3 - s.k)

    with pytest.raises(ZeroDivisionError, match="in clumsy, in step k = 3"):
        acdm.animate(make_problem("spd"), [clumsy])


def idle(s):
    pass


@pytest.mark.parametrize(
    ("diagonal", "b", "x0"),
    [
        ([4, 3], [1e-16, 2e-16], None),
        ([4, 3], [1e-60, 2e-60], None),
        ([4e20, 3e20], [1, 2], None),
        ([4, 3], [4e8, 3e8], [1e8 + 1, 1e8 - 2]),
        ([4, 3], [0, 0], [1e-20, 1e-20]),
    ],
)
def test_no_scale_or_offset_lets_an_idle_rule_pass_or_a_right_one_fail(notebook, diagonal, b, x0):
    rules = [idle, notebook["my_cd"], notebook["my_acdm"]]
    checks = acdm.animate(acdm.SPDProblem(np.diag(diagonal), b), rules, x0=x0).checks
    assert [check.split()[1] for check in checks] == ["departs", "agrees", "agrees"]


def test_a_rule_is_checked_on_coordinates_of_any_unit():
    def only_first(s):
        s.x[0] -= (s.i == 0) * s.partial(s.x) / s.L[0]

    problem = acdm.SPDProblem(np.diag([0.1, 1]), [1e4, 0.1])
    assert "departs" in acdm.animate(problem, [only_first]).checks[0]


def test_a_start_at_the_answer_checks_nothing(notebook):
    (check,) = acdm.animate(
        acdm.SPDProblem(np.eye(2), [1, 2]), [notebook["my_cd"]], x0=[1 + 1e-11, 2]
    ).checks
    assert "was not checked" in check
