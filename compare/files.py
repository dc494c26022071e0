"""The contents of the files that commands read."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy import io as scipy_io
from scipy import sparse

from compare.case import Floats

MATRIX_FORMATS = ("csv", "tsv", "txt", "semicolons.csv", "mtx", "sparse.mtx", "npy", "npz", "mat")


def delimited(rows: Iterable[Iterable[Any]], titles: Sequence[str] = (), gap: str = ",") -> str:
    """A table as text, with every digit of its numbers."""
    return "".join(gap.join(map(str, row)) + "\n" for row in [*([titles] if titles else []), *rows])


def column(values: Floats) -> str:
    """A number on each line."""
    return delimited(values[:, None])


def archive(**arrays: Any) -> bytes:
    """An ``.npz`` file of the named arrays."""
    file = io.BytesIO()
    np.savez(file, **arrays)
    return file.getvalue()


def matrix_file(matrix: Floats, ending: str) -> str | bytes:
    """The matrix in one of `MATRIX_FORMATS`."""
    file = io.BytesIO()
    match ending:
        case "csv" | "tsv" | "txt":
            return delimited(matrix, gap={"csv": ",", "tsv": "\t", "txt": " "}[ending])
        case "semicolons.csv":
            return delimited(matrix, gap=";").replace(".", ",")
        case "mtx" | "sparse.mtx":
            held = matrix if ending == "mtx" else sparse.coo_array(matrix)
            scipy_io.mmwrite(file, held, precision=17)
        case "npy":
            np.save(file, matrix)
        case "npz":
            sparse.save_npz(file, sparse.csr_array(matrix))
        case "mat":
            scipy_io.savemat(file, {"A": matrix})
    return file.getvalue()
