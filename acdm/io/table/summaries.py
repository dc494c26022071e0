"""Rows that sum up others: totals, subtotals and means. Arithmetic shows them, in any language."""

import re
from collections.abc import Sequence

import numpy as np

from acdm.arrays import Bools, Floats
from acdm.io.wording import listed, quoted

TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|mean|average):?", re.IGNORECASE)
"""A last row that is named so needs no arithmetic: its table may be an extract."""
CHANCE = 1e-4
"""A row of data may pass for a summary this seldom, over the whole table."""
_MEAN = re.compile(r"\b(?:mean|average|avg|median)\b", re.IGNORECASE)
_HINT = re.compile(rf"total|\b(?:sum|m(?:in|ax)(?:imum)?)\b|{_MEAN.pattern}", re.IGNORECASE)
"""Such a word in a row's name makes less arithmetic enough."""
_MISMATCH = 100
"""A cell that is no statistic makes it so much likelier that the others agree by chance."""
_LONGEST_FOOT, _MOST_SORTED = 10, 100_000


def without_total(rows: list[list[str]], notes: list[str]) -> list[list[str]]:
    """The rows less those at the end that are named as totals."""
    end = len(rows)
    while end > 2 and TOTAL.fullmatch(rows[end - 1][0]):
        end -= 1
    notes += [f"The row {quoted(row[0])}, at the end, was skipped." for row in rows[end:][:5]]
    return rows[:end]


def summary_rows(values: Floats, labels: Sequence[str]) -> list[int]:
    """The rows that summarise others. Gaps are NaN, and ``labels`` has each row's words."""
    best: set[int] = set()
    for head in range(min(3, len(values) - 3)):  # Totals may also stand at the top.
        inner = _subtotals_either_way(values[head:], labels[head:])
        for within in (inner, []) if len(inner) == 1 else (inner,):  # One may begin the foot.
            left = np.delete(np.arange(head, len(values)), np.array(within, dtype=int))
            for size in range(min(_LONGEST_FOOT, len(left) - 3), -1, -1):
                rest, ends = left[: len(left) - size], [*left[len(left) - size :], *range(head)]
                if _are_summaries(values[ends], [labels[at] for at in ends], values[rest], size):
                    best = max(best, {*ends, *(at + head for at in within)}, key=len)
                    break
        if not labels[head] and np.nansum(np.abs(values[head])) < np.nanmax(np.abs(values)):
            break
    return sorted(map(int, best))


def doubts(values: Floats, labels: Sequence[str]) -> list[str]:
    """Warnings on rows that were kept, though they are named or sized like summaries."""
    named = [label for label in labels if _HINT.search(label)]
    notes = [f"Named like summaries, but used, since they do not add up: {listed(named)}."]
    notes *= 0 < 3 * len(named) < len(labels)
    for place, at in (("first", 0), ("last", -1)) if len(values) > 5 else ():
        largest = np.fmax.reduce(np.abs(np.delete(values, at, axis=0)))
        if 2 * np.sum(np.abs(values[at]) > 3 * largest) > values.shape[1]:
            notes.append(
                f"The {place} row is far larger than the rest, like a total, but was used."
            )
        elif labels[at] and _is_full_marks(values[at], np.delete(values, at, axis=0), at):
            notes.append(f"{quoted(labels[at])} is highest in every column, but was used as data.")
    return notes


def _is_full_marks(row: Floats, rest: Floats, side: int) -> bool:
    """Whether no row exceeds this one anywhere, though the table is not in order of size."""
    highest = np.fmax.reduce(rest)
    return len(row) > 2 and bool(np.all(row >= highest) and not np.any(rest[side] == highest))


def _are_summaries(rows: Floats, labels: list[str], rest: Floats, below: int) -> bool:
    """Whether these rows stand apart from the rest as summaries. The first few are ``below`` it."""
    chances = []
    for at, (row, label) in enumerate(zip(rows, labels, strict=True)):
        chance = _chance(row, rest, bool(label), len(rows) > 1)
        is_named = (at < below and TOTAL.fullmatch(label)) or (
            (_HINT.search(label) and chance < 1)
            or (_MEAN.search(label) and _is_near_the_mean(row, rest))
        )
        chances.append(0.0 if is_named else chance)
        # Under a summary, a row such as "Points possible" is no data either.
        may_follow = 0 < at < below and label and chances.count(1.0) <= max(2, at / 2)
        if chances[-1] >= 1 and not may_follow:
            return False
    # The outermost could be summaries beyond doubt, and the innermost a typical row of data.
    inner = max([*chances[:below][:1], *chances[below:][-1:]], default=0)
    return inner < CHANCE or (inner < 0.01 and min(chances) < CHANCE)


def _is_near_the_mean(row: Floats, rest: Floats) -> bool:
    """A mean may have been taken over slightly other rows than those that are read."""
    mean = np.nansum(rest, axis=0) / np.isfinite(rest).sum(axis=0)
    return bool(np.all(np.abs(row - mean) <= 0.1 * (np.fmax.reduce(rest) - np.fmin.reduce(rest))))


def _subtotals_either_way(values: Floats, labels: Sequence[str]) -> list[int]:
    """Subtotals follow their rows, or in a pivot table come first, with a grand total last."""
    found = _subtotals(values, labels)
    for end in range(len(values), max(len(values) - 3, 3), -1):
        backwards = _subtotals(values[:end][::-1], labels[:end][::-1])
        found = max(found, [end - 1 - at for at in backwards], key=len)
    return found


def _subtotals(values: Floats, labels: Sequence[str]) -> list[int]:
    """The rows that are the sums, or the means, of all since the last such row."""
    sums, counts = (
        np.vstack([np.zeros(values.shape[1]), np.nancumsum(terms, axis=0)])
        for terms in (values, np.isfinite(values))
    )
    probe = -1 - int(np.argmax(counts[-1, ::-1]))
    probed, running = values[:, probe].tolist(), sums[:, probe].tolist()
    spreads, found, start = np.fmax.reduce(values) - np.fmin.reduce(values), [], 0
    for at in range(1, len(values)):
        total, size = running[at] - running[start], at - start
        is_sum = size and abs(probed[at] - total) <= 1e-3 * abs(total)
        is_mean = size > 1 and labels[at] and abs(probed[at] * size - total) <= 5e-3 * abs(total)
        if not (is_sum or is_mean):
            continue
        row, totals = values[at], sums[at] - sums[start]
        means, steps = totals / (counts[at] - counts[start]), _steps(row)
        is_equal = (np.abs(row - [totals, means]) <= 0.501 * steps).any(axis=0) & (row != 0)
        is_equal &= ~_doubles(row, np.abs(values[at - 1])) | (size == 2)
        if 3 * is_equal.sum() < 2 * np.count_nonzero(np.nan_to_num(row)) or not is_equal.any():
            continue
        crowding = 4 if is_sum else 10  # Rows of data crowd round their mean.
        chance = np.prod(np.minimum(crowding * steps / spreads, 1)[is_equal]) * len(values)
        chance *= _MISMATCH ** np.count_nonzero(np.nan_to_num(row)[~is_equal])
        if _HINT.search(labels[at]) or (chance < 10 * CHANCE and size > 1):
            found.append(at)
            start = at + 1
    # One alone may be an accident, as 3 is the sum of 0, 1 and 2.
    return found if len(found) != 1 or _HINT.search(labels[found[0]]) else []


def _chance(row: Floats, rest: Floats, is_labelled: bool, is_in_block: bool) -> float:
    """How often a row of data would agree so well with statistics of the rest; 1 if it does not."""
    has_value = np.isfinite(row) & np.isfinite(rest).any(axis=0)
    row, rest = row[has_value], rest[:, has_value]
    if not len(row):
        return 1.0
    low, high, total = np.nanmin(rest, axis=0), np.nanmax(rest, axis=0), np.nansum(rest, axis=0)
    count = np.isfinite(rest).sum(axis=0)
    statistics, largest = [total / count], np.maximum(-low, high)
    if is_labelled and rest.size < _MOST_SORTED:
        spread = np.nanstd(rest, axis=0)
        statistics += [np.nanmedian(rest, axis=0), spread * np.sqrt(count / (count - 1)), spread]
        statistics += [low, high, count] * is_in_block
    steps, size = _steps(row), np.abs(row)
    is_equal = (np.abs(np.array(statistics) - row) <= 0.501 * steps).any(axis=0)
    chances = np.where(is_equal, np.minimum(2 * len(statistics) * steps / (high - low), 1), np.inf)
    # The terms of a sum may have been rounded or lost since, if it is far beyond them all.
    miss, lost = np.abs(row - total), (len(rest) - count) * (2 * count > len(rest))
    slack = np.where(size > 2.2 * largest, 2e-3 * size + lost * largest, 0)
    is_sum = (miss <= 0.501 * steps + slack) & ~_doubles(row, largest)
    chances = np.where(is_sum, np.fmin(chances, np.minimum(4 * (miss + steps) / size, 1)), chances)
    is_fit = np.isfinite(chances)
    if 3 * is_fit.sum() < 2 * len(row) and np.sum(is_sum & (slack > 0)) < 2:
        return 1.0
    mismatch = _MISMATCH if not is_fit.all() else 1
    return min(float(np.prod(chances[is_fit])) * mismatch, 0.99)


def _doubles(row: Floats, largest: Floats) -> Bools:
    """Where a series doubles, each term is all but the sum of those before it."""
    return np.isclose(np.abs(row), 2 * largest, rtol=1e-6, atol=0)


def _steps(row: Floats) -> Floats:
    """The size of each number's last digit."""
    written = [np.format_float_positional(value, precision=12, trim="-") for value in row]
    return np.array([10.0 ** -len(text.partition(".")[2]) for text in written])
