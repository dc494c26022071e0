"""The one record of what a table is: its body, what stood around it, and its columns."""

from dataclasses import dataclass, field, replace

from acdm.errors import InputError
from acdm.io.names import one_form
from acdm.io.table.columns import Column, typed
from acdm.io.table.splitting import Cells
from acdm.io.wording import listed, quoted

_ROWS_KEPT = 2000


@dataclass(eq=False)
class Table:
    """A table's titles and the rows under them. Later stages add the notes and the roles."""

    source: Cells
    rows: list[list[str]]
    header: list[str] | None = None
    notes: list[str] = field(default_factory=list)
    uneven: dict[int, int] = field(default_factory=dict)
    """The rows that were written with another number of cells than most, and by how many."""
    roles: dict[int, str] = field(default_factory=dict)
    """What became of each column that was used."""
    sheets: tuple[str, ...] = ()
    """The sheets of its workbook, if there are several, with its own first."""
    _columns: dict[int, Column] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.keep(self.rows)

    def keep(self, rows: list[list[str]]) -> None:
        """Make these the table's rows."""
        self.rows, self._columns, header = rows, {}, self.header or []
        self.width = max(len(header), max(map(len, rows), default=0))
        self.titles = [*header, *[""] * (self.width - len(header))]

    def cells(self, at: int) -> list[str]:
        """A column from top to bottom."""
        return [row[at] if at < len(row) else "" for row in self.rows]

    def column(self, at: int) -> Column:
        """The same, with its type."""
        if at not in self._columns:
            self._columns[at] = typed(self.cells(at))
        return self._columns[at]

    def name(self, at: int) -> str:
        """The column's title, or else its number in words."""
        return self.titles[at] or f"column {at + 1}"

    def names(self, columns: list[int]) -> str:
        return listed([self.name(at) for at in columns])

    def find(self, name: str) -> int:
        """The column with this title, or else with this number."""
        wanted = one_form(name.strip())
        number = wanted.removeprefix("column ")
        is_number = number.isdecimal() and len(number) < 9 and 1 <= int(number) <= self.width
        for same in (str, str.casefold, loosely):
            found = [at for at, one in enumerate(self.titles) if one and same(one) == same(wanted)]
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
        names = self.names(list(range(min(self.width, 6))))
        hint = " If its first row holds titles, say --header yes." * (not self.header)
        raise InputError(f"The table has no column {quoted(name)}. It has {names}.{hint}")

    def shortened(self) -> "Table":
        """Enough of the record for a preview, so that a long table's cells can be freed."""
        if len(self.rows) <= _ROWS_KEPT:
            return self
        source = Cells(self.source.separator)
        return replace(self, source=source, rows=self.rows[:_ROWS_KEPT], uneven={})


class TableError(InputError):
    """A refusal, with the table as far as it was understood."""

    def __init__(self, message: str, table: Table | None = None) -> None:
        super().__init__(message)
        self.table = table


def loosely(title: str) -> str:
    """A title without its case, its spacing, its quotes or a comment's mark."""
    return "".join(title.casefold().lstrip("#%").split()).strip("'")
