"""A matrix or a data table, read by the roles that the user has given its columns."""

import re
from itertools import chain, compress

import numpy as np

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.readings import MatrixReading
from acdm.io.text.cells import GAP, cell_values, is_numeral, is_word
from acdm.io.text.grids import (
    counts_up,
    in_row_order,
    without_total,
)
from acdm.io.text.layout import Layout
from acdm.io.text.tables import Table
from acdm.io.wording import listed, quoted, were

_GAP, _EMPTY = re.compile(rf"|nan|{GAP}", re.IGNORECASE), re.compile("|nan", re.IGNORECASE)


def chosen_matrix(table: Table, choices: Choices) -> MatrixReading:
    """The columns of numbers, with b or the target apart. Data lose the rows that have gaps."""
    layout = Layout(table, choices)
    notes, layout.rows = layout.notes, without_total(layout.rows, layout.notes)
    kept, side, label = _roles(layout, choices)
    columns = {at: layout.cells(at) for at in (*kept, side, label) if at is not None}
    target, has_classes = "", False
    if choices.target and side is not None:
        # Of just two words, one such as None or NA is a class, and no gap.
        words = {cell for cell in columns[side] if not _EMPTY.fullmatch(cell)}
        has_classes = len(words) == 2 and not any(map(is_numeral, words))
        gaps = dict.fromkeys(kept, _GAP) | {side: _EMPTY if has_classes else _GAP}
        target, columns = layout.name(side), _without_gaps(layout, columns, gaps, notes)
        has_classes = has_classes or all(map(is_word, columns[side]))
    limits.check_shape(len(columns[kept[0]]), len(kept), len(columns[kept[0]]) * len(kept))

    numeric = kept if side is None or has_classes else [*kept, side]
    values = _numbers(layout, [columns[at] for at in numeric], numeric, table.separator, notes)
    matrix, rhs = np.ascontiguousarray(values[:, : len(kept)]), None
    classes: tuple[str, ...] = ()
    if side is not None:
        rhs, classes = (
            _two_classes(columns[side], target) if has_classes else (values[:, -1].copy(), ())
        )
    labels = None if label is None else tuple(columns[label])
    titles = tuple(map(layout.name, kept)) if target or any(layout.titles) else None
    if matrix.shape[0] == matrix.shape[1] and titles and not target:
        ordered, titles = in_row_order(matrix, titles, labels or (), notes)
        matrix, labels = ordered.real, labels or titles
    return MatrixReading(
        matrix, rhs, "table", tuple(notes), labels, None, titles, target, classes, label is None
    )


def _roles(layout: Layout, choices: Choices) -> tuple[list[int], int | None, int | None]:
    """The matrix's columns, that of b or the target, and that of the labels. Notes say the rest."""
    names = choices.target or choices.rhs, choices.label
    side, label = (layout.find(name) if name else None for name in names)
    ignored = {layout.find(name) for name in choices.ignored}
    if choices.has_header is None and layout.first_row == 0 and _may_number_columns(layout):
        raise InputError(
            "The first row, 0, 1, 2, …, may be data or may number the columns. Say which with "
            "--header no or --header yes."
        )
    may_be_label = not (choices.target or choices.label or 0 in {side, *ignored})
    if may_be_label and _is_no_feature(layout, 0):
        label = 0
        layout.notes.append("The first column was read as row labels, not as data.")
    free = [at for at in range(layout.width) if at not in {side, label, *ignored}]
    unfit = [at for at in free if _is_no_feature(layout, at)]
    for why, left_out in (("Ignored", ignored), ("Not used, being text or row numbers", unfit)):
        if left_out:
            layout.notes.append(f"{why}: {listed([layout.name(at) for at in sorted(left_out)])}.")
    if free == unfit:
        raise InputError("No column of numbers is left to use.")
    return [at for at in free if at not in unfit], side, label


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
