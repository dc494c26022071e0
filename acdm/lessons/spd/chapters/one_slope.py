"""For the same work, many steps along single coordinates beat one along the gradient."""

import numpy as np

from acdm import authoring as a

COUNT, SHOWN_PASSES, MOST_PASSES, GOAL = 100, 30, 5000, 0.01
TIMES = SHOWN_PASSES * np.linspace(0, 1, 161) ** 2.5
TITLES = {
    "gd": "GD: one step a pass, along every coordinate",
    "cd": f"CD: {COUNT} steps a pass, along one each",
}


def system(kappa: float) -> tuple[a.SPDProblem, a.Floats]:
    """A dense system with a few steep directions and many flat ones, and its solution."""
    values = a.definite.eigenvalues("power", COUNT, kappa, 0)
    matrix = a.definite.with_eigenpairs(values, a.definite.rotation(COUNT, 0)).hessian()
    solution = np.random.default_rng(0).uniform(-1, 1, COUNT)
    return a.SPDProblem(matrix, matrix @ solution), solution


@a.chapter("one-slope")
def one_slope(
    kappa: float = a.slider(
        "The greatest curvature L",
        100.0,
        "The least curvature is 1, so this is also the condition number.",
        stops=(10.0, 30.0, 100.0, 300.0, 1000.0),
    ),
) -> a.Scene:
    """A lane each, with a stem for each unknown's error."""
    problem, solution = system(kappa)
    panels, needed = [], {}
    for method, title in TITLES.items():
        plan = a.plan(problem, method)
        panels.append(_lane(method, title, solution - a.iterates_after(plan, TIMES)))
        needed[method] = _passes_needed(plan, solution)
    verdict = (
        f"To cut the error to {GOAL:.0%}, CD needs {needed['cd']:,} passes and GD "
        f"{needed['gd']:,}: {a.number(needed['gd'] / needed['cd'], 2)} times as many."
    )
    captions = [f"after {a.with_unit(round(time, 2), 'passes')}" for time in TIMES]
    numbers = {
        "greatest": a.number(np.linalg.eigvalsh(problem.hessian())[-1]),
        "typical": f"about {a.number(problem.lipschitz.mean(), 2)}",
    }
    return a.Scene(panels, captions, verdict, moments=TIMES, numbers=numbers, seconds=16)


def _passes_needed(plan: a.Plan, solution: a.Floats) -> int:
    for most in (MOST_PASSES // 25, MOST_PASSES):
        errors = np.linalg.norm(solution - a.iterates_after(plan, np.arange(most)), axis=1)
        if (is_there := errors <= GOAL * errors[0]).any():
            return int(is_there.argmax())
    raise RuntimeError("The slider's range needs more passes.")


def _lane(method: str, title: str, errors: a.Floats) -> a.Panel:
    places, across = np.arange(1, COUNT + 1), (0, COUNT + 1)
    left = np.linalg.norm(errors, axis=1) / np.linalg.norm(errors[0])
    backdrop = [
        a.stems(places, errors[:1], colour="muted", width=5, opacity=0.18),
        a.level(0, across, colour="muted", width=1.5),
    ]
    marks = [
        a.stems(places, errors, colour=method, width=5),
        a.Readout([_reading(share) for share in left], colour=method),
    ]
    keys = [a.Key("each unknown's error", method), a.Key("at the start", "muted/0.25")]
    return a.lane(
        method,
        title,
        across,
        (-1.1, 1.4),
        backdrop=backdrop,
        marks=marks,
        keys=keys,
        is_stacked=True,
    )


def _reading(share: float) -> str:
    if round(share, 2) > 1:
        return f"error up {share - 1:.0%} for now: to fit its equation, an unknown can move astray"
    return f"{a.percent(share)} of the error is left"
