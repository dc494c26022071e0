"""The coefficients over time, with their limits and proven bounds."""

import math

import numpy as np

from acdm.arrays import Floats
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.arranging import opening_on
from acdm.drawing.marks import Cursor, Path
from acdm.drawing.scene import Axis, Fact, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.experiments import budget
from acdm.lessons.coefficients.settings import FromProblem, FromSliders, ScheduleSettings
from acdm.methods.schedule import Schedule, lemma_log_a, lemma_log_b, lemma_mix
from acdm.theory import coefficients
from acdm.theory.coefficients import History

MOST_STEPS, MOST_DRAFT_STEPS = 10**7, 500_000
HOPS = 12
_SCRIPT = """\
# The coefficients need no problem, only these three constants.
n, total, sigma = {n}, {total!r}, {sigma!r}

gamma = 1 / (4 * n)
for k in range({length} + 1):
    slope = 1 / (2 * n) - gamma**2 * sigma / total
    gamma = (slope + (slope**2 + 4 * gamma**2) ** 0.5) / 2
    beta = 1 - gamma * sigma / total
    alpha = beta / (beta + 2 * n * gamma - 1)
    if k & (k + 1) == 0:
        print(k, alpha, beta, gamma)
"""


def compose_from_sliders(request: Request[FromSliders]) -> Scene:
    """The coefficients for an n, S̃ and σ that are set by hand."""
    n, total = request.settings.coordinates, request.settings.total
    sigma = min(request.settings.sigma, total / n)
    notes = (
        []
        if sigma == request.settings.sigma
        else [f"The least curvature cannot exceed the mean S̃/n, so σ = {number(sigma)}."]
    )
    return _compose(request, n, total, sigma, notes)


def compose_from_problem(request: Request[FromProblem]) -> Scene:
    """The coefficients for the constants of the user's problem."""
    built = request.built
    plan = request.plan("acdm")
    return _compose(request, built.problem.n, plan.sigma_scale, plan.sigma, list(built.notes))


def remainder(run: History) -> Floats:
    """The share η_k of the first bound on the gap that is left at each step."""
    return np.asarray(np.exp(-2 * (run.log_a - run.log_a[0])))


def _compose(
    request: Request[ScheduleSettings], n: int, total: float, sigma: float, notes: list[str]
) -> Scene:
    schedule = Schedule.growing(n, sigma / total)
    turn = 1 / schedule.final_progress if sigma else math.inf
    length = request.settings.length or int(
        min(max(30 * turn, 100), MOST_STEPS if sigma else 10**5)
    )
    steps = np.unique(np.geomspace(1, length + 1, 300).round().astype(int)) - 1
    hop = int(min(max(1, turn / 3), length / HOPS + 1, 20_000))
    x = Axis("steps, k + 1", 0.9, 1.2 * (length + 1), log=True)
    if budget.is_draft():
        steps = steps[steps <= MOST_DRAFT_STEPS]
    run, length = coefficients.history(schedule, steps), int(steps[-1])
    gamma, theta, beta, growth, bound, residuals = _panels(run, x, turn)
    share = run.reach[-1] / schedule.final_reach
    if sigma:
        verdict = (
            f"γ grows like k/(4n) until about k = 1/θ∞ = {number(turn)}, where the 1/k² regime "
            "gives way to the linear one. "
            if turn >= 20  # Any sooner, and γ's start outweighs k/(4n).
            else f"1/θ∞ is only {number(turn)}, so there is hardly a 1/k² regime. "
        )
        verdict += (
            f"By k = {length:,}, γ stands at {number(100 * share)}% of its limit "
            f"{number(schedule.final_reach)}."
        )
    else:
        verdict = (
            f"With σ = 0, γ has no limit: it is {number(run.reach[-1])} at k = {length:,}, close "
            "to k/(4n), and the 1/k² regime never ends."
        )
    cobweb = _cobweb(schedule, hop, request.settings.kick, len(steps))
    scene = Scene(
        [gamma, bound, theta, beta, cobweb, growth, residuals],
        [
            f"k = {step:,} · γ = {number(reach)}"
            for step, reach in zip(steps.tolist(), run.reach.tolist(), strict=True)
        ],
        f"{verdict} Step 3a's equations hold to {number(float(np.max(run.residuals())), 1)}.",
        moments=steps,
        legend=[
            Key("if γ were at its limit from the start", "muted", "dash", group="limit"),
            Key("proven bounds", "alert", "dot", group="lemma"),
        ],
        facts=[
            Fact("n", f"{n:,}"),
            Fact(
                "S̃",
                number(total),
                "The sum of the thresholded L_i, each to the power of the sampling exponent.",
            ),
            Fact("σ", number(sigma)),
            Fact("γ∞", number(schedule.final_reach), "√(S̃/(2nσ))"),
            Fact(
                "1/θ∞",
                number(turn),
                "√(2nS̃/σ): late on, the bound falls by about e in so many steps.",
            ),
        ],
        notes=notes,
        curves={
            name: (steps, values)
            for name, values in [
                ("alpha", run.mix),
                ("beta", run.keep),
                ("gamma", run.reach),
                ("theta", run.progress),
                ("ln a", run.log_a),
                ("ln b", run.log_b),
            ]
        },
        script=_SCRIPT.format(n=n, total=float(total), sigma=float(sigma), length=length),
    )
    # A third panel shows what the reader has asked about: a kick, or rounding over a long run.
    is_kicked = request.settings.kick != ScheduleSettings.kick
    third = [cobweb] if is_kicked else [residuals] * (request.settings.length >= 10**6)
    return opening_on(scene, [gamma, bound, *third])


def _panels(run: History, x: Axis, turn: float) -> list[Panel]:
    schedule, steps, times = run.schedule, run.steps.astype(float), run.steps + 1
    marker = (
        [Cursor([turn], colour="y", width=1, label="the turn, 1/θ_{∞}")] if turn < times[-1] else []
    )
    final = schedule.final_progress

    def limit(value: float) -> Series:
        return Series("", np.array(value if final else np.nan), "muted", "dash", True, "limit")

    def lemma(values: Floats) -> Series:
        return Series("", values, "alert", "dot", True, "lemma")

    def panel(title: str, y: Axis | str, *series: Series) -> Panel:
        return series_panel(title, x, y, times, times, series, marks=marker)

    digits = [
        values / math.log(10)
        for values in (
            run.log_a,
            run.log_b,
            lemma_log_a(schedule, steps),
            lemma_log_b(schedule, steps),
        )
    ]
    floor = max(remainder(run)[-1], 1e-24)
    noise = [np.maximum.accumulate(np.maximum(values, 1e-18)) for values in run.residuals()]
    return [
        panel(
            "The scout's reach",
            "times as far as x",
            Series("γ_{k}", run.reach, "v"),
            limit(schedule.final_reach),
        ),
        panel(
            "Progress and lean",
            "share",
            Series("θ_{k}", run.progress, "acdm"),
            Series("α_{k}", run.mix, "y", "dashdot"),
            limit(final),
            lemma(lemma_mix(schedule, steps)),
        ),
        panel(
            "How fast v forgets",
            "share per step" if final else Axis("share per step", -1, 1),
            Series("1 − β_{k}", run.reach * schedule.ratio, "v"),
            limit(final),
        ),
        panel(
            "The proof's weights",
            figures.linear_axis("powers of ten", *digits),
            Series("a_{k}", digits[0], "ink"),
            Series("b_{k}", digits[1], "level", "dashdot"),
            lemma(digits[2]),
            lemma(digits[3]),
        ),
        panel(
            "Bound on the gap",
            Axis("share left", floor / 3, 3, log=True),
            Series("η_{k}", remainder(run), "acdm"),
            Series("1/(k + 1)²", 1 / times**2.0, "ink", "dot", True),
            Series(
                "",
                np.exp(steps * math.log1p(-final)) if final else np.array(np.nan),
                "muted",
                "dash",
                True,
                "limit",
            ),
        ),
        panel(
            "Rounding error in the rule for γ",
            Axis("worst so far, relative to γ²", 5e-19, 1e-13, log=True),
            *(
                Series(f"equation {at + 1}", noise[at], colour, dash)
                for at, (colour, dash) in enumerate([("x", "solid"), ("y", "dash"), ("v", "dot")])
            ),
        ),
    ]


def _cobweb(schedule: Schedule, hop: int, kick: float, frames: int) -> Panel:
    """The cobweb plot of γ's recurrence. One step barely moves γ, so a hop is ``hop`` steps."""
    scale = schedule.final_reach if schedule.ratio else HOPS * hop / (2 * schedule.span)
    webs = [np.array([schedule.first_reach, kick * scale])]
    for _ in range(HOPS):
        webs.append(coefficients.reach_map(schedule, webs[-1], hop))
    top = 1.08 * max(scale, np.max(webs))
    grid = np.linspace(0, top, 50)
    upto = np.rint(np.linspace(0, 2 * HOPS, frames))
    corners = np.repeat(webs, 2, axis=0)
    marks = [
        Path(corners[:-1, at], corners[1:, at], upto, colour=colour, dash=dash, width=1.8)
        for at, (colour, dash) in enumerate([("v", "solid"), ("lit", "solid")])
    ]
    # The cobweb looks alike at every scale, and the knobs move its scale by decades.
    return Panel(
        "A wrong γ heals" if schedule.ratio else "With σ = 0 a wrong γ persists",
        Axis("γ now", 0, top, is_steady=False),
        Axis(f"γ {hop:,} step{'s' * (hop > 1)} later", 0, top, is_steady=False),
        backdrop=[
            figures.line(grid, grid, "muted", width=1),
            figures.line(
                grid, coefficients.reach_map(schedule, grid, hop), "ink", "The rule", width=2
            ),
        ],
        marks=marks,
        keys=[
            Key("true γ", "v"),
            Key("wrong γ", "lit"),
            Key("the rule", "ink"),
            Key("no change", "muted"),
        ],
    )
