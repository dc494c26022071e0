"""DataFrames and Series, whose labels, gaps and types a plain array does not have."""

import numpy as np
import pandas as pd

import acdm
from compare import data, judges
from compare.case import Random, Trial, grid
from compare.running import call

ORDERS = ("same", "shuffled", "other-labels")
TYPES = ("nullable", "nullable-gap", "nan", "object", "boolean", "text", "dates", "dates-gap")


def _ordered(random: Random, kind: str, order: str) -> Trial:
    if kind == "logistic":
        matrix, rhs = data.labelled_table(random)
        judge = judges.least_logistic_loss(matrix, rhs, 0.01)
    else:
        matrix = data.definite(random, 6) if kind == "spd" else data.rectangular(random, 20, 4)
        rhs = matrix @ random.normal(size=matrix.shape[1])
        judge = judges.shortest_solution(matrix, rhs)
    labels = [f"row {at}" for at in range(len(rhs))]
    frame = pd.DataFrame(matrix, index=labels, columns=labels[: matrix.shape[1]])
    series = pd.Series(rhs, index=None if order == "other-labels" else labels)
    if order == "shuffled":
        series = series.iloc[random.permutation(len(rhs))]
    poses = {
        "spd": lambda: acdm.SPDProblem(frame, series),
        "kaczmarz": lambda: acdm.KaczmarzProblem(frame, series),
        "least-squares": lambda: acdm.LeastSquaresProblem(frame, series),
        "logistic": lambda: acdm.SmoothProblem.logistic(frame, series, 0.01),
    }
    return Trial(call(poses[kind]), judge)


def _typed(random: Random, place: str, kind: str) -> Trial:
    columns, target = data.table(random, rows=12)
    counts = pd.Series(random.integers(1, 9, 12))
    is_kept, dates = counts.index != 2, pd.to_datetime(counts, unit="D")
    odd = {
        "nullable": counts.astype("Int64"),
        "nullable-gap": counts.astype("Int64").where(is_kept),
        "nan": counts.where(is_kept),
        "object": counts.astype(object),
        "boolean": counts > 4,
        "text": counts.astype(str) + " rooms",
        "dates": dates,
        "dates-gap": dates.where(is_kept),
    }[kind]
    frame = pd.DataFrame(columns, columns=["a", "b", "c", "one"])
    if place == "column":
        return Trial(call(lambda: acdm.LeastSquaresProblem(frame.assign(odd=odd), target)))
    return Trial(call(lambda: acdm.LeastSquaresProblem(frame, odd)))


def _durations(random: Random, gaps: int) -> Trial:
    columns, _ = data.table(random, rows=12)
    waits = random.integers(1, 9, 12).astype("m8[D]")
    waits[:gaps] = np.timedelta64("NaT", "D")
    return Trial(call(lambda: acdm.LeastSquaresProblem(columns, waits)))


CASES = [
    *grid("pandas/order", _ordered, ("spd", "kaczmarz", "least-squares", "logistic"), ORDERS),
    *grid("pandas/type", _typed, ("column", "target"), TYPES),
    *grid("pandas/durations-with-gaps", _durations, (0, 1)),
]
