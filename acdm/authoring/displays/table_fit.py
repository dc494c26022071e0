"""A race to fit the user's own table: each method's predictions and coefficients."""

from dataclasses import replace

import numpy as np
from scipy import special

from acdm.arrays import Floats
from acdm.authoring import race_panels, race_words
from acdm.authoring.race_settings import RaceSettings, entrants_of
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Readout, Words
from acdm.drawing.scene import Axis, Fact, Key, Panel, Scene
from acdm.drawing.wording import number, raised
from acdm.experiments.race import Lane, Race, run_race
from acdm.player.inline import as_plain
from acdm.problems.gallery.regression import design_of
from acdm.specs.fit_digits import rounded
from acdm.specs.fitting import Fit

MOST_DOTS, MOST_BARS, MOST_COEFFICIENTS = 200, 12, 40
SPREAD = 0.3
DIGITS = 5
WATCH = (
    "Both methods seek the coefficients that fit best. Where columns are correlated, these can "
    "take far longer to settle than the predictions do."
)


def compose(request: Request[RaceSettings]) -> Scene:
    """The predictions, the coefficients and the gap, and then the coefficients in a table."""
    built, fit = request.built, request.built.fit
    assert fit is not None
    design = design_of(fit.features, fit.is_standardised)
    is_logistic = fit.model == "logistic"
    target = (fit.target == fit.target.max()).astype(float) if is_logistic else fit.target
    shown = np.unique(np.linspace(0, len(target) - 1, MOST_DOTS).astype(int))
    spreads = design[:, :-1].std(axis=0)
    largest = np.argsort(-np.abs(built.problem.answer(built.optimum)[:-1] * spreads))
    barred = np.sort(largest[:MOST_BARS])

    def probe(states: Floats) -> dict[str, Floats]:
        answers = built.problem.answer(states)
        scores = answers @ design.T + fit.baseline
        predicted = special.expit(scores) if is_logistic else scores
        misses = np.sqrt(np.mean((predicted - target) ** 2, axis=1))
        effects = answers[:, barred] * spreads[barred]
        return {"predicted": predicted[:, shown], "miss": misses, "effects": effects}

    course = request.settings.course(frames=150, bunching=2.6)
    race = run_race(built, entrants_of(request), course, probe, request.report)
    best = probe(built.optimum[None])
    left = replace(race_panels.gap_axis(race), title="excess misfit, as a share of the start's")
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    gap = race_panels.curves_panel(race, "Excess misfit, over the best fit", left, gaps)
    if course.clock == "passes":
        gap = replace(gap, x=replace(gap.x, title=f"passes, of {built.problem.n} steps each"))
    panels = [
        _predictions(race, fit, target[shown], best["predicted"][0], best["miss"][0]),
        _coefficients(race, [fit.names[at] for at in barred], best["effects"][0]),
        race_panels.sized(gap, 4),
    ]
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
    notes.append("A coefficient that is beyond its axis is drawn at the edge.")
    notes += [f"The {MOST_BARS} largest coefficients are drawn."] * (len(spreads) > MOST_BARS)
    notes += [f"The first {MOST_COEFFICIENTS} coefficients are listed."] * (
        len(fit.names) > MOST_COEFFICIENTS
    )
    found = fit.coefficients(built.problem.answer(built.optimum))
    texts, on_digits = rounded(fit, fit.reference.coefficients if fit.reference else found, DIGITS)
    notes += [f"Best fit: {' '.join(on_digits)}"] * bool(on_digits)
    verdict = race_words.who_won(race)
    scene = race_words.race_scene(race, panels, verdict, facts=facts, notes=notes, switches=())
    ends = {lane.entrant.name: lane.last_state for lane in race.lanes}
    columns = {name: fit.coefficients(built.problem.answer(end)) for name, end in ends.items()}
    table = [
        {"Coefficient, in your units": name}
        | {who: number(c[at], DIGITS) for who, c in columns.items()}
        | {"Best fit": _typeset(texts[at])}
        for at, name in enumerate(fit.names[:MOST_COEFFICIENTS])
    ]
    return replace(scene, table=table, standings=race_words.standings(race, "less excess misfit"))


def _typeset(text: str) -> str:
    """A number's text in the page's style, with no digit added or dropped."""
    if text == "nan":
        return "unknown"
    lead, _, power = text.partition("e")
    lead = f"{float(lead):,.{len(lead.partition('.')[2])}f}".replace("-", "−")
    return f"{lead}×10{raised(int(power))}" if power else lead


def _predictions(race: Race, fit: Fit, target: Floats, best: Floats, best_miss: float) -> Panel:
    name = as_plain(fit.table.target[:30])
    across, titles = target, (f"true {name}", f"predicted {name}")
    perfect = [target.min(), target.max()], [target.min(), target.max()]
    classes: dict[float, str] | None = None
    if fit.model == "logistic":
        # The two classes are spread sideways, so that rows can be told apart.
        across = target + np.linspace(-SPREAD, SPREAD, len(target))
        no, yes = (as_plain(word[:20]) for word in fit.classes)
        titles, classes = (f"true {name}", f"predicted chance of {yes}"), {0: no, 1: yes}
        perfect = [-SPREAD, SPREAD, np.nan, 1 - SPREAD, 1 + SPREAD], [0, 0, np.nan, 1, 1]
    x, y = figures.linear_axis(titles[0], across), figures.linear_axis(titles[1], target, best)
    chances = {0.0: "0", 0.5: "0.5", 1.0: "1"} if classes else None
    x, y = (
        replace(x, ticks=classes),
        replace(y, high=y.high + 0.14 * (y.high - y.low), ticks=chances),
    )
    heading = f"Root mean square miss; best fit {number(best_miss)}"
    marks: list[Mark] = [Readout([heading], is_left=True, colour="muted")]
    for row, lane in enumerate(race.lanes, 1):
        predicted, misses = (lane.views[view][lane.at_frame] for view in ("predicted", "miss"))
        texts = [f"{lane.entrant.name} {number(miss)}" for miss in misses]
        dots = _dots(lane, across, predicted, 3.2 if row == 1 else 2.2)
        marks += [
            replace(dots, opacity=0.7),
            Readout(texts, row, is_left=True, colour=dots.colour, group=dots.group),
        ]
    return Panel(
        "Predictions, row by row",
        x,
        y,
        backdrop=[figures.line(*perfect, "muted", "No miss at all", dash="dash")],
        marks=marks,
        keys=[Key("no miss", "muted", "dash")],
        columns=4,
        name="predictions",
    )


def _coefficients(race: Race, names: list[str], best: Floats) -> Panel:
    """Each coefficient times its column's spread, so that all can share an axis."""
    rows, zeros = -np.arange(len(names), dtype=float), np.zeros(len(names))
    ends = np.column_stack([zeros, best, zeros + np.nan]).ravel()
    finals = [lane.views["effects"][-1] for lane in race.lanes if not lane.failure]
    most = 5 * np.abs(best).max()
    title = "coefficient × its column's standard deviation"
    x = figures.linear_axis(title, best, [0], np.clip(finals, -most, most), margin=0.15)
    marks: list[Mark] = [
        _dots(
            lane, lane.views["effects"][lane.at_frame].clip(x.low, x.high), rows, 4 if at else 5.5
        )
        for at, lane in enumerate(race.lanes)
    ]
    titles = [[name[:24] for name in names]]
    return Panel(
        "Coefficients (intercept not shown)",
        x,
        Axis("", rows[-1] - 0.5 if len(rows) else -0.5, 0.8),
        backdrop=[
            Line(ends, np.repeat(rows, 3), colour="muted", opacity=0.3, width=9),
            Words(zeros + (x.low + x.high) / 2, rows, titles, offset=(0, 13), is_plain=True),
        ],
        marks=marks,
        keys=[Key("best", "muted/0.4", None, "square")],
        columns=4,
        name="coefficients",
    )


def _dots(lane: Lane, x: Floats, y: Floats, size: float) -> Dots:
    look = race_panels.look_of(lane)
    return Dots(x, y, size, look.symbol, colour=look.colour, group=lane.entrant.key, glides=True)
