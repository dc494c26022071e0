"""A browser that opens the app's pages and photographs them."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from PIL import Image
from playwright.sync_api import Page

from benchmarks.harness import browsing, scenes_shown, serving, wait_for_scene
from benchmarks.reader import SKIP_QUESTIONS

Theme = Literal["light", "dark"]
THEMES: tuple[Theme, ...] = ("light", "dark")
PANELS = ".acdm-grid"
WITHOUT_PLAYER = {
    "reference": ".st-key-prose-box:has(.katex)",
    "lab": "[data-chart]",
    "course": ".acdm-parts",
}
"""For each page that has no player, what stands for it in a picture."""

_SEEK = """(share) => {
  const { clock } = document.querySelector("[data-player]")?.parentElement.player ?? {};
  clock?.seek(Math.round(share * clock.last));
}"""


class Camera:
    """One tab of 1366×768 on a running app."""

    def __init__(self, page: Page, url: str) -> None:
        self._page, self._url = page, url

    def open(self, address: str) -> None:
        """Go to an address such as ``spd?chapter=heat-and-wave``, and wait for its picture."""
        self._page.goto(f"{self._url}/{address}")
        if address in WITHOUT_PLAYER:
            self._page.locator(WITHOUT_PLAYER[address]).wait_for()
            self._page.get_by_test_id("stProgress").wait_for(state="detached")
        else:
            wait_for_scene(self._page)
        self._page.wait_for_timeout(600)

    def dress(self, theme: Theme) -> None:
        """Switch the system's theme, and wait until the app has followed."""
        self._page.emulate_media(color_scheme=theme)
        if scenes_shown(self._page):
            test = "dark => Boolean(document.querySelector('.acdm-dark')) === dark"
            self._page.wait_for_function(test, arg=theme == "dark")
        else:
            self._page.wait_for_timeout(600)

    def shoot(self, share: float, part: str = "") -> Image.Image:
        """The screen, or the part of it that a selector names, this share of the way through."""
        self._page.evaluate(_SEEK, share)
        screen = Image.open(io.BytesIO(self._page.screenshot())).convert("RGB")
        box = self._page.locator(part).first.bounding_box() if part else None
        if box is None:
            return screen
        bottom = min(box["y"] + box["height"], screen.height)
        return screen.crop((box["x"], box["y"], box["x"] + box["width"], bottom))


@contextmanager
def camera() -> Iterator[Camera]:
    """Start the app and a browser for the length of a `with` block."""
    with serving() as server, browsing() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.add_init_script(SKIP_QUESTIONS)
        yield Camera(page, server.url)
