"""The lower bound of §6: information crawls along a chain of springs."""

from itertools import accumulate

import numpy as np

from acdm.methods.driver import visit
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.drawing import figures
from acdm.lessons.common import race_words
from acdm.drawing.marks import Bars, Cursor
from acdm.drawing.palette import LOOKS
from acdm.experiments.race import Course, frame_ticks
from acdm.lessons.request import Request
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.specs.built import BuiltProblem
from acdm.specs.quoting import source_of
from acdm.theory import lower_bound
from acdm.theory.bounds import Outset, guarantee
from acdm.theory.expectation import exact_expectation


def compose(request: Request) -> Scene:
    """One run's frontier, and the exact mean error between the two bounds."""
    n, stiffness, method = request["links"], request["stiffness"], request["method"]
    code = f"{source_of(definite.hard_function)}problem = hard_function({n}, {stiffness!r})\n"
    built = BuiltProblem(definite.hard_function(n, stiffness), code)
    plan = Plan(built.problem, RunSettings(method, sigma=1.0, seed=request["seed"]))
    steps = frame_ticks(n * n // 2, Course(frames=400, bunching=1))
    engine = make_engine(plan, built.start, compile_it=False)
    states = np.array([engine.state() for _ in visit(engine, steps)])
    # Counted from the draws: the first zero of x would vanish where the leak meets the frontier.
    draws = Drawn(plan.probabilities, request["seed"], compile_it=False).take(steps[-1]).tolist()
    frontier = np.array([*accumulate(draws, lambda at, draw: at + (draw == at), initial=0)])[steps]
    is_behind = np.arange(n) < frontier[:, None]

    mean = exact_expectation(plan, built.start, int(steps[-1])).gap[steps]
    upper = guarantee(Outset(plan, built.start), steps.astype(float))
    assert upper is not None
    lower = lower_bound.binomial_lower_bound(n, stiffness, steps.astype(float))
    printed = lower_bound.printed_lower_bound(n, stiffness, steps.astype(float))
    gaps, name = built.problem.gaps(states, built.optimum), LOOKS[method].name
    series = [
        Series("upper bound", upper, method, "dot", True),
        Series("exact mean", mean, method),
        Series("this run", gaps, "muted"),
        Series("lower bound", lower, "alert", "dash", True),
        Series("as printed", np.where(printed > 0, printed, np.nan), "alert", "dot", True),
    ]
    y = figures.log_axis("f − f*", mean, gaps, lower, upper[len(upper) // 10 :], [4 * mean[0]])
    places = np.arange(1, n + 1)
    chain = Panel(
        "The frontier",
        Axis("coordinate j", 0.3, n + 0.7),
        figures.log_axis("|x<sub>j</sub>|", built.optimum, [built.optimum[-1] / 300, 2]),
        traces=[figures.line(places, built.optimum, "ink", "x*", dash="dash")],
        marks=[
            Bars(places, np.where(is_behind, np.abs(states), np.nan), colour=method),
            Bars(places, np.where(is_behind, np.nan, np.abs(states)), colour="lit"),
            Cursor(frontier + 0.5, width=1.5, label="frontier"),
        ],
        keys=[
            Key("x*", "ink", "dash"),
            Key("reached", method, None, "square"),
            Key("leak from the far end", "lit", None, "square"),
        ],
    )
    holds = np.all((lower <= mean) & (mean <= upper * (1 + 1e-9)))
    lasts = (
        f"is negative from step {steps[np.argmax(printed <= 0)]:,} on"
        if printed[-1] <= 0
        else "stays positive"
    )
    return Scene(
        [
            chain,
            series_panel(
                "Held between two bounds",
                Axis("step k", 0, 1.02 * steps[-1]),
                y,
                steps,
                steps,
                series,
            ),
        ],
        [f"step {step:,} · frontier at {at}" for step, at in zip(steps, frontier, strict=True)],
        f"In {steps[-1]:,} steps the frontier reaches coordinate {frontier[-1]}; k/n predicts "
        f"{number(steps[-1] / n)}. "
        f"The exact mean error of {name} {'stays between' if holds else 'leaves'} the two bounds. "
        f"The lower bound as the paper prints it {lasts}.",
        curves={one.label: (steps, one.values) for one in series},
        curve_axes=("step", "f - f*"),
        script=race_words.script(built, [(plan.settings, int(steps[-1]))]),
    )
