"""Which columns of an edge list hold the two ends, and which the weight."""

import re
from itertools import combinations
from typing import NamedTuple

from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.graphs import INVERTED
from acdm.io.names import WEIGHT_NAMES, are_twins, is_resistance, titled_ends, words_of
from acdm.io.table.cells import counts_up, has_number, is_numeral, is_word, measure
from acdm.io.table.record import Table
from acdm.io.wording import quoted

_NOT_A_WEIGHT = re.compile(r"|id|key|label|name|kind|.*(?:type|time|date|year|stamp|index)|ts")
_NOT_AN_END = (["type"], ["weight"], ["resistance"], ["label"])
_SAMPLE = 20_000
_BY_CHANCE = 0.2
"""Two columns of numbers may share this much of their values, and yet not be ends."""


class EdgeRoles(NamedTuple):
    source: int
    target: int
    weight: int | None
    is_resistance: bool = False


def edge_roles(table: Table, choices: Choices) -> EdgeRoles:
    """The roles, with a note on each that is a guess."""
    name, ignored = choices.weight or choices.resistance, set(map(table.find, choices.ignored))
    chosen = table.find(name) if name else None
    free = [at for at in range(table.width) if at != chosen and at not in ignored]
    source, target = map(table.find, choices.ends) if choices.ends else _ends(table, free)
    if len({source, target, chosen}) < 3:
        raise InputError("The two ends and the weight must be three different columns.")
    others = [at for at in free if at not in (source, target)]
    if chosen is None:
        roles = EdgeRoles(source, target, *_weight(table, others, may_guess=not choices.ends))
    else:
        roles = EdgeRoles(source, target, chosen, bool(choices.resistance))
    table.notes += [INVERTED] * roles.is_resistance
    unused = [at for at in sorted([*others, *ignored]) if at != roles.weight]
    if unused := [at for at in unused if table.titles[at] or at]:
        table.notes.append(f"Not used, being neither an end nor the weight: {table.names(unused)}.")
    table.roles = {source: "from", target: "to"}
    if roles.weight is not None:
        table.roles[roles.weight] = "resistance" if roles.is_resistance else "weight"
    return roles


def _ends(table: Table, free: list[int]) -> tuple[int, int]:
    """The columns that are titled as ends, or else the two that name the same nodes."""
    if (titled := titled_ends(table.titles)) and set(titled) <= set(free):
        return titled
    nodes = {at: [row[at] for row in table.rows[:_SAMPLE] if at < len(row)] for at in free[:12]}
    is_distinct = {at: len(set(cells)) == len(cells) for at, cells in nodes.items()}
    if table.header and len(free) > 2 and not table.titles[free[0]] and is_distinct[free[0]]:
        free = free[1:]  # The index of pandas or R.
    leading = [table.titles[at].lower() for at in free[:2]] if table.header else table.rows[0][:2]
    is_node_list = [title.lower() for title in leading] == ["id", "label"]
    if len(free) < 2 and not table.header:
        return 0, 1  # Each row is then refused by name.
    if len(free) < 2 or is_node_list or (table.header and leading[1:] in _NOT_AN_END):
        raise InputError(
            'The table has no two columns of nodes. Name them "source" and "target", or give '
            "--ends."
        )
    first = free[0], free[1]
    if not table.header or len(free) == 2:
        return first

    def overlap(pair: tuple[int, int]) -> float:
        one, other = (set(nodes[at]) for at in pair)
        return len(one & other) / max(len(one | other), 1)

    pairs = [(a, b) for a, b in combinations([at for at in free if at in nodes], 2)]
    twins = [(a, b) for a, b in pairs if b == a + 1 and are_twins(*table.titles[a : b + 1])]
    best = max(twins or pairs, key=overlap)
    are_names = any(map(is_word, nodes[best[0]][:100]))
    best = best if twins or overlap(best) > _BY_CHANCE * (not are_names) else first
    # Small whole numbers overlap by chance, so they overrule the first two only if those are apart.
    is_apart = overlap(first) < overlap(best) / 3
    is_id = words_of(table.titles[first[0]]) == ["id"] or (
        len(free) > 3 and counts_up(nodes[free[0]])
    )
    is_id &= overlap(best) > overlap(first)
    if not twins and not (
        (is_apart and are_names) or ((is_apart or is_id) and is_distinct[first[0]])
    ):
        if is_distinct[first[0]] and best[0] != first[0] and overlap(best) > overlap(first):
            raise InputError(
                f"The ends may be ({table.names(list(first))}) or ({table.names(list(best))}). "
                "Choose them: --ends A,B in the command, or ends=(A, B) in read_graph."
            )
        best = first
    table.notes.append(f"The ends were taken to be {table.names(list(best))}; --ends names others.")
    return best


def _weight(table: Table, others: list[int], may_guess: bool) -> tuple[int | None, bool]:
    """The column of weights, and whether they are resistances."""
    plain = {at: "".join(words_of(table.titles[at])) for at in others[:100]}
    samples = {at: [row[at] for row in table.rows[:100] if at < len(row)] for at in plain}
    numeric = [at for at in plain if any(map(has_number, samples[at]))]
    if not table.header:
        return (_third_column(table, others[0]) if others and may_guess else None), False
    for at in plain:
        if plain[at] in ("weight", "weights", "conductance"):
            return at, False
    units = {at: "".join({m[1] for c in samples[at] if (m := measure(c))}) for at in numeric}
    ohmic = [at for at in numeric if is_resistance(f"{table.titles[at]} {units[at]}")]
    likely = [at for at in numeric if not _NOT_A_WEIGHT.fullmatch(plain[at])]
    # A first column of whole numbers, each different, only numbers the edges.
    if likely[:1] == [0] and all(map(str.isdecimal, samples[0])):
        likely = likely[len(set(samples[0])) == len(samples[0]) :]
    named = [at for name in WEIGHT_NAMES for at in plain if plain[at] == name]
    is_ohmic = len(ohmic) == 1 and not (may_guess and named)
    guess = ohmic if is_ohmic else named or (likely if len(likely) == 1 else [])
    if guess and (is_ohmic or may_guess):
        role = "resistance; --weight" if is_ohmic else "weight, a conductance; --resistance"
        if plain[guess[0]] != "resistance":
            name = quoted(table.name(guess[0]))
            table.notes.append(f"The column {name} was taken as the {role} says otherwise.")
        return guess[0], is_ohmic
    if numeric:
        table.notes.append(
            'No column is named "weight", so each edge has weight 1. Give one that role in the '
            "app, or name it with --weight or --resistance."
        )
    return None, False


def _third_column(table: Table, at: int) -> int | None:
    """With no titles, the column after the ends is the weight, unless it holds text."""
    cells = table.cells(at)
    if all(map(is_word, cells)):
        if not set(cells).isdisjoint(cell for row in table.rows for cell in row[:2]):
            raise InputError(
                "The third column names nodes too, so it is not clear which two are the ends. "
                "Choose them: --ends 2,3 in the command, or ends=(2, 3) in read_graph."
            )
        if table.source.is_spaced and is_word(table.rows[0][0]):
            raise InputError(
                "The third field is not a weight. Put quotes around names with spaces."
            )
        return None
    is_time = all(cell.isdecimal() and len(cell) > 8 for cell in cells[:100])
    if is_time or (table.width > 3 and any(map(is_numeral, cells))):
        table.notes.append(
            "The third column was taken as the weight. If it is not, give --ends and --weight."
        )
    return at
