"""The differences as text, family by family."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from compare.case import Case, Judge, Outcome
from compare.differences import Difference, differences, is_undecided

WIDTH = 120


class _Finding(NamedTuple):
    name: str
    differences: list[Difference]
    errors: list[str]
    """A line for each side, on how far it is from the independent answer."""


def report(
    cases: Sequence[Case], before: Sequence[Outcome], after: Sequence[Outcome], release: str
) -> tuple[str, bool]:
    """The text to print, and whether any case differs."""
    families: dict[str, list[_Finding]] = defaultdict(list)
    undecided = []
    for case, old, new in zip(cases, before, after, strict=True):
        if is_undecided(old, new):
            undecided.append(case.name)
        trial = case.trial()
        if found := differences(old, new, trial):
            sides = {release: old, "tree": new}.items()
            errors = [_errors(side, one, trial.judge) for side, one in sides if trial.judge]
            families[case.family].append(_Finding(case.name, found, list(filter(None, errors))))
    lines = []
    for family, findings in families.items():
        total = sum(case.family == family for case in cases)
        lines += [f"== {family}: {len(findings)} of {total} differ", "", *_family(findings)]
    if undecided:
        lines += ["== Not compared: at or near the time bound on both sides", *undecided, ""]
    count = sum(map(len, families.values()))
    lines.append(f"{count} of {len(cases)} cases differ from {release} to the tree.")
    return "\n".join(lines), count > 0


def _family(findings: Sequence[_Finding]) -> Iterator[str]:
    """Cases with the same differences share an entry. Changes in words alone come last."""
    alike: dict[tuple[Difference, ...], list[_Finding]] = defaultdict(list)
    for finding in findings:
        alike[tuple(finding.differences)].append(finding)
    for shared in sorted(alike, key=_is_only_words):
        for finding in alike[shared]:
            yield finding.name
            yield from (_line("error", text) for text in finding.errors)
        yield from (_line(kind, text) for kind, text in shared)
        yield ""


def _is_only_words(found: Sequence[Difference]) -> bool:
    return all(difference.kind == "warning" for difference in found)


def _errors(side: str, outcome: Outcome, judge: Judge) -> str:
    if outcome.answer is None:
        return ""
    try:
        with np.errstate(all="ignore"):
            errors = judge(np.array(outcome.answer))
    except ValueError:
        return f"{side}: its answer has the wrong shape"
    listed = ", ".join(f"{size:.1e} in {name}" for name, size in errors.items())
    return f"{side}: {listed}; ‖x‖ = {math.hypot(*outcome.answer):.3g}"


def _line(label: str, text: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent=f"    {label:<8} ", subsequent_indent=" " * 15)
