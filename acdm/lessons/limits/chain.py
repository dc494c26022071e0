"""The lower bound of §6: information crawls along a chain of springs."""

import numpy as np

from acdm.authoring.script import GAPS, script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Bars, Cursor
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.experiments.hard_chain import ChainRun, run_on_chain
from acdm.lessons.limits import springs
from acdm.lessons.limits.settings import ChainSettings


def experiment(request: Request[ChainSettings]) -> ChainRun:
    """The run on the chain that the settings describe."""
    chain = request.settings
    return run_on_chain(chain.links, chain.stiffness, chain.method, chain.seed)


def compose(request: Request[ChainSettings]) -> Scene:
    """One run's frontier, and the exact mean error between the two bounds."""
    run, n, method = experiment(request), request.settings.links, request.settings.method
    built, plan, steps, states, frontier = run.built, run.plan, run.steps, run.states, run.frontier
    gaps, mean, upper, lower, printed = run.gaps, run.mean, run.upper, run.lower, run.printed
    is_behind, name = np.arange(n) < frontier[:, None], plan.method.name
    series = [
        Series("upper bound", upper, method, "dot", True),
        Series("exact mean", mean, method),
        Series("this run", gaps, "muted"),
        Series("lower bound", lower, "alert", "dash", True),
        Series("as printed", np.where(printed > 0, printed, np.nan), "alert", "dot", True),
    ]
    y = figures.log_axis(
        "the gap, f − f*", mean, gaps, lower, upper[len(upper) // 10 :], [4 * mean[0]]
    )
    places = np.arange(1, n + 1)
    chain = Panel(
        "The same heights, on a log scale",
        Axis("mass number", 0.3, n + 0.7, is_steady=False),
        figures.log_axis("size of the height", built.optimum, [built.optimum[-1] / 300, 2]),
        backdrop=[figures.line(places, built.optimum, "ink", "At rest", dash="dash")],
        marks=[
            Bars(places, np.where(is_behind, np.abs(states), np.nan), colour=method),
            Bars(places, np.where(is_behind, np.nan, np.abs(states)), colour="lit"),
            Cursor(frontier + 0.5, width=1.5, label="frontier", terms="frontier"),
        ],
        keys=[
            Key("at rest", "ink", "dash"),
            Key("reached", method, None, "square"),
            Key("leak from the far end", "lit", None, "square"),
        ],
        rows=4,
    )
    holds = np.all((lower <= mean) & (mean <= upper * (1 + 1e-9)))
    lasts = (
        f"is negative from step {steps[np.argmax(printed <= 0)]:,} on"
        if printed[-1] <= 0
        else "stays positive"
    )
    return Scene(
        [
            springs.hard_chain_panel("The chain of springs", run),
            chain,
            series_panel(
                "Held between two bounds",
                Axis("step k", 0, 1.02 * (n * n // 2)),
                y,
                steps,
                steps,
                series,
                rows=4,
            ),
        ],
        [f"step {step:,} · frontier {at}" for step, at in zip(steps, frontier, strict=True)],
        f"In {steps[-1]:,} steps the frontier reaches mass {frontier[-1]}; k/n predicts "
        f"{number(steps[-1] / n)}. "
        f"The exact mean error of {name} {'stays between' if holds else 'leaves'} the two bounds. "
        f"The lower bound as the paper prints it {lasts}.",
        moments=steps,
        curves={one.label: (steps, one.values) for one in series},
        curve_axes=("step", "f - f*"),
        script=script(built, [(plan.settings, int(steps[-1]))], GAPS),
    )
