"""On a heated plate, CD's answer spreads as heat does, and ACDM's as a wave."""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from acdm import authoring as a

SIDE, HEATER_SIDE = 128, 8
MOST_PASSES, FRAME_PASSES, RING_PASSES = 200, 5, 40
FRONT = 0.01
"""The front is the contour at this share of the solution's highest temperature."""
SHADE_POWER = 0.4
"""Colours follow this power of the temperature, so that faint warmth can be seen."""
HALF = SIDE / 2
TURNS = np.linspace(0, 2 * np.pi, 97)
TITLES = {"cd": "[cd|CD], without momentum", "acdm": "[acdm|ACDM], with momentum"}


class Spread(NamedTuple):
    """One method's plate in each frame."""

    warmth: a.Floats
    """Each cell's temperature, as a share of the solution's highest."""
    fronts: a.Floats
    """The front's distance from the centre, in cells, at each of `TURNS`."""


@cache
def _plate() -> tuple[a.SPDProblem, float]:
    """The plate with its heater, and the solution's highest temperature."""
    heater = np.pad(np.ones((HEATER_SIDE, HEATER_SIDE)), (SIDE - HEATER_SIDE) // 2)
    problem = a.SPDProblem(a.definite.poisson_square(SIDE).matrix, heater.ravel())
    return problem, float(problem.optimum(problem.start(None)).max())


@cache
def spread(method: str, seed: int = 0) -> Spread:
    """The longest run. Shorter ones are its first frames."""
    problem, hottest = _plate()
    plan = a.plan(problem, method, seed=seed)
    states = a.iterates_after(plan, np.arange(0, MOST_PASSES + 1, FRAME_PASSES))
    warmth = states.reshape(-1, SIDE, SIDE) / hottest
    return Spread(warmth, np.array([_front(frame) for frame in warmth]))


def _front(warmth: a.Floats) -> a.Floats:
    """How far each ray from the centre runs before it first cools to `FRONT`."""
    radii = np.arange(0, 1.5 * HALF, 0.5)
    rays = HALF - 0.5 + np.array([-np.sin(TURNS), np.cos(TURNS)])[..., None] * radii
    excess = ndimage.map_coordinates(warmth, rays, order=1) - FRONT
    if excess[0, 0] <= 0:
        return np.zeros(len(TURNS))
    outside = np.argmax(excess <= 0, axis=1)
    before, after = (excess[np.arange(len(TURNS)), at] for at in (outside - 1, outside))
    return np.asarray(radii[outside] + 0.5 * after / (before - after))


def lane(method: str, passes: int = MOST_PASSES) -> a.Panel:
    """One method's plate, with its front and the rings that the front leaves behind."""
    count = passes // FRAME_PASSES + 1
    warmth, fronts = (frames[:count] for frames in spread(method))
    pixels = a.quantised(np.maximum(warmth, 0) ** SHADE_POWER, 0, 1)
    across, up = fronts * np.cos(TURNS), fronts * np.sin(TURNS)
    stride, frames = RING_PASSES // FRAME_PASSES, np.arange(count)[:, None]
    rings = [
        a.Line(across[at], a.only(frames >= at, up[at]), colour="glow", width=1, opacity=0.7)
        for at in range(stride, count - 1, stride)
    ]
    reaches = [f"the front is {reach:.0f} cells out" for reach in fronts.mean(axis=1)]
    marks = [
        a.Picture(pixels, (-HALF, HALF, -HALF, HALF), "heat", is_smooth=True, glides=True),
        *rings,
        a.Line(across, up, colour="glow", width=5, glides=True, terms="warm-front"),
        a.Line(across, up, colour=method, width=3, glides=True, terms="warm-front"),
        a.text(0, -HALF, reaches, 16, (0, -14), colour=method, has_halo=False),
    ]
    limits = (-HALF, HALF), (-HALF - 42, HALF)
    return a.lane(
        method, TITLES[method], *limits, backdrop=_colour_bar(), marks=marks, to_scale=True
    )


def _colour_bar() -> list[a.Mark]:
    shades = np.arange(256, dtype=np.uint8).reshape(1, 1, -1)
    reach, top = 0.88 * HALF, -HALF - 17
    marked = {0: "cold", FRONT: "1%: front", 0.1: "10%", 0.4: "40%", 1: "final peak"}
    places = reach * (2 * np.array(list(marked)) ** SHADE_POWER - 1)
    heights, texts = np.full(len(marked), top - 3), [list(marked.values())]
    return [
        a.Picture(shades, (-reach, reach, top - 3, top), "heat", is_smooth=True),
        a.Words(places, heights, texts, 12, (0, -10), colour="muted", has_halo=False),
    ]


@a.chapter("heat-and-wave")
def heat_and_wave(
    work: int = a.slider(
        "Stop after this many passes",
        MOST_PASSES,
        "A pass is 16,384 steps: as many as the plate has cells.",
        between=(RING_PASSES, MOST_PASSES),
        step=2 * FRAME_PASSES,
    ),
) -> a.Scene:
    """The two plates after equal work."""
    last = work // FRAME_PASSES
    cd, acdm = (spread(method).fronts[[last // 2, last]].mean(axis=1) for method in a.RIVALS)
    verdict = (
        f"Doubling the work from {work // 2} to {work} passes takes CD's front "
        f"{round(cd[1]) / round(cd[0]):.1f} times as far, to {cd[1]:.0f} cells, and ACDM's "
        f"{round(acdm[1]) / round(acdm[0]):.1f} times, to {acdm[1]:.0f}."
    )
    times = np.arange(last + 1) * FRAME_PASSES
    return a.Scene(
        [lane(method, work) for method in a.RIVALS],
        [f"after {time} passes" for time in times],
        verdict,
        moments=times,
        posed_at=last // 2,
        numbers={
            key: [f"{r:.0f} cells" for r in spread(key).fronts[: last + 1].mean(axis=1)]
            for key in a.RIVALS
        },
        seconds=10 + last / 5,
    )
