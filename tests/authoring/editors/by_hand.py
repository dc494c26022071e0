"""What the tests of the editors share: gestures without a browser, and checks on what they make."""

import numpy as np

from acdm.arrays import as_dense
from acdm.composing import gestures
from acdm.composing.editor import Edit
from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.specs.build import build


def opened(path, **texts):
    settings = LESSONS[path].resolve({key: str(value) for key, value in texts.items()})
    assert not settings.notices
    return settings


def edited(settings, key, *points, tool="", action="stroke", own=None):
    gesture = gestures.Gesture({}, Edit(key, action, tool, tuple(points)))
    following, refusal = gestures.after(settings, [gesture], lambda _: own)
    assert not refusal
    return following


def changed(settings, **changes):
    return settings.lesson.resolve(settings.changed({k: str(v) for k, v in changes.items()}))


def problem_of(settings, own=None):
    return build(settings.values, own).problem


def assert_travels(settings, own=None):
    """The link gives the same settings, and the script the same A and b."""
    assert settings.lesson.resolve(settings.link_texts).values == settings.values
    names, problem = {}, problem_of(settings, own)
    exec(stage(settings, own).scene.script, names)
    np.testing.assert_array_equal(as_dense(names["problem"].matrix), as_dense(problem.matrix))
    np.testing.assert_array_equal(names["problem"].rhs, problem.rhs)


def assert_blank(settings, words, own=None):
    """The scene says why nothing runs, and can still be drawn on."""
    scene = stage(settings, own).scene
    assert words in scene.trouble
    assert scene.panels[0].brush


def assert_survives_damage(path, key, letters, **texts):
    """A damaged drawing is ignored with a notice, and an odd but legal one gives a scene."""
    for text in ("?", f"{letters[0]}AA", "zAAAA", "x" * 20_001):
        settings = LESSONS[path].resolve({**texts, key: text})
        assert settings.values[key] == ()
        assert settings.notices[0].startswith(key)
    for tail in ("", "AAAA", "________AAAA"):
        text = "~".join(letter + tail for letter in letters)
        assert stage(opened(path, **texts, **{key: text})).scene.verdict
