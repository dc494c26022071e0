"""Where σ is too small to help, CD's gap falls as 1/k and ACDM's as 1/k²."""

from functools import cache

import numpy as np
from scipy import linalg

from acdm import authoring as a
from acdm.methods.families.coordinate_descent import sublinear_guarantee
from acdm.methods.outset import Outset
from acdm.methods.schedule import Schedule
from acdm.theory.mean_error import mean_error_left

SIZE, PASSES = 32, np.unique(np.geomspace(1, 1000, 120).round())
STEPS = (PASSES * SIZE).astype(int)
SHARES = np.geomspace(1e-11, 0.6, 325)
"""The eigenvalues, over S, at which the mean error is drawn."""
FLAT_END, RUNS = 3e-11, 20


def bowl(flattest: float) -> tuple[a.SPDProblem, a.Floats]:
    """The problem and its eigenvalues. Its first error is ±1 along each eigenvector.

    Hadamard's eigenvectors make all the L_i equal, so that the chances play no part.
    """
    values, vectors = np.geomspace(flattest, 1, SIZE), linalg.hadamard(SIZE) / np.sqrt(SIZE)
    matrix = (vectors * values) @ vectors.T
    signs = np.random.default_rng(0).choice([-1, 1], SIZE)
    return a.SPDProblem((matrix + matrix.T) / 2, vectors @ (signs * values)), values


@cache
def mean_errors() -> dict[str, a.Floats]:
    """For each method, the mean error that is left at each of the `STEPS` and `SHARES`."""
    return {
        "cd": (1 - SHARES) ** STEPS[:, None],
        "acdm": mean_error_left(Schedule.growing(SIZE, 0.0), SHARES, STEPS),
    }


def mean_gaps(problem: a.SPDProblem, method: str) -> a.Floats:
    """The relative gap after each of the `PASSES`, averaged over some runs that are told σ = 0."""
    plans = (a.plan(problem, method, sigma=0.0, seed=seed) for seed in range(RUNS))
    runs = (a.iterates_after(plan, np.append(0, PASSES)) for plan in plans)
    return np.asarray(np.mean([a.relative_gaps(problem, run)[1:] for run in runs], axis=0))


def edge(left: a.Floats) -> a.Floats:
    """For each row of mean errors, the least of the `SHARES` at which half has gone."""
    return np.asarray(SHARES[np.argmax(left <= 0.5, axis=1)])


@a.chapter("no-floor")
def no_floor(
    flattest: float = a.slider(
        "The true σ",
        1e-10,
        f"The {SIZE} eigenvalues are spread evenly, on a log scale, from this up to 1.",
        stops=tuple(10.0**power for power in range(-10, -2)),
    ),
) -> a.Scene:
    """The mean error along each direction, and the gaps under the guarantees that need no σ."""
    problem, values = bowl(flattest)
    gaps, guarantees = {}, {}
    for method in a.RIVALS:
        plan = a.plan(problem, method, sigma=0.0)
        outset = Outset(plan, problem.start())
        gaps[method] = mean_gaps(problem, method)
        bound = (
            outset.bound(1.0 * STEPS) if plan.schedule else sublinear_guarantee(outset, 1.0 * STEPS)
        )
        guarantees[method] = np.asarray(bound) / outset.gap
    race = a.Panel(
        f"The mean gap of {RUNS} runs",
        a.Axis(f"passes (1 pass = {SIZE} steps)", 1, 5 * PASSES[-1], log=True),
        a.Axis("gap ÷ the first gap", 1e-8, 300, log=True),
        backdrop=[a.Line(PASSES, guarantees[m], colour=m, dash="dot", width=1.6) for m in a.RIVALS],
        marks=[a.curve(PASSES, gaps[m], m, n) for m, n in a.RIVALS.items()],
        keys=[a.Key("guarantee, 1/k", "cd", "dot"), a.Key("guarantee, 1/k²", "acdm", "dot")],
    )
    at = int(np.searchsorted(PASSES, PASSES[-1] / 100))
    cd, acdm = (a.roughly(run[at] / run[-1]) for run in gaps.values())
    return a.Scene(
        [_directions_panel(values), race],
        a.pass_captions(PASSES),
        f"From {PASSES[at]:.0f} passes to {PASSES[-1]:,.0f}, CD's mean gap falls by a factor of "
        f"{cd}, and ACDM's by {acdm}.",
        numbers={m: a.numbers(values.sum() * edge(left), 1) for m, left in mean_errors().items()},
        seconds=14,
    )


def _directions_panel(values: a.Floats) -> a.Panel:
    curvatures = values.sum() * SHARES
    exists = (curvatures >= values[0]) & (curvatures <= values[-1])
    across = np.pad(curvatures[exists], 1, "edge")
    marks: list[a.Mark] = []
    for method, left in mean_errors().items():
        outline, halved = np.pad(left[:, exists], ((0, 0), (1, 1))), values.sum() * edge(left)
        places = a.only((halved >= values[0])[:, None], a.xy(halved, 0.5))
        marks += [
            a.wash(across, outline, method, 0.12, glides=True),
            a.Line(across[1:-1], outline[:, 1:-1], colour=method, width=3, glides=True),
            a.dot(places, 6, colour=method, glides=True, terms="lambda"),
        ]
    return a.Panel(
        "The mean error along each eigenvector",
        a.Axis("eigenvalue λ, from flat to stiff", FLAT_END, 2, log=True),
        a.Axis("error left", -0.2, 1.15, ticks={0: "0", 0.5: "50%", 1: "100%"}),
        backdrop=[
            a.Line([values[0]] * 2, [-0.2, 1.05], colour="muted", dash="dash", terms="sigma"),
            a.text(values[0], 1.1, "σ", 16, terms="sigma"),
        ],
        marks=marks,
        keys=[a.Key(name, method) for method, name in a.RIVALS.items()],
    )
