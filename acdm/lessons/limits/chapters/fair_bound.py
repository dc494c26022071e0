"""A few towering eigenvalues wreck CG's usual bound, harm its fairer one less, and CG hardly."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number, roughly, with_unit
from acdm.experiments.work_map import TARGET, gaps_by_pass
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, setting
from acdm.theory.trace_bound import trace_bound

SIZE, PASSES = 200, np.unique(np.geomspace(1, 8000, 260).round())


@dataclass(frozen=True)
class Settings:
    """The size of the one large eigenvalue."""

    tower: float = setting(
        Ladder(
            "tower",
            "The largest eigenvalue",
            1e5,
            "The other 199 lie between 1 and 2.",
            (10.0, 100.0, 1e3, 1e4, 1e5, 1e6),
        )
    )


def _passes_to_target(gaps: Floats) -> float:
    return float(PASSES[np.argmax(gaps <= TARGET)])


def _reaching(gaps: Floats) -> str:
    return roughly(_passes_to_target(gaps))


def compose(request: Request[Settings]) -> Scene:
    """The spectrum, and CG and ACDM under CG's two bounds."""
    values = np.append(request.settings.tower, np.linspace(2, 1, SIZE - 1))
    problem = definite.with_eigenpairs(values, definite.rotation(SIZE, 0))
    outset = Outset(Plan(problem, RunSettings("cg")), problem.start())
    usual = np.minimum(np.asarray(outset.bound(PASSES)) / outset.gap, 1)
    fairer = trace_bound(values.sum(), PASSES)
    runs = {method: gaps_by_pass(problem, method, int(PASSES[-1])) for method in ("cg", "acdm")}
    shown = PASSES[1.1 * max(map(len, runs.values())) >= PASSES].astype(int)
    paths = [
        Path(
            np.arange(1, len(gaps)),
            np.maximum(gaps[1:], TARGET),
            np.minimum(shown, len(gaps) - 1) - 1,
            colour=method,
            width=3,
            label=method.upper(),
            name=method.upper(),
        )
        for method, gaps in runs.items()
    ]
    ranks = np.arange(1, SIZE + 1)
    panels = [
        Panel(
            f"The {SIZE} eigenvalues",
            Axis("largest first", -12, SIZE + 8),
            Axis("size (log scale)", 0.5, 3e6, log=True),
            marks=[
                Dots(ranks, values, np.where(ranks == 1, 8, 2), colour="level", terms="spectrum")
            ],
            columns=4,
        ),
        Panel(
            "Two real runs, and two promises for CG",
            Axis("work, in passes, from the first (log scale)", 1, 1.2 * PASSES[-1], log=True),
            Axis("gap ÷ the first gap", TARGET / 3, 4, log=True),
            backdrop=[
                Line(PASSES, np.maximum(usual, 1e-30), colour="muted", dash="dash"),
                Line(PASSES, np.maximum(fairer, 1e-30), colour="cg", dash="dot", width=2.5),
            ],
            marks=paths,
            keys=[Key("the usual bound", "muted", "dash"), Key("the fairer bound", "cg", "dot")],
            columns=8,
        ),
    ]
    cg, acdm = (len(gaps) - 1 for gaps in runs.values())
    verdict = (
        f"For a gap of {number(TARGET)}, the usual bound allows CG about {_reaching(usual)} passes "
        f"and the fairer one {_reaching(fairer)}. CG takes {cg}, and ACDM {acdm}."
    )
    if _passes_to_target(usual) < _passes_to_target(fairer):
        verdict += " With no eigenvalue far above the rest, the usual bound is the better one."
    return Scene(panels, [with_unit(done, "passes") for done in shown], verdict, seconds=12)


CHAPTER = chapter(
    "Being fair to CG",
    Story(
        "Beating CG's usual bound is not beating CG",
        "The usual bound allows conjugate gradients (CG) passes in proportion to the square root "
        "of the largest eigenvalue, so one large one makes ACDM look far better. A fairer bound "
        "lets CG spend a step on each large one, and grows like the cube root of the eigenvalues' "
        "sum. It is still loose here, since it knows only that sum, and not that one eigenvalue "
        "holds it all.",
        "Raise the largest eigenvalue. Which curves move, and which hardly does?",
    ),
    compose,
    Settings,
    knob="tower",
)
