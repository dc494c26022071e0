"""Rows that sum up others: totals, subtotals and means. Arithmetic shows them, in any language."""

import re
from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.io.wording import quoted

TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|mean|average):?", re.IGNORECASE)
"""A last row that is named so needs no arithmetic: its table may be an extract."""
CHANCE = 1e-3
"""A row of data may pass for a summary this seldom, over the whole table."""
_SUBTOTAL = re.compile(r"total|\bsum", re.IGNORECASE)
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
        body, words = values[head:], labels[head:]
        backwards = _subtotals(body[::-1], words[::-1])  # A pivot table puts them first.
        inner = max(_subtotals(body, words), [len(body) - 1 - at for at in backwards], key=len)
        left = np.delete(np.arange(head, len(values)), inner)
        for size in range(min(_LONGEST_FOOT, len(left) - 3), -1, -1):
            rest, ends = left[: len(left) - size], [*left[len(left) - size :], *range(head)]
            if _are_summaries(values[ends], [labels[at] for at in ends], values[rest], size):
                best = max(best, {*ends, *(at + head for at in inner)}, key=len)
                break
        if not labels[head] and np.nansum(np.abs(values[head])) < np.nanmax(np.abs(values)):
            break
    return sorted(map(int, best))


def _are_summaries(rows: Floats, labels: list[str], rest: Floats, below: int) -> bool:
    """Whether all these rows summarise the rest. The first few stand ``below`` it."""
    chances = []
    for at, (row, label) in enumerate(zip(rows, labels, strict=True)):
        is_named = at < below and TOTAL.fullmatch(label)
        chances.append(0.0 if is_named else _chance(row, rest, bool(label), len(rows) > 1))
        if chances[-1] >= 1:
            return False
    # The outermost could be summaries beyond doubt, and the innermost a typical row of data.
    inner = [*chances[:below][:1], *chances[below:][-1:]]
    return all(chance < CHANCE for chance in inner) or (
        max(chances) < 0.1 and min(chances) < CHANCE
    )


def _subtotals(values: Floats, labels: Sequence[str]) -> list[int]:
    """The rows that are the sums of all since the last such row."""
    sums = np.vstack([np.zeros(values.shape[1]), np.nancumsum(values, axis=0)])
    probe = int(np.argmax(np.isfinite(values).sum(axis=0)[::-1]))
    probed, running = values[:, -1 - probe].tolist(), sums[:, -1 - probe].tolist()
    spreads, found, start = np.nanmax(values, axis=0) - np.nanmin(values, axis=0), [], 0
    for at in range(1, len(values)):
        is_near = abs(probed[at] - running[at] + running[start]) <= 1e-6 * abs(probed[at])
        if not is_near or at == start or not probed[at]:
            continue
        row, total = values[at], sums[at] - sums[start]
        is_sum = np.isclose(row, total, rtol=1e-6, atol=0) & (row != 0)
        if 2 * is_sum.sum() <= np.count_nonzero(np.nan_to_num(row)):
            continue
        chance = np.prod(np.minimum(_steps(row) / spreads, 1)[is_sum]) * len(values)
        if _SUBTOTAL.search(labels[at]) or (chance < CHANCE and at - start > 1):
            found.append(at)
            start = at + 1
    return found


def _chance(row: Floats, rest: Floats, is_labelled: bool, is_in_block: bool) -> float:
    """How often a row of data would agree so well with statistics of the rest; 1 if it does not."""
    has_value = np.isfinite(row) & np.isfinite(rest).any(axis=0)
    row, rest = row[has_value], rest[:, has_value]
    if not len(row):
        return 1.0
    low, high, total = np.nanmin(rest, axis=0), np.nanmax(rest, axis=0), np.nansum(rest, axis=0)
    count = np.isfinite(rest).sum(axis=0)
    statistics = [total, total / count]
    if is_labelled and rest.size < _MOST_SORTED:
        spread = np.nanstd(rest, axis=0)
        statistics += [np.nanmedian(rest, axis=0), spread * np.sqrt(count / (count - 1)), spread]
        statistics += [low, high, count] * is_in_block
    steps = _steps(row)
    is_equal = (np.abs(np.array(statistics) - row) <= 0.501 * steps + 1e-9 * np.abs(row)).any(
        axis=0
    )
    # The terms of a sum may have been rounded since. A last term that doubles is no sum, though.
    is_beyond = np.abs(row) > 2.2 * np.maximum(-low, high)
    is_total = is_beyond & np.isclose(row, total, rtol=2e-3, atol=0)
    if 3 * (is_equal | is_total).sum() < 2 * len(row) and is_total.sum() < 2:
        return 1.0
    chances = np.minimum(len(statistics) * steps / (high - low), 0.99)
    return float(np.prod(np.where(is_total, CHANCE / 2, np.where(is_equal, chances, 1))))


def _steps(row: Floats) -> Floats:
    """The size of each number's last digit."""
    written = [np.format_float_positional(value, precision=12, trim="-") for value in row]
    return np.array([10.0 ** -len(text.partition(".")[2]) for text in written])
