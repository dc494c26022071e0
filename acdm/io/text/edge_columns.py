"""Find where an edge list's data begins, and which columns hold the ends and the weight."""

import re
from dataclasses import dataclass

from acdm.errors import InputError
from acdm.io.choices import WEIGHT_NAMES
from acdm.io.graphs import INVERTED
from acdm.io.text.cells import is_numeral, is_word
from acdm.io.text.grids import counts_up, titles_note
from acdm.io.text.tables import Table, usual_width
from acdm.io.wording import listed, quoted

_END_TITLES = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
]
_FILLER = re.compile(r"\(.*|\[.*|[\W_]|node|vertex|edge|(?<=...)(?:id|name|label)$")
_NOT_A_WEIGHT = re.compile(r"|id|key|label|name|kind|.*(?:type|time|date|year|stamp|index|ts)")
_NOT_AN_END = (["type"], ["weight"], ["resistance"], ["label"])
_LONGEST_PREAMBLE = 20


@dataclass(frozen=True)
class Columns:
    first_row: int
    source: int = 0
    target: int = 1
    weight: int | None = 2
    is_resistance: bool = False
    width: int | None = None
    """The number of titles, if there is a header."""


def has_edge_header(table: Table) -> bool:
    return _named_header(table) is not None


def find_columns(table: Table, notes: list[str]) -> Columns:
    rows = table.rows
    if named := _named_header(table) or _header_after_an_id(rows):
        start, titles, (source, target) = named
        if len(titles) == len(rows[-1]) - 1 and counts_up([row[0] for row in rows[start:]]):
            titles, source, target = ["", *titles], source + 1, target + 1  # R's row names.
    else:
        start, source, target = _first_edge(table), 0, 1
        is_header = (
            start > 0 and len(rows[start - 1]) == len(rows[start]) and start not in table.gaps
        )
        titles = rows[start - 1] if is_header and table.separator != " " else []
    notes += titles_note(rows[:start], has_header=titles in rows[:start])
    leading = [title.lower() for title in (titles or rows[0])[:2]]
    if not named and (leading == ["id", "label"] or (titles and leading[1:] in _NOT_AN_END)):
        raise InputError(
            'The table has no two columns of nodes. Name them "source" and "target", or give '
            "--ends."
        )
    if not titles:
        return Columns(start)
    others = {at: _plain(title) for at, title in enumerate(titles) if at not in (source, target)}
    weight = _weight_column(others, rows[start:], titles, notes)
    if unused := [titles[at] for at in others if at != weight and titles[at]]:
        notes.append(f"Not used, being neither an end nor the weight: {listed(unused)}.")
    is_resistance = weight is not None and others[weight] == "resistance"
    return Columns(start, source, target, weight, is_resistance, len(titles))


def _header_after_an_id(rows: list[list[str]]) -> tuple[int, list[str], tuple[int, int]] | None:
    """A header whose first column numbers or names the edges, so that the nodes come next."""
    if len(rows) < 2 or len(rows[0]) < 2:
        return None
    top, firsts = rows[0], [row[0] for row in rows[1:]]
    if (
        len(top) == len(rows[-1]) - 1
        and all(map(is_word, top))
        and len(rows) > 2
        and counts_up(firsts)
    ):
        return 1, top, (0, 1)  # R writes no title over its row names.
    if len(top) < 3 or len(rows[1]) < 3:
        return None
    is_index = not top[0] and len(set(firsts)) == len(firsts)
    return (
        (1, top, (1, 2))
        if is_index or (is_word(top[0]) and _are_twin_titles(top[1:], rows[1][1:]))
        else None
    )


def _plain(title: str) -> str:
    """'From Node ID' and 'Weight (S)' as 'from' and 'weight'."""
    return _FILLER.sub("", title[:100].lower().strip())


def _ends(titles: list[str]) -> tuple[int, int] | None:
    plain = [_plain(title) for title in titles[:100]]
    for source, target in _END_TITLES:
        if source in plain and target in plain:
            return plain.index(source), plain.index(target)
    return None


def _named_header(table: Table) -> tuple[int, list[str], tuple[int, int]] | None:
    rows = table.rows
    for at, row in enumerate(rows[:_LONGEST_PREAMBLE]):
        ends = _ends(row)
        if ends and not any(map(is_numeral, row)):
            # In a flow network "source" and "target" may be nodes.
            later = {cell for other in rows[at + 1 : at + 1000] for cell in other}
            is_sentence = table.separator == " " and len(row) > len(rows[-1]) + 1
            if not later & {row[ends[0]], row[ends[1]]} and not is_sentence:
                has_units = at + 2 < len(rows) and _is_units(rows[at + 1])
                return at + 1 + has_units, row, ends
    for comment in table.comments[-1:]:
        titles = re.split(r"[\s,;]+", comment.lstrip("#%/ \t"))
        if len(titles) == len(rows[-1]) and (ends := _ends(titles)):
            return _first_edge(table), titles, ends
    return None


def _is_units(row: list[str]) -> bool:
    return all(cell in ("", "-") or cell[0] + cell[-1] in ("()", "[]") for cell in row) and not any(
        any(map(str.isdigit, cell)) for cell in row
    )


def _first_edge(table: Table) -> int:
    """Skip the leading rows that are unlike the rest and whose words are not nodes."""
    rows = table.rows
    tail = rows[len(rows) // 2 :][:1000]
    width = usual_width(tail)
    has_numbered_nodes = all(is_numeral(cell) for row in tail for cell in row[:2])
    has_weights = all(len(row) > 2 and is_numeral(row[2]) for row in tail)
    for at, row in enumerate(rows[: min(_LONGEST_PREAMBLE, len(rows) - 1)]):
        if len(row) == 1:
            continue
        is_unlike = (
            (has_numbered_nodes and is_word(row[0]) and (is_word(row[1]) or len(row) != width))
            or (has_weights and len(row) > 2 and is_word(row[2]))
            or (len(row) != width and (at + 1 in table.gaps or all(map(is_word, row[2:] or [""]))))
            or _are_twin_titles(row, rows[at + 1])
            or (table.separator != " " and "".join(row).lower() in ("uv", "ij"))
        )
        words = {cell for cell in row[:2] if not is_numeral(cell)}
        if not is_unlike or not words or any(words.intersection(r[:2]) for r in rows[at + 1 :]):
            return at
    return min(_LONGEST_PREAMBLE, len(rows) - 1)


def _are_twin_titles(row: list[str], following: list[str]) -> bool:
    """'node1, node2' or 'CityA, CityB', above nodes that are named in another way."""
    first, second = row[0].lower(), row[1].lower()
    stem = first[:-1]
    is_pair = first[-1:] + second[-1:] in ("12", "ab", "01", "uv", "ij") and stem == second[:-1]
    is_bare = not any(map(is_numeral, row[2:]))
    return is_pair and is_bare and len(stem) > 1 and not following[0].lower().startswith(stem)


def _weight_column(
    others: dict[int, str], rows: list[list[str]], titles: list[str], notes: list[str]
) -> int | None:
    numeric = [
        at
        for at, title in others.items()
        if not _NOT_A_WEIGHT.fullmatch(title)
        and any(at < len(row) and is_numeral(row[at]) for row in rows[:100])
    ]
    named = (at for name in (*WEIGHT_NAMES, "resistance") for at in others if others[at] == name)
    weight = next(named, numeric[0] if len(numeric) == 1 else None)
    if weight is None and numeric:
        notes.append(
            'No column is named "weight", so each edge has weight 1. Give one that role in the '
            "app, or name it with --weight."
        )
    elif weight is not None and others[weight] == "resistance":
        notes.append(INVERTED)
    elif weight is not None and others[weight] != "weight":
        notes.append(f"The column {quoted(titles[weight])} was taken as the weight.")
    return weight
