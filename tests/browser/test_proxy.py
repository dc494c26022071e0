"""Behind a proxy that strips a path prefix, every address stays under that prefix."""

import pytest
from playwright.sync_api import expect

from acdm.ui import lockers
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import export, knob
from tests.browser.proxy import stripping

pytestmark = [pytest.mark.xdist_group("browser"), pytest.mark.at_rest]
PREFIX = "/user/ada/proxy/8501"


def test_the_picture_its_socket_the_covers_and_the_links_work_under_the_prefix(visit, server):
    with stripping(PREFIX, server.url) as (front, strays):
        page = visit(f"{front}/step?chapter=safe-step", is_stranger=True)
        shown = scenes_shown(page)
        knob(page, "bend").hover()
        page.mouse.down()
        page.mouse.move(0, 0, steps=20)
        wait_for_scene(page, shown)  # While the button is down, only the socket can bring one.
        page.mouse.up()
        export(page, "Copy link")
        expect(page.get_by_text("Link copied")).to_be_visible()
        assert page.evaluate("navigator.clipboard.readText()").startswith(
            f"{front}/step?chapter=safe-step"
        )
        paths = [c["path"] for c in page.context.cookies() if c["name"] == lockers.COOKIE]
        assert paths == [PREFIX]

        page.goto(f"{front}/")
        wait_for_scene(page)
        page.wait_for_function("document.querySelector('.acdm-film img')?.naturalWidth > 0")
        page.get_by_role("link", name="Try it yourself").click()
        page.wait_for_url(f"{front}/spd?chapter=heat-and-wave*")
        expect(page.get_by_text("CD seeps while ACDM travels")).to_be_visible()
    assert not strays
