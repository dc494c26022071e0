import inspect
import json

import numpy as np
import pytest

import acdm


@pytest.fixture
def record(released):
    return json.loads(released("calls.json").read_text(encoding="utf-8"))


def test_a_seeded_call_gives_the_same_run(record, call):
    names = {}
    exec(record["setup"], names)
    run = eval(call["text"], names)
    assert (run.status, run.steps) == (call["status"], call["steps"])
    assert run.converged == (call["status"] == "converged")
    assert len(run.trace.steps) == len(run.trace.passes) == len(run.trace.residuals)
    assert run.message
    np.testing.assert_allclose(run.x, call["x"], rtol=1e-8, atol=1e-11)


def test_every_public_name_takes_the_same_arguments(record):
    assert issubclass(acdm.InputError, ValueError)
    assert {*record["signatures"], "InputError"} <= set(acdm.__all__)
    for name, before in record["signatures"].items():
        now = inspect.signature(getattr(acdm, name)).parameters
        for place, (argument, is_positional, is_required) in enumerate(before):
            assert list(now)[place] == argument if is_positional else argument in now
            assert is_required or now[argument].default is not inspect.Parameter.empty
        added = now.keys() - {argument for argument, *_ in before}
        assert all(now[argument].default is not inspect.Parameter.empty for argument in added)


def test_an_animation_saves_and_shows(tmp_path):
    animation = acdm.animate(acdm.SPDProblem([[4, 1], [1, 3]]), ["cd", "cg"], x0=[1, 2], seed=3)
    animation.save(tmp_path / "race.html")
    assert (tmp_path / "race.html").read_text(encoding="utf-8") == animation.html
    assert animation._repr_html_().startswith("<iframe")


def test_an_exported_script_prints_the_same_runs(released, capsys):
    script, printed = released("exported_script.txt").read_text("utf-8").split("# It printed:\n")
    exec(script, {})
    for now, before in zip(capsys.readouterr().out.splitlines(), printed.splitlines(), strict=True):
        assert now.split()[:-1] == before.split()[1:-1]
        assert float(now.split()[-1]) == pytest.approx(float(before.split()[-1]), rel=1e-6)
