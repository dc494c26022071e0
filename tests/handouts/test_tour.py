"""Each stop's claim and answer, measured. A test is named after its stop."""

import re

import pytest

import acdm
from acdm.composing.staging import stage
from acdm.errors import InputError
from acdm.handouts.tour_file import read_tour
from acdm.problems.gallery.definite import valley

STOPS = {stop.name: stop for stop in read_tour()}


def settings_at(name, value=None):
    stop = STOPS[name]
    settings = stop.resolve({} if value is None else {stop.control: str(value)})
    assert not settings.notices
    return settings


def at(name, value=None):
    return stage(settings_at(name, value)).scene


def test_no_headline_is_its_own_answer_and_every_stop_has_an_experiment():
    for stop in STOPS.values():
        story = stop.story(stop.resolve({}))
        assert story.experiment[1] != story.experiment[2]
        assert not re.search(r"√|square root|proportion|suffers", stop.heading + story.claim)


def test_every_stop_has_a_test():
    assert {f"test_{name.replace('-', '_')}" for name in STOPS} <= globals().keys()


def figures(name, value=None):
    """The numbers in the stop's computed result."""
    found = re.findall(r"(?<![\w.])\d[\d,]*(?:\.\d+)?", at(name, value).verdict)
    return [float(text.replace(",", "")) for text in found]


def test_coordinates():
    (_, cd, gd, _), (_, later_cd, later_gd, _) = (
        figures("coordinates"),
        figures("coordinates", 1000),
    )
    assert later_gd / later_cd > gd / cd > 1


def test_valley():
    assert figures("valley")[1] < 20
    steps, left = figures("valley", 100)
    assert (steps, left > 50) == (12, True)
    wide, narrow = (
        acdm.solve(valley(k, 35), "cd-cyclic", x0=(-3, -2), rtol=1e-12) for k in (50, 500)
    )
    assert 7 < narrow.steps / wide.steps < 14


def test_momentum():
    (_, leaning, plain), (_, slightly, _) = figures("momentum"), figures("momentum", 0.02)
    assert plain < slightly < leaning


def test_square_root():
    (steps, _, left), (more_steps, cd_left, still_left) = (
        figures("square-root", kappa) for kappa in (None, 3000)
    )
    assert 9 < more_steps / steps < 11
    assert max(left, still_left) < 5 < 70 < cd_left


def test_proof():
    assert "keeps it in all" in at("proof").verdict
    assert "the proof is void" in at("proof", 3).verdict


def test_lazy():
    (plain, lazy), (larger_plain, larger_lazy) = figures("lazy"), figures("lazy", 450)
    assert (larger_plain / plain, lazy, larger_lazy) == (5, 6, 6)


def test_precision():
    single, double = (
        re.search(r"(?:blows up|divides by zero) at step ([\d,]+\d)", at("precision", bits).verdict)
        for bits in (None, 52)
    )
    assert int(single[1].replace(",", "")) < int(double[1].replace(",", ""))


def test_scan():
    (_, plain, fast), (_, early_plain, early_fast) = figures("scan"), figures("scan", 2)
    assert fast < plain
    assert early_plain < early_fast


def test_flows():
    (fast, plain), (later_fast, later_plain) = (figures("flows", t)[-3:-1] for t in (None, "dfs"))
    assert later_plain / plain > later_fast / fast > 1


def test_limits():
    assert at("limits").verdict.startswith("ACDM wins")
    assert at("limits", 100).verdict.startswith("CG wins")
    assert figures("limits", 100)[2] > 2 * figures("limits")[2]


@pytest.mark.parametrize(
    ("name", "key", "text"),
    [
        ("coordinates", "kappa", "1000"),
        ("valley", "kappa", "500"),
        ("momentum", "method", "cd"),
        ("square-root", "kappa", "10000"),
        ("proof", "sigma_factor", "30"),
        ("lazy", "n", "100"),
        ("precision", "format", "float64"),
        ("scan", "noise", "0.03"),
        ("flows", "tree", "bfs"),
        ("limits", "shape", "power"),
    ],
)
def test_a_released_link_to_a_stop_keeps_its_setting(name, key, text):
    settings = STOPS[name].resolve({key: text})
    assert not settings.notices
    assert settings.texts[key] == text


@pytest.mark.parametrize(
    ("text", "words"), [("[[stop", "cannot be read"), ("[[stop]]\nname='a'", "missing")]
)
def test_a_lecturers_faulty_tour_is_explained(tmp_path, monkeypatch, text, words):
    (tmp_path / "mine.toml").write_text(text)
    monkeypatch.setenv("ACDM_TOUR", str(tmp_path / "mine.toml"))
    with pytest.raises(InputError, match=words):
        read_tour()
