import csv
import io
from functools import cache
from urllib.parse import parse_qsl

import numpy as np
import pytest

from acdm.authoring.race_settings import entrants_of
from acdm.composing.staging import stage
from acdm.errors import InputError
from acdm.experiments.finishes import Outcome
from acdm.experiments.progress import silent
from acdm.experiments.trends import passes_of
from acdm.lessons.index import LESSONS
from acdm.lessons.lab import LESSON, exports, findings, measuring
from acdm.lessons.lab.grid import Grid
from acdm.lessons.lab.settings import sweepable, values_of
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.specs.catalogue import KINDS


def settings_of(query):
    return LESSON.resolve(dict(parse_qsl(query)))


def swept(settings):
    assert not settings.notices
    measuring.check_size(settings, None, silent)
    grid = Grid.of(settings)
    jobs = {
        (at, one): measuring.measure(one, grid.point(at), None, silent) for at, one in grid.jobs()
    }
    return grid, jobs


@cache
def preset(beginning):
    (texts,) = (t for name, t in LESSON.main_view.presets.items() if name.startswith(beginning))
    return swept(LESSON.resolve(texts))


def trends(beginning):
    grid, results = preset(beginning)
    return {trend.method: trend for trend in grid.trends(results)}


@pytest.mark.parametrize(
    ("beginning", "powers"),
    [("Is it", {"cd": 1, "acdm": 0.5}), ("The string", {"cd": 2, "acdm": 1, "cg": 1})],
)
def test_the_presets_find_the_theorems_powers(beginning, powers):
    for method, trend in trends(beginning).items():
        assert trend.law.is_straight
        assert trend.law.exponent == pytest.approx(powers[method], abs=0.07)
        assert trend.theorem.exponent == pytest.approx(powers[method], abs=0.05)


def test_the_true_sigma_is_marked_best_and_cd_does_not_care():
    cd, acdm = trends("How wrong").values()
    assert acdm.places[acdm.best] == 1
    assert cd.best is None
    assert (
        "ACDM at σ assumed ÷ true σ = 0.0032 to 32" in findings.sentences(*preset("How wrong"))[2]
    )
    figure = findings.figure(*preset("How wrong"))
    assert [note.text for note in figure.layout.annotations] == ["ACDM: best"]
    assert not any("slope" in trace.name for trace in figure.data)


def test_alpha_has_a_best_value_and_no_power():
    assert findings.sentences(*preset("Which"))[0].startswith("CD is fastest at α = 0,")


def test_too_few_bits_are_a_floor_with_a_mark_of_its_own():
    acdm = trends("How many")["acdm"]
    # A residual of 1e-8 is 27 bits.
    assert np.isnan(acdm.medians[acdm.places < 27]).all()
    assert np.isfinite(acdm.medians[acdm.places > 30]).all()
    assert {run.outcome for run in acdm.runs[0]} == {Outcome.FLOOR}
    assert "10 to 25: it sticks at a rounding floor" in findings.sentences(*preset("How many"))[1]
    assert "stuck at a rounding floor" in [
        t.name for t in findings.figure(*preset("How many")).data
    ]


def test_the_map_shows_where_acdm_loses_and_puts_each_ratio_in_its_cell():
    grid, results = preset("Where")
    heat = findings.figure(grid, results).data[0]
    ratios = 10 ** np.array(heat.z)
    assert (ratios[:, 0] < 1).all()
    assert (ratios[:, -1] > 4).all()
    (at,) = heat.customdata[1][4]
    assert grid.where(at) == "κ = 100, n = 10"
    cd, acdm = (np.median(passes_of(results[at, one].finishes)) for one in grid.methods)
    assert ratios[1, 4] == pytest.approx(cd / acdm)


def test_a_cap_leaves_points_out_of_the_fit_and_says_so():
    grid, results = swept(settings_of("cap=10000"))
    words = findings.sentences(grid, results)[0]
    assert "power 1.0" in words
    assert "CD does not finish at κ = 2,200 to 10,000: it stops at the cap." in words


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("values=10,40", "CD is fastest at κ = 10"),
        ("values=1,1.1,3,1000", "No power law fits."),
        ("problem=lines&noise=0.01&count=3&vary=angle&values=20,40", "the system has no solution"),
        ("problem=spd-typed&rhs=0 0 0&vary=alpha&values=0,1", "CD needs 0 passes throughout."),
        ("problem=poisson-1d&n=5&vary=bits&values=3,5&second=alpha", "At no point did both"),
    ],
)
def test_a_sweep_without_a_power_law_still_has_a_result(query, words):
    grid, results = swept(settings_of(query))
    assert words in " ".join(findings.sentences(grid, results))
    assert findings.figure(grid, results).to_json()


def test_a_sweep_that_is_under_way_can_be_drawn():
    for beginning in ("Is it", "Where"):
        grid, results = preset(beginning)
        for count in (0, 1, 3):
            assert findings.figure(grid, dict(list(results.items())[:count])).to_json()


SWEEPS = [
    "values=10,40",
    "vary=angle&values=20,60&kappa=50&methods=acdm,cg",
    "problem=poisson-1d&n=6&vary=sigma_factor&values=0,0.1,10",
    "problem=poisson-1d&n=6&vary=bits&values=12,40",
    "problem=skewed&n=6&vary=skew&values=3,30&second=alpha&second_values=0,1",
    "problem=random&rows=10&columns=5&vary=uneven&values=1,3&kappa=3&alpha=auto",
    "problem=grid&vary=side&values=3,4&rtol=1e-5",
    "problem=formula&vary=reach&values=2,4&rtol=1e-3",
    "problem=spd-typed&vary=alpha&values=0,1&cap=10",
]


@pytest.mark.parametrize("query", SWEEPS)
def test_the_script_repeats_every_run_and_the_table_lists_it(query):
    grid, results = swept(settings_of(f"{query}&seeds=2"))
    exec(exports.script(grid, results), made := {})
    rows = list(csv.DictReader(io.StringIO(exports.table(grid, results))))
    assert len(rows) == 2 * len(results)
    for number, ((at, method), done) in enumerate(results.items()):
        again = (
            made["passes"][grid.places[at], method]
            if "POINTS" in made
            else made["result"].passes[method][at]
        )
        np.testing.assert_array_equal(again, passes_of(done.finishes))
        listed = [float(row["passes"] or "nan") for row in rows[2 * number : 2 * number + 2]]
        np.testing.assert_array_equal(again, listed)


@pytest.mark.parametrize("query", SWEEPS)
def test_a_click_opens_the_very_run(query):
    grid, results = swept(settings_of(f"{query}&seeds=2"))
    at, method = len(grid.places) - 1, "acdm"
    path, texts = findings.race_at(grid, results, [at, method, 1])
    race = LESSONS[path].resolve(texts)
    assert not race.notices
    request, run = race.request(), results[at, method].finishes[1]
    (entrant,) = (one for one in entrants_of(request) if one.key == method)
    engine = make_engine(Plan(request.built.problem, entrant.settings), request.built.start)
    (gap,) = request.built.relative_gaps(engine.sample(np.array([run.steps]))[0])
    assert gap == pytest.approx(results[at, method].gaps[1], rel=1e-6, abs=1e-30)
    assert "ACDM" in stage(race).scene.verdict


@pytest.mark.parametrize("picked", [None, [], [99], [0, "cg", 0], [0, "cd", 5], [0, "cd", -1], "0"])
def test_a_click_on_nothing_opens_nothing(picked):
    assert findings.race_at(*preset("Is it"), picked) is None


def test_a_race_with_few_bits_stalls_and_says_that_it_is_rounded():
    texts = {"problem": "spectrum", "n": "2", "kappa": "10", "bits": "12", "swarm": "1"}
    scene = stage(LESSONS["spd"].resolve(texts)).scene
    assert "keep 12 mantissa bits" in scene.verdict
    assert min(scene.curves["ACDM"][1]) > 1e-12
    valley = stage(LESSONS["spd"].resolve({"problem": "valley", "bits": "12", "swarm": "1"})).scene
    assert "Many runs need all 52 mantissa bits." in valley.notes


@pytest.mark.parametrize("name", [name for name, kind in KINDS.items() if not kind.is_uploaded])
def test_every_kind_opens_on_a_sweep_that_is_accepted_and_its_link_holds_it(name):
    settings = LESSON.resolve(settings_of("").changed({"problem": name}))
    assert not settings.notices
    assert settings_of(settings.query).values == settings.values
    for key in sweepable(o for o in settings.options if o.matters(settings.values)):
        grid = Grid.of(LESSON.resolve(settings.changed({"vary": key})))
        assert not any(grid.point(at).notices for at in range(len(grid.places)))
    assert measuring.check_size(settings, None, silent)


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("kappa", "10 to 1000", [10, 100, 1000]),
        ("kappa", "1,000 to 10", [10, 100, 1000]),
        ("kappa", "10^1..1e3", [10, 100, 1000]),
        ("kappa", "30, 10;20 10", [10, 20, 30]),
        ("kappa", "10,100,200", [10, 100, 200]),
        ("kappa", "100 to 102", [100, 101, 102]),
        ("angle", "0 to 45", [0, 22, 45]),
        ("alpha", "0 to 0.5", [0, 0.25, 0.5]),
    ],
)
def test_values_are_read_as_they_are_meant(key, text, values):
    assert values_of(sweepable(settings_of("").options)[key], text, 3) == values


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("values=5", "at least two values"),
        ("values=10 to 1e9", "cannot be '1e9': it must be a number from 1 to 10,000"),
        ("values=ten to 20", "cannot be 'ten'"),
        ("values=100, 1,000", "unclear"),
        ("values=1 to 2 to 3", "unclear"),
        ("vary=angle&values=1.5, 2", "whole number"),
        ("vary=alpha&values=auto, 1", "cannot be 'auto'"),
        ("second=angle&methods=cd", "compares two methods"),
        ("second=angle&resolution=25", "6,250 runs.*fewer values"),
        ("problem=poisson-1d&vary=n&values=10 to 1000", "most of all at n = 1,000. Narrow"),
        ("problem=logistic&vary=n&methods=cg", "At n = .*needs a quadratic"),
        ("problem=spd-file", "Upload a file"),
    ],
)
def test_a_sweep_that_cannot_be_run_is_refused_before_any_run(query, cause):
    with pytest.raises(InputError, match=cause):
        measuring.check_size(settings_of(query), None, silent)


def test_a_setting_that_the_problem_lacks_gets_a_notice():
    settings = settings_of("problem=valley&vary=n&values=5,6&second=kappa")
    assert [notice.split()[0] for notice in settings.notices] == ["vary", "second"]
    assert (settings.values["vary"], settings.values["values"]) == ("kappa", "100 to 10000")
