"""A few towering eigenvalues wreck CG's usual bound, harm its fairer one less, and CG hardly."""

from dataclasses import replace

import numpy as np

from acdm import authoring as a
from acdm.experiments.work_map import TARGET, gaps_by_pass
from acdm.theory.trace_bound import trace_bound

SIZE, PASSES = 200, np.unique(np.geomspace(1, 8000, 260).round())


def _passes_to_target(gaps: a.Floats) -> float:
    return float(PASSES[np.argmax(gaps <= TARGET)])


def _reaching(gaps: a.Floats) -> str:
    return a.roughly(_passes_to_target(gaps))


@a.chapter("fair-bound")
def fair_bound(
    tower: float = a.slider(
        "The largest eigenvalue",
        1e5,
        "The other 199 lie between 1 and 2.",
        stops=(10.0, 100.0, 1e3, 1e4, 1e5, 1e6),
    ),
) -> a.Scene:
    """The spectrum, and CG and ACDM under CG's two bounds."""
    values = np.append(tower, np.linspace(2, 1, SIZE - 1))
    problem = a.definite.with_eigenpairs(values, a.definite.rotation(SIZE, 0))
    usual = np.minimum(a.guarantee(a.plan(problem, "cg"), PASSES), 1)
    fairer = trace_bound(values.sum(), PASSES)
    runs = {method: gaps_by_pass(problem, method, int(PASSES[-1])) for method in ("cg", "acdm")}
    shown = PASSES[1.1 * max(map(len, runs.values())) >= PASSES].astype(int)
    paths = [
        replace(
            a.curve(np.arange(1, len(gaps)), np.maximum(gaps[1:], TARGET), method, method.upper()),
            upto=np.minimum(shown, len(gaps) - 1) - 1,
        )
        for method, gaps in runs.items()
    ]
    ranks = np.arange(1, SIZE + 1)
    panels = [
        a.Panel(
            f"The {SIZE} eigenvalues",
            a.Axis("largest first", -12, SIZE + 8),
            a.Axis("size (log scale)", 0.5, 3e6, log=True),
            marks=[
                a.Dots(ranks, values, np.where(ranks == 1, 8, 2), colour="level", terms="spectrum")
            ],
            columns=4,
        ),
        a.Panel(
            "Two real runs, and two promises for CG",
            a.Axis("work, in passes, from the first (log scale)", 1, 1.2 * PASSES[-1], log=True),
            a.Axis("gap ÷ the first gap", TARGET / 3, 4, log=True),
            backdrop=[
                a.Line(PASSES, np.maximum(usual, 1e-30), colour="muted", dash="dash"),
                a.Line(PASSES, np.maximum(fairer, 1e-30), colour="cg", dash="dot", width=2.5),
            ],
            marks=paths,
            keys=[
                a.Key("the usual bound", "muted", "dash"),
                a.Key("the fairer bound", "cg", "dot"),
            ],
            columns=8,
        ),
    ]
    cg, acdm = (len(gaps) - 1 for gaps in runs.values())
    verdict = (
        f"For a gap of {a.number(TARGET)}, the usual bound allows CG about {_reaching(usual)} "
        f"passes and the fairer one {_reaching(fairer)}. CG takes {cg}, and ACDM {acdm}."
    )
    if _passes_to_target(usual) < _passes_to_target(fairer):
        verdict += " With no eigenvalue far above the rest, the usual bound is the better one."
    return a.Scene(panels, a.pass_captions(shown), verdict, seconds=12)
