"""Leaning towards the scout before each step turns its lead into speed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line
from acdm.drawing.scene import Key, Panel, Scene
from acdm.experiments.iterations import draws, steered
from acdm.lessons.step.chapters.landscape import Valley, point, tracks, trail
from acdm.methods.schedule import NO_MOMENTUM, Coefficients
from acdm.methods.stepper import Step
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting

VALLEY, REACH, STEPS, SEED = Valley(100, 45), 3.0, 30, 7
SLOW_STEPS, PAUSE = 4, 4
"""The last few steps are shown in two stages, each of which lasts so many frames."""


@dataclass(frozen=True)
class Settings:
    """How far y lies along the way from x to v."""

    lean: float = setting(
        Ladder(
            "lean",
            "The lean α_{k}: the share of the way to v",
            0.2,
            "The share of the way from x to v.",
            (0.0, 0.02, 0.05, 0.1, 0.2, 0.3),
        )
    )


def runs(lean: float, seed: int) -> tuple[list[Step], list[Step]]:
    """A run with this lean, and CD's run on the same draws."""
    plan = VALLEY.plan("cd", seed)
    picks, held = draws(plan, STEPS), Coefficients(lean, 1.0, REACH)
    return steered(plan, VALLEY.start, picks, held), steered(plan, VALLEY.start, picks, NO_MOMENTUM)


def compose(request: Request[Settings]) -> Scene:
    """The step close up, beside the race that it wins. The film slows down for its last steps."""
    steps, plain_steps = runs(request.settings.lean, SEED)
    frames = [(k, True) for k in range(STEPS - SLOW_STEPS)]
    for k in range(STEPS - SLOW_STEPS, STEPS):
        frames += [(k, False)] * PAUSE + [(k, True)] * PAUSE
    done = [k + has_stepped for k, has_stepped in frames]
    (x, v), (plain, _) = tracks(VALLEY.start, steps), tracks(VALLEY.start, plain_steps)
    race = Panel(
        "The whole valley",
        *VALLEY.axes(0.18, 0.26),
        backdrop=VALLEY.ground(),
        marks=[
            trail("x", x, done, 2),
            trail("cd", plain, done, 2),
            Dots(
                plain[done, :1],
                plain[done, 1:],
                8,
                side=(1, -1),
                colour="cd",
                label="CD: no lean",
                glides=True,
            ),
            point("v", v[done], (-1, 1)),
            point("x", x[done], (1, -1)),
        ],
        to_scale=True,
        columns=6,
        name="the whole valley",
    )
    return Scene(
        [_close_up(steps, frames, x[done], v[done]), race],
        [f"Step {k + 1}: " + ("move from y" if moved else "lean towards v") for k, moved in frames],
        _verdict(request.settings.lean, x[-1], plain[-1]),
        seconds=20,
    )


def _close_up(
    steps: Sequence[Step], frames: Sequence[tuple[int, bool]], x: Floats, v: Floats
) -> Panel:
    every = np.array([[step.x, step.y, step.v, step.next_x, step.next_v] for step in steps])
    at = [k for k, _ in frames]
    old_x, y, old_v = every[at, 0], every[at, 1], every[at, 2]
    # The camera holds the neighbouring steps too, which keeps it from jerking.
    near = np.array([every[np.clip(np.arange(k - 1, k + 2), 0, STEPS - 1)] for k in at])
    low, high = near.min(axis=(1, 2)), near.max(axis=(1, 2))
    middle, half = (low + high) / 2, np.maximum(0.58 * (high - low).max(axis=1), 0.08)[:, None]

    def link(tail: Floats, head: Floats, colour: str, is_arrow: bool = True) -> Line:
        across, up = np.stack([tail.T, head.T], axis=-1)
        width, dash = (3.0, "solid") if is_arrow else (1.2, "dash")
        return Line(
            across,
            up,
            0,
            is_arrow,
            9 * is_arrow,
            colour=colour,
            width=width,
            dash=dash,
            glides=True,
        )

    rings = VALLEY.rings(np.linspace(1.3, 0.1, 13)[:, None] * VALLEY.start)
    has_stepped = np.array([moved for _, moved in frames])[:, None]
    left_v = np.where(has_stepped, old_v, np.nan)
    return Panel(
        "One step, close up",
        *VALLEY.axes(0, 0),
        backdrop=[
            Line(across, up, 0, colour="level", width=0.8, opacity=0.45) for across, up in rings.mT
        ],
        marks=[
            link(old_x, old_v, "muted", is_arrow=False),
            link(old_x, y, "y"),
            link(np.where(has_stepped, y, np.nan), x, "x"),
            link(np.where(has_stepped, old_v, np.nan), v, "v"),
            Dots(
                old_x[:, :1],
                old_x[:, 1:],
                5,
                colour="x",
                opacity=0.45,
                label="old x",
                side=(-1, -1),
                glides=True,
            ),
            Dots(
                left_v[:, :1],
                left_v[:, 1:],
                5,
                "square",
                (1, -1),
                colour="v",
                opacity=0.45,
                label="old v",
            ),
            point("y", y, (1, -1)),
            point("v", v, (1, 1)),
            point("x", x, (-1, 1)),
        ],
        keys=[Key("lean", "y"), Key("step", "x"), Key(f"{REACH:g} times the step", "v")],
        camera=np.stack([middle - half, middle + half], axis=-1).reshape(-1, 4),
        to_scale=True,
        columns=6,
    )


def _verdict(lean: float, x: Floats, plain: Floats) -> str:
    come = f"{1 - VALLEY.left(x):.0%} of the way"
    if not lean:
        return f"With no lean, y is x and the method is CD: {come} in {STEPS} steps."
    crawled = 1 - VALLEY.left(plain)
    return f"On the same {STEPS} random picks, x comes {come}, and CD {crawled:.0%}."


CHAPTER = chapter(
    "Lean towards it",
    Story(
        "Lean towards the scout, and the crawl becomes a run",
        "Accelerated coordinate descent (ACDM) lets x follow its scout v. First x leans part of "
        "the way towards v, to the point y, and reads one slope there. Then x takes a safe step "
        "from y, and v takes a longer one, the same way, from where it stood.",
        "Take the lean down to 0, which is plain coordinate descent (CD). How little is enough?",
    ),
    compose,
    Settings,
    knob="lean",
)
