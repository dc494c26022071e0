"""The pages in Streamlit's own test runner, which needs no browser."""

import re
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import acdm
from acdm.composing.words import WordsFile
from acdm.lessons import glossary
from acdm.lessons.index import LESSONS
from acdm.ui import navigation, startup
from acdm.ui.text import plain

SHELL = Path(acdm.__file__).parent / "ui" / "shell.py"


@pytest.fixture
def visit(monkeypatch):
    monkeypatch.setattr(startup, "prepare_process", lambda: None)

    def open_page(path, app=None, **query):
        app = app or AppTest.from_file(SHELL, default_timeout=120).run()
        app.switch_page(str(SHELL.parents[2] / "pages" / f"{path.replace('-', '_') or 'home'}.py"))
        app.query_params.clear()
        app.query_params.update(query)
        app.run()
        assert not app.exception
        return app

    return open_page


def result(app):
    return next(block.value for block in app.markdown if block.value.startswith("**Result.**"))


@pytest.mark.parametrize("path", navigation.TITLES)
def test_each_page_opens_cleanly(visit, path):
    app = visit(path)
    assert app.title
    assert not app.error
    assert not app.warning


def test_a_bad_parameter_gets_a_notice_and_a_picture(visit):
    app = visit("spd", n="1e9", colour="red")
    assert len(app.warning) == 2
    assert "ACDM" in result(app)


def test_the_problem_follows_the_user_to_other_pages(visit):
    def start_box(app, path):
        app.session_state["fold:problem"] = True
        return app.run().text_input(key=f"{path}:valley:start")

    app = visit("spd")
    app.selectbox(key="spd::problem").set_value("valley").run()
    start_box(app, "spd").set_value("-1,2").run()
    assert start_box(visit("lazy", app), "lazy").value == "-1,2"
    assert visit("graphs", app).selectbox(key="graphs::problem").value == "grid"


def test_a_bare_address_opens_on_a_chapter_with_no_sidebar_and_a_setting_opens_explore(visit):
    assert not visit("step").sidebar.children
    assert visit("step", seed="1").sidebar.children
    assert visit("spd").sidebar.children


def test_the_reference_lists_every_term_of_the_glossary(visit):
    tables = "\n".join(tab.markdown[0].value for tab in visit("reference").tabs)
    assert tables.count("| **") == sum(len(topic.terms) for topic in glossary.topics())


def test_a_bad_matrix_keeps_the_typed_text_and_the_last_picture(visit):
    app = visit("spd", problem="spd-typed")
    before = result(app)
    app.text_area(key="spd:spd-typed:matrix").set_value("1 2\n3 4").run()
    assert "not symmetric" in app.error[0].value
    assert app.text_area(key="spd:spd-typed:matrix").value == "1 2\n3 4"
    assert result(app) == before


def test_a_problem_too_large_for_exact_averages_is_told_the_limit(visit):
    assert "400" in visit("estimate-sequences", problem="poisson-2d").error[0].value


def test_presenter_mode_has_no_sidebar_and_no_prose(visit):
    app = visit("spd", present="1")
    assert not app.sidebar.children
    assert not app.markdown


def test_the_timing_button_measures(visit):
    app = visit("lazy")
    next(button for button in app.button if "Measure" in button.label).click().run()
    assert any("ns for lazy ACDM" in block.value for block in app.markdown)


def test_a_users_words_are_not_markdown():
    assert plain("![a](b) *c* <d> $e$") == r"!\[a\](b) \*c\* \<d\> \$e\$"


def test_a_built_problem_opens_the_view_that_can_show_it(visit):
    app = visit("coefficients", visit("spd", problem="valley", kappa="7"))
    texts = app.session_state["visitor"].pages["coefficients"].texts
    assert (texts["view"], texts["problem"], texts["kappa"]) == ("problem", "valley", "7")
    assert visit("coefficients").session_state["visitor"].pages["coefficients"].texts == {
        "chapter": "two-gears"
    }


def test_a_mistake_in_a_chapters_words_is_shown_and_spoils_no_other_chapter(visit, tmp_path):
    chapter = LESSONS["step"].chapters[0]
    words, broken = chapter.words, tmp_path / "broken.md"
    broken.write_text(words.path.read_text(encoding="utf-8") + "\n## Promt\n", encoding="utf-8")
    object.__setattr__(chapter, "words", WordsFile(broken))
    try:
        errors = [visit("step", chapter=name).error for name in ("safe-step", "dice")]
    finally:
        object.__setattr__(chapter, "words", words)
    assert re.search(r"broken.md, line \d+.*Promt", errors[0][0].value)
    assert not errors[1]
