"""The file that ``acdm solve --out`` writes."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy import io as scipy_io

from acdm.arrays import Floats
from acdm.spreadsheets import as_cell
from acdm.suffixes import check_suffix
from acdm.writing import write_file


def check_solution_name(path: Path) -> None:
    """Refuse the name of a format that `write_solution` does not write."""
    formats = ".npy, .mtx, and text (.csv, .tsv, .txt, .dat, or no suffix)"
    check_suffix(path, (".npy", ".mtx", ".csv", ".tsv"), formats)


def write_solution(path: Path, x: Floats, nodes: Sequence[str] | None) -> None:
    """Write x in the format that the name asks for. As text, voltages stand beside their nodes."""
    suffix, file = path.suffix.lower(), io.BytesIO()
    if suffix == ".npy":
        np.save(file, x)
    elif suffix == ".mtx":
        scipy_io.mmwrite(file, x[:, None], precision=17)
    else:
        file.write(_as_text(x, nodes, "\t" if suffix == ".tsv" else ",").encode())
    write_file(path, file.getvalue())


def _as_text(x: Floats, nodes: Sequence[str] | None, delimiter: str) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    if nodes is None:
        writer.writerows([value] for value in x.tolist())
    else:
        writer.writerow(["node", "voltage"])
        writer.writerows(zip(map(as_cell, nodes), x.tolist(), strict=True))
    return text.getvalue()
