"""What counts as a difference between two outcomes of one case."""

import re
from typing import Literal, NamedTuple

import numpy as np
from scipy import linalg

from compare.case import OUT_OF_TIME, Floats, Outcome, Trial

ANSWER_TOLERANCE = 1e-5
"""Two runs that both meet the usual ``rtol`` may rightly be this far apart, relatively."""
COST_FACTOR, FEW_STEPS = 10, 10
"""A run of under `FEW_STEPS` counts as that many, so that 0 steps against 1 is not tenfold."""
_NUMBER = re.compile(r"(?<!\w)[-−+]?(?:\d+(?:[.,]\d+)*(?:e[-−+]?\d+)?[⁻⁰¹²³⁴-⁹]*|inf\b|nan\b)")


class Difference(NamedTuple):
    """One way in which the later outcome departs from the earlier."""

    kind: Literal["status", "answer", "warning", "cost"]
    text: str


def differences(before: Outcome, after: Outcome, trial: Trial) -> list[Difference]:
    """Every difference in status, answer, cost or wording."""
    found: list[Difference] = []
    if is_undecided(before, after):
        return found
    if before.status != after.status:
        found.append(Difference("status", f"{before.status} → {after.status}"))
    if OUT_OF_TIME in (before.status, after.status):
        return found
    if before.answer is not None and after.answer is not None:
        if change := _answer_change(np.array(before.answer), np.array(after.answer), trial):
            found.append(Difference("answer", change))
    elif before.answer != after.answer and before.status == after.status:
        found.append(Difference("answer", "only one side gives any"))
    if before.steps is not None and after.steps is not None:
        fewer, more = sorted((before.steps, after.steps))
        if more >= COST_FACTOR * max(fewer, FEW_STEPS):
            found.append(Difference("cost", f"{before.steps:,} → {after.steps:,} steps"))
    old, new = _sentences(before.words), _sentences(after.words)
    found += [Difference("warning", f"- {old[key]}") for key in old if key not in new]
    return found + [Difference("warning", f"+ {new[key]}") for key in new if key not in old]


def is_undecided(before: Outcome, after: Outcome) -> bool:
    """Whether one side ran out of time, and the other did too or came so near that it is chance."""
    is_cut_short = OUT_OF_TIME in (before.status, after.status)
    return is_cut_short and min(before.time_used, after.time_used) > 0.5


def _answer_change(before: Floats, after: Floats, trial: Trial) -> str:
    if before.shape != after.shape:
        return f"{before.size} → {after.size} entries"
    if np.array_equal(before, after, equal_nan=True):
        return ""
    if not np.isfinite([before, after]).all():
        return "differs, and is not finite on one side or both"
    if np.shape(trial.units) in ((), before.shape):
        before, after = before * trial.units, after * trial.units
    length = max(linalg.norm(before), linalg.norm(after), trial.least_length)
    distance = linalg.norm(after - before)
    is_moved = distance > ANSWER_TOLERANCE * length
    return f"moved by {distance / length:.1e} of its length" if is_moved else ""


def _sentences(words: str) -> dict[str, str]:
    """Each sentence with its numbers masked, by a key in which "1 step" is "2 steps" too."""
    masked = [one.strip() for one in re.split(r"(?<=[.!?])\s+|\n", _NUMBER.sub("#", words))]
    return {re.sub(r"(# \w+?)s\b", r"\1", one): one for one in masked if one}
