"""axe-core's WCAG 2.1 A and AA rules, on a chapter, a dashboard and the pages of words."""

import pytest

from benchmarks.harness import ROOT

pytestmark = pytest.mark.xdist_group("browser")

AUDIT = """async () => {
  const { violations } = await axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"] });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, any }) => `${id}: ${html.slice(0, 150)} ${any[0]?.message ?? ""}`));
}"""
IS_DARK = """getComputedStyle(document.querySelector(".stApp")).colorScheme === "dark"
  && !document.querySelector(":is([data-player], [data-course]):not(.acdm-dark)")"""


@pytest.mark.parametrize(
    "address", ["", "step", "spd", "tour", "reference", "course", "course?part=2"]
)
def test_axe_finds_no_fault_in_either_theme(visit, address):
    page = visit(
        address, has_player=not address.startswith(("reference", "course")), reduced_motion="reduce"
    )
    if address.startswith("course"):
        page.locator("[data-course] h2").wait_for()
    page.locator('[data-test-script-state="notRunning"] h1').wait_for()
    if address == "reference":  # Its code is coloured later.
        page.locator("[data-testid=stCode] .token.string").first.wait_for()
    page.add_script_tag(path=ROOT / "node_modules/axe-core/axe.min.js")
    page.add_style_tag(content="* { transition: none !important; }")  # Or colours fade slowly.
    faults = page.evaluate(AUDIT)
    page.emulate_media(color_scheme="dark")
    page.wait_for_function(IS_DARK)
    assert not faults + page.evaluate(AUDIT)
