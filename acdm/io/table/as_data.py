"""A table as data: a target, and the features from which a model is to predict it."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from acdm import limits
from acdm.arrays import Bools, Floats
from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.readings import MatrixReading
from acdm.io.table import suspects
from acdm.io.table.cells import (
    FOOTNOTE,
    TRUTH,
    column_values,
    counts_up,
    is_gap,
    is_word,
    tables_mark,
)
from acdm.io.table.record import Table
from acdm.io.table.summaries import doubts, summary_rows
from acdm.io.wording import counted, listed, quoted, were

MOST_CHOSEN_CATEGORIES = 200
COSTLY = 0.2
"""A note names a column whose gaps alone cost this share of the rows."""


def read_data(table: Table, choices: Choices) -> MatrixReading:
    """The features as a matrix, and the target as its b. Rows with a gap are dropped."""
    check_chosen(table, choices)
    target, notes = table.find(choices.target), table.notes
    numeric, encoded = _features(table, target, choices)
    has_classes = bool(classes_of(table, target)) or table.column(target).kind != "number"
    numbers = _numbers(table, [*numeric, *[target] * (not has_classes)])
    words = {at: _words(table, at) for at in encoded}
    _check_one_table(table, list(numbers))
    is_row = _rows_of_data(table, numbers)
    if has_classes:
        words[target] = _class_words(table, target, is_row)
    gaps = {at: np.isnan(column) for at, column in numbers.items()}
    gaps |= {at: np.array([not word for word in column]) for at, column in words.items()}
    is_used = _whole_rows(table, gaps, is_row, target)

    titles: list[str] = []
    features: list[Floats] = []
    for at in sorted([*numeric, *encoded]):
        if at in numbers:
            titles.append(table.name(at))
            features.append(numbers[at][is_used])
            notes += suspects.as_feature(table, at, features[-1])
        for title, indicator in _indicators(table, at, list(compress(words.get(at, ()), is_used))):
            titles.append(title)
            features.append(indicator)
            limits.check_shape(len(indicator), len(features), len(indicator) * len(features))
    if not features:
        raise InputError("No column of numbers is left to use.")
    limits.check_shape(len(features[0]), len(features), len(features[0]) * len(features))
    classes: tuple[str, ...] = ()
    if has_classes:
        rhs, classes = _two_classes(list(compress(words[target], is_used)), table.name(target))
    else:
        rhs = numbers[target][is_used]
        notes += suspects.code_in(table, target, rhs)
    table.roles = dict.fromkeys(numeric, "feature") | dict.fromkeys(encoded, "category")
    table.roles[target] = "target"
    labels = None
    if choices.label:
        labels = tuple(compress(table.cells(label := table.find(choices.label)), is_used))
        table.roles[label] = "label"
    matrix, name = np.column_stack(features), table.name(target)
    said = tuple(dict.fromkeys(notes))
    return MatrixReading(matrix, rhs, "table", said, labels, None, tuple(titles), name, classes)


def check_chosen(table: Table, choices: Choices) -> None:
    """Refuse a table whose rows would be misread by the columns that the user has named."""
    if not table.rows:
        raise InputError("The table has a header but no rows.")
    top = table.rows[0]
    is_numbered = len(top) == table.width > 2 and top[0] == "0" and counts_up(top)
    if is_numbered and choices.has_header is None and table.header is None:
        raise InputError(
            "The first row, 0, 1, 2, …, may be data or may number the columns. Say which with "
            "--header no or --header yes."
        )
    for row, extra in table.uneven.items():
        if extra > 0 and not _ends_in_a_remark(table, row):
            raise InputError(
                f"Data row {row + 1}, {quoted(' '.join(table.rows[row][:20]))}, has "
                f"{counted(extra, 'cell')} more than the others. Put quotes round any cell that "
                "holds the separator, such as 1,250."
            )


def _ends_in_a_remark(table: Table, row: int) -> bool:
    """Whether a row that is too long has only words in excess, and its numbers in their places."""
    cells, width = table.rows[row], len(table.header or ())
    numeric = [at for at in range(min(width, len(cells))) if table.column(at).kind == "number"]
    are_in_place = not any(is_word(cells[at]) for at in numeric)
    is_shifted = len(cells) == width  # Its last cell may have been empty.
    return width > 0 and are_in_place and not is_shifted and all(map(is_word, cells[width:]))


def classes_of(table: Table, at: int) -> list[str]:
    """The column's two words, if it has just two. One such as None or NA is then no gap."""
    words = {cell.casefold() for cell in table.cells(at)} - {"", "nan"}
    if len(words) > 2:
        words = {word for word in words if not is_gap(word) or word in ("-", "none")}
    if len(words) > 2:
        words = {word for word in words if not is_gap(word)}
    are_words = words == set(TRUTH) or not any(
        word[-1:].isdigit() and not is_word(word) for word in words
    )
    return sorted(words) if len(words) == 2 and are_words else []


def is_index(table: Table, at: int) -> bool:
    """Whether it is the untitled first column that pandas and R write."""
    return at == 0 and any(table.titles) and table.titles[0] in ("", "Unnamed: 0")


def _features(table: Table, target: int, choices: Choices) -> tuple[list[int], list[int]]:
    """The columns of numbers and those of categories. Notes account for the rest."""
    ignored, encoded = (
        sorted(set(map(table.find, one))) for one in (choices.ignored, choices.categories)
    )
    if both := [at for at in encoded if at in ignored] or [target] * (target in ignored + encoded):
        raise InputError(f"The column {table.names(both[:1])} is given two roles. Choose one.")
    label = [table.find(choices.label)] if choices.label else []
    numeric, why_not = [], {"Ignored": ignored}
    for at in range(table.width):
        if at in (target, *label, *ignored, *encoded):
            continue
        column = table.column(at)
        is_stray = (
            table.header and not table.titles[at] and 2 * column.cells.count("") > len(table.rows)
        )
        if column.kind == "empty" or is_stray:
            why_not.setdefault("Not used, being empty or nearly so", []).append(at)
        elif column.kind == "number" and not is_index(table, at):
            numeric.append(at)
        elif choices.encodes_text and column.kind in ("category", "text"):
            encoded.append(at)
        elif column.doubt:
            why_not[f"Not used, since it {column.doubt}"] = [at]
        elif column.kind == "date":
            why_not.setdefault("Not used, being dates or times", []).append(at)
        else:
            why_not.setdefault("Not used, being text or row numbers", []).append(at)
    table.notes += [f"{why}: {table.names(ats)}." for why, ats in why_not.items() if ats]
    few = [
        table.name(at)
        for why, ats in why_not.items()
        for at in ats
        if why != "Ignored" and table.column(at).kind == "category"
    ]
    if few:
        table.notes.append(f"For a coefficient for each value of {listed(few)}, give --categories.")
    used = [target, *numeric]
    if any(
        min(used) < at < max(used) and not table.titles[at] and table.column(at).kind == "empty"
        for at in range(table.width)
    ):
        table.notes.append("An empty column divides the table, and both sides were read as one.")
    return numeric, encoded


def _numbers(table: Table, columns: list[int]) -> dict[int, Floats]:
    """Each column's values, with NaN for a gap. One may show what a point means in another."""
    numerals = {at: table.column(at).numerals for at in columns}
    mark = tables_mark([list(its.values()) for its in numerals.values()], table.source.separator)
    numbers = {}
    for at, its in numerals.items():
        column, name = table.column(at), quoted(table.name(at))
        usual = "." if mark is None and column.unit[-1:] in ("$", "£") else mark
        values = column_values(list(its.values()), usual, f"A cell of {name}", table.notes)
        if not (np.isreal(values) & np.isfinite(values)).all():
            raise InputError(f"The column {name} must hold real, finite numbers.")
        value_of = dict(zip(its, values.real.tolist(), strict=True))
        numbers[at] = np.array([value_of.get(cell, np.nan) for cell in column.cells])
        if column.unit:
            table.notes.append(f"{name} was read as numbers in {quoted(column.unit)}.")
        changed = [cell for cell, numeral in its.items() if cell != numeral]
        if marked := [
            c for c in changed if FOOTNOTE.search(c) or (c[-1].isalpha() and not column.unit)
        ]:
            table.notes.append(f"In {name}, a footnote's mark was ignored: {listed(marked)}.")
        if any("/" in numeral for numeral in its.values()):
            table.notes.append(f"{name} was read as fractions. If they are not, --ignore it.")
    return numbers


def _words(table: Table, at: int) -> list[str]:
    """A category's cells, with "" for a gap. None is a usual value of one."""
    cells = table.cells(at)
    is_word_of = {cell: cell.casefold() == "none" or not is_gap(cell) for cell in set(cells)}
    return [cell * is_word_of[cell] for cell in cells]


def _class_words(table: Table, at: int, is_row: Bools) -> list[str]:
    """The target's cells in one spelling each, with "" for a gap."""
    cells = [cell * bool(is_data) for cell, is_data in zip(table.cells(at), is_row, strict=True)]
    classes = classes_of(Table(table.source, [[cell] for cell in cells]), 0)
    if not classes:
        doubt = f"; it {doubt}" if (doubt := table.column(at).doubt) else ""
        words = listed(sorted({cell for cell in cells if not is_gap(cell)}))
        name = quoted(table.name(at))
        raise InputError(
            f"The target {name} must hold numbers or two classes{doubt or f', not {words}'}."
        )
    spelling = {cell.casefold(): cell for cell in reversed(cells) if cell.casefold() in classes}
    return [spelling.get(cell.casefold(), "") for cell in cells]


def _check_one_table(table: Table, numeric: list[int]) -> None:
    columns = [table.column(at) for at in numeric]
    for row, cell in enumerate(columns[0].cells if len(columns) > 1 else ()):
        if cell not in columns[0].numerals:
            cells = [column.cells[row] for column in columns]
            if all(map(is_word, cells)) and len(set(cells)) == len(cells):
                raise InputError(
                    f"Data row {row + 1}, {quoted(' '.join(table.rows[row][:20]))}, looks like the "
                    "titles of a second table. Keep one table in a file."
                )


def _rows_of_data(table: Table, numbers: dict[int, Floats]) -> Bools:
    """Which rows are neither summaries of others nor shifted by a missing cell."""
    is_row = np.ones(len(table.rows), dtype=bool)
    if numbers:
        texts = ([cell for cell in row if cell.strip("-.,0123456789")] for row in table.rows)
        labels = [" ".join(filter(is_word, row)) for row in texts]
        values = np.column_stack(list(numbers.values()))
        found = summary_rows(values, labels)
        is_row[found] = False
        table.notes += doubts(values[is_row], list(compress(labels, is_row)))
        if found:
            names = listed([labels[at] or f"row {at + 1}" for at in found])
            table.notes.append(were(len(found), "row", f"skipped as a summary of others: {names}"))
    short = [row for row, extra in table.uneven.items() if extra < 0 and is_row[row]]
    if short and table.source.is_spaced:
        is_row[short] = False
        table.notes.append(
            were(len(short), "row", f"dropped for lacking a cell, from row {short[0] + 1} on")
        )
    elif short:
        table.notes.append(
            f"{counted(len(short), 'row')}, from row {short[0] + 1} on, had too few cells. The "
            "missing ones were taken to be the last."
        )
    return is_row


def _whole_rows(table: Table, gaps: dict[int, Bools], is_row: Bools, target: int) -> Bools:
    counts = np.sum(list(gaps.values()), axis=0) * is_row
    is_whole, total = is_row & (counts == 0), int(is_row.sum())
    if is_whole.sum() < 2:
        worst = quoted(table.name(max(gaps, key=lambda at: gaps[at].sum())))
        raise InputError(f"Fewer than two rows have no gap. The column {worst} has most.")
    if dropped := int(np.count_nonzero(counts)):
        table.notes.append(were(dropped, "row", "dropped for having a gap"))
    for at, is_missing in gaps.items():
        name, cells = quoted(table.name(at)), compress(table.cells(at), is_missing & is_row)
        if odd := [cell for cell in dict.fromkeys(cells) if cell]:
            table.notes.append(f"In {name}, these count as gaps: {listed(odd)}.")
        if (cost := int(np.sum(is_missing & (counts == 1)))) >= max(COSTLY * total, 2):
            table.notes.append(f"The gaps in {name} alone cost {cost:,} of the {total:,} rows.")
            table.notes[-1] += " To keep those, --ignore it." * (at != target)
    return np.asarray(is_whole)


def _indicators(table: Table, at: int, words: list[str]) -> Iterator[tuple[str, Floats]]:
    """A column of 0 and 1 for each value but the first in order, which is the baseline."""
    if not words:
        return
    name, values = table.name(at), sorted(set(words), key=_in_order)
    if len(values) > min(MOST_CHOSEN_CATEGORIES, max(len(words) - 2, 2)):
        raise InputError(
            f"The column {quoted(name)} has {len(values):,} values in {len(words):,} rows, too "
            "many for a coefficient each. Make it a label, or ignore it."
        )
    baseline = f"{quoted(name)} is a category, and its baseline is {quoted(values[0])}"
    table.notes.append(f"{baseline}: each other value's coefficient is its difference from that.")
    if len({value.casefold() for value in values}) < len(values):
        table.notes.append(
            f"Some values of {quoted(name)} differ only in case, and were kept apart."
        )
    cells = np.array(words, dtype=object)
    for value in values[1:]:
        yield f"{name}: {value}", (cells == value).astype(float)


def _in_order(word: str) -> tuple[int, str, str]:
    return len(word) if word.isdecimal() else 99, word.casefold(), word


def _two_classes(cells: list[str], name: str) -> tuple[Floats, tuple[str, ...]]:
    words = sorted(set(cells), key=_in_order)
    if len(words) != 2:
        raise InputError(f"In the rows with no gap, the target {quoted(name)} is always the same.")
    return (np.array(cells) == words[1]).astype(float), tuple(words)
