"""A notebook's output shows the race if it is trusted, and a still if it is not."""

import re

import pytest
from playwright.sync_api import expect

import acdm

pytestmark = [pytest.mark.xdist_group("browser"), pytest.mark.at_rest]


def test_an_output_shows_the_race_or_its_still_and_never_both(visit, tmp_path):
    output = acdm.animate(acdm.SPDProblem([[9, 2], [2, 1]], [1, 2]))._repr_html_()
    stripped = re.sub(r"(?s)<(iframe|script|style)\b.*?</\1>", "", output)
    cells = f'<div id="trusted">{output}</div><div id="untrusted">{stripped}</div>'
    (file := tmp_path / "notebook.html").write_text(f'<meta charset="utf-8">{cells}', "utf-8")
    page = visit(file.as_uri(), has_player=False)
    expect(page.frame_locator("#trusted iframe").locator("[data-player]")).to_be_visible()
    for cell, is_still in (("#trusted", False), ("#untrusted", True)):
        expect(page.locator(f"{cell} img")).to_be_visible(visible=is_still)
        expect(page.locator(cell).get_by_text("trust the notebook")).to_be_visible(visible=is_still)
    assert page.locator("#untrusted img").evaluate("still => still.naturalWidth") == 1000
