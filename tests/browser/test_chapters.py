"""Every chapter's first screen: it fits, its labels are clear, and its terms explain themselves."""

import re

import pytest
from playwright.sync_api import expect

from acdm.lessons import glossary
from acdm.lessons.index import LESSONS
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.eyes import label_faults
from tests.browser.hands import changing, knob, linked

pytestmark = pytest.mark.at_rest

TERMS = {term.key: term for topic in glossary.topics() for term in topic.terms}
BOOKS = [path for path, lesson in LESSONS.items() if lesson.chapters]
UNEXPLAINED = """() => {
  const copy = document.querySelector("[data-player]").cloneNode(true);
  const silent = "[data-term], nav, .acdm-next, .acdm-bar, .acdm-meaning, .acdm-numbers, button"
    + ", .acdm-spoken, .acdm-number";
  for (const node of copy.querySelectorAll(silent)) node.replaceWith(" ");
  for (const node of copy.querySelectorAll("h2, p, div, output, strong, math *")) node.append(" ");
  return copy.textContent;
}"""
FOCUS_EACH_TERM = """() => [...document.querySelectorAll("[data-term][tabindex='0']")]
  .filter((node) => node.checkVisibility())
  .map((node) => {
    node.focus();
    const tip = document.querySelector("[role=tooltip].acdm-meaning");
    return [node.dataset.term, tip.checkVisibility() ? tip.textContent : ""];
  })"""
FORMULA_FAULTS = """() => {
  const { formula, panels } = document.querySelector("[data-player]").parentElement.player;
  const marks = panels.flatMap(({ spec }) => [...spec.marks, ...spec.backdrop]);
  const boxes = [...formula.node.querySelectorAll(".acdm-number")].map((node) => {
    const range = new Range();
    range.selectNodeContents(node);
    return range.getBoundingClientRect();
  });
  const touches = (a, b) =>
    a !== b && a.left < b.right + 3 && b.left < a.right
    && a.top < b.bottom - 4 && b.top < a.bottom - 4;
  return [
    !marks.some((mark) => formula.shows(mark)) && "no symbol stands for a mark",
    Number(formula.node.style.getPropertyValue("--shrink") || 1) < 0.8 && "the formula is small",
    boxes.some((a) => boxes.some((b) => touches(a, b))) && "the formula's numbers collide",
  ].filter(Boolean);
}"""
JARGON = re.compile(r"[α-ωΑ-Ω]|\b[A-Z]{2,}\b|\b[b-zB-HJ-Z]\b(?<!['’]s)(?<!['’]t)")


def unmarked(markup):
    return re.sub(r"\[[\w-]+\||[_^]\{|[\]}]", "", markup)


def faults_on_screen(page):
    faults = label_faults(page) + page.evaluate(FORMULA_FAULTS)
    for part in (".acdm-story", "[data-formula]", "[data-next]", ".acdm-grid", ".acdm-bar"):
        box = page.locator(part).bounding_box()
        faults += [f"{part} runs off the first screen"] * (box["y"] + box["height"] > 770)
    faults += [
        f"{word} is not explained" for word in set(JARGON.findall(page.evaluate(UNEXPLAINED)))
    ]
    tips = page.evaluate(FOCUS_EACH_TERM)
    faults += [f"{key} has no tip" for key, tip in tips if unmarked(TERMS[key].meaning) not in tip]
    expect(page.locator(".st-key-prose-last .katex-display").first).to_be_attached()
    return faults + ["KaTeX refuses the derivation"] * page.locator(".katex-error").count()


@pytest.mark.parametrize("path", BOOKS)
def test_every_chapter_can_be_read_on_its_first_screen(visit, path):
    page, faults = visit(f"{path}?chapter={LESSONS[path].chapters[0].name}"), {}
    for number, chapter in enumerate(LESSONS[path].chapters, 1):
        if number > 1:
            shown = scenes_shown(page)
            page.locator(f'[data-chapter="{number}"]').click()
            wait_for_scene(page, shown)
        expect(page).to_have_url(re.compile(f"chapter={chapter.name}"))
        if found := faults_on_screen(page):
            faults[chapter.name] = found
    assert not faults


def test_pointing_at_a_term_explains_it_and_dims_all_but_its_mark(visit):
    page = visit("step")
    page.keyboard.press("End")
    canvas = page.locator(".acdm-marks")
    veil = "canvas => canvas.getContext('2d').getImageData(canvas.width / 2, 30, 1, 1).data[3]"
    assert canvas.evaluate(veil) == 0
    page.locator('.acdm-story [data-term="lipschitz"]').first.hover()
    expect(page.get_by_role("tooltip")).to_contain_text("greatest curvature")
    assert canvas.evaluate(veil) > 150
    page.mouse.move(5, 5)
    expect(page.get_by_role("tooltip")).to_be_hidden()
    assert canvas.evaluate(veil) == 0


def test_a_chapter_keeps_its_knob_in_the_link_and_explore_keeps_its_own_settings(visit):
    page = visit("step?kappa=20")
    assert not linked(page).chapter
    assert changing(page, page.locator('[data-chapter="1"]').click).chapter == "safe-step"
    assert changing(page, lambda: knob(page, "bend").fill("0")).values["bend"] == 0.12
    expect(page.locator(".acdm-result")).to_contain_text("goes uphill")
    explored = changing(page, page.get_by_role("button", name="Explore", exact=True).click)
    assert (explored.chapter, explored.values["kappa"]) == ("", 20)
    assert changing(page, page.go_back).values["bend"] == 0.12
