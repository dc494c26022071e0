"""A σ that is too small or too large slows ACDM, and restarts find a good one unaided."""

from functools import cache, lru_cache

import numpy as np

from acdm import authoring as a

STRING, PASSES = a.definite.poisson_line(40), np.arange(0, 601, 3)
LOOKS = {"too large": "alert", "too small": "y", "the true σ": "gd", "no σ given": "acdm"}


@lru_cache(maxsize=200)
def told(factor: float) -> a.Floats:
    """The relative gap of ACDM when it is told this multiple of the true σ."""
    plan = a.plan(STRING, sigma=factor * STRING.convexity_euclidean)
    return a.relative_gaps(STRING, a.iterates_after(plan, PASSES))


@cache
def untold() -> tuple[a.Floats, a.Floats]:
    """The relative gap of an adaptive run, and its guess over the true σ."""
    states, guesses = a.guessing_sigma(STRING, PASSES * STRING.n)
    return a.relative_gaps(STRING, states), guesses / STRING.convexity_euclidean


@a.chapter("guessing")
def guessing(
    wrong: float = a.slider(
        "The guesses are wrong by a factor of",
        30.0,
        "One guess is the true σ times this, and the other σ divided by it.",
        stops=(2.0, 3.0, 10.0, 30.0, 100.0, 300.0),
    ),
) -> a.Scene:
    """What each run is told, beside how its gap falls."""
    adaptive, guesses = untold()
    factors = dict(zip(LOOKS, (wrong, 1 / wrong, 1.0), strict=False))
    gaps = {name: told(factor) for name, factor in factors.items()} | {"no σ given": adaptive}
    clock = a.Axis("work, in passes", 0, 1.32 * PASSES[-1], ticks=a.ticks(range(0, 601, 200)))
    levels: list[a.Mark] = []
    for name, factor in factors.items():
        levels += [
            a.level(factor, [0, clock.high], colour=LOOKS[name], dash="dash"),
            a.text(0.85 * clock.high, factor, name, 14, (0, 11), colour=LOOKS[name]),
        ]
    ticks = {10.0**power: a.number(10.0**power) for power in range(-2, 3)}
    panels = [
        a.Panel(
            "The σ in use",
            clock,
            a.Axis("σ used ÷ the true σ", 1 / 600, 600, True, ticks),
            backdrop=levels,
            marks=[a.Path(PASSES, guesses, colour="acdm", width=3.5, name="its own guess")],
            keys=[a.Key("no σ given: each drop is a restart", "acdm")],
            columns=5,
        ),
        a.Panel(
            "How fast the gap falls",
            clock,
            a.Axis("share of the gap left", 1e-22, 5, log=True),
            marks=[
                a.curve(PASSES, gaps[name], colour, name, 2.5) for name, colour in LOOKS.items()
            ],
            columns=7,
        ),
    ]
    large, small, true, own = (f"{-np.log10(run[-1]):.0f}" for run in gaps.values())
    verdict = (
        f"In {PASSES[-1]} passes the gap falls by {true} powers of ten with the true σ, by "
        f"{own} with none given, by {small} with too small a guess and by {large} with too large."
    )
    captions, numbers = (
        [f"{done} passes" for done in PASSES],
        {"guess": [f"{a.number(guess, 2)} × the true one" for guess in guesses]},
    )
    return a.Scene(panels, captions, verdict, numbers=numbers, seconds=14)
