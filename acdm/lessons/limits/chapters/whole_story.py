"""Where the paper stands in history, and which method suits which matrix."""

import numpy as np

from acdm import authoring as a
from acdm.experiments.work_map import MOST_PASSES, TARGET, gaps_by_pass
from acdm.lessons.limits import work_bars
from acdm.methods.families import METHODS

SIZE, RACERS = 500, ("cd", "acdm", "nu-acdm", "cg")
KINDS = {
    "mild": "All eigenvalues from 1 to 2",
    "clustered": "Four clusters, up to 1,000",
    "even": "Evenly spread, up to 300",
    "gradual": "A power law, up to 1,000",
    "uneven": "Very uneven diagonal",
}
SPECTRA = {
    "mild": ("even", 2),
    "clustered": ("clustered", 1000),
    "even": ("even", 300),
    "gradual": ("power", 1000),
}
HISTORY = (
    ("1983", "agd", ["Nesterov: AGD, momentum with whole gradients"]),
    (
        "2010",
        "cd",
        ["Nesterov: random CD, and momentum for it,", "with even chances and O(n) work a step"],
    ),
    (
        "2013",
        "acdm",
        [
            "Lee and Sidford: thresholded chances, the O(1) step,",
            "probabilistic estimate sequences, stability,",
            "a lower bound, and three solvers",
        ],
    ),
    ("2014", "ink", ["Proximal forms: APCG, and the parallel APPROX"]),
    ("2016", "nu-acdm", ["Chances by √L_{i}: NU-ACDM"]),
    ("today", "cd", ["CD fits the lasso (glmnet, scikit-learn)", "and linear SVMs (LIBLINEAR)"]),
)


def matrix_of(kind: str) -> a.SPDProblem:
    """A dense system of this kind, whose least eigenvalue is 1."""
    if kind in SPECTRA:
        shape, kappa = SPECTRA[kind]
        return a.definite.spectrum(shape, SIZE, kappa, 0, 0)
    uneven = a.definite.skewed_diagonal(SIZE, 1000, 0)
    return a.SPDProblem(uneven.matrix / uneven.convexity_euclidean)


@a.chapter("whole-story")
def whole_story(
    kind: str = a.slider("The matrix", "gradual", f"Each has {SIZE} unknowns.", stops=KINDS),
) -> a.Scene:
    """A time line, beside the work of four methods on one kind of matrix."""
    problem = matrix_of(kind)
    bars = [_bar(problem, method) for method in RACERS]
    times, winner = work_bars.clock(bars), min(bars, key=lambda bar: bar.passes)
    axis = a.Axis("passes", 0, 1.05 * times[-1], is_steady=False)
    work = work_bars.panel(f"Passes to a gap of {a.number(TARGET)}", axis, bars, times, 5)
    cd, acdm, *_ = bars
    verdict = f"{winner.name} wins, in {winner.result} passes."
    if cd.passes < acdm.passes:
        verdict += " Plain CD beats ACDM."
    if kind == "uneven":
        verdict += " But rescaling the diagonal to 1 would put CG ahead."
    raised = np.maximum(problem.lipschitz, problem.lipschitz.mean()).sum()
    return a.Scene(
        [_time_line(), work],
        a.pass_captions(times),
        verdict,
        numbers={"rate": f"1/{a.roughly(np.sqrt(2 * SIZE * raised))}"},
        seconds=8,
    )


def _bar(problem: a.SPDProblem, method: str) -> work_bars.Bar:
    gaps = gaps_by_pass(problem, method, MOST_PASSES)
    result = "over " * bool(gaps[-1] > TARGET) + str(len(gaps) - 1)
    return work_bars.Bar(METHODS[method].name, method, len(gaps) - 1, result)


def _time_line() -> a.Panel:
    marks: list[a.Mark] = []
    top, tops = 0.0, []
    for year, colour, lines in HISTORY:
        marks += [
            a.text(0.115, top, year, 16, anchor=1, colour=colour),
            a.Dots([0.145], [top], 5, colour=colour),
            *(
                a.text(0.175, top, line, 16, (0, -20 * at), anchor=0)
                for at, line in enumerate(lines)
            ),
        ]
        tops.append(top)
        top -= len(lines) + 0.5
    return a.Panel(
        "Who added what",
        a.Axis("", 0, 1),
        a.Axis("", top + 0.8, 0.7),
        backdrop=[a.Line([0.145, 0.145], [0, tops[-1]], colour="muted", width=1.5), *marks],
        columns=7,
    )
