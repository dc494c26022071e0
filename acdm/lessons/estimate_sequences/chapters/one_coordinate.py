"""The bowl from one coordinate's slope may poke through f, but the average bowl cannot."""

from functools import cache

import numpy as np

from acdm import authoring as a
from acdm.experiments import descent
from acdm.experiments.terrain import Terrain
from acdm.lessons.estimate_sequences.chapters.shading import poke
from acdm.specs.build import build
from acdm.theory.estimate_sequence import EstimateSequence, coordinate_bowl

Y = np.array([-1.8, -1.6])
ALONG = np.linspace(-3, 3, 241)
COLOURS = ("lit", "sor")
"""Each coordinate's bowl has its own, and so has the patch in which that bowl is above f."""
CAPTIONS = (
    "Stand at y",
    *["If coordinate 1 is drawn"] * 2,
    *["If coordinate 2 is drawn"] * 2,
    "Each has an even chance",
    *["The average of the two"] * 2,
)
IS_SHOWN = np.array([[0, 1, 1, 0, 0, 1, 1, 1], [0, 0, 0, 1, 1, 1, 1, 1]], dtype=bool)[..., None]
IS_AVERAGED = np.arange(len(CAPTIONS))[:, None] >= 6


@cache
def _plan() -> a.Plan:
    # At 45° both coordinates are equally stiff, and so equally likely to be drawn.
    return a.plan(a.definite.valley(4, 45), "acdm-simple")


def heights(points: a.Floats) -> tuple[a.Floats, a.Floats]:
    """The value of f at each row of ``points``, and a row of values for each coordinate's bowl."""
    plan, origin = _plan(), np.zeros(2)
    at_y = plan.problem.gaps(Y[None], origin)[0]
    bowls = [coordinate_bowl(plan, Y, at_y, index).at(points) for index in range(2)]
    return plan.problem.gaps(points, origin), np.array(bowls)


def on_surface() -> descent.Descent:
    """A run on the same f, with its estimates, for the surface that can be turned."""
    built = build({"problem": "valley", "kappa": 4.0, "angle": 45, "start": (*Y,)}, None)
    plan = a.plan(built.problem, "acdm-simple")
    return descent.of_proof(Terrain.of(built), plan, EstimateSequence(plan, built.start, 40))


@a.chapter("one-coordinate", surface=on_surface)
def one_coordinate(
    turn: int = a.slider(
        "The slice's angle, in degrees",
        0,
        "At 0 the slice runs along coordinate 1, and at 90 along coordinate 2.",
        stops=tuple(range(0, 181, 15)),
    ),
) -> a.Scene:
    """Each coordinate's bowl in turn, and then the two close in on their average."""
    angle = np.radians(turn)
    points = Y + np.outer(ALONG, [np.cos(angle), np.sin(angle)])
    f, bowls = heights(points)
    verdict = (
        f"In this slice each bowl rises as much as {a.number((bowls - f).max(), 2)} above f, on "
        "its own side of y. Their average never does: it is the lower bowl of the whole gradient."
    )
    slopes = a.numbers(_plan().problem.gradient(Y) / _plan().probabilities)
    pairs = [f"({slopes[0]}, 0)", f"(0, {slopes[1]})"]
    read = [
        " or ".join(pair for pair, is_shown in zip(pairs, shown, strict=True) if is_shown)
        for shown in IS_SHOWN[..., 0].T
    ]
    mean = f"({', '.join(a.numbers(_plan().problem.gradient(Y)))})"
    panels, numbers = [_map_panel(points), _slice_panel(f, bowls)], {"read": read, "mean": mean}
    return a.Scene(panels, CAPTIONS, verdict, numbers=numbers, seconds=14)


def _slice_panel(f: a.Floats, bowls: a.Floats) -> a.Panel:
    shown = a.only(IS_SHOWN, bowls[:, None])
    closing = np.where(IS_AVERAGED, _plan().probabilities @ bowls, shown)
    closing = a.only(IS_SHOWN.all(axis=0), closing)
    return a.Panel(
        "The slice",
        a.Axis("distance from y along the slice", ALONG[0], ALONG[-1]),
        a.Axis("height", -5, 15),
        backdrop=[a.Line(ALONG, f, colour="level", width=3.5, terms="f")],
        marks=[
            *(
                mark
                for rows, colour in zip(shown, COLOURS, strict=True)
                for mark in (
                    poke(ALONG, f, np.where(np.isnan(rows), f, rows), colour),
                    a.Line(ALONG, rows, colour=colour, dash="dash", terms="slope"),
                )
            ),
            *(a.Line(ALONG, rows, colour="y", width=3.5, glides=True) for rows in closing),
            a.Dots([[0]], [[f[len(f) // 2]]], 9, "diamond", colour="y", label="y"),
        ],
        keys=[
            a.Key("f", "level"),
            *(a.Key(f"bowl {at}", colour, "dash") for at, colour in enumerate(COLOURS, 1)),
            a.Key("their average", "y", group=a.WITHHELD),
        ],
        columns=7,
    )


def _map_panel(points: a.Floats) -> a.Panel:
    return a.Panel(
        "From above",
        a.Axis("coordinate 1", -5.1, 1.5),
        a.Axis("coordinate 2", -4.9, 1.7),
        backdrop=_contours(),
        marks=[
            *_patches(),
            a.arrow(points[[0, -1]], width=2),
            a.dot(Y, 9, "diamond", colour="y", label="y", side=(-1, 1)),
        ],
        keys=[
            a.Key("slice", "ink"),
            *(
                a.Key(f"bowl {at} is above f", colour, None, "square", a.WITHHELD)
                for at, colour in enumerate(COLOURS, 1)
            ),
        ],
        to_scale=True,
        columns=5,
    )


@cache
def _contours() -> list[a.Mark]:
    origin, levels = np.zeros(2), np.arange(6, 0, -1) ** 2 / 2
    curves = a.level_sets(_plan().problem, origin, np.eye(2), levels)
    return [*a.contour_lines(curves), a.star(origin)]


@cache
def _patches() -> list[a.Mark]:
    """Where each bowl is above f. At t along a ray from y, it is so by rise t − bend t²."""
    turns = np.linspace(0, 2 * np.pi, 360)
    rays = np.column_stack([np.cos(turns), np.sin(turns)])
    ahead, behind = (bowls - f for f, bowls in (heights(Y + rays), heights(Y - rays)))
    rise, bend = (ahead - behind) / 2, -(ahead + behind) / 2
    edges = Y + np.clip(rise / np.maximum(bend, 1e-12), 0, 20)[..., None] * rays
    return [
        a.Line(a.only(is_shown, x), y, 0.25, colour=colour, dash="dash", width=1.5)
        for (x, y), is_shown, colour in zip(edges.mT, IS_SHOWN, COLOURS, strict=True)
    ]
