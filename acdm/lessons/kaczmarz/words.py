"""What a race on a rectangular system shows, in computed sentences and figures."""

import numpy as np

from acdm.drawing.scene import Fact
from acdm.drawing.wording import listed, number, with_unit
from acdm.experiments.race import Lane, Race
from acdm.problems.rectangular import RectangularProblem


def least_squares_error(race: Race) -> float:
    """How far the least-squares answer is from the x that made b."""
    built = race.built
    assert built.truth is not None
    miss = built.problem.answer(built.optimum) - built.truth
    return float(np.linalg.norm(miss) / (np.linalg.norm(built.truth) or 1.0))


def sharpness(race: Race) -> str:
    """How good each method's image is at the end."""
    errors = [
        f"{number(100 * lane.views['error'][-1], 2)}% for {lane.entrant.name}"
        for lane in race.lanes
    ]
    elapsed = with_unit(race.times[-1], race.course.clock)
    verdict = f"After {elapsed} the error in the image is {listed(errors)}."
    cd, acdm = race.lane("cd"), race.lane("acdm")
    if cd and acdm:
        behind = acdm.views["error"][acdm.at_frame] > cd.views["error"][cd.at_frame]
        if behind.mean() > 0.2 and not behind[-1]:
            last = race.times[np.flatnonzero(behind)[-1]]
            verdict += f" CD leads for the first {with_unit(last, race.course.clock)}."
    return verdict


def floors(race: Race) -> str:
    """Where each method stalls on an inconsistent system, if it has stalled yet."""
    has_truth = race.built.truth is not None
    levels, parts = {}, []
    for lane in race.lanes:
        name = lane.entrant.name
        earlier, late = (_typical_error(lane, *span) for span in ((0.4, 0.7), (0.7, 1)))
        last = _typical_error(lane, 1, 1)
        if lane.failure or late > 3 * earlier:
            parts.append(f"{name} runs away")
        elif late < 0.7 * earlier:
            parts.append(f"{name} is still falling, through {number(last, 2)}")
        else:
            # A slow fall looks flat too, unless theory says that it would be over by now.
            is_settled = lane.plan.slowest_rate * lane.steps[-1] > 2 - 2 * np.log(late)
            words, level = ("hovers near", late) if is_settled else ("ends at", last)
            parts.append(f"{name} {words} {number(level, 2)}")
            levels[lane.entrant.key] = level
    least = number(race.built.misfit, 2)
    verdict = (
        f"No x satisfies every row: the best fit leaves a relative residual of {least}. In "
        f"relative error from the {'truth' if has_truth else 'least-squares answer'}, "
        f"{listed(parts)}"
    )
    if has_truth:
        verdict += f"; the least-squares answer is at {number(least_squares_error(race), 2)}"
    if "cd" in levels and "acdm" in levels:
        ratio = levels["acdm"] / levels["cd"]
        word = "worse" if ratio > 1.05 else "better" if ratio < 0.95 else "about as well"
        verdict += f". By the end acceleration does {word}"
    return f"{verdict}. With Coordinates set to columns, they reach the least-squares answer."


def _typical_error(lane: Lane, begin: float, end: float) -> float:
    """The median over a share of the lane's length."""
    errors = lane.views["error"] if "error" in lane.views else np.sqrt(lane.gaps)
    moments = lane.times[-1] * np.linspace(begin, end, 41)
    return float(np.median(np.interp(moments, lane.times, errors)))


def facts(race: Race, problem: RectangularProblem) -> list[Fact]:
    """The size, κ(A), and each rate as predicted and as measured."""
    condition = problem.scaled_condition
    found = [
        Fact("Rows × columns", "{:,} × {:,}".format(*problem.matrix.shape)),
        Fact("κ(A)", number(condition), "‖A‖_F over the smallest non-zero singular value."),
    ]
    if race.built.is_inconsistent:
        return found
    for key in ("cd", "acdm"):
        lane = race.lane(key)
        if lane and len(lane.steps) > 3:
            half = min(int(np.searchsorted(lane.steps, lane.steps[-1] / 2)), len(lane.steps) - 2)
            fall = np.log(max(lane.gaps[half], 1e-40) / max(lane.gaps[-1], 1e-40))
            measured = -np.expm1(-fall / (lane.steps[-1] - lane.steps[half]))
            about = (
                "The share of the gap removed per step: by the theorem, then over this run's "
                "second half."
            )
            found.append(
                Fact(
                    f"{key.upper()} rate: predicted, measured",
                    f"{number(lane.plan.rate, 2)}, {number(measured, 2)}",
                    about,
                )
            )
    return found
