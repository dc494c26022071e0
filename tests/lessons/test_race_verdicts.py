"""The computed sentences of a race say only what the race shows."""

import networkx as nx
import pytest
from scipy import sparse

import acdm
from acdm.lessons.index import LESSONS, stage
from acdm.specs.uploads import OwnData, read_upload


def facts(scene):
    return {fact.label: fact.value for fact in scene.facts}


@pytest.mark.parametrize("factor", [0, 5])
def test_no_speed_up_is_predicted_without_a_guaranteed_rate(scene, factor):
    assert facts(scene("spd", sigma_factor=factor))["Speed-up predicted"] == "no prediction"


def test_a_finish_that_is_not_on_the_plot_says_so(scene):
    race = scene("spd", problem="poisson-1d", n=50)
    assert race.curves["CD"][0][-1] < 6731
    assert "CD takes 6,731 (beyond the end of the plot)" in race.verdict
    assert "beyond" not in scene("spd", problem="valley", kappa=5).verdict


def test_a_noise_free_scan_is_not_called_inconsistent(scene):
    settings = {"problem": "scan", "side": 32, "angles": 24, "rays": 48}
    assert "No x satisfies" not in scene("kaczmarz", **settings).verdict
    assert "No x satisfies" in scene("kaczmarz", noise=0.01, **settings).verdict


def test_a_slow_fall_is_not_called_hovering(scene):
    assert "hovers" not in scene("kaczmarz", problem="scan", noise=1e-6).verdict


def test_a_race_against_a_full_gradient_says_when_a_pass_is_not_equal_work(scene):
    matrix = nx.laplacian_matrix(nx.wheel_graph(300)) + sparse.eye_array(300)
    problem = acdm.SPDProblem(matrix)
    assert "a pass is not equal work" in acdm.animate(problem, ["acdm", "cg"]).html
    assert "a pass is not equal work" not in acdm.animate(problem, ["acdm", "cd"]).html
    assert "equal work" not in scene("spd", methods="acdm,cg").verdict


def test_an_upload_has_its_exponent_chosen_and_explained():
    own = OwnData(read_upload("a.csv", b"1e10,1,0\n1,1,0.1\n0,0.1,1\n", "spd-file"))
    scene = stage(LESSONS["spd"].resolve({"problem": "spd-file"}), own).scene
    assert any(note.startswith("α = 0 was chosen") for note in scene.notes)
    assert "alpha=0.0" in scene.script


def test_a_singular_matrix_is_raced_to_its_shortest_solution(scene):
    race = scene("spd", problem="spd-typed", matrix="1 -1 0; -1 3 -2; 0 -2 2", rhs="1 0 -1")
    assert "×10⁻" in facts(race)["Error in x"]
    assert any("singular" in note for note in race.notes)
