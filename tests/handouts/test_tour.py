"""Each stop's claim and answer, measured. A test is named after its stop."""

import re

import pytest

import acdm
from acdm.composing.staging import stage
from acdm.handouts.tour import place_of
from acdm.handouts.tour_file import read_tour
from acdm.player.formula import numbers_in
from acdm.problems.gallery.definite import valley

STOPS = {stop.name: stop for stop in read_tour()}


def settings_at(name, value=None):
    stop = STOPS[name]
    settings = stop.resolve({} if value is None else {stop.control: str(value)})
    assert not settings.notices
    return settings


def at(name, value=None):
    return stage(settings_at(name, value)).scene


def test_a_slide_has_a_headline_notes_and_few_words():
    for stop in STOPS.values():
        story = stop.story(None if stop.page is None else stop.resolve({}))
        assert stop.title
        assert len(stop.notes) > 100
        assert len(story.body) <= (1 if stop.page is not None else 3)
        assert max(map(len, (stop.question, stop.answer))) < 80
        assert bool(stop.question) == bool(stop.right or stop.mark) == bool(stop.answer)
        if stop.page is not None:
            asked = {name for line in story.formula for name in numbers_in(line)}
            assert asked <= set(at(stop.name).numbers)
            assert not stop.experiment or story.experiment[1] != story.experiment[2]


def test_the_notes_allow_twenty_minutes_and_the_short_cut_about_five():
    spans = {"Half a minute": 0.5, "One minute": 1, "A minute and a half": 1.5}
    minutes = {stop: spans[stop.notes.partition(".")[0]] for stop in STOPS.values()}
    assert sum(minutes.values()) == pytest.approx(20, abs=1)
    assert sum(span for stop, span in minutes.items() if stop.short) == pytest.approx(5, abs=1)


def test_the_numbers_1_to_10_keep_their_topics():
    topics = "coordinates valley momentum square-root proof lazy precision scan flows limits"
    stops = list(STOPS.values())
    opened = [stops[place_of(stops, str(number)) - 1].name for number in range(1, len(stops) + 1)]
    assert opened[:10] == topics.split()
    assert sorted(opened) == sorted(STOPS)


def test_every_question_has_a_test():
    asking = [name for name, stop in STOPS.items() if stop.question]
    assert {f"test_{name.replace('-', '_')}" for name in asking} <= globals().keys()


def test_the_right_choices_are_those_that_the_tests_below_measure():
    assert {name: stop.choices[stop.right - 1] for name, stop in STOPS.items() if stop.right} == {
        "coordinates": "It grows",
        "valley": "Over half",
        "momentum": "Yes",
        "square-root": "10",
        "proof": "No",
        "lazy": "6",
        "precision": "No",
        "scan": "Kaczmarz's",
        "flows": "CD",
        "limits": "CG",
    }


def test_pushes():
    assert f"At {at('pushes').truth.x}:" in STOPS["pushes"].answer
    assert settings_at("pushes").values["kappa"] == 400


def test_the_chances_experiment_is_thresholding():
    assert "paper's thresholding" in at("chances", STOPS["chances"].experiment).verdict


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
    means = [float(at("coordinates", most).numbers["typical"].split()[1]) for most in (None, 1000)]
    assert means[1] < 5 * means[0]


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
    assert "The proof is void" in at("proof", 3).verdict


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
