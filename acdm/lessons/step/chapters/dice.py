"""The reader picks CD's coordinates, and finds that no choice is fast in a narrow valley."""

import re
from dataclasses import dataclass

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.editor import Changes, Edit
from acdm.composing.request import Request
from acdm.drawing.handles import Tool
from acdm.drawing.marks import Line
from acdm.drawing.scene import Key, Panel, Scene
from acdm.errors import InputError
from acdm.experiments.iterations import draws, steered
from acdm.lessons.step.chapters.landscape import CONTOURS, Valley, point, tracks, trail
from acdm.methods.schedule import NO_MOMENTUM
from acdm.player.story import Story
from acdm.specs.options import Choice, Option, SettingValues, setting

VALLEY = Valley(60, 30)
LETTERS, MOST_PICKS, ROLLS = "hv", 100, 10
BUTTONS = [
    Tool("h", "↔ Step sideways", "Change only the first coordinate."),
    Tool("v", "↕ Step up or down", "Change only the second coordinate."),
    Tool("roll", f"Roll {ROLLS} times", "Let fair dice pick, as CD does."),
]


@dataclass(frozen=True)
class Picks(Option[str]):
    """A letter for each step: h for a horizontal one, and v for a vertical one."""

    def parse(self, text: str) -> str:
        """The letters, if they are all h or v and not too many."""
        if not re.fullmatch(f"[{LETTERS}]{{1,{MOST_PICKS}}}", text):
            raise InputError(f"it must be 1 to {MOST_PICKS} letters, each h or v")
        return text


@dataclass(frozen=True)
class Settings:
    """The coordinates picked so far."""

    picks: str = setting(
        Picks("picks", "Your picks", "hvhvhv", "The direction of each step.", is_drawn=True)
    )


def edit(values: SettingValues, pressed: Edit) -> Changes:
    """Add the steps that a button stands for."""
    picks = values["picks"]
    if pressed.key not in (button.key for button in BUTTONS):
        return {}
    if len(picks) == MOST_PICKS:
        raise InputError(f"That makes {MOST_PICKS} steps. Reset to start again.")
    more = pressed.key
    if more == "roll":
        more = "".join(LETTERS[at] for at in draws(VALLEY.plan("cd", len(picks)), ROLLS))
    return {"picks": (picks + more)[:MOST_PICKS]}


def compose(request: Request[Settings]) -> Scene:
    """The staircase so far, with the contour that x is on and the line that it last searched."""
    picks = [LETTERS.index(letter) for letter in request.settings.picks]
    x, _ = tracks(VALLEY.start, steered(VALLEY.plan("cd"), VALLEY.start, picks, NO_MOMENTUM))
    is_wasted = np.diff(picks, prepend=1) == 0  # The start is lowest on its vertical.
    rings = VALLEY.rings(x)
    lines = x[:, None] + np.array([[-3], [3]]) * np.eye(2)[[picks[0], *picks], None]
    panel = Panel(
        "A valley of f, from above",
        *VALLEY.axes(0.1, 0.1),
        backdrop=VALLEY.ground(),
        marks=[
            Line(rings[..., 0], rings[..., 1], 0.08, colour="muted", width=1.5, glides=True),
            Line(lines[..., 0], lines[..., 1], colour="muted", dash="dash", width=1.2),
            trail("x", x, range(len(x)), 3),
            point("x", x, (-1, 1)),
        ],
        keys=[
            CONTOURS,
            Key("steps of x", "x"),
            Key("the line searched", "muted", "dash"),
            Key("as high as x", "muted"),
        ],
        to_scale=True,
        columns=12,
    )
    moves = [
        "no move" if idle else ("sideways", "up")[at]
        for at, idle in zip(picks, is_wasted, strict=True)
    ]
    verdict = f"After step {len(picks)}, x has come {1 - VALLEY.left(x[-1]):.0%} of the way. "
    if is_wasted.any():
        verdict += f"Picks wasted: {is_wasted.sum()}. x was already lowest on that line."
    elif len(picks) == 1:
        verdict += "Only the other arrow can move it now."
    else:
        verdict += "These picks alternate, and no order does better."
    return Scene(
        [panel],
        ["The start", *(f"Step {k}: {move}" for k, move in enumerate(moves, 1))],
        verdict,
        buttons=BUTTONS,
        seconds=min(0.8 * len(picks), 20),
        plays_on=True,
    )


CHAPTER = chapter(
    "Be the dice",
    Story(
        "In a narrow valley, even the best picks crawl",
        "Coordinate descent (CD) lowers a function f by changing one random unknown; "
        "here you pick. Each step takes the point x to the lowest place on a horizontal or "
        "vertical line. The valley runs aslant, so such lines soon meet a wall, and steps stay "
        "short.",
        "Use the buttons to reach the star. What if you press the same arrow twice?",
    ),
    compose,
    Settings,
    edit=edit,
    stand_in=Choice(
        "picks",
        "Picks, in turn",
        "hv",
        "",
        {"hv" * pairs: str(2 * pairs) for pairs in (1, 3, 6, 12, 25, 50)},
    ),
)
