"""What /spd claims, held against the cases most likely to refute it."""

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import cg

import acdm
from acdm.composing.staging import stage
from acdm.drawing.wording import number
from acdm.experiments.progress import silent
from acdm.experiments.seeds import exact_means, seed_bands
from acdm.lessons.index import LESSONS
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.specs.uploads import OwnData, read_upload

OUTLIERS = "Outliers hurt ACDM, not CG"


@pytest.mark.parametrize(
    ("preset", "winner", "loser", "level"),
    [
        ("A loaded string", "ACDM", "CD", 1e-12),
        ("ACDM beats CG in passes", "ACDM", "CG", 1e-8),
        ("ACDM loses to CG", "CG", "ACDM", 1e-8),
        ("ACDM loses to CD", "CD", "ACDM", 1e-12),
    ],
)
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_named_winner_wins(scene, time_to, preset, winner, loser, level, seed):
    race = scene("spd", preset, seed=seed)
    assert time_to(race, level)[winner] < time_to(race, level)[loser]
    assert race.verdict.startswith(f"{winner} is first")


def test_cd_is_left_with_the_flattest_direction(experiment):
    cd = experiment("spd").lane("cd").views["shares"][-1]
    assert cd[0] > 0.9 * cd.sum()


def test_each_lane_has_a_band_and_the_exact_mean_stays_under_the_bound(experiment):
    race = experiment("spd", "A narrow valley")
    lane = race.lane("acdm")
    (mean,) = (mean for mean in exact_means(race, silent) if mean.lane is lane)
    bound = Outset(lane.plan, race.built.start).bound(lane.steps[: len(mean.gaps)].astype(float))
    assert np.all(np.log(mean.gaps) <= np.log(bound / race.built.first_gap) + 1e-9)
    bands = seed_bands(race, silent)
    assert [band.lane.entrant.key for band in bands] == ["cd", "acdm"]
    assert all(np.all(band.low <= band.high) for band in bands)


def test_the_narrow_valley_draws_its_bands_mean_and_bound(scene):
    backdrop = scene("spd", "A narrow valley").panels[2].backdrop
    assert {"Exact mean of ACDM", "Bound for ACDM"} <= {mark.name for mark in backdrop}
    assert [mark.colour for mark in backdrop if mark.fill] == ["cd", "acdm"]


def test_many_runs_swarm_in_the_plane(scene):
    for path, problem in (("spd", "valley"), ("kaczmarz", "lines")):
        assert scene(path, problem=problem, swarm=1).panels[0].keys[-1].label == "200 seeds"


@pytest.mark.parametrize(
    ("n", "kappa", "expected"),
    [(6, 100, [1, 1.2, 1.4, 100, 100, 100]), (2, 100, [1, 100]), (5, 1, [1] * 5)],
)
def test_outliers_run_from_one_to_kappa(n, kappa, expected):
    hessian = definite.spectrum("outliers", n, kappa, -1.0, 0).hessian()
    np.testing.assert_allclose(np.linalg.eigvalsh(hessian), expected)


@pytest.mark.parametrize("seed", [0, 1])
def test_outliers_hurt_acdm_and_not_cg(scene, facts, time_to, seed):
    raised, level = (scene("spd", OUTLIERS, seed=seed, **more) for more in ({}, {"kappa": 2}))
    hard, easy = time_to(raised, 1e-8), time_to(level, 1e-8)
    assert hard["ACDM"] > 8 * easy["ACDM"]
    assert hard["CG"] <= easy["CG"] + 4
    assert hard["ACDM"] > 20 * hard["CG"]
    assert float(facts(raised)["Numerical rank"].value) < 4


def test_outliers_hurt_acdm_by_the_residual_too_against_scipys_cg():
    matrix = definite.spectrum("outliers", 400, 1e5, -1.0, 0).hessian()
    rhs, iterates = np.random.default_rng(0).standard_normal(400), []
    assert cg(matrix, rhs, rtol=1e-8, callback=iterates.append)[1] == 0
    run = acdm.solve(acdm.SPDProblem(matrix, rhs), rtol=1e-8)
    assert run.converged
    assert run.steps / 400 > 20 * len(iterates)


def test_the_power_law_favours_acdm_only_when_n_is_large(scene, time_to):
    small = time_to(scene("spd", "ACDM beats CG in passes", n=100), 1e-8)
    assert small["CG"] < small["ACDM"]


def test_the_loaded_string_hides_its_gap_in_the_flattest_directions():
    problem = definite.poisson_line(50)
    values, vectors = np.linalg.eigh(problem.hessian())
    exact, flattest = problem.optimum(problem.start(None)), {}
    for method in ("cd", "acdm"):
        x = acdm.solve(problem, method, rtol=0, max_steps=50 * 300).x
        shares = values * ((x - exact) @ vectors) ** 2
        flattest[method] = shares[:5].sum()
        assert flattest[method] > 0.5 * shares.sum()
    assert flattest["acdm"] < flattest["cd"] / 100


def test_the_error_in_x_names_what_it_is_relative_to(scene, facts):
    assert "/‖x₀‖" in facts(scene("spd", problem="valley"))["Error in x"].help
    assert "/‖x*‖" in facts(scene("spd", n=10))["Error in x"].help


def test_the_ridge_is_only_a_lower_bound_on_sigma():
    few, many = (np.linalg.eigvalsh(definite.kernel_ridge(n, 0.01, 0).hessian()) for n in (2, 100))
    assert few[0] > 1
    assert many[0] == pytest.approx(0.01)


def test_thresholding_nearly_doubles_s_only_among_many_coordinates():
    def growth(problem):
        return Plan(problem, RunSettings("acdm")).sigma_scale / np.trace(problem.hessian())

    for n in (2, 100):
        lopsided = acdm.SPDProblem(np.diag([1e9] + [1] * (n - 1)))
        assert growth(lopsided) == pytest.approx(2 - 1 / n)
    assert growth(definite.skewed_diagonal(50, 1e3, 0)) == pytest.approx(1.75, abs=0.005)


@pytest.mark.parametrize("factor", [0, 5])
def test_no_speed_up_is_predicted_without_a_guaranteed_rate(scene, facts, factor):
    assert facts(scene("spd", sigma_factor=factor))["Speed-up predicted"].value == "no prediction"


def test_a_finish_that_is_not_on_the_plot_says_so(scene):
    race = scene("spd", problem="poisson-1d", n=50)
    assert race.curves["CD"][0][-1] < 6731
    assert "CD takes 6,731 (beyond the end of the plot)" in race.verdict
    assert "beyond" not in scene("spd", problem="valley", kappa=5).verdict


def test_a_race_against_a_full_gradient_says_when_a_pass_is_not_equal_work(scene):
    matrix = nx.laplacian_matrix(nx.wheel_graph(300)) + sparse.eye_array(300)
    problem = acdm.SPDProblem(matrix)
    assert "a pass is not equal work" in acdm.animate(problem, ["acdm", "cg"]).html
    assert "a pass is not equal work" not in acdm.animate(problem, ["acdm", "cd"]).html
    assert "equal work" not in scene("spd", methods="acdm,cg").verdict


def test_an_upload_has_its_exponent_chosen_and_explained(scene):
    own = OwnData(read_upload("a.csv", b"1e10,1,0\n1,1,0.1\n0,0.1,1\n", "spd-file"))
    scene = stage(LESSONS["spd"].resolve({"problem": "spd-file"}), own).scene
    assert any(note.startswith("α = 0 was chosen") for note in scene.notes)
    assert "alpha=0.0" in scene.script


def test_a_singular_matrix_is_raced_to_its_shortest_solution(scene, facts):
    race = scene("spd", problem="spd-typed", matrix="1 -1 0; -1 3 -2; 0 -2 2", rhs="1 0 -1")
    assert "×10⁻" in facts(race)["Error in x"].value
    assert any("singular" in note for note in race.notes)


@pytest.mark.parametrize(
    ("preset", "title"),
    [
        ("ACDM beats CG in passes", "The eigenvalues"),
        ("ACDM loses to CG", "The eigenvalues"),
        ("Thresholding", "Who gets drawn"),
    ],
)
def test_a_preset_opens_on_its_point(scene, preset, title):
    assert scene("spd", preset).panels[0].title.startswith(title)


def test_the_strings_errors_are_drawn_on_one_scale_that_the_largest_fills(scene):
    cd, _, acdm_strip, *_ = scene("spd", errors=1).panels[2].marks
    problem = definite.poisson_line(50)
    exact = np.linalg.solve(problem.hessian(), problem.rhs)
    np.testing.assert_allclose(cd.y[0, 1:-1], -exact / np.abs(exact).max())
    middle = len(cd.y) // 2
    assert np.abs(cd.y[middle]).max() == 1
    assert np.ptp(acdm_strip.y[middle]) < 0.1


def test_the_plate_switches_between_its_answer_and_its_error(scene):
    def last(errors):
        panels = scene("spd", problem="poisson-2d", errors=errors).panels
        return [panel.marks[0].pixels[-1].astype(int) for panel in panels if panel.lane]

    assert np.abs(np.subtract(*last(0))).max() <= 2
    assert [np.abs(pixels - 127.5).max() for pixels in last(1)] == [127.5, 0.5]


def test_each_path_has_a_valley_of_its_own(scene):
    for panel, key in zip(scene("spd", "A narrow valley").panels, ("cd", "acdm"), strict=False):
        assert {mark.group for mark in panel.marks} - {None} == {key}


def test_the_standing_follows_the_curves_and_stays_with_whoever_finished_first(scene):
    race = scene("spd", problem="valley")
    assert race.standings[0] == "Neck and neck"
    assert race.standings[-1] == "[acdm|ACDM] finished first"
    for frame, leader, other in ((40, "CD", "ACDM"), (80, "ACDM", "CD")):
        ahead, behind = (np.interp(race.moments[frame], *race.curves[m]) for m in (leader, other))
        assert f"|{leader}] leads: {number(behind / ahead, 2)}×" in race.standings[frame]


FIXED_ORDER, OVER_RELAXED = "A fixed order loses", "SOR beats ACDM on the string"


def finishes(race):
    return {lane.entrant.key: lane.finish for lane in race.lanes}


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_a_fixed_order_loses_on_sun_and_yes_matrix(experiment, seed):
    race = experiment("spd", FIXED_ORDER, seed=seed)
    assert race.lane("cd-cyclic").gaps[-1] > 1e-3
    assert max(finishes(race)["cd"], finishes(race)["cd-shuffled"]) < 100
    whole = finishes(experiment("spd", FIXED_ORDER, seed=seed, draw=seed, passes=0))
    assert whole["cd-cyclic"] > 30 * max(whole["cd"], whole["cd-shuffled"])


def test_with_weak_coupling_random_draws_come_last(experiment):
    passes = finishes(experiment("spd", FIXED_ORDER, coupling=0.01))
    assert passes["cd"] > max(passes["cd-cyclic"], passes["cd-shuffled"])


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_sor_wins_on_the_string_and_loses_on_sun_and_yes_matrix(experiment, seed):
    string = finishes(experiment("spd", OVER_RELAXED, seed=seed, methods="cd,cd-cyclic,sor,acdm"))
    assert 3 * string["sor"] < string["acdm"] < string["cd-cyclic"] / 3
    assert string["cd"] / string["cd-cyclic"] == pytest.approx(2, rel=0.1)
    coupled = finishes(experiment("spd", OVER_RELAXED, seed=seed, problem="sun-ye"))
    assert coupled["acdm"] < coupled["cd-cyclic"] < coupled["sor"]


def test_the_verdict_names_sor_and_only_a_theorem_is_drawn_as_a_bound(scene):
    race = scene("spd", OVER_RELAXED, methods="cd-cyclic,cd-shuffled,sor,acdm", mean=1)
    names = {mark.name for panel in race.panels for mark in panel.backdrop}
    assert race.verdict.startswith("SOR is first")
    assert {name for name in names if name.startswith(("Bound", "Exact"))} == {
        "Bound for ACDM",
        "Exact mean of ACDM",
    }
    assert any("Shuffled CD has no exact mean" in note for note in race.notes)


def test_shuffled_runs_swarm_too(scene):
    race = scene("spd", problem="valley", methods="cd-shuffled,sor", swarm=1)
    assert race.panels[0].keys[-1].label == "200 seeds"
