import sys

import numpy as np
import pytest

from acdm.composing.staging import stage
from acdm.drawing.scene import Panel
from acdm.lessons.index import LESSONS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper


def resolved(path, preset, settings):
    lesson, texts = LESSONS[path], {key: str(value) for key, value in settings.items()}
    if preset:
        texts = lesson.resolve(texts).with_preset(preset) | texts
    page = lesson.resolve(texts)
    assert not page.notices
    return page


@pytest.fixture
def scene():
    """The scene of a page under a preset and further settings."""
    return lambda path, preset=None, **settings: stage(resolved(path, preset, settings)).scene


@pytest.fixture
def experiment():
    """The numbers behind that scene, from the `experiment` beside the view's `compose`."""

    def run(path, preset=None, **settings):
        page = resolved(path, preset, settings)
        with np.errstate(all="ignore"):
            return sys.modules[page.view.compose.__module__].experiment(page.request())

    return run


@pytest.fixture
def find_marks():
    """A scene's marks of a kind with the given fields, in whichever panels they lie."""

    def find(scene, kind, **fields):
        found = [
            mark
            for panel in scene.panels
            if isinstance(panel, Panel)
            for mark in panel.marks
            if isinstance(mark, kind) and fields.items() <= vars(mark).items()
        ]
        assert found
        return found

    return find


@pytest.fixture
def facts():
    """A scene's facts, by their labels."""
    return lambda scene: {fact.label: fact for fact in scene.facts}


@pytest.fixture
def steps_of():
    """The first iterations of a method on a problem, with every value kept."""

    def take(problem, start, count, method="acdm", alpha=1.0, seed=0):
        plan = Plan(problem, RunSettings(method, alpha))
        stepper = Stepper(plan, problem.start(start))
        draws = np.random.default_rng(seed).choice(problem.n, count, p=plan.probabilities)
        return [stepper.step(int(draw)) for draw in draws]

    return take


@pytest.fixture
def best():
    """The lowest value of each of a scene's curves."""
    return lambda scene: {name: np.nanmin(y) for name, (_, y) in scene.curves.items()}


@pytest.fixture
def time_to():
    """When each of a scene's curves first reaches a level, or ∞."""

    def times(scene, level):
        return {name: next(iter(x[y <= level]), np.inf) for name, (x, y) in scene.curves.items()}

    return times
