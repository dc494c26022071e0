"""One iteration taken apart, in the plane, beside its formulas."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.editors import valley
from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Mark, Path, Readout
from acdm.drawing.palette import POINT_SYMBOLS
from acdm.drawing.scene import Axis, Key, Panel, Scene, Sheet
from acdm.drawing.wording import number
from acdm.experiments import budget
from acdm.experiments.iterations import iterations
from acdm.lessons.step.formulas import formula_rows
from acdm.lessons.step.settings import StepSettings
from acdm.methods.plan import Plan
from acdm.methods.stepper import Step
from acdm.specs.built import BuiltProblem

NOWHERE = np.full(2, np.nan)


def experiment(request: Request[StepSettings]) -> list[Step]:
    """The iterations that the page takes apart."""
    plan = request.plan(request.settings.method)
    return iterations(plan, request.built.start, request.settings.iterations)


def compose(request: Request[StepSettings]) -> Scene:
    """A frame for each beat of each iteration."""
    built, method, count = request.built, request.settings.method, request.settings.iterations
    plan, steps = request.plan(method), experiment(request)
    beats = "abcde" if plan.schedule else "cd"  # Of the paper's steps 3a to 3e.
    kept = budget.kept_frames(np.arange(count * len(beats)), 8)
    frames = [(at // len(beats), beats[at % len(beats)]) for at in kept.tolist()]

    visited = np.array([built.start, *(step.next_x for step in steps)])
    shown = [(steps[k], beat) for k, beat in frames]
    windows = np.array([_window(built, step) for step, _ in shown])
    upto = [k + (beat in "de") for k, beat in frames]
    recent = visited[np.maximum(np.array([k for k, _ in frames])[:, None] - np.arange(12), 0)]
    panels = [
        valley.with_handles(
            _overview(built, visited, upto, windows),
            request.problem_values,
            shows_matrix=False,
        ),
        _close_up(built, plan, shown, windows, recent),
    ]
    active = [beats.index(beat) for _, beat in frames]
    sheet = Sheet(
        plan.method.name, formula_rows(plan, steps, frames, beats), active=active, columns=4
    )
    gaps = built.problem.gaps(visited, built.optimum) / (built.first_gap or 1.0)
    # The margin is relative, so that it ignores rounding but not a rise late in the run.
    rises = int(np.sum(gaps[1:] > gaps[:-1] * (1 + 1e-9)))
    legend = [Key("x: the answer so far", "x", None, "circle")]
    if "b" in beats:
        legend += [
            Key("y: where the slope is read", "y", None, "diamond"),
            Key("v: runs ahead", "v", None, "square"),
        ]
    return Scene(
        [*panels, sheet],
        [
            f"iteration k = {k}" + (f" · step 3{beat}" if plan.method.has_lazy_form else "")
            for k, beat in frames
        ],
        f"After {count} iterations of {plan.method.name} the relative gap is "
        f"{number(gaps[-1], 2)}; " + (f"f rose in {rises} of them." if rises else "f never rose."),
        moments=kept,
        legend=legend,
        seconds=1.1 * (count * len(beats)),
        curves={plan.method.name: (np.arange(count + 1), gaps)},
        curve_axes=("iteration", "relative gap"),
        script=script(built, [(plan.settings, count)]),
    )


def _window(built: BuiltProblem, step: Step) -> Floats:
    """The centre and the half-width of a square that holds all of an iteration."""
    points = np.array([step.x, step.y, step.v, step.next_x, step.next_v])
    least = max(0.004 * float(np.linalg.norm(step.x - built.optimum)), 1e-30)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return np.append(middle, max(0.7 * np.ptp(points, axis=0).max(), least))


def _overview(built: BuiltProblem, visited: Floats, upto: Sequence[int], windows: Floats) -> Panel:
    square = np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]])
    box = [windows[:, at, None] + windows[:, 2:] * square[at] for at in range(2)]
    return Panel(
        "The valley",
        *plane.framing(built, ("", ""), built.optimum, visited),
        backdrop=[
            *plane.contours(built, np.eye(2), built.optimum),
            plane.star(built.optimum),
        ],
        marks=[
            Line(box[0], box[1], colour="muted", width=1),
            Path(visited[:, 0], visited[:, 1], upto, colour="x", width=1.6),
        ],
        to_scale=True,
        handles=[plane.start_handle(built.start)],
        columns=5,
        name="the valley",
    )


def _close_up(
    built: BuiltProblem,
    plan: Plan,
    frames: Sequence[tuple[Step, str]],
    windows: Floats,
    recent: Floats,
) -> Panel:
    """The box of the overview, magnified, with the ``recent`` places of x in each frame."""
    curves = _local_contours(built, windows)
    marks: list[Mark] = [
        Line(across, up, fill=0.035, colour="level", width=0.8, opacity=0.5)
        for across, up in curves.transpose(1, 3, 0, 2)
    ]
    earlier = (recent - windows[:, None, :2]) / windows[:, None, 2:]
    marks.append(Line(earlier[..., 0], earlier[..., 1], colour="x", width=1.5, opacity=0.45))
    zooms = [f"{number(2 * half, 2)} wide" for half in windows[:, 2]]
    marks += [*_marks(plan, frames, windows), Readout(zooms, colour="muted")]
    return Panel(
        "The box, close up",
        Axis("", -1, 1),
        Axis("", -1, 1),
        marks=marks,
        to_scale=True,
        columns=3,
    )


def _local_contours(built: BuiltProblem, windows: Floats) -> Floats:
    """Contours spread over each window, outermost first, in the window's own coordinates."""
    hessian = np.array([built.problem.gradient(built.optimum + unit) for unit in np.eye(2)])
    root = np.linalg.cholesky(hessian)
    rounding = root @ [1, 1j]  # Times this, contours are circles in the complex plane.
    across, up = np.meshgrid(np.linspace(-1.5, 1.5, 9), np.linspace(-3.5, 3.5, 19))
    offsets, halves = windows[:, :2] - built.optimum, windows[:, 2:]
    centres = (offsets @ rounding)[:, None]
    seen = centres + halves * (np.column_stack([across.ravel(), up.ravel()]) @ rounding)
    turns = np.angle(seen * np.exp(-1j * np.angle(centres)))
    # Only the sector that a window sees is drawn, so its points are close at any zoom.
    is_whole = np.ptp(turns, axis=1) > np.pi
    first, last = np.where(is_whole, [[-np.pi], [np.pi]], [turns.min(axis=1), turns.max(axis=1)])
    arcs = np.exp(1j * (np.angle(centres) + np.linspace(first, last, 64, axis=1)))
    arcs = np.column_stack([arcs[:, 0] * is_whole, arcs, arcs[:, -1] * is_whole])
    radii = np.quantile(np.abs(seen), [0.75, 0.6, 0.45, 0.3, 0.17, 0.06], axis=1).T
    rings = radii[:, :, None] * arcs[:, None]
    points = np.stack([rings.real, rings.imag], axis=-1) @ np.linalg.inv(root)
    return np.asarray((points - offsets[:, None, None]) / halves[:, None, None])


def _marks(plan: Plan, frames: Sequence[tuple[Step, str]], windows: Floats) -> list[Mark]:
    has_momentum = plan.schedule is not None

    def track(points: Sequence[Floats | Sequence[Floats]]) -> tuple[Floats, Floats]:
        array = (np.reshape(points, (len(frames), -1, 2)) - windows[:, None, :2]) / windows[
            :, None, 2:
        ]
        return array[..., 0], array[..., 1]

    def segments(beats: str, ends: Sequence[Sequence[Floats]]) -> tuple[Floats, Floats]:
        return track(
            [
                pair if beat in beats else [NOWHERE] * 2
                for pair, (_, beat) in zip(ends, frames, strict=True)
            ]
        )

    steps = [step for step, _ in frames]
    directions = [half * _direction(plan, s) for s, half in zip(steps, windows[:, 2], strict=True)]
    axis = segments(
        "cd", [[s.y - 9 * d, s.y + 9 * d] for s, d in zip(steps, directions, strict=True)]
    )
    marks: list[Mark] = [
        Line(*axis, colour="y" if has_momentum else "muted", dash="dot", width=1.5)
    ]
    if has_momentum:
        blended = [s.y + s.coefficients.keep * (s.v - s.y) for s in steps]
        marks += [
            Line(
                *segments("bc", [[s.x, s.v] for s in steps]), colour="muted", dash="dash", width=1.2
            ),
            Line(
                *segments("de", [[s.v, u] for s, u in zip(steps, blended, strict=True)]),
                colour="v",
                dash="dash",
                width=1.5,
            ),
            Line(
                *segments("de", [[u, s.next_v] for s, u in zip(steps, blended, strict=True)]),
                arrow=True,
                clearance=7,
                colour="v",
            ),
            Line(
                *segments("bcd", [[s.x, s.y] for s in steps]), arrow=True, clearance=7, colour="y"
            ),
        ]
    marks.append(
        Line(
            *segments("de", [[s.y, s.next_x] for s in steps]),
            arrow=True,
            clearance=7,
            colour="x",
            width=2.5,
        )
    )
    places = {"x": [s.next_x if beat in "de" else s.x for s, beat in frames]}
    if has_momentum:
        places["v"] = [s.next_v if beat in "de" else s.v for s, beat in frames]
        places["y"] = [s.y if beat != "a" else NOWHERE for s, beat in frames]
    sides = {"x": (-1, -1), "y": (-1, 1), "v": (1, -1)}
    # The three often coincide, so the smaller lie on the larger.
    sizes = {"y": 9.0, "v": 7.0, "x": 5.5}
    return marks + [
        Dots(*track(places[name]), size, POINT_SYMBOLS[name], sides[name], colour=name, label=name)
        for name, size in sizes.items()
        if name in places
    ]


def _direction(plan: Plan, step: Step) -> Floats:
    if step.index is not None:
        return plan.problem.writes.row(step.index)
    return plan.problem.gradient(step.y) / (step.slope or 1.0)
