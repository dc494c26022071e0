"""`acdm.check_rule`, on right rules written in unusual ways, and on wrong ones."""

import re

import numpy as np
import pytest

import acdm
from acdm.experiments.homework.marking import MODELS
from acdm.experiments.homework.mistakes import MISTAKES, path_of, reproduces
from acdm.experiments.homework.recipes import Recipe
from acdm.experiments.homework.rules import Rule
from acdm.experiments.homework.trials import trials_of
from tests.experiments.homework import submissions
from tests.experiments.homework.submissions import ACDM, CD, NAMED, RIGHT, SIMPLE, UNNAMED, written


def named_in(message):
    return [mistake.words for mistake in MISTAKES if mistake.words in message]


@pytest.mark.parametrize(("method", "rule"), RIGHT.values(), ids=RIGHT)
def test_a_right_rule_passes(method, rule):
    check = acdm.check_rule(rule, against=method)
    assert check.passed is True, check.message


@pytest.mark.parametrize(
    ("method", "text", "edits", "phrases"), NAMED, ids=[case[3][0] for case in NAMED]
)
def test_a_usual_mistake_is_named_and_no_other(method, text, edits, phrases):
    check = acdm.check_rule(written(text, *edits), against=method)
    assert check.passed is False
    assert len(named := named_in(check.message)) == len(phrases), check.message
    assert all(phrase in words for phrase, words in zip(phrases, named, strict=True)), named


def test_every_usual_mistake_is_tried():
    phrases = [phrase for *_, phrases in NAMED for phrase in phrases]
    assert [m.words for m in MISTAKES if not any(phrase in m.words for phrase in phrases)] == []


@pytest.mark.parametrize(
    ("method", "text", "edits", "phrase"), UNNAMED, ids=[case[3] for case in UNNAMED]
)
def test_any_other_fault_fails_with_its_reason_and_no_mistakes_name(method, text, edits, phrase):
    check = acdm.check_rule(written(text, *edits), against=method)
    assert check.passed is False
    assert phrase in check.message
    assert named_in(check.message) == []


def test_a_mistake_that_explains_only_one_problem_is_said_to():
    everywhere, here = (
        acdm.check_rule(written(ACDM, *edits)).message
        for edits in (submissions.SLOPE_AT_X, ("s.L[s.i]", "A[s.i, s.i]"))
    )
    assert "The mistake: " in everywhere
    assert "On this problem it steps as if" in here


def test_the_message_has_the_step_and_both_numbers():
    message = acdm.check_rule(written(CD, "s.L[s.i]", "(2 * s.L[s.i])"), "cd").message
    i, theirs, ours = re.search(r"k = 0.*x\[(\d)\] is (\S+), and CD's is (\S+)\.", message).groups()
    start, row, i = np.array([-3, -1.95]), submissions.NOTEBOOK_A[int(i)], int(i)
    assert float(ours) == pytest.approx(start[i] - row @ start / row[i])
    assert float(theirs) == pytest.approx(start[i] - row @ start / row[i] / 2)


def test_an_error_comes_with_the_students_line():
    def clumsy(s):
        s.x = np.concatenate([s.x, s.z])

    message = acdm.check_rule(clumsy).message
    assert "AttributeError" in message
    assert "`s.x = np.concatenate([s.x, s.z])`" in message


def test_a_check_reads_as_its_verdict_and_a_rule_cannot_spoil_the_next():
    before = acdm.check_rule(written(CD), "cd")
    vandal = acdm.check_rule(written("s.x[:] = s.v[:] = s.L[:] = 0"), "cd")
    assert (bool(before), bool(vandal)) == (True, False)
    assert (repr(before), repr(vandal)) == (
        f"Passed: {before.message}",
        f"Failed: {vandal.message}",
    )
    assert acdm.check_rule(written(CD), "cd") == before


@pytest.mark.parametrize("against", ["ACDM", "cg", "", None, ["cd"]])
def test_an_unknown_method_is_refused_with_the_choices(against):
    with pytest.raises(acdm.InputError, match="against must be one of cd, acdm, acdm-simple"):
        acdm.check_rule(written(CD), against=against)


def test_what_is_no_function_is_refused():
    with pytest.raises(acdm.InputError, match="rule must be a function"):
        acdm.check_rule("acdm")


@pytest.mark.parametrize(("method", "text"), list(zip(MODELS, (CD, ACDM, SIMPLE), strict=True)))
def test_a_recipe_with_no_mistake_is_the_method(method, text):
    for trial in trials_of(method):
        assert reproduces(Recipe(method), trial, path_of(Rule(written(text)), trial))
