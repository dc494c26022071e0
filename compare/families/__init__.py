"""Every case by its name. A family's module makes its cases with `compare.case.grid`."""

from compare.families import (
    graph_files,
    graphs,
    kaczmarz,
    least_squares,
    matrix_files,
    pandas_inputs,
    smooth,
    spd,
    table_files,
)

_CALLS = (spd, kaczmarz, least_squares, smooth, graphs, pandas_inputs)
_COMMANDS = (matrix_files, table_files, graph_files)
CASES = {case.name: case for module in (*_CALLS, *_COMMANDS) for case in module.CASES}
