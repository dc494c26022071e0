"""Knobs, pins and the gestures that every problem shares."""

import numpy as np
import pytest

from acdm.composing import gestures, knobs, pins
from acdm.composing.editor import Edit
from acdm.composing.gestures import Gesture
from acdm.composing.staging import stage
from acdm.drawing.marks import Line
from acdm.handouts.tour_file import read_tour
from acdm.lessons.index import LESSONS
from acdm.specs.build import build

PIN = Gesture({}, Edit("pin"))
OPENINGS = [
    pytest.param(lesson.resolve({"view": key, "problem": kind}), id=f"/{path} {key} {kind}")
    for path, lesson in LESSONS.items()
    for key, view in lesson.views.items()
    for kind in view.kinds or [""]
]


def after(path, texts, *done):
    return gestures.after(LESSONS[path].resolve(texts), done, lambda settings: None)


def ghosts(settings):
    marks = (mark for panel in stage(settings).scene.panels for mark in panel.backdrop)
    return {mark.label: mark for mark in marks if isinstance(mark, Line) and " · " in mark.label}


@pytest.mark.parametrize("settings", OPENINGS)
def test_every_page_has_one_to_three_sliders_whose_every_stop_is_a_valid_setting(settings):
    offered = gestures.toolbar_state(settings)["knobs"]
    assert 1 <= sum(not knob["is_switch"] for knob in offered) <= knobs.MOST_SLIDERS
    options = {option.key: option for option in settings.options}
    for knob in offered:
        values = [options[knob["key"]].parse(text) for text in knob["texts"]]
        assert values[knob["at"]] == settings.values[knob["key"]]
        assert len(set(values)) == len(values)


@pytest.mark.parametrize(("key", "point"), [("turn", (-1.0, -1.3)), ("stretch", (0.1, -0.2))])
def test_the_valleys_ellipse_follows_its_handles(key, point):
    settings, _ = after("spd", {"problem": "valley"}, Gesture({}, Edit(key, "drag", "", (point,))))
    handles = {h.key: np.array([h.x, h.y]) for h in stage(settings).scene.panels[0].handles}
    matrix = build(settings.values).problem.matrix
    # Both lie on one level set of the new matrix, along its eigenvectors.
    long, short = handles["turn"], handles["stretch"]
    assert long @ matrix @ long == pytest.approx(short @ matrix @ short)
    np.testing.assert_allclose(matrix @ long, long)
    assert np.dot(point, handles[key]) / np.sum(handles[key] ** 2) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("path", "texts", "changes", "label", "curve"),
    [
        ("spd", {"problem": "valley"}, {"kappa": "500"}, "ACDM · κ = 100", "ACDM"),
        ("spd", {"problem": "skewed"}, {"alpha": "0"}, "CD · α = 1", "CD"),
        ("spd", {}, {"sigma_factor": "0.1"}, "ACDM · σ assumed ÷ true σ = 1", "ACDM"),
        ("precision", {}, {"format": "float16"}, "Rebased lazy · float32", "Rebased lazy"),
    ],
)
def test_a_ghost_is_the_pinned_run_under_the_name_of_what_differs(
    path, texts, changes, label, curve
):
    settings, refusal = after(path, texts, PIN, Gesture(changes))
    linked = LESSONS[path].resolve(settings.link_texts)
    ghost, (times, gaps) = (
        ghosts(linked)[label],
        stage(LESSONS[path].resolve(texts)).scene.curves[curve],
    )
    assert not refusal
    np.testing.assert_array_equal([ghost.x, ghost.y], [times, np.maximum(gaps, 1e-40)])


def test_there_is_room_for_four_different_pins():
    done = [one for seed in "1234" for one in (Gesture({"seed": seed}), PIN)]
    full, refusal = after("", {}, *done, Gesture({"seed": "5"}), PIN)
    assert (pins.labels(full), refusal) == (
        [f"Seed = {n}" for n in "1234"],
        "There is room for 4 pins. Remove one first.",
    )
    assert "pinned already" in after("", {}, PIN, PIN)[1]


def test_a_pin_that_cannot_be_drawn_says_so():
    settings, _ = after("spd", {}, PIN, Gesture({"clock": "steps"}))
    assert any("shares no axes" in note for note in stage(settings).scene.notes)
    assert "damaged" in LESSONS["spd"].resolve({"pins": "AAAA"}).notices[0]


def test_the_last_line_stays_and_the_thirteenth_is_refused():
    remove, add = (
        Gesture({}, Edit("line-1", "remove", "", ((0, 0),))),
        Gesture({}, Edit("add-line")),
    )
    for done, count, words in (([remove] * 2, 1, "last line"), ([add] * 11, 12, "room for 12")):
        settings, refusal = after("kaczmarz", {}, *done)
        assert (len(settings.values["lines"]), words in refusal) == (count, True)
        assert stage(settings).scene.verdict


def test_a_tour_stop_keeps_what_a_gesture_changed():
    stop = next(stop for stop in read_tour() if stop.name == "precision")
    changed = stop.resolve({"bits": "9"})
    assert stop.resolve(stop.changes_to(changed)).values == changed.values
