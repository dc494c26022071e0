"""The estimate sequence at work: φ_k under f, the potential, and all n futures of a step."""

import math

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring import plane
from acdm.authoring.race_panels import whole_ticks
from acdm.authoring.script import GAPS, script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Readout
from acdm.drawing.palette import POINT_SYMBOLS
from acdm.drawing.scene import Axis, Fact, Key, Panel, Scene
from acdm.drawing.wording import listed, number
from acdm.experiments import budget
from acdm.experiments.course import Course, frame_ticks
from acdm.experiments.descent import Descent, of_proof
from acdm.experiments.terrain import Terrain
from acdm.lessons.estimate_sequences.curves import curve_panels
from acdm.lessons.estimate_sequences.settings import ProofSettings
from acdm.theory.estimate_sequence import EstimateSequence

MOST_STEPS = 5000
INEQUALITIES = {
    "lower": "the lower bowl",
    "upper": "the estimate staying above f(x)",
    "potential": "the potential's fall",
}


def experiment(request: Request[ProofSettings]) -> EstimateSequence:
    """The run with all its exact averages, long enough for the potential to fall by e⁷."""
    built, _ = request.built, request.linear_problem
    plan = request.plan(request.settings.method)
    wanted = math.ceil(7 / plan.rate) if plan.ratio else math.inf
    count = int(max(12, min(wanted * math.sqrt(max(request.settings.sigma_factor, 1)), MOST_STEPS)))
    if not plan.is_coordinate:
        count = min(count, math.ceil(12 / math.sqrt(plan.true_ratio)))
    request.report(0.2, "Averaging over every coordinate")
    return EstimateSequence(plan, built.start, count)


def descent(request: Request[ProofSettings]) -> Descent:
    """The same run, on a problem in two unknowns."""
    plan = request.plan(request.settings.method)
    return of_proof(Terrain.of(request.built), plan, experiment(request))


def compose(request: Request[ProofSettings]) -> Scene:
    """Three pictures of the current step, then the curves that the proof is about."""
    run, built, plan = experiment(request), request.built, request.plan(request.settings.method)
    n, count = built.problem.n, len(run.gap)
    # The axes and the curves follow all the frames, so that a draft has the same.
    every = frame_ticks(count - 1, Course(frames=int(np.clip(60_000 / n, 100, 300))))
    kept = budget.kept_frames(every, 8)
    steps = every[kept]
    # The pictures zoom in as the run converges, by a factor that only ever grows.
    radius = _envelope(np.maximum(*(np.linalg.norm(points, axis=1) for points in (run.x, run.v))))
    height = _envelope(np.maximum(run.potential, np.abs(run.minimum)))

    rises = int(np.sum(np.diff(run.potential) > 0))
    breaks = sorted(run.first_breaks().items(), key=lambda item: item[1])
    verdict = f"The potential of this run rose in {rises:,} of {count - 1:,} steps. "
    if breaks:
        broken = [f"{INEQUALITIES[name]} (first at step {step:,})" for name, step in breaks]
        verdict += f"With σ overstated the proof fails at {listed(broken)}."
    elif plan.is_coordinate:
        verdict += "Its exact average over all draws fell by at least the share θ at every step."
    else:
        verdict += "AGD has one future, and it fell by at least the share θ at every step."
    notes = list(built.notes)
    if built.is_inconsistent:
        notes.append("The proof needs a consistent system, so b is replaced by its projection.")
    if count == MOST_STEPS:
        notes.append(f"Exact averages stop after {MOST_STEPS:,} steps.")
    return Scene(
        [
            _slice_panel(
                run,
                steps,
                np.maximum(radius, np.sqrt(height / run.curvature))[steps],
                height[steps],
                (run.minimum / height)[every].min(),
            ),
            _contour_panel(run, steps, radius[steps]),
            _futures_panel(run, every, kept),
            *curve_panels(run, every, steps),
        ],
        [f"{plan.method.name}, step {step:,}" for step in steps],
        verdict,
        moments=steps,
        legend=[
            Key("f", "level"),
            Key("the estimate φ", "v"),
            Key("this step's lower bowl", "y", "dash", group="model"),
            Key("their blend, the next φ", "v", "dot", group="next"),
        ],
        seconds=float(np.clip(len(every) / 2.5, 10, 60)),
        facts=[
            Fact("Coordinates n", f"{n:,}"),
            Fact("σ assumed", number(plan.sigma), "The curvature that the lower bowls are given."),
            Fact(
                "σ known",
                number(plan.true_ratio * plan.sigma_scale),
                "It is safe to assume this or less.",
            ),
            Fact(
                "θ in the limit",
                number(plan.rate),
                "The share of the potential that a late step promises to remove, on average.",
            ),
        ],
        notes=notes,
        curves={
            name: (np.arange(count), values)
            for name, values in [
                ("f(x) - f*", run.gap),
                ("phi* - f*", run.minimum),
                ("potential", run.potential),
                ("theta", run.progress),
                ("eta", run.remainder),
                ("zeta", run.curvature),
            ]
        },
        script=script(built, [(plan.settings, count - 1)], GAPS),
    )


def _envelope(values: Floats) -> Floats:
    return np.maximum(np.maximum.accumulate(values[::-1])[::-1], 1e-140)


def _points(places: dict[str, tuple[Floats, Floats]]) -> list[Mark]:
    sides = {"x": (-1, 1), "y": (-1, -1), "v": (1, -1)}
    return [
        Dots(
            x[:, None],
            y[:, None],
            5.5,
            POINT_SYMBOLS[name],
            side=sides[name],
            colour=name,
            label=name,
        )
        for name, (x, y) in places.items()
    ]


def _slice_panel(
    run: EstimateSequence, steps: Ints, radius: Floats, height: Floats, lowest: float
) -> Panel:
    """f and φ_k along the line through x_k and v_k, which holds y_k and φ_k's bottom too."""
    along = np.linspace(-1.2, 1.4, 79)
    curves, places = [], []
    for step, unit in zip(steps, radius, strict=True):
        x, y, v = run.x[step], run.y[step], run.v[step]
        direction = v - x if np.linalg.norm(v - x) > 1e-9 * unit else -x
        direction = direction / (np.linalg.norm(direction) or 1.0)
        points = y + np.outer(along * unit, direction)
        phi, model, share = run.phi(step, points), run.lower_model(step, points), run.progress[step]
        curves.append([run.model.gaps(points), phi, model, (1 - share) * phi + share * model])
        places.append([(x - y) @ direction / unit, (v - y) @ direction / unit])
    f, phi, model, blend = np.transpose(curves, (1, 0, 2)) / height[:, None]
    at_x, at_v = np.transpose(places)
    x_axis = Axis("along the line from x to v (zooming in)", along[0], along[-1])
    heights = {"x": (at_x, run.gap), "y": (0 * at_x, run.y_gap), "v": (at_v, run.minimum)}
    return Panel(
        "The bowls, in a slice",
        x_axis,
        Axis("height above the minimum (zooming in)", min(-0.4, 1.2 * lowest), 2.2),
        backdrop=[figures.level(0, x_axis, "muted", "f*", "solid")],
        marks=[
            Line(along, f, colour="level", width=3, terms="f"),
            Line(along, model, colour="y", dash="dash", width=1.6, group="model"),
            Line(along, blend, colour="v", dash="dot", group="next"),
            Line(along, phi, colour="v", width=2.5),
            *_points(
                {name: (at, values[steps] / height) for name, (at, values) in heights.items()}
            ),
        ],
        columns=4,
    )


def _contour_panel(run: EstimateSequence, steps: Ints, radius: Floats) -> Panel:
    """The plane of the flattest and steepest eigenvectors, where f looks the same at any zoom."""
    values = run.model.eigenvalues[[0, -1]]
    is_flat = len(run.model.eigenvalues) == 1

    def placed(points: Floats) -> Floats:
        return np.asarray(points[:, [0, -1]] * [1, not is_flat] / radius[:, None])

    turns = np.linspace(0, 2 * np.pi, 49)
    ring = np.column_stack([np.cos(turns), np.sin(turns)])
    ellipses = 2.0 ** np.arange(3, -4, -1)[:, None, None] * ring * np.sqrt(values[0] / values)
    x, y, v = (placed(points[steps]) for points in (run.x, run.y, run.v))
    rings = np.vstack([np.vstack([size * ring, [[np.nan] * 2]]) for size in (0.15, 0.3, 0.6)])
    centres = run.v[np.minimum(steps + 1, len(run.v) - 1)]
    moved = np.stack([v, placed(centres)], axis=1)
    return Panel(
        "From above: f and φ",
        Axis("flattest direction", -1.2, 1.2),
        Axis("steepest direction", -1.2, 1.2),
        backdrop=[*plane.contour_lines(ellipses), plane.star(np.zeros(2))],
        marks=[
            Line(v[:, :1] + rings[:, 0], v[:, 1:] + rings[:, 1], colour="v", width=1.2),
            Line(moved[..., 0], moved[..., 1], arrow=True, colour="v", dash="dot", group="next"),
            Line(
                *np.stack([x, v], axis=1).transpose(2, 0, 1), colour="muted", width=1, dash="dash"
            ),
            *_points({"x": tuple(x.T), "y": tuple(y.T), "v": tuple(v.T)}),
            Readout([f"zoom ×{number(radius[0] / size, 2)}" for size in radius], colour="muted"),
        ],
        to_scale=True,
        columns=4,
    )


def _futures_panel(run: EstimateSequence, steps: Ints, kept: Ints) -> Panel:
    chances, count = run.probabilities, len(run.probabilities)
    unit = np.maximum(run.progress * run.potential, 1e-300)[steps, None]
    changes = (run.futures.potential[steps] - run.potential[steps, None]) / unit
    # An arcsinh scale, since the outcomes of a step range widely. The bound sits at −1.
    ticks = {
        float(np.arcsinh(at)): number(at) for at in (-1e3, -100, -10, -3, -1, 0, 1, 3, 10, 100, 1e3)
    }
    heights, mean = np.arcsinh(changes), np.arcsinh(changes @ chances)[:, None]
    x = Axis(
        "the coordinate that might be drawn",
        0.3,
        count + 0.7,
        ticks=whole_ticks(count),
        is_steady=False,
    )
    y = figures.linear_axis("change in V ÷ the promised fall", heights, [-2, 1.5])
    steps, heights, mean = steps[kept], heights[kept], mean[kept]
    drawn, largest = run.draws[steps], np.clip(60 / np.sqrt(count), 3, 14)
    sizes = largest * np.sqrt(chances / chances.max())
    return Panel(
        f"All {count} futures of V" if count > 1 else "The one future of V",
        x,
        Axis(y.title, y.low, y.high, ticks=ticks),
        backdrop=[
            figures.level(0, x, "muted", dash="solid"),
            figures.line([x.low, x.high], np.arcsinh([-1, -1]), "ink", dash="dash", width=2),
        ],
        marks=[
            Dots(
                np.arange(1, count + 1), heights, sizes, colour="muted", opacity=0.7, terms="future"
            ),
            Dots(
                drawn[:, None] + 1,
                heights[np.arange(len(steps)), drawn, None],
                sizes[drawn, None] + 3,
                "ring",
            ),
            Line([x.low, x.high], np.hstack([mean, mean]), colour="acdm", width=3),
        ],
        keys=[
            Key("average", "acdm"),
            Key("promise", "ink", "dash"),
            Key("drawn", "ink", None, "ring"),
        ],
        columns=4,
    )
