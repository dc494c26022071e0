"""Questions keep the answer back, take it by mouse, finger or keys, and keep it in the browser."""

import re

import pytest
from playwright.sync_api import expect

from acdm.lessons.course.routes import questions_at
from acdm.lessons.index import LESSONS
from benchmarks.harness import ROOT, wait_for_scene
from tests.browser.hands import centre, changing, handle, knob, touch
from tests.browser.test_accessibility import AUDIT
from tests.browser.test_layout import PHONE

pytestmark = [pytest.mark.at_rest, pytest.mark.xdist_group("course")]

ASKING = [
    f"{path}/{chapter.name}"
    for path, lesson in LESSONS.items()
    for chapter in lesson.chapters
    if any(question.kind != "challenge" for question in chapter.questions)
]
LEAKS = """() => {
  const { player } = document.querySelector("[data-player]").parentElement;
  const { story } = player.host;
  const words = (markup) => markup.replace(/\\[[\\w-]+\\||[_^]\\{|[\\]}]/g, "").slice(0, 30);
  const heard = [...player.root.querySelectorAll("[aria-label]")].map((node) => node.ariaLabel);
  const said = [document.body.innerText, player.root.ariaDescription, ...heard].join(" ");
  const secrets = [words(story.claim), words(story.text), player.scene.summary, "Derivation"];
  const numbers = [...player.root.querySelectorAll(".acdm-number")].map((n) => n.innerText.trim());
  const below = player.asking.card.getBoundingClientRect().bottom > innerHeight;
  return [
    ...secrets.filter((secret) => said.includes(secret)),
    ...numbers.filter(Boolean),
    ...(player.clock.isPlaying ? ["it plays"] : []),
    ...(below ? ["the question is not on the first screen"] : []),
  ];
}"""
ON_THE_RUN = """(lift) => {
  const { scene, panels } = document.querySelector("[data-player]").parentElement.player;
  const { axes, area } = panels[scene.truth.panel];
  const { left, top } = area.getBoundingClientRect();
  const every = Array.from(scene.truth.x, (x, at) => [
    left + axes.x(x), top + Math.max(axes.top, axes.y(scene.truth.y[at]) - lift)]);
  return every.filter((_, at) => at % 10 === 0);
}"""


def ask(visit, site, stop, **options):
    return visit((site / f"{stop.replace('/', '-')}.html").as_uri(), is_asked=True, **options)


def test_no_question_gives_its_answer_away_and_each_fits_a_phone_and_is_skipped_by_a_click(
    visit, site
):
    page, faults = ask(visit, site, ASKING[0], viewport=PHONE, reduced_motion="no-preference"), {}
    for stop in ASKING:
        page.goto((site / f"{stop.replace('/', '-')}.html").as_uri())
        wait_for_scene(page)
        posed = page.locator("[data-player]").get_attribute("data-frame")
        for key in ("End", "Space"):
            page.keyboard.press(key)
        expect(page.locator("[data-player]")).to_have_attribute("data-frame", posed)
        faults[stop] = page.evaluate(LEAKS)
        page.locator("[data-skip]").click()
        expect(page.locator(".acdm-result")).not_to_be_empty()
    assert not {stop: found for stop, found in faults.items() if found}


def test_an_option_runs_the_experiment_and_each_has_its_own_reply(visit):
    page = visit("estimate-sequences?chapter=squeeze", is_asked=True)
    (question,), reply = questions_at("estimate-sequences/squeeze"), page.locator("[data-reply]")
    assert not page.evaluate(LEAKS)
    page.add_script_tag(path=ROOT / "node_modules/axe-core/axe.min.js")
    page.locator('[data-question="predict"] [data-choice="3"]').press("Enter")
    page.wait_for_url("**kappa=128*")
    expect(reply).to_have_text(f"No. {question.answers[2].reply}")
    assert not page.evaluate(AUDIT)
    page.locator('[data-choice="2"]').click()
    expect(reply).to_have_text(f"Yes. {question.answers[1].reply}")
    page.get_by_role("button", name="Read why").click()
    page.wait_for_url("**kappa=32*")
    changing(page, lambda: knob(page, "kappa").press("Home"))
    page.get_by_role("button", name="Ask me again").click()
    expect(page.locator("[data-choice]")).to_have_count(3)
    page.wait_for_url("**kappa=32*")
    page.reload()
    expect(page.locator(".acdm-result")).to_contain_text("36 steps")
    page.get_by_role("link", name="Part 3, chapter").click()
    expect(page.locator("[data-revisit]")).to_have_text(["The squeeze"])
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save the summary").click()
    summary = saved.value.path().read_text(encoding="utf-8")
    assert "Your answer: About 145\nThe right answer: About 75" in summary


@pytest.mark.parametrize("query", ["frame=3", "figure=1", "kappa=100"])
def test_a_link_to_a_frame_a_figure_or_other_settings_shows_the_picture_at_once(visit, query):
    page = visit(f"step?chapter=pushes&{query}", is_asked=True)
    expect(page.locator(".acdm-bar")).to_be_visible()
    expect(page.locator("[data-question]")).to_have_count(0)


def test_a_mark_is_placed_by_keys_and_compared_in_numbers(visit, site):
    page = ask(visit, site, "step/pushes")
    expect(page.locator("[data-commit]")).to_be_disabled()
    for key in ("ArrowLeft", "ArrowLeft", "Enter"):
        page.locator("[data-guess]").press(key)
    expect(page.locator('[data-reply="wrong"]')).to_contain_text(
        "too far right: you marked 156, and the run gives 33"
    )
    expect(page.get_by_role("button", name="Read why")).to_be_focused()


@pytest.mark.parametrize(("lift", "words"), [(0, "close to it"), (45, "above it")])
def test_a_finger_draws_a_sketch_without_scrolling(visit, site, lift, words):
    page = ask(visit, site, "coefficients/healing", viewport=PHONE, has_touch=True)
    stroke = page.evaluate(ON_THE_RUN, lift)
    touch(page, *stroke[:3])
    expect(page.locator("[data-commit]")).to_be_disabled()
    touch(page, *stroke)
    assert page.evaluate("scrollY") == 0
    page.locator('[data-question="sketch"] [data-commit]').tap()
    expect(page.locator("[data-reply]")).to_contain_text(f"your sketch is {words} all the way")
    expect(page.locator("[data-reply]")).to_be_in_viewport()


def test_keys_draw_a_sketch(visit, site):
    page = ask(visit, site, "estimate-sequences/square-root")
    page.locator("[data-guess]").focus()
    for key in [*["ArrowRight", "ArrowUp"] * 10, "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("[data-reply]")).to_contain_text(
        "close to it at first, below it in the middle, and below it at the end"
    )


def test_a_challenge_says_how_near_the_reader_is_while_they_drag(visit):
    page = visit("estimate-sequences?chapter=chances&odds=10,3,2,0.3", is_asked=True)
    gauge = page.locator('[data-question="challenge"] .acdm-gauge')
    expect(gauge).to_contain_text("38%")
    (x, y), first = centre(handle(page, "odds-4")), centre(handle(page, "odds-1"))[1]
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y + (first - y) * (1 / 16 - 0.3 / 15.3) / (9.7 / 15.3), steps=4)
    expect(gauge).to_have_attribute("data-goal", "met")
    page.mouse.up()
    expect(page.locator("[data-reply]")).to_contain_text("square roots")


def test_in_the_site_a_sliders_challenge_works_and_a_handles_asks_for_the_server(visit, site):
    page = ask(visit, site, "estimate-sequences/balance")
    for _ in range(2):
        if page.locator('[data-goal="open"]').count():
            shown = page.locator(".acdm-gauge").inner_text()
            knob(page, "lean").press("ArrowLeft")
            expect(page.locator(".acdm-gauge")).not_to_have_text(shown)
    expect(page.locator("[data-reply]")).to_contain_text("ACDM's own lean")
    page.goto((site / "graphs-repair.html").as_uri())
    expect(page.locator('[data-question="challenge"]')).to_contain_text("needs the app's server")


def test_a_clicker_reveals_the_answer_and_then_the_story(visit, site):
    page = visit((site / "precision-blow-up.html").as_uri() + "?present=1", is_asked=True)
    page.keyboard.press("PageDown")
    expect(page.locator('[data-reply="right"]')).to_be_visible()
    expect(page.locator(".acdm-caption")).to_have_text(re.compile("Step 1,8"))
    page.keyboard.press("PageDown")
    expect(page.locator(".acdm-result")).to_contain_text("With 23 bits")


def test_a_parts_questions_lead_back_to_the_chapter_and_reset_forgets_them(visit, site):
    page = ask(visit, site, "course/1", has_player=False)
    questions = page.locator("[data-question]")
    expect(questions).to_have_count(3)
    for at in range(3):
        questions.nth(at).locator('[data-choice="1"]').click()
    expect(page.get_by_role("link", name="Look again")).to_have_count(2)
    page.get_by_role("link", name="Part 1", exact=True).click()
    expect(page.locator("[data-revisit]")).to_have_text(["A safe step", "One slope at a time"])
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset").click()
    expect(page.locator("[data-revisit]")).to_have_count(0)
