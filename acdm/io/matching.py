"""A right-hand side with labels is matched by name to a graph's nodes or a matrix's rows."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.readings import RhsReading
from acdm.io.text.grids import counts_up
from acdm.io.wording import listed, quoted, were


class Matched(NamedTuple):
    """A right-hand side in the problem's own order."""

    vector: Floats
    notes: tuple[str, ...]
    is_by_name: bool = False


def for_rows(given: RhsReading, labels: Sequence[str] | None) -> Matched:
    """b for a matrix with these row labels, every one of which it must have."""
    if labels and _is_by_name(given, labels):
        present = set(given.labels or ())
        if missing := [label for label in labels if label not in present]:
            _places(given, labels, "row")
            raise InputError(f"b has no entry for the rows {listed(missing)}.")
        return _by_name(given, labels, "row")
    return _by_position(given)


def for_nodes(given: RhsReading, names: Sequence[str]) -> Matched:
    """The current into each node. A node that a labelled file leaves out has none."""
    if _is_by_name(given, names):
        return _by_name(given, names, "node")
    if len(given.vector) != len(names):
        raise InputError(f"There are {len(given.vector):,} currents for {len(names):,} nodes.")
    return _by_position(given)


def plain_vector(given: RhsReading) -> Floats:
    """The entries in the file's own order."""
    if given.needs_labels:
        raise InputError(
            f"The file holds a {len(given.vector)} × 2 matrix and no right-hand side. Give a "
            "single row or column."
        )
    return given.vector


def _is_by_name(given: RhsReading, names: Sequence[str]) -> bool:
    """R and pandas number their rows, which says nothing if the names are not numbers."""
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
