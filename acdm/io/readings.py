"""What the readers return."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self, TypeAlias

from acdm.arrays import Floats, Matrix
from acdm.io.table.record import Table
from acdm.io.table.splitting import Cells

if TYPE_CHECKING:
    import networkx as nx


class _Annotated:
    format: str
    notes: tuple[str, ...]

    def noting(self, *earlier: str) -> Self:
        """The same reading, with these notes put before its own."""
        return replace(self, notes=(*earlier, *self.notes))  # type: ignore[type-var]


@dataclass(frozen=True, eq=False)
class MatrixReading(_Annotated):
    """A matrix, the b that came with it, and a sentence for each liberty taken."""

    matrix: Matrix
    rhs: Floats | None
    format: str
    notes: tuple[str, ...] = ()
    labels: tuple[str, ...] | None = None
    """A name for each row, where the file has them."""
    positions: Floats | None = None
    """An (x, y) for each row, where the file has them."""
    titles: tuple[str, ...] | None = None
    """A name for each column, where the file has them."""
    target: str = ""
    """If this names ``rhs``, the matrix is data, and a model is to predict that column from it."""
    classes: tuple[str, ...] = ()
    """The words that 0 and 1 stand for in ``rhs``, if the target was text."""
    has_borrowed_labels: bool = False
    """Whether the rows of this square matrix had no names, and took those of its columns."""
    table: Table | None = None
    """How the file was understood, if it is a table."""


@dataclass(frozen=True, eq=False)
class RhsReading(_Annotated):
    """A vector, and a sentence for each liberty taken."""

    vector: Floats
    format: str
    notes: tuple[str, ...] = ()
    labels: tuple[str, ...] | None = None
    """The node or the row that each entry belongs to, where the file says."""
    needs_labels: bool = False
    """Whether the labels are numbers, so that without names to match it is just two columns."""
    cells: Cells | None = None
    """The cells as written. Only the names to match can tell 10,1 or 01 from a number."""
    refusal: str = ""
    """Why the file is no vector, unless its cells match some names."""


@dataclass(frozen=True, eq=False)
class GraphReading(_Annotated):
    """An undirected weighted graph, and a sentence for each liberty taken."""

    graph: "nx.Graph"
    format: str
    notes: tuple[str, ...] = ()
    table: Table | None = None
    """How the file was understood, if it is a table."""


Reading: TypeAlias = MatrixReading | GraphReading
