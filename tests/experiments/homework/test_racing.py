"""Students' own rules in a race: the same draws, and the sentences in `.checks`."""

import numpy as np
import pytest

import acdm
from acdm.experiments.homework.rules import Rule
from acdm.handouts.own_race import own_race
from acdm.methods.families import METHODS
from tests.experiments.homework.submissions import (
    ACDM,
    CD,
    FOUR,
    NOTEBOOK_A,
    SIMPLE,
    SLOPE_AT_X,
    WithItsOwnScout,
    written,
)

my_cd, my_acdm = written(CD, name="my_cd"), written(ACDM, name="my_acdm")
steady = written(SIMPLE, name="steady")


def on_the_valley(rule):
    (check,) = acdm.animate(acdm.SPDProblem(NOTEBOOK_A, [0, 0]), [rule], x0=[-3, -1.95]).checks
    return check


def test_agreement_on_one_small_problem_is_no_pass():
    check = on_the_valley(written(ACDM, *FOUR))
    assert check.startswith("rule departs from ACDM")
    assert "hard-coded" in check
    assert "agrees" not in check


@pytest.mark.parametrize(
    ("rule", "opening"),
    [
        (steady, "steady agrees with Simple ACDM"),
        (written(SIMPLE, *SLOPE_AT_X), "rule departs from Simple ACDM in step k = 1"),
        (written(CD, name="accelerated"), "accelerated departs from ACDM"),
        (written(CD, name="not_accelerated"), "not_accelerated agrees with CD"),
        (written(CD, "-=", "+="), "rule departs from CD in step k = 0"),
        (written("s.i = 0\n" + CD), "rule departs from CD"),
        (WithItsOwnScout(), "your rule agrees with ACDM"),
    ],
)
def test_a_rule_is_held_to_the_method_that_it_is_meant_to_be(rule, opening):
    assert on_the_valley(rule).startswith(opening)


@pytest.mark.parametrize(
    ("method", "rule"), [("cd", my_cd), ("acdm", my_acdm), ("acdm-simple", steady)]
)
def test_a_right_rule_draws_the_curve_of_the_compiled_method(make_problem, method, rule):
    curves = own_race(make_problem("spd"), (method,), None, 3, rules=[Rule(rule)]).scene.curves
    (times, ours), (own_times, theirs) = curves[METHODS[method].name], curves[rule.__name__]
    assert len(times) > 50
    np.testing.assert_array_equal(own_times, times)
    np.testing.assert_allclose(theirs, ours, rtol=1e-5)


@pytest.mark.parametrize("value", ["gamma", "beta", "alpha", "y", "x", "v"])
def test_the_check_names_the_first_step_and_value_that_are_wrong(make_problem, value):
    telling = written(ACDM + "\ns.beta, s.alpha, s.y = b, a, y")

    def spoilt(s):
        telling(s)
        if s.k == 7:
            setattr(s, value, getattr(s, value) + 0.01)

    (check,) = acdm.animate(make_problem("spd"), [spoilt]).checks
    if value in ("gamma", "x", "v"):
        assert check.startswith(f"spoilt departs from ACDM in step k = 7: its {value}")
    else:  # The next step does not read these, so x stays right.
        assert check.startswith("spoilt agrees with ACDM")
        assert f"though in step k = 7 its {value}" in check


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
def test_no_scale_or_offset_lets_an_idle_rule_pass_or_a_right_one_fail(diagonal, b, x0):
    rules = [idle, my_cd, my_acdm]
    checks = acdm.animate(acdm.SPDProblem(np.diag(diagonal), b), rules, x0=x0).checks
    assert [check.split()[1] for check in checks] == ["departs", "agrees", "agrees"]


def test_a_rule_is_checked_on_coordinates_of_any_unit():
    def only_first(s):
        s.x[0] -= (s.i == 0) * s.partial(s.x) / s.L[0]

    problem = acdm.SPDProblem(np.diag([0.1, 1]), [1e4, 0.1])
    assert "departs" in acdm.animate(problem, [only_first]).checks[0]


def test_a_start_at_the_answer_checks_nothing():
    (check,) = acdm.animate(acdm.SPDProblem(np.eye(2), [1, 2]), [my_cd], x0=[1 + 1e-11, 2]).checks
    assert "was not checked" in check
