"""``acdm solve`` on matrices: formats, titles, kinds, and those too large to factor at once."""

import numpy as np

from compare import data, files, judges
from compare.case import Random, Trial, grid
from compare.running import command

SYSTEMS = ("definite", "ill", "singular", "indefinite", "laplacian", "tall", "noisy", "wide")
LARGE = 1800
"""The rows of a dense matrix that the command first tries to solve with no factorisation."""


def _format(random: Random, ending: str) -> Trial:
    matrix, rhs = data.definite(random, 6), random.normal(size=6)
    held = {f"A.{ending}": files.matrix_file(matrix, ending), "b.txt": files.column(rhs)}
    return Trial(command(held, f"A.{ending} --rhs b.txt"), judges.shortest_solution(matrix, rhs))


def _labelled(random: Random, matrix_labels: str, rhs_labels: str) -> Trial:
    matrix, rhs = data.rectangular(random, 3, 3), random.normal(size=3)
    titles, names = ["x", "y", "z"], ["eq1", "eq2", "eq3"]
    named_rows = [[name, *row] for name, row in zip(names, matrix, strict=True)]
    pairs = list(zip(names, rhs, strict=True))
    matrices = {
        "bare": files.delimited(matrix),
        "titles": files.delimited(matrix, titles),
        "row-names": files.delimited(named_rows),
        "both": files.delimited(named_rows, ["", *titles]),
    }
    sides = {
        "bare": files.column(rhs),
        "title": files.delimited(rhs[:, None], ["b"]),
        "row-names": files.delimited(pairs, ["equation", "b"]),
        "reversed-names": files.delimited(pairs[::-1], ["equation", "b"]),
        "unknowns": files.delimited(zip(titles, rhs, strict=True), ["name", "b"]),
    }
    held = {"A.csv": matrices[matrix_labels], "b.csv": sides[rhs_labels]}
    goes_by_position = rhs_labels == "reversed-names" and matrix_labels in ("bare", "titles")
    judge = judges.shortest_solution(matrix, rhs[::-1] if goes_by_position else rhs)
    return Trial(command(held, "A.csv --rhs b.csv"), judge)


def _own_rhs(random: Random, form: str) -> Trial:
    matrix, rhs = data.definite(random, 4), random.normal(size=4)
    barred = [[*row, "|", value] for row, value in zip(matrix, rhs, strict=True)]
    forms: dict[str, str | bytes] = {
        "titled.csv": files.delimited(np.column_stack([matrix, rhs]), [*"pqrs", "rhs"]),
        "barred.txt": files.delimited(barred, gap=" "),
        "typed.txt": f"A = {matrix.tolist()}; b = {rhs.tolist()}",
        "arrays.npz": files.archive(A=matrix, b=rhs),
    }
    return Trial(command({form: forms[form]}, form), judges.shortest_solution(matrix, rhs))


def _kind(random: Random, system: str, kind: str) -> Trial:
    matrix = {
        "definite": data.definite(random, 10),
        "ill": data.with_eigenvalues(random, np.append(1e-10, np.linspace(1, 2, 9)))[0],
        "singular": data.semidefinite(random, 10, 4)[0],
        "indefinite": data.with_eigenvalues(random, np.linspace(-2.0, 3, 10))[0],
        "laplacian": data.laplacian(data.graph(random, "barbell")),
        "tall": data.rectangular(random, 20, 5),
        "noisy": data.rectangular(random, 20, 5),
        "wide": data.rectangular(random, 5, 20),
    }[system]
    rhs = matrix @ random.normal(size=matrix.shape[1])
    rhs += (system == "noisy") * random.normal(size=len(rhs))
    run = command({"s.npz": files.archive(A=matrix, b=rhs)}, f"s.npz --kind {kind}")
    return Trial(run, judges.shortest_solution(matrix, rhs))


def _flag(random: Random, flag: str) -> Trial:
    return Trial(command({"A.csv": files.delimited(data.definite(random, 8))}, f"A.csv --{flag}"))


def _large(random: Random, system: str) -> Trial:
    if system == "singular":
        matrix, right = data.semidefinite(random, LARGE, LARGE // 6)
    else:
        eigenvalues = np.append(1e-10 if system == "ill" else 1, random.uniform(1, 2, LARGE - 1))
        matrix, axes = data.with_eigenvalues(random, eigenvalues)
        right = random.normal(size=LARGE) + 100 * axes[:, 0]
    run = command({"s.npz": files.archive(A=matrix, b=matrix @ right)}, "s.npz")
    return Trial(run, judges.known(right), seconds=15)


FLAGS = ("method=cd", "method=cg", "rtol=1e-13", "max-steps=9", "seed=5", "alpha=0", "rtol=-1")
CASES = [
    *grid("solve-matrix/format", _format, files.MATRIX_FORMATS),
    *grid(
        "solve-matrix/labels",
        _labelled,
        ("bare", "titles", "row-names", "both"),
        ("bare", "title", "row-names", "reversed-names", "unknowns"),
    ),
    *grid(
        "solve-matrix/own-rhs", _own_rhs, ("titled.csv", "barred.txt", "typed.txt", "arrays.npz")
    ),
    *grid("solve-matrix/kind", _kind, SYSTEMS, ("auto", "spd")),
    *grid("solve-matrix/flag", _flag, FLAGS),
    *grid("solve-large", _large, ("definite", "singular", "ill")),
]
