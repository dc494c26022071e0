"""A scene that would be drawn wrongly is refused, with the place and the cause."""

import re
from dataclasses import replace

import numpy as np
import pytest

from acdm.drawing import figures
from acdm.drawing.handles import Handle
from acdm.drawing.marks import (
    Bars,
    Cursor,
    Dots,
    Line,
    MatrixReadout,
    Path,
    Picture,
    Readout,
    Wires,
    Words,
)
from acdm.drawing.scene import Axis, Key, Panel, Scene, Sheet, SheetRow, Targets

UNIT, PAIR = Axis("", 0, 1), [0, 1]
TWO_ROWS = np.zeros((2, 2), np.uint8)
WIRES = Wires(PAIR, PAIR, [0], [1], np.uint8([1]), np.int8([[5]]), TWO_ROWS[:1])


def three_frames(panel, **options):
    return Scene([panel], ["0", "1", "2"], "", **options)


def plot(x=UNIT, y=UNIT, **parts):
    return Panel("Gap", x, y, **parts)


def refused(place, cause):
    return pytest.raises(ValueError, match=f"^{re.escape(place)}.*{re.escape(cause)}")


@pytest.mark.parametrize(
    ("mark", "cause"),
    [
        (Path(PAIR, [0]), "x of shape (2,) does not fit y of (1,)"),
        (Path(TWO_ROWS, TWO_ROWS), "not a flat list"),
        (Path(PAIR, PAIR, [0, 1, 2]), "upto is outside the path's 2 points"),
        (Path(PAIR, PAIR, [-1, 0, 1]), "upto is outside"),
        (Path(PAIR, PAIR, [0, np.nan, 1]), "upto is outside"),
        (Path(PAIR, PAIR, PAIR), "upto has 2 entries for 3 frames"),
        (Path(PAIR, PAIR, symbol="blob"), "unknown symbol 'blob'"),
        (Line(PAIR, np.zeros((3, 4))), "does not fit"),
        (Line(TWO_ROWS, PAIR), "x has 2 rows for 3 frames"),
        (Line(np.zeros((4, 2)), PAIR, holds_last_row=True), "x has 4 rows for 3 frames"),
        (Bars(PAIR, TWO_ROWS), "y has 2 rows"),
        (Dots(PAIR, PAIR, TWO_ROWS), "size has 2 rows"),
        (Dots(PAIR, PAIR, [1, 2, 3]), "size has 3 entries for 2 points"),
        (Dots(0, 0, symbol="moon"), "unknown symbol 'moon'"),
        (Words(PAIR, PAIR, [["a"]]), "texts has 1 entries for 2 points"),
        (Words(0, 0, [["[mauve|x]"]]), "unknown colour 'mauve'"),
        (MatrixReadout("A", [[["1"]]] * 2), "cells has 2 rows"),
        (Cursor(PAIR), "x has 2 rows"),
        (Cursor(0, colour="mauve"), "unknown colour 'mauve'"),
        (Cursor(0, colour="mauve/0.5"), "unknown colour 'mauve'"),
        (Cursor(0, colour="ink/2"), "opacity in 'ink/2'"),
        (Cursor(0, label="[mauve|x]"), "unknown colour 'mauve'"),
        (Cursor(0, dash="wavy"), "unknown dash 'wavy'"),
        (Picture(TWO_ROWS, (0, 1, 0, 1)), "not (frames, rows, columns)"),
        (Picture(TWO_ROWS[:, None], (0, 1, 0, 1)), "pixels has 2 rows"),
        (Picture(TWO_ROWS[None], (0, 1, 0, 1), "jet"), "unknown ramp 'jet'"),
        (replace(WIRES, heads=[2]), "an edge names none of the 2 nodes"),
        (replace(WIRES, tails=[-1]), "an edge names none"),
        (replace(WIRES, tails=[0.5]), "an edge names none"),
        (replace(WIRES, heads=PAIR), "heads has 2 entries for 1 edges"),
        (replace(WIRES, voltages=TWO_ROWS), "voltages has 2 rows"),
        (Readout(["a", "b"]), "texts has 2 rows"),
        (Readout(["", "", "[mauve|x]"]), "unknown colour 'mauve'"),
    ],
)
def test_a_wrong_mark_is_named(mark, cause):
    with refused(f"Panel 'Gap', mark 1 ({type(mark).__name__}", cause):
        three_frames(plot(marks=[WIRES, mark]))


@pytest.mark.parametrize(
    ("parts", "place", "cause"),
    [
        ({"x": Axis("", 1, 1)}, "x axis", "not a finite, rising range"),
        ({"y": Axis("", 2, 1)}, "y axis", "not a finite, rising range"),
        ({"y": Axis("", 0, np.nan)}, "y axis", "not a finite, rising range"),
        ({"y": Axis("", 0, 1, log=True)}, "y axis", "must be positive"),
        ({"backdrop": [figures.line(PAIR, [0], "ink")]}, "backdrop mark 0", "does not fit"),
        ({"backdrop": [figures.line(PAIR, PAIR, "mauve")]}, "backdrop mark 0", "unknown colour"),
        ({"backdrop": [Line(TWO_ROWS, TWO_ROWS)]}, "backdrop mark 0", "2 rows for 1 frames"),
        (
            {"backdrop": [figures.level(0, UNIT, "ink", dash="wavy")]},
            "backdrop mark 0",
            "unknown dash",
        ),
        (
            {"backdrop": [figures.points([0], [0], "ink", symbol="blob")]},
            "backdrop mark 0",
            "symbol",
        ),
        (
            {"backdrop": [figures.texts(PAIR, PAIR, ["a"])]},
            "backdrop mark 0",
            "texts has 1 entries",
        ),
        ({"keys": [Key("CD", "mauve")]}, "key 'CD'", "unknown colour"),
        ({"keys": [Key("CD", "cd", "wavy")]}, "key 'CD'", "unknown dash"),
        ({"keys": [Key("CD", "cd", None, "blob")]}, "key 'CD'", "unknown symbol"),
        ({"targets": Targets(PAIR, PAIR, ["a"], {})}, "targets", "names has 1 entries"),
        ({"targets": Targets([0], [0], ["a"], {"n": ["1", "2"]})}, "targets", "'n' has 2"),
    ],
)
def test_a_wrong_part_of_a_panel_is_named(parts, place, cause):
    with refused(f"Panel 'Gap', {place}", cause):
        plot(**parts)


@pytest.mark.parametrize(
    ("row", "active", "cause"),
    [
        (SheetRow("", "", ["a", "b"]), [], "row 0: values has 2 rows for 3 frames"),
        (SheetRow("", "[mauve|x]", ["a"]), [], "row 0: unknown colour 'mauve'"),
        (SheetRow("", "", ["a"]), [0, 0], "active has 2 entries for 3 frames"),
        (SheetRow("", "", ["a"]), [0, 0, 1], "active names a row beyond"),
    ],
)
def test_a_wrong_sheet_is_named(row, active, cause):
    with refused("Panel 'Step'", cause):
        three_frames(Sheet("Step", [row], active=active))


def test_handles_the_camera_and_the_moments_are_checked():
    with refused("Panel 'Gap'", "same key"):
        plot(handles=[Handle("start", 0, 0, "")] * 2)
    with refused("Panel 'Gap'", "four limits for each frame"):
        three_frames(plot(camera=np.zeros((2, 4))))
    with refused("The scene", "one moment for each caption"):
        three_frames(plot(), moments=PAIR)


def test_a_scene_needs_a_frame_and_a_sound_legend():
    with refused("The scene", "no frames"):
        Scene([plot()], [], "")
    with refused("The scene's legend, key 'CD'", "unknown colour"):
        three_frames(plot(), legend=[Key("CD", "mauve")])


def test_gaps_single_rows_held_rows_and_the_users_names_are_accepted():
    marks = [
        Line(PAIR, np.full((3, 2), np.nan), colour="cd/0.25", label="[x|x_{k}] in [0, 1]"),
        Line(TWO_ROWS, TWO_ROWS, holds_last_row=True),
        Dots(np.inf, 0),
        Readout(["always"]),
        Words(0, 0, [["[mauve|a]"]], is_plain=True),
    ]
    targets = Targets(PAIR, PAIR, ["[mauve|a]", "b"], {"n": ["1"]})
    assert three_frames(plot(marks=marks, targets=targets)).panels[0].marks == marks
