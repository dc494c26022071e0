import io
import sys
import threading

import numpy as np
import plotly.graph_objects as go
import pytest
from scipy import stats

import acdm
from acdm import status_line
from acdm.experiments import crew
from acdm.experiments.finishes import Finish, Outcome, finish_of
from acdm.experiments.trends import median_passes, power_law
from acdm.problems.gallery import definite

ALONG_THE_FLOOR = -3 * np.array([np.cos(np.radians(35)), np.sin(np.radians(35))])


def string(n):
    return acdm.SPDProblem(definite.second_difference(n), np.ones(n))


def test_the_valley_has_the_exponents_of_the_theorems():
    kappas = [30, 100, 300, 1000, 3000, 10_000]
    result = acdm.sweep(lambda kappa: definite.valley(kappa, 35), kappas, x0=ALONG_THE_FLOOR)
    assert result.passes["cd"].shape == (6, 5)
    assert result.slopes == pytest.approx({"cd": 1, "acdm": 0.5}, abs=0.05)


def test_the_string_takes_n_squared_against_n():
    result = acdm.sweep(string, [10, 20, 40], methods=("cd", "acdm", "cg"), seeds=3)
    assert result.slopes == pytest.approx({"cd": 2, "acdm": 1, "cg": 1}, abs=0.13)
    # A symmetric load reaches half the eigenvectors, and CG needs a step for each.
    assert result.passes["cg"].tolist() == [[5] * 3, [10] * 3, [20] * 3]


def test_threads_change_no_result(monkeypatch):
    def passes(cores):
        monkeypatch.setattr(crew, "usable_cores", lambda: cores)
        return acdm.sweep(string, [5, 9, 14], seeds=6).passes

    alone, together = passes(1), passes(4)
    assert all(np.array_equal(alone[method], together[method]) for method in alone)
    assert len(np.unique(alone["acdm"])) > 12


def test_each_entry_is_the_run_of_its_seed():
    passes = acdm.sweep(string, [7], ["acdm"], seeds=3, seed=4, rtol=1e-5, alpha=0).passes["acdm"]
    for seed, count in enumerate(passes[0], 4):
        steps = round(7 * count)
        before, after = (
            acdm.solve(string(7), seed=seed, alpha=0, rtol=0, max_steps=at).trace.residuals[-1]
            for at in (steps - 1, steps)
        )
        assert after <= 1e-5 < before


def test_a_users_functions_are_called_from_their_own_thread_alone():
    threads = set()

    def smooth(scale):
        def partial(x, i):
            threads.add(threading.current_thread())
            return scale * (x[i] - 1)

        return acdm.SmoothProblem(
            lambda x: scale * (x - 1) @ (x - 1) / 2, partial, [scale] * 2, scale
        )

    def callback(x):
        threads.add(threading.current_thread())

    assert np.isfinite(acdm.sweep(smooth, [1, 2], seeds=2).passes["acdm"]).all()
    acdm.sweep(string, [3, 4], seeds=2, callback=callback)
    assert threads == {threading.current_thread()}


def test_capped_runs_are_nan_and_stay_out_of_the_fit():
    whole = acdm.sweep(string, [4, 8, 16], ["cd"])
    capped = acdm.sweep(string, [4, 8, 16, 32, 64], ["cd"], max_steps=30_000)
    assert np.isnan(capped.passes["cd"][3:]).all()
    assert capped.slopes == whole.slopes
    assert "stopped at the cap" in [trace.name for trace in capped.figure().data]


@pytest.mark.parametrize(
    ("options", "outcome"),
    [
        ({}, Outcome.FINISHED),
        ({"max_steps": 50}, Outcome.CAP),
        ({"sigma": 0, "max_steps": 20_000, "rtol": 1e-13}, Outcome.CAP),
        ({"precision": "float16"}, Outcome.FLOOR),
        ({"precision": 20}, Outcome.FLOOR),
        ({"rtol": 1e-18}, Outcome.FLOOR),
        ({"precision": "float32", "form": "lazy-literal"}, Outcome.BLEW_UP),
    ],
)
def test_the_ways_not_to_finish_are_told_apart(options, outcome):
    problem = definite.spectrum("geometric", 20, 300, 0, 0)
    assert finish_of(problem, "acdm", 0, options)[0].outcome is outcome


def test_a_run_that_settles_at_rounding_has_not_met_rtol():
    random = np.random.default_rng(0)
    problem = acdm.LeastSquaresProblem(random.standard_normal((20, 4)), random.standard_normal(20))
    assert acdm.solve(problem, rtol=1e-19).converged
    assert np.isnan(acdm.sweep(lambda _: problem, [1], rtol=1e-19).passes["acdm"]).all()


def test_a_system_with_no_solution_and_one_with_nothing_to_do():
    crossed = acdm.KaczmarzProblem([[1, 0], [0, 1], [1, 1]], [1, 1, 0])
    assert finish_of(crossed, "cd", 0, {})[0].outcome is Outcome.UNSOLVABLE
    solved = acdm.sweep(lambda n: acdm.SPDProblem(np.eye(n), np.zeros(n)), [2, 3])
    assert not solved.passes["cd"].any()
    assert np.isnan(solved.slopes["cd"])
    assert solved.figure().data


def test_unfinished_seeds_rank_as_the_slowest():
    def median(*passes):
        outcomes = [Outcome.FINISHED if count else Outcome.CAP for count in passes]
        return median_passes(
            [Finish(o, 1, p or 2, 0, 1) for o, p in zip(outcomes, passes, strict=True)]
        )

    assert median(10, 20, 30, None, None) == 30
    assert np.isnan(median(10, 20, None, None))


def test_the_fit_and_its_interval_are_scipys():
    xs = np.geomspace(1, 100, 7)
    ys = 3 * xs**0.7 * np.exp(0.1 * np.random.default_rng(0).standard_normal(7))
    law, line = power_law(xs, ys), stats.linregress(np.log(xs), np.log(ys))
    assert (law.exponent, np.log(law.factor)) == pytest.approx((line.slope, line.intercept))
    assert law.margin == pytest.approx(stats.t.ppf(0.975, 5) * line.stderr)
    assert law.is_straight
    assert not power_law(xs, xs + 100 / xs).is_straight


def test_the_figure_has_every_seed_and_takes_any_values():
    result = acdm.sweep(string, np.array([8, 4, 6]), seeds=3)
    figure = result.figure()
    assert isinstance(figure, go.Figure)
    assert (figure.layout.xaxis.type, figure.layout.yaxis.type) == ("log", "log")
    (runs,) = figure.select_traces({"name": "ACDM, finished"})
    assert list(runs.y) == result.passes["acdm"].ravel().tolist()

    named = acdm.sweep(lambda name: string(len(name)), ["<b>", "longer"], "cg")
    assert np.isnan(named.slopes["cg"])
    assert named.figure().layout.xaxis.ticktext == ("&lt;b&gt;", "longer")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"build": string(3)}, "build must be a function"),
        ({"build": np.eye}, r"build\(3\) must return a problem"),
        ({"values": []}, "at least one value"),
        ({"values": 5}, "at least one value"),
        ({"methods": ()}, "at least one method"),
        ({"methods": ("acdm", "newton")}, "method must be one of"),
        ({"seeds": 0}, "seeds must be"),
        ({"seeds": [1, 2]}, "seeds must be"),
        ({"seed": -1}, "seed must be"),
        ({"rtol": 0}, "more than 0"),
        ({"rtol": "small"}, "rtol must be"),
        ({"tol": 1e-3}, "no option 'tol'"),
        ({"x0": [1, 2, 3]}, "x0"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    before = threading.active_count()
    with pytest.raises(acdm.InputError, match=cause):
        acdm.sweep(**{"build": string, "values": [3, 4]} | arguments)
    assert threading.active_count() <= before


def test_an_error_in_build_stops_the_runs_and_names_the_value():
    with pytest.raises(ZeroDivisionError) as caught:
        acdm.sweep(lambda n: string(2000 // n), [1, 0], ["cd"], seeds=1)  # Else it takes a minute.
    assert "the value 0" in caught.value.__notes__[0]


class Terminal(io.StringIO):
    def isatty(self):
        return True


Notebook = type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})


@pytest.mark.parametrize(("stream", "shows"), [(Terminal, 1), (Notebook, 1), (io.StringIO, 0)])
def test_progress_shows_where_someone_watches_and_then_goes(monkeypatch, stream, shows):
    monkeypatch.setattr(crew, "QUIET_SECONDS", -1)
    monkeypatch.setattr(status_line, "REFRESH_SECONDS", -1)
    monkeypatch.setattr(sys, "stderr", seen := stream())
    acdm.sweep(string, [3, 4], ("acdm", "cg"))
    assert ("20 of 20 runs" in seen.getvalue()) == bool(shows)
    assert not "".join(seen.getvalue().split("\r")[-2:]).strip()
