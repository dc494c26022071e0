"""A right-hand side with labels is matched by name to a graph's nodes or a matrix's rows."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.readings import RhsReading
from acdm.io.table.body import titles_note
from acdm.io.table.cells import cell_values, counts_up, is_word
from acdm.io.wording import listed, quoted, were

_NAME_TITLE = re.compile(r"node|vertex|name|label|id|row", re.IGNORECASE)


class Matched(NamedTuple):
    """A right-hand side in the problem's own order."""

    vector: Floats
    notes: tuple[str, ...]
    is_by_name: bool = False


def for_rows(
    given: RhsReading, labels: Sequence[str] | None, are_borrowed: bool = False
) -> Matched:
    """b for a matrix with these row labels, every one of which it must have.

    Labels borrowed from the columns may name only the unknowns, so a b that has none of them goes
    by position.
    """
    given = _as_written(given, labels or ())
    if are_borrowed and _folded(given.labels).isdisjoint(_folded(labels)):
        return _by_position(given)
    if labels and _is_by_name(given, labels):
        present = set(given.labels or ())
        if missing := [label for label in labels if label not in present]:
            _places(given, labels, "row")
            raise InputError(f"b has no entry for the rows {listed(missing)}.")
        return _by_name(given, labels, "row")
    return _by_position(given)


def for_nodes(given: RhsReading, names: Sequence[str]) -> Matched:
    """The current into each node. A node that a labelled file leaves out has none."""
    given = _as_written(given, names)
    if _is_by_name(given, names):
        return _by_name(given, names, "node")
    if len(given.vector) != len(names):
        raise InputError(f"There are {len(given.vector):,} currents for {len(names):,} nodes.")
    return _by_position(given)


def plain_vector(given: RhsReading) -> Floats:
    """The entries in the file's own order."""
    if given.refusal:
        raise InputError(given.refusal)
    if given.needs_labels:
        raise InputError(
            f"The file holds a {len(given.vector)} × 2 matrix and no right-hand side. Give a "
            "single row or column."
        )
    return given.vector


def _folded(names: Sequence[str] | None) -> set[str]:
    return {name.casefold() for name in names or ()}


def _as_written(given: RhsReading, names: Sequence[str]) -> RhsReading:
    """The reading in which one column holds these names, if there is one; or else the plain one."""
    rows = given.cells.rows if given.cells and names else [[]]
    if len(rows[0]) == 3 and not rows[0][0]:  # pandas' own index.
        rows = [row[1:] for row in rows]
    if given.cells and all(len(row) == 2 for row in rows):
        known = set(names)
        for at in (1, 0) if _NAME_TITLE.fullmatch(rows[0][1]) else (0, 1):
            has_header = not rows[0][at] or is_word(rows[0][1 - at])
            labels, cells = ([row[side] for row in rows[has_header:]] for side in (at, 1 - at))
            # Numbers in the second column are values, unless their title says otherwise.
            may_name = at == 0 or _NAME_TITLE.fullmatch(rows[0][1]) or any(map(is_word, labels))
            are_names = known.issuperset(labels) or (at and all(map(is_word, labels)))
            if labels and may_name and are_names and not any(map(is_word, cells)):
                notes = titles_note(rows[:has_header], True)
                values = cell_values(
                    cells, given.cells.separator, lambda row: f"Row {row + 1}", notes
                )
                if values.dtype.kind == "f" and np.isfinite(values).all():
                    return RhsReading(values.real, given.format, tuple(notes), tuple(labels), True)
    if given.refusal:
        raise InputError(given.refusal)
    # A damaged first row passes for a title, unless it is known to name something.
    if given.cells and given.labels:
        unused = set(names).difference(given.labels)
        if lost := [row[0] for row in given.cells.rows if row[0] in unused]:
            raise InputError(f"The line for {quoted(lost[0])} must hold one number.")
    return given


def _is_by_name(given: RhsReading, names: Sequence[str]) -> bool:
    """Whether to match by label. Row numbers, as R and pandas write, may match no name."""
    if not given.labels:
        return False
    is_index = counts_up(given.labels) and set(given.labels).isdisjoint(names)
    return given.needs_labels or not (is_index and len(given.labels) == len(names))


def _by_position(given: RhsReading) -> Matched:
    unmatched = ["b's labels have no names to match, so it was used in its own order."]
    return Matched(plain_vector(given), (*given.notes, *unmatched * bool(given.labels)))


def _places(given: RhsReading, names: Sequence[str], noun: str) -> list[int]:
    labels, place_of = given.labels or (), {name: at for at, name in enumerate(names)}
    if len(place_of) < len(names):
        raise InputError(f"Two {noun}s have the same name, so b cannot be matched to them.")
    if unknown := [label for label in labels if label not in place_of]:
        raise InputError(
            f"There is no {noun} {quoted(unknown[0])}. The {noun}s are {listed(names)}."
        )
    if (repeated := Counter(labels).most_common(1)[0])[1] > 1:
        raise InputError(f"The {noun} {quoted(repeated[0])} is given {repeated[1]} times.")
    return [place_of[label] for label in labels]


def _by_name(given: RhsReading, names: Sequence[str], noun: str) -> Matched:
    vector = np.zeros(len(names), given.vector.dtype)
    vector[_places(given, names, noun)] = given.vector
    notes = [*given.notes, f"The right-hand side was matched to the {noun}s by name."]
    if absent := len(names) - len(given.vector):
        notes.append(were(absent, noun, "left out, and given no current"))
    return Matched(vector, tuple(notes), True)
