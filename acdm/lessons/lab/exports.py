"""A sweep as a table, and as a Python script that repeats it through the public API."""

import ast
import csv
import io
import textwrap
from collections.abc import Sequence

from acdm.experiments.finishes import Outcome
from acdm.lessons.lab.grid import Grid, Results
from acdm.specs.quoting import PREAMBLE, call

_WHOLE = """
result = {sweep}
for method, passes in result.passes.items():
    print(method, "has the slope", result.slopes[method], "and the passes", passes, sep="\\n")
figure = result.figure().update_xaxes(title={title!r})  # See it with figure.show().
"""
_POINT_BY_POINT = """
POINTS = [  # The swept values, the method, and the options of acdm.solve.
{points}]
passes = {{}}
for place, method, options in POINTS:
    result = acdm.sweep(lambda place: build(*place), [place], [method], {seeds}, **options)
    passes[place, method] = result.passes[method][0]
    print(*place, method, passes[place, method])
"""


def table(grid: Grid, results: Results) -> str:
    """CSV with a row for each run. ``passes`` is empty unless the run finished."""
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    keys = [dimension.option.key for dimension in grid.dimensions]
    writer.writerow([*keys, "method", "seed", "outcome", "passes", "steps", "least_residual"])
    for (at, method), done in results.items():
        for seed, run in enumerate(done.finishes):
            passes = run.passes if run.outcome is Outcome.FINISHED else ""
            writer.writerow(
                [*grid.places[at], method, seed, run.outcome, passes, run.steps, run.residual]
            )
    return text.getvalue()


def script(grid: Grid, results: Results) -> str:
    """Python that builds each problem, and repeats every run of a finished sweep."""
    jobs, seeds = list(grid.jobs()), grid.settings.values["seeds"]
    codes = [results[at, grid.methods[0]].code for at in range(len(grid.places))]
    options = results[jobs[0]].options
    if grid.is_map or any(results[job].options != options for job in jobs):
        points = [
            f"    {(grid.places[at], one, results[at, one].options)!r},\n" for at, one in jobs
        ]
        ending = _POINT_BY_POINT.format(points="".join(points), seeds=seeds)
    else:
        option, values = grid.dimensions[0]
        sweep = call(
            "acdm.sweep", "build", repr(values), methods=grid.methods, seeds=seeds, **options
        )
        ending = _WHOLE.format(sweep=sweep, title=option.label)
    return f"{PREAMBLE}\n\n{_builder(grid, codes)}\n{ending}"


def _builder(grid: Grid, codes: Sequence[str]) -> str:
    """The generators, and a function ``build`` from the swept values to the problem."""
    keys = [dimension.option.key for dimension in grid.dimensions]
    generators: dict[str, None] = {}
    bodies = []
    for code, place in zip(codes, grid.places, strict=True):
        lines, statements = code.splitlines(keepends=True), []
        for node in ast.parse(code).body:
            if isinstance(node, ast.FunctionDef):
                first = min([node.lineno, *(part.lineno for part in node.decorator_list)])
                generators["".join(lines[first - 1 : node.end_lineno])] = None
            else:
                statements.append(_in_terms_of(dict(zip(keys, place, strict=True)), node))
        bodies.append("".join(f"{statement}\n" for statement in statements))
    body = bodies[0]
    if len(set(bodies)) > 1:  # Something else changes with the value, such as a graph's sink.
        tuple_of_keys = f"({', '.join(keys)},)"
        body = "".join(
            f"if {tuple_of_keys} == {place!r}:\n{textwrap.indent(one, '    ')}"
            for place, one in zip(grid.places, bodies, strict=True)
        )
    function = f"def build({', '.join(keys)}):\n{textwrap.indent(body, '    ')}    return problem\n"
    return "\n\n".join([*generators, function])


def _in_terms_of(swept: dict[str, float], statement: ast.stmt) -> str:
    """The statement, with a name in place of each keyword argument that is a swept value."""
    for node in ast.walk(statement):
        if isinstance(node, ast.keyword) and ast.unparse(node.value) == repr(
            swept.get(node.arg or "", ...)
        ):
            node.value = ast.Name(node.arg or "")
    return ast.unparse(statement)
