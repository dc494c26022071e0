"""What the names of nodes, columns and attributes say."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import combinations, pairwise

WEIGHT_NAMES = ("weight", "weights", "conductance", "value", "w", "wt", "strength", "count")
"""Edge attributes that count as the weight, the most telling first."""
TARGET_TITLES = ("y", "target", "class", "response", "outcome")
"""Titles that mark a column as the one to predict."""
_STARTS = {"source", "from", "src", "origin", "start", "tail", "parent", "sender"}
_FINISHES = {"target", "to", "destination", "dest", "dst", "tgt", "trg", "end", "head", "child"}
_FINISHES |= {"receiver", "recipient"}
_FILLERS = {"node", "vertex", "edge", "id", "name", "label"}
_TOKEN = re.compile(r"\d+|[A-Z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*")
_UNIT = re.compile(r"[(\[].*")


def one_form(name: str) -> str:
    """The name in the Unicode form in which names are compared, so that é is é however typed."""
    return name if name.isascii() or len(name) > 1000 else unicodedata.normalize("NFC", name)


def words_of(title: str) -> list[str]:
    """'FromNodeId' and 'Weight (S)' as ['from'] and ['weight']."""
    words = [word.lower() for word in _TOKEN.findall(_UNIT.sub("", title[:100]))]
    words = [re.sub(r"node|vertex|(?<=...)(?:id|name|label)$", "", word) or word for word in words]
    return [word for word in words if word not in _FILLERS] or words


def is_resistance(title: str) -> bool:
    """Whether the title names a resistance, or its unit."""
    return bool(re.search(r"resist|(?<![a-z])[kmµ]?ohms?(?![a-z])|ω", title[:100].lower()))


def titled_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """Two titles that differ only as a start does from an end: from_bus and to_bus."""
    for at, (first, second) in enumerate(pairwise(title.lower() for title in titles[:60])):
        if len(first) > 3 and first[0] == "f" and second == f"t{first[1:]}":  # fbus and tbus.
            return at, at + 1
    words = [set(words_of(title)) for title in titles[:60]]
    if not any(one & _STARTS for one in words):
        return None
    pairs = [
        (len(words[start]), start, end)
        for pair in combinations(range(len(words)), 2)
        for start, end in (pair, pair[::-1])
        if words[start] & _STARTS and words[end] & _FINISHES
        if words[start] - _STARTS == words[end] - _FINISHES
        if len(words[start]) == 1 or not words[start] & {"start", "head", "tail"}
    ]
    return min(pairs)[1:] if pairs else None


def are_twins(first: str, second: str) -> bool:
    """Whether they are like node1 and node2, or CityA and CityB."""
    first, second = first.lower(), second.lower()
    return first[:-1] == second[:-1] and first[-1:] + second[-1:] in ("12", "ab", "01", "uv", "ij")
