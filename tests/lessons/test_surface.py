"""The surface of /spd and /estimate-sequences: its runs, its bowl, and what its caption claims."""

import json
from dataclasses import replace
from itertools import count, islice

import numpy as np
import pytest

from acdm.composing.staging import stage
from acdm.experiments.bowls import bowls_of
from acdm.experiments.framing import framed
from acdm.experiments.iterations import draws, iterations, tracks
from acdm.experiments.meshes import meshes_of
from acdm.experiments.terrain import Terrain
from acdm.handouts.following import follow
from acdm.io import Choices
from acdm.lessons.estimate_sequences import proof
from acdm.lessons.spd import race
from acdm.methods.plan import Plan
from acdm.specs.uploads import OwnData, read_upload
from acdm.theory.estimate_sequence import Bowl
from acdm.work.surfaces import compose

TYPED = "/spd?problem=spd-typed&matrix=4 1;1 0.5&rhs=1 2&start=-2,1"
LOGISTIC = "/spd?problem=logistic&n=2&start=1,-2"


def request_of(link):
    settings = follow(link).settings
    assert not settings.notices
    return settings.request()


def descent_of(link):
    return follow(link).settings.view.descent(request_of(link))


def film_of(link):
    return json.loads(compose(follow(link).settings))


@pytest.mark.parametrize(
    ("link", "is_offered"),
    [
        ("/spd?problem=valley", True),
        ("/spd?problem=formula", True),
        ("/spd?problem=poisson-1d&n=2", True),
        ("/spd?problem=poisson-1d&n=3", False),
        ("/spd?chapter=bowl", False),
        ("/kaczmarz?problem=lines", False),
        ("/estimate-sequences?problem=lines&count=5", True),
        ("/estimate-sequences?problem=system-typed&matrix=1 2 3;4 5 7&rhs=1 1", False),
    ],
)
def test_it_is_offered_for_two_unknowns(link, is_offered):
    assert stage(follow(link).settings).scene.has_surface == is_offered


@pytest.mark.parametrize("link", [TYPED, LOGISTIC])
def test_the_paths_are_the_races_own(link):
    link += "&methods=cd,acdm,agd&seed=3&alpha=0.5&sigma_factor=0.5"
    lanes = race.experiment(request_of(link)).lanes
    for path, lane in zip(descent_of(link).paths, lanes, strict=True):
        both, ours, theirs = np.intersect1d(path.steps, lane.steps, return_indices=True)
        assert len(both) > 10
        np.testing.assert_allclose(path.points[ours], lane.views["plane"][theirs], atol=1e-10)


def test_a_formula_has_its_own_heights_from_its_lowest_dip():
    link = "/spd?problem=formula&formula=(x^2-1)^2%2Bx/2%2By^2&start=1.5,1&reach=2"
    descent, box = framed(descent_of(link))
    x, y, heights = meshes_of(descent, box).ground.T
    along = np.linspace(-2, 2, 400_001)
    lowest = np.min((along**2 - 1) ** 2 + along / 2)
    np.testing.assert_allclose(heights, (x**2 - 1) ** 2 + x / 2 + y**2 - lowest, atol=1e-8)


@pytest.mark.parametrize(
    "problem",
    [
        "valley&alpha=0.5&seed=2",
        "valley&kappa=3000&method=acdm",
        "valley&method=agd",
        "lines&count=5&alpha=0",
        "lines&count=5&noise=0.1",
        "lines&count=5&by=columns",
        "graph-drawn",
    ],
)
def test_the_proofs_surface_has_the_proofs_heights(problem):
    link = f"/estimate-sequences?problem={problem}"
    run = proof.experiment(request_of(link))
    descent, box = framed(descent_of(link))
    meshes, close = meshes_of(descent, box), {"atol": 1e-9 * run.gap[0]}
    (points, counts), steps = meshes.trails[0], descent.ticks
    np.testing.assert_allclose(points[counts - 1, 2], run.gap[steps], **close)
    for step, x, bowl in zip(steps, points[counts - 1, :2], meshes.bowls, strict=True):
        ours = [descent.bowls.heights(step, x), bowl.bottom[2], bowl.over_lowest[2]]
        theirs = run.phi(step, np.array([run.x[step], run.v[step], np.zeros(2)]))
        np.testing.assert_allclose(ours, theirs, **close)


@pytest.mark.parametrize("link", [TYPED, LOGISTIC])
@pytest.mark.parametrize("method", ["acdm", "acdm-simple", "agd"])
def test_the_bowl_is_the_blend_of_the_lower_models(link, method):
    link += f"&methods={method}&alpha=0.5&seed=1"
    request, bowls = request_of(link), descent_of(link).bowls
    built, plan = request.built, request.plan(method)
    roots = np.sqrt(plan.weights)  # In these units the method's norm is Euclidean.
    bowl = Bowl(roots * built.start, built.first_gap, bowls.curvatures[0])
    places = np.random.default_rng(0).normal(size=(5, 2))
    for at, step in enumerate(iterations(plan, built.start, 8)):
        np.testing.assert_allclose(bowls.heights(at, places), bowl.at(roots * places), rtol=1e-8)
        slope = built.problem.gradient(step.y)
        if plan.is_coordinate:
            slope = slope * (np.arange(2) == step.index) / plan.probabilities
        height = built.problem.gaps(step.y[None], built.optimum)[0]
        model = Bowl.touching(roots * step.y, height, slope / roots, plan.sigma)
        bowl = bowl.blended(model, plan.schedule.progress(step.coefficients.reach))


def room_in_the_rules(terrain, plan, steps):
    """By how much each of the caption's two rules holds after each step."""
    bowls = bowls_of(terrain, plan, steps)
    gaps = terrain.heights(tracks(terrain.start, iterations(plan, terrain.start, steps))[0])
    excess = np.array([bowls.heights(step, terrain.lowest) for step in range(steps + 1)])
    shares = [1 - plan.schedule.progress(now.reach) for now in islice(plan.coefficients(), steps)]
    assert bowls.bottoms[0] == pytest.approx(gaps[0])
    assert excess[0] > gaps[0] > 0
    assert max(shares) < 1
    return np.array([(bowls.bottoms - gaps)[1:], excess[0] * np.cumprod(shares) - excess[1:]])


def reseeded(plan, seed):
    return Plan(plan.problem, replace(plan.settings, seed=seed))


@pytest.mark.parametrize("link", [TYPED, LOGISTIC])
@pytest.mark.parametrize(("method", "factor"), [("acdm", 1), ("acdm", 0), ("acdm-simple", 1)])
def test_both_rules_hold_on_average_over_every_sequence_of_draws(link, method, factor):
    request = request_of(f"{link}&sigma_factor={factor}")
    terrain, plan, plans, steps = Terrain.of(request.built), request.plan(method), {}, 5
    for seed in count():
        plans[tuple(draws(reseeded(plan, seed), steps))] = reseeded(plan, seed)
        if len(plans) == 2**steps:
            break
    mean = sum(
        plan.probabilities[list(picks)].prod() * room_in_the_rules(terrain, one, steps)
        for picks, one in plans.items()
    )
    assert mean.min() > -1e-10


def test_a_single_run_may_break_either_rule():
    request = request_of("/spd?problem=valley&kappa=1000&angle=45&start=2,2")
    terrain, plan = Terrain.of(request.built), request.plan("acdm-simple")
    rooms = [room_in_the_rules(terrain, reseeded(plan, seed), 40) for seed in range(20)]
    assert (np.min(rooms, axis=(0, 2)) < -1e-3).all()


@pytest.mark.parametrize("link", [TYPED, LOGISTIC])
def test_agd_keeps_both_rules_at_every_step(link):
    request = request_of(link)
    assert room_in_the_rules(Terrain.of(request.built), request.plan("agd"), 40).min() > -1e-10


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("valley&methods=agd,acdm", "On average over the draws"),
        ("valley&methods=cd,agd", "At every step"),
        ("valley&sigma_factor=3", "promises nothing"),
        ("valley&methods=cd,cg", "none of these methods"),
        ("formula", "only estimated"),
        ("spd-typed&matrix=1 1;1 1&rhs=1 1", "line of solutions"),
    ],
)
def test_the_caption_claims_only_what_applies(query, words):
    assert words in film_of(f"/spd?problem={query}")["caption"][-1]


def test_no_path_or_head_hides_another_and_every_marker_is_in_the_legend():
    film = film_of("/spd?problem=valley&methods=cd,acdm,agd")
    traces = [layer["trace"] for layer in film["layers"]]
    paths = [layer["trace"] for layer in film["layers"] if "counts" in layer]
    heads = [trace for trace in traces if trace.get("mode") == "lines+markers"]
    assert [head["name"] for head in heads] == ["CD", "ACDM", "AGD"]
    assert (np.diff([path["line"]["width"] for path in paths]) < -1).all()
    assert [path["opacity"] < 1 for path in paths] == [True, True, False]
    assert (np.diff([head["marker"]["size"] for head in heads]) < -1).all()
    assert all(head["marker"]["symbol"].endswith("-open") for head in heads)
    assert all(trace["name"] and trace["showlegend"] for trace in traces if "marker" in trace)
    assert "f* is its value there" in film["caption"][0]


def test_a_narrow_valley_fills_its_box_and_says_how():
    link = "/spd?problem=valley&kappa=10000"
    descent, box = framed(descent_of(link))
    left, right = box.corners[:, 1]
    across = np.column_stack([np.zeros(101), np.linspace(left, right, 101)])
    assert np.mean(descent.terrain.heights(across) < box.top) > 0.4
    assert all(words in film_of(link)["notes"] for words in ("not to one scale", "is cut off"))


def test_a_crowded_film_stays_under_a_megabyte():
    methods = "cd,cd-cyclic,cd-greedy,acdm,acdm-simple,nu-acdm,gd,agd,chebyshev,cg"
    settings = follow(f"/spd?problem=valley&kappa=10000&methods={methods}").settings
    assert len(compose(settings).encode()) < 800_000


@pytest.mark.parametrize("model", ["least-squares", "logistic"])
def test_a_fit_to_an_uploaded_column_has_its_races_gaps(model):
    random = np.random.default_rng(0)
    rows = [f"{dose},{int(dose + random.normal() > 3)}" for dose in random.normal(3, 1, 40)]
    data = "\n".join(["dose,won", *rows]).encode()
    own = OwnData(read_upload("trial.csv", data, "table-file", Choices(target="won")))
    settings = follow(f"/spd?problem=table-file&model={model}&standardise=0&clock=steps").settings
    scene, descent = stage(settings, own).scene, settings.view.descent(settings.request(own))
    assert scene.has_surface
    (steps, gaps), path = scene.curves["ACDM"], descent.paths[descent.owner]
    heights = descent.terrain.heights(path.points[steps[:20].astype(int)])
    np.testing.assert_allclose(heights / heights[0], gaps[:20], rtol=1e-6)
    assert "teal bowl is ACDM's" in compose(settings, own)
