import numpy as np

from acdm.drawing.marks import Cursor, Dots, Path, Picture, Readout
from acdm.drawing.scene import Axis, Panel, Scene, Sheet, SheetRow
from acdm.drawing.stills import frame_at, still

ROWS = np.arange(6).reshape(3, 2)
MARKS = [
    Path([0, 1, 2, 3], [0, 1, 2, 3], [0, 1, 3]),
    Dots(ROWS, [7, 8]),
    Cursor([4, 5, 6]),
    Picture(ROWS.astype(np.uint8)[:, None], (0, 1, 0, 1)),
    Readout(["a", "b", "c"]),
]
UNIT = Axis("", 0, 1)
PANELS = [Panel("", UNIT, UNIT, marks=MARKS), Sheet("", [SheetRow("", "", "xyz")], active=[0] * 3)]
SCENE = Scene(PANELS, ["first", "second", "third"], "", moments=[0, 10, 100])


def test_a_still_keeps_one_frame_and_all_of_each_path():
    second = still(SCENE, 1)
    plot, sheet = second.panels
    path, dots, cursor, picture, readout = plot.marks
    assert (second.captions, path.upto, readout.texts) == (["second"], [3], ["b"])
    assert (dots.x.tolist(), dots.y, cursor.x.tolist()) == ([[2, 3]], [7, 8], [5])
    assert (picture.pixels.tolist(), sheet.lines[0].values) == ([[[2, 3]]], "y")


def test_a_moment_finds_its_frame():
    assert [frame_at(SCENE, moment) for moment in (0, 7, 10, 1e9, None)] == [0, 1, 1, 2, 2]
