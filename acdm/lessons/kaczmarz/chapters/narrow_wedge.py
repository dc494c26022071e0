"""Between nearly parallel lines, projections crawl and momentum helps."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.kaczmarz.chapters import two_lines

START, STEPS = np.array([-8.0, 0.0]), 100
TITLES = {"cd": "[cd|Kaczmarz]: no momentum", "acdm": "[acdm|ACDM]: the same draws, with momentum"}
ARRIVED = 0.01
"""The share of the first distance within which a method looks as if it were there."""


@a.chapter("narrow-wedge")
def narrow_wedge(
    angle: int = a.slider(
        "Angle, in degrees", 9, "Between the lines. Small is hard.", between=(2, 30)
    ),
) -> a.Scene:
    """A lane for each method, with a dot for each step."""
    problem, frames, origin = two_lines.wedge(angle), range(STEPS + 1), np.zeros(2)
    paths = a.race(problem, START, STEPS)
    left = {key: np.linalg.norm(path, axis=1) / -START[0] for key, path in paths.items()}
    reach = max(1.0, 1.15 * np.abs([path[:, 1] for path in paths.values()]).max())
    lines = two_lines.equation_lines(problem.matrix, origin)
    panels = [
        a.lane(
            key,
            TITLES[key],
            (-8.6, 1.2),
            (-reach, reach),
            backdrop=[*lines, a.start(START, (-1, 1)), a.goal(origin)],
            marks=[
                a.trail(path, frames, key, 1.8),
                a.walker(path, key),
                a.Readout(
                    [f"{_percent(share)} of the error is left" for share in left[key]], colour=key
                ),
            ],
            is_stacked=True,
            to_scale=True,
        )
        for key, path in paths.items()
    ]
    sigma, total = problem.convexity_euclidean, problem.lipschitz.sum()
    numbers = {
        "sigma": a.number(sigma, 2),
        "cd": f"{a.roughly(total / sigma)} steps",
        "acdm": f"{a.roughly(2 * np.sqrt(problem.n * total / sigma))} steps",
    }
    return a.Scene(panels, a.step_captions(frames), _verdict(left), numbers=numbers, seconds=18)


def _percent(share: float) -> str:
    return a.percent(share, least=0.001)


def _verdict(left: dict[str, a.Floats]) -> str:
    slow, fast = left["cd"], left["acdm"]
    if max(slow[-1], fast[-1]) < ARRIVED:
        plain, helped = (int(np.argmax(shares < ARRIVED)) for shares in (slow, fast))
        return f"Both arrive: Kaczmarz has under 1% left after {plain} steps, ACDM after {helped}."
    return (
        f"After {STEPS} steps Kaczmarz has {_percent(slow[-1])} of its error left, and ACDM "
        f"{_percent(fast[-1])}."
    )
