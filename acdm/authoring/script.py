"""The Python script that repeats a scene's runs through the public API."""

from collections.abc import Sequence
from dataclasses import fields

from acdm.methods.settings import RunSettings
from acdm.specs.built import BuiltProblem
from acdm.specs.quoting import PREAMBLE, call

_GAPS = """
start = problem.start({x0})
first, *gaps = problem.gaps(np.array([start, *(run.state for run in runs)]), {optimum})
for run, gap in zip(runs, gaps):
"""
RELATIVE_GAPS = _GAPS + '    print(run.steps, "steps, relative gap", gap / first)\n'
GAPS = _GAPS + '    print(run.steps, "steps, f - f* =", gap)\n'


def script(
    built: BuiltProblem, runs: Sequence[tuple[RunSettings, int]], report: str = RELATIVE_GAPS
) -> str:
    """Python that builds the problem, leaves its runs in ``runs``, and ends with ``report``."""
    lines = []
    for settings, steps in runs:
        changed = {
            field.name: getattr(settings, field.name)
            for field in fields(settings)[1:]
            if getattr(settings, field.name) != field.default
        }
        start = {} if built.x0 is None else {"x0": built.x0}
        arguments = {**start, **changed, "rtol": 0, "max_steps": steps}
        lines.append(f"    {call('acdm.solve', 'problem', repr(settings.method), **arguments)},\n")
    ending = report.format(x0=built.x0, optimum=built.optimum_code)
    return f"{PREAMBLE}\n\n{built.code}runs = [\n{''.join(lines)}]\n{ending}"
