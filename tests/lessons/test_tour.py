"""Each stop's claim and answer, measured. A test is named after its stop."""

import re
from itertools import islice

import numpy as np
import pytest

from acdm.errors import InputError
from acdm.lessons.estimate_sequences import proof
from acdm.lessons.index import stage
from acdm.lessons.lazy import forms
from acdm.lessons.tour import read_tour
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.gallery.definite import valley

STOPS = {stop.name: stop for stop in read_tour()}


def settings_at(name, value=None):
    stop = STOPS[name]
    settings = stop.resolve({} if value is None else {stop.control: str(value)})
    assert not settings.notices
    return settings


def at(name, value=None):
    return stage(settings_at(name, value)).scene


def speed_up(scene):
    return float(next(f.value for f in scene.facts if f.label == "Speed-up measured").rstrip("×"))


def test_every_stop_has_a_test():
    assert {f"test_{name.replace('-', '_')}" for name in STOPS} <= globals().keys()


def test_coordinates(time_to):
    times = time_to(at("coordinates"), 1e-8)
    assert times["GD"] > 5 * times["CD"]
    leads = [
        re.findall(r"(?:after|takes) ([\d,.]+\d)", at("coordinates", k).verdict)
        for k in (100, 1000)
    ]
    (cd, gd), (later_cd, later_gd) = (
        [float(text.replace(",", "")) for text in pair] for pair in leads
    )
    assert later_gd / later_cd > gd / cd


def test_valley(time_to):
    wide, narrow = (time_to(at("valley", kappa), 1e-8)["CD"] for kappa in (None, 500))
    assert 7 < narrow / wide < 14
    plan, floor = Plan(valley(50, 35), RunSettings("cd")), np.cos(np.radians([35, 55]))
    moved = [Stepper(plan, floor).step(index).next_x @ floor for index in (0, 1)]
    assert 1 - plan.probabilities @ moved == pytest.approx(1 / 50, rel=0.03)


def test_momentum():
    assert np.any(np.diff(at("momentum").curves["ACDM"][1]) > 0)
    assert np.all(np.diff(at("momentum", "cd").curves["CD"][1]) <= 1e-15)
    gamma = [now.reach for now in islice(Plan(valley(50, 30), RunSettings()).coefficients(), 36)]
    assert gamma[-1] > 3


def test_square_root(time_to):
    wide, narrow = at("square-root"), at("square-root", 10_000)
    assert 6 < time_to(narrow, 1e-12)["ACDM"] / time_to(wide, 1e-12)["ACDM"] < 15
    assert speed_up(narrow) > 5 * speed_up(wide)


def test_proof():
    def mean_changes(factor):
        """The potential's average change in each step, in units of the promised fall θV."""
        run = proof.experiment(settings_at("proof", factor).request())
        changes = run.futures.potential @ run.probabilities - run.potential
        return changes / (run.progress * run.potential)

    sound, overstated = mean_changes(None), mean_changes(30)
    assert np.any(np.diff(at("proof").curves["potential"][1]) > 0)
    assert np.all(sound <= -1)
    assert np.any(overstated > -1)


def test_lazy():
    def per_step(n):
        record = forms.experiment(settings_at("lazy", n).request())
        return record.plain_writes[-1] / record.steps[-1], record.lazy_writes[-1] / record.steps[-1]

    (plain, lazy), (larger_plain, larger_lazy) = per_step(None), per_step(100)
    assert larger_plain / plain == pytest.approx(5, rel=0.01)
    assert 2 <= larger_lazy <= lazy < 2.5


def test_precision():
    single, double = (at("precision", name) for name in (None, "float64"))
    assert all("The literal lazy form" in scene.verdict for scene in (single, double))
    assert single.curves["Literal lazy"][0][-1] < double.curves["Literal lazy"][0][-1]
    assert single.curves["Rebased lazy"][1][-1] < 1e-11


def test_scan(best):
    clean = best(at("scan"))
    assert clean["ACDM"] < clean["CD (Kaczmarz)"] / 2
    assert "CD leads for the first" in at("scan").verdict
    assert "acceleration does worse" in at("scan", 0.03).verdict
    noisy = at("scan", 0.03).curves
    cd, fast = (noisy[f"{name}: error against the truth"] for name in ("CD (Kaczmarz)", "ACDM"))
    assert all(passes[np.argmin(errors)] < passes[-1] / 2 for passes, errors in (cd, fast))
    assert fast[1][-1] > cd[1][-1]


def test_flows():
    assert speed_up(at("flows", "dfs")) > 1.3 * speed_up(at("flows")) > 1.3


def test_limits(time_to):
    even, power, outliers = (
        time_to(at("limits", shape), 1e-8) for shape in (None, "power", "outliers")
    )
    assert even["CG"] < even["ACDM"]
    assert power["ACDM"] < power["CG"]
    assert outliers["CG"] <= 10
    assert outliers["ACDM"] > 3 * outliers["CG"]


@pytest.mark.parametrize(
    ("text", "words"), [("[[stop", "cannot be read"), ("[[stop]]\nname='a'", "missing")]
)
def test_a_lecturers_faulty_tour_is_explained(tmp_path, monkeypatch, text, words):
    (tmp_path / "mine.toml").write_text(text)
    monkeypatch.setenv("ACDM_TOUR", str(tmp_path / "mine.toml"))
    with pytest.raises(InputError, match=words):
        read_tour()
