"""Plain and lazy ACDM on one sequence of draws (§4.3)."""

import math
from dataclasses import replace

import numpy as np

from acdm.arrays import Bools, Floats, Ints
from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.arranging import opening_on
from acdm.drawing.marks import Dots, Line, Mark, Readout
from acdm.drawing.scene import Axis, Event, Fact, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number, with_unit
from acdm.experiments import budget
from acdm.experiments.lazy_forms import LazyRecord, run_both_forms
from acdm.lessons.lazy.settings import LazySettings

MOST_EVENTS = 200
"""More rebases than this are thinned on the timeline, where they would run together."""


def experiment(request: Request[LazySettings]) -> LazyRecord:
    """The plain form and the chosen lazy form, on the same draws."""
    settings, _ = request.settings, request.linear_problem
    plain = request.plan(settings.method, form="plain")
    lazy = request.plan(settings.method, form=settings.form, rebase_below=settings.rebase)
    return run_both_forms(request.built, plain, lazy, settings.length, request.report)


def compose(request: Request[LazySettings]) -> Scene:
    """What each form touches, the matrix B_k, and how far the two forms drift apart."""
    record, built = experiment(request), request.built
    steps, horizon, shown = record.steps, record.horizon, record.entries
    plain, lazy, width = record.plain_plan, record.lazy_plan, built.problem.writes.width
    written, was_rebased = record.written, record.was_rebased
    plain_writes, lazy_writes = record.plain_writes, record.lazy_writes
    kept = budget.kept_frames(steps, 16)
    frames = steps[kept]
    everything = np.broadcast_to(steps[:, None] > 0, written.shape)
    x = Axis("step k", 0, 1.02 * horizon)
    with np.errstate(all="ignore"):
        conditions = np.linalg.cond(record.bases)
    rebased_at = Dots(
        steps[was_rebased], np.ones(was_rebased.sum()), 3.5, "triangle", colour="lit", opacity=0.9
    )
    determinant = [Series("", np.abs(record.determinants), "acdm")]
    distance = [Series("", np.maximum(record.distances, 1e-18), "ink")]
    ended = f"The lazy form broke down at step {steps[-1]:,}. " if steps[-1] < horizon else ""
    notes = [f"The stored vectors have {width:,} entries; {len(shown)} are drawn."] * (
        width > len(shown)
    )
    notes += ["The run stops at this app's limit on work."] * record.is_cut_short
    every = _vectors_panel("Plain: x and v", shown, record.plain, everything, plain_writes, kept)
    few = _vectors_panel(
        "Lazy: the two stored vectors", shown, record.stored, written, lazy_writes, kept
    )
    basis = _basis_panel(record, kept)
    area = series_panel(
        "The parallelogram's area", x, "det B", steps, frames, determinant, marks=[rebased_at]
    )
    drift = series_panel(
        "How far the two answers differ", x, "share of the first error", steps, frames, distance
    )
    events = [Event(step, "rebase", "A rebase", "lit") for step in steps[was_rebased].tolist()]
    events = events[:: len(events) // MOST_EVENTS + 1]
    events += [Event(int(steps[-1]), "blow-up", "The lazy form breaks down", "alert")] * bool(ended)
    scene = Scene(
        [every, few, basis, area, drift],
        [
            f"step {step:,} · {with_unit(count, 'rebases')}"
            for step, count in zip(frames, record.rebases[kept], strict=True)
        ],
        f"{ended}In {steps[-1]:,} steps the plain form wrote {number(plain_writes[-1])} numbers "
        f"and the lazy form, on average, {number(lazy_writes[-1])}, "
        f"its {with_unit(record.rebases[-1], 'rebases')} included. At the steps shown, their "
        f"iterates differ by up to {number(np.nanmax(record.distances), 1)} times the first error.",
        moments=frames,
        events=events,
        legend=[
            Key("x, or the first stored vector", "x", None, "circle"),
            Key("v, or the second", "v", None, "square"),
            Key("written in this step", "lit", None, "ring"),
            Key("rebase", "lit", None, "triangle"),
        ],
        seconds=max(8, len(steps) / 16),
        facts=[
            Fact("State size", f"{width:,}", "What the plain form rewrites, twice, in every step."),
            Fact(
                "Entries a lazy step writes",
                number(record.row_size),
                "In each stored vector, on average.",
            ),
            Fact(
                "1/θ", number(1 / plain.rate), "In the long run det B falls by e² in so many steps."
            ),
        ],
        notes=[*built.notes, *notes],
        curves={
            "det B": (steps, record.determinants),
            "cond B": (steps, conditions),
            "distance": (steps, record.distances),
        },
        script=script(built, [(plan.settings, int(steps[-1])) for plan in (plain, lazy)]),
    )
    is_rebased = lazy.settings.form == "lazy"
    return opening_on(scene, [every, few, basis] if is_rebased else [basis, area, drift])


def _vectors_panel(
    title: str, shown: Ints, vectors: Floats, written: Bools, writes: Floats | Ints, kept: Ints
) -> Panel:
    usual, ticks = np.abs(vectors[: len(vectors) // 8 + 2]).max() or 1.0, None
    if np.abs(vectors).max() > 30 * usual:  # Swelling entries need a logarithmic scale, with sign.
        unit = 10.0 ** math.floor(math.log10(usual))
        decades = np.linspace(0, math.log10(min(np.abs(vectors).max() / unit, 1e300)), 4)[1:]
        values = [0.0, *(sign * 10.0 ** math.floor(power) for sign in (1, -1) for power in decades)]
        ticks = {math.asinh(value): number(value * unit) for value in values}
        vectors = np.arcsinh(vectors / unit)
    y = replace(figures.linear_axis("value", vectors, margin=0.18), ticks=ticks)
    vectors, written, writes = vectors[kept], written[kept], writes[kept]
    places, size = shown + 1.0, float(np.clip(110 / len(shown), 2, 4))
    marks: list[Mark] = []
    for at, (name, symbol) in enumerate([("x", "circle"), ("v", "square")]):
        marks.append(Line(places, vectors[..., at], colour=name, width=1, opacity=0.5))
        marks.append(Dots(places, vectors[..., at], size, symbol, colour=name))
        marks.append(
            Dots(
                places,
                np.where(written, vectors[..., at], np.nan),
                size + 2.5,
                "ring",
                colour="lit",
                width=1.3,
            )
        )
    marks.append(Readout([f"{number(count)} writes so far" for count in writes], colour="lit"))
    x = replace(figures.linear_axis("entry", places, margin=0.04), is_steady=False)
    return Panel(title, x, y, marks=marks)


def _basis_panel(record: LazyRecord, kept: Ints) -> Panel:
    top, bottom = record.bases[kept, 0], record.bases[kept, 1]
    areas, was_rebased = record.determinants[kept], record.was_rebased[kept]
    outline = np.stack([0 * top, top, top + bottom, bottom, 0 * top], axis=1)
    marks: list[Mark] = [Line(outline[..., 0], outline[..., 1], fill=0.25, colour="acdm", width=1)]
    for name, row in (("x", top), ("v", bottom)):
        ends = np.stack([0 * row, row], axis=1)
        marks.append(
            Line(ends[..., 0], ends[..., 1], arrow=True, colour=name, width=2.5, label=name)
        )
    marks += [
        Readout([f"[x|x = {number(a, 2)} first + {number(b, 2)} second]" for a, b in top]),
        Readout([f"[v|v = {number(a, 2)} first + {number(b, 2)} second]" for a, b in bottom], 1),
        Readout([f"area = det B = {number(area, 2)}" for area in areas], 2, colour="acdm"),
        Readout(["rebased" * bool(flag) for flag in was_rebased], 3, colour="lit"),
    ]
    x = Axis("share of the first stored vector", -0.08, 1.6)
    y = Axis("share of the second", -0.08, 2.1)
    return Panel("B: the recipes for x and v", x, y, marks=marks, to_scale=True)
