"""A table whose columns the user has given roles is read by those, with nothing guessed."""

import re
from collections.abc import Sequence
from itertools import chain, compress

import numpy as np

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.graphs import INVERTED, one_form
from acdm.io.readings import MatrixReading
from acdm.io.text.cells import GAP, cell_values, is_numeral, is_word
from acdm.io.text.edge_columns import Columns, find_columns
from acdm.io.text.grids import (
    counts_up,
    in_row_order,
    is_numbered_header,
    titles_note,
    without_total,
)
from acdm.io.text.tables import Table, usual_width
from acdm.io.wording import listed, quoted, were

PEEK = Choices(ignored=("\0",))
"""Under these choices a table is not read, but handed back in a `TableFound`."""
_GAP, _EMPTY = re.compile(rf"|nan|{GAP}", re.IGNORECASE), re.compile("|nan", re.IGNORECASE)


class TableFound(Exception):
    """This carries a table out of the readers, for a preview."""

    def __init__(self, table: Table) -> None:
        super().__init__()
        self.table = table


class Layout:
    """A table's titles, and the rows under them."""

    def __init__(self, table: Table, choices: Choices) -> None:
        rows, width = table.rows, max(usual_width(table.rows), min(len(table.rows[0]), 2))
        named = {name.casefold() for name in _names(choices) if not name.isdecimal()}
        top = next(
            (at for at, row in enumerate(rows[:50]) if named & {c.casefold() for c in row}), None
        )
        has_header = choices.has_header
        if has_header is None:
            has_header = top is not None or looks_titled(rows)
        if top is None or not has_header:
            top = next(
                (at for at, row in enumerate(rows[:50]) if len(row) >= width - 1 and len(row) > 1),
                0,
            )
        remark = _commented_titles(table, width) if not looks_titled(rows) else []
        is_remarked = bool(
            remark and (choices.has_header or named & set(map(str.casefold, remark)))
        )
        self.first_row = 0 if is_remarked else top + has_header
        self.rows = rows[self.first_row :]
        if not self.rows:
            raise InputError("The table has a header but no rows.")
        titles = remark if is_remarked else rows[top] if has_header else []
        if titles and len(titles) == width - 1:  # R writes no title over its row names.
            titles = ["", *titles]
        self.width = max(len(titles), *map(len, self.rows))
        self.titles = [*titles, *[""] * (self.width - len(titles))]
        self.notes = titles_note(rows[: self.first_row], has_header)
        self.notes += ["The column names were taken from a comment."] * is_remarked

    def name(self, column: int) -> str:
        """The column's title, or else its number in words."""
        return self.titles[column] or f"column {column + 1}"

    def find(self, name: str) -> int:
        """The column with this title, or else with this number."""
        wanted = one_form(name.strip())
        number = wanted.removeprefix("column ")
        is_number = number.isdecimal() and len(number) < 9 and 1 <= int(number) <= self.width
        for same in (str, str.casefold):
            found = [at for at, title in enumerate(self.titles) if same(title) == same(wanted)]
            if len(found) > 1:
                raise InputError(f"Several columns are named {quoted(name)}. Give its number.")
            if found and wanted == number and is_number and found[0] != int(number) - 1:
                raise InputError(
                    f"{quoted(name)} is the title of one column and the number of another. Write "
                    f'"column {found[0] + 1}" for the first, or "column {number}" for the second.'
                )
            if found:
                return found[0]
        if is_number:
            return int(number) - 1
        names = listed([self.name(column) for column in range(self.width)])
        hint = " If its first row holds titles, say --header yes." * (not any(self.titles))
        raise InputError(f"The table has no column {quoted(name)}. It has {names}.{hint}")

    def cells(self, column: int) -> list[str]:
        """The column from top to bottom."""
        return [row[column] if column < len(row) else "" for row in self.rows]


def looks_titled(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first full row has no number while a later row has, or numbers the columns."""
    top = next((row for row in rows[:50] if len(row) >= len(rows[-1]) - 1), rows[0])
    has_names = not any(map(is_numeral, top)) and any(map(is_numeral, rows[-1]))
    return has_names or is_numbered_header(rows, len(rows[-1]))


def _commented_titles(table: Table, width: int) -> list[str]:
    """The names in a comment such as NumPy writes for a header, above rows that hold numbers."""
    separator = None if table.separator == " " else table.separator
    for comment in reversed(table.comments[:20] if any(map(is_numeral, table.rows[0])) else []):
        titles = [cell.strip() for cell in comment.lstrip("#%").split(separator)]
        if len(titles) == width and all(map(is_word, titles)):
            return titles
    return []


def _names(choices: Choices) -> list[str]:
    singles = choices.weight, choices.resistance, choices.target, choices.rhs, choices.label
    return [one_form(name.strip()) for name in (*choices.ends, *singles) if name]


def chosen_columns(table: Table, choices: Choices, notes: list[str]) -> Columns:
    """An edge list's columns. Once the ends are chosen, a weight counts only if chosen or named."""
    layout, name = Layout(table, choices), choices.weight or choices.resistance
    weight = layout.find(name) if name else None
    if choices.ends:
        source, target = map(layout.find, choices.ends)
    elif any(layout.titles) and choices.has_header is not False:
        guessed = find_columns(table, [])
        source, target = guessed.source, guessed.target
    else:
        source, target = [at for at in (0, 1, 2) if at != weight][:2]
    is_resistance = bool(choices.resistance)
    if weight is None:
        free = {
            title.lower(): at
            for at, title in enumerate(layout.titles)
            if at not in (source, target)
        }
        weight = free.get("weight", free.get("resistance"))
        is_resistance = weight is not None and "weight" not in free
        if not choices.ends and weight is None and layout.width > 2:
            weight = (
                2 if (source, target) == (0, 1) and all(map(is_numeral, layout.cells(2))) else None
            )
        if weight in {layout.find(name) for name in choices.ignored}:
            weight, is_resistance = None, False
    if len({source, target, weight}) < 3:
        raise InputError("The two ends and the weight must be three different columns.")
    notes += layout.notes + [INVERTED] * is_resistance
    if unused := [
        layout.name(at) for at in range(layout.width) if at not in (source, target, weight)
    ]:
        notes.append(f"Not used, being neither an end nor the weight: {listed(unused)}.")
    return Columns(layout.first_row, source, target, weight, is_resistance, layout.width)


def chosen_matrix(table: Table, choices: Choices) -> MatrixReading:
    """The columns of numbers, with b or the target apart. Data lose the rows that have gaps."""
    layout = Layout(table, choices)
    layout.rows = without_total(layout.rows, layout.notes)
    notes, last = layout.notes, choices.target or choices.rhs
    side, label = (layout.find(name) if name else None for name in (last, choices.label))
    ignored = {layout.find(name) for name in choices.ignored}
    if choices.has_header is None and layout.first_row == 0 and _may_number_columns(layout):
        raise InputError(
            "The first row, 0, 1, 2, …, may be data or may number the columns. Say which with "
            "--header no or --header yes."
        )
    if not (choices.target or choices.label or {side, *ignored} & {0}) and _is_no_feature(
        layout, 0
    ):
        label = 0
        notes.append("The first column was read as row labels, not as data.")
    if ignored:
        notes.append(f"Ignored: {listed([layout.name(at) for at in sorted(ignored)])}.")
    kept = [at for at in range(layout.width) if at not in {side, label, *ignored}]
    if unfit := [at for at in kept if _is_no_feature(layout, at)]:
        notes.append(
            f"Not used, being text or row numbers: {listed([layout.name(at) for at in unfit])}."
        )
        kept = [at for at in kept if at not in unfit]
    if not kept:
        raise InputError("No column of numbers is left to use.")
    columns = {at: layout.cells(at) for at in (*kept, side, label) if at is not None}
    words = (
        {cell for cell in columns[side] if not _EMPTY.fullmatch(cell)}
        if choices.target and side is not None
        else set()
    )
    # Of just two words, one such as None or NA is a class, and no gap.
    has_classes = len(words) == 2 and not any(map(is_numeral, words))
    if choices.target and side is not None:
        gaps = dict.fromkeys(kept, _GAP) | {side: _EMPTY if has_classes else _GAP}
        columns = _without_gaps(layout, columns, gaps, notes)
    limits.check_shape(len(columns[kept[0]]), len(kept), len(columns[kept[0]]) * len(kept))

    is_worded = side is not None and (has_classes or all(map(is_word, columns[side])))
    is_classified = bool(choices.target and is_worded)
    numeric = kept if side is None or is_classified else [*kept, side]
    values = _numbers(layout, [columns[at] for at in numeric], numeric, table.separator, notes)
    matrix, rhs = np.ascontiguousarray(values[:, : len(kept)]), None
    classes: tuple[str, ...] = ()
    if side is not None and is_classified:
        rhs, classes = _two_classes(columns[side], layout.name(side))
    elif side is not None:
        rhs = values[:, -1].copy()
    labels = None if label is None else tuple(columns[label])
    titles = tuple(map(layout.name, kept)) if choices.target or any(layout.titles) else None
    if matrix.shape[0] == matrix.shape[1] and titles and not choices.target:
        ordered, titles = in_row_order(matrix, titles, labels or (), notes)
        matrix, labels = ordered.real, labels or titles
    target = layout.name(side) if choices.target and side is not None else ""
    return MatrixReading(matrix, rhs, "table", tuple(notes), labels, None, titles, target, classes)


def _numbers(
    layout: Layout, columns: list[list[str]], places: list[int], separator: str, notes: list[str]
) -> Floats:
    """All columns are read together, since one may show what a point means in another."""
    count, names = len(columns[0]), [quoted(layout.name(at)) for at in places]

    def place(at: int) -> str:
        return f"Row {at % count + 1} of {names[at // count]}"

    values = cell_values(list(chain(*columns)), separator, place, notes).reshape(-1, count)
    if not (is_fine := (np.isreal(values) & np.isfinite(values)).all(axis=1)).all():
        raise InputError(f"The column {names[is_fine.argmin()]} must hold real, finite numbers.")
    return np.asarray(values.real.T, dtype=float)


def _is_no_feature(layout: Layout, column: int) -> bool:
    cells = layout.cells(column)
    is_index = column == 0 and any(layout.titles) and layout.titles[0] in ("", "Unnamed: 0")
    return is_index or not any(map(is_numeral, cells))


def _may_number_columns(layout: Layout) -> bool:
    top = layout.rows[0]
    return len(top) == layout.width > 2 and top[0] == "0" and counts_up(top)


def _without_gaps(
    layout: Layout,
    columns: dict[int, list[str]],
    gaps: dict[int, re.Pattern[str]],
    notes: list[str],
) -> dict[int, list[str]]:
    missing = {at: [bool(gap.fullmatch(cell)) for cell in columns[at]] for at, gap in gaps.items()}
    is_whole = [not any(row) for row in zip(*missing.values(), strict=True)]
    if dropped := is_whole.count(False):
        notes.append(were(dropped, "row", "dropped for having a gap"))
    if sum(is_whole) < 2:
        worst = max(missing, key=lambda at: sum(missing[at]))
        raise InputError(
            f"Fewer than two rows have no gap. The column {quoted(layout.name(worst))} has most."
        )
    return {at: list(compress(cells, is_whole)) for at, cells in columns.items()}


def _two_classes(cells: list[str], name: str) -> tuple[Floats, tuple[str, ...]]:
    words = sorted(set(cells), key=lambda word: (word.casefold(), word))
    if len(words) != 2:
        raise InputError(
            f"The target {quoted(name)} must hold numbers or two classes, not {listed(words)}."
        )
    return (np.array(cells) == words[1]).astype(float), tuple(words)
