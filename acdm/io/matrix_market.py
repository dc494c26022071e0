"""Matrix Market. SciPy's reader is not used: it cuts 1.5D+02 to 1.5 and doubles full triangles."""

import re
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from acdm import limits
from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.io.entries import EntryValues, Symmetry, assemble, completed, zero_based
from acdm.io.numerals import number_rows, whole_numbers
from acdm.io.readings import MatrixReading
from acdm.io.wording import counted, quoted

_BANNER = re.compile(
    r"^[ \t\"]{0,80}(?:%% ?matrixmarket|%{0,2} ?matrix ?market(?=\s+(?:matrix|vector)\s+[ca]))(.*)",
    re.IGNORECASE | re.MULTILINE,
)
_DATA_LINE = re.compile(r"^[ \t]*[^%#\s].*", re.MULTILINE)
_SYMMETRIES: dict[str, Symmetry] = {
    "general": "general",
    "unsymmetric": "general",
    "symmetric": "symmetric",
    "skew-symmetric": "skew-symmetric",
    "hermitian": "hermitian",
}
_FIELDS = {"real", "double", "float", "integer", "unsigned-integer", "complex", "pattern"}
_LAYOUTS = {"matrix", "vector", "coordinate", "array"}


@dataclass(frozen=True)
class _Banner:
    words: frozenset[str]
    symmetry: Symmetry


def is_matrix_market(text: str) -> bool:
    return _BANNER.search(text, 0, 10_000) is not None


def read_matrix_market(text: str) -> MatrixReading:
    found = _BANNER.search(text, 0, 10_000)
    assert found is not None
    banner, notes = _banner(found[1]), list[str]()
    first = _DATA_LINE.search(text, found.end())
    if first is None:
        raise InputError("The Matrix Market file ends before its size line.")
    size = whole_numbers(re.split("[%#]", first[0], maxsplit=1)[0]) or []
    if "vector" in banner.words and len(size) == (1 if "array" in banner.words else 2):
        size.insert(1, 1)
    line = text.count("\n", 0, first.start()) + 1
    if "array" in banner.words:
        if len(size) < 2 or size[2:] not in ([], [size[0] * size[1]]):
            raise InputError(f"Line {line} should give rows and columns: {quoted(first[0])}.")
        limits.check_shape(size[0], size[1], size[0] * size[1])
        matrix = _array(_array_rows(text[first.end() :], line), (size[0], size[1]), banner, notes)
    else:
        size, start = _size_and_start(text, first, size, notes)
        limits.check_shape(*size)
        matrix = _coordinate(number_rows(_spaced(text[start:]), line), size, banner, notes)
    return MatrixReading(matrix, None, "Matrix Market", tuple(notes))


def _banner(line: str) -> _Banner:
    words = re.findall(r"[\w-]+", line[:200].lower().replace("skew symmetric", "skew-symmetric"))
    words = words[:4]  # Any more are a remark.
    for word in words:
        if word not in _LAYOUTS | _FIELDS | _SYMMETRIES.keys():
            raise InputError(f"The Matrix Market banner has the unknown word {quoted(word)}.")
    symmetry = next((word for word in words if word in _SYMMETRIES), "general")
    return _Banner(frozenset(words), _SYMMETRIES[symmetry])


def _size_and_start(
    text: str, first: re.Match[str], size: list[int], notes: list[str]
) -> tuple[list[int], int]:
    """People comment the size line out, so that edge-list readers will take the file."""
    last_comment = text[: first.start()].rstrip().rpartition("\n")[2]
    hidden = whole_numbers(last_comment.lstrip("%# \t")) or []
    if len(hidden) == 3:
        lines = sum(1 for _ in _DATA_LINE.finditer(text, first.start()))
        if len(size) != 3 or (hidden[2] == lines and size[2] != lines - 1):
            notes.append("The size line is commented out; it was used all the same.")
            return hidden, first.start()
    if len(size) != 3:
        raise InputError(
            f"The size line should give rows, columns and entries, but is {quoted(first[0])}."
        )
    return size, first.end()


def _spaced(body: str) -> str:
    """A trip through a spreadsheet leaves commas or semicolons between the numbers."""
    body = body.replace(";", " ")
    first = _DATA_LINE.search(body)
    return body.replace(",", " ") if first and re.match(r"\s*\d+,", first[0]) else body


def _coordinate(rows: Floats, size: list[int], banner: _Banner, notes: list[str]) -> Matrix:
    shape, promised = (size[0], size[1]), size[2]
    if len(rows) != promised:
        advice = "The file is cut short" if len(rows) < promised else "The size line is wrong"
        raise InputError(f"{advice}: {counted(promised, 'entry')} promised, {len(rows):,} found.")
    if promised == 0:
        return sparse.csr_array(shape)
    if "vector" in banner.words and rows.shape[1] == 2:
        rows = np.insert(rows, 1, 1, axis=1)
    if "pattern" in banner.words and rows.shape[1] == 2:
        notes.append("The file gives positions only; each entry was taken as 1.")
        values = np.ones(promised)
    else:
        needed = 4 if "complex" in banner.words else 3
        if rows.shape[1] != needed:
            raise InputError(
                f"Each entry has {counted(rows.shape[1], 'number')}, but the banner calls for "
                f"{2 if 'pattern' in banner.words else needed}."
            )
        if "pattern" in banner.words:
            notes.append("The banner says pattern, but the entries have values; they were used.")
        values = _values(rows[:, 2:], banner, notes)
    stored = assemble(zero_based(rows[:, :2], shape, notes), values, shape, notes)
    return completed(stored, banner.symmetry, notes)


def _values(numbers: Floats, banner: _Banner, notes: list[str]) -> EntryValues:
    flat = numbers.ravel()
    if "complex" in banner.words:
        if len(flat) % 2:
            raise InputError("The file is cut short: a complex entry lacks its imaginary part.")
        return flat.view(complex)
    if "integer" in banner.words and np.any(flat != np.floor(flat)):
        notes.append("The banner says integer, but some values are not whole; they were kept.")
    return flat


def _array_rows(body: str, line: int) -> Floats:
    """Fortran programs put several values on a line, and fewer on the last."""
    full, _, last = body.rstrip().rpartition("\n")
    rows, rest = number_rows(full, line), number_rows(last, line + full.count("\n") + 1)
    if rows.shape[1] == rest.shape[1]:
        return np.vstack([rows, rest])
    return np.append(rows, rest)[:, np.newaxis]


def _array(rows: Floats, shape: tuple[int, int], banner: _Banner, notes: list[str]) -> Matrix:
    values = _values(rows, banner, notes)
    if len(values) == shape[0] * shape[1]:
        matrix = np.ascontiguousarray(values.reshape(shape, order="F"))
        if rows.shape == shape and not np.array_equal(rows, matrix, equal_nan=True):
            raise InputError(
                "The values are laid out in rows, but Matrix Market lists them column by column. "
                "Remove the banner and the size line, or put one value on each line."
            )
        if banner.symmetry == "general":
            return matrix
    else:
        skip = int(banner.symmetry == "skew-symmetric")
        promised = shape[0] * shape[1]
        if banner.symmetry != "general" and shape[0] == shape[1]:
            promised = (shape[0] - skip) * (shape[0] - skip + 1) // 2
        if len(values) != promised:
            raise InputError(f"{counted(promised, 'entry')} promised, {len(values):,} found.")
        matrix = np.zeros(shape, dtype=values.dtype)
        matrix.T[np.triu_indices(shape[0], skip)] = values
    return completed(sparse.csr_array(matrix), banner.symmetry, notes).toarray()
