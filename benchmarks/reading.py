"""How the time and memory of reading a table grow when the file is ten times as large."""

import io
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from acdm.io import Choices, load
from benchmarks.timing import Row, in_turn, ratio
from compare.dressing import dressed

USUAL_ROWS = 20_000


def _fit(rows: int) -> tuple[bytes, Choices]:
    return dressed(np.random.default_rng(0), 12, rows).data, Choices(target="price")


def _edges(rows: int) -> tuple[bytes, Choices]:
    edges = np.random.default_rng(0).integers(1, rows // 4, (rows, 3))
    lines = (f"{at},n{tail},n{head},{ohms}\n" for at, (tail, head, ohms) in enumerate(edges))
    return f"line,here,there,ohms\n{''.join(lines)}".encode(), Choices()


def _wide(rows: int) -> tuple[bytes, Choices]:
    values = np.random.default_rng(0).normal(size=(100, rows // 100)).round(3)
    titles = ",".join(f"x{at}" for at in range(values.shape[1]))
    np.savetxt(file := io.BytesIO(), values, "%g", ",", header=titles, comments="")
    return file.getvalue(), Choices(target="x0")


def _read(data: bytes, choices: Choices) -> None:
    load(io.BytesIO(data), "table.csv", choices)


def _peak(action: Callable[[], None]) -> float:
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def measure() -> Iterator[Row]:
    """A row for the time, and one for the memory, of each kind of file."""
    for name, make in {"an untidy fit": _fit, "an edge list": _edges, "a wide fit": _wide}.items():
        large, small = (partial(_read, *make(times * USUAL_ROWS)) for times in (10, 1))
        yield f"{name}, time", "about 10", ratio(*in_turn(large, small, 2, time.process_time), "s")
        most, usual = _peak(large), _peak(small)
        yield f"{name}, memory", "about 10", f"{most / usual:.1f} ({most:.0f} ÷ {usual:.1f} MB)"
