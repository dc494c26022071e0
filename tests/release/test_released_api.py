import inspect
import re
from operator import attrgetter

import numpy as np
import pytest

import acdm
from tests.release.reading import slides_in, words_in


def test_a_seeded_call_gives_the_same_run(evaluate, call):
    run = evaluate("calls", call)
    assert run.status == call["status"]
    assert run.converged == (call["status"] == "converged")
    assert len(run.trace.steps) == len(run.trace.passes) == len(run.trace.residuals)
    assert run.message
    if "steps" in call:
        assert run.steps == call["steps"]
        np.testing.assert_allclose(run.x, call["x"], rtol=1e-8, atol=1e-11)
    elif "x" in call:
        assert np.linalg.norm(run.x - call["x"]) <= call["tolerance"] * np.linalg.norm(call["x"])


def test_a_callback_or_a_reader_gives_the_same_numbers(evaluate, expression):
    value = evaluate("expressions", expression)
    np.testing.assert_allclose(value, expression["value"], rtol=1e-8, atol=1e-11)


def test_every_public_name_takes_the_same_arguments(recorded):
    record = recorded("calls")
    assert issubclass(acdm.InputError, ValueError)
    assert "InputError" in acdm.__all__
    for name, before in record["signatures"].items():
        assert name.partition(".")[0] in acdm.__all__
        now = inspect.signature(attrgetter(name)(acdm)).parameters
        for place, (argument, is_positional, is_required) in enumerate(before):
            assert list(now)[place] == argument if is_positional else argument in now
            assert is_required or now[argument].default is not inspect.Parameter.empty
        added = now.keys() - {argument for argument, *_ in before}
        assert all(now[argument].default is not inspect.Parameter.empty for argument in added)
        for argument, default in record.get("defaults", {}).get(name, {}).items():
            np.testing.assert_equal(now[argument].default, default, f"{name}'s {argument}")


def test_an_animation_saves_and_shows(tmp_path):
    animation = acdm.animate(acdm.SPDProblem([[4, 1], [1, 3]]), ["cd", "cg"], x0=[1, 2], seed=3)
    animation.save(tmp_path / "race.html")
    assert (tmp_path / "race.html").read_text(encoding="utf-8") == animation.html
    assert animation._repr_html_().startswith("<iframe")


def test_a_rule_of_ones_own_is_checked_raced_and_saved(evaluate, animation, tmp_path):
    race = evaluate("animations", animation)
    for check, facts in zip(race.checks, animation["checks"], strict=True):
        assert set(facts) <= set(re.findall(r"\w+", check))
    race.save(tmp_path / "race.html")
    race.save(str(tmp_path / "race.svg"))
    assert len(slides_in(tmp_path / "race.html")) == 1
    assert set(animation["legend"]) <= words_in(tmp_path / "race.svg")


def test_an_exported_script_prints_the_same_runs(release, capsys):
    script, printed = (release / "exported_script.txt").read_text("utf-8").split("# It printed:\n")
    exec(script, {})
    for now, before in zip(capsys.readouterr().out.splitlines(), printed.splitlines(), strict=True):
        assert now.split()[:-1] == before.split()[1:-1]
        assert float(now.split()[-1]) == pytest.approx(float(before.split()[-1]), rel=1e-6)
