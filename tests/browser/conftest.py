import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from acdm.cli import main
from acdm.handouts import slides
from benchmarks.harness import browsing, find_chromium, serving, wait_for_scene
from benchmarks.reader import SKIP_QUESTIONS

expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        reason = "No Chromium on the path; install it, or name one in CHROMIUM."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with browsing() as running:
        yield running


@pytest.fixture(scope="package")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    """The static site, with few values on each slider. Tests that use it share a group."""
    folder = tmp_path_factory.mktemp("any path") / "site"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(slides, "MOST_VALUES", 2)
        assert main(["export", "site", "--out", str(folder)]) == 0
    return folder


def new_profile(browser, is_asked=False, **options):
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options)
    if not is_asked:
        context.add_init_script(SKIP_QUESTIONS)
    return context


@pytest.fixture(scope="package")
def profile(browser):
    """One profile for most tabs, since loading Streamlit with an empty cache takes seconds."""
    with new_profile(browser) as shared:
        yield shared


@pytest.fixture
def visit(browser, profile, server, request):
    """Open an address in a new tab. A script error or a call to the outside fails.

    A stranger, or a tab with further options, gets a browser profile of its own. Chapters open
    on their questions only with ``is_asked=True``.
    """
    opened, faults = [], []
    usual_motion = "reduce" if request.node.get_closest_marker("at_rest") else None

    def open_page(
        address, has_player=True, is_stranger=False, viewport=None, reduced_motion=None, **options
    ):
        is_apart = is_stranger or options
        context = new_profile(browser, **options) if is_apart else profile
        page = context.new_page()
        opened.append(context if is_apart else page)
        page.set_viewport_size(viewport or {"width": 1366, "height": 768})
        page.emulate_media(reduced_motion=reduced_motion or usual_motion)
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: note(urlsplit(request.url)))
        page.goto(address if "://" in address else f"{server.url}/{address}")
        if has_player:
            wait_for_scene(page)
        return page

    def note(address):
        if address.scheme.startswith("http") and address.hostname != "127.0.0.1":
            faults.append(address.geturl())

    yield open_page
    for tab_or_profile in opened:
        tab_or_profile.close()
    assert not faults
