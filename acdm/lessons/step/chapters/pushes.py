"""Plain steps add k pushes, and momentum about k²/2, so κ steps become about √κ."""

import math

import numpy as np

from acdm import authoring as a

FIRST_STEPS, PAUSE, LATER_FRAMES = 10, 4, 60
NAMES = {"cd": "plain", "acdm": "with momentum"}


def covered(kappa: float) -> dict[str, a.Floats]:
    """The share of the way that each method has come, from the start until it passes one half.

    The curvature is σ = 1 along the way, but the step must be safe for L = κ.
    """
    problem = a.SmoothProblem(lambda x: x[0] ** 2 / 2, lambda x, i: x[i], [kappa])
    start, root, ways = np.array([-1.0]), math.sqrt(kappa), {}
    held = {"cd": a.Coefficients(0, 0, 1), "acdm": a.paced(1 / root, root)}
    for method, most in (("cd", 0.7 * kappa), ("acdm", 2 * root)):
        picks = [0] * (math.ceil(most) + FIRST_STEPS)
        steps = a.steered(a.plan(problem, "cd"), start, picks, held[method])
        way = 1 + a.tracks(start, steps)[0][:, 0]
        ways[method] = way[: max(int(np.argmax(way >= 0.5)), FIRST_STEPS) + 1]
    return ways


@a.chapter("pushes")
def pushes(
    kappa: float = a.slider(
        "The condition number κ",
        400.0,
        "Each stop is four times the one before.",
        stops=(25.0, 100.0, 400.0, 1600.0),
    ),
) -> a.Scene:
    """The first steps as stacks of pushes, beside the way that they add up to."""
    ways = covered(kappa)
    plain, fast = (int(np.argmax(way >= 0.5)) for way in ways.values())
    later = np.geomspace(FIRST_STEPS + 1, plain, LATER_FRAMES).round().astype(int)
    done = np.append(np.repeat(np.arange(FIRST_STEPS + 1), PAUSE), later)
    verdict = (
        f"Half the way takes {plain:,} plain steps, which is {plain / kappa:.2f} κ. With momentum "
        f"it takes {fast}, which is {fast / math.sqrt(kappa):.1f} √κ."
    )
    numbers = {"plain": a.number(kappa / 2), "fast": a.number(math.sqrt(kappa))}
    panels = [_stacks(ways, kappa, done), _totals(ways, kappa, done)]
    return a.Scene(
        panels,
        a.step_captions(done),
        verdict,
        numbers=numbers,
        posed_at=-1,
        truth=a.Truth(1, fast, 50, "x"),
        seconds=16,
    )


def _stacks(ways: dict[str, a.Floats], kappa: float, done: a.Ints) -> a.Panel:
    steps = np.arange(1, FIRST_STEPS + 1)
    is_taken = steps <= done[:, None]
    plain, fast = (kappa * np.diff(way)[:FIRST_STEPS] for way in ways.values())
    step, below = np.tril_indices(FIRST_STEPS)
    stacked = a.only(is_taken[:, step], below + 1)
    with_momentum = [
        a.columns(steps + 0.16, 0, a.only(is_taken, fast), 0.48, colour="acdm"),
        a.columns(step + 1.16, below, stacked, 0.48, 0, colour="muted", width=1),
    ]
    marks = [
        a.columns(steps - 0.28, 0, a.only(is_taken, plain), 0.32, colour="cd"),
        *a.withheld(with_momentum),
    ]
    keys = [
        a.Key(NAMES["cd"], "cd", None, "square"),
        a.Key(NAMES["acdm"], "acdm", None, "square", a.WITHHELD),
        a.Key("if no push faded", "muted", group=a.WITHHELD),
    ]
    x = a.Axis("step", 0.3, FIRST_STEPS + 0.7, ticks=a.ticks(steps.tolist()))
    y = a.Axis("its length, in pushes of 1/κ", 0, FIRST_STEPS + 0.4)
    return a.Panel("Each step", x, y, marks=marks, keys=keys)


def _totals(ways: dict[str, a.Floats], kappa: float, done: a.Ints) -> a.Panel:
    last, fine = 1.25 * done[-1], np.linspace(0, 1.15 * math.sqrt(kappa), 40)
    plain, fast = [
        a.Path(
            np.arange(len(way)),
            100 * way,
            np.minimum(done, np.argmax(way >= 0.5)),
            colour=method,
            width=3.5,
            label=NAMES[method],
        )
        for method, way in ways.items()
    ]
    backdrop = [
        a.level(50, [0, last], colour="muted", width=1),
        a.Line([0, 0.66 * kappa], [0, 66], colour="cd", dash="dash", width=1.5),
        a.Line(fine, 50 * fine**2 / kappa, colour="acdm", dash="dash", width=1.5, group=a.WITHHELD),
    ]
    return a.Panel(
        "Their total",
        a.Axis("steps taken, k", 0, last, is_steady=False),
        a.Axis("% of the way", 0, 66),
        backdrop=backdrop,
        marks=[plain, *a.withheld([fast])],
        keys=[a.Key("k/κ", "cd", "dash"), a.Key("k²/(2κ)", "acdm", "dash", group=a.WITHHELD)],
    )
