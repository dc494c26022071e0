"""The Python script that repeats a scene's runs through the public API."""

from collections.abc import Sequence
from dataclasses import fields

from acdm.methods.settings import RunSettings
from acdm.specs.built import BuiltProblem
from acdm.specs.quoting import PREAMBLE, call


def script(built: BuiltProblem, runs: Sequence[tuple[RunSettings, int]]) -> str:
    """Python that builds the problem and takes the same steps, leaving the results in ``runs``."""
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
    report = 'for run in runs:\n    print(run.steps, "steps, residual", run.trace.residuals[-1])\n'
    return f"{PREAMBLE}\n\n{built.code}runs = [\n{''.join(lines)}]\n{report}"
