"""The lazy form as printed destroys an answer that it had nearly found; rebasing cures that."""

import numpy as np

from acdm import authoring as a

PROBLEM = a.definite.poisson_line(12)
SOLUTION = PROBLEM.optimum(PROBLEM.start())
RATE = a.plan(PROBLEM).rate
MOST_STEPS, SLOW_STEPS, AFTERMATH = 4000, 55, 14
RUIN = float(np.abs(SOLUTION).max())
"""An answer that is this far out is worse than the flat string that the run began with."""


def run(form: str, bits: int, seed: int = 0) -> tuple[a.Floats, a.Floats]:
    """The iterate and det B after every step. Both are NaN once a step was not finite."""
    held = a.memory(PROBLEM, np.arange(MOST_STEPS + 1), form=form, precision=bits, seed=seed)
    states, areas = np.full((MOST_STEPS + 1, PROBLEM.n), np.nan), np.full(MOST_STEPS + 1, np.nan)
    with np.errstate(all="ignore"):
        states[: len(held.indices)], areas[: len(held.indices)] = held.states, held.determinants
    return states, areas


def step_of_ruin(states: a.Floats) -> int:
    """The first step, after the best, at which the answer is `RUIN` out or is no number."""
    errors = np.abs(states - SOLUTION).max(axis=1)
    best = int(np.nanargmin(errors))
    return best + int(np.argmin(errors[best:] <= RUIN))


@a.chapter("blow-up")
def blow_up(
    run_bits: int = a.slider(
        "Bits of precision",
        23,
        "The length of the mantissa: 23 in float32, and 52 in float64.",
        stops=(20, 23, 30, 36, 44, 52),
    ),
) -> a.Scene:
    """The string in each form, with the last steps before the ruin in slow motion."""
    bits = run_bits
    literal, rebased = run("lazy-literal", bits), run("lazy", bits)
    ruin = step_of_ruin(literal[0])
    still_finite = int(np.isfinite(literal[0][ruin : ruin + AFTERMATH]).all(axis=1).sum())
    end = ruin + max(still_finite - 1, 0)
    approach = (end - SLOW_STEPS) * np.linspace(0, 1, 70) ** 2
    frames = np.union1d(approach.astype(int), np.arange(end - SLOW_STEPS, end + 1))
    best, floor = (np.nanmin(np.abs(x - SOLUTION).max(axis=1)) for x, _ in (literal, rebased))
    fate = "blows up" if still_finite else "divides by zero"
    return a.Scene(
        [
            _lane("Literal: B is never reset", "alert", *literal, frames),
            _lane("Rebased: reset at det B < 0.1", "acdm", *rebased, frames),
        ],
        [f"Step {step:,}{', slow motion' * int(step > end - SLOW_STEPS)}" for step in frames],
        f"With {bits} bits the literal form comes within {a.number(best, 1)} of the solution, then "
        f"{fate} at step {ruin:,}. Left to run, the rebased form comes within "
        f"{a.number(floor, 1)}.",
        moments=frames,
        events=[a.Event(ruin, "blow-up", f"The literal form {fate}", "alert")],
        legend=[a.Key("the solution", "muted/0.3")],
        numbers={
            "rate": a.number(RATE, 2),
            "noise": a.roughly(bits * np.log(2) / (2 * RATE)),
            "wait": a.number(np.log(10) / (2 * RATE)),
        },
        seconds=16,
    )


def _lane(title: str, colour: str, states: a.Floats, areas: a.Floats, frames: a.Ints) -> a.Panel:
    places, ends = np.arange(PROBLEM.n + 2), ((0, 0), (1, 1))
    string, areas = np.pad(states[frames], ends), areas[frames]
    readings = [f"det B = {a.number(np.nan_to_num(area), 1)}" for area in areas]
    notices = ["Division by zero: no answer" * int(np.isnan(area)) for area in areas]
    marks: list[a.Mark] = [
        a.Line(places, string, colour=colour, width=2.5, glides=True),
        a.Dots(places[1:-1], string[:, 1:-1], 5, colour=colour, glides=True),
        a.Readout(readings, colour=colour, terms="determinant"),
        a.text(places.mean(), -1.2, notices, 20, colour=colour),
    ]
    return a.Panel(
        title,
        a.Axis("place along the string", -0.3, places[-1] + 0.3),
        a.Axis("height", -1.9, 2.7),
        backdrop=[a.Line(places, np.pad(SOLUTION, 1), colour="muted", opacity=0.3, width=10)],
        marks=marks,
        name=title,
    )
