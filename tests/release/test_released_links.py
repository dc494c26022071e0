import tomllib

import numpy as np
import pytest

import acdm
from acdm.composing.staging import stage
from acdm.drawing.marks import Line
from acdm.handouts.following import follow
from acdm.handouts.tour_file import read_tour
from acdm.ui import navigation
from tests.release.reading import chapter_name


def test_every_address_is_still_a_page(recorded):
    assert set(recorded("links")["addresses"]) <= set(navigation.TITLES)


def test_a_number_opens_the_same_chapter_with_the_same_parameters(chapter):
    settings = follow(chapter["text"]).settings
    assert chapter_name(settings) == chapter["name"]
    assert chapter["defaults"].items() <= settings.texts.items()
    for key, ends in chapter["ends"].items():
        for end in ends:
            moved = follow(f"{chapter['text']}&{key}={end}").settings
            assert (chapter_name(moved), moved.texts[key]) == (chapter["name"], end)


def test_a_link_means_the_same_settings(link):
    for address in (link["text"], link.get("copied", link["text"])):
        settings = follow(address).settings
        assert not settings.notices
        assert chapter_name(settings) is None
        assert link["settings"].items() <= settings.texts.items()


def test_a_link_builds_the_same_problem_and_runs(link):
    linked = follow(link["text"])
    if "-file" in link["text"]:
        with pytest.raises(acdm.InputError, match="Upload a file"):
            stage(linked.settings)
        return
    scene, names = stage(linked.settings).scene, {}
    assert set(link["curves"]) <= set(scene.curves)
    exec(scene.script, names)
    for expression, values in link["computes"].items():
        np.testing.assert_allclose(eval(expression, names), values, rtol=1e-6, atol=1e-10)
    for gap in link.get("pinned_gaps", ()):
        assert pytest.approx(gap, rel=1e-6) in ends_of_ghosts(scene)
    assert linked.frame == link.get("frame")
    if "frame" in link:
        assert scene.moments[linked.frame] == pytest.approx(link["moment"])


def ends_of_ghosts(scene):
    marks = [mark for panel in scene.panels for mark in getattr(panel, "backdrop", ())]
    return [np.ravel(mark.y)[-1] for mark in marks if isinstance(mark, Line) and np.size(mark.y)]


def test_a_released_tour_opens_whole(release, recorded, monkeypatch):
    monkeypatch.setenv("ACDM_TOUR", str(release / "tour.toml"))
    written = tomllib.loads((release / "tour.toml").read_text(encoding="utf-8"))["stop"]
    chapters = recorded("links").get("tour_chapters", {})
    for number, (stop, entry) in enumerate(zip(read_tour(), written, strict=True), 1):
        assert {field: getattr(stop, field) for field in entry} == entry
        assert chapter_name(follow(f"/tour?stop={number}").settings) == chapters.get(stop.name)
