"""Iterates computed independently in 50-digit arithmetic, after 1, 2 and 12 steps."""

import numpy as np
import pytest
from scipy import sparse

import acdm
from acdm.methods.plan import Plan
from acdm.methods.settings import FORMS, RunSettings
from acdm.methods.stepper import Stepper

SPD = (
    acdm.SPDProblem,
    [[9.0, 2.0, 1.0], [2.0, 3.0, -1.0], [1.0, -1.0, 1.0]],
    [1, 2, 3],
    [1, -1, 0.5],
    [0, 2, 1, 1, 0, 2, 2, 1, 0, 1, 2, 0],
)
KACZMARZ = (
    acdm.KaczmarzProblem,
    [[3.0, 1.0], [1.0, 2.0], [0.5, 0.5], [2.0, -1.0]],
    [5.0, 5.0, 1.5, 0.0],
    [0, 0],
    [0, 2, 1, 3, 0, 2, 2, 1, 3, 1, 2, 0],
)
CASES = [
    (
        SPD,
        "cd",
        0,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.2777777777777778, -1.0, 1.7222222222222223],
            [-1.2277091906721536, 2.718792866941015, 6.611796982167353],
        ],
    ),
    (
        SPD,
        "acdm",
        0,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.5969115907940582, -1.0, 1.4030884092059417],
            [-0.8565246256855993, 1.7567396469471757, 5.195242337276042],
        ],
    ),
    (
        SPD,
        "acdm-simple",
        0,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.22267866084886492, -1.0, 1.777321339151135],
            [-1.5930692139382137, 3.6262956682239147, 8.085031588996094],
        ],
    ),
    (
        SPD,
        "cd",
        0.5,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.2777777777777778, -1.0, 1.7222222222222223],
            [-1.2277091906721536, 2.718792866941015, 6.611796982167353],
        ],
    ),
    (
        SPD,
        "acdm",
        0.5,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.5970372571766588, -1.0, 0.7473388164091327],
            [-0.3825635028173443, 1.112061963798882, 2.2189475977583344],
        ],
    ),
    (
        SPD,
        "acdm-simple",
        0.5,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.20054625458969033, -1.0, 0.8559453077357826],
            [-0.9385636750259815, 2.5124430658127475, 4.422186943608339],
        ],
    ),
    (
        SPD,
        "cd",
        1,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.2777777777777778, -1.0, 1.7222222222222223],
            [-1.2277091906721536, 2.718792866941015, 6.611796982167353],
        ],
    ),
    (
        SPD,
        "acdm",
        1,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.5970589052674067, -1.0, 0.7083710218613677],
            [-0.3046642115544522, 0.9138145511798876, 1.914348801630295],
        ],
    ),
    (
        SPD,
        "acdm-simple",
        1,
        [
            [0.2777777777777778, -1.0, 0.5],
            [0.1951541049495013, -1.0, 0.801118283473192],
            [-0.8454228776106003, 2.3303590377875714, 3.9480878229202605],
        ],
    ),
    (KACZMARZ, "cd", 1, [[1.5, 0.5], [2.0, 1.0], [1.0, 2.0]]),
    (
        KACZMARZ,
        "acdm",
        1,
        [
            [1.5, 0.5],
            [0.8913963669295383, 0.36013982703195446],
            [1.0395913373228323, 1.881225988031503],
        ],
    ),
    (
        KACZMARZ,
        "acdm-simple",
        1,
        [
            [1.5, 0.5],
            [1.5082941602450812, 0.5371626720703276],
            [1.0071111741474006, 1.978666477557798],
        ],
    ),
]


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
@pytest.mark.parametrize(("system", "method", "alpha", "expected"), CASES)
def test_every_form_gives_the_reference_iterates(storage, system, method, alpha, expected):
    family, matrix, rhs, x0, indices = system
    problem = family(storage(matrix), rhs)
    stepper = Stepper(Plan(problem, RunSettings(method, alpha)), problem.start(x0))
    stepped = [stepper.step(index).next_x for index in indices]
    for steps, x in zip((1, 2, 12), expected, strict=True):
        np.testing.assert_allclose(stepped[steps - 1], x, rtol=1e-13)
        for form in FORMS:
            run = acdm.solve(
                problem, method, alpha=alpha, x0=x0, indices=indices[:steps], rtol=0, form=form
            )
            np.testing.assert_allclose(run.x, x, rtol=1e-12)
