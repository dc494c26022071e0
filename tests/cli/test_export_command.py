"""``acdm export``: figures, scenes and tours, and what it refuses."""

import base64
import io
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from threadpoolctl import threadpool_info, threadpool_limits

import acdm
from acdm.cli import exporting, main
from acdm.composing.staging import stage
from acdm.drawing.marks import Picture
from acdm.drawing.palette import COLOURS
from acdm.handouts import deck
from acdm.handouts.following import follow
from acdm.handouts.tour import stop_from
from acdm.handouts.tour_file import read_tour, tour_text
from acdm.lessons.index import LESSONS

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = "</script><b>&\"[cd|x]'"


def exported(tmp_path, what, name):
    assert main(["export", str(what), "--out", str(tmp_path / name)]) == 0
    return (tmp_path / name).read_text(encoding="utf-8")


def words_of(figure):
    return ["".join(text.itertext()) for text in figure.iter(f"{SVG}text")]


def slides_of(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])["slides"]


def test_a_figure_has_real_text_and_a_path_that_is_the_run_up_to_its_frame(tmp_path):
    link = "http://localhost:8501/class/spd?problem=valley&methods=cd&frame=40&present=1"
    figure = ElementTree.fromstring(exported(tmp_path, link, "a.svg"))
    scene = stage(follow(link).settings).scene
    assert {"CD", scene.captions[40]} <= set(words_of(figure))
    assert not list(figure.iter(f"{SVG}image"))
    strokes = [p.get("d") for p in figure.iter(f"{SVG}path") if p.get("stroke") == COLOURS["cd"][0]]
    trail = next(stroke for stroke in strokes if stroke.count("L") > 5)
    drawn = np.array(re.findall(r"[ML]([-\d.]+) ([-\d.]+)", trail), dtype=float)[:-1]
    problem, x0 = (
        getattr(follow(link).settings.request().built, name) for name in ("problem", "start")
    )
    assert scene.captions[40] == f"step {len(drawn) - 1}"
    places = np.array(
        [acdm.solve(problem, "cd", x0=x0, rtol=0, max_steps=k).x for k in range(len(drawn))]
    )
    scale = np.ptp(drawn[:, 0]) / np.ptp(places[:, 0])
    np.testing.assert_allclose(drawn - drawn[0], scale * (places - places[0]) * [1, -1], atol=0.03)


def test_a_figure_holds_a_pictures_own_pixels(tmp_path):
    address = "kaczmarz?problem=scan&side=16&angles=20&rays=20"
    image = next(ElementTree.fromstring(exported(tmp_path, address, "a.svg")).iter(f"{SVG}image"))
    found = Image.open(io.BytesIO(base64.b64decode(image.get("href").partition(",")[2])))
    panel = stage(follow(address).settings).scene.panels[0]
    truth = next(mark for mark in (*panel.backdrop, *panel.marks) if isinstance(mark, Picture))
    np.testing.assert_array_equal(np.asarray(found)[..., 0], truth.pixels[-1])


@pytest.mark.parametrize("path", LESSONS)
def test_every_page_gives_a_well_formed_figure_with_its_titles(tmp_path, path):
    text = exported(tmp_path, f"/{path}?{LESSONS[path].resolve({}).query}", "a.svg")
    assert not re.search("NaN|undefined|Infinity", text)
    assert len(words_of(ElementTree.fromstring(text))) > 4


def test_a_users_names_stay_text_in_a_figure(tmp_path):
    address = "graphs?problem=graph-typed&edges=%3Cb%3E%26+b%0Ab+c%0Ac+%3Cb%3E%26"
    assert "<b>&" in words_of(ElementTree.fromstring(exported(tmp_path, address, "a.svg")))


def test_animate_saves_a_figure(tmp_path, make_problem):
    acdm.animate(make_problem("spd")).save(tmp_path / "race.SVG")
    assert {"CD", "ACDM"} <= set(words_of(ElementTree.parse(tmp_path / "race.SVG").getroot()))


def test_an_exported_scene_keeps_its_main_slider_and_its_frame(tmp_path):
    (slide,) = slides_of(exported(tmp_path, "spd?problem=valley&kappa=77&frame=9", "a.html"))
    knob = slide["knob"]
    assert (knob["key"], knob["texts"][knob["at"]], slide["frame"]) == ("kappa", "77", 9)
    assert len(set(slide["films"])) == len(knob["texts"]) == 7


def test_collected_scenes_come_back_from_their_file_and_a_lecturers_words_stay_text(tmp_path):
    scenes = [
        follow(link).settings
        for link in ("step?chapter=3&reach=2", "spd?problem=spd-typed&matrix=[2 1; 1 3]")
    ]
    stops = [replace(stop_from(one), question=AWKWARD) for one in scenes]
    file = tmp_path / "mine.toml"
    file.write_text(tour_text(stops), "utf-8")
    assert [stop.resolve({}).values for stop in read_tour(file)] == [one.values for one in scenes]
    page = exported(tmp_path, file, "talk.html")
    assert "</script><b>" not in page
    assert slides_of(page)[1]["story"]["question"].replace("\u2060", "") == AWKWARD


def test_a_version_1_tour_is_exported_with_its_words_and_controls(tmp_path):
    stop = (
        '[[stop]]\nname = "a"\ntitle = "T"\nclaim = "C"\npage = "step"\nsettings = "method=acdm"\n'
    )
    (tmp_path / "old.toml").write_text(stop + 'control = "method"\nquestion = "Q"\nanswer = "A"\n')
    (slide,) = slides_of(exported(tmp_path, tmp_path / "old.toml", "talk.html"))
    assert [slide["story"][part] for part in ("text", "question", "answer")] == ["C", "Q", "A"]
    assert slide["knob"]["texts"] == ["gd", "cd", "agd", "acdm"]


def test_a_stop_that_is_dragged_live_has_named_values_on_its_exported_slider(tmp_path):
    stop = next(stop for stop in read_tour() if stop.name == "chances")
    (tmp_path / "one.toml").write_text(tour_text([stop]), encoding="utf-8")
    (slide,) = slides_of(exported(tmp_path, tmp_path / "one.toml", "talk.html"))
    shown = dict(zip(slide["knob"]["texts"], slide["knob"]["shown"], strict=True))
    assert list(shown.values()) == ["As CD draws", "Even", "Threshold", "Level the bars"]
    assert shown[slide["story"]["experiment"][2]] == "Threshold"


def test_a_talk_that_cannot_fit_is_refused(monkeypatch):
    monkeypatch.setattr(deck, "LARGEST_DECK", 100_000)
    with pytest.raises(acdm.InputError, match="Split the tour"):
        deck.deck_html(read_tour()[1:3])


@pytest.mark.parametrize(
    ("what", "out", "words"),
    [
        ("nowhere", "a.svg", "no page with a scene"),
        ("spd?n=1e9", "a.svg", "n = '1e9' cannot be used"),
        ("spd?frame=x", "a.svg", "frame = 'x'"),
        ("spd?problem=spd-file", "a.html", "Upload a file"),
        ("spd", "a.png", "must end in .html or .svg"),
        ("tour", "a.svg", "must end in .html"),
        ("spd", "missing/a.svg", "folder is missing"),
        ("absent.toml", "a.html", "cannot be read"),
        ("mine.html", "./mine.html", "is an input"),
        ("site", "mine.html", "needs a folder"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(tmp_path, monkeypatch, capsys, what, out, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.html").write_text("kept")
    assert main(["export", what, "--out", out]) == 2
    assert words in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("mine.html", "kept")]


def test_an_export_computes_on_one_thread_as_the_apps_workers_do(tmp_path, monkeypatch):
    def counting(*arguments):
        threads.update(pool["num_threads"] for pool in threadpool_info())
        return stage(*arguments)

    threads = set()
    monkeypatch.setattr(exporting, "stage", counting)
    with threadpool_limits(2):
        exported(tmp_path, "step?chapter=2", "scene.html")
    assert threads == {1}
