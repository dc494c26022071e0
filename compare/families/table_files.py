"""``acdm solve --target`` on tables. Its coefficients end with the intercept, as the columns do."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from compare import data, dressing, files, judges
from compare.case import Floats, Random, Trial, grid
from compare.families.least_squares import MOST_STEPS
from compare.running import command

TITLES = ("a", "b", "c", "y")


def _rows(columns: Floats, target: Sequence[Any] | Floats) -> list[list[Any]]:
    return [[*row[:-1], value] for row, value in zip(columns, target, strict=True)]


def _standardised(columns: Floats) -> tuple[Floats, Floats]:
    """The columns as the command's penalties see them, and the map from x to their coefficients."""
    change = np.diag(np.append(columns[:, :-1].std(axis=0), 1))
    change[-1] = columns.mean(axis=0)
    return columns @ np.linalg.inv(change), change


def _least_squares(random: Random, units: str) -> Trial:
    columns, target = data.table(random, units)
    run = command({"t.csv": files.delimited(_rows(columns, target), TITLES)}, "t.csv --target y")
    return Trial(run, judges.best_fit(columns, target), judges.column_sizes(columns))


def _ridge(random: Random, units: str, ridge: float) -> Trial:
    columns, target = data.table(random, units)
    held = {"t.csv": files.delimited(_rows(columns, target), TITLES)}
    penalty = np.sqrt(ridge * len(target)) * _standardised(columns)[1][:-1]
    judge = judges.best_fit(np.vstack([columns, penalty]), np.append(target, np.zeros(3)))
    run = command(held, f"t.csv --target y --ridge {ridge}")
    return Trial(run, judge, judges.column_sizes(columns))


def _logistic(random: Random, units: str) -> Trial:
    columns, labels = data.labelled_table(random, units)
    words = ["yes" if label else "no" for label in labels]
    run = command({"t.csv": files.delimited(_rows(columns, words), TITLES)}, "t.csv --target y")
    standard, change = _standardised(columns)
    judge = judges.least_logistic_loss(standard, labels, 0.01)
    return Trial(run, lambda x: judge(change @ x), judges.column_sizes(columns))


def _dependent(random: Random, form: str, digits: int) -> Trial:
    columns, target, determined = data.dependent_table(random, "fahrenheit", digits)
    held, arguments = {"t.csv": files.delimited(_rows(columns, target), TITLES)}, "t.csv --target y"
    if form == "rhs":
        held = {"A.csv": files.delimited(columns), "b.txt": files.column(target)}
        arguments = "A.csv --rhs b.txt"
    run = command(held, f"{arguments} --max-steps {MOST_STEPS}")
    return Trial(run, judges.best_fit(columns, target, determined))


def _untidy(random: Random, flaw: str) -> Trial:
    rows, titles = _rows(*data.table(random, rows=20)), list(TITLES)
    match flaw:
        case "gaps":
            rows[2][1], rows[5][3] = "", "NA"
        case "index":
            rows, titles = [[at, *row] for at, row in enumerate(rows)], ["", *titles]
        case "names":
            rows, titles = [[f"h{at}", *row] for at, row in enumerate(rows)], ["home", *titles]
        case "constant-column":
            rows, titles = [[7, *row] for row in rows], ["seven", *titles]
        case "constant-target":
            rows = [[*row[:-1], 7] for row in rows]
        case "few-rows":
            rows = rows[:3]
        case "no-target":
            titles[-1] = "z"
    return Trial(command({"t.csv": files.delimited(rows, titles)}, "t.csv --target y"))


def _dressed(random: Random, _: int) -> Trial:
    file = dressing.dressed(random, habits=2)
    columns = np.column_stack([file.features, np.ones(len(file.target))])
    run = command({"t.csv": file.data}, f"t.csv --target {file.title}")
    return Trial(run, judges.best_fit(columns, file.target), judges.column_sizes(columns))


FLAWS = ("gaps", "index", "names", "constant-column", "constant-target", "few-rows", "no-target")
CASES = [
    *grid("solve-table/least-squares", _least_squares, data.UNITS),
    *grid("solve-table/ridge", _ridge, ("plain", "unix-times"), (1e-6, 1.0)),
    *grid("solve-table/logistic", _logistic, data.UNITS),
    *grid("solve-table/dependent", _dependent, ("target", "rhs"), (6, 8, 10, 12, 15)),
    *grid("solve-table/untidy", _untidy, FLAWS),
    *grid("solve-table/dressed", _dressed, range(120)),
]
