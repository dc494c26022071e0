"""A swarm is the race's own methods under consecutive seeds."""

import numpy as np
import pytest

import acdm
from acdm.composing.staging import stage
from acdm.experiments import budget, swarm
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant, run_race
from acdm.lessons.index import LESSONS
from acdm.methods.settings import RunSettings
from acdm.specs.built import BuiltProblem

MATRIX = np.array([[9.0, 2.5], [2.5, 1.0]])


def race_of(methods=("cd", "acdm", "gd"), matrix=MATRIX, passes=30):
    built = BuiltProblem(acdm.SPDProblem(matrix, np.ones(len(matrix))), "")
    entrants = [Entrant.of(RunSettings(method, seed=4)) for method in methods]
    return run_race(built, entrants, Course(0, passes), lambda states: {"plane": states[:, :2]})


def test_the_first_seed_is_the_lane_and_the_others_are_what_solve_gives():
    race = race_of()
    swarms = swarm.run_swarms(race)
    assert [lane.entrant.key for lane, _ in swarms] == ["cd", "acdm"]
    for lane, points in swarms:
        assert points.shape == (len(race.ticks), 200, 2)
        np.testing.assert_array_equal(points[:, 0], lane.views["plane"][lane.at_frame])
        for at, frame in [(1, 9), (57, 30), (199, -1)]:
            steps = int(race.ticks[frame])
            run = acdm.solve(
                race.built.problem, lane.entrant.key, seed=4 + at, rtol=0, max_steps=steps
            )
            np.testing.assert_allclose(points[frame, at], run.x, rtol=1e-12)


def test_a_draft_has_the_same_swarm_at_the_end_and_at_the_paused_moment():
    race = race_of(["acdm"])
    whole = swarm.run_swarms(race)[0].points
    with budget.drafting(moment=race.ticks[17]):
        draft = swarm.run_swarms(race)[0].points
    np.testing.assert_array_equal(draft[[17, -1]], whole[[17, -1]])


def test_there_is_no_swarm_in_three_unknowns():
    assert swarm.run_swarms(race_of(matrix=np.eye(3) + 1)) == []


@pytest.mark.parametrize(("work", "seeds"), [(1e5, range(5, 200)), (1e3, [0])])
def test_the_limit_on_work_thins_the_swarm(monkeypatch, work, seeds):
    race = race_of()
    monkeypatch.setattr(budget, "WORK", work)
    assert swarm.seed_count(race) in seeds


def test_the_longest_swarm_on_the_home_page_is_whole_and_under_three_megabytes():
    packed = stage(LESSONS[""].resolve({"swarm": "1", "kappa": "10000"}))
    assert 1e6 < len(packed.payload) < 3e6
    assert not packed.scene.notes
