"""A table as the user sees it when choosing columns: its titles, and the rows under them."""

from collections.abc import Sequence

from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.graphs import one_form
from acdm.io.text.cells import is_numeral, is_word
from acdm.io.text.grids import (
    is_numbered_header,
    titles_note,
)
from acdm.io.text.tables import Table, usual_width
from acdm.io.wording import listed, quoted

PEEK = Choices(ignored=("\0",))
"""Under these choices a table is not read, but handed back in a `TableFound`."""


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
