"""`acdm.check_rule`: whether a rule is the method that it should be, and if not, why."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from acdm.errors import InputError
from acdm.experiments.homework.comparison import Difference, compare
from acdm.experiments.homework.mistakes import mistakes_behind, path_of
from acdm.experiments.homework.rules import Rule, RuleRun
from acdm.experiments.homework.trials import Trial, trials_of
from acdm.methods.families import METHODS

MODELS = {
    "cd": "it has no momentum, as when γ is left out of the update of v",
    "acdm": "it has momentum, with a γ that grows",
    "acdm-simple": "it has momentum, with a constant γ",
}
"""The methods that a rule can be checked against, and what tells each from the others."""


@dataclass(frozen=True, repr=False)
class RuleCheck:
    """The outcome of `acdm.check_rule`. It is true if the rule passed."""

    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{'Passed' if self.passed else 'Failed'}: {self.message}"


class Failure(NamedTuple):
    """The first trial that a rule failed, in a sentence."""

    trial: Trial
    words: str
    has_crashed: bool
    has_read_slope: bool


def check_rule(rule: Callable[[Any], object], against: str = "acdm") -> RuleCheck:
    """Try a rule of your own against a method, on problems of several sizes and scales.

    Parameters
    ----------
    rule : callable
        Takes one step by changing its argument ``s``, as for `animate`.
    against : str
        ``"cd"``, ``"acdm"`` or ``"acdm-simple"``.

    Returns
    -------
    RuleCheck
        ``passed`` says whether the rule's x was the method's after every step. ``message`` gives
        the first step and value that differ, and names the mistake if it is a usual one. A rule
        that raises an exception fails, and the message has the reason.
    """
    if not isinstance(against, str) or against not in MODELS:
        raise InputError(f"against must be one of {', '.join(MODELS)}; it is {against!r}.")
    if not callable(rule):
        raise InputError(f"rule must be a function that takes one step; it is {rule!r}.")
    return mark(Rule(rule), against)


def mark(rule: Rule, method: str) -> RuleCheck:
    """Put the rule through all the method's trials."""
    failure, aside = _attempt(rule, method)
    if failure:
        return RuleCheck(False, f"{failure.words} {_diagnosis(rule, method, failure)}".rstrip())
    trials = trials_of(method)
    return RuleCheck(
        True,
        f"{rule.name} agrees with {METHODS[method].name} in all "
        f"{sum(trial.steps for trial in trials):,} steps on {len(trials)} problems of different "
        f"sizes and scales. {other_notation(aside)}".rstrip(),
    )


def departure(rule: Rule, trial: Trial, first: Difference) -> str:
    """The sentence for a rule whose x went wrong."""
    where = f", on {trial.title}" if trial.title else ""
    cause = " That is not a finite number: look for a division by 0, or the root of a negative."
    return (
        f"{rule.name} departs from {trial.plan.method.name} in step k = {first.step}{where}: "
        f"{first.words}.{'' if first.is_finite else cause}"
    )


def other_notation(aside: Difference | None) -> str:
    """The remark for a rule whose x is right, though another of its values is not the method's."""
    if aside is None:
        return ""
    return f"Its x is right, though in step k = {aside.step} {aside.words}."


def _attempt(rule: Rule, method: str) -> tuple[Failure | None, Difference | None]:
    """The first failure; or if there is none, the first difference that did no harm."""
    aside = None
    for trial in trials_of(method):
        run = RuleRun(rule, trial.plan, trial.start)
        try:
            is_right, first, _ = compare(run, trial)
        except (Exception, SystemExit) as error:
            words = f"{rule.name} fails in step k = {run.steps}, on {trial.title}: {_reason(error)}"
            return Failure(trial, words, True, run.has_read_slope), None
        if first and not is_right:
            return Failure(trial, departure(rule, trial, first), False, run.has_read_slope), None
        aside = aside or first
    return None, aside


def _reason(error: BaseException) -> str:
    package, frames = Path(__file__).parents[2], traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if package not in Path(frame.filename).parents]
    if isinstance(error, InputError) and not theirs:
        return str(error)
    # The first frame is the rule's. Later ones in its file are its helpers, and the rest libraries.
    lines = [frame.line for frame in theirs if frame.filename == theirs[0].filename]
    is_telling = lines and lines[-1] and not lines[-1].startswith("raise")
    text = f" ({error})" if str(error) else ""
    return f"it raised {type(error).__name__}{text}{f' in `{lines[-1]}`' if is_telling else ''}."


def _diagnosis(rule: Rule, method: str, failure: Failure) -> str:
    """What can be shown about the cause, by running the rule again."""
    trials, failed = trials_of(method), failure.trial
    has_passed_some = failed is not trials[0]
    if not _is_repeatable(rule, trials[0], has_passed_some):
        return (
            "It takes other steps when it is run again, so it draws random numbers or keeps "
            "something between runs. Use s.i, and keep values in s or reset them when s.k is 0."
        )
    if not failure.has_crashed and (cause := _known_cause(rule, method, failure)):
        return cause
    if has_passed_some:
        return (
            f"It was right on {trials[0].title}, so look for a number, an array or a threshold "
            "that suits only some problems."
        )
    return ""


def _is_repeatable(rule: Rule, trial: Trial, has_passed: bool) -> bool:
    if has_passed:
        try:
            return compare(RuleRun(rule, trial.plan, trial.start), trial).is_x_right
        except (Exception, SystemExit):
            return False
    return np.array_equal(path_of(rule, trial), path_of(rule, trial), equal_nan=True)


def _known_cause(rule: Rule, method: str, failure: Failure) -> str:
    trials, failed = trials_of(method), failure.trial
    paths = {trial: path_of(rule, trial) for trial in trials[: trials.index(failed) + 1]}
    if all(np.array_equal(x, failed.start) for x in paths[failed]) and failed is trials[0]:
        return "It never changes s.x. A rule must store its new point there."
    for other in MODELS:
        if other != method and _attempt(rule, other)[0] is None:
            return f'It is a correct {METHODS[other].name} (against="{other}"): {MODELS[other]}.'
    with np.errstate(all="ignore"):
        if here := mistakes_behind(paths, method):
            paths |= {trial: path_of(rule, trial) for trial in trials if trial not in paths}
            everywhere = mistakes_behind(paths, method)
            words = "; and ".join(mistake.words for mistake in everywhere or here)
            if everywhere:
                return f"The {'mistakes' if len(everywhere) > 1 else 'mistake'}: {words}."
            return f"On this problem it steps as if {words}. On others, more is wrong."
    return "" if failure.has_read_slope else "It had not called s.partial, which gives the slope."
