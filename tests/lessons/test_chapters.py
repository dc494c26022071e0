"""The rules that every chapter keeps, and the way to a chapter by its link."""

import re
from pathlib import Path

import pytest

from acdm.composing import gestures
from acdm.composing.staging import stage
from acdm.drawing.scene import Panel
from acdm.lessons import glossary
from acdm.lessons.index import LESSONS

CHAPTERS = [
    pytest.param(lesson.resolve({"chapter": str(number)}), id=f"{path}-{number}")
    for path, lesson in LESSONS.items()
    for number in range(1, len(lesson.chapters) + 1)
]
each_chapter = pytest.mark.parametrize("settings", CHAPTERS)


@each_chapter
def test_a_chapter_has_one_claim_two_panels_and_one_thing_to_move(settings):
    story, scene = settings.view.story, stage(settings).scene
    assert not settings.notices
    assert story.claim
    assert story.prompt
    assert 2 <= len(re.findall(r"[.?!](?: |$)", story.text)) <= 3
    assert len(scene.panels) <= 2
    plots = [panel for panel in scene.panels if isinstance(panel, Panel)]
    is_handled = any(plot.handles or plot.brush or plot.targets for plot in plots) or scene.buttons
    assert len(gestures.toolbar_state(settings)["knobs"]) + bool(is_handled) == 1


@each_chapter
def test_the_ends_of_a_chapters_knob_give_different_pictures(settings):
    for knob in gestures.toolbar_state(settings)["knobs"]:
        ends = [settings.changed({knob["key"]: knob["texts"][at]}) for at in (0, -1)]
        low, high = (stage(settings.lesson.resolve(texts)) for texts in ends)
        assert low.payload != high.payload
        assert not re.search(r"\bnan\b|undefined", low.scene.verdict + high.scene.verdict)


@each_chapter
def test_a_chapters_claim_has_a_test_under_its_modules_name(settings):
    *_, page, _, name = settings.view.compose.__module__.split(".")
    tests = Path(__file__).with_name("chapters") / f"test_{page}.py"
    assert f"def test_{name}_" in tests.read_text(encoding="utf-8")


@pytest.mark.parametrize("path", [path for path in LESSONS if path])
def test_only_the_problem_pages_open_on_explore(path):
    lesson = LESSONS[path]
    assert lesson.resolve(lesson.opening).chapter == (path not in ("spd", "kaczmarz", "graphs"))
    assert not lesson.resolve({"seed": "1"}).chapter


@pytest.mark.parametrize("text", ["0", "99", "two", "1.5", ""])
def test_a_chapter_that_does_not_exist_gives_the_first_and_says_so(text):
    settings = LESSONS["step"].resolve({"chapter": text})
    assert settings.chapter == 1
    assert "chapter" in settings.notices[0]


def test_no_two_terms_share_a_key_and_each_is_explained_in_whole_sentences():
    terms = [term for topic in glossary.TOPICS.values() for term in topic]
    assert len(terms) == len(glossary.TERMS)
    for term in terms:
        assert term.meaning.endswith(".")
        assert set(term.pages) <= set(LESSONS)
        assert not re.fullmatch(term.pattern, "")
