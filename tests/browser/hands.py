"""What a user's hands do in the player, for the browser tests."""

from urllib.parse import parse_qsl, urlsplit

from acdm.lessons.index import LESSONS
from benchmarks.harness import scenes_shown


def handle(page, key):
    return page.locator(f'[data-handle="{key}"]').first


def knob(page, key):
    return page.locator(f'input[data-knob="{key}"]')


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def linked(page):
    """The settings in the page's address."""
    address = urlsplit(page.url)
    texts = dict(parse_qsl(address.query, keep_blank_values=True))
    texts.pop("present", None)
    return LESSONS[address.path.rpartition("/")[2]].resolve(texts)


def changing(page, action):
    """Do it, wait until the address and the picture have followed, and return the settings."""
    address, shown = page.url, scenes_shown(page)
    action()
    page.wait_for_function(
        """([address, shown]) => location.href !== address
          && document.querySelector('[data-player]').dataset.scenes > shown
          && !document.querySelector('[data-player]').ariaBusy""",
        arg=[address, shown],
    )
    return linked(page)


def stroke(page, *points):
    """Press at the first point, move through the others, and let go."""
    page.mouse.move(*points[0])
    page.mouse.down()
    for point in points[1:]:
        page.mouse.move(*point, steps=4)
    page.mouse.up()


def drag(page, key, right, down):
    """Drag a handle by so many pixels, and return the new settings."""
    x, y = centre(handle(page, key))
    return changing(page, lambda: stroke(page, (x, y), (x + right, y + down)))


def touch(page, *points):
    """The same as `stroke`, with a finger. The page needs ``has_touch=True``."""
    session = page.context.new_cdp_session(page)
    for at, (x, y) in enumerate(points):
        kind = "touchMove" if at else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def result(page):
    return page.locator("p", has_text="Result.")


def upload(page, name, data):
    page.locator("input[type=file]").first.set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )


def export(page, name):
    """Choose an entry of the player's Export menu."""
    page.get_by_role("button", name="Export", exact=True).click()
    page.get_by_role("button", name=name, exact=True).click()
