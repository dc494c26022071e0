"""A race to fit the user's own table: each method's predictions against the target."""

from dataclasses import replace

import numpy as np
from scipy import special

from acdm.arrays import Floats
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Readout
from acdm.drawing.scene import Fact, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.race import Lane, run_race
from acdm.lessons.common import race_panels, race_words
from acdm.lessons.common.race_settings import entrants_of
from acdm.lessons.request import Request
from acdm.lessons.spd.settings import SpdSettings
from acdm.player.story import as_plain
from acdm.problems.gallery.regression import design_of
from acdm.specs.fitting import Fit

MOST_DOTS, MOST_LANES, MOST_COEFFICIENTS = 300, 2, 40
SPREAD = 0.3


def compose(request: Request[SpdSettings], fit: Fit) -> Scene:
    """A lane for each of the first two methods, the gap, and the coefficients in a table."""
    built, design = request.built, design_of(fit.features, fit.is_standardised)
    is_logistic = fit.model == "logistic"
    target = (fit.target == fit.target.max()).astype(float) if is_logistic else fit.target
    shown = np.unique(np.linspace(0, len(target) - 1, MOST_DOTS).astype(int))

    def probe(states: Floats) -> dict[str, Floats]:
        scores = built.problem.answer(states) @ design.T
        predicted = special.expit(scores) if is_logistic else scores
        misses = np.sqrt(np.mean((predicted - target) ** 2, axis=1))
        return {"predicted": predicted[:, shown], "miss": misses}

    course = request.settings.course(frames=150, bunching=3.2)
    race = run_race(built, entrants_of(request), course, probe, request.report)
    best = probe(built.optimum[None])
    lanes = race.lanes[:MOST_LANES]
    panels = [
        _lane(lane, fit, target[shown], best["predicted"][0], 8 // len(lanes)) for lane in lanes
    ]
    panels.append(race_panels.sized(race_panels.gap_panel(race), 4))
    facts = [
        Fact("Rows", f"{len(target):,}"),
        Fact(
            "Best typical miss", number(best["miss"][0]), "The root mean square, at the best fit."
        ),
        *race_words.speed_up_facts(race),
    ]
    notes = [f"{len(shown)} of the rows are drawn, and all are fitted."] * (
        len(shown) < len(target)
    )
    notes += [f"The first {MOST_COEFFICIENTS} coefficients are listed."] * (
        len(fit.names) > MOST_COEFFICIENTS
    )
    scene = race_words.race_scene(race, panels, race_words.who_won(race), facts=facts, notes=notes)
    ends = {lane.entrant.name: lane.last_state for lane in race.lanes} | {"Best fit": built.optimum}
    columns = {name: fit.coefficients(built.problem.answer(end)) for name, end in ends.items()}
    table = [
        {"Coefficient, in your units": name} | {who: number(c[at], 5) for who, c in columns.items()}
        for at, name in enumerate(fit.names[:MOST_COEFFICIENTS])
    ]
    return replace(scene, table=table)


def _lane(lane: Lane, fit: Fit, target: Floats, best: Floats, columns: int) -> Panel:
    colour, name = race_panels.look_of(lane).colour, as_plain(fit.table.target[:30])
    across, titles = target, (f"true {name}", f"predicted {name}")
    perfect = [target.min(), target.max()], [target.min(), target.max()]
    if fit.model == "logistic":
        # The two classes are spread sideways, so that rows can be told apart.
        across = target + np.linspace(-SPREAD, SPREAD, len(target))
        no, yes = (as_plain(word[:20]) for word in fit.classes)
        titles = f"true {name}: {no} on the left, {yes} on the right", f"predicted chance of {yes}"
        perfect = [-SPREAD, SPREAD, np.nan, 1 - SPREAD, 1 + SPREAD], [0, 0, np.nan, 1, 1]
    x, y = figures.linear_axis(titles[0], across), figures.linear_axis(titles[1], target, best)
    misses = [f"typical miss {number(miss)}" for miss in lane.views["miss"][lane.at_frame]]
    return Panel(
        f"[{colour}|{lane.entrant.name}]: a dot for each row",
        x,
        y,
        backdrop=[figures.line(*perfect, "muted", "A perfect fit", dash="dash")],
        marks=[
            Dots(
                across,
                lane.views["predicted"][lane.at_frame],
                3,
                colour=colour,
                opacity=0.6,
                group=lane.entrant.key,
                glides=True,
            ),
            Readout(misses, is_left=True, colour=colour),
        ],
        keys=[Key("a perfect fit", "muted", "dash")],
        columns=columns,
        name=f"fit by {lane.entrant.key}",
        lane=lane.entrant.key,
    )
