"""The two ways that a case uses acdm, both public: `acdm.solve`, and the ``acdm solve`` command."""

import contextlib
import io
import json
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

import acdm
from acdm.cli import main
from compare.case import Outcome


def outcome_of(run: Any) -> Outcome:
    """What is compared of a run that `acdm.solve` returned."""
    return Outcome(str(run.status), np.asarray(run.x, float).tolist(), run.message, int(run.steps))


def call(pose: Callable[[], Any], **options: Any) -> Callable[[], Outcome]:
    """A function that poses a problem and solves it, so that a refusal is an outcome too."""
    return lambda: outcome_of(acdm.solve(pose(), **options))


def restart(pose: Callable[[], Any], first_rtol: float, rtol: float) -> Callable[[], Outcome]:
    """A function that solves to ``first_rtol``, and then from that answer to ``rtol``."""

    def run() -> Outcome:
        problem = pose()
        return outcome_of(acdm.solve(problem, rtol=rtol, x0=acdm.solve(problem, rtol=first_rtol).x))

    return run


def command(files: Mapping[str, str | bytes], arguments: str) -> Callable[[], Outcome]:
    """A function that runs ``acdm solve`` with the arguments, in a new folder of these files."""

    def run() -> Outcome:
        printed, complaints = io.StringIO(), io.StringIO()
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            for name, content in files.items():
                Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
            with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(complaints):
                exit_status = main(["solve", *arguments.split(), "--json", "--out", "x.npy"])
            answer = np.load("x.npy").tolist() if Path("x.npy").exists() else None
        summary = json.loads(printed.getvalue() or "{}")
        details = [summary[key] for key in ("status", "kind") if key in summary]
        words = "\n".join([*summary.get("notes", []), complaints.getvalue()])
        status = ", ".join([f"exit {exit_status}", *details])
        return Outcome(status, answer, words, summary.get("steps"))

    return run
