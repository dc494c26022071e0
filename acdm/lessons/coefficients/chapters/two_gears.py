"""A reach that grows to its cap clears the stiff directions sooner than one that is held there."""

import numpy as np

from acdm import authoring as a
from acdm.theory.coefficients import history

COORDINATES, LENGTH = 10, 4000
STEPS = np.rint(LENGTH * np.linspace(0, 1, 201) ** 1.4).astype(int)
EIGENVALUES = np.geomspace(0.3, 560, COORDINATES)
RUNS = {"acdm-simple": ("held at the cap", "muted"), "acdm": ("growing", "v")}


def problem() -> a.SPDProblem:
    """Ten curvatures of all sizes, along each of which the start has the same error."""
    vectors = a.definite.rotation(COORDINATES, 0)
    matrix = (vectors * EIGENVALUES) @ vectors.T
    return a.SPDProblem((matrix + matrix.T) / 2, vectors @ EIGENVALUES)


def gaps(plan: a.Plan) -> a.Floats:
    """The relative gap after each of `STEPS`."""
    return a.relative_gaps(plan.problem, a.iterates_after(plan, STEPS / COORDINATES))


@a.chapter("two-gears")
def two_gears(
    flattest: float = a.slider(
        "The σ that ACDM is told",
        0.1,
        "The true σ is 0.3. Any lower guess is allowed.",
        stops=(0.0, 0.02, 0.05, 0.1, 0.2, 0.3),
    ),
) -> a.Scene:
    """The two reaches, above the two runs. With σ = 0 there is no cap to be held at."""
    system, methods = problem(), [*RUNS][not flattest :]
    plans = {method: a.plan(system, method, sigma=flattest) for method in methods}
    reaches = {
        key: history(one.schedule, STEPS).reach for key, one in plans.items() if one.schedule
    }
    runs = {method: gaps(plan) for method, plan in plans.items()}

    def panel(title: str, y: a.Axis, curves: dict[str, a.Floats]) -> a.Panel:
        marks = [a.Path(STEPS, curves[key], colour=RUNS[key][1], width=3) for key in curves]
        keys = [a.Key(*RUNS[method]) for method in curves]
        x = a.Axis("steps taken, k", 0, 1.02 * LENGTH)
        return a.Panel(title, x, y, marks=marks, keys=keys, columns=12, rows=3)

    panels = [
        panel("The scout's reach", a.Axis("reach γ", 0, 65), reaches),
        panel("The gap in one run", a.log_axis("share left", *runs.values()), runs),
    ]
    cap = a.number(reaches["acdm-simple"][0], 2) if flattest else "none"
    numbers = {"reach": a.numbers(reaches["acdm"]), "cap": cap}
    return a.Scene(panels, a.step_captions(STEPS), _verdict(runs), numbers=numbers, seconds=14)


def _verdict(runs: dict[str, a.Floats]) -> str:
    growing, *held = (STEPS[np.argmax(run < 1e-3)] for run in reversed(runs.values()))
    told = (
        f"With a growing reach, the gap falls a thousandfold in about {a.roughly(growing)} steps."
    )
    if not held:
        return f"{told} With σ = 0 there is no cap, and γ grows for ever."
    return f"{told} Held at the cap, it takes {a.roughly(held[0]) if held[0] else 'longer'}."
