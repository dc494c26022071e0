"""The claims of /estimate-sequences' chapters, checked on what is drawn."""

import numpy as np
import pytest

from acdm.composing import gestures
from acdm.composing.editor import Edit
from acdm.drawing.marks import Bars, Dots, Line, Path, Words
from acdm.experiments.iterations import iterations
from acdm.lessons.estimate_sequences.chapters import chances, futures, one_coordinate
from acdm.lessons.estimate_sequences.chapters.trough import ACROSS, SIGMA, START, Trough
from acdm.lessons.index import LESSONS
from acdm.methods.stepper import take_step
from acdm.theory.estimate_sequence import Bowl
from acdm.work import surfaces
from tests.lessons.chapters.reading import chapter_scene

STAR = len(ACROSS) // 2


def scene(number, **settings):
    return chapter_scene("estimate-sequences", number, **settings)


def marks(panel, kind, **looks):
    return [
        mark
        for mark in panel.marks
        if isinstance(mark, kind) and all(getattr(mark, key) == looks[key] for key in looks)
    ]


@pytest.mark.parametrize("kappa", [8, 512])
def test_the_trough_has_the_curvatures_that_the_method_is_told(kappa):
    places, trough = np.sinh(np.linspace(-6, 6, 1201)), Trough(kappa)
    slopes = (trough.height(places + 1e-6) - trough.height(places - 1e-6)) / 2e-6
    curvatures = (trough.slope(places + 1e-6) - trough.slope(places - 1e-6)) / 2e-6
    assert slopes == pytest.approx(trough.slope(places), abs=1e-5)
    assert [curvatures.min(), curvatures.max()] == pytest.approx([SIGMA, kappa * SIGMA], rel=1e-4)


def test_a_blend_of_unlike_bowls_is_their_weighted_sum():
    one, other = Bowl(np.array([1.0, 2]), 3, 0.5), Bowl(np.array([-2.0, 0]), -1, 4)
    points = np.random.default_rng(0).normal(size=(9, 2))
    expected = 0.7 * one.at(points) + 0.3 * other.at(points)
    assert one.blended(other, 0.3).at(points) == pytest.approx(expected)


@pytest.mark.parametrize("bend", [0.7, 1, 1.5, 2, 3, 5])
def test_lower_bowl_touches_f_and_stays_under_it_unless_sigma_is_overstated(bend):
    shown = scene(1, bend=bend)
    panel, f = shown.panels[0], shown.panels[0].backdrop[0].y
    (bowls,), (y,) = marks(panel, Line, terms="sigma"), marks(panel, Dots, label="y")
    assert (bowls.y <= f + 1e-12).all() == (bend <= 1) == ("stays under" in shown.verdict)
    assert (bowls.y[-1].min() > 0) == ("False" in shown.verdict)
    touches = [np.interp(at, ACROSS, bowl) for at, bowl in zip(y.x[:, 0], bowls.y, strict=True)]
    assert touches == pytest.approx(y.y[:, 0], abs=1e-3)


def test_blend_mixes_in_a_share_of_a_bowl_under_f_and_is_centred_on_the_methods_v():
    shown = scene(2, blends=12)
    panel, f = shown.panels[0], shown.panels[0].backdrop[0].y
    estimates = marks(panel, Line, colour="v", dash="solid")[-1].y
    lower = marks(panel, Line, colour="y")[0].y[::3]
    assert shown.numbers["rate"] == "0.25"
    assert (lower <= f + 1e-12).all()
    assert estimates[2::3] == pytest.approx(0.75 * estimates[::3] + 0.25 * lower)
    x = v = START
    iterates, scouts = [], []
    for _ in range(12):
        y = x + 0.2 * (v - x)
        step = Trough().slope(y) / (16 * SIGMA)
        x, v = y - step, 0.75 * v + 0.25 * y - 4 * step
        iterates, scouts = [*iterates, x], [*scouts, v]
    (iterate,), (scout,) = marks(panel, Dots, label="x"), marks(panel, Dots, label="scout v")
    assert iterate.x[2::3, 0] == pytest.approx(iterates)
    assert scout.x[2::3, 0] == pytest.approx(scouts)
    assert (iterate.y <= scout.y + 1e-12).all()
    assert "never above" in shown.verdict
    assert ACROSS[estimates[2::3].argmin(axis=1)] == pytest.approx(scouts, abs=0.03)


@pytest.mark.parametrize("kappa", [8, 16, 32, 64, 128, 256, 512])
def test_squeeze_holds_x_under_the_estimate_and_that_under_the_ceiling(kappa):
    bowls, history = scene(3, kappa=kappa).panels
    _, ceiling, bottom, answer = (path.y for path in marks(history, Path))
    at_star = marks(bowls, Line, colour="v", dash="solid")[0].y[:, STAR]
    assert (np.diff([0 * answer, answer, bottom, at_star, ceiling], axis=0) >= -1e-12).all()
    assert ceiling[1:] / ceiling[:-1] == pytest.approx(1 - 1 / np.sqrt(kappa))


@pytest.mark.parametrize("kappa", [8, 512])
def test_squeeze_without_momentum_has_a_true_but_slower_ceiling(kappa):
    trough, plain = Trough(kappa), scene(3, kappa=kappa).panels[1].marks[0].y
    steps = iterations(trough.plain, np.array([START]), len(plain))
    assert plain[1:] / plain[:-1] == pytest.approx(1 - 1 / kappa)
    assert (trough.height(np.array([step.x[0] for step in steps])) <= plain + 1e-12).all()


@pytest.mark.parametrize("turn", range(0, 181, 15))
def test_one_coordinate_pokes_through_but_the_average_is_the_whole_gradients_bowl(turn):
    panel = scene(4, turn=turn).panels[1]
    f, average = panel.backdrop[0], marks(panel, Line, colour="y", dash="solid")[0].y[-1]
    first, second = (mark.y[-1] for mark in marks(panel, Line, dash="dash"))
    hessian, y = np.array([[2.5, -1.5], [-1.5, 2.5]]), one_coordinate.Y
    slopes = hessian @ y * [np.cos(np.radians(turn)), np.sin(np.radians(turn))]
    level = y @ hessian @ y / 2 + f.x**2 / 2
    assert first == pytest.approx(level + 2 * slopes[0] * f.x)
    assert second == pytest.approx(level + 2 * slopes[1] * f.x)
    assert average == pytest.approx(level + slopes.sum() * f.x)
    assert (average <= f.y + 1e-9).all()
    assert (first > f.y + 1e-9).any()
    assert (second - f.y) == pytest.approx((first - f.y)[::-1])


def test_one_coordinate_outlines_the_places_where_each_bowl_meets_f():
    for index, colour in enumerate(one_coordinate.COLOURS):
        (patch,) = marks(scene(4).panels[0], Line, colour=colour)
        edge = np.column_stack([patch.x[-1], patch.y])
        f, bowls = one_coordinate.heights(edge[np.linalg.norm(edge, axis=1) < 10])
        assert bowls[index] == pytest.approx(f)


def test_futures_are_the_steps_that_the_method_would_take():
    run, (dots,) = futures.experiment(1), marks(scene(5).panels[1], Dots, terms="future")

    def potential(x, v):
        return run.model.gaps(x) + run.plan.sigma / 2 * v @ v

    now = next(run.plan.coefficients())
    for x, v, changes in zip(run.x, run.v, dots.y[:-1], strict=True):
        steps = [take_step(run.plan, x, v, now, index) for index in range(5)]
        after = np.array([potential(step.next_x, step.next_v) for step in steps])
        assert changes == pytest.approx(100 * (after / potential(x, v) - 1))


@pytest.mark.parametrize("factor", [0.1, 0.3, 1, 2, 3, 5, 10])
def test_futures_keep_a_promise_that_grows_as_the_root_of_sigma_unless_it_is_overstated(factor):
    shown = scene(5, sigma_factor=factor)
    panel = shown.panels[1]
    changes, promise = marks(panel, Dots, terms="future")[0].y, panel.backdrop[1].y[0]
    average = marks(panel, Line, colour="lit")[0].y[:, 0]
    sigma = factor * (2 - 2 * np.cos(np.pi / 6))
    assert promise == pytest.approx(-100 * np.sqrt(sigma / (2 * 10 * 5)))
    assert average == pytest.approx(changes.mean(axis=1))
    assert (average <= promise).all() == (average[-1] <= promise) == (factor <= 1)
    assert ("broken" in shown.verdict) == (factor > 1)
    assert panel.y.low < changes.min() < changes.max() < panel.y.high


def test_futures_read_the_potential_off_a_bowl_whose_bottom_is_level_with_x():
    run, panel = futures.experiment(1), scene(5).panels[0]
    (bowls,), (_, penalty) = (
        marks(panel, Line, terms="estimate"),
        marks(panel, Line, terms="potential"),
    )
    gaps = np.array([run.model.gaps(x) for x in run.x])
    potentials = gaps + run.plan.sigma / 2 * (run.v**2).sum(axis=1)
    over_solution = [np.interp(0, bowls.x, bowl) for bowl in bowls.y[:-1]]
    assert over_solution == pytest.approx(100 * potentials / potentials[0])
    assert penalty.y[:-1, 1] == pytest.approx(over_solution)
    assert bowls.y[:-1].min(axis=1) == pytest.approx(100 * gaps / potentials[0], abs=0.02)


def test_futures_are_unlucky_and_break_an_overstated_promise_for_most_seeds():
    seeds = range(20)
    assert sum((np.diff(futures.experiment(1, seed).potential) > 0).any() for seed in seeds) >= 18
    assert not any(futures.experiment(1, seed).first_breaks() for seed in seeds)
    assert all("potential" in futures.experiment(2, seed).first_breaks() for seed in seeds)


def test_blend_shrinks_the_excess_over_the_minimum_by_at_least_its_share():
    panel = scene(2, blends=12).panels[0]
    excess = marks(panel, Line, colour="alert")[0].y[:, 1]
    after_each = np.append(excess[0], excess[2::3])
    assert (after_each[1:] <= (1 - Trough().rate) * after_each[:-1]).all()


def test_one_coordinate_can_be_seen_in_three_dimensions():
    assert scene(4).has_surface
    settings = LESSONS["estimate-sequences"].resolve({"chapter": "one-coordinate"})
    assert "estimate" in surfaces.compose(settings)
    assert one_coordinate.on_surface().paths[0].points[0] == pytest.approx(one_coordinate.Y)


@pytest.mark.parametrize("lean", [0, 0.1, 0.2, 0.3, 0.6])
def test_balance_shows_no_loss_only_at_the_lean_that_acdm_uses(lean):
    shown = scene("balance", lean=lean)
    (loss,) = marks(shown.panels[1], Line, colour="alert")
    slopes = np.diff(marks(shown.panels[0], Line, terms="slope")[0].y)[:, 0] / 7.4
    cross = slopes * (0 - 5 * lean) + 0.25 * slopes * (5 - 5 * lean)
    assert loss.y[:, 1] == pytest.approx(np.minimum(cross, 0))
    assert (loss.y[-1, 1] == 0) == (lean == 0.25 / 1.25) == ("cancel" in shown.verdict)


@pytest.mark.parametrize("rate", [0.05, 0.225, 0.25, 0.275, 0.5])
def test_square_root_breaks_just_past_one_over_the_root_of_kappa(rate):
    shown = scene("square-root", rate=rate)
    (x,), (bottom,) = (marks(shown.panels[0], Dots, colour=name) for name in "xv")
    z = np.linspace(-1, 3, 4001)
    blend = (1 - rate) * z**2 / 2 + rate * (-4 * z + z**2 / 2)
    assert (bottom.x[-1, 0], bottom.y[-1, 0]) == pytest.approx((z[blend.argmin()], blend.min()))
    assert x.y[-1, 0] == pytest.approx((-4 * z + 8 * z**2).min())
    is_broken = "breaks" in marks(shown.panels[0], Words)[0].texts[-1][0]
    assert is_broken == (rate > 16**-0.5) == ("unproved" in shown.verdict)
    assert ("The edge" in shown.verdict) == (rate == 0.25)


@pytest.mark.parametrize(
    ("odds", "rate", "words"),
    [
        ("100,9,4,1", 1 / 114, "soft one is starved"),
        ("1,1,1,1", 1 / 40, "stiffest"),
        ("100,28.5,28.5,28.5", 9.5 / 185.5, "paper's thresholding"),
        ("10,3.2,2.5,2", 1 / 17.7, "beaten"),
        ("10,3,2,1", 1 / 16, "NU-ACDM"),
    ],
)
def test_chances_names_each_rule_and_its_rate(odds, rate, words):
    shown = scene("chances", odds=odds)
    assert np.nanmin(marks(shown.panels[1], Bars, colour="alert")[0].y) == pytest.approx(rate)
    assert words in shown.verdict


def test_chances_thresholded_rate_is_about_twice_the_theorems():
    shown = scene("chances", odds="100,28.5,28.5,28.5")
    rate = np.nanmin(marks(shown.panels[1], Bars, colour="alert")[0].y)
    assert rate * np.sqrt(2 * 4 * 185.5) == pytest.approx(2, abs=0.05)


def test_chances_raising_the_worst_again_and_again_finds_the_square_roots():
    settings = LESSONS["estimate-sequences"].resolve({"chapter": "chances"})
    for _ in range(80):
        odds = np.divide(settings.values["odds"], sum(settings.values["odds"]))
        worst = chances.allowed(odds).argmin()
        drag = Edit(f"odds-{worst + 1}", "drag", points=((0, odds[worst] + 0.01),))
        settings, refusal = gestures.after(settings, [gestures.Gesture({}, drag)], lambda _: None)
        assert not refusal
    assert odds == pytest.approx(np.array([10, 3, 2, 1]) / 16, abs=0.015)


@pytest.mark.parametrize("odds", ["1,2,3", "1,2,3,0", "1,2,3,-1", "a,b,c,d", "1,1,1,nan"])
def test_chances_that_cannot_be_are_refused(odds):
    settings = LESSONS["estimate-sequences"].resolve({"chapter": "chances", "odds": odds})
    assert "odds" in settings.notices[0]
