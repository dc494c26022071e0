"""What the commands and `Animation.save` write has its name's format, and is never a stump."""

import os
from pathlib import Path

import numpy as np
import pytest

import acdm
from acdm.cli import exporting, main, solving

PROBLEM = acdm.SPDProblem([[4, 1], [1, 3]], [5, 4])


@pytest.fixture(autouse=True)
def _inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("A.csv").write_text("4,1\n1,3\n")
    Path("b.csv").write_text("5\n4\n")
    Path("ring.edges").write_text("a b 1\nb c 1\nc a 1\n")


@pytest.fixture(scope="module")
def animation():
    return acdm.animate(PROBLEM)


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        *((f"--out x.{s}", ".npy, .mtx") for s in ("xlsx", "npz", "MAT", "json", "csv.gz", "html")),
        *((f"--html race.{s}", ".svg") for s in ("gif", "png", "pdf", "mp4", "npy")),
        ("--out both --html ./both", "both name"),
    ],
)
def test_a_name_that_cannot_be_honoured_is_refused_before_any_work(
    options, words, monkeypatch, capsys
):
    before = everything()
    monkeypatch.setattr(solving, "pose", lambda _: pytest.fail("The file was read."))
    assert main(["solve", "A.csv", *options.split()]) == 2
    assert words in capsys.readouterr().err
    assert everything() == before


@pytest.mark.parametrize("name", ["x", "x.txt", "x.csv", "x.dat", "x.out", "x.0.5", "x.tsv"])
def test_any_other_name_gets_the_solution_as_text(name):
    assert main(["solve", "A.csv", "--rhs", "b.csv", "--out", name]) == 0
    np.testing.assert_allclose(np.loadtxt(name), 1, rtol=1e-6)


def test_a_tsv_has_tabs_and_an_svg_is_a_figure():
    assert main(["solve", "ring.edges", "--out", "v.tsv", "--html", "race.svg"]) == 0
    assert Path("v.tsv").read_text().startswith("node\tvoltage\na\t")
    assert Path("race.svg").read_bytes().startswith(b"<svg")


@pytest.mark.parametrize("name", ["race.gif", "race.PNG", "race.pdf", "race.mp4"])
def test_save_lists_its_formats_for_the_name_of_another(animation, name):
    with pytest.raises(acdm.InputError, match=r"\.html.*\.svg"):
        animation.save(name)
    assert not Path(name).exists()


@pytest.mark.parametrize("name", ["race", "race.htm", "race.HTML", "race.txt", "race.v2"])
def test_save_writes_the_page_under_any_other_name(animation, name):
    animation.save(name)
    assert Path(name).read_text(encoding="utf-8") == animation.html


@pytest.fixture
def full_disk(monkeypatch):
    def refuse(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", refuse)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("solve A.csv --out x.txt", "x.txt"),
        ("solve A.csv --out x.npy", "x.npy"),
        ("solve A.csv --out x.mtx", "x.mtx"),
        ("solve A.csv --html race.html", "race.html"),
        ("export step?chapter=2 --out scene.html", "scene.html"),
        ("export tour --out talk.html", "talk.html"),
        ("export site --out .", "index.html"),
    ],
)
def test_a_full_disk_leaves_the_old_file(line, name, full_disk, monkeypatch, capsys):
    monkeypatch.setattr(exporting, "deck_html", lambda *_: "a talk")
    monkeypatch.setattr(exporting, "site_files", lambda _: {"index.html": "a site"})
    Path(name).write_text("good")
    before = everything()
    assert main(line.split()) == 2
    assert f"No space left on device: '{name}'" in capsys.readouterr().err
    assert everything() == before


def test_a_full_disk_leaves_the_race_that_was_saved(animation, full_disk):
    Path("race.html").write_text("good")
    with pytest.raises(OSError, match=r"race\.html"):
        animation.save("race.html")
    assert Path("race.html").read_text() == "good"
