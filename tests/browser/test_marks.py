"""Each kind of mark puts its theme's colour where its data says, and paints nowhere else.

Places are shares of the plot area, which is measured from the drawn lines of the axes.
"""

import base64
import io
from typing import NamedTuple

import numpy as np
import pytest
from PIL import Image

from acdm.drawing.marks import (
    Bars,
    Cursor,
    Dots,
    Line,
    Mark,
    MatrixReadout,
    Path,
    Picture,
    Readout,
    Wires,
    Words,
)
from acdm.drawing.palette import COLOURS, RAMPS
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.player.export import to_html
from benchmarks.harness import wait_for_scene

pytestmark = pytest.mark.xdist_group("marks")

FRAMES = (0, 1)
THEMES = ("light", "dark")
AXES = {
    "linear": (Axis("x", -3, 7), Axis("y", 10, 30)),
    "log": (Axis("x", 0.1, 1e3, log=True), Axis("y", 1e-9, 10, log=True)),
}
SNAPSHOT = """() => [...document.querySelectorAll('.acdm-area')].map(
  (area) => [...area.querySelectorAll('canvas')].map((canvas) => canvas.toDataURL()))"""


class Shot(NamedTuple):
    """A shot holds a panel's canvas in one frame, and the place of the plot area on it."""

    pixels: np.ndarray
    left: float
    foot: float
    width: float
    height: float
    is_dark: bool

    def place(self, x, y):
        return np.array([self.left + x * self.width, self.foot - y * self.height])

    def centres(self):
        return np.indices(self.pixels.shape[:2])[::-1].transpose(1, 2, 0) + 0.5

    def near(self, start, end, radius):
        """Select the pixels within a radius of the segment between two places."""
        offsets, along = self.centres() - self.place(*start), self.place(*end) - self.place(*start)
        shares = np.clip(offsets @ along / (along @ along or 1), 0, 1)
        return np.linalg.norm(offsets - shares[..., None] * along, axis=2) <= radius

    def box(self, left, right, foot, top, margin):
        low, high = self.place(left, top) - margin, self.place(right, foot) + margin
        return np.all((self.centres() >= low) & (self.centres() <= high), axis=2)

    def coloured(self, colour, tolerance):
        code = colour if colour.startswith("#") else COLOURS[colour][self.is_dark]
        wanted = [*bytes.fromhex(code[1:]), 255]
        return np.abs(self.pixels - wanted).max(axis=2) <= tolerance

    def assert_filled(self, region, colour):
        assert region.any()
        # Where one shape's soft edge lies over another, the canvas rounds the colour.
        assert self.coloured(colour, 2)[region].all()

    def assert_blank_outside(self, *regions):
        assert not self.pixels[~np.any(regions, axis=0), 3].any()


def between(start, end, share):
    return np.add(start, share * np.subtract(end, start))


def assert_stroke(shot, start, end, colour):
    """Check the core of a stroke 6 pixels wide, and return the pixels that it may touch."""
    shot.assert_filled(shot.near(between(start, end, 0.1), between(start, end, 0.9), 2), colour)
    return shot.near(start, end, 4.5)


# Each case takes the maps from shares to data, and returns its mark and the check of a shot.


def path(x, y):
    points = np.array([(0.1, 0.2), (0.4, 0.8), (0.6, 0.3), (0.9, 0.6)])
    upto = [1, 3]

    def check(shot, frame):
        head = points[upto[frame]]
        strokes = [assert_stroke(shot, *points[at : at + 2], "cd") for at in range(upto[frame] - 1)]
        before = points[upto[frame] - 1]
        # The halo of the symbol at the head cuts into the last segment.
        assert_stroke(shot, before, between(before, head, 0.9), "cd")
        shot.assert_filled(shot.near(head, head, 4), "cd")
        shot.assert_blank_outside(*strokes, shot.near(before, head, 4.5), shot.near(head, head, 8))

    return Path(x(points[:, 0]), y(points[:, 1]), upto, colour="cd", width=6), check


def line(x, y):
    points = np.array([(0.1, 0.1), (0.3, 0.6), (np.nan, np.nan), (0.6, 0.6), (0.9, 0.3)])
    rows = np.array([points, points + np.array([0.05, 0.25])])

    def check(shot, frame):
        strokes = [assert_stroke(shot, *rows[frame, at : at + 2], "acdm") for at in (0, 3)]
        shot.assert_blank_outside(*strokes)

    return Line(x(rows[..., 0]), y(rows[..., 1]), colour="acdm", width=6), check


def arrow(x, y):
    rows = np.array([[(0.1, 0.3), (0.7, 0.3)], [(0.9, 0.7), (0.2, 0.7)]])

    def check(shot, frame):
        tail, tip = rows[frame]
        length = abs(tip[0] - tail[0]) * shot.width
        neck, barbs = (between(tip, tail, pixels / length) for pixels in (18, 15))
        assert_stroke(shot, tail, neck, "cg")
        across = np.array([0, 4 / shot.height])
        shot.assert_filled(shot.near(barbs - across, barbs + across, 0.75), "cg")
        shot.assert_blank_outside(shot.near(tail, tip, 4.5), shot.near(barbs, barbs, 10.5))
        assert shot.pixels[shot.near(tip, tip, 2), 3].any()

    return Line(x(rows[..., 0]), y(rows[..., 1]), arrow=True, colour="cg", width=6), check


def dots(x, y):
    rows = np.array([[(0.2, 0.3), (0.7, 0.8)], [(0.4, 0.7), (0.9, 0.2)]])
    sizes = [[5, 9], [11, 6]]

    def check(shot, frame):
        discs = list(zip(rows[frame], sizes[frame], strict=True))
        for centre, radius in discs:
            shot.assert_filled(shot.near(centre, centre, radius - 1.2), "agd")
        shot.assert_blank_outside(*(shot.near(at, at, radius + 1.2) for at, radius in discs))

    return Dots(x(rows[..., 0]), y(rows[..., 1]), sizes, colour="agd"), check


def cursor(x, y):
    places = np.array([0.25, 0.8])

    def check(shot, frame):
        shot.assert_blank_outside(
            assert_stroke(shot, (places[frame], 0), (places[frame], 1), "lit")
        )

    return Cursor(x(places), colour="lit", width=6), check


def bars(x, y):
    places, heights = np.array([0.2, 0.7]), np.array([[0.3, 0.9], [0.6, 0.2]])

    def check(shot, frame):
        pairs = zip(places, heights[frame], strict=True)
        boxes = [(at - 0.05, at + 0.05, 0, height) for at, height in pairs]
        for box in boxes:
            shot.assert_filled(shot.box(*box, -1), "gd")
        shot.assert_blank_outside(*(shot.box(*box, 1) for box in boxes))

    return Bars(x(places), y(heights), x(0.1) - x(0), colour="gd"), check


def picture(x, y, ramp="signed"):
    pixels = np.uint8([[[255, 0], [0, 0]], [[0, 255], [255, 255]]])

    def check(shot, frame):
        painted = []
        for (row, column), level in np.ndenumerate(pixels[frame]):
            box = (0.2 + 0.3 * column, 0.5 + 0.3 * column, 0.4 - 0.3 * row, 0.7 - 0.3 * row)
            if ramp or level:
                colour = RAMPS[ramp][-1 if level else 0] if ramp else "level"
                shot.assert_filled(shot.box(*box, -1.5), colour)
                painted.append(shot.box(*box, 1.5))
        shot.assert_blank_outside(*painted)

    return Picture(pixels, (x(0.2), x(0.8), y(0.1), y(0.7)), ramp, colour="level"), check


def tinted_picture(x, y):
    return picture(x, y, None)


def wires(x, y):
    nodes = np.array([(0.1, 0.2), (0.9, 0.2), (0.1, 0.8), (0.9, 0.8)])
    currents, voltages = np.int8([[127, 127], [0, -127]]), np.uint8([[0, 255] * 2, [255, 0] * 2])

    def check(shot, frame):
        tree, other = shot.near(*nodes[:2], 0.8), shot.near(*nodes[2:], 3)
        middle = shot.box(0.2, 0.8, 0, 1, 0)
        shot.assert_filled(other & middle, "nu-acdm")
        # A tree edge is translucent ink, and a hairline when it carries no current.
        ink = list(bytes.fromhex(COLOURS["ink"][shot.is_dark][1:]))
        assert np.abs(shot.pixels[tree & middle, :3] - ink).max() <= 4
        assert shot.pixels[shot.near(*nodes[:2], 4) & middle, 3].all() == (frame == 0)
        # The arrowhead's barbs lie on the side that the current comes from.
        for side in (-1, 1):
            barb = (0.5 + side * 7.5 / shot.width, 0.8 + 6 / shot.height)
            is_painted = shot.pixels[shot.near(barb, barb, 0.75), 3].any()
            assert is_painted == (side * currents[frame, 1] < 0)
        for node, level in zip(nodes, voltages[frame], strict=True):
            shot.assert_filled(shot.near(node, node, 5), RAMPS["heat"][-1 if level else 0])
        spots = [shot.near(at, at, 9) for at in nodes]
        heads = [shot.near((0.5, height), (0.5, height), 14) for height in (0.2, 0.8)]
        shot.assert_blank_outside(
            shot.near(*nodes[:2], 6), shot.near(*nodes[2:], 6), *spots, *heads
        )

    graph = x(nodes[:, 0]), y(nodes[:, 1]), [0, 2], [1, 3], np.uint8([1, 0])
    return Wires(*graph, currents, voltages, colour="nu-acdm"), check


def readout(x, y, row=0, is_left=False):
    texts = ["H", "HHHHHH"]

    def check(shot, frame):
        count, height = len(texts[frame]), 1 - (11 + 17 * row) / shot.height
        offsets = np.array([8, 8 + 12 * count] if is_left else [-6 - 12 * count, -6]) / shot.width
        shot.assert_blank_outside(shot.box(*(offsets + (not is_left)), height, height, 9))
        letters = shot.centres()[shot.coloured("alert", 25)]
        assert np.ptp(letters[:, 0]) >= 7 * count - 3

    return Readout(texts, row, is_left, colour="alert"), check


def left_readout(x, y):
    return readout(x, y, 2, True)


def words(x, y):
    rows = np.array([[(0.3, 0.3), (0.7, 0.8)], [(0.6, 0.4), (0.2, 0.7)]])

    def check(shot, frame):
        spots = [shot.near(at, at, 16) for at in rows[frame]]
        shot.assert_blank_outside(*spots)
        for at, spot in zip(rows[frame], spots, strict=True):
            letters = shot.centres()[shot.coloured("cg", 25) & spot]
            np.testing.assert_allclose(letters.mean(axis=0), shot.place(*at), atol=2.5)

    return Words(x(rows[..., 0]), y(rows[..., 1]), [["H", "H"]], 20, colour="cg"), check


def matrix(x, y):
    def check(shot, frame):
        height = (3.4 + 17 * (frame + 1)) / shot.height
        shot.assert_blank_outside(shot.box(0, 80 / shot.width, 1 - height, 1, 3))
        painted = shot.centres()[shot.pixels[..., 3] > 100]
        assert np.ptp(painted[:, 1]) >= 17 * (frame + 1) - 2
        assert shot.coloured("alert", 60).any()

    return MatrixReadout("H", [[["H", "H"]], [["H", "H"]] * 2], colour="alert"), check


def scale(axis):
    if axis.log:
        return lambda share: axis.low * (axis.high / axis.low) ** share
    return lambda share: axis.low + (axis.high - axis.low) * share


def case(make, x, y):
    # A bar's thickness is a difference in x, which only a linear axis can show.
    x = AXES["linear"][0] if make is bars else x
    mark, check = make(scale(x), scale(y))
    return Panel(make.__name__, x, y, marks=[mark], columns=2, rows=1), check


DRAWN = (path, line, arrow, dots, cursor, bars, picture, wires, words)
CASES = {
    f"{make.__name__}-{name}": case(make, *axes) for name, axes in AXES.items() for make in DRAWN
} | {
    make.__name__: case(make, *AXES["linear"])
    for make in (tinted_picture, readout, left_readout, matrix)
}


def decoded(url):
    image = Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2])))
    return np.asarray(image.convert("RGBA"), dtype=np.int16)


def plot_area(underlay):
    """The left, the foot, the width and the height of the area that the grid and the axes span."""
    is_drawn = underlay[..., 3] > 0
    (columns,), (rows,) = (np.nonzero(is_drawn.mean(axis=axis) > 0.6) for axis in (0, 1))
    left, foot = columns[0] + 1, rows[-1]
    right, top = np.flatnonzero(is_drawn[foot])[-1] + 1.5, np.flatnonzero(is_drawn[:, left - 1])[0]
    return left, foot, right - 0.5 - left, foot - top


@pytest.fixture(scope="module")
def shots(browser, tmp_path_factory):
    scene = Scene([panel for panel, _ in CASES.values()], [str(frame) for frame in FRAMES], "")
    file = tmp_path_factory.mktemp("marks") / "marks.html"
    file.write_text(to_html(scene, "Marks"), encoding="utf-8")
    taken, faults = {}, []
    # The panels must be large enough to be drawn at full scale.
    window = {"width": 2200, "height": 1700}
    with browser.new_context(viewport=window, reduced_motion="reduce", offline=True) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(file.as_uri())
        wait_for_scene(page)
        for is_dark, theme in enumerate(THEMES):
            page.emulate_media(color_scheme=theme)
            page.wait_for_selector(".acdm-dark" if is_dark else ".acdm-player:not(.acdm-dark)")
            for frame, key in zip(FRAMES, ("Home", "End"), strict=True):
                page.keyboard.press(key)
                for name, urls in zip(CASES, page.evaluate(SNAPSHOT), strict=True):
                    underlay, marks = map(decoded, urls)
                    taken[name, theme, frame] = Shot(marks, *plot_area(underlay), bool(is_dark))
    assert not faults
    return taken


def test_every_kind_of_mark_has_a_case():
    assert {type(panel.marks[0]) for panel, _ in CASES.values()} == set(Mark.__subclasses__())


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("name", CASES)
def test_a_mark_lands_where_its_data_says(shots, name, theme):
    _, check = CASES[name]
    for frame in FRAMES:
        check(shots[name, theme, frame], frame)
