"""The rules that every chapter keeps, and the way to a chapter by its link."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from acdm.composing import gestures
from acdm.composing.staging import stage
from acdm.drawing.scene import Panel
from acdm.drawing.stills import still
from acdm.lessons import glossary
from acdm.lessons.index import LESSONS, WITH_SETTINGS
from acdm.player.formula import numbers_in
from acdm.player.prose import prose_html

CHAPTERS = [
    pytest.param(lesson.resolve({"chapter": chapter.name}), id=f"{path}-{chapter.name}")
    for path, lesson in LESSONS.items()
    for chapter in lesson.chapters
]
each_chapter = pytest.mark.parametrize("settings", CHAPTERS)


@each_chapter
def test_a_chapter_has_one_claim_two_panels_and_one_thing_to_move(settings):
    story, scene = settings.view.story, stage(settings).scene
    assert not settings.notices
    assert story.claim
    assert story.prompt
    assert 2 <= len(re.findall(r"[.?!](?: |$)", story.text)) <= 7
    assert len(scene.panels) <= 2
    plots = [panel for panel in scene.panels if isinstance(panel, Panel)]
    is_handled = any(plot.handles or plot.brush or plot.targets for plot in plots) or scene.buttons
    assert len(gestures.toolbar_state(settings)["knobs"]) + bool(is_handled) == 1


@each_chapter
def test_a_chapter_has_a_formula_whose_numbers_its_scene_supplies(settings):
    formula, scene = settings.view.story.formula, stage(settings).scene
    assert {name for line in formula for name in numbers_in(line)} == set(scene.numbers) != set()
    assert max(scene.lit_lines, default=-1) < len(formula)
    assert not re.search(r"nan|undefined|np\.", str([*scene.numbers.values()]))
    last = still(scene, len(scene.captions) - 1).numbers
    assert last == {n: t if isinstance(t, str) else t[-1] for n, t in scene.numbers.items()}


@each_chapter
def test_a_chapter_has_its_own_derivation_and_a_test_of_it(settings):
    below = settings.view.words.read().below
    assert re.fullmatch(r"### Derivation\n.*\$\$.*### In the paper\n.+", below, re.DOTALL)
    assert not re.search(r"[\\$]", prose_html(below))
    files = Path(__file__).with_name("derivations").glob("test_*.py")
    tests = "".join(file.read_text(encoding="utf-8") for file in files)
    assert f"def test_{settings.chapter.replace('-', '_')}" in tests


@each_chapter
def test_the_ends_of_a_chapters_knob_give_different_pictures(settings):
    for knob in gestures.toolbar_state(settings)["knobs"]:
        ends = [settings.changed({knob["key"]: knob["texts"][at]}) for at in (0, -1)]
        low, high = (stage(settings.lesson.resolve(texts)) for texts in ends)
        assert low.payload != high.payload
        assert not re.search(r"\bnan\b|undefined", low.scene.verdict + high.scene.verdict)


@pytest.mark.parametrize("path", [path for path in LESSONS if path])
def test_only_the_problem_pages_open_on_explore(path):
    lesson = LESSONS[path]
    assert bool(lesson.resolve(lesson.opening).chapter) == (
        path not in ("spd", "kaczmarz", "graphs")
    )
    assert not lesson.resolve({"seed": "1"}).chapter


@pytest.mark.parametrize("text", ["0", "99", "two", "1.5", "", "Dice", "bowl"])
def test_a_chapter_that_does_not_exist_gives_the_first_and_says_so(text):
    settings = LESSONS["step"].resolve({"chapter": text})
    assert settings.chapter == "safe-step"
    assert "chapter" in settings.notices[0]


def test_no_two_terms_share_a_key_and_each_is_explained_in_whole_sentences():
    terms = [term for topic in glossary.topics() for term in topic.terms]
    assert len(terms) == len({term.key for term in terms})
    for term in terms:
        assert term.meaning.endswith(".")
        assert set(term.pages) <= set(WITH_SETTINGS)
        assert not re.fullmatch(term.pattern, "")


def test_a_number_keeps_its_chapter_when_the_order_changes():
    lesson = LESSONS["step"]
    turned = replace(lesson, chapters=lesson.chapters[::-1])
    for text in ("2", "2.0", "dice"):
        settings = turned.resolve({"chapter": text, "picks": "hh"})
        assert (settings.query, settings.notices) == ("chapter=dice&picks=hh", ())
    with pytest.raises(ValueError, match="Links lead to the chapter safe-step"):
        replace(lesson, chapters=lesson.chapters[1:])
    with pytest.raises(ValueError, match="same name"):
        replace(lesson, chapters=[*lesson.chapters, lesson.chapters[0]])


def test_every_file_of_words_among_the_chapters_is_on_a_page():
    folder = Path(glossary.__file__).parents[1]
    listed = {chapter.words.path for lesson in LESSONS.values() for chapter in lesson.chapters}
    assert set(folder.glob("*/chapters/*.md")) == listed
