"""A packed scene, read by the player's own payload.js under node, equals the Python scene."""

import json
import subprocess
from dataclasses import fields

import numpy as np

from acdm.assets import ASSETS
from acdm.drawing import figures
from acdm.drawing.handles import Brush, Handle, Tool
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
from acdm.drawing.scene import Axis, Event, Key, Panel, Scene, Sheet, SheetRow, Targets
from acdm.player.packing import FULL_PRECISION_UP_TO, pack

# Numbers travel back as text, because JSON has no NaN and no infinities.
READER = """
import { readFileSync } from "node:fs";
const { readScene } = await import(process.argv[1]);
const plain = (_, value) => ArrayBuffer.isView(value)
  ? { type: value.constructor.name, shape: value.shape, texts: Array.from(value, String) }
  : value;
console.log(JSON.stringify(readScene(readFileSync(0)), plain));
"""
ODD = np.array([np.nan, np.inf, -np.inf, 1 / 3, 5e-324, 1e300])
BYTES = np.array([0, 1, 127, 128, 254, 255], np.uint8)
MARKS = [
    # Three bytes come first, so that the floats after them are not aligned.
    Picture(BYTES[3:].reshape(1, 1, 3), (0, 1, 2, 3), None),
    Path(ODD, ODD[::-1], [0, 5], failure="débordé", label="κ_{1} 🙂", colour="cd/0.5", group="g"),
    Line(ODD.reshape(2, 3), ODD.reshape(3, 2).T, fill=0.2, arrow=True, dash="dot"),
    Dots(1, 2, size=[[3], [4]], symbol="ring", side=(-1, 1), width=np.float64(1.5)),
    Cursor(np.array([7, 8])),
    Bars([1, 2, 3], ODD.reshape(2, 3), 0.5),
    Wires([0, 1, 2], [2, 0, 1], [0, 1], [1, 2], BYTES[:2], np.int8([[-127, 127]]), BYTES[None, 3:]),
    Readout(["‖x‖ ≤ 10⁻³", '"日本語" \\ </script>'], 1, is_left=True),
    MatrixReadout("A =", [[["1", "−2"], ["3", "4"]]]),
    Words([0, 1], [2, 3], [["a", "[b|c]"]], offset=(0, 9), is_plain=True),
]


def scene_of(*marks):
    return Scene([Panel("", Axis("", 0, 1), Axis("", 0, 1), marks=marks)], ["0", "1"], "")


def revived(value):
    if set(value) != {"type", "shape", "texts"}:
        return value
    numbers = np.array([float(text) for text in value["texts"]])
    return numbers.astype(value["type"].removesuffix("Array").lower()).reshape(value["shape"])


def read_back(scene):
    module = (ASSETS / "player" / "payload.js").as_uri()
    command = ["node", "--input-type=module", "--eval", READER, module]
    result = subprocess.run(command, input=pack(scene), stdout=subprocess.PIPE, check=True)
    return json.loads(result.stdout, object_hook=revived)


def assert_same(read, given):
    if isinstance(read, np.ndarray):
        given = np.atleast_1d(given)
        given = given if given.dtype.itemsize == 1 else given.astype(float)
        np.testing.assert_array_equal(read, given, strict=True)
    else:
        assert read == json.loads(json.dumps(given))


def test_every_kind_of_mark_comes_back_field_for_field():
    assert {type(mark) for mark in MARKS} == set(Mark.__subclasses__())
    for read, mark in zip(read_back(scene_of(*MARKS))["panels"][0]["marks"], MARKS, strict=True):
        assert read.pop("kind") == type(mark).__name__.lower()
        assert set(read) == {field.name for field in fields(mark)} - {"holds_last_row"}
        for name, value in read.items():
            assert_same(value, getattr(mark, name))


def test_all_that_surrounds_the_marks_comes_back():
    key, handle = (
        Key("α", "cd", None, "square", "g"),
        Handle("start", 0.5, 2.0, "départ", span=(0, 1, 2, 3)),
    )
    targets = Targets([0, 1], [2, 3], ["Zoë", "李"], {"source": ["Zoë", "李"]}, "graphs")
    row = SheetRow("étape", "x_{k}", ["½", "¼"])
    x, y, trace = (
        Axis("ξ", 0, 1),
        Axis("η", 1, 1000, log=True, ticks={10: "ten"}),
        figures.line(ODD, -ODD, "cd"),
    )
    brush, tool = Brush("paint", "Peindre", 0.1), Tool("hot", "Chaud", "")
    panels = [
        Panel(
            "∇f",
            x,
            y,
            backdrop=[trace],
            keys=[key],
            handles=[handle],
            brush=brush,
            targets=targets,
            rows=3,
        ),
        Sheet("Σ", [row], active=[0, 0], columns=4),
    ]
    read = read_back(
        Scene(
            panels,
            ["k = 0", "k ≥ 1"],
            "√κ",
            legend=[key],
            seconds=3,
            loops=True,
            tools=[tool],
            moments=[0, 7],
            events=[event := Event(7, "finish", "fin", "cd")],
            opens_on=1,
            trouble="✗",
        )
    )
    plot, sheet = read.pop("panels")
    assert_same(read.pop("moments"), [0, 7])
    assert len(read.pop("digest")) == 40
    assert [read.pop(name) for name in ("tools", "buttons", "trouble")] == [
        [tool._asdict()],
        [],
        "✗",
    ]
    words = {"captions": ["k = 0", "k ≥ 1"], "legend": [key._asdict()], "summary": "√κ"}
    assert_same(
        read,
        words
        | {
            "seconds": 3,
            "loops": True,
            "plays_on": False,
            "standings": [],
            "events": [event._asdict()],
            "opens_on": 1,
            "numbers": {},
            "lit_lines": [],
            "definition": [],
            "posed_at": 0,
            "truth": None,
            "goal": None,
            "colours": COLOURS,
            "ramps": RAMPS,
        },
    )
    assert sheet == {
        "title": "Σ",
        "columns": 4,
        "rows": 6,
        "lines": [row._asdict()],
        "active": [0, 0],
    }
    for name, value in targets._asdict().items():
        assert_same(plot["targets"][name], value)
    assert_same(plot["backdrop"][0]["y"], trace.y)
    assert plot["y"] == vars(y) | {"ticks": [[10, "ten"]]}
    assert (plot["title"], plot["columns"], plot["rows"]) == ("∇f", 6, 3)
    assert_same(plot["keys"], [key._asdict()])
    assert_same([*plot["handles"], plot["brush"]], [handle._asdict(), brush._asdict()])


def test_only_a_large_array_is_rounded_to_float32():
    short, long = (np.resize(ODD, FULL_PRECISION_UP_TO + extra) for extra in (0, 1))
    first, second = read_back(scene_of(Line(short, short), Line(long, long)))["panels"][0]["marks"]
    assert_same(first["x"], short)
    rounded = np.float32([np.nan, np.inf, -np.inf, 1 / 3, 0, np.inf])
    np.testing.assert_array_equal(second["x"], np.resize(rounded, len(long)), strict=True)


def test_equal_arrays_are_stored_once_and_keep_their_own_shapes():
    values = np.arange(2000.0)
    scene = scene_of(Path(values, values.copy()), Line(*[values.reshape(2, -1)] * 2))
    assert values.nbytes < len(pack(scene)) < 2 * values.nbytes
    for read, mark in zip(
        read_back(scene)["panels"][0]["marks"], scene.panels[0].marks, strict=True
    ):
        assert_same(read["x"], mark.x)
        assert_same(read["y"], mark.y)
