"""A σ that is too small or too large slows ACDM, and restarts find a good one unaided."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Mark, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.methods.adaptive import Restarting, first_guess
from acdm.methods.engines import Engine, make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.built import BuiltProblem
from acdm.specs.options import Ladder, setting

STRING, PASSES = BuiltProblem(definite.poisson_line(40), ""), np.arange(0, 601, 3)
LOOKS = {"too large": "alert", "too small": "y", "the true σ": "gd", "no σ given": "acdm"}


@dataclass(frozen=True)
class Settings:
    """How wrong the two fixed guesses are."""

    wrong: float = setting(
        Ladder(
            "wrong",
            "The guesses are wrong by a factor of",
            30.0,
            "One guess is the true σ times this, and the other σ divided by it.",
            (2.0, 3.0, 10.0, 30.0, 100.0, 300.0),
        )
    )


def _gaps(engine: Engine) -> Floats:
    return STRING.relative_gaps(engine.sample(PASSES * STRING.problem.n)[0])


@lru_cache(maxsize=200)
def told(factor: float) -> Floats:
    """The relative gap of ACDM when it is told this multiple of the true σ."""
    settings = RunSettings(sigma=factor * STRING.problem.convexity_euclidean)
    return _gaps(make_engine(Plan(STRING.problem, settings), STRING.start))


@cache
def untold() -> tuple[Floats, Floats]:
    """The relative gap of an adaptive run, and its guess over the true σ."""
    engine = Restarting(first_guess(STRING.problem, RunSettings()), STRING.start)
    gaps, (steps, sigmas) = _gaps(engine), np.array(engine.guesses).T
    in_force = np.searchsorted(steps, PASSES * STRING.problem.n, side="right") - 1
    return gaps, sigmas[in_force] / STRING.problem.convexity_euclidean


def compose(request: Request[Settings]) -> Scene:
    """What each run is told, beside how its error falls."""
    wrong, (adaptive, guesses) = request.settings.wrong, untold()
    factors = dict(zip(LOOKS, (wrong, 1 / wrong, 1.0), strict=False))
    gaps = {name: told(factor) for name, factor in factors.items()} | {"no σ given": adaptive}
    clock = Axis(
        "work, in passes", 0, 1.32 * PASSES[-1], ticks={t: str(t) for t in (0, 200, 400, 600)}
    )
    levels: list[Mark] = []
    for name, factor in factors.items():
        levels += [
            Line([0, clock.high], [factor] * 2, colour=LOOKS[name], dash="dash"),
            Words([0.85 * clock.high], [factor], [[name]], 14, (0, 11), colour=LOOKS[name]),
        ]
    ticks = {10.0**power: number(10.0**power) for power in range(-2, 3)}
    panels = [
        Panel(
            "The σ in use",
            clock,
            Axis("σ used ÷ the true σ", 1 / 600, 600, True, ticks),
            backdrop=levels,
            marks=[Path(PASSES, guesses, colour="acdm", width=3.5, name="its own guess")],
            keys=[Key("no σ given: each drop is a restart", "acdm")],
            columns=5,
        ),
        Panel(
            "How fast the error falls",
            clock,
            Axis("error ÷ the first error", 1e-22, 5, log=True),
            marks=[
                Path(PASSES, gaps[name], colour=colour, width=2.5, label=name, name=name)
                for name, colour in LOOKS.items()
            ],
            columns=7,
        ),
    ]
    large, small, true, own = (f"{-np.log10(run[-1]):.0f}" for run in gaps.values())
    verdict = (
        f"In {PASSES[-1]} passes the error falls by {true} powers of ten with the true σ, by "
        f"{own} with none given, by {small} with too small a guess and by {large} with too large."
    )
    return Scene(panels, [f"{done} passes" for done in PASSES], verdict, seconds=14)


CHAPTER = chapter(
    "Not knowing σ",
    Story(
        "ACDM can guess its own σ",
        "ACDM's momentum is tuned to σ, the flattest curvature, which can cost as much to compute "
        "as the answer. Too small a guess gives too much momentum, and too large a guess too "
        "little. Given none, it can guess high, and restart with a lower guess whenever its moves "
        "shrink more slowly than that guess predicts.",
        "Change how wrong the two fixed guesses are. Which kind of mistake costs more?",
    ),
    compose,
    Settings,
    knob="wrong",
)
