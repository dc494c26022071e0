"""The bowl from one coordinate's slope may poke through f, but the average bowl cannot."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Mark
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.lessons.estimate_sequences.chapters.shading import POKE_KEY, poke
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery.definite import valley
from acdm.specs.options import Ladder, setting
from acdm.theory.estimate_sequence import coordinate_bowl
from acdm.theory.spectrum import level_sets

Y = np.array([-1.8, -1.6])
ALONG = np.linspace(-3, 3, 241)
DASHES = ("dash", "dot")
CAPTIONS = (
    "Stand at y",
    *["If coordinate 1 is picked"] * 2,
    *["If coordinate 2 is picked"] * 2,
    "Each has an even chance",
    *["The average of the two"] * 2,
)
IS_SHOWN = np.array([[0, 1, 1, 0, 0, 1, 1, 1], [0, 0, 0, 1, 1, 1, 1, 1]], dtype=bool)[..., None]
IS_AVERAGED = np.arange(len(CAPTIONS))[:, None] >= 6


@dataclass(frozen=True)
class Settings:
    """Which way the valley is sliced."""

    turn: int = setting(
        Ladder(
            "turn",
            "The slice's angle, in degrees",
            0,
            "At 0 the slice runs along coordinate 1, and at 90 along coordinate 2.",
            tuple(range(0, 181, 15)),
        )
    )


@cache
def _plan() -> Plan:
    # At 45° both coordinates are equally stiff, and so equally likely to be drawn.
    return Plan(valley(4, 45), RunSettings("acdm-simple"))


def heights(points: Floats) -> tuple[Floats, Floats]:
    """The value of f at each row of ``points``, and a row of values for each coordinate's bowl."""
    plan, origin = _plan(), np.zeros(2)
    at_y = plan.problem.gaps(Y[None], origin)[0]
    bowls = [coordinate_bowl(plan, Y, at_y, index).at(points) for index in range(2)]
    return plan.problem.gaps(points, origin), np.array(bowls)


def compose(request: Request[Settings]) -> Scene:
    """Each coordinate's bowl in turn, and then the two close in on their average."""
    turn = np.radians(request.settings.turn)
    points = Y + np.outer(ALONG, [np.cos(turn), np.sin(turn)])
    f, bowls = heights(points)
    verdict = (
        f"In this slice each bowl rises as much as {number((bowls - f).max(), 2)} above f, on its "
        "own side of y. Their average never does: it is the lower bowl of the whole gradient."
    )
    return Scene([_map_panel(points), _slice_panel(f, bowls)], CAPTIONS, verdict, seconds=14)


def _slice_panel(f: Floats, bowls: Floats) -> Panel:
    shown = np.where(IS_SHOWN, bowls[:, None], np.nan)
    closing = np.where(IS_AVERAGED, _plan().probabilities @ bowls, shown)
    return Panel(
        "The slice",
        Axis("distance from y along the slice", ALONG[0], ALONG[-1]),
        Axis("height", -5, 15),
        backdrop=[Line(ALONG, f, colour="level", width=3.5, terms="f")],
        marks=[
            *(poke(ALONG, f, np.where(np.isnan(rows), f, rows)) for rows in shown),
            *(
                Line(ALONG, rows, colour="y", dash=dash)
                for rows, dash in zip(shown, DASHES, strict=True)
            ),
            *(
                Line(
                    ALONG,
                    np.where(IS_SHOWN.all(axis=0), rows, np.nan),
                    colour="y",
                    width=3.5,
                    glides=True,
                )
                for rows in closing
            ),
            Dots([[0]], [[f[len(f) // 2]]], 9, "diamond", colour="y", label="y"),
        ],
        keys=[
            Key("f", "level"),
            *(Key(f"bowl if {at} is picked", "y", dash) for at, dash in enumerate(DASHES, 1)),
            Key("their average", "y"),
        ],
        columns=7,
    )


def _map_panel(points: Floats) -> Panel:
    x, y = points[[0, -1]].T
    return Panel(
        "From above",
        Axis("coordinate 1", -5.1, 1.5),
        Axis("coordinate 2", -4.9, 1.7),
        backdrop=_contours(),
        marks=[
            *_patches(),
            Line(x, y, arrow=True, colour="grab", width=3),
            Dots(Y[None, :1], Y[None, 1:], 9, "diamond", colour="y", label="y", side=(-1, 1)),
        ],
        keys=[Key("slice", "grab"), POKE_KEY],
        to_scale=True,
        columns=5,
    )


@cache
def _contours() -> list[Mark]:
    origin, levels = np.zeros(2), np.arange(6, 0, -1) ** 2 / 2
    curves = level_sets(_plan().problem, origin, np.eye(2), levels)
    return [*plane.contour_lines(curves), plane.star(origin)]


@cache
def _patches() -> list[Mark]:
    """Where each bowl is above f. At t along a ray from y, it is so by rise t − bend t²."""
    turns = np.linspace(0, 2 * np.pi, 360)
    rays = np.column_stack([np.cos(turns), np.sin(turns)])
    ahead, behind = (bowls - f for f, bowls in (heights(Y + rays), heights(Y - rays)))
    rise, bend = (ahead - behind) / 2, -(ahead + behind) / 2
    edges = Y + np.clip(rise / np.maximum(bend, 1e-12), 0, 20)[..., None] * rays
    return [
        Line(np.where(is_shown, x, np.nan), y, 0.25, colour="alert", dash=dash, width=1.5)
        for (x, y), is_shown, dash in zip(edges.mT, IS_SHOWN, DASHES, strict=True)
    ]


CHAPTER = chapter(
    "One coordinate only",
    Story(
        "One coordinate's bowl can lie, but the average cannot",
        "Now f has two unknowns, and ACDM reads the slope at y along just one, by a coin toss. "
        "Its bowl doubles that slope, since it is picked only half the time, and so can "
        "[alert|poke through] f. But the two possible bowls average to the true lower bowl, so "
        "the proof of speed survives, on average.",
        "Turn the slice. Can you make the average poke through?",
    ),
    compose,
    Settings,
    knob="turn",
)
