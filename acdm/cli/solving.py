"""``acdm solve FILE``. Exits with 0 if it converged, 1 if not, and 2 on bad input."""

import argparse
import json
import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from acdm.animation import Animation, check_race_name
from acdm.cli import shortcut
from acdm.cli.posing import KINDS, USUAL_RIDGE, Posed, pose
from acdm.cli.resistance import resistance_text
from acdm.cli.solution_file import check_solution_name, write_solution
from acdm.cli.terminal import Parser, check_output, complain, exit_status, printable
from acdm.errors import InputError
from acdm.methods.driver import Goal
from acdm.methods.exponent import AUTO, Exponent, best_exponent, blind_exponent
from acdm.methods.families import METHODS
from acdm.methods.run import Run
from acdm.methods.settings import RunSettings, check_size
from acdm.methods.solve import run_to
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.spd import SPDProblem
from acdm.specs.fit_digits import rounded
from acdm.specs.fitting import Fit
from acdm.status_line import StatusLine
from acdm.writing import is_stream

COEFFICIENT_DIGITS = 10


def main(words: Sequence[str]) -> int:
    """Run the command, and return its exit status."""
    return exit_status(lambda: _solve(_parser().parse_args(words)))


def _parser() -> argparse.ArgumentParser:
    parser = Parser(
        prog="acdm solve", description="Solve a linear system, or find an electrical flow."
    )
    add = parser.add_argument
    add("file", help="a matrix or a graph, in any format of docs/input-formats.md")
    add(
        "--kind",
        choices=KINDS,
        default="auto",
        help="the kind of problem (default: chosen from the file)",
    )
    add(
        "--rhs",
        metavar="FILE",
        help="b, or a current for each node (default: the file's own, or seeded)",
    )
    add("--target", default="", metavar="COLUMN", help="fit a table: the column to predict")
    add("--ridge", type=float, help=f"a fit's penalty (default: {USUAL_RIDGE})")
    add("--ignore", default="", metavar="A,B", help="columns of a table to leave out")
    add(
        "--categories",
        default="",
        metavar="A,B",
        help="in a fit, columns that get a coefficient for each value but one",
    )
    add("--sheet", default="", metavar="NAME", help="the sheet of a workbook, or its number")
    add("--ends", default="", metavar="A,B", help="the two columns of nodes in a table of edges")
    add("--weight", default="", metavar="COLUMN", help="the column or attribute of conductances")
    add("--resistance", default="", metavar="COLUMN", help="or that of resistances")
    add("--header", choices=("yes", "no"), help="whether a table's first row holds titles")
    add("--method", choices=METHODS, default="acdm", help="default: acdm")
    add(
        "--alpha",
        type=_exponent,
        default=AUTO,
        metavar="A|auto",
        help="the sampling exponent (default: auto, 0 or 1 by the predicted rate)",
    )
    add("--rtol", type=float, default=1e-8, help="the relative residual to reach (default: 1e-8)")
    add("--max-steps", type=int, help="default: a few times what the method's theorem needs")
    add("--seed", type=int, default=0, help="picks the drawn coordinates (default: 0)")
    add("--source", default="", metavar="NODE", help="where a unit current enters a graph")
    add("--sink", default="", metavar="NODE", help="where it leaves (default: far from the source)")
    add("--json", action="store_true", help="print the summary as JSON")
    add("--out", type=Path, metavar="FILE", help="write the solution: .npy, .mtx, or else text")
    add("--html", type=Path, metavar="FILE", help="write a race against CD that plays offline")
    return parser


def _exponent(text: str) -> float | str:
    try:
        return text if text == AUTO else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"it must be a number or auto, not {text!r}") from None


def _solve(options: argparse.Namespace) -> int:
    is_auto = options.alpha == AUTO
    settings = RunSettings(options.method, 1.0 if is_auto else options.alpha, seed=options.seed)
    check_size("rtol", options.rtol)
    _check_outputs(options)
    line = StatusLine(quiet_seconds=0.3)

    def report(steps: int, residual: float) -> None:
        line.show(f"{steps:,} steps, residual {residual:.2e}")

    goal = Goal(options.rtol, options.max_steps, report=report)
    try:
        posed, exponent, run = _run(pose(options), settings, is_auto, goal)
    finally:
        line.erase()
    if posed.fit:
        run = _in_the_tables_terms(posed.fit, posed.problem, run)
    summary = _summary(posed, run, options.method, exponent, options.json)
    print(json.dumps(summary) if options.json else "\n".join(_lines(summary)))
    if options.out:
        _write_solution(options.out, posed, run)
    if options.html:
        # Solving alone does not load the scenes.
        from acdm.handouts.own_race import own_race
        from acdm.player.export import to_html

        rival = "acdm" if options.method == "cd" else options.method
        race = own_race(posed.problem, ("cd", rival), None, options.seed, exponent.alpha)
        Animation(to_html(race.scene, race.title), race.checks, race.scene).save(options.html)
    if not run.converged:
        complain(f"not converged. {run.message}")
    return int(not run.converged)


def _run(
    posed: Posed, settings: RunSettings, is_auto: bool, goal: Goal
) -> tuple[Posed, Exponent, Run]:
    exponent = Exponent(settings.alpha)
    if posed.checked and isinstance(posed.problem, SPDProblem):
        blind = blind_exponent(settings) if is_auto else exponent
        if run := shortcut.attempt(posed.problem, replace(settings, alpha=blind.alpha), goal):
            return posed, blind, run
        posed = posed.checked()
    exponent = best_exponent(posed.problem, settings) if is_auto else exponent
    return posed, exponent, run_to(posed.problem, replace(settings, alpha=exponent.alpha), goal)


def _in_the_tables_terms(fit: Fit, problem: Problem, run: Run) -> Run:
    # The problem's remarks are on standardised columns, which the user never sees.
    remarks = problem.remarks(run.state, run.converged)
    notes = [note for note in run.notes if note not in remarks]
    notes += [] if run.converged else fit.advice
    return replace(run, x=fit.coefficients(fit.shortest(run.x)), notes=tuple(notes))


def _summary(
    posed: Posed, run: Run, method: str, exponent: Exponent, is_json: bool
) -> dict[str, Any]:
    on_digits: list[str] = []
    summary: dict[str, Any] = {"kind": posed.kind, **posed.size, "method": method}
    summary["alpha"] = exponent.alpha
    summary |= {"status": str(run.status), "converged": run.converged, "steps": run.steps}
    summary |= {"passes": float(run.trace.passes[-1]), "residual": float(run.trace.residuals[-1])}
    if posed.terminals and isinstance(posed.problem, LaplacianProblem):
        source, sink = posed.terminals
        names = posed.problem.network.names
        summary |= {"source": names[source], "sink": names[sink]}
        summary["resistance"] = resistance = float(run.x[source] - run.x[sink])
        if not is_json:
            summary["resistance"], on_digits = resistance_text(posed.problem, run.state, resistance)
    if posed.fit:
        texts, on_digits = rounded(posed.fit, run.x, COEFFICIENT_DIGITS)
        pairs = zip(posed.fit.names, texts, strict=True)
        summary["coefficients"] = [f"{name} = {text}" for name, text in pairs]
    summary["notes"] = list(
        dict.fromkeys(filter(None, [*posed.notes, exponent.reason, *run.notes, *on_digits]))
    )
    # JSON has no NaN.
    return {
        key: None if isinstance(v, float) and not math.isfinite(v) else v
        for key, v in summary.items()
    }


def _lines(summary: dict[str, Any]) -> Iterator[str]:
    for key, value in summary.items():
        name, items = (key.removesuffix("s"), value) if isinstance(value, list) else (key, [value])
        for item in items:
            yield f"{name:<10} {printable(f'{item:.8g}' if isinstance(item, float) else str(item))}"


def _check_outputs(options: argparse.Namespace) -> None:
    out, html = options.out, options.html
    for path, check_name in ((out, check_solution_name), (html, check_race_name)):
        if path:
            check_output(path, [given for given in (options.file, options.rhs) if given])
            check_name(path)
    if out and html and os.path.realpath(out) == os.path.realpath(html) and not is_stream(out):
        raise InputError(f"--out and --html both name {out}, so the race would replace x.")


def _write_solution(path: Path, posed: Posed, run: Run) -> None:
    nodes = None
    if posed.kind == "graph" and isinstance(posed.problem, LaplacianProblem):
        nodes = list(posed.problem.network.names)
    write_solution(path, run.x, nodes)
