"""Figures for papers: one panel, a chosen size, and no instruction to the reader."""

import json
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from acdm.cli import main
from acdm.composing.staging import stage
from acdm.drawing.stills import still
from acdm.experiments import budget
from acdm.lessons.index import LESSONS
from acdm.player import source, svg
from acdm.player.packing import pack

SVG = "{http://www.w3.org/2000/svg}"
EMPTY_GRAPH = "graphs?problem=graph-drawn&circuit=empty"
INSTRUCTION = re.compile(
    r"\b(drag|click|tap|press|hover|paint|try|draw (here|them)|pull one|build a)\b|^(turn|widen)$",
    re.IGNORECASE | re.MULTILINE,
)
DRAW_ALL = """
globalThis.drawAll = (scenes) => scenes.map(([header, hex, count]) => [
  drawFigure(header, hex, { time: 0, size: [1000, 560] }, false),
  ...Array.from({ length: count }, (_, panel) =>
    drawFigure(header, hex, { time: 0, size: [321, 360], panel }, true)),
].map(({ svg, refusal }) => refusal ?? svg.replace(/<path [^>]*>/g, "")));
"""


def figure(tmp_path, link, *flags):
    assert main(["export", link, "--out", str(tmp_path / "a.svg"), *flags]) == 0
    return ElementTree.parse(tmp_path / "a.svg").getroot()


def words_of(root):
    return {"".join(text.itertext()) for text in root.iter(f"{SVG}text")}


def size_of(root):
    return root.get("width"), root.get("height")


def test_a_panel_has_its_size_and_only_the_keys_that_apply_to_it(tmp_path):
    wires = figure(tmp_path, "graphs?seed=0", "--panel", "1", "--size", "600x400")
    assert size_of(wires) == ("600", "400")
    assert {"CD", "tree edge", "other edge"} <= words_of(wires)
    assert not {"ACDM", "theorems' bounds", "Excess energy"} & words_of(wires)
    curves = figure(tmp_path, "graphs?seed=0", "--panel", "3")
    assert size_of(curves) == ("1000", "560")
    assert {"CD", "ACDM", "theorems' bounds", "Excess energy"} <= words_of(curves)
    assert not {"tree edge", "other edge", "cycle repaired"} & words_of(curves)


def test_a_folded_panel_is_drawn_only_when_it_is_asked_for(tmp_path):
    whole = figure(tmp_path, "spd?seed=0")
    assert size_of(whole) == ("1000", "560")
    assert "The load b" in words_of(whole)
    assert "Who gets drawn" not in words_of(whole)
    assert "Who gets drawn" in words_of(figure(tmp_path, "spd?seed=0", "--panel", "5"))


def test_a_size_that_is_refused_names_one_that_holds_every_panel(tmp_path, capsys):
    assert main(["export", "spd?seed=0", "--out", str(tmp_path / "a.svg"), "--size", "321x90"]) == 2
    assert not list(tmp_path.iterdir())
    enough = re.search(r"cannot hold .* (321x\d+) would do", capsys.readouterr().err)[1]
    stacked = figure(tmp_path, "spd?seed=0", "--size", enough)
    assert {"The load b", "The string x"} <= words_of(stacked)


@pytest.mark.parametrize(
    ("what", "out", "flags", "words"),
    [
        ("spd?seed=0", "a.svg", "--panel 0", "no panel 0: this scene has panels 1 to 5"),
        ("spd?seed=0", "a.svg", "--panel 6", "no panel 6"),
        ("spd", "a.svg", "--panel two", "--panel"),
        ("spd", "a.svg", "--size 600", "such as 600x400"),
        ("spd", "a.svg", "--size 0x400", "from 1 to 10000"),
        ("spd", "a.svg", "--size 600x10001", "from 1 to 10000"),
        ("spd?seed=0", "a.svg", "--panel 2 --size 40x30", "cannot hold panel 2"),
        (EMPTY_GRAPH, "a.svg", "--panel 3", "only instructions"),
        ("spd", "a.html", "--panel 0", "must end in .svg"),
        ("tour", "a.html", "--size 600x400", "not for a tour"),
        ("site", "folder", "--panel 1", "or the site"),
    ],
)
def test_a_bad_flag_is_named_and_nothing_is_written(tmp_path, capsys, what, out, flags, words):
    assert main(["export", what, "--out", str(tmp_path / out), *flags.split()]) == 2
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def every_scene():
    for lesson in LESSONS.values():
        yield from (lesson.resolve({"chapter": chapter.name}) for chapter in lesson.chapters)
        for key in lesson.views:
            opening = lesson.resolve({"view": key} if len(lesson.views) > 1 else {})
            yield opening
            yield from (lesson.resolve(opening.with_preset(name)) for name in opening.view.presets)
    # Each kind of problem has its own editor, and some kinds have no preset.
    for lesson in (LESSONS[path] for path in ("spd", "kaczmarz", "graphs")):
        shown = {texts.get("problem") for texts in lesson.main_view.presets.values()}
        kinds = [kind for kind in lesson.main_view.kinds if kind not in shown]
        yield from (lesson.resolve({"problem": k}) for k in kinds if not k.endswith("-file"))


def test_every_panel_fits_a_column_in_7_points_and_no_figure_instructs(monkeypatch):
    # Short runs have the same words, and must stay out of the cache that other tests read.
    monkeypatch.setattr(budget, "WORK", 2e7)
    monkeypatch.setattr(budget, "SPARE_WORK", 1e6)
    monkeypatch.setattr("acdm.composing.staging._SCENES.get", lambda key, compose: compose())
    links, packed = [], []
    for settings in every_scene():
        scene = stage(settings).scene
        payload = pack(still(scene, len(scene.captions) - 1))
        end = 4 + int.from_bytes(payload[:4], "little")
        links.append(f"{settings.lesson.path}?{settings.query}")
        packed.append([payload[4:end].decode(), payload[end:].hex(), len(scene.panels)])
    # One engine draws them all, since each takes a while to start.
    drawn = subprocess.run(
        [sys.executable, "-P", Path(svg.__file__).with_name("engine.py")],
        input=json.dumps([source.script("headless") + DRAW_ALL, "drawAll", [packed]]).encode(),
        capture_output=True,
        check=True,
    )
    for link, figures in zip(links, json.loads(drawn.stdout), strict=True):
        for text in figures:
            if "holds only instructions" in text and "graph-drawn" in link:
                continue
            assert text.startswith("<svg"), f"{link}: {text}"
            assert not INSTRUCTION.search("".join(ElementTree.fromstring(text).itertext())), link
            pixels = min(map(float, re.findall(r'font-size="([^"]*)"', text)))
            assert pixels * 72 / 96 >= 7, link
