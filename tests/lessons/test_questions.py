"""Each question's right answer, and the facts that it states, follow from the runs."""

import re
from collections import Counter

import numpy as np
import pytest

import acdm
from acdm import authoring as a
from acdm.composing import knobs
from acdm.drawing.marks import Path
from acdm.lessons.course import PARTS, PATH
from acdm.lessons.course.routes import STOPS, Signposts, questions_at
from acdm.lessons.estimate_sequences.chapters import futures, one_coordinate
from acdm.lessons.index import LESSONS
from acdm.lessons.precision.chapters import digits, grid
from acdm.lessons.spd.chapters import flat_directions
from acdm.lessons.step.chapters import pushes
from acdm.methods.stepper import take_step
from acdm.theory.estimate_sequence import EstimateSequence
from tests.lessons.chapters.reading import chapter_scene

CHAPTERS = [way.stop for way in Signposts().route("", "").ways if "course/" not in way.stop]
ASKED = [(stop, question) for stop in CHAPTERS for question in questions_at(stop)]
CHOICES = {stop: question for stop, question in ASKED if question.answers}
DRAWN = {stop: one for stop, one in ASKED if not one.answers and one.kind != "challenge"}
CHALLENGES = {stop: question for stop, question in ASKED if question.kind == "challenge"}


def scene(stop, settings=None):
    return chapter_scene(*stop.split("/"), **(settings or {}))


def tried(stop):
    return scene(stop, CHOICES[stop].tried)


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def nearest(value, candidates):
    """The place of the candidate that is within 30% of the value, and nearer than the others."""
    misses = np.abs(np.log(np.divide(candidates, value)))
    assert misses.min() < np.log(1.3)
    return misses.argmin()


def by_number(stop, value):
    return nearest(value, [numbers(answer.text)[-1] for answer in CHOICES[stop].answers])


def one_slope(stop):
    gd, cd = (np.nanmax(np.abs(panel.marks[0].y[-1])) for panel in scene(stop).panels)
    return 0 if gd < cd / 3 else 2 if cd < gd / 3 else 1


def slowest_wave(stop):
    left = np.abs(flat_directions.amplitudes(flat_directions.errors("cd", 50))[-1])
    return 2 if np.ptp(left) < 0.2 else int(left[-1] > left[0])


def heat_front(stop):
    shown = scene(stop)
    assert shown.captions[shown.posed_at] == "after 100 passes"
    assert shown.numbers["cd"][shown.posed_at] in CHOICES[stop].text
    return by_number(stop, numbers(shown.numbers["cd"][-1])[0])


def two_gears(stop):
    held, growing = (run.x[np.argmax(run.y < 1e-3)] for run in scene(stop).panels[1].marks)
    return 0 if held < growing / 1.5 else 2 if growing < held / 1.5 else 1


def squeeze(stop):
    assert set(numbers(scene(stop).verdict)[-2:]) <= set(numbers(CHOICES[stop].text))
    return by_number(stop, numbers(tried(stop).verdict)[-2])


def coordinate_bowls(stop):
    heights, bowls = one_coordinate.heights(np.random.default_rng(0).uniform(-5, 2, (500, 2)))
    return int((bowls > heights).any()) + int((bowls.mean(axis=0) > heights + 1e-9).any())


def even_chances(stop):
    before, after = (float(one.numbers["rate"]) for one in (scene(stop), tried(stop)))
    return nearest(after / before, [2.9, 1, 0.3])


def unlucky_steps(stop):
    run = futures.experiment(1)
    rises = run.futures.potential - run.potential[:, None]
    return 1 if (rises @ run.probabilities > 0).any() else 2 if (rises > 0).any() else 0


def stuck(stop):
    points = grid.walk(4)
    assert len(points) < 20
    return int(np.abs(points[-1] - grid.SOLUTION).max() > 2 * 2.0**-4)


def wreck(stop):
    early, late = (one.events[0].moment for one in (scene(stop), tried(stop)))
    assert f"step {early}." in CHOICES[stop].text
    return nearest(late / early, [1e99, 5e8, 2])


def early_scan(stop):
    def lead(shown):
        return np.divide(*(numbers(shown.numbers[key][-1])[0] for key in ("cd", "acdm")))

    assert lead(scene(stop)) > 2
    return 0 if lead(tried(stop)) < 0.9 else 1 if lead(tried(stop)) > 1.1 else 2


def better_tree(stop):
    before, after = (numbers(one.verdict)[-1] for one in (scene(stop), tried(stop)))
    assert round(before) == 2
    return 0 if after > 1.2 * before else 2 if after < before / 1.2 else 1


def orders(stop):
    def cyclic_over_random(shown):
        counts = numbers(shown.verdict.partition(":")[2])
        return counts[0] / counts[2]

    assert cyclic_over_random(scene(stop)) == pytest.approx(0.5, abs=0.05)
    return nearest(cyclic_over_random(tried(stop)), [0.5, 1, 60])


FROM_THE_RUN = {
    "spd/one-slope": one_slope,
    "spd/flat-directions": slowest_wave,
    "spd/heat-and-wave": heat_front,
    "coefficients/two-gears": two_gears,
    "estimate-sequences/squeeze": squeeze,
    "estimate-sequences/one-coordinate": coordinate_bowls,
    "estimate-sequences/chances": even_chances,
    "estimate-sequences/futures": unlucky_steps,
    "precision/grid": stuck,
    "precision/blow-up": wreck,
    "kaczmarz/ray-by-ray": early_scan,
    "graphs/fading-error": better_tree,
    "limits/meet-cg": lambda stop: by_number(stop, len(scene(stop).captions) - 1),
    "limits/frontier": lambda stop: by_number(stop, numbers(scene(stop).verdict)[1]),
    "spd/why-random": orders,
}
"""For each question with options, a function that finds the right one's place."""


def test_the_course_asks_enough_and_the_right_option_has_no_usual_place():
    kinds = Counter(question.kind for stop, question in ASKED)
    assert kinds >= Counter(predict=15, sketch=4, challenge=6)
    every = [question for stop in STOPS for question in questions_at(stop) if question.answers]
    places = Counter([answer.is_right for answer in one.answers].index(True) for one in every)
    assert max(places.values()) < len(every) / 2
    for question in every:
        assert len({answer.reply for answer in question.answers}) == len(question.answers) >= 3


@pytest.mark.parametrize("stop", CHOICES)
def test_the_right_option_is_what_the_run_does(stop):
    assert CHOICES[stop].answers[FROM_THE_RUN[stop](stop)].is_right


@pytest.mark.parametrize("stop", DRAWN)
def test_a_mark_or_a_sketch_is_compared_with_something_that_is_drawn_and_not_yet_shown(stop):
    shown = scene(stop)
    panel, truth = shown.panels[shown.truth.panel], shown.truth
    assert (truth.moves == "curve") == (DRAWN[stop].kind == "sketch")
    assert panel.x.low <= np.min(truth.x) <= np.max(truth.x) <= panel.x.high
    assert panel.y.low <= np.ravel(truth.y)[0] <= panel.y.high

    def has_it(mark, frame):
        if not hasattr(mark, "y") or hasattr(mark, "texts"):
            return False
        x, y = (np.atleast_2d(part) for part in (mark.x, mark.y))
        x, y = x[frame % len(x)], y[frame % len(y)]
        if isinstance(mark, Path):
            end = np.arange(len(x))[frame] if mark.upto is None else np.asarray(mark.upto)[frame]
            x, y = x[: end + 1], y[: end + 1]
        across, up = (np.ravel(part)[np.size(part) // 2] for part in (truth.x, truth.y))
        return (np.isclose(x, across) & np.isclose(y, up, 0.03, 0)).any()

    marks = [*panel.backdrop, *panel.marks]
    assert any(has_it(mark, -1) for mark in marks)
    assert not any(has_it(mark, shown.posed_at) for mark in marks if mark.group != a.WITHHELD)


def test_the_facts_that_marks_and_sketches_begin_from():
    assert "277" in scene("step/pushes").verdict
    assert scene("step/scout").truth.x > 0
    assert scene("coefficients/swing").numbers["cap"] in DRAWN["coefficients/swing"].text
    root = "estimate-sequences/square-root"
    assert f"by {scene(root).numbers['sink']}." in DRAWN[root].text
    assert digits.run("float64")[1][digits.STOPS == 9000] < 1e-30
    blend = scene("estimate-sequences/blend")
    old, lower = (
        next(mark for mark in reversed(blend.panels[0].marks) if mark.width == width).y[-3].min()
        for width in (3.5, 2.5)
    )
    assert 0 < old - blend.truth.y < (old - lower) / 4


@pytest.mark.parametrize("stop", CHALLENGES)
def test_a_challenge_is_not_met_at_the_start_and_can_be(stop):
    start, end = scene(stop).goal, scene(stop, CHALLENGES[stop].tried).goal
    assert (start.is_met, end.is_met) == (False, True)
    assert 0 <= start.nearness < end.nearness == 1
    assert start.words != end.words
    page, name = stop.split("/")
    settings = LESSONS[page].resolve({"chapter": name})
    if not settings.view.stand_in:
        ((key, text),) = CHALLENGES[stop].tried.items()
        assert text in knobs.knob(settings.control(key), settings.values[key]).texts


def right_options(part):
    questions = PARTS[part - 1].words.questions
    assert len(questions) == 3
    assert (
        {question.revisit for question in questions} <= set(PARTS[part - 1].chapters) <= set(PATH)
    )
    return [next(one.text for one in question.answers if one.is_right) for question in questions]


def test_the_answers_of_part_1():
    drop, passes, slower = right_options(1)
    assert float(drop) == -min(6 * t + 3 / 2 * t**2 for t in np.linspace(-4, 4, 81))
    values = np.append(np.ones(999), 1000)
    assert numbers(passes) == [round(values.mean()), values.max()]
    problem = a.definite.spectrum("even", 30, 100.0, 0.0, 0)
    values, vectors = np.linalg.eigh(problem.hessian())
    rates = [
        a.plan(a.definite.with_eigenpairs(changed, vectors), "cd").rate
        for changed in (values, np.append(values[0] / 10, values[1:]), 10 * values)
    ]
    assert "least eigenvalue" in slower
    assert np.divide(rates[0], rates[1:]) == pytest.approx([10, 1], rel=0.01)


def test_the_answers_of_part_2():
    scout, steps, cure = right_options(2)
    plan = a.plan(a.SPDProblem([[1.0]], [2.0]), "cd")
    step = take_step(plan, np.zeros(1), np.full(1, 10.0), a.Coefficients(0.1, 0.9, 5), 0)
    assert (step.next_x - step.y, step.next_v) == pytest.approx((1, float(scout)))
    k = np.arange(5000)
    halves = [np.argmax((1 + k / root) * (1 - 1 / root) ** k <= 0.5) for root in (100, 1000)]
    assert halves == pytest.approx([170, *numbers(steps)], rel=0.02)
    assert len(pushes.covered(1e4)["acdm"]) - 1 == halves[0]
    assert "shorter reach" in cure
    assert "swings" not in scene("coefficients/swing", {"stride": 1}).verdict


def test_the_answers_of_part_3():
    rate, chances, above = right_options(3)
    assert np.divide(*numbers(rate)) == pytest.approx(400**-0.5)
    first = np.linspace(0, 1, 101)
    best = first[np.minimum(first / 9, 1 - first).argmax()]
    assert np.divide(*numbers(chances)[:2]) == pytest.approx(best)
    assert "Nothing" in above
    problem = a.definite.spectrum("geometric", 10, 30.0, 0.0, 0)
    runs = [EstimateSequence(a.plan(problem, seed=seed), np.ones(10), 100) for seed in range(20)]
    assert any((run.gap > run.minimum + 1e-9).any() for run in runs)


def test_the_answers_of_parts_4_and_5():
    writes, noise, cure = right_options(4)
    assert scene("lazy/cells", {"cells": 450}).numbers["lazy"] == writes
    assert numbers(noise)[0] == pytest.approx(np.log(2.0**-23) / np.log(0.9999 / 1.0001), rel=0.01)
    assert "bits" in cure
    floors = [digits.run(name)[1][-20:] for name in ("float32", "float64")]
    assert floors[1].max() < 1e-10 * floors[0].min()
    curvature, gain, method = right_options(5)
    assert acdm.KaczmarzProblem([[3, 4], [0, 1]], [10, 1]).lipschitz[0] == float(curvature)
    assert numbers(gain) == [np.sqrt(9)]
    problem = a.definite.spectrum("outliers", 200, 1e6, 0.0, 0)
    passes = {
        key: acdm.solve(problem, key, max_steps=20_000).trace.passes[-1]
        for key in ("cd", "acdm", "cg")
    }
    assert min(passes, key=passes.get) == method.lower()
