"""A step of CD goes to the bottom of a parabola that lies above f."""

import numpy as np

from acdm import authoring as a

GREATEST_CURVATURE, START, STEPS = 1.1, -4.6, 5
BEATS = ("read the slope", "fit the parabola", "go to its bottom", "land on f")
ACROSS = np.linspace(-6, 6, 241)


def height(place: a.Floats) -> a.Floats:
    """A slice of f that is no parabola. It curves most at its bottom, by `GREATEST_CURVATURE`."""
    return np.sqrt(1 + place**2) + place**2 / 20 - 1


def slope(place: a.Floats) -> a.Floats:
    """The derivative of `height`."""
    return place / np.sqrt(1 + place**2) + place / 10


def places(curvature: float) -> a.Floats:
    """Where CD stands before each step and after the last, if it is told this curvature."""
    problem = a.SmoothProblem(lambda x: height(x)[0], lambda x, i: slope(x)[i], [curvature])
    return a.in_turn(problem, np.array([START]), STEPS)[:, 0]


@a.chapter("safe-step")
def safe_step(
    bend: float = a.slider(
        "The parabola's curvature ÷ L_{i}",
        1.0,
        "At 1 the parabola curves as sharply as f does anywhere.",
        stops=(0.12, 0.25, 0.5, 1.0, 2.0, 4.0),
    ),
) -> a.Scene:
    """Each step in four beats, with the earlier parabolas left faint."""
    curvature = bend * GREATEST_CURVATURE
    visited = places(curvature)
    step, beat, captions = a.in_beats(STEPS, BEATS)
    here, there = visited[step], visited[step + 1]

    def parabola(at: a.Floats, bent: a.Floats, across: a.Floats) -> a.Floats:
        return height(at) + slope(at) * (across - at) + bent / 2 * (across - at) ** 2

    bent = np.full(len(step), curvature)
    arcs = parabola(here[:, None], bent[:, None], ACROSS)
    fitted = a.only(beat[:, None] > 0, arcs)
    near = a.only(beat < 2, here)[:, None] + [-1.2, 1.2]
    bottoms = a.only(beat > 0, parabola(here, bent, there))
    x = np.where(beat < 2, here, there)
    level = np.where(beat == 2, parabola(here, bent, there), height(x))
    left_behind = a.only(np.arange(STEPS) <= step[:, None], visited[:-1])
    panel = a.Panel(
        "The height f along one coordinate",
        a.Axis("the chosen coordinate", ACROSS[0], ACROSS[-1]),
        a.Axis("f", -1.2, 7),
        backdrop=[a.Line(ACROSS, height(ACROSS), colour="level", width=3, label="f", terms="f")],
        marks=[
            *a.left_faint(ACROSS, arcs[1:-4:4], step, "cd", 0.22),
            a.Line(
                near, parabola(here[:, None], 0 * near, near), dash="dash", width=1.5, terms="slope"
            ),
            a.dot(a.xy(there, bottoms), 6, "ring", colour="cd", label="its bottom"),
            a.Line(ACROSS, fitted, colour="cd", width=2.5, terms="lipschitz curvature"),
            a.Dots(left_behind, height(left_behind), 4, colour="x", opacity=0.5),
            a.point("x", a.xy(x, level), (-1, -1)),
        ],
        keys=[
            a.Key("f", "level"),
            a.Key("the slope g", "ink", "dash"),
            a.Key("the parabola, now and earlier", "cd"),
        ],
        columns=12,
    )

    numbers = {
        "step": a.numbers(here - there),
        "drop": a.numbers(height(here) - height(there)),
        "promised": a.numbers(slope(here) ** 2 / (2 * curvature)),
    }
    return a.Scene([panel], captions, _verdict(bend, height(visited)), numbers=numbers, seconds=18)


def _verdict(bend: float, heights: a.Floats) -> str:
    rises = np.flatnonzero(np.diff(heights) > 0)
    fall = f"f goes from {a.number(heights[0], 2)} to {a.number(heights[-1], 2)} in {STEPS} steps"
    if len(rises):
        return f"The parabola is too flat: step {rises[0] + 1} overshoots and goes uphill. {fall}."
    if bend < 1:
        return f"The parabola can now dip under f, so the proof of safety is gone. Still, {fall}."
    return f"No step goes uphill: {fall}."
