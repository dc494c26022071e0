"""Put one reading together from the several files of an archive."""

from collections.abc import Callable
from dataclasses import replace

from acdm.io.binary import archives
from acdm.io.choices import Want
from acdm.io.readings import MatrixReading, Reading
from acdm.io.sources import File
from acdm.io.variables import as_positions, first_column
from acdm.io.wording import quoted


def read_archive(parts: list[File], want: Want, read: Callable[[File, Want], Reading]) -> Reading:
    """The main file, with the b and the coordinates beside it. ``read`` reads one member."""
    contents = archives.sort_out(parts)
    main = contents.rhs if want == "vector" and contents.rhs else contents.main
    reading = read(main, want)
    if len(parts) > 1:
        reading = reading.noting(f"{quoted(main.base_name)} was read from the archive.")
    if want == "vector" and isinstance(reading, MatrixReading) and main is contents.rhs:
        return _first_column(reading)
    if not isinstance(reading, MatrixReading) or want == "vector":
        return reading
    rows = reading.matrix.shape[0]
    if contents.coordinates and want != "matrix":
        places = read(contents.coordinates, "matrix")
        if isinstance(places, MatrixReading):
            reading = replace(reading, positions=as_positions(places.matrix, rows))
    if contents.rhs and want != "graph":
        side, name = read(contents.rhs, "vector"), quoted(contents.rhs.base_name)
        if not isinstance(side, MatrixReading) or (b := _first_column(side)).matrix.size != rows:
            return reading.noting(f"{name} does not fit the matrix and was not used as b.")
        notes = (*reading.notes, f"{name} was taken as the right-hand side.", *b.notes)
        reading = replace(reading, rhs=b.matrix.ravel(), notes=notes)
    return reading


def _first_column(side: MatrixReading) -> MatrixReading:
    notes: list[str] = []
    column = first_column("b", side.matrix, notes)
    return replace(side, matrix=column[:, None], notes=(*side.notes, *notes))
